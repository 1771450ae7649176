import { readdir, stat } from 'node:fs/promises';
import { posix } from 'node:path';
import { followLinks } from '../../formats/symlinks.ts';
import type { GitEntry } from '../git/fetch-commit.ts';
import { resolveInRoot } from '../rootfs/paths.ts';

/** The files of a context that is no folder of the user's. Both calls throw where the answer cannot be had. */
export interface ContextFiles {
  /** A file on this machine with that content, or undefined if the context has no such file. */
  locate: (path: string) => Promise<string | undefined>;
  list: (directory: string) => Promise<string[]>;
}

/** The files of an unpacked archive. As in BuildKit, no link leads out of the context. */
export function filesInFolder(root: string): ContextFiles {
  return {
    async locate(path) {
      const file = resolveInRoot(root, path);
      return (await stat(file).catch(() => undefined))?.isFile() ? file : undefined;
    },
    list: async (directory) => await readdir(resolveInRoot(root, directory)),
  };
}

/** The files of a commit, beneath its folder `root`. */
export function filesInCommit(entries: ReadonlyMap<string, GitEntry>, root: string): ContextFiles {
  const targets = new Map<string, string>();

  /** The walk stops at a link whose target has not been fetched, and starts again once it has. */
  async function follow(path: string): Promise<string> {
    let unread = '';
    const found = followLinks({ type: 'directory', path: root }, posix.resolve('/', path), (parent, name) => {
      const path = posix.join(parent.path, name);
      const kind = entries.get(path)?.kind;
      if (kind === 'submodule') throw new Error(`${path} is a submodule`);
      if (kind !== 'link') return { type: 'directory', path } as const;
      const target = targets.get(path);
      if (target !== undefined) return { type: 'symlink', target } as const;
      unread = path;
      return undefined;
    });
    if (found === 'loop') throw new Error(`the links in ${path} lead in a circle`);
    if (found) return found.node.path || '.';
    targets.set(unread, await entries.get(unread)!.fetch());
    return follow(path);
  }

  const parents = root.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'));
  const detour = parents.find((path) => /link|submodule/.test(entries.get(path)?.kind ?? ''));
  if (detour) throw new Error(`${detour} is a ${entries.get(detour)!.kind}`);
  return {
    async locate(path) {
      const entry = entries.get(await follow(path));
      return entry?.kind === 'file' ? entry.fetch() : undefined;
    },
    async list(directory) {
      const parent = await follow(directory);
      return [...entries.keys()].filter((path) => posix.dirname(path) === parent).map((path) => posix.basename(path));
    },
  };
}
