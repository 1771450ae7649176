import type { Docker } from '../docker/docker.ts';
import { createSocket, type Socket } from '../docker/socket.ts';
import type { Platform } from '../platform/platform.ts';
import { allFinished } from '../system/promises.ts';
import type { Runtime } from '../system/runtime.ts';
import { inspectContainer, type ContainerState, type NodeContainer } from './container.ts';

// About as long as buildx would wait.
const PATIENCE_MILLISECONDS = 15_000;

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
export async function whenBooting({ signal }: Runtime, { docker, name }: NodeContainer): Promise<void> {
  const socket = socketOf(docker, signal);
  const filters = encodeURIComponent(JSON.stringify({ container: [name], event: ['start'] }));
  // The filter also lets through names that only begin like this one.
  await socket.readUntil(`/events?filters=${filters}`, `"name":"${name}"`);
  await socket.readUntil(logOf(name), 'level=info');
}

export async function whenServing({ signal }: Runtime, { docker, name }: NodeContainer): Promise<Boot> {
  // Node 20 may collect an AbortSignal.timeout that only AbortSignal.any refers to.
  const late = new AbortController();
  const timer = setTimeout(() => late.abort(), PATIENCE_MILLISECONDS);
  const serving = socketOf(docker, AbortSignal.any([signal, late.signal])).readUntil(logOf(name), 'running server on ');
  const [state, log] = await allFinished([inspectContainer(docker, name), serving]).finally(() => clearTimeout(timer));
  return { state, log };
}

function socketOf({ shortcuts }: Docker, signal: AbortSignal): Socket {
  if (shortcuts?.socket) return createSocket(shortcuts.socket, signal);
  throw new Error('The daemon is reached only through its client.');
}

function logOf(container: string): string {
  return `/containers/${container}/logs?stderr=1&follow=1`;
}
