import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;

// src/core/system/promises.ts
async function allFinished(work) {
  await Promise.allSettled(work);
  return Promise.all(work);
}

export {
  allFinished
};
