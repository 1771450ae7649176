import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { inspectDaemon } from '../../../src/core/clients/docker/daemon.ts';
import { checkVersions, isOlder, supports } from '../../../src/core/clients/docker/versions.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';

const recorded = JSON.parse(readFileSync(new URL('fixtures/info-26.json', import.meta.url), 'utf8'));

/** The recorded answer of Docker 26 with some fields changed, or a `result` that is no answer at all. */
function inspect(changes, { env, result } = {}) {
  const stdout = result ? '' : JSON.stringify({ ...recorded, ...changes });
  const docker = { engine: 'docker', run: () => Promise.resolve({ stdout, stderr: '', ...result }) };
  return inspectDaemon(createRuntime({ env: { DOCKER_CONFIG: directoryWith(), ...env } }), docker);
}

const withBuildx = (plugin) => ({ ClientInfo: { Plugins: plugin ? [{ Name: 'buildx', ...plugin }] : [] } });

test('One answer describes the daemon and the client', async () => {
  expect(await inspect({})).toMatchObject({
    engine: 'docker',
    context: 'default',
    version: '26.1.5+dfsg1',
    buildxVersion: recorded.ClientInfo.Plugins[0].Version.slice(1),
    platform: { os: 'linux', architecture: 'amd64' },
    imageStore: 'classic',
    rootless: false,
    mirrors: ['http://localhost:5000/'],
    insecureCidrs: ['127.0.0.0/8'],
  });
});

test('Docker Desktop is found through its context, whose file may have a byte-order mark', async () => {
  const id = createHash('sha256').update('desktop-linux').digest('hex');
  const meta = { Endpoints: { docker: { Host: 'unix:///Users/me/.docker/run/docker.sock' } } };
  const env = {
    DOCKER_CONFIG: directoryWith({ [`contexts/meta/${id}/meta.json`]: `\uFEFF${JSON.stringify(meta)}\r\n` }),
  };
  const desktop = {
    Architecture: 'aarch64',
    DriverStatus: [['driver-type', 'io.containerd.snapshotter.v1']],
    ClientInfo: { Context: 'desktop-linux', Plugins: [{ Name: 'buildx', Version: 'v0.21.1-desktop.2' }] },
  };
  const daemon = await inspect(desktop, { env });
  expect(daemon).toMatchObject({
    address: meta.Endpoints.docker.Host,
    imageStore: 'containerd',
    platform: { architecture: 'arm64' },
  });
  expect(supports(daemon, 'ghaCacheV2')).toBe(true);
});

test('Rootless and remapping daemons are told apart', async () => {
  expect(await inspect({ SecurityOptions: ['name=rootless'] })).toMatchObject({ rootless: true, remapsUsers: false });
  expect(await inspect({ SecurityOptions: ['name=userns'] })).toMatchObject({ rootless: false, remapsUsers: true });
});

test.each([
  [
    'unix:///run/user/1000/docker.sock',
    'failed to connect to the docker API',
    'docker-daemon-down',
    /systemctl --user|Desktop/,
  ],
  ['unix:///Users/me/.colima/default/docker.sock', 'Cannot connect', 'docker-daemon-down', /colima start/],
  ['ssh://me@builder', 'me@builder: Permission denied (publickey).', 'docker-daemon-down', /ssh ssh:\/\/me@builder/],
  ['tcp://docker:2376', 'x509: certificate signed by unknown authority', 'docker-daemon-down', /DOCKER_CERT_PATH/],
  [
    'npipe:////./pipe/docker_engine',
    'open //./pipe/docker_engine: Access is denied.',
    'docker-permission-denied',
    /docker-users/,
  ],
])('A client that cannot reach %s gets the fix for that kind of address', async (address, stderr, code, fix) => {
  await expect(inspect({}, { env: { DOCKER_HOST: address }, result: { stderr } })).rejects.toMatchObject({
    exitCode: 3,
    findings: [{ code, fix: expect.stringMatching(fix) }],
  });
});

test.each([
  ['Docker 18.09', { ServerVersion: '18.09.7' }, ['docker-too-old']],
  ['Docker 1.13', { ServerVersion: '1.13.1' }, ['docker-too-old']],
  ["Podman's socket", { ServerVersion: '5.4.2' }, []],
  ['Docker 19.03 with buildx', { ServerVersion: '19.03.15' }, []],
  ['Docker 19.03 without its switch', { ServerVersion: '19.03.15', ...withBuildx() }, ['buildx-needs-experimental']],
  [
    'a hidden plugin',
    withBuildx({ Err: 'plugin candidate "buildx": requires experimental CLI' }),
    ['buildx-needs-experimental'],
  ],
  ['a plugin that does not start', withBuildx({ Err: 'failed to fetch metadata' }), ['buildx-missing']],
  ['buildx 0.12', withBuildx({ Version: 'v0.12.1' }), ['buildx-too-old']],
  ["Debian's buildx 0.13", withBuildx({ Version: '0.13.1+ds1' }), []],
  ['builds from source', { ServerVersion: 'dev', ...withBuildx({ Version: 'v0.0.0+unknown' }) }, []],
])('Versions are judged for %s', async (_, changes, codes) => {
  expect(checkVersions(await inspect(changes)).map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['4.15.0-55-generic', false],
  ['5.15.153.1-microsoft-standard-WSL2', false],
  ['4.10', false],
  ['4.8.0-rc1', false],
  ['6.6.31+rpt-rpi-v8', false],
  ['3.10.0-1160.el7.x86_64', true],
  ['4.4.0-19041-Microsoft', true],
  ['4.7', true],
])('The kernel %s is older than 4.8: %s', (kernel, older) => {
  expect(isOlder(kernel, '4.8')).toBe(older);
});
