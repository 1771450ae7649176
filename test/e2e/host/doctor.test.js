import { readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import * as host from '../../support/host.js';
import { BINFMT, handlers } from '../../support/lab.js';

const { binfmtContents, cliUnder, DOCKER_USER, machineOf, registerQemu, watchContainers, writeBinfmt } = host;

beforeEach(host.resetBinfmt);
afterAll(host.resetBinfmt);

const arm64 = (changes) => registerQemu('aarch64', changes);
const switchedOff = (file) => () => (arm64(), writeBinfmt(file, '0'));

test.each([
  ['is missing', () => {}, ['handler-missing']],
  ['is disabled', switchedOff('qemu-aarch64'), ['handler-disabled']],
  ['is in a disabled binfmt_misc', switchedOff('status'), ['binfmt-disabled']],
  ['has no binfmt_misc to be in', () => execa('umount', [BINFMT]), ['binfmt-not-mounted']],
  ['lacks F', () => arm64({ flags: 'POC' }), ['handler-no-fix-binary']],
  ['lacks F under another name', () => arm64({ name: 'aarch64-linux', flags: 'P' }), ['handler-no-fix-binary']],
  ['is dynamically linked', () => arm64({ interpreter: '/usr/bin/env' }), ['handler-not-static']],
  ['is the wrong emulator', () => arm64({ interpreter: '/usr/bin/qemu-s390x' }), ['handler-broken']],
  [
    'lacks the P that its QEMU expects',
    () => arm64({ interpreter: '/usr/libexec/qemu-binfmt/aarch64-binfmt-P', flags: 'OCF' }),
    ['handler-shifts-arguments'],
  ],
  [
    'is hidden by a newer entry',
    () => (arm64(), arm64({ name: 'newer', interpreter: '/no/such/qemu', flags: '' })),
    ['handler-no-fix-binary', 'handler-hidden'],
  ],
  [
    'is disabled, and broken too',
    () => (arm64({ interpreter: '/usr/bin/env' }), writeBinfmt('qemu-aarch64', '0')),
    ['handler-disabled'],
  ],
])('A handler that %s is diagnosed and repaired, and then a container runs', async (_, setUp, codes) => {
  await setUp();
  const before = binfmtContents();
  await expect(machineOf('linux/arm64')).rejects.toThrow();

  const diagnosis = await cliJson(['doctor']);
  expectExit(diagnosis, 3);
  expect(diagnosis.codes).toEqual(codes);
  for (const { fix } of diagnosis.report.findings) expect(fix).toMatch(/`.+`/);
  expect(binfmtContents()).toEqual(before);

  const repair = await cliJson(['doctor', '--fix']);
  expectExit(repair, 0);
  expect(repair.report.changes).not.toEqual([]);
  expect(handlers()).toEqual(expect.arrayContaining(Object.keys(before).filter((name) => name !== 'status')));
  expect(await machineOf('linux/arm64')).toBe('aarch64');
});

test('A handler without C is a warning, which --fix repairs', async () => {
  arm64({ flags: 'PF' });
  const diagnosis = await cliJson(['doctor']);
  expectExit(diagnosis, 0);
  expect(diagnosis.report.findings).toMatchObject([{ code: 'handler-no-credentials', severity: 'warning' }]);

  const { report } = await cliJson(['doctor', '--fix']);
  expect(report).toMatchObject({ findings: [], platforms: [{ runs: 'native' }, { flags: 'POCF', ran: true }] });
});

test('A healthy handler of any name gets a checklist and a table, and costs no container', async () => {
  arm64({ name: 'emu' });
  const result = await watchContainers(() => cliUnder(DOCKER_USER, ['doctor', '--fix']));
  expectExit(result, 0);
  expect(result.containers).toEqual([]);
  expect(result.stdout).toMatch(/✓ Docker .*\n✓ buildx .*\n✓ Kernel .*\n✓ binfmt_misc +enabled, 1 handler\n/);
  expect(result.stdout).toMatch(/linux\/amd64 +native.*\nlinux\/arm64 +emulated +emu +POCF +\d+\.\d+\.\d+ +ran\n/);
});

test('A repair touches only the handler that is asked for, even beside one whose name ends alike', async () => {
  registerQemu('s390x', { flags: '' });
  arm64({ name: 'buildkit-qemu-aarch64', flags: '' });
  arm64({ flags: '' });
  const before = binfmtContents();

  expectExit(await cli(['doctor', '--fix']), 0);
  expect(binfmtContents()).toEqual({ ...before, 'qemu-aarch64': expect.stringContaining('flags: POCF') });
});

test.each([
  ['cannot be pulled', 'localhost:5000/no/such/installer', 'installer-unavailable'],
  ['is not an installer', 'debian', 'installer-lacks-emulator'],
])('An image that %s leaves the old handler as it was', async (_, image, code) => {
  arm64({ flags: 'POC' });
  const before = binfmtContents();
  const result = await cliJson(['doctor', '--fix', '--binfmt-image', image]);
  expectExit(result, 3);
  expect(result.codes).toEqual([code, 'handler-no-fix-binary']);
  expect(binfmtContents()).toEqual(before);
});

test("A registry's hiccup while the installer is pulled is waited out", async () => {
  const proxy = await startFaultProxy('localhost:5000', [{ path: /manifests/, status: 503, count: 2 }]);
  const image = `${proxy.host}/tonistiigi/binfmt`;
  const result = await cli(['doctor', '--fix', '--binfmt-image', image]);
  expectExit(result, 0);
  expect(result.stderr).toContain(`pulling ${image} again`);
});

test('A handler that the installer removes and fails to replace is put back', async () => {
  arm64({ flags: 'POC' });
  const before = binfmtContents();
  const path = directoryWith({
    docker: '#!/bin/bash\nexec /usr/bin/docker "${@/#arm64/no-such-architecture}"\n',
  });
  const result = await cliJson(['doctor', '--fix'], { env: { PATH: `${path}:${process.env.PATH}` } });
  expect(result.codes).toEqual(['installer-failed', 'handler-no-fix-binary']);
  expect(result.report.findings[0].output).toContain('uninstalling: qemu-aarch64 OK');
  expect(binfmtContents()).toEqual(before);
});

describe('An ordinary user in the docker group', () => {
  test('has binfmt_misc enabled and a broken handler replaced through the daemon', async () => {
    arm64({ flags: '' });
    writeBinfmt('status', '0');
    const result = await cliUnder(DOCKER_USER, ['doctor', '--fix', '--json']);
    expectExit(result, 0);
    expect(result.report.changes).toEqual(['Enabled binfmt_misc', 'Replaced the handler qemu-aarch64 for arm64']);
    expect(await machineOf('linux/arm64')).toBe('aarch64');
    expect(await host.leftovers()).toBe('');
  });

  test('gets the proof from a container where user namespaces are off', async () => {
    arm64({ interpreter: '/usr/libexec/qemu-binfmt/aarch64-binfmt-P' });
    const limit = '/proc/sys/user/max_user_namespaces';
    const usual = readFileSync(limit);
    writeFileSync(limit, '0');
    const run = watchContainers(() => cliUnder(DOCKER_USER, ['doctor', '--json']));
    const { report, containers } = await run.finally(() => writeFileSync(limit, usual));
    expect(report).toMatchObject({ ok: true, platforms: [{}, { ran: true }] });
    expect(containers).toHaveLength(1);
  });

  test("is told when the installer's handlers vanish with its mount", async () => {
    await execa('umount', [BINFMT]);
    const result = await cliUnder(DOCKER_USER, ['doctor', '--fix', '--json']);
    expectExit(result, 3);
    expect(result.report.findings[0]).toMatchObject({
      code: 'handlers-vanish',
      output: expect.stringContaining('installing: arm64 OK'),
      fix: expect.stringContaining('sudo mount -t binfmt_misc'),
    });
  });
});

test('Where programs may not run from the temporary folder, a container does the probing', async () => {
  arm64();
  const script = 'mount -t tmpfs -o noexec tmpfs "$TMPDIR" && exec "$@"';
  const env = { TMPDIR: directoryWith() };
  const result = await watchContainers(() =>
    cliUnder(['unshare', '-m', 'sh', '-c', script, 'sh'], ['doctor', '--json'], { env }),
  );
  expect(result.report).toMatchObject({ ok: true, platforms: [{}, { handler: 'qemu-aarch64', ran: true }] });
  expect(result.containers).toHaveLength(1);
});

test('A nearly full disk is a warning', async () => {
  const script = 'mount -t tmpfs -o size=1m tmpfs /var/lib/docker && exec "$@"';
  const result = await cliUnder(
    ['unshare', '-m', 'sh', '-c', script, 'sh'],
    ['doctor', '--platform', 'amd64', '--json'],
  );
  expectExit(result, 0);
  expect(result.codes).toEqual(['disk-low']);
});

test('A platform of another system cannot be emulated', async () => {
  const result = await cliJson(['doctor', '--fix', '--platform', 'windows/amd64']);
  expectExit(result, 3);
  expect(result.codes).toEqual(['platform-not-emulated']);
  expect(handlers()).toEqual([]);
});
