import { symlinkSync } from 'node:fs';
import { expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { cliUnder, NOBODY } from '../../support/host.js';

const hidePlugins = 'for each in /usr/local/lib /usr/libexec; do mount -t tmpfs tmpfs $each/docker/cli-plugins; done';

test.each([
  ['no docker', 'docker-missing', [], { PATH: directoryWith() }],
  ['no buildx', 'buildx-missing', ['unshare', '-m', 'sh', '-c', `${hidePlugins}; exec "$@"`, 'sh'], {}],
  ['a daemon that is down', 'docker-daemon-down', [], { DOCKER_HOST: `unix://${directoryWith()}/docker.sock` }],
  ['a socket without permission', 'docker-permission-denied', NOBODY, {}],
  ['a context that does not exist', 'docker-context-missing', [], { DOCKER_CONTEXT: 'nowhere' }],
])('With %s there is one message, with its fix and no stack trace', async (_, code, wrapper, env) => {
  const result = await cliUnder(wrapper, ['doctor', '--platform', 'amd64'], { env });
  expectExit(result, 3);
  expect(result.stderr.match(/^error .*/gm)).toEqual([`error [${code}]`]);
  expect(result.stderr).toMatch(/^ {2}fix: \S/m);
  expect(result.stderr).not.toMatch(/\.js:\d+/);
});

test('A daemon that is down is not passed over for Podman', async () => {
  const path = directoryWith();
  for (const name of ['docker', 'podman']) symlinkSync(`/usr/bin/${name}`, `${path}/${name}`);
  const env = { PATH: path, DOCKER_HOST: `unix://${path}/docker.sock` };
  expect((await cliUnder([], ['doctor', '--json'], { env })).codes).toEqual(['docker-daemon-down']);
});
