import { join } from 'node:path';
import { execa } from 'execa';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository } from '../../support/lab.js';
import {
  build,
  buildMacroProject,
  buildWithOtherRelease,
  C_PROJECT,
  handingOn,
  howRun,
  MACRO_PROJECT,
  macroResults,
} from './lending.js';

test('C, C++ and a Go package have the bytes of the emulated build, on arm64 and arm/v7', async () => {
  const cwd = directoryWith({
    ...C_PROJECT,
    'sum/go.mod': 'module sum\n\ngo 1.24\n',
    'sum/sum.go': 'package sum\n\nfunc Sum(a, b float64) float64 { return a + b }\n',
    Dockerfile: handingOn(`FROM golang
WORKDIR /src
COPY . .
RUN mkdir /out && make
RUN ["go", "build", "-C", "sum", "-o", "/out/go.a"]`),
  });
  const lent = await build(cwd, 'arm64,arm/v7', '--accelerate');
  expect(howRun(lent.steps)).toEqual(
    ['arm64 lent gcc', 'arm64 lent go', 'arm/v7 lent gcc', 'arm/v7 lent go'].map((how) => `linux/${how}`),
  );
  expect(Object.keys(lent.files)).toHaveLength(6);
  expect(lent.files).toEqual((await build(cwd, 'arm64,arm/v7')).files);
});

test('Go is lent on musl, and to a user who is not root', async () => {
  const cwd = directoryWith({
    'go.mod': 'module sum\n\ngo 1.24\n',
    'sum.go': 'package sum\n',
    'build.sh': 'HOME=/tmp go build -o /tmp/sum.a',
    Dockerfile:
      'FROM golang:alpine\nWORKDIR /src\nCOPY . .\nUSER nobody\nRUN sh build.sh\nFROM scratch\nCOPY --from=0 /tmp/sum.a /',
  });
  const { steps, files } = await build(cwd, 'arm64', '--accelerate');
  expect(howRun(steps)).toEqual(['linux/arm64 lent go']);
  expect(files['linux_arm64/sum.a']).toContain('go object linux arm64');
});

test("Rust's macros, build scripts, tests and installed files are as cargo makes them on the target", async () => {
  expect(await buildMacroProject('arm64')).toEqual(macroResults('aarch64'));
});

test("nothing that was lent is left in the image's layers or settings", async () => {
  const cwd = directoryWith({
    ...MACRO_PROJECT,
    Dockerfile: 'FROM rust\nCOPY . /src\nRUN cd /src && cargo build --lib',
  });
  const [repository, layout] = [freshRepository(), directoryWith()];
  const flags = ['--accelerate', '--platform', 'arm64', '--provenance=false', '-t', repository];
  const result = await cliJson(['build', ...flags, '--push'], { cwd });
  expect([result.exitCode, result.report.heavySteps[0].lent]).toEqual([0, ['rust']]);

  const inspect = async (image, format) =>
    JSON.parse(await docker('buildx', 'imagetools', 'inspect', image, ...format));
  const image = `${repository}@${result.report.platforms[0].digest}`;
  const base = await inspect('localhost:5000/library/rust', ['--format', '{{json (index .Image "linux/arm64")}}']);
  expect((await inspect(image, ['--format', '{{json .Image}}'])).config).toEqual(base.config);

  const { layers } = await inspect(image, ['--raw']);
  const url = `http://${repository.replace('/', '/v2/')}/blobs/${layers.at(-1).digest}`;
  await execa('curl', ['-fsS', '-o', join(layout, 'layer'), url]);
  const { stdout } = await execa('tar', ['-tf', join(layout, 'layer')]);
  expect(stdout).toContain('src/target/debug/libmy_app.rlib');
  expect(stdout).not.toMatch(/lent|^dev/m);
});

test("another version of gcc is not lent, and the target's own runs", async () => {
  const change = "sed -i -E 's/(Debian [0-9.]+-)[0-9]/\\10/g' /usr/libexec/gcc/*/*/cc1";
  const { step, made } = await buildWithOtherRelease('golang', change, 'cc -S -o /out/made a.c');
  expect(step).toMatchObject({ method: 'emulated', reason: expect.stringContaining('not lent gcc: the step has') });
  expect(made).toMatch(/Debian [\d.]+-0/);
});

test('a step that starts no compiler is not said to have been lent one', async () => {
  const Dockerfile = handingOn('FROM golang:alpine\nRUN mkdir /out && go help build >/out/help');
  const { steps } = await build(directoryWith({ Dockerfile }), 'arm64', '--accelerate');
  expect(steps).toMatchObject([{ method: 'emulated', reason: expect.stringContaining('started no program') }]);
});

test.each([
  ['golang', 'set -eux; cc -v a.c'],
  ['golang', 'go env; go build -x a.go'],
  ['rust', 'cargo build -v'],
])('on %s, the failure of `%s` is reported at its own line, and not built again', async (base, command) => {
  const cwd = directoryWith({
    'a.c': 'nonsense',
    'a.go': 'package a\nvar _ int = ""',
    'Cargo.toml': '[package]\nname = "a"\nedition = "2021"\n',
    'src/main.rs': '#[link(name = "missing")] extern "C" {}\nfn main() {}',
    Dockerfile: `FROM ${base}\nCOPY . .\nRUN ${command}`,
  });
  const { exitCode, codes, report } = await cliJson(['build', '--accelerate', '--platform', 'arm64'], { cwd });
  expect([exitCode, codes]).toEqual([1, ['accelerated', 'step-failed']]);
  expect(report.findings[1]).toMatchObject({
    step: `RUN ${command}`,
    location: { file: 'Dockerfile', line: 3 },
    output: expect.stringContaining("the image's own program failed too"),
  });
});

test("the Dockerfile's build policy still applies", async () => {
  const cwd = directoryWith({
    Dockerfile: 'FROM golang:alpine\nRUN go help build',
    'Dockerfile.rego': 'package docker\n\ndefault allow := false\nallow if input.local\ndecision := {"allow": allow}\n',
  });
  const { exitCode, report } = await cliJson(['build', '--accelerate', '--platform', 'arm64'], { cwd });
  expect([exitCode, report.findings.at(-1).output]).toEqual([1, expect.stringContaining('policy')]);
});

test('`bake` lends to each of its targets', async () => {
  const target = { platforms: ['linux/arm64'] };
  const cwd = directoryWith({
    'docker-bake.json': JSON.stringify({ target: { a: { ...target, target: 'a' }, b: { ...target, target: 'b' } } }),
    Dockerfile: ['a', 'b']
      .map((name) => `FROM golang:alpine AS ${name}\nRUN echo package ${name} >a.go && go build a.go\n`)
      .join(''),
  });
  const result = await cliJson(['bake', '--accelerate', 'a', 'b'], { cwd });
  expectExit(result, 0);
  const ran = { method: 'lent', lent: ['go'], seconds: expect.any(Number) };
  expect(result.report.targets).toMatchObject({
    a: { heavySteps: [{ ...ran, line: 2 }] },
    b: { heavySteps: [{ ...ran, line: 4 }] },
  });
});
