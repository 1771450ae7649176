import { corruptContent, limitExceeded } from '../image-failure.ts';

const BLOCK = 512;
const MAX_METADATA_BYTES = 2 ** 20;
const CAPABILITIES = 'SCHILY.xattr.security.capability';
const NOTHING: Buffer = Buffer.alloc(0);

export interface TarEntry {
  /** As the archive spells it: it may start with "/" or "./", and may hold "..". */
  name: string;
  type: 'file' | 'hardlink' | 'symlink' | 'directory' | 'special';
  /** A link's target. */
  link: string;
  mode: number;
  uid: number;
  gid: number;
  /** In seconds since 1970. */
  modified: number;
  /** Of the content that follows. */
  size: number;
  /** Its content is a map of its holes followed by its data, not the file itself. */
  sparse: boolean;
  /** The extended attribute that `setcap` writes, in hexadecimal. */
  capabilities?: string;
}

// prettier-ignore
const TYPES = new Map<string, TarEntry['type']>([
  ['1', 'hardlink'], ['2', 'symlink'], ['3', 'special'], ['4', 'special'], ['5', 'directory'], ['6', 'special'],
]);

/**
 * Reads ustar, PAX and GNU archives as they stream by. It is synchronous and copies nothing. tar-stream makes a stream
 * for each file, and on a layer of small files takes longer to list them than we take to hash and examine them too.
 */
export class TarReader {
  /** Bytes that were consumed so far, or at an entry, where its content starts. */
  position = 0;
  #content = 0;
  #padding = 0;
  #partial = NOTHING;
  #metadata?: { flag: string; size: number };
  #overrides: Record<string, string> = {};
  #emptyBlocks = 0;

  /** Calls `onPiece` with each entry, and then with its content in pieces. */
  read(chunk: Buffer, onPiece: (piece: TarEntry | Buffer) => void): void {
    for (let offset = 0; offset < chunk.length && !this.ended;) {
      const wanted = this.#content || this.#padding || (this.#metadata?.size ?? BLOCK) - this.#partial.length;
      const start = offset;
      offset = Math.min(chunk.length, start + wanted);
      this.position += offset - start;
      if (this.#content) {
        this.#content -= offset - start;
        onPiece(chunk.subarray(start, offset));
      } else if (this.#padding) {
        this.#padding -= offset - start;
      } else {
        const piece = chunk.subarray(start, offset);
        const record = this.#partial.length ? Buffer.concat([this.#partial, piece]) : piece;
        this.#partial = piece.length < wanted ? record : NOTHING;
        if (piece.length < wanted) return;
        if (this.#metadata) this.#readMetadata(record);
        else this.#readHeader(record, onPiece);
      }
    }
  }

  /** Like Go's reader, and so Docker, this accepts an archive that lacks its closing blocks. */
  end(): void {
    if (this.#content || this.#partial.length || this.#metadata) throw corruptContent('The archive is truncated.');
  }

  /** For a source that can seek: goes on after the current entry's content. */
  skip(): void {
    this.position += this.#content;
    this.#content = 0;
  }

  get ended(): boolean {
    return this.#emptyBlocks === 2;
  }

  #readHeader(header: Buffer, onPiece: (entry: TarEntry) => void): void {
    if (this.#emptyBlocks > 0 || !hasValidChecksum(header)) {
      if (header.some(Boolean)) throw corruptContent(`There is no valid tar header at byte ${this.position - BLOCK}.`);
      this.#emptyBlocks++;
      return;
    }
    const flag = String.fromCharCode(header[156]!);
    if (flag === 'S' && header[482]) throw limitExceeded('The archive holds a GNU sparse file with over four holes.');
    if ('xgLK'.includes(flag)) {
      const size = checkedSize(number(header, 124, 12));
      if (size > MAX_METADATA_BYTES) throw limitExceeded('A tar header is larger than 1 MiB.');
      if (size > 0) this.#metadata = { flag, size };
      return;
    }
    const entry = describe(header, flag, this.#overrides);
    this.#overrides = {};
    this.#content = entry.size;
    this.#padding = paddingAfter(entry.size);
    onPiece(entry);
  }

  #readMetadata(record: Buffer): void {
    const { flag } = this.#metadata!;
    if (flag === 'x') Object.assign(this.#overrides, parsePax(record));
    else if (flag !== 'g') this.#overrides[flag === 'L' ? 'path' : 'linkpath'] = text(record, 0, record.length);
    this.#metadata = undefined;
    this.#padding = paddingAfter(record.length);
  }
}

export function looksLikeTar(start: Buffer): boolean {
  return start.length >= BLOCK && hasValidChecksum(start);
}

function describe(header: Buffer, flag: string, overrides: Record<string, string>): TarEntry {
  // GNU's format, whose magic ends in a space, uses the prefix field for other things.
  const prefix = header[262] === 0 && header[257] === 0x75 && header[345] ? `${text(header, 345, 155)}/` : '';
  const name = overrides['GNU.sparse.name'] || overrides.path || prefix + text(header, 0, 100);
  const type = TYPES.get(flag) ?? (name.endsWith('/') ? 'directory' : 'file');
  return {
    name,
    type,
    link: overrides.linkpath || text(header, 157, 100),
    mode: number(header, 100, 8) & 0o7777,
    uid: overrides.uid ? Number(overrides.uid) : number(header, 108, 8),
    gid: overrides.gid ? Number(overrides.gid) : number(header, 116, 8),
    modified: Number(overrides.mtime) || number(header, 136, 12) || 0,
    size: type === 'file' ? checkedSize(overrides.size ? Number(overrides.size) : number(header, 124, 12)) : 0,
    sparse: flag === 'S' || 'GNU.sparse.name' in overrides,
    capabilities: overrides[CAPABILITIES],
  };
}

/** Records of the form "LENGTH KEY=VALUE\n". */
function parsePax(records: Buffer): Record<string, string> {
  const fields: Record<string, string> = {};
  for (let start = 0; start < records.length;) {
    const space = records.indexOf(' ', start);
    const equals = records.indexOf('=', space);
    const end = start + Number(records.toString('latin1', start, space));
    if (space < 0 || equals < 0 || !(end > equals && end <= records.length)) {
      throw corruptContent('A PAX header of the archive is malformed.');
    }
    const key = records.toString('utf8', space + 1, equals);
    fields[key] = records.toString(key === CAPABILITIES ? 'hex' : 'utf8', equals + 1, end - 1);
    start = end;
  }
  return fields;
}

/** The sum of all bytes, with spaces in place of the sum itself. It is taken four bytes at a time, in two halves. */
function hasValidChecksum(header: Buffer): boolean {
  const words = new DataView(header.buffer, header.byteOffset, BLOCK);
  let halves = 0;
  for (let at = 0; at < BLOCK; at += 4) {
    const word = at === 148 || at === 152 ? 0x20202020 : words.getInt32(at, true);
    halves = (halves + (word & 0xff00ff) + ((word >>> 8) & 0xff00ff)) | 0;
  }
  return (halves & 0xffff) + (halves >>> 16) === number(header, 148, 8);
}

/** Octal, or base 256 if the first bit is set. */
function number(header: Buffer, start: number, length: number): number {
  const isBinary = header[start]! >= 0x80;
  let value = 0;
  for (let index = start; index < start + length; index++) {
    const byte = header[index]!;
    if (isBinary) value = value * 256 + (index === start ? byte & 0x7f : byte);
    else if (byte >= 0x30 && byte <= 0x37) value = value * 8 + byte - 0x30;
    else if (byte !== 0 && byte !== 0x20) return NaN;
  }
  return value;
}

function checkedSize(size: number): number {
  if (!Number.isSafeInteger(size) || size < 0) throw corruptContent('A tar header gives an impossible size.');
  return size;
}

function text(header: Buffer, start: number, length: number): string {
  let end = start;
  while (end < start + length && header[end] !== 0) end++;
  return end === start ? '' : header.toString('utf8', start, end);
}

function paddingAfter(size: number): number {
  return (BLOCK - (size % BLOCK)) % BLOCK;
}
