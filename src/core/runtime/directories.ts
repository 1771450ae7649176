import { chmod, mkdtemp, readdir, rm } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { errorCode, refusal } from './failure.ts';
import type { Runtime } from './runtime.ts';

export function homeDirectory({ env }: Runtime): string {
  return (process.platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir();
}

/** Everything under it is disposable, and `clean` removes it. */
export function cacheDirectory(runtime: Runtime): string {
  const base = runtime.env.XDG_CACHE_HOME || runtime.env.LOCALAPPDATA || join(homeDirectory(runtime), '.cache');
  return join(base, 'multiarch-build');
}

/** A private directory, which is removed when its scope ends. */
export async function temporaryDirectory(runtime: Runtime): Promise<{ path: string } & AsyncDisposable> {
  const parent = runtime.env.RUNNER_TEMP || runtime.env.TMPDIR || tmpdir();
  const path = await mkdtemp(join(parent, 'multiarch-build-')).catch((thrown: unknown) => {
    throw unwritable(parent, 'TMPDIR', thrown);
  });
  return { path, [Symbol.asyncDispose]: () => removeDirectory(path) };
}

/** A build's files may include folders that not even their owner can write in. */
async function removeDirectory(path: string): Promise<void> {
  const remove = (): Promise<void> => rm(path, { recursive: true, force: true, maxRetries: 3 });
  await remove().catch(() => makeWritable(path).then(remove));
}

async function makeWritable(directory: string): Promise<void> {
  const entries = await chmod(directory, 0o700)
    .then(() => readdir(directory, { withFileTypes: true }))
    .catch(() => []);
  for (const entry of entries) if (entry.isDirectory()) await makeWritable(join(directory, entry.name));
}

export function unwritable(directory: string, variable: string, thrown: unknown): Error {
  return refusal(
    {
      code: 'directory-unwritable',
      message: `Cannot write in ${directory} (${errorCode(thrown)}).`,
      fix: `Make it writable, or set ${variable} to a folder that is.`,
    },
    { cause: thrown },
  );
}
