import { posix } from 'node:path';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import { absolute, type File, type FileTree } from '../layers/tree.ts';
import type { LoaderEnvironment } from '../libraries/search.ts';
import { entriesOf, type Context } from './process-state.ts';

export const DEFAULT_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

export interface Resolution {
  /** The path by which it is reached, which may be a link. */
  named: string;
  file?: File | 'loop';
  /** All the paths that it could have had. */
  candidates: string[];
  /** No other file could be meant. */
  isSure: boolean;
}

/** Finds a command. `fallback` is tried too for a path, since a script's `cd` may be on a branch that is not taken. */
export function lookUp(tree: FileTree, name: string, context: Context, fallback: string): Resolution {
  const isPath = name.includes('/');
  const directories = isPath ? [context.directory, fallback] : searchPath(context);
  const paths = directories.map((directory) => absolute(directory, name));
  const found = paths
    .map((path) => ({ named: posix.normalize(path), file: tree.find(path) }))
    .filter(({ file }) => file);
  // A search passes over what is not executable, and complains of it only if there is nothing better.
  const usable = found.find(({ file }) => isPath || file === 'loop' || file!.node.executable);
  const hasOnePath = isPath || context.variables.get('PATH')?.values.length === 1;
  return {
    ...(usable ?? found[0] ?? { named: isPath ? posix.normalize(paths[0]!) : name }),
    candidates: paths.map((path) => posix.normalize(path)),
    isSure: hasOnePath && !paths.some((path) => path.includes(UNKNOWN)),
  };
}

export function searchPath(context: Context): string[] {
  return entriesOf(context, 'PATH').map((entry) =>
    entry.startsWith(UNKNOWN) ? entry : posix.resolve(context.directory, entry),
  );
}

export function environmentOf(context: Context): LoaderEnvironment {
  // What is unknown at the end of an entry is most often `${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}`, and at its start the like.
  const known = (entry: string): string[] => [...new Set([entry, entry.replaceAll(UNKNOWN, '') || entry])];
  return {
    libraryPath: entriesOf(context, 'LD_LIBRARY_PATH', /[:;]/).flatMap(known),
    preload: entriesOf(context, 'LD_PRELOAD', /[: ]/).filter(Boolean),
    directory: context.directory,
  };
}

export function surelyPreloaded(context: Context): string[] {
  const isSure = context.variables.get('LD_PRELOAD')?.values.length === 1;
  return isSure ? environmentOf(context).preload.filter((name) => !name.includes(UNKNOWN) && !name.includes('$')) : [];
}
