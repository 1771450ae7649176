import { execa } from 'execa';
import { inspectDaemon } from '../../../src/core/clients/docker/daemon.ts';
import { createDocker } from '../../../src/core/clients/docker/docker.ts';
import { parsePlatform, parsePlatforms } from '../../../src/core/formats/platform/parse.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { prepareHost } from '../../../src/core/steps/host/prepare.ts';
import { cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import * as host from '../../support/host.js';
import { BINFMT, handlers } from '../../support/lab.js';

const { cliUnder, machineOf, registerQemu, watchContainers } = host;
const isInstaller = (image) => image.includes('binfmt');
const runtime = createRuntime();

beforeEach(host.resetBinfmt);
afterAll(host.resetBinfmt);

async function targetAt(endpoint) {
  const docker = createDocker(runtime, { endpoint });
  return { docker, daemon: await inspectDaemon(runtime, docker) };
}

describe('A daemon with a binfmt_misc of its own, and the containerd image store,', () => {
  let other;
  beforeAll(async () => (other = await startDaemon(41, { features: { 'containerd-snapshotter': true } })));
  afterAll(() => other.stop());

  test("is judged by its own handlers and not by the client's, though it has a Unix socket", async () => {
    registerQemu('aarch64');
    const result = await cliJson(['doctor'], { env: { DOCKER_HOST: other.socket } });
    expectExit(result, 3);
    expect(result.codes).toEqual(['handler-missing']);
    expect(await other.docker('images', '--all', '--quiet')).toBe('');
  });

  test('is repaired as a node, and then examined with one container that is not the installer', async () => {
    const target = await targetAt(other.host);
    const request = { platforms: parsePlatforms('amd64,s390x') };
    const plan = await prepareHost(runtime, target, { ...request, dryRun: true });
    expect(plan.changed).toBe(false);

    const first = await prepareHost(runtime, target, request);
    expect(first).toMatchObject({ changed: true, commands: plan.commands });
    expect(first.commands[0].join(' ')).toMatch(/^docker --host tcp:\S+ run .*--privileged \S+ --install s390x$/);
    expect(handlers()).toEqual([]);
    expect(await machineOf('linux/s390x', other.docker)).toBe('s390x');

    const second = await watchContainers(() => prepareHost(runtime, target, request), other.docker);
    expect(second).toMatchObject({ changed: false, platforms: [{}, { handler: 'qemu-s390x', flags: 'POCF' }] });
    expect(second.containers.map(isInstaller)).toEqual([false]);
    expect(second.platforms[1].qemuVersion).toMatch(/^\d+\.\d+\.\d+$/);
    expect(await host.leftovers(other.docker)).toBe('');
  });
});

test("A client with other handlers than the daemon's still finds, and outranks, a newer broken entry", async () => {
  registerQemu('aarch64');
  registerQemu('aarch64', { name: 'newer', flags: '' });
  const apart = ['unshare', '-Urm', 'sh', '-c', `mount -t binfmt_misc none ${BINFMT} && exec "$@"`, 'sh'];
  expect((await cliUnder(apart, ['doctor', '--json'])).codes).toEqual(['handler-no-fix-binary', 'handler-hidden']);
  expectExit(await cliUnder(apart, ['doctor', '--fix'], { env: { DOCKER_DEFAULT_PLATFORM: 'linux/s390x' } }), 0);
  expect(await machineOf('linux/arm64')).toBe('aarch64');
});

test('As in dind, a daemon that has no mount but shares the handlers is repaired blind', async () => {
  registerQemu('aarch64', { flags: '' });
  const keeper = execa('unshare', ['-m', 'sh', '-c', 'echo; exec sleep 600'], { reject: false });
  await new Promise((resolve) => keeper.stdout.once('data', resolve));
  try {
    await execa('umount', [BINFMT]);
    const outside = ['nsenter', '-m', '-t', String(keeper.pid)];
    expect((await cliUnder(outside, ['doctor', '--json'])).codes).toEqual(['handler-not-static']);
    expectExit(await cliUnder(outside, ['doctor', '--fix']), 0);
    expect(await machineOf('linux/arm64')).toBe('aarch64');
  } finally {
    keeper.kill();
    await keeper;
  }
});

test('On a machine that the probe runner is not written for, each probe gets a container', async () => {
  registerQemu('aarch64');
  registerQemu('riscv64', { flags: '' });
  const { docker, daemon } = await targetAt(undefined);
  const target = { docker, daemon: { ...daemon, hostname: 'mainframe', platform: parsePlatform('s390x') } };
  const { platforms } = await prepareHost(runtime, target, {
    platforms: parsePlatforms('arm64,ppc64le,riscv64'),
    binfmt: 'never',
  });
  expect(platforms.map(({ runs, problems }) => problems[0]?.code ?? runs)).toEqual([
    'emulated',
    'handler-missing',
    'handler-not-static',
  ]);
});
