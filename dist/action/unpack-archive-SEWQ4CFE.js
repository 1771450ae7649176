import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  require_tar_stream
} from "./chunk-TREOMOQ3.js";
import {
  decompress
} from "./chunk-UJCMPSBJ.js";
import "./chunk-ILYHT4YO.js";
import {
  __toESM
} from "./chunk-FOHIRFMR.js";

// src/core/clients/context/unpack-archive.ts
var import_tar_stream = __toESM(require_tar_stream(), 1);
import { createReadStream, createWriteStream } from "node:fs";
import { chmod, link, mkdir, realpath, rm, symlink, utimes } from "node:fs/promises";
import { dirname, join, posix, sep } from "node:path";
import { pipeline } from "node:stream/promises";
async function unpackArchive(archive, directory, signal) {
  await mkdir(directory, { recursive: true });
  const root = await realpath(directory);
  const headers = /* @__PURE__ */ new Map();
  const members = (0, import_tar_stream.extract)();
  const unpack = async () => {
    for await (const member of members) {
      const path = normalize(member.header.name);
      if (path) await writeMember(root, member.header, member);
      if (path) headers.set(path, member.header);
      member.resume();
    }
  };
  await Promise.all([pipeline(decompress(createReadStream(archive)), members, { signal }), unpack()]);
  const entries = /* @__PURE__ */ new Map();
  for (const [path, header] of headers) {
    entries.set(path, await finishMember(root, header));
    for (let parent = posix.dirname(path); parent !== "." && !entries.has(parent); parent = posix.dirname(parent)) {
      entries.set(parent, { kind: "directory", fetch: () => Promise.resolve(root) });
    }
  }
  return entries;
}
async function writeMember(root, header, content) {
  const file = placeOf(root, header.name);
  await mkdir(header.type === "directory" ? file : dirname(file), { recursive: true });
  if (header.type === "directory") return;
  await rm(file, { force: true });
  if (header.type === "link") await link(placeOf(root, header.linkname ?? ""), file);
  else if (header.type === "file") await pipeline(content, createWriteStream(file));
}
async function finishMember(root, { name, type, linkname, mode, mtime }) {
  const file = placeOf(root, name);
  if (await realpath(dirname(file)) !== dirname(file)) throw new Error(`${name} lies behind a link`);
  if (type === "symlink") {
    await symlink(linkname ?? "", file);
    return { kind: "link", fetch: () => Promise.resolve(linkname ?? "") };
  }
  if (type === "directory" || type === "file") {
    await chmod(file, (mode ?? 420) | (type === "file" ? 256 : 448));
    if (mtime) await utimes(file, mtime, mtime);
  }
  return { kind: type === "directory" ? "directory" : "file", fetch: () => Promise.resolve(file) };
}
function placeOf(root, name) {
  const file = join(root, normalize(name));
  if (!file.startsWith(root + sep)) throw new Error(`${name} lies outside the archive`);
  return file;
}
function normalize(name) {
  return posix.resolve("/", name).slice(1);
}
export {
  unpackArchive
};
