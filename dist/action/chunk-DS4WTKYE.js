import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  normalizePlatform
} from "./chunk-KPZJ3XI3.js";
import {
  corruptContent,
  errorCode,
  invalidImage,
  limitExceeded,
  refusal
} from "./chunk-G6O7AOW4.js";

// src/core/formats/oci/oci.ts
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

// src/core/runtime/format.ts
import { stripVTControlCharacters } from "node:util";
function plainText(text) {
  return stripVTControlCharacters(text).replace(/\r\n?/g, "\n").replace(new RegExp("(?![\\n\\t])\\p{Cc}", "gu"), "").replace(/^(\s*):(?=:)/gm, "$1: ").replaceAll("##[", "## [");
}
function formatSize(bytes) {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${(bytes / 1e3 ** power).toFixed(power === 0 ? 0 : 1)} ${units[power]}`;
}
function formatSeconds(seconds) {
  const whole = Math.round(seconds);
  return whole < 60 ? `${seconds.toFixed(1)}s` : `${Math.floor(whole / 60)}m${String(whole % 60).padStart(2, "0")}s`;
}
function shortDigest(digest) {
  return digest.slice(0, digest.indexOf(":") + 13);
}
function formatCommand(words) {
  return words.map((word) => /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`).join(" ");
}

// src/core/formats/oci/documents.ts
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
  const { Entrypoint, Cmd, Env, OnBuild, WorkingDir, User, Healthcheck } = image.config ?? {};
  const lists = [Entrypoint, Cmd, Env, OnBuild, Healthcheck?.Test, image.rootfs?.diff_ids];
  const history = image.history ?? [];
  const isSound = hasTextFields(image) && [WorkingDir, User].every(isOptionalText) && lists.every((list) => !list || Array.isArray(list) && list.every((item) => typeof item === "string")) && Array.isArray(history) && history.every((step) => isObject(step) && isOptionalText(step.created_by));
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

// src/core/runtime/directories.ts
import { chmod, mkdtemp, readdir, rm } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
function homeDirectory({ env }) {
  return (process.platform === "win32" ? env.USERPROFILE : env.HOME) || homedir();
}
function cacheDirectory(runtime) {
  const base = runtime.env.XDG_CACHE_HOME || runtime.env.LOCALAPPDATA || join(homeDirectory(runtime), ".cache");
  return join(base, "multiarch-build");
}
async function temporaryDirectory(runtime) {
  const parent = runtime.env.RUNNER_TEMP || runtime.env.TMPDIR || tmpdir();
  const path = await mkdtemp(join(parent, "multiarch-build-")).catch((thrown) => {
    throw unwritable(parent, "TMPDIR", thrown);
  });
  return { path, [Symbol.asyncDispose]: () => removeDirectory(path) };
}
async function removeDirectory(path) {
  const remove = () => rm(path, { recursive: true, force: true, maxRetries: 3 });
  await remove().catch(() => makeWritable(path).then(remove));
}
async function makeWritable(directory) {
  const entries = await chmod(directory, 448).then(() => readdir(directory, { withFileTypes: true })).catch(() => []);
  for (const entry of entries) if (entry.isDirectory()) await makeWritable(join(directory, entry.name));
}
function unwritable(directory, variable, thrown) {
  return refusal(
    {
      code: "directory-unwritable",
      message: `Cannot write in ${directory} (${errorCode(thrown)}).`,
      fix: `Make it writable, or set ${variable} to a folder that is.`
    },
    { cause: thrown }
  );
}

export {
  homeDirectory,
  cacheDirectory,
  temporaryDirectory,
  unwritable,
  MediaType,
  isDigest,
  digestOf,
  isIndex,
  isAttestation,
  isImageConfig,
  platformOf,
  plainText,
  formatSize,
  formatSeconds,
  shortDigest,
  formatCommand,
  LARGEST_MANIFEST,
  LARGEST_CONFIG,
  parseIndex,
  parseManifest,
  parseConfig,
  mediaTypeOf,
  parseObject,
  readAtMost,
  checked,
  isObject
};
