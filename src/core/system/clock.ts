import { ExitCode, Failure } from '../report/failure.ts';
import { formatSeconds } from '../report/format.ts';
import type { RunOptions } from './runtime.ts';

// A timer of over 24 days overflows and fires at once.
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

/** Returns a function that runs some work and adds the time that it took to `seconds`, however it ends. */
export function stopwatch<Name extends string>(
  seconds: Partial<Record<Name, number>>,
): <T>(name: Name, work: () => Promise<T>) => Promise<T> {
  return (name, work) => {
    const start = performance.now();
    return work().finally(() => {
      seconds[name] = Math.round((seconds[name] ?? 0) * 1000 + performance.now() - start) / 1000;
    });
  };
}

export function withTimeLimit(options: RunOptions, seconds: number | undefined): RunOptions {
  if (!seconds) return options;
  const limit = new AbortController();
  const failure = new Failure(ExitCode.failed, {
    code: 'timed-out',
    message: `The build did not end within its time limit of ${formatSeconds(seconds)}.`,
    fix: 'Raise `--timeout`. If a step hangs under emulation, see `multiarch-build optimize` or `--node`.',
  });
  setTimeout(() => limit.abort(failure), Math.min(seconds * 1000, LONGEST_TIMER_MILLISECONDS)).unref();
  const stop = (): void => limit.abort(options.signal?.reason);
  if (options.signal?.aborted) stop();
  options.signal?.addEventListener('abort', stop, { once: true });
  return { ...options, signal: limit.signal };
}
