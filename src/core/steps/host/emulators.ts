import { emulatorRule, findEmulator, isEmulator, type Emulator } from '../../clients/binfmt/emulator.ts';
import type { ImageCache } from '../../clients/rootfs/image-cache.ts';
import { resolveInRoot } from '../../clients/rootfs/paths.ts';
import type { Rule } from '../../formats/binfmt/entry.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';
import { parsePlatform } from '../../formats/platform/parse.ts';
import { Failure, refusal } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { DEFAULT_INSTALLER } from './installer.ts';
import { isNativeHere } from './native.ts';

export interface EmulatorSource {
  /** The only folder to look in. */
  qemuPath?: string;
  /** Where QEMU comes from if PATH has none. */
  binfmtImage?: string;
}

/** A rule for each of the architectures that this machine cannot run by itself. Nothing is registered. */
export async function emulatorRules(
  runtime: Runtime,
  cache: ImageCache,
  architectures: readonly Architecture[],
  source: EmulatorSource,
): Promise<Rule[]> {
  const rules: Rule[] = [];
  for (const architecture of architectures) {
    if (await isNativeHere(runtime, architecture)) continue;
    rules.push(emulatorRule(await obtainEmulator(runtime, cache, architecture, source)));
  }
  return rules;
}

async function obtainEmulator(
  runtime: Runtime,
  cache: ImageCache,
  architecture: Architecture,
  { qemuPath, binfmtImage }: EmulatorSource,
): Promise<Emulator> {
  const found = await findEmulator(runtime, architecture, { qemuPath });
  if (isEmulator(found)) return found;
  if (qemuPath) throw refusal(found);
  return emulatorFromImage(runtime, cache, architecture, binfmtImage);
}

/** Straight from the registry: no daemon is involved. */
export async function emulatorFromImage(
  runtime: Runtime,
  cache: ImageCache,
  architecture: Architecture,
  image = DEFAULT_INSTALLER,
): Promise<Emulator> {
  const { unpackImage } = await import('../../clients/rootfs/unpack-image.ts');
  const unavailable = (output: string): Failure =>
    refusal({
      code: 'qemu-not-found',
      message: `This machine has no static QEMU for ${architecture.name}, and none could be had from ${image}.`,
      fix: 'Run `sudo apt-get install qemu-user-static`, or give `--qemu-path` or another `--binfmt-image`.',
      output,
    });
  const { root } = await unpackImage(runtime, cache, { image, platform: parsePlatform('local'), anyAge: true }).catch(
    (thrown: unknown) => {
      throw thrown instanceof Failure ? unavailable(thrown.message) : thrown;
    },
  );
  const found = await findEmulator(runtime, architecture, { qemuPath: resolveInRoot(root, '/usr/bin') });
  if (isEmulator(found)) return found;
  throw unavailable(found.message);
}
