import { mayWriteInstance, writeInstance, type Write } from '../../clients/binfmt/instance.ts';
import { runContainer, withImage } from '../../clients/docker/temporary-container.ts';
import { assemble, RESULT } from '../../formats/assembler/assembler.ts';
import { O_WRONLY } from '../../formats/assembler/linux.ts';
import { MOUNT_POINT } from '../../formats/binfmt/entry.ts';
import { succeeds } from '../../runtime/promises.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Host } from './locate.ts';
import { GUEST_MOUNT, mountInstance } from './probe-host.ts';

/**
 * Writes to the daemon's binfmt_misc: directly if this process may, and otherwise from a container that is given
 * that folder alone. The installer could neither enable an entry nor switch binfmt_misc on.
 */
export async function writeToHost(runtime: Runtime, host: Host, write: Write): Promise<boolean> {
  if (host.local && (await mayWriteInstance())) return succeeds(writeInstance(write));
  const writer = assemble(host.daemon.platform.architecture, (program) => {
    program.call('openat', 0, `${GUEST_MOUNT}/${write.file}`, O_WRONLY);
    program.write(RESULT, write.text);
    program.when('negative', () => program.call('exit', 1));
    program.call('exit', 0);
  });
  if (!writer) return false;
  const options = [...mountInstance('write'), ...(host.daemon.remapsUsers ? ['--userns', 'host'] : [])];
  return withImage(runtime, host.docker, new Map([['writer', writer]]), async (image) => {
    return (await runContainer(runtime, host.docker, [...options, image, '/writer'])).ok;
  });
}

/** The command that a person would use for the same write. */
export function writeCommand({ file, text }: Write): string[] {
  return ['sh', '-c', 'echo "$1" >"$2"', 'sh', text, `${MOUNT_POINT}/${file}`];
}
