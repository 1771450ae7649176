import { mkdtemp, rm } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { errorCode, refusal } from '../report/failure.ts';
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
  const parent = runtime.env.RUNNER_TEMP || runtime.env.TMPDIR || tmpdir();
  const directory = await mkdtemp(join(parent, 'multiarch-build-')).catch((thrown: unknown) => {
    throw unwritable(parent, 'TMPDIR', thrown);
  });
  try {
    return await work(directory);
  } finally {
    await rm(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}

export function unwritable(directory: string, variable: string, thrown: unknown): Error {
  return refusal({
    code: 'directory-unwritable',
    message: `Cannot write in ${directory} (${errorCode(thrown)}).`,
    fix: `Make it writable, or set ${variable} to a folder that is.`,
  });
}
