import { realpath } from 'node:fs/promises';
import { hostname, release } from 'node:os';
import { readQuietly } from '../../clients/binfmt/instance.ts';
import type { Machine } from '../../clients/docker/builders.ts';
import type { Daemon } from '../../clients/docker/daemon.ts';
import { MOUNT_POINT } from '../../formats/binfmt/entry.ts';

/** The machine on which a daemon runs its containers. */
export interface Host extends Machine {
  /** Its containers get the very handlers that this process sees. */
  local: boolean;
}

export async function locateHost({ docker, daemon }: Machine): Promise<Host> {
  return { docker, daemon, local: await sharesOurHandlers(daemon) };
}

/**
 * A Unix socket proves nothing: it may lead to a virtual machine, out of a container, or into a user namespace with
 * a binfmt_misc of its own. So find the daemon's process and compare. Taking a local daemon for a remote one only costs a container.
 */
async function sharesOurHandlers({ address, kernel, hostname: name }: Daemon): Promise<boolean> {
  if (process.platform !== 'linux' || kernel !== release() || name !== hostname()) return false;
  // A local Podman starts containers as descendants of this process.
  if (address === '') return true;
  if (!address.startsWith('unix://')) return false;

  const socket = await realpath(address.slice('unix://'.length)).catch(() => '');
  const pid = socket.endsWith('.sock') ? Number(await readQuietly(socket.replace(/sock$/, 'pid'))) : 0;
  const [command, theirs, ours] = await Promise.all([readQuietly(`/proc/${pid}/comm`), viewOf(pid), viewOf('self')]);
  return command.startsWith('dockerd') && theirs === ours;
}

/** A process's user mapping and the device of its binfmt_misc, both of which anybody may read. */
async function viewOf(pid: number | 'self'): Promise<string> {
  const [users, mounts] = await Promise.all([`/proc/${pid}/uid_map`, `/proc/${pid}/mountinfo`].map(readQuietly));
  const top = mounts
    ?.split('\n')
    .map((line) => line.split(' '))
    .findLast((fields) => fields[4] === MOUNT_POINT);
  return `${users} ${top?.[2]}`;
}
