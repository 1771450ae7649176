import { isDeepStrictEqual } from 'node:util';
import { createRuntime, type RunOptions, type Runtime } from '../system/runtime.ts';
import { ExitCode, Failure, interruption, messageOf } from './failure.ts';
import { isError, type Finding } from './finding.ts';

/** What every command returns, and prints under `--json`. */
export interface Report {
  ok: boolean;
  exitCode: number;
  findings: Finding[];
}

/**
 * Runs a command and turns however it ends into a report. The work fills in `result` as it goes,
 * so a failure still reports what was learnt before it.
 */
export async function reporting<Result extends object>(
  options: RunOptions,
  result: Result,
  work: (runtime: Runtime, result: Result) => Promise<void>,
): Promise<Report & Result> {
  const findings: Finding[] = [];
  const runtime = createRuntime({
    ...options,
    onEvent(event) {
      if (event.type === 'finding') {
        // A step that is done twice, or once for each node, finds the same things.
        if (findings.some((finding) => isDeepStrictEqual(finding, event.finding))) return;
        findings.push(event.finding);
      }
      options.onEvent?.(event);
    },
  });
  let exitCode: number = ExitCode.done;
  try {
    await work(runtime, result);
  } catch (thrown) {
    const failure = asFailure(runtime.signal.aborted ? abortReason(runtime.signal) : thrown);
    announce(runtime, failure.findings);
    exitCode = failure.exitCode;
  }
  return { ok: exitCode === ExitCode.done, exitCode, ...result, findings };
}

export function announce(runtime: Runtime, findings: readonly Finding[]): void {
  for (const finding of findings) runtime.emit({ type: 'finding', finding });
}

/** Announces warnings and notices. If there are errors, ends the command with all of them. */
export function enforce(runtime: Runtime, findings: readonly Finding[], exitCode: number): void {
  announce(
    runtime,
    findings.filter((finding) => !isError(finding)),
  );
  const errors = findings.filter(isError);
  if (errors.length > 0) throw new Failure(exitCode, errors);
}

export function asFailure(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  return new Failure(ExitCode.failed, {
    code: 'internal-error',
    message: `Unexpected error: ${messageOf(thrown)}`,
    fix: 'This is a bug in multiarch-build. Please report it with this output.',
    output: thrown instanceof Error ? thrown.stack : undefined,
  });
}

function abortReason(signal: AbortSignal): Failure {
  return signal.reason instanceof Failure ? signal.reason : interruption();
}
