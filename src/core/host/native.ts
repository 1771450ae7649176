import { pickHandler } from '../binfmt/match.ts';
import { ownArchitecture, typicalProgram } from '../binfmt/qemu.ts';
import { findArchitecture, type Architecture } from '../platform/architectures.ts';
import type { Runtime } from '../system/runtime.ts';
import { surveyHere } from './survey.ts';
import type { Sighting } from './surveyor.ts';

/** Not every amd64 kernel runs 386 programs, nor every arm64 CPU 32-bit ARM: only a probe tells. */
export function ranNatively(machine: string, { instance, outcomes }: Sighting, architecture: Architecture): boolean {
  const outcome = outcomes.get(architecture.name);
  if (findArchitecture(machine)?.companion !== architecture.name || outcome?.result !== 'ran') return false;
  return !outcome.qemuVersion && !pickHandler(instance, typicalProgram(architecture));
}

/** Whether this machine needs no emulator for the architecture. */
export async function isNativeHere(runtime: Runtime, architecture: Architecture): Promise<boolean> {
  const own = ownArchitecture();
  if (architecture.name !== own.companion) return architecture === own;
  const sighting = await surveyHere(runtime, own.name, [architecture]);
  return sighting !== undefined && ranNatively(own.name, sighting, architecture);
}
