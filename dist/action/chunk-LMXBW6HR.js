import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;

// src/core/report/format.ts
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

export {
  plainText,
  formatSize,
  formatSeconds,
  shortDigest,
  formatCommand
};
