import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { directoryWith } from '../../support/files.js';
import { blobPath, digestOf, layoutOf, makeImage, tarOf } from '../../support/image.js';
import { elfFor, shellRoot } from '../../support/made-programs.js';
import { verifyAlone } from '../../support/verify.js';

const entry = (platform, built = platform) => ({
  platform,
  layers: [shellRoot(platform), { app: elfFor(built) }],
  steps: ['ADD root.tar /', 'COPY app / # buildkit'],
  config: { Entrypoint: ['/app'] },
});
const right = await makeImage([entry('amd64'), entry('arm64')]);
const wrong = await makeImage([entry('amd64'), entry('arm64', 'amd64')]);
const layout = (...args) => directoryWith(layoutOf(...args));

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

  test('is read from an archive of a Docker before 25, which has no manifest', async () => {
    const layer = await tarOf({ 'bin/app': elfFor('amd64') });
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
