import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { runProcess } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';

const ON_GITHUB = /^(?:[\w+]+:\/\/)?(?:[^/@]*@)?github\.com[:/]([\w-]+\/[\w.-]+?)(?:\.git)?\/?#([\da-f]{40})$/;

/** `OWNER/REPOSITORY@COMMIT`, if the package at `root` was installed or cloned from GitHub. */
export async function installedFrom(runtime: Runtime, root: string): Promise<string | undefined> {
  const address = existsSync(join(root, '.git'))
    ? await cloneAddress(runtime, root)
    : ((await readTextIfPresent(join(root, 'dist', 'origin.txt'))) ?? (await resolvedAddress(root)));
  const [, repository, commit] = ON_GITHUB.exec(address ?? '') ?? [];
  return repository && `${repository}@${commit}`;
}

async function cloneAddress(runtime: Runtime, root: string): Promise<string> {
  const git = async (...args: string[]): Promise<string> =>
    (await runProcess(runtime, 'git', ['--git-dir', join(root, '.git'), ...args])).stdout.trim();
  return `${await git('config', 'remote.origin.url')}#${await git('rev-parse', 'HEAD')}`;
}

/** In a project, npm notes where each package came from in a lock file inside node_modules. */
async function resolvedAddress(root: string): Promise<string | undefined> {
  try {
    const lock = await readTextIfPresent(join(dirname(root), '.package-lock.json'));
    const { packages } = JSON.parse(lock ?? '') as { packages: Record<string, { resolved?: string }> };
    return packages[`node_modules/${basename(root)}`]?.resolved;
  } catch {
    return undefined;
  }
}
