import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { bin, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { leftovers, machineOf, resetBinfmt, registerQemu, watchContainers } from '../../support/host.js';
import { handlers } from '../../support/lab.js';

beforeEach(resetBinfmt);
afterAll(resetBinfmt);

async function eightRuns(environment) {
  const run = () => cliJson(['doctor', '--fix', '--platform', 'arm64,s390x'], { env: environment() });
  const results = await Promise.all(Array.from({ length: 8 }, run));
  for (const result of results) expectExit(result, 0);
  expect(handlers()).toEqual(['qemu-aarch64', 'qemu-s390x']);
}

test('Eight runs started at once on a bare host all succeed, and one runs the installer', async () => {
  const { containers } = await watchContainers(() => eightRuns(() => ({})));
  expect(containers).toHaveLength(1);
});

test('Eight runs that share no lock all succeed too, with a broken handler to replace', async () => {
  registerQemu('aarch64', { flags: '' });
  await eightRuns(() => ({ DOCKER_CONFIG: directoryWith() }));
  expect(await machineOf('linux/arm64')).toBe('aarch64');
});

test.each([
  ['the process alone', (pid) => pid],
  ['its whole group, as from a terminal', (pid) => -pid],
])('SIGINT to %s, while the installer starts, leaves no container', async (_, receiver) => {
  const run = execa(process.execPath, [bin, 'doctor', '--fix'], { reject: false, detached: true });
  await new Promise((resolve) => run.stderr.on('data', (text) => /Running/.test(text) && resolve()));
  await sleep(60);
  process.kill(receiver(run.pid), 'SIGINT');
  expectExit(await run, 130);
  expect(await leftovers()).toBe('');
});
