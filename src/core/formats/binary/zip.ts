const LOCAL_HEADER = Buffer.from('PK\x03\x04');
const DESCRIPTOR = Buffer.from('PK\x07\x08');
/** The central directory's first record, or in an empty archive its last. */
const AFTER_ENTRIES = [0x504b0102, 0x504b0506];
const HEADER_LENGTH = 30;
const BRIDGE = 512;
const SIZE_FOLLOWS = 8;
const ZIP64 = 0xffffffff;
const NOTHING: Buffer = Buffer.alloc(0);

/** Takes an entry's content, as it is stored. */
export interface EntrySink {
  feed: (piece: Buffer) => void;
  end: () => void;
}

/**
 * Reads a zip archive front to back, by its local headers. Zip libraries start from the directory at the end, which in a
 * stream would mean holding the whole file. https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
 */
export class ZipReader {
  /** Its entries have all been read. */
  isComplete = false;
  readonly #open: (name: string, isCompressed: boolean) => EntrySink | undefined;
  #rest = NOTHING;
  /** Java's tools give an entry's size only after its content. */
  #entry?: { sink?: EntrySink; size?: number; read: number };

  constructor(open: (name: string, isCompressed: boolean) => EntrySink | undefined) {
    this.#open = open;
  }

  feed(piece: Buffer): void {
    if (this.isComplete) return;
    // What was left over is joined to the piece's start alone, since copying whole pieces keeps the collector busy.
    const joined = Math.min(BRIDGE, piece.length);
    this.#read(Buffer.concat([this.#rest, piece.subarray(0, joined)]));
    const start = joined - this.#rest.length;
    this.#read(start >= 0 ? piece.subarray(start) : Buffer.concat([this.#rest, piece.subarray(joined)]));
  }

  #read(bytes: Buffer): void {
    let at = 0;
    while (!this.isComplete) {
      const entry = this.#entry;
      at = entry ? this.#readContent(bytes, at) : this.#readHeader(bytes, at);
      if (this.#entry === entry) break;
    }
    this.#rest = bytes.subarray(at);
  }

  /** Passes over what precedes the header: a launch script, or the last entry's descriptor. */
  #readHeader(bytes: Buffer, from: number): number {
    let at = from;
    for (; at + 4 <= bytes.length; at++) {
      if (bytes[at] !== LOCAL_HEADER[0]) continue;
      const signature = bytes.readUInt32BE(at);
      this.isComplete = AFTER_ENTRIES.includes(signature);
      if (this.isComplete || signature === LOCAL_HEADER.readUInt32BE()) break;
    }
    if (this.isComplete || at + HEADER_LENGTH > bytes.length) return at;
    const extra = at + HEADER_LENGTH + bytes.readUInt16LE(at + 26);
    const end = extra + bytes.readUInt16LE(at + 28);
    if (end > bytes.length) return at;

    const stated = bytes[at + 6]! & SIZE_FOLLOWS ? undefined : bytes.readUInt32LE(at + 18);
    const size = stated === ZIP64 ? largeSize(bytes.subarray(extra, end)) : stated;
    const sink = this.#open(bytes.toString('utf8', at + HEADER_LENGTH, extra), bytes.readUInt16LE(at + 8) !== 0);
    this.#entry = { sink, size, read: 0 };
    return end;
  }

  #readContent(bytes: Buffer, from: number): number {
    const entry = this.#entry!;
    const end = entry.size === undefined ? findDescriptor(bytes, from, entry.read) : from + entry.size - entry.read;
    const isEnded = end !== undefined && end <= bytes.length;
    // A descriptor may have begun.
    const upTo = isEnded ? end : Math.max(from, bytes.length - (entry.size === undefined ? 11 : 0));
    if (upTo > from) entry.sink?.feed(bytes.subarray(from, upTo));
    entry.read += upTo - from;
    if (isEnded) {
      entry.sink?.end();
      this.#entry = undefined;
    }
    return upTo;
  }
}

/** The entry's own descriptor is the one that gives its distance from the entry's start. */
function findDescriptor(bytes: Buffer, from: number, read: number): number | undefined {
  let at = bytes.indexOf(DESCRIPTOR, from);
  for (; at >= 0 && at + 12 <= bytes.length; at = bytes.indexOf(DESCRIPTOR, at + 1)) {
    if (bytes.readUInt32LE(at + 8) === (read + at - from) % 2 ** 32) return at;
  }
  return undefined;
}

function largeSize(extra: Buffer): number | undefined {
  for (let at = 0; at + 20 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === 1) return extra.readUIntLE(at + 12, 6);
  }
  return undefined;
}
