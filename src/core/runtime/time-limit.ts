import { ExitCode, Failure } from './failure.ts';
import { formatSeconds } from './format.ts';
import { createRuntime, stoppable, type RunOptions } from './runtime.ts';

// A timer of over 24 days overflows and fires at once.
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

/** Options whose signal also aborts when the time is up. */
export function withTimeLimit(options: RunOptions, seconds: number | undefined): RunOptions & Disposable {
  const limited = stoppable(createRuntime(options));
  const timeOut = (limit: number): void =>
    limited.stop(
      new Failure(ExitCode.failed, {
        code: 'timed-out',
        message: `The build did not end within its time limit of ${formatSeconds(limit)}.`,
        fix: 'Raise `--timeout`. If a step hangs under emulation, see `multiarch-build optimize` or `--node`.',
      }),
    );
  const timer = seconds ? setTimeout(timeOut, Math.min(seconds * 1000, MAX_TIMER_MILLISECONDS), seconds) : undefined;
  return {
    ...options,
    signal: limited.signal,
    [Symbol.dispose]() {
      clearTimeout(timer);
      limited[Symbol.dispose]();
    },
  };
}
