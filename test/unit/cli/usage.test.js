import { commands } from '../../../src/cli/commands.ts';
import { cli, cliJson } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';

const options = { cwd: directoryWith({ Dockerfile: 'FROM scratch' }), env: { PATH: '' } };

test.each([
  [['build', '--no-such-flag'], 'usage'],
  [['biuld'], 'usage'],
  [['build', '--timeout', 'soon'], 'usage'],
  [['build', '--platform', 'linux/arm46'], 'platform-invalid'],
  [['build', '--platform', ''], 'platform-invalid'],
  [['build', '--push'], 'tag-missing'],
  [['build', 'nowhere'], 'context-missing'],
  [['build', '--builder', 'mine', '--node', 'arm64=other'], 'options-conflict'],
  [['merge', 'nothing.json', '-t', 'app'], 'part-invalid'],
])('%j exits 2 with one JSON document, before Docker is needed', async (args, code) => {
  expect(await cliJson(args, options)).toMatchObject({ exitCode: 2, codes: [code], report: { ok: false } });
});

test('with no docker, a build gives one message and no stack trace', async () => {
  const { exitCode, stdout, stderr } = await cli(['build'], options);
  expect({ exitCode, stdout }).toEqual({ exitCode: 3, stdout: '' });
  expect(stderr).toMatch(/^error \[docker-missing\]\n.*not found.*\n {2}fix: .*$/);
});

test.each(Object.entries(commands))('%s has a summary and examples', (_, { summary, examples }) => {
  expect(summary).toMatch(/^[A-Z].*[^.]$/);
  expect(examples.length).toBeGreaterThan(0);
});

test.each([['build --help'], ['help binfmt install']])('%s shows them', async (words) => {
  const { exitCode, stdout } = await cli(words.split(' '), options);
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/EXAMPLES\n +(.*\s+)?\$ multiarch-build/);
});

test('the overview names every command and topic, within 80 columns', async () => {
  const { stdout } = await cli(['--help'], options);
  const named = [...stdout.matchAll(/^ {2}([a-z]+) {2,}/gm)].map(([, name]) => name);
  expect(new Set(named)).toEqual(new Set(Object.keys(commands).map((id) => id.split(':')[0])));
  expect(stdout).not.toMatch(/.{81}/);
});
