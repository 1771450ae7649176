import type { Instance } from '../binfmt/entry.ts';
import type { Architecture } from '../platform/architectures.ts';
import type { Problem } from '../report/finding.ts';
import { say, type Runtime } from '../system/runtime.ts';
import { diagnose, type Diagnosis } from './diagnose.ts';
import type { Host } from './host.ts';
import type { Installer } from './installer.ts';
import type { Scope } from './remedy.ts';
import { surveyHost } from './survey.ts';

/** Which foreign architectures are to run on which host, and by what means. */
export interface HostJob {
  host: Host;
  architectures: readonly Architecture[];
  installer: Installer;
  scope: Scope;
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

export async function beginRepair(runtime: Runtime, job: HostJob): Promise<Repair> {
  return { ...(await examine(runtime, job)), changes: [], commands: [], obstacles: new Map() };
}

export async function lookAgain(runtime: Runtime, job: HostJob, state: Repair): Promise<void> {
  Object.assign(state, await examine(runtime, job));
}

export function record(runtime: Runtime, { changes }: Pick<Repair, 'changes'>, change: string): void {
  changes.push(change);
  say(runtime, 'host', change);
}

async function examine(
  runtime: Runtime,
  { host, architectures, thorough }: HostJob,
): Promise<Pick<Repair, 'instance' | 'diagnoses'>> {
  const sighting = await surveyHost(runtime, host, architectures, thorough);
  return { instance: sighting.instance, diagnoses: architectures.map((each) => diagnose(host, sighting, each)) };
}
