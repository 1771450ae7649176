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

test.each([
  ['biuld .', 'There is no command "biuld".', 'Did you mean `multiarch-build build`?'],
  ['foo a b', 'There is no command "foo".', 'See the commands with `multiarch-build --help`.'],
  ['help verfy', 'There is no command "verfy".', 'Did you mean `multiarch-build verify`?'],
  ['binfmt instal arm64', 'There is no command "binfmt instal".', 'Did you mean `multiarch-build binfmt install`?'],
  ['binfmt foo', 'There is no command "binfmt foo".', 'See the commands with `multiarch-build binfmt --help`.'],
  ['install arm64', 'There is no command "install".', 'Did you mean `multiarch-build binfmt install`?'],
  ['--verison', '--verison is not a command.', 'Did you mean `--version`?'],
  ['--tag=a:1 build', '--tag is not a command.', 'Put the command first: `multiarch-build COMMAND --tag`.'],
  ['build --plaform arm64', '`build` has no flag --plaform.', 'Did you mean `--platform`?'],
  ['build --tags=a:1', '`build` has no flag --tags.', 'Did you mean `--tag`?'],
  ['bake --accel', '`bake` has no flag --accel.', 'Did you mean `--accelerate`?'],
  ['binfmt list -x', '`binfmt list` has no flag -x.', 'See its flags with `multiarch-build binfmt list --help`.'],
])('the slip in `%s` is named', async (words, message, fix) => {
  const { exitCode, report } = await cliJson(words.split(' '), options);
  expect({ exitCode, ...report.findings[0] }).toMatchObject({ exitCode: 2, code: 'usage', message, fix });
});

test.each([
  ['build --buildkitd-flags=--debug', 'not found'],
  ['build --buildkitd-flags --debug', 'not found'],
  ['build --platform=--push', 'Platform "--push"'],
  ['build --tag --push', 'Flag --tag expects a value'],
])('`%s` gets as far as "%s"', async (words, text) => {
  expect((await cliJson(words.split(' '), options)).report.findings[0].message).toContain(text);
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
  expect(stdout).not.toContain('....');
  expect(stdout).toMatch(/EXAMPLES\n +(.*\s+)?\$ multiarch-build/);
});

test('the overview names every command and topic, within 80 columns', async () => {
  const { stdout } = await cli(['--help'], options);
  const named = [...stdout.matchAll(/^ {2}([a-z]+) {2,}/gm)].map(([, name]) => name);
  expect(new Set(named)).toEqual(new Set(Object.keys(commands).map((id) => id.split(':')[0])));
  expect(stdout).not.toMatch(/.{81}/);
});
