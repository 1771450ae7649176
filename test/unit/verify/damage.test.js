import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import {
  blobPath,
  COMPRESSIONS,
  hardlink,
  layersOf,
  layoutOf,
  makeImage,
  symlink,
  tarOf,
} from '../../support/image.js';
import { elfFor } from '../../support/made-programs.js';
import { verifyAlone, verifyPlatform } from '../../support/verify.js';

// Damage to the middle of a layer must fall within the program.
const [native, foreign] = ['arm64', 'amd64'].map((platform) => ({
  'bin/tool': elfFor(platform, { trailer: randomBytes(2 ** 16) }),
}));
const CORRUPT = { exitCode: 4, codes: ['content-corrupt'] };
const halved = (bytes) => bytes.subarray(0, bytes.length >> 1);
const flipped = (bytes, at = bytes.length >> 1) => Buffer.from(bytes).fill(bytes[at] ^ 0xff, at, at + 1);

describe.each(COMPRESSIONS)('a layer with compression %s', (compression) => {
  const entry = { platform: 'arm64', compression, layers: [native] };

  test.each([
    ['truncated', halved],
    ['corrupt', flipped],
  ])('fails when it is %s, before or after its digest was taken', async (_, tamper) => {
    expect(await verifyPlatform({ ...entry, tamper })).toMatchObject(CORRUPT);
    const image = await makeImage([entry]);
    const [files, path] = [layoutOf(image), blobPath(layersOf(image)[0])];
    expect(await verifyAlone(directoryWith({ ...files, [path]: tamper(files[path]) }))).toMatchObject(CORRUPT);
  });
});

test("padding after a layer's gzip data is accepted, and held to the digest too", async () => {
  const tamper = (bytes) => Buffer.concat([bytes, Buffer.alloc(4e6)]);
  const image = await makeImage([{ platform: 'arm64', layers: [native], tamper }]);
  const [files, path] = [layoutOf(image), blobPath(layersOf(image)[0])];
  expect((await verifyAlone(directoryWith(files))).ok).toBe(true);
  const damaged = flipped(files[path], files[path].length - 1);
  expect(await verifyAlone(directoryWith({ ...files, [path]: damaged }))).toMatchObject(CORRUPT);
});

test.each([
  ['an archive that ends within a file', async () => halved(await tarOf(native)), 'content-corrupt'],
  ['something other than an archive', () => Buffer.alloc(2048, 'text'), 'content-corrupt'],
  ['a write into a loop of links', () => ({ a: symlink('b'), b: symlink('a'), 'a/file': '' }), 'image-invalid'],
  ['a hard link to nothing', () => ({ a: hardlink('b') }), 'image-invalid'],
  ['a path that is too long', () => ({ ['a/'.repeat(3000)]: symlink('b') }), 'limit-exceeded'],
  ['a loop of links on PATH', () => ({ 'bin/a': symlink('b'), 'bin/b': symlink('a') }), 'link-loop'],
])('a layer with sound digests fails for %s', async (_, layer, code) => {
  const report = await verifyPlatform({ platform: 'arm64', layers: [await layer()], config: { Cmd: ['a'] } });
  expect(report).toMatchObject({ exitCode: 4, codes: [code] });
});

test('a truncated archive and an oversized index fail', async () => {
  const files = layoutOf(await makeImage([{ platform: 'arm64', layers: [native] }]));
  const directory = directoryWith({ 'cut.tar': halved(await tarOf(files)) });
  expect(await verifyAlone(`${directory}/cut.tar`)).toMatchObject(CORRUPT);
  const padded = directoryWith({ ...files, 'index.json': files['index.json'].padEnd(5e6) });
  expect(await verifyAlone(padded)).toMatchObject({ exitCode: 4, codes: ['limit-exceeded'] });
});

describe('the cache', () => {
  const WRONG = { exitCode: 4, codes: ['foreign-program'] };
  const imageOf = (...layers) => makeImage([{ platform: 'arm64', layers }]);
  let env, directory;
  beforeEach(() => {
    env = { XDG_CACHE_HOME: directoryWith() };
    directory = `${env.XDG_CACHE_HOME}/multiarch-build/layers`;
  });

  test('does not vouch for a layer that has since been damaged or lost', async () => {
    const image = await imageOf(native);
    const layout = directoryWith(layoutOf(image));
    const path = `${layout}/${blobPath(layersOf(image)[0])}`;
    expect((await verifyAlone(layout, { env })).ok).toBe(true);
    writeFileSync(path, flipped(readFileSync(path)));
    expect(await verifyAlone(layout, { env })).toMatchObject(CORRUPT);
    rmSync(path);
    expect((await verifyAlone(layout, { env })).codes).toEqual(['content-missing']);
  });

  test.each([
    ['emptied', () => ''],
    ['truncated', halved],
    ['made to lie', (bytes) => String(bytes).replace('amd64', 'arm64')],
  ])('is mended when an entry is %s', async (_, damage) => {
    const layout = directoryWith(layoutOf(await imageOf(foreign)));
    await verifyAlone(layout, { env });
    const entry = `${directory}/${readdirSync(directory)[0]}`;
    writeFileSync(entry, damage(readFileSync(entry)));
    for (const cached of [0, 1]) {
      const said = [`Examined 1 layer, ${cached} from the cache`];
      expect(await verifyAlone(layout, { env })).toMatchObject({ ...WRONG, said });
    }
  });

  test('is done without when it cannot be written', async () => {
    writeFileSync(`${env.XDG_CACHE_HOME}/multiarch-build`, '');
    expect(await verifyAlone(directoryWith(layoutOf(await imageOf(foreign))), { env })).toMatchObject(WRONG);
  });

  test('is shared by runs that start at once', async () => {
    const layout = directoryWith(layoutOf(await imageOf(native, foreign)));
    const runs = await Promise.all([1, 2, 3, 4].map(() => cli(['verify', layout], { env })));
    for (const run of runs) expectExit(run, 4);
    expect(readdirSync(directory)).toHaveLength(2);
    expect((await verifyAlone(layout, { env })).said).toEqual(['Examined 2 layers, 2 from the cache']);
  });
});
