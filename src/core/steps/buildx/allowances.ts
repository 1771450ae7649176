import { createBackoff, retryPatience, type Backoff } from '../../runtime/retry.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** A build whose failures keep changing must still end. */
const MAX_ALLOWANCES = 8;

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
