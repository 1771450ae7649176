import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  MAX_CONFIG_BYTES,
  isAttestation,
  isImageConfig,
  isIndex,
  parseConfig,
  parseIndex,
  parseManifest,
  platformOf,
  readAtMost,
  shortDigest
} from "./chunk-JVC3QKBX.js";
import {
  Failure,
  corruptContent,
  errorCode,
  invalidImage,
  limitExceeded,
  messageOf
} from "./chunk-JELNQ5IR.js";

// src/core/formats/oci/image-description.ts
var MAX_INDEXES = 32;
async function describeManifest(store, top, label) {
  const { digest, mediaType, bytes } = top;
  if (!isIndex(top)) {
    const image = await platformImage(store, { mediaType, digest, size: bytes.length, platform: label }, top);
    return { top, digest, isIndex: false, platforms: [image], attestations: [], store };
  }
  const entries = await flatten(store, top);
  const images = entries.filter((entry) => !isAttestation(entry));
  const platforms = await Promise.all(images.map((entry) => platformImage(store, entry)));
  return { top, digest, isIndex: true, platforms, attestations: entries.filter(isAttestation), store };
}
async function flatten(store, index, seen = { count: 0 }) {
  if (++seen.count > MAX_INDEXES) throw limitExceeded(`The image nests over ${MAX_INDEXES} indexes.`);
  const entries = [];
  for (const entry of parseIndex(index).manifests) {
    entries.push(...isIndex(entry) ? await flatten(store, await store.manifest(entry), seen) : [entry]);
  }
  return entries;
}
async function platformImage(store, descriptor, known) {
  const name = `Manifest ${shortDigest(descriptor.digest)}`;
  const manifest = once(async () => {
    const raw = known ?? await store.manifest(descriptor);
    if (raw.bytes.length !== descriptor.size) throw corruptContent(`${name} has another size than its index gives.`);
    return parseManifest(raw);
  });
  const config = once(async () => {
    const { config: blob } = await manifest();
    if (!isImageConfig(blob.mediaType)) throw invalidImage(`${name} is not an image but a ${blob.mediaType}.`);
    const bytes = await readAtMost(store.blob(blob), MAX_CONFIG_BYTES, `Config ${shortDigest(blob.digest)}`);
    return parseConfig(bytes, blob.digest);
  });
  const platform = platformOf(descriptor.platform) ?? platformOf(await config());
  if (!platform) throw invalidImage(`${name} names no platform, and nor does its config.`);
  return { platform, descriptor, manifest, config };
}
function once(load) {
  let loaded;
  return () => loaded ??= load();
}

// src/core/formats/tar/decompress.ts
import { once as once2 } from "node:events";
import { Readable } from "node:stream";
import zlib2 from "node:zlib";

// src/core/runtime/streaming.ts
var PIECE_BYTES = 2 ** 19;
var MAX_HOLD_MILLISECONDS = 500;
async function* inLargePieces(chunks) {
  const held = [];
  let [size, since] = [0, Date.now()];
  for await (const chunk of chunks) {
    held.push(chunk);
    size += chunk.length;
    if (size < PIECE_BYTES && Date.now() - since < MAX_HOLD_MILLISECONDS) continue;
    yield held.length === 1 ? held.pop() : Buffer.concat(held.splice(0));
    [size, since] = [0, Date.now()];
  }
  if (size > 0) yield Buffer.concat(held);
}

// src/core/formats/tar/zstd.ts
import { pipeline } from "node:stream";
import zlib from "node:zlib";

// src/core/runtime/byte-reader.ts
var ByteReader = class {
  #source;
  #buffered = Buffer.alloc(0);
  constructor(source) {
    this.#source = source;
  }
  async has(count) {
    if (this.#buffered.length >= count) return true;
    const pieces = [this.#buffered];
    let length = this.#buffered.length;
    while (length < count) {
      const next = await this.#source.next();
      if (next.done) return false;
      pieces.push(next.value);
      length += next.value.length;
    }
    this.#buffered = Buffer.concat(pieces);
    return true;
  }
  async take(count) {
    if (!await this.has(count)) throw new Error("it ends too soon");
    const taken = this.#buffered.subarray(0, count);
    this.#buffered = this.#buffered.subarray(count);
    return taken;
  }
};

// src/core/formats/tar/zstd-frames.ts
var FRAME_MAGIC = 4247762216;
var SKIPPABLE_MAGIC = 25481893;
var RLE_BLOCK = 1;
var SKIP_PIECE = 2 ** 16;
function isZstdMagic(magic) {
  return magic === FRAME_MAGIC || magic >>> 4 === SKIPPABLE_MAGIC;
}
async function* zstdFrames(chunks) {
  const iterator = chunks[Symbol.asyncIterator]();
  const reader = new ByteReader(iterator);
  try {
    while (await reader.has(1)) {
      const magic = await reader.take(4);
      if (!isZstdMagic(magic.readUInt32LE())) throw new Error("a frame has an unknown type");
      if (magic.readUInt32LE() === FRAME_MAGIC) yield frame(reader, magic);
      else await skipFrame(reader);
    }
  } finally {
    await iterator.return?.();
  }
}
async function* frame(reader, magic) {
  const descriptor = await reader.take(1);
  const flags = descriptor.readUInt8();
  const isSingleSegment = (flags & 32) !== 0;
  const windowLength = isSingleSegment ? 0 : 1;
  const dictionaryLength = [0, 1, 2, 4][flags & 3];
  const sizeLength = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6];
  const checksumLength = flags & 4 ? 4 : 0;
  let pending = [magic, descriptor, await reader.take(windowLength + dictionaryLength + sizeLength)];
  for (let isLast = false; !isLast; pending = []) {
    const header = await reader.take(3);
    const fields = header.readUIntLE(0, 3);
    isLast = (fields & 1) === 1;
    const length = (fields >> 1 & 3) === RLE_BLOCK ? 1 : fields >> 3;
    yield Buffer.concat([...pending, header, await reader.take(length + (isLast ? checksumLength : 0))]);
  }
}
async function skipFrame(reader) {
  for (let left = (await reader.take(4)).readUInt32LE(); left > 0; left -= SKIP_PIECE) {
    await reader.take(Math.min(left, SKIP_PIECE));
  }
}

// src/core/formats/tar/zstd.ts
var PIECE = 2 ** 18;
var SLICE = 1024;
var WINDOW_PARAMETER = 100;
var MAX_WINDOW_LOG = 30;
function inflateZstd(chunks) {
  const { createZstdDecompress } = zlib;
  return createZstdDecompress ? inflateNatively(chunks, createZstdDecompress) : inflateInJavaScript(chunks);
}
async function* inflateNatively(chunks, create) {
  for await (const frame2 of zstdFrames(chunks)) {
    const inflater = create({ chunkSize: PIECE, params: { [WINDOW_PARAMETER]: MAX_WINDOW_LOG } });
    yield* pipeline(frame2, inflater, () => {
    });
  }
}
async function* inflateInJavaScript(chunks) {
  const { Decompress } = await import("./esm-MHZWN7SU.js");
  const pieces = [];
  const inflater = new Decompress((piece) => pieces.push(Buffer.from(piece.buffer, piece.byteOffset, piece.length)));
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += SLICE) {
      inflater.push(chunk.subarray(start, start + SLICE));
      if (pieces.length > 0) yield* pieces.splice(0);
    }
  }
  inflater.push(new Uint8Array(), true);
  yield* pieces;
}

// src/core/formats/tar/decompress.ts
var PIECE2 = 2 ** 20;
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
    throw corruptContent(`The ${format} data is corrupt or truncated: ${messageOf(thrown)}.`, { cause: thrown });
  }
}
function compressionOf(head) {
  if (head.length < MAGIC_LENGTH) return void 0;
  if (head[0] === 31 && head[1] === 139) return "gzip";
  return isZstdMagic(head.readUInt32LE()) ? "zstd" : void 0;
}
async function* inflateGzip(chunks) {
  const source = Readable.from(inLargePieces(chunks), { highWaterMark: 2 });
  const inflater = zlib2.createGunzip({ chunkSize: PIECE2 });
  const ended = once2(source, "end");
  ended.catch((thrown) => inflater.destroy(thrown));
  try {
    yield* source.pipe(inflater);
    source.unpipe().resume();
    await ended;
  } finally {
    source.destroy();
  }
}

// src/core/formats/tar/tar.ts
var BLOCK = 512;
var MAX_METADATA_BYTES = 2 ** 20;
var CAPABILITIES = "SCHILY.xattr.security.capability";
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
      if (size > MAX_METADATA_BYTES) throw limitExceeded("A tar header is larger than 1 MiB.");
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
    uid: overrides.uid ? Number(overrides.uid) : number(header, 108, 8),
    gid: overrides.gid ? Number(overrides.gid) : number(header, 116, 8),
    modified: Number(overrides.mtime) || number(header, 136, 12) || 0,
    size: type === "file" ? checkedSize(overrides.size ? Number(overrides.size) : number(header, 124, 12)) : 0,
    sparse: flag === "S" || "GNU.sparse.name" in overrides,
    capabilities: overrides[CAPABILITIES]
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
    const key = records.toString("utf8", space + 1, equals);
    fields[key] = records.toString(key === CAPABILITIES ? "hex" : "utf8", equals + 1, end - 1);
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
  inLargePieces,
  ByteReader,
  decompress,
  compressionOf,
  TarReader,
  looksLikeTar,
  describeManifest
};
