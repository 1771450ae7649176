import pLimit from 'p-limit';
import { isNotFound, type RegistryFailure } from '../../formats/image-failure.ts';
import { parseIndex, parseManifest } from '../../formats/oci/documents.ts';
import { isAttestation, isIndex, type Descriptor, type RawManifest } from '../../formats/oci/oci.ts';
import { atDigest, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Client } from './client.ts';
import { getManifest, putManifest } from './manifests.ts';
import { addCosignAttachment, addReferrers, listCosignAttachments, listReferrers } from './referrers.ts';
import type { CopyBlob } from './upload.ts';

const CONCURRENT_UPLOADS = 4;
const WRITTEN = { phase: 'publish', written: true } as const;

export interface CopyOptions {
  /** Called as the bytes of the image arrive, are mounted, or are found to be there. */
  onProgress?: (copied: number, total: number) => void;
  /** Called when the source will not list its referrers, or lists one that it no longer has. */
  onMissed?: (failure: RegistryFailure) => void;
}

interface Route extends CopyOptions {
  client: Client;
  copyBlob: CopyBlob;
  from: Reference;
  to: Reference;
}

/** A manifest with all that it lists. */
interface Tree {
  manifest: RawManifest;
  blobs: Descriptor[];
  images: Tree[];
  attestations: Tree[];
}

/** Copies an index or a manifest by digest, with all below it and all that is attached to any of it. It gets no tag. */
export async function copyImage(route: Route): Promise<RawManifest> {
  const top = await getManifest(route.client, route.from, WRITTEN);
  if (repositoryName(route.from) !== repositoryName(route.to)) await copyWithAttachments(route, top, new Set());
  return top;
}

async function copyWithAttachments(route: Route, manifest: RawManifest, copied: Set<string>): Promise<void> {
  const tree = await readTree(route, manifest);
  const digests = [...new Set(flatten(tree).map((each) => each.manifest.digest))].filter((each) => !copied.has(each));
  for (const digest of digests) copied.add(digest);
  await copyBlobs(route, tree);
  await putManifests(route, tree);
  await allFinished(digests.map((digest) => copyAttachments({ ...route, onProgress: undefined }, digest, copied)));
}

/** Signatures, SBOMs and the like, which may be signed in their turn. */
async function copyAttachments(route: Route, subject: string, copied: Set<string>): Promise<void> {
  const { client, from, to, onMissed } = route;
  const [listed, attachments] = await allFinished([
    listReferrers(client, atDigest(from, subject), onMissed),
    listCosignAttachments(client, atDigest(from, subject)),
  ]);
  const read = async ({ digest }: Descriptor): Promise<RawManifest[]> => {
    try {
      return copied.has(digest) ? [] : [await getManifest(client, atDigest(from, digest), WRITTEN)];
    } catch (thrown) {
      // A clean-up deletes untagged manifests, and leaves the tag that lists them.
      if (!isNotFound(thrown)) throw thrown;
      onMissed?.(thrown as RegistryFailure);
      return [];
    }
  };
  const all = [...(await allFinished(listed.map(read))).flat(), ...attachments.map(({ manifest }) => manifest)];
  await allFinished(all.map((manifest) => copyWithAttachments(route, manifest, copied)));
  const referrers = listed.filter(({ digest }) => copied.has(digest));
  await allFinished([
    addReferrers(client, atDigest(to, subject), referrers),
    ...attachments.map((attachment) => addCosignAttachment(route, to, attachment)),
  ]);
}

async function readTree(route: Route, manifest: RawManifest): Promise<Tree> {
  if (!isIndex(manifest)) {
    const { config, layers } = parseManifest(manifest);
    return { manifest, blobs: [config, ...layers].filter(({ urls }) => !urls?.length), images: [], attestations: [] };
  }
  const { manifests } = parseIndex(manifest);
  const read = async ({ digest }: Descriptor): Promise<Tree> =>
    readTree(route, await getManifest(route.client, atDigest(route.from, digest), WRITTEN));
  const [images, attestations] = await allFinished([
    allFinished(manifests.filter((entry) => !isAttestation(entry)).map(read)),
    allFinished(manifests.filter(isAttestation).map(read)),
  ]);
  return { manifest, blobs: [], images, attestations };
}

async function copyBlobs({ copyBlob, from, to, onProgress }: Route, tree: Tree): Promise<void> {
  const blobs = new Map(flatten(tree).flatMap((each) => each.blobs.map((blob) => [blob.digest, blob] as const)));
  const total = [...blobs.values()].reduce((sum, { size }) => sum + size, 0);
  const limit = pLimit(CONCURRENT_UPLOADS);
  let copied = 0;
  const copy = async (blob: Descriptor): Promise<void> => {
    let counted = 0;
    const count = (bytes: number): void => {
      copied += bytes - counted;
      counted = bytes;
      onProgress?.(copied, total);
    };
    await copyBlob({ from, to, blob, onSent: count });
    count(blob.size);
  };
  // The largest first, so that it does not run alone at the end.
  await allFinished([...blobs.values()].sort((a, b) => b.size - a.size).map((blob) => limit(copy, blob)));
}

/** GitLab refuses an attestation that arrives before its image. */
async function putManifests(route: Route, { manifest, images, attestations }: Tree): Promise<void> {
  for (const children of [images, attestations]) await allFinished(children.map((child) => putManifests(route, child)));
  await putManifest(route.client, atDigest(route.to, manifest.digest), manifest);
}

function flatten(tree: Tree): Tree[] {
  return [tree, ...[...tree.images, ...tree.attestations].flatMap(flatten)];
}
