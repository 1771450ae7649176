export const PT_LOAD = 1;
export const PT_DYNAMIC = 2;
export const PT_INTERP = 3;
export const PT_NOTE = 4;
const PF_X = 1;

export interface Span {
  start: number;
  length: number;
}

export interface Segment extends Span {
  type: number;
  address: number;
  alignment: number;
  isCode: boolean;
}

/** Reads ELF's structures in one file's word size and byte order. https://refspecs.linuxfoundation.org/elf/gabi4+ */
export class ElfLayout {
  readonly is64: boolean;
  readonly isLittle: boolean;

  constructor(head: Buffer) {
    this.is64 = head[4] === 2;
    this.isLittle = head[5] === 1;
  }

  number(bytes: Buffer, offset: number, length: number): number {
    return this.isLittle ? bytes.readUIntLE(offset, length) : bytes.readUIntBE(offset, length);
  }

  word(bytes: Buffer, offset32: number, offset64: number): number {
    if (!this.is64) return this.number(bytes, offset32, 4);
    return Number(this.isLittle ? bytes.readBigUInt64LE(offset64) : bytes.readBigUInt64BE(offset64));
  }

  segmentTable(header: Buffer): Span {
    const count = this.number(header, this.is64 ? 56 : 44, 2);
    return { start: this.word(header, 28, 32), length: count * (this.is64 ? 56 : 32) };
  }

  segments(table: Buffer): Segment[] {
    return rows(table, this.is64 ? 56 : 32).map((row) => ({
      type: this.number(row, 0, 4),
      start: this.word(row, 4, 8),
      address: this.word(row, 8, 16),
      length: this.word(row, 16, 32),
      alignment: this.word(row, 28, 48),
      isCode: (this.number(row, this.is64 ? 4 : 24, 4) & PF_X) !== 0,
    }));
  }

  /** None unless their table lies within `head`, where Go's linker puts it. Other linkers put it last. */
  sections(head: Buffer): (Span & { type: number })[] {
    if (head.length < 64) return [];
    const [start, size] = [this.word(head, 32, 40), this.is64 ? 64 : 40];
    const end = start + this.number(head, this.is64 ? 60 : 48, 2) * size;
    return rows(head.subarray(start, end <= head.length ? end : 0), size).map((row) => ({
      type: this.number(row, 4, 4),
      start: this.word(row, 16, 24),
      length: this.word(row, 20, 32),
    }));
  }

  dynamicEntries(table: Buffer): { tag: number; value: number }[] {
    const entries = rows(table, this.is64 ? 16 : 8).map((row) => ({
      tag: this.word(row, 0, 0),
      value: this.word(row, 4, 8),
    }));
    const end = entries.findIndex(({ tag }) => tag === 0);
    return end < 0 ? entries : entries.slice(0, end);
  }
}

function rows(table: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.floor(table.length / size) }, (_, index) => table.subarray(index * size));
}
