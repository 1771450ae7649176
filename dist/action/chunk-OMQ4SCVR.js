import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  errorCode
} from "./chunk-IPEBYBR7.js";

// src/core/runtime/text.ts
import { readFile } from "node:fs/promises";
function decodeText(bytes) {
  return new TextDecoder(textEncoding(bytes)).decode(bytes);
}
function textEncoding(bytes) {
  if (bytes[0] === 255 && bytes[1] === 254) return "utf-16le";
  return bytes[0] === 254 && bytes[1] === 255 ? "utf-16be" : "utf-8";
}
async function readTextIfPresent(path) {
  try {
    return decodeText(await readFile(path));
  } catch (thrown) {
    if (errorCode(thrown) === "ENOENT" || errorCode(thrown) === "ENOTDIR") return void 0;
    throw thrown;
  }
}
function listWords(words, conjunction = "and") {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${conjunction} ${words.at(-1)}`;
}
function countOf(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export {
  decodeText,
  textEncoding,
  readTextIfPresent,
  listWords,
  countOf
};
