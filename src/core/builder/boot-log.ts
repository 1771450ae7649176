import { readUntil } from '../docker/socket.ts';
import type { Platform } from '../platform/platform.ts';
import { allFinished } from '../system/promises.ts';
import type { Runtime } from '../system/runtime.ts';
import type { Machine } from './builder.ts';
import { inspectContainer, type ContainerState, type NodeContainer } from './container.ts';

// About as long as buildx would wait.
const PATIENCE_MILLISECONDS = 15_000;

type WatchedNode = Machine & NodeContainer;

interface Boot {
  state?: ContainerState;
  log: string;
}

export async function bootLog({ docker, name }: NodeContainer): Promise<string> {
  return (await docker.run(['logs', '--tail', '50', name])).stderr;
}

/** Whether BuildKit, when it last started, found that it could run these. */
export function knowsPlatforms(log: string, platforms: readonly Platform[]): boolean {
  const listed = [...log.matchAll(/found worker .*platforms=\[([^\]]*)\]/g)].at(-1)?.[1] ?? '';
  const architectures = listed.split(' ').map((platform) => platform.split('/')[1]);
  return platforms.every(({ architecture }) => architectures.includes(architecture));
}

/** Waits for the container to start and log as BuildKit usually does. Throws if the daemon does not let us see that. */
export async function whenBooting(runtime: Runtime, node: WatchedNode): Promise<void> {
  const filters = encodeURIComponent(JSON.stringify({ container: [node.name], event: ['start'] }));
  // The filter also lets through names that only begin like this one.
  await readUntil(runtime.signal, node.daemon, `/events?filters=${filters}`, `"name":"${node.name}"`);
  await logUntil(runtime.signal, node, 'level=info');
}

export async function whenServing(runtime: Runtime, node: WatchedNode): Promise<Boot> {
  const signal = AbortSignal.any([runtime.signal, AbortSignal.timeout(PATIENCE_MILLISECONDS)]);
  const [state, log] = await allFinished([
    inspectContainer(node.docker, node.name),
    logUntil(signal, node, 'running server on '),
  ]);
  return { state, log };
}

function logUntil(signal: AbortSignal, { daemon, name }: WatchedNode, wanted: string): Promise<string> {
  return readUntil(signal, daemon, `/containers/${name}/logs?stderr=1&follow=1`, wanted);
}
