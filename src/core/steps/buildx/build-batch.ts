import { isTransient } from '../../clients/registry/transient.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { error, warning, type Finding } from '../../runtime/finding.ts';
import { formatSeconds } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { nameTarget } from '../each-target.ts';
import { AccelerationFailure } from '../fallback.ts';
import { createAllowances } from './allowances.ts';
import { attemptCall, type Attempt, type Invocation } from './attempt.ts';
import type { Batch } from './batch.ts';
import type { PrepareCall } from './call.ts';
import { cacheWarnings, culpritOf, diagnoseBuild, mayBeAcceleration } from './diagnose-build.ts';
import type { TrackedStep } from './progress.ts';
import { isExport } from './step-names.ts';

const ONE_EXPORTER = /multiple outputs currently unsupported/;

export interface BuiltBatch extends Batch {
  metadata: Record<string, unknown>;
  /** Those of the attempt that did the building. */
  steps: TrackedStep[];
  stdout: string;
}

/** Runs one buildx call to its end. It tries again after a transient error, and once after a crash of QEMU. */
export async function buildTogether(
  runtime: Runtime,
  invocation: Invocation,
  prepare: PrepareCall,
  batches: readonly Batch[],
): Promise<BuiltBatch[]> {
  const allowanceFor = createAllowances(runtime);
  const about = (index: number | undefined, finding: Finding): Finding =>
    index === undefined ? finding : nameTarget(batches[index]!.plan.target, finding);
  let hasCrashed = false;
  let built = batches.map((): Attempt | undefined => undefined);
  for (;;) {
    // Once a batch is built, a second attempt must find it in the cache, whatever was asked of the first.
    const startedAt = Date.now();
    const call = await prepare(batches, built.map(Boolean));
    const attempts = await attemptCall(runtime, invocation, call, batches);
    const { ok, error: complaint, stdout } = attempts[0]!;
    if (ok) {
      const metadata = await call.readMetadata();
      return attempts.map((attempt, index) => {
        announce(
          runtime,
          cacheWarnings(attempt).map((finding) => about(index, finding)),
        );
        const { steps } = built[index] ?? attempt;
        return { ...batches[index]!, metadata: metadata[index]!, steps, stdout: index === 0 ? stdout : '' };
      });
    }
    // BuildKit before 0.13 has room for one exporter, so what it pushes has to be read back.
    if (ONE_EXPORTER.test(complaint) && batches.some(hasSpareArchive)) {
      const plain = batches.map((batch) => (hasSpareArchive(batch) ? { ...batch, archive: undefined } : batch));
      return buildTogether(runtime, invocation, prepare, plain);
    }
    built = attempts.map((attempt, index) => built[index] ?? (attempt.steps.some(isExport) ? attempt : undefined));

    const onWait = (delay: number): void =>
      say(runtime, 'build', `Trying again in ${formatSeconds(delay / 1000)}, from the cache: ${complaint}`);
    const step = attempts.map(culpritOf).find(Boolean)?.name;
    if (isTransient(complaint) && (await allowanceFor({ step, startedAt })({ onWait }))) continue;
    const culprit = call.blame(complaint) ?? [...attempts.keys()].find((index) => culpritOf(attempts[index]!));
    const problem = diagnoseBuild(batches[culprit ?? 0]!.plan, invocation.hosts, attempts[culprit ?? 0]!);
    if (problem.code !== 'qemu-crashed' || hasCrashed) {
      const finding = about(
        culprit,
        error({ ...problem, output: stdout ? `${stdout}${problem.output}` : problem.output }),
      );
      const suspects = culprit === undefined ? batches : batches.slice(culprit, culprit + 1);
      const blamed = suspects
        .map(({ plan }) => plan)
        .filter((plan) => mayBeAcceleration(plan, attempts[culprit ?? 0]!, problem));
      if (blamed.length > 0) throw new AccelerationFailure(ExitCode.failed, [finding], blamed);
      throw new Failure(problem.code === 'bake-not-allowed' ? ExitCode.usage : ExitCode.failed, finding);
    }
    hasCrashed = true;
    announce(runtime, [about(culprit, warning({ ...problem, message: `${problem.message} Trying once more.` }))]);
  }
}

function hasSpareArchive({ plan, archive }: Batch): boolean {
  const { push, load } = plan.target.destinations;
  return archive !== undefined && push !== undefined && !load;
}
