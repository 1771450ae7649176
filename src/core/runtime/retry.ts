import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from './runtime.ts';

const DEFAULT_PATIENCE_SECONDS = 60;
const MAX_LAG_SECONDS = 30;
const FIRST_DELAY_MILLISECONDS = 500;
const MAX_DELAY_MILLISECONDS = 15_000;

/** Waits before the next attempt, or returns false when patience has run out. */
export type Backoff = (retry?: {
  afterMilliseconds?: number;
  onWait?: (milliseconds: number) => void;
}) => Promise<boolean>;

/** Exponential back-off with jitter. Its clock starts at the first failure, so slow work does not use it up. */
export function createBackoff(runtime: Runtime, patienceSeconds = retryPatience(runtime)): Backoff {
  let deadline: number | undefined;
  let nextDelay = FIRST_DELAY_MILLISECONDS;
  return async ({ afterMilliseconds = 0, onWait } = {}) => {
    deadline ??= Date.now() + patienceSeconds * 1000;
    const remaining = deadline - Date.now();
    if (remaining <= afterMilliseconds) return false;
    const delay = Math.max(afterMilliseconds, Math.min(remaining, nextDelay * (0.75 + Math.random() / 2)));
    nextDelay = Math.min(nextDelay * 2, MAX_DELAY_MILLISECONDS);
    onWait?.(delay);
    await sleep(delay, undefined, { signal: runtime.signal });
    return true;
  };
}

/** How long a registry may take to show what it has accepted. */
export function lagPatience(runtime: Runtime): number {
  const seconds = retryPatience(runtime);
  return seconds > DEFAULT_PATIENCE_SECONDS ? seconds / 2 : Math.min(seconds, MAX_LAG_SECONDS);
}

export function retryPatience({ env }: Runtime): number {
  const seconds = Number.parseFloat(env.MULTIARCH_BUILD_RETRY_SECONDS ?? '');
  return seconds >= 0 ? seconds : DEFAULT_PATIENCE_SECONDS;
}
