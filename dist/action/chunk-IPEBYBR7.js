import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);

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

// src/core/runtime/failure.ts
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
function interruption(options) {
  return new Failure(ExitCode.interrupted, { code: "interrupted", message: "Interrupted." }, options);
}
function messageOf(thrown) {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
function errorCode(thrown) {
  const code = thrown?.code;
  return typeof code === "string" ? code : void 0;
}

// src/core/formats/image-failure.ts
var RegistryFailure = class extends Failure {
  kind;
  problem;
  details;
  constructor(kind, problem, details = {}) {
    super(ExitCode.failed, problem, details);
    this.kind = kind;
    this.problem = problem;
    this.details = details;
  }
};
function isRefusal(thrown) {
  return thrown instanceof RegistryFailure && (thrown.kind === "denied" || thrown.kind === "rejected");
}
function isNotFound(thrown) {
  return thrown instanceof RegistryFailure && thrown.kind === "not-found";
}
function invalidImage(message, options) {
  const fix = "Build and push the image again, or check what serves it.";
  return new RegistryFailure("invalid", { code: "image-invalid", message, fix }, options);
}
function corruptContent(message, options) {
  const fix = "The stored copy is damaged, and Docker would refuse it too. Delete it and push or export it again.";
  return new RegistryFailure("invalid", { code: "content-corrupt", message, fix }, options);
}
function limitExceeded(message) {
  const fix = "The limits are listed in docs/verification.md. No sound image comes near them.";
  return new RegistryFailure("invalid", { code: "limit-exceeded", message, fix });
}

export {
  error,
  warning,
  notice,
  isError,
  strictly,
  distinct,
  ExitCode,
  Failure,
  usageFailure,
  refusal,
  interruption,
  messageOf,
  errorCode,
  RegistryFailure,
  isRefusal,
  isNotFound,
  invalidImage,
  corruptContent,
  limitExceeded
};
