import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  TarReader,
  compressionOf,
  decompress,
  describeManifest,
  looksLikeTar
} from "./chunk-BULHCRLE.js";
import {
  MAX_MANIFEST_BYTES,
  MediaType,
  checked,
  digestOf,
  isAttestation,
  isObject,
  mediaTypeOf,
  parseIndex,
  readAtMost,
  shortDigest,
  temporaryDirectory
} from "./chunk-JVC3QKBX.js";
import {
  Failure,
  RegistryFailure,
  corruptContent,
  errorCode,
  invalidImage,
  messageOf,
  usageFailure
} from "./chunk-JELNQ5IR.js";
import {
  __callDispose,
  __using
} from "./chunk-5PVW3TJC.js";

// src/core/clients/layout/read-layout.ts
import { createHash } from "node:crypto";
import { resolve } from "node:path";

// src/core/clients/layout/image-archive.ts
import { createReadStream, createWriteStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import { join, posix } from "node:path";
import { pipeline } from "node:stream/promises";
var BLOCK = 512;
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
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(BLOCK), 0, BLOCK, position);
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
  const describe = async (path, mediaType) => {
    const hash = createHash("sha256");
    let size = 0;
    for await (const chunk of await openOrThrow(files, path, path)) size += (hash.update(chunk), chunk.length);
    const digest = `sha256:${hash.digest("hex")}`;
    paths.set(digest, path);
    return { mediaType, digest, size };
  };
  const config = await describe(Config, MediaType.ociConfig);
  const layers = await Promise.all(Layers.map((path) => describe(path, MediaType.ociLayer)));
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
      const bytes = await readAtMost(blob(descriptor), MAX_MANIFEST_BYTES, name);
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
  return file && readAtMost(file, MAX_MANIFEST_BYTES, name);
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
  withFiles,
  withLocalImage
};
