import { access, constants, open, stat } from 'node:fs/promises';
import { architectureOfElf, type Architecture } from '../../formats/platform/architectures.ts';

/** Enough for the program headers, which linkers put straight after the file header. */
const START_SIZE = 4096;
const PT_INTERP = 3;

export interface ElfSummary {
  /** Absent for a machine that no container platform names. */
  architecture?: Architecture;
  /** It names a loader, and so needs files beside itself. */
  dynamic: boolean;
}

export async function isExecutable(path: string): Promise<boolean> {
  try {
    await access(path, constants.X_OK);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}

export async function readStart(path: string): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(START_SIZE) });
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Undefined for a file that cannot be read or is not ELF. */
export function inspectExecutable(path: string): Promise<ElfSummary | undefined> {
  return readStart(path).then(summarizeElf, () => undefined);
}

export function summarizeElf(start: Buffer): ElfSummary | undefined {
  if (start.length < 64 || start.toString('latin1', 0, 4) !== '\x7fELF') return undefined;
  const [is64, little] = [start[4] === 2, start[5] === 1];
  const view = new DataView(start.buffer, start.byteOffset, start.length);
  const table = is64 ? Number(view.getBigUint64(32, little)) : view.getUint32(28, little);
  const [size, count] = [view.getUint16(is64 ? 54 : 42, little), view.getUint16(is64 ? 56 : 44, little)];
  const segments = Array.from({ length: count }, (_, index) => table + index * size);
  const machine = view.getUint16(18, little);
  return {
    architecture: architectureOfElf({ bits: is64 ? 64 : 32, endian: little ? 'little' : 'big', machine }),
    dynamic: segments.some((at) => at + 4 <= start.length && view.getUint32(at, little) === PT_INTERP),
  };
}
