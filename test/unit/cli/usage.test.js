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

test.each(Object.keys(commands))('%s has help with examples', async (id) => {
  const { exitCode, stdout } = await cli([...id.split(':'), '--help'], options);
  expect(exitCode).toBe(0);
  expect(stdout).toContain('EXAMPLES');
});
