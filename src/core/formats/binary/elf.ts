import { architectureOfElf, type ElfIdentity } from '../platform/architectures.ts';
import { ArmVersionFinder } from './arm.ts';
import type { Binary } from './binary.ts';
import { ElfLayout, PT_DYNAMIC, PT_INTERP, PT_LOAD, PT_NOTE, type Segment } from './elf-layout.ts';
import { Excerpt } from './excerpt.ts';
import { LinkageReader } from './linkage.ts';

const MAX_HEADER_BYTES = 64;
const MAX_TABLE_BYTES = 2 ** 16;
const MAX_PATH_LENGTH = 4096;
const PAGE = 4096;
/** How much is kept of a file whose segment table comes late, as patchelf may leave it. */
const MAX_BEFORE_TABLE = 16 * 2 ** 20;
const MAX_NOTES = 4;
const MAX_NOTES_BYTES = 1024;
/** GNU_PROPERTY_X86_ISA_1_NEEDED and the length of its value, which has a bit for each level. */
const ISA_NEEDED = Buffer.from('028000c004000000', 'hex');
const EF_ARM_ABI_FLOAT_SOFT = 0x200;
/** UPX signs the header that it puts after the segment table. */
const PACKED = { mark: 'UPX!', within: 1024 };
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

/** Reads an ELF file front to back, keeping only the ranges that it needs. */
export class ElfReader {
  readonly #head: Buffer;
  readonly #binary: Binary;
  readonly #layout: ElfLayout;
  readonly #arm?: ArmVersionFinder;
  /** Until the segments are known: their table, and what precedes it. */
  #pending?: { table: Excerpt; before: Excerpt };
  #loader?: Excerpt;
  #linkage?: LinkageReader;
  #notes: Excerpt[] = [];
  #alignment = 0;
  #loadedEnd = 0;
  #size = 0;

  static accepts(head: Buffer): boolean {
    const isElf = head.length >= 52 && head.readUInt32BE() === 0x7f454c46;
    return isElf && [1, 2].includes(head[4]!) && [1, 2].includes(head[5]!);
  }

  constructor(head: Buffer, name: string) {
    const layout = (this.#layout = new ElfLayout(head));
    const header = Buffer.concat([head], MAX_HEADER_BYTES);
    const [bits, endian] = [layout.is64 ? 64 : 32, layout.isLittle ? 'little' : 'big'] as const;
    const identity: ElfIdentity = { bits, endian, machine: layout.number(header, 18, 2) };
    const known = architectureOfElf(identity)?.name ?? RARE_MACHINES[identity.machine];
    this.#head = head;
    this.#binary = {
      format: 'ELF',
      system: SYSTEMS[head[7]!] ?? 'linux',
      architectures: [known ?? `ELF machine ${identity.machine}`],
      kind: known ? kindOf(layout.number(header, 16, 2), name) : 'firmware',
    };
    if (known === 'arm') this.#arm = new ArmVersionFinder();
    const { start, length } = layout.segmentTable(header);
    const table = new Excerpt(start, Math.min(length, MAX_TABLE_BYTES));
    this.#pending = { table, before: new Excerpt(0, MAX_BEFORE_TABLE) };
  }

  /** Takes the whole file, the head included. */
  feed(piece: Buffer, position: number): void {
    this.#size = position + piece.length;
    if (this.#pending?.table.feed(piece, position)) {
      this.#plan(this.#layout.segments(this.#pending.table.read()));
      this.#keep(this.#pending.before.read(), 0);
      this.#pending = undefined;
    }
    this.#pending?.before.feed(piece, position);
    this.#keep(piece, position);
    this.#arm?.feed(piece, position);
  }

  finish(): Binary {
    const [architecture] = this.#binary.architectures;
    const version = this.#arm?.versionOf({
      isStatic: !this.#loader && !this.#linkage,
      isSoftFloat: (this.#layout.number(this.#head, 36, 4) & EF_ARM_ABI_FLOAT_SOFT) !== 0,
    });
    if (version === 'microcontroller') return { ...this.#binary, kind: 'firmware' };
    return {
      ...this.#binary,
      armVersion: version,
      amd64Level: architecture === 'amd64' ? amd64LevelOf(this.#notes) : undefined,
      needsSmallPages: (architecture === 'arm64' && this.#alignment === PAGE) || undefined,
      isPacked: (!this.#loader && this.#head.subarray(0, PACKED.within).includes(PACKED.mark)) || undefined,
      loader: this.#loader?.read().toString().replace(/\0.*/s, '') || undefined,
      linkage: this.#linkage?.finish(),
      // The kernel fills the last page with zeros, which some tools that shrink programs rely on.
      isTruncated: this.#loadedEnd > this.#size + PAGE || undefined,
    };
  }

  #keep(piece: Buffer, position: number): void {
    this.#loader?.feed(piece, position);
    this.#linkage?.feed(piece, position);
    for (const notes of this.#notes) notes.feed(piece, position);
  }

  #plan(segments: Segment[]): void {
    for (const segment of segments) {
      const { type, start, length } = segment;
      if (type === PT_INTERP && length <= MAX_PATH_LENGTH) this.#loader ??= new Excerpt(start, length);
      if (type === PT_DYNAMIC) this.#linkage ??= new LinkageReader(this.#layout, this.#head, segments, segment);
      if (type === PT_LOAD) this.#alignment = Math.max(this.#alignment, segment.alignment);
      if (type === PT_LOAD && length > 0) this.#loadedEnd = Math.max(this.#loadedEnd, start + length);
    }
    const notes = segments.filter(({ type }) => type === PT_NOTE).slice(0, MAX_NOTES);
    this.#notes = notes.map(({ start, length }) => new Excerpt(start, Math.min(length, MAX_NOTES_BYTES)));
    this.#arm?.loadsUpTo(this.#loadedEnd);
  }
}

function amd64LevelOf(notes: Excerpt[]): number | undefined {
  const bytes = Buffer.concat(notes.map((each) => each.read()));
  const at = bytes.indexOf(ISA_NEEDED);
  const level = at < 0 ? 0 : 32 - Math.clz32((bytes[at + ISA_NEEDED.length] ?? 0) & 0xf);
  return level > 1 ? level : undefined;
}

/** Position-independent programs have the same type as libraries, and libc even names a loader: the name decides. */
function kindOf(type: number, name: string): Binary['kind'] {
  if (type !== ET_EXEC && type !== ET_DYN) return 'object';
  return type === ET_DYN && /\.(so(\.[\w.-]*)?|node|debug)$/.test(name) ? 'library' : 'program';
}
