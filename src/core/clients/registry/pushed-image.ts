import { corruptContent, isRefusal } from '../../formats/image-failure.ts';
import { checked, MAX_MANIFEST_BYTES, mediaTypeOf, readAtMost, type Chunks } from '../../formats/oci/documents.ts';
import { describeManifest, type ContentStore, type ImageDescription } from '../../formats/oci/image-description.ts';
import { digestOf, type Descriptor, type RawManifest, type WirePlatform } from '../../formats/oci/oci.ts';
import { atDigest, type Reference } from '../../formats/oci/reference.ts';
import { shortDigest } from '../../runtime/format.ts';
import { succeeds } from '../../runtime/promises.ts';
import type { Registry } from './registry.ts';

const WRITTEN = { written: true } as const;

/** Opens a blob or a manifest on our side of the network, or gives undefined if it is not there. */
export type OpenContent = (digest: string) => Promise<Chunks | undefined>;

/** What we hold of an image that was pushed. Only a digest ties it to the registry's, so a stale copy is never read. */
export interface LocalCopy {
  open: OpenContent;
  /** A slower way to a manifest, for when the registry will not show it. */
  recover?: OpenContent;
  /** Where else a layer may be had: a builder does not fetch a base's layers until something needs them. */
  bases?: readonly Reference[];
  /** The platform of a bare manifest, which would otherwise be read from its config. */
  label?: WirePlatform;
}

/**
 * An image that is known to have been pushed. The registry is asked whether it has each piece, and is given time to
 * show it, but only what the local copy lacks is downloaded. `unconfirmed` skips the asking.
 */
export async function describePushed(
  registry: Registry,
  reference: Reference,
  copy: LocalCopy,
  { unconfirmed = false } = {},
): Promise<ImageDescription> {
  const manifest = async ({ digest }: Pick<Descriptor, 'digest'>): Promise<RawManifest> => {
    const pinned = atDigest(reference, digest);
    const local = await readManifest(copy.open, digest);
    if (local) return unconfirmed ? local : registry.resolve(pinned, WRITTEN).then(() => local, orIfRefused(local));
    return registry.getManifest(pinned, WRITTEN).catch(async (thrown: unknown) => {
      const recovered = isRefusal(thrown) && copy.recover && (await readManifest(copy.recover, digest));
      if (!recovered) throw thrown;
      return recovered;
    });
  };
  const confirm = (blob: Descriptor): Promise<void> =>
    registry.confirmBlob(reference, blob, WRITTEN).catch(orIfRefused(undefined));

  async function* read(blob: Descriptor, confirmed?: Promise<void>): AsyncGenerator<Buffer> {
    const local = (await copy.open(blob.digest)) ?? (await openInBase(registry, copy.bases ?? [], blob));
    yield* local ? checked(local, blob) : registry.getBlob(reference, blob, WRITTEN);
    if (local) await confirmed;
  }

  const store: ContentStore = {
    manifest,
    confirm,
    blob(blob) {
      // Asked when it is opened, so that a distant registry answers while the blob waits its turn to be read.
      const confirmed = unconfirmed ? undefined : confirm(blob);
      confirmed?.catch(() => {});
      return read(blob, confirmed);
    },
  };
  return describeManifest(store, await manifest({ digest: reference.digest! }), copy.label);
}

/** A copy that also holds these manifests. */
export function withManifests(
  manifests: readonly Pick<RawManifest, 'digest' | 'bytes'>[],
  copy: Partial<LocalCopy>,
): LocalCopy {
  return {
    ...copy,
    async open(digest) {
      const found = manifests.find((manifest) => manifest.digest === digest);
      return found ? [found.bytes] : copy.open?.(digest);
    },
  };
}

async function openInBase(
  registry: Registry,
  bases: readonly Reference[],
  blob: Descriptor,
): Promise<Chunks | undefined> {
  for (const base of bases) {
    const hasIt = await succeeds(registry.confirmBlob(base, blob, { mirrors: true, once: true }));
    if (hasIt) return registry.getBlob(base, blob, { mirrors: true });
  }
  return undefined;
}

async function readManifest(open: OpenContent, digest: string): Promise<RawManifest | undefined> {
  const content = await open(digest);
  if (!content) return undefined;
  const name = `The local copy of manifest ${shortDigest(digest)}`;
  const bytes = await readAtMost(content, MAX_MANIFEST_BYTES, name);
  if (digestOf(bytes, digest) !== digest) throw corruptContent(`${name} does not match its digest.`);
  return { digest, mediaType: mediaTypeOf(bytes, name), bytes };
}

// The registry accepted the push, so a login that may not read, or a policy against pulls, takes nothing from that.
function orIfRefused<T>(value: T): (thrown: unknown) => T {
  return (thrown) => {
    if (isRefusal(thrown)) return value;
    throw thrown;
  };
}
