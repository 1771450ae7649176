import { once } from 'node:events';
import { Readable } from 'node:stream';
import zlib from 'node:zlib';
import { errorCode, Failure, messageOf } from '../../runtime/failure.ts';
import { inLargePieces } from '../../runtime/streaming.ts';
import { corruptContent } from '../image-failure.ts';
import { inflateZstd } from './zstd.ts';
import { isZstdMagic } from './zstd-frames.ts';

// Large pieces mean few hand-overs between the thread that inflates and ours.
const PIECE = 2 ** 20;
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
  return isZstdMagic(head.readUInt32LE()) ? 'zstd' : undefined;
}

async function* inflateGzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const source = Readable.from(inLargePieces(chunks), { highWaterMark: 2 });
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
