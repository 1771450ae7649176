import { absent, MOUNT_COMMAND } from '../../clients/binfmt/access.ts';
import type { Instance } from '../../formats/binfmt/entry.ts';
import { handlerName } from '../../formats/binfmt/qemu.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import type { Problem } from '../../runtime/finding.ts';
import { formatCommand } from '../../runtime/format.ts';
import type { ProcessResult } from '../../runtime/process.ts';
import type { Installer } from './installer.ts';
import type { Host } from './locate.ts';

const USE_LOCAL_QEMU = 'install static QEMU and run `sudo multiarch-build binfmt install --qemu-path /usr/bin`';

// Go prints the cause before or after "cannot mount", as the error was wrapped.
const NO_MODULE = /^(?=.*\bmount\b).*no such device/is;
const NO_PRIVILEGE = /^(?=.*(cannot mount|mount:|privileged|authorization)).*(not permitted|denied|not allowed)/is;

/** Why a platform still does not run after the installer has. */
export function explainInstallFailure(
  host: Host,
  { image }: Installer,
  { state }: Instance,
  { exitCode, stderr }: Pick<ProcessResult, 'exitCode' | 'stderr'>,
): Problem {
  const output = stderr.trim() || undefined;
  const there = host.local ? '' : " on the daemon's machine";
  if (NO_MODULE.test(stderr)) return { ...absent(host.local), output };
  if (NO_PRIVILEGE.test(stderr)) {
    return {
      code: 'installer-not-permitted',
      message: 'The daemon does not give containers the privilege to register handlers.',
      fix: `As root${there}, ${USE_LOCAL_QEMU}.`,
      output,
    };
  }
  if (exitCode === undefined || exitCode >= 125) {
    return {
      code: 'installer-failed',
      message: `A container of the installer ${image} did not start, or did not finish.`,
      fix: `Fix what ${host.docker.engine} reports, or${there} ${USE_LOCAL_QEMU}.`,
      output,
    };
  }
  if (exitCode === 0 && state !== 'enabled' && !/^(error|installing: \S+ (?!OK))/m.test(stderr)) {
    return {
      code: 'handlers-vanish',
      message:
        "The installer succeeded, but its handlers vanished with its own mount: binfmt_misc is not mounted on the daemon's machine.",
      fix: `Run \`sudo ${formatCommand(MOUNT_COMMAND)}\`${there}, then try again.`,
      output,
    };
  }
  return {
    code: 'installer-failed',
    message: `The installer ${image} did not leave a working handler.`,
    fix: `Try another image with \`--binfmt-image\`, or${there} ${USE_LOCAL_QEMU}.`,
    output,
  };
}

export function lacksEmulator({ image }: Installer, architecture: Architecture): Problem {
  return {
    code: 'installer-lacks-emulator',
    platform: `linux/${architecture.name}`,
    message: `The image ${image} has no ${handlerName(architecture)} that runs, so the present handler was left as it is.`,
    fix: `Try another image with \`--binfmt-image\`, or ${USE_LOCAL_QEMU}.`,
  };
}

export function rootlessObstacle(
  { docker }: Host,
  { image }: Installer,
  architectures: readonly Architecture[],
): Problem {
  const install = ['run', '--rm', '--privileged', image, '--install', architectures.map(({ name }) => name).join()];
  return {
    code: 'daemon-rootless',
    message: `A rootless ${docker.engine} cannot register handlers, though it uses those of its machine.`,
    fix: `Once, on that machine, run \`sudo ${formatCommand([docker.engine, ...install])}\`, or ${USE_LOCAL_QEMU}.`,
  };
}
