import { createHash, type Hash } from 'node:crypto';
import { normalizePlatform, type Platform } from '../platform/platform.ts';

export const MediaType = {
  ociIndex: 'application/vnd.oci.image.index.v1+json',
  ociManifest: 'application/vnd.oci.image.manifest.v1+json',
  ociConfig: 'application/vnd.oci.image.config.v1+json',
  ociLayer: 'application/vnd.oci.image.layer.v1.tar',
  dockerIndex: 'application/vnd.docker.distribution.manifest.list.v2+json',
  dockerManifest: 'application/vnd.docker.distribution.manifest.v2+json',
  dockerConfig: 'application/vnd.docker.container.image.v1+json',
} as const;

export interface WirePlatform {
  os?: string;
  architecture?: string;
  variant?: string;
  'os.version'?: string;
}

export interface Descriptor {
  mediaType: string;
  digest: string;
  size: number;
  platform?: WirePlatform;
  annotations?: Record<string, string>;
  artifactType?: string;
  /** Where a layer that registries may not distribute is kept. */
  urls?: string[];
}

export interface ImageIndex {
  schemaVersion: number;
  mediaType?: string;
  manifests: Descriptor[];
  annotations?: Record<string, string>;
}

export interface ImageManifest {
  schemaVersion: number;
  mediaType?: string;
  artifactType?: string;
  config: Descriptor;
  layers: Descriptor[];
  annotations?: Record<string, string>;
}

/** Go writes null for an empty list. */
export interface ImageConfig extends WirePlatform {
  config?: {
    Entrypoint?: string[] | null;
    Cmd?: string[] | null;
    Env?: string[] | null;
    WorkingDir?: string;
    User?: string;
    Volumes?: Record<string, unknown> | null;
    Shell?: string[] | null;
    OnBuild?: string[] | null;
    Labels?: Record<string, string> | null;
    Healthcheck?: { Test?: string[] | null } | null;
  } | null;
  rootfs?: { diff_ids?: string[] | null };
  history?: { created_by?: string; empty_layer?: boolean }[] | null;
}

/** An index or an image manifest, byte for byte. */
export interface RawManifest {
  digest: string;
  mediaType: string;
  bytes: Buffer;
}

export function isDigest(text: unknown): text is string {
  return typeof text === 'string' && /^(sha256:[a-f\d]{64}|sha512:[a-f\d]{128})$/.test(text);
}

/** With the algorithm of `like`. */
export function digestOf(bytes: Uint8Array | string, like = 'sha256:'): string {
  return `${algorithmOf(like)}:${hashFor(like).update(bytes).digest('hex')}`;
}

/** A document of our own making, as it is pushed. */
export function manifestOf<Document extends { mediaType: string }>(document: Document): RawManifest {
  const bytes = Buffer.from(JSON.stringify(document, undefined, 2));
  return { mediaType: document.mediaType, bytes, digest: digestOf(bytes) };
}

export function hashFor(digest: string): Hash {
  return createHash(algorithmOf(digest));
}

export function isIndex({ mediaType }: { mediaType: string }): boolean {
  return mediaType === MediaType.ociIndex || mediaType === MediaType.dockerIndex;
}

/** Provenance, SBOMs and signatures, which sit in an index beside the images. */
export function isAttestation({ annotations, platform, artifactType }: Descriptor): boolean {
  if (platform) return platform.os === 'unknown' && platform.architecture === 'unknown';
  const isArtifact = artifactType !== undefined && !isImageConfig(artifactType);
  return isArtifact || annotations?.['vnd.docker.reference.type'] === 'attestation-manifest';
}

export function isImageConfig(mediaType: string): boolean {
  return mediaType === MediaType.ociConfig || mediaType === MediaType.dockerConfig;
}

/** Of an index entry or a config. */
export function platformOf(wire: WirePlatform | undefined): Platform | undefined {
  if (!wire?.os || !wire.architecture) return undefined;
  const { os, architecture, variant, 'os.version': osVersion } = wire;
  return normalizePlatform({ os, architecture, variant, osVersion });
}

function algorithmOf(digest: string): string {
  return digest.slice(0, digest.indexOf(':'));
}
