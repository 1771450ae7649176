import { setTimeout as sleep } from 'node:timers/promises';
import type { Docker } from '../../clients/docker/docker.ts';
import { bootLog, type NodeContainer } from '../../clients/docker/node-container.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { allFinished } from '../../runtime/promises.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { inspectBuilder } from './inspect.ts';

// BuildKit remembers for 20 s which platforms it can run.
const RELEARN_MILLISECONDS = 22_000;

/** Whether BuildKit, when it last started, found that it could run these. */
export function knowsPlatforms(log: string, platforms: readonly Platform[]): boolean {
  const listed = [...log.matchAll(/found worker .*platforms=\[([^\]]*)\]/g)].at(-1)?.[1] ?? '';
  const architectures = listed.split(' ').map((platform) => platform.split('/')[1]);
  return platforms.every(({ architecture }) => architectures.includes(architecture));
}

export async function startedWithHandlers(
  containers: NodeContainer[],
  emulated: readonly Platform[],
): Promise<boolean> {
  return (await allFinished(containers.map(bootLog))).every((log) => knowsPlatforms(log, emulated));
}

/** A builder that cannot be restarted probes again when asked, once what it remembers has expired. */
export async function awaitHandlers(
  runtime: Runtime,
  docker: Docker,
  name: string,
  emulated: readonly Platform[],
): Promise<void> {
  const deadline = Date.now() + RELEARN_MILLISECONDS;
  for (let isFirst = true; Date.now() < deadline; isFirst = false) {
    const running = (await inspectBuilder(docker, name)).nodes.filter(
      ({ offers, pinned }) => offers.length > pinned.length,
    );
    const offered = running.flatMap(({ offers }) => offers);
    const knows = emulated.every(({ os, architecture }) =>
      offered.some((each) => each.os === os && each.architecture === architecture),
    );
    if (knows || running.length === 0) return;
    if (isFirst) say(runtime, 'builder', `Waiting for ${name} to notice the new handlers`);
    await sleep(1000, undefined, { signal: runtime.signal });
  }
}
