import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;

// src/core/runtime/finding.ts
function error({ code, ...rest }) {
  return { code, ...rest, severity: "error" };
}
function warning({ code, ...rest }) {
  return { code, ...rest, severity: "warning" };
}
function notice({ code, ...rest }) {
  return { code, ...rest, severity: "notice" };
}
function isError(finding) {
  return finding.severity === "error";
}
function strictly(findings) {
  return findings.map((finding) => finding.severity === "warning" ? error(finding) : finding);
}
function distinct(findings) {
  return findings.filter(
    (a, index) => findings.findIndex((b) => a.code === b.code && a.message === b.message) === index
  );
}

export {
  error,
  warning,
  notice,
  isError,
  strictly,
  distinct
};
