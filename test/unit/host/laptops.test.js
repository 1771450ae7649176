// Docker Desktop, macOS and old kernels, on answers written after theirs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { emulatorRule, findEmulator } from '../../../src/core/clients/binfmt/emulator.ts';
import { checkBuildx } from '../../../src/core/clients/docker/versions.ts';
import { loadRegistrySettings } from '../../../src/core/clients/registry/registry-settings.ts';
import { findArchitecture } from '../../../src/core/formats/platform/architectures.ts';
import { writeElf } from '../../../src/core/formats/assembler/write-elf.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { proxyOptions } from '../../../src/core/steps/builder/network.ts';
import { directoryWith } from '../../support/files.js';

const runtime = createRuntime({ env: { HOME: directoryWith() } });
const daemonWith = (address) => ({
  address: 'unix:///Users/me/.docker/run/docker.sock',
  ...{ mirrors: [], insecureRegistries: [], insecureCidrs: [] },
  proxy: { http: address, https: address, noProxy: 'hubproxy.docker.internal' },
});

test.each([['http.docker.internal:3128', undefined]])(
  "the proxy %s is the virtual machine's, and never the client's",
  async (address, forBuilder) => {
    const { proxy } = await loadRegistrySettings(runtime, { daemon: daemonWith(address) });
    expect([proxy.http, proxy.https]).toEqual([undefined, undefined]);
    expect(proxyOptions(runtime, daemonWith(address))['env.HTTPS_PROXY']).toBe(forBuilder);
  },
);

test.each([
  ['darwin', 'Docker Desktop', 'Update Docker Desktop'],
  ['darwin', 'Ubuntu 24.04', 'brew install'],
  ['win32', 'Ubuntu 24.04', 'Update Docker Desktop'],
  ['linux', 'Ubuntu 24.04', 'apt-get'],
])('on %s with %s, buildx comes from: %s', (client, system, advice) => {
  expect(checkBuildx({ system, version: '28.0.0' }, client)[0].fix).toContain(advice);
});

(process.platform === 'linux' && process.arch === 'x64' ? describe : describe.skip)('on Linux 5.4', () => {
  const amd64 = findArchitecture('amd64');
  // Each stands for an emulator that runs our probe: it exits with the number of arguments that it would pass on.
  const passingOn = (dropped) =>
    writeElf({ identity: amd64.elf, code: Buffer.from(`5f83ef0${dropped}b83c0000000f05`, 'hex') });

  test.each([
    ["a distribution's QEMU, which is not told of P, goes without it", 1, 'OCF'],
    ["the installer's QEMU, which takes P for granted, gets it", 2, 'POCF'],
  ])('%s', async (_, dropped, flags) => {
    const qemuPath = directoryWith();
    writeFileSync(join(qemuPath, 'qemu-aarch64'), passingOn(dropped), { mode: 0o755 });
    const emulator = await findEmulator(runtime, findArchitecture('arm64'), { qemuPath }, '5.4.0');
    expect(emulatorRule({ ...emulator, version: '10.0.0' }, {}, '5.4.0').flags).toBe(flags);
  });
});
