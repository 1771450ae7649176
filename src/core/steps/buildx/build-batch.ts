import { readFile } from 'node:fs/promises';
import { isTransient } from '../../formats/transient.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { warning } from '../../runtime/finding.ts';
import { formatSeconds } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import { createBackoff } from '../../runtime/retry.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { attemptBatch, type Attempt, type Invocation } from './attempt.ts';
import type { Batch } from './batch.ts';
import { cacheWarnings, culpritOf, diagnoseBuild } from './diagnose-build.ts';
import type { TrackedStep } from './progress.ts';

const ONE_EXPORTER = /multiple outputs currently unsupported/;

export interface BuiltBatch extends Batch {
  metadata: Record<string, unknown>;
  /** Those of the attempt that did the building. */
  steps: TrackedStep[];
  stdout: string;
}

/** Runs one buildx call to its end. It tries again after a transient error, and once after a crash of QEMU. */
export async function buildBatch(runtime: Runtime, invocation: Invocation, batch: Batch): Promise<BuiltBatch> {
  const backoff = createBackoff(runtime);
  let hasCrashed = false;
  let built: Attempt | undefined;
  for (;;) {
    // Once all is built, a second attempt must find it in the cache, whatever was asked of the first.
    const attempt = await attemptBatch(runtime, invocation, batch, built !== undefined);
    if (attempt.ok) {
      announce(runtime, cacheWarnings(attempt));
      return { ...batch, metadata: await readMetadata(batch), steps: (built ?? attempt).steps, stdout: attempt.stdout };
    }
    // BuildKit before 0.13 has room for one exporter, so what it pushes has to be read back.
    if (ONE_EXPORTER.test(attempt.error) && batch.archive && canDoWithoutArchive(batch))
      return buildBatch(runtime, invocation, { ...batch, archive: undefined });
    if (culpritOf(attempt)?.name.startsWith('exporting ')) built ??= attempt;

    const onWait = (delay: number): void =>
      say(runtime, 'build', `Trying again in ${formatSeconds(delay / 1000)}, from the cache: ${attempt.error}`);
    if (isTransient(attempt.error) && (await backoff({ onWait }))) continue;
    const problem = diagnoseBuild(batch.plan, invocation.hosts, attempt);
    if (problem.code !== 'qemu-crashed' || hasCrashed) {
      const output = invocation.call ? `${attempt.stdout}${problem.output}` : problem.output;
      throw new Failure(ExitCode.failed, { ...problem, output });
    }
    hasCrashed = true;
    announce(runtime, [warning({ ...problem, message: `${problem.message} Trying once more.` })]);
  }
}

function canDoWithoutArchive({ plan }: Batch): boolean {
  const { push, load } = plan.target.destinations;
  return push !== undefined && !load;
}

async function readMetadata({ metadataFile }: Batch): Promise<Record<string, unknown>> {
  return JSON.parse(await readFile(metadataFile, 'utf8').catch(() => '{}')) as Record<string, unknown>;
}
