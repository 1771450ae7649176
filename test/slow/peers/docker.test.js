// Debian unstable's daemon and containerd, with the containerd image store. The tests build on each other.
import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository } from '../../support/lab.js';
import { withPeer } from '../../support/peers.js';

const DOCKERFILE = 'FROM busybox\nRUN uname -m >/machine\nCMD ["cat", "/machine"]';
const MACHINES = ['x86_64', 'aarch64'];

describe.each([
  ["Debian's", 'docker', 60],
  ["conda-forge's", 'docker-cli', 61],
])('with %s client,', (_, client, machine) => {
  let daemon, env;
  beforeAll(async () => {
    daemon = await startDaemon(machine, { features: { 'containerd-snapshotter': true } }, withPeer('docker'));
    env = { ...withPeer(client), DOCKER_HOST: daemon.socket, DOCKER_CONFIG: directoryWith() };
  });
  afterAll(() => daemon?.stop());

  const build = (dockerfile, ...args) => buildText(dockerfile, args, { env });
  const images = async () => (await daemon.docker('images', '--all', '--quiet')).split('\n').sort().join();
  async function machinesOf(image, pull = 'never') {
    const run = (platform) => daemon.docker('run', '--rm', '--quiet', '--pull', pull, '--platform', platform, image);
    return [await run('linux/amd64'), await run('linux/arm64')];
  }

  test('the daemon and the client are 28 or later', async () => {
    const { Client, Server } = JSON.parse((await execa('docker', ['version', '--format=json'], { env })).stdout);
    expect(Math.min(parseInt(Client.Version), parseInt(Server.Version))).toBeGreaterThanOrEqual(28);
  });

  test('doctor finds the missing handler, and leaves no image', async () => {
    expect(await cliJson(['doctor'], { env })).toMatchObject({ exitCode: 3, codes: ['handler-missing'] });
    expect(await images()).toBe('');
  });

  test('a build prepares the machine and pushes, and then doctor is content', async () => {
    const tag = `${freshRepository(daemon.registry)}:1`;
    expectExit(await build(DOCKERFILE, '--push', '-t', tag), 0);
    expect(await machinesOf(tag, 'always')).toEqual(MACHINES);
    expect(await cliJson(['doctor'], { env })).toMatchObject({ exitCode: 0, codes: [] });
  });

  test('--load loads every platform, and verify reads them back', async () => {
    const result = await build(DOCKERFILE, '--load', '-t', 'local-base');
    expectExit(result, 0);
    expect(result.report.loaded).toEqual(['linux/amd64', 'linux/arm64']);
    expect(await machinesOf('local-base')).toEqual(MACHINES);
    const verified = await cliJson(['verify', 'docker-daemon:local-base'], { env });
    expectExit(verified, 0);
    expect(verified.report.platforms.map(({ platform }) => platform)).toEqual(result.report.loaded);
  });

  test('a base that only the daemon has serves its platforms, and no other', async () => {
    expectExit(await build('FROM local-base\nRUN sed -i s/^/on-/ /machine', '--load', '-t', 'derived'), 0);
    expect(await machinesOf('derived')).toEqual(['on-x86_64', 'on-aarch64']);

    const unpushed = freshRepository(daemon.registry);
    await daemon.docker('tag', 'local-base', unpushed);
    const { report } = await build(`FROM ${unpushed}`, '--platform', 's390x');
    expect(report.findings[0].message).toContain('linux/amd64, linux/arm64 and lacks linux/s390x');
  });

  test('--start passes an image that starts, refuses one that crashes on arm64, and leaves nothing', async () => {
    const before = await images();
    const start = (command) =>
      build(`FROM busybox\nCMD ${command}`, '--start', '--push', '-t', freshRepository(daemon.registry));
    expectExit(await start('true'), 0);
    const crashed = await start("[ $(uname -m) = x86_64 ] || sh -c 'kill -SEGV $$'; exit");
    expectExit(crashed, 4);
    const errors = crashed.report.findings.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ platform: 'linux/arm64' }]);
    expect(await images()).toBe(before);
    expect(await daemon.docker('ps', '--all', '--format={{.Names}}')).toMatch(/^buildx_buildkit_\S+$/);
  });
});
