import { posix, resolve } from 'node:path';
import type { Platform } from '../../formats/platform/platform.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';
import type { ImageCache } from './image-cache.ts';
import { openRoot, STANDARD_PATH, type Root } from './root.ts';

/** These name files of the host, which another root lacks. */
const HOST_ONLY = /^(LD_.*|QEMU_LD_PREFIX|TMPDIR|PWD|OLDPWD|SHELL|XDG_.*)$/;

export interface Surroundings {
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
export interface Session {
  root?: Root;
  command: string[];
  workdir: string;
  env: Environment;
  /** As far as they are known before looking at any program. */
  platforms: Platform[];
}

export async function prepareSession(
  runtime: Runtime,
  cache: ImageCache,
  { rootfs, image, command = [], workdir }: Surroundings,
  platforms: Platform[],
): Promise<Session> {
  if (rootfs !== undefined && image !== undefined) throw misuse('Give --rootfs or --image, but not both.');
  const orElse = (fallback: string[]): string[] =>
    command.length > 0 ? command : fallback.length > 0 ? fallback : ['sh'];
  const inherited = Object.entries(runtime.env).filter(([name]) => !HOST_ONLY.test(name));
  const env = { ...Object.fromEntries(inherited), PATH: STANDARD_PATH, HOME: '/root' };

  if (image !== undefined) {
    const { unpackImage } = await import('./unpack-image.ts');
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
