import type { ElfIdentity } from '../platform/architectures.ts';

const CODE_ADDRESS = 0x40_0000;
const DATA_ADDRESS = 0x1000_0000;
/** Room for the file header and two program headers. */
const HEADERS_SIZE = 192;
const MAX_PAGE_BYTES = 0x1_0000;

/** Where the first byte of a program's data is loaded. */
export const DATA_START = DATA_ADDRESS + HEADERS_SIZE;

export interface Executable {
  identity: ElfIdentity;
  /** e_flags, by which some architectures name their ABI. */
  flags?: number;
  code: Uint8Array;
  data?: Uint8Array;
}

type Field = [bytes: number, value: number];

/** The smallest static executable that Linux and QEMU both load: headers, data, then code. */
export function writeElf({ identity, flags = 0, code, data = Buffer.alloc(0) }: Executable): Buffer {
  const is64 = identity.bits === 64;
  const word = identity.bits / 8;
  const [headerSize, segmentSize] = is64 ? [64, 56] : [52, 32];
  const codeOffset = HEADERS_SIZE + Math.ceil(data.length / 8) * 8;

  const segment = (address: number, size: number, access: number): Field[] => {
    const extent = [0, address, address, size, size].map((value): Field => [word, value]);
    const rest: Field[] = is64 ? [[4, access], ...extent] : [...extent, [4, access]];
    return [[4, 1 /* PT_LOAD */], ...rest, [word, MAX_PAGE_BYTES]];
  };
  const segments = [segment(CODE_ADDRESS, codeOffset + code.length, 0b101 /* read, execute */)];
  if (data.length > 0) segments.push(segment(DATA_ADDRESS, codeOffset, 0b110 /* read, write */));

  const header: Field[] = [
    [2, 2], // ET_EXEC
    [2, identity.machine],
    [4, 1], // version
    [word, CODE_ADDRESS + codeOffset], // entry point
    [word, headerSize], // where the program headers are
    [word, 0], // no section headers
    [4, flags],
    [2, headerSize],
    [2, segmentSize],
    [2, segments.length],
    [6, 0],
  ];
  const file = Buffer.alloc(codeOffset + code.length);
  file.set([...Buffer.from('\x7fELF'), is64 ? 2 : 1, identity.endian === 'little' ? 1 : 2, 1]);
  file.set(
    [...header, ...segments.flat()].flatMap(([bytes, value]) => encodeInteger(value, bytes, identity.endian)),
    16,
  );
  file.set(data, HEADERS_SIZE);
  file.set(code, codeOffset);
  return file;
}

/** Negative values come out in two's complement. */
export function encodeInteger(value: number, bytes: number, endian: ElfIdentity['endian'] = 'little'): number[] {
  const digits: number[] = [];
  for (let rest = value; digits.length < bytes; rest = Math.floor(rest / 256)) digits.push(rest & 0xff);
  return endian === 'little' ? digits : digits.reverse();
}
