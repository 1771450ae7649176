import { posix, resolve } from 'node:path';
import type { ImageCache } from '../../clients/rootfs/image-cache.ts';
import { detectArchitectures, findCommand, openRoot, STANDARD_PATH, type Root } from '../../clients/rootfs/root.ts';
import { architecturesOf } from '../../formats/binfmt/qemu.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';
import { commandNotFound } from './explain.ts';

/** These name files of the host, which another root lacks. */
const HOST_ONLY = /^(LD_.*|QEMU_LD_PREFIX|TMPDIR|PWD|OLDPWD|SHELL|XDG_.*)$/;

export interface InvocationRequest {
  /** An unpacked root file system to enter. */
  rootfs?: string;
  /** An image to enter instead. Changes to it last for this run only. */
  image?: string;
  /** Default: a shell, or the image's own command. */
  command?: string[];
  /** Default: the current directory on the host, "/" in a root, and an image's own. */
  workdir?: string;
}

/** What is to run, and where. */
export interface Invocation {
  root?: Root;
  command: string[];
  workdir: string;
  env: Environment;
  /** Of the program, as seen from inside. */
  path: string;
  /** Those that were asked for, and those that the root's programs are for. */
  architectures: Architecture[];
}

export async function prepareInvocation(
  runtime: Runtime,
  cache: ImageCache,
  request: InvocationRequest,
  asked: Platform[],
): Promise<Invocation> {
  const { platforms, ...invocation } = await chooseRoot(runtime, cache, request, asked);
  const {
    root,
    command: [name = ''],
    workdir,
    env,
  } = invocation;
  const path = await findCommand(root?.directory ?? '/', name, workdir, env.PATH);
  if (!path) throw commandNotFound(name, root ? 'in that root' : 'on this machine');
  const detected = root ? await detectArchitectures(root.directory, path) : [];
  return { ...invocation, path, architectures: [...new Set([...architecturesOf(platforms), ...detected])] };
}

async function chooseRoot(
  runtime: Runtime,
  cache: ImageCache,
  { rootfs, image, command = [], workdir }: InvocationRequest,
  platforms: Platform[],
): Promise<Omit<Invocation, 'path' | 'architectures'> & { platforms: Platform[] }> {
  if (rootfs !== undefined && image !== undefined) throw misuse('Give --rootfs or --image, but not both.');
  const orElse = (fallback: string[]): string[] =>
    command.length > 0 ? command : fallback.length > 0 ? fallback : ['sh'];
  const inherited = Object.entries(runtime.env).filter(([name]) => !HOST_ONLY.test(name));
  const env = { ...Object.fromEntries(inherited), PATH: STANDARD_PATH, HOME: '/root' };

  if (image !== undefined) {
    const { unpackImage } = await import('../../clients/rootfs/unpack-image.ts');
    const { root, platform, config } = await unpackImage(runtime, cache, { image, platform: platforms[0] });
    const variables = (config?.Env ?? []).map((pair) => pair.split(/=(.*)/s, 2) as [string, string]);
    return {
      root: { directory: root, kind: 'overlay' },
      command: orElse([...(config?.Entrypoint ?? []), ...(config?.Cmd ?? [])]),
      workdir: posix.resolve('/', config?.WorkingDir ?? '', workdir ?? ''),
      env: { ...env, ...Object.fromEntries(variables) },
      platforms: [platform, ...platforms.slice(1)],
    };
  }
  if (rootfs) {
    return {
      root: openRoot(runtime.cwd, rootfs),
      command: orElse([]),
      workdir: posix.resolve('/', workdir ?? ''),
      env,
      platforms,
    };
  }
  if (platforms.length === 0) throw misuse('Say what to emulate, with --platform, --rootfs or --image.');
  if (rootfs === '') throw misuse('--rootfs is empty.');
  if (command.length === 0) throw misuse('Give the command to run, after "--".');
  return { command, workdir: resolve(runtime.cwd, workdir ?? ''), env: runtime.env, platforms };
}

function misuse(message: string): Error {
  return usageFailure({
    code: 'usage',
    message,
    fix: 'For example: `multiarch-build exec --platform arm64 -- make test`.',
  });
}
