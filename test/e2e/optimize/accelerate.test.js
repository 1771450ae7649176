import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { compareBuilds } from '../../support/differential.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, handlers, removeHandlers } from '../../support/lab.js';

const GO_PROJECT = {
  'go.mod': 'module example.com/hello\n\ngo 1.24\n',
  'main.go': 'package main\n\nfunc main() { println("hello") }\n',
};

const site = (script) => ({
  Dockerfile:
    'FROM node AS site\nWORKDIR /site\nCOPY . .\nRUN node build.js\nFROM busybox\nCOPY --from=site /site/dist /srv\n',
  'build.js': `const fs = require('fs'); fs.mkdirSync('dist'); ${script}`,
});

async function build(cwd, ...flags) {
  const tag = `${freshRepository()}:latest`;
  const result = await cliJson(['build', '--platform', 'arm64', '--push', '-t', tag, ...flags], { cwd });
  expectExit(result, 0);
  return { ...result, run: (...command) => docker('run', '--rm', '--platform', 'linux/arm64', tag, ...command) };
}

test('an unedited Go Dockerfile builds with no emulation, and its program runs', async () => {
  const Dockerfile = `FROM golang AS build
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 go install .
FROM busybox
COPY --from=build /go/bin/hello /hello
`;
  const cwd = directoryWith({ ...GO_PROJECT, Dockerfile });
  removeHandlers();
  const { report, run } = await build(cwd, '--accelerate');
  expect([report.platforms[0].method, handlers()]).toEqual(['cross', []]);
  expect([readFileSync(join(cwd, 'Dockerfile'), 'utf8'), readdirSync(cwd)]).toEqual([
    Dockerfile,
    ['Dockerfile', 'go.mod', 'main.go'],
  ]);

  expectExit(await cli(['doctor', '--fix', '--platform', 'arm64']), 0);
  expect(await run('sh', '-c', '/hello 2>&1')).toBe('hello');
});

test('what optimize writes gives Go the variant of each platform', async () => {
  // The compiler is asked what it would do, since compiling the runtime for each variant takes long.
  const Dockerfile = `FROM golang AS build
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 go build -n -o /hello . 2>/commands
FROM scratch
COPY --from=build /commands /
`;
  const cwd = directoryWith({ ...GO_PROJECT, Dockerfile });
  expectExit(await cli(['optimize', '--write'], { cwd }), 0);
  expectExit(await cli(['build', '--strict', '--platform', 'arm/v6,amd64/v3', '-o', 'out'], { cwd }), 0);
  const commands = (platform) => readFileSync(join(cwd, 'out', platform, 'commands'), 'utf8');
  expect(commands('linux_arm_v6')).toContain('GOARM=6');
  expect(commands('linux_amd64_v3')).toContain('GOAMD64=v3');
});

test("a static site has the same files with and without emulation, and keeps its Dockerfile's ignore file", async () => {
  const script = `fs.writeFileSync('dist/index.html.gz', require('zlib').gzipSync(fs.readdirSync('.').join()));
    fs.copyFileSync('guide.zip', 'dist/guide.zip');`;
  const files = { ...site(script), 'guide.zip': 'PK\0\0', 'Dockerfile.dockerignore': 'secret', secret: '' };
  const { differences, report } = await compareBuilds(files);
  expect([differences, report.platforms[0].method]).toEqual([[], 'cross']);
});

// A package may ask for the CPU, and no reading of the project's own files shows that.
const PACKAGES = { 'node_modules/cpu/index.js': 'module.exports = process.arch;' };

test.each([
  ['fails', "if (require('cpu') !== 'arm64') process.exit(1);"],
  [
    'hands on a foreign program, even one that is packed',
    "fs.writeFileSync('dist/a.gz', require('zlib').gzipSync(fs.readFileSync('/bin/true')));",
  ],
])('when the accelerated build %s, the original is built', async (_, script) => {
  const cwd = directoryWith({ ...site(`${script} fs.writeFileSync('dist/built-on', require('cpu'));`), ...PACKAGES });
  const { codes, run } = await build(cwd, '--accelerate', '--verify', 'manifest');
  expect(codes).toContain('acceleration-abandoned');
  expect(await run('cat', '/srv/built-on')).toBe('arm64');
});

test('a slow emulated stage is told what would avoid that', async () => {
  const { report } = await build(directoryWith(site('setTimeout(() => {}, 10_000);')));
  expect(report.findings).toMatchObject([
    { code: 'emulation-slow', location: { line: 1 }, fix: expect.stringContaining('`--accelerate`') },
  ]);
});
