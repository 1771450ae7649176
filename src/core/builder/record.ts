import { statSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { formatPlatform, type Platform } from '../platform/platform.ts';
import { buildxDirectory } from '../system/directories.ts';
import type { Runtime } from '../system/runtime.ts';
import { nodeName } from './names.ts';

/** What `buildx create` records of a node. */
export interface NodeRecord {
  endpoint?: string;
  pinned: Platform[];
  driverOpts: string[];
  flags?: string;
  configFile?: string;
}

/** One `buildx create` for each node. None has `--use`: the user's default builder stays theirs. */
export function createCommands(name: string, driver: string, nodes: readonly NodeRecord[]): string[][] {
  return nodes.map(({ endpoint, pinned, driverOpts, flags, configFile }, index) => [
    ...['buildx', 'create', '--name', name, '--node', nodeName(name, index), '--driver', driver],
    ...(index > 0 ? ['--append'] : []),
    ...(pinned.length > 0 ? ['--platform', pinned.map(formatPlatform).join()] : []),
    ...driverOpts.flatMap((option) => ['--driver-opt', option]),
    ...(flags ? ['--buildkitd-flags', flags] : []),
    ...(configFile ? ['--buildkitd-config', configFile] : []),
    ...(index === nodes.length - 1 ? ['--bootstrap'] : []),
    ...(endpoint ? ['--', endpoint] : []),
  ]);
}

// Looking at buildx's files saves a `buildx ls`, which contacts every builder and waits 20 s for a dead one.
export function hasRecord(runtime: Runtime, name: string): boolean {
  return recordStamp(runtime, name) !== undefined;
}

/** Changes whenever the record is written. */
export function recordStamp(runtime: Runtime, name: string): string | undefined {
  try {
    const { ino, mtimeMs } = statSync(join(buildxDirectory(runtime), 'instances', name));
    return `${ino} ${mtimeMs}`;
  } catch {
    return undefined;
  }
}

export function recordedBuilders(runtime: Runtime): Promise<string[]> {
  return readdir(join(buildxDirectory(runtime), 'instances')).catch(() => []);
}
