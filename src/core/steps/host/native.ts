import { pickHandler } from '../../formats/binfmt/match.ts';
import { ownArchitecture, typicalProgram } from '../../formats/binfmt/qemu.ts';
import { findArchitecture, type Architecture } from '../../formats/platform/architectures.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { probeHere } from './probe-host.ts';
import type { ProbeResults } from './probe-runner.ts';

/** Not every amd64 kernel runs 386 programs, nor every arm64 CPU 32-bit ARM: only a probe tells. */
export function ranNatively(
  machine: string,
  { instance, outcomes }: ProbeResults,
  architecture: Architecture,
): boolean {
  const outcome = outcomes.get(architecture.name);
  if (findArchitecture(machine)?.companion !== architecture.name || outcome?.result !== 'ran') return false;
  return !outcome.qemuVersion && !pickHandler(instance, typicalProgram(architecture));
}

/** Whether this machine needs no emulator for the architecture. */
export async function isNativeHere(runtime: Runtime, architecture: Architecture): Promise<boolean> {
  const own = ownArchitecture();
  if (architecture.name !== own.companion) return architecture === own;
  const probes = await probeHere(runtime, own.name, [architecture]);
  return probes !== undefined && ranNatively(own.name, probes, architecture);
}
