import { chmodSync, existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { cliUnder, resetBinfmt, NOBODY, registerQemu } from '../../support/host.js';
import { freshRepository, handlers } from '../../support/lab.js';

beforeEach(resetBinfmt);
afterAll(resetBinfmt);

test('Podman installs a handler, and then runs a foreign container', async () => {
  expectExit(await cliJson(['binfmt', 'install', 'arm64', '--engine', 'podman']), 0);
  expect(handlers()).toEqual(['qemu-aarch64']);
  const { stdout } = await execa('podman', ['run', '--rm', '--platform', 'linux/arm64', 'busybox', 'uname', '-m']);
  expect(stdout).toBe('aarch64');
});

test("build works over Podman's Docker socket", async () => {
  // buildx asks for an init program, and the lab has tini in place of catatonit.
  const directory = directoryWith({ 'containers.conf': '[containers]\ninit_path = "/usr/bin/tini-static"\n' });
  const service = execa('podman', ['system', 'service', '--time', '0', `unix://${directory}/podman.sock`], {
    env: { CONTAINERS_CONF_OVERRIDE: `${directory}/containers.conf` },
    reject: false,
  });
  const env = { DOCKER_HOST: `unix://${directory}/podman.sock`, DOCKER_CONFIG: directory, XDG_CACHE_HOME: directory };
  const tag = `${freshRepository()}:1`;
  try {
    while (!existsSync(`${directory}/podman.sock`) && service.exitCode === null) await sleep(50);
    const dockerfile = 'FROM localhost:5000/library/busybox\nRUN uname -m >/machine\n';
    expectExit(await buildText(dockerfile, ['--tag', tag, '--push'], { env }), 0);
  } finally {
    await cliJson(['clean'], { env });
    service.kill();
    await service;
  }
  const run = ['run', '--rm', '--tls-verify=false', '--platform', 'linux/arm64', tag, 'cat', '/machine'];
  expect((await execa('podman', run)).stdout).toBe('aarch64');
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
