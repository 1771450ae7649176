import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  withLocalImage
} from "./chunk-SODUQM5K.js";
import {
  descriptorOf,
  joinImages
} from "./chunk-BNPKWL6D.js";
import {
  MediaType
} from "./chunk-EWRYQ6CA.js";
import {
  require_tar_stream
} from "./chunk-WGWC4SOK.js";
import {
  readTextIfPresent
} from "./chunk-JWBECPA4.js";
import {
  __toESM
} from "./chunk-K3S6D2HI.js";

// src/core/build/layout.ts
var import_tar_stream = __toESM(require_tar_stream(), 1);
import { createReadStream, createWriteStream } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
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
  await writeFile(join(directory, blobPath(top.digest)), top.bytes);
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
  await replaceFile(join(directory, "oci-layout"), [JSON.stringify({ imageLayoutVersion: "1.0.0" })]);
  await replaceFile(join(directory, "index.json"), [
    JSON.stringify({ schemaVersion: 2, mediaType: MediaType.ociIndex, manifests })
  ]);
}
async function replaceFile(path, content) {
  const draft = `${path}.${process.pid}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  await pipeline(content, createWriteStream(draft));
  await rename(draft, path);
}

export {
  addToLayout,
  joinArchives,
  blobPath
};
