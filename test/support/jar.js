import { crc32, deflateRawSync } from 'node:zlib';

/** A zip archive of `files`. With `streamed`, sizes follow the content, as Java's tools write them. */
export function jarOf(files, { stored = false, streamed = false } = {}) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(files)) {
    const [name, content] = [Buffer.from(path), Buffer.from(text)];
    const data = stored ? content : deflateRawSync(content, { level: 1 });
    const sizes = words(crc32(content), data.length, content.length);
    const flags = words(20 | (streamed ? 8 << 16 : 0), stored ? 0 : 8).subarray(0, 6);
    const header = (stated) => [flags, words(0x210000), stated, words(name.length)];
    const entry = [words(0x04034b50), ...header(streamed ? words(0, 0, 0) : sizes), name, data];
    entries.push(Buffer.concat(streamed ? [...entry, words(0x08074b50), sizes] : entry));
    directory.push(words(0x02014b50), Buffer.from([20, 0]), ...header(sizes), Buffer.alloc(10), words(offset), name);
    offset += entries.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = words(0x06054b50, 0, entries.length * 0x10001, listing.length, offset);
  return Buffer.concat([...entries, listing, end, Buffer.alloc(2)]);
}

function words(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}
