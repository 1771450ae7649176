import { posix } from 'node:path';

const MOST_LINKS = 40;

/** The files of a context that is no folder of the user's. Both calls throw where the answer cannot be had. */
export interface ContextFiles {
  /** A file on this machine with that content, or undefined if the context has no such file. */
  locate: (path: string) => Promise<string | undefined>;
  list: (directory: string) => Promise<string[]>;
}

export interface ContextEntry {
  kind: 'file' | 'directory' | 'link' | 'submodule';
  /** The path of a file with its bytes, or a link's target. */
  fetch: () => Promise<string>;
}

/** Looks files up among `entries`, beneath `root`. As in BuildKit, no link leads out of the context. */
export function contextFiles(entries: ReadonlyMap<string, ContextEntry>, root = ''): ContextFiles {
  async function follow(path: string, links = 0): Promise<string> {
    const names = posix.resolve('/', path).split('/').filter(Boolean);
    for (const index of names.keys()) {
      const walked = names.slice(0, index + 1).join('/');
      const entry = entries.get(posix.join(root, walked));
      if (entry?.kind === 'submodule') throw new Error(`${walked} is a submodule`);
      if (entry?.kind !== 'link') continue;
      if (links === MOST_LINKS) throw new Error(`the link ${walked} leads in a circle`);
      const target = await entry.fetch();
      return follow(posix.resolve('/', posix.dirname(walked), target, ...names.slice(index + 1)), links + 1);
    }
    return posix.join(root, ...names);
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
