import { posix } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';

const LARGEST_HELD_BYTES = 32 * 1024 * 1024;
/** How gzip, bzip2, xz and zstd start. */
const COMPRESSIONS = ['1f8b08', '425a68', 'fd377a585a00', '28b52ffd'];

/** All of the input if it is small enough to hold, and so to read twice. Otherwise a stream of all of it. */
export async function takeInput(input: AsyncIterable<Uint8Array>): Promise<Uint8Array | Readable> {
  const iterator = input[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= LARGEST_HELD_BYTES;) {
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

/** The first of the names that a tar archive holds, if it is plain, gzip or zstd. A link has no bytes. */
export async function fileInArchive(
  archive: Uint8Array,
  names: readonly string[],
): Promise<{ name: string; bytes?: Uint8Array } | undefined> {
  const { layerEntries } = await import('../../formats/tar/layer.ts');
  const found = new Map<string, Uint8Array | undefined>();
  try {
    for await (const { name: path, type, size, content } of layerEntries(Readable.from([Buffer.from(archive)]))) {
      const name = names.find((wanted) => posix.join('/', wanted) === posix.join('/', path));
      if (name) found.set(name, type === 'file' && size <= LARGEST_HELD_BYTES ? await buffer(content) : undefined);
    }
  } catch {
    // BuildKit reads more kinds of archive than this, and reports the damaged ones.
    return undefined;
  }
  const name = names.find((wanted) => found.has(wanted));
  return name ? { name, bytes: found.get(name) } : undefined;
}

function startsWith(bytes: Uint8Array, hex: string): boolean {
  return Buffer.from(hex, 'hex').equals(bytes.subarray(0, hex.length / 2));
}
