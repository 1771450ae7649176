import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { lock as lockFile } from 'proper-lockfile';
import { errorCode } from '../report/failure.ts';
import { buildxDirectory, unwritable } from './directories.ts';
import type { Runtime } from './runtime.ts';

// A holder renews its lock; one that was killed holds the others up for this long.
const STALE_MILLISECONDS = 6000;
const POLL_MILLISECONDS = 100;

/** Makes a folder for locks beside buildx's own records, which they guard, and out of reach of `clean`. */
export async function lockDirectory(runtime: Runtime, kind: 'locks' | 'leases'): Promise<string> {
  const directory = join(buildxDirectory(runtime), 'multiarch-build', kind);
  await mkdir(directory, { recursive: true }).catch((thrown: unknown) => {
    throw unwritable(buildxDirectory(runtime), 'BUILDX_CONFIG', thrown);
  });
  return directory;
}

/** Loads the library, which only some commands need. */
export async function prepareLocks(): Promise<{ lock: typeof lockFile }> {
  return (await import('proper-lockfile')).default;
}

/** Runs the work while no other run of ours holds the lock of that name. */
export async function withLock<T>(runtime: Runtime, name: string, work: () => Promise<T>): Promise<T> {
  const { lock } = await prepareLocks();
  const directory = await lockDirectory(runtime, 'locks');
  const options = { realpath: false, stale: STALE_MILLISECONDS, update: 1000, onCompromised: () => {} };
  for (;;) {
    const release = await lock(join(directory, name), options).catch((thrown: unknown) => {
      if (errorCode(thrown) !== 'ELOCKED') throw unwritable(directory, 'BUILDX_CONFIG', thrown);
    });
    if (release) return work().finally(() => release().catch(() => {}));
    await sleep(POLL_MILLISECONDS, undefined, { signal: runtime.signal });
  }
}
