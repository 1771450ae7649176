// BuildKit is given no tags, so its attestations say that they describe `latest`. We upload ones that name the tags, in a
// new index of the same images. BuildKit is told to push its own without a `subject`, or a registry would go on listing
// them as referrers beside ours.
import type { Registry } from '../clients/registry/registry.ts';
import { isSwitchedOn } from '../formats/buildx/attributes.ts';
import { isRefusal, type RegistryFailure } from '../formats/image-failure.ts';
import { renameSubjects, type RenamedIndex } from '../formats/oci/attestation-subjects.ts';
import type { ImageDescription } from '../formats/oci/image-description.ts';
import { digestOf, type RawManifest } from '../formats/oci/oci.ts';
import type { Reference } from '../formats/oci/reference.ts';
import type { Problem } from '../runtime/finding.ts';
import { allFinished } from '../runtime/promises.ts';
import type { Environment } from '../runtime/runtime.ts';
import type { Run } from './run.ts';
import type { Push } from './target.ts';

/** The tags that the attestations of a build are to name. None if BuildKit's `latest` will do, or is all that we know. */
export function attestedTags({ tags, laterTags = tags }: Push): Reference[] {
  return laterTags.every(({ tag }) => tag === 'latest') ? [] : laterTags;
}

/** Whether attestations are to be OCI artifacts that refer to their image, as BuildKit makes them from 0.32. */
export function wantsArtifacts({ attributes }: Push, env: Environment): boolean {
  const asked = attributes['oci-artifact'];
  return asked === undefined ? !isSwitchedOn(env.BUILDX_NO_DEFAULT_OCI_ARTIFACT || 'false') : isSwitchedOn(asked);
}

/** Uploads an index of the same images whose attestations name the tags. It is not yet verified, and gets no tag. */
export async function renameAttestations(
  run: Run,
  image: ImageDescription,
  { repositories, tags, asArtifacts }: Pick<Push, 'repositories' | 'tags'> & { asArtifacts: boolean },
): Promise<RawManifest> {
  const renamed = await renameSubjects(image, tags, { asArtifacts });
  return uploadIndex(run, renamed, repositories).catch((thrown: unknown) => {
    // An older registry may take no artifacts.
    if (!asArtifacts || !isRefusal(thrown)) throw thrown;
    return renameAttestations(run, image, { repositories, tags, asArtifacts: false });
  });
}

export async function uploadIndex(
  { clients }: Run,
  index: RenamedIndex,
  repositories: readonly Reference[],
): Promise<RawManifest> {
  await allFinished(repositories.map((repository) => upload(clients.registry, index, repository)));
  return index.top;
}

export function attestationsUnnamed({ message, problem }: RegistryFailure): Problem {
  return {
    code: 'attestations-unnamed',
    message: `The attestations have the right digests, but name \`latest\` in place of the tags. ${message}`,
    fix: problem.fix,
  };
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
