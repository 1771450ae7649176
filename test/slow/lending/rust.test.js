// The ways in which Dockerfiles run cargo, with crates from the registry.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, buildMacroProject, handingOn, macroResults } from '../../e2e/optimize/lending.js';
import { directoryWith } from '../../support/files.js';

const MINUTES = 60_000;
const CRATES = 'COPY vendor /vendor\nCOPY config.toml /.cargo/\nWORKDIR /app';
const MAIN = `#[derive(serde::Serialize)] struct Machine { arch: &'static str, musl: bool }
fn main() {
  let machine = Machine { arch: std::env::consts::ARCH, musl: cfg!(target_env = "musl") };
  print!("{}", serde_json::to_string(&machine).unwrap());
}`;
const answer = (arch, musl = false) => JSON.stringify({ arch, musl });

function project(Dockerfile) {
  const cwd = directoryWith({ Dockerfile });
  cpSync(process.env.CRATES, cwd, { recursive: true });
  writeFileSync(join(cwd, 'app/src/main.rs'), MAIN);
  return cwd;
}

test.concurrent(
  'cargo-chef is installed, and what it cooks is not compiled again',
  async () => {
    const cwd = project(`FROM rust AS chef
${CRATES}
RUN --mount=source=chef,target=/chef,rw cd /chef && cargo install --debug --path .
FROM chef AS planner
COPY app .
RUN cargo chef prepare --recipe-path recipe.json
FROM chef AS build
COPY --from=planner /app/recipe.json .
RUN cargo chef cook --release --recipe-path recipe.json
COPY app .
RUN mkdir /out && cargo build --release 2>/out/log && target/release/app >/out/answer
FROM scratch
COPY --from=build /out /`);
    const { files, steps } = await build(cwd, 'arm64', '--accelerate');
    expect(steps.map(({ lent }) => lent)).toEqual(Array(3).fill(expect.arrayContaining(['rust'])));
    expect(files['linux_arm64/answer']).toBe(answer('aarch64'));
    expect(files['linux_arm64/log'].match(/Compiling \w+/g)).toEqual(['Compiling app']);
  },
  30 * MINUTES,
);

test.concurrent(
  'a target folder in a cache mount serves two platforms, and the next build',
  async () => {
    const steps = (mark) =>
      handingOn(`FROM rust
${CRATES}
COPY app .
RUN --mount=type=cache,id=${id},target=/app/target,sharing=locked \\
    mkdir /out && touch src/main.rs && cargo build --release 2>/out/log && target/release/app >/out/answer # ${mark}`);
    const id = Date.now();
    const answers = { 'linux_arm64/answer': answer('aarch64'), 'linux_arm_v7/answer': answer('arm') };
    const first = await build(project(steps('first')), 'arm64,arm/v7', '--accelerate');
    expect([first.files, first.steps.map(({ lent }) => lent)]).toMatchObject([answers, [['rust'], ['rust']]]);

    const second = await build(project(steps('second')), 'arm64', '--accelerate');
    expect(second.files['linux_arm64/answer']).toBe(answer('aarch64'));
    expect(second.files['linux_arm64/log'].match(/Compiling \w+/g)).toEqual(['Compiling app']);
  },
  30 * MINUTES,
);

// The lab's libgcc was built for glibc, and calls getauxval by glibc's own name for it.
const DYNAMIC = `ENV RUSTFLAGS='-C target-feature=-crt-static -C linker=musl-gcc'
RUN echo 'extern "C" { fn getauxval(key: usize) -> usize; }' >>src/main.rs && \\
    echo '#[no_mangle] unsafe extern "C" fn __getauxval(key: usize) -> usize { getauxval(key) }' >>src/main.rs`;

test.concurrent.each([
  ['a static program', ''],
  ['a program that needs its loader', DYNAMIC],
])(
  'on musl, cargo installs %s',
  async (_, settings) => {
    const Dockerfile = handingOn(`FROM rust:alpine
${CRATES}
COPY app .
${settings}
RUN cargo install --path . --root /opt && mkdir /out && /opt/bin/app >/out/answer`);
    const { files, steps } = await build(project(Dockerfile), 'arm64,arm/v7', '--accelerate');
    expect(steps.map(({ lent }) => lent)).toEqual([['rust'], ['rust']]);
    expect(files).toEqual({
      'linux_arm64/answer': answer('aarch64', true),
      'linux_arm_v7/answer': answer('arm', true),
    });
  },
  30 * MINUTES,
);

test('macros, build scripts, tests and installed files on arm/v7', async () => {
  expect(await buildMacroProject('arm/v7')).toEqual(macroResults('arm'));
});
