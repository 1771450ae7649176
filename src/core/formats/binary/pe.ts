import type { Binary } from './binary.ts';

const MACHINES: Record<number, string> = { 0x14c: '386', 0x1c4: 'arm', 0x8664: 'amd64', 0xaa64: 'arm64' };
const IS_DLL = 0x2000;
const EFI_SUBSYSTEMS = [10, 11, 12, 13];
const CLR_DIRECTORY = 14;
/** .NET's ReadyToRun code for Linux has this mixed into its machine. */
const LINUX_MARK = 0x7b79;

/** https://learn.microsoft.com/windows/win32/debug/pe-format */
export function readPe(head: Buffer): Binary | undefined {
  // A Cosmopolitan program starts like one for Windows, and runs everywhere.
  if (head.length < 64 || head.toString('latin1', 0, 2) !== 'MZ' || head.toString('latin1', 2, 6) === 'qFpD')
    return undefined;
  const header = Buffer.concat([head.subarray(head.readUInt32LE(0x3c))], 264);
  if (header.toString('latin1', 0, 4) !== 'PE\0\0') return undefined;

  const machine = header.readUInt16LE(4);
  const optional = header.subarray(24);
  const directories = optional.subarray(optional.readUInt16LE() === 0x20b ? 108 : 92);
  const isManaged = directories.readUInt32LE() > CLR_DIRECTORY && directories.readUInt32LE(4 + CLR_DIRECTORY * 8) !== 0;
  if (isManaged) {
    // An assembly for any CPU is marked as one for 386.
    const marked = machine === 0x14c ? undefined : MACHINES[machine];
    if (marked) return { format: 'PE', system: 'linux', architectures: [marked], kind: 'library', isAssembly: true };
    const precompiled = MACHINES[machine ^ LINUX_MARK];
    return precompiled ? { format: 'PE', system: 'linux', architectures: [precompiled], kind: 'library' } : undefined;
  }
  const isFirmware = EFI_SUBSYSTEMS.includes(optional.readUInt16LE(68));
  const kind = isFirmware ? 'firmware' : header.readUInt16LE(22) & IS_DLL ? 'library' : 'program';
  return { format: 'PE', system: 'windows', architectures: [MACHINES[machine] ?? `machine ${machine}`], kind };
}
