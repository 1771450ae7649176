import type { Instance } from '../../formats/binfmt/entry.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import type { Problem } from '../../runtime/finding.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { diagnose, type Diagnosis } from './diagnose-handler.ts';
import type { Installer } from './installer.ts';
import type { Host } from './locate.ts';
import { probeHost } from './probe-host.ts';
import type { RepairScope } from './remedy.ts';

/** Which foreign architectures are to run on which host, and by what means. */
export interface RepairRequest {
  host: Host;
  architectures: readonly Architecture[];
  installer: Installer;
  scope: RepairScope;
  thorough?: boolean;
}

/** The host as it was last seen, and what has been done to it. */
export interface Repair {
  instance: Instance;
  diagnoses: Diagnosis[];
  /** As sentences. */
  changes: string[];
  commands: string[][];
  /** Why an architecture could not be repaired. */
  obstacles: Map<string, Problem>;
}

export async function beginRepair(runtime: Runtime, request: RepairRequest): Promise<Repair> {
  return { ...(await inspectHost(runtime, request)), changes: [], commands: [], obstacles: new Map() };
}

export async function lookAgain(runtime: Runtime, request: RepairRequest, state: Repair): Promise<void> {
  Object.assign(state, await inspectHost(runtime, request));
}

export function record(runtime: Runtime, { changes }: Repair, change: string): void {
  changes.push(change);
  say(runtime, 'host', change);
}

async function inspectHost(
  runtime: Runtime,
  { host, architectures, thorough }: RepairRequest,
): Promise<Pick<Repair, 'instance' | 'diagnoses'>> {
  const probes = await probeHost(runtime, host, architectures, thorough);
  return { instance: probes.instance, diagnoses: architectures.map((each) => diagnose(host, probes, each)) };
}
