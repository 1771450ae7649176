import { access, constants, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { cacheDirectory, temporaryDirectory } from '../../runtime/directories.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** Gives the folder of unpacked images, and makes it only when first asked. */
export type ImageCache = () => Promise<string>;

/** A user with no home to write in gets a cache that lasts for one run. */
export async function withImageCache<T>(runtime: Runtime, work: (cache: ImageCache) => Promise<T>): Promise<T> {
  await using temporary = await temporaryDirectory(runtime);
  return await work(async () => {
    const directory = join(cacheDirectory(runtime), 'roots');
    try {
      await mkdir(cacheDirectory(runtime), { recursive: true });
      await mkdir(directory, { recursive: true, mode: 0o700 });
      await access(directory, constants.W_OK);
      return directory;
    } catch {
      return temporary.path;
    }
  });
}
