// RFC 8878, section 3.1: only as much of the format as it takes to find where each frame ends.
import { ByteReader } from '../../runtime/byte-reader.ts';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const RLE_BLOCK = 1;
const SKIP_PIECE = 2 ** 16;

export function isZstdMagic(magic: number): boolean {
  return magic === FRAME_MAGIC || magic >>> 4 === SKIPPABLE_MAGIC;
}

/** The frames of a zstd stream, without the skippable ones. Read each to its end before asking for the next. */
export async function* zstdFrames(chunks: AsyncIterable<Buffer>): AsyncGenerator<AsyncIterable<Buffer>> {
  const iterator = chunks[Symbol.asyncIterator]();
  const reader = new ByteReader(iterator);
  try {
    while (await reader.has(1)) {
      const magic = await reader.take(4);
      if (!isZstdMagic(magic.readUInt32LE())) throw new Error('a frame has an unknown type');
      if (magic.readUInt32LE() === FRAME_MAGIC) yield frame(reader, magic);
      else await skipFrame(reader);
    }
  } finally {
    await iterator.return?.();
  }
}

async function* frame(reader: ByteReader, magic: Buffer): AsyncGenerator<Buffer> {
  const descriptor = await reader.take(1);
  const flags = descriptor.readUInt8();
  const isSingleSegment = (flags & 0x20) !== 0;
  const windowLength = isSingleSegment ? 0 : 1;
  const dictionaryLength = [0, 1, 2, 4][flags & 3]!;
  const sizeLength = [isSingleSegment ? 1 : 0, 2, 4, 8][flags >> 6]!;
  const checksumLength = flags & 4 ? 4 : 0;

  let pending = [magic, descriptor, await reader.take(windowLength + dictionaryLength + sizeLength)];
  for (let isLast = false; !isLast; pending = []) {
    const header = await reader.take(3);
    const fields = header.readUIntLE(0, 3);
    isLast = (fields & 1) === 1;
    const length = ((fields >> 1) & 3) === RLE_BLOCK ? 1 : fields >> 3;
    yield Buffer.concat([...pending, header, await reader.take(length + (isLast ? checksumLength : 0))]);
  }
}

async function skipFrame(reader: ByteReader): Promise<void> {
  for (let left = (await reader.take(4)).readUInt32LE(); left > 0; left -= SKIP_PIECE) {
    await reader.take(Math.min(left, SKIP_PIECE));
  }
}
