import { readFile, writeFile } from 'node:fs/promises';
import { parseAttributes, type Attributes } from '../../formats/buildx/attributes.ts';
import { hideCredentials } from '../../runtime/redact.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { nodeName } from './names.ts';
import { recordPath, type NodeRecord } from './record.ts';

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
