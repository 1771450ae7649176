// Builds a project with and without --accelerate, and compares the two images.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import { cliJson, expectExit } from './cli.js';
import { directoryWith } from './files.js';
import { freshRepository, manifestOf } from './lab.js';

const MAX_KEPT_BYTES = 65_536;

/**
 * Both builds must succeed. `project` is a folder, or the files for one. `ignore` holds patterns of absolute paths.
 *
 * Gives the accelerated build's `report`, its finding `codes`, `read(path, platform)` for the small files that it
 * wrote, and the `differences`: one for each path whose type, content, link, mode or owner differs, and for the config.
 */
export async function compareBuilds(project, { platforms = 'arm64', flags = [], ignore = [] } = {}) {
  const cwd = typeof project === 'string' ? project : directoryWith(project);
  const accelerated = await push(cwd, ['--platform', platforms, '--accelerate', ...flags]);
  const plain = await push(cwd, ['--platform', platforms, ...flags]);

  const differences = [];
  const trees = new Map();
  for (const { platform } of plain.report.platforms) {
    const images = await Promise.all([plain, accelerated].map((build) => imageOf(build, platform)));
    const [expected, actual] = await treesOf(images);
    trees.set(platform, actual);
    for (const path of [...new Set([...expected.keys(), ...actual.keys()])].sort()) {
      const [before, after] = [expected, actual].map((tree) => tree.get(path)?.summary);
      if (before !== after && !ignore.some((pattern) => pattern.test(path)))
        differences.push({ platform, path, plain: before, accelerated: after });
    }
    const [before, after] = images.map(({ config }) => config);
    if (!isDeepStrictEqual(before, after))
      differences.push({ platform, path: 'config', plain: before, accelerated: after });
  }

  const read = (path, platform = plain.report.platforms[0].platform) => trees.get(platform).get(path)?.text;
  return { differences, report: accelerated.report, codes: accelerated.codes, read };
}

async function push(cwd, flags) {
  const repository = freshRepository();
  const result = await cliJson(['build', '--provenance=false', '--push', '-t', repository, ...flags], { cwd });
  expectExit(result, 0);
  return { ...result, repository };
}

async function imageOf({ repository, report }, platform) {
  const { digest } = report.platforms.find((entry) => entry.platform === platform);
  const { config, layers } = await manifestOf(`${repository}@${digest}`);
  const blob = ({ digest }) => fetch(`http://${repository.replace('/', '/v2/')}/blobs/${digest}`);
  return { config: (await (await blob(config)).json()).config, layers, blob };
}

/** The base's layers are the same in both, and too large to read for each test. The last layer is always read. */
function treesOf(images) {
  const [first, second] = images.map(({ layers }) => layers);
  const shared = first.findIndex(({ digest }, index) => digest !== second[index]?.digest || index === first.length - 1);
  return Promise.all(images.map(({ layers, blob }) => treeOf(layers.slice(shared), blob)));
}

/** A deleted file stays in the tree as its whiteout, since it may be one of the base's. */
async function treeOf(layers, blob) {
  const tree = new Map();
  for (const layer of layers) {
    const entries = Readable.fromWeb((await blob(layer)).body)
      .pipe(createGunzip())
      .pipe(extract());
    for await (const entry of entries) {
      const { name, type, mode, uid, gid, linkname } = entry.header;
      const path = posix.resolve('/', name);
      const content = await buffer(entry);
      const deleted = path.replace('/.wh.', '/');
      if (deleted !== path) for (const old of tree.keys()) if (`${old}/`.startsWith(`${deleted}/`)) tree.delete(old);
      const identity = linkname ?? createHash('sha256').update(content).digest('hex').slice(0, 16);
      const text = content.length <= MAX_KEPT_BYTES ? content.toString('latin1') : undefined;
      tree.set(path, { summary: `${type} ${mode.toString(8)} ${uid}:${gid} ${identity}`, text });
    }
  }
  return tree;
}
