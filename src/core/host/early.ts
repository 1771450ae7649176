import { mkdir, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MOUNT_POINT, type Instance } from '../binfmt/entry.ts';
import { readInstance } from '../binfmt/instance.ts';
import type { Platform } from '../platform/platform.ts';
import { digestOf } from '../registry/oci.ts';
import { cacheDirectory } from '../system/directories.ts';
import type { Runtime } from '../system/runtime.ts';
import { looksSound } from './diagnose.ts';
import { locateHost, type Target } from './host.ts';
import { prepareHost, type HostResult } from './prepare.ts';

interface Proof {
  subject: string;
  result: HostResult;
}

/**
 * Examines a host before it is known which platforms will run code, if that is cheap: it is local, and its handlers
 * look sound. Gives a result only if all of them run and there is nothing to say. The host is not changed.
 */
export async function surveyIfHealthy(
  runtime: Runtime,
  target: Target,
  platforms: readonly Platform[],
): Promise<HostResult | undefined> {
  if (!(await locateHost(target)).local) return undefined;
  const instance = await readInstance();
  if (!looksSound(target, instance, platforms)) return undefined;

  const file = join(cacheDirectory(runtime), 'healthy-host.json');
  const subject = await identify(instance, platforms);
  const remembered = await recall(file);
  if (remembered?.subject === subject) return remembered.result;
  const result = await prepareHost(runtime, target, { platforms, binfmt: 'never' });
  if (result.findings.length > 0 || result.platforms.some(({ runs }) => runs === 'no')) return undefined;
  const proof: Proof = { subject, result: { ...result, binfmt: undefined } };
  await mkdir(dirname(file), { recursive: true })
    .then(() => writeFile(file, JSON.stringify(proof)))
    .catch(() => {});
  return result;
}

// With F the kernel holds an entry's emulator open, so what ran once runs until that entry changes or the machine boots.
async function identify(instance: Instance, platforms: readonly Platform[]): Promise<string> {
  const files = await Promise.all(instance.entries.map(({ name }) => stat(join(MOUNT_POINT, name))));
  const boot = await readFile('/proc/sys/kernel/random/boot_id', 'utf8');
  return digestOf(
    JSON.stringify([boot, instance, files.map(({ dev, ino, ctimeMs }) => [dev, ino, ctimeMs]), platforms]),
  );
}

function recall(file: string): Promise<Proof | undefined> {
  return readFile(file, 'utf8')
    .then((text) => JSON.parse(text) as Proof)
    .catch(() => undefined);
}
