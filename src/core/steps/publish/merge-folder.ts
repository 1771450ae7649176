import { chmod, cp, lstat, mkdir, readdir, rename, rm, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../../runtime/failure.ts';

/**
 * Moves what `from` holds into `to`, as buildx writes a local output: folders are merged, and anything else of the same
 * name is replaced, a link too. With `prune`, what only `to` has is deleted.
 */
export async function mergeFolder(from: string, to: string, { prune }: { prune: boolean }): Promise<void> {
  await mkdir(to, { recursive: true });
  const names = new Set(await readdir(from));
  for (const name of names) await place(join(from, name), join(to, name), prune);
  const others = prune ? (await readdir(to)).filter((name) => !names.has(name)) : [];
  for (const name of others) await rm(join(to, name), { recursive: true });
}

async function place(from: string, to: string, prune: boolean): Promise<void> {
  const [entry, existing] = await Promise.all([lstat(from), lstat(to).catch(() => undefined)]);
  if (existing && existing.isDirectory() !== entry.isDirectory()) await rm(to, { recursive: true });
  if (!entry.isDirectory()) return moveFile(from, to);
  // An image may hold folders that their owner cannot write in.
  await chmod(from, 0o700);
  if (existing?.isDirectory()) await chmod(to, existing.mode | 0o700);
  await mergeFolder(from, to, { prune });
  await chmod(to, entry.mode);
  await utimes(to, entry.atime, entry.mtime);
}

async function moveFile(from: string, to: string): Promise<void> {
  try {
    await rename(from, to);
  } catch (thrown) {
    if (errorCode(thrown) !== 'EXDEV') throw thrown;
    // On another file system it is copied beside its place first, so that a full disk leaves no half of a file.
    const copy = `${to}.multiarch-build`;
    await cp(from, copy, { verbatimSymlinks: true, preserveTimestamps: true })
      .then(() => rename(copy, to))
      .finally(() => rm(copy, { force: true }));
  }
}
