import { buffer } from 'node:stream/consumers';
import { withLocalImage } from '../../clients/layout/read-layout.ts';
import { describePushed, type LocalCopy } from '../../clients/registry/pushed-image.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { RenamedIndex } from '../../formats/oci/attestation-subjects.ts';
import { parseManifest } from '../../formats/oci/documents.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { descriptorOf } from '../../formats/oci/join.ts';
import { isDigest, type RawManifest } from '../../formats/oci/oci.ts';
import { atDigest } from '../../formats/oci/reference.ts';
import { warning } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce } from '../../runtime/report.ts';
import { attestationsUnnamed, attestedTags, renameAttestations, uploadIndex, wantsArtifacts } from '../attestations.ts';
import type { Run } from '../run.ts';
import type { BuiltBatch } from './build-batch.ts';

export interface NamedBatch extends BuiltBatch {
  /** The index that was uploaded. */
  index?: RawManifest;
}

/** The batch, with the digest of an index whose attestations name the tags. It is not yet verified, and gets no tag. */
export async function nameAttestations(run: Run, batch: BuiltBatch, copy: LocalCopy): Promise<NamedBatch> {
  const push = batch.plan.target.destinations.push!;
  const { repositories } = push;
  const tags = attestedTags(push);
  const digest = batch.metadata['containerimage.digest'];
  if (!isDigest(digest) || tags.length === 0) return batch;
  try {
    const image = batch.archive
      ? await withLocalImage(run, { path: batch.archive }, (found) => Promise.resolve(found))
      : await describePushed(run.clients.registry, atDigest(repositories[0]!, digest), copy, { unconfirmed: true });
    if (image.attestations.length === 0) return batch;
    // The archive's exporter was told the tags, unlike the push's, so its attestations name them already.
    const index = batch.archive
      ? await uploadIndex(run, await readAttestations(image), repositories)
      : await renameAttestations(run, image, { repositories, tags, asArtifacts: wantsArtifacts(push, run.env) });
    return withIndex(batch, index);
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    announce(run, [warning(attestationsUnnamed(thrown))]);
    return batch;
  }
}

async function readAttestations({ top, attestations, store }: ImageDescription): Promise<RenamedIndex> {
  const manifests = await allFinished(attestations.map(store.manifest));
  const blobs = manifests.map(parseManifest).flatMap(({ config, layers }) => [config, ...layers]);
  const distinct = [...new Map(blobs.map((blob) => [blob.digest, blob])).values()];
  return { top, manifests, blobs: await allFinished(distinct.map((blob) => buffer(store.blob(blob)))) };
}

function withIndex(batch: BuiltBatch, index: RawManifest): NamedBatch {
  const descriptor = { ...(batch.metadata['containerimage.descriptor'] as object), ...descriptorOf(index) };
  const named = { 'containerimage.digest': index.digest, 'containerimage.descriptor': descriptor };
  return { ...batch, index, metadata: { ...batch.metadata, ...named } };
}
