import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  MediaType,
  digestOf,
  isIndex,
  parseIndex,
  platformOf
} from "./chunk-EWRYQ6CA.js";
import {
  samePlatform
} from "./chunk-MKN772VO.js";

// src/core/merge/join.ts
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

export {
  joinImages,
  descriptorOf
};
