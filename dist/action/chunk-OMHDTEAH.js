import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  createRuntime
} from "./chunk-ICWHKP43.js";
import {
  dockerConfigDirectory
} from "./chunk-JNQO3NOU.js";
import {
  normalizePlatform
} from "./chunk-MKN772VO.js";
import {
  readTextIfPresent
} from "./chunk-JWBECPA4.js";
import {
  ExitCode,
  Failure,
  interruption,
  messageOf,
  refusal
} from "./chunk-7HU5PCCV.js";
import {
  isError
} from "./chunk-QXHRTRRL.js";

// src/core/report/report.ts
import { isDeepStrictEqual } from "node:util";
async function reporting(options, result, work) {
  const findings = [];
  const runtime = createRuntime({
    ...options,
    onEvent(event) {
      if (event.type === "finding") {
        if (findings.some((finding) => isDeepStrictEqual(finding, event.finding))) return;
        findings.push(event.finding);
      }
      options.onEvent?.(event);
    }
  });
  let exitCode = ExitCode.done;
  try {
    await work(runtime, result);
  } catch (thrown) {
    const failure = asFailure(runtime.signal.aborted ? abortReason(runtime.signal) : thrown);
    announce(runtime, failure.findings);
    exitCode = failure.exitCode;
  }
  return { ok: exitCode === ExitCode.done, exitCode, ...result, findings };
}
function announce(runtime, findings) {
  for (const finding of findings) runtime.emit({ type: "finding", finding });
}
function enforce(runtime, findings, exitCode) {
  announce(
    runtime,
    findings.filter((finding) => !isError(finding))
  );
  const errors = findings.filter(isError);
  if (errors.length > 0) throw new Failure(exitCode, errors);
}
function asFailure(thrown) {
  if (thrown instanceof Failure) return thrown;
  return new Failure(ExitCode.failed, {
    code: "internal-error",
    message: `Unexpected error: ${messageOf(thrown)}`,
    fix: "This is a bug in multiarch-build. Please report it with this output.",
    output: thrown instanceof Error ? thrown.stack : void 0
  });
}
function abortReason(signal) {
  return signal.reason instanceof Failure ? signal.reason : interruption();
}

// src/core/docker/context.ts
import { createHash } from "node:crypto";
import { join } from "node:path";
var DEFAULT_ADDRESS = process.platform === "win32" ? "npipe:////./pipe/docker_engine" : "unix:///var/run/docker.sock";
async function resolveEndpoint(runtime, { endpoint }, reportedContext) {
  if (endpoint?.includes("://")) return { address: endpoint, context: "default" };
  const context = endpoint ?? (reportedContext || await currentContext(runtime));
  if (context === "default") return { address: runtime.env.DOCKER_HOST || DEFAULT_ADDRESS, context };
  const id = createHash("sha256").update(context).digest("hex");
  const meta = await readConfig(
    runtime,
    `contexts/meta/${id}/meta.json`
  );
  return { address: meta?.Endpoints?.docker?.Host ?? `context ${context}`, context };
}
async function currentContext(runtime) {
  if (runtime.env.DOCKER_HOST) return "default";
  const configured = await readConfig(runtime, "config.json");
  return runtime.env.DOCKER_CONTEXT || configured?.currentContext || "default";
}
async function readConfig(runtime, name) {
  try {
    return JSON.parse(await readTextIfPresent(join(dockerConfigDirectory(runtime), name)) ?? "{}");
  } catch {
    return void 0;
  }
}

// src/core/docker/head-start.ts
var INFO_ARGUMENTS = ["info", "--format", "{{json .}}"];
var pending;
function takeEarlyAnswer({ env }) {
  if (env !== process.env) return void 0;
  const answer = pending?.answer;
  pending = void 0;
  return answer;
}

// src/core/docker/unreachable.ts
function explainUnreachable(engine, address, attempt) {
  const { said } = attempt;
  const output = said || void 0;
  if (attempt.spawnError) return clientMissing(engine, attempt.spawnError);
  if (engine === "podman") {
    return {
      code: "podman-unreachable",
      message: "Podman is installed, but `podman info` failed.",
      fix: "On macOS and Windows, run `podman machine start`. Elsewhere, mend what Podman reports.",
      output
    };
  }
  if (/context .*(not found|does not exist)/i.test(said)) {
    return {
      code: "docker-context-missing",
      message: "The Docker context that was chosen does not exist.",
      fix: "Pick one from `docker context ls`, or unset DOCKER_CONTEXT and run `docker context use default`.",
      output
    };
  }
  if (/^(unix|npipe):/.test(address) && /permission denied|access is denied/i.test(said)) {
    return {
      code: "docker-permission-denied",
      message: `Permission denied: this user may not use the Docker daemon's socket at ${address}.`,
      fix: address.startsWith("npipe:") ? "Add this user to the docker-users group, then sign in again." : "Run `sudo usermod -aG docker $USER` and log in again, or run this command with sudo."
    };
  }
  const saysOnlyThat = /^Cannot connect to the Docker daemon at \S+ Is the docker daemon running\?$/.test(said);
  return {
    code: "docker-daemon-down",
    message: attempt.timedOut ? `The Docker daemon at ${address} did not answer within a minute.` : `Cannot reach the Docker daemon at ${address}: it is not running, or not listening there.`,
    fix: howToReach(address),
    output: saysOnlyThat ? void 0 : output
  };
}
function clientMissing(engine, spawnError) {
  const site = engine === "docker" ? "https://docs.docker.com/get-docker/" : "https://podman.io/docs/installation";
  return {
    code: "docker-missing",
    message: spawnError === "ENOENT" ? `The ${engine} command was not found on PATH.` : `The ${engine} command was not found on PATH, or cannot be started (${spawnError}).`,
    fix: `Install it (${site}), or add its folder to PATH.`
  };
}
function howToReach(address) {
  if (address.startsWith("ssh:")) return `Check that \`ssh ${address} docker version\` works without a prompt.`;
  if (address.startsWith("tcp:")) {
    return "Start the daemon there, or correct DOCKER_HOST, DOCKER_TLS_VERIFY and DOCKER_CERT_PATH.";
  }
  const start = address.includes("colima") ? "Run `colima start`" : process.platform !== "linux" || address.includes("desktop") ? "Start Docker Desktop" : `Start it with \`${address.includes("/run/user/") ? "systemctl --user" : "sudo systemctl"} start docker\``;
  return `${start}, or point DOCKER_HOST or \`docker context use\` at a daemon that runs.`;
}

// src/core/docker/daemon.ts
var PATIENCE_MILLISECONDS = 6e4;
async function inspectDaemon(runtime, docker) {
  const result = await askDaemon(runtime, docker);
  const info = parseInfo(result.stdout);
  if (info && "host" in info) return describePodman(info);
  const endpoint = await resolveEndpoint(runtime, docker, info?.ClientInfo?.Context);
  if (info?.ServerVersion) return { ...describeDocker(info), ...endpoint };
  const said = info?.ServerErrors?.join("\n") || result.stderr.trim() || result.stdout.trim();
  throw refusal(explainUnreachable(docker.engine, endpoint.address, { ...result, said }));
}
async function askDaemon(runtime, docker) {
  const stdout = docker.engine === "docker" && !docker.endpoint ? await takeEarlyAnswer(runtime) : void 0;
  if (stdout && /"ServerVersion":"[^"]/.test(stdout)) return { ok: true, timedOut: false, stdout, stderr: "" };
  return docker.run(INFO_ARGUMENTS, { timeoutMilliseconds: PATIENCE_MILLISECONDS });
}
function parseInfo(text) {
  try {
    return JSON.parse(text.slice(text.search(/^\{/m)));
  } catch {
    return void 0;
  }
}
function describeDocker(info) {
  const { RegistryConfig: registries, ClientInfo: client } = info;
  const buildx = client?.Plugins?.find((plugin) => plugin.Name === "buildx");
  const hasOption = (name) => info.SecurityOptions?.includes(`name=${name}`) ?? false;
  return {
    // Podman's Docker socket gives Podman's own version, and Docker's went from 1.13 straight to 17.03.
    engine: /^([2-9]|1[0-6])\./.test(info.ServerVersion ?? "") ? "podman" : "docker",
    id: info.ID ?? "",
    hostname: info.Name ?? "",
    version: info.ServerVersion ?? "",
    buildxVersion: buildx?.Err ? void 0 : buildx?.Version?.replace(/^v/, ""),
    buildxPath: buildx?.Err ? void 0 : buildx?.Path,
    buildxError: buildx?.Err ? typeof buildx.Err === "string" ? buildx.Err : JSON.stringify(buildx.Err) : void 0,
    clientVersion: client?.Version,
    kernel: info.KernelVersion ?? "",
    system: info.OperatingSystem ?? "",
    platform: platformOfMachine(info.OSType, info.Architecture),
    rootless: hasOption("rootless"),
    remapsUsers: hasOption("userns"),
    dataDirectory: info.DockerRootDir ?? "",
    imageStore: info.DriverStatus?.flat().includes("io.containerd.snapshotter.v1") ? "containerd" : "classic",
    mirrors: registries?.Mirrors ?? [],
    insecureRegistries: Object.entries(registries?.IndexConfigs ?? {}).filter(([host, { Secure }]) => Secure === false && host !== "docker.io").map(([host]) => host),
    insecureCidrs: registries?.InsecureRegistryCIDRs ?? [],
    proxy: {
      http: info.HttpProxy || void 0,
      https: info.HttpsProxy || void 0,
      noProxy: info.NoProxy || void 0
    }
  };
}
function describePodman({ host, store, version }) {
  return {
    ...describeDocker({}),
    engine: "podman",
    address: host.serviceIsRemote ? `remote:${host.remoteSocket?.path ?? host.hostname}` : "",
    context: "default",
    hostname: host.hostname,
    version: version?.Version ?? "",
    kernel: host.kernel,
    system: host.distribution?.distribution ?? "",
    platform: platformOfMachine(host.os, host.arch),
    rootless: host.security?.rootless ?? false,
    dataDirectory: store?.graphRoot ?? ""
  };
}
function platformOfMachine(os = "linux", machine = "") {
  return normalizePlatform({ os, architecture: machine === "armv8l" ? "arm" : machine });
}

// src/core/platform/compatibility.ts
function compatiblePlatforms({ os, architecture, variant }) {
  const [major = 0, minor = 0] = (variant?.slice(1).split(".") ?? []).map(Number);
  const levels = (name, variants) => variants.map((level) => ({ os, architecture: name, ...level && { variant: level } }));
  const arm = (from) => levels("arm", countDown(from, 5, "v"));
  if (architecture === "amd64") return [...levels("amd64", [...countDown(major, 2, "v"), ""]), ...levels("386", [""])];
  if (architecture === "arm" && major >= 5) return arm(major);
  if (architecture === "arm64") {
    const v9 = major === 9 ? [...countDown(minor, 1, "v9."), "v9"] : [];
    const v8 = countDown(major === 9 ? Math.min(minor + 5, 9) : minor, 1, "v8.");
    return [...levels("arm64", [...v9, ...v8, ""]), ...arm(8)];
  }
  return levels(architecture, [variant ?? ""]);
}
function countDown(from, to, prefix) {
  const length = Math.max(0, Math.min(from, 9) - to + 1);
  return Array.from({ length }, (_, index) => `${prefix}${to + length - 1 - index}`);
}

export {
  reporting,
  announce,
  enforce,
  asFailure,
  inspectDaemon,
  compatiblePlatforms
};
