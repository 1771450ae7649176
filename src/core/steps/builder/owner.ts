// Everybody's builder has the same name, so people who share a daemon share it. Its state volume says who made it.
import { existsSync } from 'node:fs';
import { hostname } from 'node:os';
import type { NodeContainer } from '../../clients/docker/node-container.ts';
import { homeDirectory } from '../../runtime/directories.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { fingerprintOf, stateVolumeOf } from './names.ts';
import { recordPath } from './record.ts';

const OWNER_LABEL = 'multiarch-build.owner';
const RECORD_LABEL = 'multiarch-build.record';

/** Makes a node's state volume before buildx would, since buildx gives it no labels. One that exists keeps its own. */
export async function claimState(runtime: Runtime, builder: string, { docker, name }: NodeContainer): Promise<void> {
  const labels = [`${OWNER_LABEL}=${userOf(runtime)}`, `${RECORD_LABEL}=${recordPath(runtime, builder)}`];
  await docker.run(['volume', 'create', ...labels.flatMap((label) => ['--label', label]), stateVolumeOf(name)]);
}

/** Whether this user may remove a node's container and cache. `isRecorded`: their Docker configuration lists it. */
export async function ownsState(
  runtime: Runtime,
  { docker, name }: NodeContainer,
  isRecorded: boolean,
): Promise<boolean> {
  const volume = await docker.inspect<{ Labels?: Record<string, string> | null }>('volume', stateVolumeOf(name));
  const { [OWNER_LABEL]: owner, [RECORD_LABEL]: record = '' } = volume?.Labels ?? {};
  // Without a label, as when buildx made the volume, the record is all that there is to go by.
  if (!owner) return isRecorded;
  return owner === userOf(runtime) && (isRecorded || !existsSync(record));
}

function userOf(runtime: Runtime): string {
  // A laptop's domain changes with its network.
  return fingerprintOf([hostname().split('.')[0], process.getuid?.(), homeDirectory(runtime)]);
}
