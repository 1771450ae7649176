import { createWriteStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { forkJob, type Job } from '../job.ts';
import { formatPlatforms } from '../platform/platform.ts';
import { ExitCode, Failure } from '../report/failure.ts';
import { warning } from '../report/finding.ts';
import { formatSeconds } from '../report/format.ts';
import { announce } from '../report/report.ts';
import { createBackoff } from '../system/retry.ts';
import { say } from '../system/runtime.ts';
import { platformsOf, type Site } from '../site.ts';
import { attemptBatch, type Attempt, type Shared } from './attempt.ts';
import { planBatches, type Batch } from './batch.ts';
import { isTransient } from './causes.ts';
import { cacheWarnings, culpritOf, diagnose } from './diagnose.ts';
import type { TrackedStep } from './progress.ts';

export interface BuiltBatch extends Batch {
  metadata: Record<string, unknown>;
  /** Those of the attempt that did the building. */
  steps: TrackedStep[];
  stdout: string;
}

/** Runs buildx over the platforms. Nothing that it does moves a tag. */
export async function runBuildx(site: Site, onPushed: Shared['onPushed']): Promise<BuiltBatch[]> {
  const { job, plan, builder } = site;
  const platforms = platformsOf(plan);
  say(job.runtime, 'build', `Building ${formatPlatforms(platforms)}`);
  let stepCount = 0;
  const shared = { nextStepId: () => ++stepCount, inputFile: await spoolInput(job), onPushed };

  // When one call fails, the others are stopped and awaited, so that none outlives the scratch directory.
  const fork = forkJob(job);
  const calls = planBatches(job, builder, platforms).map((batch) =>
    buildBatch({ ...site, job: fork.job }, batch, shared),
  );
  await Promise.all(calls.map((call) => call.catch(fork.stop)));
  fork.job.runtime.signal.throwIfAborted();
  return Promise.all(calls);
}

async function buildBatch(site: Site, batch: Batch, shared: Shared): Promise<BuiltBatch> {
  const { runtime, request } = site.job;
  const backoff = createBackoff(runtime);
  let hasCrashed = false;
  let built: Attempt | undefined;
  for (;;) {
    // Once all is built, a second attempt must find it in the cache, whatever was asked of the first.
    const cached = { ...site.job, request: { ...request, noCache: false, noCacheFilters: [], pull: false } };
    const attempt = await attemptBatch(built ? { ...site, job: cached } : site, batch, shared);
    if (attempt.ok) {
      announce(runtime, cacheWarnings(attempt));
      return { ...batch, metadata: await readMetadata(batch), steps: (built ?? attempt).steps, stdout: attempt.stdout };
    }
    if (culpritOf(attempt)?.name.startsWith('exporting ')) built ??= attempt;

    const onWait = (delay: number): void =>
      say(runtime, 'build', `Trying again in ${formatSeconds(delay / 1000)}, from the cache: ${attempt.error}`);
    if (isTransient(attempt.error) && (await backoff({ onWait }))) continue;
    const problem = await diagnose(site, attempt);
    if (problem.code !== 'qemu-crashed' || hasCrashed) {
      throw new Failure(
        ExitCode.failed,
        request.call ? { ...problem, output: `${attempt.stdout}${problem.output}` } : problem,
      );
    }
    hasCrashed = true;
    announce(runtime, [warning({ ...problem, message: `${problem.message} Trying once more.` })]);
  }
}

// Standard input can be read only once, and there may be several calls.
async function spoolInput({ source, scratch }: Job): Promise<string | undefined> {
  if (!source.input) return undefined;
  const file = join(scratch, 'stdin');
  await pipeline(source.input instanceof Uint8Array ? [source.input] : source.input, createWriteStream(file));
  return file;
}

async function readMetadata({ metadataFile }: Batch): Promise<Record<string, unknown>> {
  return JSON.parse(await readFile(metadataFile, 'utf8').catch(() => '{}')) as Record<string, unknown>;
}
