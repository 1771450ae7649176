import { compareBuilds } from '../../support/differential.js';

test("a lent rustc links for wasm with the image's rust-lld", async () => {
  const { differences, report, codes, read } = await compareBuilds({
    Dockerfile: `FROM rust:1-wasm-trixie AS build
COPY . /app
RUN cd /app && cargo build --offline --release --target wasm32-unknown-unknown 2>/log \\
 && od -An -c -N4 target/wasm32-unknown-unknown/release/app.wasm >/magic && grep -c error /log >/errors; test -s /magic
FROM scratch
COPY --from=build /magic /errors /
`,
    'Cargo.toml': '[package]\nname = "app"\nedition = "2021"\n[lib]\ncrate-type = ["cdylib"]\n',
    'src/lib.rs': '#[no_mangle] pub extern "C" fn add(a: i32, b: i32) -> i32 { a + b }\n',
  });
  expect(codes).not.toContain('acceleration-abandoned');
  expect(report.heavySteps).toMatchObject([{ method: 'lent', lent: expect.arrayContaining(['rust']) }]);
  // An error in the log would mean that the lent rustc failed, and the image's own took over.
  expect([differences, read('/magic').replace(/\s/g, ''), read('/errors')]).toEqual([[], '\\0asm', '0\n']);
});
