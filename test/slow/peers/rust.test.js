// The Rust project's own release. Unlike Debian's, it brings its own LLVM, and on amd64 it links with its own lld.
// The image's rustc for arm64 compiles nothing, so all that these tests build is the work of the lent one.
import { build, handingOn, howRun, MACRO_PROJECT } from '../../e2e/optimize/lending.js';
import { directoryWith } from '../../support/files.js';

const MINUTES = 60_000;

async function lend(files, commands) {
  const Dockerfile = handingOn(`FROM rust:1.94.0\nWORKDIR /src\nCOPY . .\nRUN mkdir /out && ${commands}`);
  const built = await build(directoryWith({ ...files, Dockerfile }), 'arm64', '--accelerate');
  expect(howRun(built.steps)).toEqual([expect.stringMatching(/^linux\/arm64 lent .*rust/)]);
  return built.files;
}

test(
  "upstream Rust is lent behind rustup's proxies, to a program with a macro and a build script",
  async () => {
    const commands = 'cargo build --release && target/release/my-app >/out/answer && cp target/release/my-app /out';
    const files = await lend(MACRO_PROJECT, commands);
    expect(files['linux_arm64/answer']).toBe('0.4.2 aarch64 aarch64');
    expect(files['linux_arm64/my-app']).toContain('rustc version 1.94.0');
    // The release for arm64 links with GNU ld.
    expect(files['linux_arm64/my-app']).not.toContain('Linker: LLD');
  },
  15 * MINUTES,
);

test(
  "upstream Rust links for wasm with the image's rust-lld",
  async () => {
    const project = {
      'Cargo.toml': '[package]\nname = "app"\nedition = "2021"\n[lib]\ncrate-type = ["cdylib"]\n',
      'src/lib.rs': '#[no_mangle] pub extern "C" fn add(a: i32, b: i32) -> i32 { a + b }\n',
    };
    const target = 'wasm32-unknown-unknown';
    const files = await lend(
      project,
      `cargo build --release --target ${target} && cp target/${target}/*/app.wasm /out`,
    );
    const { instance } = await WebAssembly.instantiate(Buffer.from(files['linux_arm64/app.wasm'], 'latin1'));
    expect(instance.exports.add(2, 3)).toBe(5);
  },
  15 * MINUTES,
);
