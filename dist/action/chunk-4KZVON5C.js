import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  require_tar_stream
} from "./chunk-TREOMOQ3.js";
import {
  withLocalImage
} from "./chunk-YSBMVCX6.js";
import {
  MediaType,
  digestOf,
  isIndex,
  parseIndex,
  platformOf,
  samePlatform
} from "./chunk-2KFACRMI.js";
import {
  readTextIfPresent
} from "./chunk-WMJ2ZRLF.js";
import {
  __toESM
} from "./chunk-FOHIRFMR.js";

// src/core/runtime/limiter.ts
function createLimiter(slots) {
  const waiting = [];
  return async (work) => {
    if (slots > 0) slots--;
    else await new Promise((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else slots++;
    }
  };
}

// src/core/clients/layout/write-layout.ts
var import_tar_stream = __toESM(require_tar_stream(), 1);
import { createReadStream } from "node:fs";
import { writeFile as writeFile2 } from "node:fs/promises";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";

// src/core/formats/oci/join.ts
function joinImages(pieces, annotations) {
  const [only] = pieces;
  if (only && pieces.length === 1 && annotations.length === 0) return only.top;
  const indexes = pieces.map(asIndex);
  const manifests = indexes.flatMap((index2) => index2.manifests).map((entry) => annotate(entry, annotations));
  const own = annotations.filter(({ level }) => level === "index");
  const merged = { ...Object.assign({}, ...indexes.map((index2) => index2.annotations)), ...recordOf(own) };
  const hasAnnotations = Object.keys(merged).length > 0;
  const isDocker = !hasAnnotations && manifests.every((entry) => entry.mediaType === MediaType.dockerManifest && !entry.annotations);
  const mediaType = isDocker ? MediaType.dockerIndex : MediaType.ociIndex;
  const index = { schemaVersion: 2, mediaType, manifests, ...hasAnnotations && { annotations: merged } };
  const bytes = Buffer.from(JSON.stringify(index, void 0, 2));
  return { mediaType, bytes, digest: digestOf(bytes) };
}
function descriptorOf({ mediaType, digest, bytes }) {
  return { mediaType, digest, size: bytes.length };
}
function asIndex({ top, platforms }) {
  if (isIndex(top)) return parseIndex(top);
  const manifests = platforms.map(({ platform: { osVersion, ...platform } }) => ({
    ...descriptorOf(top),
    platform: { ...platform, "os.version": osVersion }
  }));
  return { manifests };
}
function annotate(entry, annotations) {
  const label = platformOf(entry.platform);
  if (!label || label.os === "unknown") return entry;
  const own = annotations.filter(
    ({ level, platform }) => level === "manifest-descriptor" && (!platform || samePlatform(platform, label))
  );
  return own.length === 0 ? entry : { ...entry, annotations: { ...entry.annotations, ...recordOf(own) } };
}
function recordOf(annotations) {
  return Object.fromEntries(annotations.map(({ key, value }) => [key, value]));
}

// src/core/runtime/replace-file.ts
import { randomUUID } from "node:crypto";
import { chmod, chown, mkdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
async function replaceFile(path, content, { mode, uid, gid } = {}) {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, content, { flag: "wx", mode });
    if (mode !== void 0) await chmod(draft, mode);
    if (uid !== void 0 && gid !== void 0) await chown(draft, uid, gid).catch(() => {
    });
    await rename(draft, path);
  } catch (thrown) {
    await rm(draft, { force: true }).catch(() => {
    });
    throw thrown;
  }
}

// src/core/clients/layout/write-layout.ts
var REF_NAME = "org.opencontainers.image.ref.name";
var BLOB = /^blobs\/sha\d+\/[\da-f]+$/;
async function addToLayout(archive, directory) {
  const added = (await unpackBlobs(archive, directory)).map((entry) => ({
    ...entry,
    annotations: { ...entry.annotations, [REF_NAME]: entry.annotations?.[REF_NAME] || "latest" }
  }));
  const nameOf = ({ annotations = {} }) => `${annotations["io.containerd.image.name"]} ${annotations[REF_NAME]}`;
  const { manifests = [] } = JSON.parse(
    await readTextIfPresent(join(directory, "index.json")) ?? "{}"
  );
  await writeIndex(directory, [...manifests.filter((old) => !added.map(nameOf).includes(nameOf(old))), ...added]);
}
async function joinArchives(runtime, archives, annotations, directory) {
  for (const archive of archives) await unpackBlobs(archive, directory);
  const images = await Promise.all(
    archives.map((path) => withLocalImage(runtime, { path }, (image) => Promise.resolve(image)))
  );
  const top = joinImages(images, annotations);
  await writeFile2(join(directory, blobPath(top.digest)), top.bytes);
  await writeIndex(directory, [descriptorOf(top)]);
}
function blobPath(digest) {
  return `blobs/${digest.replace(":", "/")}`;
}
async function unpackBlobs(archive, directory) {
  const entries = (0, import_tar_stream.extract)();
  let listed = [];
  const unpack = async () => {
    for await (const entry of entries) {
      const { name } = entry.header;
      if (name === "index.json") listed = JSON.parse(await text(entry)).manifests;
      else if (BLOB.test(name)) await replaceFile(join(directory, name), entry);
      else entry.resume();
    }
  };
  await Promise.all([pipeline(createReadStream(archive), entries), unpack()]);
  return listed;
}
async function writeIndex(directory, manifests) {
  await replaceFile(join(directory, "oci-layout"), JSON.stringify({ imageLayoutVersion: "1.0.0" }));
  await replaceFile(
    join(directory, "index.json"),
    JSON.stringify({ schemaVersion: 2, mediaType: MediaType.ociIndex, manifests })
  );
}

// src/core/clients/docker/load-archive.ts
var import_tar_stream2 = __toESM(require_tar_stream(), 1);
import { PassThrough, Readable } from "node:stream";
import { pipeline as pipeline2 } from "node:stream/promises";
async function loadArchive(docker, { documents, blobs }, store) {
  const archive = (0, import_tar_stream2.pack)();
  const input = new PassThrough();
  Readable.from(archive).on("error", () => input.end()).pipe(input);
  const fill = async () => {
    for (const [name, document] of Object.entries(documents)) archive.entry({ name }, JSON.stringify(document));
    for (const blob of new Map(blobs.map((each) => [each.digest, each])).values()) {
      await pipeline2(store.blob(blob), archive.entry({ name: blobPath(blob.digest), size: blob.size }));
    }
    archive.finalize();
  };
  let unreadable;
  fill().catch((thrown) => archive.destroy(unreadable = thrown));
  const result = await docker.run(["load", "--quiet"], { input });
  const cause = unreadable;
  archive.destroy();
  if (cause) throw cause;
  return result;
}

// src/core/formats/shell/expansion.ts
var UNKNOWN = "\0";
var LONGEST_VALUE = 4096;
var BREAK = "";
function expandWord(word, expansions) {
  const words = expand(word, expansions, false).split(BREAK);
  return /^(""|'')$/.test(word.text) ? words : words.filter(Boolean);
}
function expandValue(word, expansions) {
  return expand(word, expansions, true).replaceAll(BREAK, " ");
}
function expand(word, expansions, isQuoted) {
  let result = word.parts ? "" : word.value ?? "";
  for (const part of word.parts ?? [])
    if (result.length <= LONGEST_VALUE) result += expandPart(part, expansions, isQuoted);
  return result.length > LONGEST_VALUE ? UNKNOWN : result;
}
function expandPart(part, expansions, isQuoted) {
  const split = (value = UNKNOWN) => isQuoted ? value : value.replace(/\s+/g, BREAK);
  switch (part.type) {
    case "DoubleQuoted":
    case "LocaleString":
      return expand(part, expansions, true);
    case "SimpleExpansion":
      return split(valueOf(part.text.slice(1), expansions));
    case "ParameterExpansion":
      return split(expandParameter(part, expansions));
    case "CommandExpansion":
    case "ProcessSubstitution": {
      const output = part.script && expansions.substitute(part.script);
      return part.type === "CommandExpansion" ? split(output) : UNKNOWN;
    }
    default:
      return "value" in part ? part.value : UNKNOWN;
  }
}
function valueOf(name, expansions) {
  return name === "@" || name === "*" ? expansions.arguments.join(BREAK) : expansions.variable(name);
}
function expandParameter({ parameter, prefix, index, operation }, expansions) {
  const value = valueOf(parameter, expansions);
  if (prefix || index && !/^[0@*]$/.test(index.text)) return void 0;
  if (!operation) return index?.text === "@" ? value?.replaceAll(" ", BREAK) : value;
  if (operation.type === "Remove" && operation.operator + operation.operand.text === "%/*")
    return value?.replace(/\/[^/]*$/, "");
  if (operation.type !== "Default" || operation.operator.endsWith("+")) return void 0;
  if (operation.operator.endsWith("?")) return value;
  const result = value && value !== UNKNOWN ? value : expand(operation.operand, expansions, true);
  if (operation.operator.endsWith("=")) expansions.assign(parameter, result);
  return result;
}
function fitsPattern(text2, pattern) {
  const [first = "", ...pieces] = pattern.replaceAll(UNKNOWN, "*").split("*");
  const last = pieces.pop();
  if (last === void 0) return text2 === pattern;
  if (!text2.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces) {
    at = text2.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text2.slice(at).endsWith(last);
}

export {
  createLimiter,
  joinImages,
  descriptorOf,
  replaceFile,
  addToLayout,
  joinArchives,
  blobPath,
  writeIndex,
  loadArchive,
  UNKNOWN,
  expandWord,
  expandValue,
  fitsPattern
};
