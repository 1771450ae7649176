import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  corruptContent,
  limitExceeded
} from "./chunk-3WUSUJQ3.js";
import {
  Failure,
  errorCode,
  messageOf
} from "./chunk-7HU5PCCV.js";

// src/core/registry/decompress.ts
import { once } from "node:events";
import { Readable } from "node:stream";
import zlib from "node:zlib";
var PIECE = 2 ** 20;
var ZSTD_SLICE = 1024;
var MAGIC_LENGTH = 4;
async function* decompress(source) {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < MAGIC_LENGTH) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  const chunks = (async function* () {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  })();
  const format = compressionOf(head);
  if (!format) return yield* chunks;
  try {
    yield* format === "gzip" ? inflateGzip(chunks) : inflateZstd(chunks);
  } catch (thrown) {
    if (thrown instanceof Failure || errorCode(thrown) === "ABORT_ERR") throw thrown;
    throw corruptContent(`The ${format} data is corrupt or truncated: ${messageOf(thrown)}.`);
  }
}
function compressionOf(head) {
  if (head.length < MAGIC_LENGTH) return void 0;
  if (head[0] === 31 && head[1] === 139) return "gzip";
  const magic = head.readUInt32LE();
  return magic === 4247762216 || magic >>> 4 === 25481893 ? "zstd" : void 0;
}
async function* inflateGzip(chunks) {
  const source = Readable.from(chunks, { highWaterMark: 4 });
  const inflater = zlib.createGunzip({ chunkSize: PIECE });
  const ended = once(source, "end");
  ended.catch((thrown) => inflater.destroy(thrown));
  try {
    yield* source.pipe(inflater);
    source.unpipe().resume();
    await ended;
  } finally {
    source.destroy();
  }
}
async function* inflateZstd(chunks) {
  const { Decompress } = await import("./esm-LYJ33YLG.js");
  const pieces = [];
  const inflater = new Decompress((piece) => pieces.push(Buffer.from(piece.buffer, piece.byteOffset, piece.length)));
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += ZSTD_SLICE) {
      inflater.push(chunk.subarray(start, start + ZSTD_SLICE));
      if (pieces.length > 0) yield* pieces.splice(0);
    }
  }
  inflater.push(new Uint8Array(), true);
  yield* pieces;
}

// src/core/registry/tar.ts
var BLOCK = 512;
var LARGEST_METADATA = 2 ** 20;
var NOTHING = Buffer.alloc(0);
var TYPES = /* @__PURE__ */ new Map([
  ["1", "hardlink"],
  ["2", "symlink"],
  ["3", "special"],
  ["4", "special"],
  ["5", "directory"],
  ["6", "special"]
]);
var TarReader = class {
  /** Bytes that were consumed so far, or at an entry, where its content starts. */
  position = 0;
  #content = 0;
  #padding = 0;
  #partial = NOTHING;
  #metadata;
  #overrides = {};
  #emptyBlocks = 0;
  /** Calls `onPiece` with each entry, and then with its content in pieces. */
  read(chunk, onPiece) {
    for (let offset = 0; offset < chunk.length && !this.ended; ) {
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
  end() {
    if (this.#content || this.#partial.length || this.#metadata) throw corruptContent("The archive is truncated.");
  }
  /** For a source that can seek: goes on after the current entry's content. */
  skip() {
    this.position += this.#content;
    this.#content = 0;
  }
  get ended() {
    return this.#emptyBlocks === 2;
  }
  #readHeader(header, onPiece) {
    if (this.#emptyBlocks > 0 || !hasValidChecksum(header)) {
      if (header.some(Boolean)) throw corruptContent(`There is no valid tar header at byte ${this.position - BLOCK}.`);
      this.#emptyBlocks++;
      return;
    }
    const flag = String.fromCharCode(header[156]);
    if (flag === "S" && header[482]) throw limitExceeded("The archive holds a GNU sparse file with over four holes.");
    if ("xgLK".includes(flag)) {
      const size = checkedSize(number(header, 124, 12));
      if (size > LARGEST_METADATA) throw limitExceeded("A tar header is larger than 1 MiB.");
      if (size > 0) this.#metadata = { flag, size };
      return;
    }
    const entry = describe(header, flag, this.#overrides);
    this.#overrides = {};
    this.#content = entry.size;
    this.#padding = paddingAfter(entry.size);
    onPiece(entry);
  }
  #readMetadata(record) {
    const { flag } = this.#metadata;
    if (flag === "x") Object.assign(this.#overrides, parsePax(record));
    else if (flag !== "g") this.#overrides[flag === "L" ? "path" : "linkpath"] = text(record, 0, record.length);
    this.#metadata = void 0;
    this.#padding = paddingAfter(record.length);
  }
};
function looksLikeTar(start) {
  return start.length >= BLOCK && hasValidChecksum(start);
}
function describe(header, flag, overrides) {
  const prefix = header[262] === 0 && header[257] === 117 && header[345] ? `${text(header, 345, 155)}/` : "";
  const name = overrides["GNU.sparse.name"] || overrides.path || prefix + text(header, 0, 100);
  const type = TYPES.get(flag) ?? (name.endsWith("/") ? "directory" : "file");
  return {
    name,
    type,
    link: overrides.linkpath || text(header, 157, 100),
    mode: number(header, 100, 8) & 4095,
    size: type === "file" ? checkedSize(overrides.size ? Number(overrides.size) : number(header, 124, 12)) : 0,
    sparse: flag === "S" || "GNU.sparse.name" in overrides
  };
}
function parsePax(records) {
  const fields = {};
  for (let start = 0; start < records.length; ) {
    const space = records.indexOf(" ", start);
    const equals = records.indexOf("=", space);
    const end = start + Number(records.toString("latin1", start, space));
    if (space < 0 || equals < 0 || !(end > equals && end <= records.length)) {
      throw corruptContent("A PAX header of the archive is malformed.");
    }
    fields[records.toString("utf8", space + 1, equals)] = records.toString("utf8", equals + 1, end - 1);
    start = end;
  }
  return fields;
}
function hasValidChecksum(header) {
  const words = new DataView(header.buffer, header.byteOffset, BLOCK);
  let halves = 0;
  for (let at = 0; at < BLOCK; at += 4) {
    const word = at === 148 || at === 152 ? 538976288 : words.getInt32(at, true);
    halves = halves + (word & 16711935) + (word >>> 8 & 16711935) | 0;
  }
  return (halves & 65535) + (halves >>> 16) === number(header, 148, 8);
}
function number(header, start, length) {
  const isBinary = header[start] >= 128;
  let value = 0;
  for (let index = start; index < start + length; index++) {
    const byte = header[index];
    if (isBinary) value = value * 256 + (index === start ? byte & 127 : byte);
    else if (byte >= 48 && byte <= 55) value = value * 8 + byte - 48;
    else if (byte !== 0 && byte !== 32) return NaN;
  }
  return value;
}
function checkedSize(size) {
  if (!Number.isSafeInteger(size) || size < 0) throw corruptContent("A tar header gives an impossible size.");
  return size;
}
function text(header, start, length) {
  let end = start;
  while (end < start + length && header[end] !== 0) end++;
  return end === start ? "" : header.toString("utf8", start, end);
}
function paddingAfter(size) {
  return (BLOCK - size % BLOCK) % BLOCK;
}

export {
  decompress,
  compressionOf,
  TarReader,
  looksLikeTar
};
