import type { Instance } from '../../formats/binfmt/entry.ts';
import { absent, disabled, notMounted } from './states.ts';
import { errorCode, refusal } from '../../runtime/failure.ts';
import { warning } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { mayWriteInstance, readInstance, writeInstance, type Write } from './instance.ts';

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
    fix: 'Run this with sudo. To run foreign programs without root, use `multiarch-build exec`.',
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
