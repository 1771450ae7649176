import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Clients } from '../../clients/clients.ts';
import type { Builder } from '../../clients/docker/builders.ts';
import { formatPlatforms } from '../../formats/platform/platform.ts';
import { say, stoppable, type Runtime } from '../../runtime/runtime.ts';
import type { BuiltImage } from '../built-image.ts';
import { forEachTarget } from '../each-target.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { Settings } from '../settings.ts';
import { assemble } from './assemble.ts';
import type { Invocation } from './attempt.ts';
import { batchArguments, planBatches, type Batch } from './batch.ts';
import { buildBatch, type BuiltBatch } from './build-batch.ts';
import { statisticsOf, type BuildStatistics } from './statistics.ts';

export type { BuildStatistics, StepCounts } from './statistics.ts';

/** What buildx made of one target. */
export interface TargetBuild extends BuildStatistics {
  metadata: Record<string, unknown>;
  /** The frontend's answer to a `call`, in which case there is no image. */
  callOutput?: string;
  image?: BuiltImage;
}

/** The buildx step: builds every target. Nothing that it does moves a tag. */
export async function runBuildx(
  runtime: Runtime,
  clients: Clients,
  { call }: Settings,
  builder: Builder,
  plans: readonly Plan[],
  hosts: Hosts,
): Promise<TargetBuild[]> {
  let stepCount = 0;
  const nextStepId = (): number => ++stepCount;
  return forEachTarget(runtime, plans, async (own, plan) => {
    say(own, 'build', `Building ${formatPlatforms(platformsOf(plan))}`);
    const invocation = { builder, hosts, call, nextStepId, inputFile: await spoolInput(plan) };
    const batches = await buildBatches(own, invocation, planBatches(builder, plan));
    const metadata = Object.assign({}, ...batches.map((batch) => batch.metadata)) as TargetBuild['metadata'];
    const built = {
      ...statisticsOf(
        plan,
        hosts,
        batches.flatMap(({ steps }) => steps),
      ),
      metadata,
    };
    if (call) return { ...built, callOutput: batches.map(({ stdout }) => stdout).join('') };
    return { ...built, image: await assemble(own, clients, { plan, batches, metadata }) };
  });
}

/** For a dry run: the arguments of each call of docker. */
export function buildxCommands({ call }: Settings, builder: Builder, plans: readonly Plan[]): string[][] {
  return plans.flatMap((plan) => planBatches(builder, plan)).map((batch) => batchArguments(builder, batch, { call }));
}

/** When one call fails, the others are stopped and awaited, so that none outlives the scratch directory. */
async function buildBatches(runtime: Runtime, invocation: Invocation, batches: Batch[]): Promise<BuiltBatch[]> {
  using together = stoppable(runtime);
  const calls = batches.map((batch) => buildBatch(together, invocation, batch));
  await Promise.all(calls.map((each) => each.catch(together.stop)));
  together.signal.throwIfAborted();
  return await Promise.all(calls);
}

// Standard input can be read only once, and there may be several calls.
async function spoolInput({ source, target }: Plan): Promise<string | undefined> {
  if (!source.input) return undefined;
  const file = join(target.scratch, 'stdin');
  await pipeline(source.input instanceof Uint8Array ? [source.input] : source.input, createWriteStream(file));
  return file;
}
