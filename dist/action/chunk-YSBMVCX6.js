import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  compressionOf,
  decompress
} from "./chunk-UJCMPSBJ.js";
import {
  LARGEST_CONFIG,
  LARGEST_MANIFEST,
  MediaType,
  checked,
  digestOf,
  isAttestation,
  isImageConfig,
  isIndex,
  isObject,
  mediaTypeOf,
  parseConfig,
  parseIndex,
  parseManifest,
  platformOf,
  readAtMost,
  shortDigest,
  temporaryDirectory
} from "./chunk-2KFACRMI.js";
import {
  Failure,
  RegistryFailure,
  corruptContent,
  errorCode,
  invalidImage,
  limitExceeded,
  messageOf,
  usageFailure
} from "./chunk-ILYHT4YO.js";
import {
  __callDispose,
  __using
} from "./chunk-FOHIRFMR.js";

// src/core/clients/layout/read-layout.ts
import { createHash } from "node:crypto";
import { resolve } from "node:path";

// src/core/formats/oci/image-description.ts
var MOST_INDEXES = 32;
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

// src/core/clients/layout/image-archive.ts
import { createReadStream, createWriteStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { join, posix } from "node:path";
import { pipeline } from "node:stream/promises";

// src/core/formats/tar/tar.ts
var BLOCK = 512;
var LARGEST_METADATA = 2 ** 20;
var NOTHING = Buffer.alloc(0);
var TYPES = /* @__PURE__ */ new Map([
  ["1", "hardlink"],
  ["2", "symlink"],
  ["3", "special"],
  ["4", "special"],
  ["5", "directory"],
  ["6", "special"]
]);
var TarReader = class {
  /** Bytes that were consumed so far, or at an entry, where its content starts. */
  position = 0;
  #content = 0;
  #padding = 0;
  #partial = NOTHING;
  #metadata;
  #overrides = {};
  #emptyBlocks = 0;
  /** Calls `onPiece` with each entry, and then with its content in pieces. */
  read(chunk, onPiece) {
    for (let offset = 0; offset < chunk.length && !this.ended; ) {
      const wanted = this.#content || this.#padding || (this.#metadata?.size ?? BLOCK) - this.#partial.length;
      const start = offset;
      offset = Math.min(chunk.length, start + wanted);
      this.position += offset - start;
      if (this.#content) {
        this.#content -= offset - start;
        onPiece(chunk.subarray(start, offset));
      } else if (this.#padding) {
        this.#padding -= offset - start;
      } else {
        const piece = chunk.subarray(start, offset);
        const record = this.#partial.length ? Buffer.concat([this.#partial, piece]) : piece;
        this.#partial = piece.length < wanted ? record : NOTHING;
        if (piece.length < wanted) return;
        if (this.#metadata) this.#readMetadata(record);
        else this.#readHeader(record, onPiece);
      }
    }
  }
  /** Like Go's reader, and so Docker, this accepts an archive that lacks its closing blocks. */
  end() {
    if (this.#content || this.#partial.length || this.#metadata) throw corruptContent("The archive is truncated.");
  }
  /** For a source that can seek: goes on after the current entry's content. */
  skip() {
    this.position += this.#content;
    this.#content = 0;
  }
  get ended() {
    return this.#emptyBlocks === 2;
  }
  #readHeader(header, onPiece) {
    if (this.#emptyBlocks > 0 || !hasValidChecksum(header)) {
      if (header.some(Boolean)) throw corruptContent(`There is no valid tar header at byte ${this.position - BLOCK}.`);
      this.#emptyBlocks++;
      return;
    }
    const flag = String.fromCharCode(header[156]);
    if (flag === "S" && header[482]) throw limitExceeded("The archive holds a GNU sparse file with over four holes.");
    if ("xgLK".includes(flag)) {
      const size = checkedSize(number(header, 124, 12));
      if (size > LARGEST_METADATA) throw limitExceeded("A tar header is larger than 1 MiB.");
      if (size > 0) this.#metadata = { flag, size };
      return;
    }
    const entry = describe(header, flag, this.#overrides);
    this.#overrides = {};
    this.#content = entry.size;
    this.#padding = paddingAfter(entry.size);
    onPiece(entry);
  }
  #readMetadata(record) {
    const { flag } = this.#metadata;
    if (flag === "x") Object.assign(this.#overrides, parsePax(record));
    else if (flag !== "g") this.#overrides[flag === "L" ? "path" : "linkpath"] = text(record, 0, record.length);
    this.#metadata = void 0;
    this.#padding = paddingAfter(record.length);
  }
};
function looksLikeTar(start) {
  return start.length >= BLOCK && hasValidChecksum(start);
}
function describe(header, flag, overrides) {
  const prefix = header[262] === 0 && header[257] === 117 && header[345] ? `${text(header, 345, 155)}/` : "";
  const name = overrides["GNU.sparse.name"] || overrides.path || prefix + text(header, 0, 100);
  const type = TYPES.get(flag) ?? (name.endsWith("/") ? "directory" : "file");
  return {
    name,
    type,
    link: overrides.linkpath || text(header, 157, 100),
    mode: number(header, 100, 8) & 4095,
    uid: overrides.uid ? Number(overrides.uid) : number(header, 108, 8),
    gid: overrides.gid ? Number(overrides.gid) : number(header, 116, 8),
    size: type === "file" ? checkedSize(overrides.size ? Number(overrides.size) : number(header, 124, 12)) : 0,
    sparse: flag === "S" || "GNU.sparse.name" in overrides
  };
}
function parsePax(records) {
  const fields = {};
  for (let start = 0; start < records.length; ) {
    const space = records.indexOf(" ", start);
    const equals = records.indexOf("=", space);
    const end = start + Number(records.toString("latin1", start, space));
    if (space < 0 || equals < 0 || !(end > equals && end <= records.length)) {
      throw corruptContent("A PAX header of the archive is malformed.");
    }
    fields[records.toString("utf8", space + 1, equals)] = records.toString("utf8", equals + 1, end - 1);
    start = end;
  }
  return fields;
}
function hasValidChecksum(header) {
  const words = new DataView(header.buffer, header.byteOffset, BLOCK);
  let halves = 0;
  for (let at = 0; at < BLOCK; at += 4) {
    const word = at === 148 || at === 152 ? 538976288 : words.getInt32(at, true);
    halves = halves + (word & 16711935) + (word >>> 8 & 16711935) | 0;
  }
  return (halves & 65535) + (halves >>> 16) === number(header, 148, 8);
}
function number(header, start, length) {
  const isBinary = header[start] >= 128;
  let value = 0;
  for (let index = start; index < start + length; index++) {
    const byte = header[index];
    if (isBinary) value = value * 256 + (index === start ? byte & 127 : byte);
    else if (byte >= 48 && byte <= 55) value = value * 8 + byte - 48;
    else if (byte !== 0 && byte !== 32) return NaN;
  }
  return value;
}
function checkedSize(size) {
  if (!Number.isSafeInteger(size) || size < 0) throw corruptContent("A tar header gives an impossible size.");
  return size;
}
function text(header, start, length) {
  let end = start;
  while (end < start + length && header[end] !== 0) end++;
  return end === start ? "" : header.toString("utf8", start, end);
}
function paddingAfter(size) {
  return (BLOCK - size % BLOCK) % BLOCK;
}

// src/core/clients/layout/image-archive.ts
var BLOCK2 = 512;
var PIECE = 2 ** 18;
async function withFiles(runtime, path, work) {
  var _stack = [];
  try {
    const { signal } = runtime;
    const read = (file, range = {}) => createReadStream(file, { ...range, highWaterMark: PIECE, signal });
    if ((await stat(path)).isDirectory()) {
      return work(async (name) => {
        const file = join(path, posix.join("/", name));
        return (await stat(file).catch(() => void 0))?.isFile() ? read(file) : void 0;
      });
    }
    const members = await listArchive(path);
    if (members) {
      return work((name) => {
        const range = members.get(posix.join("/", name));
        return Promise.resolve(range && (range.end < range.start ? nothing() : read(path, range)));
      });
    }
    const directory = __using(_stack, await temporaryDirectory(runtime), true);
    const inflated = join(directory.path, "image.tar");
    await pipeline(decompress(read(path)), createWriteStream(inflated), { signal });
    return await withFiles(runtime, inflated, work);
  } catch (_) {
    var _error = _, _hasError = true;
  } finally {
    var _promise = __callDispose(_stack, _error, _hasError);
    _promise && await _promise;
  }
}
async function listArchive(path) {
  const handle = await open(path);
  try {
    const start = await blockAt(handle, 0);
    if (looksLikeTar(start)) return await listMembers(handle);
    return compressionOf(start) ? void 0 : /* @__PURE__ */ new Map();
  } finally {
    await handle.close();
  }
}
async function listMembers(handle) {
  const members = /* @__PURE__ */ new Map();
  const links = /* @__PURE__ */ new Map();
  const reader = new TarReader();
  const { size } = await handle.stat();
  while (reader.position < size && !reader.ended) {
    reader.read(await blockAt(handle, reader.position), (entry) => {
      if (Buffer.isBuffer(entry)) return;
      const name = posix.join("/", entry.name);
      if (entry.type === "file") members.set(name, { start: reader.position, end: reader.position + entry.size - 1 });
      else links.set(name, posix.join(entry.type === "symlink" ? posix.dirname(name) : "/", entry.link));
    });
    reader.skip();
  }
  if (reader.position > size) throw corruptContent("The archive is truncated.");
  reader.end();
  for (const [name, target] of links) if (members.has(target)) members.set(name, members.get(target));
  return members;
}
async function blockAt(handle, position) {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(BLOCK2), 0, BLOCK2, position);
  return buffer.subarray(0, bytesRead);
}
async function* nothing() {
}

// src/core/clients/layout/read-layout.ts
async function withLocalImage(runtime, local, work) {
  try {
    return await withFiles(runtime, resolve(runtime.cwd, local.path), async (files) => {
      const index = await readDocument(files, "index.json");
      if (index) return work(await describeLayout(files, index, local));
      const list = await readDocument(files, "manifest.json");
      if (list) return work(await describeSaved(files, list, local));
      throw unusable(
        `${local.path} is neither an OCI layout nor an image archive: it has no index.json or manifest.json.`
      );
    });
  } catch (thrown) {
    if (thrown instanceof Failure || !/^E[A-Z]+$/.test(errorCode(thrown) ?? "")) throw thrown;
    throw unusable(`${local.path} cannot be read: ${messageOf(thrown)}.`, void 0, { cause: thrown });
  }
}
async function describeLayout(files, bytes, local) {
  const store = fileStore(files, (digest) => `blobs/${digest.replace(":", "/")}`);
  const index = { digest: digestOf(bytes), mediaType: MediaType.ociIndex, bytes };
  const entries = parseIndex(index).manifests.filter((entry) => !isAttestation(entry));
  const namesOf = ({ annotations = {} }) => [annotations["io.containerd.image.name"], annotations["org.opencontainers.image.ref.name"]].filter(
    (name) => typeof name === "string"
  );
  const named = entries.filter((entry) => !local.name || namesOf(entry).some((name) => isNamed(name, local)));
  const haveOneName = new Set(entries.map((entry) => namesOf(entry).join())).size <= 1;
  if (entries.length !== 1 && named.length === entries.length && haveOneName && entries.every(({ platform }) => platform)) {
    return describeManifest(store, index);
  }
  const choices = [...new Set(entries.map(({ digest }) => digest))].map((digest) => {
    const aliases = entries.filter((entry) => entry.digest === digest);
    return { names: [...aliases.flatMap(namesOf), digest], image: aliases[0] };
  });
  const chosen = choose(choices, local);
  return describeManifest(store, await store.manifest(chosen), chosen.platform);
}
async function describeSaved(files, bytes, local) {
  const { Config, Layers } = choose(parseSavedList(bytes), local);
  const paths = /* @__PURE__ */ new Map();
  const describe2 = async (path, mediaType) => {
    const hash = createHash("sha256");
    let size = 0;
    for await (const chunk of await openOrThrow(files, path, path)) size += (hash.update(chunk), chunk.length);
    const digest = `sha256:${hash.digest("hex")}`;
    paths.set(digest, path);
    return { mediaType, digest, size };
  };
  const config = await describe2(Config, MediaType.ociConfig);
  const layers = await Promise.all(Layers.map((path) => describe2(path, MediaType.ociLayer)));
  const manifest = Buffer.from(JSON.stringify({ schemaVersion: 2, mediaType: MediaType.ociManifest, config, layers }));
  const store = fileStore(files, (digest) => paths.get(digest));
  return describeManifest(store, { digest: digestOf(manifest), mediaType: MediaType.ociManifest, bytes: manifest });
}
function parseSavedList(bytes) {
  const texts = (list) => [list].flat().filter((item) => typeof item === "string");
  try {
    return JSON.parse(bytes.toString()).filter(isObject).map(({ RepoTags, Config, Layers }) => ({
      names: texts(RepoTags),
      image: { Config: texts(Config).join(), Layers: texts(Layers) }
    }));
  } catch {
    throw invalidImage("The archive's manifest.json is not a list of images.");
  }
}
function choose(choices, { path, name }) {
  const fitting = choices.filter(({ names: names2 }) => !name || names2.some((full) => isNamed(full, { path, name })));
  if (fitting.length === 1) return fitting[0].image;
  const count = `${fitting.length || "no"} images${name ? ` named ${name}` : ""}`;
  const names = choices.map(({ names: names2 }) => names2[0] ?? "one without a name").join(", ");
  throw unusable(`${path} holds ${count}.`, `Choose one as ${path}:NAME. It has: ${names || "none"}.`);
}
function isNamed(full, { name }) {
  return full === name || full.endsWith(`:${name}`) || full.endsWith(`/${name}`);
}
function fileStore(files, pathOf) {
  async function* blob(descriptor) {
    const { digest } = descriptor;
    yield* checked(await openOrThrow(files, pathOf(digest), `Blob ${shortDigest(digest)}`), descriptor);
  }
  return {
    blob,
    async manifest(descriptor) {
      const name = `Manifest ${shortDigest(descriptor.digest)}`;
      const bytes = await readAtMost(blob(descriptor), LARGEST_MANIFEST, name);
      return { digest: descriptor.digest, mediaType: mediaTypeOf(bytes, name), bytes };
    },
    // Nothing vouches for a file on disk as a registry does for its blobs, and hashing it is cheap.
    async confirm(descriptor) {
      const chunks = blob(descriptor);
      while (!(await chunks.next()).done) ;
    }
  };
}
async function readDocument(files, name) {
  const file = await files(name);
  return file && readAtMost(file, LARGEST_MANIFEST, name);
}
async function openOrThrow(files, path, name) {
  const file = await files(path);
  if (file) return file;
  throw new RegistryFailure("not-found", {
    code: "content-missing",
    message: `${name} is missing.`,
    fix: "Export the image again. `docker save` leaves out platforms that the daemon has not pulled."
  });
}
function unusable(message, fix = "Name what `--output type=oci` or `docker save` wrote.", options) {
  return usageFailure({ code: "image-source-invalid", message, fix }, options);
}

export {
  describeManifest,
  TarReader,
  withFiles,
  withLocalImage
};
