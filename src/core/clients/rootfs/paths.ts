import { lstatSync, readlinkSync } from 'node:fs';
import { join, sep } from 'node:path';
import { followLinks } from '../../formats/symlinks.ts';

/**
 * Where a path leads on this machine when `root` is taken for "/": links are followed, and neither they nor ".."
 * can climb out. What does not exist is taken as it is written. A loop of links throws ELOOP.
 */
export function resolveInRoot(root: string, path: string): string {
  const found = followLinks({ type: 'directory', place: root }, path, (parent, name) => {
    const place = join(parent.place, name);
    // On Windows, a name with backslashes can still climb.
    if (name.includes(sep)) throw Object.assign(new Error(`${path} is not a valid name here`), { code: 'EINVAL' });
    return lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()
      ? ({ type: 'symlink', target: readlinkSync(place) } as const)
      : ({ type: 'directory', place } as const);
  });
  if (typeof found === 'object') return found.node.place;
  throw Object.assign(new Error(`Too many links in ${path}`), { code: 'ELOOP' });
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
