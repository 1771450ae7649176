import { isDeepStrictEqual } from 'node:util';
import type { ProgressEvent } from './event.ts';
import { ExitCode, Failure, interruption, messageOf } from './failure.ts';
import { isError, warning, type Finding } from './finding.ts';
import { createRuntime, stoppable, type RunOptions, type Runtime } from './runtime.ts';

/** What every command returns, and prints under `--json`. */
export interface Report {
  ok: boolean;
  exitCode: number;
  findings: Finding[];
  /** The error that ended a failed command. Its own `cause` leads to the first one. It is not part of the JSON. */
  cause?: Error;
}

/**
 * Runs a command and turns however it ends into a report. `describe` is called at the end, so a failure still reports
 * what was learnt before it. Nothing that the work started outlives the report.
 */
export async function runCommand<Result extends object>(
  options: RunOptions,
  work: (runtime: Runtime) => Promise<void>,
  describe: () => Result,
): Promise<Report & Result> {
  const findings: Finding[] = [];
  using runtime = stoppable(createRuntime({ ...options, onEvent: collectInto(findings, options.onEvent) }));
  try {
    await work(runtime);
    return { ok: true, exitCode: ExitCode.done, ...describe(), findings };
  } catch (thrown) {
    const failure = asFailure(runtime.signal.aborted ? abortReason(runtime.signal) : thrown);
    announce(runtime, failure.findings);
    const report = { ok: failure.exitCode === ExitCode.done, exitCode: failure.exitCode, ...describe(), findings };
    return Object.defineProperty(report, 'cause', { value: failure });
  }
}

/** For a command that has no steps, whose work fills in `result` as it goes. */
export function reporting<Result extends object>(
  options: RunOptions,
  result: Result,
  work: (runtime: Runtime, result: Result) => Promise<void>,
): Promise<Report & Result> {
  return runCommand(
    options,
    (runtime) => work(runtime, result),
    () => result,
  );
}

/** Keeps each finding once, and passes events on to a listener whose own errors must not end the run. */
function collectInto(findings: Finding[], listener?: (event: ProgressEvent) => unknown): Runtime['emit'] {
  function onListenerError(thrown: unknown): void {
    if (findings.some(({ code }) => code === 'listener-failed')) return;
    findings.push(
      warning({
        code: 'listener-failed',
        message: `The \`onEvent\` listener threw, and the command went on: ${messageOf(thrown)}`,
        fix: 'Fix the listener. To stop a command, abort its `signal`.',
      }),
    );
  }
  const byPlace = new Map<string, Finding[]>();
  return (event) => {
    if (event.type === 'finding') {
      // A step that is done twice, or once for each node, finds the same things.
      const place = `${event.finding.location?.line} ${event.finding.message}`;
      const alike = byPlace.get(place) ?? [];
      if (alike.some((finding) => isDeepStrictEqual(finding, event.finding))) return;
      byPlace.set(place, [...alike, event.finding]);
      findings.push(event.finding);
    }
    try {
      const returned = listener?.(event);
      if (returned instanceof Promise) returned.catch(onListenerError);
    } catch (thrown) {
      onListenerError(thrown);
    }
  };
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
  return new Failure(
    ExitCode.failed,
    {
      code: 'internal-error',
      message: `Unexpected error: ${messageOf(thrown)}`,
      fix: 'This is a bug in multiarch-build. Please report it with this output.',
      output: thrown instanceof Error ? thrown.stack : undefined,
    },
    { cause: thrown },
  );
}

function abortReason(signal: AbortSignal): Failure {
  return signal.reason instanceof Failure ? signal.reason : interruption({ cause: signal.reason });
}
