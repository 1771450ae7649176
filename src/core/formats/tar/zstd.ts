import { pipeline, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { zstdFrames } from './zstd-frames.ts';

const PIECE = 2 ** 18;
// Four bytes of zstd can stand for 128 KiB, and all that a slice stands for is held at once.
const SLICE = 1024;
/** ZSTD_d_windowLogMax. Its default would refuse layers made with `--long=28` and over. */
const WINDOW_PARAMETER = 100;
const MAX_WINDOW_LOG = 30;

type CreateInflater = (options: { chunkSize: number; params: Record<number, number> }) => Transform;

/** With Node's own zstd, which it has from 22.15 on, or else in JavaScript. */
export function inflateZstd(chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const { createZstdDecompress } = zlib as { createZstdDecompress?: CreateInflater };
  return createZstdDecompress ? inflateNatively(chunks, createZstdDecompress) : inflateInJavaScript(chunks);
}

/** Node's can stop silently after the first frame, or within one that is cut short. So it gets whole frames, singly. */
async function* inflateNatively(chunks: AsyncIterable<Buffer>, create: CreateInflater): AsyncGenerator<Buffer> {
  for await (const frame of zstdFrames(chunks)) {
    const inflater = create({ chunkSize: PIECE, params: { [WINDOW_PARAMETER]: MAX_WINDOW_LOG } });
    // An error on either side destroys the inflater, and so is thrown here.
    yield* pipeline(frame, inflater, () => {});
  }
}

async function* inflateInJavaScript(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { Decompress } = await import('fzstd');
  const pieces: Buffer[] = [];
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
