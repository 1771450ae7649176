import { readUntil } from '../docker/socket.ts';
import type { Platform } from '../platform/platform.ts';
import type { Runtime } from '../system/runtime.ts';
import type { Machine } from './builder.ts';
import { inspectContainer, type ContainerState, type NodeContainer } from './container.ts';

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

/** Waits for the container to start and for BuildKit to accept clients. Throws if the daemon does not let us see that. */
export async function watchBoot(runtime: Runtime, { docker, daemon }: Machine, name: string): Promise<Boot> {
  const filters = encodeURIComponent(JSON.stringify({ container: [name], event: ['start'] }));
  // The filter also lets through names that only begin like this one.
  await readUntil(runtime, daemon, `/events?filters=${filters}`, `"name":"${name}"`);
  const [state, log] = await Promise.all([
    inspectContainer(docker, name),
    readUntil(runtime, daemon, `/containers/${name}/logs?stderr=1&follow=1`, 'running server on '),
  ]);
  return { state, log };
}
