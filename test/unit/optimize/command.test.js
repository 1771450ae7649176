import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from 'node:fs';
import { join } from 'node:path';
import { applyPatch } from 'diff';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';

const SITE =
  '# The site\r\nFROM node AS site\r\nCOPY . .\r\nRUN npm run build\r\nFROM nginx\r\nCOPY --from=site /dist /srv\r\n';
const MOVED = SITE.replace('node', '--platform=$BUILDPLATFORM node');
const PROJECT = { 'package.json': '{ "scripts": { "build": "vite build" } }' };
const onPosix = process.platform === 'win32' ? test.skip : test;

test('prints a diff that applies, and changes nothing', async () => {
  const cwd = directoryWith({ Dockerfile: SITE, ...PROJECT });
  const result = await cli(['optimize'], { cwd, stripFinalNewline: false });
  expectExit(result, 0);
  expect(applyPatch(SITE, result.stdout)).toBe(MOVED);
  expect(readFileSync(join(cwd, 'Dockerfile'), 'utf8')).toBe(SITE);
});

onPosix('--write changes the file behind a link, keeps its mode, and has nothing to do a second time', async () => {
  const cwd = directoryWith({ real: SITE, ...PROJECT });
  symlinkSync('real', join(cwd, 'Dockerfile'));
  chmodSync(join(cwd, 'real'), 0o664);
  expect((await cliJson(['optimize', '--write'], { cwd })).report).toMatchObject({
    ok: true,
    written: true,
    moved: [{ stage: 'site', line: 2 }],
  });
  expect(readFileSync(join(cwd, 'real'), 'utf8')).toBe(MOVED);
  expect([lstatSync(join(cwd, 'Dockerfile')).isSymbolicLink(), statSync(join(cwd, 'real')).mode & 0o777]).toEqual([
    true,
    0o664,
  ]);
  expect(readdirSync(cwd)).toEqual(['Dockerfile', 'package.json', 'real']);
  expect((await cliJson(['optimize', '--write'], { cwd })).report).toMatchObject({
    ok: true,
    written: false,
    diff: '',
  });
});

test('names the steps that would be lent a compiler, and never writes a loan', async () => {
  const Dockerfile = 'FROM golang\nRUN make\n';
  const cwd = directoryWith({ Dockerfile });
  expect((await cli(['optimize'], { cwd })).stderr).toMatch(/--accelerate.* go and gcc to line 2/s);
  expect((await cliJson(['optimize', '--write'], { cwd })).report).toMatchObject({
    written: false,
    heavySteps: [{ line: 2, method: 'lent', lent: ['go', 'gcc'] }],
  });
  expect(readFileSync(join(cwd, 'Dockerfile'), 'utf8')).toBe(Dockerfile);
});

test('--write leaves a stage with an unknown script to build --accelerate, and says so', async () => {
  const cwd = directoryWith({ Dockerfile: SITE, 'package.json': '{ "scripts": { "build": "node pack.js" } }' });
  expect((await cli(['optimize'], { cwd })).stderr).toMatch(/`node pack.js`.*--accelerate moves site/s);
  expect((await cliJson(['optimize', '--write'], { cwd })).report).toMatchObject({
    written: false,
    moved: [],
    movedOnlyByBuild: [{ stage: 'site' }],
    heavySteps: [{ line: 4, method: 'moved' }],
  });
});

test('says why a stage stays', async () => {
  const { stdout, stderr } = await cli(['optimize', '-f', '-'], {
    cwd: directoryWith(),
    input: SITE.replace('run build', 'test'),
  });
  expect([stdout, stderr]).toEqual([
    '',
    expect.stringContaining('The stage site stays on the target platform: it runs tests'),
  ]);
});

test.each([
  ['optimize-no-file', ['--write', '-'], SITE.replace('npm run', 'npx vite')],
  ['optimize-unreadable', ['-'], 'NONSENSE'],
])('%s is bad usage', async (code, args, input) => {
  expect(await cliJson(['optimize', ...args], { input })).toMatchObject({ exitCode: 2, codes: [code] });
});
