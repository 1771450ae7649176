import { setTimeout as sleep } from 'node:timers/promises';
import type { Docker } from './docker.ts';

const SETTLE_MILLISECONDS = 10_000;

/** Set in each of our containers, so that the daemon itself remembers what it was made with. */
export const FINGERPRINT_VARIABLE = 'MULTIARCH_BUILD_SETTINGS';

/** A node's container, and the client that reaches its daemon. */
export interface NodeContainer {
  docker: Docker;
  name: string;
}

export interface ContainerState {
  /** Docker's word: running, exited, paused, restarting, dead. */
  status: string;
  image: string;
  fingerprint?: string;
}

interface InspectedContainer {
  State: { Status: string };
  Config: { Image: string; Env?: string[] };
}

/** A container that was only just created may be one that a run with another Docker configuration is starting. */
export async function inspectSettledContainer({ docker, name }: NodeContainer): Promise<ContainerState | undefined> {
  const deadline = Date.now() + SETTLE_MILLISECONDS;
  for (;;) {
    const state = await inspectContainer(docker, name);
    if (state?.status !== 'created' || Date.now() > deadline) return state;
    await sleep(200);
  }
}

export async function inspectContainer(docker: Docker, name: string): Promise<ContainerState | undefined> {
  const container = await docker.inspect<InspectedContainer>('container', name);
  const variable = container?.Config.Env?.find((entry) => entry.startsWith(`${FINGERPRINT_VARIABLE}=`));
  return (
    container && { status: container.State.Status, image: container.Config.Image, fingerprint: variable?.split('=')[1] }
  );
}

/**
 * Whether anybody's build is running in the container. Each client holds a `buildctl dial-stdio` process there, but so
 * does Docker Desktop, for ever, to watch the history (docker/for-mac#7710). So BuildKit is asked what they are doing.
 */
export async function isBuilding({ docker, name }: NodeContainer): Promise<boolean> {
  if (!(await docker.run(['top', name])).stdout.includes('dial-stdio')) return false;
  const history = ['exec', name, 'buildctl', 'debug', 'histories', '--format', '{{.Type}}'];
  const { ok, stdout } = await docker.run(history, { timeoutMilliseconds: SETTLE_MILLISECONDS });
  return !ok || stdout.includes('STARTED');
}

export async function imageHasProgram(docker: Docker, image: string, program: string): Promise<boolean> {
  return (await docker.run(['run', '--rm', '--network', 'none', '--entrypoint', program, '--', image, '--version'])).ok;
}

export function containerName(node: string): string {
  return `buildx_buildkit_${node}`;
}

export async function bootLog({ docker, name }: NodeContainer): Promise<string> {
  return (await docker.run(['logs', '--tail', '50', name])).stderr;
}
