import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  ExitCode,
  Failure
} from "./chunk-7HU5PCCV.js";

// src/core/registry/failure.ts
var RegistryFailure = class extends Failure {
  kind;
  problem;
  details;
  constructor(kind, problem, details = {}) {
    super(ExitCode.failed, problem);
    this.kind = kind;
    this.problem = problem;
    this.details = details;
  }
};
function invalidImage(message) {
  const fix = "Build and push the image again, or check what serves it.";
  return new RegistryFailure("invalid", { code: "image-invalid", message, fix });
}
function corruptContent(message) {
  const fix = "The stored copy is damaged, and Docker would refuse it too. Delete it and push or export it again.";
  return new RegistryFailure("invalid", { code: "content-corrupt", message, fix });
}
function limitExceeded(message) {
  const fix = "The limits are listed in docs/verification.md. No sound image comes near them.";
  return new RegistryFailure("invalid", { code: "limit-exceeded", message, fix });
}

export {
  RegistryFailure,
  invalidImage,
  corruptContent,
  limitExceeded
};
