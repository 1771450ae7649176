// States that the lab cannot make, on answers written after what those systems print.
import fc from 'fast-check';
import { qemuRule } from '../../../src/core/formats/binfmt/qemu.ts';
import { diagnose } from '../../../src/core/steps/host/diagnose-handler.ts';
import { explainInstallFailure } from '../../../src/core/steps/host/install-failure.ts';
import { installerArguments, nameInstaller } from '../../../src/core/steps/host/installer.ts';
import { prepareHost } from '../../../src/core/steps/host/prepare.ts';
import { planRemedy } from '../../../src/core/steps/host/remedy.ts';
import { parseProbeResults } from '../../../src/core/steps/host/probe-runner.ts';
import { findArchitecture } from '../../../src/core/formats/platform/architectures.ts';
import { parsePlatform, parsePlatforms } from '../../../src/core/formats/platform/parse.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';

const installer = nameInstaller(undefined, 'docker');

function hostOf({ machine = 'amd64', ...daemon } = {}, docker = {}) {
  const facts = { kernel: '6.10.14-linuxkit', platform: parsePlatform(machine), ...daemon };
  return { local: false, docker: { engine: 'docker', ...docker }, daemon: facts };
}

function entryFor(name, changes) {
  return { ...qemuRule(findArchitecture(name), '/usr/bin/qemu', 'POCF'), enabled: true, ...changes };
}

function examine(host, name, outcome, { state = 'enabled', entries = [] } = {}) {
  const probes = { instance: { state, entries }, outcomes: new Map([[name, outcome]]), confined: true };
  const diagnosis = diagnose(host, probes, findArchitecture(name));
  const remedy = planRemedy(host, { ...probes, diagnoses: [diagnosis] }, 'errors');
  return { ...diagnosis, codes: diagnosis.problems.map(({ code }) => code), remedy };
}

test('A kernel before 4.8 is refused, and no installer is run on it', () => {
  const result = examine(hostOf({ kernel: '3.10.0-1160.el7.x86_64' }), 'arm64', { result: 'no-handler' });
  expect(result).toMatchObject({ runs: 'no', codes: ['kernel-too-old'], remedy: undefined });
});

test('Such a kernel still runs what is native to it', () => {
  expect(examine(hostOf({ kernel: '4.4.0' }), '386', { result: 'ran' }).runs).toBe('native');
});

test.each([
  ['arm64', 'arm'],
  ['amd64', '386'],
])('An %s machine that cannot run %s programs gets a handler for them', (machine, name) => {
  const { codes, remedy } = examine(hostOf({ machine }), name, { result: 'no-handler' });
  expect({ codes, remedy }).toMatchObject({ codes: ['handler-missing'], remedy: { install: [{ name }] } });
});

test.each([
  ['ran', '/run/rosetta/rosetta'],
  ['failed', '/run/rosetta/rosetta'],
  ['failed', '/usr/bin/rosetta-wrapper'],
])('On Docker Desktop, Rosetta is left in its place when the probe has %s under %s', (result, interpreter) => {
  const rosetta = entryFor('amd64', { name: interpreter.split('/').at(-1), interpreter });
  const entries = [rosetta, entryFor('amd64', { name: 'x86_64' })];
  expect(examine(hostOf({ machine: 'arm64' }), 'amd64', { result }, { entries })).toMatchObject({
    runs: 'emulated',
    handler: rosetta,
    remedy: undefined,
  });
});

test("WSL2's own handler for Windows programs is neither counted nor removed", () => {
  const entries = [{ name: 'WSLInterop', enabled: true, interpreter: '/init', flags: 'PF', offset: 0, magic: '4d5a' }];
  const host = hostOf({ kernel: '5.15.153.1-microsoft-standard-WSL2' });
  expect(examine(host, 'arm64', { result: 'no-handler' }, { entries })).toMatchObject({
    codes: ['handler-missing'],
    remedy: { remove: [], enable: [] },
  });
});

test('A kernel without binfmt_misc is told to load it, on the right machine', () => {
  const { problems } = examine(hostOf(), 'arm64', { result: 'no-handler' }, { state: 'absent' });
  expect(problems).toMatchObject([{ code: 'binfmt-absent', fix: expect.stringMatching(/modprobe.*daemon's machine/) }]);
});

test('No installer is run under a rootless daemon, where it would hide the handlers that work', () => {
  expect(examine(hostOf({ rootless: true }), 'arm64', { result: 'no-handler' }).remedy).toBeUndefined();
});

test('Under userns-remap, the installer asks for the real user namespace', () => {
  const args = installerArguments(hostOf({ remapsUsers: true }), installer, [findArchitecture('arm64')], []);
  expect(args.join(' ')).toMatch(/^--privileged --userns host /);
});

test("A node's fix is aimed at that node", () => {
  const { problems } = examine(hostOf({}, { endpoint: 'ssh://me@builder' }), 'arm64', { result: 'no-handler' });
  expect(problems[0].fix).toContain('env DOCKER_HOST=ssh://me@builder multiarch-build doctor --fix');
});

test.each([
  [
    0,
    'error: no such device\ncannot mount binfmt_misc filesystem at /proc/sys/fs/binfmt_misc\nmain.run',
    'binfmt-absent',
  ],
  [
    0,
    'error: operation not permitted\ncannot mount binfmt_misc filesystem at /proc/sys/fs/binfmt_misc',
    'installer-not-permitted',
  ],
  [0, 'error: cannot mount binfmt_misc filesystem at /proc/sys/fs/binfmt_misc: no such device', 'binfmt-absent'],
  [1, 'mount: permission denied (are you root?)', 'installer-not-permitted'],
  [125, 'docker: Error response from daemon: authorization denied by plugin pipelines', 'installer-not-permitted'],
  [0, 'installing: arm64 cannot register "/usr/bin/qemu-aarch64" to register: invalid argument', 'installer-failed'],
  [0, 'uninstalling: qemu-aarch64 not found\ninstalling: arm64 OK', 'handlers-vanish'],
])('An installer that exits %i saying %j is explained as %s', (exitCode, stderr, code) => {
  expect(explainInstallFailure(hostOf(), installer, { state: 'unmounted' }, { exitCode, stderr }).code).toBe(code);
});

test('A build that runs only native code asks the daemon nothing', async () => {
  const result = await prepareHost(createRuntime(), hostOf(), { platforms: parsePlatforms('amd64,amd64/v3') });
  expect(result).toMatchObject({ changed: false, commands: [], platforms: [{ runs: 'native' }, { runs: 'native' }] });
});

test("An installer's name cannot be an option of docker run", () => {
  expect(() => nameInstaller('--volume=/:/host', 'docker')).toThrow('is not an image reference');
});

test("The probe runner's report is read whatever the emulators print, and never when it is cut short", () => {
  const arm64 = [findArchitecture('arm64')];
  const reads = (noise, share) => {
    const output = `\0\0/output/arm64\0:${noise}\0\0/status/arm64\0:2a00\0\0/version/arm64\0:${noise}\0\0/end\0:`;
    expect(parseProbeResults(output, arm64).outcomes.get('arm64').result).toBe('ran');
    expect(parseProbeResults(output.slice(0, Math.floor(output.length * share)), arm64)).toBeUndefined();
  };
  fc.assert(fc.property(fc.string({ unit: 'binary' }), fc.double({ min: 0, max: 0.99, noNaN: true }), reads), {
    seed: 4,
  });
});
