import { findArchitecture } from '../platform/architectures.ts';
import type { Platform } from '../platform/platform.ts';
import type { Linkage } from './linkage.ts';

/** What a file of machine code says about itself. */
export interface Binary {
  format: 'ELF' | 'Mach-O' | 'PE';
  /** Most ELF files do not name their system, and count as Linux's. */
  system: string;
  /** Several in a universal Mach-O file. */
  architectures: string[];
  /** `firmware` is code for a device or a virtual machine: GPU kernels, BPF, EFI. */
  kind: 'program' | 'library' | 'object' | 'firmware';
  loader?: string;
  linkage?: Linkage;
  /** It ends before its last segment does. */
  isTruncated?: boolean;
  /** The oldest 32-bit ARM CPU that runs it: 5, 6 or 7. */
  armVersion?: number;
  /** The level that an amd64 file's notes ask for, if it is 2, 3 or 4. */
  amd64Level?: number;
  /** An arm64 file whose segments are aligned for 4K pages, and for no larger ones. */
  needsSmallPages?: boolean;
  /** UPX has compressed it, which hides its loader and libraries. */
  isPacked?: boolean;
  /** A .NET assembly that is marked for one CPU. It suits any system. */
  isAssembly?: boolean;
}

/** `companion` is 32-bit code on its 64-bit platform. */
export type Fit = 'native' | 'companion' | 'foreign';

const SYSTEM_NAMES: Record<string, string> = { darwin: 'macOS', windows: 'Windows' };
const WITHOUT_ELF = /^(darwin|ios|windows|wasi|js|plan9|aix|zos)/;

export function fitOf(binary: Binary, { os, architecture, variant }: Platform): Fit {
  const { system, architectures, armVersion = 0 } = binary;
  const isOwnSystem = system === (os === 'ios' ? 'darwin' : os) || (system === 'linux' && !WITHOUT_ELF.test(os));
  if (!isOwnSystem && !binary.isAssembly) return 'foreign';
  if (architectures.includes(architecture)) {
    return architecture === 'arm' && armVersion > Number(variant?.slice(1)) ? 'foreign' : 'native';
  }
  const companions = [findArchitecture(architecture)?.companion, architecture === 'amd64' && 'x32'];
  return architectures.some((name) => companions.includes(name)) ? 'companion' : 'foreign';
}

/** "an amd64 program", "a Windows arm64 library (PE)". */
export function describeBinary({ format, system, architectures, kind, armVersion, isAssembly }: Binary): string {
  if (isAssembly) return `a .NET assembly for ${architectures.join()}`;
  const machine = armVersion ? `arm/v${armVersion}` : architectures.join(' and ');
  const noun = { program: 'program', library: 'library', object: 'object file', firmware: 'firmware image' }[kind];
  const words = [
    system !== 'linux' && (SYSTEM_NAMES[system] ?? system),
    machine,
    noun,
    format !== 'ELF' && `(${format})`,
  ];
  const text = words.filter(Boolean).join(' ');
  return `${/^([aeio]|s390|x32)/i.test(text) ? 'an' : 'a'} ${text}`;
}
