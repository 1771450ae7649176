import { randomUUID } from 'node:crypto';
import { chmod, chown, mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Writes beside the file and renames, so that readers see the old file or all of the new one, even on a full disk. */
export async function replaceFile(
  path: string,
  content: Parameters<typeof writeFile>[1],
  { mode, uid, gid }: { mode?: number; uid?: number; gid?: number } = {},
): Promise<void> {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, content, { flag: 'wx', mode });
    if (mode !== undefined) await chmod(draft, mode);
    // Only root may give a file away, and only under sudo is there a need to.
    if (uid !== undefined && gid !== undefined) await chown(draft, uid, gid).catch(() => {});
    await rename(draft, path);
  } catch (thrown) {
    await rm(draft, { force: true }).catch(() => {});
    throw thrown;
  }
}
