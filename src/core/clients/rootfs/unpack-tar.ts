import * as fs from 'node:fs';
import { basename, dirname, join, posix, relative, sep } from 'node:path';
import type { LayerEntry } from '../../formats/tar/layer.ts';
import { errorCode, Failure, refusal } from '../../runtime/failure.ts';
import { isRealDirectory, resolveInRoot, tryResolveInRoot } from './paths.ts';

const WHITEOUT = '.wh.';
const OPAQUE = '.wh..wh..opq';
const SPARSE = 'ESPARSE';

/**
 * Lays one layer over `root`. Every path is resolved inside the root first, and whatever is in an entry's way is
 * removed instead of opened, so that no name or link can lead a write elsewhere. Calls are synchronous because a
 * layer holds many small files, and nothing else is waiting.
 */
export async function unpackLayer(root: string, entries: AsyncIterable<LayerEntry>): Promise<void> {
  // Whiteouts concern lower layers only, wherever they stand in this one.
  const written = new Set<string>();
  for await (const entry of entries) {
    try {
      const path = locate(root, entry.name);
      if (path === root) continue;
      if (basename(path).startsWith(WHITEOUT)) applyWhiteout(path, written);
      else await create(root, path, entry);
      for (let each = path; each !== root && !written.has(each); each = dirname(each)) written.add(each);
    } catch (thrown) {
      if (thrown instanceof Failure || !errorCode(thrown)) throw thrown;
      throw cannotUnpack(entry, thrown);
    }
  }
}

/** Unpacks a build context. Unlike a layer it has no whiteouts, and the build sees its modes and times. */
export async function unpackArchive(root: string, entries: AsyncIterable<LayerEntry>): Promise<void> {
  fs.mkdirSync(root, { recursive: true });
  const written = new Map<string, LayerEntry>();
  for await (const entry of entries) {
    const path = locate(root, entry.name);
    if (path === root) continue;
    await create(root, path, entry);
    written.set(path, entry);
  }
  // Last of all, since writing in a folder changes its time.
  for (const [path, { type, mode, modified }] of written) {
    const isInPlace = tryResolveInRoot(root, relative(root, path).replaceAll(sep, '/')) === path && fs.existsSync(path);
    if (!isInPlace || (type !== 'file' && type !== 'directory')) continue;
    fs.chmodSync(path, mode | (type === 'file' ? 0o400 : 0o700));
    fs.utimesSync(path, modified, modified);
  }
}

/** Links are followed in all but the last part. */
function locate(root: string, name: string): string {
  const clean = posix.resolve('/', name);
  if (posix.basename(clean).includes(sep)) throw new Error(`${name} is not a valid name here`);
  return join(resolveInRoot(root, posix.dirname(clean)), posix.basename(clean));
}

function applyWhiteout(path: string, written: ReadonlySet<string>): void {
  const [directory, name] = [dirname(path), basename(path)];
  const removeLower = (target: string): void => {
    if (!written.has(target)) remove(target);
    else removeLowerIn(target);
  };
  const removeLowerIn = (folder: string): void => {
    if (isRealDirectory(folder)) for (const child of fs.readdirSync(folder)) removeLower(join(folder, child));
  };
  const hidden = name.slice(WHITEOUT.length);
  if (name === OPAQUE) removeLowerIn(directory);
  else if (!['', '.', '..'].includes(hidden)) removeLower(join(directory, hidden));
}

async function create(root: string, path: string, entry: LayerEntry): Promise<void> {
  if (entry.sparse) throw Object.assign(new Error(`${entry.name} is a sparse file`), { code: SPARSE });
  const original = entry.type === 'hardlink' ? locate(root, entry.link) : undefined;
  if (original === path) return;
  fs.mkdirSync(dirname(path), { recursive: true });
  if (entry.type !== 'directory' || !isRealDirectory(path)) remove(path);

  // Set-id bits are dropped, devices are left out, and folders stay open to their owner, who must be able to clean up.
  if (entry.type === 'directory') {
    fs.mkdirSync(path, { recursive: true });
    fs.chmodSync(path, (entry.mode & 0o1777) | 0o700);
  } else if (entry.type === 'symlink') fs.symlinkSync(entry.link, path);
  else if (original) fs.linkSync(original, path);
  else if (entry.type === 'file') await writeContent(path, entry);
}

async function writeContent(path: string, { content, mode }: LayerEntry): Promise<void> {
  const file = fs.openSync(path, 'wx');
  try {
    for await (const piece of content) fs.writeFileSync(file, piece);
    fs.fchmodSync(file, (mode & 0o777) | 0o400);
  } finally {
    fs.closeSync(file);
  }
}

/** Never follows a link, not even a dangling one. */
export function remove(path: string): void {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) fs.rmSync(path, { recursive: true });
  else if (stats) fs.unlinkSync(path);
}

function cannotUnpack({ name }: LayerEntry, cause: unknown): Failure {
  const reason = errorCode(cause) === SPARSE ? 'it is stored as a sparse file' : errorCode(cause);
  return refusal(
    {
      code: 'exec-unpack-failed',
      message: `Cannot unpack ${name} from the image: ${reason}.`,
      fix:
        reason === 'ENOSPC'
          ? 'Free some disk, or point XDG_CACHE_HOME at a larger one.'
          : 'Check the image with `multiarch-build verify`, or export it with Docker and use `--rootfs`.',
      path: name,
    },
    { cause },
  );
}
