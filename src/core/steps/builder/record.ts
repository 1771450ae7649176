import { existsSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buildxDirectory } from '../../clients/docker/configuration.ts';
import { parseAttributes, type Attributes } from '../../formats/buildx/attributes.ts';
import { formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { hideCredentials } from '../../runtime/redact.ts';
import type { Runtime } from '../../runtime/runtime.ts';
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
export function createCommands(
  name: string,
  driver: string,
  nodes: readonly NodeRecord[],
  { boot = true } = {},
): string[][] {
  return nodes.map(({ endpoint, pinned, driverOpts, flags, configFile }, index) => [
    ...['buildx', 'create', '--name', name, '--node', nodeName(name, index), '--driver', driver],
    ...(index > 0 ? ['--append'] : []),
    ...(pinned.length > 0 ? ['--platform', pinned.map(formatPlatform).join()] : []),
    ...driverOpts.flatMap((option) => ['--driver-opt', option]),
    ...(flags ? ['--buildkitd-flags', flags] : []),
    ...(configFile ? ['--buildkitd-config', configFile] : []),
    ...(boot && index === nodes.length - 1 ? ['--bootstrap'] : []),
    ...(endpoint ? ['--', endpoint] : []),
  ]);
}

// Looking at buildx's files saves a `buildx ls`, which contacts every builder and waits 20 s for a dead one.
export function hasRecord(runtime: Runtime, name: string): boolean {
  return existsSync(recordPath(runtime, name));
}

export function recordPath(runtime: Runtime, name: string): string {
  return join(buildxDirectory(runtime), 'instances', name);
}

export function recordedBuilders(runtime: Runtime): Promise<string[]> {
  return readdir(join(buildxDirectory(runtime), 'instances')).catch(() => []);
}

// Anyone on the machine can read a command line, and buildx takes driver options in no other way. So it is given a
// proxy's address without the login, which is then written into its record of the builder, a private file.

export function hasLogin({ driverOpts }: NodeRecord): boolean {
  return driverOpts.some((option) => hideCredentials(option) !== option);
}

export function withoutLogins<Node extends NodeRecord>(node: Node): Node {
  return { ...node, driverOpts: node.driverOpts.map(hideCredentials) };
}

export async function restoreLogins(runtime: Runtime, name: string, nodes: readonly NodeRecord[]): Promise<void> {
  const path = recordPath(runtime, name);
  const record = JSON.parse(await readFile(path, 'utf8')) as { Nodes: { Name: string; DriverOpts: Attributes }[] };
  const given = new Map(nodes.map(({ driverOpts }, index) => [nodeName(name, index), driverOpts]));
  for (const { Name, DriverOpts } of record.Nodes) {
    for (const option of given.get(Name) ?? []) {
      if (hideCredentials(option) !== option) Object.assign(DriverOpts, parseAttributes('--driver-opt', option));
    }
  }
  await writeFile(path, JSON.stringify(record));
}
