import { formatSize, shortDigest } from '../../runtime/format.ts';
import { tryParseJson } from '../../runtime/text.ts';
import { corruptContent, invalidImage, limitExceeded } from '../image-failure.ts';
import {
  hashFor,
  isDigest,
  MediaType,
  type Descriptor,
  type ImageConfig,
  type ImageIndex,
  type ImageManifest,
  type RawManifest,
} from './oci.ts';

/** What the distribution specification asks registries to accept. */
export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

export const MAX_MANIFEST_BYTES = 4 * 2 ** 20;
export const MAX_CONFIG_BYTES = 16 * 2 ** 20;
const MAX_ENTRIES = 1000;

type Json = Record<string, unknown>;

export function parseIndex({ bytes, digest }: RawManifest): ImageIndex {
  const name = `Index ${shortDigest(digest)}`;
  const index = parseObject(bytes, name);
  return { ...(index as unknown as ImageIndex), manifests: descriptors(index.manifests, name) };
}

export function parseManifest({ bytes, digest }: RawManifest): ImageManifest {
  const name = `Manifest ${shortDigest(digest)}`;
  const manifest = parseObject(bytes, name);
  if (manifest.schemaVersion === 1) throw invalidImage(`${name} has schema 1, which Docker no longer reads.`);
  if (!isDescriptor(manifest.config)) throw invalidImage(`${name} names no config, so it is not an image.`);
  return { ...(manifest as unknown as ImageManifest), layers: descriptors(manifest.layers, name) };
}

export function parseConfig(bytes: Buffer, digest: string): ImageConfig {
  const name = `Config ${shortDigest(digest)}`;
  const image = parseObject(bytes, name) as ImageConfig;
  const { Entrypoint, Cmd, Env, OnBuild, WorkingDir, User, Healthcheck } = image.config ?? {};
  const lists = [Entrypoint, Cmd, Env, OnBuild, Healthcheck?.Test, image.rootfs?.diff_ids];
  const history = image.history ?? [];
  const isSound =
    hasTextFields(image) &&
    [WorkingDir, User].every(isOptionalText) &&
    lists.every((list) => !list || (Array.isArray(list) && list.every((item) => typeof item === 'string'))) &&
    Array.isArray(history) &&
    history.every((step) => isObject(step) && isOptionalText(step.created_by));
  if (!isSound) throw invalidImage(`${name} has a field of the wrong type.`);
  return image;
}

/** The document's own word counts first: `mediaType` is optional in OCI, and static servers send a generic type. */
export function mediaTypeOf(bytes: Buffer, name: string): string {
  const { mediaType, manifests, layers } = parseObject(bytes, name);
  // Such a document could be read as either, by different programs.
  if (manifests && layers) throw invalidImage(`${name} is both an index and an image manifest.`);
  if (typeof mediaType === 'string' && mediaType) return mediaType;
  return manifests === undefined ? MediaType.ociManifest : MediaType.ociIndex;
}

export function parseObject(bytes: Buffer, name: string): Json {
  // The parser's own error would quote the text.
  const value = tryParseJson(bytes.toString());
  if (isObject(value)) return value;
  throw invalidImage(`${name} is not a JSON object.`);
}

export async function readAtMost(chunks: Chunks, limit: number, name: string): Promise<Buffer> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw limitExceeded(`${name} is larger than the limit of ${formatSize(limit)}.`);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}

/** Passes a blob on, and throws at its end, or as soon as it is too long, unless it is what the descriptor says. */
export async function* checked(chunks: Chunks, { digest, size }: Descriptor): AsyncGenerator<Buffer> {
  const name = `Blob ${shortDigest(digest)}`;
  const hash = hashFor(digest);
  let seen = 0;
  for await (const chunk of chunks) {
    seen += chunk.length;
    if (seen > size) throw corruptContent(`${name} is longer than the ${size} bytes that its manifest gives.`);
    hash.update(chunk);
    yield chunk;
  }
  if (seen < size) throw corruptContent(`${name} is truncated: it has ${seen} of its ${size} bytes.`);
  if (!digest.endsWith(hash.digest('hex'))) throw corruptContent(`${name} is corrupt: it does not match its digest.`);
}

function descriptors(given: unknown, name: string): Descriptor[] {
  const list = given ?? [];
  if (!Array.isArray(list) || !list.every(isDescriptor)) {
    throw invalidImage(`${name} has an entry without a valid media type, digest, size or platform.`);
  }
  if (list.length > MAX_ENTRIES) throw limitExceeded(`${name} has over ${MAX_ENTRIES} entries.`);
  return list;
}

function isDescriptor(value: unknown): value is Descriptor {
  if (!isObject(value)) return false;
  const { mediaType, digest, size, platform } = value;
  const isSize = Number.isSafeInteger(size) && (size as number) >= 0;
  return typeof mediaType === 'string' && isDigest(digest) && isSize && hasTextFields(platform ?? {});
}

function hasTextFields(platform: unknown): boolean {
  const fields = ['os', 'architecture', 'variant', 'os.version'];
  return isObject(platform) && fields.every((field) => isOptionalText(platform[field]));
}

function isOptionalText(value: unknown): boolean {
  return typeof (value ?? '') === 'string';
}

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
