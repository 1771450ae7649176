import { shortDigest } from '../../runtime/format.ts';
import type { Platform } from '../platform/platform.ts';
import { corruptContent, invalidImage, limitExceeded } from '../image-failure.ts';
import { MAX_CONFIG_BYTES, parseConfig, parseIndex, parseManifest, readAtMost } from './documents.ts';
import {
  isAttestation,
  isImageConfig,
  isIndex,
  platformOf,
  type Descriptor,
  type ImageConfig,
  type ImageManifest,
  type RawManifest,
  type WirePlatform,
} from './oci.ts';

const MAX_INDEXES = 32;

/** Where an image's parts are: a repository, an OCI layout or an archive. All that it gives is checked by digest. */
export interface ContentStore {
  manifest: (descriptor: Descriptor) => Promise<RawManifest>;
  blob: (descriptor: Descriptor) => AsyncIterable<Buffer>;
  /** Throws unless the blob is there, and as sound as can be told without a download. */
  confirm: (descriptor: Descriptor) => Promise<void>;
}

export interface ImageDescription {
  /** The index or bare manifest itself. */
  top: RawManifest;
  digest: string;
  isIndex: boolean;
  /** In the index's order, without attestations. */
  platforms: PlatformImage[];
  /** The index's entries that are not images. */
  attestations: Descriptor[];
  store: ContentStore;
}

export interface PlatformImage {
  /** Its label in the index, or else what its config says. */
  platform: Platform;
  descriptor: Descriptor;
  /** Each is fetched once, when first asked for. */
  manifest: () => Promise<ImageManifest>;
  config: () => Promise<ImageConfig>;
}

/** `label` is the platform that a layout gives a bare manifest. */
export async function describeManifest(
  store: ContentStore,
  top: RawManifest,
  label?: WirePlatform,
): Promise<ImageDescription> {
  const { digest, mediaType, bytes } = top;
  if (!isIndex(top)) {
    const image = await platformImage(store, { mediaType, digest, size: bytes.length, platform: label }, top);
    return { top, digest, isIndex: false, platforms: [image], attestations: [], store };
  }
  const entries = await flatten(store, top);
  const images = entries.filter((entry) => !isAttestation(entry));
  const platforms = await Promise.all(images.map((entry) => platformImage(store, entry)));
  return { top, digest, isIndex: true, platforms, attestations: entries.filter(isAttestation), store };
}

/** An index may hold indexes. */
async function flatten(store: ContentStore, index: RawManifest, seen = { count: 0 }): Promise<Descriptor[]> {
  if (++seen.count > MAX_INDEXES) throw limitExceeded(`The image nests over ${MAX_INDEXES} indexes.`);
  const entries: Descriptor[] = [];
  for (const entry of parseIndex(index).manifests) {
    entries.push(...(isIndex(entry) ? await flatten(store, await store.manifest(entry), seen) : [entry]));
  }
  return entries;
}

async function platformImage(store: ContentStore, descriptor: Descriptor, known?: RawManifest): Promise<PlatformImage> {
  const name = `Manifest ${shortDigest(descriptor.digest)}`;
  const manifest = once(async () => {
    const raw = known ?? (await store.manifest(descriptor));
    if (raw.bytes.length !== descriptor.size) throw corruptContent(`${name} has another size than its index gives.`);
    return parseManifest(raw);
  });
  const config = once(async () => {
    const { config: blob } = await manifest();
    if (!isImageConfig(blob.mediaType)) throw invalidImage(`${name} is not an image but a ${blob.mediaType}.`);
    const bytes = await readAtMost(store.blob(blob), MAX_CONFIG_BYTES, `Config ${shortDigest(blob.digest)}`);
    return parseConfig(bytes, blob.digest);
  });
  const platform = platformOf(descriptor.platform) ?? platformOf(await config());
  if (!platform) throw invalidImage(`${name} names no platform, and nor does its config.`);
  return { platform, descriptor, manifest, config };
}

function once<T>(load: () => Promise<T>): () => Promise<T> {
  let loaded: Promise<T> | undefined;
  return () => (loaded ??= load());
}
