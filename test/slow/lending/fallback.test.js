// Each of these ends with a compiler under emulation.
import { buildWithOtherRelease, handingOn, MACRO_PROJECT } from '../../e2e/optimize/lending.js';
import { cliJson, expectExit } from '../../support/cli.js';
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
