import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { homeDirectory, unwritable } from '../../runtime/directories.ts';
import { takeLock } from '../../runtime/lock.ts';
import type { Runtime } from '../../runtime/runtime.ts';

export function dockerConfigDirectory(runtime: Runtime): string {
  return runtime.env.DOCKER_CONFIG || join(homeDirectory(runtime), '.docker');
}

export function buildxDirectory(runtime: Runtime): string {
  return runtime.env.BUILDX_CONFIG || join(dockerConfigDirectory(runtime), 'buildx');
}

/** Our locks and leases lie beside buildx's own records, which they guard, and out of reach of `clean`. */
export async function guardDirectory(runtime: Runtime, kind: 'locks' | 'leases'): Promise<string> {
  const directory = join(buildxDirectory(runtime), 'multiarch-build', kind);
  await mkdir(directory, { recursive: true }).catch((thrown: unknown) => {
    throw unwritable(buildxDirectory(runtime), 'BUILDX_CONFIG', thrown);
  });
  return directory;
}

/** Waits until no other run with this Docker configuration holds the lock of that name, and takes it. */
export async function takeBuildxLock(runtime: Runtime, name: string): Promise<AsyncDisposable> {
  const directory = await guardDirectory(runtime, 'locks');
  return takeLock(runtime, join(directory, name)).catch((thrown: unknown) => {
    throw unwritable(directory, 'BUILDX_CONFIG', thrown);
  });
}
