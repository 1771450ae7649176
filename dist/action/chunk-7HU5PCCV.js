import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  error
} from "./chunk-QXHRTRRL.js";

// src/core/report/failure.ts
var ExitCode = {
  done: 0,
  /** The build or a push failed. */
  failed: 1,
  /** Bad usage or input. */
  usage: 2,
  /** Refused before building. */
  refused: 3,
  /** Verification failed. */
  unverified: 4,
  interrupted: 130
};
var Failure = class extends Error {
  name = "Failure";
  exitCode;
  findings;
  constructor(exitCode, problems, options) {
    const findings = [problems].flat().map(error);
    super(findings.map(({ message }) => message).join("\n"), options);
    this.exitCode = exitCode;
    this.findings = findings;
  }
};
function usageFailure(problem, options) {
  return new Failure(ExitCode.usage, problem, options);
}
function refusal(problem, options) {
  return new Failure(ExitCode.refused, problem, options);
}
function interruption() {
  return new Failure(ExitCode.interrupted, { code: "interrupted", message: "Interrupted." });
}
function messageOf(thrown) {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
function errorCode(thrown) {
  const code = thrown?.code;
  return typeof code === "string" ? code : void 0;
}

export {
  ExitCode,
  Failure,
  usageFailure,
  refusal,
  interruption,
  messageOf,
  errorCode
};
