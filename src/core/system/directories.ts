import { mkdtemp, rm } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Runtime } from './runtime.ts';

export function homeDirectory({ env }: Runtime): string {
  return (process.platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir();
}

/** Everything under it is disposable, and `clean` removes it. */
export function cacheDirectory(runtime: Runtime): string {
  const base = runtime.env.XDG_CACHE_HOME || runtime.env.LOCALAPPDATA || join(homeDirectory(runtime), '.cache');
  return join(base, 'multiarch-build');
}

export function dockerConfigDirectory(runtime: Runtime): string {
  return runtime.env.DOCKER_CONFIG || join(homeDirectory(runtime), '.docker');
}

export function buildxDirectory(runtime: Runtime): string {
  return runtime.env.BUILDX_CONFIG || join(dockerConfigDirectory(runtime), 'buildx');
}

/** Lends a private directory and removes it afterwards, however the work ends. */
export async function withTemporaryDirectory<T>(runtime: Runtime, work: (directory: string) => Promise<T>): Promise<T> {
  const directory = await mkdtemp(join(runtime.env.RUNNER_TEMP || runtime.env.TMPDIR || tmpdir(), 'multiarch-build-'));
  try {
    return await work(directory);
  } finally {
    await rm(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}
