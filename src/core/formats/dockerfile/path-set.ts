import { posix } from 'node:path';
import { covers } from './paths.ts';

/** Absolute paths, which answer for all of them in the time that one would take. */
export interface PathSet {
  /** Whether the path is one of them, or lies in one. */
  holds: (path: string) => boolean;
  /** Whether taking the source, which may hold wildcards, takes one of them with it. */
  isTakenWith: (source: string) => boolean;
}

export function pathSet(paths: readonly string[]): PathSet {
  const members = new Set(paths.map((path) => posix.resolve('/', path)));
  const ancestors = new Set([...members].flatMap(withAncestors));
  return {
    holds: (path) => withAncestors(path).some((ancestor) => members.has(ancestor)),
    isTakenWith(source) {
      const fixed = source.replace(/[^/]*[*?[].*/s, '');
      if (!ancestors.has(posix.resolve('/', fixed))) return false;
      return fixed === source || [...members].some((member) => covers(source, member));
    },
  };
}

function withAncestors(path: string): string[] {
  const all = [posix.resolve('/', path)];
  for (const one of all) if (one !== '/') all.push(posix.dirname(one));
  return all;
}
