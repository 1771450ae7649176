import { architectureOfElf, type ElfIdentity } from '../platform/architectures.ts';
import { ArmVersionFinder } from './arm.ts';
import type { Binary } from './binary.ts';

const LONGEST_HEADER = 64;
const LARGEST_TABLE = 2 ** 16;
const LONGEST_PATH = 4096;
const PT_LOAD = 1;
const PT_INTERP = 3;
const ET_EXEC = 2;
const ET_DYN = 3;

/** By EI_OSABI. */
const SYSTEMS: Record<number, string> = { 2: 'netbsd', 6: 'solaris', 9: 'freebsd', 12: 'openbsd' };

/** By e_machine: CPUs that run Linux, but for which nobody publishes images. Any other machine is a device. */
// prettier-ignore
const RARE_MACHINES: Record<number, string> = {
  2: 'sparc', 4: 'm68k', 15: 'hppa', 18: 'sparc', 22: 's390', 40: 'armeb', 42: 'sh4', 50: 'ia64', 62: 'x32',
  183: 'aarch64_be', 243: 'riscv32', 0x9026: 'alpha',
};

/** Reads an ELF file front to back, keeping only the few ranges that it needs. */
export class ElfReader {
  readonly #head: Buffer;
  readonly #binary: Binary;
  readonly #is64: boolean;
  readonly #isLittle: boolean;
  readonly #arm?: ArmVersionFinder;
  #table?: Range;
  #loader?: Range;

  static accepts(head: Buffer): boolean {
    const isElf = head.length >= 52 && head.readUInt32BE() === 0x7f454c46;
    return isElf && [1, 2].includes(head[4]!) && [1, 2].includes(head[5]!);
  }

  constructor(head: Buffer, name: string) {
    this.#head = head;
    this.#is64 = head[4] === 2;
    this.#isLittle = head[5] === 1;
    const header = Buffer.concat([head], LONGEST_HEADER);
    const [bits, endian] = [this.#is64 ? 64 : 32, this.#isLittle ? 'little' : 'big'] as const;
    const identity: ElfIdentity = { bits, endian, machine: this.#number(header, 18, 2) };
    const known = architectureOfElf(identity)?.name ?? RARE_MACHINES[identity.machine];
    this.#binary = {
      format: 'ELF',
      system: SYSTEMS[head[7]!] ?? 'linux',
      architectures: [known ?? `ELF machine ${identity.machine}`],
      kind: known ? kindOf(this.#number(header, 16, 2), name) : 'firmware',
    };
    if (known === 'arm') this.#arm = new ArmVersionFinder();
    const count = this.#number(header, this.#is64 ? 56 : 44, 2);
    const start = this.#address(header, 28, 32);
    this.#table = new Range(start, Math.min(count * this.#entrySize, LARGEST_TABLE));
  }

  /** Takes the whole file, the head included. */
  feed(piece: Buffer, position: number): void {
    if (this.#table?.feed(piece, position)) {
      this.#readSegments(this.#table.bytes);
      this.#table = undefined;
      this.#loader?.feed(this.#head, 0);
    }
    if (this.#loader?.feed(piece, position)) {
      this.#binary.loader = this.#loader.bytes.toString().replace(/\0.*/s, '') || undefined;
      this.#loader = undefined;
    }
    this.#arm?.feed(piece, position);
  }

  finish(): Binary {
    const version = this.#arm?.version;
    if (version === 'microcontroller') return { ...this.#binary, kind: 'firmware' };
    return { ...this.#binary, armVersion: version };
  }

  #readSegments(table: Buffer): void {
    for (let at = 0; at + this.#entrySize <= table.length; at += this.#entrySize) {
      const entry = table.subarray(at);
      const [type, start, length] = [
        this.#number(entry, 0, 4),
        this.#address(entry, 4, 8),
        this.#address(entry, 16, 32),
      ];
      if (type === PT_INTERP && length <= LONGEST_PATH) this.#loader ??= new Range(start, length);
      if (type === PT_LOAD) this.#arm?.loadsUpTo(start + length);
    }
  }

  get #entrySize(): number {
    return this.#is64 ? 56 : 32;
  }

  #address(bytes: Buffer, offset32: number, offset64: number): number {
    if (!this.#is64) return this.#number(bytes, offset32, 4);
    return Number(this.#isLittle ? bytes.readBigUInt64LE(offset64) : bytes.readBigUInt64BE(offset64));
  }

  #number(bytes: Buffer, offset: number, length: number): number {
    return this.#isLittle ? bytes.readUIntLE(offset, length) : bytes.readUIntBE(offset, length);
  }
}

/** Position-independent programs have the same type as libraries, and libc even names a loader: the name decides. */
function kindOf(type: number, name: string): Binary['kind'] {
  if (type !== ET_EXEC && type !== ET_DYN) return 'object';
  return type === ET_DYN && /\.(so(\.[\w.-]*)?|node|debug)$/.test(name) ? 'library' : 'program';
}

/** A part of a file, filled in as the file streams by. */
class Range {
  readonly bytes: Buffer;
  readonly #start: number;
  #filled = 0;

  constructor(start: number, length: number) {
    this.#start = start;
    this.bytes = Buffer.alloc(length);
  }

  /** Tells whether it is complete. */
  feed(piece: Buffer, position: number): boolean {
    const from = this.#start + this.#filled - position;
    if (from >= 0 && from < piece.length) this.#filled += piece.copy(this.bytes, this.#filled, from);
    return this.#filled === this.bytes.length;
  }
}
