import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';

/** Builds, and reads the files of the last stage as `PLATFORM/NAME`. */
export async function build(cwd, platforms, ...flags) {
  const out = directoryWith();
  const output = `type=local,dest=${out},platform-split=true`;
  const result = await cliJson(['build', '--platform', platforms, '-o', output, ...flags], { cwd });
  expectExit(result, 0);
  expect(result.codes).not.toContain('acceleration-abandoned');
  const names = readdirSync(out).flatMap((folder) => readdirSync(join(out, folder)).map((name) => `${folder}/${name}`));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(out, name), 'latin1')]));
  return { files, steps: result.report.heavySteps };
}

export const handingOn = (steps) => `${steps}\nFROM scratch\nCOPY --from=0 /out /\n`;
export const howRun = (steps) => steps.map(({ platform, method, lent = [] }) => [platform, method, ...lent].join(' '));

export const C_PROJECT = {
  Makefile: 'all:\n\tcc -g -O2 -o /out/c a.c -lm\n\tc++ -g -O2 -shared -fPIC -o /out/c++.so b.cc\n\t/out/c\n',
  'a.c': '#include <limits.h>\n#include <math.h>\nint main(int n) { return sqrt(n) > INT_MAX; }\n',
  'b.cc': '#include <cstdlib>\n#include <new>\nint *make() { return new int(std::abs(std::rand())); }\n',
};

export const MACRO_PROJECT = {
  'Cargo.toml': '[package]\nname = "my-app"\nedition = "2021"\n[dependencies]\nmac = { path = "mac" }\n',
  'mac/Cargo.toml':
    '[package]\nname = "mac"\nedition = "2021"\n[lib]\nproc-macro = true\n[dependencies]\nhelper = { path = "../helper" }\n',
  'helper/Cargo.toml': '[package]\nname = "helper"\nversion = "0.4.2"\nedition = "2021"\n',
  'helper/src/lib.rs': 'pub const VERSION: &str = env!("CARGO_PKG_VERSION");',
  'mac/src/lib.rs': `use proc_macro::TokenStream;
    #[proc_macro] pub fn version(_: TokenStream) -> TokenStream { format!("{:?}", helper::VERSION).parse().unwrap() }`,
  'build.rs': 'fn main() { println!("cargo:rustc-env=SCRIPT_RAN_ON={}", std::env::consts::ARCH); }',
  'src/lib.rs': `/// \`\`\`
    /// assert_eq!(my_app::VERSION, "0.4.2");
    /// \`\`\`
    pub const VERSION: &str = mac::version!();`,
  'src/main.rs': 'fn main() { print!("{} {} {}", my_app::VERSION, std::env::consts::ARCH, env!("SCRIPT_RAN_ON")); }',
};

/** Builds, tests and installs that project with lent compilers. */
export async function buildMacroProject(platform) {
  const cwd = directoryWith({
    ...MACRO_PROJECT,
    Dockerfile: handingOn(`FROM rust
WORKDIR /src
COPY . .
RUN mkdir /out && cargo build --release && target/release/my-app >/out/built
RUN touch mac/src/lib.rs && cargo test --release --doc >/out/tested && cargo install --path . && my-app >/out/installed`),
  });
  const { files, steps } = await build(cwd, platform, '--accelerate');
  const outputs = Object.entries(files).map(([path, text]) => [basename(path), text]);
  return { lent: steps.map(({ lent }) => lent), ...Object.fromEntries(outputs) };
}

export const macroResults = (machine) => ({
  lent: [['rust'], ['rust']],
  built: `0.4.2 ${machine} ${machine}`,
  installed: `0.4.2 ${machine} ${machine}`,
  tested: expect.stringContaining('ok. 1 passed'),
});

/** `change` rewrites the version in the target's own compiler, which makes it another release. */
export async function buildWithOtherRelease(base, change, compile) {
  const Dockerfile = handingOn(`FROM ${base}\nRUN mkdir /out && ${change}\nWORKDIR /src\nCOPY . .\nRUN ${compile}`);
  const cwd = directoryWith({ ...C_PROJECT, ...MACRO_PROJECT, Dockerfile });
  const { files, steps } = await build(cwd, 'arm64', '--accelerate');
  return { step: steps.at(-1), made: files['linux_arm64/made'] };
}
