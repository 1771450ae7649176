import { withAcceleration } from './build/acceleration.ts';
import { assemble } from './build/assemble.ts';
import { runBuildx, type BuiltBatch } from './build/build.ts';
import { rehearse } from './build/dry-run.ts';
import { withExaminer } from './build/examiner.ts';
import { whileReadingAhead } from './build/read-ahead.ts';
import { recordBuild, recordPlan } from './build/record.ts';
import { checkImage } from './build/verification.ts';
import { acquireBuilder } from './builder/acquire.ts';
import type { Builder } from './builder/builder.ts';
import { chooseBuilder } from './builder/choose.ts';
import { glanceAt } from './builder/condition.ts';
import { prepareHostsAndBoot } from './builder/early-boot.ts';
import { surveyEarly } from './builder/hosts.ts';
import { openJob, type Job } from './job.ts';
import { planJob } from './preflight.ts';
import { publish, type VerifiedImage } from './publish/publish.ts';
import { reporting } from './report/report.ts';
import type { BuildReport, BuildResult } from './report/results.ts';
import type { BuildRequest } from './request/request.ts';
import { stopwatch, withTimeLimit } from './system/clock.ts';
import { withTemporaryDirectory } from './system/directories.ts';
import type { RunOptions } from './system/runtime.ts';

/** Builds an image for several platforms and verifies it. Only then does it move a tag. */
export function build(request: BuildRequest, options: RunOptions = {}): Promise<BuildReport> {
  const empty: BuildResult = { digest: null, platforms: [], tags: [], outputs: [], emulatedSteps: [], seconds: {} };
  return reporting(withTimeLimit(options, request.timeoutSeconds), empty, (runtime, result) => {
    const timed = stopwatch(result.seconds);
    return timed('total', () =>
      withTemporaryDirectory(runtime, async (scratch) => {
        const job = await openJob(runtime, request, scratch);
        const builder = await chooseBuilder(job);
        const image = await withAcceleration(job, (variant) => produce(variant, builder, result));
        if (image) await timed('publish', () => publish(job, image, result));
      }),
    );
  });
}

/** All the steps up to a verified image. A dry run and a `call` end without one. */
async function produce(job: Job, chosen: Builder, result: BuildResult): Promise<VerifiedImage | undefined> {
  const timed = stopwatch(result.seconds);
  const [plan, glance, survey] = await timed('plan', () =>
    Promise.all([planJob(job, chosen), glanceAt(job, chosen), surveyEarly(job, chosen)]),
  );
  const { hosts, booted } = await timed('host', () => prepareHostsAndBoot(job, chosen, plan, { survey, glance }));
  const planned = { job, plan, hosts, builder: chosen };
  recordPlan(planned, result);
  if (job.request.dryRun) return void (await rehearse(planned, result));

  const { builder, release } = await timed('builder', () => acquireBuilder(planned, booted ?? glance));
  const site = { ...planned, builder };
  result.builder = builder.name;
  return withExaminer(site, async ({ begin, examine }) => {
    // A builder that was there already has most likely built on these bases, whose layers are then in our cache.
    const run = (): Promise<BuiltBatch[]> => runBuildx(site, begin);
    const batches = await timed('build', () => (glance?.stamp ? run() : whileReadingAhead(site, run))).finally(release);
    await recordBuild(site, batches, result);
    if (job.request.call) return undefined;
    return timed('verify', async () => checkImage(site, await assemble(job, batches), examine, result));
  });
}
