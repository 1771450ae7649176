import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { EXAMPLE, platformsIn } from '../../support/build.js';
import { checkout, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';

const installs = process.env.MULTIARCH_INSTALLS;
const packed = `${installs}/packed`;
const BIN = { packed: `${packed}/node_modules/.bin`, git: `${installs}/git/bin` };
const Dockerfile = readFileSync(`${EXAMPLE}/Dockerfile`);
beforeAll(() => {
  if (!existsSync(packed)) throw new Error('The package is not installed: use `npm run test:e2e -- package`.');
});

describe.each([
  ['packed', 20],
  ['packed', 24],
  ['git', 20],
  ['git', 24],
])('the %s install on Node %i', (source, major) => {
  const env = { PATH: `${BIN[source]}:/lab/node/${major}/bin:${process.env.PATH}` };
  const run = (cwd, ...args) => execa('multiarch-build', args, { cwd, env, reject: false });

  test('runs the main job', async () => {
    const cwd = directoryWith({ Dockerfile });
    const tag = `${freshRepository()}:1`;
    expect((await run(cwd, '--version')).stdout).toContain(`node-v${major}`);
    const result = await run(cwd, 'build', '.', '-t', tag, '--push');
    expectExit(result, 0);
    expect(result.stderr).not.toMatch(/Warning/);
    expect(platformsIn(await manifestOf(tag))).toEqual(['linux/amd64', 'linux/arm64']);
  });

  test('finds its templates', async () => {
    const cwd = directoryWith({
      'go.mod': 'module example.com/app\n\ngo 1.24\n',
      'main.go': 'package main\n\nfunc main() {}\n',
    });
    expectExit(await run(cwd, 'init'), 0);
    expect(readFileSync(`${cwd}/Dockerfile`, 'utf8')).toContain('GOARCH');
    expect(existsSync(`${cwd}/.dockerignore`)).toBe(true);
  });
});

test('a global install from Git remembers its address and commit', () => {
  const origin = readFileSync(`${installs}/git/lib/node_modules/multiarch-build/dist/origin.txt`, 'utf8');
  expect(origin).toMatch(/^git\+.*#[\da-f]{40}$/);
});

test('the package holds only what it needs', () => {
  const listed = (path) =>
    readdirSync(`${packed}/node_modules/multiarch-build/${path}`).filter((name) => name !== 'node_modules');
  expect(listed('.')).toEqual(['LICENSE', 'README.md', 'bin', 'dist', 'package.json', 'templates']);
  expect(listed('dist')).toEqual(['cli', 'lib']);
  expect(listed('dist/lib')).toEqual(['core', 'index.d.ts', 'index.js']);
  expect(listed('dist/cli')).toContain('THIRD-PARTY-NOTICES.txt');
});

test("the library's documented example compiles under strict types, and runs", async () => {
  const [, example] = /```ts\n([^]*?)```/.exec(readFileSync(`${checkout}docs/library.md`, 'utf8'));
  const tag = `${freshRepository()}:1`;
  writeFileSync(`${packed}/example.ts`, example.replace('ghcr.io/me/app:1.0', tag));
  const types = ['--typeRoots', `${checkout}node_modules/@types`, '--types', 'node'];
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2023', ...types];
  await execa(`${checkout}node_modules/.bin/tsc`, [...options, 'example.ts'], { cwd: packed });

  const { stdout } = await execa('node', [`${packed}/example.js`], { cwd: directoryWith({ Dockerfile }) });
  expect(stdout).toContain((await manifestOf(tag)).digest);
});

test('the library exports these names', async () => {
  const script = "console.log(Object.keys(await import('multiarch-build')).join())";
  const { stdout } = await execa('node', ['--input-type=module', '-e', script], { cwd: packed });
  expect(stdout).toBe('ExitCode,bake,build,clean,doctor,merge,optimize,promote,verify');
});
