import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { CacheMount } from './find.ts';

// Each mount is one tar file, KEY.DIGEST.tar. Tools trust their caches, so half an archive could break a build.
// With the digest in the name, one rename replaces both.

export interface Archive {
  /** Its name in the folder. */
  file: string;
  bytes: number;
}

/** The mount's archive, if the folder has a whole one. Damaged ones are removed. */
export async function findArchive(folder: string, mount: CacheMount): Promise<{ whole?: Archive; damaged: string[] }> {
  const damaged = [];
  for (const file of await filesOf(folder, mount)) {
    const archive = await identify(join(folder, file), mount).catch(() => undefined);
    if (archive?.file === file) return { whole: archive, damaged };
    damaged.push(file);
    await rm(join(folder, file), { force: true }).catch(() => {});
  }
  return { damaged };
}

/** Makes a tar file on the folder's own file system the mount's only archive. */
export async function storeArchive(folder: string, mount: CacheMount, path: string): Promise<Archive> {
  const archive = await identify(path, mount);
  const outdated = (await filesOf(folder, mount)).filter((file) => file !== archive.file);
  await rename(path, join(folder, archive.file));
  for (const file of outdated) await rm(join(folder, file), { force: true });
  return archive;
}

async function identify(path: string, mount: CacheMount): Promise<Archive> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(path, { highWaterMark: 2 ** 20 })) hash.update(chunk as Buffer);
  return { file: `${prefixOf(mount)}${hash.digest('hex').slice(0, 32)}.tar`, bytes: (await stat(path)).size };
}

async function filesOf(folder: string, mount: CacheMount): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  return names.filter((name) => name.startsWith(prefixOf(mount)) && name.endsWith('.tar'));
}

/** An id may hold a build argument, and that may be a secret, so only its hash is shown. */
function prefixOf({ key }: CacheMount): string {
  return `${createHash('sha256').update(key).digest('hex').slice(0, 16)}.`;
}
