import { getSystemErrorName } from 'node:util';
import { readQuietly } from '../../clients/binfmt/instance.ts';
import { absent } from '../../clients/binfmt/access.ts';
import { FLOORS, isOlder } from '../../clients/docker/versions.ts';
import { Failure, refusal, usageFailure } from '../../runtime/failure.ts';
import type { LaunchPhase, LaunchPlan } from './launcher.ts';

/** A shell's codes. */
const CANNOT_RUN = 126;
const NOT_FOUND = 127;

/** Switches that turn user namespaces off, each with the value that does so and one that does not. */
const SWITCHES = [
  { name: 'user.max_user_namespaces', off: '0', on: '15000', why: '' },
  { name: 'kernel.unprivileged_userns_clone', off: '0', on: '1', why: '' },
  { name: 'kernel.apparmor_restrict_unprivileged_userns', off: '1', on: '0', why: " by Ubuntu's AppArmor rule" },
];

export function refuseOldKernel(kernel: string): void {
  if (!isOlder(kernel, FLOORS.privateBinfmtKernel)) return;
  throw refusal({
    code: 'exec-kernel-too-old',
    message: `This kernel, ${kernel}, is too old: a user can have handlers of their own from Linux ${FLOORS.privateBinfmtKernel}.`,
    fix: 'Upgrade the kernel, or have root install handlers for everybody: `sudo multiarch-build binfmt install`.',
  });
}

export function commandNotFound(command: string, where: string): Failure {
  return new Failure(NOT_FOUND, {
    code: 'exec-command-not-found',
    message: `The command "${command}" was not found ${where}.`,
    fix: 'Check its name, or give its whole path.',
  });
}

/** Explains the phase and errno that the launcher reported. `read` gives the text of a file under /proc. */
export async function explainLaunch(
  phase: LaunchPhase,
  exitCode: number,
  { path, workdir }: Pick<LaunchPlan, 'path' | 'workdir'>,
  read = readQuietly,
): Promise<Failure> {
  const errno = getSystemErrorName(exitCode - 256);
  if (phase === 'command') return explainCommand(path, errno);
  if (phase === 'workdir') {
    const message = `Cannot start in ${workdir} (${errno}).`;
    return usageFailure({ code: 'exec-workdir-invalid', message, fix: 'Give `--workdir` a folder that exists there.' });
  }
  if (phase === 'binfmt' && (errno === 'ENODEV' || errno === 'ENOENT')) return refusal(absent(true));
  // AppArmor lets the namespace be made, and then denies whatever is first done in it.
  if (phase === 'namespace' || (phase === 'binfmt' && (errno === 'EPERM' || errno === 'EACCES'))) {
    return explainNamespace(errno, read);
  }
  return refusal({
    code: 'exec-setup-failed',
    message: `Could not ${phase === 'root' ? 'mount and enter the root' : 'register QEMU'} (${errno}).`,
    fix: 'Check that this user can read the root and QEMU, and that neither is on a file system mounted noexec.',
  });
}

async function explainNamespace(errno: string, read: (path: string) => Promise<string>): Promise<Failure> {
  for (const { name, off, on, why } of SWITCHES) {
    if ((await read(`/proc/sys/${name.replace('.', '/')}`)).trim() !== off) continue;
    const message = `User namespaces are switched off${why}: ${name} is ${off}.`;
    return refusal({ code: 'exec-namespaces-off', message, fix: `Run \`sudo sysctl -w ${name}=${on}\`.` });
  }
  return refusal({
    code: 'exec-namespaces-off',
    message: `User namespaces are not allowed here (${errno}), as in a chroot or under a container's seccomp profile.`,
    fix: 'Run this outside, or start the container with `--security-opt seccomp=unconfined --security-opt apparmor=unconfined`.',
  });
}

function explainCommand(path: string, errno: string): Failure {
  if (errno === 'ENOENT') {
    return new Failure(NOT_FOUND, {
      code: 'exec-command-not-found',
      message: `${path} is there, but the loader or the #! interpreter that it names is not.`,
      fix: 'See which with `file`. A script with Windows line ends names one that does not exist.',
    });
  }
  return new Failure(CANNOT_RUN, {
    code: 'exec-cannot-run',
    message: `Cannot run ${path}: ${{ ENOEXEC: 'exec format error', EACCES: 'permission denied' }[errno] ?? errno}.`,
    fix:
      errno === 'ENOEXEC'
        ? 'Name its architecture with `--platform`. A script needs a #! line.'
        : 'Check that it is an executable file.',
  });
}
