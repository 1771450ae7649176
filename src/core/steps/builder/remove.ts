import { takeBuildxLock } from '../../clients/docker/configuration.ts';
import { createDocker, type Docker } from '../../clients/docker/docker.ts';
import { containerName, isBuilding, type NodeContainer } from '../../clients/docker/node-container.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { isInUse } from './lease.ts';
import { containerOfVolume, isContextOf, isOurBuilder, nodeName, stateVolumeOf } from './names.ts';
import { ownsState } from './owner.ts';
import { hasRecord, recordedBuilders } from './record.ts';

const KEEP = { nothing: [], cache: ['--keep-state'], container: ['--keep-daemon'] };

export type Removal = 'removed' | 'in-use' | 'failed' | 'not-ours' | 'shared';

export interface Removals {
  builders: Map<string, Removal>;
  /** The state volumes whose builder this user's Docker configuration does not list. */
  volumes: Map<string, Removal>;
}

/**
 * Removes a builder that we made, unless a build is using it. `keepState` keeps its cache for the next one.
 * Of a builder that another user of the daemon made, only our record goes.
 */
export async function removeBuilder(runtime: Runtime, name: string, { keepState = false } = {}): Promise<Removal> {
  if (!isOurBuilder(name)) return 'not-ours';
  const docker = createDocker(runtime);
  const container = { docker, name: containerName(nodeName(name, 0)) };
  await using _lock = await takeBuildxLock(runtime, name);
  if (await isInUse(runtime, name, [container])) return 'in-use';
  const isShared = !(await ownsState(runtime, container, true));
  await forgetBuilder(runtime, docker, name, isShared ? 'container' : keepState ? 'cache' : 'nothing');
  // buildx finds the volume through the container, which an interrupted start never made.
  if (!isShared && !keepState) await docker.run(['volume', 'rm', stateVolumeOf(container.name)]);
  return hasRecord(runtime, name) ? 'failed' : isShared ? 'shared' : 'removed';
}

/** Removes every builder that this user has had us make, and says what became of each. */
export async function removeOurBuilders(runtime: Runtime): Promise<Removals> {
  const { builders, volumes }: Removals = { builders: new Map(), volumes: new Map() };
  for (const name of (await recordedBuilders(runtime)).filter(isOurBuilder)) {
    builders.set(name, await removeBuilder(runtime, name));
  }
  if ([...builders.values()].some((removal) => removal === 'in-use' || removal === 'failed'))
    return { builders, volumes };
  // A builder's container and cache outlive its record when the Docker configuration was a temporary one.
  const docker = createDocker(runtime);
  for (const volume of (await docker.run(['volume', 'ls', '--quiet'])).stdout.split(/\s+/)) {
    const name = containerOfVolume(volume);
    if (name) volumes.set(volume, await removeOrphan(runtime, { docker, name }));
  }
  return { builders, volumes };
}

async function removeOrphan(runtime: Runtime, container: NodeContainer): Promise<Removal> {
  const { docker, name } = container;
  if (!(await ownsState(runtime, container, false))) return 'shared';
  if (await isBuilding(container)) return 'in-use';
  await docker.run(['rm', '--force', name]);
  return (await docker.run(['volume', 'rm', stateVolumeOf(name)])).ok ? 'removed' : 'failed';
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
