import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  buildxDirectory,
  unwritable
} from "./chunk-JNQO3NOU.js";
import {
  errorCode
} from "./chunk-7HU5PCCV.js";

// src/core/system/lock.ts
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
var STALE_MILLISECONDS = 6e3;
var POLL_MILLISECONDS = 100;
async function lockDirectory(runtime, kind) {
  const directory = join(buildxDirectory(runtime), "multiarch-build", kind);
  await mkdir(directory, { recursive: true }).catch((thrown) => {
    throw unwritable(buildxDirectory(runtime), "BUILDX_CONFIG", thrown);
  });
  return directory;
}
async function prepareLocks() {
  return (await import("./proper-lockfile-BE4LNKX7.js")).default;
}
async function withLock(runtime, name, work) {
  const { lock } = await prepareLocks();
  const directory = await lockDirectory(runtime, "locks");
  const options = { realpath: false, stale: STALE_MILLISECONDS, update: 1e3, onCompromised: () => {
  } };
  for (; ; ) {
    const release = await lock(join(directory, name), options).catch((thrown) => {
      if (errorCode(thrown) !== "ELOCKED") throw unwritable(directory, "BUILDX_CONFIG", thrown);
    });
    if (release) return work().finally(() => release().catch(() => {
    }));
    await sleep(POLL_MILLISECONDS, void 0, { signal: runtime.signal });
  }
}

export {
  lockDirectory,
  prepareLocks,
  withLock
};
