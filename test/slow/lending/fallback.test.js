// Each of these ends with a compiler under emulation.
import { build, buildWithOtherRelease, handingOn, MACRO_PROJECT } from '../../e2e/optimize/lending.js';
import { cliJson, expectExit } from '../../support/cli.js';
import { compareBuilds } from '../../support/differential.js';
import { directoryWith } from '../../support/files.js';

test.concurrent.each([
  [
    'go',
    'golang:alpine',
    "cd /usr/local/go && sed -i 's/go1\\.24\\.[0-9]/go1.24.0/g' VERSION bin/go pkg/tool/*/compile",
    'uname && echo package a >a.go && go build -o /out/made a.go',
    /go1\.24\.0/,
  ],
  [
    'rust',
    'rust',
    "sed -i 's/LLVM version: /LLVM version:9/' /usr/local/rustup/toolchains/*/lib/librustc_driver*",
    'cd helper && cargo build && ls -A target/debug/deps >/out/made',
    /^helper-\w+\.d\n/,
  ],
])("another version of %s is not lent, and the target's own runs", async (name, base, change, compile, sign) => {
  const { step, made } = await buildWithOtherRelease(base, change, compile);
  expect(step).toMatchObject({ method: 'emulated', reason: expect.stringContaining(`not lent ${name}: the step has`) });
  expect(made).toMatch(sign);
});

test("the step's variables are compiled in, and no path of ours", async () => {
  const { differences, report, read } = await compareBuilds({
    ...MACRO_PROJECT,
    'helper/src/lib.rs': 'pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION"), env!("name"));',
    'build.rs': 'fn main() { println!("cargo:rustc-env=BUILT_WITH={}", std::env::var("RUSTC").unwrap()); }',
    'src/main.rs': `fn main() {
      print!("{} {} {} {}", my_app::VERSION, env!("version"), env!("program"), env!("BUILT_WITH"));
    }`,
    Dockerfile: handingOn(`FROM rust
WORKDIR /src
COPY . .
ARG version=1.2.3 name=shop program=till
RUN cargo build && mkdir /out && target/debug/my-app >/out/built`),
  });
  expect([differences, report.heavySteps[0].lent]).toEqual([[], ['rust']]);
  expect(read('/built')).toMatch(/^0\.4\.2shop 1\.2\.3 till \/usr\/local\/\S+\/rustc$/);
}, 900_000);

test('a wrapper that starts rustc as sccache does gets the rustc of the image', async () => {
  const cwd = directoryWith({
    ...MACRO_PROJECT,
    wrapper: '#!/bin/sh\n"$@"\nexit\n',
    Dockerfile: handingOn(
      'FROM rust\nCOPY . .\nENV RUSTC_WRAPPER=/wrapper\nRUN cd helper && cargo build && cp -r target/debug/deps /out',
    ),
  });
  const { steps } = await build(cwd, 'arm64', '--accelerate');
  expect(steps).toMatchObject([{ method: 'emulated', reason: expect.stringContaining('RUSTC_WRAPPER') }]);
});

test('a macro that cannot be built for the build platform sends the original to be built', async () => {
  const cwd = directoryWith({
    ...MACRO_PROJECT,
    'helper/src/lib.rs': '#[cfg(target_arch = "aarch64")] pub const VERSION: &str = "";',
    Dockerfile: handingOn('FROM rust\nCOPY . .\nRUN cargo build -p mac && mkdir /out'),
  });
  const result = await cliJson(['build', '--accelerate', '--platform', 'arm64'], { cwd });
  expectExit(result, 0);
  expect(result.codes).toContain('acceleration-abandoned');
});
