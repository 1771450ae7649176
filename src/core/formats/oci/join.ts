import { samePlatform } from '../platform/platform.ts';
import type { Annotation } from './annotations.ts';
import { parseIndex } from './documents.ts';
import type { ImageDescription } from './image-description.ts';
import {
  isIndex,
  manifestOf,
  MediaType,
  platformOf,
  type Descriptor,
  type ImageIndex,
  type RawManifest,
} from './oci.ts';

/**
 * One index over several images, with their attestations and annotations.
 * `imagetools create` would drop the annotations of the indexes that it joins, and cannot push without a tag.
 */
export function joinImages(pieces: readonly ImageDescription[], annotations: readonly Annotation[]): RawManifest {
  const [only] = pieces;
  if (only && pieces.length === 1 && annotations.length === 0) return only.top;

  const indexes = pieces.map(asIndex);
  const manifests = indexes.flatMap((index) => index.manifests).map((entry) => annotate(entry, annotations));
  const own = annotations.filter(({ level }) => level === 'index');
  const merged = { ...Object.assign({}, ...indexes.map((index) => index.annotations)), ...recordOf(own) } as Record<
    string,
    string
  >;
  const hasAnnotations = Object.keys(merged).length > 0;
  const isDocker =
    !hasAnnotations && manifests.every((entry) => entry.mediaType === MediaType.dockerManifest && !entry.annotations);
  const mediaType = isDocker ? MediaType.dockerIndex : MediaType.ociIndex;
  return manifestOf({ schemaVersion: 2, mediaType, manifests, ...(hasAnnotations && { annotations: merged }) });
}

export function descriptorOf({ mediaType, digest, bytes }: RawManifest): Descriptor {
  return { mediaType, digest, size: bytes.length };
}

function asIndex({ top, platforms }: ImageDescription): Pick<ImageIndex, 'manifests' | 'annotations'> {
  if (isIndex(top)) return parseIndex(top);
  const manifests = platforms.map(({ platform: { osVersion, ...platform } }) => ({
    ...descriptorOf(top),
    platform: { ...platform, 'os.version': osVersion },
  }));
  return { manifests };
}

function annotate(entry: Descriptor, annotations: readonly Annotation[]): Descriptor {
  const label = platformOf(entry.platform);
  if (!label || label.os === 'unknown') return entry;
  const own = annotations.filter(
    ({ level, platform }) => level === 'manifest-descriptor' && (!platform || samePlatform(platform, label)),
  );
  return own.length === 0 ? entry : { ...entry, annotations: { ...entry.annotations, ...recordOf(own) } };
}

function recordOf(annotations: readonly Annotation[]): Record<string, string> {
  return Object.fromEntries(annotations.map(({ key, value }) => [key, value]));
}
