import { inspectSettledContainer } from '../../clients/docker/node-container.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { containersOf } from './names.ts';
import { hasRecord } from './record.ts';
import type { NodeSetup } from './setup.ts';

/** How a builder's containers and buildx's record of it stand, compared with what a run needs. */
export type BuilderState = 'ready' | 'absent' | 'unrecorded' | 'stopped' | 'broken' | 'outdated';

export async function inspectState(
  runtime: Runtime,
  name: string,
  setups: readonly NodeSetup[],
): Promise<BuilderState> {
  const isRecorded = hasRecord(runtime, name);
  const containers = await allFinished(containersOf(name, setups).map(inspectSettledContainer));
  if (!isRecorded && containers.every((each) => !each)) return 'absent';
  if (containers.some((each, index) => each && each.fingerprint !== setups[index]?.fingerprint)) return 'outdated';
  if (!containers.every((each) => each?.status === 'running' || each?.status === 'exited')) return 'broken';
  if (!isRecorded) return 'unrecorded';
  return containers.every((each) => each?.status === 'running') ? 'ready' : 'stopped';
}
