import { createHash } from 'node:crypto';
import { mkdir, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { cacheDirectory } from '../../../runtime/directories.ts';
import { replaceFile } from '../../../runtime/replace-file.ts';
import type { Runtime } from '../../../runtime/runtime.ts';
import type { LayerScan } from './scan.ts';

/** Raise it whenever a scan of the same layer would come out differently. */
const FORMAT = 5;
const LIFETIME_MILLISECONDS = 30 * 24 * 3600 * 1000;
const CHECKSUM_LENGTH = 64;
const NEWLINE = Buffer.from('\n');

/** Scans by layer digest. It is disposable: whatever goes wrong with it only means that a layer is read again. */
export interface ScanCache {
  read: (digest: string) => Promise<LayerScan | undefined>;
  write: (digest: string, scan: LayerScan) => Promise<void>;
}

/** An entry is a checksum, then a line of JSON for the summary and one for each page. */
export function createScanCache(runtime: Runtime): ScanCache {
  const directory = join(cacheDirectory(runtime), 'layers');
  const pathOf = (digest: string): string => join(directory, `${digest.replace(':', '-')}.v${FORMAT}`);
  let prepared: Promise<void> | undefined;
  return {
    async read(digest) {
      const file = await readFile(pathOf(digest)).catch(() => Buffer.alloc(0));
      const body = file.subarray(CHECKSUM_LENGTH);
      if (file.toString('latin1', 0, CHECKSUM_LENGTH) !== checksum(digest, [body])) return undefined;
      const [summary, ...pages] = splitLines(body);
      return { ...(JSON.parse(String(summary)) as LayerScan), pages };
    },

    async write(digest, { pages, ...summary }) {
      const body = [Buffer.from(JSON.stringify(summary)), ...pages].flatMap((line) => [line, NEWLINE]);
      // A cache that cannot be written costs only time.
      await (prepared ??= prepare(directory))
        .then(() => replaceFile(pathOf(digest), [checksum(digest, body), ...body]))
        .catch(() => {});
    },
  };
}

/** Private, because entries hold the start scripts of private images. */
async function prepare(directory: string): Promise<void> {
  await mkdir(directory, { recursive: true, mode: 0o700 });
  const removeIfOld = async (path: string): Promise<void> => {
    const { atimeMs, mtimeMs } = await stat(path);
    if (Date.now() - Math.max(atimeMs, mtimeMs) > LIFETIME_MILLISECONDS) await rm(path);
  };
  await Promise.allSettled((await readdir(directory)).map((name) => removeIfOld(join(directory, name))));
}

/** It covers the digest too, so one layer's entry cannot stand in for another's. */
function checksum(digest: string, parts: Buffer[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha256').update(digest)).digest('hex');
}

function splitLines(body: Buffer): Buffer[] {
  const lines: Buffer[] = [];
  for (let start = 0, end; (end = body.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
    lines.push(body.subarray(start, end));
  }
  return lines;
}
