import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, removeHandlers } from '../../support/lab.js';
import { withPeer } from '../../support/peers.js';

test('Apptainer runs our arm64 image through the handlers that we register, and not without them', async () => {
  const tag = `${freshRepository()}:1`;
  expectExit(await buildText('FROM busybox\nCMD ["uname", "-m"]', ['--push', '-t', tag]), 0);
  const cwd = directoryWith();
  const env = { ...withPeer('apptainer'), APPTAINER_CACHEDIR: `${cwd}/cache` };
  const apptainer = (...args) => execa('apptainer', args, { cwd, env, reject: false });
  expectExit(await apptainer('build', '--sandbox', '--no-https', '--arch=arm64', 'image', `docker://${tag}`), 0);
  const run = () => apptainer('run', '--no-mount=bind-paths', 'image');

  removeHandlers();
  expect(await run()).toMatchObject({ failed: true, stderr: expect.stringMatching(/arm64|exec format/) });
  expectExit(await cli(['binfmt', 'install', 'arm64']), 0);
  expect(await run()).toMatchObject({ exitCode: 0, stdout: 'aarch64' });
});
