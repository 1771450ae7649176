// The push is given no tags, so its attestations say that they describe `latest`. The archive beside it is given them,
// and holds the same images. So its index and attestations are uploaded too, and stand for the push from then on.
import { buffer } from 'node:stream/consumers';
import { withLocalImage } from '../../clients/layout/read-layout.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { parseManifest } from '../../formats/oci/documents.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { descriptorOf } from '../../formats/oci/join.ts';
import type { Descriptor } from '../../formats/oci/oci.ts';
import type { Reference } from '../../formats/oci/reference.ts';
import { warning } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { BuiltBatch } from './build-batch.ts';

/** The batch, with the digest of an index whose attestations name the tags. It is not yet verified, and no tag moves. */
export async function nameAttestations(runtime: Runtime, registry: Registry, batch: BuiltBatch): Promise<BuiltBatch> {
  const { repositories = [], tags = [] } = batch.plan.target.destinations.push ?? {};
  if (!batch.archive || tags.every(({ tag }) => tag === 'latest')) return batch;
  const image = await withLocalImage(runtime, { path: batch.archive }, (found) => Promise.resolve(found));
  if (image.attestations.length === 0) return batch;
  try {
    await allFinished(repositories.map((repository) => upload(registry, image, repository)));
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const message = `The attestations have the right digests, but name \`latest\` in place of the tags. ${thrown.message}`;
    announce(runtime, [warning({ code: 'attestations-unnamed', message, fix: thrown.findings[0]?.fix })]);
    return batch;
  }
  const descriptor = { ...(batch.metadata['containerimage.descriptor'] as object), ...descriptorOf(image.top) };
  const named = { 'containerimage.digest': image.digest, 'containerimage.descriptor': descriptor };
  return { ...batch, metadata: { ...batch.metadata, ...named } };
}

async function upload(registry: Registry, image: ImageDescription, repository: Reference): Promise<void> {
  const { store } = image;
  const putBlob = async (blob: Descriptor): Promise<void> =>
    registry.putBlob(repository, blob, await buffer(store.blob(blob)));
  const putAttestation = async (entry: Descriptor): Promise<void> => {
    const manifest = await store.manifest(entry);
    const { config, layers } = parseManifest(manifest);
    await allFinished([config, ...layers].map(putBlob));
    await registry.putManifest(repository, manifest);
  };
  await allFinished(image.attestations.map(putAttestation));
  await registry.putManifest(repository, image.top);
}
