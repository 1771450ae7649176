import type { Clients } from '../../clients/clients.ts';
import type { Builder } from '../../clients/docker/builders.ts';
import { formatPlatforms } from '../../formats/platform/platform.ts';
import { say, stoppable, type Runtime } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import type { BuiltImage } from '../built-image.ts';
import { forEachTarget } from '../each-target.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { Settings } from '../settings.ts';
import { assemble } from './assemble.ts';
import type { Invocation } from './attempt.ts';
import { bakeArguments, bakeCalls } from './bake-call.ts';
import { batchArguments, planBatches, type Batch } from './batch.ts';
import { buildTogether, type BuiltBatch } from './build-batch.ts';
import { buildCalls, type PrepareCall } from './call.ts';
import { readingFromExport } from './local-copy.ts';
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
  settings: Settings,
  builder: Builder,
  plans: readonly Plan[],
  hosts: Hosts,
): Promise<TargetBuild[]> {
  let stepCount = 0;
  const keepsMetadata = Boolean((settings.bake ?? plans[0]!.target.destinations).metadataFile);
  const invocation = { hosts, keepsMetadata, nextStepId: () => ++stepCount };
  const planned = plans.flatMap((plan) => planBatches(builder, plan));
  say(
    runtime,
    'build',
    `Building ${settings.bake ? countOf(plans.length, 'target') : formatPlatforms(plans.flatMap(platformsOf))}`,
  );
  const building = readingFromExport(runtime, planned);
  const built = settings.bake
    ? await buildTogether(building, invocation, bakeCalls(settings, builder, clients.daemon), planned)
    : await buildApart(building, invocation, await buildCalls(builder, plans[0]!, settings.call), planned);

  return forEachTarget(runtime, plans, async (own, plan) => {
    const batches = built.filter((batch) => batch.plan === plan);
    const metadata = Object.assign({}, ...batches.map((batch) => batch.metadata)) as TargetBuild['metadata'];
    const steps = batches.flatMap((batch) => batch.steps);
    const stdout = batches.map((batch) => batch.stdout).join('');
    const result = {
      ...statisticsOf(plan, hosts, steps),
      metadata,
      ...((settings.call ?? stdout) && { callOutput: stdout }),
    };
    if (settings.call || plan.target.cacheOnly) return result;
    return { ...result, image: await assemble(own, clients, { plan, batches, metadata }) };
  });
}

/** For a dry run: the arguments of each call of docker. */
export function buildxCommands(
  { daemon }: Clients,
  settings: Settings,
  builder: Builder,
  plans: readonly Plan[],
): string[][] {
  const batches = plans.flatMap((plan) => planBatches(builder, plan));
  if (settings.bake) return [bakeArguments(settings, builder, daemon, batches)];
  return batches.map((batch) => batchArguments(builder, batch, settings));
}

/** When one call fails, the others are stopped and awaited, so that none outlives the scratch directory. */
async function buildApart(
  runtime: Runtime,
  invocation: Invocation,
  prepare: PrepareCall,
  batches: Batch[],
): Promise<BuiltBatch[]> {
  using together = stoppable(runtime);
  const calls = batches.map((batch) => buildTogether(together, invocation, prepare, [batch]));
  await Promise.all(calls.map((each) => each.catch(together.stop)));
  together.signal.throwIfAborted();
  return (await Promise.all(calls)).flat();
}
