import { realpath, stat } from 'node:fs/promises';
import { basename, delimiter, resolve } from 'node:path';
import { inspectExecutable, isExecutable } from '../binfmt/executable.ts';
import type { Runtime } from '../system/runtime.ts';
import type { Daemon } from './daemon.ts';
import type { Shortcuts } from './docker.ts';

const SET_USER_OR_GROUP = 0o6000;

/** Docker's own client on Linux. A script, a shim or a set-ID file in its place adds something, and is not gone round. */
export async function findPlainClient({ env, cwd }: Runtime): Promise<string | undefined> {
  for (const directory of env.PATH?.split(delimiter) ?? []) {
    const path = resolve(cwd, directory, 'docker');
    if (!(await isExecutable(path))) continue;
    const [target, { mode }, elf] = await Promise.all([realpath(path), stat(path), inspectExecutable(path)]);
    return elf && basename(target) === 'docker' && !(mode & SET_USER_OR_GROUP) ? path : undefined;
  }
  return undefined;
}

export function shortcutsRound(client: string, { buildxPath, address }: Daemon): Shortcuts {
  return { client, buildx: buildxPath, socket: /^unix:\/\/(.+)/.exec(address)?.[1] };
}
