import { Readable } from 'node:stream';

const MAX_HELD_BYTES = 32 * 1024 * 1024;
/** How gzip, bzip2, xz and zstd start. */
const COMPRESSIONS = ['1f8b08', '425a68', 'fd377a585a00', '28b52ffd'];

/** All of the input if it is small enough to hold, and so to read twice. Otherwise a stream of all of it. */
export async function takeInput(input: AsyncIterable<Uint8Array>): Promise<Uint8Array | Readable> {
  const iterator = input[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= MAX_HELD_BYTES;) {
    const next = await iterator.next();
    if (next.done) return Buffer.concat(chunks);
    chunks.push(next.value);
    size += next.value.length;
  }
  async function* replay(): AsyncGenerator<Uint8Array> {
    yield* chunks.splice(0);
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return Readable.from(replay(), { objectMode: false });
}

export function isArchive(bytes: Uint8Array): boolean {
  // Every tar header pads its name with NULs and has an octal checksum. Only later formats say "ustar".
  const checksum = Buffer.from(bytes.subarray(148, 156)).toString('latin1');
  return COMPRESSIONS.some((magic) => startsWith(bytes, magic)) || /^ *[0-7]{4,7}[\0 ]*\0[\0 ]*$/.test(checksum);
}

function startsWith(bytes: Uint8Array, hex: string): boolean {
  return Buffer.from(hex, 'hex').equals(bytes.subarray(0, hex.length / 2));
}
