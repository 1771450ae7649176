import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { layersOf, layoutOf, makeImage, pushImage } from '../../support/image.js';
import { docker, freshRepository, removeHandlers } from '../../support/lab.js';
import { busybox, busyboxRoot } from '../../support/programs.js';
import { verifyAlone } from '../../support/verify.js';

const entry = async (platform, built = platform) => ({
  platform,
  layers: [await busyboxRoot(platform), { app: await busybox(built) }],
  steps: ['ADD root.tar /', 'COPY app / # buildkit'],
  config: { Entrypoint: ['/app'] },
});
const right = await makeImage([await entry('amd64'), await entry('arm64')]);
const wrong = await makeImage([await entry('amd64'), await entry('arm64', 'amd64')]);
const layout = (...args) => directoryWith(layoutOf(...args));

test.each(['debian', 'golang', 'node', 'python'])("the lab's %s image passes with no warning", async (name) => {
  const report = await verifyAlone(`localhost:5000/library/${name}`, { strict: true });
  expect(report).toMatchObject({ ok: true, findings: [], platforms: { length: name === 'node' ? 2 : 3 } });
});

test('a right image in a registry is read through imagetools too, and reported with its digests', async () => {
  const result = await cliJson(['verify', await pushImage(right, freshRepository()), '--platform', 'x64,aarch64']);
  expectExit(result, 0);
  expect(result.report).toMatchObject({
    digest: right.top.digest,
    platforms: right.manifests.map(({ digest, platform }) => ({ digest, platform: `linux/${platform.architecture}` })),
    findings: [],
  });
});

test('a wrong image exits 4 and tells a person what is wrong, and each way of allowing it works', async () => {
  const name = await pushImage(wrong, freshRepository());
  const result = await cli(['verify', name]);
  expectExit(result, 4);
  expect(result.stderr).toMatch(/The entrypoint runs \/app, an amd64 program, which linux\/arm64 cannot run/);
  expect(result.stderr).toContain('COPY app /');
  const excuses = [
    ['--allow-foreign', '/app'],
    ['--verify', 'manifest'],
    ['--platform', 'amd64', '--ignore-others'],
  ];
  for (const flags of excuses) expectExit(await cli(['verify', name, ...flags]), 0);
});

test("a name on Docker Hub is read from the daemon's mirror", async () => {
  const result = await cliJson(['verify', 'busybox', '--strict']);
  expectExit(result, 0);
  expect(result.report.platforms).toHaveLength(8);
});

describe('the manifest list', () => {
  test.each(['oci', 'docker'])('may have %s media types, or be a bare manifest', async (format) => {
    for (const bare of [false, true]) {
      const name = await pushImage(
        await makeImage([await entry('arm64', 'amd64')], { format, bare }),
        freshRepository(),
      );
      expect((await verifyAlone(name, { platforms: ['arm64'] })).codes).toEqual(['foreign-entrypoint']);
    }
  });

  test('fails when a child is gone, even under --verify manifest', async () => {
    const name = await pushImage(right, freshRepository());
    await fetch(`http://${name.replace('/', '/v2/')}/manifests/${right.manifests[1].digest}`, { method: 'DELETE' });
    const { exitCode, findings } = await verifyAlone(name, { verify: 'manifest' });
    expect({ exitCode, findings }).toMatchObject({
      exitCode: 4,
      findings: [{ code: 'registry-not-found', platform: 'linux/arm64' }],
    });
  });
});

test('an image is read from what docker save writes', async () => {
  const [name, path] = [await pushImage(wrong, freshRepository()), `${directoryWith()}/saved.tar`];
  await docker('pull', '--platform', 'arm64', name);
  await docker('save', '--output', path, name);
  await docker('rmi', name);
  expect((await verifyAlone(path, { platforms: ['arm64'] })).codes).toEqual(['foreign-entrypoint']);
});

test('the cache lets a rebuild download only its new layer, and keeps no verdict', async () => {
  const env = { XDG_CACHE_HOME: directoryWith() };
  const foreign = { 'bin/tool': await busybox('amd64') };
  const imageOf = (...layers) => makeImage([{ platform: 'arm64', layers }]);
  const proxy = await startFaultProxy();
  const rebuilt = await imageOf(foreign, { 'new.txt': 'new' });
  const check = async (image, request) =>
    verifyAlone((await pushImage(image, freshRepository())).replace('localhost:5000', proxy.host), {
      env,
      ...request,
    });
  expect((await check(await imageOf(foreign), { allowForeign: ['tool'] })).ok).toBe(true);
  expect(await check(rebuilt)).toMatchObject({ exitCode: 4, codes: ['foreign-program'] });
  const downloads = (digest) => proxy.requests.filter(({ method, path }) => method === 'GET' && path.endsWith(digest));
  expect(layersOf(rebuilt).map((digest) => downloads(digest).length)).toEqual([1, 1]);
  expect(statSync(`${env.XDG_CACHE_HOME}/multiarch-build/layers`).mode & 0o777).toBe(0o700);
});

describe('--smoke', () => {
  test('runs in each platform from a host with no handlers, fails on one, and leaves no image', async () => {
    removeHandlers();
    const result = await cliJson(['verify', layout(right), '--smoke', 'uname -m; [ $(uname -m) = x86_64 ]']);
    expectExit(result, 4);
    const errors = result.report.findings.filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ code: 'smoke-failed', platform: 'linux/arm64', output: 'aarch64' }]);
    expect(await docker('images', '--quiet', '--filter', 'label=multiarch-build.smoke')).toBe('');
  });

  test('leaves no container and no image when it is interrupted', async () => {
    const ours = ['--quiet', '--filter', 'label=multiarch-build.smoke'];
    const child = cli(['verify', layout(await makeImage([await entry('amd64')])), '--smoke', 'busybox sleep 100']);
    while (child.exitCode === null && !(await docker('ps', ...ours))) await sleep(100);
    child.kill('SIGINT');
    expectExit(await child, 130);
    expect([await docker('ps', '--all', ...ours), await docker('images', ...ours)]).toEqual(['', '']);
  });

  test('works on the containerd image store, with layers of zstd', async () => {
    const daemon = await startDaemon(31, { features: { 'containerd-snapshotter': true } });
    try {
      const entries = [await entry('amd64'), await entry('arm64')].map((each) => ({
        ...each,
        compression: 'zstd',
        config: { Cmd: ['uname'] },
      }));
      const env = { DOCKER_HOST: daemon.socket };
      const alsoRun = ['--start', '--test', 'docker run --rm $MULTIARCH_IMAGE'];
      expectExit(
        await cli(['verify', layout(await makeImage(entries)), '--smoke', 'uname -m', ...alsoRun], { env }),
        0,
      );
      expect(await daemon.docker('images', '--quiet', '--filter', 'label=multiarch-build.smoke')).toBe('');
    } finally {
      await daemon.stop();
    }
  });

  test('runs a plain command in an image with no shell', async () => {
    const image = await makeImage([{ platform: 'amd64', layers: [{ 'bin/test': await busybox('amd64') }] }]);
    const name = await pushImage(image, freshRepository());
    expectExit(await cli(['verify', name, '--smoke', `/bin/test "a b" = 'a b'`]), 0);
  });
});
