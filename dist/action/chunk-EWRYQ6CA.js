import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  formatSize,
  shortDigest
} from "./chunk-LMXBW6HR.js";
import {
  normalizePlatform
} from "./chunk-MKN772VO.js";
import {
  corruptContent,
  invalidImage,
  limitExceeded
} from "./chunk-3WUSUJQ3.js";
import {
  usageFailure
} from "./chunk-7HU5PCCV.js";

// src/core/registry/oci.ts
import { createHash } from "node:crypto";
var MediaType = {
  ociIndex: "application/vnd.oci.image.index.v1+json",
  ociManifest: "application/vnd.oci.image.manifest.v1+json",
  ociConfig: "application/vnd.oci.image.config.v1+json",
  ociLayer: "application/vnd.oci.image.layer.v1.tar",
  dockerIndex: "application/vnd.docker.distribution.manifest.list.v2+json",
  dockerManifest: "application/vnd.docker.distribution.manifest.v2+json",
  dockerConfig: "application/vnd.docker.container.image.v1+json"
};
function isDigest(text) {
  return typeof text === "string" && /^(sha256:[a-f\d]{64}|sha512:[a-f\d]{128})$/.test(text);
}
function digestOf(bytes, like = "sha256:") {
  return `${algorithmOf(like)}:${hashFor(like).update(bytes).digest("hex")}`;
}
function hashFor(digest) {
  return createHash(algorithmOf(digest));
}
function isIndex({ mediaType }) {
  return mediaType === MediaType.ociIndex || mediaType === MediaType.dockerIndex;
}
function isAttestation({ annotations, platform, artifactType }) {
  if (platform) return platform.os === "unknown" && platform.architecture === "unknown";
  const isArtifact = artifactType !== void 0 && !isImageConfig(artifactType);
  return isArtifact || annotations?.["vnd.docker.reference.type"] === "attestation-manifest";
}
function isImageConfig(mediaType) {
  return mediaType === MediaType.ociConfig || mediaType === MediaType.dockerConfig;
}
function platformOf(wire) {
  if (!wire?.os || !wire.architecture) return void 0;
  const { os, architecture, variant, "os.version": osVersion } = wire;
  return normalizePlatform({ os, architecture, variant, osVersion });
}
function algorithmOf(digest) {
  return digest.slice(0, digest.indexOf(":"));
}

// src/core/registry/reference.ts
var DOCKER_HUB = "docker.io";
var LABEL = "[a-z\\d](?:[a-z\\d-]*[a-z\\d])?";
var HOST = new RegExp(`^(?:${LABEL}(?:\\.${LABEL})*|\\[[a-f\\d:]+\\])(?::\\d+)?$`, "i");
var PATH_COMPONENT = /^[a-z\d]+(?:(?:[._]|__|-+)[a-z\d]+)*$/;
var TAG = /^\w[\w.-]{0,127}$/;
var LONGEST_REPOSITORY = 255;
function parseReference(text) {
  const invalid = (reason, fix = "Write it like registry.example.com/team/app:1.0.") => usageFailure({ code: "reference-invalid", message: `Image name "${text}" ${reason}.`, fix });
  if (text.includes("://")) throw invalid("starts with a scheme", 'Leave out everything up to and including "://".');
  if (/\s/.test(text)) throw invalid("holds white space");
  if (/^[a-f\d]{64}$/.test(text)) throw invalid("is an image ID, which only a daemon knows");
  const [, name = "", tag, digest] = /^([^@]*?)(?::([^:/@]*))?(?:@(.*))?$/.exec(text) ?? [];
  const { host, repository } = splitName(name);
  if (!HOST.test(host) || !URL.canParse(`https://${host}`)) throw invalid(`has an invalid registry, "${host}"`);
  if (!name) throw invalid("names no repository");
  if (repository !== repository.toLowerCase()) {
    throw invalid("has capitals, and a repository name must be lowercase", `Use ${host}/${repository.toLowerCase()}.`);
  }
  if (!repository.split("/").every((part) => PATH_COMPONENT.test(part)) || repository.length > LONGEST_REPOSITORY) {
    throw invalid(
      `has an invalid repository, "${repository}"`,
      `Use up to ${LONGEST_REPOSITORY} lower-case letters and digits, joined by ".", "_", "-" or "/".`
    );
  }
  if (tag !== void 0 && !TAG.test(tag)) {
    throw invalid(
      tag ? `has an invalid tag, "${tag}"` : "has an empty tag",
      'A tag is 1 to 128 letters, digits, "_", "." and "-", and starts with neither "." nor "-".'
    );
  }
  if (digest !== void 0 && !isDigest(digest)) {
    throw invalid("has an invalid digest", 'A digest is "sha256:" and 64 lower-case hexadecimal digits.');
  }
  return { host, repository, ...tag && { tag }, ...digest && { digest } };
}
function formatReference(reference) {
  const { tag, digest } = reference;
  return `${repositoryName(reference)}${tag ? `:${tag}` : ""}${digest ? `@${digest}` : ""}`;
}
function repositoryName({ host, repository }) {
  return `${host}/${repository}`;
}
function apiHostOf(host) {
  return host === DOCKER_HUB ? "registry-1.docker.io" : host;
}
function atDigest({ host, repository }, digest) {
  return { host, repository, digest };
}
function splitName(name) {
  const [first = "", ...rest] = name.split("/");
  const hasHost = rest.length > 0 && (first === "localhost" || /[.:A-Z]/.test(first));
  const host = hasHost && first !== "index.docker.io" ? first : DOCKER_HUB;
  const path = hasHost ? rest.join("/") : name;
  return { host, repository: host === DOCKER_HUB && !path.includes("/") ? `library/${path}` : path };
}

// src/core/registry/documents.ts
var LARGEST_MANIFEST = 4 * 2 ** 20;
var LARGEST_CONFIG = 16 * 2 ** 20;
var MOST_ENTRIES = 1e3;
function parseIndex({ bytes, digest }) {
  const name = `Index ${shortDigest(digest)}`;
  const index = parseObject(bytes, name);
  return { ...index, manifests: descriptors(index.manifests, name) };
}
function parseManifest({ bytes, digest }) {
  const name = `Manifest ${shortDigest(digest)}`;
  const manifest = parseObject(bytes, name);
  if (manifest.schemaVersion === 1) throw invalidImage(`${name} has schema 1, which Docker no longer reads.`);
  if (!isDescriptor(manifest.config)) throw invalidImage(`${name} names no config, so it is not an image.`);
  return { ...manifest, layers: descriptors(manifest.layers, name) };
}
function parseConfig(bytes, digest) {
  const name = `Config ${shortDigest(digest)}`;
  const image = parseObject(bytes, name);
  const { Entrypoint, Cmd, Env, OnBuild, WorkingDir, Healthcheck } = image.config ?? {};
  const lists = [Entrypoint, Cmd, Env, OnBuild, Healthcheck?.Test, image.rootfs?.diff_ids];
  const history = image.history ?? [];
  const isSound = hasTextFields(image) && isOptionalText(WorkingDir) && lists.every((list) => !list || Array.isArray(list) && list.every((item) => typeof item === "string")) && Array.isArray(history) && history.every((step) => isObject(step) && isOptionalText(step.created_by));
  if (!isSound) throw invalidImage(`${name} has a field of the wrong type.`);
  return image;
}
function mediaTypeOf(bytes, name) {
  const { mediaType, manifests, layers } = parseObject(bytes, name);
  if (manifests && layers) throw invalidImage(`${name} is both an index and an image manifest.`);
  if (typeof mediaType === "string" && mediaType) return mediaType;
  return manifests === void 0 ? MediaType.ociManifest : MediaType.ociIndex;
}
function parseObject(bytes, name) {
  try {
    const value = JSON.parse(bytes.toString());
    if (isObject(value)) return value;
  } catch {
  }
  throw invalidImage(`${name} is not a JSON object.`);
}
async function readAtMost(chunks, limit, name) {
  const parts = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > limit) throw limitExceeded(`${name} is larger than the limit of ${formatSize(limit)}.`);
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
async function* checked(chunks, { digest, size }) {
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
  if (!digest.endsWith(hash.digest("hex"))) throw corruptContent(`${name} is corrupt: it does not match its digest.`);
}
function descriptors(given, name) {
  const list = given ?? [];
  if (!Array.isArray(list) || !list.every(isDescriptor)) {
    throw invalidImage(`${name} has an entry without a valid media type, digest, size or platform.`);
  }
  if (list.length > MOST_ENTRIES) throw limitExceeded(`${name} has over ${MOST_ENTRIES} entries.`);
  return list;
}
function isDescriptor(value) {
  if (!isObject(value)) return false;
  const { mediaType, digest, size, platform } = value;
  const isSize = Number.isSafeInteger(size) && size >= 0;
  return typeof mediaType === "string" && isDigest(digest) && isSize && hasTextFields(platform ?? {});
}
function hasTextFields(platform) {
  const fields = ["os", "architecture", "variant", "os.version"];
  return isObject(platform) && fields.every((field) => isOptionalText(platform[field]));
}
function isOptionalText(value) {
  return typeof (value ?? "") === "string";
}
function isObject(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// src/core/registry/image.ts
var MOST_INDEXES = 32;
async function describeImage(registry, reference, options = {}) {
  return describeManifest(
    repositoryStore(registry, reference, options),
    await registry.getManifest(reference, options)
  );
}
function repositoryStore(registry, repository, options) {
  return {
    manifest: ({ digest }) => registry.getManifest(atDigest(repository, digest), options),
    blob: (descriptor) => registry.getBlob(repository, descriptor, options),
    confirm: (descriptor) => registry.confirmBlob(repository, descriptor, options)
  };
}
async function describeManifest(store, top, label) {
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
async function flatten(store, index, seen = { count: 0 }) {
  if (++seen.count > MOST_INDEXES) throw limitExceeded(`The image nests over ${MOST_INDEXES} indexes.`);
  const entries = [];
  for (const entry of parseIndex(index).manifests) {
    entries.push(...isIndex(entry) ? await flatten(store, await store.manifest(entry), seen) : [entry]);
  }
  return entries;
}
async function platformImage(store, descriptor, known) {
  const name = `Manifest ${shortDigest(descriptor.digest)}`;
  const manifest = once(async () => {
    const raw = known ?? await store.manifest(descriptor);
    if (raw.bytes.length !== descriptor.size) throw corruptContent(`${name} has another size than its index gives.`);
    return parseManifest(raw);
  });
  const config = once(async () => {
    const { config: blob } = await manifest();
    if (!isImageConfig(blob.mediaType)) throw invalidImage(`${name} is not an image but a ${blob.mediaType}.`);
    const bytes = await readAtMost(store.blob(blob), LARGEST_CONFIG, `Config ${shortDigest(blob.digest)}`);
    return parseConfig(bytes, blob.digest);
  });
  const platform = platformOf(descriptor.platform) ?? platformOf(await config());
  if (!platform) throw invalidImage(`${name} names no platform, and nor does its config.`);
  return { platform, descriptor, manifest, config };
}
function once(load) {
  let loaded;
  return () => loaded ??= load();
}

export {
  MediaType,
  isDigest,
  digestOf,
  isIndex,
  isAttestation,
  platformOf,
  DOCKER_HUB,
  parseReference,
  formatReference,
  repositoryName,
  apiHostOf,
  atDigest,
  LARGEST_MANIFEST,
  parseIndex,
  parseManifest,
  mediaTypeOf,
  parseObject,
  readAtMost,
  checked,
  isObject,
  describeImage,
  describeManifest
};
