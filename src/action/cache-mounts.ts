import { createHash } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { RunResult } from '../core/commands/run/results.ts';
import { messageOf } from '../core/runtime/failure.ts';
import { warning } from '../core/runtime/finding.ts';
import { announce } from '../core/runtime/report.ts';
import type { Step } from './step.ts';

/** The inputs that tell one image from another. The mode is left out, so that a pull request finds what a part saved. */
const IDENTITY = ['context', 'file', 'target', 'source', 'workdir', 'files', 'targets', 'platforms'];

/** With `cache-mounts: true`, gives the build a folder that comes from GitHub's cache and goes back there. */
export async function withCacheMounts<Report extends RunResult>(
  step: Step,
  build: (cacheMounts?: string) => Promise<Report>,
): Promise<Report> {
  const { inputs, runtime } = step;
  if (!inputs.flag('cache-mounts') || inputs.flag('dry-run')) return build();
  const cache = await import('@actions/cache');
  if (!cache.isFeatureAvailable()) {
    warn(step, 'This runner offers no GitHub cache, so cache mounts are not kept.');
    return build();
  }
  // GitHub finds an entry only under the path that it was saved from, so the name cannot be a random one.
  const folder = join(dirname(step.scratch), 'multiarch-build-cache-mounts');
  // A Git context names the commit, which changes with each run.
  const identity = IDENTITY.map((name) => inputs.text(name)?.replace(/#[^:]*/, ''));
  const prefix = `multiarch-build-mounts-${hashOf([runtime.env.RUNNER_ARCH, ...identity])}-`;
  const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true });
  const failed = (thrown: unknown): void => warn(step, `GitHub's cache failed: ${messageOf(thrown)}`);
  try {
    await remove(folder);
    const restoredKey = await cache.restoreCache([folder], prefix, [prefix]).catch(failed);
    const report = await build(folder);
    const files = report.cacheMounts?.map(({ file }) => file).sort() ?? [];
    // An entry can never be replaced, so its key names what it holds.
    const key = prefix + hashOf(files);
    if (files.length === 0 || key === restoredKey || runtime.signal.aborted) return report;
    for (const name of await readdir(folder)) if (!files.includes(name)) await remove(join(folder, name));
    await cache.saveCache([folder], key).catch(failed);
    return report;
  } finally {
    await remove(folder);
  }
}

function hashOf(values: unknown[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 16);
}

function warn({ runtime }: Step, message: string): void {
  const fix = 'The build does not need it. To stop trying, remove `cache-mounts`.';
  announce(runtime, [warning({ code: 'cache-mounts-failed', message, fix })]);
}
