import type { RunRequest } from './commands/request/request.ts';
import { recordDryRun } from './commands/run/dry-run.ts';
import { openRun } from './commands/run/open.ts';
import { recordBuilds, recordPlans, recordVerifications } from './commands/run/record.ts';
import type { RunResults, TargetResult } from './commands/run/results.ts';
import { stopwatch } from './runtime/clock.ts';
import { temporaryDirectory } from './runtime/directories.ts';
import type { Runtime } from './runtime/runtime.ts';
import { acquireBuilder, chooseBuilder, pullBuilderImage } from './steps/builder/builder.ts';
import { runBuildx } from './steps/buildx/buildx.ts';
import type { VerifiedImage } from './steps/built-image.ts';
import { prepareHosts } from './steps/host/host.ts';
import { planTargets, withoutAcceleration } from './steps/plan/plan.ts';
import { publishImages } from './steps/publish/publish.ts';
import { requirePassed, verifyImages } from './steps/verify/verify.ts';

/** Takes every target through the steps. Nothing is published unless all of them have passed. */
export async function runPipeline(runtime: Runtime, request: RunRequest, results: RunResults): Promise<void> {
  const timed = stopwatch(results.run.seconds);
  await using scratch = await temporaryDirectory(runtime);
  const { settings, targets: requested, clients } = await openRun(runtime, request, scratch.path);
  const chosen = await chooseBuilder(runtime, clients, settings);

  let targets = requested;
  let verified: VerifiedImage[] | undefined;
  // A target that is built for the cache alone has no image.
  let imageResults: TargetResult[] = [];
  while (!verified) {
    const plans = await timed('plan', planTargets(runtime, clients, settings, chosen, targets));
    // On a new machine both BuildKit and QEMU are downloaded, which takes seconds each.
    await using _pulling = pullBuilderImage(runtime, settings, chosen);
    const hosts = await timed('host', prepareHosts(runtime, clients, settings, chosen, plans));
    recordPlans(results.targets, plans, hosts);
    if (settings.dryRun)
      return await recordDryRun(runtime, clients, settings, { builder: chosen, plans, hosts }, results);

    await using builder = await timed('builder', acquireBuilder(runtime, clients, settings, chosen, plans, hosts));
    results.run.builder = builder.name;

    try {
      const builds = await timed('build', runBuildx(runtime, clients, settings, builder, plans, hosts));
      await recordBuilds(runtime, results.targets, plans, builds);
      if (settings.call) return;

      const images = builds.flatMap(({ image }) => image ?? []);
      imageResults = results.targets.filter((_, index) => builds[index]!.image);
      const checked = await timed('verify', verifyImages(runtime, clients, settings, builder, images));
      recordVerifications(imageResults, checked, settings.checks);
      verified = requirePassed(runtime, checked);
    } catch (thrown) {
      // Throws, unless an accelerated Dockerfile may be to blame. Then its original gets a turn.
      targets = withoutAcceleration(runtime, plans, thrown);
    }
  }
  await timed('publish', publishImages(runtime, clients, settings, verified, imageResults));
}
