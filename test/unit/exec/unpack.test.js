import { lstatSync, mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import fc from 'fast-check';
import { unpackLayer } from '../../../src/core/clients/rootfs/unpack-tar.ts';
import { Failure } from '../../../src/core/runtime/failure.ts';
import { directoryWith } from '../../support/files.js';

const onPosix = process.platform === 'win32' ? describe.skip : describe;

const entry = (type, name, more) => ({ type, name, link: '', mode: 0o755, sparse: false, content: [], ...more });
const file = (name, text = 'new', mode = 0o644) => entry('file', name, { content: [Buffer.from(text)], mode });
const folder = (name, mode = 0o755) => entry('directory', name, { mode });
const symlink = (name, link) => entry('symlink', name, { link });
const hardlink = (name, link) => entry('hardlink', name, { link });

/** Every path below a directory, with a file's text or a link's target. */
function tree(directory, prefix = '') {
  const describe = (name) => {
    const [path, key] = [`${directory}/${name}`, prefix + name];
    if (lstatSync(path).isDirectory()) return [[key, '/'], ...Object.entries(tree(path, `${key}/`))];
    return [[key, lstatSync(path).isSymbolicLink() ? `-> ${readlinkSync(path)}` : readFileSync(path, 'utf8')]];
  };
  return Object.fromEntries(readdirSync(directory).flatMap(describe));
}

async function unpack(...layers) {
  const root = directoryWith();
  for (const layer of layers) await unpackLayer(root, layer);
  return root;
}

onPosix('Unpacking, which needs POSIX links and modes,', () => {
  test('follows links to folders as the image would see them', async () => {
    const root = await unpack(
      [folder('usr/bin'), symlink('bin', '/usr/bin')],
      [file('./bin/a'), hardlink('b', 'bin/a')],
    );
    expect(tree(root)).toEqual({ usr: '/', 'usr/bin': '/', 'usr/bin/a': 'new', bin: '-> /usr/bin', b: 'new' });
  });

  test('applies whiteouts to lower layers only, wherever they stand', async () => {
    const lower = [file('gone'), file('kept'), file('dir/old'), file('dir/sub/old')];
    const upper = [file('dir/sub/new'), file('dir/.wh..wh..opq'), file('.wh.gone'), file('own'), file('.wh.own')];
    expect(Object.keys(tree(await unpack(lower, upper)))).toEqual(['dir', 'dir/sub', 'dir/sub/new', 'kept', 'own']);
  });

  test('replaces a file without changing its hard links', async () => {
    const root = await unpack([file('a', 'old'), hardlink('b', 'a')], [file('a')]);
    expect(tree(root)).toEqual({ a: 'new', b: 'old' });
  });

  test('drops set-id bits and devices, and keeps folders open to their owner', async () => {
    const root = await unpack([
      file('su', '', 0o4755),
      folder('locked', 0o500),
      file('locked/in'),
      entry('special', 'null'),
    ]);
    expect(['su', 'locked'].map((name) => lstatSync(`${root}/${name}`).mode & 0o7777)).toEqual([0o755, 0o700]);
    expect(readdirSync(root)).toEqual(['locked', 'su']);
  });

  test('ends a loop of links with a clear error', async () => {
    await expect(unpack([symlink('a', 'b'), symlink('b', 'a'), file('a/x')])).rejects.toThrow(
      'Cannot unpack a/x from the image: ELOOP.',
    );
  });

  test('says why it cannot unpack a sparse file', async () => {
    await expect(unpack([{ ...file('var/log/lastlog'), sparse: true }])).rejects.toThrow(
      'Cannot unpack var/log/lastlog from the image: it is stored as a sparse file.',
    );
  });

  test('changes nothing outside the root, whatever the layers hold', async () => {
    // The root is deeper than any of these paths can climb, so that even a failure stays inside the test's folder.
    const top = directoryWith({ '1/2/3/4/5/6/secret': 'kept', '1/2/3/4/5/6/a/secret': 'kept' });
    const outside = `${top}/1/2/3/4/5/6`;
    const root = `${outside}/root`;
    const part = fc.constantFrom('a', 'a', 'b', 'secret', '..', '.');
    const last = fc.oneof(
      part,
      part,
      fc.constantFrom('.wh.a', '.wh.secret', '.wh...', '.wh..', '.wh.', '.wh..wh..opq'),
    );
    const name = fc.tuple(fc.array(part, { maxLength: 1 }), last).map((parts) => parts.flat().join('/'));
    const target = fc.oneof(name, fc.constantFrom(outside, `${outside}/secret`, `${outside}/absent`, '../secret'));
    const anyEntry = fc.oneof(
      name.map((each) => file(each)),
      name.map((each) => folder(each, 0o711)),
      fc.tuple(name, target).map((pair) => symlink(...pair)),
      fc.tuple(name, target).map((pair) => hardlink(...pair)),
    );
    const facts = () => [
      tree(top),
      ['', '/a', '/secret'].map((path) => lstatSync(outside + path).mode),
      lstatSync(`${outside}/secret`).nlink,
    ];
    const before = facts();

    const staysInside = async (layers) => {
      mkdirSync(root);
      for (const layer of layers)
        await unpackLayer(root, layer).catch((thrown) => expect(thrown).toBeInstanceOf(Failure));
      rmSync(root, { recursive: true });
      expect(facts()).toEqual(before);
    };
    const layers = fc.array(fc.array(anyEntry, { minLength: 1, maxLength: 5 }), { minLength: 2, maxLength: 4 });
    await fc.assert(fc.asyncProperty(layers, staysInside), { seed: 4, numRuns: 500 });
  });
});
