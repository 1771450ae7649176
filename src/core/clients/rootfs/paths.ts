import { lstatSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';

/** The kernel's own limit. */
const MOST_LINKS = 40;

/**
 * Where a path leads on this machine when `root` is taken for "/": links are followed, and neither they nor ".."
 * can climb out. What does not exist is taken as it is written. A loop of links throws ELOOP.
 */
export function resolveInRoot(root: string, path: string): string {
  const pending = path.split('/').reverse();
  let reached: string[] = [];
  let links = 0;
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (name === '..') reached.pop();
    if (['', '.', '..'].includes(name)) continue;
    const here = join(root, ...reached, name);
    if (!lstatSync(here, { throwIfNoEntry: false })?.isSymbolicLink()) {
      reached.push(name);
      continue;
    }
    if (++links > MOST_LINKS) throw Object.assign(new Error(`Too many links in ${path}`), { code: 'ELOOP' });
    const target = readlinkSync(here);
    if (target.startsWith('/')) reached = [];
    pending.push(...target.split('/').reverse());
  }
  return join(root, ...reached);
}

/** The same, but undefined where the way is barred. */
export function tryResolveInRoot(root: string, path: string): string | undefined {
  try {
    return resolveInRoot(root, path);
  } catch {
    return undefined;
  }
}

/** True of a directory itself, and not of a link to one. */
export function isRealDirectory(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
