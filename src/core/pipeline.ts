// The steps of a request, in order. Each gets the run and what earlier steps returned. The journal keeps the same values
// for the report, which must be written even if a later step fails.
import { dryRunCommands, preview } from './dry-run.ts';
import type { Journal } from './journal.ts';
import { acquireBuilder, chooseBuilder, pullBuilderImage } from './steps/builder/builder.ts';
import { runBuildx } from './steps/buildx/buildx.ts';
import { restoreCacheMounts, saveCacheMounts } from './steps/cache-mounts/cache-mounts.ts';
import { withoutAcceleration } from './steps/fallback.ts';
import { prepareHosts, prepareToRun } from './steps/host/host.ts';
import type { UnverifiedImage } from './steps/image.ts';
import { planTargets } from './steps/plan/plan.ts';
import { publishImages } from './steps/publish/publish.ts';
import type { BuildRun, Run } from './steps/run.ts';
import { findSkipped, targetsToBuild, type SkippedTarget } from './steps/skip/skip.ts';
import type { Target } from './steps/target.ts';
import { verifyImages, type VerifiedImage } from './steps/verify/verify.ts';

/**
 * `build` and `bake`. If acceleration may be why a target failed, the steps start again with its original Dockerfile:
 * that has a plan of its own, and may need handlers that the accelerated copy did not.
 */
export function buildTargets(run: BuildRun, targets: readonly Target[], journal: Journal): Promise<void> {
  return buildAndPublish(run, targets, journal).catch((thrown: unknown) =>
    buildTargets(run, withoutAcceleration(run, targets, thrown), journal),
  );
}

async function buildAndPublish(run: BuildRun, targets: readonly Target[], journal: Journal): Promise<void> {
  const skipped = journal.note('skipped', await findSkipped(run, targets));
  const wanted = targetsToBuild(targets, skipped);
  if (wanted.length === 0) return verifyAndPublish(run, { images: [], skipped }, journal);

  const chosen = await chooseBuilder(run);
  const plans = await journal.step('plan', planTargets(run, chosen, wanted));
  // On a new machine both BuildKit and QEMU are downloaded, which takes seconds each.
  await using _pulling = pullBuilderImage(run, chosen);
  const hosts = await journal.step('host', prepareHosts(run, chosen, plans));
  if (run.settings.dryRun) return void journal.note('commands', await dryRunCommands(run, chosen, plans, hosts));

  await using builder = await journal.step('builder', acquireBuilder(run, chosen, plans, hosts));
  const restored = await restoreCacheMounts(run, builder, plans);
  const builds = await journal.step('build', runBuildx(run, builder, plans, hosts));
  journal.note('cacheMounts', await saveCacheMounts(run, builder, restored, builds));
  if (run.settings.call) return;

  const images = builds.flatMap(({ image }) => image ?? []);
  await verifyAndPublish(run, { images, skipped }, journal);
}

/** Where every command that publishes ends, however it got its images. Nothing is published unless all have passed. */
export async function verifyAndPublish(
  run: Run,
  { images, skipped }: { images: readonly UnverifiedImage[]; skipped: readonly SkippedTarget[] },
  journal: Journal,
): Promise<void> {
  const all = [...images, ...skipped.flatMap(({ unfinished }) => unfinished ?? [])];
  if (run.settings.dryRun) return preview(run, all, journal);
  const verified = await verifyAll(run, all, journal);
  await journal.step('publish', publishImages(run, verified, skipped));
}

export function verifyAll(run: Run, images: readonly UnverifiedImage[], journal: Journal): Promise<VerifiedImage[]> {
  return journal.step('verify', verifyImages(run, images, prepareToRun));
}
