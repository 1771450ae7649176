import { MOUNT_POINT, type Instance } from '../../formats/binfmt/entry.ts';
import { errorCode, refusal } from '../../runtime/failure.ts';
import { warning, type Problem } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { mayWriteInstance, readInstance, writeInstance, type Write } from './instance.ts';

export const MOUNT_COMMAND = ['mount', '-t', 'binfmt_misc', 'binfmt_misc', MOUNT_POINT];

export function requireLinux(command: string): void {
  if (process.platform === 'linux') return;
  throw refusal({
    code: 'linux-only',
    message: `\`${command}\` works with this machine's own kernel, which is not Linux.`,
    fix: "For the handlers of Docker's virtual machine, use `multiarch-build doctor` and `multiarch-build binfmt install`.",
  });
}

/** This machine's handlers, or a refusal that says why they cannot be read or written. */
export async function openInstance(access: 'read' | 'write'): Promise<Instance> {
  requireLinux('binfmt');
  const instance = await readInstance();
  if (instance.state === 'absent') throw refusal(absent(true));
  if (instance.state === 'unmounted') throw refusal(notMounted());
  if (access === 'read' || (await mayWriteInstance())) return instance;
  throw refusal({
    code: 'binfmt-needs-root',
    message: 'Only root can change the handlers, and only where binfmt_misc is mounted for writing.',
    fix: 'Run this with sudo. To run programs of another platform without root, use `multiarch-build exec`.',
  });
}

export function warnIfDisabled(runtime: Runtime, { state }: Instance): void {
  if (state === 'disabled') announce(runtime, [warning(disabled())]);
}

export async function change(write: Write): Promise<void> {
  await writeInstance(write).catch((thrown: unknown) => {
    throw refusal(
      {
        code: 'binfmt-write-failed',
        message: `The kernel refused the write to ${write.file} with ${errorCode(thrown)}.`,
        fix: 'Look at `multiarch-build binfmt list`, as something else may have changed the handlers. Kernels before 4.8 refuse the F flag, and those before 5.1 a match beyond byte 128.',
      },
      { cause: thrown },
    );
  });
}

export function absent(local: boolean): Problem {
  const there = local ? '' : " on the daemon's machine";
  return {
    code: 'binfmt-absent',
    message:
      'The kernel has no binfmt_misc, or has not loaded it, so it cannot hand programs of another platform to an emulator.',
    fix: `Run \`sudo modprobe binfmt_misc && sudo ${MOUNT_COMMAND.join(' ')}\`${there}. If there is no such module, use a kernel built with CONFIG_BINFMT_MISC.`,
  };
}

export function notMounted(): Problem {
  return {
    code: 'binfmt-not-mounted',
    message: `binfmt_misc is not mounted at ${MOUNT_POINT}, and handlers last only while it is.`,
    fix: `Run \`sudo ${MOUNT_COMMAND.join(' ')}\`.`,
  };
}

export function disabled(): Problem {
  return {
    code: 'binfmt-disabled',
    message: 'binfmt_misc is disabled as a whole, so the kernel uses none of its handlers.',
    fix: 'Run `sudo multiarch-build binfmt enable --all`.',
  };
}
