import { join } from 'node:path';
import { isNotFound } from '../../formats/image-failure.ts';
import { parseManifest } from '../../formats/oci/documents.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { descriptorOf } from '../../formats/oci/join.ts';
import { manifestOf, MediaType, type Descriptor } from '../../formats/oci/oci.ts';
import { replaceFile } from '../../runtime/replace-file.ts';
import { blobPath, writeIndex } from './write-layout.ts';

/**
 * Makes a layout that holds one image. The containerd store keeps a whole index but only the platforms that were
 * pulled, so entries whose content is absent are left out.
 */
export async function copyToLayout(image: ImageDescription, directory: string): Promise<void> {
  const { store } = image;
  const write = (digest: string, content: Uint8Array | AsyncIterable<Buffer>): Promise<void> =>
    replaceFile(join(directory, blobPath(digest)), content);
  const copy = async (entry: Descriptor): Promise<void> => {
    const manifest = image.isIndex ? await store.manifest(entry) : image.top;
    const { config, layers } = parseManifest(manifest);
    for (const blob of [config, ...layers]) await write(blob.digest, store.blob(blob));
    await write(manifest.digest, manifest.bytes);
  };

  const entries = [...image.platforms.map(({ descriptor }) => descriptor), ...image.attestations];
  const present: Descriptor[] = [];
  for (const entry of entries) {
    try {
      await copy(entry);
      present.push(entry);
    } catch (thrown) {
      if (!image.isIndex || !isNotFound(thrown)) throw thrown;
    }
  }
  const top =
    present.length === entries.length
      ? image.top
      : manifestOf({ schemaVersion: 2, mediaType: MediaType.ociIndex, manifests: present });
  await write(top.digest, top.bytes);
  await writeIndex(directory, [descriptorOf(top)]);
}
