import { decompress } from './decompress.ts';
import { TarReader, type TarEntry } from './tar.ts';

export interface LayerEntry extends TarEntry {
  /** Read it before asking for the next entry, or not at all. */
  content: AsyncIterable<Buffer>;
}

/**
 * The entries of a layer, such as `image.store.blob(layer)`, in order and with whiteouts as they are.
 * The blob's digest is checked only at its end: trust nothing until the loop has finished.
 */
export async function* layerEntries(blob: AsyncIterable<Buffer>): AsyncGenerator<LayerEntry> {
  const pieces = tarPieces(blob);
  async function* content(size: number): AsyncGenerator<Buffer> {
    for (let left = size; left > 0;) {
      const piece = (await pieces.next()).value as Buffer;
      left -= piece.length;
      yield piece;
    }
  }
  for await (const piece of pieces) {
    if (!Buffer.isBuffer(piece)) yield { ...piece, content: content(piece.size) };
  }
}

async function* tarPieces(blob: AsyncIterable<Buffer>): AsyncGenerator<TarEntry | Buffer> {
  const reader = new TarReader();
  for await (const chunk of decompress(blob)) {
    const pieces: (TarEntry | Buffer)[] = [];
    reader.read(chunk, (piece) => pieces.push(piece));
    yield* pieces;
  }
  reader.end();
}
