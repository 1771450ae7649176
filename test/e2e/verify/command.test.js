import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import { directoryWith } from '../../support/files.js';
import { blobPath, digestOf, layoutOf, makeImage, pushImage, tarOf } from '../../support/image.js';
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
  const codesOf = async (entries, platforms, options) =>
    (await verifyAlone(layout(await makeImage(entries, options)), { platforms, verify: 'manifest' })).codes;
  const [amd64, arm64] = [{ platform: 'amd64' }, { platform: 'arm64/v8' }];

  test.each([
    ['exactly what was asked for', [amd64, arm64], []],
    ['an attestation', [amd64, arm64, { platform: 'unknown' }], []],
    ['a platform too few', [amd64], ['platform-missing']],
    ['a platform too many', [amd64, arm64, { platform: 's390x' }], ['platform-unexpected']],
    ['a platform twice, in two spellings', [amd64, arm64, { platform: 'arm64' }], ['platform-duplicate']],
    ['a label that its config contradicts', [amd64, { platform: 'amd64', label: 'arm64' }], ['platform-mislabelled']],
  ])('has %s', async (_, entries, expected) => {
    expect(await codesOf(entries, ['amd64,arm64'])).toEqual(expected);
  });

  test("a variant's label must agree with a config that gives one", async () => {
    expect(await codesOf([{ platform: 'arm/v7', label: 'arm/v6' }])).toEqual(['platform-mislabelled']);
    expect(await codesOf([{ platform: 'arm', label: 'arm/v6' }])).toEqual([]);
  });

  test('lists no image', async () => {
    expect(await codesOf([{ platform: 'unknown' }])).toEqual(['image-invalid']);
  });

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

describe('a local image', () => {
  const named = (descriptor, name) => ({ ...descriptor, annotations: { 'org.opencontainers.image.ref.name': name } });
  const fileWith = (name, bytes) => `${directoryWith({ [name]: bytes })}/${name}`;

  test.each([
    ['a layout', () => layout(wrong)],
    ["a layout in buildx's spelling", () => `oci-layout://${layout(wrong)}`],
    ['a layout that lists the platforms itself', () => layout(wrong, wrong.manifests)],
    [
      'such a layout with a tag on each',
      () =>
        layout(
          wrong,
          wrong.manifests.map((each) => named(each, 'v1')),
        ),
    ],
    ['an archive', async () => fileWith('my image.tar', await tarOf(layoutOf(wrong)))],
    ['a compressed archive', async () => fileWith('image.tgz', gzipSync(await tarOf(layoutOf(wrong)), { level: 1 }))],
  ])('is read from %s', async (_, make) => {
    expect((await verifyAlone(await make())).summary).toEqual(['error foreign-entrypoint /app']);
  });

  test('is read from what docker save writes', async () => {
    const [name, path] = [await pushImage(wrong, freshRepository()), `${directoryWith()}/saved.tar`];
    await docker('pull', '--platform', 'arm64', name);
    await docker('save', '--output', path, name);
    await docker('rmi', name);
    expect((await verifyAlone(path, { platforms: ['arm64'] })).codes).toEqual(['foreign-entrypoint']);
  });

  test('is read from an archive of a Docker before 25, which has no manifest', async () => {
    const layer = await tarOf({ 'bin/app': await busybox('amd64') });
    const archive = await tarOf({
      'a/layer.tar': layer,
      'c.json': JSON.stringify({ os: 'linux', architecture: 'arm64', rootfs: { diff_ids: [digestOf(layer)] } }),
      'manifest.json': JSON.stringify([{ Config: 'c.json', RepoTags: ['app:1'], Layers: ['a/layer.tar'] }]),
    });
    expect((await verifyAlone(fileWith('old.tar', archive))).codes).toEqual(['foreign-program']);
  });

  test('is chosen by name from a layout of several', async () => {
    const both = { blobs: new Map([...right.blobs, ...wrong.blobs]) };
    const path = layout(both, [named(right.top, 'good'), named(wrong.top, 'bad')]);
    expect(await verifyAlone(path)).toMatchObject({
      exitCode: 2,
      findings: [{ fix: expect.stringContaining('good, bad') }],
    });
    expect((await verifyAlone(`${path}:good`)).exitCode).toBe(0);
    expect((await verifyAlone(`${path}@${wrong.top.digest}`)).exitCode).toBe(4);
  });

  test('is held to the label that its layout gives a bare manifest', async () => {
    const image = await makeImage([{ platform: 'amd64', label: 'arm64' }], { bare: true });
    expect((await verifyAlone(layout(image))).codes).toEqual(['platform-mislabelled']);
  });

  test('fails when a child is missing', async () => {
    const files = layoutOf(right);
    delete files[blobPath(right.manifests[1].digest)];
    expect(await verifyAlone(directoryWith(files))).toMatchObject({ exitCode: 4, codes: ['content-missing'] });
  });

  test('that is absent, or no image, is bad usage', async () => {
    const directory = directoryWith();
    writeFileSync(`${directory}/notes.tar`, 'not an archive');
    for (const path of [directory, `${directory}/notes.tar`, `${directory}/absent.tar`]) {
      expect(await verifyAlone(path)).toMatchObject({ exitCode: 2, codes: ['image-source-invalid'] });
    }
  });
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
      const entries = [await entry('amd64'), await entry('arm64')].map((each) => ({ ...each, compression: 'zstd' }));
      const env = { DOCKER_HOST: daemon.socket };
      expectExit(await cli(['verify', layout(await makeImage(entries)), '--smoke', 'uname -m'], { env }), 0);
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
