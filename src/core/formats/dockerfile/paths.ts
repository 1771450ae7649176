import { posix } from 'node:path';
import type { Transfer } from './stage.ts';

/** Whether an absolute path is the directory or lies in it. */
export function isWithin(path: string, directory: string): boolean {
  return !/^\.\.(\/|$)/.test(posix.relative(directory, path));
}

/** Whether taking the source, which may hold wildcards, takes the path with it. */
export function covers(source: string, path: string): boolean {
  const segments = (text: string): string[] => posix.resolve('/', text).split('/').filter(Boolean);
  const names = segments(path);
  return segments(source).every((pattern, index) => index < names.length && matchesName(pattern, names[index] ?? ''));
}

export function matchesName(pattern: string, name: string): boolean {
  const source = pattern.replace(/\[[^\]]*\]|[^\w]/g, (part) => {
    if (part === '*') return '.*';
    return part === '?' || part.length > 1 ? '.' : `\\${part}`;
  });
  return new RegExp(`^${source}$`, 's').test(name);
}

/** Where a transfer puts a source that is a single file. */
export function landingPath({ destination }: Transfer, source: string): string {
  const isDirectory = destination.endsWith('/') || isProgramDirectory(destination);
  return isDirectory ? posix.join(destination, posix.basename(source)) : destination;
}

export function isProgramDirectory(path: string): boolean {
  return /^(\/usr(\/local)?)?\/s?bin\/?$/.test(path);
}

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
