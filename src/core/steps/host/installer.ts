import { NATIVE_IMAGES, runContainer } from '../../clients/docker/temporary-container.ts';
import { isTransient } from '../../clients/registry/transient.ts';
import { MOUNT_POINT, type Instance } from '../../formats/binfmt/entry.ts';
import { handlerName, qemuRule } from '../../formats/binfmt/qemu.ts';
import { formatRule } from '../../formats/binfmt/rule.ts';
import { findArchitecture, type Architecture } from '../../formats/platform/architectures.ts';
import { refusal, usageFailure } from '../../runtime/failure.ts';
import type { ProcessResult } from '../../runtime/process.ts';
import { createBackoff } from '../../runtime/retry.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import type { Host } from './locate.ts';

export const DEFAULT_INSTALLER = 'tonistiigi/binfmt:qemu-v10.2.3-68';

// That image's own script registers every architecture there is, so its shell registers just ours.
const REGISTER_SCRIPT =
  `test -e ${MOUNT_POINT}/register || mount -t binfmt_misc binfmt_misc ${MOUNT_POINT} || exit; cd ${MOUNT_POINT}; ` +
  'for each; do case $each in :*) printf %s "$each" >register;; *) test ! -e "$each" || echo -1 >"$each";; esac; done';

/** An image that holds static QEMU: tonistiigi/binfmt, multiarch/qemu-user-static, or a copy of either. */
export interface Installer {
  image: string;
  kind: 'binfmt' | 'qemu-user-static';
  /** Whether the daemon has it, and for its own architecture. */
  isAtHand?: boolean;
}

interface InspectedImage {
  Architecture: string;
  Config?: { Entrypoint?: string[] | null };
}

/** What the name suggests. `inspectInstaller` looks at the image itself. */
export function nameInstaller(given: string | undefined, engine: string): Installer {
  const image = given || (engine === 'podman' ? `docker.io/${DEFAULT_INSTALLER}` : DEFAULT_INSTALLER);
  if (!/^[A-Za-z0-9[][\w.:/@[\]-]*$/.test(image)) {
    throw usageFailure({
      code: 'binfmt-image-invalid',
      message: `"${image}" is not an image reference, so it cannot be the installer.`,
      fix: `Name an image such as ${DEFAULT_INSTALLER}.`,
    });
  }
  return { image, kind: image.includes('qemu-user-static') ? 'qemu-user-static' : 'binfmt' };
}

export async function inspectInstaller({ docker, daemon }: Host, { image, kind }: Installer): Promise<Installer> {
  const found = await docker.inspect<InspectedImage>('image', image);
  const entrypoint = JSON.stringify(found?.Config?.Entrypoint ?? []);
  const own = findArchitecture(daemon.platform.architecture);
  return {
    image,
    kind: entrypoint.includes('"/register"') ? 'qemu-user-static' : entrypoint.includes('binfmt"') ? 'binfmt' : kind,
    isAtHand: found !== undefined && [own?.name, own?.companion].includes(found.Architecture),
  };
}

/** Pulls the image unless the daemon was seen to have it. */
export async function obtainInstaller(runtime: Runtime, host: Host, installer: Installer): Promise<Installer> {
  if (installer.isAtHand) return installer;
  await pull(runtime, host.docker, installer.image);
  return inspectInstaller(host, installer);
}

/** Runs the image's emulator, to see that there is one to put in the place of a handler that is to be removed. */
export function tryEmulator(
  runtime: Runtime,
  { docker }: Host,
  installer: Installer,
  architecture: Architecture,
): Promise<ProcessResult> {
  const args = ['--entrypoint', emulatorPath(installer, architecture), installer.image, '--version'];
  return runContainer(runtime, docker, args);
}

/** The arguments of `docker run` that remove the named entries and then install these architectures. */
export function installerArguments(
  { daemon }: Host,
  installer: Installer,
  architectures: readonly Architecture[],
  remove: readonly string[],
): string[] {
  const privileges = ['--privileged', ...(daemon.remapsUsers ? ['--userns', 'host'] : [])];
  if (installer.kind === 'qemu-user-static') {
    const rules = architectures.map((each) => formatRule(qemuRule(each, emulatorPath(installer, each), 'CF')));
    return [...privileges, '--entrypoint', 'sh', installer.image, '-c', REGISTER_SCRIPT, 'sh', ...remove, ...rules];
  }
  const uninstall = remove.length > 0 ? ['--uninstall', remove.join()] : [];
  return [...privileges, installer.image, ...uninstall, '--install', architectures.map(({ name }) => name).join()];
}

/** tonistiigi/binfmt removes the first entry that merely ends in the name, such as buildkit-qemu-arm for qemu-arm. */
export function wouldRemoveAnother({ kind }: Installer, { entries }: Instance, name: string): boolean {
  return kind === 'binfmt' && entries.some((entry) => entry.name.endsWith(`-${name}`));
}

function emulatorPath({ kind }: Installer, architecture: Architecture): string {
  return `/usr/bin/${handlerName(architecture)}${kind === 'binfmt' ? '' : '-static'}`;
}

async function pull(runtime: Runtime, docker: Host['docker'], image: string): Promise<void> {
  say(runtime, 'host', `Pulling ${image}`);
  const backoff = createBackoff(runtime);
  for (;;) {
    const { ok, stderr } = await docker.run(['pull', '--quiet', image], { env: NATIVE_IMAGES });
    if (ok) return;
    const onWait = (): void => say(runtime, 'host', `The registry is having trouble; pulling ${image} again`);
    if (isTransient(stderr) && (await backoff({ onWait }))) continue;
    throw refusal({
      code: 'installer-unavailable',
      message: `The installer image ${image} could not be pulled, so no handler was installed or removed.`,
      fix: 'Name a copy that the daemon can reach with `--binfmt-image`, or use local QEMU: `sudo multiarch-build binfmt install --qemu-path /usr/bin`.',
      output: stderr,
    });
  }
}
