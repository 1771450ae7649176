import { setTimeout as sleep } from 'node:timers/promises';
import lockfile from 'proper-lockfile';
import { errorCode } from './failure.ts';
import type { Runtime } from './runtime.ts';

// A holder renews its lock; one that was killed holds the others up for this long.
const STALE_MILLISECONDS = 6000;
const POLL_MILLISECONDS = 100;

/** Waits until no other process or caller holds the lock at that path, and holds it until disposed of. */
export async function takeLock(runtime: Runtime, path: string): Promise<AsyncDisposable> {
  const options = { realpath: false, stale: STALE_MILLISECONDS, update: 1000, onCompromised: () => {} };
  for (;;) {
    const release = await lockfile.lock(path, options).catch((thrown: unknown) => {
      if (errorCode(thrown) !== 'ELOCKED') throw thrown;
    });
    if (release) return { [Symbol.asyncDispose]: () => release().catch(() => {}) };
    await sleep(POLL_MILLISECONDS, undefined, { signal: runtime.signal });
  }
}
