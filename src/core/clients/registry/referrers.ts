// What is attached to a manifest from outside it: OCI referrers, and the tags in which cosign 2 keeps its own.
// https://github.com/opencontainers/distribution-spec/blob/v1.1.1/spec.md#listing-referrers
import { buffer } from 'node:stream/consumers';
import { isNotFound, isRefusal, RegistryFailure } from '../../formats/image-failure.ts';
import { MAX_MANIFEST_BYTES, parseIndex, parseManifest, parseObject, readAtMost } from '../../formats/oci/documents.ts';
import {
  digestOf,
  isImageConfig,
  manifestOf,
  MediaType,
  type Descriptor,
  type RawManifest,
} from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { allFinished } from '../../runtime/promises.ts';
import { getBlob } from './blobs.ts';
import type { Client } from './client.ts';
import type { RegistryResponse } from './connection.ts';
import { getManifest, putManifest, resolve } from './manifests.ts';
import { allPages } from './pages.ts';
import type { CopyBlob } from './upload.ts';

const PUBLISH = { phase: 'publish' } as const;
const COSIGN_SUFFIXES = ['.sig', '.att', '.sbom'];

type OnDenied = (failure: RegistryFailure) => void;

export interface CosignAttachment {
  tag: string;
  manifest: RawManifest;
}

/** A client that does not know the API writes the fallback tag even where there is one, so both count. */
export async function listReferrers(client: Client, subject: Reference, onDenied?: OnDenied): Promise<Descriptor[]> {
  const [listed = [], fallback] = await allFinished([
    askReferrersApi(client, subject, onDenied),
    findTag(client, subject, tagOf(subject)),
  ]);
  return withoutRepeats([...listed, ...(fallback ? parseIndex(fallback).manifests : [])]);
}

/** A registry with the API has listed them as they arrived. In any other, the client keeps the list. */
export async function addReferrers(
  client: Client,
  subject: Reference,
  referrers: readonly Descriptor[],
): Promise<void> {
  if (referrers.length === 0 || (await askReferrersApi(client, subject))) return;
  const present = await findTag(client, subject, tagOf(subject));
  const known = present ? parseIndex(present).manifests : [];
  const manifests = withoutRepeats([...known, ...referrers]);
  if (manifests.length === known.length) return;
  const index = manifestOf({ schemaVersion: 2, mediaType: MediaType.ociIndex, manifests });
  await putManifest(client, atTag(subject, tagOf(subject)), index);
}

export async function listCosignAttachments(client: Client, subject: Reference): Promise<CosignAttachment[]> {
  const find = async (tag: string): Promise<CosignAttachment[]> => {
    const manifest = await findTag(client, subject, tag);
    return manifest ? [{ tag, manifest }] : [];
  };
  return (await allFinished(COSIGN_SUFFIXES.map((suffix) => find(tagOf(subject) + suffix)))).flat();
}

/** Each signature is a layer under one tag. Those that the repository already has are kept beside the new ones. */
export async function addCosignAttachment(
  { client, copyBlob }: { client: Client; copyBlob: CopyBlob },
  repository: Reference,
  { tag, manifest }: CosignAttachment,
): Promise<void> {
  const present = await findTag(client, repository, tag);
  if (!present) return putManifest(client, atTag(repository, tag), manifest);
  const { config, layers: known } = parseManifest(present);
  // Two signatures of one image have the same digest, and differ in their annotations.
  const keyOf = ({ digest, annotations = {} }: Descriptor): string =>
    JSON.stringify([digest, Object.entries(annotations).sort()]);
  const added = parseManifest(manifest).layers.filter((layer) => !known.map(keyOf).includes(keyOf(layer)));
  if (added.length === 0) return;

  const layers = [...known, ...added];
  const joined = { ...parseObject(present.bytes, tag), mediaType: present.mediaType, config, layers };
  if (isImageConfig(config.mediaType)) {
    const old = parseObject(await buffer(getBlob(client, repository, config, PUBLISH)), tag);
    const rootfs = { type: 'layers', diff_ids: layers.map(({ digest }) => digest) };
    const bytes = Buffer.from(JSON.stringify({ ...old, history: undefined, rootfs }));
    joined.config = { mediaType: config.mediaType, digest: digestOf(bytes), size: bytes.length };
    await copyBlob({ from: bytes, to: repository, blob: joined.config });
  }
  await putManifest(client, atTag(repository, tag), manifestOf(joined));
}

/** Undefined if the registry has no such API. The specification asks for 404, but some refuse, or send a web page. */
async function askReferrersApi(
  client: Client,
  subject: Reference,
  onDenied?: OnDenied,
): Promise<Descriptor[] | undefined> {
  const action = `list the referrers of ${formatReference(subject)}`;
  let hasApi = false;
  const read = async (answer: RegistryResponse): Promise<Descriptor[]> => {
    const bytes = await readAtMost(answer, MAX_MANIFEST_BYTES, 'The list of referrers');
    hasApi ||= bytes.includes('"manifests"') || bytes.includes(MediaType.ociIndex);
    return hasApi ? parseIndex({ bytes, digest: digestOf(bytes), mediaType: MediaType.ociIndex }).manifests : [];
  };
  try {
    const referrers = await allPages(client, subject, { path: `referrers/${subject.digest}`, action, read }, PUBLISH);
    return hasApi ? referrers : undefined;
  } catch (thrown) {
    if (hasApi || !(isRefusal(thrown) || isNotFound(thrown))) throw thrown;
    if (thrown instanceof RegistryFailure && thrown.kind === 'denied') onDenied?.(thrown);
    return undefined;
  }
}

/** Most of these tags do not exist, and asking with HEAD does not count towards Docker Hub's limit. */
async function findTag(client: Client, repository: Reference, tag: string): Promise<RawManifest | undefined> {
  try {
    const digest = await resolve(client, atTag(repository, tag), PUBLISH);
    return await getManifest(client, { ...atTag(repository, tag), digest }, PUBLISH);
  } catch (thrown) {
    if (isNotFound(thrown)) return undefined;
    throw thrown;
  }
}

function tagOf({ digest = '' }: Reference): string {
  const [algorithm, hash = ''] = digest.split(':');
  return `${algorithm}-${hash.slice(0, 64)}`;
}

function atTag({ host, repository }: Reference, tag: string): Reference {
  return { host, repository, tag };
}

function withoutRepeats(descriptors: readonly Descriptor[]): Descriptor[] {
  return [...new Map(descriptors.map((descriptor) => [descriptor.digest, descriptor])).values()];
}
