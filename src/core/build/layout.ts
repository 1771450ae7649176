import { readdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { descriptorOf, joinImages } from '../merge/join.ts';
import { withLocalImage } from '../registry/layout.ts';
import type { Annotation } from '../request/annotations.ts';
import type { Runtime } from '../system/runtime.ts';

/** Makes the first of several temporary OCI layouts hold one image with the platforms of them all. */
export async function joinLayouts(
  runtime: Runtime,
  layouts: readonly string[],
  annotations: readonly Annotation[],
): Promise<void> {
  const [target = '', ...others] = layouts;
  const images = await Promise.all(
    layouts.map((path) => withLocalImage(runtime, { path }, (image) => Promise.resolve(image))),
  );
  const top = joinImages(images, annotations);
  for (const other of others) {
    for (const name of await readdir(join(other, 'blobs/sha256'))) {
      await rename(join(other, 'blobs/sha256', name), join(target, 'blobs/sha256', name));
    }
  }
  await writeFile(join(target, blobPath(top.digest)), top.bytes);
  await writeFile(join(target, 'index.json'), JSON.stringify({ schemaVersion: 2, manifests: [descriptorOf(top)] }));
}

export function blobPath(digest: string): string {
  return `blobs/${digest.replace(':', '/')}`;
}
