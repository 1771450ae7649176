import { existsSync, mkdirSync, opendirSync, readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join, posix, resolve } from 'node:path';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { errorCode, usageFailure } from '../../runtime/failure.ts';
import { searchPath } from '../binfmt/emulator.ts';
import { inspectExecutable, isExecutable } from '../binfmt/executable.ts';
import { isRealDirectory, tryResolveInRoot } from './paths.ts';

export const STANDARD_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';

const MAX_FILES_TRIED = 200;

/** A folder that is to become "/", and how it is entered. */
export type Root = { directory: string } & (
  | /** As it is. */ { kind: 'direct' }
    /** Under a layer in memory, which takes all changes. */
  | { kind: 'overlay' }
  /** It lacks /proc or /dev and cannot be given them, so its top level is rebuilt in memory. */
  | { kind: 'rebuilt'; entries: TopEntry[] }
);

export interface TopEntry {
  name: string;
  isDirectory: boolean;
  /** Of a symbolic link. */
  target?: string;
}

export function openRoot(cwd: string, given: string): Root {
  const path = resolve(cwd, given);
  try {
    opendirSync(path).closeSync();
    return { directory: realpathSync(path), kind: 'direct' };
  } catch (thrown) {
    const causes: Record<string, string> = { ENOENT: 'does not exist', ENOTDIR: 'is not a folder' };
    throw usageFailure(
      {
        code: 'exec-root-invalid',
        message: `The root ${path} ${causes[errorCode(thrown) ?? ''] ?? 'cannot be read by this user'}.`,
        fix: 'Give `--rootfs` an unpacked root file system, or use `--image`.',
      },
      { cause: thrown },
    );
  }
}

/** Left to the last moment, so that a folder that was named by mistake is not changed. */
export function withMountPoints(root: Root): Root {
  const { directory } = root;
  const mountPoints = ['proc', 'dev'];
  if (mountPoints.every((name) => ensureDirectory(join(directory, name)))) return root;
  const entries = readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => !mountPoints.includes(name))
    .map((entry) => ({
      name: entry.name,
      isDirectory: entry.isDirectory(),
      target: entry.isSymbolicLink() ? readlinkSync(join(directory, entry.name)) : undefined,
    }));
  return { directory, kind: 'rebuilt', entries };
}

/** The path under which a shell would find the command there. */
export async function findCommand(
  root: string,
  command: string,
  cwd: string,
  path?: string,
): Promise<string | undefined> {
  const given = posix.resolve(cwd, command);
  if (command.includes('/')) return existsSync(tryResolveInRoot(root, given) ?? '') ? given : undefined;
  for (const candidate of (path ?? STANDARD_PATH)
    .split(':')
    .map((directory) => posix.resolve(cwd, directory, command))) {
    if (await isExecutable(tryResolveInRoot(root, candidate) ?? '')) return candidate;
  }
  return undefined;
}

/** Those of the command and of the shell; failing both, that of the first program on the usual PATH. */
export async function detectArchitectures(root: string, command: string): Promise<Architecture[]> {
  const architectureOf = async (path: string): Promise<Architecture[]> => {
    const file = tryResolveInRoot(root, path) ?? '';
    const architecture = (await isExecutable(file)) ? (await inspectExecutable(file))?.architecture : undefined;
    return architecture ? [architecture] : [];
  };
  const telling = (await Promise.all([command, '/bin/sh'].map(architectureOf))).flat();
  if (telling.length > 0) return telling;
  for (const directory of searchPath(STANDARD_PATH)) {
    const names = await readdir(tryResolveInRoot(root, directory) ?? '').catch(() => []);
    for (const name of names.slice(0, MAX_FILES_TRIED)) {
      const found = await architectureOf(`${directory}/${name}`);
      if (found.length > 0) return found;
    }
  }
  return [];
}

function ensureDirectory(path: string): boolean {
  try {
    if (!isRealDirectory(path)) mkdirSync(path);
    return true;
  } catch {
    return false;
  }
}
