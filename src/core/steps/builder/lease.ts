import { randomUUID } from 'node:crypto';
import { readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { guardDirectory } from '../../clients/docker/configuration.ts';
import { isBuilding, type NodeContainer } from '../../clients/docker/node-container.ts';
import { errorCode } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** Marks a builder as in use, also between two buildx calls. */
export async function takeLease(runtime: Runtime, builder: string): Promise<AsyncDisposable> {
  const file = join(await guardDirectory(runtime, 'leases'), `${builder}.${process.pid}.${randomUUID()}`);
  await writeFile(file, '');
  return { [Symbol.asyncDispose]: () => rm(file, { force: true }) };
}

/** Whether a run of ours holds a lease, or anybody's build runs in one of the containers. */
export async function isInUse(
  runtime: Runtime,
  builder: string,
  containers: readonly NodeContainer[],
): Promise<boolean> {
  const directory = await guardDirectory(runtime, 'leases');
  for (const lease of await readdir(directory)) {
    const [leased, pid] = lease.split('.');
    if (!isAlive(Number(pid))) await rm(join(directory, lease), { force: true });
    else if (leased === builder) return true;
  }
  return (await Promise.all(containers.map(isBuilding))).includes(true);
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (thrown) {
    return errorCode(thrown) === 'EPERM';
  }
}
