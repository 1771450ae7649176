import type { Job } from '../job.ts';
import { prepareLocks } from '../system/lock.ts';
import type { Builder, Machine } from './builder.ts';
import { containersOf, inspectContainer, inspectSettledContainer, type ContainerState } from './container.ts';
import { recordStamp } from './record.ts';
import type { NodeSetup } from './setup.ts';

export type Condition = 'ready' | 'absent' | 'unrecorded' | 'stopped' | 'broken' | 'outdated';

/** How a builder's containers were, and its record just before. */
export interface Glance {
  stamp?: string;
  states: (ContainerState | undefined)[];
  /** For those that we saw start: whether they found every handler that the build needs. */
  knowsHandlers?: boolean;
}

/** Asks the daemons early, while the plan is made, so that a builder that is ready or absent costs no wait later. */
export async function glanceAt({ runtime }: Job, { name, managed, nodes }: Builder): Promise<Glance | undefined> {
  if (!managed) return undefined;
  const stamp = recordStamp(runtime, name);
  const containers = containersOf(name, nodes as { machine: Machine }[]);
  const states = Promise.all(containers.map((each) => inspectContainer(each.docker, each.name)));
  // What goes wrong here goes wrong again, and is reported, when the builder is needed.
  return Promise.all([states, prepareLocks()]).then(
    ([seen]) => ({ stamp, states: seen }),
    () => undefined,
  );
}

export async function examine(
  { runtime }: Job,
  name: string,
  setups: NodeSetup[],
  glance?: Glance,
): Promise<Condition> {
  const stamp = recordStamp(runtime, name);
  // Making or replacing a builder writes its record, and buildx itself restarts a container that has stopped since.
  const seen = glance && glance.stamp === stamp ? conditionOf(glance, setups) : undefined;
  if (seen === 'ready' || seen === 'absent') return seen;
  return conditionOf(
    { stamp, states: await Promise.all(containersOf(name, setups).map(inspectSettledContainer)) },
    setups,
  );
}

function conditionOf({ stamp, states }: Glance, setups: NodeSetup[]): Condition {
  if (!stamp && states.every((state) => !state)) return 'absent';
  if (states.some((state, index) => state && state.fingerprint !== setups[index]?.fingerprint)) return 'outdated';
  if (!states.every((state) => state?.status === 'running' || state?.status === 'exited')) return 'broken';
  if (!stamp) return 'unrecorded';
  return states.every((state) => state?.status === 'running') ? 'ready' : 'stopped';
}
