import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  Failure,
  corruptContent,
  errorCode,
  messageOf
} from "./chunk-ILYHT4YO.js";

// src/core/formats/tar/decompress.ts
import { once } from "node:events";
import { Readable } from "node:stream";
import zlib2 from "node:zlib";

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
var LARGEST_WINDOW_LOG = 30;
function inflateZstd(chunks) {
  const { createZstdDecompress } = zlib;
  return createZstdDecompress ? inflateNatively(chunks, createZstdDecompress) : inflateInJavaScript(chunks);
}
async function* inflateNatively(chunks, create) {
  for await (const frame2 of zstdFrames(chunks)) {
    const inflater = create({ chunkSize: PIECE, params: { [WINDOW_PARAMETER]: LARGEST_WINDOW_LOG } });
    yield* pipeline(frame2, inflater, () => {
    });
  }
}
async function* inflateInJavaScript(chunks) {
  const { Decompress } = await import("./esm-F5CYIU6G.js");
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
async function* inLargePieces(chunks) {
  const held = [];
  let size = 0;
  for await (const chunk of chunks) {
    held.push(chunk);
    if ((size += chunk.length) < PIECE2 / 2) continue;
    yield Buffer.concat(held.splice(0));
    size = 0;
  }
  yield Buffer.concat(held);
}

export {
  ByteReader,
  decompress,
  compressionOf
};
