import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  errorCode,
  refusal
} from "./chunk-7HU5PCCV.js";

// src/core/system/directories.ts
import { mkdtemp, rm } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
function homeDirectory({ env }) {
  return (process.platform === "win32" ? env.USERPROFILE : env.HOME) || homedir();
}
function cacheDirectory(runtime) {
  const base = runtime.env.XDG_CACHE_HOME || runtime.env.LOCALAPPDATA || join(homeDirectory(runtime), ".cache");
  return join(base, "multiarch-build");
}
function dockerConfigDirectory(runtime) {
  return runtime.env.DOCKER_CONFIG || join(homeDirectory(runtime), ".docker");
}
function buildxDirectory(runtime) {
  return runtime.env.BUILDX_CONFIG || join(dockerConfigDirectory(runtime), "buildx");
}
async function withTemporaryDirectory(runtime, work) {
  const parent = runtime.env.RUNNER_TEMP || runtime.env.TMPDIR || tmpdir();
  const directory = await mkdtemp(join(parent, "multiarch-build-")).catch((thrown) => {
    throw unwritable(parent, "TMPDIR", thrown);
  });
  try {
    return await work(directory);
  } finally {
    await rm(directory, { recursive: true, force: true, maxRetries: 3 });
  }
}
function unwritable(directory, variable, thrown) {
  return refusal({
    code: "directory-unwritable",
    message: `Cannot write in ${directory} (${errorCode(thrown)}).`,
    fix: `Make it writable, or set ${variable} to a folder that is.`
  });
}

export {
  homeDirectory,
  cacheDirectory,
  dockerConfigDirectory,
  buildxDirectory,
  withTemporaryDirectory,
  unwritable
};
