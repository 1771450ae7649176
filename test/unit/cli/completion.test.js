import { execa } from 'execa';
import { cli } from '../../support/cli.js';

const inBash = process.platform === 'win32' ? test.skip : test;
let script;
beforeAll(async () => (script = (await cli(['completion', 'bash'])).stdout));

inBash.each([
  ['b', 'bake binfmt build'],
  ['binfmt e', 'enable export'],
  ['build . --pl', '--platform'],
  ['build . --binfmt ', 'auto never reset'],
  ['binfmt install --qemu-p', '--qemu-path'],
  ['build ', ''],
])('bash completes %j to %j', async (typed, offered) => {
  const ask = 'COMP_WORDS=(multiarch-build "$@"); COMP_CWORD=$#; _multiarch_build; echo "${COMPREPLY[*]}"';
  const { stdout } = await execa('bash', ['-c', `${script}\n${ask}`, 'bash', ...typed.split(' ')]);
  expect(stdout.split(' ').sort().join(' ')).toBe(offered);
});
