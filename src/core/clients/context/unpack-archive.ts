import { createReadStream, createWriteStream } from 'node:fs';
import { chmod, link, mkdir, realpath, rm, symlink, utimes } from 'node:fs/promises';
import { dirname, join, posix, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { extract, type Header } from 'tar-stream';
import { decompress } from '../../formats/tar/decompress.ts';
import type { ContextEntry } from './context-files.ts';

/**
 * Unpacks a plain, gzip or zstd tar into `directory`, and returns its entries by path.
 * Links are made last, so that nothing is written through one.
 */
export async function unpackArchive(
  archive: string,
  directory: string,
  signal: AbortSignal,
): Promise<Map<string, ContextEntry>> {
  await mkdir(directory, { recursive: true });
  const root = await realpath(directory);
  const headers = new Map<string, Header>();
  const members = extract();
  const unpack = async (): Promise<void> => {
    for await (const member of members) {
      const path = normalize(member.header.name);
      if (path) await writeMember(root, member.header, member);
      if (path) headers.set(path, member.header);
      member.resume();
    }
  };
  await Promise.all([pipeline(decompress(createReadStream(archive)), members, { signal }), unpack()]);

  const entries = new Map<string, ContextEntry>();
  for (const [path, header] of headers) {
    entries.set(path, await finishMember(root, header));
    // An archive need not list its folders.
    for (let parent = posix.dirname(path); parent !== '.' && !entries.has(parent); parent = posix.dirname(parent)) {
      entries.set(parent, { kind: 'directory', fetch: () => Promise.resolve(root) });
    }
  }
  return entries;
}

async function writeMember(root: string, header: Header, content: AsyncIterable<unknown>): Promise<void> {
  const file = placeOf(root, header.name);
  await mkdir(header.type === 'directory' ? file : dirname(file), { recursive: true });
  if (header.type === 'directory') return;
  await rm(file, { force: true });
  if (header.type === 'link') await link(placeOf(root, header.linkname ?? ''), file);
  else if (header.type === 'file') await pipeline(content, createWriteStream(file));
}

async function finishMember(root: string, { name, type, linkname, mode, mtime }: Header): Promise<ContextEntry> {
  const file = placeOf(root, name);
  if ((await realpath(dirname(file))) !== dirname(file)) throw new Error(`${name} lies behind a link`);
  if (type === 'symlink') {
    await symlink(linkname ?? '', file);
    return { kind: 'link', fetch: () => Promise.resolve(linkname ?? '') };
  }
  if (type === 'directory' || type === 'file') {
    await chmod(file, (mode ?? 0o644) | (type === 'file' ? 0o400 : 0o700));
    if (mtime) await utimes(file, mtime, mtime);
  }
  return { kind: type === 'directory' ? 'directory' : 'file', fetch: () => Promise.resolve(file) };
}

function placeOf(root: string, name: string): string {
  const file = join(root, normalize(name));
  // On Windows, a name with backslashes can still climb.
  if (!file.startsWith(root + sep)) throw new Error(`${name} lies outside the archive`);
  return file;
}

function normalize(name: string): string {
  return posix.resolve('/', name).slice(1);
}
