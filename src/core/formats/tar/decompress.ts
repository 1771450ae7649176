import { once } from 'node:events';
import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import { errorCode, Failure, messageOf } from '../../runtime/failure.ts';
import { corruptContent } from '../image-failure.ts';

// Large pieces mean few hand-overs between the thread that inflates and ours.
const PIECE = 2 ** 20;
// Four bytes of zstd can stand for 128 KiB, and all that a slice stands for is held at once.
const ZSTD_SLICE = 1024;
const MAGIC_LENGTH = 4;

/** Inflates gzip or zstd, told by its first bytes as Docker does, since media types are often wrong. */
export async function* decompress(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const iterator = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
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
    yield* format === 'gzip' ? inflateGzip(chunks) : inflateZstd(chunks);
  } catch (thrown) {
    if (thrown instanceof Failure || errorCode(thrown) === 'ABORT_ERR') throw thrown;
    throw corruptContent(`The ${format} data is corrupt or truncated: ${messageOf(thrown)}.`, { cause: thrown });
  }
}

export function compressionOf(head: Buffer): 'gzip' | 'zstd' | undefined {
  if (head.length < MAGIC_LENGTH) return undefined;
  if (head[0] === 0x1f && head[1] === 0x8b) return 'gzip';
  const magic = head.readUInt32LE();
  // The second is a skippable frame.
  return magic === 0xfd2fb528 || magic >>> 4 === 0x184d2a5 ? 'zstd' : undefined;
}

async function* inflateGzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const source = Readable.from(chunks, { highWaterMark: 4 });
  const inflater = zlib.createGunzip({ chunkSize: PIECE });
  const ended = once(source, 'end');
  ended.catch((thrown: Error) => inflater.destroy(thrown));
  try {
    yield* source.pipe(inflater);
    // zlib stops at padding after the data, but the source checks its digest only at its very end.
    source.unpipe().resume();
    await ended;
  } finally {
    source.destroy();
  }
}

/** In JavaScript: Node 20 has no zstd, and that of later versions can stop silently after the first frame. */
async function* inflateZstd(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { Decompress } = await import('fzstd');
  const pieces: Buffer[] = [];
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
