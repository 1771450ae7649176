import type { Builder } from '../../clients/docker/builders.ts';
import { formatPlatforms } from '../../formats/platform/platform.ts';
import { announce } from '../../runtime/report.ts';
import { say, stoppable, type Runtime } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import { forEachTarget } from '../each-target.ts';
import type { UnverifiedImage } from '../image.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { BuildRun } from '../run.ts';
import type { Target } from '../target.ts';
import { assemble } from './assemble.ts';
import type { CallContext } from './attempt.ts';
import { bakeArguments, bakeCalls } from './bake-call.ts';
import { batchArguments, planBatches, type Batch } from './batch.ts';
import { buildTogether, type BuiltBatch } from './build-batch.ts';
import { buildCalls, type PrepareCall } from './call.ts';
import { createContentReaders, readingFromExport } from './local-copy.ts';
import { adviseOnEmulation, statisticsOf, type BuildStatistics } from './statistics.ts';

export type { BuildStatistics, StepCounts } from './statistics.ts';

/** What buildx made of one target. */
export interface TargetBuild extends BuildStatistics {
  target: Target;
  metadata: Record<string, unknown>;
  /** The frontend's answer to a `call`, in which case there is no image. */
  callOutput?: string;
  image?: UnverifiedImage;
}

/** The buildx step: builds every target. Nothing that it does updates a tag. */
export async function runBuildx(
  run: BuildRun,
  builder: Builder,
  plans: readonly Plan[],
  hosts: Hosts,
): Promise<TargetBuild[]> {
  const { settings } = run;
  let stepCount = 0;
  const keepsMetadata = Boolean((settings.bake ?? plans[0]!.target.destinations).metadataFile);
  const context = { hosts, keepsMetadata, nextStepId: () => ++stepCount };
  const planned = plans.flatMap((plan) => planBatches(builder, plan));
  say(
    run,
    'build',
    `Building ${settings.bake ? countOf(plans.length, 'target') : formatPlatforms(plans.flatMap(platformsOf))}`,
  );
  const readers = createContentReaders(run);
  const building = readingFromExport(run, readers, planned);
  const built = settings.bake
    ? await buildTogether(building, context, bakeCalls(settings, builder, run.clients.daemon), planned)
    : await buildApart(building, context, await buildCalls(builder, plans[0]!, settings.call), planned);

  return forEachTarget(run, plans, async (own, plan) => {
    const batches = built.filter((batch) => batch.plan === plan);
    const metadata = Object.assign({}, ...batches.map((batch) => batch.metadata)) as TargetBuild['metadata'];
    const steps = batches.flatMap((batch) => batch.steps);
    const stdout = batches.map((batch) => batch.stdout).join('');
    const result = {
      target: plan.target,
      ...statisticsOf(plan, hosts, steps),
      metadata,
      ...((settings.call ?? stdout) && { callOutput: stdout }),
    };
    announce(own, await adviseOnEmulation(own, plan, result));
    if (settings.call || plan.target.cacheOnly) return result;
    return { ...result, image: await assemble(own, readers, { plan, builder: builder.name, metadata }, batches) };
  });
}

/** For a dry run: the arguments of each call of docker. */
export function buildxCommands({ clients, settings }: BuildRun, builder: Builder, plans: readonly Plan[]): string[][] {
  const batches = plans.flatMap((plan) => planBatches(builder, plan));
  if (settings.bake) return [bakeArguments(settings, builder, clients.daemon, batches)];
  return batches.map((batch) => batchArguments(builder, batch, settings));
}

/** When one call fails, the others are stopped and awaited, so that none outlives the scratch directory. */
async function buildApart(
  runtime: Runtime,
  context: CallContext,
  prepare: PrepareCall,
  batches: Batch[],
): Promise<BuiltBatch[]> {
  using together = stoppable(runtime);
  const calls = batches.map((batch) => buildTogether(together, context, prepare, [batch]));
  await Promise.all(calls.map((each) => each.catch(together.stop)));
  together.signal.throwIfAborted();
  return (await Promise.all(calls)).flat();
}
