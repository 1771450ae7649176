import type { Builder } from '../../clients/docker/builders.ts';
import { takeBuildxLock } from '../../clients/docker/configuration.ts';
import { createDocker } from '../../clients/docker/docker.ts';
import { inspectSettledContainer } from '../../clients/docker/node-container.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { allFinished } from '../../runtime/promises.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { createBuilder, dismantle } from './create.ts';
import { startedWithHandlers } from './handlers.ts';
import { isInUse, takeLease } from './lease.ts';
import { builderName, containersOf } from './names.ts';
import { hasRecord } from './record.ts';
import { outsideWorkflow, type NodeSetup } from './setup.ts';

export interface StartedBuilder {
  name: string;
  lease: AsyncDisposable;
  /** It has been running since before the handlers changed. */
  isUnaware: boolean;
}

/**
 * Makes, repairs or restarts a builder of ours. `newlyEmulated` is what it may not yet know that it can run.
 * If it would have to be replaced while another build uses it, this run gets a second builder, named after its settings.
 */
export async function startManaged(
  runtime: Runtime,
  builder: Builder,
  setUp: (runtime: Runtime) => Promise<NodeSetup[]>,
  newlyEmulated: readonly Platform[],
): Promise<StartedBuilder> {
  const usual = await startUnlessBusy(runtime, builder, await setUp(runtime), { newlyEmulated });
  if (usual) return usual;
  say(runtime, 'builder', `${builder.name} has other settings and is in use`);
  const shared = outsideWorkflow(runtime);
  const setups = await setUp(shared);
  const name = builderName(setups.map(({ machine, fingerprint }) => [machine.daemon.address, fingerprint]));
  return (await startUnlessBusy(shared, { ...builder, name }, setups, { newlyEmulated, isStandIn: true }))!;
}

async function startUnlessBusy(
  runtime: Runtime,
  builder: Builder,
  setups: readonly NodeSetup[],
  { newlyEmulated, isStandIn }: { newlyEmulated: readonly Platform[]; isStandIn?: boolean },
): Promise<StartedBuilder | undefined> {
  const { name } = builder;
  await using _lock = await takeBuildxLock(runtime, name);
  const containers = containersOf(name, setups);
  const isBusy = (): Promise<boolean> => isInUse(runtime, name, containers);
  let state = await inspectState(runtime, name, setups);
  if ((state === 'broken' || state === 'outdated') && !isStandIn && (await isBusy())) return undefined;
  const isRunning = state === 'ready' || state === 'unrecorded';
  let isUnaware = isRunning && newlyEmulated.length > 0 && !(await startedWithHandlers(containers, newlyEmulated));
  if (state === 'ready' && isUnaware && !(await isBusy())) {
    await allFinished(containers.map((container) => container.docker.run(['stop', container.name])));
    state = 'stopped';
    isUnaware = false;
  }
  await bringUp(runtime, builder, setups, state);
  return { name, isUnaware, lease: await takeLease(runtime, name) };
}

export function bootCommand(name: string): string[] {
  return ['buildx', 'inspect', '--bootstrap', name];
}

async function bringUp(
  runtime: Runtime,
  builder: Builder,
  setups: readonly NodeSetup[],
  state: BuilderState,
): Promise<void> {
  const docker = createDocker(runtime);
  const { name } = builder;
  const tell = (message: string): void => runtime.emit({ type: 'status', phase: 'builder', message, builder: name });
  if (state === 'ready') return tell(`Using ${name}`);
  if (state === 'stopped') {
    tell(`Starting ${name}`);
    if ((await docker.run(bootCommand(name))).ok) return;
  }
  if (state === 'absent' || state === 'unrecorded') {
    tell(`Creating ${name}`);
  } else {
    const reason = state === 'outdated' ? 'whose settings have changed' : 'which is broken';
    tell(`Replacing ${name}, ${reason}; its cache stays`);
    await dismantle(runtime, docker, name, setups);
  }
  await createBuilder(runtime, docker, builder, setups);
}

/** How a builder's containers and buildx's record of it stand, compared with what a run needs. */
export type BuilderState = 'ready' | 'absent' | 'unrecorded' | 'stopped' | 'broken' | 'outdated';

export async function inspectState(
  runtime: Runtime,
  name: string,
  setups: readonly NodeSetup[],
): Promise<BuilderState> {
  const isRecorded = hasRecord(runtime, name);
  const nodes = await allFinished(
    containersOf(name, setups).map(async (wanted) => ({ wanted, found: await inspectSettledContainer(wanted) })),
  );
  if (!isRecorded && nodes.every(({ found }) => !found)) return 'absent';
  if (nodes.some(({ wanted, found }) => found && found.fingerprint !== wanted.fingerprint)) return 'outdated';
  const statuses = nodes.map(({ found }) => found?.status);
  if (!statuses.every((status) => status === 'running' || status === 'exited')) return 'broken';
  if (!isRecorded) return 'unrecorded';
  return statuses.includes('exited') ? 'stopped' : 'ready';
}
