import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  corruptContent,
  errorCode,
  invalidImage,
  limitExceeded,
  refusal,
  tryParseJson
} from "./chunk-JELNQ5IR.js";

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

// src/core/formats/platform/architectures.ts
var elf = (bits, endian, machine) => ({ bits, endian, machine });
var ARCHITECTURES = [
  {
    name: "amd64",
    qemu: "x86_64",
    elf: elf(64, "little", 62),
    variants: /^v[2-4]$/,
    companion: "386",
    aliases: { x86_64: "", "x86-64": "", x64: "" }
  },
  {
    name: "arm64",
    qemu: "aarch64",
    elf: elf(64, "little", 183),
    variants: /^v(8\.[1-9]|9|9\.[1-7])$/,
    companion: "arm",
    aliases: { aarch64: "", arm64v8: "" }
  },
  {
    name: "arm",
    qemu: "arm",
    elf: elf(32, "little", 40),
    variants: /^v[5-8]$/,
    aliases: {
      arm32: "",
      armhf: "v7",
      armel: "v6",
      arm32v5: "v5",
      arm32v6: "v6",
      arm32v7: "v7",
      armv5: "v5",
      armv6: "v6",
      armv7: "v7",
      armv5l: "v5",
      armv6l: "v6",
      armv7l: "v7",
      armv5tel: "v5",
      armv5tejl: "v5"
    }
  },
  { name: "386", qemu: "i386", elf: elf(32, "little", 3), aliases: { i386: "", i486: "", i586: "", i686: "", x86: "" } },
  { name: "ppc64le", qemu: "ppc64le", elf: elf(64, "little", 21), variants: /^power(8|9|10)$/, aliases: { ppc64el: "" } },
  { name: "s390x", qemu: "s390x", elf: elf(64, "big", 22), aliases: {} },
  { name: "riscv64", qemu: "riscv64", elf: elf(64, "little", 243), variants: /^rva2\du64$/, aliases: {} },
  { name: "loong64", qemu: "loongarch64", elf: elf(64, "little", 258), aliases: { loongarch64: "" } },
  { name: "mips64le", qemu: "mips64el", elf: elf(64, "little", 8), companion: "mipsle", aliases: { mips64el: "" } },
  { name: "mips64", qemu: "mips64", elf: elf(64, "big", 8), companion: "mips", aliases: {} },
  { name: "mipsle", qemu: "mipsel", elf: elf(32, "little", 8), aliases: { mipsel: "" } },
  { name: "mips", qemu: "mips", elf: elf(32, "big", 8), aliases: {} },
  { name: "ppc64", qemu: "ppc64", elf: elf(64, "big", 21), variants: /^power(8|9|10)$/, companion: "ppc", aliases: {} },
  { name: "ppc", qemu: "ppc", elf: elf(32, "big", 20), aliases: {} },
  { name: "sparc64", qemu: "sparc64", elf: elf(64, "big", 43), aliases: {} }
];
function findArchitecture(name) {
  return ARCHITECTURES.find((architecture) => architecture.name === name || Object.hasOwn(architecture.aliases, name));
}
function architectureOfElf({ bits, endian, machine }) {
  return ARCHITECTURES.find(({ elf: elf2 }) => elf2.bits === bits && elf2.endian === endian && elf2.machine === machine);
}

// src/core/formats/platform/platform.ts
function normalizePlatform(given) {
  const os = given.os.toLowerCase();
  const name = given.architecture.toLowerCase();
  const known = findArchitecture(name);
  const architecture = known?.name ?? name;
  const variant = normalizeVariant(architecture, given.variant?.toLowerCase() || known?.aliases[name] || "");
  return {
    os: os === "macos" ? "darwin" : os,
    architecture,
    ...variant && { variant },
    ...given.osVersion && { osVersion: given.osVersion }
  };
}
function normalizeVariant(architecture, given) {
  const variant = /^\d/.test(given) ? `v${given}` : given;
  switch (architecture) {
    case "386":
      return "";
    case "amd64":
      return variant === "v1" ? "" : variant;
    case "arm":
      return variant || "v7";
    case "arm64":
      return /^v8(\.0)?$/.test(variant) ? "" : variant.replace(/\.0$/, "");
    default:
      return variant;
  }
}
function formatPlatform({ os, osVersion, architecture, variant }) {
  return [osVersion ? `${os}(${osVersion})` : os, architecture, variant].filter(Boolean).join("/");
}
function formatPlatforms(platforms) {
  return platforms.map(formatPlatform).join(", ");
}
function platformSlug(platform) {
  return formatPlatform(platform).replace(/[^\w.]+/g, "-");
}
function samePlatform(a, b) {
  return a.os === b.os && a.architecture === b.architecture && a.variant === b.variant;
}
function includesPlatform(platforms, wanted) {
  return platforms.some((platform) => samePlatform(platform, wanted));
}
function uniquePlatforms(platforms) {
  return platforms.filter((platform, index) => platforms.findIndex((other) => samePlatform(other, platform)) === index);
}
var DEFAULT_PLATFORMS = [
  { os: "linux", architecture: "amd64" },
  { os: "linux", architecture: "arm64" }
];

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
function manifestOf(document) {
  const bytes = Buffer.from(JSON.stringify(document, void 0, 2));
  return { mediaType: document.mediaType, bytes, digest: digestOf(bytes) };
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

// src/core/formats/oci/documents.ts
var MAX_MANIFEST_BYTES = 4 * 2 ** 20;
var MAX_CONFIG_BYTES = 16 * 2 ** 20;
var MAX_ENTRIES = 1e3;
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
  const value = tryParseJson(bytes.toString());
  if (isObject(value)) return value;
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
  if (list.length > MAX_ENTRIES) throw limitExceeded(`${name} has over ${MAX_ENTRIES} entries.`);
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

export {
  plainText,
  formatSize,
  formatSeconds,
  shortDigest,
  formatCommand,
  homeDirectory,
  cacheDirectory,
  temporaryDirectory,
  unwritable,
  ARCHITECTURES,
  findArchitecture,
  architectureOfElf,
  normalizePlatform,
  formatPlatform,
  formatPlatforms,
  platformSlug,
  samePlatform,
  includesPlatform,
  uniquePlatforms,
  DEFAULT_PLATFORMS,
  MediaType,
  isDigest,
  digestOf,
  manifestOf,
  isIndex,
  isAttestation,
  isImageConfig,
  platformOf,
  MAX_MANIFEST_BYTES,
  MAX_CONFIG_BYTES,
  parseIndex,
  parseManifest,
  parseConfig,
  mediaTypeOf,
  parseObject,
  readAtMost,
  checked,
  isObject
};
