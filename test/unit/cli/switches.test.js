import { Flags } from '@oclif/core';
import { settleSwitches } from '../../../src/cli/flags/switches.ts';
import { cliJson } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';

const flags = {
  push: Flags.boolean(),
  'no-cache': Flags.boolean(),
  quiet: Flags.boolean({ char: 'q' }),
  persistent: Flags.boolean({ char: 'p', allowNo: true }),
  smoke: Flags.string(),
};

test.each([
  ['--push --push=false', ''],
  ['--push=false . --push', '--push .'],
  ['--push=1 --push=T', '--push'],
  ['--no-cache --no-cache=0', ''],
  ['-q --quiet=false', ''],
  ['--quiet -q=false', ''],
  ['--no-persistent -p', '--persistent'],
  ['--persistent --persistent=false', '--no-persistent'],
  ['-p no arm64 --persistent=yes', '--persistent arm64'],
  ['--push no', '--push no'],
  ['--push --smoke --push=false', '--push --smoke --push=false'],
  ['--push -- --push=false', '--push -- --push=false'],
])('`%s` means `%s`', (given, settled) => {
  expect(settleSwitches(given.split(' '), flags).join(' ')).toBe(settled);
});

test.each([
  ['build --push --push=false', 'docker-missing'],
  ['build --push=false --push', 'tag-missing'],
  ['build --push=', 'usage'],
  ['merge absent.json -t app --strict --strict=false', 'part-invalid'],
])('`%s` gets as far as %s', async (words, code) => {
  const options = { cwd: directoryWith({ Dockerfile: 'FROM scratch' }), env: { PATH: '' } };
  expect((await cliJson(words.split(' '), options)).codes).toEqual([code]);
});
