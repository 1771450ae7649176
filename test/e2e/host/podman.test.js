import { chmodSync } from 'node:fs';
import { execa } from 'execa';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { cliUnder, makeHostBare, NOBODY, registerQemu } from '../../support/host.js';
import { handlers } from '../../support/lab.js';

beforeEach(makeHostBare);
afterAll(makeHostBare);

test('Podman installs a handler, and then runs a foreign container', async () => {
  // crun refuses hybrid cgroups, and the lab has no nft for Podman's own network.
  const settings = directoryWith({ 'containers.conf': '[containers]\nnetns = "host"\n[engine]\nruntime = "runc"\n' });
  const env = { CONTAINERS_CONF: `${settings}/containers.conf` };
  expectExit(await cliJson(['binfmt', 'install', 'arm64', '--engine', 'podman'], { env }), 0);
  expect(handlers()).toEqual(['qemu-aarch64']);
  const { stdout } = await execa('podman', ['run', '--rm', '--platform', 'linux/arm64', 'busybox', 'uname', '-m'], {
    env,
  });
  expect(stdout).toBe('aarch64');
});

test('Podman is chosen by itself where there is no Docker, and needs no buildx', async () => {
  registerQemu('aarch64');
  const path = directoryWith({ podman: `#!/bin/sh\nPATH=${process.env.PATH} exec podman "$@"\n` });
  const { report } = await cliJson(['doctor'], { env: { PATH: path } });
  expect(report.ok).toBe(true);
  expect(report.checks.map(({ name }) => name)).toEqual(['Podman', 'Kernel', 'binfmt_misc', 'Disk']);
});

test("A rootless Podman is told to ask root, and then uses the machine's handlers", async () => {
  const home = directoryWith();
  chmodSync(home, 0o777);
  const options = { cwd: home, env: { HOME: `${home}/home` } };
  await execa(NOBODY[0], [...NOBODY.slice(1), 'mkdir', options.env.HOME]);
  const doctor = () => cliUnder(NOBODY, ['doctor', '--fix', '--engine', 'podman', '--json'], options);
  try {
    expect((await doctor()).codes).toEqual(['daemon-rootless', 'handler-missing']);
    registerQemu('aarch64');
    expectExit(await doctor(), 0);
  } finally {
    // This ends the process that holds its user namespace open.
    await execa(NOBODY[0], [...NOBODY.slice(1), 'podman', 'system', 'migrate'], options);
  }
});
