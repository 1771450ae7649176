// Other programs that use buildx on the same machine.
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { buildText, printed } from '../../support/build.js';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker } from '../../support/lab.js';

const CONTAINER = 'buildx_buildkit_multiarch-build0';
const build = (args, env) => buildText('FROM busybox', ['--platform', 'amd64', ...args], { env });

test("a builder is busy under anybody's build, but not under a client that only watches", async () => {
  expectExit(await build([]), 0);
  const context = directoryWith({ Dockerfile: 'FROM busybox\nRUN echo waiting && sleep 600' });
  const foreign = execa('docker', ['buildx', 'build', '--builder', 'multiarch-build', context], { reject: false });
  await printed(foreign, /\d waiting/);
  expect((await cliJson(['clean'])).codes).toEqual(['builder-in-use']);
  foreign.kill('SIGINT');
  await foreign;

  const watcher = execa('docker', ['exec', '--interactive', CONTAINER, 'buildctl', 'dial-stdio'], { reject: false });
  while (!(await docker('top', CONTAINER)).includes('dial-stdio')) await sleep(50);
  expect((await cliJson(['clean'])).codes).toEqual([]);
  await watcher;
  expect(await docker('ps', '--all')).not.toContain(CONTAINER);
});

test('in a workflow, a builder that an earlier step selected is not ignored in silence', async () => {
  const env = { BUILDX_CONFIG: directoryWith(), GITHUB_ACTIONS: 'true' };
  await execa('docker', ['buildx', 'create', '--name', 'builder-of-a-step', '--use'], { env });
  const { findings } = (await build(['--dry-run', '--strict'], env)).report;
  expect(findings).toMatchObject([
    { code: 'builder-ignored', severity: 'warning', message: expect.stringContaining('builder-of-a-step') },
  ]);
  expect((await build(['--dry-run', '--builder', 'builder-of-a-step'], env)).codes).toEqual([]);
  expect((await build(['--dry-run'], { ...env, GITHUB_ACTIONS: '' })).codes).toEqual([]);
});
