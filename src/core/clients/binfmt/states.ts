import type { Problem } from '../../runtime/finding.ts';
import { MOUNT_POINT } from '../../formats/binfmt/entry.ts';

export const MOUNT_COMMAND = ['mount', '-t', 'binfmt_misc', 'binfmt_misc', MOUNT_POINT];

export function absent(local: boolean): Problem {
  const there = local ? '' : " on the daemon's machine";
  return {
    code: 'binfmt-absent',
    message: 'The kernel has no binfmt_misc, or has not loaded it, so it cannot hand foreign programs to an emulator.',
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
