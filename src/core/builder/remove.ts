import { createDocker, type Docker } from '../docker/docker.ts';
import { withLock } from '../system/lock.ts';
import type { Runtime } from '../system/runtime.ts';
import { containersOf } from './container.ts';
import { isInUse } from './lease.ts';
import { isContextOf, isOurBuilder } from './names.ts';
import { hasRecord } from './record.ts';

const KEEP = { nothing: [], cache: ['--keep-state'], container: ['--keep-daemon'] };

export type Removal = 'removed' | 'in-use' | 'failed' | 'not-ours';

/** Removes a builder that we made, unless a build is using it. `keepState` keeps its cache for the next one. */
export async function removeBuilder(runtime: Runtime, name: string, { keepState = false } = {}): Promise<Removal> {
  if (!isOurBuilder(name)) return 'not-ours';
  const docker = createDocker(runtime);
  return withLock(runtime, name, async () => {
    if (await isInUse(runtime, name, containersOf(name, [{ machine: { docker } }]))) return 'in-use';
    await forgetBuilder(runtime, docker, name, keepState ? 'cache' : 'nothing');
    return hasRecord(runtime, name) ? 'failed' : 'removed';
  });
}

/** The caller holds the builder's lock. */
export async function forgetBuilder(
  runtime: Runtime,
  docker: Docker,
  name: string,
  keep: keyof typeof KEEP,
): Promise<void> {
  if (hasRecord(runtime, name)) await docker.run(['buildx', 'rm', '--force', ...KEEP[keep], name]);
  const contexts = (await docker.run(['context', 'ls', '--quiet'])).stdout.split(/\s+/);
  for (const context of contexts.filter((each) => isContextOf(name, each)))
    await docker.run(['context', 'rm', context]);
}
