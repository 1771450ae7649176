// The push is given no tags, so its attestations say that they describe `latest`. We upload an index of the same images
// whose attestations name the tags, and that stands for the push from then on.
import { buffer } from 'node:stream/consumers';
import { withLocalImage } from '../../clients/layout/read-layout.ts';
import { describePushed, type LocalCopy } from '../../clients/registry/pushed-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { renameSubjects, type RenamedIndex } from '../../formats/oci/attestation-subjects.ts';
import { parseManifest } from '../../formats/oci/documents.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { descriptorOf } from '../../formats/oci/join.ts';
import { digestOf, isDigest, type RawManifest } from '../../formats/oci/oci.ts';
import { atDigest, type Reference } from '../../formats/oci/reference.ts';
import { warning } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { BuiltBatch } from './build-batch.ts';

export interface NamedBatch extends BuiltBatch {
  /** The index that was uploaded. */
  index?: RawManifest;
}

/** The batch, with the digest of an index whose attestations name the tags. It is not yet verified, and no tag moves. */
export async function nameAttestations(
  runtime: Runtime,
  registry: Registry,
  batch: BuiltBatch,
  copy: LocalCopy,
): Promise<NamedBatch> {
  const { repositories = [], tags = [] } = batch.plan.target.destinations.push ?? {};
  const digest = batch.metadata['containerimage.digest'];
  if (!isDigest(digest) || tags.every(({ tag }) => tag === 'latest')) return batch;
  try {
    const image = batch.archive
      ? await withLocalImage(runtime, { path: batch.archive }, (found) => Promise.resolve(found))
      : await describePushed(registry, atDigest(repositories[0]!, digest), copy, { unconfirmed: true });
    if (image.attestations.length === 0) return batch;
    // An archive was given the tags, so its attestations are right as they are.
    const renamed = batch.archive ? await readAttestations(image) : await renameSubjects(image, tags);
    await allFinished(repositories.map((repository) => upload(registry, renamed, repository)));
    return withIndex(batch, renamed.top);
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const message = `The attestations have the right digests, but name \`latest\` in place of the tags. ${thrown.message}`;
    announce(runtime, [warning({ code: 'attestations-unnamed', message, fix: thrown.findings[0]?.fix })]);
    return batch;
  }
}

async function readAttestations({ top, attestations, store }: ImageDescription): Promise<RenamedIndex> {
  const manifests = await allFinished(attestations.map(store.manifest));
  const blobs = manifests.map(parseManifest).flatMap(({ config, layers }) => [config, ...layers]);
  const distinct = [...new Map(blobs.map((blob) => [blob.digest, blob])).values()];
  return { top, manifests, blobs: await allFinished(distinct.map((blob) => buffer(store.blob(blob)))) };
}

async function upload(
  registry: Registry,
  { top, manifests, blobs }: RenamedIndex,
  repository: Reference,
): Promise<void> {
  const putBlob = (bytes: Buffer): Promise<void> =>
    registry.putBlob(
      repository,
      { mediaType: 'application/octet-stream', digest: digestOf(bytes), size: bytes.length },
      bytes,
    );
  await allFinished(blobs.map(putBlob));
  await allFinished(manifests.map((manifest) => registry.putManifest(repository, manifest)));
  await registry.putManifest(repository, top);
}

function withIndex(batch: BuiltBatch, index: RawManifest): NamedBatch {
  const descriptor = { ...(batch.metadata['containerimage.descriptor'] as object), ...descriptorOf(index) };
  const named = { 'containerimage.digest': index.digest, 'containerimage.descriptor': descriptor };
  return { ...batch, index, metadata: { ...batch.metadata, ...named } };
}
