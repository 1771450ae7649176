const OLD = { magic: 'ld.so-1.7.0', header: 16, entry: 12 };
const NEW = { magic: 'glibc-ld.so.cache1.1', header: 48, entry: 24 };
const MAX_PATH_LENGTH = 1024;
const MAX_LIBRARIES = 20_000;

/**
 * The libraries in /etc/ld.so.cache, in its order. Like glibc, this finds none in a damaged file.
 * The formats are in glibc's sysdeps/generic/dl-cache.h. Before 2.32 the old table came first, and the new one after it.
 */
export function readLoaderCache(file: Buffer): [name: string, path: string][] {
  const start = file.indexOf(NEW.magic);
  const isOld = start < 0 && file.toString('latin1', 0, OLD.magic.length) === OLD.magic;
  const { header, entry } = isOld ? OLD : NEW;
  const table = file.subarray(isOld ? 0 : start);
  if ((start < 0 && !isOld) || table.length < header) return [];

  // It is in the byte order of its machine, and the wrong order gives an impossible count.
  const countAt = isOld ? 12 : 20;
  const isLittle = table.readUInt32LE(countAt) <= table.readUInt32BE(countAt);
  const number = (at: number): number => (isLittle ? table.readUInt32LE(at) : table.readUInt32BE(at));
  const count = number(countAt);
  const end = header + count * entry;
  if (end > table.length) return [];
  const text = (at: number): string => {
    const from = number(at) + (isOld ? end : 0);
    const bytes = table.subarray(from, from + MAX_PATH_LENGTH);
    return bytes.toString('utf8', 0, Math.max(0, bytes.indexOf(0)));
  };
  return Array.from({ length: Math.min(count, MAX_LIBRARIES) }, (_, index) => {
    const at = header + index * entry;
    return [text(at + 4), text(at + 8)];
  });
}
