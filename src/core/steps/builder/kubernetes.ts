import type { Docker } from '../../clients/docker/docker.ts';
import { formatAttributes } from '../../formats/buildx/attributes.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import type { BuilderOptions } from '../settings.ts';
import { userOptions } from './options.ts';
import { createExternalBuilder, externalCommands, registerExternalBuilder } from './external.ts';
import { isInUse } from './lease.ts';
import { recordPath } from './record.ts';

const DRIVER = 'kubernetes';

/**
 * Has the builder's pods run the installer before BuildKit, and returns the builder's name. A deployment cannot be
 * changed through buildx, so it is made again; one that another run is using gets a second beside it.
 * The caller holds the builder's lock.
 */
export async function installInPods(
  runtime: Runtime,
  docker: Docker,
  wanted: BuilderOptions,
  name: string,
): Promise<string> {
  if (await hasInstaller(runtime, name, userOptions(wanted)['qemu.image'])) return name;
  if (await isInUse(runtime, name, [])) return await registerExternalBuilder(runtime, docker, wanted, DRIVER);
  say(runtime, 'builder', `Replacing the pods of ${name} with ones that install QEMU`);
  await docker.run(['buildx', 'rm', '--force', name]);
  await createExternalBuilder(docker, name, DRIVER, externalCommands(runtime, wanted, DRIVER, name));
  return name;
}

export function withInstaller(options: BuilderOptions, installer: string): BuilderOptions {
  const own = { 'qemu.install': 'true', 'qemu.image': userOptions(options)['qemu.image'] ?? installer };
  return { ...options, driverOpts: [...(options.driverOpts ?? []), formatAttributes(own)] };
}

async function hasInstaller(runtime: Runtime, name: string, installer?: string): Promise<boolean> {
  return (await readTextIfPresent(recordPath(runtime, name)))?.includes(`"qemu.image":"${installer}"`) ?? false;
}
