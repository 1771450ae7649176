import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../report/failure.ts';
import { buildxDirectory } from './directories.ts';
import type { Runtime } from './runtime.ts';

// A holder renews its lock; one that was killed holds the others up for this long.
const STALE_MILLISECONDS = 6000;
const POLL_MILLISECONDS = 100;

/** Beside buildx's own records, which the locks guard, and out of reach of `clean`. */
export function lockDirectory(runtime: Runtime): string {
  return join(buildxDirectory(runtime), 'multiarch-build');
}

/** Runs the work while no other run of ours holds the lock of that name. */
export async function withLock<T>(runtime: Runtime, name: string, work: () => Promise<T>): Promise<T> {
  const { lock } = await import('proper-lockfile').then((module) => module.default);
  await mkdir(lockDirectory(runtime), { recursive: true });
  const options = { realpath: false, stale: STALE_MILLISECONDS, update: 1000, onCompromised: () => {} };
  for (;;) {
    const release = await lock(join(lockDirectory(runtime), name), options).catch((thrown: unknown) => {
      if (errorCode(thrown) !== 'ELOCKED') throw thrown;
    });
    if (release) return work().finally(() => release().catch(() => {}));
    await sleep(POLL_MILLISECONDS, undefined, { signal: runtime.signal });
  }
}
