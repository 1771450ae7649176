import { isTransient } from '../../clients/registry/transient.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { error, warning, type Finding } from '../../runtime/finding.ts';
import { formatSeconds } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import { createBackoff, retryPatience, type Backoff } from '../../runtime/retry.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { nameTarget } from '../each-target.ts';
import { AccelerationFailure } from '../fallback.ts';
import type { Hosts } from '../prepared-hosts.ts';
import { attemptCall, type Attempt, type CallContext } from './attempt.ts';
import type { Batch } from './batch.ts';
import type { BuildxCall, PrepareCall } from './call.ts';
import { cacheWarnings, culpritOf, diagnoseBuild, mayBeAcceleration } from './diagnose-build.ts';
import type { TrackedStep } from './progress.ts';
import { isExport } from './step-names.ts';

const ONE_EXPORTER = /multiple outputs currently unsupported/;

/** A build whose failures keep changing must still end. */
const MAX_ALLOWANCES = 8;

export interface BuiltBatch extends Batch {
  metadata: Record<string, unknown>;
  /** Those of the attempt that did the building. */
  steps: TrackedStep[];
  stdout: string;
}

/** Runs one buildx call to its end. It tries again after a transient error, and once after a crash of QEMU. */
export async function buildTogether(
  runtime: Runtime,
  context: CallContext,
  prepare: PrepareCall,
  batches: readonly Batch[],
): Promise<BuiltBatch[]> {
  const allowanceFor = createAllowances(runtime);
  // Once a batch is built, a second attempt must find it in the cache, whatever was asked of the first.
  const built = new Map<Batch, Attempt>();
  let hasCrashed = false;
  for (;;) {
    const startedAt = Date.now();
    const call = await prepare(batches, (batch) => built.has(batch));
    const attempts = await attemptCall(runtime, context, call, batches);
    const { ok, error: complaint } = attempts[0]!;
    if (ok) return collect(runtime, call, attempts, built);
    // BuildKit before 0.13 has room for one exporter, so what it pushes has to be read back.
    if (ONE_EXPORTER.test(complaint) && batches.some(hasSpareArchive)) {
      const plain = batches.map((batch) => (hasSpareArchive(batch) ? { ...batch, archive: undefined } : batch));
      return buildTogether(runtime, context, prepare, plain);
    }
    for (const attempt of attempts)
      if (!built.has(attempt.batch) && attempt.steps.some(isExport)) built.set(attempt.batch, attempt);

    const onWait = (delay: number): void =>
      say(runtime, 'build', `Trying again in ${formatSeconds(delay / 1000)}, from the cache: ${complaint}`);
    const step = attempts.map(culpritOf).find(Boolean)?.name;
    if (isTransient(complaint) && (await allowanceFor({ step, startedAt })({ onWait }))) continue;
    const finding = explain(call, context.hosts, attempts);
    if (finding.code !== 'qemu-crashed' || hasCrashed) throw failureOf(call, attempts, finding);
    hasCrashed = true;
    announce(runtime, [warning({ ...finding, message: `${finding.message} Trying once more.` })]);
  }
}

async function collect(
  runtime: Runtime,
  call: BuildxCall,
  attempts: readonly Attempt[],
  earlier: ReadonlyMap<Batch, Attempt>,
): Promise<BuiltBatch[]> {
  const metadataOf = await call.readMetadata();
  return attempts.map((attempt) => {
    const { batch } = attempt;
    announce(
      runtime,
      cacheWarnings(attempt).map((finding) => nameTarget(batch.plan.target, finding)),
    );
    // buildx prints one answer for all of them.
    const stdout = attempt === attempts[0] ? attempt.stdout : '';
    return { ...batch, metadata: metadataOf(batch), steps: (earlier.get(batch) ?? attempt).steps, stdout };
  });
}

function explain(call: BuildxCall, hosts: Hosts, attempts: readonly Attempt[]): Finding {
  const culprit = attempts.find(({ batch, error }) => batch === call.blame(error)) ?? attempts.find(culpritOf);
  const attempt = culprit ?? attempts[0]!;
  const problem = diagnoseBuild(attempt.batch.plan, hosts, attempt);
  const finding = error({ ...problem, output: attempt.stdout ? `${attempt.stdout}${problem.output}` : problem.output });
  return culprit ? nameTarget(culprit.batch.plan.target, finding) : finding;
}

function failureOf(call: BuildxCall, attempts: readonly Attempt[], finding: Finding): Failure {
  // buildx may name a target that only waits for the one whose step failed.
  const failed = attempts.filter(culpritOf);
  const suspects =
    failed.length > 0 ? failed : attempts.filter(({ batch, error }) => (call.blame(error) ?? batch) === batch);
  const blamed = suspects.filter((attempt) => mayBeAcceleration(attempt.batch.plan, attempt, finding));
  if (blamed.length > 0)
    return new AccelerationFailure(
      ExitCode.failed,
      [finding],
      blamed.map(({ batch }) => batch.plan),
    );
  return new Failure(finding.code === 'bake-not-allowed' ? ExitCode.usage : ExitCode.failed, finding);
}

function hasSpareArchive({ plan, archive }: Batch): boolean {
  const { push, load } = plan.target.destinations;
  return archive !== undefined && push !== undefined && !load;
}

interface FailedAttempt {
  /** The name of the step that failed, if one did. */
  step?: string;
  startedAt: number;
}

/**
 * Gives the back-off for a transient failure. Each failure has the whole time for retries: one in another step is a new
 * failure, and so is one after buildx has worked for longer than that time.
 */
export function createAllowances(runtime: Runtime): (attempt: FailedAttempt) => Backoff {
  const allowances: { step?: string; backoff: Backoff }[] = [];
  return ({ step, startedAt }) => {
    const last = allowances.at(-1);
    const isNew = step !== last?.step || Date.now() - startedAt > retryPatience(runtime) * 1000;
    if (last && (!isNew || allowances.length === MAX_ALLOWANCES)) return last.backoff;
    const backoff = createBackoff(runtime);
    allowances.push({ step, backoff });
    return backoff;
  };
}
