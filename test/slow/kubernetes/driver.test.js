import { once } from 'node:events';
import { execa } from 'execa';
import { buildText, runImage } from '../../support/build.js';
import { cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, handlers, removeHandlers } from '../../support/lab.js';

const DOCKERFILE = 'FROM localhost:5000/library/busybox\nRUN uname -m > /machine\nCMD ["cat", "/machine"]\n';

let server, env;
beforeAll(async () => {
  server = execa(process.env.API_SERVER, { reject: false });
  const address = String(await once(server.stdout, 'data')).trim();
  const config = JSON.stringify({
    clusters: [{ name: 'lab', cluster: { server: address } }],
    contexts: [{ name: 'lab', context: { cluster: 'lab' } }],
    'current-context': 'lab',
  });
  // The client has no daemon, as in a job that runs inside the cluster.
  env = {
    KUBECONFIG: `${directoryWith({ config })}/config`,
    DOCKER_CONFIG: directoryWith(),
    DOCKER_HOST: 'unix:///none',
  };
  removeHandlers();
});
afterAll(async () => {
  server.kill();
  await server;
});

const build = (...args) => buildText(DOCKERFILE, ['--driver', 'kubernetes', ...args], { env });
const pods = () => docker('ps', '--quiet', '--filter', 'name=^multiarch-build-');

test('a native build installs nothing', async () => {
  expectExit(await build('--platform', 'amd64'), 0);
  expect(handlers()).toEqual([]);
});

test('nor does `--binfmt never`', async () => {
  const result = await build('--platform', 'arm64', '--binfmt', 'never');
  expect([result.exitCode, result.codes[0], handlers()]).toEqual([1, 'node-unchecked', []]);
});

test('a build that needs emulation gets pods that install QEMU, and the next one keeps them', async () => {
  const tag = `${freshRepository()}:v1`;
  const result = await build('--tag', tag, '--push');
  expectExit(result, 0);
  expect(result.report.platforms.map(({ method }) => method)).toEqual(['native', 'emulated']);
  expect(await runImage(tag, 'linux/arm64')).toBe('aarch64');

  const pod = await pods();
  expect(pod).toMatch(/^\w+$/);
  expectExit(await build(), 0);
  expect(await pods()).toBe(pod);
});

test('clean removes the deployment', async () => {
  expectExit(await cli(['clean'], { env }), 0);
  expect(await pods()).toBe('');
});
