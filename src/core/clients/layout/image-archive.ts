import { createReadStream, createWriteStream } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import { join, posix } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { corruptContent } from '../../formats/image-failure.ts';
import { compressionOf, decompress } from '../../formats/tar/decompress.ts';
import { looksLikeTar, TarReader } from '../../formats/tar/tar.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const BLOCK = 512;
const PIECE = 2 ** 18;

/** Opens a file by its name within a directory or an archive, or gives undefined if there is none. */
export type OpenFile = (name: string) => Promise<AsyncIterable<Buffer> | undefined>;

/** Calls back with the files of a directory or of a tar archive, which is read in place. Any other file has none. */
export async function withFiles<T>(runtime: Runtime, path: string, work: (files: OpenFile) => Promise<T>): Promise<T> {
  const { signal } = runtime;
  const read = (file: string, range = {}): AsyncIterable<Buffer> =>
    createReadStream(file, { ...range, highWaterMark: PIECE, signal });

  if ((await stat(path)).isDirectory()) {
    return work(async (name) => {
      const file = join(path, posix.join('/', name));
      return (await stat(file).catch(() => undefined))?.isFile() ? read(file) : undefined;
    });
  }
  const members = await listArchive(path);
  if (members) {
    return work((name) => {
      const range = members.get(posix.join('/', name));
      return Promise.resolve(range && (range.end < range.start ? nothing() : read(path, range)));
    });
  }
  // A compressed archive cannot be read out of order.
  await using directory = await temporaryDirectory(runtime);
  const inflated = join(directory.path, 'image.tar');
  await pipeline(decompress(read(path)), createWriteStream(inflated), { signal });
  return await withFiles(runtime, inflated, work);
}

type Members = Map<string, { start: number; end: number }>;

/** Undefined if it is compressed. */
async function listArchive(path: string): Promise<Members | undefined> {
  const handle = await open(path);
  try {
    const start = await blockAt(handle, 0);
    if (looksLikeTar(start)) return await listMembers(handle);
    return compressionOf(start) ? undefined : new Map();
  } finally {
    await handle.close();
  }
}

async function listMembers(handle: FileHandle): Promise<Members> {
  const members: Members = new Map();
  const links = new Map<string, string>();
  const reader = new TarReader();
  const { size } = await handle.stat();
  while (reader.position < size && !reader.ended) {
    reader.read(await blockAt(handle, reader.position), (entry) => {
      if (Buffer.isBuffer(entry)) return;
      const name = posix.join('/', entry.name);
      if (entry.type === 'file') members.set(name, { start: reader.position, end: reader.position + entry.size - 1 });
      // `docker save` stores a repeated layer as a link.
      else links.set(name, posix.join(entry.type === 'symlink' ? posix.dirname(name) : '/', entry.link));
    });
    reader.skip();
  }
  if (reader.position > size) throw corruptContent('The archive is truncated.');
  reader.end();
  for (const [name, target] of links) if (members.has(target)) members.set(name, members.get(target)!);
  return members;
}

async function blockAt(handle: FileHandle, position: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(BLOCK), 0, BLOCK, position);
  return buffer.subarray(0, bytesRead);
}

async function* nothing(): AsyncGenerator<Buffer> {}
