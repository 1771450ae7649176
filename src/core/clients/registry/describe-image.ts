import { describeManifest, type ContentStore, type ImageDescription } from '../../formats/oci/image-description.ts';
import { atDigest, type Reference } from '../../formats/oci/reference.ts';
import type { CallOptions } from './client.ts';
import type { Registry } from './registry.ts';

/** The platforms that an image offers. An index costs one request; a bare manifest, two. */
export async function describeImage(
  registry: Registry,
  reference: Reference,
  options: CallOptions = {},
): Promise<ImageDescription> {
  return describeManifest(
    repositoryStore(registry, reference, options),
    await registry.getManifest(reference, options),
  );
}

function repositoryStore(registry: Registry, repository: Reference, options: CallOptions): ContentStore {
  return {
    manifest: ({ digest }) => registry.getManifest(atDigest(repository, digest), options),
    blob: (descriptor) => registry.getBlob(repository, descriptor, options),
    confirm: (descriptor) => registry.confirmBlob(repository, descriptor, options),
  };
}
