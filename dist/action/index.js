import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  UNKNOWN,
  addToLayout,
  blobPath,
  createLimiter,
  descriptorOf,
  expandValue,
  expandWord,
  fitsPattern,
  joinArchives,
  joinImages,
  loadArchive,
  replaceFile,
  writeIndex
} from "./chunk-4KZVON5C.js";
import {
  BUILDX_FEATURES,
  CONTAINER_DRIVER,
  DEFAULT_BUILDKIT_IMAGE,
  DEFAULT_NAMES,
  DOCKER_HUB,
  FLOORS,
  NATIVE_IMAGES,
  TooLarge,
  Unreadable,
  acquireBuilder,
  annotate,
  announce,
  apiHostOf,
  asFailure,
  atDigest,
  atLine,
  builderCommands,
  buildxDirectory,
  cacheOptions,
  cachesOf,
  checkBuildx,
  checkDocker,
  checkGithubCache,
  checkLimit,
  checkVersions,
  chooseBuilder,
  commandsOf,
  commandsOfScript,
  containerName,
  createBackoff,
  createLog,
  decoded,
  dockerConfigDirectory,
  enforce,
  expand,
  findRecordedStep,
  formatAttributes,
  formatReference,
  getInput,
  hideCredentials,
  hostnameOf,
  imageHasProgram,
  inspectContainer,
  inspectDaemon,
  isArchive,
  isInsecure,
  isLoopback,
  isOlder,
  isRun,
  isSwitchedOn,
  isTransient,
  isTransientStatus,
  lagPatience,
  leaveForCleanUp,
  lineage,
  lineageSteps,
  loadRegistrySettings,
  locateStep,
  locationIn,
  logOutcome,
  lowerCaseRepository,
  networkFaultOf,
  nodeFor,
  operandsOf,
  optionValue,
  parse,
  parse2,
  parseAttributes,
  parsePlatforms,
  parseReference,
  parseStepName,
  parseStringArray,
  plainHost,
  platformOfStep,
  platformsOf,
  proxyFor,
  pullBuilderImage,
  readDockerfile,
  redactor,
  reporting,
  repositoriesOf,
  repositoryName,
  require_parse,
  require_semver,
  retryPatience,
  runArguments,
  runContainer,
  runsSteps,
  scriptOf,
  setOutput,
  setSecret,
  splitAssignment,
  splitAssignments,
  splitFields,
  splitFields2,
  splitOnSpaces,
  stageAt,
  summary,
  supports,
  takeBuildxLock,
  takeFlags,
  tryParsePlatform,
  withImage
} from "./chunk-IQTJ5A4I.js";
import {
  allFinished,
  createDocker,
  createRuntime,
  execa,
  parseShell,
  plainWord,
  runProcess,
  say,
  stoppable,
  wordsOfTest
} from "./chunk-L7JHVJ75.js";
import "./chunk-TREOMOQ3.js";
import {
  TarReader,
  describeManifest,
  withFiles,
  withLocalImage
} from "./chunk-YSBMVCX6.js";
import {
  ByteReader,
  decompress
} from "./chunk-UJCMPSBJ.js";
import {
  ARCHITECTURES,
  DEFAULT_PLATFORMS,
  LARGEST_CONFIG,
  LARGEST_MANIFEST,
  MediaType,
  architectureOfElf,
  cacheDirectory,
  checked,
  digestOf,
  findArchitecture,
  formatCommand,
  formatPlatform,
  formatPlatforms,
  formatSeconds,
  formatSize,
  includesPlatform,
  isDigest,
  isImageConfig,
  isIndex,
  isObject,
  mediaTypeOf,
  parseIndex,
  parseManifest,
  parseObject,
  plainText,
  platformOf,
  platformSlug,
  readAtMost,
  samePlatform,
  shortDigest,
  temporaryDirectory,
  uniquePlatforms
} from "./chunk-2KFACRMI.js";
import {
  countOf,
  decodeText,
  listWords,
  readTextIfPresent
} from "./chunk-WMJ2ZRLF.js";
import {
  ExitCode,
  Failure,
  RegistryFailure,
  corruptContent,
  distinct,
  error,
  errorCode,
  invalidImage,
  isError,
  isRefusal,
  limitExceeded,
  messageOf,
  notice,
  refusal,
  strictly,
  usageFailure,
  warning
} from "./chunk-ILYHT4YO.js";
import {
  __callDispose,
  __commonJS,
  __toESM,
  __using
} from "./chunk-FOHIRFMR.js";

// node_modules/semver/functions/compare.js
var require_compare = __commonJS({
  "node_modules/semver/functions/compare.js"(exports, module) {
    "use strict";
    var SemVer = require_semver();
    var compare3 = (a, b, loose) => new SemVer(a, loose).compare(new SemVer(b, loose));
    module.exports = compare3;
  }
});

// src/action/main.ts
import { mkdtemp } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join as join28 } from "node:path";

// src/process/heap.ts
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
var WATCH_MILLISECONDS = 20;
var YOUNG_SPENT_BYTES = 8 * 2 ** 20;
var MOST_SPENT_BYTES = 40 * 2 ** 20;
function keepHeapSmall() {
  let collectGarbage;
  let live;
  setInterval(() => {
    const used = usedBytes();
    live = Math.min(live ?? used, used);
    if (used - live < YOUNG_SPENT_BYTES) return;
    collectGarbage ??= takeOverHeap();
    if (used - live < Math.max(MOST_SPENT_BYTES, live / 2)) return collectGarbage({ type: "minor" });
    collectGarbage();
    live = usedBytes();
  }, WATCH_MILLISECONDS).unref();
}
function usedBytes() {
  const { used_heap_size: objects, external_memory: buffers } = getHeapStatistics();
  return objects + buffers;
}
function takeOverHeap() {
  setFlagsFromString("--semi-space-growth-factor=1");
  setFlagsFromString("--heap-growing-percent=500");
  setFlagsFromString("--no-parallel-scavenge");
  setFlagsFromString("--expose-gc");
  return runInNewContext("gc");
}

// src/process/output.ts
function writeWithoutQueueing(stream) {
  stream._handle?.setBlocking?.(true);
}

// src/action/inputs/bake.ts
import { existsSync as existsSync3 } from "node:fs";
import { relative as relative2, resolve as resolve3, sep as sep2 } from "node:path";

// src/action/workflow-run.ts
import { readFile } from "node:fs/promises";
async function readWorkflowRun(env) {
  const event = await readEvent(env.GITHUB_EVENT_PATH);
  const server = env.GITHUB_SERVER_URL || "https://github.com";
  const repository = `${server}/${env.GITHUB_REPOSITORY}`;
  const wantsHead = isOn(env.DOCKER_DEFAULT_GIT_CONTEXT_PR_HEAD_REF) && env.GITHUB_REF?.startsWith("refs/pull/");
  const commit = wantsHead && event.pull_request?.head?.sha || env.GITHUB_SHA || env.GITHUB_REF;
  return {
    gitContext: `${repository}.git#${commit}`,
    serverHost: new URL(server).host,
    url: `${repository}/actions/runs/${env.GITHUB_RUN_ID}/attempts/${env.GITHUB_RUN_ATTEMPT ?? 1}`,
    isPrivate: event.repository?.private ?? false
  };
}
function isOn(value = "") {
  return /^(1|t|true)$/i.test(value);
}
function isOff(value = "") {
  return /^(0|f|false)$/i.test(value);
}
async function readEvent(path) {
  return JSON.parse(path && await readFile(path, "utf8").catch(() => "") || "{}");
}

// src/action/inputs/attestations.ts
function readAttestations(step, request) {
  const { inputs, run } = step;
  const listed = inputs.list("attests", "attributes").map((text) => parseAttestation("attests", text));
  const named = ["provenance", "sbom"].flatMap((type) => {
    const text = inputs.text(type);
    return text ? [{ type, ...parseAttestation(type, text) }] : [];
  });
  const given = [...named, ...listed.filter((entry) => !named.some(({ type }) => type === entry.type))];
  const all = given.some(isProvenance) ? given : [...defaultProvenance(step, request), ...given];
  return all.map((entry) => isProvenance(entry) && !isOn(entry.disabled) ? withBuilderId(entry, run.url) : entry).map(formatAttributes);
}
function readBakeAttestations(step) {
  const provenance = readAttestations(step, {}).find((each) => each.startsWith("type=provenance"));
  const field2 = step.inputs.text("provenance") ? "provenance" : "defaultProvenance";
  return { [field2]: provenance, sbom: step.inputs.text("sbom") };
}
function parseAttestation(input, text) {
  const spelt = text.replace(
    /(?<=^|,)\w+(?=,|$)/g,
    (word) => isOn(word) || isOff(word) ? `disabled=${isOff(word)}` : word
  );
  return parseAttributes(`the input "${input}"`, spelt);
}
function defaultProvenance({ run, runtime }, request) {
  if (isOn(runtime.env.BUILDX_NO_DEFAULT_ATTESTATIONS) || usesImageStore(request)) return [];
  return [{ type: "provenance", ...run.isPrivate ? { mode: "min", "inline-only": "true" } : { mode: "max" } }];
}
function usesImageStore({ load, outputs = [] }) {
  return load || outputs.some((output) => /(^|,)\s*"?type=docker"?\s*(,|$)/.test(output));
}
function isProvenance({ type }) {
  return type === "provenance";
}
function withBuilderId(provenance, runUrl) {
  return { ...provenance, "builder-id": provenance["builder-id"] ?? runUrl };
}

// src/action/inputs/context.ts
import { existsSync } from "node:fs";
import { basename, isAbsolute, posix, relative, resolve, sep } from "node:path";
function readContext(inputs, run) {
  return expandContext(inputs.text("context") ?? run.gitContext, run);
}
function expandContext(text, { gitContext }) {
  return text.replace(/\{{2,3}\s*(\w+)\s*\}{2,3}/g, (_, name) => name === "defaultContext" ? gitContext : "");
}
function locateDockerfile(inputs, run, workspace, named) {
  const context = readContext(inputs, run);
  const file = inputs.text("file");
  if (context.startsWith(run.gitContext) && !isAbsolute(file ?? "")) {
    return posix.join(".", context.slice(run.gitContext.length + 1), file ?? "Dockerfile");
  }
  if (!existsSync(resolve(workspace, context)) && !isAbsolute(file ?? "")) return void 0;
  const local = file ? resolve(workspace, file) : resolve(workspace, context, basename(named));
  const path = relative(workspace, local).replaceAll(sep, "/");
  return path.startsWith("../") || isAbsolute(path) ? void 0 : path;
}

// src/action/inputs/list.ts
var RULES = {
  /** Commas and line ends both separate. */
  csv: (text) => tidy(records(text.trim()).flatMap((fields) => fields.length > 1 ? fields : fields.join().split(","))),
  /** One item a line. Quotes round a whole item let it span lines. */
  lines: (text) => tidy(entries(text.trim())),
  /** The same, but quotes inside an item stay: buildx reads it as CSV again. */
  attributes: (text) => tidy(records(text.trim(), { delimiter: "\0" }).flat()),
  /** Quotes mean nothing. */
  raw: (text) => tidy(text.split(/[\r\n]+/)),
  /** Like `lines`, but spaces belong to the value. */
  secrets: (text) => entries(text).filter((entry) => entry.trim())
};
function parseList(text, rule) {
  return RULES[rule](text);
}
function splitPair(item) {
  const equals = item.indexOf("=");
  return [item.slice(0, Math.max(equals, 0)), item.slice(equals + 1)];
}
function entries(text) {
  return records(text.replace(/^[^"=\r\n]+=[[{].*$/gm, protectJson)).map((fields) => fields.join());
}
function records(text, options) {
  return parse(text, {
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    record_delimiter: ["\r\n", "\n", "\r"],
    ...options
  });
}
function protectJson(line) {
  const hasLoneQuote = line.replaceAll('""', "").includes('"');
  return hasLoneQuote && isJson(splitPair(line)[1]) ? `"${line.replaceAll('"', '""')}"` : line;
}
function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
function tidy(items) {
  return items.map((item) => item.trim()).filter(Boolean);
}

// src/action/inputs/inputs.ts
function createInputs(raw) {
  const text = (name) => raw(name).trim() || void 0;
  const choice = (name, choices) => {
    const value = text(name);
    const chosen = choices.find((candidate) => candidate === value?.toLowerCase());
    if (value && !chosen) throw invalidInput(name, `is "${value}"`, `Set it to ${listWords(choices, "or")}.`);
    return chosen;
  };
  return {
    raw,
    text,
    choice,
    required(name, purpose) {
      const value = text(name);
      if (value === void 0) throw invalidInput(name, "is empty", `Set it to ${purpose}.`);
      return value;
    },
    flag: (name) => text(name) ? choice(name, ["true", "false"]) === "true" : void 0,
    list(name, rule) {
      try {
        return parseList(raw(name), rule);
      } catch {
        const fix = 'Put quotes round a whole item, and double each quote inside it: `"KEY=say ""hi"""`.';
        throw invalidInput(name, "has a quote that is never closed", fix);
      }
    }
  };
}
function invalidInput(name, what, fix) {
  return usageFailure({ code: "input-invalid", message: `The input "${name}" ${what}.`, fix });
}

// src/action/inputs/request.ts
import { writeFile } from "node:fs/promises";
import { join } from "node:path";

// src/core/formats/duration.ts
var SECONDS = { h: 3600, m: 60, s: 1, ms: 1e-3 };
function parseDuration(text) {
  const spelled = /^[\d.]+$/.test(text) ? `${text}s` : text;
  const parts = [...spelled.matchAll(/(\d+(?:\.\d+)?)(ms|h|m|s)/gy)];
  const seconds = parts.reduce(
    (total, [, count, unit]) => total + Number(count) * SECONDS[unit],
    0
  );
  return parts.map(([part]) => part).join("") === spelled && seconds > 0 ? seconds : void 0;
}

// src/action/inputs/secrets.ts
import { existsSync as existsSync2 } from "node:fs";
import { resolve as resolve2 } from "node:path";
function textsToMask(inputs, env) {
  const entriesOf2 = (name, rule) => {
    try {
      return inputs.list(name, rule);
    } catch {
      return parseList(inputs.raw(name), "raw");
    }
  };
  const texts = [
    inputs.raw("github-token"),
    ...entriesOf2("secrets", "secrets").map((entry) => parseEntry(entry)?.[1] ?? entry),
    ...entriesOf2("secret-envs", "csv").map((entry) => env[splitPair(entry)[1]] ?? "")
  ];
  return [...new Set(texts.flatMap((text) => parseList(text, "raw")))];
}
function readSecrets(step, context) {
  const given = [...fromVariables(step), ...fromValues(step), ...fromFiles(step)];
  const secrets = { specifications: [], env: {} };
  for (const [index, { id, ...source }] of [...given, ...gitToken(step, context, given)].entries()) {
    const variable = `MULTIARCH_BUILD_SECRET_${index + 1}`;
    if ("value" in source) secrets.env[variable] = source.value;
    secrets.specifications.push(formatAttributes({ id, ..."value" in source ? { env: variable } : source }));
  }
  return secrets;
}
function fromValues(step) {
  return readEntries(step, "secrets", "secrets").map(({ id, value }) => ({ id, value }));
}
function fromVariables(step) {
  return readEntries(step, "secret-envs", "csv").map(({ id, value, place: place2 }) => {
    if (step.runtime.env[value] !== void 0) return { id, env: value };
    warn(step, `${place2} names a variable that is not set, so the secret is empty.`, "Set it under `env:`.");
    return { id, value: "" };
  });
}
function fromFiles(step) {
  return readEntries(step, "secret-files", "lines").flatMap(({ id, value, place: place2 }) => {
    if (existsSync2(resolve2(step.runtime.cwd, value))) return [{ id, src: value }];
    warn(step, `${place2} names a file that does not exist, so it is left out.`, "Paths start at the workspace.");
    return [];
  });
}
function gitToken({ inputs, run }, context, given) {
  const id = `GIT_AUTH_TOKEN.${run.serverHost}`;
  const value = inputs.text("github-token");
  const isOverridden = given.some((secret) => secret.id === "GIT_AUTH_TOKEN" || secret.id === id);
  return value && context.startsWith(run.gitContext) && !isOverridden ? [{ id, value }] : [];
}
function readEntries(step, name, rule) {
  return step.inputs.list(name, rule).flatMap((entry, index) => {
    const place2 = `Entry ${index + 1} of "${name}"`;
    const pair = parseEntry(entry);
    if (pair) return [{ id: pair[0], value: pair[1], place: place2 }];
    const fix = "Write ID=VALUE, and put quotes round the whole entry if the value has several lines.";
    warn(step, `${place2} is empty or not of the form ID=VALUE, so it is left out.`, fix);
    return [];
  });
}
function parseEntry(entry) {
  const [id, value] = splitPair(entry);
  return /^[\p{L}\p{N}_.:@/-]+$/u.test(id) && value !== "" && !/^=\s*$/.test(value) ? [id, value] : void 0;
}
function warn({ runtime }, message, fix) {
  announce(runtime, [warning({ code: "secret-entry-unusable", message, fix })]);
}

// src/action/inputs/request.ts
async function readBuildRequest(step) {
  const { inputs, run } = step;
  const context = readContext(inputs, run);
  const { specifications, env } = readSecrets(step, context);
  const request = {
    ...readBuildxOptions(step),
    ...await readBuilderOptions(step),
    ...readHostOptions(inputs),
    ...readCheckOptions(inputs),
    ...readRelease(inputs),
    context,
    file: inputs.text("file"),
    platforms: readPlatforms(step) ?? "native",
    tags: inputs.list("tags", "csv"),
    push: inputs.flag("push"),
    load: inputs.flag("load"),
    outputs: inputs.list("outputs", "raw"),
    secrets: specifications,
    call: inputs.text("call"),
    accelerate: inputs.flag("accelerate"),
    dryRun: inputs.flag("dry-run"),
    timeoutSeconds: readTimeout(inputs)
  };
  return { request: { ...request, attests: readAttestations(step, request) }, env };
}
function readPlatforms({ inputs, runtime }) {
  const names = inputs.list("platforms", "csv");
  if (names.join().toLowerCase() === "all") return "all";
  if (names.length > 0) return names;
  const { DOCKER_DEFAULT_PLATFORM: usual } = runtime.env;
  return usual ? [usual] : void 0;
}
function readRelease(inputs) {
  return { release: inputs.list("release", "csv"), sign: inputs.text("sign") };
}
function readHostOptions(inputs) {
  return { binfmt: inputs.choice("binfmt", ["auto", "never", "reset"]), binfmtImage: inputs.text("binfmt-image") };
}
function readCheckOptions(inputs) {
  return {
    verify: inputs.choice("verify", ["files", "manifest"]),
    allowForeign: inputs.list("allow-foreign", "raw"),
    strict: inputs.flag("strict"),
    smoke: inputs.text("smoke")
  };
}
function readBuildxOptions({ inputs, run }) {
  return {
    addHosts: inputs.list("add-hosts", "csv"),
    allow: inputs.list("allow", "csv"),
    annotations: inputs.list("annotations", "lines"),
    buildArgs: inputs.list("build-args", "lines"),
    buildContexts: inputs.list("build-contexts", "lines").map((item) => expandContext(item, run)),
    cacheFrom: inputs.list("cache-from", "attributes"),
    cacheTo: inputs.list("cache-to", "attributes"),
    cgroupParent: inputs.text("cgroup-parent"),
    labels: inputs.list("labels", "lines"),
    network: inputs.text("network"),
    noCache: inputs.flag("no-cache"),
    noCacheFilters: inputs.list("no-cache-filters", "csv"),
    pull: inputs.flag("pull"),
    shmSize: inputs.text("shm-size"),
    ssh: inputs.list("ssh", "csv"),
    target: inputs.text("target"),
    ulimits: inputs.list("ulimit", "lines")
  };
}
async function readBuilderOptions(step) {
  const { inputs } = step;
  return {
    builder: inputs.text("builder"),
    driver: inputs.text("driver"),
    driverOpts: inputs.list("driver-opts", "raw"),
    endpoint: inputs.text("endpoint"),
    buildkitdConfig: inputs.text("buildkitd-config") ?? await writeInlineConfig(step),
    buildkitdFlags: inputs.text("buildkitd-flags"),
    nodes: inputs.list("nodes", "raw")
  };
}
async function writeInlineConfig({ inputs, scratch }) {
  const config = inputs.text("buildkitd-config-inline");
  if (config === void 0) return void 0;
  const path = join(scratch, "buildkitd.toml");
  await writeFile(path, `${config}
`);
  return path;
}
function readTimeout(inputs) {
  const text = inputs.text("timeout");
  const seconds = text === void 0 ? void 0 : parseDuration(text);
  if (text && seconds === void 0) throw invalidInput("timeout", `is "${text}"`, "Write it like 90s, 20m or 1h30m.");
  return seconds;
}

// src/action/inputs/bake.ts
var REMOTE = /^([a-z]+:\/\/|github\.com\/|[\w.-]+@[\w.-]+:)/i;
async function readBakeRequest(step) {
  const { inputs, run, runtime } = step;
  rejectBuildInputs(inputs);
  const { source, cwd } = readSource(inputs, run, runtime.cwd);
  const builder = await readBuilderOptions(step);
  const request = {
    ...builder,
    ...readHostOptions(inputs),
    ...readCheckOptions(inputs),
    ...readRelease(inputs),
    ...readBakeAttestations(step),
    buildkitdConfig: builder.buildkitdConfig && resolve3(runtime.cwd, builder.buildkitdConfig),
    source,
    files: inputs.list("files", "csv"),
    targets: inputs.list("targets", "csv"),
    set: inputs.list("set", "attributes"),
    vars: inputs.list("vars", "lines"),
    // As in Docker's Action: all that is on a runner belongs to the job.
    allow: [...inputs.list("allow", "csv"), "fs=*"],
    platforms: inputs.list("platforms", "csv"),
    push: inputs.flag("push") || void 0,
    load: inputs.flag("load") || void 0,
    noCache: inputs.flag("no-cache") || void 0,
    pull: inputs.flag("pull") || void 0,
    call: inputs.text("call"),
    accelerate: inputs.flag("accelerate"),
    dryRun: inputs.flag("dry-run"),
    timeoutSeconds: readTimeout(inputs)
  };
  const isOwnServer = source !== void 0 && URL.canParse(source) && new URL(source).host === run.serverHost;
  const token = runtime.env.BUILDX_BAKE_GIT_AUTH_TOKEN ?? (isOwnServer ? inputs.text("github-token") : void 0);
  return { request, cwd, env: { BUILDX_BAKE_GIT_AUTH_TOKEN: token } };
}
function locateBakedFile(inputs, run, workspace, named) {
  const { source, cwd } = readSource(inputs, run, workspace);
  const path = relative2(workspace, resolve3(cwd, named)).replaceAll(sep2, "/");
  return !source && !path.startsWith("../") && existsSync3(resolve3(workspace, path)) ? path : void 0;
}
function readSource(inputs, run, workspace) {
  const source = expandContext(inputs.text("source") ?? run.gitContext, run);
  const cwd = resolve3(workspace, inputs.text("workdir") ?? ".");
  return REMOTE.test(source) ? { source, cwd } : { cwd: resolve3(cwd, source) };
}
function rejectBuildInputs(inputs) {
  const names = `add-hosts annotations attests build-args build-contexts cache-from cache-to context file labels network
    no-cache-filters outputs secret-envs secret-files secrets shm-size ssh tags target ulimit`.split(/\s+/);
  const given = names.find(inputs.text);
  if (!given) return;
  throw invalidInput(given, "does not apply to `mode: bake`", "Use the bake file, or `source`, `files` or `set`.");
}

// src/action/modes.ts
import { randomUUID as randomUUID3 } from "node:crypto";
import { dirname as dirname6, join as join27, resolve as resolve17 } from "node:path";

// src/core/steps/each-target.ts
var TARGETS_AT_ONCE = 6;
async function forEachTarget(runtime, items, work) {
  const failures = [];
  const limit = createLimiter(TARGETS_AT_ONCE);
  const results = items.map((item, index) => {
    const named = (finding) => nameTarget(item.target, finding);
    const emit = (event) => runtime.emit(nameEvent(item.target, event));
    return limit(async () => work({ ...runtime, emit }, item, index)).catch((thrown) => {
      const { exitCode, findings } = asFailure(thrown);
      failures[index] = new Failure(exitCode, findings.map(named), { cause: thrown });
      throw thrown;
    });
  });
  await Promise.allSettled(results);
  const [first] = failures.flat();
  if (!first || items.length === 1 && items[0]?.target.name === void 0) return Promise.all(results);
  throw new Failure(
    first.exitCode,
    failures.flatMap(({ findings }) => findings),
    { cause: first.cause }
  );
}
function nameTarget({ name }, finding) {
  return name === void 0 ? finding : { ...finding, target: name };
}
function nameEvent(target, event) {
  if (event.type === "finding") return { ...event, finding: nameTarget(target, event.finding) };
  return event.type === "status" && target.name ? { ...event, message: `${target.name}: ${event.message}` } : event;
}

// src/core/steps/buildx/assemble.ts
import { join as join2 } from "node:path";

// src/core/clients/registry/pushed-image.ts
var WRITTEN = { written: true };
async function describePushed(registry, reference, copy, { unconfirmed: unconfirmed2 = false } = {}) {
  const manifest = async ({ digest }) => {
    const pinned = atDigest(reference, digest);
    const local = await readManifest(copy.open, digest);
    if (local) return unconfirmed2 ? local : registry.resolve(pinned, WRITTEN).then(() => local, orIfRefused(local));
    return registry.getManifest(pinned, WRITTEN).catch(async (thrown) => {
      const recovered = isRefusal(thrown) && copy.recover && await readManifest(copy.recover, digest);
      if (!recovered) throw thrown;
      return recovered;
    });
  };
  const confirm = (blob) => registry.confirmBlob(reference, blob, WRITTEN).catch(orIfRefused(void 0));
  async function* read2(blob, confirmed) {
    const local = await copy.open(blob.digest) ?? await openInBase(registry, copy.bases ?? [], blob);
    yield* local ? checked(local, blob) : registry.getBlob(reference, blob, WRITTEN);
    if (local) await confirmed;
  }
  const store = {
    manifest,
    confirm,
    blob(blob) {
      const confirmed = unconfirmed2 ? void 0 : confirm(blob);
      confirmed?.catch(() => {
      });
      return read2(blob, confirmed);
    }
  };
  return describeManifest(store, await manifest({ digest: reference.digest }), copy.label);
}
function withManifests(manifests, copy) {
  return {
    ...copy,
    async open(digest) {
      const found = manifests.find((manifest) => manifest.digest === digest);
      return found ? [found.bytes] : copy.open?.(digest);
    }
  };
}
async function openInBase(registry, bases, blob) {
  for (const base of bases) {
    const hasIt = await registry.confirmBlob(base, blob, { mirrors: true, once: true }).then(
      () => true,
      () => false
    );
    if (hasIt) return registry.getBlob(base, blob, { mirrors: true });
  }
  return void 0;
}
async function readManifest(open2, digest) {
  const content = await open2(digest);
  if (!content) return void 0;
  const name = `The local copy of manifest ${shortDigest(digest)}`;
  const bytes = await readAtMost(content, LARGEST_MANIFEST, name);
  if (digestOf(bytes, digest) !== digest) throw corruptContent(`${name} does not match its digest.`);
  return { digest, mediaType: mediaTypeOf(bytes, name), bytes };
}
function orIfRefused(value) {
  return (thrown) => {
    if (isRefusal(thrown)) return value;
    throw thrown;
  };
}

// src/core/formats/oci/annotations.ts
var LEVEL = /^(manifest|index|manifest-descriptor|index-descriptor)(?:\[(.+)\])?$/;
function parseAnnotations(texts = [], defaultLevel = "manifest") {
  return texts.flatMap((text) => {
    const [, levels = defaultLevel, key, value = ""] = /^(?:([^:=]*):)?([^=]+)=(.*)$/s.exec(text) ?? [];
    return levels.split(",").map((given) => {
      const [, level, platformName] = LEVEL.exec(given || defaultLevel) ?? [];
      const platform = platformName ? tryParsePlatform(platformName) : void 0;
      if (key && level && (platform || !platformName)) return { level, platform, key, value };
      throw usageFailure({
        code: "annotation-invalid",
        message: `The annotation "${text}" is not of the form [LEVEL:]KEY=VALUE.`,
        fix: "The levels are manifest, index, manifest-descriptor and index-descriptor."
      });
    });
  });
}
function formatAnnotation({ level, platform, key, value }) {
  return `${level}${platform ? `[${formatPlatform(platform)}]` : ""}:${key}=${value}`;
}
function isForIndex({ level }) {
  return level !== "manifest";
}

// src/core/steps/target.ts
function isImageFile({ type }) {
  return type === "oci" || type === "docker";
}

// src/core/clients/docker/builder-content.ts
import { PassThrough } from "node:stream";

// src/core/runtime/stream-process.ts
async function* streamProcess({ cwd, env, signal }, [program, ...args], input) {
  const child = execa(program, args, {
    ...{ cwd, env, extendEnv: false, cancelSignal: signal, buffer: false, reject: false, stderr: "ignore" },
    ...input ? { input } : { stdin: "ignore" }
  });
  try {
    yield* child.stdout;
    signal.throwIfAborted();
  } finally {
    child.kill();
  }
}

// src/core/clients/docker/builder-content.ts
var SMALL_BLOB = 4 * 2 ** 20;
var SIZE_LENGTH = 20;
var LOCATE = `locate() {
  for file in /var/lib/buildkit/*/content/blobs/"$1" ~/.local/share/buildkit/*/content/blobs/"$1"; do
    [ -f "$file" ] && return
  done
}`;
var SEND_ONE = `${LOCATE}; locate "$1" && exec cat "$file"`;
var SERVE_SMALL = `${LOCATE}
echo
while read -r blob; do
  size=-1
  locate "$blob" && set -- $(ls -ln "$file") && size=$5
  printf %${SIZE_LENGTH}d "$size"
  if [ "$size" -gt 0 ] && [ "$size" -le ${SMALL_BLOB} ]; then cat "$file" || exit; fi
done`;
function openBuilderContent(runtime, { docker, name }) {
  const questions = new PassThrough();
  const answers = new ByteReader(
    streamProcess(runtime, docker.command(["exec", "--interactive", name, "sh", "-c", SERVE_SMALL]), questions)
  );
  const inTurn = createLimiter(1);
  inTurn(() => answers.take(1)).catch(() => {
  });
  async function readAnswer(path) {
    const size = Number(await answers.take(SIZE_LENGTH));
    if (size > SMALL_BLOB)
      return streamProcess(runtime, docker.command(["exec", name, "sh", "-c", SEND_ONE, "sh", path]));
    return size >= 0 ? [await answers.take(size)] : void 0;
  }
  return (digest) => {
    const path = digest.replace(":", "/");
    questions.write(`${path}
`);
    return inTurn(() => readAnswer(path)).catch(() => void 0);
  };
}

// src/core/runtime/per-run.ts
function tablePerRun() {
  const tables = /* @__PURE__ */ new WeakMap();
  return ({ signal }) => {
    if (!tables.has(signal)) tables.set(signal, /* @__PURE__ */ new Map());
    return tables.get(signal);
  };
}

// src/core/steps/prepared-hosts.ts
function hostOf({ platforms }, target) {
  return platforms.find(({ platform }) => samePlatform(platform, target)) ?? platforms[0];
}
function emulates(hosts, target, code) {
  return !hostOf(hosts, target).native.some(({ architecture }) => architecture === code.architecture);
}
function buildsNatively(hosts, target) {
  return hostOf(hosts, target).native[0]?.os === target.os && !emulates(hosts, target, target);
}

// src/core/steps/buildx/step-names.ts
var PLATFORM_PREFIX = /^\[([a-z]\w*(?:\([^)]*\))?)\/([a-z\d][\w/.]*?)(?:->([\w/.]+))? /;
var NUMBERED = /^\[(?:[^\]]* )?\d+\/\d+\] /;
function platformsInName(name) {
  const [, os, architecture, target] = PLATFORM_PREFIX.exec(name) ?? [];
  const runsOn = os ? tryParsePlatform(`${os}/${architecture}`) : void 0;
  if (!runsOn) return void 0;
  const other = target && (tryParsePlatform(`${os}/${target}`) ?? tryParsePlatform(target) ?? tryParsePlatform(`${os}/${runsOn.architecture}/${target}`));
  return { runsOn, buildsFor: other || runsOn };
}
function platformServed(name, batch) {
  const platform = platformsInName(name)?.buildsFor ?? (batch.length === 1 && isInstruction(name) ? batch[0] : void 0);
  return platform && formatPlatform(platform);
}
function isInstruction(name) {
  return NUMBERED.test(name);
}
function emulatedPlatform({ name, platform }, plan, hosts) {
  const target = tryParsePlatform(platform ?? "");
  if (!target || !/^\[[^\]]*\] (ONBUILD )?RUN /.test(name)) return void 0;
  const code = platformsInName(name)?.runsOn ?? platformOfStep(plan, name, target) ?? target;
  return emulates(hosts, target, code) ? code : void 0;
}
function isExport({ name }) {
  return name.startsWith("exporting ");
}

// src/core/steps/buildx/local-copy.ts
var readers = tablePerRun();
async function openLocalCopy(runtime, docker, batches) {
  const archives = await Promise.all(
    batches.flatMap(({ archive }) => archive ? withFiles(runtime, archive, (files) => Promise.resolve(files)) : [])
  );
  const containers = [...new Map(batches.map(({ container }) => [container?.name, container])).values()].filter(
    (each) => each !== void 0
  );
  const places = [
    ...archives.map((files) => (digest) => files(blobPath(digest))),
    ...containers.map((container) => contentOf(runtime, container))
  ];
  return {
    open: (digest) => firstFound(places, (open2) => open2(digest)),
    bases: batches[0]?.plan.images,
    recover: (digest) => firstFound(batches, (batch) => readFromRecord(docker, batch, digest))
  };
}
function readingFromExport(runtime, batches) {
  const containers = batches.flatMap(({ plan, container }) => (plan.target.destinations.push && container) ?? []);
  return {
    ...runtime,
    emit(event) {
      if (event.type === "step" && isExport(event.step)) for (const each of containers) contentOf(runtime, each);
      runtime.emit(event);
    }
  };
}
function contentOf(runtime, container) {
  const reader = readers(runtime).get(container.name) ?? openBuilderContent(runtime, container);
  readers(runtime).set(container.name, reader);
  return reader;
}
async function readFromRecord(docker, { metadata }, digest) {
  const [builder, , build2] = String(metadata["buildx.build.ref"]).split("/");
  if (!builder || !build2) return void 0;
  const { stdout } = await docker.run([
    "buildx",
    "history",
    "inspect",
    "attachment",
    "--builder",
    builder,
    build2,
    digest
  ]);
  return digestOf(stdout, digest) === digest ? [Buffer.from(stdout)] : void 0;
}
async function firstFound(places, look2) {
  for (const place2 of places) {
    const found = await look2(place2);
    if (found) return found;
  }
  return void 0;
}

// src/core/steps/buildx/name-attestations.ts
import { buffer } from "node:stream/consumers";

// src/core/formats/oci/attestation-subjects.ts
var LARGEST_STATEMENT = 256 * 2 ** 20;
var UNTAGGED_SUBJECT = /^pkg:docker\/([^@]+)@latest(\?.*)?$/;
async function renameSubjects(image, tags) {
  const { store } = image;
  const manifests = [];
  const blobs = [];
  const replace = (descriptor, bytes) => {
    blobs.push(bytes);
    return { ...descriptor, digest: digestOf(bytes), size: bytes.length };
  };
  async function renameStatement(layer) {
    const name = "An attestation";
    const statement = parseObject(await readAtMost(store.blob(layer), LARGEST_STATEMENT, name), name);
    const subject = statement.subject.flatMap((each) => renameSubject(each, tags));
    return replace(layer, Buffer.from(JSON.stringify({ ...statement, subject })));
  }
  async function relist(config, layers, renamed) {
    if (!isImageConfig(config.mediaType)) return config;
    const listing = layers.reduce(
      (text, { digest }, index) => text.replaceAll(digest, renamed[index].digest),
      String(await readAtMost(store.blob(config), LARGEST_CONFIG, "An attestation's config"))
    );
    return replace(config, Buffer.from(listing));
  }
  async function renameEntry(entry) {
    if (!image.attestations.some(({ digest }) => digest === entry.digest)) return entry;
    const original = await store.manifest(entry);
    const { config, layers } = parseManifest(original);
    const renamed = await Promise.all(layers.map(renameStatement));
    const manifest = amended(original, { config: await relist(config, layers, renamed), layers: renamed });
    manifests.push(manifest);
    return { ...entry, digest: manifest.digest, size: manifest.bytes.length };
  }
  const entries2 = await Promise.all(parseIndex(image.top).manifests.map(renameEntry));
  return { top: amended(image.top, { manifests: entries2 }), manifests, blobs };
}
function renameSubject(subject, tags) {
  const [, name, qualifiers = ""] = UNTAGGED_SUBJECT.exec(subject.name ?? "") ?? [];
  const repository = name && repositoryName(parseReference(decodeURIComponent(name)));
  const own = tags.filter((tag) => repositoryName(tag) === repository);
  return own.length === 0 ? [subject] : own.map(({ tag }) => ({ ...subject, name: `pkg:docker/${name}@${tag}${qualifiers}` }));
}
function amended({ mediaType, bytes }, fields) {
  const changed = Buffer.from(JSON.stringify({ ...parseObject(bytes, "A manifest"), ...fields }, void 0, 2));
  return { mediaType, bytes: changed, digest: digestOf(changed) };
}

// src/core/steps/buildx/name-attestations.ts
async function nameAttestations(runtime, registry, batch, copy) {
  const { repositories = [], tags = [] } = batch.plan.target.destinations.push ?? {};
  const digest = batch.metadata["containerimage.digest"];
  if (!isDigest(digest) || tags.every(({ tag }) => tag === "latest")) return batch;
  try {
    const image = batch.archive ? await withLocalImage(runtime, { path: batch.archive }, (found) => Promise.resolve(found)) : await describePushed(registry, atDigest(repositories[0], digest), copy, { unconfirmed: true });
    if (image.attestations.length === 0) return batch;
    const renamed = batch.archive ? await readAttestations2(image) : await renameSubjects(image, tags);
    await allFinished(repositories.map((repository) => upload(registry, renamed, repository)));
    return withIndex(batch, renamed.top);
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const message = `The attestations have the right digests, but name \`latest\` in place of the tags. ${thrown.message}`;
    announce(runtime, [warning({ code: "attestations-unnamed", message, fix: thrown.findings[0]?.fix })]);
    return batch;
  }
}
async function readAttestations2({ top, attestations, store }) {
  const manifests = await allFinished(attestations.map(store.manifest));
  const blobs = manifests.map(parseManifest).flatMap(({ config, layers }) => [config, ...layers]);
  const distinct2 = [...new Map(blobs.map((blob) => [blob.digest, blob])).values()];
  return { top, manifests, blobs: await allFinished(distinct2.map((blob) => buffer(store.blob(blob)))) };
}
async function upload(registry, { top, manifests, blobs }, repository) {
  const putBlob = (bytes) => registry.putBlob(
    repository,
    { mediaType: "application/octet-stream", digest: digestOf(bytes), size: bytes.length },
    bytes
  );
  await allFinished(blobs.map(putBlob));
  await allFinished(manifests.map((manifest) => registry.putManifest(repository, manifest)));
  await registry.putManifest(repository, top);
}
function withIndex(batch, index) {
  const descriptor = { ...batch.metadata["containerimage.descriptor"], ...descriptorOf(index) };
  const named = { "containerimage.digest": index.digest, "containerimage.descriptor": descriptor };
  return { ...batch, index, metadata: { ...batch.metadata, ...named } };
}

// src/core/steps/buildx/assemble.ts
async function assemble(runtime, { docker, registry }, { plan, batches: built, metadata }) {
  const { target } = plan;
  const opened = target.destinations.push && await openLocalCopy(runtime, docker, built);
  const batches = opened ? await allFinished(built.map((batch) => nameAttestations(runtime, registry, batch, opened))) : built;
  const annotations = batches.length > 1 && !target.destinations.part ? target.annotations.filter(isForIndex) : [];
  const files = batches[0]?.files ?? [];
  const local = await joinLocal(runtime, target, batches, annotations) ?? files.findLast(isImageFile)?.staged;
  const copy = opened && withManifests(
    batches.flatMap(({ index }) => index ?? []),
    opened
  );
  const pushed = copy && await joinPushed(registry, target, { batches, copy }, annotations);
  return { target, plan, ...pushed, local, files, metadata: { ...metadata, ...batches.at(-1)?.metadata } };
}
async function joinLocal(runtime, { scratch, destinations: { push, load } }, batches, annotations) {
  if (push && !load) return void 0;
  const archives = batches.flatMap(({ archive }) => archive ?? []);
  if (archives.length < 2) return archives[0];
  const layout = join2(scratch, "layout");
  await joinArchives(runtime, archives, annotations, layout);
  return layout;
}
async function joinPushed(registry, { destinations }, { batches, copy }, annotations) {
  const { repositories } = destinations.push;
  const first = repositories[0];
  const references = batches.map((batch) => atDigest(first, digestOfBatch(batch)));
  if (references.length === 1) return { pushed: references[0], copy };
  const index = joinImages(
    await allFinished(references.map((reference) => describePushed(registry, reference, copy))),
    annotations
  );
  await allFinished(repositories.map((repository) => registry.putManifest(repository, index)));
  return { pushed: atDigest(first, index.digest), copy: withManifests([index], copy) };
}
function digestOfBatch({ metadata }) {
  const digest = metadata["containerimage.digest"];
  if (isDigest(digest)) return digest;
  throw new Failure(ExitCode.unverified, {
    code: "digest-unknown",
    message: "buildx succeeded but named no digest, so there is nothing to verify.",
    fix: "Check that the frontend in the `# syntax` line produces an image."
  });
}

// src/core/steps/buildx/bake-call.ts
import { writeFile as writeFile2 } from "node:fs/promises";
import { join as join5 } from "node:path";

// src/core/formats/buildx/bake-file.ts
function optionsOfBakeTarget(target) {
  return {
    addHosts: assignments(target["extra-hosts"]),
    allow: target.entitlements,
    annotations: target.annotations,
    attests: flagValues(target.attest),
    buildArgs: assignments(target.args),
    buildContexts: assignments(target.contexts),
    cacheFrom: flagValues(target["cache-from"]),
    cacheTo: flagValues(target["cache-to"]),
    labels: assignments(target.labels),
    network: target.network,
    noCache: target["no-cache"],
    noCacheFilters: target["no-cache-filter"],
    policies: target.policy?.map(policyValue),
    pull: target.pull,
    resources: assignments(target.resources),
    secrets: flagValues(target.secret),
    shmSize: target["shm-size"],
    ssh: target.ssh?.map(sshValue),
    target: target.target,
    ulimits: target.ulimits
  };
}
function bakeTargetOfOptions(options) {
  return {
    annotations: options.annotations,
    args: values(options.buildArgs),
    attest: options.attests,
    "cache-from": options.cacheFrom,
    "cache-to": options.cacheTo,
    contexts: values(options.buildContexts),
    // BuildKit would refuse those that are buildx's own.
    entitlements: options.allow?.filter((name) => !name.startsWith("buildx.")),
    "extra-hosts": values(options.addHosts),
    labels: values(options.labels),
    network: options.network,
    "no-cache": options.noCache,
    "no-cache-filter": options.noCacheFilters,
    policy: options.policies,
    pull: options.pull,
    resources: values(options.resources),
    secret: options.secrets,
    "shm-size": options.shmSize,
    ssh: options.ssh,
    target: options.target,
    ulimits: options.ulimits
  };
}
function flagValues(entries2 = []) {
  return entries2.map((entry) => typeof entry === "string" ? entry : formatAttributes(asAttributes(entry)));
}
function formatBakeFile(targets) {
  const isEmpty = (value) => !value || typeof value === "object" && !Object.keys(value).length;
  const filled = Object.entries(targets).map(([name, target]) => [
    name,
    Object.fromEntries(Object.entries(target).filter(([, value]) => !isEmpty(value)))
  ]);
  return JSON.stringify({ target: mapTexts(Object.fromEntries(filled), quoteTemplates) }, void 0, 2);
}
function unescapeTarget(target) {
  const unescape = (text) => text.replaceAll("$${", "${").replaceAll("%%{", "%{");
  const unescapeValues = (given = {}) => Object.fromEntries(Object.entries(given).map(([key, value]) => [key, value && unescape(value)]));
  return {
    ...target,
    annotations: target.annotations?.map(unescape),
    args: unescapeValues(target.args),
    "dockerfile-inline": target["dockerfile-inline"] && unescape(target["dockerfile-inline"]),
    "extra-hosts": unescapeValues(target["extra-hosts"]),
    labels: unescapeValues(target.labels)
  };
}
function quoteTemplates(text) {
  return text.replace(/[$%]+(?=\{)/g, (signs) => [...signs].map((sign) => `\${"${sign}"}`).join(""));
}
function mapTexts(value, change2) {
  if (typeof value === "string") return change2(value);
  if (Array.isArray(value)) return value.map((item) => mapTexts(item, change2));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [change2(key), mapTexts(item, change2)]));
}
function assignments(given = {}) {
  return Object.entries(given).flatMap(([key, value]) => value === null ? [] : `${key}=${value}`);
}
function values(given = []) {
  return Object.fromEntries(given.map((text) => text.split(/=(.*)/s, 2)));
}
function asAttributes(entry) {
  const fields = Object.entries(entry).filter(([, value]) => value !== void 0 && value !== null);
  const sorted = fields.sort(([a], [b]) => Number(b === "type") - Number(a === "type"));
  return Object.fromEntries(sorted.map(([key, value]) => [key, String(value)]));
}
function sshValue(entry) {
  if (typeof entry === "string") return entry;
  const { id, paths } = entry;
  return paths?.length ? `${id}=${paths.join()}` : id;
}
function policyValue(policy) {
  if (typeof policy === "string") return policy;
  const { Files, Reset = false, Disabled, Strict, LogLevel } = policy;
  const files = (Files ?? []).map(({ Filename }) => formatAttributes({ filename: Filename }));
  const rest = { reset: Reset, disabled: Disabled || void 0, strict: Strict, "log-level": LogLevel };
  return [...files, formatAttributes(asAttributes(rest))].join();
}

// src/core/steps/buildx/batch.ts
import { randomUUID } from "node:crypto";
import { join as join3 } from "node:path";

// src/core/formats/buildx/options.ts
var FLAGS = {
  addHosts: "--add-host",
  allow: "--allow",
  annotations: "--annotation",
  attests: "--attest",
  buildArgs: "--build-arg",
  buildContexts: "--build-context",
  cacheFrom: "--cache-from",
  cacheTo: "--cache-to",
  cgroupParent: "--cgroup-parent",
  labels: "--label",
  legacyLimits: "--",
  network: "--network",
  noCache: "--no-cache",
  noCacheFilters: "--no-cache-filter",
  policies: "--policy",
  provenance: "--provenance",
  pull: "--pull",
  resources: "--resource",
  sbom: "--sbom",
  secrets: "--secret",
  shmSize: "--shm-size",
  ssh: "--ssh",
  target: "--target",
  ulimits: "--ulimit"
};
function buildxOptionArguments(options) {
  return Object.entries(FLAGS).flatMap(([option, flag]) => {
    const value = options[option];
    if (value === true) return [flag];
    return value ? [value].flat().flatMap((item) => flag === "--" ? flag + item : [flag, item]) : [];
  });
}
function pickBuildxOptions(request) {
  return Object.fromEntries(Object.entries(request).filter(([name]) => name in FLAGS));
}

// src/core/steps/buildx/batch.ts
var DELIVERY_ATTRIBUTES = /^(type|name|push|registry\.|unpack|store|dangling-name|tar$)/;
function planBatches(builder, plan) {
  const { destinations, scratch } = plan.target;
  const { files, part } = destinations;
  const platforms = platformsOf(plan);
  const groups = builder.nodes.length > 1 ? platforms.map((platform) => [platform]) : [platforms];
  const staged = files.map((file) => stage(file, scratch, groups.length > 1));
  return groups.map((group, index) => ({
    plan,
    platforms: group,
    isPartial: groups.length > 1 || part !== void 0,
    metadataFile: join3(scratch, `metadata-${index}.json`),
    container: containerOf(nodeFor(builder, group[0])),
    archive: needsArchive(plan, nodeFor(builder, group[0])) ? join3(scratch, `image-${index}.tar`) : void 0,
    files: staged
  }));
}
function containerOf({ name, machine }) {
  return machine && { docker: machine.docker, name: containerName(name) };
}
function needsArchive({ target: { destinations, options } }, node) {
  const { push, load, files } = destinations;
  if (load) return true;
  if (!push) return !files.some(isImageFile);
  return !node.machine || Boolean(options.cacheFrom?.length);
}
function stage(file, scratch, isSplit) {
  const { mode, ...attributes } = file.attributes;
  return {
    ...file,
    attributes: { ...isSplit && { "platform-split": "true" }, ...attributes },
    staged: join3(scratch, `output-${randomUUID().slice(0, 8)}`),
    prune: mode === "delete"
  };
}
function batchArguments(builder, batch, { call, fromCache }) {
  const { source } = batch.plan;
  const results = call ? ["--call", call] : exporters(batch).flatMap((exporter) => ["--output", formatAttributes(exporter)]);
  return [
    ...["buildx", "build", "--builder", builder.name, "--progress", "rawjson"],
    ...["--platform", batch.platforms.map(formatPlatform).join()],
    ...source.file ? ["--file", source.file] : [],
    ...buildxOptionArguments(batchOptions(batch, fromCache)),
    ...results,
    ...["--metadata-file", batch.metadataFile, source.context]
  ];
}
function batchOptions(batch, fromCache = false) {
  const { target } = batch.plan;
  const options = fromCache ? { ...target.options, noCache: false, noCacheFilters: [], pull: false } : target.options;
  const annotations = target.annotations.filter((annotation) => isForBatch(annotation, batch)).map(formatAnnotation);
  const isOneNamed = Array.isArray(target.platforms) && target.platforms.length === 1;
  const caches = cacheOptions(options, batch.platforms, batch.isPartial ? "part" : isOneNamed ? "one-named" : "whole");
  return { ...options, ...caches, annotations, secrets: target.secrets.specifications };
}
function exporters({ plan, files, archive }) {
  const toFile = ({ type, attributes, staged }) => ({
    type,
    ...attributes,
    dest: staged
  });
  const { push } = plan.target.destinations;
  return [
    ...files.filter((file) => !isImageFile(file)).map(toFile),
    ...files.filter(isImageFile).map(toFile),
    ...archive ? [{ ...archiveAttributes(plan.target.destinations), type: "oci", dest: archive }] : [],
    // No --tag and no tag in the names: nothing that buildx does can move one.
    ...push ? [
      {
        ...push.attributes,
        type: "image",
        name: push.repositories.map(repositoryName).join(),
        "push-by-digest": "true",
        push: "true"
      }
    ] : []
  ];
}
function archiveAttributes({ push, load }) {
  const name = (push ?? load)?.tags.map(formatReference).join();
  return {
    ...contentAttributes(push?.attributes),
    ...name && { name },
    ...push && { "attestation-inline": "true" }
  };
}
function contentAttributes(attributes = {}) {
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => !DELIVERY_ATTRIBUTES.test(key)));
}
function isForBatch(annotation, { isPartial, platforms }) {
  if (!isPartial) return true;
  return !isForIndex(annotation) && (!annotation.platform || includesPlatform(platforms, annotation.platform));
}

// src/core/steps/buildx/call.ts
import { createWriteStream } from "node:fs";
import { readFile as readFile2 } from "node:fs/promises";
import { join as join4 } from "node:path";
import { pipeline } from "node:stream/promises";
async function buildCalls(builder, plan, call) {
  const inputFile = await spoolInput(plan);
  return ([batch], [fromCache]) => Promise.resolve({
    args: batchArguments(builder, batch, { call, fromCache }),
    inputFile,
    attribute: (name) => ({ batch: 0, name }),
    blame: () => 0,
    readMetadata: async () => [await readMetadataFile(batch.metadataFile)]
  });
}
async function readMetadataFile(path) {
  return JSON.parse(await readFile2(path, "utf8").catch(() => "{}"));
}
async function spoolInput({ source, target }) {
  if (!source.input) return void 0;
  const file = join4(target.scratch, "stdin");
  await pipeline(source.input instanceof Uint8Array ? [source.input] : source.input, createWriteStream(file));
  return file;
}

// src/core/steps/buildx/bake-call.ts
var WARNINGS = "buildx.build.warnings";
function bakeCalls(settings, builder, daemon) {
  return async (batches, fromCache) => {
    const names = batches.map(bakeName);
    const targets = batches.map((batch, index) => bakeTarget(batch, batches, settings.call, fromCache[index]));
    const definition = formatBakeFile(Object.fromEntries(targets.map((target, index) => [names[index], target])));
    await writeFile2(filesOf(settings).definition, definition);
    const positionOf = (name = "") => names.includes(name) ? names.indexOf(name) : void 0;
    return {
      args: bakeArguments(settings, builder, daemon, batches),
      attribute(stepName) {
        const [prefix = "", name] = names.length > 1 && /^\[([\w-]+)\]? /.exec(stepName) || [];
        const batch = positionOf(name);
        if (batch === void 0) return { batch: 0, name: stepName };
        return { batch, name: (prefix.includes("]") ? "" : "[") + stepName.slice(prefix.length) };
      },
      blame: (error2) => names.length === 1 ? 0 : positionOf(/^target ([\w-]+): /.exec(error2)?.[1]),
      async readMetadata() {
        const all = await readMetadataFile(filesOf(settings).metadata);
        return names.map((name) => ({
          ...all[name],
          ...WARNINGS in all && { [WARNINGS]: all[WARNINGS] }
        }));
      }
    };
  };
}
function bakeArguments(settings, builder, daemon, batches) {
  const { grants, jobs } = settings.bake;
  const { definition, metadata } = filesOf(settings);
  const allowed = !daemon || supports(daemon, "bakeAllow") ? [...grants, `fs=${settings.scratch}`] : [];
  return [
    ...["buildx", "bake", "--builder", builder.name, "--progress", "rawjson", "--file", definition],
    ...allowed.flatMap((grant) => ["--allow", grant]),
    ...jobs ? ["--jobs", jobs] : [],
    ...settings.call ? ["--call", settings.call] : [],
    ...["--metadata-file", metadata, "--", ...batches.map(bakeName)]
  ];
}
function filesOf({ scratch }) {
  return { definition: join5(scratch, "bake.json"), metadata: join5(scratch, "bake-metadata.json") };
}
function bakeName({ plan, platforms }) {
  const isWhole = platforms.length === platformsOf(plan).length;
  return plan.target.name + (isWhole ? "" : `--${platformSlug(platforms[0]).replace(/[^\w-]/g, "_")}`);
}
function bakeTarget(batch, all, call, fromCache = false) {
  const { source, target } = batch.plan;
  const { contexts = {}, ...fields } = bakeTargetOfOptions(batchOptions(batch, fromCache));
  const linked = Object.entries(contexts).map(([name, path]) => [name, relink(path, batch, all)]);
  return {
    ...fields,
    context: source.context,
    contexts: Object.fromEntries(linked),
    ...source.file === "-" ? { "dockerfile-inline": source.text } : { dockerfile: source.file },
    platforms: batch.platforms.map(formatPlatform),
    call: target.call,
    output: call || target.cacheOnly ? ["type=cacheonly"] : exporters(batch).map(formatAttributes)
  };
}
function relink(path, { platforms }, all) {
  const candidates = all.filter(({ plan }) => path === `target:${plan.target.name}`);
  const linked = candidates.find((batch) => includesPlatform(batch.platforms, platforms[0])) ?? candidates[0];
  return linked ? `target:${bakeName(linked)}` : path;
}

// src/core/steps/buildx/attempt.ts
import { createReadStream } from "node:fs";

// src/core/formats/buildx/lent-step.ts
var LENT = "/dev/.lent";
var ENTER = `. ${LENT}/enter; `;
var ENTER_EXEC = `"/bin/sh", "-c", ". ${LENT}/enter; \\"$@\\"", "sh", `;
function withoutLending(name) {
  if (!name.includes(LENT)) return name;
  return name.replace(/--mount=\S*target=\/dev\/\.lent\/\S+ /g, "").replace(ENTER_EXEC, "").replace(ENTER, "");
}
function readLendingNotes(output) {
  const after = (start) => output.flatMap((line) => line.split(`multiarch-build: ${start} `)[1] ?? []);
  const [lent, refused] = [after("lent"), after("not lent")];
  return lent.length + refused.length > 0 ? { lending: { lent, refused } } : {};
}
var ECHOES = [
  // A shell that traces its commands names our script in every step.
  /\/\.lent\/enter/g,
  // A variable, such as the PATH that rustc prints with every link error.
  /\b[A-Z][A-Z_]*=("[^"\n]*"|'[^'\n]*'|\S*)/g,
  // A command, as `gcc -v`, `go build -x` and `cargo -v` show it. In a complaint, a colon follows the path.
  /^[ \t]*(\/dev\/\.lent\/[^\s:]+ |Running `).*/gm,
  // rustc exits with 1 for a fault in the source, and otherwise when it crashes.
  /process didn't exit successfully: .*\(exit status: 1\)/g
];
function blamesLending(output) {
  const complaints = ECHOES.reduce((text, echo) => text.replace(echo, ""), output);
  return /\/\.lent\/|multiarch-build: lending failed/.test(complaints);
}

// src/core/runtime/lines.ts
var NEWLINE = 10;
var RETURN = 13;
function createLineReader(onLine, longest = 64 * 1024) {
  let pending = Buffer.alloc(0);
  let length = 0;
  function keep(piece) {
    if (length >= longest) return;
    const needed = length + piece.length;
    if (needed > pending.length) pending = Buffer.concat([pending], 2 * needed);
    length += piece.copy(pending, length);
  }
  function flush() {
    const line = pending.subarray(0, pending[length - 1] === RETURN ? length - 1 : length);
    length = 0;
    onLine(line);
  }
  return {
    write(chunk) {
      let start = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, start)) >= 0; start = end + 1) {
        keep(chunk.subarray(start, end));
        flush();
      }
      keep(chunk.subarray(start));
    },
    end() {
      if (length > 0) flush();
    }
  };
}

// src/core/steps/buildx/rawjson.ts
var LONGEST_MESSAGE = 64 * 2 ** 20;
var LOGS = '"logs":[';
function createRawjsonReader(onStatus, onRemark) {
  let indented;
  function take(message) {
    const status = parseStatus(message);
    if (status) onStatus(status);
    else if (message.length > 0) onRemark(message.toString());
  }
  return createLineReader((bytes) => {
    if (bytes.length === 1 && bytes.includes("{")) indented = [];
    if (!indented) return take(bytes);
    const line = bytes.toString();
    indented.push(line);
    if (line === "{" || line.startsWith(" ")) return;
    take(line === "}" ? Buffer.from(indented.join("")) : bytes);
    indented = void 0;
  }, LONGEST_MESSAGE);
}
function parseStatus(message) {
  const start = message.indexOf(LOGS);
  if (start < 0) return parseObject2(message.toString());
  const end = message.indexOf("]", start);
  const rest = parseObject2(message.toString("utf8", 0, start) + LOGS + message.toString("utf8", end));
  return rest && { ...rest, logs: parseLogs(message.subarray(start, end)) };
}
function* parseLogs(list) {
  for (let start = list.indexOf("{"); start >= 0; start = list.indexOf("{", start + 1)) {
    const log = parseObject2(list.toString("utf8", start, list.indexOf("}", start) + 1));
    if (log) yield log;
  }
}
function parseObject2(text) {
  try {
    return text.startsWith("{") ? JSON.parse(text) : void 0;
  } catch {
    return void 0;
  }
}

// src/core/steps/buildx/progress.ts
var TAIL_LINES = 25;
var LONGEST_KEPT_LINE = 2e3;
function trackProgress({
  emit,
  redact,
  nextId,
  platformOf: platformOf2,
  ownerOf = () => 0
}) {
  const entries2 = /* @__PURE__ */ new Map();
  const remarks = [];
  function update(step, change2) {
    Object.assign(step, change2);
    emit({ type: "step", step: publicPart(step) });
  }
  function print(step, text) {
    const line = redact(text);
    keepLast(step.tail, line);
    emit({ type: "log", step: publicPart(step), line });
  }
  function begin({ digest, name = "" }) {
    const step = {
      id: nextId(),
      name: redact(withoutLending(name)),
      platform: platformOf2(name),
      state: "running",
      tail: [],
      lastHeardAt: Date.now(),
      names: /* @__PURE__ */ new Set()
    };
    const output = createLineReader((line) => print(step, line.toString()));
    const entry = { step, output, spans: /* @__PURE__ */ new Map(), isOpen: true, isCached: false, tasks: /* @__PURE__ */ new Set() };
    entries2.set(digest, entry);
    update(step, {});
    return entry;
  }
  function conclude(entry, { started = "", completed, cached: cached2 = false, error: error2 }) {
    entry.isCached ||= cached2;
    if (!completed) return;
    entry.output.end();
    entry.spans.set(started, (Date.parse(completed) - Date.parse(started)) / 1e3);
    const state = error2 ? isCanceled(error2) ? "canceled" : "failed" : entry.isCached ? "cached" : "done";
    const seconds = Math.round([...entry.spans.values()].reduce((total, span) => total + span) * 100) / 100;
    if (state === entry.step.state) entry.step.seconds = seconds;
    else update(entry.step, { state, seconds, error: error2 && redact(error2) });
  }
  function isNews({ step }, { name = "", error: error2 }) {
    step.names.add(redact(withoutLending(name)));
    return ownerOf(redact(name)) === ownerOf(step.name) || !!error2 && step.state !== "failed" && !isCanceled(error2);
  }
  function readStatus({ vertexes = [], statuses = [], logs = [], warnings = [] }) {
    const begun = vertexes.filter(({ started }) => started).map((vertex) => [entries2.get(vertex.digest) ?? begin(vertex), vertex]).filter(([entry, vertex]) => isNews(entry, vertex));
    for (const [entry, { completed }] of begun) entry.isOpen = !completed;
    for (const { vertex, id, total } of statuses) {
      const entry = entries2.get(vertex);
      if (!entry || entry.tasks.has(id) || isTrivial(entry.step, id)) continue;
      entry.tasks.add(id);
      if (entry.isOpen && entry.step.state !== "running") update(entry.step, { state: "running" });
      emit({ type: "log", step: publicPart(entry.step), line: total ? `${id} (${formatSize(total)})` : id });
    }
    for (const { vertex, data = "" } of logs) {
      const entry = entries2.get(vertex);
      if (entry) entry.step.lastHeardAt = Date.now();
      entry?.output.write(Buffer.from(data, "base64"));
    }
    for (const { vertex, short = "" } of warnings) {
      const step = entries2.get(vertex)?.step;
      if (step) print(step, `WARN: ${Buffer.from(short, "base64").toString()}`);
    }
    for (const [entry, vertex] of begun) conclude(entry, vertex);
  }
  return {
    ...createRawjsonReader(readStatus, (line) => keepLast(remarks, redact(line))),
    steps: () => [...entries2.values()].map(({ step }) => step),
    remarks
  };
}
function isCanceled(error2) {
  return error2.endsWith("context canceled");
}
function isTrivial({ name }, task) {
  return task.startsWith("resolve ") || /^\[internal\] load (build definition|\.dockerignore)/.test(name);
}
function publicPart({ id, name, platform, state, seconds }) {
  return { id, name, platform, state, seconds };
}
function keepLast(lines, line) {
  if (lines.push(line.slice(0, LONGEST_KEPT_LINE)) > TAIL_LINES) lines.shift();
}

// src/core/steps/buildx/silence.ts
var DEFAULT_SILENCE_SECONDS = 120;
function watchForSilence(runtime, emulatedSteps) {
  const seconds = Number(runtime.env.MULTIARCH_BUILD_SILENCE_SECONDS) || DEFAULT_SILENCE_SECONDS;
  const warned = /* @__PURE__ */ new Set();
  const timer = setInterval(() => {
    for (const step of emulatedSteps()) {
      if (step.state !== "running" || warned.has(step.id) || Date.now() - step.lastHeardAt < seconds * 1e3) continue;
      warned.add(step.id);
      announce(runtime, [
        warning({
          code: "step-silent",
          platform: step.platform,
          step: step.name,
          message: `${step.name} has printed nothing for ${formatSeconds(seconds)} under emulation. It may be slow, or QEMU may have hung.`,
          fix: "Bound the build with `--timeout`. To avoid emulation, see `multiarch-build optimize` or `--node`."
        })
      ]);
    }
  }, 1e3);
  return () => clearInterval(timer);
}

// src/core/steps/buildx/attempt.ts
async function attemptCall(runtime, { hosts, keepsMetadata, nextStepId }, { args, inputFile, attribute }, batches) {
  const targets = batches.map(({ plan }) => plan.target);
  const redact = redactAll(targets);
  const locate3 = (stepName) => {
    const { batch, name } = attribute(stepName);
    return { batch, name, platform: platformServed(name, batches[batch].platforms) };
  };
  const progress = trackProgress({
    emit: runtime.emit,
    redact,
    nextId: nextStepId,
    platformOf: (name) => locate3(name).platform,
    ownerOf: (name) => attribute(name).batch
  });
  function stepsByBatch() {
    const lists = batches.map(() => /* @__PURE__ */ new Map());
    for (const step of progress.steps()) {
      for (const { batch, ...own } of [...step.names].map(locate3)) {
        if (!lists[batch].has(step.id)) lists[batch].set(step.id, { ...step, ...own });
      }
    }
    return lists.map((list) => [...list.values()]);
  }
  const stopWatching = watchForSilence(
    runtime,
    () => stepsByBatch().flatMap(
      (steps, index) => steps.filter((step) => emulatedPlatform(step, batches[index].plan, hosts))
    )
  );
  const { ok, stdout } = await createDocker(runtime).run(args, {
    input: inputFile === void 0 ? void 0 : createReadStream(inputFile),
    env: buildxEnvironment(runtime, targets, keepsMetadata),
    onStderr: progress.write
  }).finally(stopWatching);
  progress.end();
  const { remarks } = progress;
  const errorAt = remarks.findLastIndex((line) => /^error: /i.test(line));
  const error2 = (errorAt < 0 ? remarks.slice(-3) : remarks.slice(errorAt)).join("\n").replace(/^error: (failed to (build|solve): )*/i, "");
  const outcome = { ok, error: error2, remarks, stdout: redact(stdout) };
  return stepsByBatch().map((steps) => ({ ...outcome, steps }));
}
function redactAll(targets) {
  const holders = targets.filter(({ secrets }, index) => index === 0 || secrets.specifications.length > 0);
  return (text) => holders.reduce((hidden, { secrets }) => secrets.redact(hidden), text);
}
function buildxEnvironment({ env }, targets, keepsMetadata) {
  return {
    ...Object.fromEntries(targets.flatMap(({ secrets }) => Object.entries(secrets.env))),
    // buildx fetches each platform's provenance only to put it in the metadata, which few ask for.
    BUILDX_METADATA_PROVENANCE: env.BUILDX_METADATA_PROVENANCE ?? (keepsMetadata || env.GITHUB_ACTIONS ? void 0 : "disabled")
  };
}

// src/core/steps/buildx/diagnose-build.ts
import { dirname } from "node:path";

// src/core/steps/buildx/causes.ts
var AVOID_EMULATION = "cross-compile (`multiarch-build optimize`), or build on a native machine with `--node`";
var CAUSES = [
  {
    code: "qemu-crashed",
    where: "emulated",
    text: /uncaught target signal (4|11)\b|exit code: 13[29]$|internal compiler error: Segmentation fault|QEMU internal SIG|libc-bin.*(?:Segmentation fault|exit status 139)/m,
    message: "The program crashed under emulation, which is usually a bug in QEMU.",
    fix: `Try another QEMU with \`--binfmt reset --binfmt-image tonistiigi/binfmt:TAG\`, ${AVOID_EMULATION}.`
  },
  {
    code: "builder-qemu-failed",
    where: "step",
    text: /\.buildkit_qemu_emulator: /,
    message: "BuildKit used its own QEMU, which cannot run a program of another architecture than the stage's.",
    fix: "Run `multiarch-build doctor --fix` to install a handler, and check that the base image and the programs copied into the stage are for this platform."
  },
  {
    code: "exec-format-error",
    where: "step",
    text: /exec format error/i,
    message: "The kernel has no way to run a program here: it is for another architecture, or a script with no #! line.",
    fix: "Check where the step gets the program from. If it is meant to be foreign, run `multiarch-build doctor --fix --platform PLATFORM`."
  },
  {
    code: "emulator-not-found",
    where: "emulated",
    text: /^exec \S+: no such file or directory/m,
    message: "Either the image lacks that program or its loader, or the handler cannot reach its QEMU from a container.",
    fix: "If the file is there, run `multiarch-build doctor --fix`."
  },
  {
    code: "sudo-under-emulation",
    where: "emulated",
    text: /effective uid is not 0/,
    message: "The handler lacks the C flag, so setuid programs do not gain their rights.",
    fix: "Run `multiarch-build doctor --fix`, or use `USER root` in place of sudo."
  },
  {
    code: "arguments-shifted",
    where: "emulated",
    text: /: applet not found|^\/bin\/sh: .*\/bin\/sh: .*(cannot execute binary|Syntax error)/m,
    message: "Programs seem to get shifted arguments, as when the handler's P flag does not suit its QEMU.",
    fix: "Build again with `--binfmt reset`."
  },
  {
    code: "directory-offset-overflow",
    where: "emulated",
    text: /Value too large for (defined )?data type/,
    message: "A 32-bit program under a 64-bit QEMU got directory offsets that are too large for it.",
    fix: `Put that directory on tmpfs (\`RUN --mount=type=tmpfs,target=DIR\`), ${AVOID_EMULATION}.`
  },
  {
    code: "cache-mount-locked",
    where: "step",
    text: /Could not get lock|Unable to lock (directory|database)/,
    message: "Platforms are built at the same time, and seem to share a cache mount.",
    fix: "Add `id=NAME-$TARGETPLATFORM` or `sharing=locked` to the `--mount=type=cache` of this step."
  },
  {
    code: "builder-disk-full",
    where: "step",
    text: /no space left on device/i,
    message: "The builder's disk is full.",
    fix: "Free space with `multiarch-build clean` or `docker system prune`."
  },
  {
    code: "bake-not-allowed",
    where: "error",
    text: /additional privileges requested/,
    message: "The bake file asks for what you have not allowed.",
    fix: "If you trust it, add the `--allow` that buildx names."
  },
  {
    code: "builder-distrusts-registry",
    where: "error",
    text: /x509: |tls: failed to verify/,
    message: "The builder does not trust the registry's certificate.",
    fix: "Put its CA in /etc/docker/certs.d/HOST:PORT/ca.crt on this machine, or name it in `--buildkitd-config`. A builder of your own inherits neither."
  },
  {
    code: "builder-needs-plain-http",
    where: "error",
    text: /server gave HTTP response to HTTPS client/,
    message: "The registry speaks plain HTTP.",
    fix: "Add it to insecure-registries in the daemon's daemon.json, or set `http = true` for it in `--buildkitd-config`."
  },
  {
    code: "build-rate-limited",
    where: "error",
    text: /pull rate limit/,
    message: "Docker Hub's pull limit is used up, and lasts for hours.",
    fix: "Run `docker login`, or give the daemon a registry mirror."
  },
  {
    code: "build-base-lacks-platform",
    where: "error",
    text: /no match for platform in manifest/,
    message: "A base image does not offer this platform.",
    fix: "See what it offers with `docker buildx imagetools inspect IMAGE`, then choose another tag or drop the platform."
  },
  {
    code: "build-push-denied",
    where: "error",
    text: /failed to push.*(denied|unauthorized|forbidden|insufficient_scope|\b40[13]\b|no basic auth)/i,
    message: "The registry refused the push.",
    fix: "Run `docker login REGISTRY` as someone who may push there."
  },
  {
    code: "build-base-denied",
    where: "error",
    text: /pull access denied|failed to resolve source metadata.*(not found|\b40[13]\b)/,
    message: "A base image does not exist or is private. The builder cannot see the daemon's own images.",
    fix: "Check the name, run `docker login`, or push a local base to a registry first."
  },
  {
    code: "builder-cannot-resolve",
    where: "error",
    text: /no such host|server misbehaving|lookup \S+ on /,
    message: "The builder cannot resolve that name.",
    fix: "Check its spelling, and the daemon's DNS. Behind a proxy, set it in the daemon's configuration."
  },
  {
    code: "builder-cannot-connect",
    where: "error",
    text: /connection refused|network is unreachable/,
    message: "The builder cannot reach that address. Its localhost is its own, unless it is on the host's network.",
    fix: "Check that the server runs. For one on this machine, add `--driver-opt network=host`."
  }
];
function recognise({ error: error2, output, emulated }) {
  const ownError = error2.replace(/process ".*" did not complete successfully/s, "");
  const cause = CAUSES.find(
    ({ where, text }) => where === "error" ? text.test(ownError) : (emulated || where === "step") && text.test(`${output}
${ownError}`)
  );
  return cause && { code: cause.code, message: cause.message, fix: cause.fix };
}

// src/core/steps/buildx/diagnose-build.ts
var DISK_FULL = /no space left on device|disk quota exceeded|not enough space on the disk/i;
function diagnoseBuild(plan, hosts, attempt) {
  const step = culpritOf(attempt);
  if (DISK_FULL.test(attempt.error) && attempt.error.includes(plan.target.scratch)) return scratchFull(plan, attempt);
  const output = step?.tail.join("\n") ?? "";
  const emulated = step && emulatedPlatform(step, plan, hosts);
  const cause = recognise({ error: attempt.error, output, emulated: emulated !== void 0 });
  const problem = step && isInstruction(step.name) ? stepFailed(plan, step, output) : buildFailed(attempt, step);
  problem.location ??= markedLine(plan, attempt);
  if (!cause) return problem;
  const host = emulated && hostOf(hosts, tryParsePlatform(step.platform ?? "") ?? emulated);
  const version = cause.code === "qemu-crashed" && host && host.qemuVersions[emulated.architecture];
  const message = [problem.message, cause.message, version && `This is QEMU ${version}.`].filter(Boolean).join(" ");
  return { ...problem, ...cause, message };
}
function culpritOf({ steps, error: error2 }) {
  const failed = steps.filter(({ state }) => state === "failed");
  return failed.find((step) => step.error && error2.includes(step.error)) ?? failed.find(({ name }) => isInstruction(name));
}
function cacheWarnings({ steps }) {
  return steps.filter(({ state, name }) => state === "failed" && /^exporting (cache|to GitHub)/i.test(name)).map(
    ({ error: error2 }) => warning({
      code: "cache-export-failed",
      message: "The image is built, but its cache was not saved, so the next build will be slower.",
      output: error2,
      fix: "Check `--cache-to` and your right to write there. Add `ignore-error=false` to it to make this fatal."
    })
  );
}
function stepFailed(plan, { name, platform, error: error2 = "" }, output) {
  const exitCode = /exit code: (\d+)$/.exec(error2)?.[1];
  const instruction = name.replace(/^\[[^\]]*\] /, "");
  return {
    code: "step-failed",
    platform,
    step: instruction,
    location: locateStep(plan, name, tryParsePlatform(platform ?? "")),
    message: `\`${instruction}\` failed${platform ? ` for ${platform}` : ""}${exitCode ? ` with exit code ${exitCode}` : ""}.`,
    output: exitCode ? output : `${output}
${error2}`.trim(),
    fix: platform && `Fix the step, then try it alone with \`--platform ${platform}\`.`
  };
}
function scratchFull({ target }, { error: error2 }) {
  return {
    code: "directory-unwritable",
    message: `The disk that holds ${dirname(dirname(target.scratch))} is full. A copy of the image is kept there while it is verified.`,
    output: error2,
    fix: "Free as much as the image's compressed size, or set TMPDIR (in a workflow, RUNNER_TEMP) to a folder with room."
  };
}
function buildFailed({ error: error2 }, step) {
  return {
    code: "build-failed",
    platform: step?.platform,
    message: step ? `The build failed at "${step.name}".` : "The build failed.",
    output: error2
  };
}
function markedLine({ source }, { remarks }) {
  const [line] = remarks.flatMap((remark) => /^\s*(\d+) \| >>>/.exec(remark)?.[1] ?? []);
  return line ? locationIn(source, Number(line)) : void 0;
}

// src/core/steps/buildx/build-batch.ts
var ONE_EXPORTER = /multiple outputs currently unsupported/;
async function buildTogether(runtime, invocation, prepare2, batches) {
  const backoff = createBackoff(runtime);
  const about = (index, finding) => index === void 0 ? finding : nameTarget(batches[index].plan.target, finding);
  let hasCrashed = false;
  let built = batches.map(() => void 0);
  for (; ; ) {
    const call = await prepare2(batches, built.map(Boolean));
    const attempts = await attemptCall(runtime, invocation, call, batches);
    const { ok, error: complaint, stdout } = attempts[0];
    if (ok) {
      const metadata = await call.readMetadata();
      return attempts.map((attempt, index) => {
        announce(
          runtime,
          cacheWarnings(attempt).map((finding) => about(index, finding))
        );
        const { steps } = built[index] ?? attempt;
        return { ...batches[index], metadata: metadata[index], steps, stdout: index === 0 ? stdout : "" };
      });
    }
    if (ONE_EXPORTER.test(complaint) && batches.some(hasSpareArchive)) {
      const plain = batches.map((batch) => hasSpareArchive(batch) ? { ...batch, archive: void 0 } : batch);
      return buildTogether(runtime, invocation, prepare2, plain);
    }
    built = attempts.map((attempt, index) => built[index] ?? (attempt.steps.some(isExport) ? attempt : void 0));
    const onWait = (delay) => say(runtime, "build", `Trying again in ${formatSeconds(delay / 1e3)}, from the cache: ${complaint}`);
    if (isTransient(complaint) && await backoff({ onWait })) continue;
    const culprit = call.blame(complaint) ?? [...attempts.keys()].find((index) => culpritOf(attempts[index]));
    const problem = diagnoseBuild(batches[culprit ?? 0].plan, invocation.hosts, attempts[culprit ?? 0]);
    if (problem.code !== "qemu-crashed" || hasCrashed) {
      const finding = about(
        culprit,
        error({ ...problem, output: stdout ? `${stdout}${problem.output}` : problem.output })
      );
      throw new Failure(problem.code === "bake-not-allowed" ? ExitCode.usage : ExitCode.failed, finding);
    }
    hasCrashed = true;
    announce(runtime, [about(culprit, warning({ ...problem, message: `${problem.message} Trying once more.` }))]);
  }
}
function hasSpareArchive({ plan, archive }) {
  const { push, load } = plan.target.destinations;
  return archive !== void 0 && push !== void 0 && !load;
}

// src/core/steps/buildx/statistics.ts
function statisticsOf(plan, hosts, steps) {
  const names = platformsOf(plan).map(formatPlatform);
  return {
    steps: Object.fromEntries(names.map((name) => [name, tally(steps.filter(({ platform }) => platform === name))])),
    emulatedSteps: steps.filter((step) => step.state === "done" && emulatedPlatform(step, plan, hosts)).map(({ platform = "", name, seconds = 0, tail }) => ({ platform, name, seconds, ...readLendingNotes(tail) }))
  };
}
function tally(steps) {
  const work = steps.filter(({ name }) => isInstruction(name) && !name.includes("] FROM "));
  return {
    total: work.length,
    cached: work.filter(({ state }) => state === "cached").length,
    seconds: Math.round(work.reduce((total, { seconds = 0 }) => total + seconds, 0) * 10) / 10
  };
}

// src/core/steps/buildx/buildx.ts
async function runBuildx(runtime, clients, settings, builder, plans, hosts) {
  let stepCount = 0;
  const keepsMetadata = Boolean((settings.bake ?? plans[0].target.destinations).metadataFile);
  const invocation = { hosts, keepsMetadata, nextStepId: () => ++stepCount };
  const planned = plans.flatMap((plan) => planBatches(builder, plan));
  say(
    runtime,
    "build",
    `Building ${settings.bake ? countOf(plans.length, "target") : formatPlatforms(plans.flatMap(platformsOf))}`
  );
  const building2 = readingFromExport(runtime, planned);
  const built = settings.bake ? await buildTogether(building2, invocation, bakeCalls(settings, builder, clients.daemon), planned) : await buildApart(building2, invocation, await buildCalls(builder, plans[0], settings.call), planned);
  return forEachTarget(runtime, plans, async (own, plan) => {
    const batches = built.filter((batch) => batch.plan === plan);
    const metadata = Object.assign({}, ...batches.map((batch) => batch.metadata));
    const steps = batches.flatMap((batch) => batch.steps);
    const stdout = batches.map((batch) => batch.stdout).join("");
    const result = {
      ...statisticsOf(plan, hosts, steps),
      metadata,
      ...(settings.call ?? stdout) && { callOutput: stdout }
    };
    if (settings.call || plan.target.cacheOnly) return result;
    return { ...result, image: await assemble(own, clients, { plan, batches, metadata }) };
  });
}
function buildxCommands({ daemon }, settings, builder, plans) {
  const batches = plans.flatMap((plan) => planBatches(builder, plan));
  if (settings.bake) return [bakeArguments(settings, builder, daemon, batches)];
  return batches.map((batch) => batchArguments(builder, batch, settings));
}
async function buildApart(runtime, invocation, prepare2, batches) {
  var _stack = [];
  try {
    const together = __using(_stack, stoppable(runtime));
    const calls = batches.map((batch) => buildTogether(together, invocation, prepare2, [batch]));
    await Promise.all(calls.map((each) => each.catch(together.stop)));
    together.signal.throwIfAborted();
    return (await Promise.all(calls)).flat();
  } catch (_) {
    var _error = _, _hasError = true;
  } finally {
    __callDispose(_stack, _error, _hasError);
  }
}

// src/core/steps/publish/bake-metadata.ts
var WARNINGS2 = "buildx.build.warnings";
function bakeMetadata(targets) {
  const entries2 = targets.flatMap(({ name = "", metadata }) => {
    if (!metadata) return [];
    const { [WARNINGS2]: warnings, ...own } = metadata;
    return warnings ? [
      [name, own],
      [WARNINGS2, warnings]
    ] : [[name, own]];
  });
  return Object.fromEntries(entries2);
}

// src/core/steps/publish/deliver-files.ts
import { createReadStream as createReadStream2, createWriteStream as createWriteStream2 } from "node:fs";
import { mkdir as mkdir2, writeFile as writeFile3 } from "node:fs/promises";
import { dirname as dirname2, resolve as resolve4 } from "node:path";
import { pipeline as pipeline2 } from "node:stream/promises";

// src/core/steps/publish/merge-folder.ts
import { chmod, cp, lstat, mkdir, readdir, rename, rm, utimes } from "node:fs/promises";
import { join as join6 } from "node:path";
async function mergeFolder(from, to, { prune }) {
  await mkdir(to, { recursive: true });
  const names = new Set(await readdir(from));
  for (const name of names) await place(join6(from, name), join6(to, name), prune);
  const others = prune ? (await readdir(to)).filter((name) => !names.has(name)) : [];
  for (const name of others) await rm(join6(to, name), { recursive: true });
}
async function place(from, to, prune) {
  const [entry, existing] = await Promise.all([lstat(from), lstat(to).catch(() => void 0)]);
  if (existing && existing.isDirectory() !== entry.isDirectory()) await rm(to, { recursive: true });
  if (!entry.isDirectory()) return moveFile(from, to);
  await chmod(from, 448);
  if (existing?.isDirectory()) await chmod(to, existing.mode | 448);
  await mergeFolder(from, to, { prune });
  await chmod(to, entry.mode);
  await utimes(to, entry.atime, entry.mtime);
}
async function moveFile(from, to) {
  try {
    await rename(from, to);
  } catch (thrown) {
    if (errorCode(thrown) !== "EXDEV") throw thrown;
    const copy = `${to}.multiarch-build`;
    await cp(from, copy, { verbatimSymlinks: true, preserveTimestamps: true }).then(() => rename(copy, to)).finally(() => rm(copy, { force: true }));
  }
}

// src/core/steps/publish/deliver-files.ts
async function deliverOutputs(files, { stdout }) {
  for (const { type, staged, dest, isDirectory, prune } of files) {
    await writing(dest, async () => {
      if (type === "local") return mergeFolder(staged, dest, { prune });
      if (isDirectory) return addToLayout(staged, dest);
      return pipeline2(createReadStream2(staged), dest === "-" ? stdout : createWriteStream2(dest), {
        end: dest !== "-"
      });
    });
  }
  return files.map(({ dest }) => dest);
}
async function writeRecords(runtime, { metadataFile, iidfile }, { metadata, imageId = "" }) {
  const records2 = [
    [metadataFile, `${JSON.stringify(metadata, void 0, 2)}
`],
    [iidfile, imageId]
  ];
  for (const [name, content] of records2) {
    const path = name && resolve4(runtime.cwd, name);
    if (path) await writing(path, () => writeFile3(path, content));
  }
}
async function writing(path, write2) {
  try {
    await mkdir2(dirname2(path), { recursive: true });
    await write2();
  } catch (thrown) {
    throw new Failure(
      ExitCode.failed,
      {
        code: "output-unwritable",
        message: `Cannot write ${path === "-" ? "to standard output" : path}: ${messageOf(thrown)}`,
        fix: "Name a file that you may write, and run again: the image comes from the cache."
      },
      { cause: thrown }
    );
  }
}

// src/core/formats/platform/compatibility.ts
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
function closestTo(wanted, images) {
  return compatiblePlatforms(wanted).flatMap(
    (each) => images.filter(({ platform }) => samePlatform(platform, each))
  )[0];
}
function countDown(from, to, prefix) {
  const length = Math.max(0, Math.min(from, 9) - to + 1);
  return Array.from({ length }, (_, index) => `${prefix}${to + length - 1 - index}`);
}

// src/core/steps/publish/load.ts
function loadLayout(runtime, clients, path, load) {
  return withLocalImage(runtime, { path }, (image) => loadImage(runtime, clients, image, load));
}
async function loadImage(runtime, clients, image, { tags, context }) {
  const docker = context ? createDocker(runtime, { endpoint: context }) : clients.docker;
  const daemon = !context && clients.daemon || await inspectDaemon(runtime, docker);
  const archive = daemon.imageStore === "containerd" ? await wholeImage(image, tags) : await onePlatform(runtime, daemon, image, tags);
  const { ok, stdout, stderr } = await loadArchive(docker, archive, image.store);
  if (!ok || /^Error unpacking/m.test(stdout)) {
    throw new Failure(ExitCode.failed, {
      code: "load-failed",
      message: "The image is verified, but Docker did not load it.",
      output: stderr || stdout,
      fix: "Check the free space of the daemon. To keep the image meanwhile, use `-o type=oci,dest=FILE`."
    });
  }
  return { platforms: archive.platforms.map(({ platform }) => formatPlatform(platform)), imageId: archive.imageId };
}
async function wholeImage(image, tags) {
  const { top } = image;
  const children = [...image.platforms.map(({ descriptor }) => descriptor), ...image.attestations];
  const manifests = await Promise.all(children.map(async (child) => parseManifest(await image.store.manifest(child))));
  const named = tags.map((tag) => ({
    ...descriptorOf(top),
    annotations: { "io.containerd.image.name": formatReference(tag), "org.opencontainers.image.ref.name": tag.tag }
  }));
  return {
    documents: {
      "oci-layout": { imageLayoutVersion: "1.0.0" },
      "index.json": { schemaVersion: 2, manifests: named.length > 0 ? named : [descriptorOf(top)] }
    },
    blobs: [descriptorOf(top), ...children, ...manifests.flatMap(({ config, layers }) => [config, ...layers])],
    platforms: image.platforms,
    imageId: top.digest
  };
}
async function onePlatform(runtime, daemon, image, tags) {
  const chosen = closestTo(daemon.platform, image.platforms) ?? image.platforms[0];
  if (image.platforms.length > 1) {
    announce(runtime, [
      notice({
        code: "loaded-one-platform",
        message: `This daemon's classic image store holds one platform for each tag, so only ${formatPlatform(chosen.platform)} is loaded. All were verified.`,
        fix: "To load them all, switch to the containerd image store: https://docs.docker.com/engine/storage/containerd/"
      })
    ]);
  }
  const { config, layers } = await chosen.manifest();
  const entry = {
    Config: blobPath(config.digest),
    RepoTags: tags.map(formatReference),
    Layers: layers.map(({ digest }) => blobPath(digest))
  };
  return {
    documents: { "manifest.json": [entry] },
    blobs: [config, ...layers],
    platforms: [chosen],
    imageId: config.digest
  };
}

// src/core/formats/release.ts
var import_compare = __toESM(require_compare(), 1);
var import_parse4 = __toESM(require_parse(), 1);
var LONGEST_TAG = 128;
var SHORT_COMMIT = 7;
function versionOf(gitTag) {
  return (0, import_parse4.default)(gitTag)?.version;
}
function highestVersion(gitTags) {
  return gitTags.flatMap((tag) => versionOf(tag) ?? []).sort(import_compare.default).at(-1);
}
function floatingTags(version) {
  const parsed = (0, import_parse4.default)(version);
  if (!parsed || parsed.prerelease.length > 0) return [];
  const { major, minor } = parsed;
  return [`${major}.${minor}`, ...major > 0 ? [String(major)] : [], "latest"];
}
function commitTags(commit, branch) {
  return [...branch ? [branchTag(branch)] : [], `sha-${commit.slice(0, SHORT_COMMIT)}`];
}
function newerRelease(floating, version, published) {
  const releases = published.flatMap((tag) => {
    const release2 = versionOf(/^v?\d+\.\d+$/.test(tag) ? `${tag}.0` : tag);
    return release2 && (0, import_compare.default)(release2, version) > 0 && floatingTags(release2).includes(floating) ? { tag, release: release2 } : [];
  });
  return releases.sort((a, b) => (0, import_compare.default)(a.release, b.release) || a.tag.length - b.tag.length).at(-1)?.tag;
}
function branchTag(branch) {
  const name = branch.replace(/[^\w.-]+/g, "-");
  const isReserved = /^(latest|v?\d+(\.\d+){0,2})$/.test(name) || versionOf(name) !== void 0;
  return (isReserved || !/^\w/.test(name) ? `branch-${name}` : name).slice(0, LONGEST_TAG);
}
function sourceAddress(remote) {
  const url = remote.replace(/^(?:[^/@]+@)?([^/:@]{2,}):(?!\/\/)\/?/, "ssh://$1/");
  if (!/^(https?|ssh|git):/i.test(url) || !URL.canParse(url)) return void 0;
  const { protocol, origin, hostname: hostname2, pathname } = new URL(url);
  return `${protocol.startsWith("http") ? origin : `https://${hostname2}`}${pathname.replace(/(\.git)?\/*$/, "")}`;
}

// src/core/steps/floating-tags.ts
async function movableTags(runtime, registry, { tags, releases = [] }, phase) {
  if (tags.length === 0) return [];
  const held = (await allFinished(releases.map((release2) => heldTags(runtime, registry, release2, phase)))).flat();
  return tags.filter((tag) => !held.includes(formatReference(tag)));
}
function floatingTagsOf(release2) {
  return floatingTags(release2.tag).map((tag) => ({ ...release2, tag }));
}
async function heldTags(runtime, registry, release2, phase) {
  const floating = floatingTagsOf(release2);
  const published = floating.length > 0 ? await publishedTags(registry, release2, phase) : [];
  return floating.flatMap((tag) => {
    const newer = newerRelease(tag.tag, release2.tag, published);
    if (!newer) return [];
    const message = `${formatReference(tag)} stays where it is, because ${newer} is newer than ${release2.tag}.`;
    announce(runtime, [notice({ code: "release-tag-held", message })]);
    return formatReference(tag);
  });
}
async function publishedTags(registry, release2, phase) {
  try {
    return await registry.listTags({ ...release2, tag: void 0 }, { phase });
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const problem = {
      code: "release-tags-unreadable",
      message: `Without the tags of ${repositoryName(release2)}, there is no telling whether ${release2.tag} is the newest release. ${thrown.message}`,
      fix: "Log in as someone who may list them, or name the tags yourself with `-t` in place of `--release`."
    };
    throw new Failure(phase === "plan" ? ExitCode.refused : ExitCode.failed, problem, { cause: thrown });
  }
}

// src/core/clients/cosign/cosign.ts
var SECRET_FLAG = /password|token$/;
function runCosign(runtime, args, options) {
  return runProcess(runtime, "cosign", args, options);
}
function signArguments({ key, flags }, images, own = []) {
  return [
    ...["sign", "--yes", "--recursive", ...own],
    ...key === void 0 ? [] : [`--key=${key}`],
    ...flags.map(([name, value]) => `--${name}=${value}`),
    ...images.map(formatReference)
  ];
}
function withoutSecrets({ key, flags }) {
  return {
    key: key?.replace(/(pin-value=)[^&;]*/, "$1***"),
    flags: flags.map(([name, value]) => [name, SECRET_FLAG.test(name) ? "***" : value])
  };
}
function redactorFor({ env }, { key = "", flags }) {
  const given = flags.filter(([name]) => SECRET_FLAG.test(name)).map(([, value]) => value);
  const pin = /pin-value=([^&;]*)/.exec(key)?.[1];
  return redactor([...given, pin ?? "", env.COSIGN_PASSWORD ?? "", env.SIGSTORE_ID_TOKEN ?? ""]);
}
function errorOf(stderr) {
  return (/^Error: (.*?)(?=^Usage:|^(\S+ )?error during command|$(?![^]))/ms.exec(stderr)?.[1] ?? stderr).trim();
}

// src/core/steps/publish/finish.ts
function howToFinish(images, unfinished) {
  const left = images.filter(({ results }) => results.some(isLeft));
  if (left.length === 0) return [];
  const named = (wanted) => listWords(images.flatMap(({ results }) => results.flatMap(({ tag, state }) => state === wanted ? tag : [])));
  const groups = { Moved: named("moved") || "no tag", "Not moved": named("not-moved"), Unknown: named("unknown") };
  const account = Object.entries(groups).flatMap(([label, tags]) => tags ? `${label}: ${tags}.` : []);
  const command = [
    ...["multiarch-build", "merge"],
    ...left.flatMap((image) => imageArguments(image, left.length > 1 ? `${image.target.name}=` : "")),
    ...checkFlags(unfinished),
    ...signFlag(unfinished)
  ];
  return [
    {
      code: "publish-incomplete",
      message: `${images.length > 1 ? "All images are" : "The image is"} pushed and verified. ${account.join(" ")}`,
      fix: `Finish without building again: \`${formatCommand(command)}\``
    }
  ];
}
function isLeft({ moved, overtakenBy }) {
  return !moved && !overtakenBy;
}
function imageArguments({ top, repositories, releases = [], results }, prefix) {
  const left = results.filter(isLeft).map(({ tag }) => tag);
  const floating = (release2) => floatingTagsOf(release2).map(formatReference);
  const open2 = releases.filter((release2) => floating(release2).some((tag) => left.includes(tag)));
  const covered = open2.flatMap((release2) => [formatReference(release2), ...floating(release2)]);
  return [
    prefix + formatReference(atDigest(repositories[0], top.digest)),
    ...open2.flatMap((release2) => ["--release", prefix + formatReference(release2)]),
    ...left.filter((tag) => !covered.includes(tag)).flatMap((tag) => ["-t", prefix + tag])
  ];
}
function checkFlags({ verify: verify2, allowForeign = [], strict, smoke, binfmt: binfmt2, binfmtImage }) {
  const flag = (name, value) => value ? [`--${name}`, value] : [];
  return [
    ...flag("verify", verify2),
    ...allowForeign.flatMap((glob) => flag("allow-foreign", glob)),
    ...strict ? ["--strict"] : [],
    ...smoke ? [...flag("smoke", smoke), ...flag("binfmt", binfmt2), ...flag("binfmt-image", binfmtImage)] : []
  ];
}
function signFlag({ signing }) {
  if (!signing) return [];
  const { key, flags } = withoutSecrets(signing);
  const fields = flags.map(([name, value]) => formatAttributes({ [name]: value }));
  return ["--sign", [key === void 0 ? "keyless" : formatAttributes({ key }), ...fields].join()];
}

// src/core/steps/publish/move-tag.ts
var PUBLISH = { phase: "publish" };
var LOOK_SECONDS = 5;
var STRANGER_SECONDS = 2;
async function moveTag(runtime, move) {
  const { image, tag, result } = move;
  const before = await look(runtime, move);
  if (before === image.digest) settle(result, "moved");
  else if (await write(runtime, move, before) === "accepted") await readBack(runtime, move, before);
  if (!result.overtakenBy) say(runtime, "publish", `${formatReference(tag)} is ${shortDigest(image.digest)}`);
}
async function write(runtime, move, before) {
  const { registry, image, tag, result } = move;
  const pause2 = registry.retrier({ ...PUBLISH, written: true });
  let isInDoubt = false;
  for (; ; ) {
    runtime.signal.throwIfAborted();
    settle(result, "unknown");
    try {
      await registry.putManifest(tag, image, { ...PUBLISH, once: true });
      settle(result, "moved");
      return "accepted";
    } catch (thrown) {
      isInDoubt ||= mayHaveBeenApplied(thrown);
      if (!isInDoubt) settle(result, "not-moved");
      const isLast = await pause2(thrown).then(
        () => false,
        () => true
      );
      const now = await look(runtime, move);
      if (now === image.digest) {
        settle(result, "moved");
        return "seen";
      }
      if (isLast) throw thrown;
      if (isStranger(now, before)) throw overtakenFirst(result, now);
    }
  }
}
async function readBack(runtime, move, before) {
  const { image, result } = move;
  const lag = createBackoff(runtime, lagPatience(runtime));
  const grace = createBackoff(runtime, Math.min(STRANGER_SECONDS, lagPatience(runtime)));
  for (; ; ) {
    const now = await look(runtime, move);
    if (now === image.digest) return;
    if (now instanceof RegistryFailure) return announce(runtime, [unconfirmed(result, now)]);
    if (isStranger(now, before)) {
      if (await grace()) continue;
      result.overtakenBy = now;
      return announce(runtime, [overtaken(result, now)]);
    }
    if (await lag()) continue;
    settle(result, "unknown");
    throw new Failure(ExitCode.failed, {
      code: "tag-failed",
      message: `The registry accepted it, but it still reads as ${now ?? "missing"}.`,
      fix: "Look again later, and check any cache in front of the registry."
    });
  }
}
function look(runtime, { registry, tag }) {
  const patienceSeconds = Math.min(LOOK_SECONDS, retryPatience(runtime));
  return registry.resolve(tag, { ...PUBLISH, patienceSeconds }).catch((thrown) => {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    return thrown.kind === "not-found" ? null : thrown;
  });
}
function isStranger(now, before) {
  return typeof now === "string" && now !== before && !(before instanceof RegistryFailure);
}
function mayHaveBeenApplied(thrown) {
  return !(thrown instanceof RegistryFailure) || thrown.details.inDoubt === true;
}
function settle(result, state) {
  Object.assign(result, { state, moved: state === "moved" });
}
function unconfirmed({ tag }, failure) {
  return (isRefusal(failure) ? notice : warning)({
    code: "tag-unconfirmed",
    message: `The registry accepted ${tag}, but it could not be read back. ${failure.message}`,
    fix: `To see it for yourself, run \`docker buildx imagetools inspect ${tag}\` later.`
  });
}
function overtaken({ tag }, digest) {
  return warning({
    code: "tag-overtaken",
    message: `${tag} moved, but someone has since pointed it at ${digest}. It is left there.`,
    fix: "If that was no newer release, check that no other job pushes this tag, and that no proxy rewrites manifests."
  });
}
function overtakenFirst(result, digest) {
  result.overtakenBy = digest;
  return new Failure(ExitCode.failed, {
    code: "tag-failed",
    message: `Our write failed, and someone has since pointed it at ${digest}. It is left there.`,
    fix: "If that was no newer release, check that no other job pushes this tag."
  });
}

// src/core/clients/registry/go-environment.ts
import { copyFile } from "node:fs/promises";
import { delimiter, join as join7 } from "node:path";

// src/core/clients/registry/borrowed-proxy.ts
import { once } from "node:events";
import { connect } from "node:net";
var CONNECT_MILLISECONDS = 3e3;
var tested = /* @__PURE__ */ new WeakMap();
async function usableProxies({ proxy }) {
  if (!proxy.isBorrowed) return proxy;
  if (!tested.has(proxy)) tested.set(proxy, withoutUnreachable(proxy));
  return tested.get(proxy);
}
async function withoutUnreachable(proxy) {
  const keep = async (address) => address && await isReachable(address) ? address : void 0;
  const [http2, https] = await Promise.all([keep(proxy.http), keep(proxy.https)]);
  return { ...proxy, http: http2, https };
}
async function isReachable(address) {
  const url = address.includes("://") ? address : `http://${address}`;
  if (!/^https?:/.test(url) || !URL.canParse(url)) return false;
  const { host, port, protocol } = new URL(url);
  const socket = connect({ host: hostnameOf(host), port: Number(port || (protocol === "https:" ? 443 : 80)) });
  try {
    await once(socket, "connect", { signal: AbortSignal.timeout(CONNECT_MILLISECONDS) });
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

// src/core/clients/registry/go-environment.ts
async function withGoEnvironment(runtime, settings, host, work) {
  var _stack = [];
  try {
    const { hosts } = settings;
    const proxy = await usableProxies(settings);
    const servers = [host, ...(hosts[host]?.mirrors ?? []).map((mirror) => mirror.replace(/\/.*/, ""))];
    const authorities = servers.flatMap((server) => hosts[server]?.ca ?? []);
    const proxies = { HTTP_PROXY: proxy.http, HTTPS_PROXY: proxy.https, NO_PROXY: proxy.noProxy };
    if (authorities.length === 0) return work(proxies);
    const copies2 = __using(_stack, await temporaryDirectory(runtime), true);
    const directory = copies2.path;
    await Promise.allSettled(authorities.map((file, index) => copyFile(file, join7(directory, `${index}.crt`))));
    return await work({
      ...proxies,
      SSL_CERT_DIR: [directory, runtime.env.SSL_CERT_DIR].filter(Boolean).join(delimiter)
    });
  } catch (_) {
    var _error = _, _hasError = true;
  } finally {
    var _promise = __callDispose(_stack, _error, _hasError);
    _promise && await _promise;
  }
}

// src/core/steps/publish/sign.ts
async function signImage(runtime, registry, signing, image) {
  const redact = redactorFor(runtime, signing);
  let stderr = "";
  function onStderr(chunk) {
    stderr += String(chunk);
    const login = /^.*(verification code|in a browser|browser will now be opened).*(\s+https?:\S+)?/m.exec(
      String(chunk)
    );
    if (login) say(runtime, "publish", redact(login[0]));
  }
  const args = signArguments(signing, [image], await transportFlags(registry, image.host));
  const { ok } = await withGoEnvironment(
    runtime,
    registry.settings,
    image.host,
    (env) => runCosign(runtime, args, { env, onStderr })
  );
  if (ok) return say(runtime, "publish", `Signed ${formatReference(image)}`);
  throw new Failure(ExitCode.failed, {
    code: "sign-failed",
    message: `cosign could not sign ${formatReference(image)}, so no tag moves.`,
    output: redact(errorOf(stderr)),
    fix: "Check that cosign can write to the registry, and can reach Sigstore's log unless you add `tlog-upload=false`."
  });
}
function signCommands(signing, repositories) {
  if (!signing) return [];
  return repositories.map((each) => ["cosign", ...signArguments(withoutSecrets(signing), [atDigest(each, "DIGEST")])]);
}
async function transportFlags(registry, host) {
  if (await registry.protocolOf(host) === "http") return ["--allow-http-registry"];
  return registry.settings.hosts[host]?.insecure ? ["--allow-insecure-registry"] : [];
}

// src/core/steps/publish/tags.ts
async function signImages(runtime, registry, images, { signing, ...checks }) {
  if (!signing) return;
  await advising(
    runtime,
    images,
    { ...checks, signing },
    () => forEachTarget(
      runtime,
      images,
      (own, { repositories, top }) => allFinished(repositories.map((each) => signImage(own, registry, signing, atDigest(each, top.digest))))
    )
  );
}
function moveTags(runtime, registry, images, checks) {
  return advising(runtime, images, checks, async () => {
    const movable = await forEachTarget(runtime, images, async (own, image) => {
      const tags = await movableTags(own, registry, image, "publish");
      image.results.splice(0, Infinity, ...tags.map(unmoved));
      return tags;
    });
    await forEachTarget(runtime, images, (own, image, index) => moveTagsOf(own, registry, image, movable[index]));
  });
}
function unmoved(tag) {
  return { tag: formatReference(tag), moved: false, state: "not-moved" };
}
async function moveTagsOf(runtime, registry, { top, results }, tags) {
  const outcomes = await Promise.all(
    tags.map(
      (tag, index) => moveTag(runtime, { registry, image: top, tag, result: results[index] }).then(
        () => [],
        (thrown) => [{ result: results[index], failure: asFailure(thrown) }]
      )
    )
  );
  const failures = outcomes.flat();
  if (failures.length === 0) return;
  const reasons = failures.map(({ result: { tag, state }, failure }) => ({
    ...failure.findings[0],
    code: "tag-failed",
    message: `${tag} ${state === "unknown" ? "may or may not have moved" : "did not move"}. ${failure.message}`
  }));
  throw new Failure(ExitCode.failed, reasons, { cause: failures[0]?.failure });
}
async function advising(runtime, images, unfinished, work) {
  try {
    await work();
  } catch (thrown) {
    const advice = howToFinish(images, unfinished);
    if (runtime.signal.aborted) announce(runtime, advice.map(warning));
    const failure = asFailure(thrown);
    throw new Failure(ExitCode.failed, [...failure.findings, ...advice], { cause: failure.cause ?? thrown });
  }
}

// src/core/steps/publish/write-part.ts
import { resolve as resolve5 } from "node:path";

// src/core/clients/git/commit.ts
async function commitOf(runtime, context, labels = []) {
  const pinned = /[#?&](?:ref=|commit=|checksum=)?([0-9a-f]{40,64})\b/.exec(context)?.[1];
  if (pinned) return pinned;
  const head = await runProcess(runtime, "git", ["-C", context, "rev-parse", "--verify", "--quiet", "HEAD"]);
  if (head.ok) return head.stdout.trim();
  const labelled = labels.findLast((label) => label.startsWith("org.opencontainers.image.revision="))?.split("=")[1];
  return labelled || runtime.env.GITHUB_SHA || runtime.env.CI_COMMIT_SHA || void 0;
}

// src/core/formats/part-file.ts
import { createHash } from "node:crypto";
var KIND = "multiarch-build-part";
var VERSION = 1;
function formatParts(parts) {
  const documents = parts.map((part) => ({ kind: KIND, version: VERSION, ...part }));
  return `${JSON.stringify(parts[0]?.target === void 0 ? documents[0] : documents, void 0, 2)}
`;
}
function parseParts(path, text) {
  if (text.includes("\uFFFD")) throw invalidPart(path, "was saved in a code page, not as UTF-8");
  const parsed = parseJson(path, text);
  const documents = Array.isArray(parsed) && parsed.length > 0 ? parsed : [parsed];
  return documents.map((document) => readPart(path, fieldsOf(document)));
}
function readPart(path, fields) {
  const { kind, version, digest, repositories, platforms, commit, annotations = [], ...extras } = fields;
  if (kind !== KIND) throw invalidPart(path, "is JSON, but not a part");
  if (typeof version === "number" && version > VERSION) {
    throw usageFailure({
      code: "part-too-new",
      message: `${path} is a part of format ${version}, and this release reads up to ${VERSION}.`,
      fix: "Merge with the release of multiarch-build that built the parts, or a later one."
    });
  }
  const damaged = (field2) => invalidPart(path, `has no valid "${field2}"`);
  if (version !== VERSION) throw damaged("version");
  if (typeof digest !== "string" || !/^sha256:[0-9a-f]{64}$/.test(digest)) throw damaged("digest");
  if (!isTexts(repositories) || repositories.length === 0) throw damaged("repositories");
  if (!isTexts(platforms) || platforms.length === 0) throw damaged("platforms");
  if (!isTexts(annotations)) throw damaged("annotations");
  if (commit !== void 0 && typeof commit !== "string") throw damaged("commit");
  const manifest = typeof extras.manifest === "string" && digest.endsWith(sha256(extras.manifest)) ? extras.manifest : void 0;
  const verified = isVerificationRecord(extras.verified) ? extras.verified : void 0;
  const part = { digest, repositories, platforms, commit, annotations, manifest, verified };
  const { target, tags = [], releases = [] } = extras;
  if (target === void 0) return part;
  if (typeof target !== "string" || !/^[\w-]+$/.test(target)) throw damaged("target");
  if (!isTexts(tags)) throw damaged("tags");
  if (!isTexts(releases)) throw damaged("releases");
  return { ...part, target, tags, releases };
}
function isVerificationRecord(value) {
  const { rules, level, allowForeign, platforms } = fieldsOf(value);
  const hasChecks = typeof rules === "number" && (level === "files" || level === "manifest") && isTexts(allowForeign);
  return hasChecks && Array.isArray(platforms) && platforms.every(isPlatformRecord);
}
function isPlatformRecord(value) {
  const { platform, digest, size, findings } = fieldsOf(value);
  const hasImage = isTexts([platform, digest]) && typeof size === "number";
  return hasImage && Array.isArray(findings) && findings.every(isPassingFinding);
}
function isPassingFinding(value) {
  const { code, message, severity, ...rest } = fieldsOf(value);
  return isTexts([code, message, ...Object.values(rest)]) && (severity === "warning" || severity === "notice");
}
function fieldsOf(value) {
  return { ...value };
}
function sha256(text) {
  return createHash("sha256").update(text).digest("hex");
}
function parseJson(path, text) {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw invalidPart(path, text.trim() ? `is not JSON: ${messageOf(thrown)}` : "is empty", { cause: thrown });
  }
}
function isTexts(value) {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}
function invalidPart(path, reason, options) {
  return usageFailure(
    {
      code: "part-invalid",
      message: `The part file ${path} ${reason}.`,
      fix: "Pass the files that `multiarch-build build --push --part FILE` wrote, unchanged."
    },
    options
  );
}

// src/core/steps/publish/write-part.ts
async function writeParts(runtime, images) {
  const wanted = images.filter(({ target }) => target.destinations.part);
  const file = wanted[0]?.target.destinations.part;
  if (!file) return;
  const parts = await forEachTarget(runtime, wanted, describePart);
  await replaceFile(resolve5(runtime.cwd, file), formatParts(parts)).catch((thrown) => {
    const names = parts.map(
      ({ target, repositories, digest }) => `${target ? `${target}=` : ""}${repositories[0]}@${digest}`
    );
    const problem = {
      code: "part-unwritable",
      message: `The image was pushed and verified, but its part file was not written: ${messageOf(thrown)}`,
      fix: `Give \`multiarch-build merge\` ${names.join(" ")} in place of the file.`
    };
    throw new Failure(ExitCode.failed, problem, { cause: thrown });
  });
}
async function describePart(runtime, { target, plan, top, record: record2 }) {
  const { repositories, laterTags = [], releases = [] } = target.destinations.push;
  return {
    ...target.name !== void 0 && {
      target: target.name,
      tags: laterTags.map(formatReference),
      releases: releases.map(formatReference)
    },
    digest: top.digest,
    repositories: repositories.map(repositoryName),
    platforms: platformsOf(plan).map(formatPlatform),
    commit: await commitOf(runtime, target.source.context, target.options.labels),
    annotations: target.annotations.filter(isForIndex).map(formatAnnotation),
    manifest: top.bytes.toString(),
    verified: record2
  };
}

// src/core/steps/publish/publish.ts
async function publishImages(runtime, clients, { checks, host, signing, bake: bake2 }, images, publications) {
  const untagged = images.flatMap(({ target, top }, index) => {
    const { push } = target.destinations;
    const publication = publications[index];
    publication.pushed = push?.repositories.map((repository) => formatReference(atDigest(repository, top.digest)));
    publication.tags = push?.tags.map(unmoved) ?? [];
    return push ? { ...push, target, top, results: publication.tags } : [];
  });
  await signImages(runtime, clients.registry, untagged, { ...checks, ...host, signing });
  await forEachTarget(runtime, images, (own, image, index) => handOver(own, clients, image, publications[index]));
  if (bake2) {
    const named = images.map(({ target: { name } }, index) => ({ name, metadata: publications[index].metadata }));
    await writeRecords(runtime, bake2, { metadata: bakeMetadata(named) });
  }
  await writeParts(runtime, images);
  for (const [index, { target }] of images.entries()) publications[index].part = target.destinations.part;
  await moveTags(runtime, clients.registry, untagged, { ...checks, ...host });
}
async function handOver(runtime, clients, image, publication) {
  const { destinations } = image.target;
  const { load } = destinations;
  publication.outputs = await deliverOutputs(image.files, destinations);
  const loaded = load && image.local ? await loadLayout(runtime, clients, image.local, load) : void 0;
  publication.loaded = loaded?.platforms;
  const { metadata, imageId } = describeAsPublished(image);
  Object.assign(publication, { metadata, imageId: loaded?.imageId ?? imageId });
  await writeRecords(runtime, destinations, publication);
}
function describeAsPublished({
  target,
  metadata,
  top: { digest }
}) {
  const { "containerimage.descriptor": descriptor, "containerimage.config.digest": config, ...rest } = metadata;
  const isSameImage = rest["containerimage.digest"] === digest;
  const names = (target.destinations.push ?? target.destinations.load)?.tags.map(formatReference).join();
  return {
    metadata: {
      ...isSameImage ? metadata : rest,
      "containerimage.digest": digest,
      ...names && { "image.name": names }
    },
    imageId: isSameImage && descriptor && typeof config === "string" ? config : digest
  };
}

// src/core/commands/run/dry-run.ts
async function recordDryRun(runtime, clients, settings, { builder, plans, hosts }, results) {
  const targets = plans.map(({ target }) => target);
  const calls = [
    ...await builderCommands(runtime, clients, settings, builder, plans, hosts),
    ...buildxCommands(clients, settings, builder, plans),
    ...targets.flatMap(({ destinations }) => destinations.push?.repositories[0] ?? []).map((each) => ["buildx", "imagetools", "inspect", "--raw", `${repositoryName(each)}@DIGEST`])
  ];
  const images = targets.flatMap(({ destinations }) => destinations.push?.repositories ?? []);
  const redact = (word) => targets.reduce((text, { secrets }) => secrets.redact(text), word);
  results.run.commands = [
    ...hosts.commands,
    ...calls.map(clients.docker.command),
    ...signCommands(settings.signing, images)
  ].map((words2) => words2.map(redact));
  for (const [index, { destinations }] of targets.entries()) {
    results.targets[index].tags = destinations.push?.tags.map(unmoved) ?? [];
  }
}

// src/core/commands/run/open.ts
import { join as join15 } from "node:path";

// src/core/clients/registry/blobs.ts
function getBlob(client, where, blob, options = {}) {
  return checked(download(client, where, blob, options), blob);
}
async function confirmBlob(client, where, blob, options = {}) {
  const call = { ...blobCall(where, blob), method: "HEAD" };
  const { headers } = await client.retrying(
    options,
    () => client.ask(where, call, options, (answer2) => answer2.resume())
  );
  const size = Number(headers["content-length"]) || blob.size;
  if (size !== blob.size)
    throw corruptContent(`Blob ${shortDigest(blob.digest)} has ${size} bytes instead of ${blob.size}.`);
}
async function* download(client, where, blob, options) {
  let received = 0;
  let pause2 = client.retrier(options);
  for (; ; ) {
    const before = received;
    try {
      const call = { ...blobCall(where, blob), headers: received ? { range: `bytes=${received}-` } : void 0 };
      const answer2 = await client.ask(where, call, options, (response) => response);
      let position = answer2.statusCode === 206 ? rangeStart(answer2.headers["content-range"], received) : 0;
      for await (const chunk of answer2) {
        const fresh = chunk.subarray(Math.max(0, received - position));
        position += chunk.length;
        received += fresh.length;
        if (fresh.length > 0) yield fresh;
      }
      return;
    } catch (thrown) {
      if (received === blob.size && received > 0) return;
      if (received - before >= 2 ** 20) pause2 = client.retrier(options);
      await pause2(client.session(where.host).explain(thrown));
    }
  }
}
function blobCall(where, { digest }) {
  const action = `read blob ${shortDigest(digest)} of ${repositoryName(where)}`;
  return { method: "GET", path: `blobs/${digest}`, access: "pull", action };
}
function rangeStart(header, wanted) {
  const start = Number(/^bytes (\d+)-/.exec(header ?? "")?.[1] ?? wanted);
  if (start > wanted) throw corruptContent("The registry sent another part of a blob than was asked for.");
  return start;
}

// src/core/clients/registry/client.ts
import { setMaxListeners } from "node:events";

// src/core/clients/registry/explain.ts
var LARGEST_ERROR = 64 * 1024;
var CERTIFICATE_ERROR = /CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET)|INVALID_(CA|PURPOSE)|ALERT_UNKNOWN_CA/;
var LONGEST_REASONS = 800;
async function explainResponse(response, host, action, loginHint = "") {
  const { statusCode = 0, statusMessage, headers } = response;
  const { codes, reasons } = await readErrors(response);
  const answer2 = `${statusCode} ${statusMessage ?? ""}`.trim() + (reasons ? ` (${reasons})` : "");
  const message = `Could not ${action}: ${host} answered ${answer2}.`;
  const isRegistry = statusCode === 401 || reasons || headers["www-authenticate"] || headers["docker-distribution-api-version"];
  const details = {
    status: isRegistry ? statusCode : void 0,
    missing: statusCode === 404 || codes.some((code) => /^(MANIFEST_)?(BLOB|MANIFEST)_UNKNOWN$/.test(code)),
    inDoubt: statusCode >= 500
  };
  if (statusCode === 401 || statusCode === 403) {
    const fix2 = `Check the name, and run \`docker login ${host}\` as someone who has that right.`;
    const problem = { code: "registry-denied", message: `${message} ${loginHint}`.trim(), fix: fix2 };
    return new RegistryFailure("denied", problem, details);
  }
  if (statusCode === 407) {
    const fix2 = "That is the proxy's answer. Put its login in HTTPS_PROXY, as http://USER:PASSWORD@HOST:PORT.";
    return new RegistryFailure("unreachable", { code: "registry-unreachable", message, fix: fix2 });
  }
  if (statusCode === 404) {
    const fix2 = "Check the name and the tag, and that the image was pushed.";
    return new RegistryFailure("not-found", { code: "registry-not-found", message, fix: fix2 }, details);
  }
  if (isTransientStatus(statusCode)) {
    const fix2 = statusCode === 429 ? "Log in or use a mirror to raise the rate limit, or wait." : "Try again later.";
    const retry2 = { afterMilliseconds: retryAfter(headers["retry-after"]) };
    return new RegistryFailure("unreachable", { code: "registry-unavailable", message, fix: fix2 }, { ...details, retry: retry2 });
  }
  const retry = codes.some((code) => code.startsWith("BLOB_UPLOAD_")) ? {} : void 0;
  const fix = "Check the repository's rules, such as immutable tags, quotas and the media types that it accepts.";
  return new RegistryFailure("rejected", { code: "registry-rejected", message, fix }, { ...details, retry });
}
function explainNetworkError(thrown, host, hasAnswered) {
  const code = errorCode(thrown) ?? "";
  const said = messageOf(thrown).trim() || code;
  if (CERTIFICATE_ERROR.test(code)) {
    return new RegistryFailure(
      "unreachable",
      {
        code: "registry-certificate",
        message: `No trusted connection could be made to ${host}: ${said}.`,
        fix: `Put its authority's certificate in /etc/docker/certs.d/${host}/ca.crt, and any client.cert and client.key beside it.`
      },
      { cause: thrown }
    );
  }
  if (isPlainHttpAnswer(thrown)) {
    return new RegistryFailure(
      "unreachable",
      {
        code: "registry-plain-http",
        message: `${host} answered in plain HTTP, and is not listed as an insecure registry.`,
        fix: `Add "${host}" to "insecure-registries" in the daemon's daemon.json, or give the registry a certificate.`
      },
      { cause: thrown }
    );
  }
  const problem = {
    code: "registry-unreachable",
    message: `Could not reach ${host}: ${said === "aborted" ? "the connection was cut" : said}.`,
    fix: "Check the name, the network, and HTTPS_PROXY and NO_PROXY."
  };
  const fault = networkFaultOf(code);
  const retry = fault && { briefly: fault === "absent" && !hasAnswered };
  return new RegistryFailure("unreachable", problem, { retry, inDoubt: fault !== "absent", cause: thrown });
}
function isPlainHttpAnswer(thrown) {
  return /wrong version number|packet length too long/.test(messageOf(thrown));
}
async function readErrors(response) {
  try {
    const body = await readAtMost(response, LARGEST_ERROR, "An error");
    const { errors } = JSON.parse(body.toString());
    const reasons = errors.map(
      ({ code, message, detail }) => [message || code, detailOf(detail)].filter(Boolean).join(": ")
    );
    return {
      codes: errors.map(({ code }) => String(code)),
      reasons: [...new Set(reasons)].join("; ").slice(0, LONGEST_REASONS)
    };
  } catch {
    return { codes: [], reasons: "" };
  }
}
function detailOf(detail) {
  const text = typeof detail === "string" ? detail : JSON.stringify(detail ?? {});
  return /^(\{\}|\[\])$/.test(text) ? "" : text;
}
function retryAfter(header = "") {
  const milliseconds = /^\d+$/.test(header) ? Number(header) * 1e3 : Date.parse(header) - Date.now();
  return milliseconds > 0 ? milliseconds : void 0;
}

// src/core/clients/registry/transport.ts
import http from "node:http";
import { pipeline as pipeline3 } from "node:stream/promises";
var ADDRESS_MILLISECONDS = 2500;
function createTransport(runtime, settings, host) {
  const agents = /* @__PURE__ */ new Map();
  const closeAll = () => agents.forEach(
    (agent) => void agent.then(
      (each) => each.destroy(),
      () => {
      }
    )
  );
  runtime.signal.addEventListener("abort", closeAll, { once: true });
  let trust;
  const loadTrust = async () => {
    const { tlsOptions } = await import("./trust-2BOMGKXL.js");
    return tlsOptions(runtime, settings.hosts[host], await isInsecure(settings, host));
  };
  return async (url, request) => {
    const isSecure = url.protocol === "https:";
    const proxy = proxyFor(settings, url) && proxyFor({ ...settings, proxy: await usableProxies(settings) }, url);
    const route = `${url.protocol}${proxy}`;
    const tls = isSecure || proxy?.startsWith("https:") ? await (trust ??= loadTrust()) : {};
    if (!agents.has(route)) agents.set(route, createAgent(isSecure, proxy, tls));
    const client = isSecure ? await import("node:https") : http;
    const options = { ...tls, agent: await agents.get(route), signal: runtime.signal, method: request.method };
    const headers = { "user-agent": "multiarch-build", ...request.headers };
    return exchange(client.request(url, { ...options, headers }), request);
  };
}
async function createAgent(isSecure, proxy, tls) {
  const options = { keepAlive: true, autoSelectFamilyAttemptTimeout: ADDRESS_MILLISECONDS };
  if (!proxy) return new (isSecure ? await import("node:https") : http).Agent(options);
  if (!/^https?:/.test(proxy) || !URL.canParse(proxy)) throw new Error("the proxy is not an http:// or https:// URL");
  const toProxy = { ...options, secureContext: tls.secureContext };
  return isSecure ? new (await import("./dist-CDT6GL3U.js")).HttpsProxyAgent(proxy, toProxy) : new (await import("./dist-MYZOC34B.js")).HttpProxyAgent(proxy, toProxy);
}
function exchange(outgoing, request) {
  const { body, timeoutMilliseconds, answerMilliseconds } = request;
  return new Promise((resolve18, reject) => {
    let response;
    let limit = timeoutMilliseconds;
    const giveUp = () => {
      const timeout = Object.assign(new Error(`no answer for ${limit / 1e3} s`), { code: "ETIMEDOUT" });
      (response ?? outgoing).destroy(timeout);
      reject(timeout);
    };
    const connecting = setTimeout(giveUp, timeoutMilliseconds).unref();
    outgoing.once("socket", (socket) => {
      if (socket.connecting) socket.once("connect", () => clearTimeout(connecting));
      else clearTimeout(connecting);
    });
    outgoing.setTimeout(timeoutMilliseconds, giveUp);
    outgoing.once("finish", () => response ?? outgoing.setTimeout(limit = answerMilliseconds ?? limit));
    outgoing.on("error", reject).once("response", (incoming) => {
      outgoing.setTimeout(limit = timeoutMilliseconds);
      resolve18(response = incoming);
    });
    if (typeof body !== "function") outgoing.end(body);
    else pipeline3(body(), outgoing).catch(reject);
  });
}

// src/core/clients/registry/connection.ts
var MOST_REDIRECTS = 10;
var REDIRECTS = [301, 302, 303, 307, 308];
function createConnection(runtime, settings, host) {
  const send = createTransport(runtime, settings, host);
  const address = apiHostOf(host);
  let protocol;
  const explain = (thrown, where = host) => thrown instanceof Failure || runtime.signal.aborted ? thrown : explainNetworkError(thrown, where, !!protocol);
  async function follow(start, request) {
    const { authorization, ...harmless } = request.headers ?? {};
    let url = start;
    for (let count = 0; count <= MOST_REDIRECTS; count++) {
      const isSame = url.host === start.host && (url.protocol === start.protocol || url.protocol === "https:");
      if (!isSame && request.method === "POST" && request.body) {
        throw misdirected(`${start.host} redirects a login to ${url.origin}, which is not sent the credentials.`);
      }
      const headers = isSame && authorization ? { ...harmless, authorization } : harmless;
      const response = await send(url, { ...request, headers }).catch((thrown) => {
        throw url.host === address ? thrown : explain(thrown, url.host);
      });
      const { location } = response.headers;
      if (!REDIRECTS.includes(response.statusCode ?? 0) || !location) return Object.assign(response, { url: url.href });
      response.resume();
      url = secured(new URL(location, url));
    }
    throw misdirected(`${host} redirects in a loop.`);
  }
  async function discover(path, request) {
    const [first, second] = await protocolsToTry(settings, host);
    const attempt = async (candidate) => {
      const response = await follow(new URL(`${candidate}://${address}${path}`), request);
      if (candidate === "https" || response.statusCode !== 400) protocol = candidate;
      return response;
    };
    try {
      const response = await attempt(first);
      if (protocol === first || !second) return response;
      response.resume();
    } catch (thrown) {
      const isWrongPort = errorCode(thrown) === "ECONNREFUSED" && !/:\d+$/.test(host);
      const isCutOff = first === "http" && /^(ECONNRESET|HPE_)/.test(errorCode(thrown) ?? "");
      if (!second || !(isPlainHttpAnswer(thrown) || isWrongPort || isCutOff)) throw thrown;
      return attempt(second).catch((other) => Promise.reject(isCutOff ? thrown : other));
    }
    return attempt(second);
  }
  const isOwn = (url) => new URL(url).host === new URL(`${new URL(url).protocol}//${address}`).host;
  function secured(url) {
    const isMistaken = protocol === "https" && url.protocol === "http:" && isOwn(url);
    return isMistaken ? new URL(`https://${address}${url.pathname}${url.search}`) : url;
  }
  function isExposed(url) {
    if (protocol !== "https" || !URL.canParse(url)) return false;
    const target = secured(new URL(url));
    const { http: http2, insecure } = settings.hosts[target.host] ?? {};
    return target.protocol === "http:" && !http2 && !insecure;
  }
  return {
    async fetch(target, request) {
      try {
        if (target instanceof URL) return await follow(secured(target), request);
        return await (protocol ? follow(new URL(`${protocol}://${address}${target}`), request) : discover(target, request));
      } catch (thrown) {
        throw explain(thrown);
      }
    },
    isOwn,
    isExposed,
    protocol: () => protocol,
    explain
  };
}
function misdirected(message) {
  return new RegistryFailure("unreachable", { code: "registry-unreachable", message, fix: "Check its front proxy." });
}
async function protocolsToTry(settings, host) {
  const { http: http2, insecure } = settings.hosts[host] ?? {};
  if (http2 === false) return ["https"];
  if (http2 && !insecure) return ["http"];
  if (!await isInsecure(settings, host)) return ["https"];
  return isLoopback(host) ? ["http", "https"] : ["https", "http"];
}

// src/core/clients/registry/credentials.ts
import { join as join8, resolve as resolve6 } from "node:path";
var HUB_KEY = "https://index.docker.io/v1/";
var HUB_KEYS = [HUB_KEY, apiHostOf(DOCKER_HUB), DOCKER_HUB];
var BACKED_BY_HUB = ["dhi.io", "registry.scout.docker.com"];
var HELPER_MILLISECONDS = 6e4;
var DEFAULT_STORES = {
  darwin: ["osxkeychain"],
  win32: ["wincred"],
  linux: ["pass", "secretservice"]
};
async function findCredentials(runtime, host, { preferred, spare } = {}) {
  const directory = preferred ?? dockerConfigDirectory(runtime);
  const lookUp2 = async (key) => fromVariable(runtime, key) ?? await fromDirectory(runtime, directory, key) ?? (spare ? fromDirectory(runtime, spare, key) : void 0);
  for (const key of keysOf(host)) {
    const found = await lookUp2(key);
    if (found) return found;
  }
  return { hint: `Docker has no credentials for ${host}.` };
}
function hasLoginInVariable(runtime, host) {
  return keysOf(host).some((key) => fromVariable(runtime, key));
}
function keysOf(host) {
  if (HUB_KEYS.includes(host)) return HUB_KEYS;
  return BACKED_BY_HUB.includes(host) ? [host, HUB_KEY] : [host];
}
function fromVariable({ env }, key) {
  return fromAuths(parseSettings(env.DOCKER_AUTH_CONFIG) ?? {}, key, "DOCKER_AUTH_CONFIG");
}
async function fromDirectory(runtime, directory, key) {
  const path = resolve6(runtime.cwd, join8(directory, "config.json"));
  let config;
  try {
    config = parseSettings(await readTextIfPresent(path));
  } catch (thrown) {
    return { hint: `${path} could not be read (${errorCode(thrown)}).`, unreadable: true };
  }
  if (!config) return { hint: `${path} is not valid JSON, so no credentials were sent.`, unreadable: true };
  const helpers = field(config, "credHelpers");
  const helper = (isObject(helpers) ? helpers[key] : void 0) ?? field(config, "credsStore");
  if (typeof helper === "string" && helper) return askHelper(runtime, helper, key);
  const hasLogins = [helpers, field(config, "auths")].some((each) => isObject(each) && Object.keys(each).length > 0);
  return hasLogins ? fromAuths(config, key, path) : fromDefaultStore(runtime, key);
}
async function fromDefaultStore(runtime, key) {
  for (const helper of DEFAULT_STORES[process.platform] ?? []) {
    const found = await askHelper(runtime, helper, key);
    if (found && !found.unreadable) return found;
  }
  return void 0;
}
function fromAuths(config, key, source) {
  const auths = field(config, "auths");
  if (!isObject(auths)) return void 0;
  const hostOf2 = (name) => name.replace(/^\w+:\/\//, "").replace(/\/.*/, "");
  const entry = auths[key] ?? Object.entries(auths).find(([name]) => hostOf2(name) === hostOf2(key))?.[1];
  if (!isObject(entry)) return void 0;
  const text = (name) => {
    const value = field(entry, name);
    return typeof value === "string" && value ? value : void 0;
  };
  const auth = text("auth");
  const [, username = text("username"), password = text("password")] = /^([^:]+):(.*?)\0*$/s.exec(Buffer.from(auth ?? "", "base64").toString()) ?? [];
  const found = { username, password, identityToken: text("identitytoken"), registryToken: text("registrytoken") };
  if (found.password || found.identityToken || found.registryToken) {
    return { ...found, hint: `The credentials came from ${source}.` };
  }
  return auth ? { hint: `Its "auth" in ${source} is not USER:PASSWORD in base64.` } : void 0;
}
async function askHelper(runtime, helper, key) {
  const program = `docker-credential-${helper}`;
  const result = await runProcess(runtime, program, ["get"], { input: key, timeoutMilliseconds: HELPER_MILLISECONDS });
  if (!result.ok && result.stdout.includes("credentials not found")) return void 0;
  const answer2 = result.ok ? parseSettings(result.stdout) : void 0;
  const [username, secret] = ["Username", "Secret"].map((name) => field(answer2 ?? {}, name));
  if (typeof secret !== "string") {
    const state = result.spawnError ? "is not on PATH" : "failed";
    return { hint: `The credential helper ${program} ${state}, so no credentials were sent.`, unreadable: true };
  }
  if (!secret) return void 0;
  const hint = `The credentials came from ${program}.`;
  if (username === "<token>") return { identityToken: secret, hint };
  return { username: typeof username === "string" ? username : "", password: secret, hint };
}
function parseSettings(text = "") {
  try {
    const value = JSON.parse(text.trim() || "{}");
    return isObject(value) ? value : void 0;
  } catch {
    return void 0;
  }
}
function field(object, name) {
  return Object.entries(object).findLast(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

// src/core/clients/registry/challenge.ts
var PART = /([\w!#$%&'*+.^`|~-]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;
function parseChallenge(header = "") {
  const offers = /* @__PURE__ */ new Map();
  let parameters = {};
  for (const [, name = "", quoted, bare] of header.matchAll(PART)) {
    const value = quoted?.replace(/\\(.)/g, "$1") ?? bare;
    if (value === void 0) offers.set(name.toLowerCase(), parameters = {});
    else parameters[name.toLowerCase()] = value;
  }
  const scheme = ["bearer", "basic"].find((name) => offers.has(name));
  return scheme && { scheme, parameters: offers.get(scheme) };
}

// src/core/clients/registry/scoped-logins.ts
import { readdir as readdir2 } from "node:fs/promises";
import { basename as basename2, dirname as dirname3, join as join9, resolve as resolve7, sep as sep3 } from "node:path";
async function listScopedLogins(runtime, host) {
  const base = resolve7(runtime.cwd, buildxDirectory(runtime), "config");
  const files = await readdir2(base, { recursive: true }).catch(() => []);
  return files.filter((file) => basename2(file) === "config.json").flatMap((file) => {
    const [name = "", actions = ""] = dirname3(file).split("@");
    const [owner, ...path] = name.split(sep3);
    const login = { directory: join9(base, dirname3(file)), repository: path.join("/") };
    return owner === apiHostOf(host) ? { ...login, actions: actions.split(",").filter(Boolean) } : [];
  }).sort((a, b) => b.repository.length - a.repository.length || b.actions.length - a.actions.length);
}
function chooseScopedLogins(logins, { repository, access: access4 }) {
  const fitting = logins.filter((login) => !login.repository || login.repository === repository);
  const preferred = fitting.find(({ actions }) => actions.every((action) => access4.split(",").includes(action)));
  return preferred ? { preferred: preferred.directory } : { spare: fitting[0]?.directory };
}

// src/core/clients/registry/token.ts
var LARGEST_ANSWER = 2 ** 20;
var DEFAULT_LIFETIME_SECONDS = 60;
async function obtainGrant(request) {
  const { host, action, challenge, credentials } = request;
  if (credentials.registryToken) return { header: `Bearer ${credentials.registryToken}`, expires: Infinity };
  if (challenge.scheme === "basic") return { header: basicHeader(credentials), expires: Infinity };
  const response = await askForToken(request);
  if (response.statusCode !== 200) {
    const failure = await explainResponse(response, host, action, credentials.hint);
    throw failure.kind === "not-found" ? unusable(host, "answered 404") : failure;
  }
  const name = `The answer of the token service of ${host}`;
  const answer2 = parseObject(await readAtMost(response, LARGEST_ANSWER, name), name);
  const token = answer2.token || answer2.access_token;
  if (typeof token !== "string" || /[^ -~]/.test(token)) throw unusable(host, "gave no token");
  const lifetime = (Number(answer2.expires_in) || DEFAULT_LIFETIME_SECONDS) * 900;
  return { header: `Bearer ${token}`, expires: Date.now() + lifetime };
}
async function askForToken({ host, challenge, scopes, credentials, fetch }) {
  const { realm = "", service: service2 } = challenge.parameters;
  if (!/^https?:/i.test(realm) || !URL.canParse(realm)) throw unusable(host, "has no valid address");
  const { username = "", password, identityToken } = credentials;
  const post = (grant) => {
    const form = { ...grant, ...service2 && { service: service2 }, scope: scopes.join(" "), client_id: "multiarch-build" };
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    return fetch(new URL(realm), { method: "POST", headers, body: Buffer.from(String(new URLSearchParams(form))) });
  };
  const get = (authorization) => {
    const url = new URL(realm);
    if (service2) url.searchParams.set("service", service2);
    for (const scope of scopes) url.searchParams.append("scope", scope);
    return fetch(url, { method: "GET", headers: authorization ? { authorization } : {} });
  };
  if (!password && !identityToken) return get();
  const withBasic = () => get(basicHeader({ username, password: identityToken ?? password }));
  const first = await (identityToken ? post({ grant_type: "refresh_token", refresh_token: identityToken }) : withBasic());
  if (![400, 401, 403, 404, 405].includes(first.statusCode ?? 0)) return first;
  const second = await (identityToken ? withBasic() : post({ grant_type: "password", username, password }));
  const [kept, dropped] = second.statusCode === 200 || first.statusCode > 403 ? [second, first] : [first, second];
  dropped.resume();
  return kept;
}
function basicHeader({ username = "", password }) {
  return password && `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`;
}
function unusable(host, what) {
  return new RegistryFailure("unreachable", {
    code: "registry-unreachable",
    message: `The token service of ${host} ${what}.`,
    fix: "Check the `realm` in the registry's authentication settings."
  });
}

// src/core/clients/registry/session.ts
function createSession(runtime, connection, host) {
  const grants = /* @__PURE__ */ new Map();
  let challenge;
  const logins = /* @__PURE__ */ new Map();
  let scopedLogins;
  async function credentialsFor(call, { anew = false } = {}) {
    const scoped = challenge?.scheme === "bearer" ? await (scopedLogins ??= listScopedLogins(runtime, host)) : [];
    const places = chooseScopedLogins(scoped, call);
    const key = JSON.stringify(places);
    const realm = challenge?.scheme === "bearer" ? challenge.parameters.realm : void 0;
    if (realm && connection.isExposed(realm)) {
      return {
        hint: `Its token service, ${realm}, is plain HTTP, so no credentials were sent. Give its \`realm\` an https:// address.`
      };
    }
    if (anew || !logins.has(key)) logins.set(key, findCredentials(runtime, host, places));
    return logins.get(key);
  }
  async function grantFor(call, extraScopes, refused) {
    const scopes = [.../* @__PURE__ */ new Set([...scopesOf(call), ...extraScopes])];
    const key = scopesOf(call).join(" ");
    const known = grants.get(key);
    const grant = await known;
    if (grant && grant !== refused && grant.expires > Date.now()) return grant;
    if (grants.get(key) !== known) return grants.get(key) ?? grantFor(call, extraScopes);
    const renewed = credentialsFor(call, { anew: !!refused }).then(
      (credentials) => obtainGrant({
        ...{ host, action: call.action, challenge, scopes, credentials },
        fetch: (url, request) => connection.fetch(url, { ...request, timeoutMilliseconds: call.timeoutMilliseconds })
      })
    );
    grants.set(key, renewed);
    renewed.catch(() => grants.delete(key));
    return renewed;
  }
  async function authorized(call) {
    const send = ({ header } = {}) => connection.fetch(call.target, {
      ...call,
      headers: { ...call.headers, ...header && { authorization: header } }
    });
    if (call.target instanceof URL && !connection.isOwn(call.target)) return send();
    const isFirst = !challenge;
    let grant = challenge && await grantFor(call, []);
    for (let renewals = isFirst ? 2 : 1; ; renewals--) {
      const response = await send(grant);
      const isChallenge = renewals > 0 && response.statusCode === 401 && connection.isOwn(response.url);
      const asked = isChallenge ? parseChallenge(response.headers["www-authenticate"]) : void 0;
      if (!asked || asked.scheme === "basic" && grant && isFirst) return response;
      response.resume();
      challenge = asked;
      grant = await grantFor(call, asked.parameters.scope?.split(" ").filter(Boolean) ?? [], grant);
    }
  }
  return {
    ...connection,
    async call(call) {
      try {
        const response = await authorized(call);
        const status = response.statusCode ?? 0;
        if (status >= 200 && status < 300) return response;
        throw await explainResponse(response, host, call.action, challenge && (await credentialsFor(call)).hint);
      } catch (thrown) {
        const isInDoubt = thrown instanceof RegistryFailure && thrown.kind === "denied" && challenge && (await credentialsFor(call)).unreadable;
        throw isInDoubt ? new RegistryFailure("denied", thrown.problem) : connection.explain(thrown);
      }
    }
  };
}
function scopesOf({ repository, access: access4, mountFrom }) {
  return [`repository:${repository}:${access4}`, ...mountFrom ? [`repository:${mountFrom}:pull`] : []];
}

// src/core/clients/registry/logins.ts
function openSession(runtime, settings, host) {
  const connection = createConnection(runtime, settings, host);
  const first = createSession(runtime, connection, host);
  if (!hasLoginInVariable(runtime, host)) return first;
  const second = createSession(
    { ...runtime, env: { ...runtime.env, DOCKER_AUTH_CONFIG: void 0 } },
    connection,
    host
  );
  const servedBySecond = /* @__PURE__ */ new Set();
  return {
    ...first,
    async call(call) {
      const scope = `${call.repository}:${call.access}`;
      if (servedBySecond.has(scope)) return second.call(call);
      try {
        return await first.call(call);
      } catch (denial2) {
        if (!isDenial(denial2)) throw denial2;
        servedBySecond.add(scope);
        return second.call(call).catch((thrown) => {
          if (!isDenial(thrown)) throw thrown;
          servedBySecond.delete(scope);
          throw thrown.details.status ? denial2 : thrown;
        });
      }
    }
  };
}
function isDenial(thrown) {
  return thrown instanceof RegistryFailure && thrown.kind === "denied";
}

// src/core/clients/registry/client.ts
var BRIEF_PATIENCE_SECONDS = 1;
var SILENCE_SECONDS = { least: 2, most: 20 };
var COMMIT_SECONDS = 15 * 60;
function createClient(runtime, settings) {
  setMaxListeners(0, runtime.signal);
  const sessions = /* @__PURE__ */ new Map();
  const session = (host) => {
    if (!sessions.has(host)) sessions.set(host, openSession(runtime, settings, host));
    return sessions.get(host);
  };
  const ask = async (where, { path, commits, ...call }, options, read2) => {
    const half = (options.patienceSeconds ?? retryPatience(runtime)) / 2;
    const timeoutMilliseconds = 1e3 * Math.min(Math.max(half, SILENCE_SECONDS.least), SILENCE_SECONDS.most);
    const limits = { timeoutMilliseconds, answerMilliseconds: commits ? 1e3 * COMMIT_SECONDS : void 0 };
    const failures = [];
    for (const server of [...options.mirrors && settings.hosts[where.host]?.mirrors || [], where.host]) {
      const [host = "", ...prefix] = server.split("/");
      const repository = [...prefix, where.repository].join("/");
      const query = server === where.host ? "" : `?ns=${where.host}`;
      const target = path instanceof URL ? path : `/v2/${repository}/${path}${query}`;
      try {
        return await read2(await session(host).call({ ...call, ...limits, repository, target }));
      } catch (thrown) {
        const failure = session(host).explain(thrown);
        if (!(failure instanceof RegistryFailure)) throw failure;
        failures.push(failure);
      }
    }
    throw combine(failures);
  };
  const retrier = ({ patienceSeconds = retryPatience(runtime), phase = "verify", written }) => {
    const patient = createBackoff(runtime, patienceSeconds);
    const brief = createBackoff(runtime, Math.min(patienceSeconds, BRIEF_PATIENCE_SECONDS));
    const lag = createBackoff(runtime, lagPatience(runtime));
    return async (thrown) => {
      if (!(thrown instanceof RegistryFailure)) throw thrown;
      const { retry, missing } = thrown.details;
      const onWait = (wait) => say(runtime, phase, `${thrown.message} Retrying in ${formatSeconds(wait / 1e3)}`);
      const isDue = retry ? await (retry.briefly ? brief() : patient({ ...retry, onWait })) : written && missing && await lag({ onWait });
      if (!isDue) throw thrown;
    };
  };
  const retrying = async (options, attempt) => {
    if (options.once) return attempt();
    const pause2 = retrier(options);
    for (; ; ) {
      try {
        return await attempt();
      } catch (thrown) {
        await pause2(thrown);
      }
    }
  };
  return { session, ask, retrier, retrying };
}
function combine(failures) {
  const last = failures.at(-1);
  if (last.kind !== "unreachable" || failures.length === 1) return last;
  const message = failures.map((failure) => failure.message).join(" ");
  const retry = failures.map(({ details }) => details.retry).find((advice) => advice && !advice.briefly);
  return new RegistryFailure("unreachable", { ...last.problem, message }, { retry });
}

// src/core/clients/registry/manifests.ts
var ACCEPT = [MediaType.ociIndex, MediaType.dockerIndex, MediaType.ociManifest, MediaType.dockerManifest].join(", ");
function getManifest(client, reference, options = {}) {
  return client.retrying(
    options,
    () => client.ask(reference, readCall(reference, "GET"), options, async (answer2) => {
      const subject = `The manifest of ${formatReference(reference)}`;
      const bytes = await readAtMost(answer2, LARGEST_MANIFEST, subject);
      const mediaType = mediaTypeOf(bytes, subject);
      const stated = reference.digest ?? answer2.headers["docker-content-digest"];
      const expected = isDigest(stated) && !answer2.headers["content-type"]?.includes("prettyjws") ? stated : reference.digest;
      const digest = digestOf(bytes, expected);
      if (expected && digest !== expected) throw corruptContent(`${subject} does not match its digest.`);
      return { digest, mediaType, bytes };
    })
  );
}
async function resolve8(client, reference, options = {}) {
  const head = () => client.ask(
    reference,
    readCall(reference, "HEAD"),
    options,
    (answer2) => answer2.resume().headers["docker-content-digest"]
  );
  const stated = await client.retrying(options, head).catch((thrown) => {
    if (!isRefusal(thrown)) throw thrown;
  });
  return isDigest(stated) ? stated : (await getManifest(client, reference, options)).digest;
}
function readCall(reference, method) {
  const path = `manifests/${reference.digest ?? reference.tag ?? "latest"}`;
  return { method, path, headers: { accept: ACCEPT }, access: "pull", action: `read ${formatReference(reference)}` };
}
async function putManifest(client, reference, { digest, mediaType, bytes }, given = {}) {
  const options = { phase: "publish", written: true, ...given, mirrors: false };
  const call = {
    ...{ method: "PUT", path: `manifests/${reference.tag ?? digest}`, headers: { "content-type": mediaType } },
    ...{ body: bytes, access: "pull,push", action: `push ${formatReference(reference)}` }
  };
  await client.retrying(options, () => client.ask(reference, call, options, (answer2) => answer2.resume()));
}

// src/core/clients/registry/list-tags.ts
var LARGEST_PAGE = 64 * 2 ** 20;
var FIRST_PAGE = "tags/list?n=1000";
async function listTags(client, repository, given = {}) {
  const options = { ...given, mirrors: false };
  const action = `list the tags of ${repositoryName(repository)}`;
  const getPage = (path) => client.retrying(
    options,
    () => client.ask(repository, { method: "GET", path, access: "pull", action }, options, readPage)
  );
  let page;
  try {
    page = await getPage(FIRST_PAGE);
  } catch (thrown) {
    if (isNotFound(thrown) && await getManifest(client, repository, options).then(() => false, isNotFound)) return [];
    throw thrown;
  }
  const pages = /* @__PURE__ */ new Map([[FIRST_PAGE, page.tags]]);
  for (let { next } = page; next; { next } = page) {
    if (pages.has(next.href)) throw notAList("its pages go round in a circle");
    page = await getPage(next);
    pages.set(next.href, page.tags);
  }
  return [...pages.values()].flat();
}
async function readPage(answer2) {
  const tags = parseTags(String(await readAtMost(answer2, LARGEST_PAGE, "The list of tags")));
  const link = /<([^>]*)>[^,]*;\s*rel="?next/.exec(String(answer2.headers.link ?? ""))?.[1];
  return { tags, next: link ? new URL(link, answer2.url) : void 0 };
}
function parseTags(text) {
  let tags;
  try {
    ({ tags } = JSON.parse(text));
  } catch {
    throw notAList("it is not JSON");
  }
  if (tags === null) return [];
  if (Array.isArray(tags) && tags.every((tag) => typeof tag === "string")) return tags;
  throw notAList('it has no "tags"');
}
function notAList(reason) {
  return new RegistryFailure("invalid", {
    code: "release-tags-unreadable",
    message: `The registry's answer is no list of tags: ${reason}.`
  });
}
function isNotFound(thrown) {
  return thrown instanceof RegistryFailure && thrown.kind === "not-found";
}

// src/core/clients/registry/upload.ts
var PUBLISH2 = { phase: "publish" };
function createBlobCopier(client) {
  const latest = /* @__PURE__ */ new Map();
  return (from, to, blob) => {
    const key = `${to.host} ${blob.digest}`;
    const copy = () => copyBlob(client, from, to, blob);
    latest.set(key, latest.get(key)?.then(copy, copy) ?? copy());
    return latest.get(key);
  };
}
async function copyBlob(client, from, to, blob) {
  const isThere = () => confirmBlob(client, to, blob, { once: true }).then(
    () => true,
    () => false
  );
  await client.retrying(PUBLISH2, async () => {
    if (!Buffer.isBuffer(from) && await isThere()) return;
    await upload2(client, from, to, blob).catch(async (thrown) => {
      if (!await isThere()) throw thrown;
    });
  });
}
async function upload2(client, from, to, blob) {
  const start = (call) => client.ask(to, call, PUBLISH2, (answer2) => answer2.resume().statusCode === 201 ? void 0 : locationOf(answer2));
  const mountFrom = Buffer.isBuffer(from) || from.host !== to.host ? void 0 : from.repository;
  const mount2 = { ...uploadCall(to), path: `blobs/uploads/?mount=${blob.digest}&from=${mountFrom}`, mountFrom };
  const path = await (mountFrom ? start(mount2).catch(() => start(uploadCall(to))) : start(uploadCall(to)));
  if (!path) return;
  path.search += `${path.search ? "&" : ""}digest=${blob.digest}`;
  const headers = { "content-type": "application/octet-stream", "content-length": String(blob.size) };
  const body = Buffer.isBuffer(from) ? from : () => getBlob(client, from, blob, { ...PUBLISH2, written: true });
  const commit = { ...uploadCall(to), method: "PUT", path, headers, body, commits: true };
  await client.ask(to, commit, PUBLISH2, (answer2) => answer2.resume());
}
function uploadCall(where) {
  return { method: "POST", path: "blobs/uploads/", access: "pull,push", action: `push to ${repositoryName(where)}` };
}
function locationOf(answer2) {
  const { location } = answer2.resume().headers;
  return location ? new URL(location, answer2.url) : void 0;
}

// src/core/clients/registry/push.ts
var CHECK_PATIENCE_SECONDS = 6;
var CONCURRENT_UPLOADS = 4;
async function checkPush(client, where, given = {}) {
  const options = { phase: "plan", patienceSeconds: CHECK_PATIENCE_SECONDS, ...given, mirrors: false };
  try {
    const upload3 = await client.retrying(options, () => client.ask(where, uploadCall(where), options, locationOf));
    const cancel = { ...uploadCall(where), method: "DELETE", path: upload3 };
    if (upload3) await client.ask(where, cancel, options, (answer2) => answer2.resume()).catch(() => {
    });
    return { verdict: "allowed" };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const isRefusal2 = [401, 403, 405].includes(thrown.details.status ?? 0);
    return { verdict: isRefusal2 ? "denied" : "unknown", reason: thrown.message };
  }
}
async function copyImage(client, copyBlob2, from, to) {
  const options = { phase: "publish", written: true };
  const limit = createLimiter(CONCURRENT_UPLOADS);
  const copy = async (manifest) => {
    if (isIndex(manifest)) {
      const child = ({ digest }) => getManifest(client, atDigest(from, digest), options);
      await Promise.all(parseIndex(manifest).manifests.map((entry) => child(entry).then(copy)));
    } else {
      const { config, layers } = parseManifest(manifest);
      const blobs = [config, ...layers].filter(({ urls }) => !urls?.length);
      await Promise.all(blobs.map((blob) => limit(() => copyBlob2(from, to, blob))));
    }
    await putManifest(client, atDigest(to, manifest.digest), manifest);
  };
  const top = await getManifest(client, from, options);
  if (repositoryName(from) !== repositoryName(to)) await copy(top);
  return top;
}

// src/core/clients/registry/registry.ts
var PROBE_MILLISECONDS = 3e3;
function createRegistry(runtime, settings) {
  const client = createClient(runtime, settings);
  const copyBlob2 = createBlobCopier(client);
  return {
    settings,
    getManifest: (...args) => getManifest(client, ...args),
    resolve: (...args) => resolve8(client, ...args),
    listTags: (...args) => listTags(client, ...args),
    putManifest: (...args) => putManifest(client, ...args),
    getBlob: (...args) => getBlob(client, ...args),
    confirmBlob: (...args) => confirmBlob(client, ...args),
    putBlob: (repository, blob, bytes) => copyBlob2(bytes, repository, blob),
    copyImage: (...args) => copyImage(client, copyBlob2, ...args),
    checkPush: (...args) => checkPush(client, ...args),
    retrier: client.retrier,
    async protocolOf(host) {
      const { protocol, fetch } = client.session(host);
      const probe = { method: "GET", timeoutMilliseconds: PROBE_MILLISECONDS };
      if (!protocol()) (await fetch("/v2/", probe).catch(() => void 0))?.resume();
      return protocol();
    }
  };
}

// src/core/formats/globs.ts
async function globMatcher(globs) {
  if (globs.length === 0) return () => false;
  const patterns = globs.flatMap((glob) => {
    const relative5 = glob.replace(/^\.?\/+|\/+$/g, "");
    if (!relative5) {
      const fix = 'Name the files, like `--allow-foreign "/opt/sdk/**"`.';
      throw usageFailure({ code: "usage", message: `"${glob}" is not a glob of files that may be foreign.`, fix });
    }
    const anchored = glob.includes("/") ? relative5 : `**/${relative5}`;
    return [anchored, `${anchored}/**`];
  });
  const { default: picomatch } = await import("./picomatch-IJU3VKOP.js");
  const matches2 = picomatch(patterns, { dot: true, nonegate: true, windows: false });
  return (path) => matches2(path.replace(/^\//, ""));
}

// src/core/commands/request/buildkitd-config.ts
import { join as join10, resolve as resolve9 } from "node:path";
async function readBuildkitdConfig(runtime, named) {
  const path = resolve9(runtime.cwd, named || join10(buildxDirectory(runtime), "buildkitd.default.toml"));
  try {
    const text = await readTextIfPresent(path);
    if (text === void 0 && named) throw new Error("there is no such file.");
    return parse2(text ?? "", { integersAsBigInt: "asNeeded" });
  } catch (thrown) {
    const { line } = thrown;
    throw usageFailure(
      {
        code: "buildkitd-config-invalid",
        message: `Cannot read ${path}: ${messageOf(thrown).split("\n")[0]}`,
        location: line ? { file: named ?? path, line } : void 0,
        fix: "Name a TOML file with `--buildkitd-config`. Put Windows paths in 'single quotes', where \\ is no escape."
      },
      { cause: thrown }
    );
  }
}

// src/core/commands/request/signing.ts
var RESERVED = ["upload", "recursive", "help"];
async function readSigning(runtime, text) {
  if (text === void 0) return void 0;
  const signing = parseSigning(text);
  await Promise.all([checkFlags2(runtime, signing), checkKey(runtime, signing)]);
  if (signing.key === void 0) checkIdentity(runtime, signing);
  return signing;
}
function parseSigning(text) {
  const fields = splitFields("--sign", text).map((field2) => field2.trim());
  const pairs = fields.flatMap((field2, index) => {
    if (field2 === "keyless") return [];
    const [, name, value = ""] = /^([a-z][a-z\d-]*)=(.*)$/s.exec(field2) ?? [];
    if (!name) throw invalid(`its field ${index + 1} is not of the form NAME=VALUE`);
    if (RESERVED.includes(name)) throw invalid(`${name}= could leave an image unsigned`);
    return [[name, value]];
  });
  const keys = pairs.filter(([name]) => name === "key").map(([, value]) => value);
  if (keys.length + Number(fields.includes("keyless")) !== 1) throw invalid("it must name one key, or say keyless");
  if (keys[0] === "") throw invalid("its key is empty");
  return { key: keys[0], flags: pairs.filter(([name]) => name !== "key") };
}
async function checkFlags2(runtime, signing) {
  const { ok, spawnError, stderr } = await runCosign(runtime, [...signArguments(signing, []), "--help"]);
  if (spawnError) {
    throw refusal({
      code: "cosign-missing",
      message: `\`--sign\` needs cosign, which could not be started (${spawnError}).`,
      fix: "Install it: https://docs.sigstore.dev/cosign/system_config/installation/ In a workflow, use sigstore/cosign-installer."
    });
  }
  if (!ok) throw invalid(`cosign says "${redactorFor(runtime, signing)(errorOf(stderr))}"`);
}
async function checkKey(runtime, signing) {
  if (signing.key === void 0) return;
  const { ok, spawnError, stderr } = await runCosign(runtime, ["public-key", `--key=${signing.key}`]);
  if (ok || spawnError) return;
  throw refusal({
    code: "sign-key-unusable",
    message: "cosign cannot use the signing key.",
    output: redactorFor(runtime, signing)(errorOf(stderr)),
    fix: "Name a private key that `cosign generate-key-pair` made, and put its password in COSIGN_PASSWORD."
  });
}
function checkIdentity({ env }, { flags }) {
  const hasToken = env.ACTIONS_ID_TOKEN_REQUEST_URL || env.SIGSTORE_ID_TOKEN || flags.some(([name]) => /^(identity-token|oidc-provider|fulcio-auth-flow|sk)$/.test(name));
  if (hasToken || !(env.GITHUB_ACTIONS || env.GITLAB_CI)) return;
  throw refusal({
    code: "sign-key-unusable",
    message: "Keyless signing needs an identity token, and this job has none.",
    fix: env.GITHUB_ACTIONS ? "Grant the job `id-token: write`." : "Give the job `id_tokens: { SIGSTORE_ID_TOKEN: { aud: sigstore } }`."
  });
}
function invalid(reason) {
  return usageFailure({
    code: "sign-invalid",
    message: `The value of --sign cannot be used: ${reason}.`,
    fix: "Write `key=FILE`, `key=URI` or `keyless`, then any flags of `cosign sign`: `key=cosign.key,tlog-upload=false`."
  });
}

// src/core/commands/request/read-settings.ts
async function readSettings(runtime, request, scratch) {
  const shaping = Object.entries({
    "--driver": request.driver,
    "--driver-opt": request.driverOpts,
    "--endpoint": request.endpoint,
    "--node": request.nodes,
    "--buildkitd-flags": request.buildkitdFlags
  }).flatMap(([flag, value]) => value?.length ? flag : []);
  if (request.builder && shaping.length > 0) {
    throw usageFailure({
      code: "options-conflict",
      message: `The builder ${request.builder} is used as it is, so ${listWords(shaping)} cannot apply to it.`,
      fix: "Leave out `--builder` to have a builder made with those settings."
    });
  }
  if (request.sign !== void 0 && request.targets.some(({ part }) => part)) {
    throw usageFailure({
      code: "options-conflict",
      message: "A part is not the image that gets the tags, so it is not what must be signed.",
      fix: "Give `--sign` to `multiarch-build merge` instead."
    });
  }
  const { driver, driverOpts, endpoint, nodes, buildkitdFlags, buildkitdConfig } = request;
  const { binfmt: binfmt2, binfmtImage, allowForeign, strict, smoke, dryRun } = request;
  await globMatcher(allowForeign ?? []);
  const verify2 = request.targets.some(({ accelerate: accelerate2 }) => accelerate2) ? "files" : request.verify;
  return {
    builder: {
      ...{ driver, driverOpts, endpoint, nodes, buildkitdFlags, buildkitdConfig },
      builder: request.builder || shaping.length === 0 && runtime.env.BUILDX_BUILDER || void 0,
      config: await readBuildkitdConfig(runtime, buildkitdConfig)
    },
    host: { binfmt: binfmt2, binfmtImage },
    checks: { verify: verify2, allowForeign, strict, smoke },
    signing: await readSigning(runtime, request.sign),
    bake: request.bake,
    dryRun,
    call: request.call === "build" ? void 0 : request.call || void 0,
    scratch
  };
}

// src/core/commands/request/read-target.ts
import { mkdir as mkdir4 } from "node:fs/promises";

// src/core/clients/context/open-context.ts
import { createReadStream as createReadStream3, createWriteStream as createWriteStream4 } from "node:fs";
import { readFile as readFile3, stat as stat2 } from "node:fs/promises";
import { isAbsolute as isAbsolute2, join as join12, posix as posix4 } from "node:path";
import { Readable } from "node:stream";
import { buffer as buffer2 } from "node:stream/consumers";
import { pipeline as pipeline5 } from "node:stream/promises";

// src/core/clients/git/address.ts
import { posix as posix2 } from "node:path";
var ALWAYS_GIT = /^((git|ssh):\/\/|github\.com\/|[\w.-]+@[\w.-]+:)/i;
var GIT_OVER_HTTP = /^https?:\/\/.*\.git$/i;
function parseGitAddress(context) {
  const [, remote = "", search = "", fragmentRef, fragmentFolder] = /^([^?#]*)(?:\?([^#]*))?(?:#([^:]*)(?::(.*))?)?$/s.exec(context) ?? [];
  if (!ALWAYS_GIT.test(remote) && !GIT_OVER_HTTP.test(remote)) return void 0;
  const query = new URLSearchParams(search);
  const named = (key, prefix) => query.get(key) && prefix + query.get(key).replace(prefix, "");
  return {
    remote: remote.replace(/^github\.com\//i, "https://$&"),
    ref: fragmentRef || query.get("ref") || named("tag", "refs/tags/") || named("branch", "refs/heads/") || void 0,
    subdirectory: posix2.resolve("/", fragmentFolder || query.get("subdir") || "").slice(1),
    checksum: query.get("checksum") || query.get("commit") || void 0,
    query
  };
}
function pinToCommit(context, { ref, subdirectory, checksum: checksum2, query }, commit) {
  if (checksum2 || ref === commit) return context;
  if (query.size > 0) return context.replace(/(#.*)?$/s, `&checksum=${commit}$&`);
  return `${context.replace(/[?#].*/s, "")}#${commit}${subdirectory && `:${subdirectory}`}`;
}

// src/core/clients/git/credentials.ts
import { stat } from "node:fs/promises";
import { resolve as resolve10 } from "node:path";
function gitAuthorization(remote, { secrets }) {
  const host = /^https?:\/\/(?:[^/]*@)?([^/]+)/i.exec(remote)?.[1];
  for (const suffix of host ? [`.${host}`, ""] : []) {
    const [header, token] = ["HEADER", "TOKEN"].map((kind) => secrets.get(`GIT_AUTH_${kind}${suffix}`)?.trim());
    if (header) return header;
    if (token) return `basic ${Buffer.from(`x-access-token:${token}`).toString("base64")}`;
  }
  return void 0;
}
async function sshEnvironment({ cwd, env }, { ssh = [] }) {
  const command = env.GIT_SSH_COMMAND ?? "ssh -o BatchMode=yes";
  const given = ssh.map((each) => /^default=([^,]+)/.exec(each)?.[1]).find(Boolean);
  if (!given) return env.GIT_SSH ? {} : { GIT_SSH_COMMAND: command };
  const path = resolve10(cwd, given);
  if ((await stat(path).catch(() => void 0))?.isSocket()) return { GIT_SSH_COMMAND: command, SSH_AUTH_SOCK: path };
  return { GIT_SSH_COMMAND: `${command} -i "$MULTIARCH_BUILD_SSH_KEY"`, MULTIARCH_BUILD_SSH_KEY: path };
}

// src/core/clients/git/fetch-commit.ts
import { mkdir as mkdir3 } from "node:fs/promises";
import { join as join11 } from "node:path";
var PATIENCE_MILLISECONDS = 6e4;
var KINDS = { "040000": "directory", "120000": "link", "160000": "submodule" };
async function fetchCommit(runtime, address, credentials, directory) {
  await mkdir3(directory, { recursive: true });
  const env = { ...await sshEnvironment(runtime, credentials), ...gitEnvironment(runtime, address, credentials) };
  const inTurn = createLimiter(1);
  const git = (...args) => inTurn(() => runGit({ ...runtime, cwd: directory }, args, env));
  const wanted = address.query.has("fetch-by-commit") && address.checksum || address.ref || "HEAD";
  await git("init", "--quiet", "--bare", "--template=");
  const fetch = (...flags) => git("fetch", "--quiet", "--depth=1", "--no-tags", ...flags, "--", "origin", wanted);
  await fetch("--filter=blob:none");
  const commit = (await git("rev-parse", "--verify", "FETCH_HEAD^{commit}")).trim();
  let refetched;
  const read2 = (...args) => git(...args).catch(() => (refetched ??= fetch("--refetch", "--no-filter")).then(() => git(...args)));
  const entries2 = /* @__PURE__ */ new Map();
  const listing = await git("ls-tree", "-r", "-t", "-z", commit);
  for (const [, mode = "", object = "", path = ""] of listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)) {
    const kind = KINDS[mode] ?? "file";
    const download3 = async () => kind === "link" ? read2("cat-file", "blob", object) : join11(directory, (await read2("unpack-file", object)).trim());
    let fetched;
    entries2.set(path, { kind, fetch: () => fetched ??= download3() });
  }
  return { commit, entries: entries2 };
}
function gitEnvironment({ env }, { remote }, credentials) {
  const authorization = gitAuthorization(remote, credentials);
  const settings = Object.entries({
    "remote.origin.url": remote,
    // The builder has none of the user's logins, and a helper may open a window.
    "credential.helper": "",
    "gc.auto": "0",
    "maintenance.auto": "false",
    ...authorization && { [`http.${remote}.extraHeader`]: `Authorization: ${authorization}` }
  });
  const first = Number(env.GIT_CONFIG_COUNT) || 0;
  const inherited = ["WORK_TREE", "COMMON_DIR", "INDEX_FILE", "OBJECT_DIRECTORY", "SHALLOW_FILE", "NAMESPACE"];
  return Object.fromEntries([
    ...inherited.map((name) => [`GIT_${name}`, void 0]),
    ...Object.entries({ GIT_DIR: ".", GIT_TERMINAL_PROMPT: "0", GIT_ASKPASS: "", GIT_NO_LAZY_FETCH: "0" }),
    ["GIT_CONFIG_COUNT", String(first + settings.length)],
    ...settings.flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${first + index}`, key],
      [`GIT_CONFIG_VALUE_${first + index}`, value]
    ])
  ]);
}
async function runGit(runtime, args, env) {
  const result = await runProcess(runtime, "git", args, {
    env,
    timeoutMilliseconds: PATIENCE_MILLISECONDS,
    endsChildren: true
  });
  if (result.ok) return result.stdout;
  if (result.timedOut) throw new Error("the Git server did not answer within a minute");
  if (result.spawnError) throw new Error("the git command was not found on PATH");
  if (/could not read (Username|Password)/.test(result.stderr)) throw new Error("the Git server wants credentials");
  throw new Error(/^fatal: (.*)/m.exec(result.stderr)?.[1] ?? result.stderr.trim());
}

// src/core/clients/context/context-files.ts
import { posix as posix3 } from "node:path";
var MOST_LINKS = 40;
function contextFiles(entries2, root = "") {
  async function follow(path, links = 0) {
    const names = posix3.resolve("/", path).split("/").filter(Boolean);
    for (const index of names.keys()) {
      const walked = names.slice(0, index + 1).join("/");
      const entry = entries2.get(posix3.join(root, walked));
      if (entry?.kind === "submodule") throw new Error(`${walked} is a submodule`);
      if (entry?.kind !== "link") continue;
      if (links === MOST_LINKS) throw new Error(`the link ${walked} leads in a circle`);
      const target = await entry.fetch();
      return follow(posix3.resolve("/", posix3.dirname(walked), target, ...names.slice(index + 1)), links + 1);
    }
    return posix3.join(root, ...names);
  }
  const parents = root.split("/").map((_, index, names) => names.slice(0, index + 1).join("/"));
  const detour = parents.find((path) => /link|submodule/.test(entries2.get(path)?.kind ?? ""));
  if (detour) throw new Error(`${detour} is a ${entries2.get(detour).kind}`);
  return {
    async locate(path) {
      const entry = entries2.get(await follow(path));
      return entry?.kind === "file" ? entry.fetch() : void 0;
    },
    async list(directory) {
      const parent = await follow(directory);
      return [...entries2.keys()].filter((path) => posix3.dirname(path) === parent).map((path) => posix3.basename(path));
    }
  };
}

// src/core/clients/context/download.ts
import { createWriteStream as createWriteStream3 } from "node:fs";
import { pipeline as pipeline4 } from "node:stream/promises";
var MOST_REDIRECTS2 = 10;
var PATIENCE_MILLISECONDS2 = 15e3;
async function download2(runtime, address, credentials, file) {
  const first = new URL(address);
  const send = createTransport(runtime, await loadRegistrySettings(runtime, {}), first.host);
  const authorization = httpAuthorization(first, credentials);
  let url = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS2; redirects++) {
    const headers = authorization && url.origin === first.origin ? { authorization } : void 0;
    const response = await send(url, { method: "GET", headers, timeoutMilliseconds: PATIENCE_MILLISECONDS2 });
    const { statusCode = 0, headers: answered } = response;
    if (statusCode === 200) return pipeline4(response, createWriteStream3(file));
    response.resume();
    if (statusCode >= 400 || !answered.location) throw new Error(`${url.host} answered ${statusCode}`);
    url = new URL(answered.location, url);
  }
  throw new Error(`${first.host} redirects in a circle`);
}
function httpAuthorization({ hostname: hostname2 }, { secrets }) {
  const [header, token] = ["HEADER", "TOKEN"].map((kind) => secrets.get(`HTTP_AUTH_${kind}_${hostname2}`)?.trim());
  return header || token && `Bearer ${token}`;
}

// src/core/clients/context/open-context.ts
var HTTP = /^https?:\/\//i;
var KEEPS_GIT_DIRECTORY = /^BUILDKIT_CONTEXT_KEEP_GIT_DIR(=(1|t|true))?$/i;
var LARGEST_DOCKERFILE_BYTES = 16 * 2 ** 20;
var fetches = tablePerRun();
async function openContext(runtime, given, access4) {
  const archive = join12(access4.scratch, "context.archive");
  const isPiped = given.context === "-" && given.text === void 0;
  const source = isPiped ? { ...given, input: await spool(given.input, archive) } : given;
  try {
    const opened = isPiped ? { ...source, ...await openArchive(runtime, archive) } : await openRemote(runtime, source, access4, archive);
    return opened.text === void 0 ? await withDockerfile(runtime, opened, access4) : opened;
  } catch (thrown) {
    if (runtime.signal.aborted || thrown instanceof Failure && thrown.exitCode === ExitCode.usage) throw thrown;
    announce(runtime, [
      warning({
        code: "context-unread",
        message: `The context could not be read from here, and is left to the builder: ${access4.redact(messageOf(thrown))}.`,
        fix: "Check its address and credentials, such as `--secret id=GIT_AUTH_TOKEN`, or build from a checkout."
      })
    ]);
    return source;
  }
}
async function openRemote(runtime, source, access4, archive) {
  if (source.context === "-" || isAbsolute2(source.context)) return source;
  const address = parseGitAddress(source.context);
  if (address) return { ...source, ...await openRepository(runtime, source.context, address, access4) };
  await download2(runtime, source.context, access4, archive);
  if (isArchive(await buffer2(createReadStream3(archive, { end: 1023 })))) {
    return { ...source, files: (await openArchive(runtime, archive)).files };
  }
  return source.text === void 0 ? { ...source, ...await readText(archive, source.name) } : source;
}
async function openRepository(runtime, context, address, access4) {
  const { remote, ref, checksum: checksum2 } = address;
  const key = JSON.stringify([remote, ref, checksum2, gitAuthorization(remote, access4), access4.ssh]);
  const fetched = fetches(runtime).get(key) ?? fetchCommit(runtime, address, access4, join12(access4.scratch, "context.git"));
  fetches(runtime).set(key, fetched);
  const { commit, entries: entries2 } = await fetched;
  const needsName = address.query.size === 0 && access4.buildArgs?.some((arg) => KEEPS_GIT_DIRECTORY.test(arg));
  return {
    context: needsName ? context : pinToCommit(context, address, commit),
    files: contextFiles(entries2, address.subdirectory)
  };
}
async function openArchive({ signal }, archive) {
  const { unpackArchive } = await import("./unpack-archive-SEWQ4CFE.js");
  const unpacked = archive.replace(/\.archive$/, "");
  return { files: contextFiles(await unpackArchive(archive, unpacked, signal)), unpacked };
}
async function withDockerfile(runtime, source, access4) {
  const { file, files } = source;
  if (file && HTTP.test(file)) {
    const saved = join12(access4.scratch, "Dockerfile.download");
    await download2(runtime, file, access4, saved);
    return { ...source, ...await readText(saved, source.name) };
  }
  const inLowerCase = file && posix4.basename(file) === "Dockerfile" ? [file.replace(/Dockerfile$/, "dockerfile")] : [];
  for (const name of file ? [file, ...inLowerCase] : DEFAULT_NAMES) {
    const path = await files?.locate(name);
    if (path) return { ...source, file: name, name, ...await readText(path, name) };
  }
  throw usageFailure({
    code: "dockerfile-missing",
    message: `The build context has no ${source.name}.`,
    fix: "Name one with `--file`, relative to the context. For a folder in Git, end the address with `#REF:FOLDER`."
  });
}
async function readText(path, name) {
  if ((await stat2(path)).size > LARGEST_DOCKERFILE_BYTES) throw new Error(`${name} is too large for a Dockerfile`);
  return decoded(await readFile3(path), name);
}
async function spool(input, file) {
  await pipeline5(input instanceof Uint8Array ? [input] : input, createWriteStream4(file));
  async function* replay() {
    yield* createReadStream3(file);
  }
  return input instanceof Uint8Array ? input : Readable.from(replay(), { objectMode: false });
}

// src/core/commands/request/destinations.ts
import { resolve as resolve11 } from "node:path";

// src/core/commands/request/local-output.ts
import { existsSync as existsSync4, realpathSync, statSync } from "node:fs";
import { basename as basename3, dirname as dirname4, isAbsolute as isAbsolute3, join as join13, relative as relative3, sep as sep4 } from "node:path";
var MAY_DELETE = "buildx.local.delete";
function checkLocalOutput({ cwd }, { dest, attributes }, allow = []) {
  const refuse = (message, fix) => usageFailure({ code: "output-invalid", message, fix });
  if (existsSync4(dest) && !statSync(dest).isDirectory()) {
    throw refuse(`${dest} is a file, and a local output is a folder.`, "Name a folder, or use `-o type=tar`.");
  }
  const { mode = "copy" } = attributes;
  if (!/^(|copy|delete)$/.test(mode))
    throw refuse(`A local output has no mode "${mode}".`, "Write mode=copy or mode=delete.");
  const path = relative3(withoutLinks(cwd), withoutLinks(dest));
  const isBelow = path !== "" && path.split(sep4)[0] !== ".." && !isAbsolute3(path);
  if (mode === "delete" && !isBelow && !allow.some((list) => list.split(",").includes(MAY_DELETE))) {
    throw refuse(
      `mode=delete would remove files from ${dest}, which is not below the current folder.`,
      `Name a folder below it, or add \`--allow ${MAY_DELETE}\`.`
    );
  }
}
function withoutLinks(path) {
  if (existsSync4(path)) return realpathSync(path);
  return dirname4(path) === path ? path : join13(withoutLinks(dirname4(path)), basename3(path));
}

// src/core/clients/git/revision.ts
var PATIENCE_MILLISECONDS3 = 6e4;
async function readRevision(runtime, context) {
  const job = revisionOfJob(runtime.env);
  const address = parseGitAddress(context);
  if (address && job && [address.ref, address.checksum].includes(job.commit)) return job;
  const found = address ? await askRemote(runtime, address) : await askCheckout(runtime, context);
  if ("obstacle" in found) return job && !address && found.isAbsent ? job : found;
  if (job?.commit !== found.commit) return found;
  return { ...found, ...job, tags: job.tags.length > 0 ? job.tags : found.tags };
}
function revisionOfJob(env) {
  if (env.GITHUB_SHA) {
    const [, kind, name = ""] = /^refs\/(heads|tags|pull)\/(.*)$/.exec(env.GITHUB_REF ?? "") ?? [];
    return {
      commit: env.GITHUB_SHA,
      tags: kind === "tags" ? [name] : [],
      branch: kind === "pull" ? `pr-${parseInt(name)}` : kind === "heads" ? name : void 0,
      remote: `${env.GITHUB_SERVER_URL || "https://github.com"}/${env.GITHUB_REPOSITORY}`
    };
  }
  if (!env.CI_COMMIT_SHA) return void 0;
  const branch = env.CI_COMMIT_BRANCH || (env.CI_COMMIT_TAG ? void 0 : env.CI_COMMIT_REF_NAME);
  return {
    commit: env.CI_COMMIT_SHA,
    tags: env.CI_COMMIT_TAG ? [env.CI_COMMIT_TAG] : [],
    branch: env.CI_MERGE_REQUEST_IID ? `pr-${env.CI_MERGE_REQUEST_IID}` : branch,
    ...env.CI_PROJECT_URL && { remote: env.CI_PROJECT_URL }
  };
}
async function askCheckout(runtime, directory) {
  const git = (...args) => runGit2(runtime, ["-C", directory, ...args]);
  const [head, status, tags, branch, remote] = await Promise.all([
    git("rev-parse", "--verify", "HEAD"),
    git("--no-optional-locks", "status", "--porcelain", "--untracked-files=normal"),
    git("tag", "--no-column", "--points-at", "HEAD"),
    git("symbolic-ref", "--quiet", "HEAD"),
    git("config", "--get", "remote.origin.url")
  ]);
  if (status.ok && !head.ok) return { obstacle: "the repository has no commit yet" };
  const failed = [head, status, tags].find(({ ok }) => !ok);
  if (failed) return obstacleOf(failed);
  const paths = (pattern) => linesOf(status).flatMap((line) => pattern.exec(line)?.[1] ?? []);
  return {
    commit: head.stdout.trim(),
    tags: linesOf(tags),
    branch: linesOf(branch)[0]?.replace("refs/heads/", ""),
    remote: linesOf(remote)[0],
    changed: paths(/^[^?]{2} (.*)/),
    untracked: paths(/^\?\? (.*)/)
  };
}
async function askRemote(runtime, { remote, ref = "HEAD" }) {
  const listing = await runGit2(runtime, ["ls-remote", "--symref", "--", remote]);
  if (!listing.ok) return obstacleOf(listing);
  const commits = new Map(
    [...listing.stdout.matchAll(/^(\w+)\t(.*?)(?:\^\{\})?$/gm)].map(([, commit2, name2]) => [name2, commit2])
  );
  const wanted = ref === "HEAD" && /^ref: (\S+)\tHEAD$/m.exec(listing.stdout)?.[1] || ref;
  const name = [wanted, `refs/heads/${wanted}`, `refs/tags/${wanted}`].find((each) => commits.has(each));
  const commit = name ? commits.get(name) : /^[\da-f]{40,64}$/.exec(ref)?.[0];
  if (!commit) return { obstacle: `the repository has no branch or tag ${ref}` };
  const tags = [...commits].flatMap(([each, at]) => at === commit && /^refs\/tags\/(.*)/.exec(each)?.[1] || []);
  return { commit, tags, branch: /^refs\/heads\/(.*)/.exec(name ?? "")?.[1], remote };
}
function runGit2(runtime, args) {
  const env = { LC_ALL: "C", GIT_TERMINAL_PROMPT: "0" };
  return runProcess(runtime, "git", args, { env, timeoutMilliseconds: PATIENCE_MILLISECONDS3 });
}
function obstacleOf({ spawnError, timedOut, stderr }) {
  if (spawnError) return { obstacle: "git is not installed", isAbsent: true };
  if (timedOut) return { obstacle: "git did not answer within a minute" };
  const reason = /^fatal: (.*)/m.exec(stderr)?.[1] ?? stderr.trim();
  return { obstacle: `git says "${reason}"`, isAbsent: reason.startsWith("not a git repository") };
}
function linesOf({ stdout }) {
  return stdout.split(/\r?\n/).filter(Boolean);
}

// src/core/commands/request/release.ts
var LISTED_PATHS = 5;
async function readReleasedRevision(runtime, images, context) {
  if (images.length === 0) return void 0;
  const needsGit = images.map(parseRelease).some(({ tag }) => !tag);
  const revision = await readRevision(runtime, context);
  if (!("obstacle" in revision)) return revision;
  if (!needsGit) return void 0;
  throw usageFailure({
    code: "release-invalid",
    message: hideCredentials(`\`--release\` takes its tags from Git, but ${revision.obstacle}.`),
    fix: "Build from a Git checkout, or name the version yourself: `--release IMAGE:1.4.7`."
  });
}
function requireCleanTree(runtime, { changed = [], untracked = [] } = {}) {
  if (changed.length > 0) {
    throw usageFailure({
      code: "release-dirty",
      message: `A release is built from a commit, and the working tree has uncommitted changes: ${someOf(changed)}.`,
      fix: "Commit or stash them, or name the tags with `-t` in place of `--release`."
    });
  }
  if (untracked.length === 0) return;
  const message = `Files that are not in the commit may get into the release: ${someOf(untracked)}.`;
  announce(runtime, [warning({ code: "release-untracked", message, fix: "Commit them, or list them in .gitignore." })]);
}
function withRelease(request, revision) {
  const { release: release2 = [], tags = [], labels = [] } = request;
  if (release2.length === 0) return request;
  const images = release2.map(parseRelease).map((image) => {
    const version = image.tag ?? highestVersion(revision.tags);
    const names = version ? [version, ...floatingTags(version)] : commitTags(revision.commit, revision.branch);
    return { version, names, references: names.map((tag) => formatReference({ ...image, tag })) };
  });
  const facts = {
    source: revision?.remote && sourceAddress(revision.remote),
    revision: revision?.commit,
    version: images[0].names[0]
  };
  const own = Object.entries(facts).flatMap(
    ([key, value]) => value ? `org.opencontainers.image.${key}=${value}` : []
  );
  return {
    ...request,
    release: images.flatMap(({ version, references }) => version ? references[0] : []),
    tags: [...images.flatMap(({ references }) => references), ...tags],
    // The later of two labels wins.
    labels: [...own, ...labels]
  };
}
function parseRelease(text) {
  const { tag, digest, ...repository } = parseReference(lowerCaseRepository(text.trim()));
  const version = tag && versionOf(tag);
  if (!digest && (version || !tag)) return { ...repository, tag: version };
  throw usageFailure({
    code: "release-invalid",
    message: `\`--release\` makes the tags itself, so it cannot take ${text}.`,
    fix: "Name the image alone, or with a whole version such as `:1.4.7`. Add other tags with `-t`."
  });
}
function someOf(paths) {
  const rest = paths.length - LISTED_PATHS;
  return listWords([...paths.slice(0, LISTED_PATHS), ...rest > 0 ? [`${rest} more`] : []]);
}

// src/core/commands/request/tags.ts
function parseTags2(runtime, names) {
  const tags = [...new Set(names.map((name) => name.trim()))].map((name) => parseTag(runtime, name));
  return [...new Map(tags.map((tag) => [formatReference(tag), tag])).values()];
}
function rejectSharedTags(targets) {
  const owners = /* @__PURE__ */ new Map();
  for (const { target, tags } of targets) {
    for (const tag of tags.map(formatReference)) {
      if (owners.has(tag)) {
        throw usageFailure({
          code: "tag-shared",
          message: `The targets ${owners.get(tag)} and ${target.name} would both be pushed as ${tag}.`,
          fix: "Give each its own tag. For one image on several platforms, list them all in one target."
        });
      }
      owners.set(tag, target.name);
    }
  }
}
function parseTag(runtime, name) {
  const lowered = lowerCaseRepository(name);
  const reference = parseReference(lowered);
  if (reference.digest) {
    throw usageFailure({
      code: "tag-has-digest",
      message: `"${name}" names a digest, which only the build can decide.`,
      fix: "Remove the @ and all that follows it."
    });
  }
  if (lowered !== name) {
    const message = `Repository names must be lower case, so ${name} became ${lowered}.`;
    announce(runtime, [notice({ code: "repository-lower-cased", message })]);
  }
  return { ...reference, tag: reference.tag ?? "latest" };
}

// src/core/commands/request/destinations.ts
var OUTPUT_TYPES = ["image", "registry", "oci", "docker", "local", "tar", "cacheonly"];
function parseDestinations(runtime, request) {
  const tags = parseTags2(runtime, request.tags ?? []);
  const namesOf = (outputs2) => tags.length > 0 ? tags : parseTags2(
    runtime,
    outputs2.flatMap(({ name }) => name?.split(",") ?? [])
  );
  const outputs = (request.outputs ?? []).map(parseOutput);
  const pushes = outputs.filter(
    ({ type, push }) => type === "registry" || type === "image" && (request.push || isSwitchedOn(push))
  );
  const loads = outputs.filter(({ type, dest }) => type === "docker" && !dest);
  const files = outputs.filter((output) => /^(oci|docker|local|tar)$/.test(output.type ?? "") && !loads.includes(output)).map((output) => fileOutput(runtime, output, request, tags));
  for (const file of files.filter(({ type }) => type === "local")) checkLocalOutput(runtime, file, request.allow);
  const destinations = {
    push: request.push || pushes.length > 0 ? pushDestination(request, pushes, namesOf(pushes)) : void 0,
    load: request.load || loads.length > 0 ? { tags: namesOf(loads), context: loads[0]?.context } : void 0,
    files,
    stdout: request.stdout,
    part: request.part,
    metadataFile: request.metadataFile,
    iidfile: request.iidfile
  };
  if (request.part && !destinations.push) {
    throw invalid2("A part is a record of a pushed image, but nothing is pushed.", "Add `--push` and `-t REPOSITORY`.");
  }
  return destinations;
}
function parseOutput(text) {
  if (text === "-") return { type: "tar", dest: "-" };
  if (!/^type=|[,"]/.test(text)) return { type: "local", dest: text };
  const output = parseAttributes("--output", text);
  if (!OUTPUT_TYPES.includes(output.type ?? "")) {
    throw invalid2(`The output "${text}" has no known type.`, `Give it type= one of ${OUTPUT_TYPES.join(", ")}.`);
  }
  if (output.push !== void 0 && !/^(|[01tf]|true|false)$/i.test(output.push)) {
    throw invalid2(`The output "${text}" has push=${output.push}.`, "Write push=true or push=false.");
  }
  return output;
}
function pushDestination(request, outputs, names) {
  if (names.length === 0) {
    throw usageFailure({
      code: "tag-missing",
      message: "There is nowhere to push to: no tag was given.",
      fix: request.name ? `Give it \`tags\` or an \`image\` in its file, or add \`--set ${request.name}.tags=NAME\`.` : "Add `-t REGISTRY/NAME:TAG`."
    });
  }
  const attributes = Object.assign({}, ...outputs);
  const tags = isSwitchedOn(attributes["push-by-digest"]) ? [] : names;
  return {
    repositories: repositoriesOf(names),
    ...request.part ? { tags: [], laterTags: tags } : { tags },
    releases: request.release?.map(parseRelease),
    attributes
  };
}
function fileOutput(runtime, output, request, tags) {
  const { type, dest = "-", tar = "true", ...attributes } = output;
  const isDirectory = type === "local" || type !== "tar" && !isSwitchedOn(tar);
  if (dest === "-" && (isDirectory || !request.stdout)) {
    throw invalid2(
      `The ${type} output cannot go to standard output here.`,
      `Name a path: \`-o type=${type},dest=PATH\`.`
    );
  }
  if (tags.length > 0 && (type === "oci" || type === "docker")) {
    attributes.name = tags.map(formatReference).join();
  }
  return {
    type,
    dest: dest === "-" ? dest : resolve11(runtime.cwd, dest),
    isDirectory,
    attributes
  };
}
function invalid2(message, fix) {
  return usageFailure({ code: "output-invalid", message, fix });
}

// src/core/commands/request/secrets.ts
import { isUtf8 } from "node:buffer";
import { readFile as readFile4, stat as stat3, writeFile as writeFile4 } from "node:fs/promises";
import { join as join14, resolve as resolve12 } from "node:path";
var LONGEST_VARIABLE = 32e3;
async function readSecrets2(runtime, given, scratch) {
  const secrets = await Promise.all(
    (given ?? []).map((specification, index) => readSecret(runtime, specification, index + 1, scratch))
  );
  return {
    specifications: secrets.map(({ specification }) => specification),
    env: Object.fromEntries(secrets.flatMap(({ env = {} }) => Object.entries(env))),
    values: new Map(
      secrets.map(({ specification, value }) => [parseAttributes("--secret", specification).id ?? "", value])
    ),
    redact: redactor(secrets.map(({ value }) => value))
  };
}
async function readSecret(runtime, specification, position, scratch) {
  const { id = "", type, env, source, src = source } = parseAttributes("--secret", specification);
  const isVariable = type === "env" || src === void 0 && runtime.env[id] !== void 0;
  const variable = env ?? (isVariable ? src ?? id : void 0);
  if (variable !== void 0) return { specification, value: runtime.env[variable] ?? "" };
  try {
    const path = resolve12(runtime.cwd, src ?? id);
    const bytes = await readFile4(path);
    const value = bytes.toString();
    if (!/^\/(dev|proc)\/(stdin|fd\/|self\/)/.test(path) && (await stat3(path)).isFile())
      return { specification, value };
    if (!fitsVariable(bytes)) {
      const copy = join14(scratch, `secret-${position}`);
      await writeFile4(copy, bytes, { mode: 384 });
      return { specification: formatAttributes({ id, src: copy }), value };
    }
    const relay = `MULTIARCH_BUILD_PIPED_SECRET_${position}`;
    return { specification: formatAttributes({ id, env: relay }), value, env: { [relay]: value } };
  } catch (thrown) {
    throw usageFailure(
      {
        code: "secret-unreadable",
        message: `The file of secret number ${position} cannot be read (${errorCode(thrown)}).`,
        fix: "Write `--secret id=NAME,src=FILE` with a file that exists, or `--secret id=NAME,env=VARIABLE`."
      },
      { cause: thrown }
    );
  }
}
function fitsVariable(bytes) {
  return isUtf8(bytes) && !bytes.includes(0) && bytes.length <= LONGEST_VARIABLE;
}

// src/core/commands/request/read-target.ts
async function readTarget(runtime, request, scratch) {
  await mkdir4(scratch);
  const target = {
    name: request.name,
    cacheOnly: request.cacheOnly,
    call: request.targetCall,
    platforms: wantedPlatforms(runtime, request),
    destinations: parseDestinations(runtime, request),
    annotations: parseAnnotations(request.annotations),
    secrets: await readSecrets2(runtime, request.secrets, scratch),
    source: await readDockerfile(runtime, request),
    options: pickBuildxOptions(request),
    accelerate: request.accelerate ?? false,
    scratch
  };
  const { values: values2, redact } = target.secrets;
  const access4 = { ...target.options, secrets: values2, redact, scratch };
  return { ...target, source: await openContext(runtime, target.source, access4) };
}
function wantedPlatforms(runtime, { platforms = [] }) {
  if (platforms === "all" || platforms === "native") return platforms;
  if (platforms.length === 0) return defaultPlatforms(runtime);
  const parsed = parsePlatforms(platforms);
  if (parsed.length > 0) return parsed;
  throw usageFailure({
    code: "platform-invalid",
    message: "The list of platforms is empty.",
    fix: "Name some, as in `--platform linux/amd64,linux/arm64`, or leave the flag out."
  });
}
function defaultPlatforms(runtime) {
  const { DOCKER_DEFAULT_PLATFORM: usual } = runtime.env;
  const message = `No platform was named, so ${formatPlatforms(DEFAULT_PLATFORMS)} are built, whatever DOCKER_DEFAULT_PLATFORM says.`;
  if (usual)
    announce(runtime, [
      notice({ code: "default-platforms", message, fix: `To follow it, add \`--platform ${usual}\`.` })
    ]);
  return [...DEFAULT_PLATFORMS];
}

// src/core/commands/run/open.ts
async function openRun(runtime, request, scratch) {
  const settings = await readSettings(runtime, request, scratch);
  const targets = await forEachTarget(
    runtime,
    request.targets.map((target) => ({ target })),
    (own, { target }, index) => readTarget(own, target, join15(scratch, `target-${index}`))
  );
  rejectSharedTags(targets.map((target) => ({ target, tags: target.destinations.push?.tags ?? [] })));
  if (settings.signing && !targets.some(({ destinations }) => destinations.push)) {
    const message = "Nothing is signed, because signatures live in a registry and nothing is pushed.";
    announce(runtime, [warning({ code: "sign-skipped", message, fix: "Add `--push`." })]);
  }
  const docker = createDocker(runtime);
  const daemon = await reachDaemon(runtime, docker, needsDaemon(settings, targets));
  const registries = await loadRegistrySettings(runtime, { daemon, buildkitdConfig: settings.builder.config });
  for (const { destinations } of targets) trustAsOutputAsks(registries, destinations);
  return { settings, targets, clients: { docker, daemon, registry: createRegistry(runtime, registries) } };
}
function needsDaemon({ builder: options, checks }, targets) {
  const { builder, driver = CONTAINER_DRIVER, endpoint } = options;
  const buildsHere = !builder && !endpoint && driver === CONTAINER_DRIVER;
  return buildsHere || Boolean(checks.smoke) || targets.some(({ destinations }) => destinations.load);
}
async function reachDaemon(runtime, docker, isNeeded) {
  const daemon = await inspectDaemon(runtime, docker).catch((thrown) => {
    const hasClient = thrown instanceof Failure && thrown.findings[0]?.code !== "docker-missing";
    if (isNeeded || !hasClient) throw thrown;
    return void 0;
  });
  if (daemon) enforce(runtime, checkVersions(daemon), ExitCode.refused);
  return daemon;
}
function trustAsOutputAsks({ hosts }, { push }) {
  if (!push || !isSwitchedOn(push.attributes["registry.insecure"])) return;
  for (const { host } of push.repositories) hosts[host] = { ...plainHost(), ...hosts[host], insecure: true };
}

// src/core/clients/registry/push-rights.ts
async function checkPushRights(registry, repositories) {
  const check = async (repository) => {
    const right = await registry.checkPush(repository);
    if (right.verdict === "allowed") return [];
    const name = repositoryName(repository);
    if (right.verdict === "unknown") {
      return [
        warning({
          code: "push-unchecked",
          message: `Could not find out whether you may push to ${name}. ${right.reason}`,
          fix: "The build goes on. If the push fails, check that the registry is up and that this machine can reach it."
        })
      ];
    }
    const login = repository.host === DOCKER_HUB ? "docker login" : `docker login ${repository.host}`;
    return [
      error({
        code: "push-denied",
        message: `You may not push to ${name}. ${right.reason}`,
        fix: `Run \`${login}\` as someone who may.${repository.host === "ghcr.io" ? " In a workflow, grant `packages: write`." : ""}`
      })
    ];
  };
  return (await Promise.all(repositories.map(check))).flat();
}

// src/core/steps/plan/builder-limits.ts
function checkBuildxFeatures(runtime, daemon, request) {
  if (!daemon) return [];
  const lacks = (what, feature) => ({
    code: "buildx-lacks-feature",
    message: `${what} needs buildx ${BUILDX_FEATURES[feature]}, and this is ${daemon.buildxVersion}.`,
    fix: "Upgrade buildx: https://github.com/docker/buildx#installing"
  });
  const usesCacheV2 = isSwitchedOn(runtime.env.ACTIONS_CACHE_SERVICE_V2 || void 0) && cachesOf(request).some(({ type }) => type === "gha");
  return [
    ...request.call && !supports(daemon, "call") ? [error(lacks("`--call`", "call"))] : [],
    ...request.policies?.length && !supports(daemon, "policy") ? [error(lacks("`--policy`", "policy"))] : [],
    ...request.resources?.length && !supports(daemon, "resource") ? [error(lacks("`--resource`", "resource"))] : [],
    ...usesCacheV2 && !supports(daemon, "ghaCacheV2") ? [warning(lacks("GitHub's cache service", "ghaCacheV2"))] : []
  ];
}
function rejectUnfitOutputs({ files }, builder, platforms) {
  if (platforms.length === 1) return;
  const archive = files.find(({ type }) => type !== "local");
  if (archive && builder.nodes.length > 1) {
    throw usageFailure({
      code: "output-invalid",
      message: `A builder with several nodes cannot write one ${archive.type} output for several platforms.`,
      fix: "Use `--push`, `--load` or `-o type=local`, or build one platform at a time."
    });
  }
  if (files.some(({ type }) => type === "docker")) {
    throw usageFailure({
      code: "output-invalid",
      message: `A docker archive holds one platform, and ${platforms.length} were asked for.`,
      fix: "Use `-o type=oci,dest=FILE`, or name one `--platform`."
    });
  }
}

// src/core/clients/registry/describe-image.ts
async function describeImage(registry, reference, options = {}) {
  return describeManifest(
    repositoryStore(registry, reference, options),
    await registry.getManifest(reference, options)
  );
}
function repositoryStore(registry, repository, options) {
  return {
    manifest: ({ digest }) => registry.getManifest(atDigest(repository, digest), options),
    blob: (descriptor) => registry.getBlob(repository, descriptor, options),
    confirm: (descriptor) => registry.confirmBlob(repository, descriptor, options)
  };
}

// src/core/formats/dockerfile/frontend-options.ts
function readFrontendOptions(options, env) {
  const buildArgs = /* @__PURE__ */ new Map();
  for (const { name, value = env[name] } of (options.buildArgs ?? []).map(splitAssignment)) {
    if (value !== void 0) buildArgs.set(name, value);
  }
  const contexts = (options.buildContexts ?? []).map(splitAssignment);
  return {
    finalStage: options.target || void 0,
    buildArgs,
    contexts: new Map(contexts.map(({ name, value = "" }) => [familiarName(name), value]))
  };
}
function namedContext({ contexts }, name, platform) {
  const key = familiarName(name);
  const value = contexts.get(`${key}::${formatPlatform(platform)}`) ?? contexts.get(key);
  if (value === void 0) return void 0;
  const [, reference] = /^docker-image:\/\/(.*)$/.exec(value) ?? [];
  if (reference) return reference === "scratch" ? { kind: "scratch" } : { kind: "image", reference };
  return { kind: "context", isImage: /^(oci-layout:\/\/|target:)/.test(value) };
}
function familiarName(reference) {
  return reference.replace(/^((index\.)?docker\.io\/)?(library\/(?=[^/]*$))?/, "").replace(/:latest$/, "");
}

// src/core/steps/plan/local-bases.ts
import { randomUUID as randomUUID2 } from "node:crypto";
import { join as join17 } from "node:path";

// src/core/clients/docker/image-store.ts
import { mkdir as mkdir5, rm as rm2 } from "node:fs/promises";

// src/core/clients/layout/copy-to-layout.ts
import { join as join16 } from "node:path";
async function copyToLayout(image, directory) {
  const { store } = image;
  const write2 = (digest, content) => replaceFile(join16(directory, blobPath(digest)), content);
  const copy = async (entry) => {
    const manifest = image.isIndex ? await store.manifest(entry) : image.top;
    const { config, layers } = parseManifest(manifest);
    for (const blob of [config, ...layers]) await write2(blob.digest, store.blob(blob));
    await write2(manifest.digest, manifest.bytes);
  };
  const entries2 = [...image.platforms.map(({ descriptor }) => descriptor), ...image.attestations];
  const present = [];
  for (const entry of entries2) {
    try {
      await copy(entry);
      present.push(entry);
    } catch (thrown) {
      if (!image.isIndex || !(thrown instanceof RegistryFailure) || thrown.kind !== "not-found") throw thrown;
    }
  }
  const top = present.length === entries2.length ? image.top : indexOf(present);
  await write2(top.digest, top.bytes);
  await writeIndex(directory, [descriptorOf(top)]);
}
function indexOf(manifests) {
  const mediaType = MediaType.ociIndex;
  const bytes = Buffer.from(JSON.stringify({ schemaVersion: 2, mediaType, manifests }));
  return { mediaType, bytes, digest: digestOf(bytes) };
}

// src/core/clients/docker/image-store.ts
async function findInStore(docker, reference) {
  const format = "{{range .RepoDigests}}{{println .}}{{end}}";
  const { ok, stdout } = await docker.run(["image", "inspect", "--format", format, "--", reference]);
  const origins = stdout.match(/\S+@\S+/g)?.map((origin) => repositoryName(parseReference(origin))) ?? [];
  return ok ? { isFromRegistry: origins.includes(repositoryName(parseReference(reference))) } : void 0;
}
async function exportFromStore(runtime, docker, name, layout) {
  const archive = `${layout}.tar`;
  await mkdir5(layout, { recursive: true });
  const tagged = /^[\da-f]{12,64}$|[:@][^/]*$/.test(name) ? name : `${name}:latest`;
  const { ok, stderr } = await docker.run(["save", "--output", archive, "--", tagged]);
  if (!ok) throw notExported(name, stderr);
  await withLocalImage(runtime, { path: archive }, (image) => copyToLayout(image, layout));
  await rm2(archive, { recursive: true });
  return withLocalImage(runtime, { path: layout }, (image) => Promise.resolve(image));
}
function notExported(name, output) {
  const code = "image-source-invalid";
  if (/no such image|does not exist|invalid reference/i.test(output)) {
    const message = `Docker's image store has no image ${name}.`;
    return usageFailure({ code, message, fix: "Name one that `docker images` lists." });
  }
  const fix = "Check that the daemon runs, and the free space of the temporary folder.";
  return new Failure(ExitCode.refused, { code, message: `Docker did not export ${name}.`, output, fix });
}

// src/core/steps/plan/local-bases.ts
async function takeFromStore(runtime, { docker, daemon, isOwnBuilder, scratch }, { reference, platforms }, failure) {
  if (!(failure instanceof RegistryFailure)) return void 0;
  const stored = await findInStore(docker, reference);
  const isRefused = !isOwnBuilder && (failure.kind === "not-found" || failure.kind === "denied");
  if (!stored) return void 0;
  const isOnlyThere = isRefused || !stored.isFromRegistry;
  if (!isOnlyThere && daemon?.imageStore !== "containerd") return void 0;
  const layout = join17(scratch, `base-${randomUUID2()}`);
  const image = await exportFromStore(runtime, docker, reference, layout);
  const held = image.platforms.map(({ platform }) => platform);
  if (!isOnlyThere && !platforms.every((platform) => includesPlatform(held, platform))) return void 0;
  say(runtime, "plan", `Taking ${reference} from Docker's image store`);
  return { reference, image, context: `oci-layout://${layout}@${image.digest}` };
}
function withLocalBases(given, bases) {
  const find = (name = "") => bases.find(({ reference }) => familiarName(reference) === familiarName(name));
  const own = given.map((text) => {
    const { name, value } = splitAssignment(text);
    const base = find(/^docker-image:\/\/(.*)/.exec(value ?? "")?.[1]);
    return base ? `${name}=${base.context}` : text;
  });
  return [...bases.map(({ reference, context }) => `${reference}=${context}`), ...own];
}

// src/core/steps/plan/catalog.ts
var AS_A_PULL = { mirrors: true, patienceSeconds: 4, phase: "plan" };
function baseDescriber(registry) {
  const answers = /* @__PURE__ */ new Map();
  return async (reference) => {
    const name = familiarName(reference);
    if (!answers.has(name)) answers.set(name, describeImage(registry, parseReference(reference), AS_A_PULL));
    return answers.get(name);
  };
}
function createCatalog(runtime, describeBase, store, platforms) {
  const requests = /* @__PURE__ */ new Map();
  const images = /* @__PURE__ */ new Map();
  const localBases = /* @__PURE__ */ new Map();
  const triggers2 = /* @__PURE__ */ new Map();
  const describe4 = async (reference) => {
    const image = await describeBase(reference).catch(async (thrown) => {
      const base = await takeFromStore(runtime, store, { reference, platforms }, keepFailure(thrown));
      if (!base) throw thrown;
      localBases.set(familiarName(reference), base);
      return base.image;
    });
    images.set(familiarName(reference), image);
    return image;
  };
  const choose = (reference, platform) => {
    const image = images.get(familiarName(reference));
    return image && bestImage(image, platform);
  };
  return {
    load(reference) {
      const request = requests.get(familiarName(reference)) ?? describe4(reference).catch(keepFailure);
      requests.set(familiarName(reference), request);
      return request;
    },
    localBase: (reference) => localBases.get(familiarName(reference)),
    choose,
    async loadTriggers(reference, platform) {
      const image = choose(reference, platform);
      const config = await image?.config().catch(keepFailure);
      if (config && !(config instanceof Failure)) triggers2.set(image, config.config?.OnBuild ?? []);
    },
    triggersOf: (reference, platform) => triggers2.get(choose(reference, platform))
  };
}
function bestImage({ isIndex: isIndex2, platforms }, wanted) {
  if (!isIndex2) return platforms[0];
  return closestTo(wanted, platforms) ?? platforms.find(({ descriptor }) => !descriptor.platform);
}
function keepFailure(thrown) {
  if (thrown instanceof Failure) return thrown;
  throw thrown;
}

// src/core/clients/context/replace-dockerfile.ts
import { copyFile as copyFile2, writeFile as writeFile5 } from "node:fs/promises";
import { join as join18 } from "node:path";
async function obstacleToReplacing(source) {
  if (await source.files?.locate(`${source.name}.rego`).catch(() => void 0)) return "its policy is tied to its name";
  if (source.unpacked && process.platform === "win32") return "Windows cannot keep the modes of an archive's files";
  return void 0;
}
async function replaceDockerfile(source, bytes, directory) {
  if (source.input && !source.unpacked) return { ...source, bytes, input: bytes };
  const file = join18(directory, "Dockerfile");
  await writeFile5(file, bytes);
  for (const suffix of source.path ? [".dockerignore", ".rego"] : []) {
    await copyFile2(`${source.path}${suffix}`, `${file}${suffix}`).catch((thrown) => {
      if (errorCode(thrown) !== "ENOENT") throw thrown;
    });
  }
  if (!source.unpacked) return { ...source, bytes, file };
  await writeFile5(`${file}.dockerignore`, "# Nothing in an archive is ignored.\n");
  return { ...source, bytes, file, context: source.unpacked, input: void 0 };
}

// src/core/runtime/pause.ts
import { setImmediate } from "node:timers/promises";
async function pause(signal) {
  await setImmediate();
  signal?.throwIfAborted();
}

// src/core/runtime/collections.ts
function groupBy(items, keyOf2) {
  const groups = /* @__PURE__ */ new Map();
  for (const item of items) {
    const key = keyOf2(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

// src/core/formats/dockerfile/parse.ts
function parseDockerfile(text) {
  checkLimit("size", Buffer.byteLength(text));
  const lines = splitLines(text);
  const escape2 = readDirectives(lines).get("escape") ?? "\\";
  if (escape2 !== "\\" && escape2 !== "`") throw new Unreadable("the escape directive must name \\ or `", 1);
  const instructions = [];
  for (let index = 0; index < lines.length; index++) {
    if (isBlankOrComment(lines[index])) continue;
    const { joined, last } = joinContinuations(lines, index, escape2);
    const instruction = parseInstruction(joined, escape2, index + 1);
    index = readHeredocs(instruction, lines, last, escape2);
    checkLimit("instructions", instructions.push({ ...instruction, endLine: index + 1 }));
  }
  return { escape: escape2, instructions };
}
function frontendOf(text) {
  const lines = splitLines(text.slice(0, 2 ** 16));
  if (lines[0]?.startsWith("#!")) lines.shift();
  const named = readDirectives(lines).get("syntax") ?? readDirectives(lines, "//").get("syntax");
  return named?.split(" ")[0];
}
function parseInstruction(written, escape2, line) {
  const text = written.trim();
  const [, keyword = "", remainder = ""] = /^([^\t\n\v\f\r ]*)(.*)$/s.exec(text) ?? [];
  const { flags, rest } = takeFlags(remainder, escape2);
  const json = parseStringArray(rest);
  return { keyword: keyword.toUpperCase(), flags, rest, json, heredocs: [], text, line, endLine: line };
}
function flagValues2({ flags }, name) {
  return flags.filter((flag) => flag.startsWith(`--${name}=`)).map((flag) => flag.slice(name.length + 3));
}
function splitLines(text) {
  const lines = text.replace(/^\uFEFF/, "").split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines.map((line) => line.replace(/\r+$/, ""));
}
function readDirectives(lines, comment = "#") {
  const pattern = new RegExp(`^\\s*${comment}\\s*(syntax|escape|check)\\s*=(.+)$`, "i");
  const directives = /* @__PURE__ */ new Map();
  for (const line of lines) {
    const [, name, value = ""] = pattern.exec(line) ?? [];
    if (!name) break;
    directives.set(name.toLowerCase(), value.trim());
  }
  return directives;
}
function isBlankOrComment(line = "") {
  return /^\s*(#|$)/.test(line);
}
function joinContinuations(lines, first, escape2) {
  const continuation = new RegExp(`(?<!\\${escape2})\\${escape2}[ \\t]*$`);
  let joined = "";
  for (let index = first; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (isBlankOrComment(line)) continue;
    joined += line.replace(continuation, "");
    if (!continuation.test(line)) return { joined, last: index };
  }
  return { joined, last: lines.length - 1 };
}
function readHeredocs(instruction, lines, last, escape2) {
  const { keyword, json } = instruction.keyword === "ONBUILD" ? parseInstruction(instruction.rest, escape2, instruction.line) : instruction;
  if (json || !["RUN", "COPY", "ADD"].includes(keyword)) return last;
  for (const { name, stripsTabs } of heredocMarkers(instruction.text)) {
    const start = last + 1;
    do
      last++;
    while (last < lines.length && (stripsTabs ? lines[last]?.replace(/^\t+/, "") : lines[last]) !== name);
    if (last === lines.length) throw new Unreadable(`the heredoc ${name} never ends`, instruction.line);
    instruction.heredocs.push({ name, content: lines.slice(start, last).join("\n") });
  }
  return last;
}
function heredocMarkers(text) {
  if (!text.includes("<<")) return [];
  const quoted = /\\.?|'[^']*'|"(?:\\.|[^"\\])*"/gs;
  if (/['"]/.test(text.replace(quoted, ""))) return [];
  const words2 = text.match(new RegExp(`(?:<<[ \\t\\r]*|${quoted.source}|\\S)+`, "gs")) ?? [];
  return words2.flatMap((word) => {
    const [, dash, marker] = /^\d*<<(-?)\s*([^<]*)$/.exec(word) ?? [];
    const name = marker && expand(marker, (variable) => `$${variable}`);
    return name ? [{ name, stripsTabs: dash === "-" }] : [];
  });
}

// src/core/formats/dockerfile/outline.ts
var KEYWORDS = /* @__PURE__ */ new Set([
  ...["ADD", "ARG", "CMD", "COPY", "ENTRYPOINT", "ENV", "EXPOSE", "FROM", "HEALTHCHECK", "LABEL", "MAINTAINER"],
  ...["ONBUILD", "RUN", "SHELL", "STOPSIGNAL", "USER", "VOLUME", "WORKDIR"]
]);
var ORDINARY_FRONTEND = /(^|\/)docker\/dockerfile(-upstream)?([:@]|$)|^dockerfile\.v0$/;
function outlineDockerfile(text, settings) {
  const frontend = settings.buildArgs.get("BUILDKIT_SYNTAX")?.trim().split(" ")[0] || frontendOf(text);
  if (frontend && !ORDINARY_FRONTEND.test(frontend)) throw new Unreadable(`it is for the frontend ${frontend}`, 1);
  const { escape: escape2, instructions } = parseDockerfile(text);
  const globalArgs = [];
  const sections = [];
  for (const instruction of instructions) {
    const { keyword, line } = instruction;
    const current = sections.at(-1);
    if (!KEYWORDS.has(keyword)) throw new Unreadable("a line starts with no known instruction", line);
    if (keyword === "FROM") sections.push(startSection(instruction, sections.length));
    else if (current) current.body.push(instruction);
    else if (keyword === "ARG") globalArgs.push(instruction);
    else throw new Unreadable(`${keyword} comes before any FROM`, line);
  }
  const byName = groupBy(sections, ({ name }) => name);
  return { escape: escape2, globalArgs, sections, byName, final: findFinal(sections, settings.finalStage) };
}
function startSection(from, index) {
  const words2 = splitOnSpaces(from.rest);
  const [base, as, name] = words2;
  if (!base || words2.length !== 1 && (words2.length !== 3 || as?.toUpperCase() !== "AS")) {
    throw new Unreadable("FROM takes an image, and then at most AS and a name", from.line);
  }
  return { index, name: name?.toLowerCase(), from, base, body: [] };
}
function findFinal(sections, wanted) {
  if (sections.length === 0) throw new Unreadable("it has no FROM");
  const final = sections.findLast(({ name }) => wanted === void 0 || name === wanted.toLowerCase());
  if (final) return final;
  const names = sections.flatMap(({ name }) => name ?? []);
  throw usageFailure({
    code: "target-unknown",
    message: `The Dockerfile has no stage named "${wanted}".`,
    fix: names.length > 0 ? `Give \`--target\` one of ${listWords(names, "or")}.` : "Drop `--target`: no stage has a name."
  });
}

// src/core/formats/dockerfile/follow-steps.ts
import { posix as posix5 } from "node:path";

// src/core/formats/dockerfile/variables.ts
function automaticArguments(target, build2) {
  const describe4 = (prefix, platform) => [
    [`${prefix}PLATFORM`, formatPlatform(platform)],
    [`${prefix}OS`, platform.os],
    [`${prefix}OSVERSION`, platform.osVersion ?? ""],
    [`${prefix}ARCH`, platform.architecture],
    [`${prefix}VARIANT`, platform.variant ?? ""]
  ];
  return new Map([...describe4("TARGET", target), ...describe4("BUILD", build2)]);
}
function evaluate(word, variables, escape2) {
  let followsTarget = false;
  const lookup = (name) => {
    followsTarget ||= variables.get(name)?.followsTarget ?? false;
    return variables.get(name)?.value;
  };
  return { value: expand(word, lookup, escape2), followsTarget };
}
function applyArg(instruction, before, scope) {
  const variables = new Map(before);
  for (const { name, value } of splitAssignments(instruction.rest, scope.escape)) {
    const given = scope.buildArgs.get(name);
    const inherited = scope.globals.get(name);
    if (given !== void 0)
      variables.set(name, { value: given, followsTarget: false, isGiven: true, setBy: instruction });
    else if (value !== void 0)
      variables.set(name, { ...evaluate(value, variables, scope.escape), setBy: instruction });
    else if (inherited) variables.set(name, inherited);
  }
  checkLimit("variables", variables.size);
  return variables;
}
function applyEnv(instruction, before, { escape: escape2 }) {
  const variables = new Map(before);
  const pairs = splitAssignments(instruction.rest, escape2);
  if (instruction.flags.some((flag) => /^--unset(=true)?$/i.test(flag))) {
    for (const { name } of pairs) variables.delete(name);
    return variables;
  }
  const [first] = pairs;
  const isLegacy = first && first.value === void 0;
  const assignments2 = isLegacy ? [{ ...first, value: instruction.rest.slice(first.name.length).trim() }] : pairs;
  for (const { name, value = "" } of assignments2) {
    variables.set(evaluate(name, before, escape2).value, { ...evaluate(value, before, escape2), setBy: instruction });
  }
  checkLimit("variables", variables.size);
  return variables;
}

// src/core/formats/dockerfile/follow-steps.ts
function followSteps(instructions, start, scope, findOrigin) {
  let state = start;
  const steps = instructions.map(
    (instruction) => atLine(instruction.line, () => {
      const step = describeStep(instruction, state, scope, findOrigin);
      state = stateAfter(instruction, state, scope);
      return step;
    })
  );
  return { steps, end: state };
}
function describeStep(instruction, state, { escape: escape2 }, findOrigin) {
  const valueOf = (word) => evaluate(word, state.variables, escape2).value;
  const transfer = (from, sources, destination) => ({
    origin: from ? findOrigin(from) : void 0,
    from,
    sources,
    destination: posix5.join(
      posix5.isAbsolute(destination) ? "/" : state.workdir,
      destination.replace(/(^|\/)\.$/, "$1./")
    )
  });
  if (instruction.keyword === "COPY" || instruction.keyword === "ADD") {
    const paths = (instruction.json ?? splitOnSpaces(instruction.rest)).map(valueOf);
    const [from] = flagValues2(instruction, "from");
    const sources = paths.slice(0, -1).filter((path) => !path.startsWith("<<"));
    return { ...state, instruction, paths, mounts: [], transfers: [transfer(from, sources, paths.at(-1) ?? "")] };
  }
  const mounts = flagValues2(instruction, "mount").map((record2) => parseMount(record2, valueOf));
  const transfers = mounts.filter((mount2) => mount2.has("from") || mount2.get("type") === "bind").map((mount2) => transfer(mount2.get("from"), [mount2.get("source") ?? "."], mount2.get("target") ?? ""));
  return { ...state, instruction, paths: [], mounts, transfers };
}
var MOUNT_ALIASES = new Map(Object.entries({ src: "source", dst: "target", destination: "target", ro: "readonly" }));
function parseMount(record2, valueOf) {
  const options = /* @__PURE__ */ new Map([["type", "bind"]]);
  for (const { name, value = "true" } of splitFields2(record2).map(splitAssignment)) {
    const key = MOUNT_ALIASES.get(name.toLowerCase()) ?? name.toLowerCase();
    options.set(key, key === "type" || key === "sharing" ? valueOf(value).toLowerCase() : valueOf(value));
  }
  return options;
}
function stateAfter(instruction, { variables, workdir }, scope) {
  switch (instruction.keyword) {
    case "ARG":
      return { workdir, variables: applyArg(instruction, variables, scope) };
    case "ENV":
      return { workdir, variables: applyEnv(instruction, variables, scope) };
    case "WORKDIR":
      return { variables, workdir: posix5.resolve(workdir, evaluate(instruction.rest, variables, scope.escape).value) };
    default:
      return { variables, workdir };
  }
}

// src/core/formats/dockerfile/resolve.ts
function resolveBuild(outline, settings, conditions) {
  const { target, buildPlatform } = conditions;
  const globals = globalArguments(outline, settings, conditions);
  const scope = { escape: outline.escape, buildArgs: settings.buildArgs, globals };
  const resolver = {
    ...conditions,
    outline,
    settings,
    scope,
    begun: /* @__PURE__ */ new Set(),
    done: /* @__PURE__ */ new Map(),
    inheritedSteps: 0
  };
  const final = resolveStage(resolver, outline.final);
  if (conditions.everyStage) for (const section2 of outline.sections) resolveStage(resolver, section2);
  return { target, buildPlatform, globals, final, stages: [...resolver.done.values()] };
}
function globalArguments(outline, { buildArgs }, conditions) {
  const automatic = [...automaticArguments(conditions.target, conditions.buildPlatform)].map(([name, value]) => {
    const isGiven = buildArgs.has(name);
    return [
      name,
      { value: buildArgs.get(name) ?? value, isGiven, followsTarget: !isGiven && name.startsWith("TARGET") }
    ];
  });
  const stage2 = buildArgs.get("TARGETSTAGE") ?? outline.final.name ?? "default";
  return outline.globalArgs.reduce(
    (globals, arg) => atLine(arg.line, () => applyArg(arg, globals, { escape: outline.escape, buildArgs, globals })),
    new Map([...automatic, ["TARGETSTAGE", { value: stage2, followsTarget: false }]])
  );
}
function resolveStage(resolver, section2) {
  const known = resolver.done.get(section2);
  if (known) return known;
  if (resolver.begun.has(section2)) throw new Unreadable("stages depend on each other in a circle", section2.from.line);
  resolver.begun.add(section2);
  checkLimit("depth", resolver.begun.size - resolver.done.size);
  const { isReplaced: isReplaced2, ...head } = atLine(section2.from.line, () => resolveFrom(resolver, section2));
  const instructions = isReplaced2 ? [] : [...triggers(resolver, head, section2.from), ...section2.body];
  const start = head.base.kind === "stage" ? head.base.stage.end : { variables: /* @__PURE__ */ new Map(), workdir: "/" };
  const body = followSteps(instructions, start, resolver.scope, (name) => findSource(resolver, name));
  const stage2 = { name: section2.name ?? `stage-${section2.index}`, from: section2.from, ...head, ...body };
  for (const { steps } of lineage(stage2).slice(0, -1)) resolver.inheritedSteps += steps.length + 1;
  checkLimit("inheritedSteps", resolver.inheritedSteps);
  resolver.done.set(section2, stage2);
  return stage2;
}
function resolveFrom(resolver, section2) {
  const { outline, settings, scope, target } = resolver;
  const [flag] = flagValues2(section2.from, "platform");
  const asked = flag ? evaluate(flag, scope.globals, scope.escape) : void 0;
  const platform = asked ? tryParsePlatform(asked.value) : target;
  if (!platform) throw new Unreadable(`--platform=${flag} names no known platform`);
  const { value: name, followsTarget: baseFollowsTarget } = evaluate(section2.base, scope.globals, scope.escape);
  if (!name) throw new Unreadable(`the base ${section2.base} is empty`);
  const head = { platform, isPinned: asked !== void 0 && !asked.followsTarget, baseFollowsTarget };
  const replacement = section2.name && namedContext(settings, section2.name, platform);
  if (replacement) return { ...head, base: replacement, isReplaced: true };
  const parent = outline.byName.get(name)?.findLast(({ index }) => index < section2.index);
  if (!parent) return { ...head, base: outsideOrigin(resolver, name, platform) };
  const stage2 = resolveStage(resolver, parent);
  return { base: { kind: "stage", stage: stage2 }, platform: stage2.platform, isPinned: stage2.isPinned, baseFollowsTarget };
}
function findSource(resolver, name) {
  const { sections, byName } = resolver.outline;
  if (name.includes("$")) throw new Unreadable('"from" takes no variables');
  const isIndex2 = /^\d+$/.test(name);
  const section2 = isIndex2 ? sections[Number(name)] : byName.get(name.toLowerCase())?.at(-1);
  if (section2) return { kind: "stage", stage: resolveStage(resolver, section2) };
  if (isIndex2) throw new Unreadable(`there is no stage ${name}`);
  return outsideOrigin(resolver, name, resolver.target);
}
function outsideOrigin({ settings }, reference, platform) {
  if (reference === "scratch") return { kind: "scratch" };
  return namedContext(settings, reference, platform) ?? { kind: "image", reference };
}
function triggers({ scope, triggersOf: triggersOf2 }, { base, platform }, from) {
  if (base.kind === "image") {
    return (triggersOf2?.(base.reference, platform) ?? []).map((text) => {
      const [first = "", ...heredoc] = text.split("\n");
      const heredocs = heredoc.length > 0 ? [{ name: heredoc.pop() ?? "", content: heredoc.join("\n") }] : [];
      return { ...parseInstruction(first, scope.escape, from.line), heredocs };
    });
  }
  return (base.kind === "stage" ? base.stage.steps : []).filter(({ instruction }) => instruction.keyword === "ONBUILD").map(({ instruction: { rest, line, heredocs } }) => ({ ...parseInstruction(rest, scope.escape, line), heredocs }));
}

// src/core/steps/plan/accelerate/lend/lenders.ts
import { readdir as readdir3, readFile as readFile5 } from "node:fs/promises";
import { join as join20 } from "node:path";

// src/core/runtime/package-root.ts
import { existsSync as existsSync5 } from "node:fs";
import { dirname as dirname5, join as join19 } from "node:path";
function packageRoot(directory = import.meta.dirname) {
  if (existsSync5(join19(directory, "templates", "dockerfiles"))) return directory;
  if (dirname5(directory) === directory) throw new Error("The package has no templates folder.");
  return packageRoot(dirname5(directory));
}

// src/core/steps/plan/accelerate/lend/lenders.ts
var SHARED_SCRIPTS = ["pack.sh", "enter.sh", "wrapper.sh"];
async function lenderStage(name, { toolchain, image }, isLowerCase) {
  const folder = join20(packageRoot(), "templates", "lend");
  const own = (await readdir3(join20(folder, toolchain))).sort().map((file) => `${toolchain}/${file}`);
  const scripts = await Promise.all(
    [...SHARED_SCRIPTS, ...own].map(async (file) => {
      const lines = (await readFile5(join20(folder, file), "utf8")).trimEnd().split(/\r?\n/);
      return [`cat >/scripts/${file} <<'SCRIPT'`, ...lines, "SCRIPT"];
    })
  );
  const word = (keyword) => isLowerCase ? keyword.toLowerCase() : keyword;
  return [
    `${word("FROM")} --platform=$BUILDPLATFORM ${image} ${word("AS")} ${name}`,
    `${word("USER")} 0`,
    `${word("ARG")} BUILDARCH TARGETARCH TARGETVARIANT`,
    `${word("RUN")} /bin/sh <<'PACK'`,
    `mkdir -p /scripts/${toolchain}`,
    ...scripts.flat(),
    `/bin/sh /scripts/pack.sh ${toolchain} </dev/null`,
    "PACK"
  ];
}

// src/core/steps/plan/accelerate/lend/loans.ts
import { posix as posix8 } from "node:path";

// src/core/steps/plan/accelerate/lend/equipment.ts
import { posix as posix6 } from "node:path";

// src/core/steps/plan/accelerate/lend/downloads.ts
var GO_ARCHIVE = /\bgo(1\.\d+(?:\.\d+)?)\.linux-/;
var RUSTUP_INSTALLER = /sh\.rustup\.rs|rustup-init|rustup\.sh/;
function imageLikeGoArchive(step) {
  const [, version] = GO_ARCHIVE.exec(wordsOf(step)) ?? [];
  return version && `golang:${version}-alpine`;
}
function imageLikeRustup(step) {
  const words2 = wordsOf(step);
  if (!RUSTUP_INSTALLER.test(words2)) return void 0;
  const [, toolchain = "stable"] = /--default-toolchain[ =](\S+)/.exec(words2) ?? [];
  if (toolchain === "stable") return "rust:slim";
  return /^1\.\d+(\.\d+)?$/.test(toolchain) ? `rust:${toolchain}-slim` : void 0;
}
function wordsOf(step) {
  return commandsOf(step).flatMap(({ path, args }) => [path, ...args]).join(" ");
}

// src/core/steps/plan/accelerate/lend/equipment.ts
var ONE_ARCHITECTURE = /(^|\/)(amd64|arm64v8|arm32v\d|i386|ppc64le|riscv64|s390x)\/|onbuild/;
var GO_IMAGE = /golang|(^|\/)go([:@-]|$)|(^|\/)caddy:.*builder/;
var RUST_IMAGE = /(^|[/-])rust(lang)?([/:@-]|$)|cargo-chef/;
var IMAGE_WITH_GCC = /(^|\/)(buildpack-deps|php|wordpress)(:|@|$)|(^|\/)(python|pypy|node|ruby|perl|erlang|elixir)(?!.*slim)(:|@|$)/;
var GO_PACKAGE = /^(go|golang(-go|-any)?)([=~]|$)/;
var RUST_PACKAGE = /^(cargo|rustc?)([=~]|$)/;
var GCC_PACKAGE = /^(gcc|g\+\+|build-essential|build-base|build-dep)([-=]|$)|PHPIZE_DEPS/;
var UNKNOWN_PACKAGES = /^\$.*(build|deps)/i;
var OTHER_SYSTEMS = new Map(
  Object.entries({ apk: "Alpine", dnf: "RPM", yum: "RPM", microdnf: "RPM", zypper: "RPM" })
);
function equipmentOfBase({ base, from, baseFollowsTarget }) {
  const name = base.kind === "image" ? base.reference : "";
  const isShared = name !== "" && !baseFollowsTarget && !ONE_ARCHITECTURE.test(name);
  const image = isShared ? splitOnSpaces(from.rest)[0] : void 0;
  return {
    image,
    go: GO_IMAGE.test(name) ? image : void 0,
    rust: RUST_IMAGE.test(name) ? image : void 0,
    gcc: [GO_IMAGE, RUST_IMAGE, IMAGE_WITH_GCC].some((names) => names.test(name)) ? "image" : void 0,
    otherSystem: /alpine|caddy/.test(name) ? "Alpine" : void 0,
    hasPosixShell: true
  };
}
function equipmentAt(step, before, ofStage) {
  const equipment = { ...before };
  const { keyword, json } = step.instruction;
  if (keyword === "SHELL") equipment.hasPosixShell = /(^|\/)(ba|da|a)?sh$/.test(json?.findLast(isProgram) ?? "");
  for (const { program, args } of commandsOf(step)) {
    equipment.otherSystem ??= OTHER_SYSTEMS.get(program);
    const isPackageManager = /^apt(-get)?$/.test(program) || OTHER_SYSTEMS.has(program);
    const packages = isPackageManager ? args.flatMap((word) => word.split(/\s+/)) : [];
    const installs2 = (names) => packages.some((name) => names.test(name));
    if ([GCC_PACKAGE, RUST_PACKAGE, UNKNOWN_PACKAGES].some(installs2) || program === "install-php-extensions")
      equipment.gcc = "packages";
    if (equipment.otherSystem === "RPM") continue;
    if (installs2(GO_PACKAGE)) equipment.go ??= equipment.image;
    if (installs2(RUST_PACKAGE)) equipment.rust ??= equipment.image;
  }
  equipment.go = imageLikeGoArchive(step) ?? equipment.go;
  equipment.rust = imageLikeRustup(step) ?? equipment.rust;
  for (const { origin, sources } of keyword === "COPY" ? step.transfers : []) {
    const takes = (path) => sources.some((source) => posix6.resolve("/", source) === path);
    if (takes("/usr/local/go")) equipment.go = imageWith("go", origin, ofStage);
    if (takes("/usr/local/rustup")) equipment.rust = imageWith("rust", origin, ofStage);
  }
  return equipment;
}
function imageWith(toolchain, origin, ofStage) {
  if (origin?.kind === "stage") return ofStage(origin.stage)?.[toolchain];
  return origin?.kind === "image" ? origin.reference : void 0;
}
function isProgram(word) {
  return !word.startsWith("-") && !/^(pipefail|errexit|nounset|xtrace)$/.test(word);
}

// src/core/formats/dockerfile/toolchains.ts
import { posix as posix7 } from "node:path";
function isNode({ program }) {
  return ["node", "npm", "npx", "yarn", "pnpm", "pnpx", "corepack"].includes(program);
}
function goAction(command) {
  return command.program === "go" ? operandsOf(command)[command.args[0] === "-C" ? 1 : 0] : void 0;
}
function compilesGo(command) {
  return goAction(command) === "build" || goAction(command) === "install";
}
function goOutput(command) {
  const { env, workdir } = command;
  if (goAction(command) === "install") return env.get("GOBIN") || posix7.join(env.get("GOPATH") || "/go", "bin");
  return posix7.resolve(workdir, optionValue(command, "-C") ?? ".", optionValue(command, "-o", "--o") ?? ".");
}
function copyOf(command) {
  if (!["cp", "mv", "install"].includes(command.program)) return void 0;
  const operands = operandsOf(command);
  const destination = optionValue(command, "-t", "--target-directory") ?? operands.at(-1) ?? ".";
  const absolute2 = (path) => posix7.resolve(command.workdir, path);
  return { sources: operands.filter((path) => path !== destination).map(absolute2), destination: absolute2(destination) };
}

// src/core/steps/plan/accelerate/lend/work.ts
var C_COMPILERS = /^([\w-]+-)?(gcc|g\+\+)(-\d+)?$|^(cc|c\+\+)$/;
var BUILD_TOOLS = /^(g?make|cmake|ninja|meson|scons|waf|bazel|b2|conan|vcpkg|rake|just|task|mage|node-gyp|maturin|cpanm?|luarocks|R|Rscript|dpkg-buildpackage)$/;
var EXTENSION_BUILDERS = /^(docker-php-ext-install|install-php-extensions|pecl)$/;
var PACKAGE_MANAGERS = /^(pip[\d.]*|pipx|uv|poetry|pipenv|pdm|npm|yarn|pnpm|gem|bundler?|mix)$/;
var INTERPRETERS = /^(python|pypy|ruby|perl|php|tclsh)[\d.]*$/;
var BUILD_SCRIPT = /bootstrap|build|compile|conf|install|make|setup|waf/i;
var INSTALLS = /^(install|i|ci|add|sync|wheel|rebuild|compile|deps\.compile)$/;
var OTHER_BUILDERS = /^(npm|npx|yarn|pnpm|bun|deno|vite|webpack|tsc|composer|mvnw?|gradlew?|javac|sbt|dotnet|hugo|go|cargo|rustc|clang(\+\+)?)$/;
var CHORES = new Set(
  `. : [ [[ addgroup adduser apk apt apt-get apt-mark awk case cat cd chgrp chmod chown cp curl cut date dnf dpkg echo exit
  export false file find for git gpg grep groupadd gzip head id install ldd ln ls mkdir mv printf pwd rm rmdir rustup sed
  set setcap sha256sum sha512sum sort ssh-keyscan strip tail tar tee test touch tr true uname unset unzip update-ca-certificates
  upx useradd wget which xx-apk xx-apt-get yum`.split(/\s+/)
);
function mayStartCompiler(step) {
  return commandsOf(step).some((command) => !CHORES.has(command.program) && !onlyFetches(command));
}
function mayCompileC(step) {
  return commandsOf(step).some((command) => isBuildTool(command) || installsPackages(command) || isScript(command));
}
function isHeavy(step) {
  return commandsOf(step).some(
    (command) => isBuildTool(command) || installsPackages(command) || OTHER_BUILDERS.test(command.program) && !onlyFetches(command)
  );
}
function disablesCgo(step) {
  const working = commandsOf(step).filter((command) => !CHORES.has(command.program) && !onlyFetches(command));
  return working.every(({ env, args }) => env.get("CGO_ENABLED") === "0" || args.includes("CGO_ENABLED=0"));
}
function isBuildTool({ program }) {
  return [C_COMPILERS, BUILD_TOOLS, EXTENSION_BUILDERS].some((names) => names.test(program));
}
function installsPackages(command) {
  const operands = operandsOf(command);
  if (/^python[\d.]*$/.test(command.program)) return operands.some((word) => /^(pip|build|setup\.py)$/.test(word));
  if (!PACKAGE_MANAGERS.test(command.program)) return false;
  return operands.length === 0 ? /^(yarn|bundle)$/.test(command.program) : operands.some((word) => INSTALLS.test(word));
}
function isScript(command) {
  const { path, program } = command;
  if (INTERPRETERS.test(program)) return operandsOf(command).some((word) => BUILD_SCRIPT.test(word));
  return /^(ba|da)?sh$|\.sh$|^configure$/.test(program) || path.includes("/") && !path.startsWith("/");
}
function onlyFetches(command) {
  if (command.args.includes("--version")) return true;
  if (command.program === "cargo") return /^(fetch|vendor|init|new|chef prepare)\b/.test(operandsOf(command).join(" "));
  return ["mod", "env", "version", "work", "clean"].includes(goAction(command) ?? "");
}

// src/core/steps/plan/accelerate/lend/loans.ts
function findBorrowers(build2) {
  const borrowers = [];
  const atEnd = /* @__PURE__ */ new Map();
  const ships = shippedFolders(build2);
  for (const stage2 of build2.stages) {
    let equipment = stage2.base.kind === "stage" && atEnd.get(stage2.base.stage) || equipmentOfBase(stage2);
    for (const step of stage2.steps) {
      equipment = equipmentAt(step, equipment, (other) => atEnd.get(other));
      if (!isRun(step)) continue;
      const verdict = judge(step, equipment);
      if (verdict) borrowers.push({ stage: stage2, step, ...verdict, shipsTargetFolder: ships(stage2, step) });
    }
    atEnd.set(stage2, equipment);
  }
  return borrowers;
}
function judge(step, equipment) {
  const { image, gcc, otherSystem } = equipment;
  const languages = mayStartCompiler(step) ? ["go", "rust"] : [];
  const loans = languages.flatMap((toolchain) => {
    const source = equipment[toolchain];
    return source ? [{ toolchain, image: source }] : [];
  });
  const isPureGo = loans.length === 1 && loans[0]?.toolchain === "go" && disablesCgo(step);
  const mayUseGcc = loans.length > 0 || mayCompileC(step) || gcc === "packages" && mayStartCompiler(step);
  const wantsGcc = gcc !== void 0 && mayUseGcc && !isPureGo;
  if (loans.length === 0 && !wantsGcc && !isHeavy(step)) return void 0;
  if (!equipment.hasPosixShell || isForAnotherInterpreter(step))
    return { loans: [], refusal: "no POSIX shell runs it" };
  if (wantsGcc && image && !otherSystem) return { loans: [...loans, { toolchain: "gcc", image }] };
  if (loans.length > 0) return { loans };
  if (wantsGcc && otherSystem)
    return { loans, refusal: `${otherSystem} packages have no cross compiler to match their gcc` };
  if (!image) return { loans, refusal: "its base has no counterpart for the build platform" };
  return { loans, refusal: "it uses no Go, Rust or gcc that can be lent" };
}
function isForAnotherInterpreter({ instruction }) {
  const [first] = instruction.heredocs;
  return first !== void 0 && /^<<\S+$/.test(instruction.rest) && scriptOf(instruction) !== first.content;
}
function shippedFolders({ stages, final }) {
  const inImage = /* @__PURE__ */ new Set([final]);
  for (const { base } of inImage) if (base.kind === "stage") inImage.add(base.stage);
  const taken = /* @__PURE__ */ new Map();
  for (const stage2 of stages) {
    taken.set(stage2, stage2.base.kind === "stage" && taken.get(stage2.base.stage) || /* @__PURE__ */ new Set());
    for (const { origin, sources } of inImage.has(stage2) ? stage2.steps.flatMap(({ transfers }) => transfers) : []) {
      if (origin?.kind === "stage")
        for (const source of sources) taken.get(origin.stage)?.add(posix8.resolve("/", source));
    }
  }
  return (stage2, { workdir, mounts, variables }) => {
    if (mounts.some((mount2) => mount2.get("type") === "cache" && /target/.test(mount2.get("target") ?? ""))) return false;
    const target = posix8.resolve(workdir, variables.get("CARGO_TARGET_DIR")?.value || "target");
    const above = target.split("/").map((_, index, names) => names.slice(0, index + 1).join("/") || "/");
    const folders = [...above, `${target}/release`, `${target}/debug`];
    return inImage.has(stage2) || folders.some((folder) => taken.get(stage2)?.has(folder));
  };
}

// src/core/steps/plan/accelerate/lend/rewrite.ts
function enterStep(lines, run, mounts, escape2) {
  const [script] = run.heredocs;
  const { index, column } = endOfFlags(lines, run, escape2);
  if (script && /^<<-?\s*\S+$/.test(run.rest)) {
    const first = run.endLine - 1 - script.content.split("\n").length;
    insert(lines, /^\s*#!/.test(script.content) ? first + 1 : first, 0, ENTER);
  } else if (run.json) insert(lines, index, column + 1, ENTER_EXEC);
  else insert(lines, index, column, ENTER);
  insert(lines, index, column, mounts.map((mount2) => `--mount=${mount2} `).join(""));
}
function renumberStages(lines, { sections, escape: escape2, final }, added) {
  const readsFinalName = lines.some((line) => line.includes("TARGETSTAGE"));
  for (const section2 of sections) {
    const { name, from, body } = section2;
    if (!name && !(section2 === final && readsFinalName)) {
      const as = from.text.startsWith("f") ? "as" : "AS";
      lines[from.endLine - 1] = lines[from.endLine - 1].replace(/\r?$/, ` ${as} stage-${section2.index}$&`);
    }
    for (const instruction of body.filter(({ text }) => /from=["']?\d/.test(text))) {
      const { index: last, column } = endOfFlags(lines, instruction, escape2);
      for (let index = instruction.line - 1; index <= last; index++) {
        const line = lines[index];
        const end = index === last ? column : line.length;
        const flags = line.slice(0, end).replace(/(?<=\bfrom=["']?)\d+(?![\w.:/-])/g, (old) => `${Number(old) + added}`);
        lines[index] = flags + line.slice(end);
      }
    }
  }
}
function endOfFlags(lines, { line, endLine }, escape2) {
  const continuation = new RegExp(`\\${escape2}[ \\t]*\\r?$`);
  let isInFlag = false;
  for (let index = line - 1; index < endLine; index++) {
    const text = lines[index].replace(continuation, "");
    if (/^\s*(#|$)/.test(text)) continue;
    const start = index === line - 1 ? "\\s*(?:onbuild\\s+)?\\w+" : isInFlag ? "\\S*" : "";
    const [skipped = ""] = new RegExp(`^${start}(?:\\s*--(?:"[^"]*"|'[^']*'|\\S)*)*\\s*`, "i").exec(text) ?? [];
    if (skipped.length < text.length) return { index, column: skipped.length };
    isInFlag = /\S$/.test(text);
  }
  return { index: endLine - 1, column: lines[endLine - 1].length };
}
function insert(lines, index, column, text) {
  const line = lines[index];
  lines[index] = line.slice(0, column) + text + line.slice(column);
}

// src/core/steps/plan/accelerate/lend/lend-compilers.ts
var ANY_BUILDER = { os: "linux", architecture: "amd64" };
var FRONTEND_WITHOUT_HEREDOCS = /:(0|1\.[0-3](?!\d)|experimental)/;
async function lendCompilers(source, settings, platforms, refusal2) {
  const outline = outlineDockerfile(source.text, settings);
  const frontend = settings.buildArgs.get("BUILDKIT_SYNTAX") ?? frontendOf(source.text) ?? "";
  if (FRONTEND_WITHOUT_HEREDOCS.test(frontend)) refusal2 ??= "lending needs Dockerfile syntax 1.4 or later";
  const written = new Set(outline.sections.flatMap(({ body }) => body));
  const byInstruction = /* @__PURE__ */ new Map();
  for (const target of platforms) {
    for (const borrower of findBorrowers(resolveBuild(outline, settings, { target, buildPlatform: ANY_BUILDER }))) {
      const { instruction } = borrower.step;
      if (!written.has(instruction) || byInstruction.get(instruction)?.loans.length) continue;
      const getsNothing = borrower.stage.isPinned || refusal2 && borrower.loans.length > 0;
      byInstruction.set(instruction, getsNothing ? { ...borrower, loans: [], refusal: refusal2 } : borrower);
    }
  }
  const borrowers = [...byInstruction.values()].sort((a, b) => a.step.instruction.line - b.step.instruction.line);
  const lent = borrowers.filter(({ loans }) => loans.length > 0);
  return { borrowers, rewritten: lent.length > 0 ? await rewrite(source.bytes, outline, lent) : void 0 };
}
async function rewrite(original, outline, borrowers) {
  const lenders = nameLenders(outline, borrowers);
  const lines = Buffer.from(original).toString("latin1").replace(/^\xEF\xBB\xBF/, "").split("\n");
  renumberStages(lines, outline, lenders.size);
  const shipping = /* @__PURE__ */ new Map();
  for (const { stage: stage2, step, loans, shipsTargetFolder } of borrowers) {
    const from = (loan) => `from=${lenders.get(keyOf(loan)).name},source=/kit`;
    const mounts = [
      ...loans.map((loan) => `${from(loan)},target=${LENT}/${loan.toolchain}`),
      `${from(loans[0])}/enter,target=${LENT}/enter`,
      `type=tmpfs,target=${LENT}/tmp`
    ];
    if (shipsTargetFolder && loans.some(({ toolchain }) => toolchain === "rust")) {
      shipping.set(stage2.name, (shipping.get(stage2.name) ?? 0) + 1);
      mounts.push(`type=tmpfs,target=${LENT}/macros-${stage2.name}-${shipping.get(stage2.name)}`);
    }
    enterStep(lines, step.instruction, mounts, outline.escape);
  }
  const { line, text } = outline.sections[0].from;
  const stages = await Promise.all(
    [...lenders.values()].map(({ name, loan }) => lenderStage(name, loan, text.startsWith("f")))
  );
  const added = stages.flat();
  const numbers = lines.map((_, index) => index + 1);
  return {
    bytes: Buffer.from([...lines.slice(0, line - 1), ...added, ...lines.slice(line - 1)].join("\n"), "latin1"),
    originalLines: [...numbers.slice(0, line - 1), ...added.map(() => line), ...numbers.slice(line - 1)]
  };
}
function nameLenders({ sections }, borrowers) {
  const taken = new Set(sections.map(({ name }) => name));
  const lenders = /* @__PURE__ */ new Map();
  for (const loan of borrowers.flatMap(({ loans }) => loans)) {
    if (lenders.has(keyOf(loan))) continue;
    let name = `lend-${loan.toolchain}`;
    while (taken.has(name)) name += `-${lenders.size + 1}`;
    taken.add(name);
    lenders.set(keyOf(loan), { name, loan });
  }
  return lenders;
}
function keyOf({ toolchain, image }) {
  return `${toolchain} ${image}`;
}

// src/core/formats/dockerfile/edit.ts
var BYTE_ORDER_MARK = "\xEF\xBB\xBF";
function applyEdits(original, edits3, escape2) {
  const text = Buffer.from(original).toString("latin1");
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const lines = text.slice(mark.length).split(/(?<=\n)/);
  const file = { lines, escape: escape2, lineEnd: lines[0]?.endsWith("\r\n") ? "\r\n" : "\n" };
  const edited = editLines(file, edits3);
  const changes = lines.map((old, index) => ({ old: (index === 0 ? mark : "") + old, lines: edited(index + 1) }));
  const written = changes.flatMap((change2) => change2.lines);
  if (written[0]) written[0].text = mark + written[0].text;
  return {
    bytes: Buffer.from(written.map((line) => line.text).join(""), "latin1"),
    originalLines: written.map(({ standsFor }) => standsFor),
    changes
  };
}
function editLines(file, edits3) {
  const above = groupBy(edits3, ({ at }) => firstLineOf(at, file));
  const covering = groupBy(
    edits3.flatMap((edit) => numbersOf(edit.at).map((number) => ({ edit, number }))),
    ({ number }) => number
  );
  return (number) => {
    const own = covering.get(number)?.map(({ edit }) => edit) ?? [];
    const added = ({ at }, texts = []) => newLines(file, at, texts, number);
    const before = (above.get(number) ?? []).flatMap((edit) => [...copied(file, edit), ...added(edit, edit.before)]);
    const after = own.flatMap((edit) => edit.at.endLine === number ? added(edit, edit.after) : []);
    const replacing = own.find(({ instead }) => instead);
    if (replacing)
      return [...before, ...replacing.at.line === number ? added(replacing, replacing.instead) : [], ...after];
    const old = file.lines[number - 1] ?? "";
    const text = isComment(old) ? old : own.reduce((line, { at, rewrite: rewrite2 }) => rewrite2?.(line, at.line === number) ?? line, old);
    return [...before, { text: after.length > 0 ? ended(text, file) : text, standsFor: number }, ...after];
  };
}
function copied(file, { at, copy }) {
  if (!copy) return [];
  const edited = editLines(file, copy.edits);
  const numbers = copy.instructions.flatMap(
    (one) => numbersOf({ line: one.keyword === "FROM" ? one.line : firstLineOf(one, file), endLine: one.endLine })
  );
  return [...numbers.flatMap(edited), { text: "", standsFor: at.line }].map((line) => ({
    ...line,
    text: ended(line.text, file)
  }));
}
function newLines({ lines, lineEnd, escape: escape2 }, at, texts, standsFor) {
  const indent = /^[ \t]*/.exec(lines[at.line - 1] ?? "")?.[0];
  return texts.flatMap((text) => inCaseOf(at, text).replaceAll("\n", ` ${escape2}
    `).split("\n")).map((text) => ({ text: `${indent}${Buffer.from(text).toString("latin1")}${lineEnd}`, standsFor }));
}
function firstLineOf({ line }, { lines }) {
  const describes = (text = "") => isComment(text) && !/^\s*#\s*(syntax|escape|check)\s*=/i.test(text);
  while (describes(lines[line - 2])) line--;
  return line;
}
function numbersOf({ line, endLine }) {
  return Array.from({ length: endLine - line + 1 }, (_, index) => line + index);
}
function ended(text, { lineEnd }) {
  return text.endsWith("\n") ? text : text + lineEnd;
}
function isComment(line) {
  return /^\s*#/.test(line);
}
function inCaseOf({ text }, added) {
  return /^[a-z]/.test(text) ? added.replace(/^\w+|(?<=^FROM .*) AS /g, (keyword) => keyword.toLowerCase()) : added;
}

// src/core/formats/dockerfile/patch.ts
var CONTEXT = 3;
function hunksOf(changes) {
  const rows2 = changes.flatMap(rowsOf);
  const isShown = (index) => rows2.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(({ sign }) => sign !== " ");
  const hunks = [];
  let [oldStart, newStart] = [1, 1];
  for (const [index, row] of rows2.entries()) {
    if (isShown(index)) {
      if (index === 0 || !isShown(index - 1)) hunks.push({ oldStart, newStart, rows: [] });
      hunks.at(-1)?.rows.push(row);
    }
    if (row.sign !== "+") oldStart++;
    if (row.sign !== "-") newStart++;
  }
  const text = hunks.map((hunk) => {
    const without = (sign) => hunk.rows.filter((row) => row.sign !== sign).length;
    return `@@ -${hunk.oldStart},${without("+")} +${hunk.newStart},${without("-")} @@
${hunk.rows.map(printed).join("")}`;
  });
  return Buffer.from(text.join(""), "latin1").toString();
}
function rowsOf({ old, lines }) {
  const kept = lines.findLastIndex(({ text }) => text === old);
  const rows2 = lines.map(({ text }, index) => ({ sign: index === kept ? " " : "+", text }));
  return kept < 0 ? [{ sign: "-", text: old }, ...rows2] : rows2;
}
function printed({ sign, text }) {
  return sign + text + (text.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
}

// src/core/formats/dockerfile/mentions.ts
var SHAPES_FILES = /* @__PURE__ */ new Set(["RUN", "COPY", "ADD", "ENV", "ARG", "WORKDIR"]);
function usesUndeclared({ variables, instruction }, name) {
  const { keyword, rest, json } = instruction;
  if (variables.has(name) || !SHAPES_FILES.has(keyword)) return false;
  const text = [json?.join(" ") ?? rest, ...scriptDocuments(instruction)].join("\n");
  if (!text.includes(name)) return false;
  const isAssigned = new RegExp(`(^|[;&|(\\n)]|\\b(export|then|else|do))\\s*${name}=(?!"?\\$\\{?${name})`).test(text);
  const isDeclaration = keyword === "ARG" && rest.startsWith(`${name}=`);
  return !isDeclaration && !(keyword === "RUN" && isAssigned) && mentions(withoutLiterals(text), name);
}
function mentions(text, name) {
  return new RegExp(`\\$\\{?${name}\\b`).test(text);
}
function scriptDocuments({ keyword, rest, heredocs }) {
  return keyword === "RUN" && !rest.includes(">") ? heredocs.map(({ content }) => content) : [];
}
function withoutLiterals(text) {
  const keepExpanded = (part) => part.startsWith('"') ? part.replace(/\\./gs, "") : "";
  return text.replace(/\\.|"(?:\\.|[^"\\])*"|'[^']*'|(?<!\S)#.*/g, keepExpanded);
}

// src/core/steps/plan/accelerate/move/stages/obstacle.ts
function obstacle(cause, clause, at) {
  const { line } = "step" in at ? at.step.instruction : at;
  return { cause, reason: `${clause} (line ${line})` };
}
function runsTests(command) {
  return obstacle("runs-tests", "it runs tests, which would no longer test the target platform", command);
}
function runsBuiltProgram(command) {
  return obstacle("runs-built-program", "it runs what it built", command);
}
function runsUnknownProgram(command, name = command.path) {
  return obstacle("unknown-program", `it runs \`${name}\`, whose result may depend on the machine`, command);
}
function choosesByMachine(command, how) {
  return obstacle("chooses-by-machine", `it asks for the machine's architecture with \`${how}\``, command);
}
function firstObstacle(items, check) {
  for (const item of items) {
    const found = check(item);
    if (found) return found;
  }
  return void 0;
}

// src/core/steps/plan/accelerate/move/stages/portable-commands.ts
import { posix as posix11 } from "node:path";

// src/core/formats/dockerfile/path-set.ts
import { posix as posix10 } from "node:path";

// src/core/formats/dockerfile/paths.ts
import { posix as posix9 } from "node:path";
function isWithin(path, directory) {
  return !/^\.\.(\/|$)/.test(posix9.relative(directory, path));
}
function covers(source, path) {
  const segments = (text) => posix9.resolve("/", text).split("/").filter(Boolean);
  const names = segments(path);
  return segments(source).every((pattern, index) => index < names.length && matchesName(pattern, names[index] ?? ""));
}
function matchesName(pattern, name) {
  const source = pattern.replace(/\[[^\]]*\]|[^\w]/g, (part) => {
    if (part === "*") return ".*";
    return part === "?" || part.length > 1 ? "." : `\\${part}`;
  });
  return new RegExp(`^${source}$`, "s").test(name);
}
function landingPath({ destination }, source) {
  const isDirectory = destination.endsWith("/") || isProgramDirectory(destination);
  return isDirectory ? posix9.join(destination, posix9.basename(source)) : destination;
}
function isProgramDirectory(path) {
  return /^(\/usr(\/local)?)?\/s?bin\/?$/.test(path);
}

// src/core/formats/dockerfile/path-set.ts
function pathSet(paths) {
  const members = new Set(paths.map((path) => posix10.resolve("/", path)));
  const ancestors2 = new Set([...members].flatMap(withAncestors));
  return {
    holds: (path) => withAncestors(path).some((ancestor) => members.has(ancestor)),
    isTakenWith(source) {
      const fixed = source.replace(/[^/]*[*?[].*/s, "");
      if (!ancestors2.has(posix10.resolve("/", fixed))) return false;
      return fixed === source || [...members].some((member) => covers(source, member));
    }
  };
}
function withAncestors(path) {
  const all = [posix10.resolve("/", path)];
  for (const one of all) if (one !== "/") all.push(posix10.dirname(one));
  return all;
}

// src/core/steps/plan/accelerate/move/stages/portable-commands.ts
var PORTABLE = new Set(
  `: [ [[ addgroup adduser awk base64 basename brotli case cat cd chgrp chmod chown cp curl cut date diff dirname dos2unix
  du echo envsubst exit false file for git grep groupadd gunzip gzip head install jq ln ls md5sum mkdir mktemp mv
  nproc printf pwd readlink realpath rm rmdir sed set setcap sha256sum sha512sum sleep sort ssh-keyscan stat tail tar
  tee test touch tr true umask unset unzip update-ca-certificates useradd wc wget which zip`.split(/\s+/)
);
var PACKAGE_MANAGERS2 = /* @__PURE__ */ new Set(["apk", "apt", "apt-get", "dnf", "microdnf", "yum"]);
var WRITES_ELSEWHERE = /^(-p|--(root|installroot|destdir)(=.*)?|download|fetch)$/;
var SYSTEM_FOLDERS = pathSet([
  ...["", "/usr", "/usr/local"].flatMap(
    (prefix) => ["bin", "sbin", "lib", "lib32", "lib64", "libexec", "include"].map((name) => `${prefix}/${name}`)
  ),
  ...["/usr/local/go", "/usr/share/dotnet", "/opt/java", "/etc/ld.so.cache", "/etc/ld.so.conf.d", "/var/lib/dpkg"]
]);
function isPortable({ path, program, args }) {
  if (path !== program && !isProgramDirectory(posix11.dirname(path))) return false;
  if (program === "find") return !args.some((arg) => /^-(exec|ok)/.test(arg));
  if (PACKAGE_MANAGERS2.has(program)) return !args.some((arg) => WRITES_ELSEWHERE.test(arg));
  return PORTABLE.has(program);
}
function asksForMachine(command) {
  const { program, args } = command;
  if (["uname", "arch", "lscpu", "dpkg-architecture"].includes(program)) return choosesByMachine(command, program);
  const [how] = /--print-arch\w*|\b(HOSTTYPE|MACHTYPE)\b|\/proc\/cpuinfo|\b(process|os)\.arch\b/.exec(args.join(" ")) ?? [];
  return how ? choosesByMachine(command, how) : void 0;
}
function isSystemPath(path) {
  if (/\/(zoneinfo\.zip|os-release|bin\/composer|ssl\/certs(\/.*)?)$/.test(path)) return false;
  const isLibrary = /\.so(\.[\d*.]*|\*)?$|^\/(usr\/)?lib\w*\*/.test(path);
  return isLibrary || SYSTEM_FOLDERS.holds(path) || SYSTEM_FOLDERS.isTakenWith(path);
}
function pathsCopied(command) {
  const { program, args, workdir, step } = command;
  const isPacking = program === "tar" && /^(-?[a-z]*c|--create)/.test(args[0] ?? "");
  const isRead = isPacking || program === "cat" || program === "zip";
  const paths = isRead ? operandsOf(command).map((path) => posix11.resolve(workdir, path)) : copyOf(command)?.sources;
  return (paths ?? []).map((path) => ({ path, at: step.instruction }));
}

// src/core/steps/plan/accelerate/move/recipes/composer.ts
var ACTIONS = /^(install|i|update|require|dump-?autoload|config|validate|audit|clear-?cache)$/;
var composer = {
  name: "composer",
  knows: ({ program }) => /^composer(\.phar)?$/.test(program),
  findObstacle: ({ commands }) => firstObstacle(commands.filter(composer.knows), obstacleIn)
};
function obstacleIn(command) {
  const action = operandsOf(command).find((word) => word !== "global");
  return action === void 0 || ACTIONS.test(action) ? void 0 : runsUnknownProgram(command, `composer ${action}`);
}

// src/core/steps/plan/accelerate/move/recipes/dotnet.ts
import { posix as posix12 } from "node:path";

// src/core/steps/plan/accelerate/move/recipes/recipe.ts
function declaration(step, names) {
  const missing = names.filter((name) => !step.variables.has(name));
  return missing.length > 0 ? [`ARG ${missing.join(" ")}`] : [];
}
function firstSteps({ stages }, commands) {
  const running = new Set(commands.map(({ step }) => step));
  const firsts = stages.map((stage2) => lineageSteps(stage2).find((step) => running.has(step)));
  return [...new Set(firsts)].filter((step) => step !== void 0);
}

// src/core/steps/plan/accelerate/move/recipes/dotnet.ts
var ACTIONS2 = ["restore", "build", "publish"];
var INVOCATION = /\bdotnet[ \t]+(restore|build|publish)\b/g;
var SETS_RUNTIME = /^(-[ra]|--(runtime|arch|os|use-current-runtime|ucr))([=:]|$)|RuntimeIdentifier/i;
var dotnet = {
  name: "dotnet",
  knows: ({ program }) => program === "dotnet",
  findObstacle: (group) => firstObstacle(group.commands.filter(dotnet.knows), obstacleIn2) ?? obstacleToRewriting(group),
  edits
};
function obstacleIn2(command) {
  const [action = ""] = command.args;
  const has = (pattern) => command.args.some((arg) => pattern.test(arg));
  if (action === "test") return runsTests(command);
  if (action === "run" && !has(/^--project\b/) || action.endsWith(".dll")) return runsBuiltProgram(command);
  if (action === "nuget" || action === "--version") return void 0;
  if (!ACTIONS2.includes(action)) return runsUnknownProgram(command, `dotnet ${action}`);
  if (has(SETS_RUNTIME)) return obstacle("sets-architecture", "it chooses the .NET runtime itself", command);
  if (has(/PublishAot(?!=false)/i))
    return obstacle("native-product", "native AOT needs a linker for the target", command);
  if (has(/\.slnx?$/)) return obstacle("no-recipe", "`dotnet` takes no architecture for a whole solution", command);
  return void 0;
}
function obstacleToRewriting({ commands, gives, stageOf }) {
  const old = [...new Set(commands.filter(dotnet.knows).map(stageOf))].find((stage2) => !hasRecentSdk(stage2));
  if (old) return obstacle("no-recipe", "its .NET SDK is not known to be version 8 or later", lineage(old)[0].from);
  const hidden = commands.filter(takesArchitecture).find(({ step }) => {
    const written = step.instruction.json ? [] : scriptOf(step.instruction).match(INVOCATION) ?? [];
    return written.length !== commandsOf(step).filter(takesArchitecture).length;
  });
  if (hidden) return obstacle("no-recipe", "it starts `dotnet` in a way that cannot be given an architecture", hidden);
  const outputs = commands.filter(
    (command) => dotnet.knows(command) && command.args[0] === "publish" && optionValue(command, "-o", "--output")
  ).map((command) => posix12.resolve(command.workdir, optionValue(command, "-o", "--output") ?? ""));
  const published = pathSet(outputs);
  const stray = gives.find(({ path }) => !published.holds(path));
  return stray && obstacle("no-recipe", `it hands on ${stray.path}, which no \`dotnet publish -o\` names`, stray.at);
}
function hasRecentSdk(stage2) {
  const [{ base }] = lineage(stage2);
  const packages = lineageSteps(stage2).flatMap(commandsOf).flatMap(({ args }) => args);
  const versions = [base.kind === "image" ? base.reference : "", ...packages].flatMap((name) => {
    if (/\/dotnet\/(nightly\/)?sdk(:latest)?$/.test(name)) return Infinity;
    const [, version] = /dotnet(?:\/nightly)?[/-]sdk[:-](\d+)/.exec(name) ?? /^dotnet(\d+)-sdk/.exec(name) ?? [];
    return version ? Number(version) : [];
  });
  return versions.length > 0 && versions.every((version) => version >= 8);
}
function takesArchitecture(command) {
  return dotnet.knows(command) && ACTIONS2.includes(command.args[0] ?? "");
}
function edits(group) {
  const commands = group.commands.filter(takesArchitecture);
  const rewrite2 = (line) => line.replace(INVOCATION, "$& -a $$TARGETARCH");
  return [
    ...firstSteps(group, commands).map((step) => ({ at: step.instruction, before: declaration(step, ["TARGETARCH"]) })),
    ...[...new Set(commands.map(({ step }) => step))].map((step) => ({ at: step.instruction, rewrite: rewrite2 }))
  ];
}

// src/core/steps/plan/accelerate/move/recipes/go.ts
import { posix as posix15 } from "node:path";

// src/core/steps/plan/accelerate/move/recipes/go-linking.ts
import { posix as posix14 } from "node:path";

// src/core/clients/context/local-context.ts
import { readdir as readdir4 } from "node:fs/promises";
import { isAbsolute as isAbsolute4, join as join21, posix as posix13 } from "node:path";
function localContext(source) {
  if (source.files) return fetchedContext(source.files);
  if (!isAbsolute4(source.context)) return void 0;
  const inFolder = (path) => join21(source.context, posix13.resolve("/", path));
  return {
    locate: (path) => Promise.resolve(inFolder(path)),
    list: (directory) => readdir4(inFolder(directory)).catch(() => []),
    ignores: (path) => isIgnored(source, posix13.resolve("/", path).slice(1)).catch(() => true)
  };
}
function fetchedContext(files) {
  return {
    // No file has the empty path.
    locate: async (path) => await files.locate(path).catch(() => void 0) ?? "",
    list: (directory) => files.list(directory).catch(() => []),
    // BuildKit applies .dockerignore only to a folder that the client sends.
    ignores: () => Promise.resolve(false)
  };
}
function contextPathsOf(path, steps) {
  const transfers = steps.flatMap((step) => step.transfers).filter(({ origin }) => !origin);
  return transfers.reverse().flatMap((transfer) => transfer.sources.flatMap((source) => trace(path, transfer, source)));
}
function trace(path, transfer, source) {
  const landing = landingPath(transfer, source);
  const name = posix13.basename(path);
  const isFile = posix13.dirname(landing) === posix13.dirname(path) && matchesName(posix13.basename(landing), name);
  if (isFile) return [landing === path ? source : posix13.join(posix13.dirname(source), name)];
  return isWithin(path, transfer.destination) ? [posix13.join(source, posix13.relative(transfer.destination, path))] : [];
}
async function isIgnored({ context, path: dockerfile }, path) {
  const own = dockerfile && await readTextIfPresent(`${dockerfile}.dockerignore`);
  const text = own ?? await readTextIfPresent(join21(context, ".dockerignore"));
  if (!text) return false;
  const { default: picomatch } = await import("./picomatch-IJU3VKOP.js");
  const rules = text.split("\n").filter((line) => line.trim() && !line.startsWith("#"));
  const decisive = rules.findLast((rule) => {
    const pattern = posix13.resolve("/", rule.trim().replace(/^!\s*/, "")).slice(1) || ".";
    return picomatch([pattern, `${pattern}/**`], { dot: true, nobrace: true, noextglob: true })(path);
  });
  return decisive !== void 0 && !decisive.trim().startsWith("!");
}

// src/core/steps/plan/accelerate/move/stages/context-files.ts
var alreadyRead = /* @__PURE__ */ new WeakMap();
async function readCopiedFile(stage2, path, context) {
  if (!context) return void 0;
  const texts = alreadyRead.get(context) ?? /* @__PURE__ */ new Map();
  alreadyRead.set(context, texts);
  for (const source of contextPathsOf(path, lineageSteps(stage2))) {
    if (!texts.has(source)) texts.set(source, read(source, context));
    const text = await texts.get(source);
    if (text !== void 0) return text;
  }
  return void 0;
}
async function read(source, context) {
  return readTextIfPresent(await context.locate(source)).catch(() => void 0);
}

// src/core/steps/plan/accelerate/move/recipes/go-linking.ts
var OFFICIAL_IMAGE = /(?:^|^docker\.io\/|(?:^|\/)library\/)golang(?::([\w.-]+))?(?:@|$)/;
var NEEDS_C_LINKER = /-buildmode[= ](c-\w+|plugin|shared)|-linkmode[= ]['"]?external|(^| )-(race|msan|asan)\b/;
var WITHOUT_GCC = new Set(
  `bash binutils brotli ca-certificates coreutils curl file findutils git git-lfs grep gzip jq libc-dev libc6-compat libcap
  libcap-utils linux-headers mailcap make mercurial musl-dev nodejs npm openssh openssh-client openssl pnpm protoc sed
  tar tini tzdata unzip upx wget xz yarn zip`.split(/\s+/)
);
async function obstacleToLinking(group, context) {
  const compiles = group.commands.filter(compilesGo);
  const hasNoGcc = lacksCompiler(group);
  const withCgo = compiles.find(
    ({ env }) => (env.get("CGO_ENABLED") || (hasNoGcc && !env.get("CC") ? "0" : "1")) !== "0"
  );
  if (withCgo) return obstacle("cgo", "it may need cgo, since it compiles without `CGO_ENABLED=0`", withCgo);
  const withFlags = (pattern) => group.commands.find(
    ({ program, args, env }) => program === "go" && pattern.test([env.get("GOFLAGS"), ...args].join(" "))
  );
  const external = withFlags(NEEDS_C_LINKER);
  if (external) return obstacle("native-product", "its Go flags need the target's C linker", external);
  if (tagsOf(group).every((tag) => tag !== void 0 && !tag.includes("alpine"))) return void 0;
  const dynamic = withFlags(/-buildmode[= ]pie/) ?? await usingPurego(group, compiles, context);
  return dynamic && obstacle("native-product", "its program has a loader, and a cross build would name glibc's, not musl's", dynamic);
}
function lacksCompiler(group) {
  const packages = group.commands.filter(({ program }) => program === "apk").flatMap(packagesAdded);
  return tagsOf(group).every((tag) => tag?.includes("alpine") && !/^1\.1?\d(?!\d)/.test(tag)) && packages.every((name) => WITHOUT_GCC.has(name.replace(/[=~<>].*/, "")));
}
function packagesAdded(command) {
  const words2 = operandsOf(command).flatMap((word) => word.split(/\s+/));
  return words2.includes("add") ? words2.filter((word) => word !== "add" && !word.startsWith(".")) : [];
}
function tagsOf({ roots }) {
  return roots.map(({ base }) => {
    const match = base.kind === "image" ? OFFICIAL_IMAGE.exec(base.reference) : null;
    return match ? match[1] ?? "latest" : void 0;
  });
}
async function usingPurego(group, compiles, context) {
  for (const compile of compiles) {
    const module = await readCopiedFile(group.stageOf(compile), posix14.join(compile.workdir, "go.mod"), context);
    if (module?.includes("/purego ")) return compile;
  }
  return void 0;
}

// src/core/steps/plan/accelerate/move/recipes/go.ts
var HARMLESS_ACTIONS = /* @__PURE__ */ new Set(["mod", "work", "get", "list", "version", "vet", "fmt", "clean", "env", "telemetry"]);
var MACHINE_SETTINGS = /ARCH|GOARM|GOAMD64|GOBIN|CGO/;
var SELECT_VARIANT = [
  "RUN case $TARGETARCH/$TARGETVARIANT in",
  "  arm/v[567]) go env -w GOARM=${TARGETVARIANT#v} ;;",
  "  amd64/v[234]) go env -w GOAMD64=$TARGETVARIANT ;;",
  "esac"
].join("\n");
var COLLECT_INSTALLED = [
  'RUN cd "$(go env GOPATH)/bin" && cross=${TARGETOS}_$TARGETARCH &&',
  "if [ -d $cross ]; then mv $cross/* . && rmdir $cross; fi"
].join("\n");
var go = {
  name: "go",
  knows: ({ program }) => program === "go",
  async findObstacle(group, context) {
    const startsBuiltProgram = builtPrograms(group.commands.filter(compilesGo));
    const inCommand = (command) => startsBuiltProgram(command) ? runsBuiltProgram(command) : obstacleIn3(command);
    return firstObstacle(group.commands, inCommand) ?? await obstacleToLinking(group, context);
  },
  products({ commands }) {
    const named = commands.filter((command) => compilesGo(command) && optionValue(command, "-o", "--o") !== void 0);
    const outputs = pathSet(named.map(goOutput));
    return (path) => outputs.holds(path) && !isProgramDirectory(path) && !path.includes("*");
  },
  edits: edits2
};
function obstacleIn3(command) {
  const action = goAction(command);
  if (action === void 0) return void 0;
  if (action === "test") return runsTests(command);
  if (action === "generate")
    return obstacle("runs-built-program", "`go generate` builds programs and runs them", command);
  if (compilesGo(command)) return obstacleToCompiling(command, commandsOf(command.step));
  if (action === "env" && MACHINE_SETTINGS.test(command.args.join())) return choosesByMachine(command, "go env");
  return HARMLESS_ACTIONS.has(action) ? void 0 : runsUnknownProgram(command, `go ${action}`);
}
function obstacleToCompiling(command, commands) {
  const { env, step } = command;
  const setter = /\bGOARCH=/.test(scriptOf(step.instruction)) ? step.instruction : step.variables.get("GOARCH")?.setBy;
  const followsTarget = setter && /\bGOARCH[= ]["']?\$\{?TARGETARCH\b/.test(scriptOf(setter));
  if (env.has("GOARCH") && !followsTarget) return obstacle("sets-architecture", "it chooses GOARCH itself", command);
  if (commands.some(installsGo)) {
    return obstacle("no-recipe", "it installs Go in the step that compiles", command);
  }
  return goAction(command) === "install" ? obstacleToInstalling(command, commands) : void 0;
}
function obstacleToInstalling(command, commands) {
  const { env, step } = command;
  if (env.get("GOBIN")) return obstacle("no-recipe", "`go install` refuses to cross-compile with GOBIN set", command);
  const isInOwnPath = env.get("GOPATH") !== step.variables.get("GOPATH")?.value;
  const isUsedAtOnce = commands.slice(commands.indexOf(command) + 1).some((later) => !compilesGo(later) && /\bbin\b/.test(later.args.join(" ")));
  if (!isInOwnPath && !isUsedAtOnce) return void 0;
  return obstacle("no-recipe", "the step that runs `go install` relies on where that puts its programs", command);
}
function installsGo({ program, args }) {
  return /^(apk|apt|apt-get|dnf|yum)$/.test(program) && args.some((arg) => /^go(lang)?\b/.test(arg));
}
function builtPrograms(compiles) {
  const outputs = pathSet(compiles.map(goOutput));
  const packages = compiles.flatMap((one) => goAction(one) === "install" ? operandsOf(one).slice(1) : goOutput(one));
  const names = new Set(packages.map((name) => posix15.basename(name.replace(/(\/v\d+)?@.*/, ""))));
  return ({ path, program, workdir }) => program !== "go" && (path.includes("/") ? outputs.holds(posix15.resolve(workdir, path)) : names.has(program));
}
function edits2(group) {
  const compiles = group.commands.filter(compilesGo);
  const installs2 = new Set(compiles.filter((command) => goAction(command) === "install").map(({ step }) => step));
  return [
    ...firstSteps(group, compiles).map((step) => ({ at: step.instruction, before: aimAtTarget(step) })),
    ...[...installs2].map((step) => ({ at: step.instruction, after: [COLLECT_INSTALLED] }))
  ];
}
function aimAtTarget(step) {
  const unset = ["OS", "ARCH"].filter((part) => !step.variables.get(`GO${part}`)?.value);
  return [
    ...declaration(step, ["TARGETOS", "TARGETARCH", "TARGETVARIANT"]),
    ...unset.length > 0 ? [`ENV ${unset.map((part) => `GO${part}=$TARGET${part}`).join(" ")}`] : [],
    SELECT_VARIANT
  ];
}

// src/core/steps/plan/accelerate/move/recipes/javascript.ts
import { posix as posix18 } from "node:path";

// src/core/steps/plan/accelerate/move/recipes/installed-packages.ts
import { posix as posix17 } from "node:path";

// src/core/steps/plan/accelerate/move/recipes/package-scripts.ts
import { posix as posix16 } from "node:path";
var RUNS_SCRIPTS = /^(npm|yarn|pnpm|npm-run-all|run-[sp])$/;
var CHANGES_PACKAGES = /^(add|remove|uninstall|prune|rebuild|dedupe|deploy|focus)$/;
var INSTALLS2 = /* @__PURE__ */ new Set(["install", "i", "ci"]);
async function withScripts(group, commands, context) {
  const seen = /* @__PURE__ */ new Set();
  const follow = async (command) => {
    if (!RUNS_SCRIPTS.test(command.program)) return [command];
    const project = projectOf(command);
    const scripts = (await readPackage(group.stageOf(command), project, context))?.scripts ?? {};
    const found = [command];
    for (const name of scriptNames(command)) {
      const script = scripts[name];
      if (typeof script !== "string" || seen.has(`${project} ${name}`)) continue;
      seen.add(`${project} ${name}`);
      for (const inner of commandsOfScript(script, { ...command, workdir: project }))
        found.push(...await follow(inner));
    }
    return found;
  };
  const all = [];
  for (const command of commands) all.push(...await follow(command));
  return all;
}
function projectOf(command) {
  return posix16.resolve(command.workdir, optionValue(command, "--prefix", "--cwd", "--dir", "-C") ?? ".");
}
function installs(command) {
  const words2 = operandsOf(command);
  if (!/^(npm|yarn|pnpm)$/.test(command.program) || words2[0] === "run") return false;
  return words2.length === 0 || words2.some((word) => INSTALLS2.has(word) || CHANGES_PACKAGES.test(word));
}
async function readPackage(stage2, folder, context) {
  const text = await readCopiedFile(stage2, posix16.join(folder, "package.json"), context);
  try {
    return JSON.parse(text ?? "null") ?? void 0;
  } catch {
    return void 0;
  }
}
function scriptNames(command) {
  const words2 = operandsOf(command);
  const names = words2.length === 0 || words2.some((word) => INSTALLS2.has(word)) ? ["install", "prepare"] : words2;
  return names.flatMap((name) => [`pre${name}`, name, `post${name}`]);
}

// src/core/steps/plan/accelerate/move/recipes/installed-packages.ts
var TRACED_PACKAGES = /\/standalone(\/|$)|\/\.output(\/server.*)?$/;
var FOLDER_OPTIONS = ["--modules-folder", "--modules-dir", "--virtual-store-dir", "--global-folder", "--global-dir"];
var GLOBAL_SETTINGS = ["NPM_CONFIG_PREFIX", "npm_config_prefix", "PNPM_HOME", "YARN_GLOBAL_FOLDER"];
var DEPLOYS = /* @__PURE__ */ new Set(["deploy", "prod-install"]);
function namesPackages(path) {
  return /\/(node_modules|\.yarn|\.pnpm|\.prisma|build\/Release)(\/|$)|\.node$/.test(path) || TRACED_PACKAGES.test(path);
}
function packageFolders(command) {
  if (!isNode(command)) return [];
  const { args, env } = command;
  const project = projectOf(command);
  const operands = operandsOf(command);
  const deploy = operands.findIndex((word) => DEPLOYS.has(word));
  const isGlobal = args.some((arg) => /^(-g|(--)?(location=)?global)$/.test(arg));
  const folders = [
    "node_modules",
    ...deploy < 0 ? [] : operands.slice(deploy + 1).map((folder) => `${folder}/node_modules`),
    ...FOLDER_OPTIONS.map((option) => optionValue(command, option)),
    ...isGlobal ? [optionValue(command, "--prefix"), ...GLOBAL_SETTINGS.map((name) => env.get(name))] : [],
    operands.slice(0, 3).join(" ") === "config set prefix" ? operands[3] : void 0
  ];
  return folders.flatMap((folder) => folder ? posix17.resolve(project, folder) : []);
}
function bringsPackages({ origin, sources }) {
  const stage2 = stageAt(origin);
  if (!stage2 || stage2.isPinned) return false;
  const paths = sources.map((source) => posix17.resolve("/", source));
  return paths.some((path) => namesPackages(path) || installedIn(stage2).some((folder) => covers(path, folder)));
}
var alreadyFound = /* @__PURE__ */ new WeakMap();
function installedIn(stage2) {
  const folders = alreadyFound.get(stage2) ?? [
    ...new Set(lineageSteps(stage2).flatMap(commandsOf).flatMap(packageFolders))
  ];
  alreadyFound.set(stage2, folders);
  return folders;
}

// src/core/steps/plan/accelerate/move/recipes/javascript.ts
var BUNDLERS = /^(astro|babel|docusaurus|eleventy|esbuild|gatsby|gulp|nest|next|ng|nuxt|nx|parcel|rollup|sass|tailwindcss|tsc|tsup|turbo|vite|webpack)$/;
var TESTS = /^(jest|vitest|mocha|ava|tap|karma|jasmine|cypress|playwright|t|tst|cit|it|(.*[:-])?(test|e2e)s?([:-].*)?)$/;
var NATIVE_BUILDERS = /^(node-gyp|node-pre-gyp|prebuildify|cmake-js|napi|neon|pkg|nexe|ncc|postject|electron-builder|prisma|make|cmake|cargo|go|g?cc|g\+\+|clang)$/;
var MAKES_EXECUTABLE = /^--(compile$|experimental-sea-config|build-sea)/;
var BUILD_SCRIPT2 = /(^|[:_./-])(build|bundle|compile)([:_.-]|$)/;
var javascript = {
  name: "javascript",
  knows,
  async findObstacle(group, context) {
    const commands = await withScripts(group, group.commands.filter(knows), context);
    const products = pathSet(group.gives.map(({ path }) => path));
    return firstObstacle(commands, (command) => obstacleIn4(command, products)) ?? passesPackages(group, commands, context);
  }
};
function knows(command) {
  return isNode(command) || BUNDLERS.test(command.program) || command.path.includes("node_modules/.bin/");
}
function bundles(command) {
  if (!knows(command) || installs(command)) return false;
  return BUNDLERS.test(toolOf(command)) || operandsOf(command).some((word) => BUILD_SCRIPT2.test(word));
}
function obstacleIn4(command, products) {
  const tool = toolOf(command);
  if (isTest(command, tool)) return runsTests(command);
  if (NATIVE_BUILDERS.test(tool) || command.args.some((arg) => MAKES_EXECUTABLE.test(arg))) {
    return obstacle("native-product", `\`${tool}\` makes native code for the machine that it runs on`, command);
  }
  return startsProduct(command, products) ? runsBuiltProgram(command) : asksForMachine(command);
}
function isTest({ program, args }, tool) {
  const isShellBuiltin = program === "test";
  return TESTS.test(tool) && !isShellBuiltin || args.includes("--test") || BUNDLERS.test(tool) && args.includes("test");
}
function startsProduct(command, products) {
  const { program, workdir } = command;
  const [script] = program === "node" ? operandsOf(command) : [];
  return script !== void 0 && !products.holds(workdir) && products.holds(posix18.resolve(workdir, script));
}
function toolOf(command) {
  if (!isNode(command) || command.program === "node") return command.program;
  const tool = operandsOf(command).find((word) => !["run", "run-script", "exec", "dlx"].includes(word));
  return tool?.replace(/(?<=.)@.*/, "").replace(/^@.*\//, "") ?? command.program;
}
async function passesPackages(group, commands, context) {
  const taken = group.takes.find(({ path, transfer }) => namesPackages(path) || bringsPackages(transfer));
  if (taken)
    return obstacle("node-modules", "it takes node_modules that was installed for the target platform", taken.at);
  const vague = group.stages.flatMap(({ steps }) => steps).find(entersUnknownFolder);
  if (vague) return obstacle("node-modules", "only its base image knows where node_modules is", vague.instruction);
  const installed = pathSet(commands.flatMap(packageFolders));
  const copied2 = group.commands.flatMap(
    (one) => pathsCopied(one).map((copy) => ({ ...copy, from: group.stageOf(one) }))
  );
  for (const { path, from, at } of [...group.gives, ...copied2]) {
    if (namesPackages(path) || installed.isTakenWith(path) || installed.holds(path) || await readPackage(from, path, context)) {
      return obstacle("node-modules", `it hands on ${path}, and node_modules there may hold native code`, at);
    }
  }
  return void 0;
}
function entersUnknownFolder({ instruction: { keyword, rest }, variables }) {
  return keyword === "WORKDIR" && [...rest.matchAll(/\$\{?(\w+)/g)].some(([, name = ""]) => !variables.has(name));
}

// src/core/steps/plan/accelerate/move/recipes/jvm.ts
import { posix as posix20 } from "node:path";

// src/core/steps/plan/accelerate/move/recipes/jvm-products.ts
import { posix as posix19 } from "node:path";
var ARCHIVE = /\.[jwe]ar$/;
var TEXT = /\.(conf|json|md|properties|sh|sql|txt|xml|ya?ml)$/;
var ARCHIVE_FOLDER = /\/(build\/libs|target\/(classes|dependency|libs?)|quarkus-app)(\/|$)/;
function portablePaths(commands, builds) {
  const copies2 = commands.flatMap((command) => copyOf(command) ?? []);
  const destinations = (areWanted) => copies2.filter(({ sources }) => sources.every(isPortableByName) === areWanted).map(({ destination }) => destination);
  const filled = pathSet([...destinations(true), ...commands.flatMap(unpacksInto)]);
  const outputs = builds.flatMap(({ workdir }) => ["target", "build"].map((name) => posix19.join(workdir, name)));
  const [built, mixed] = [pathSet(outputs), pathSet(destinations(false))];
  const unpacked = pathSet(commands.flatMap(unpacksInto).filter(built.holds));
  return (path) => {
    if (isPortableByName(path)) return true;
    if (built.isTakenWith(path) || mixed.isTakenWith(path) || mixed.holds(path)) return false;
    return filled.isTakenWith(path) || (built.holds(path) ? unpacked.holds(path) : filled.holds(path));
  };
}
function extractsLayers({ program, args }) {
  return program === "java" && args.some((arg) => /^-Djarmode=(layer)?tools$/.test(arg));
}
function isPortableByName(path) {
  return [ARCHIVE, TEXT, ARCHIVE_FOLDER].some((pattern) => pattern.test(path));
}
function unpacksInto(command) {
  const { program, args, workdir } = command;
  if (extractsLayers(command)) return [posix19.resolve(workdir, optionValue(command, "--destination") ?? ".")];
  const unpacks = program === "unzip" || program === "jar" && /^(-?[a-z]*x|--extract)/.test(args[0] ?? "");
  if (!unpacks || !operandsOf(command).some((operand) => ARCHIVE.test(operand))) return [];
  return [posix19.resolve(workdir, optionValue(command, "-d") ?? ".")];
}

// src/core/steps/plan/accelerate/move/recipes/jvm.ts
var MAVEN = /^mvnw?$/;
var GRADLE = /^gradlew?$/;
var MAVEN_PHASES_WITH_TESTS = /^(test|package|integration-test|verify|install|deploy)$/;
var NATIVE = /native|jlink|jpackage|^runtime(Zip)?$/i;
var PICKS_BY_MACHINE = /<classifier>[^<]*\$\{os\.|<arch>|org\.openjfx/;
var jvm = {
  name: "jvm",
  knows: (command) => isBuild(command) || /^(javac?|jar|kotlinc|jlink|jpackage|native-image)$/.test(command.program),
  async findObstacle(group, context) {
    for (const command of group.commands.filter(jvm.knows)) {
      const found = obstacleIn5(command, await readPom(group, command, context));
      if (found) return found;
    }
    const isPortable2 = portablePaths(group.commands, group.commands.filter(isBuild));
    const other = group.gives.find(({ path }) => !isPortable2(path));
    return other && obstacle("native-product", `it hands on ${other.path}, which may hold more than JVM archives`, other.at);
  }
};
function isBuild({ program }) {
  return MAVEN.test(program) || GRADLE.test(program);
}
function obstacleIn5(command, pom) {
  const { program, args } = command;
  if ([program, ...args].some((word) => NATIVE.test(word))) {
    return obstacle("native-product", "it makes native code for the machine that it runs on", command);
  }
  if (PICKS_BY_MACHINE.test(pom)) {
    return obstacle("chooses-by-machine", "its pom.xml picks libraries by the machine's architecture", command);
  }
  if (extractsLayers(command) || args.some((arg) => /^--?version$/.test(arg))) return void 0;
  const script = program === "java" && args.find((arg) => arg.endsWith(".java"));
  if (script) return runsUnknownProgram(command, `java ${script}`);
  if (program === "java" || args.some((arg) => /^(exec:\w+|(spring-boot:|boot)?run)$/i.test(arg))) {
    return runsBuiltProgram(command);
  }
  return includesTests(command, pom) ? runsTests(command) : void 0;
}
function includesTests(command, pom) {
  const line = [command.env.get("MAVEN_ARGS"), command.env.get("MAVEN_OPTS"), ...command.args].join(" ");
  if (MAVEN.test(command.program)) {
    const given = /(?:-D ?|--define[ =])(?:skipTests|maven\.test\.skip)(=\w*)?(?: |$)/.exec(line);
    const skips2 = given ? (given[1] ?? "=true") === "=true" : skipsTests(pom);
    return !skips2 && operandsOf(command).some((goal) => MAVEN_PHASES_WITH_TESTS.test(goal));
  }
  const skips = /(-x|--exclude-task)[ =]:?(test|check)\b/.test(line);
  return GRADLE.test(command.program) && !skips && operandsOf(command).some((task) => /(^|:)(build|check|\w*[tT]est)$/.test(task));
}
function skipsTests(pom) {
  const always = pom.replace(/<profiles>.*<\/profiles>/s, "");
  const [properties = ""] = /<properties>.*?<\/properties>/s.exec(always) ?? [];
  const [surefire = ""] = /maven-surefire-plugin<.*?<\/plugin>/s.exec(always) ?? [];
  return /<(skipTests|maven\.test\.skip)>\s*true/.test(properties) || /<skip(Tests)?>\s*true/.test(surefire);
}
async function readPom(group, command, context) {
  if (!MAVEN.test(command.program)) return "";
  const named = posix20.resolve(command.workdir, optionValue(command, "-f", "--file") ?? ".");
  const path = named.endsWith(".xml") ? named : posix20.join(named, "pom.xml");
  return (await readCopiedFile(group.stageOf(command), path, context))?.replace(/<!--.*?-->/gs, "") ?? "";
}

// src/core/steps/plan/accelerate/move/recipes/assess.ts
var RECIPES = [go, javascript, jvm, dotnet, composer];
var MOST_COPIES = 200;
var PLATFORM_ARGUMENTS = ["BUILDPLATFORM", "TARGETPLATFORM", "TARGETOS", "TARGETARCH", "TARGETVARIANT"];
async function assess(group, build2, context) {
  if (group.stages.includes(build2.final)) return holdsFinalStage(group, build2);
  const crowded = group.stages.find((stage2) => lineageSteps(stage2).filter(copiesFromContext).length > MOST_COPIES);
  if (crowded) return obstacle("no-recipe", `it copies from the context more than ${MOST_COPIES} times`, crowded.from);
  const recipes = RECIPES.filter((recipe) => group.commands.some(recipe.knows));
  const ofRecipes = await Promise.all(recipes.map(async (recipe) => recipe.findObstacle(group, context)));
  const found = firstObstacle(group.commands, asksForMachine) ?? ofRecipes.find(Boolean) ?? passesSystemFiles(group, recipes) ?? unknownWork(group, recipes) ?? unreliableArguments(group, build2) ?? fetchesForTarget(group) ?? unusualForm(group);
  if (found) return found;
  return {
    recipe: recipes.map(({ name }) => name).join("+"),
    edits: recipes.flatMap((recipe) => recipe.edits?.(group) ?? [])
  };
}
function isObstacle(verdict) {
  return "cause" in verdict;
}
function onBuildPlatform(from) {
  const rewrite2 = (line, isFirst) => {
    const bare = line.replace(/--platform=\S+[ \t]*/, "");
    return isFirst ? bare.replace(/from/i, (keyword) => `${keyword} --platform=$BUILDPLATFORM`) : bare;
  };
  return { at: from, rewrite: rewrite2 };
}
function holdsFinalStage({ roots }, { final }) {
  const [root = final] = roots;
  const reason = root === final ? "it is the final image" : `the final image also starts from the stage ${root.name}`;
  return { cause: "final-stage", reason };
}
function copiesFromContext({ transfers }) {
  return transfers.some(({ origin }) => !origin);
}
function passesSystemFiles(group, recipes) {
  const products = recipes.flatMap((recipe) => recipe.products?.(group) ?? []);
  const given = [...group.gives, ...group.commands.flatMap(pathsCopied)].find(
    ({ path }) => isSystemPath(path) && !products.some((isProduct) => isProduct(path))
  );
  if (given)
    return obstacle("system-files", `it hands on ${given.path}, which may hold system libraries or programs`, given.at);
  const taken = group.takes.find(({ path }) => isSystemPath(path));
  return taken && obstacle("system-files", `it takes ${taken.path}, which may hold the target's programs`, taken.at);
}
function unknownWork({ commands }, recipes) {
  const unknown2 = commands.find((command) => !isPortable(command) && !recipes.some((recipe) => recipe.knows(command)));
  if (unknown2) return runsUnknownProgram(unknown2);
  return recipes.length > 0 ? void 0 : { cause: "no-recipe", reason: "it builds nothing with Go, Node, a JVM, .NET or Composer" };
}
function unreliableArguments({ stages }, build2) {
  const automatic = automaticArguments(build2.target, build2.buildPlatform);
  const steps = stages.flatMap((stage2) => stage2.steps);
  return firstObstacle(PLATFORM_ARGUMENTS, (name) => {
    const undeclared = steps.find((step) => usesUndeclared(step, name));
    if (undeclared)
      return obstacle("sets-architecture", `it uses ${name} without declaring it`, undeclared.instruction);
    const replaced = [build2.globals, ...steps.map(({ variables }) => variables)].map((variables) => variables.get(name)).find((variable) => variable && variable.value !== automatic.get(name));
    return replaced && obstacle("sets-architecture", `${name} is given another value`, replaced.setBy ?? stages[0].from);
  });
}
function fetchesForTarget({ stages }) {
  const fetches2 = (step2) => step2.instruction.keyword === "ADD" || commandsOf(step2).some(({ program }) => program === "curl" || program === "wget");
  const followsTarget = ({ variables, instruction }) => [...variables].some(([name, variable]) => variable.followsTarget && mentions(scriptOf(instruction), name));
  const step = stages.flatMap(({ steps }) => steps).find((one) => fetches2(one) && followsTarget(one));
  return step && obstacle("system-files", "it downloads files for the target platform, and may run them", step.instruction);
}
function unusualForm({ roots, stages }) {
  const root = roots.find(({ base, baseFollowsTarget }) => base.kind !== "image" || baseFollowsTarget);
  if (root) return obstacle("no-recipe", "its base is not one image for all platforms", root.from);
  const odd = stages.flatMap(({ steps }) => steps).find(changesHowStepsRun);
  return odd && obstacle("no-recipe", `its ${odd.instruction.keyword} changes how later steps run`, odd.instruction);
}
function changesHowStepsRun({ instruction: { keyword, json } }) {
  return keyword === "ONBUILD" || keyword === "SHELL" && !/\b(ba|a|da)?sh$/.test(json?.[0] ?? "");
}

// src/core/steps/plan/accelerate/move/stages/group.ts
import { posix as posix21 } from "node:path";
function families({ stages }, graph) {
  return [...groupBy(stages, graph.rootOf)].sort(([a], [b]) => a.from.line - b.from.line).map(([, members]) => groupOf(graph, members, members));
}
function groupOf(graph, stages, givers) {
  const members = new Set(stages);
  const steps = stages.flatMap((stage2) => stage2.steps);
  const owners = new Map(stages.flatMap((stage2) => stage2.steps.map((step) => [step, stage2])));
  const isForTarget = ({ origin }) => origin?.kind === "image" || origin?.kind === "stage" && !members.has(origin.stage) && graph.mayHoldTargetCode(origin.stage);
  return {
    roots: stages.filter(({ base }) => base.kind !== "stage"),
    stages,
    commands: steps.flatMap(commandsOf),
    stageOf: ({ step }) => owners.get(step),
    gives: givers.flatMap(
      (from) => graph.takingsFrom(from).filter(({ taker }) => !members.has(taker)).flatMap(({ step, transfer }) => sourcesOf(step, transfer).map((source) => ({ ...source, from })))
    ),
    takes: steps.flatMap((step) => step.transfers.filter(isForTarget).flatMap((one) => sourcesOf(step, one)))
  };
}
function sourcesOf({ instruction }, transfer) {
  return transfer.sources.map((source) => ({ path: posix21.resolve("/", source), transfer, at: instruction }));
}

// src/core/steps/plan/accelerate/move/judge-families.ts
async function judgeFamilies(views) {
  const judged = [];
  for (const view of views) {
    for (const group of families(view.build, view.graph)) {
      const [root] = group.roots;
      if (!root || root.isPinned || !view.isNeeded(root) || !group.stages.some(runsSteps)) continue;
      await pause(view.signal);
      judged.push({ from: root.from, view, group, verdict: await judge2(view, group) });
    }
  }
  return [...groupBy(judged, ({ from }) => from)].map(([from, groups]) => ({
    from,
    groups,
    verdict: commonVerdict(groups.map(({ verdict }) => verdict))
  }));
}
async function judge2({ build: build2, context, isNeeded }, group) {
  const verdict = await assess(group, build2, context);
  const other = group.stages.find((stage2) => !isNeeded(stage2));
  if (!other || isObstacle(verdict)) return verdict;
  return obstacle(
    "other-target",
    `the stage ${other.name} starts from it, and would be wrong as a \`--target\``,
    other.from
  );
}
function commonVerdict(verdicts) {
  const [first] = verdicts;
  if (first && new Set(verdicts.map(fingerprint)).size === 1) return first;
  return verdicts.find(isObstacle) ?? { cause: "no-recipe", reason: "it runs other steps for each platform" };
}
function fingerprint(verdict) {
  return JSON.stringify(verdict, (key, value) => key === "at" ? value.line : value);
}

// src/core/steps/plan/accelerate/move/parts/bundling.ts
import { posix as posix22 } from "node:path";

// src/core/formats/dockerfile/chain.ts
var SETTING = /^(cd|export|set|umask|unset)$/;
var DIVISIBLE_MOUNTS = ["cache", "secret", "ssh"];
function chainOf(step) {
  const { instruction, mounts } = step;
  const commands = [...commandsOf(step)];
  const [first] = commands;
  if (!first || !mounts.every((mount2) => DIVISIBLE_MOUNTS.includes(mount2.get("type") ?? ""))) return void 0;
  if (instruction.json) return [{ step, text: instruction.rest, commands, isSetting: false }];
  const script = scriptOf(instruction).replaceAll("\\\n", "");
  if (/^#!|<<|\uFFFD/.test(script)) return void 0;
  const statements = parseShell(script).commands;
  if (statements.length > 1 && !/^\s*set -[a-z]*e/.test(script)) return void 0;
  const links = [];
  for (const { command, background } of statements) {
    if (background || command.type === "AndOr" && command.operators.includes("||")) return void 0;
    for (const part of command.type === "AndOr" ? command.commands : [command]) {
      const text = script.slice(part.pos, part.end);
      const own = commands.splice(0, commandsOfScript(text, first).length);
      const isSetting = part.type === "Command" && SETTING.test(part.name?.text ?? "set");
      const isHidden = isSetting ? /\$\(|`/.test(text) : own.some(({ program }) => SETTING.test(program));
      const assigns = part.type !== "Command" && /\w=/.test(text);
      if (isHidden || assigns || text.includes("\n")) return void 0;
      links.push({ step, text, commands: own, isSetting });
    }
  }
  return links;
}
function runOf(chain, isChosen) {
  const last = chain.findLastIndex((link) => !link.isSetting && isChosen(link));
  const links = chain.slice(0, last + 1).filter((link) => link.isSetting || isChosen(link));
  if (!links[0]) return [];
  const { keyword, text, rest } = links[0].step.instruction;
  const flags = text.slice(keyword.length, text.length - rest.length).trim();
  return [["RUN", flags, links.map((link) => link.text).join(" && ")].filter(Boolean).join(" ")];
}

// src/core/steps/plan/accelerate/move/parts/bundling.ts
var TRACERS = /^(nuxt|nuxi|nitro|ncc|nft|serverless|meteor)$/;
function findBundling(stage2, gives) {
  const isBundling = ({ commands }) => commands.some(bundles) && !commands.some(installs);
  const start = stage2.steps.findIndex((step) => commandsOf(step).some(bundles));
  const chains = [];
  const links = [];
  for (const step of start < 0 ? [] : stage2.steps.slice(start)) {
    if (["ARG", "ENV"].includes(step.instruction.keyword)) continue;
    const chain = isRun(step) && chainOf(step) || [];
    const work = chain.filter(({ isSetting }) => !isSetting);
    const rest = links.length > 0 ? work : work.slice(Math.max(0, work.findIndex(isBundling)));
    const end = rest.findIndex((link) => !isBundling(link));
    if (rest.length === 0 || end === 0) break;
    chains.push(chain);
    links.push(...end < 0 ? rest : rest.slice(0, end));
    if (end > 0) break;
  }
  const places = links.flatMap(({ commands }) => commands.flatMap((command) => [command.workdir, projectOf(command)]));
  const folder = [...gives.map(({ path }) => path), ...places].filter((path) => places.length > 0 && places.every((place2) => isWithin(place2, path))).sort((a, b) => a.length - b.length)[0];
  const isPlain2 = folder !== void 0 && /^[\w@./-]+$/.test(folder) && !isSystemPath(folder) && !isWithin("/tmp", folder);
  return isPlain2 ? { stage: stage2, chains, links, folder } : void 0;
}
function stepsThrough({ stage: stage2, links }) {
  return stage2.steps.slice(0, stage2.steps.findIndex((step) => step === links.at(-1)?.step) + 1);
}
function commandsAfter({ stage: stage2, links }) {
  const commands = stage2.steps.flatMap(commandsOf);
  return commands.slice(commands.findIndex((command) => command === links.at(-1)?.commands.at(-1)) + 1);
}
async function isSeparable(bundling, native, gives, context) {
  const { stage: stage2, links, folder } = bundling;
  const written = commandsAfter(bundling).flatMap(writtenBy);
  const isAccountedFor = ({ path }) => isWithin(path, folder) || namesPackages(path) || written.some((place2) => isWithin(path, place2) || covers(path, place2));
  if (gives.some((given) => TRACED_PACKAGES.test(given.path) || !isAccountedFor(given))) return false;
  const scripts = await withScripts(
    native,
    links.flatMap(({ commands }) => commands),
    context
  );
  if (scripts.some((command) => installs(command) || TRACERS.test(toolOf(command)))) return false;
  if (packagesArriving(native).some((path) => isWithin(path, folder) && !namesPackages(path))) return false;
  const read2 = (name) => readCopiedFile(stage2, posix22.join(folder, name), context);
  const nextSettings = await Promise.all(["js", "mjs", "ts"].map((ending) => read2(`next.config.${ending}`)));
  return await read2("binding.gyp") === void 0 && !nextSettings.some((text) => text?.includes("standalone"));
}
function writtenBy(command) {
  if (isNode(command)) return packageFolders(command).map((folder) => posix22.dirname(folder));
  const packs = command.program === "tar" || command.program === "zip";
  return packs ? operandsOf(command).map((path) => posix22.resolve(command.workdir, path)) : [copyOf(command)?.destination ?? []].flat();
}
function packagesArriving({ stages, commands }) {
  const transfers = stages.flatMap(({ steps }) => steps.flatMap((step) => step.transfers));
  const copies2 = transfers.filter(
    ({ origin, sources }) => origin && sources.some((source) => namesPackages(`/${source}`))
  );
  return [...commands.flatMap(packageFolders), ...copies2.map(({ destination }) => destination)];
}

// src/core/steps/plan/accelerate/move/parts/split.ts
var STAMP = "/tmp/installed";
var CACHES = "/node_modules/[.](cache|tmp|vite|astro|pnpm-|yarn-)";
function editsOfCopy(bundling) {
  const { chains, links, folder } = bundling;
  const start = [`RUN touch ${STAMP}`];
  const end = [
    ...userAt(bundling) ? ["USER root"] : [],
    "# Only the bundle is handed on, so bundling must not have changed the packages.",
    `RUN ! find ${folder} -path '*/node_modules/*' -newer ${STAMP} | grep -vE '${CACHES}' &&
${findPackages(bundling)} -exec rm -rf {} +`
  ];
  return chains.map((chain, index) => {
    const at = chain[0].step.instruction;
    const [before, after] = [index === 0 ? start : [], index === chains.length - 1 ? end : []];
    if (chain.every((link) => link.isSetting || links.includes(link))) return { at, before, after };
    const bundle = runOf(chain, (link) => links.includes(link));
    return { at, instead: [...runBefore(chain, bundling), ...before, ...bundle, ...after] };
  });
}
function editsOfOriginal(bundling, copyName) {
  const { chains, folder } = bundling;
  const user = userAt(bundling);
  const empty = `RUN ${findPackages(bundling)} -o ! -type d -exec rm -f {} +`;
  const take = [
    ...user ? ["USER root", empty, `USER ${user}`] : [empty],
    `COPY --from=${copyName} ${folder} ${folder}`
  ];
  return chains.map((chain, index) => ({
    at: chain[0].step.instruction,
    instead: [
      ...runBefore(chain, bundling),
      ...index === chains.length - 1 ? take : [],
      ...runAfter(chain, bundling)
    ]
  }));
}
function runBefore(chain, { links }) {
  const first = chain.findIndex((link) => links.includes(link));
  return runOf(chain, (link) => chain.indexOf(link) < first);
}
function runAfter(chain, { links }) {
  const last = chain.findLastIndex((link) => links.includes(link));
  return runOf(chain, (link) => chain.indexOf(link) > last);
}
function findPackages({ stage: stage2, folder }) {
  const usesYarn = lineageSteps(stage2).some((step) => commandsOf(step).some(({ program }) => program === "yarn"));
  return `find ${folder} ${usesYarn ? "'(' -name node_modules -o -name .yarn -o -name '.pnp.*' ')'" : "-name node_modules"} -prune`;
}
function userAt({ stage: stage2, links }) {
  const steps = lineageSteps(stage2);
  const earlier = steps.slice(0, steps.indexOf(links[0].step));
  return earlier.findLast(({ instruction }) => instruction.keyword === "USER")?.instruction.rest;
}

// src/core/steps/plan/accelerate/move/parts/arrange.ts
function arrange(view, parts) {
  const recipes = new Map(parts.flatMap(({ needs, recipe }) => needs.map((stage2) => [stage2, recipe])));
  const shared = sharedWithTarget(view, parts, new Set(recipes.keys()));
  const newName = nameGiver(view);
  const names = new Map([...shared].map((stage2) => [stage2, newName(`${stage2.name}-native`)]));
  const splits = parts.flatMap(
    ({ bundling, stage: stage2, recipe }) => bundling ? { bundling, stage: stage2, recipe, copy: newName(`${stage2.name}-bundle`) } : []
  );
  const numbers = newNumbers(view, [...shared, ...splits.map(({ stage: stage2 }) => stage2)]);
  const ofRecipes = groupBy(
    new Map(parts.flatMap(({ edits: edits3 }) => edits3).map((edit) => [JSON.stringify([edit, !edit.rewrite]), edit])).values(),
    ({ at }) => at
  );
  const nativeEdits = (stage2, name) => [
    ...nativeFrom(stage2, names, name),
    ...stage2.steps.flatMap((step) => [...ofRecipes.get(step.instruction) ?? [], ...redirect(step, names, numbers)])
  ];
  const copyOf2 = (stage2, name, more = []) => ({
    at: stage2.from,
    copy: {
      instructions: [stage2.from, ...stage2.steps.map(({ instruction }) => instruction)],
      edits: [...nativeEdits(stage2, name), ...more]
    }
  });
  const moved = [...recipes].flatMap(([stage2, recipe]) => shared.has(stage2) ? [] : { stage: stage2, recipe });
  const done = new Set(moved.map(({ stage: stage2 }) => stage2.from));
  const others = view.outline.sections.flatMap(({ from, body }) => done.has(from) ? [] : body);
  return {
    moved: [...moved, ...splits],
    edits: [
      ...moved.flatMap(({ stage: stage2 }) => nativeEdits(stage2)),
      ...[...names].map(([stage2, name]) => copyOf2(stage2, name)),
      ...splits.flatMap(({ stage: stage2, bundling, copy }) => [
        copyOf2({ ...stage2, steps: stepsThrough(bundling) }, copy, editsOfCopy(bundling)),
        ...editsOfOriginal(bundling, copy)
      ]),
      ...others.flatMap((instruction) => renameSources(instruction, numbers))
    ]
  };
}
function sharedWithTarget({ build: build2, graph }, parts, native) {
  const tips = new Set(parts.flatMap(({ stage: stage2, bundling }) => bundling ? [] : stage2));
  const shared = /* @__PURE__ */ new Set();
  const isOnTarget = (stage2) => !native.has(stage2) || shared.has(stage2);
  for (const stage2 of build2.stages.filter((one) => native.has(one)).reverse()) {
    const isTaken = graph.takingsFrom(stage2).some(({ taker, transfer }) => bringsPackages(transfer) ? isOnTarget(taker) : !tips.has(stage2));
    if (isTaken || stage2 === build2.final || graph.heirsOf(stage2).some(isOnTarget)) shared.add(stage2);
  }
  return shared;
}
function nativeFrom({ from, base }, names, newName) {
  const [written, , name = ""] = splitOnSpaces(from.rest);
  const parent = names.get(stageAt(base));
  if (!parent && !newName) return base.kind === "stage" ? [] : [onBuildPlatform(from)];
  const start = base.kind === "stage" ? parent ?? written : `--platform=$BUILDPLATFORM ${written}`;
  return [{ at: from, instead: [`FROM ${start}${(newName ?? name) && ` AS ${newName ?? name}`}`] }];
}
function redirect(step, names, numbers) {
  const packages = step.transfers.filter(bringsPackages);
  return renameSources(step.instruction, (old) => {
    const { origin } = packages.find(({ from }) => from?.toLowerCase() === old.toLowerCase()) ?? {};
    return names.get(stageAt(origin)) ?? numbers(old);
  });
}
function renameSources(at, rename2) {
  const source = /(?<=(?:--|--mount=(?:\S*,)?"?)from=["']?)[\w.-]+(?![\w.:/@-])/gi;
  const flags = at.keyword === "ONBUILD" ? at.rest : at.flags.join(" ");
  const changed = new Set(flags.match(source)?.filter((old) => rename2(old) !== old));
  const rewrite2 = (line) => line.replace(source, (old) => changed.has(old) ? rename2(old) : old);
  return changed.size > 0 ? [{ at, rewrite: rewrite2 }] : [];
}
function newNumbers({ outline }, copied2) {
  const copies2 = groupBy(copied2, ({ from }) => from);
  let added = 0;
  const numbers = outline.sections.map(({ from, index }) => index + (added += copies2.get(from)?.length ?? 0));
  return (old) => String((/^\d+$/.test(old) ? numbers[Number(old)] : void 0) ?? old);
}
function nameGiver({ outline }) {
  const taken = new Set(outline.sections.flatMap(({ name, base }) => [name, base]));
  return (wanted) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
    taken.add(name);
    return name;
  };
}

// src/core/steps/plan/accelerate/move/parts/closure.ts
var MOST_STEPS = 300;
function closureOf(tip) {
  const found = /* @__PURE__ */ new Set([tip]);
  let steps = 0;
  for (const stage2 of found) {
    steps += stage2.steps.length + 1;
    if (steps > MOST_STEPS) return void 0;
    for (const other of tiedTo(stage2)) found.add(other);
  }
  return [...found].sort((a, b) => a.from.line - b.from.line);
}
function tiedTo({ base, steps }) {
  const suppliers = steps.flatMap(({ transfers }) => transfers.filter(bringsPackages).map(({ origin }) => origin));
  return [base, ...suppliers].flatMap((origin) => stageAt(origin) ?? []);
}

// src/core/steps/plan/accelerate/move/parts/choose.ts
async function chooseParts(view, staying) {
  const { build: build2, graph, context, signal } = view;
  const inImage = new Set(lineage(build2.final));
  const candidates = [...staying.keys()].filter((stage2) => view.isNeeded(stage2) && !inImage.has(stage2));
  const isFree = (stage2) => staying.has(stage2) && view.mayCopy(stage2);
  const found = { parts: [], obstacles: /* @__PURE__ */ new Map() };
  for (const stage2 of candidates.filter((one) => graph.heirsOf(one).length === 0)) {
    const needs = closureOf(stage2);
    if (!needs?.every(isFree) || needs.length === 1 || !needs.some(({ steps }) => steps.some(isRun))) continue;
    await pause(signal);
    const verdict = await assess(groupOf(graph, needs, [stage2]), build2, context);
    if (isObstacle(verdict)) found.obstacles.set(stage2, verdict);
    else found.parts.push({ ...verdict, stage: stage2, needs });
  }
  const helped = new Set(found.parts.flatMap(({ needs }) => needs));
  for (const stage2 of candidates.filter((one) => !helped.has(one))) {
    const { cause } = found.obstacles.get(stage2) ?? staying.get(stage2) ?? {};
    const part = cause === "node-modules" || cause === "final-stage" ? await splitOff(view, stage2, isFree) : void 0;
    if (part) found.parts.push(part);
  }
  return found;
}
async function splitOff(view, stage2, isFree) {
  const { build: build2, graph, context, signal } = view;
  await pause(signal);
  const gives = givenThrough(view, stage2);
  const bundling = closureOf(stage2)?.every(isFree) ? findBundling(stage2, gives) : void 0;
  const closure = bundling && closureOf({ ...stage2, steps: stepsThrough(bundling) });
  if (!closure) return void 0;
  const whole = groupOf(graph, closure, []);
  const later = new Set(commandsAfter(bundling));
  const native = { ...whole, commands: whole.commands.filter((command) => !later.has(command)) };
  const verdict = await assess(native, build2, context);
  if (isObstacle(verdict) || verdict.recipe !== "javascript") return void 0;
  if (!await isSeparable(bundling, native, gives, context)) return void 0;
  return { ...verdict, stage: stage2, bundling, needs: closure.filter(({ from }) => from !== stage2.from) };
}
function givenThrough({ graph }, stage2) {
  const descendants = [stage2];
  for (const one of descendants) descendants.push(...graph.heirsOf(one));
  return groupOf(graph, descendants, descendants).gives;
}

// src/core/steps/plan/accelerate/move/provenance.ts
function traceToMovedStages(builds, moved) {
  const ofPackages = builds.map(
    (build2) => tracer(
      build2,
      moved.flatMap(({ stage: stage2, copy }) => copy ? [] : stage2)
    )
  );
  const ofOthers = builds.map(
    (build2) => tracer(
      build2,
      moved.map(({ stage: stage2 }) => stage2)
    )
  );
  const isPackage = ({ path = "" }) => namesPackages(path.replace(/\.node$/, ""));
  return (file) => (isPackage(file) ? ofPackages : ofOthers).some((trace2) => trace2(file));
}
function tracer(build2, chosen) {
  const holders = new Set(chosen);
  const carries = ({ origin }) => holders.has(stageAt(origin));
  for (const stage2 of build2.stages) {
    if (holders.has(stageAt(stage2.base)) || stage2.steps.some(({ transfers }) => transfers.some(carries)))
      holders.add(stage2);
  }
  const steps = lineageSteps(build2.final);
  return (file) => {
    const step = file.step ? findRecordedStep(build2, file.step) : void 0;
    if (step) {
      const suspects = isRun(step) ? steps.slice(0, steps.indexOf(step) + 1) : steps.filter((one) => one.paths.join() === step.paths.join());
      return suspects.some(({ transfers }) => transfers.some(carries));
    }
    const arrivals = steps.flatMap(({ transfers }) => transfers.filter(carries));
    return arrivals.some(({ destination }) => file.path === void 0 || isWithin(file.path, destination));
  };
}

// src/core/steps/plan/accelerate/move/stages/graph.ts
function graphOf({ stages }) {
  const heirs = groupBy(stages, ({ base }) => stageAt(base));
  const takings = groupBy(
    stages.flatMap(
      (taker) => taker.steps.flatMap((step) => step.transfers.map((transfer) => ({ taker, step, transfer })))
    ),
    ({ transfer }) => stageAt(transfer.origin)
  );
  const roots = /* @__PURE__ */ new Map();
  const gatherers = /* @__PURE__ */ new Set();
  for (const stage2 of stages) {
    const parent = stageAt(stage2.base);
    roots.set(stage2, roots.get(parent) ?? stage2);
    const borrows = stage2.steps.some(({ transfers }) => transfers.some(({ origin }) => origin));
    if (!borrows && (stage2.base.kind === "scratch" || gatherers.has(parent))) gatherers.add(stage2);
  }
  return {
    rootOf: (stage2) => roots.get(stage2) ?? stage2,
    heirsOf: (stage2) => heirs.get(stage2) ?? [],
    takingsFrom: (stage2) => takings.get(stage2) ?? [],
    mayHoldTargetCode: (stage2) => !stage2.isPinned && !gatherers.has(stage2)
  };
}

// src/core/steps/plan/accelerate/move/stages/view.ts
var ANY_BUILDER2 = { os: "linux", architecture: "amd64" };
async function viewsOf(source, outline, settings, { platforms, isPermanent, noCacheFilters = [], signal }) {
  const context = localContext(source);
  const uncached = noCacheFilters.flatMap((names) => names.toLowerCase().split(","));
  const views = [];
  for (const target of platforms?.length ? platforms : DEFAULT_PLATFORMS) {
    await pause(signal);
    const build2 = resolveBuild(outline, settings, { target, buildPlatform: ANY_BUILDER2, everyStage: isPermanent });
    const needed = new Set(build2.stages.slice(0, build2.stages.indexOf(build2.final) + 1));
    const mayCopy = ({ name, base, from }) => !uncached.includes(name) && !namedContext(settings, name, target) && !(base.kind === "stage" && from.rest.includes("$"));
    views.push({
      outline,
      build: build2,
      graph: graphOf(build2),
      isNeeded: (stage2) => needed.has(stage2),
      mayCopy,
      context,
      signal
    });
  }
  return views;
}

// src/core/steps/plan/accelerate/move/move-stages.ts
async function moveStages(source, options = {}) {
  const original = source.bytes ?? Buffer.from(source.text ?? "");
  try {
    if (source.text === void 0) throw new Unreadable("it is not on this machine");
    const settings = readFrontendOptions(options, options.env ?? {});
    const outline = outlineDockerfile(source.text, settings);
    const views = await viewsOf(source, outline, settings, options);
    const rewrite2 = (edits3) => applyEdits(original, edits3, outline.escape);
    const families2 = await judgeFamilies(views);
    const whole = moveFamilies(families2);
    const parts = [];
    for (const view of views) parts.push(await moveParts(view, whole.left));
    const agree = new Set(parts.map(({ edits: edits3 }) => decodeText(rewrite2(edits3).bytes))).size === 1;
    const outcomes = agree ? [whole, ...parts] : [whole];
    const { bytes, originalLines, changes } = rewrite2(outcomes.slice(0, 2).flatMap(({ edits: edits3 }) => edits3));
    const { moved, left } = listStages(outcomes);
    const cameFromMovedStage = traceToMovedStages(
      views.map(({ build: build2 }) => build2),
      outcomes.flatMap((one) => one.moved)
    );
    return {
      text: decodeText(bytes),
      bytes,
      originalLines,
      hunks: () => hunksOf(changes),
      moved,
      left,
      cameFromMovedStage
    };
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    const unread = thrown.message + (thrown.line ? ` (line ${thrown.line})` : "");
    const nothing = { originalLines: [], hunks: () => "", moved: [], left: [], cameFromMovedStage: () => false };
    return { ...nothing, text: source.text ?? "", bytes: original, unread, isTooLarge: thrown instanceof TooLarge };
  }
}
function moveFamilies(families2) {
  const stagesOf = ({ groups }) => groups.flatMap(({ group }) => group.stages);
  const moving = families2.flatMap(({ verdict, ...family }) => isObstacle(verdict) ? [] : { ...family, verdict });
  const staying = families2.flatMap(({ verdict, ...family }) => isObstacle(verdict) ? { ...family, verdict } : []);
  return {
    edits: moving.flatMap(({ from, verdict }) => [onBuildPlatform(from), ...verdict.edits]),
    moved: moving.flatMap((family) => stagesOf(family).map((stage2) => ({ stage: stage2, recipe: family.verdict.recipe }))),
    left: new Map(staying.flatMap((family) => stagesOf(family).map((stage2) => [stage2, family.verdict])))
  };
}
async function moveParts(view, left) {
  const { parts, obstacles } = await chooseParts(view, left);
  return { ...arrange(view, parts), left: obstacles };
}
function listStages(outcomes) {
  const [moved, left] = [/* @__PURE__ */ new Map(), /* @__PURE__ */ new Map()];
  for (const outcome of outcomes) {
    for (const { stage: stage2, recipe, copy } of outcome.moved.filter((one) => runsSteps(one.stage))) {
      moved.set(stage2.from.line, { stage: stage2.name, line: stage2.from.line, recipe, ...copy && { copy } });
    }
    for (const [stage2, found] of outcome.left) {
      if (runsSteps(stage2)) left.set(stage2.from.line, { stage: stage2.name, line: stage2.from.line, ...found });
    }
  }
  const inOrder = (stages) => [...stages.values()].sort((a, b) => a.line - b.line);
  return { moved: inOrder(moved), left: inOrder(left).filter(({ line }) => !moved.has(line)) };
}

// src/core/steps/plan/accelerate/accelerate.ts
var SHOWN_CHARACTERS = 200;
async function accelerate(source, options = {}) {
  const moving = await moveStages(source, options);
  if (moving.unread) return { ...moving, heavySteps: [] };
  const platforms = options.platforms?.length ? options.platforms : DEFAULT_PLATFORMS;
  const settings = readFrontendOptions(options, options.env ?? {});
  await pause(options.signal);
  const { borrowers, rewritten } = await lendCompilers(moving, settings, platforms, options.whyNotLend).catch(
    nothingIfTooLarge
  );
  await pause(options.signal);
  const original = (line) => moving.originalLines[line - 1] ?? line;
  return {
    ...moving,
    // A macro that was built for the build platform is as much our doing as a moved stage's program.
    cameFromMovedStage: (file) => blamesLending(file.path ?? "") || moving.cameFromMovedStage(file),
    heavySteps: describeSteps(borrowers, moving, original),
    lent: rewritten && { bytes: rewritten.bytes, originalLines: rewritten.originalLines.map(original) }
  };
}
function nothingIfTooLarge(thrown) {
  if (thrown instanceof TooLarge) return { borrowers: [] };
  throw thrown;
}
function stageLeft(source, { stage: stage2, line, reason }) {
  return notice({
    code: "stage-not-moved",
    message: `The stage ${stage2} stays on the target platform: ${reason}.`,
    location: locationIn(source, line)
  });
}
function listLoans(steps) {
  return steps.flatMap(({ lent, line }) => lent ? `${lent.join(" and ")} to line ${line}` : []).join("; ");
}
function describeSteps(borrowers, moving, original) {
  const moved = new Map(moving.moved.map(({ line, recipe }) => [line, recipe]));
  const left = new Map(moving.left.map(({ line, reason }) => [line, reason]));
  return borrowers.flatMap(({ stage: stage2, step: { instruction }, loans, refusal: refusal2 }) => {
    const from = original(stage2.from.line);
    const step = instruction.text.replace(/\s+/g, " ").slice(0, SHOWN_CHARACTERS);
    const where = { stage: stage2.name, line: original(instruction.line), step };
    if (stage2.isPinned) {
      const reason = `its ${moved.get(from)} build gives the same result on the build platform`;
      return moved.has(from) ? { ...where, method: "moved", reason } : [];
    }
    const stays = left.has(from) ? `its stage cannot move: ${left.get(from)}` : "its stage stays on the target";
    if (loans.length === 0) return { ...where, method: "emulated", reason: `${refusal2}, and ${stays}` };
    return { ...where, method: "lent", lent: loans.map(({ toolchain }) => toolchain), reason: stays };
  });
}

// src/core/steps/plan/accelerate/blame.ts
var UNRELATED = /^(push-denied|build-push-denied|builder-not-started|output-invalid|registry-)/;
function mayBeOurs(plan, finding) {
  const { code, location, message, output = "", step } = finding;
  if (!plan.acceleration || UNRELATED.test(code)) return false;
  if (blamesLending(`${message}
${output}`)) return true;
  if (code === "build-failed") return true;
  const { hasMovedStages } = plan.acceleration;
  if (step === void 0 || !location) return hasMovedStages;
  return plan.platforms.some(
    ({ build: build2 }) => (build2 ? suspectLines(build2, hasMovedStages) : []).some(
      (line) => locationIn(plan.source, line).line === location.line
    )
  );
}
function suspectLines({ stages }, hasMovedStages) {
  const suspects = /* @__PURE__ */ new Set();
  for (const stage2 of hasMovedStages ? stages : []) {
    const transfers = stage2.steps.flatMap((step) => step.transfers).filter(({ destination }) => !destination.startsWith(LENT));
    const origins = [stage2.base, ...transfers.map(({ origin }) => origin)];
    if (stage2.isPinned || origins.some((origin) => origin?.kind === "stage" && suspects.has(origin.stage)))
      suspects.add(stage2);
  }
  const steps = [...suspects].flatMap((stage2) => stage2.steps);
  return [...stages.map(({ from }) => from.line), ...steps.map(({ instruction }) => instruction.line)];
}

// src/core/steps/plan/choose-acceleration.ts
async function chooseAcceleration(runtime, target, planFrom, isAllNative) {
  if (!target.accelerate) return planFrom(target.source);
  let accelerated = await accelerateTarget(runtime, target, isAllNative ? "nothing is emulated" : void 0);
  let plan = await planFrom(await sourceOf(target, accelerated));
  if (accelerated.lent && plan.findings.some(isError)) {
    accelerated = await accelerateTarget(runtime, target, "its base cannot be had for the build platform");
    plan = await planFrom(await sourceOf(target, accelerated));
  }
  announce(runtime, describe(target.source, accelerated));
  const { moved, lent, heavySteps, cameFromMovedStage } = accelerated;
  if (moved.length === 0 && !lent) return { ...plan, heavySteps };
  const obstacle2 = plan.findings.find(isError);
  if (!obstacle2) return { ...plan, heavySteps, acceleration: { cameFromMovedStage, hasMovedStages: moved.length > 0 } };
  announce(runtime, [abandoned(obstacle2)]);
  return planFrom(target.source);
}
function withoutAcceleration(runtime, plans, thrown) {
  const findings = thrown instanceof Failure && !runtime.signal.aborted ? thrown.findings : [];
  const explains = (plan, finding) => [void 0, plan.target.name].includes(finding.target) && mayBeOurs(plan, finding);
  if (!findings[0] || !findings.every((finding) => plans.some((plan) => explains(plan, finding)))) throw thrown;
  announce(runtime, [abandoned(findings[0])]);
  return plans.map(
    (plan) => findings.some((finding) => explains(plan, finding)) ? { ...plan.target, accelerate: false } : plan.target
  );
}
function abandoned({ message, output, platform, target }) {
  return warning({
    code: "acceleration-abandoned",
    target,
    platform,
    message: `The accelerated build did not succeed, so the original Dockerfile is built instead. ${message}`,
    output,
    fix: "See what was changed with `multiarch-build optimize`. Leave out `--accelerate` to save the first attempt."
  });
}
async function accelerateTarget(runtime, target, whyNotLend) {
  const obstacle2 = await obstacleToReplacing(target.source);
  const source = obstacle2 ? { ...target.source, text: void 0 } : target.source;
  const platforms = Array.isArray(target.platforms) ? target.platforms : void 0;
  const accelerated = await accelerate(source, {
    ...target.options,
    platforms,
    env: runtime.env,
    signal: runtime.signal,
    whyNotLend
  });
  return { ...accelerated, unread: obstacle2 ?? accelerated.unread };
}
function describe(source, { moved, left, lent, heavySteps, unread }) {
  const isChanged = moved.length > 0 || lent !== void 0;
  const borrowing = new Set(heavySteps.flatMap(({ stage: stage2, method }) => method === "lent" ? stage2 : []));
  const stuck = left.filter(({ stage: stage2, cause }) => !borrowing.has(stage2) && (cause !== "final-stage" || !isChanged));
  const changes = [
    moved.length > 0 && `Moved to the build platform for this build: ${listWords(moved.map(({ stage: stage2, copy }) => copy ? `the bundling of ${stage2}` : stage2))}.`,
    lent && `Lent the build platform's ${listLoans(heavySteps)}.`
  ];
  const outcome = isChanged ? notice({
    code: "accelerated",
    message: changes.filter(Boolean).join(" "),
    fix: moved.length > 0 ? "Keep the move with `multiarch-build optimize --write`." : void 0
  }) : notice({
    code: "acceleration-skipped",
    message: `${source.name} is built as it is: ${unread ?? "no stage can be moved, and no step lent a compiler"}.`
  });
  return [...stuck.map((stage2) => stageLeft(source, stage2)), outcome];
}
async function sourceOf({ source, scratch }, accelerated) {
  if (accelerated.moved.length === 0 && !accelerated.lent) return source;
  const { bytes, originalLines } = accelerated.lent ?? accelerated;
  return { ...await replaceDockerfile(source, bytes, scratch), text: decodeText(bytes), originalLines };
}

// src/core/steps/plan/index-annotations.ts
function fitIndexAnnotations(target, platforms) {
  const { annotations, destinations, options } = target;
  if (platforms.length > 1 || destinations.part || !annotations.some(needsIndex)) return target;
  const has = (type) => destinations.files.some((file) => file.type === type);
  if (has("docker") || !(destinations.push || has("oci"))) {
    return { ...target, annotations: annotations.filter((annotation) => !needsIndex(annotation)) };
  }
  if (has("tar")) return target;
  return {
    ...target,
    options: { ...options, buildArgs: [...options.buildArgs ?? [], "BUILDKIT_MULTI_PLATFORM=1"] },
    destinations: { ...destinations, files: destinations.files.map(unsplit) }
  };
}
function needsIndex({ level }) {
  return level === "index" || level === "index-descriptor";
}
function unsplit(file) {
  return file.type !== "local" ? file : { ...file, attributes: { "platform-split": "false", ...file.attributes } };
}

// src/core/steps/plan/linked-targets.ts
function withLinkedBases(plans) {
  const imagesOf = ({ images, target }) => {
    const names = target.options.buildContexts?.flatMap((context) => /^[^=]*=target:(.*)/.exec(context)?.[1] ?? []);
    const linked = plans.filter((plan) => names?.includes(plan.target.name));
    return [.../* @__PURE__ */ new Set([...images, ...linked.flatMap(imagesOf)])];
  };
  return plans.map((plan) => ({ ...plan, images: imagesOf(plan) }));
}

// src/core/steps/plan/pulls.ts
function pullsOf(build2) {
  const inUse = new Set([build2.final, ...build2.stages.filter(runsSteps)].map((stage2) => lineage(stage2)[0]));
  return build2.stages.flatMap((stage2) => [...baseOf(stage2, !inUse.has(stage2)), ...lendersOf(build2, stage2)]);
}
function baseOf(stage2, onlyLends) {
  const { base, platform, from, isPinned } = stage2;
  if (base.kind !== "image") return [];
  return [
    { reference: base.reference, platform, at: from, mayBeForeign: isPinned || onlyLends, followsTarget: !isPinned }
  ];
}
function lendersOf({ target }, { steps }) {
  return steps.flatMap(
    ({ instruction, transfers }) => transfers.flatMap(({ origin }) => {
      if (origin?.kind !== "image") return [];
      return {
        reference: origin.reference,
        platform: target,
        at: instruction,
        mayBeForeign: true,
        followsTarget: true
      };
    })
  );
}

// src/core/steps/plan/bases.ts
async function checkBases(source, builds, catalog, store) {
  const byImage = groupBy(builds.flatMap(pullsOf), ({ reference }) => familiarName(reference));
  const findings = [...byImage.values()].map(async (own) => {
    const [{ reference, at }] = own;
    const image = await catalog.load(reference);
    const location = locationIn(source, at.line);
    if (image instanceof Failure) return [{ ...unavailable(reference, image, store), location }];
    const isLocal = catalog.localBase(reference) !== void 0;
    const withFit = (fit) => own.filter((pull2) => fitOf(image, pull2) === fit);
    return [
      ...isLocal ? hiddenStage(reference, builds).map((finding) => ({ ...finding, location })) : [],
      ...describe2(source, withFit("missing"), (wanted) => (isLocal ? gapInStore : gap)(reference, image, wanted)),
      ...describe2(source, withFit("compatible"), (wanted) => onlyCompatible(reference, image, wanted))
    ];
  });
  return (await allFinished(findings)).flat();
}
function fitOf(image, { platform, mayBeForeign }) {
  const chosen = bestImage(image, platform)?.platform;
  if (!chosen) return "missing";
  if (samePlatform(chosen, platform)) return "exact";
  if (mayBeForeign) return "foreign-on-purpose";
  return includesPlatform(compatiblePlatforms(platform), chosen) ? "compatible" : "missing";
}
function offeredBy({ platforms }) {
  return uniquePlatforms(platforms.map(({ platform }) => platform));
}
function describe2(source, pulls, explain) {
  const [first] = pulls;
  if (!first) return [];
  const wanted = uniquePlatforms(pulls.map(({ platform: platform2 }) => platform2));
  const platform = wanted.length === 1 ? formatPlatform(first.platform) : void 0;
  return [{ ...explain(wanted), platform, location: locationIn(source, first.at.line) }];
}
function gap(reference, image, wanted) {
  const offered = formatPlatforms(offeredBy(image)) || "no platform";
  if (image.isIndex) {
    return error({
      code: "base-lacks-platform",
      message: `${reference} has no image for ${formatPlatforms(wanted)}. It offers ${offered}.`,
      fix: "Use a tag or an image that has them all, or build fewer: `--all-platforms` builds what all the bases offer."
    });
  }
  return error({
    code: "base-single-platform",
    message: `${reference} is a single image for ${offered}. BuildKit would take it for ${formatPlatforms(wanted)} too, and only change its label.`,
    fix: reference.includes("@") ? "This may be the digest of one platform's image. Pin the index's, which `docker buildx imagetools inspect IMAGE:TAG` prints first." : `Use a multi-platform base. If the stage is meant to be ${offered}, say so with \`FROM --platform=${offered}\`.`
  });
}
function gapInStore(reference, image, wanted) {
  const offered = formatPlatforms(offeredBy(image));
  return error({
    code: "base-local-only",
    message: `${reference} is only in Docker's image store, which holds it for ${offered} and lacks ${formatPlatforms(wanted)}.`,
    fix: `Build for ${offered} alone, or push the base for every platform. Only the containerd image store holds several.`
  });
}
function hiddenStage(reference, builds) {
  const name = familiarName(reference);
  if (!builds.some(({ stages }) => stages.some((stage2) => stage2.name === name))) return [];
  const message = `${reference} is only in Docker's image store, and cannot be handed to the builder while a stage has the same name.`;
  return [error({ code: "base-local-only", message, fix: `Give the stage ${name} another name.` })];
}
function unavailable(reference, failure, { isOwnBuilder }) {
  if (failure instanceof RegistryFailure && failure.kind === "not-found" && !isOwnBuilder) {
    return error({
      code: "base-not-found",
      message: `${reference} does not exist. ${failure.message}`,
      fix: "Check its name and tag. If it is meant to be a stage, check the name after AS."
    });
  }
  return warning({
    code: "base-unchecked",
    message: `Could not check which platforms ${reference} offers. ${failure.message}`,
    fix: failure.findings[0]?.fix
  });
}
function onlyCompatible(reference, image, wanted) {
  const pairs = wanted.map((platform) => ({ platform, chosen: bestImage(image, platform)?.platform ?? platform }));
  const isExpected = pairs.every(
    ({ platform, chosen }) => chosen.architecture === platform.architecture && !chosen.variant
  );
  const substitutes = pairs.map(({ platform, chosen }) => `${formatPlatform(chosen)} for ${formatPlatform(platform)}`);
  return (isExpected ? notice : warning)({
    code: "base-only-compatible",
    message: `${reference} has no image for ${formatPlatforms(wanted)}, so BuildKit takes a compatible one: ${substitutes.join(", ")}.`,
    fix: isExpected ? void 0 : "Use a base that has the platform, or build for the one that this base has."
  });
}

// src/core/steps/plan/all-platforms.ts
async function commonPlatforms(resolve18, catalog) {
  const pulls = DEFAULT_PLATFORMS.map(resolve18).flatMap(pullsOf);
  const following = pulls.filter(({ followsTarget }) => followsTarget);
  const guides = following.length > 0 ? following : pulls;
  if (guides.length === 0) throw cannotChoose("the Dockerfile uses no image");
  const offers = await allFinished(guides.map((pull2) => offerOf(pull2, catalog)));
  const candidates = uniquePlatforms(offers.flat()).filter(({ os, architecture }) => os === "linux" && findArchitecture(architecture)).filter((platform) => following.length > 0 || offers.every((offer) => includesPlatform(offer, platform)));
  const fitting = await allFinished(candidates.map((platform) => isOffered(() => resolve18(platform), catalog)));
  const common = candidates.filter((_, index) => fitting[index]);
  if (common.length === 0) throw cannotChoose("the bases have no Linux platform in common");
  return common;
}
function cannotChoose(reason) {
  return refusal({
    code: "all-platforms-unknown",
    message: `\`--all-platforms\` cannot choose: ${reason}.`,
    fix: "Name the platforms with `--platform`."
  });
}
async function offerOf({ reference }, catalog) {
  const image = await catalog.load(reference);
  if (image instanceof Failure) throw cannotChoose(`${reference} cannot be read. ${image.message.replace(/\.$/, "")}`);
  return offeredBy(image);
}
async function isOffered(resolve18, catalog) {
  const fits = async (pull2) => {
    const image = await catalog.load(pull2.reference);
    return !(image instanceof Failure) && ["exact", "foreign-on-purpose"].includes(fitOf(image, pull2));
  };
  try {
    return (await allFinished(pullsOf(resolve18()).map(fits))).every(Boolean);
  } catch (thrown) {
    if (thrown instanceof Unreadable) return false;
    throw thrown;
  }
}

// src/core/steps/plan/pitfalls/arguments.ts
var TARGET_ARGUMENTS = ["TARGETPLATFORM", "TARGETOS", "TARGETARCH", "TARGETVARIANT"];
function overriddenArguments(build2) {
  const automatic = automaticArguments(build2.target, build2.buildPlatform);
  return TARGET_ARGUMENTS.flatMap(
    (name) => valuesInUse(build2, name).filter(({ variable: { value, followsTarget } }) => !followsTarget && value !== automatic.get(name)).map(({ variable: { setBy, isGiven }, usedAt }) => ({
      code: "target-arg-overridden",
      at: setBy ?? usedAt,
      message: (platforms) => `${isGiven ? `\`--build-arg ${name}\`` : `\`${setBy?.text}\``} replaces the ${name} that BuildKit sets, so the build for ${platforms} may compile or download another platform's programs.`,
      fix: isGiven ? `Drop \`--build-arg ${name}\`.` : `Declare it with no value: \`ARG ${name}\`.`
    }))
  );
}
function undeclaredArguments({ stages, target, buildPlatform }) {
  const automatic = automaticArguments(target, buildPlatform);
  const names = TARGET_ARGUMENTS.filter((name) => {
    const value = automatic.get(name);
    return value && value !== automatic.get(name.replace("TARGET", "BUILD"));
  });
  return stages.flatMap(
    (stage2) => names.flatMap((name) => {
      const step = stage2.steps.find((candidate) => usesUndeclared(candidate, name));
      if (!step) return [];
      return {
        code: "target-arg-undeclared",
        at: step.instruction,
        message: (platforms) => `${name} is empty here, because the stage does not declare it. The build for ${platforms} may compile or download another platform's programs.`,
        fix: `Add \`ARG ${name}\` after the stage's FROM. An ARG before the first FROM does not count.`
      };
    })
  );
}
function valuesInUse({ stages, globals }, name) {
  return stages.flatMap(({ from, steps }) => {
    const uses = steps.filter(({ instruction }) => ["RUN", "COPY", "ADD"].includes(instruction.keyword)).map(({ variables, instruction }) => ({ variable: variables.get(name), usedAt: instruction }));
    if (mentions(from.text, name)) uses.unshift({ variable: globals.get(name), usedAt: from });
    return uses.flatMap(({ variable, usedAt }) => variable ? [{ variable, usedAt }] : []);
  });
}

// src/core/steps/plan/pitfalls/cache-mounts.ts
import { createHash as createHash2 } from "node:crypto";
import { posix as posix23 } from "node:path";
var MADE_FOR_SHARING = /\/(go-build|go\/pkg(\/mod)?|\.?npm|\.?pnpm(-store|\/store)?|\.cache\/(pip|uv)|\.?ccache)$/;
var CACHE_VARIABLES = [
  "GOCACHE",
  "GOMODCACHE",
  "PIP_CACHE_DIR",
  "UV_CACHE_DIR",
  "NPM_CONFIG_CACHE",
  "npm_config_cache",
  "XDG_CACHE_HOME"
];
function sharedCacheMounts(build2, builds) {
  const others = builds.filter((other) => other !== build2 && samePlatform(other.buildPlatform, build2.buildPlatform));
  const rivals = groupBy(others.flatMap(cacheMounts), ({ id }) => id);
  return cacheMounts(build2).filter(({ id, identity }) => rivals.get(id)?.some((rival) => rival.identity !== identity)).map(({ directory, step }) => ({
    code: "cache-mount-shared",
    at: step.instruction,
    message: (platforms) => `The builds for ${platforms} write into the cache mount ${directory} at the same time. That ends in "Could not get lock", or in one platform using another's files.`,
    fix: "Declare `ARG TARGETPLATFORM` and add `id=NAME-$TARGETPLATFORM` to the mount, or add `sharing=locked`."
  }));
}
var alreadyFound2 = /* @__PURE__ */ new WeakMap();
function cacheMounts(build2) {
  const mounts = alreadyFound2.get(build2) ?? build2.stages.flatMap(cacheMountsOf);
  alreadyFound2.set(build2, mounts);
  return mounts;
}
function cacheMountsOf(stage2) {
  if (!stage2.steps.some(({ mounts }) => mounts.some(isOpenToAll))) return [];
  const inputs = createHash2("sha256").update(formatPlatform(stage2.platform));
  const own = new Set(stage2.steps);
  return lineageSteps(stage2).flatMap((step) => {
    inputs.update(step.paths.join());
    return (own.has(step) ? step.mounts : []).flatMap((mount2) => {
      const directory = posix23.resolve(step.workdir, mount2.get("target") ?? "");
      if (!isOpenToAll(mount2) || isMadeForSharing(directory, step)) return [];
      const values2 = [...step.variables].map(([name, { value }]) => `${name}=${value}`);
      const identity = inputs.copy().update(values2.join()).digest("hex");
      return { id: `${step.instruction.line} ${mount2.get("id") || directory}`, directory, step, identity };
    });
  });
}
function isOpenToAll(mount2) {
  const isShared = (mount2.get("sharing") ?? "shared") === "shared";
  return mount2.get("type") === "cache" && isShared && mount2.get("readonly") !== "true";
}
function isMadeForSharing(directory, step) {
  const commands = commandsOf(step);
  const isOwnCache = (command) => [
    optionValue(command, "--cache-dir", "--cache", "--store-dir"),
    ...CACHE_VARIABLES.map((name) => command.env.get(name))
  ].some((cache) => cache && isWithin(cache, directory) && (cache === directory || !commands.some(fillsUserCache)));
  const sharers = commands.filter(sharesItsCache);
  const isUserCache = directory.endsWith("/.cache") && sharers.length > 0 && !commands.some(fillsUserCache);
  return MADE_FOR_SHARING.test(directory) || isUserCache || sharers.some(isOwnCache);
}
function sharesItsCache({ program, args }) {
  return /^((xx-)?go|pip[\d.]*|uvx?|p?npm)$/.test(program) || program.startsWith("python") && args.includes("pip");
}
function fillsUserCache({ program }) {
  return /^(poetry|pipenv|pdm|yarn|composer|bazel(isk)?|deno|sccache)$/.test(program);
}

// src/core/steps/plan/pitfalls/compilers.ts
import { posix as posix24 } from "node:path";

// src/core/steps/plan/pitfalls/pitfall.ts
var BRANCHES = /* @__PURE__ */ new Set(["case", "[", "[[", "test", "uname", "arch"]);
function branches(step) {
  return commandsOf(step).some(({ program }) => BRANCHES.has(program));
}

// src/core/steps/plan/pitfalls/compilers.ts
var COMPILERS = [
  {
    code: "go-fixed-architecture",
    fix: "Declare `ARG TARGETOS TARGETARCH` in the stage and compile with `GOOS=$TARGETOS GOARCH=$TARGETARCH`.",
    read: readGo
  },
  {
    code: "compiler-fixed-architecture",
    fix: "Compile in a stage on the target platform with no `--target`, or choose cargo's target by `ARG TARGETARCH`.",
    read: readCargo
  },
  {
    code: "compiler-fixed-architecture",
    fix: "Declare `ARG TARGETARCH` in the stage and publish with `-a $TARGETARCH` in place of the runtime.",
    read: readDotnet
  }
];
function compiledForAnotherPlatform(build2) {
  const transfers = lineageSteps(build2.final).flatMap((step) => step.transfers);
  const takings = groupBy(transfers, ({ origin }) => stageAt(origin));
  const givers = [build2.final, ...takings.keys()].filter((stage2) => stage2 !== void 0);
  return givers.flatMap((stage2) => {
    const commands = lineageSteps(stage2).flatMap(commandsOf);
    if (commands.some(setsEnvironment)) return [];
    const sources = withEarlierNames(takings.get(stage2)?.flatMap((one) => one.sources) ?? [], commands);
    const isShipped = (compile) => lineage(build2.final).includes(stage2) ? !stage2.isPinned : sources.some(compile.isTakenWith);
    return COMPILERS.flatMap(({ code, fix, read: read2 }) => {
      const compiles = commands.flatMap((command) => read2(command, build2) ?? []);
      if (compiles.some((compile) => mayBeRight(compile, stage2, build2))) return [];
      return compiles.filter((compile) => isShipped(compile) && !blamesArgument(compile.command)).map(({ command, architecture = stage2.platform.architecture }) => ({
        code,
        fix,
        at: command.step.instruction,
        message: (platforms) => `This step compiles for ${architecture}, also in the build for ${platforms}, and the final image takes its program.`
      }));
    });
  });
}
function readGo(command, { target }) {
  const { env } = command;
  if (!compilesGo(command) || (env.get("GOOS") || target.os) !== target.os) return void 0;
  return {
    command,
    architecture: env.get("GOARCH") || void 0,
    isTakenWith: (source) => covers(source, goOutput(command))
  };
}
function readCargo(command) {
  const { program, env, workdir } = command;
  const action = /^(cargo|cross)$/.test(program) && operandsOf(command).find((word) => /^(build|install|rustc|zigbuild)$/.test(word));
  const triple = optionValue(command, "--target") || env.get("CARGO_BUILD_TARGET");
  if (!action || triple && !/\$|-linux-(gnu|musl)/.test(triple)) return void 0;
  const root = optionValue(command, "--root") ?? env.get("CARGO_HOME") ?? "/usr/local/cargo";
  const installed = posix24.resolve(workdir, root, "bin");
  const folder = triple ? `/${triple}/` : "/target/release/";
  const isTakenWith = (source) => action === "install" ? triple !== void 0 && overlaps(source, installed) : `${source}/`.includes(folder);
  return { command, architecture: triple ? architectureIn(triple.split("-")[0]) : void 0, isTakenWith };
}
function readDotnet(command) {
  if (command.program !== "dotnet" || command.args[0] !== "publish") return void 0;
  const runtime = optionValue(command, "-r", "--runtime");
  const name = runtime?.startsWith("linux-") ? runtime.split("-").at(-1) : optionValue(command, "-a", "--arch");
  const output = posix24.resolve(command.workdir, optionValue(command, "-o", "--output") ?? "bin");
  return name ? { command, architecture: architectureIn(name), isTakenWith: (source) => overlaps(source, output) } : void 0;
}
function architectureIn(name = "") {
  return findArchitecture(name.replace(/gc$/, "").replace("powerpc", "ppc"))?.name ?? "$";
}
function overlaps(source, folder) {
  return covers(source, folder) || isWithin(source, folder);
}
function withEarlierNames(sources, commands) {
  const taken = [...new Set(sources)].map((source) => posix24.resolve("/", source));
  const copies2 = commands.flatMap((command) => copyOf(command) ?? []);
  const paths = pathSet(taken);
  return [
    ...taken,
    ...copies2.filter(({ destination }) => paths.holds(destination) || paths.isTakenWith(destination)).flatMap((copy) => copy.sources)
  ];
}
function mayBeRight({ command, architecture }, { platform }, { target }) {
  if (architecture === void 0) return platform.architecture === target.architecture;
  return architecture === target.architecture || architecture.includes("$") || branches(command.step);
}
function setsEnvironment({ program, args }) {
  const writesGoSettings = program === "go" && args[0] === "env" && args.includes("-w");
  return writesGoSettings || [".", "source", "eval", "xx-go", "xx-cargo"].includes(program);
}
function blamesArgument({ step }) {
  const texts = [step.instruction.text, step.variables.get("GOARCH")?.setBy?.text];
  return texts.some((text) => text && /(GOARCH=|-a |--arch |--target[ =]|linux-)\S*TARGETARCH/.test(text));
}

// src/core/steps/plan/pitfalls/downloads.ts
var ARCHITECTURE = /(?<![a-z\d])(amd64|x86[_-]64|x64|i[36]86|arm64|aarch64|armv[67]l?|armhf|ppc64le|s390x|riscv64)(?![a-z\d])/gi;
var GUEST = /(qemu-(system-)?|(gcc|binutils|rust-std-[\d.]+|sysroot|edk2)[-_])\w+|\w{1,12}-(w64-mingw32|(none-|unknown-)?(elf|linux-\w+-cross)|none-linux-gnu)/g;
var NO_PROGRAM = /\.(pub|asc|gpg|key|pem|repo|list|sig|txt|json|sha\d*(sum)?|iso|img|qcow2|efi|fd|exe|msi)$/;
function fixedDownloads({ stages }) {
  return stages.filter(({ isPinned }) => !isPinned).flatMap(({ steps, platform }) => {
    const downloads = steps.flatMap((step) => architecturesFetched(step).map((name) => ({ step, name })));
    if (downloads.some(({ name }) => findArchitecture(name)?.name === platform.architecture)) return [];
    return downloads.map(({ step, name }) => ({
      code: "download-fixed-architecture",
      at: step.instruction,
      message: (platforms) => `This step downloads a file for ${name}, also in the build for ${platforms}.`,
      fix: "Declare `ARG TARGETARCH` in the stage and choose the URL by it."
    }));
  });
}
function architecturesFetched(step) {
  if (branches(step)) return [];
  const commands = commandsOf(step);
  const words2 = [
    ...step.instruction.keyword === "ADD" ? step.paths : [],
    ...commands.filter(({ program }) => program === "curl" || program === "wget").flatMap(({ args }) => args)
  ];
  return words2.flatMap(namesIn).flatMap((name) => name.replace(GUEST, "").match(ARCHITECTURE) ?? []);
}
function namesIn(word) {
  const [, path, query] = /^https?:\/\/[^/?]*([^?#]*)\??([^#]*)/.exec(word.toLowerCase()) ?? [];
  if (path === void 0) return [];
  const values2 = [...new URLSearchParams(query)].flatMap(([key, value]) => /sig|token|key/.test(key) ? [] : value);
  return [path, ...values2].some((name) => NO_PROGRAM.test(name)) ? [] : [path, ...values2];
}

// src/core/steps/plan/pitfalls/final-stage.ts
function pinnedFinalStage({ final, target }) {
  const [{ from, base, platform, isPinned }] = lineage(final);
  if (!isPinned || base.kind !== "image" || includesPlatform(compatiblePlatforms(target), platform)) return [];
  return [
    {
      code: "final-stage-pinned",
      at: from,
      message: (platforms) => `The final image starts from \`${from.text}\`, so the one labelled ${platforms} will hold ${formatPlatform(platform)} programs.`,
      fix: "Remove `--platform` there, or add a last stage without it and `COPY --from` the results into that."
    }
  ];
}

// src/core/steps/plan/pitfalls/hangs.ts
var HANGS = [
  {
    subject: "Node.js is known to hang under QEMU for 32-bit ARM and s390x",
    matches: (command, { platform }) => isNode(command) && !asksVersion(command) && ["arm", "s390x"].includes(platform.architecture)
  },
  {
    subject: "The .NET SDK is known to hang under QEMU",
    matches: ({ program, args }) => program === "dotnet" && /^(restore|build|publish|test|pack|tool)$/.test(args[0] ?? "")
  },
  {
    // Only a notice: the plan does not know the host's QEMU.
    subject: "Go 1.23 is known to hang under QEMU 7.2, which Debian 12 ships",
    severity: "notice",
    matches: (command, stage2) => {
      const [{ base }] = lineage(stage2);
      return compilesGo(command) && base.kind === "image" && /\bgolang:1\.23\b/.test(base.reference);
    }
  }
];
function knownHangs(build2) {
  return build2.stages.filter((stage2) => isEmulated(build2, stage2)).flatMap(
    (stage2) => HANGS.flatMap(({ subject, severity, matches: matches2 }) => {
      const command = stage2.steps.flatMap(commandsOf).find((candidate) => matches2(candidate, stage2));
      if (!command) return [];
      return {
        code: "qemu-known-hang",
        severity,
        at: command.step.instruction,
        message: (platforms) => `${subject}, and this step runs it under QEMU for ${platforms}.`,
        fix: "Run it on $BUILDPLATFORM (`multiarch-build optimize` shows whether it can) or on a native `--node`. `--timeout` ends a build that hangs."
      };
    })
  );
}
function isEmulated({ buildPlatform }, { platform }) {
  return !compatiblePlatforms(buildPlatform).some(({ architecture }) => architecture === platform.architecture);
}
function asksVersion({ args }) {
  return args.length === 1 && (args[0] === "-v" || args[0] === "--version");
}

// src/core/steps/plan/pitfalls/host-files.ts
import { lstat as lstat2 } from "node:fs/promises";
import { posix as posix25 } from "node:path";

// src/core/clients/binfmt/executable.ts
import { access, constants, open, stat as stat4 } from "node:fs/promises";
var START_SIZE = 4096;
var PT_INTERP = 3;
async function readStart(path) {
  const file = await open(path);
  try {
    const { buffer: buffer4, bytesRead } = await file.read({ buffer: Buffer.alloc(START_SIZE) });
    return buffer4.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
function inspectExecutable(path) {
  return readStart(path).then(summarizeElf, () => void 0);
}
function summarizeElf(start) {
  if (start.length < 64 || start.toString("latin1", 0, 4) !== "\x7FELF") return void 0;
  const [is64, little] = [start[4] === 2, start[5] === 1];
  const view = new DataView(start.buffer, start.byteOffset, start.length);
  const table = is64 ? Number(view.getBigUint64(32, little)) : view.getUint32(28, little);
  const [size, count] = [view.getUint16(is64 ? 54 : 42, little), view.getUint16(is64 ? 56 : 44, little)];
  const segments = Array.from({ length: count }, (_, index) => table + index * size);
  const machine = view.getUint16(18, little);
  return {
    architecture: architectureOfElf({ bits: is64 ? 64 : 32, endian: little ? "little" : "big", machine }),
    dynamic: segments.some((at) => at + 4 <= start.length && view.getUint32(at, little) === PT_INTERP)
  };
}

// src/core/steps/plan/pitfalls/host-files.ts
var MACH_O = "cffaedfe";
var PROGRAM = {
  code: "host-program",
  fix: "Build it in the Dockerfile, or build one for each platform and choose among them with `ARG TARGETARCH`."
};
var MODULE = {
  code: "host-node-modules",
  fix: "Add `node_modules` to .dockerignore, and install the packages in the Dockerfile."
};
async function hostFiles(build2, context, allowForeign) {
  if (build2.target.os !== "linux") return [];
  const steps = lineageSteps(build2.final);
  const check = async (arrival, advice) => {
    const kind = await foreignKind(await context.locate(arrival.source), build2.target);
    if (!kind || isReplaced(arrival, steps) || await context.ignores(arrival.source)) return [];
    if ((await globMatcher(allowForeign))(arrival.path)) return [];
    const message = (platforms) => `This step copies ${arrival.source}, which is built for ${kind}, into the image for ${platforms}.`;
    return [{ ...advice, at: arrival.step.instruction, message }];
  };
  const found = await Promise.all([
    ...programs(build2, steps).map((arrival) => check(arrival, PROGRAM)),
    ...(await nativeModules(steps, context)).map((arrival) => check(arrival, MODULE))
  ]);
  return found.flat();
}
function programs({ final }, steps) {
  const last = (keyword) => steps.findLast(({ instruction }) => instruction.keyword === keyword);
  const { json, rest = "" } = (last("ENTRYPOINT") ?? last("CMD"))?.instruction ?? {};
  const [start = ""] = json ?? splitOnSpaces(rest);
  const started = start.includes("/") ? [posix25.resolve(final.end.workdir, start)] : [];
  const arrivals = (path, step) => contextPathsOf(path, [step]).map((source) => ({ source, path, step }));
  return copies(steps).flatMap(
    (step) => [.../* @__PURE__ */ new Set([...started, ...onPath(step)])].flatMap((path) => arrivals(path, step))
  );
}
function onPath({ transfers }) {
  return transfers.flatMap((transfer) => transfer.sources.map((source) => landingPath(transfer, source))).filter((path) => isProgramDirectory(posix25.dirname(path)));
}
async function nativeModules(steps, context) {
  const step = copies(steps).find(
    ({ transfers }) => transfers[0]?.sources.some((source) => covers(source, "node_modules"))
  );
  const [transfer] = step?.transfers ?? [];
  if (!step || !transfer) return [];
  const names = await context.list("node_modules");
  if (names.length === 0 || await context.ignores("node_modules")) return [];
  const within2 = async (folder) => (await context.list(folder)).map((name) => `${folder}/${name}`);
  const packages = await Promise.all(
    names.map(async (name) => name.startsWith("@") ? within2(`node_modules/${name}`) : [`node_modules/${name}`])
  );
  const files = await Promise.all(packages.flat().map((folder) => within2(`${folder}/build/Release`)));
  const root = transfer.sources.some((source) => source.includes("node_modules")) ? "node_modules" : ".";
  return files.flat().filter((source) => source.endsWith(".node")).map((source) => ({ source, step, path: posix25.join(transfer.destination, posix25.relative(root, source)) }));
}
function copies(steps) {
  return steps.filter(({ paths, transfers }) => paths.length > 0 && !transfers[0]?.origin);
}
function isReplaced({ path, step }, steps) {
  const later = steps.slice(steps.indexOf(step) + 1);
  const isOverwritten = later.some(
    ({ transfers }) => transfers.some(
      (transfer) => transfer.origin ? covers(transfer.destination, path) : transfer.sources.some((source) => landingPath(transfer, source) === path)
    )
  );
  return isOverwritten || later.flatMap(commandsOf).some((command) => mayReplace(command, path));
}
function mayReplace(command, path) {
  const { program, args, workdir } = command;
  if (["rm", "mv", "cp", "install"].includes(program)) {
    return operandsOf(command).some((operand) => covers(posix25.resolve(workdir, operand), path));
  }
  if (path.endsWith(".node")) return isNode(command) && args.some((arg) => /^(ci|rebuild|--force)$/.test(arg));
  return /^(go|make|cargo|g?cc|g\+\+|clang|cmake|ninja)$/.test(program);
}
async function foreignKind(file, target) {
  const isPlainFile = (await lstat2(file).catch(() => void 0))?.isFile();
  const start = isPlainFile && await readStart(file).catch(() => void 0);
  if (!start) return void 0;
  if (start.toString("hex", 0, 4) === MACH_O) return "macOS";
  const name = summarizeElf(start)?.architecture?.name;
  return compatiblePlatforms(target).some(({ architecture }) => architecture === name) ? void 0 : name;
}

// src/core/steps/plan/pitfalls/find.ts
var CHECKS = [
  overriddenArguments,
  undeclaredArguments,
  pinnedFinalStage,
  fixedDownloads,
  compiledForAnotherPlatform,
  knownHangs
];
async function findPitfalls(source, builds, allowForeign = [], signal) {
  const context = localContext(source);
  const ofBuild = async (build2) => [
    ...CHECKS.flatMap((check) => check(build2)),
    ...sharedCacheMounts(build2, builds),
    ...context ? await hostFiles(build2, context, allowForeign) : []
  ];
  const merged = /* @__PURE__ */ new Map();
  for (const build2 of builds) {
    await pause(signal);
    for (const pitfall of await ofBuild(build2)) {
      const key = `${pitfall.at.line} ${pitfall.code}`;
      const platforms = merged.get(key)?.platforms ?? /* @__PURE__ */ new Set();
      merged.set(key, { ...pitfall, platforms: platforms.add(formatPlatform(build2.target)) });
    }
  }
  return [...merged.values()].sort((a, b) => a.at.line - b.at.line).map(({ code, severity = "warning", at, message, fix, platforms: [...platforms] }) => ({
    code,
    severity,
    message: message(listWords(platforms)),
    fix,
    ...platforms.length === 1 && { platform: platforms[0] },
    location: locationIn(source, at.line)
  }));
}

// src/core/steps/plan/runs.ts
import { posix as posix26 } from "node:path";
var ENTERS_A_ROOT = /* @__PURE__ */ new Set(["chroot", "debootstrap", "mmdebstrap", "multistrap", "pacstrap"]);
async function planPlatform(resolve18, catalog) {
  const build2 = resolve18();
  await allFinished(pullsOf(build2).map(({ reference }) => catalog.load(reference)));
  const runs = uniquePlatforms(build2.stages.filter(runsSteps).flatMap((stage2) => stageRuns(build2, stage2, catalog)));
  const isNews = ({ platform }) => !includesPlatform([build2.buildPlatform, ...runs], platform);
  const doubtful = build2.stages.filter((stage2) => isNews(stage2) && !triggersOf(stage2, catalog));
  await allFinished(
    doubtful.map(async ({ base, platform }) => base.kind === "image" && catalog.loadTriggers(base.reference, platform))
  );
  if (doubtful.some((stage2) => triggersOf(stage2, catalog)?.length)) return planPlatform(resolve18, catalog);
  const unsure = doubtful.filter((stage2) => !triggersOf(stage2, catalog)).map(({ platform }) => platform);
  return { platform: build2.target, runs: uniquePlatforms([...runs, ...unsure]), build: build2 };
}
function triggersOf({ base, platform }, catalog) {
  if (base.kind === "image") return catalog.triggersOf(base.reference, platform);
  return base.kind === "context" && base.isImage ? void 0 : [];
}
function stageRuns({ target }, stage2, catalog) {
  const [{ base, platform }] = lineage(stage2);
  if (base.kind === "scratch" || base.kind === "context" && !base.isImage) return [platform, target];
  const own = base.kind === "image" && catalog.choose(base.reference, platform)?.platform || platform;
  if (!stage2.isPinned) return [own];
  const commands = stage2.steps.flatMap(commandsOf);
  const mayStartFrom = startedBy(commands);
  const borrowed = lineageSteps(stage2).flatMap(({ transfers }) => transfers).filter((transfer) => transfer.origin && mayStartFrom(transfer)).flatMap(({ origin }) => {
    if (origin?.kind === "stage") return [origin.stage.platform];
    return origin?.kind === "image" ? [catalog.choose(origin.reference, target)?.platform ?? target] : [];
  });
  return [own, ...borrowed, ...commands.some(({ program }) => ENTERS_A_ROOT.has(program)) ? [target] : []];
}
function startedBy(commands) {
  const byPath = pathSet(
    commands.flatMap(({ path, workdir }) => path.includes("/") ? posix26.resolve(workdir, path) : [])
  );
  const byName = new Set(commands.flatMap(({ path }) => path.includes("/") ? [] : path));
  return (transfer) => byPath.isTakenWith(transfer.destination) || transfer.sources.some((source) => {
    const isWholeDirectory = /^\/(usr(\/local)?\/?)?$/.test(source) || /\/s?bin\/?$/.test(source);
    return isWholeDirectory ? byName.size > 0 : byName.has(posix26.basename(landingPath(transfer, source)));
  });
}

// src/core/steps/plan/plan-dockerfile.ts
var UNCHECKED = "Its bases are not checked, and every platform is taken to run its own code.";
async function planDockerfile(runtime, request, services) {
  const { source } = request;
  if (source.text === void 0) return assumeEmulation(request, outOfReach(source));
  try {
    return await planFromText(runtime, source.text, request, services);
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    return assumeEmulation(request, thrown instanceof TooLarge ? tooLarge(source, thrown) : unreadable(source, thrown));
  }
}
async function planFromText(runtime, text, request, services) {
  const { source, buildPlatformOf } = request;
  const settings = readFrontendOptions(request, runtime.env);
  const outline = outlineDockerfile(text, settings);
  const catalog = createCatalog(
    runtime,
    services.describeBase,
    services,
    request.platforms === "all" ? [] : request.platforms
  );
  const resolve18 = (target) => resolveBuild(outline, settings, { target, buildPlatform: buildPlatformOf(target), triggersOf: catalog.triggersOf });
  const targets = request.platforms === "all" ? await commonPlatforms(resolve18, catalog) : request.platforms;
  const platforms = await allFinished(targets.map((target) => planPlatform(() => resolve18(target), catalog)));
  const builds = platforms.map(({ build: build2 }) => build2);
  const findings = await allFinished([
    checkBases(source, builds, catalog, services),
    findPitfalls(source, builds, request.allowForeign, runtime.signal)
  ]);
  const references = [...new Set(builds.flatMap(pullsOf).map(({ reference }) => reference))];
  const localBases = references.flatMap((reference) => catalog.localBase(reference) ?? []);
  const pulled = references.filter((reference) => !catalog.localBase(reference));
  return { platforms, findings: findings.flat(), images: imagesPulled(source, pulled), localBases, source };
}
function assumeEmulation({ source, platforms }, finding) {
  if (platforms === "all") throw cannotChoose(`the bases of ${source.name} are not known, since it was not read`);
  return {
    platforms: platforms.map((platform) => ({ platform, runs: [platform] })),
    findings: [finding],
    images: imagesPulled(source),
    localBases: [],
    source
  };
}
function outOfReach({ name }) {
  return notice({ code: "plan-skipped", message: `Only the builder can read ${name}. ${UNCHECKED}` });
}
function tooLarge({ name }, { message }) {
  return notice({ code: "plan-skipped", message: `${name} was not planned: ${message}. ${UNCHECKED}` });
}
function unreadable(source, { message, line }) {
  return warning({
    code: "dockerfile-not-understood",
    message: `${source.name} could not be planned: ${message}. ${UNCHECKED}`,
    fix: "If BuildKit builds it, nothing needs to change: the image is still verified.",
    location: locationIn(source, line ?? 1)
  });
}
function imagesPulled({ text = "" }, bases = []) {
  const names = [frontendOf(text) ?? [], bases].flat();
  return [...new Set(names)].flatMap((name) => {
    try {
      return parseReference(name);
    } catch {
      return [];
    }
  });
}

// src/core/steps/plan/accelerate/advice.ts
var WORTH_ADVICE_SECONDS = 5;
var NATIVE_NODE = "build that platform on its own hardware, with `--node` or with `--part` and `merge`";
var WAYS_OUT = {
  "final-stage": "Do the heavy work in a stage of its own on $BUILDPLATFORM and copy the result",
  cgo: "Set `CGO_ENABLED=0` if the program needs no C, and add `--accelerate`",
  "runs-tests": "Run the tests in a stage that the image does not need, and add `--accelerate`",
  "chooses-by-machine": "Choose by `ARG TARGETARCH` instead, and add `--accelerate`",
  "node-modules": "Build in one stage and install production packages in another, and add `--accelerate`"
};
async function adviseOnSlowSteps(source, options, steps, wasAccelerated = false) {
  const stageOf = ({ name }) => parseStepName(name)?.stage;
  const slow = [...new Set(steps.map(stageOf))].map((stage2) => ({ stage: stage2, steps: steps.filter((step) => stageOf(step) === stage2) })).filter((stage2) => totalSeconds(stage2.steps) >= WORTH_ADVICE_SECONDS);
  if (slow.length === 0) return [];
  const acceleration = await accelerate(source, options);
  const untried = wasAccelerated ? { ...acceleration, moved: [], heavySteps: [] } : acceleration;
  return slow.map((stage2) => advise(source, untried, stage2.stage, stage2.steps));
}
function advise(source, { moved, left, heavySteps }, name, steps) {
  const isIt = ({ stage: stage2 }) => name === void 0 || stage2 === name;
  const movable = moved.find(isIt);
  const stuck = left.find(isIt);
  const loans = listLoans(heavySteps.filter(isIt));
  const line = (movable ?? stuck)?.line;
  const platforms = [...new Set(steps.map(({ platform }) => platform))];
  const wayOut = stuck && WAYS_OUT[stuck.cause];
  return notice({
    code: "emulation-slow",
    message: `${name ? `The stage ${name}` : "The build"} spent ${formatSeconds(totalSeconds(steps))} in ${countOf(steps.length, "emulated step")} for ${listWords(platforms)}.` + (movable ? " It has no need of emulation." : "") + (loans ? ` \`--accelerate\` would lend the build platform's ${loans}.` : "") + (stuck && !loans ? ` \`--accelerate\` cannot move it: ${stuck.reason}.` : ""),
    fix: movable ? "Add `--accelerate`, or change the Dockerfile for good with `multiarch-build optimize --write`." : loans ? "Add `--accelerate`." : `${wayOut ?? "Cross-compile in a stage on $BUILDPLATFORM"}; or ${NATIVE_NODE}.`,
    ...platforms.length === 1 && { platform: platforms[0] },
    ...line !== void 0 && { location: locationIn(source, line) }
  });
}
function totalSeconds(steps) {
  return steps.reduce((total, { seconds }) => total + seconds, 0);
}

// src/core/steps/plan/plan.ts
async function planTargets(runtime, clients, settings, builder, targets) {
  const items = targets.map((target) => ({ target }));
  const shared = { ...clients, describeBase: baseDescriber(clients.registry) };
  return withLinkedBases(
    await forEachTarget(runtime, items, (own, { target }) => planTarget(own, shared, settings, builder, target))
  );
}
async function planTarget(runtime, clients, { checks, call, dryRun }, builder, target) {
  const planFrom = async (source) => {
    const request = {
      ...target.options,
      source,
      platforms: target.platforms === "native" ? [builder.nodes[0].platform] : target.platforms,
      allowForeign: checks.allowForeign,
      buildPlatformOf: (platform) => nodeFor(builder, platform).platform
    };
    const services = { ...clients, isOwnBuilder: !builder.managed, scratch: target.scratch };
    const plan2 = await planDockerfile(runtime, request, services);
    return checks.strict ? { ...plan2, findings: strictly(plan2.findings) } : plan2;
  };
  const isNative = (platform) => nodeFor(builder, platform).platform.architecture === platform.architecture;
  const isAllNative = target.platforms === "native" || target.platforms !== "all" && target.platforms.every(isNative);
  const [{ findings, localBases, ...plan }, rights] = await allFinished([
    chooseAcceleration(runtime, target, planFrom, isAllNative),
    // Even asking for the right to push can create a repository.
    checkPushRights(clients.registry, call || dryRun ? [] : target.destinations.push?.repositories ?? [])
  ]);
  rejectUnfitOutputs(target.destinations, builder, platformsOf(plan));
  announce(runtime, checkGithubCache(target.options, runtime.env));
  const features = checkBuildxFeatures(runtime, clients.daemon, { ...target.options, call });
  enforce(runtime, [...findings, ...rights, ...features], ExitCode.refused);
  const buildContexts = withLocalBases(target.options.buildContexts ?? [], localBases);
  const destinations = call ? target.destinations : await withMovableTags(runtime, clients, target.destinations);
  const fitted = fitIndexAnnotations(
    { ...target, destinations, options: { ...target.options, buildContexts } },
    platformsOf(plan)
  );
  return { ...plan, target: fitted };
}
async function withMovableTags(runtime, { registry }, destinations) {
  const { push } = destinations;
  return { ...destinations, push: push && { ...push, tags: await movableTags(runtime, registry, push, "plan") } };
}

// src/core/commands/run/heavy-steps.ts
function plannedHeavySteps({ heavySteps = [], platforms }, hosts) {
  return platforms.filter(({ platform }) => !buildsNatively(hosts, platform)).flatMap(({ platform, build: build2 }) => {
    const reached = new Set(build2?.stages.map(({ name }) => name));
    const own = heavySteps.filter(({ stage: stage2 }) => reached.has(stage2));
    return own.map((step) => ({ platform: formatPlatform(platform), ...step }));
  });
}
function observedHeavySteps(plan, planned, { emulatedSteps }) {
  const ran = new Map(
    emulatedSteps.map((step) => [`${step.platform} ${locateStep(plan, step.name, step.platform)?.line}`, step])
  );
  return planned.map((step) => {
    const { seconds, lending } = ran.get(`${step.platform} ${step.line}`) ?? {};
    if (seconds === void 0 || step.method === "moved") return step;
    if (!lending) return { ...step, seconds };
    const reason = lending.refused.length > 0 ? `not lent ${lending.refused.join("; ")}` : step.reason;
    if (lending.lent.length > 0) return { ...step, seconds, reason, lent: lending.lent };
    return { ...step, seconds, reason, lent: void 0, method: "emulated" };
  });
}
function describeMethod({ method, lent }) {
  return lent ? `${method} ${lent.join(", ")}` : method;
}

// src/core/commands/run/record.ts
var NOTICEABLE_SECONDS = 2;
function emptyTargetResult() {
  return { digest: null, platforms: [], tags: [], outputs: [], emulatedSteps: [] };
}
function recordPlans(results, plans, hosts) {
  for (const [index, plan] of plans.entries()) {
    results[index].platforms = plan.platforms.map(({ platform, runs }) => {
      const isEmulated2 = runs.some((code) => emulates(hosts, platform, code));
      const method = isEmulated2 ? "emulated" : buildsNatively(hosts, platform) ? "native" : "cross";
      return { platform: formatPlatform(platform), method };
    });
    results[index].heavySteps = plan.heavySteps && plannedHeavySteps(plan, hosts);
  }
}
async function recordBuilds(runtime, results, plans, builds) {
  await forEachTarget(runtime, plans, async (own, plan, index) => {
    const { steps, emulatedSteps, metadata, callOutput } = builds[index];
    const result = Object.assign(results[index], { emulatedSteps, metadata, callOutput });
    for (const each of result.platforms) each.steps = steps[each.platform];
    result.heavySteps &&= observedHeavySteps(plan, result.heavySteps, result);
    if (emulatedSteps.reduce((total, { seconds }) => total + seconds, 0) < NOTICEABLE_SECONDS) return;
    const options = { ...plan.target.options, platforms: platformsOf(plan), env: runtime.env, signal: runtime.signal };
    const unaided = emulatedSteps.filter(({ lending }) => !lending?.lent.length);
    announce(own, await adviseOnSlowSteps(plan.target.source, options, unaided, plan.heavySteps !== void 0));
  });
}
function recordVerifications(results, verifications, { verify: verify2 = "files" }) {
  for (const [index, { top, platforms, findings }] of verifications.entries()) {
    const result = results[index];
    result.digest = top.digest;
    result.platforms = platforms.map(({ platform, digest, size }) => {
      const name = formatPlatform(platform);
      return { platform: name, digest, size, ...result.platforms.find((known) => known.platform === name) };
    });
    if (findings.some(isError)) delete result.verified;
    else result.verified = verify2;
  }
}

// src/core/runtime/clock.ts
var LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
function stopwatch(seconds) {
  return (name, work) => {
    const start = performance.now();
    return work.finally(() => {
      seconds[name] = Math.round((seconds[name] ?? 0) * 1e3 + performance.now() - start) / 1e3;
    });
  };
}
function withTimeLimit(options, seconds) {
  const limited = stoppable(createRuntime(options));
  const timeOut = (limit) => limited.stop(
    new Failure(ExitCode.failed, {
      code: "timed-out",
      message: `The build did not end within its time limit of ${formatSeconds(limit)}.`,
      fix: "Raise `--timeout`. If a step hangs under emulation, see `multiarch-build optimize` or `--node`."
    })
  );
  const timer = seconds ? setTimeout(timeOut, Math.min(seconds * 1e3, LONGEST_TIMER_MILLISECONDS), seconds) : void 0;
  return {
    ...options,
    signal: limited.signal,
    [Symbol.dispose]() {
      clearTimeout(timer);
      limited[Symbol.dispose]();
    }
  };
}

// src/core/steps/host/builder-qemu.ts
async function fallBackOnBuilderQemu(builder, node, blocked) {
  const { platform, problems } = blocked;
  const isTakenForNative = includesPlatform(compatiblePlatforms(node.platform), platform);
  const qemu = platform.os === "linux" && !isTakenForNative && findArchitecture(platform.architecture)?.qemu;
  const { docker } = node.machine;
  const image = builder.image ?? (await inspectContainer(docker, containerName(node.name)))?.image ?? DEFAULT_BUILDKIT_IMAGE;
  if (!qemu || !await imageHasProgram(docker, image, `buildkit-qemu-${qemu}`)) return problems;
  return [
    warning({
      code: "builder-qemu-fallback",
      platform: formatPlatform(platform),
      message: `${problems[0]?.message} The build goes on with the builder's own QEMU, which cannot serve \`docker run\` or a stage that mixes architectures.`,
      fix: problems[0]?.fix
    })
  ];
}

// src/core/formats/binfmt/entry.ts
var MOUNT_POINT = "/proc/sys/fs/binfmt_misc";
function findEntry({ entries: entries2 }, name) {
  return entries2.find((entry) => entry.name === name);
}
function parseInstance(files, filesystems) {
  const status = files.get("status");
  if (status === void 0) return { state: /\bbinfmt_misc$/m.test(filesystems) ? "unmounted" : "absent", entries: [] };
  return {
    state: status.startsWith("enabled") ? "enabled" : "disabled",
    entries: [...files].filter(([, text]) => text.includes("\ninterpreter ")).map(([name, text]) => parseEntry2(name, text))
  };
}
function parseEntry2(name, text) {
  const [, interpreter = "", flags = "", rest = ""] = /\ninterpreter (.*?)\nflags: ?([^\n]*)(.*)$/s.exec(text) ?? [];
  const entry = { name, enabled: text.startsWith("enabled"), interpreter, flags };
  const extension = /^\nextension \.(.*?)\n?$/s.exec(rest)?.[1];
  if (extension !== void 0) return { ...entry, extension };
  const [offset, magic, mask] = ["offset", "magic", "mask"].map(
    (field2) => new RegExp(`^${field2} ([0-9a-f]+)$`, "m").exec(rest)?.[1]
  );
  return magic ? { ...entry, offset: Number(offset ?? 0), magic, ...mask && { mask } } : entry;
}

// src/core/formats/assembler/write-elf.ts
var CODE_ADDRESS = 4194304;
var DATA_ADDRESS = 268435456;
var HEADERS_SIZE = 192;
var LARGEST_PAGE2 = 65536;
var DATA_START = DATA_ADDRESS + HEADERS_SIZE;
function writeElf({ identity, flags = 0, code, data = Buffer.alloc(0) }) {
  const is64 = identity.bits === 64;
  const word = identity.bits / 8;
  const [headerSize, segmentSize] = is64 ? [64, 56] : [52, 32];
  const codeOffset = HEADERS_SIZE + Math.ceil(data.length / 8) * 8;
  const segment = (address, size, access4) => {
    const extent = [0, address, address, size, size].map((value) => [word, value]);
    const rest = is64 ? [[4, access4], ...extent] : [...extent, [4, access4]];
    return [[
      4,
      1
      /* PT_LOAD */
    ], ...rest, [word, LARGEST_PAGE2]];
  };
  const segments = [segment(
    CODE_ADDRESS,
    codeOffset + code.length,
    5
    /* read, execute */
  )];
  if (data.length > 0) segments.push(segment(
    DATA_ADDRESS,
    codeOffset,
    6
    /* read, write */
  ));
  const header = [
    [2, 2],
    // ET_EXEC
    [2, identity.machine],
    [4, 1],
    // version
    [word, CODE_ADDRESS + codeOffset],
    // entry point
    [word, headerSize],
    // where the program headers are
    [word, 0],
    // no section headers
    [4, flags],
    [2, headerSize],
    [2, segmentSize],
    [2, segments.length],
    [6, 0]
  ];
  const file = Buffer.alloc(codeOffset + code.length);
  file.set([...Buffer.from("\x7FELF"), is64 ? 2 : 1, identity.endian === "little" ? 1 : 2, 1]);
  file.set(
    [...header, ...segments.flat()].flatMap(([bytes, value]) => encodeInteger(value, bytes, identity.endian)),
    16
  );
  file.set(data, HEADERS_SIZE);
  file.set(code, codeOffset);
  return file;
}
function encodeInteger(value, bytes, endian = "little") {
  const digits = [];
  for (let rest = value; digits.length < bytes; rest = Math.floor(rest / 256)) digits.push(rest & 255);
  return endian === "little" ? digits : digits.reverse();
}

// src/core/formats/assembler/probe.ts
var POWER64 = { instructions: [3898671104, 939524097, 1140850690], flags: 2 };
var MIPS64 = { instructions: [3752067072, 604115906, 12], flags: 2147483648 };
var MIPS = { instructions: [2409889792, 604114849, 12], flags: 1342181376 };
var PROBES = {
  amd64: { instructions: "5f b83c000000 0f05" },
  // pop rdi; mov eax,60; syscall
  386: { instructions: "5b b801000000 cd80" },
  // pop ebx; mov eax,1; int 0x80
  arm64: { instructions: [4181722080, 3531606952, 3556769793] },
  // ldr x0,[sp]; mov x8,93; svc 0
  arm: { instructions: [3852271616, 3818942465, 4009754624], flags: 83886080 },
  // ldr r0,[sp]; mov r7,1; svc 0 (EABI 5)
  s390x: { instructions: "e320f0000004 0a01" },
  // lg r2,0(r15); svc 1
  riscv64: { instructions: [79107, 97519763, 115] },
  // ld a0,0(sp); li a7,93; ecall
  loong64: { instructions: [683671652, 58815499, 2818048], flags: 67 },
  // ld.d a0,sp,0; ori a7,zero,93; syscall 0
  sparc64: { instructions: [3495667839, 2182094849, 2446336109] },
  // ldx [sp+2175],o0; mov 1,g1; ta 0x6d
  ppc: { instructions: [2153840640, 939524097, 1140850690] },
  // lwz r3,0(r1); li r0,1; sc
  ppc64: POWER64,
  ppc64le: POWER64,
  mips64: MIPS64,
  mips64le: MIPS64,
  mips: MIPS,
  mipsle: MIPS
};
function probeProgram({ name, elf }) {
  const probe = PROBES[name];
  if (!probe) throw new Error(`No probe for ${name}`);
  const code = typeof probe.instructions === "string" ? Buffer.from(probe.instructions.replaceAll(" ", ""), "hex") : Buffer.from(probe.instructions.flatMap((instruction) => encodeInteger(instruction, 4, elf.endian)));
  return writeElf({ identity: elf, flags: probe.flags, code });
}

// src/core/formats/binfmt/qemu.ts
function handlerName({ qemu }) {
  return `qemu-${qemu}`;
}
function typicalProgram(architecture) {
  return { path: "/program", header: probeProgram(architecture) };
}
function qemuRule(architecture, interpreter, flags) {
  const type = architecture.elf.endian === "little" ? "feff" : "fffe";
  return {
    name: handlerName(architecture),
    interpreter,
    flags,
    offset: 0,
    magic: probeProgram(architecture).toString("hex", 0, 20),
    mask: `${"ff".repeat(7)}0000${"ff".repeat(7)}${type}ffff`
  };
}
function parseQemuVersion(output) {
  return /^qemu-\S+ version (\d+(?:\.\d+)*)/m.exec(output)?.[1];
}

// src/core/formats/binfmt/match.ts
function pickHandler({ state, entries: entries2 }, file) {
  return state === "enabled" ? entries2.find((entry) => entry.enabled && matches(entry, file)) : void 0;
}
function matches({ extension, offset = 0, magic, mask }, { path, header }) {
  if (extension !== void 0) return path.includes(".") && path.slice(path.lastIndexOf(".") + 1) === extension;
  if (magic === void 0) return false;
  const bits = Buffer.from(mask ?? "", "hex");
  return Buffer.from(magic, "hex").every(
    (byte, index) => ((byte ^ (header[offset + index] ?? 0)) & (bits[index] ?? 255)) === 0
  );
}

// src/core/formats/binfmt/rule.ts
function formatRule({ name, interpreter, flags, offset = 0, magic = "", mask = "", extension }) {
  const pattern = extension === void 0 ? ["M", offset, escapeHex(magic), escapeHex(mask)] : ["E", "", extension, ""];
  const fields = [name, ...pattern, interpreter, flags];
  const delimiter2 = [...":|,!@%^&~"].find((character) => !fields.join("").includes(character)) ?? "";
  return ["", ...fields].join(delimiter2);
}
function escapeHex(hex) {
  return hex.replace(/../g, "\\x$&");
}

// src/core/steps/host/installer.ts
var DEFAULT_INSTALLER = "tonistiigi/binfmt:qemu-v10.2.3-68";
var REGISTER_SCRIPT = `test -e ${MOUNT_POINT}/register || mount -t binfmt_misc binfmt_misc ${MOUNT_POINT} || exit; cd ${MOUNT_POINT}; for each; do case $each in :*) printf %s "$each" >register;; *) test ! -e "$each" || echo -1 >"$each";; esac; done`;
function nameInstaller(given, engine) {
  const image = given || (engine === "podman" ? `docker.io/${DEFAULT_INSTALLER}` : DEFAULT_INSTALLER);
  if (!/^[A-Za-z0-9[][\w.:/@[\]-]*$/.test(image)) {
    throw usageFailure({
      code: "binfmt-image-invalid",
      message: `"${image}" is not an image reference, so it cannot be the installer.`,
      fix: `Name an image such as ${DEFAULT_INSTALLER}.`
    });
  }
  return { image, kind: image.includes("qemu-user-static") ? "qemu-user-static" : "binfmt" };
}
async function inspectInstaller({ docker, daemon }, { image, kind }) {
  const found = await docker.inspect("image", image);
  const entrypoint = JSON.stringify(found?.Config?.Entrypoint ?? []);
  const own = findArchitecture(daemon.platform.architecture);
  return {
    image,
    kind: entrypoint.includes('"/register"') ? "qemu-user-static" : entrypoint.includes('binfmt"') ? "binfmt" : kind,
    isAtHand: found !== void 0 && [own?.name, own?.companion].includes(found.Architecture)
  };
}
async function obtainInstaller(runtime, host, installer) {
  if (installer.isAtHand) return installer;
  await pull(runtime, host.docker, installer.image);
  return inspectInstaller(host, installer);
}
function tryEmulator(runtime, { docker }, installer, architecture) {
  const args = ["--entrypoint", emulatorPath(installer, architecture), installer.image, "--version"];
  return runContainer(runtime, docker, args);
}
function installerArguments({ daemon }, installer, architectures, remove) {
  const privileges = ["--privileged", ...daemon.remapsUsers ? ["--userns", "host"] : []];
  if (installer.kind === "qemu-user-static") {
    const rules = architectures.map((each) => formatRule(qemuRule(each, emulatorPath(installer, each), "CF")));
    return [...privileges, "--entrypoint", "sh", installer.image, "-c", REGISTER_SCRIPT, "sh", ...remove, ...rules];
  }
  const uninstall = remove.length > 0 ? ["--uninstall", remove.join()] : [];
  return [...privileges, installer.image, ...uninstall, "--install", architectures.map(({ name }) => name).join()];
}
function wouldRemoveAnother({ kind }, { entries: entries2 }, name) {
  return kind === "binfmt" && entries2.some((entry) => entry.name.endsWith(`-${name}`));
}
function emulatorPath({ kind }, architecture) {
  return `/usr/bin/${handlerName(architecture)}${kind === "binfmt" ? "" : "-static"}`;
}
async function pull(runtime, docker, image) {
  say(runtime, "host", `Pulling ${image}`);
  const backoff = createBackoff(runtime);
  for (; ; ) {
    const { ok, stderr } = await docker.run(["pull", "--quiet", image], { env: NATIVE_IMAGES });
    if (ok) return;
    const onWait = () => say(runtime, "host", `The registry is having trouble; pulling ${image} again`);
    if (isTransient(stderr) && await backoff({ onWait })) continue;
    throw refusal({
      code: "installer-unavailable",
      message: `The installer image ${image} could not be pulled, so no handler was installed or removed.`,
      fix: "Name a copy that the daemon can reach with `--binfmt-image`, or use local QEMU: `sudo multiarch-build binfmt install --qemu-path /usr/bin`.",
      output: stderr
    });
  }
}

// src/core/steps/host/out-of-reach.ts
function unlisted(node, platforms) {
  const listed = [node.platform, ...node.offers].flatMap(compatiblePlatforms);
  return platforms.filter((platform) => !includesPlatform(listed, platform));
}
function unchecked(node, platform) {
  return warning({
    code: "node-unchecked",
    platform: formatPlatform(platform),
    message: `The node ${node.name} does not list this platform, and its kernel cannot be checked from here.`,
    fix: 'If the build fails with "exec format error", run `multiarch-build doctor --fix` on that machine.'
  });
}
function installerForPods({ builder, host }) {
  const isSettled = host.binfmt === "never" || builder.driverOpts?.some((option) => /\bqemu\.install=/.test(option));
  if (builder.driver !== "kubernetes" || isSettled) return void 0;
  const { image, kind } = nameInstaller(host.binfmtImage, "docker");
  return kind === "binfmt" ? image : DEFAULT_INSTALLER;
}

// src/core/formats/binfmt/states.ts
var MOUNT_COMMAND = ["mount", "-t", "binfmt_misc", "binfmt_misc", MOUNT_POINT];
function absent(local) {
  const there = local ? "" : " on the daemon's machine";
  return {
    code: "binfmt-absent",
    message: "The kernel has no binfmt_misc, or has not loaded it, so it cannot hand foreign programs to an emulator.",
    fix: `Run \`sudo modprobe binfmt_misc && sudo ${MOUNT_COMMAND.join(" ")}\`${there}. If there is no such module, use a kernel built with CONFIG_BINFMT_MISC.`
  };
}
function notMounted() {
  return {
    code: "binfmt-not-mounted",
    message: `binfmt_misc is not mounted at ${MOUNT_POINT}, and handlers last only while it is.`,
    fix: `Run \`sudo ${MOUNT_COMMAND.join(" ")}\`.`
  };
}
function disabled() {
  return {
    code: "binfmt-disabled",
    message: "binfmt_misc is disabled as a whole, so the kernel uses none of its handlers.",
    fix: "Run `sudo multiarch-build binfmt enable --all`."
  };
}

// src/core/steps/host/install-failure.ts
var USE_LOCAL_QEMU = "install static QEMU and run `sudo multiarch-build binfmt install --qemu-path /usr/bin`";
var NO_MODULE = /^(?=.*\bmount\b).*no such device/is;
var NO_PRIVILEGE = /^(?=.*(cannot mount|mount:|privileged|authorization)).*(not permitted|denied|not allowed)/is;
function explainInstallFailure(host, { image }, { state }, { exitCode, stderr }) {
  const output = stderr.trim() || void 0;
  const there = host.local ? "" : " on the daemon's machine";
  if (NO_MODULE.test(stderr)) return { ...absent(host.local), output };
  if (NO_PRIVILEGE.test(stderr)) {
    return {
      code: "installer-not-permitted",
      message: "The daemon does not give containers the privilege to register handlers.",
      fix: `As root${there}, ${USE_LOCAL_QEMU}.`,
      output
    };
  }
  if (exitCode === void 0 || exitCode >= 125) {
    return {
      code: "installer-failed",
      message: `A container of the installer ${image} did not start, or did not finish.`,
      fix: `Fix what ${host.docker.engine} reports, or${there} ${USE_LOCAL_QEMU}.`,
      output
    };
  }
  if (exitCode === 0 && state !== "enabled" && !/^(error|installing: \S+ (?!OK))/m.test(stderr)) {
    return {
      code: "handlers-vanish",
      message: "The installer succeeded, but its handlers vanished with its own mount: binfmt_misc is not mounted on the daemon's machine.",
      fix: `Run \`sudo ${formatCommand(MOUNT_COMMAND)}\`${there}, then try again.`,
      output
    };
  }
  return {
    code: "installer-failed",
    message: `The installer ${image} did not leave a working handler.`,
    fix: `Try another image with \`--binfmt-image\`, or${there} ${USE_LOCAL_QEMU}.`,
    output
  };
}
function lacksEmulator({ image }, architecture) {
  return {
    code: "installer-lacks-emulator",
    platform: `linux/${architecture.name}`,
    message: `The image ${image} has no ${handlerName(architecture)} that runs, so the present handler was left as it is.`,
    fix: `Try another image with \`--binfmt-image\`, or ${USE_LOCAL_QEMU}.`
  };
}
function rootlessObstacle({ docker }, { image }, architectures) {
  const install = ["run", "--rm", "--privileged", image, "--install", architectures.map(({ name }) => name).join()];
  return {
    code: "daemon-rootless",
    message: `A rootless ${docker.engine} cannot register handlers, though it uses those of its machine.`,
    fix: `Once, on that machine, run \`sudo ${formatCommand([docker.engine, ...install])}\`, or ${USE_LOCAL_QEMU}.`
  };
}

// src/core/steps/host/locate.ts
import { realpath } from "node:fs/promises";
import { hostname, release } from "node:os";

// src/core/clients/binfmt/instance.ts
import { constants as constants2 } from "node:fs";
import { access as access2, opendir, readFile as readFile6, writeFile as writeFile6 } from "node:fs/promises";
async function readInstance() {
  const names = await listNewestFirst();
  const texts = await Promise.all(names.map((name) => readQuietly(`${MOUNT_POINT}/${name}`)));
  const files = new Map(names.map((name, index) => [name, texts[index] ?? ""]));
  return parseInstance(files, files.has("status") ? "" : await readQuietly("/proc/filesystems"));
}
function mayWriteInstance() {
  return access2(`${MOUNT_POINT}/register`, constants2.W_OK).then(
    () => true,
    () => false
  );
}
async function writeInstance({ file, text }) {
  await writeFile6(`${MOUNT_POINT}/${file}`, text, { flag: constants2.O_WRONLY });
}
async function listNewestFirst() {
  const names = [];
  for await (const { name } of await opendir(MOUNT_POINT).catch(() => [])) names.push(name);
  return names.filter((name) => name !== "register");
}
function readQuietly(path) {
  return readFile6(path, "utf8").catch(() => "");
}

// src/core/steps/host/locate.ts
async function locateHost({ docker, daemon }) {
  return { docker, daemon, local: await sharesOurHandlers(daemon) };
}
async function sharesOurHandlers({ address, kernel: kernel2, hostname: name }) {
  if (process.platform !== "linux" || kernel2 !== release() || name !== hostname()) return false;
  if (address === "") return true;
  if (!address.startsWith("unix://")) return false;
  const socket = await realpath(address.slice("unix://".length)).catch(() => "");
  const pid = socket.endsWith(".sock") ? Number(await readQuietly(socket.replace(/sock$/, "pid"))) : 0;
  const [command, theirs, ours] = await Promise.all([readQuietly(`/proc/${pid}/comm`), viewOf(pid), viewOf("self")]);
  return command.startsWith("dockerd") && theirs === ours;
}
async function viewOf(pid) {
  const [users, mounts] = await Promise.all([`/proc/${pid}/uid_map`, `/proc/${pid}/mountinfo`].map(readQuietly));
  const top = mounts?.split("\n").map((line) => line.split(" ")).findLast((fields) => fields[4] === MOUNT_POINT);
  return `${users} ${top?.[2]}`;
}

// src/core/steps/host/probe-host.ts
import { writeFileSync } from "node:fs";
import { join as join22 } from "node:path";

// src/core/formats/assembler/instructions.ts
var SYSCALLS = {
  chdir: [80, 49],
  chroot: [161, 51],
  clone: [56, 220],
  dup3: [292, 24],
  execve: [59, 221],
  exit: [60, 93],
  fcntl: [72, 25],
  getdents64: [217, 61],
  mkdirat: [258, 34],
  mknodat: [259, 33],
  mount: [165, 40],
  openat: [257, 56],
  prctl: [157, 167],
  read: [0, 63],
  setitimer: [38, 103],
  symlinkat: [266, 36],
  unshare: [272, 97],
  wait4: [61, 260],
  write: [1, 64]
};
var rex = (register, operand) => 72 | register >> 3 << 2 | operand >> 3;
var direct = (register, operand) => 192 | (register & 7) << 3 | operand & 7;
var amd64 = {
  registers: { result: 0, first: 3, second: 14, stack: 4 },
  // rax, rbx, r14, rsp
  arguments: [7, 6, 2, 10, 8],
  // rdi, rsi, rdx, r10, r8
  set: (target, value) => [rex(0, target), 199, direct(0, target), ...encodeInteger(value, 4)],
  // mov
  add: (target, source) => [rex(source, target), 1, direct(source, target)],
  load: (address, bytes) => [rex(0, address), 15, bytes === 1 ? 182 : 183, address & 7],
  // movzx
  syscall: (name) => [...amd64.set(0, SYSCALLS[name][0]), 15, 5],
  jump: (distance) => [233, ...encodeInteger(distance, 4)],
  jumpUnless: (condition, distance) => [
    ...[72, 133, 192],
    // test rax,rax
    ...[15, { zero: 133, negative: 137, positive: 142 }[condition]],
    // jnz, jns, jle
    ...encodeInteger(distance, 4)
  ]
};
var words = (...instructions) => instructions.flatMap((word) => encodeInteger(word, 4));
var arm64 = {
  registers: { result: 9, first: 19, second: 20, stack: 31 },
  arguments: [0, 1, 2, 3, 4],
  set: (target, value) => words(
    (value < 0 ? 2457862144 | (~value & 65535) << 5 : 3531603968 | (value & 65535) << 5) | target,
    // movn, movz
    4070572032 | value >>> 16 << 5 | target
    // movk, lsl 16
  ),
  add: (target, source) => words(2334154752 | target << 16 | source << 5 | target),
  // the form that accepts sp
  load: (address, bytes) => words((bytes === 1 ? 960495625 : 2034237449) | address << 5),
  // ldrb, ldrh
  syscall: (name) => [...arm64.set(8, SYSCALLS[name][1]), ...words(3556769793, 2852127721)],
  // svc 0; mov x9,x0
  jump: (distance) => words(335544320 | distance / 4 + 1 & 67108863),
  jumpUnless: (condition, distance) => words(
    4043309375,
    // cmp x9,0
    1409286144 | distance / 4 + 1 << 5 | { zero: 1, negative: 10, positive: 13 }[condition]
    // b.ne, b.ge, b.le
  )
};
var INSTRUCTION_SETS = { amd64, arm64 };

// src/core/formats/assembler/assembler.ts
var RESULT = { register: "result" };
function assemble2(machine, write2) {
  const [instructions, architecture] = [INSTRUCTION_SETS[machine], findArchitecture(machine)];
  if (!instructions || !architecture) return void 0;
  const program = new Assembler(instructions);
  write2(program);
  return program.link(architecture.elf);
}
var Assembler = class {
  #instructions;
  #data = [];
  #dataSize = 0;
  #code = [];
  constructor(instructions) {
    this.#instructions = instructions;
  }
  /** Places writable bytes in the program and returns their address. */
  data(content) {
    const bytes = Buffer.from(content);
    const padded = Buffer.concat([bytes], (Math.floor(bytes.length / 8) + 1) * 8);
    this.#data.push(padded);
    this.#dataSize += padded.length;
    return DATA_START + this.#dataSize - padded.length;
  }
  /** The same for 64-bit integers. */
  integers(values2) {
    return this.data(Buffer.from(values2.flatMap((value) => encodeInteger(value, 8))));
  }
  /** The same for a list of strings such as argv. */
  strings(values2) {
    const addresses = new Map([...new Set(values2)].map((value) => [value, this.data(value)]));
    return this.integers([...values2.map((value) => addresses.get(value)), 0]);
  }
  /** Arguments that are left out are zero. The result is negative on failure: minus errno. */
  call(name, ...operands) {
    this.#instructions.arguments.forEach((register, index) => this.#put(register, operands[index] ?? 0));
    this.#code.push(this.#instructions.syscall(name));
  }
  write(descriptor, text) {
    this.call("write", descriptor, text, Buffer.byteLength(text));
  }
  /** The operand must not be the target itself. */
  set(target, operand) {
    this.#put(this.#instructions.registers[target], operand);
  }
  add(target, source) {
    const { add, registers } = this.#instructions;
    this.#code.push(add(registers[target], registers[source]));
  }
  load(address, bytes) {
    this.set("result", address);
    this.#code.push(this.#instructions.load(this.#instructions.registers.result, bytes));
  }
  when(condition, body) {
    const code = this.#capture(body);
    this.#code.push(this.#instructions.jumpUnless(condition, code.length), code);
  }
  /** Repeats the body as long as the test leaves a positive result. */
  whilePositive(test, body) {
    const { jump, jumpUnless } = this.#instructions;
    const [head, code] = [this.#capture(test), this.#capture(body)];
    const loop = [...head, ...jumpUnless("positive", code.length + jump(0).length), ...code];
    this.#code.push(loop, jump(-loop.length - jump(0).length));
  }
  link(identity) {
    return writeElf({ identity, code: Buffer.from(this.#code.flat()), data: Buffer.concat(this.#data) });
  }
  #put(target, operand) {
    const { set, add, registers } = this.#instructions;
    if (typeof operand === "object")
      this.#code.push(set(target, operand.plus ?? 0), add(target, registers[operand.register]));
    else this.#code.push(set(target, typeof operand === "string" ? this.data(operand) : operand));
  }
  #capture(body) {
    const outer = this.#code;
    this.#code = [];
    body();
    const code = this.#code.flat();
    this.#code = outer;
    return code;
  }
};

// src/core/formats/assembler/linux.ts
var O_WRONLY = 1;
var SIGCHLD = 17;
var CLONE_NEWUSER = 268435456;
var ENOENT = 2;
var ENOEXEC = 8;
var DIRENT = { length: 16, name: 19 };
function exitCodeOfErrno(errno) {
  return 256 - errno;
}

// src/core/steps/host/probe-runner.ts
var PROBE_ARGUMENTS = Array.from({ length: 41 }, () => "a");
var PROBE_SECONDS = 20;
var TEXT_SIZE = 4096;
var LISTING_SIZE = 32768;
var HEX_DIGITS = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)).toString("hex");
function probeRunnerProgram(machine, architectures, { root, binfmt: binfmt2 }) {
  return assemble2(machine, (program) => {
    const scratch = program.data(Buffer.alloc(TEXT_SIZE));
    if (root) confine(program, root);
    if (binfmt2) printInstance(program, binfmt2, scratch);
    const digits = program.data(HEX_DIGITS);
    for (const { name } of architectures) {
      section(program, `output/${name}`);
      runProbe(program, name, [], scratch);
      section(program, `status/${name}`);
      for (const address of [scratch + 1, scratch]) printByte(program, address, digits);
      section(program, `version/${name}`);
      runProbe(program, name, ["QEMU_VERSION=1"], scratch);
    }
    section(program, "end");
    program.call("exit", 0);
  });
}
function parseProbeResults(output, architectures) {
  const sections = new Map(
    [...output.matchAll(/\0\0\/([^\0]+)\0+:([^\0]*)/g)].map(([, title = "", text = ""]) => [title, text])
  );
  if (!sections.has("end")) return void 0;
  const files = [...sections].filter(([title]) => title.startsWith("file/"));
  const outcome = (name) => {
    const status = Number.parseInt(sections.get(`status/${name}`) ?? "", 16);
    const ending = status & 127 ? { signal: status & 127 } : { exitCode: status >> 8 };
    const qemuVersion = parseQemuVersion(sections.get(`version/${name}`) ?? "");
    return { ...interpretEnding(ending, sections.get(`output/${name}`) ?? ""), qemuVersion };
  };
  return {
    instance: parseInstance(
      new Map(files.map(([title, text]) => [title.slice("file/".length), text])),
      sections.get("filesystems") ?? ""
    ),
    outcomes: new Map(architectures.map(({ name }) => [name, outcome(name)])),
    confined: !sections.has("unconfined")
  };
}
function interpretEnding({ exitCode, signal }, said) {
  const surplus = (exitCode ?? 0) - (PROBE_ARGUMENTS.length + 1);
  if (surplus === 0) return { result: "ran" };
  if (Math.abs(surplus) === 1) return { result: "shifted" };
  if (exitCode === exitCodeOfErrno(ENOEXEC)) return { result: "no-handler" };
  if (exitCode === exitCodeOfErrno(ENOENT)) return { result: "no-interpreter" };
  return { result: "failed", detail: `${said}${signal ? `killed by signal ${signal}` : `exit code ${exitCode}`}` };
}
function section(program, title) {
  program.write(1, `\0\0/${title}\0:`);
}
function confine(program, root) {
  program.call("chdir", root);
  program.call("chroot", ".");
  program.when("negative", () => {
    program.call("unshare", CLONE_NEWUSER);
    program.call("chroot", ".");
    program.when("negative", () => section(program, "unconfined"));
  });
}
function runProbe(program, name, environment, status) {
  program.call("clone", SIGCHLD);
  program.when("zero", () => {
    program.call("dup3", 1, 2);
    program.call("setitimer", 0, program.integers([0, 0, PROBE_SECONDS, 0]));
    program.call("execve", `./${name}`, program.strings([name, ...PROBE_ARGUMENTS]), program.strings(environment));
    program.call("exit", RESULT);
  });
  program.call("wait4", RESULT, status);
}
function printByte(program, address, digits) {
  program.load(address, 1);
  program.add("result", "result");
  program.call("write", 1, { register: "result", plus: digits }, 2);
}
function printInstance(program, directory, scratch) {
  const printFile = (folder, path) => {
    program.call("openat", folder, path);
    program.call("read", RESULT, scratch, TEXT_SIZE);
    program.when("positive", () => program.call("write", 1, scratch, RESULT));
  };
  section(program, "filesystems");
  printFile(0, "/proc/filesystems");
  const field2 = (offset) => ({ register: "second", plus: offset });
  program.call("openat", 0, directory);
  program.set("first", RESULT);
  program.set("second", program.data(Buffer.alloc(LISTING_SIZE + DIRENT.name)));
  program.call("getdents64", { register: "first" }, field2(0), LISTING_SIZE);
  const loadLength = () => program.load(field2(DIRENT.length), 2);
  program.whilePositive(loadLength, () => {
    program.write(1, "\0\0/file/");
    loadLength();
    program.call("write", 1, field2(DIRENT.name), { register: "result", plus: -DIRENT.name });
    program.write(1, ":");
    printFile({ register: "first" }, field2(DIRENT.name));
    loadLength();
    program.add("second", "result");
  });
}

// src/core/steps/host/probe-host.ts
var GUEST_MOUNT = "/binfmt";
function mountInstance(access4) {
  const mount2 = `type=bind,source=${MOUNT_POINT},target=${GUEST_MOUNT}${access4 === "read" ? ",readonly" : ""}`;
  return ["--security-opt", "label=disable", "--mount", mount2];
}
async function probeHost(runtime, host, architectures, thorough = false) {
  if (!host.local) return probeInContainer(runtime, host, architectures);
  const here = await probeHere(runtime, host.daemon.platform.architecture, architectures);
  if (here && await isConclusive(here, architectures, thorough)) return here;
  return { ...await probeInContainer(runtime, host, architectures), instance: await readInstance() };
}
async function probeHere(runtime, machine, architectures) {
  var _stack = [];
  try {
    const directory = __using(_stack, await temporaryDirectory(runtime), true);
    const root = directory.path;
    for (const [name, content] of programs2(machine, architectures, { root })) {
      writeFileSync(join22(root, name), content, { mode: 493 });
    }
    const instance = await readInstance();
    const probes = parseProbeResults((await runProcess(runtime, join22(root, "probe-runner"), [])).stdout, architectures);
    return probes && { ...probes, instance };
  } catch (_) {
    var _error = _, _hasError = true;
  } finally {
    var _promise = __callDispose(_stack, _error, _hasError);
    _promise && await _promise;
  }
}
async function isConclusive(here, architectures, thorough) {
  if ([...here.outcomes.values()].some(({ result }) => result === "failed")) return false;
  if (here.confined) return true;
  if (thorough || here.instance.state === "unmounted") return false;
  const handlers = architectures.flatMap((each) => pickHandler(here.instance, typicalProgram(each)) ?? []);
  const interpreters = await Promise.all(handlers.map(({ interpreter }) => inspectExecutable(interpreter)));
  return !interpreters.some((file) => file?.dynamic);
}
function probeInContainer(runtime, host, architectures) {
  const files = programs2(host.daemon.platform.architecture, architectures, { binfmt: GUEST_MOUNT });
  return withImage(runtime, host.docker, files, async (image) => {
    const run = (options, command) => runContainer(runtime, host.docker, ["--cap-drop", "ALL", ...options, image, ...command]);
    for (const options of files.has("probe-runner") ? [mountInstance("read"), []] : []) {
      const probes = parseProbeResults((await run(options, ["/probe-runner"])).stdout, architectures);
      if (probes) return probes;
    }
    const outcomes = await Promise.all(
      architectures.map(
        async ({ name }) => [name, outcomeOf(await run([], [`/${name}`, ...PROBE_ARGUMENTS]))]
      )
    );
    const unseen = { state: "unmounted", entries: [] };
    return { instance: unseen, outcomes: new Map(outcomes), confined: true };
  });
}
function outcomeOf({ exitCode, stderr }) {
  if (/exec format error/i.test(stderr)) return { result: "no-handler" };
  if (/exec .*no such file or directory/i.test(stderr)) return { result: "no-interpreter" };
  if (exitCode !== void 0 && (exitCode < 125 || exitCode > 127)) return interpretEnding({ exitCode }, stderr);
  throw refusal({
    code: "host-probe-failed",
    message: "The daemon cannot start a container, so there is no telling which platforms it runs.",
    fix: "Fix what the daemon reports, until `docker run --rm hello-world` works.",
    output: stderr
  });
}
function programs2(...[machine, architectures, options]) {
  const files = new Map(architectures.map((architecture) => [architecture.name, probeProgram(architecture)]));
  const runner = probeRunnerProgram(machine, architectures, options);
  return runner ? files.set("probe-runner", runner) : files;
}

// src/core/steps/host/native.ts
function ranNatively(machine, { instance, outcomes }, architecture) {
  const outcome = outcomes.get(architecture.name);
  if (findArchitecture(machine)?.companion !== architecture.name || outcome?.result !== "ran") return false;
  return !outcome.qemuVersion && !pickHandler(instance, typicalProgram(architecture));
}

// src/core/steps/host/diagnose-handler.ts
function diagnose(host, probes, architecture) {
  const outcome = probes.outcomes.get(architecture.name) ?? { result: "no-handler" };
  const program = typicalProgram(architecture);
  if (ranNatively(host.daemon.platform.architecture, probes, architecture)) {
    return { architecture, runs: "native", outcome, problems: [] };
  }
  const matching = probes.instance.entries.filter((entry) => matches(entry, program));
  const handler = matching.find(({ enabled }) => enabled) ?? matching[0];
  const fix = `Run \`${fixCommand(host, architecture)}\`.`;
  const facts = { host, probes, outcome, matching, handler, programs: `${architecture.name} programs`, fix };
  const general = checkKernel(host) ?? checkInstance(facts);
  const cause = checkHandler(facts);
  const particular = cause ? [error(cause), ...checkHiding(facts)] : checkCredentials(facts);
  const problems = general ? [error(general)] : particular.map((each) => ({ ...each, platform: `linux/${architecture.name}` }));
  return { architecture, runs: problems.some(isError) ? "no" : "emulated", outcome, handler, problems };
}
function checkKernel({ daemon }) {
  if (!isOlder(daemon.kernel, FLOORS.kernel)) return void 0;
  return {
    code: "kernel-too-old",
    message: `The daemon's kernel, ${daemon.kernel}, is too old: emulators work inside containers from Linux ${FLOORS.kernel}.`,
    fix: "Upgrade the kernel, cross-compile, or build on a native machine with `--node PLATFORM=ssh://HOST`."
  };
}
function checkInstance({ host, probes, outcome, fix }) {
  const { state } = probes.instance;
  if (state === "disabled") return { ...disabled(), fix };
  if (outcome.result !== "no-handler") return void 0;
  if (state === "absent") return absent(host.local);
  return state === "unmounted" && host.local ? notMounted() : void 0;
}
function checkHandler({ outcome, handler, programs: programs3, fix }) {
  const problem = (problem2) => ({ fix, ...problem2 });
  const subject = handler ? `The handler ${handler.name}, for ${programs3},` : `The handler for ${programs3}`;
  if (handler && !handler.enabled && outcome.result !== "ran") {
    return problem({
      code: "handler-disabled",
      message: `${subject} is disabled, so they fail with "exec format error".`
    });
  }
  if (handler?.enabled && !handler.flags.includes("F")) {
    return problem({
      code: "handler-no-fix-binary",
      message: `${subject} lacks the F flag, so the kernel looks for ${handler.interpreter} inside each container, where they fail with "no such file or directory".`
    });
  }
  switch (outcome.result) {
    case "ran":
      return void 0;
    case "no-handler":
      return problem({
        code: "handler-missing",
        message: `The daemon's kernel has no working binfmt_misc handler for ${programs3}, so they fail with "exec format error".`
      });
    case "no-interpreter":
      return problem({
        code: "handler-not-static",
        message: handler ? `${subject} uses ${handler.interpreter}, which is dynamically linked or a script: it needs files that containers lack.` : `${subject} lacks the F flag or is dynamically linked, so in containers they fail with "no such file or directory".`
      });
    case "shifted":
      return problem({
        code: "handler-shifts-arguments",
        message: `${subject} has a P flag setting that does not suit its emulator, so their arguments shift by one.`
      });
    case "failed":
      if (isRosetta(handler)) return void 0;
      return problem({
        code: "handler-broken",
        message: `${subject} could not run a test program.`,
        output: outcome.detail
      });
  }
}
function checkHiding({ matching, handler, fix }) {
  const hidden = matching.find((entry) => entry !== handler && entry.enabled && entry.flags.includes("F"));
  if (!handler || !hidden) return [];
  return [
    error({
      code: "handler-hidden",
      message: `The handler ${hidden.name} is hidden by ${handler.name}: of the entries that match, the kernel picks the newest.`,
      fix: `${fix} Or run \`sudo ${formatCommand(["multiarch-build", "binfmt", "disable", handler.name])}\`.`
    })
  ];
}
function checkCredentials({ handler, programs: programs3, fix }) {
  if (!handler?.enabled || handler.flags.includes("C") || isRosetta(handler)) return [];
  return [
    warning({
      code: "handler-no-credentials",
      message: `The handler ${handler.name} lacks the C flag, so setuid ${programs3} such as sudo fail with "effective uid is not 0".`,
      fix
    })
  ];
}
function isRosetta(handler) {
  return [handler?.name, handler?.interpreter].some((name = "") => /(^|\/)rosetta(-wrapper)?$/.test(name));
}
function fixCommand({ docker }, { name }) {
  const { engine, endpoint } = docker;
  const aim = endpoint ? ["env", `${endpoint.includes("://") ? "DOCKER_HOST" : "DOCKER_CONTEXT"}=${endpoint}`] : [];
  const flags = ["--platform", `linux/${name}`, ...engine === "docker" ? [] : ["--engine", engine]];
  return formatCommand([...aim, "multiarch-build", "doctor", "--fix", ...flags]);
}

// src/core/steps/host/remedy.ts
function noAttempts() {
  return { mount: false, enable: /* @__PURE__ */ new Set(), install: /* @__PURE__ */ new Set() };
}
function planRemedy(host, instance, diagnoses, scope, tried = noAttempts()) {
  const ailing = diagnoses.filter((each) => isAiling(each, scope) && !tried.install.has(each.architecture.name));
  if (ailing.length === 0 || host.daemon.rootless || checkKernel(host)) return void 0;
  const unseen = instance.state === "absent" || instance.state === "unmounted";
  const mount2 = unseen && host.local && process.getuid?.() === 0 && !tried.mount;
  const enable2 = instance.state === "disabled" ? ["status"] : [];
  if (enable2.some((name) => tried.enable.has(name))) return void 0;
  const install = [];
  for (const { architecture, handler, outcome } of ailing) {
    const dormant = scope !== "all" && outcome.result === "no-handler" && handler?.flags.includes("F") && handler;
    if (dormant && !dormant.enabled && !tried.enable.has(dormant.name)) enable2.push(dormant.name);
    else if (!dormant || instance.state !== "disabled") install.push(architecture);
  }
  const remove = install.map(handlerName).filter((name) => unseen ? !mount2 : findEntry(instance, name));
  return { mount: mount2, enable: [...new Set(enable2)], remove, install };
}
function isAiling({ runs, problems }, scope) {
  return runs === "no" || scope === "warnings" && problems.length > 0 || scope === "all" && runs === "emulated";
}

// src/core/steps/host/repair-state.ts
async function beginRepair(runtime, request) {
  return { ...await inspectHost(runtime, request), changes: [], commands: [], obstacles: /* @__PURE__ */ new Map() };
}
async function lookAgain(runtime, request, state) {
  Object.assign(state, await inspectHost(runtime, request));
}
function record(runtime, { changes }, change2) {
  changes.push(change2);
  say(runtime, "host", change2);
}
async function inspectHost(runtime, { host, architectures, thorough }) {
  const probes = await probeHost(runtime, host, architectures, thorough);
  return { instance: probes.instance, diagnoses: architectures.map((each) => diagnose(host, probes, each)) };
}

// src/core/steps/host/replace.ts
import { setTimeout as sleep } from "node:timers/promises";

// src/core/steps/host/write.ts
async function writeToHost(runtime, host, write2) {
  if (host.local && await mayWriteInstance()) {
    return writeInstance(write2).then(
      () => true,
      () => false
    );
  }
  const writer = assemble2(host.daemon.platform.architecture, (program) => {
    program.call("openat", 0, `${GUEST_MOUNT}/${write2.file}`, O_WRONLY);
    program.write(RESULT, write2.text);
    program.when("negative", () => program.call("exit", 1));
    program.call("exit", 0);
  });
  if (!writer) return false;
  const options = [...mountInstance("write"), ...host.daemon.remapsUsers ? ["--userns", "host"] : []];
  return withImage(runtime, host.docker, /* @__PURE__ */ new Map([["writer", writer]]), async (image) => {
    return (await runContainer(runtime, host.docker, [...options, image, "/writer"])).ok;
  });
}
function writeCommand({ file, text }) {
  return ["sh", "-c", 'echo "$1" >"$2"', "sh", text, `${MOUNT_POINT}/${file}`];
}

// src/core/steps/host/replace.ts
var RACE_MILLISECONDS = 200;
async function replaceHandlers(runtime, given, state, remedy2) {
  const request = await withInstallerImage(runtime, given, state, remedy2.install);
  const architectures = request ? await withEmulators(runtime, request, state, remedy2.install) : [];
  if (!request || architectures.length === 0) return;
  const before = state.instance;
  const remove = architectures.map(handlerName).filter((name) => remedy2.remove.includes(name));
  const result = await runInstaller(runtime, request, state, architectures, remove);
  const works = (wanted) => state.diagnoses.some(({ architecture, runs }) => architecture === wanted && runs !== "no");
  await lookAgain(runtime, request, state);
  if (result.ok && !architectures.every(works)) {
    await sleep(RACE_MILLISECONDS, void 0, { signal: runtime.signal });
    await lookAgain(runtime, request, state);
  }
  for (const architecture of architectures) {
    const name = handlerName(architecture);
    const old = findEntry(before, name);
    if (!works(architecture) || !result.ok) {
      state.obstacles.set(
        architecture.name,
        explainInstallFailure(request.host, request.installer, state.instance, result)
      );
    } else if (!result.stderr.includes(`${name} already registered`)) {
      record(runtime, state, `${old ? "Replaced" : "Installed"} the handler ${name} for ${architecture.name}`);
    }
    if (old && !findEntry(state.instance, name)) await restore(runtime, request, state, old);
  }
}
async function withInstallerImage(runtime, request, state, wanted) {
  try {
    return { ...request, installer: await obtainInstaller(runtime, request.host, request.installer) };
  } catch (thrown) {
    const [problem] = thrown instanceof Failure && !runtime.signal.aborted ? thrown.findings : [];
    if (!problem) throw thrown;
    for (const { name } of wanted) state.obstacles.set(name, problem);
    return void 0;
  }
}
async function withEmulators(runtime, request, state, wanted) {
  const atRisk = state.diagnoses.filter(
    ({ architecture, outcome }) => wanted.includes(architecture) && (outcome.result !== "no-handler" || findEntry(state.instance, handlerName(architecture)))
  );
  await Promise.all(
    atRisk.map(async ({ architecture }) => {
      const { ok, stderr } = await tryEmulator(runtime, request.host, request.installer, architecture);
      if (!ok)
        state.obstacles.set(architecture.name, { ...lacksEmulator(request.installer, architecture), output: stderr });
    })
  );
  return wanted.filter(({ name }) => !state.obstacles.has(name));
}
async function runInstaller(runtime, { host, installer }, { instance, commands }, architectures, remove) {
  const byHand = remove.filter((name) => wouldRemoveAnother(installer, instance, name));
  for (const file of byHand) {
    commands.push(writeCommand({ file, text: "-1" }));
    await writeToHost(runtime, host, { file, text: "-1" });
  }
  const rest = remove.filter((name) => !byHand.includes(name));
  const args = installerArguments(host, installer, architectures, rest);
  say(runtime, "host", `Running ${installer.image} for ${listWords(architectures.map(({ name }) => name))}`);
  commands.push(host.docker.command(runArguments(args)));
  return runContainer(runtime, host.docker, args);
}
async function restore(runtime, request, state, old) {
  if (!await writeToHost(runtime, request.host, { file: "register", text: formatRule(old) })) {
    return record(runtime, state, `Removed the handler ${old.name}`);
  }
  if (!old.enabled) await writeToHost(runtime, request.host, { file: old.name, text: "0" });
  await lookAgain(runtime, request, state);
}

// src/core/steps/host/repair.ts
async function repair(runtime, given) {
  const [state, installer] = await allFinished([
    beginRepair(runtime, given),
    inspectInstaller(given.host, given.installer)
  ]);
  const request = { ...given, installer };
  const tried = noAttempts();
  for (; ; ) {
    const remedy2 = planRemedy(request.host, state.instance, state.diagnoses, request.scope, tried);
    if (!remedy2) return state;
    if (remedy2.mount) {
      tried.mount = true;
      await mount(runtime, request, state);
    } else if (remedy2.enable.length > 0) {
      for (const file of remedy2.enable) tried.enable.add(file);
      await enable(runtime, request, state, remedy2.enable);
    } else {
      for (const { name } of remedy2.install) tried.install.add(name);
      await replaceHandlers(runtime, request, state, remedy2);
    }
  }
}
function remedyCommands({ host, installer }, remedy2) {
  const install = runArguments(installerArguments(host, installer, remedy2.install, remedy2.remove));
  return [
    ...remedy2.mount ? [MOUNT_COMMAND] : [],
    ...remedy2.enable.map((file) => writeCommand({ file, text: "1" })),
    ...remedy2.install.length > 0 ? [host.docker.command(install)] : []
  ];
}
async function mount(runtime, request, state) {
  state.commands.push(MOUNT_COMMAND);
  const { ok } = await runProcess(runtime, "mount", MOUNT_COMMAND.slice(1));
  if (ok) record(runtime, state, "Mounted binfmt_misc");
  await lookAgain(runtime, request, state);
}
async function enable(runtime, request, state, files) {
  for (const file of files) {
    state.commands.push(writeCommand({ file, text: "1" }));
    const ok = await writeToHost(runtime, request.host, { file, text: "1" });
    if (ok) record(runtime, state, file === "status" ? "Enabled binfmt_misc" : `Enabled the handler ${file}`);
  }
  await lookAgain(runtime, request, state);
}

// src/core/steps/host/prepare.ts
async function prepareHost(runtime, machine, request) {
  const installer = nameInstaller(request.binfmtImage, machine.docker.engine);
  const architectures = [...new Set(request.platforms.flatMap((each) => foreignArchitecture(machine, each) ?? []))];
  const scope = request.binfmt === "reset" ? "all" : request.thorough ? "warnings" : "errors";
  const wanted = { architectures, installer, scope, thorough: request.thorough };
  const needsEmulation = architectures.length > 0;
  const state = needsEmulation ? await inspectAndRepair(runtime, { ...wanted, host: await locateHost(machine) }, request) : void 0;
  const judged = request.platforms.map((platform) => judge3(machine, platform, state));
  return {
    platforms: judged.map((each) => ({ ...each, problems: each.problems.filter(isError) })),
    changed: Boolean(state?.changes.length),
    changes: state?.changes ?? [],
    commands: state?.commands ?? [],
    findings: distinct(judged.flatMap(({ problems }) => problems.filter((finding) => !isError(finding)))),
    binfmt: state?.instance
  };
}
async function inspectAndRepair(runtime, wanted, { binfmt: binfmt2, dryRun }) {
  const { host } = wanted;
  const mayRepair = binfmt2 !== "never" && !dryRun && !host.daemon.rootless;
  const found = await beginRepair(runtime, wanted);
  if (host.daemon.rootless) {
    const failing = found.diagnoses.filter((each) => isAiling(each, wanted.scope)).map(({ architecture }) => architecture);
    for (const { name } of failing) found.obstacles.set(name, rootlessObstacle(host, wanted.installer, failing));
  }
  const remedy2 = binfmt2 === "never" ? void 0 : planRemedy(host, found.instance, found.diagnoses, wanted.scope);
  if (!remedy2) return found;
  if (mayRepair) {
    var _stack = [];
    try {
      const _lock = __using(_stack, await takeBuildxLock(runtime, "binfmt").catch(() => void 0), true);
      return await repair(runtime, wanted);
    } catch (_) {
      var _error = _, _hasError = true;
    } finally {
      var _promise = __callDispose(_stack, _error, _hasError);
      _promise && await _promise;
    }
  }
  const cured = (each) => each.runs === "no" ? { ...each, runs: "emulated", problems: [] } : each;
  return { ...found, diagnoses: found.diagnoses.map(cured), commands: remedyCommands(wanted, remedy2) };
}
function foreignArchitecture({ daemon }, { os, architecture }) {
  const isForeign = os === "linux" && daemon.platform.os === "linux" && architecture !== daemon.platform.architecture;
  return isForeign ? findArchitecture(architecture) : void 0;
}
function judge3(machine, platform, state) {
  const own = machine.daemon.platform;
  if (platform.os === own.os && platform.architecture === own.architecture) {
    return { platform, runs: "native", problems: [] };
  }
  const diagnosis = state?.diagnoses.find((each) => each.architecture === foreignArchitecture(machine, platform));
  if (!diagnosis) return { platform, runs: "no", problems: [error(cannotEmulate(platform, own))] };
  const { architecture, runs, handler, outcome, problems } = diagnosis;
  const obstacle2 = state?.obstacles.get(architecture.name);
  const explained = obstacle2 ? [(runs === "no" ? error : warning)(obstacle2), ...problems.map((each) => ({ ...each, fix: obstacle2.fix }))] : problems;
  return {
    platform,
    runs,
    handler: handler?.name,
    flags: handler?.flags,
    qemuVersion: outcome.qemuVersion,
    ran: outcome.result === "ran",
    problems: distinct(explained).map(
      (each) => each.platform ? { ...each, platform: formatPlatform(platform) } : each
    )
  };
}
function cannotEmulate(platform, own) {
  const fix = own.os === "linux" ? "Cross-compile: start the stage with `FROM --platform=$BUILDPLATFORM`, and only copy files into the last one." : "Switch Docker to Linux containers.";
  return {
    code: "platform-not-emulated",
    message: `No emulator runs ${formatPlatform(platform)} programs on a ${formatPlatform(own)} daemon.`,
    fix,
    platform: formatPlatform(platform)
  };
}
function platformHealth({ platform, runs, handler, flags, qemuVersion, ran }) {
  return { platform: formatPlatform(platform), runs, handler, flags, qemuVersion, ran };
}

// src/core/steps/host/checklist.ts
import { access as access3, statfs } from "node:fs/promises";
var LOW_DISK_BYTES = 2e9;
var BINFMT_SUPPORT_DATABASE = "/var/lib/binfmts";
async function runChecklist(runtime, host, result) {
  const { daemon, docker } = host;
  const answers = [
    answer(daemon.engine === "podman" ? "Podman" : "Docker", describeDaemon(host), checkDocker(daemon)),
    docker.engine === "docker" ? answer("buildx", daemon.buildxVersion ?? "not found", checkBuildx(daemon)) : void 0,
    kernel(host, result),
    binfmt(result),
    await binfmtSupport(runtime, host, result),
    daemon.engine === "docker" ? imageStore(daemon) : void 0,
    await disk(host)
  ];
  return answers.filter((each) => each !== void 0);
}
function answer(name, detail, findings = []) {
  return { name, status: findings.some(isError) ? "error" : findings.length > 0 ? "warning" : "ok", detail, findings };
}
function unknown(name, detail) {
  return { name, status: "unknown", detail, findings: [] };
}
function describeDaemon({ daemon, local }) {
  const place2 = local ? void 0 : `at ${daemon.address}`;
  const facts = [
    daemon.version,
    formatPlatform(daemon.platform),
    daemon.rootless && "rootless",
    habitat(daemon),
    place2
  ];
  return facts.filter(Boolean).join(", ");
}
function habitat({ system, hostname: hostname2, kernel: kernel2 }) {
  if (/Docker Desktop|Rancher Desktop|OrbStack/.test(system)) return system;
  if (hostname2.startsWith("colima")) return "colima";
  return /microsoft.*WSL2/i.test(kernel2) ? "WSL2" : void 0;
}
function kernel(host, { platforms }) {
  const problem = checkKernel(host);
  const raised = platforms.flatMap(({ problems }) => problems).find(({ code }) => code === problem?.code);
  return answer("Kernel", host.daemon.kernel, problem ? [raised ?? warning(problem)] : []);
}
function binfmt({ binfmt: instance, platforms }) {
  if (!instance) return unknown("binfmt_misc", "not needed for these platforms");
  if (instance.state === "enabled")
    return answer("binfmt_misc", `enabled, ${countOf(instance.entries.length, "handler")}`);
  const states = { unmounted: "not mounted where the daemon runs" };
  const line = unknown("binfmt_misc", states[instance.state] ?? instance.state);
  return platforms.some(({ runs }) => runs === "no") ? { ...line, status: "error" } : line;
}
async function binfmtSupport(runtime, { local }, { platforms }) {
  const handlers = local ? platforms.flatMap(({ handler }) => handler ?? []) : [];
  const records2 = await Promise.allSettled(handlers.map((name) => access3(`${BINFMT_SUPPORT_DATABASE}/${name}`)));
  if (records2.every(({ status }) => status === "rejected")) return void 0;
  const env = { PATH: `${runtime.env.PATH}:/usr/sbin:/sbin` };
  const version = /\d+\.\d[\d.]*/.exec(
    (await runProcess(runtime, "update-binfmts", ["--version"], { env })).stdout
  )?.[0];
  if (!version) return unknown("binfmt-support", "manages the handlers, but did not give its version");
  if (!isOlder(version, FLOORS.binfmtSupport)) return answer("binfmt-support", version);
  return answer("binfmt-support", version, [
    warning({
      code: "binfmt-support-too-old",
      message: `binfmt-support ${version} manages the handlers, and before ${FLOORS.binfmtSupport} it registers them without the F flag at every boot.`,
      fix: "Run `sudo apt-get install --only-upgrade binfmt-support`, or `multiarch-build doctor --fix` after each boot."
    })
  ]);
}
function imageStore({ imageStore: store }) {
  return answer("Image store", `${store}: --load keeps ${store === "classic" ? "one platform" : "all platforms"}`);
}
async function disk({ daemon, docker, local }) {
  const stats = local ? await statfs(daemon.dataDirectory).catch(() => void 0) : void 0;
  if (!stats) return unknown("Disk", "cannot be seen from here");
  const free = stats.bavail * stats.bsize;
  const detail = `${formatSize(free)} free in ${daemon.dataDirectory}`;
  if (free >= LOW_DISK_BYTES) return answer("Disk", detail);
  return answer("Disk", detail, [
    warning({
      code: "disk-low",
      message: `There is only ${detail}, and every platform needs its own copy of the base images.`,
      fix: `See what takes the room with \`${docker.engine} system df\`; \`multiarch-build clean\` frees our build cache.`
    })
  ]);
}

// src/core/steps/host/host.ts
async function prepareHosts(runtime, clients, settings, builder, plans) {
  const planned = plans.flatMap(({ platforms: platforms2 }) => platforms2);
  const codeRunOn = (node) => uniquePlatforms(planned.flatMap(({ platform, runs }) => nodeFor(builder, platform) === node ? runs : []));
  const certain = planned.flatMap(({ build: build2, runs }) => build2 ? runs : []);
  const options = { ...settings.host, dryRun: settings.dryRun };
  const installer = installerForPods(settings);
  const installsInPods = installer && !settings.call && builder.nodes.some((node) => unlisted(node, codeRunOn(node)).length > 0);
  const hosts = await allFinished(
    builder.nodes.map(
      (node) => prepareNode(
        runtime,
        builder,
        node,
        { ...options, platforms: settings.call || installsInPods ? [] : codeRunOn(node) },
        certain
      )
    )
  );
  const platforms = uniquePlatforms(planned.map(({ platform }) => platform));
  const binfmt2 = options.binfmt === "never" ? "never" : "auto";
  const smoke = settings.checks.smoke && !settings.call ? [await prepareForSmokeTest(runtime, clients, { ...options, binfmt: binfmt2, platforms })] : [];
  const problems = smoke.flatMap((host) => host.platforms.flatMap((each) => each.problems));
  enforce(runtime, distinct([...hosts.flatMap(({ findings }) => findings), ...problems]), ExitCode.refused);
  return {
    changed: [...hosts, ...smoke].some(({ changed }) => changed),
    commands: [...hosts, ...smoke].flatMap(({ commands }) => commands),
    podInstaller: installsInPods ? installer : void 0,
    emulated: hosts.flatMap(({ emulated }) => emulated),
    platforms: platforms.map((platform) => {
      const node = nodeFor(builder, platform);
      const { native, qemuVersions } = hosts[builder.nodes.indexOf(node)];
      return { platform, native: [node.platform, ...native], qemuVersions };
    })
  };
}
function prepareForSmokeTest(runtime, { docker, daemon }, request) {
  if (!daemon) throw new Error("A smoke test needs a daemon.");
  const platforms = request.platforms.filter(({ os }) => os === daemon.platform.os);
  return prepareHost(runtime, { docker, daemon }, { ...request, platforms });
}
async function prepareNode(runtime, builder, node, request, certain) {
  if (!node.machine) {
    const findings = unlisted(node, request.platforms).map((platform) => unchecked(node, platform));
    return {
      changed: false,
      commands: [],
      emulated: [],
      qemuVersions: {},
      native: compatiblePlatforms(node.platform),
      findings
    };
  }
  const result = await prepareHost(runtime, node.machine, request);
  const where = (runs) => result.platforms.filter((each) => each.runs === runs);
  const problems = await allFinished(
    where("no").map(async (blocked) => {
      const findings = await fallBackOnBuilderQemu(builder, node, blocked);
      return includesPlatform(certain, blocked.platform) ? findings : findings.map(warning);
    })
  );
  const onNode = (finding) => builder.nodes.length > 1 && node.endpoint ? { ...finding, message: `On ${node.endpoint}: ${finding.message}` } : finding;
  return {
    ...result,
    native: where("native").map(({ platform }) => platform),
    emulated: where("emulated").map(({ platform }) => platform),
    qemuVersions: Object.fromEntries(result.platforms.map((each) => [each.platform.architecture, each.qemuVersion])),
    findings: [...result.findings, ...problems.flat()].map(onNode)
  };
}

// src/core/formats/binary/binary.ts
var SYSTEM_NAMES = { darwin: "macOS", windows: "Windows" };
var WITHOUT_ELF = /^(darwin|ios|windows|wasi|js|plan9|aix|zos)/;
function fitOf2(binary, { os, architecture, variant }) {
  const { system, architectures, armVersion = 0 } = binary;
  const isOwnSystem = system === (os === "ios" ? "darwin" : os) || system === "linux" && !WITHOUT_ELF.test(os);
  if (!isOwnSystem) return "foreign";
  if (architectures.includes(architecture)) {
    return architecture === "arm" && armVersion > Number(variant?.slice(1)) ? "foreign" : "native";
  }
  const companions = [findArchitecture(architecture)?.companion, architecture === "amd64" && "x32"];
  return architectures.some((name) => companions.includes(name)) ? "companion" : "foreign";
}
function describeBinary({ format, system, architectures, kind, armVersion }) {
  const machine = armVersion ? `arm/v${armVersion}` : architectures.join(" and ");
  const noun = { program: "program", library: "library", object: "object file", firmware: "firmware image" }[kind];
  const words2 = [
    system !== "linux" && (SYSTEM_NAMES[system] ?? system),
    machine,
    noun,
    format !== "ELF" && `(${format})`
  ];
  const text = words2.filter(Boolean).join(" ");
  return `${/^([aeio]|s390|x32)/i.test(text) ? "an" : "a"} ${text}`;
}

// src/core/steps/verify/layers/history.ts
function layerSteps({ history }, layers) {
  const steps = (history ?? []).filter((step) => !step.empty_layer);
  return steps.length === layers ? steps.map((step) => tidy2(step.created_by ?? "") || void 0) : [];
}
function tidy2(createdBy) {
  return createdBy.replace(/ # buildkit$/, "").replace(/^\/bin\/sh -c #\(nop\)/, "").replace(/^(?:RUN )?(?:\|\d+ .*? )?\/bin\/sh -c /s, "RUN ").replace(/^(?:RUN )?\|\d+ (?:\w+=\S* )*/, "RUN ").replace(/\s+/g, " ").trim();
}

// src/core/steps/verify/rules/bundled.ts
import { posix as posix28 } from "node:path";

// src/core/formats/binary/jar.ts
import { constants as constants3, inflateRawSync } from "node:zlib";

// src/core/formats/binary/arm.ts
var ATTRIBUTES = Buffer.from("aeabi\0");
var GO_SETTING = Buffer.from("\nbuild	GOARM=");
var OVERLAP = 256;
var TAG_CPU_ARCH = 6;
var MICROCONTROLLERS = [11, 12, 13, 16, 17, 21];
var ArmVersionFinder = class {
  #loadedEnd = 0;
  #tail = Buffer.alloc(0);
  #cpuArch;
  #goarm;
  /** A signature inside a loaded segment belongs to an embedded file. */
  loadsUpTo(end) {
    this.#loadedEnd = Math.max(this.#loadedEnd, end);
  }
  feed(piece, position) {
    if (this.#cpuArch !== void 0) return;
    const window = Buffer.concat([this.#tail, piece]);
    const unloaded = Math.max(0, this.#loadedEnd - (position - this.#tail.length));
    for (let at = window.indexOf(ATTRIBUTES, unloaded); at >= 0; at = window.indexOf(ATTRIBUTES, at + 1)) {
      if (window[at - 5] === 65) this.#cpuArch ??= readCpuArch(window.subarray(at + ATTRIBUTES.length + 4));
    }
    const setting = this.#goarm ? -1 : window.indexOf(GO_SETTING);
    const digit = setting < 0 ? 0 : window[setting + GO_SETTING.length] - 48;
    if (digit >= 5 && digit <= 7) this.#goarm = digit;
    this.#tail = window.subarray(-OVERLAP);
  }
  /** v8 counts as v7: sound v7 programs get that mark from optional instructions, which they test for at run time. */
  get version() {
    if (this.#cpuArch === void 0) return this.#goarm;
    if (MICROCONTROLLERS.includes(this.#cpuArch)) return "microcontroller";
    return Math.max(this.#goarm ?? 5, this.#cpuArch >= 10 ? 7 : this.#cpuArch >= 6 ? 6 : 5);
  }
};
function readCpuArch(attributes) {
  let at = 0;
  while ([4, 5, 67].includes(attributes[at])) {
    at = attributes.indexOf(0, at) + 1;
    if (at === 0) return void 0;
  }
  return attributes[at] === TAG_CPU_ARCH ? attributes[at + 1] : void 0;
}

// src/core/formats/binary/elf-layout.ts
var PT_LOAD = 1;
var PT_DYNAMIC = 2;
var PT_INTERP2 = 3;
var PF_X = 1;
var ElfLayout = class {
  is64;
  isLittle;
  constructor(head) {
    this.is64 = head[4] === 2;
    this.isLittle = head[5] === 1;
  }
  number(bytes, offset, length) {
    return this.isLittle ? bytes.readUIntLE(offset, length) : bytes.readUIntBE(offset, length);
  }
  word(bytes, offset32, offset64) {
    if (!this.is64) return this.number(bytes, offset32, 4);
    return Number(this.isLittle ? bytes.readBigUInt64LE(offset64) : bytes.readBigUInt64BE(offset64));
  }
  segmentTable(header) {
    const count = this.number(header, this.is64 ? 56 : 44, 2);
    return { start: this.word(header, 28, 32), length: count * (this.is64 ? 56 : 32) };
  }
  segments(table) {
    return rows(table, this.is64 ? 56 : 32).map((row) => ({
      type: this.number(row, 0, 4),
      start: this.word(row, 4, 8),
      address: this.word(row, 8, 16),
      length: this.word(row, 16, 32),
      isCode: (this.number(row, this.is64 ? 4 : 24, 4) & PF_X) !== 0
    }));
  }
  /** None unless their table lies within `head`, where Go's linker puts it. Other linkers put it last. */
  sections(head) {
    if (head.length < 64) return [];
    const [start, size] = [this.word(head, 32, 40), this.is64 ? 64 : 40];
    const end = start + this.number(head, this.is64 ? 60 : 48, 2) * size;
    return rows(head.subarray(start, end <= head.length ? end : 0), size).map((row) => ({
      type: this.number(row, 4, 4),
      start: this.word(row, 16, 24),
      length: this.word(row, 20, 32)
    }));
  }
  dynamicEntries(table) {
    const entries2 = rows(table, this.is64 ? 16 : 8).map((row) => ({
      tag: this.word(row, 0, 0),
      value: this.word(row, 4, 8)
    }));
    const end = entries2.findIndex(({ tag }) => tag === 0);
    return end < 0 ? entries2 : entries2.slice(0, end);
  }
};
function rows(table, size) {
  return Array.from({ length: Math.floor(table.length / size) }, (_, index) => table.subarray(index * size));
}

// src/core/formats/binary/excerpt.ts
var NOTHING = Buffer.alloc(0);
var Excerpt = class {
  start;
  length;
  #pieces = [];
  #filled = 0;
  constructor(start, length) {
    this.start = start;
    this.length = length;
  }
  /** Tells whether it is complete. */
  feed(piece, position) {
    const from = this.start + this.#filled - position;
    if (from >= 0 && from < piece.length && this.#filled < this.length) {
      const part = piece.subarray(from, from + this.length - this.#filled);
      this.#pieces.push(part);
      this.#filled += part.length;
    }
    return this.#filled === this.length;
  }
  /** As much as it has of a range of the file. */
  read(start = this.start, length = this.length) {
    let skip = start - this.start;
    if (skip < 0) return NOTHING;
    const parts = [];
    for (const piece of this.#pieces) {
      if (length === 0) break;
      const part = skip < piece.length ? piece.subarray(skip, skip + length) : NOTHING;
      if (part.length > 0) parts.push(part);
      length -= part.length;
      skip = Math.max(0, skip - piece.length);
    }
    return parts.length === 1 ? parts[0] : Buffer.concat(parts);
  }
};

// src/core/formats/binary/linkage.ts
var MOST_OF_A_SEGMENT = 16 * 2 ** 20;
var MOST_OF_A_FILE = 32 * 2 ** 20;
var LARGEST_DYNAMIC = 2 ** 14;
var MOST_SEGMENTS = 16;
var MOST_VERSIONS = 512;
var LONGEST_NAME = 512;
var LONGEST_SEARCH_PATH = 2 ** 14;
var DT = { needed: 1, strtab: 5, soname: 14, rpath: 15, runpath: 29, verdef: 1879048188, verneed: 1879048190 };
var TABLE_SECTIONS = [3, 1879048189, 1879048190];
var VER_FLG_WEAK = 2;
var GLIBC_LOADER = /^ld(-linux[\w-]*|64)?\.so\.\d$/;
var Unreadable2 = class extends Error {
};
var LinkageReader = class {
  #layout;
  #loaded;
  #dynamic;
  #kept;
  constructor(layout, head, segments, dynamic) {
    this.#layout = layout;
    this.#loaded = segments.filter(({ type }) => type === PT_LOAD).slice(0, MOST_SEGMENTS);
    this.#dynamic = new Excerpt(dynamic.start, Math.min(dynamic.length, LARGEST_DYNAMIC));
    const sections = layout.sections(head).filter(({ type }) => TABLE_SECTIONS.includes(type));
    const data = this.#loaded.slice(1).filter(({ isCode }) => !isCode);
    this.#kept = withinBudget([...sections, ...this.#loaded.slice(0, 1), ...data.reverse()]);
  }
  feed(piece, position) {
    this.#dynamic.feed(piece, position);
    for (const excerpt of this.#kept) excerpt.feed(piece, position);
  }
  /** Nothing if the tables are damaged, or lie where nothing was kept. */
  finish() {
    const table = this.#dynamic.read();
    if (table.length === 0 || table.length < this.#dynamic.length) return void 0;
    try {
      return this.#interpret(this.#layout.dynamicEntries(table));
    } catch (thrown) {
      if (thrown instanceof Unreadable2) return void 0;
      throw thrown;
    }
  }
  #interpret(entries2) {
    const valuesOf = (wanted) => entries2.filter(({ tag }) => tag === wanted).map(({ value }) => value);
    const [strings = NaN] = valuesOf(DT.strtab);
    const nameAt = (offset) => this.#text(strings + offset, LONGEST_NAME);
    const pathOf = (tag) => {
      const offset = valuesOf(tag).at(-1);
      return offset === void 0 ? void 0 : this.#text(strings + offset, LONGEST_SEARCH_PATH);
    };
    const soname = pathOf(DT.soname);
    return {
      needed: valuesOf(DT.needed).map(nameAt),
      soname,
      rpath: pathOf(DT.rpath),
      runpath: pathOf(DT.runpath),
      versionsNeeded: this.#versionsNeeded(valuesOf(DT.verneed)[0], nameAt),
      versionsDefined: this.#chain(valuesOf(DT.verdef)[0], 16).map(
        (at) => nameAt(this.#number(at + this.#number(at + 12)))
      ),
      defaultDirectories: GLIBC_LOADER.test(soname ?? "") ? this.#defaultDirectories() : void 0
    };
  }
  #versionsNeeded(first, nameAt) {
    let total = 0;
    return this.#chain(first, 12).map((library) => {
      const versions = this.#chain(library + this.#number(library + 8), 12);
      if ((total += versions.length) > MOST_VERSIONS) throw new Unreadable2();
      const required = versions.filter((at) => !(this.#number(at + 4, 2) & VER_FLG_WEAK));
      return [nameAt(this.#number(library + 4)), ...required.map((at) => nameAt(this.#number(at + 8)))];
    });
  }
  /** The addresses of records that each give the distance to the next. */
  #chain(first, nextField) {
    const addresses = [];
    for (let at = first, step = 1; at !== void 0 && step > 0; at += step) {
      if (addresses.push(at) > MOST_VERSIONS) throw new Unreadable2();
      step = this.#number(at + nextField);
    }
    return addresses;
  }
  /** They stand side by side among its constants, each with a slash at the end. */
  #defaultDirectories() {
    const constants4 = this.#kept.flatMap(
      (excerpt) => excerpt.read(excerpt.start, 2 ** 20).toString("latin1").split("\0")
    );
    const directories = constants4.filter((text) => text.length < 256 && /^\/(.*\/)?lib.*\/$/.test(text));
    return directories.length > 0 ? [...new Set(directories)].slice(0, 16).map((path) => path.slice(0, -1)) : void 0;
  }
  #text(address, longest) {
    const bytes = this.#read(address, longest);
    const end = bytes.indexOf(0);
    if (end < 0) throw new Unreadable2();
    return bytes.toString("utf8", 0, end);
  }
  #number(address, length = 4) {
    const bytes = this.#read(address, length);
    if (bytes.length < length) throw new Unreadable2();
    return this.#layout.number(bytes, 0, length);
  }
  #read(address, length) {
    const segment = this.#loaded.find((each) => address >= each.address && address < each.address + each.length);
    if (!segment) throw new Unreadable2();
    const start = segment.start + address - segment.address;
    const excerpt = this.#kept.find((each) => start >= each.start && start < each.start + each.length);
    if (!excerpt) throw new Unreadable2();
    return excerpt.read(start, length);
  }
};
function withinBudget(spans) {
  let budget = MOST_OF_A_FILE;
  return spans.map(({ start, length }) => {
    const excerpt = new Excerpt(start, Math.min(length, MOST_OF_A_SEGMENT, budget));
    budget -= excerpt.length;
    return excerpt;
  });
}

// src/core/formats/binary/elf.ts
var LONGEST_HEADER = 64;
var LARGEST_TABLE = 2 ** 16;
var LONGEST_PATH = 4096;
var PAGE = 4096;
var MOST_BEFORE_TABLE = 16 * 2 ** 20;
var ET_EXEC = 2;
var ET_DYN = 3;
var SYSTEMS = { 2: "netbsd", 6: "solaris", 9: "freebsd", 12: "openbsd" };
var RARE_MACHINES = {
  2: "sparc",
  4: "m68k",
  15: "hppa",
  18: "sparc",
  22: "s390",
  40: "armeb",
  42: "sh4",
  50: "ia64",
  62: "x32",
  183: "aarch64_be",
  243: "riscv32",
  36902: "alpha"
};
var ElfReader = class {
  #head;
  #binary;
  #layout;
  #arm;
  /** Until the segments are known: their table, and what precedes it. */
  #pending;
  #loader;
  #linkage;
  #loadedEnd = 0;
  #size = 0;
  static accepts(head) {
    const isElf = head.length >= 52 && head.readUInt32BE() === 2135247942;
    return isElf && [1, 2].includes(head[4]) && [1, 2].includes(head[5]);
  }
  constructor(head, name) {
    const layout = this.#layout = new ElfLayout(head);
    const header = Buffer.concat([head], LONGEST_HEADER);
    const [bits, endian] = [layout.is64 ? 64 : 32, layout.isLittle ? "little" : "big"];
    const identity = { bits, endian, machine: layout.number(header, 18, 2) };
    const known = architectureOfElf(identity)?.name ?? RARE_MACHINES[identity.machine];
    this.#head = head;
    this.#binary = {
      format: "ELF",
      system: SYSTEMS[head[7]] ?? "linux",
      architectures: [known ?? `ELF machine ${identity.machine}`],
      kind: known ? kindOf(layout.number(header, 16, 2), name) : "firmware"
    };
    if (known === "arm") this.#arm = new ArmVersionFinder();
    const { start, length } = layout.segmentTable(header);
    const table = new Excerpt(start, Math.min(length, LARGEST_TABLE));
    this.#pending = { table, before: new Excerpt(0, MOST_BEFORE_TABLE) };
  }
  /** Takes the whole file, the head included. */
  feed(piece, position) {
    this.#size = position + piece.length;
    if (this.#pending?.table.feed(piece, position)) {
      this.#plan(this.#layout.segments(this.#pending.table.read()));
      this.#keep(this.#pending.before.read(), 0);
      this.#pending = void 0;
    }
    this.#pending?.before.feed(piece, position);
    this.#keep(piece, position);
    this.#arm?.feed(piece, position);
  }
  finish() {
    const version = this.#arm?.version;
    if (version === "microcontroller") return { ...this.#binary, kind: "firmware" };
    return {
      ...this.#binary,
      armVersion: version,
      loader: this.#loader?.read().toString().replace(/\0.*/s, "") || void 0,
      linkage: this.#linkage?.finish(),
      // The kernel fills the last page with zeros, which some tools that shrink programs rely on.
      isTruncated: this.#loadedEnd > this.#size + PAGE || void 0
    };
  }
  #keep(piece, position) {
    this.#loader?.feed(piece, position);
    this.#linkage?.feed(piece, position);
  }
  #plan(segments) {
    for (const segment of segments) {
      const { type, start, length } = segment;
      if (type === PT_INTERP2 && length <= LONGEST_PATH) this.#loader ??= new Excerpt(start, length);
      if (type === PT_DYNAMIC) this.#linkage ??= new LinkageReader(this.#layout, this.#head, segments, segment);
      if (type === PT_LOAD && length > 0) this.#loadedEnd = Math.max(this.#loadedEnd, start + length);
    }
    this.#arm?.loadsUpTo(this.#loadedEnd);
  }
};
function kindOf(type, name) {
  if (type !== ET_EXEC && type !== ET_DYN) return "object";
  return type === ET_DYN && /\.(so(\.[\w.-]*)?|node|debug)$/.test(name) ? "library" : "program";
}

// src/core/formats/binary/zip.ts
var LOCAL_HEADER = Buffer.from("PK");
var DESCRIPTOR = Buffer.from("PK\x07\b");
var AFTER_ENTRIES = [1347092738, 1347093766];
var HEADER_LENGTH = 30;
var BRIDGE = 512;
var SIZE_FOLLOWS = 8;
var ZIP64 = 4294967295;
var NOTHING2 = Buffer.alloc(0);
var ZipReader = class {
  /** Its entries have all been read. */
  isComplete = false;
  #open;
  #rest = NOTHING2;
  /** Java's tools give an entry's size only after its content. */
  #entry;
  constructor(open2) {
    this.#open = open2;
  }
  feed(piece) {
    if (this.isComplete) return;
    const joined = Math.min(BRIDGE, piece.length);
    this.#read(Buffer.concat([this.#rest, piece.subarray(0, joined)]));
    const start = joined - this.#rest.length;
    this.#read(start >= 0 ? piece.subarray(start) : Buffer.concat([this.#rest, piece.subarray(joined)]));
  }
  #read(bytes) {
    let at = 0;
    while (!this.isComplete) {
      const entry = this.#entry;
      at = entry ? this.#readContent(bytes, at) : this.#readHeader(bytes, at);
      if (this.#entry === entry) break;
    }
    this.#rest = bytes.subarray(at);
  }
  /** Passes over what precedes the header: a launch script, or the last entry's descriptor. */
  #readHeader(bytes, from) {
    let at = from;
    for (; at + 4 <= bytes.length; at++) {
      if (bytes[at] !== LOCAL_HEADER[0]) continue;
      const signature = bytes.readUInt32BE(at);
      this.isComplete = AFTER_ENTRIES.includes(signature);
      if (this.isComplete || signature === LOCAL_HEADER.readUInt32BE()) break;
    }
    if (this.isComplete || at + HEADER_LENGTH > bytes.length) return at;
    const extra = at + HEADER_LENGTH + bytes.readUInt16LE(at + 26);
    const end = extra + bytes.readUInt16LE(at + 28);
    if (end > bytes.length) return at;
    const stated = bytes[at + 6] & SIZE_FOLLOWS ? void 0 : bytes.readUInt32LE(at + 18);
    const size = stated === ZIP64 ? largeSize(bytes.subarray(extra, end)) : stated;
    const sink = this.#open(bytes.toString("utf8", at + HEADER_LENGTH, extra), bytes.readUInt16LE(at + 8) !== 0);
    this.#entry = { sink, size, read: 0 };
    return end;
  }
  #readContent(bytes, from) {
    const entry = this.#entry;
    const end = entry.size === void 0 ? findDescriptor(bytes, from, entry.read) : from + entry.size - entry.read;
    const isEnded = end !== void 0 && end <= bytes.length;
    const upTo = isEnded ? end : Math.max(from, bytes.length - (entry.size === void 0 ? 11 : 0));
    if (upTo > from) entry.sink?.feed(bytes.subarray(from, upTo));
    entry.read += upTo - from;
    if (isEnded) {
      entry.sink?.end();
      this.#entry = void 0;
    }
    return upTo;
  }
};
function findDescriptor(bytes, from, read2) {
  let at = bytes.indexOf(DESCRIPTOR, from);
  for (; at >= 0 && at + 12 <= bytes.length; at = bytes.indexOf(DESCRIPTOR, at + 1)) {
    if (bytes.readUInt32LE(at + 8) === (read2 + at - from) % 2 ** 32) return at;
  }
  return void 0;
}
function largeSize(extra) {
  for (let at = 0; at + 20 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === 1) return extra.readUIntLE(at + 12, 6);
  }
  return void 0;
}

// src/core/formats/binary/jar.ts
var JAR_NAME = /\.[jwe]ar$/;
var LIBRARY_NAME = /\.so(\.[\d.]+)?$/;
var DEEPEST_NESTING = 3;
var LARGEST_COMPRESSED_JAR = 32 * 2 ** 20;
var MOST_INFLATION = 16;
var MOST_LIBRARIES = 1e3;
var LONGEST_NAME2 = 1024;
var LIBRARY_HEAD = 1024;
var JAR_FLAWS = {
  damaged: "is damaged, or is no zip archive",
  deep: `nests archives more than ${DEEPEST_NESTING} deep`,
  large: `holds a compressed archive of over ${LARGEST_COMPRESSED_JAR / 2 ** 20} MiB`,
  inflated: `holds archives that inflate to over ${MOST_INFLATION} times its size`,
  crowded: `holds over ${MOST_LIBRARIES} native libraries`
};
var JarReader = class {
  #jar = { libraries: [] };
  #outermost = this.#archive("", 0);
  #inflationBudget;
  constructor(size) {
    this.#inflationBudget = 2 ** 20 + size * MOST_INFLATION;
  }
  feed(piece) {
    this.#outermost.feed(piece);
  }
  /** Nothing for a sound archive without native code, as nearly all are. */
  finish() {
    this.#outermost.end();
    return this.#jar.libraries.length > 0 || this.#jar.flaw ? this.#jar : void 0;
  }
  #archive(prefix, depth) {
    const zip = new ZipReader((name, isCompressed) => {
      if (LIBRARY_NAME.test(name)) return this.#library((prefix + name).slice(-LONGEST_NAME2), isCompressed);
      if (!JAR_NAME.test(name)) return void 0;
      if (depth === DEEPEST_NESTING) return this.#note("deep");
      const inner = this.#archive(`${prefix}${name}!/`, depth + 1);
      return isCompressed ? this.#inflating(inner) : inner;
    });
    return { feed: (piece) => zip.feed(piece), end: () => zip.isComplete || depth > 0 || this.#note("damaged") };
  }
  #library(name, isCompressed) {
    return collect(LIBRARY_HEAD, (start) => {
      const head = isCompressed ? this.#inflate(start) : start;
      if (!head || !ElfReader.accepts(head)) return;
      if (this.#jar.libraries.length === MOST_LIBRARIES) return this.#note("crowded");
      this.#jar.libraries.push({ name, binary: new ElfReader(head, name).finish() });
    });
  }
  /** zlib has no synchronous stream, so a compressed archive is held whole. */
  #inflating(inner) {
    return collect(LARGEST_COMPRESSED_JAR + 1, (deflated) => {
      if (deflated.length > LARGEST_COMPRESSED_JAR) return this.#note("large");
      if (this.#inflationBudget <= 0) return this.#note("inflated");
      const most = Math.min(LARGEST_COMPRESSED_JAR, this.#inflationBudget);
      const bytes = this.#inflate(deflated, most);
      this.#inflationBudget -= bytes?.length ?? most;
      if (bytes) inner.feed(bytes);
    });
  }
  #inflate(deflated, maxOutputLength = LARGEST_COMPRESSED_JAR) {
    const chunkSize = 4096 + Math.ceil(deflated.length * 1.25);
    try {
      return inflateRawSync(deflated, { finishFlush: constants3.Z_SYNC_FLUSH, maxOutputLength, chunkSize });
    } catch (thrown) {
      if (errorCode(thrown) !== "ERR_BUFFER_TOO_LARGE") return this.#note("damaged");
      return this.#note(maxOutputLength < LARGEST_COMPRESSED_JAR ? "inflated" : "large");
    }
  }
  #note(flaw) {
    this.#jar.flaw ??= flaw;
  }
};
function collect(most, onEnd) {
  const pieces = [];
  let length = 0;
  return {
    feed(piece) {
      if (length < most) pieces.push(piece);
      length += piece.length;
    },
    end: () => onEnd(Buffer.concat(pieces.splice(0), Math.min(length, most)))
  };
}

// src/core/steps/verify/rules/findings.ts
var MOST_LISTED = 5;
var EXAMPLES = 3;
var ROLES = {
  started: { code: "foreign-entrypoint", consequence: "" },
  "on-path": { code: "foreign-program", consequence: "It is on PATH." },
  module: { code: "foreign-module", consequence: "It is a native module, with no counterpart for this platform." },
  package: {
    code: "foreign-module",
    consequence: "Its package is for one platform, and has no counterpart for this one."
  },
  delivered: { code: "foreign-output", consequence: "It is part of what the build hands out for this platform." },
  moved: { code: "foreign-accelerated", consequence: "It came from a stage that was moved to the build platform." },
  other: { code: "foreign-file", consequence: "Nothing was seen to run it." }
};
function describeOffences(offences, subject) {
  const groups = /* @__PURE__ */ new Map();
  for (const offence of offences) {
    const key = [offence.role, offence.defect.kind, offence.node.layer].join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(offence);
  }
  return [...groups.values()].flatMap((group) => {
    if (group.length <= (group[0].role === "other" ? 1 : MOST_LISTED))
      return group.map((offence) => describeOffence(offence, subject));
    const first = describeOffence(group[0], subject);
    const examples = group.slice(1, 1 + EXAMPLES).map(({ path }) => path);
    const others = `The same goes for ${countOf(group.length - 1, "more file")} from that layer, such as ${examples.join(", ")}.`;
    return { ...first, message: `${first.message} ${others}` };
  });
}
function describeOffence(offence, { platform, stepOf }) {
  const { path, named = path, binary, role, starter, node } = offence;
  const file = named === path ? path : `${named} (a link to ${path})`;
  const what = starter ? `${starter} runs ${file}, ${describeBinary(binary)}` : `${file} is ${describeBinary(binary)}`;
  const { code, fault } = describeDefect(offence, platform);
  const step = stepOf(node);
  return (role === "other" ? warning : error)({
    code,
    message: `${what}${fault} ${ROLES[role].consequence}`.trim(),
    fix: `${remedy(offence, step)} If it is there on purpose, ${allowing(path)}`,
    platform,
    path,
    step
  });
}
function describeDefect(offence, platform) {
  const { defect, role } = offence;
  switch (defect.kind) {
    case "foreign":
      return { code: ROLES[role].code, fault: `, which ${platform} cannot run.` };
    case "loader-missing":
      return { code: "loader-missing", fault: ` whose loader, ${defect.loader}, is not in the image.` };
    case "libc":
      return {
        code: "foreign-module",
        fault: ` for ${defect.has === "musl" ? "glibc" : "musl"}, and the image's interpreter uses ${defect.has}.`
      };
    case "version":
      return { code: "library-missing", fault: ` that ${describeLoadFailure(offence, defect.failure)}.` };
    case "loader-foreign":
      return { code: "foreign-loader", fault: ` whose loader, ${defect.loader}, is ${defect.is}.` };
  }
}
function remedy({ defect, role, binary }, step = "") {
  if (defect.kind === "loader-missing") {
    const library = defect.loader.includes("musl") ? "musl, such as Alpine" : "glibc, such as Debian";
    return `Link it statically (CGO_ENABLED=0 for Go), or use a base image with ${library}.`;
  }
  if (defect.kind === "loader-foreign") return "Take the C library from an image of the target's platform.";
  if (defect.kind === "libc") return `Install packages in a stage with ${defect.has}, like the last one.`;
  if (defect.kind === "version") return libraryRemedy(defect.failure);
  if (role === "module" || role === "package") {
    return "Install packages in a stage that runs on the target platform, and keep the host's out with .dockerignore.";
  }
  if (binary.armVersion)
    return "Build it for the target: pass TARGETARCH and TARGETVARIANT (GOARM for Go) to the compiler.";
  const declare = "declare `ARG TARGETARCH` in the stage, with no default";
  if (/^(RUN|ADD)\b.*\bhttps?:/.test(step)) return `Download the target's own file: ${declare}, and put it in the URL.`;
  const base = "check that the last stage is not on `--platform=$BUILDPLATFORM` or on a base of another architecture";
  if (!/^(COPY|RUN)\b/.test(step)) return `It seems to come from the base image: ${base}.`;
  return `Build it for the target (${declare}) instead of copying the build machine's, and ${base}.`;
}
function allowing(glob) {
  return `add \`${formatCommand(["--allow-foreign", glob])}\`.`;
}
function describeLoadFailure(file, { library, neededBy, version, found }) {
  const through = neededBy.node === file.node ? "" : `, through ${neededBy.path}`;
  if (version) return `needs ${version}${through}, and the image's ${found.path} is too old to have it`;
  return `needs ${library}${through}, and the loader finds none for this platform`;
}
function libraryRemedy({ library, version }) {
  return version ? "Build it on the release of the distribution that the last stage has, or move that stage to a newer one." : `Install the package that has ${library} in the last stage.`;
}

// src/core/steps/verify/rules/names.ts
var MACHINES = [
  ...ARCHITECTURES.flatMap(({ name, qemu, aliases }) => [name, qemu, ...Object.keys(aliases)]),
  ...[
    "aarch_64",
    "ppcle_64",
    "s390_64",
    "ia32",
    "x32",
    "arm64e",
    "armv8",
    "armv7a",
    "armeabi",
    "powerpc",
    "powerpc64",
    "powerpc64le",
    "riscv64gc",
    "universal2?"
  ]
];
var SYSTEMS2 = [
  "linux(?:musl|glibc|static|32|64)?",
  "darwin",
  "mac(?:osx?)?",
  "osx",
  "win(?:dows|32|64)?",
  "(?:free|open|net)bsd",
  "android",
  "sunos",
  "solaris",
  "aix",
  "openharmony"
];
var ABIS = [
  "(?:gnu|musl)?eabi(?:hf)?",
  "gnu",
  "glibc",
  "musl",
  "alpine",
  "msvc",
  "unknown",
  "pc",
  "apple",
  "v[5-8]a?"
];
var anyOf = (words2) => new RegExp(`(?<![a-z\\d])(?:${words2.toSorted((a, b) => b.length - a.length).join("|")})(?![a-z\\d])`, "gi");
var MACHINE = anyOf(MACHINES);
var TARGET = anyOf([...MACHINES, ...SYSTEMS2]);
var TARGET_OR_ABI = anyOf([...MACHINES, ...SYSTEMS2, ...ABIS]);
function namesTarget(path) {
  return path.search(TARGET) >= 0 || /\.(exe|dll|dylib|pyd)$/i.test(path);
}
function namesMachine(path) {
  return path.search(MACHINE) >= 0;
}
function namesArchitecture(path, architecture) {
  return (path.match(MACHINE) ?? []).some((word) => findArchitecture(word.toLowerCase())?.name === architecture);
}
function withoutTarget(path) {
  return path.replace(/\/(?:lib)?([^/]+)\.(?:dll|dylib|so|pyd)$|\.exe$/i, "/$1").replace(TARGET_OR_ABI, "").replace(/[^a-z\d]+/gi, " ").trim();
}
function commandKey(name) {
  return `command ${withoutTarget(name)}`;
}
function packageOf(path) {
  return /^.*\/(?:node_modules\/(?:@[^/]+\/)?|(?:site|dist)-packages\/)[^/]+(?=\/)/.exec(path)?.[0];
}
function isNativeModule(path) {
  if (/\.(node|pyd|(abi3|(cpython|pypy\d*)-[\w-]+)\.so)$/.test(path)) return true;
  const untagged = /\/(?:(?:site|dist)-packages|lib-dynload)\/(?:.*\/)?(?!lib)(\w+)\.so$/.exec(path)?.[1];
  return untagged !== void 0 && !namesTarget(untagged);
}
var DOTNET_RUNTIMES = /^(.*)\/runtimes\/[a-z][\w.-]*\/(native|lib)\//;

// src/core/steps/verify/rules/reasons.ts
import { posix as posix27 } from "node:path";
var TEST_DATA = /\/(_*tests?_*|test[-_]?(data|suite|files|cases)|(test[-_]|__)?fixtures?_*|specs?)\//i;
var FIRMWARE = /\/(firmwares?|fw|boot|u-boot|grub|syslinux|ipxe|opensbi|seabios|share\/qemu)\/|\.(fw|efi|rom|axf|elf)$/i;
var TRIPLET = "[a-z][\\w.]*-(\\w+-)?(linux|w64|none|apple|windows)(-[\\w.]+)?";
var TOOLCHAIN = new RegExp(
  `^/(usr(/local)?|opt(/[^/]+)*)/${TRIPLET}/(s?bin|lib\\w*|usr)/|/(sysroots?|gcc(-cross)?|rustlib|lib/clang|ndk|wine)/|\\.syso$`
);
var TRIPLET_DIRECTORY = new RegExp(`/${TRIPLET}/`);
function surroundingsOf(platform, working, commands) {
  let keys;
  const moduleKey = (path) => {
    const owner = isNativeModule(path) && path.endsWith(".node") && packageOf(path);
    return owner ? [`/${withoutTarget(owner)}`] : [];
  };
  const keysOf3 = (path) => [withoutTarget(path), ...moduleKey(path)];
  return {
    platform,
    hasCompiler: commands.some((name) => /(^|-)(gcc|cc|clang|zig|rustc|go|ld)(-\d+)?$/.test(name)),
    hasCounterpart: (path) => namesTarget(path) && keysOf3(path).some((key) => (keys ??= new Set(working.flatMap(keysOf3))).has(key))
  };
}
function isChosenAtRunTime(path, { platform, hasCounterpart }) {
  const emulator = `qemu-${findArchitecture(platform.architecture)?.qemu}`;
  return posix27.basename(path).replace(/-static$/, "") === emulator || hasCounterpart(path);
}
function isTestData(path) {
  return TEST_DATA.test(path.slice(packageOf(path)?.length ?? 0));
}
function hasGoodReason(path, binary, surroundings) {
  const owner = packageOf(path);
  const withinPackage = path.slice(owner?.length ?? 0);
  if (isTestData(path) || isChosenAtRunTime(path, surroundings)) return true;
  if (isNativeModule(path)) return isOptionalModule(path);
  if (binary.kind === "firmware" || FIRMWARE.test(withinPackage) || TOOLCHAIN.test(path)) return true;
  if (binary.kind !== "program" && surroundings.hasCompiler && TRIPLET_DIRECTORY.test(path)) return true;
  const isPortable2 = owner ? !namesTarget(posix27.basename(owner)) : /\/lib\/python[\d.]+\//.test(path);
  return isPortable2 && binary.format !== "ELF" && namesTarget(withinPackage);
}
function isOptionalModule(path) {
  return path.endsWith("/fsevents.node");
}
function modulesForOtherSystems(binaries) {
  const modules = binaries.filter(
    ({ path, node }) => node.binary?.format !== "ELF" && isNativeModule(path) && namesTarget(path)
  );
  const folderOf = ({ path }) => withoutTarget(posix27.dirname(path));
  const formats = /* @__PURE__ */ new Map();
  for (const file of modules)
    formats.set(folderOf(file), new Set(formats.get(folderOf(file))).add(file.node.binary?.format));
  return new Set(modules.filter((file) => formats.get(folderOf(file)).size > 1).map(({ node }) => node));
}

// src/core/steps/verify/rules/bundled.ts
var EXAMPLES2 = 3;
function judgeBundled(image, subject) {
  const isOpen = ({ path }) => !image.isAllowed(path) && !isTestData(path);
  const jars = image.jars.filter(isOpen);
  const bundled = [
    ...jars.flatMap(
      (file) => file.node.jar.libraries.map(({ name, binary }) => ({ file, name: `${file.path}!/${name}`, binary }))
    ),
    ...image.binaries.filter((file) => DOTNET_RUNTIMES.test(file.path) && isOpen(file)).map((file) => ({ file, name: file.path, binary: file.node.binary }))
  ];
  const fits = ({ binary }) => fitOf2(binary, image.platform) === "native";
  const working = /* @__PURE__ */ new Set([...bundled.filter(fits).flatMap(keysOf2)]);
  for (const { path, node } of bundled.length > 0 ? image.binaries : []) {
    if (!DOTNET_RUNTIMES.test(path) && fitOf2(node.binary, image.platform) === "native") working.add(libraryKey(path));
  }
  const isLacking = (each) => each.binary.system === image.platform.os && each.binary.kind !== "firmware" && !keysOf2(each).some((key) => working.has(key)) && !image.isAllowed(each.name);
  const lacking = new Map(
    bundled.filter(isLacking).reverse().map((each) => [libraryKey(each.name), each])
  );
  return {
    verdicts: [...describeLacking([...lacking.values()].reverse(), subject), ...describeFlawed(jars, subject)],
    working: [...new Set(bundled.filter(fits).map(({ name }) => libraryKey(name)))]
  };
}
function keysOf2({ name }) {
  return name.includes("!/") ? [libraryKey(name), name.slice(0, name.lastIndexOf("!/"))] : [libraryKey(name)];
}
function libraryKey(name) {
  return `library ${withoutTarget(`/${posix28.basename(name)}`)}`;
}
function describeLacking(lacking, { platform, stepOf }) {
  const [first, ...rest] = lacking;
  if (!first) return [];
  const examples = rest.slice(0, EXAMPLES2).map(({ name }) => name);
  const others = rest.length > 0 ? ` The same goes for ${countOf(rest.length, "more file")}, such as ${examples.join(", ")}.` : "";
  const finding = warning({
    code: "foreign-library",
    message: `${first.name} is ${describeBinary(first.binary)}, with no counterpart for ${platform}.${others}`,
    fix: `Use a version or a classifier of that dependency that supports ${platform}. If nothing loads it, ${allowing(first.file.path)}`,
    platform,
    path: first.file.path,
    step: stepOf(first.file.node)
  });
  return [{ subjects: lacking.map(({ name }) => libraryKey(name)), finding }];
}
function describeFlawed(jars, { platform, stepOf }) {
  const [first, ...rest] = jars.filter(({ node }) => node.jar.flaw);
  if (!first) return [];
  const others = rest.length > 0 ? ` Nor could ${countOf(rest.length, "more archive")}, such as ${rest[0].path}.` : "";
  const finding = warning({
    code: "archive-unread",
    message: `${first.path} ${JAR_FLAWS[first.node.jar.flaw]}, so it could not be searched whole for native libraries.${others}`,
    fix: `Check it with \`jar tf\`. If it is sound, ${allowing(first.path)}`,
    platform,
    path: first.path,
    step: stepOf(first.node)
  });
  return [{ subjects: [], finding }];
}

// src/core/steps/verify/rules/inventory.ts
import { posix as posix44 } from "node:path";

// src/core/steps/verify/libraries/libraries.ts
import { posix as posix32 } from "node:path";

// src/core/steps/verify/libraries/loader.ts
import { posix as posix31 } from "node:path";

// src/core/steps/verify/libraries/search.ts
import { posix as posix30 } from "node:path";

// src/core/steps/verify/layers/tree.ts
import { posix as posix29 } from "node:path";
import { isDeepStrictEqual } from "node:util";

// src/core/steps/verify/layers/directory.ts
var Directory = class {
  type = "directory";
  access;
  /** These take precedence over a joined name. */
  #entries;
  /** The plain files of the last layer that added any, the node that they share, and those of the layers below. */
  #plain;
  get(name) {
    return this.getNotable(name) ?? this.#all().get(name);
  }
  /** Like `get`, but may overlook a plain file. */
  getNotable(name) {
    return this.#entries?.get(name);
  }
  forEachNotable(visit) {
    this.#entries?.forEach(visit);
  }
  names() {
    return [...this.#all().keys()];
  }
  set(name, node) {
    (this.#entries ??= /* @__PURE__ */ new Map()).set(name, node);
  }
  addPlain(joined, node) {
    if (this.#entries) for (const name of joined.split("/")) this.#entries.delete(name);
    if (this.#plain?.node === node) this.#plain.joined += `/${joined}`;
    else this.#plain = { joined, node, below: this.#plain };
  }
  delete(name) {
    this.#all().delete(name);
  }
  clear() {
    this.#entries = void 0;
    this.#plain = void 0;
  }
  #all() {
    const entries2 = this.#entries ??= /* @__PURE__ */ new Map();
    for (; this.#plain; this.#plain = this.#plain.below) {
      for (const name of this.#plain.joined.split("/")) if (!entries2.has(name)) entries2.set(name, this.#plain.node);
    }
    return entries2;
  }
};

// src/core/steps/verify/layers/tree.ts
var MOST_LINKS2 = 40;
var MOST_MATCHES = 64;
var FileTree = class {
  #root = new Directory();
  apply(scan, layer) {
    for (const path of scan.emptied) this.#literalDirectory(path)?.clear();
    for (const path of scan.removed) this.#literalDirectory(posix29.dirname(path))?.delete(posix29.basename(path));
    const plain = { type: "file", executable: false, layer };
    for (const page of scan.pages) {
      for (const [path, entries2] of JSON.parse(page.toString())) {
        const directory = this.#directoryToWrite(path);
        for (const entry of entries2) {
          if (typeof entry === "string") directory.addPlain(entry, plain);
          else directory.set(entry[0], this.#nodeFor(directory, ...entry, layer));
        }
      }
    }
  }
  /** Follows every link, within the image. */
  find(path) {
    const found = this.#resolve(path);
    if (found?.node === "loop") return "loop";
    return found?.node.type === "file" ? { path: found.path, node: found.node } : void 0;
  }
  documentAt(path) {
    const file = this.find(path);
    return typeof file === "object" ? file.node.document : void 0;
  }
  names(directory) {
    return this.#directoryAt(directory)?.names() ?? [];
  }
  /** The paths that fit a pattern, in which `*` and whatever is unknown stand for any part of a name. */
  glob(pattern) {
    let paths = [""];
    for (const part of pattern.split("/").filter(Boolean)) {
      const namesIn2 = (path) => part.includes("*") || part.includes(UNKNOWN) ? this.names(path).filter((name) => fitsPattern(name, part)) : [part];
      paths = paths.flatMap((path) => namesIn2(path).map((name) => `${path}/${name}`)).slice(0, MOST_MATCHES);
    }
    return paths;
  }
  /** The real path of a directory. */
  findDirectory(path) {
    const found = this.#resolve(path);
    return found?.node !== "loop" && found?.node.type === "directory" ? found.path : void 0;
  }
  accessOf(directory) {
    return this.#directoryAt(directory)?.access;
  }
  /** Machine code, and the archives and documents that were read. */
  examined() {
    const files = [];
    this.#forEachNotable((node, directory, name) => {
      if (node.type === "file" && (node.binary ?? node.document ?? node.jar))
        files.push({ path: `${directory}/${name}`, node });
    });
    return files.sort((a, b) => a.path < b.path ? -1 : 1);
  }
  /** The paths of the symbolic links. */
  links() {
    const paths = [];
    this.#forEachNotable((node, directory, name) => node.type === "symlink" && paths.push(`${directory}/${name}`));
    return paths;
  }
  #forEachNotable(visit) {
    const pending = [["", this.#root]];
    for (let next; next = pending.pop(); ) {
      const [path, directory] = next;
      directory.forEachNotable((node, name) => {
        if (node.type === "directory") pending.push([`${path}/${name}`, node]);
        else visit(node, path, name);
      });
    }
  }
  #nodeFor(directory, name, item, layer) {
    const isSuspect = item.type === "file" && item.kind !== void 0 && item.kind !== "text" && item.kind !== "data";
    const existing = isSuspect ? directory.get(name) : directory.getNotable(name);
    switch (item.type) {
      case "directory":
        return Object.assign(existing?.type === "directory" ? existing : new Directory(), {
          access: item.access
        });
      case "file": {
        const mayBeSame = existing?.type === "file" && isDeepStrictEqual(existing.binary, item.binary);
        return Object.assign(item, mayBeSame && (item.binary || isSuspect) ? { layer, earlier: existing } : { layer });
      }
      case "symlink":
        return { type: "symlink", target: item.target };
      case "hardlink": {
        const target = this.#directoryAt(posix29.dirname(item.target))?.get(posix29.basename(item.target));
        if (target && target.type !== "directory") return target;
        throw invalidImage(`A layer has a hard link to ${item.target}, which is not a file in the image.`);
      }
    }
  }
  /** Makes what is missing. Few paths hold a link, and following none is several times quicker. */
  #directoryToWrite(path) {
    let directory = this.#root;
    for (const name of path ? path.split("/") : []) {
      let node = directory.getNotable(name);
      if (node?.type === "symlink") {
        const found = this.#directoryAt(path, { create: true });
        if (found) return found;
        throw invalidImage(`A layer writes into /${path}, which is a loop of links.`);
      }
      if (node?.type !== "directory") directory.set(name, node = new Directory());
      directory = node;
    }
    return directory;
  }
  /** A layer that replaces a link with a directory must not empty what the link pointed at. */
  #literalDirectory(path) {
    let node = this.#root;
    for (const name of path.split("/").filter(Boolean)) node = node?.type === "directory" ? node.get(name) : void 0;
    return node?.type === "directory" ? node : void 0;
  }
  #directoryAt(path, options) {
    const node = this.#resolve(path, options)?.node;
    return node !== "loop" && node?.type === "directory" ? node : void 0;
  }
  #resolve(path, { create = false } = {}) {
    const pending = path.split("/").reverse();
    const trail = [];
    let links = 0;
    for (let name; (name = pending.pop()) !== void 0; ) {
      const parent = trail.at(-1)?.node ?? this.#root;
      if (parent.type !== "directory") return void 0;
      if (name === "..") trail.pop();
      if (name === "" || name === "." || name === "..") continue;
      let node = parent.get(name);
      if (create && (!node || node.type === "file")) parent.set(name, node = new Directory());
      if (!node) return void 0;
      if (node.type !== "symlink") {
        trail.push({ name, node });
        continue;
      }
      if (++links > MOST_LINKS2) return { path, node: "loop" };
      if (node.target.startsWith("/")) trail.length = 0;
      pending.push(...node.target.split("/").reverse());
    }
    return { path: `/${trail.map(({ name }) => name).join("/")}`, node: trail.at(-1)?.node ?? this.#root };
  }
};
function absolute(directory, path) {
  return path.startsWith("/") ? path : `${directory}/${path}`;
}

// src/core/steps/verify/libraries/search.ts
var IN_MUSL = /^lib(c|pthread|rt|m|dl|util|xnet)\./;
var MUSL_DEFAULT = "/lib:/usr/local/lib:/usr/lib";
function glibcSearch(tree, loader) {
  const cache = /* @__PURE__ */ new Map();
  for (const [name, path] of tree.documentAt("/etc/ld.so.cache")?.loaderCache ?? []) {
    cache.set(name, [...cache.get(name) ?? [], path]);
  }
  const defaults = loader.file.node.binary.linkage?.defaultDirectories ?? [
    posix30.dirname(loader.file.path),
    ...["/lib64", "/usr/lib64", "/lib", "/usr/lib"]
  ];
  const lib = defaults[0].replace(/^.*\/(?=lib)/, "");
  const find = cached((path) => tree.find(path));
  const subdirectories = cached((path) => tree.names(`${path}/glibc-hwcaps`).map((name) => `glibc-hwcaps/${name}`));
  const expand3 = (text, object) => withOrigin(text, object).replace(/\$LIB\b|\$\{LIB\}/g, lib);
  const split = (list, object) => list ? expand3(list, object).split(":") : [];
  return (name, parent, { libraryPath, directory: current }) => {
    const chain = ancestry(parent);
    const runpath = linkageOf(parent)?.runpath;
    const inherits = runpath === void 0 ? chain.filter((each) => linkageOf(each)?.runpath === void 0) : [];
    const within2 = (directory) => ["", ...subdirectories(directory)].map((inner) => `${directory || "."}/${inner && `${inner}/`}${name}`);
    const candidates = [
      ...inherits.flatMap((each) => split(linkageOf(each)?.rpath, each)).flatMap(within2),
      ...libraryPath.map((entry) => expand3(entry, chain.at(-1))).flatMap(within2),
      ...split(runpath, parent).flatMap(within2),
      ...cache.get(name) ?? [],
      ...defaults.flatMap(within2)
    ];
    for (const path of name.includes("/") ? [expand3(name, parent)] : candidates) {
      const named = absolute(current, path);
      const file = find(named);
      if (typeof file === "object" && suits(file, loader)) return { file, named, parent };
    }
    return void 0;
  };
}
function muslSearch(tree, loader) {
  const prefix = posix30.dirname(posix30.dirname(loader.named));
  const machine = /ld-musl-([^/]+)\.so/.exec(`${loader.named} ${loader.file.path}`)?.[1];
  const listed = tree.documentAt(`${prefix}/etc/ld-musl-${machine}.path`)?.text ?? MUSL_DEFAULT;
  const split = (list = "") => list.split(/[:\n]/).filter(Boolean);
  const find = cached((path) => tree.find(path));
  return (name, parent, { libraryPath, directory: current }) => {
    if (IN_MUSL.test(name)) return loader;
    const own = (each) => split(withOrigin(linkageOf(each)?.runpath ?? linkageOf(each)?.rpath ?? "", each));
    const directories = [...libraryPath.filter(Boolean), ...ancestry(parent).flatMap(own), ...split(listed)];
    for (const path of name.includes("/") ? [name] : directories.map((directory) => `${directory}/${name}`)) {
      const named = absolute(current, path);
      const file = find(named);
      if (typeof file === "object") return suits(file, loader) ? { file, named, parent } : void 0;
    }
    return void 0;
  };
}
function suits({ node: { binary } }, loader) {
  const isWhole = binary?.format === "ELF" && !binary.isTruncated;
  return isWhole && binary.architectures[0] === loader.file.node.binary.architectures[0];
}
function ancestry(object) {
  const chain = [object];
  for (let each = object.parent; each; each = each.parent) chain.push(each);
  return chain;
}
function withOrigin(text, { named }) {
  return text.replace(/\$ORIGIN\b|\$\{ORIGIN\}/g, () => posix30.dirname(named));
}
function linkageOf({ file }) {
  return file.node.binary?.linkage;
}
function cached(compute) {
  const known = /* @__PURE__ */ new Map();
  return (key) => known.has(key) ? known.get(key) : known.set(key, compute(key)).get(key);
}

// src/core/steps/verify/libraries/loader.ts
var MOST_LOADED = 2e3;
var Loader = class _Loader {
  libc;
  #self;
  #search;
  constructor(tree, libc, self) {
    this.libc = libc;
    this.#self = self;
    this.#search = (libc === "musl" ? muslSearch : glibcSearch)(tree, self);
  }
  /** Nothing for one whose rules are not known here, such as uClibc's or gcompat's. */
  static at(tree, path) {
    const file = tree.find(path);
    if (typeof file !== "object" || !file.node.binary) return void 0;
    const self = { file, named: path };
    if (/\/(ld-musl-[^/]+|libc\.so)$/.test(file.path) || path.includes("/ld-musl-"))
      return new _Loader(tree, "musl", self);
    const isGlibc = file.node.binary.linkage?.versionsDefined.includes("GLIBC_PRIVATE");
    return isGlibc ? new _Loader(tree, "glibc", self) : void 0;
  }
  start(file, environment) {
    const program = { file, named: file.path };
    const names = [posix31.basename(this.#self.named), this.#self.named, linkageOf(this.#self)?.soname ?? ""];
    const loaded = new Map(names.map((name) => [name, this.#self]));
    const process2 = { loader: this, program, environment, loaded, failures: [] };
    const preloaded = environment.preload.flatMap((name) => this.#add(process2, name, program) ?? []);
    this.#loadNeeded(process2, [program, ...preloaded]);
    return process2;
  }
  /** As `dlopen` would. The host is left as it was. */
  open(host, file) {
    const process2 = { ...host, loaded: new Map(host.loaded), failures: [] };
    this.#loadNeeded(process2, [{ file, named: file.path, parent: host.program }]);
    return process2;
  }
  /** Breadth first, which decides whose search path finds a library that several need. */
  #loadNeeded(process2, queue) {
    for (const object of queue) {
      for (const library of linkageOf(object)?.needed ?? []) {
        if (process2.loaded.has(library) || queue.length > MOST_LOADED) continue;
        const added = this.#add(process2, library, object);
        if (!added) process2.failures.push({ library, neededBy: object.file });
        else if (!queue.some(({ file }) => file.node === added.file.node)) queue.push(added);
      }
    }
    if (this.libc === "glibc") process2.failures.push(...queue.flatMap((object) => missingVersions(process2, object)));
  }
  #add({ loaded, environment }, name, parent) {
    const found = this.#search(name, parent, environment);
    if (!found) return void 0;
    const soname = this.libc === "glibc" ? linkageOf(found)?.soname : void 0;
    if (soname && !loaded.has(soname)) loaded.set(soname, found);
    loaded.set(name, found);
    return found;
  }
};
function missingVersions({ loaded }, object) {
  return (linkageOf(object)?.versionsNeeded ?? []).flatMap(([library, ...versions]) => {
    const found = loaded.get(library);
    const defined = (found && linkageOf(found)?.versionsDefined) ?? [];
    const missing = defined.length > 0 ? versions.filter((version2) => !defined.includes(version2)) : [];
    const version = missing.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(-1);
    return version ? [{ library, neededBy: object.file, version, found: found.file }] : [];
  });
}

// src/core/steps/verify/libraries/libraries.ts
var NODE = /\/(node(js)?|electron|bun|deno)$/;
var PYTHON = /\/(platform-)?(python|pypy)[\d.]*[mt]?$/;
var MUSL = /^(libc\.musl-.*|ld-musl-.*|libc\.so)$/;
var MOST_HOSTS = 8;
var Libraries = class {
  #tree;
  #native;
  #loaders = /* @__PURE__ */ new Map();
  #hosts = /* @__PURE__ */ new Map();
  #modules = /* @__PURE__ */ new Map();
  #byName;
  /** All that the config or any start script gives the loader, for files whose own start was not seen. */
  environment;
  constructor(tree, binaries, platform, environments) {
    this.#tree = tree;
    this.#native = binaries.filter(({ node }) => fitOf2(node.binary, platform) !== "foreign");
    const all = (list) => [...new Set(environments.flatMap((each) => each[list]))];
    this.environment = { ...environments[0], libraryPath: all("libraryPath"), preload: all("preload") };
  }
  /** Nothing for a program that is static, or whose loader is absent or of an unknown kind. */
  start(program, environment = this.environment) {
    const { loader: path, architectures } = program.node.binary ?? {};
    if (!path?.startsWith("/")) return void 0;
    const file = this.#tree.find(path);
    if (typeof file !== "object" || file.node.binary?.architectures[0] !== architectures[0]) return void 0;
    if (!this.#loaders.has(path)) this.#loaders.set(path, Loader.at(this.#tree, path));
    return this.#loaders.get(path)?.start(program, environment);
  }
  /** The C libraries of the image's Node programs. */
  get nodeLibcs() {
    return this.#hostsOf(NODE).map(({ loader }) => loader.libc);
  }
  open(module) {
    if (this.#modules.has(module.node)) return this.#modules.get(module.node);
    const hosts = this.#hostsOf(module.path.endsWith(".node") ? NODE : PYTHON);
    const loads = hosts.map((host) => ({
      failures: host.loader.open(host, module).failures.filter((failure) => !this.#mayBePreloaded(failure)),
      otherLibc: libcOf(module) && libcOf(module) !== host.loader.libc ? host.loader.libc : void 0
    }));
    const cost = ({ failures, otherLibc }) => failures.length + (otherLibc ? 0.5 : 0);
    const best = loads.sort((a, b) => cost(a) - cost(b))[0] ?? { failures: [] };
    this.#modules.set(module.node, best);
    return best;
  }
  /** The files that would mend a failure, wherever in the image they are. */
  elsewhere({ library, version }) {
    this.#byName ??= this.#indexByName();
    const files = this.#byName.get(posix32.basename(library)) ?? [];
    return files.filter(({ node }) => !version || node.binary.linkage?.versionsDefined.includes(version));
  }
  #indexByName() {
    const native = new Set(this.#native.map(({ node }) => node));
    const linked = this.#tree.links().flatMap((path) => {
      const target = path.includes(".so") ? this.#tree.find(path) : void 0;
      return typeof target === "object" && native.has(target.node) ? [{ path, node: target.node }] : [];
    });
    const byName = /* @__PURE__ */ new Map();
    for (const file of [...this.#native, ...linked]) {
      for (const name of /* @__PURE__ */ new Set([posix32.basename(file.path), file.node.binary.linkage?.soname])) {
        if (name && !byName.get(name)?.push(file)) byName.set(name, [file]);
      }
    }
    return byName;
  }
  /** Packages load each other's libraries before they need them, as torchvision does with torch's. */
  #mayBePreloaded(failure) {
    const isInPackage = ({ path }) => /\/(node_modules|(site|dist)-packages)\//.test(path);
    return this.elsewhere(failure).some((file) => failure.version !== void 0 || isInPackage(file));
  }
  #hostsOf(name) {
    if (!this.#hosts.has(name)) {
      const programs3 = this.#native.filter(({ path }) => name.test(path)).slice(0, MOST_HOSTS);
      this.#hosts.set(
        name,
        programs3.flatMap((program) => this.start(program) ?? [])
      );
    }
    return this.#hosts.get(name);
  }
};
function isCLibrary(name) {
  return MUSL.test(name) || GLIBC_LOADER.test(name);
}
function libcOf({ node }) {
  const needed = node.binary?.linkage?.needed ?? [];
  return needed.includes("libc.so.6") ? "glibc" : needed.some((name) => MUSL.test(name)) ? "musl" : void 0;
}

// src/core/steps/verify/start/trace.ts
import { posix as posix42 } from "node:path";

// src/core/steps/verify/start/access.ts
import { posix as posix33 } from "node:path";
var READ = 4;
var EXECUTE = 1;
function findUser(tree, spec) {
  const rowsOf2 = (path) => (tree.documentAt(path)?.text ?? "").split("\n").map((row) => row.trim().split(":"));
  const idOf = (rows2, name2) => Number(rows2.find(([each]) => each === name2)?.[2] ?? name2);
  const [name = "", group] = spec.split(":");
  if (!name) return void 0;
  const [users, groups] = [rowsOf2("/etc/passwd"), rowsOf2("/etc/group")];
  const uid = idOf(users, name);
  if (Number.isNaN(uid)) return "unknown";
  if (uid === 0) return void 0;
  const [login, , , primary = "0"] = users.find((row) => row[0] === name) ?? users.find((row) => row[2] === name) ?? [];
  const memberships = groups.filter((row) => login && row[3]?.split(",").includes(login)).map((row) => Number(row[2]));
  return { uid, groups: group ? [idOf(groups, group)] : [Number(primary), ...memberships] };
}
function denial(tree, { path, node }, user, use) {
  if (!user) return void 0;
  const refuse = (access4, what) => `user ${user.uid} may not ${use}: ${what} has mode ${access4.mode.toString(8)} and owner ${access4.uid}:${access4.gid}`;
  if (node.access && !permits(node.access, user, use === "read" ? READ : EXECUTE)) return refuse(node.access, "it");
  for (let directory = posix33.dirname(path); directory !== "/"; directory = posix33.dirname(directory)) {
    const access4 = tree.accessOf(directory);
    if (access4 && !permits(access4, user, EXECUTE)) return refuse(access4, directory);
  }
  return void 0;
}
function permits({ mode, uid, gid }, user, bit) {
  const shift2 = user.uid === uid ? 6 : user.groups.includes(gid) ? 3 : 0;
  return (mode >> shift2 & bit) !== 0;
}

// src/core/steps/verify/start/look-up.ts
import { posix as posix34 } from "node:path";

// src/core/steps/verify/start/process-state.ts
var STAKES = ["guess", "tolerated", "if-reached", "vital"];
function weakest(...conditions) {
  return conditions.includes("machine") ? "machine" : conditions.find(Boolean);
}
function lowest(...stakes) {
  return STAKES.find((stake) => stakes.includes(stake));
}
function withVariables({ variables }, pairs) {
  const changed = new Map(variables);
  for (const pair of pairs) changed.set(pair.split("=", 1)[0], { values: [pair.slice(pair.indexOf("=") + 1)] });
  return changed;
}
function obscure(variables) {
  for (const name of ["PATH", "LD_LIBRARY_PATH"]) {
    variables.set(name, { values: [.../* @__PURE__ */ new Set([...variables.get(name)?.values ?? [], UNKNOWN])] });
  }
  return variables;
}
function entriesOf({ variables }, name, separator = ":") {
  return [...new Set(variables.get(name)?.values.flatMap((value) => value ? value.split(separator) : []))];
}

// src/core/steps/verify/start/look-up.ts
var DEFAULT_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";
function lookUp(tree, name, context, fallback) {
  const isPath = name.includes("/");
  const directories = isPath ? [context.directory, fallback] : searchPath(context);
  const paths = directories.map((directory) => absolute(directory, name));
  const found = paths.map((path) => ({ named: posix34.normalize(path), file: tree.find(path) })).filter(({ file }) => file);
  const usable = found.find(({ file }) => isPath || file === "loop" || file.node.executable);
  const hasOnePath = isPath || context.variables.get("PATH")?.values.length === 1;
  return {
    ...usable ?? found[0] ?? { named: isPath ? posix34.normalize(paths[0]) : name },
    candidates: paths.map((path) => posix34.normalize(path)),
    isSure: hasOnePath && !paths.some((path) => path.includes(UNKNOWN))
  };
}
function searchPath(context) {
  return entriesOf(context, "PATH").map(
    (entry) => entry.startsWith(UNKNOWN) ? entry : posix34.resolve(context.directory, entry)
  );
}
function environmentOf(context) {
  const known = (entry) => [.../* @__PURE__ */ new Set([entry, entry.replaceAll(UNKNOWN, "") || entry])];
  return {
    libraryPath: entriesOf(context, "LD_LIBRARY_PATH", /[:;]/).flatMap(known),
    preload: entriesOf(context, "LD_PRELOAD", /[: ]/).filter(Boolean),
    directory: context.directory
  };
}

// src/core/steps/verify/start/tracer.ts
import { posix as posix41 } from "node:path";
import { isDeepStrictEqual as isDeepStrictEqual2 } from "node:util";

// src/core/formats/binary/file-kind.ts
var FILE_KINDS = {
  empty: "an empty file",
  "error-page": "a web page or an error message from a server",
  pointer: "a Git LFS pointer",
  archive: "an archive or a compressed file",
  wasm: "a WebAssembly module",
  marked: "a script with a byte order mark before its `#!`",
  text: "text with no `#!` line",
  data: "neither a program nor a script"
};
var ARCHIVE2 = /^(1f8b|504b0304|fd377a585a00|28b52ffd|425a683\d|377abcaf|213c617263683e|edabeedb)/;
var MARKUP = /^\s*<(!doctype|html|head|body|h1|a href|\?xml|error)/i;
var JSON_ERROR = /^\s*\{\s*"(message|errors?|code|status|detail)"\s*:/i;
var STATUS = /^\s*(error:? )?([345]\d\d\b|((page|file) )?not found|forbidden|unauthorized|access denied|bad (request|gateway)|moved permanently|too many requests|no such key)[^\n]*\s*$/i;
function kindOfFile(head) {
  if (head.length === 0) return "empty";
  const [magic, text] = [head.toString("hex", 0, 8), head.toString("latin1", 0, 512)];
  if (ARCHIVE2.test(magic) || text.startsWith("ustar", 257)) return "archive";
  if (text.startsWith("\0asm")) return "wasm";
  if (head.includes(0)) return "data";
  if (magic.startsWith("efbbbf2321")) return "marked";
  if (text.startsWith("version https://git-lfs.")) return "pointer";
  return MARKUP.test(text) || JSON_ERROR.test(text) || STATUS.test(text) ? "error-page" : "text";
}

// src/core/formats/binary/mach-o.ts
var CPUS = { 7: "386", 12: "arm", 18: "ppc", 16777223: "amd64", 16777228: "arm64" };
var KINDS2 = { 1: "object", 2: "program" };
var MOST_SLICES = 20;
function readMachO(head, name) {
  const describe4 = (cpus2, kind) => {
    const architectures = cpus2.map((cpu) => CPUS[cpu] ?? `CPU ${cpu}`);
    return { format: "Mach-O", system: "darwin", architectures, kind };
  };
  if (head.length < 28) return void 0;
  if ([4277009102, 4277009103].includes(head.readUInt32LE())) {
    return describe4([head.readUInt32LE(4)], KINDS2[head.readUInt32LE(12)] ?? "library");
  }
  const slices = head.readUInt32BE(4);
  if (head.readUInt32BE() !== 3405691582 || slices < 1 || slices > MOST_SLICES || head.length < 8 + slices * 20) {
    return void 0;
  }
  const cpus = Array.from({ length: slices }, (_, index) => head.readUInt32BE(8 + index * 20));
  return describe4(cpus, /\.(dylib|so|node|jnilib|bundle|a)$/.test(name) ? "library" : "program");
}

// src/core/formats/binary/pe.ts
var MACHINES2 = { 332: "386", 452: "arm", 34404: "amd64", 43620: "arm64" };
var IS_DLL = 8192;
var EFI_SUBSYSTEMS = [10, 11, 12, 13];
var CLR_DIRECTORY = 14;
var LINUX_MARK = 31609;
function readPe(head) {
  if (head.length < 64 || head.toString("latin1", 0, 2) !== "MZ" || head.toString("latin1", 2, 6) === "qFpD")
    return void 0;
  const header = Buffer.concat([head.subarray(head.readUInt32LE(60))], 264);
  if (header.toString("latin1", 0, 4) !== "PE\0\0") return void 0;
  const machine = header.readUInt16LE(4);
  const optional = header.subarray(24);
  const directories = optional.subarray(optional.readUInt16LE() === 523 ? 108 : 92);
  const isManaged = directories.readUInt32LE() > CLR_DIRECTORY && directories.readUInt32LE(4 + CLR_DIRECTORY * 8) !== 0;
  if (isManaged) {
    const precompiled = MACHINES2[machine ^ LINUX_MARK];
    return precompiled ? { format: "PE", system: "linux", architectures: [precompiled], kind: "library" } : void 0;
  }
  const isFirmware = EFI_SUBSYSTEMS.includes(optional.readUInt16LE(68));
  const kind = isFirmware ? "firmware" : header.readUInt16LE(22) & IS_DLL ? "library" : "program";
  return { format: "PE", system: "windows", architectures: [MACHINES2[machine] ?? `machine ${machine}`], kind };
}

// src/core/formats/binary/loader-cache.ts
var OLD = { magic: "ld.so-1.7.0", header: 16, entry: 12 };
var NEW = { magic: "glibc-ld.so.cache1.1", header: 48, entry: 24 };
var LONGEST_PATH2 = 1024;
var MOST_LIBRARIES2 = 2e4;
function readLoaderCache(file) {
  const start = file.indexOf(NEW.magic);
  const isOld = start < 0 && file.toString("latin1", 0, OLD.magic.length) === OLD.magic;
  const { header, entry } = isOld ? OLD : NEW;
  const table = file.subarray(isOld ? 0 : start);
  if (start < 0 && !isOld || table.length < header) return [];
  const countAt = isOld ? 12 : 20;
  const isLittle = table.readUInt32LE(countAt) <= table.readUInt32BE(countAt);
  const number = (at) => isLittle ? table.readUInt32LE(at) : table.readUInt32BE(at);
  const count = number(countAt);
  const end = header + count * entry;
  if (end > table.length) return [];
  const text = (at) => {
    const from = number(at) + (isOld ? end : 0);
    const bytes = table.subarray(from, from + LONGEST_PATH2);
    return bytes.toString("utf8", 0, Math.max(0, bytes.indexOf(0)));
  };
  return Array.from({ length: Math.min(count, MOST_LIBRARIES2) }, (_, index) => {
    const at = header + index * entry;
    return [text(at + 4), text(at + 8)];
  });
}

// src/core/steps/verify/layers/documents.ts
var LARGEST_DOCUMENT = 4 * 2 ** 20;
var LONGEST_TEXT = 2 ** 20;
var CANDIDATE = /^(package\.json|WHEEL|RECORD|passwd|group|ld\.so\.cache|up)$|\.(conf|ini|path)$/;
var SUPERVISOR_SECTION = /^\[(supervisord|include|(fcgi-)?program:|eventlistener:)/m;
var MAYBE_CODE = /(^|\/)[^./]+$|\.(so(\.[\d.]+)?|pyd|dylib|dll|exe|bin|node)$/;
function documentReader(directory, name) {
  if (!CANDIDATE.test(name)) return void 0;
  if (name === "package.json") return (content) => readPackage2(content, directory.includes("node_modules/"));
  if (name.endsWith(".conf") || name.endsWith(".ini")) return readSupervisorConfig;
  if (directory.endsWith(".dist-info")) return name === "WHEEL" ? readWheel : readRecord;
  if (name === "up") return directory.includes("s6") ? readText2 : void 0;
  if (!/(^|\/)etc$/.test(directory)) return void 0;
  return name === "ld.so.cache" ? (content) => ({ loaderCache: readLoaderCache(content) }) : readText2;
}
function readText2(content) {
  return content.length <= LONGEST_TEXT ? { text: content.toString() } : void 0;
}
function readSupervisorConfig(content) {
  const document = readText2(content);
  return SUPERVISOR_SECTION.test(document?.text ?? "") ? document : void 0;
}
function readWheel(content) {
  const tags = [...content.toString("latin1", 0, 2 ** 14).matchAll(/^Tag: *[^-\n]+-[^-\n]+-(\S+)/gm)];
  return { wheelPlatforms: tags.flatMap(([, platforms]) => platforms.split(".")) };
}
function readRecord(content) {
  const paths = content.toString().match(/^[^,\n]{1,512}(?=,)/gm) ?? [];
  return { wheelFiles: paths.filter((path) => MAYBE_CODE.test(path) && !path.includes(".dist-info/")) };
}
function readPackage2(content, isDependency) {
  if (isDependency && !content.includes('"cpu"') && !content.includes('"os"')) return void 0;
  const { scripts, os, cpu, libc } = parseObject3(content.toString().trimStart());
  const commands = Object.entries(scripts ?? {}).filter((entry) => isText(entry[1]));
  const listOf = (field2) => field2 ? [field2].flat().filter(isText) : void 0;
  const npm = { os: listOf(os), cpu: listOf(cpu), libc: listOf(libc) };
  return { npm: isDependency ? npm : { scripts: Object.fromEntries(commands) } };
}
function parseObject3(text) {
  try {
    return { ...JSON.parse(text) };
  } catch {
    return {};
  }
}
function isText(value) {
  return typeof value === "string";
}

// src/core/steps/verify/layers/sniff.ts
var HEAD = 4096;
var LONGEST_SCRIPT = 128 * 1024;
var LONGEST_SHEBANG = 256;
var MAGICS = /* @__PURE__ */ new Set([8993, 32581, 19802, 52986, 53242, 51966]);
var SCRIPT_NAME = /\.(ba)?sh$|^(docker-)?(entrypoint|start|run|init|launch)[\w-]*$/;
var SHELL = /(^|[\s/])(a|ba|da|hu|k|mk|z)?sh(\s|$)/;
var EXECLINE = /(^|[\s/])execlineb(\s|$)/;
function isPlain({ directory, name, executable }, start) {
  if (executable || start.length < 2 || MAGICS.has(start.readUInt16BE())) return false;
  return !SCRIPT_NAME.test(name) && !JAR_NAME.test(name) && !documentReader(directory, name);
}
var Sniffer = class {
  #file;
  #pieces = [];
  #jar;
  #readDocument;
  #wanted = HEAD;
  #position = 0;
  #elf;
  #content = {};
  constructor(file) {
    this.#file = file;
    if (JAR_NAME.test(file.name)) this.#jar = new JarReader(file.size);
    if (file.size <= LARGEST_DOCUMENT) this.#readDocument = documentReader(file.directory, file.name);
  }
  feed(piece) {
    this.#elf?.feed(piece, this.#position);
    this.#jar?.feed(piece);
    this.#position += piece.length;
    if (this.#wanted === 0) return;
    this.#pieces.push(piece);
    while (this.#wanted > 0 && this.#position >= Math.min(this.#wanted, this.#file.size)) this.#examine();
  }
  finish() {
    return this.#elf ? { binary: this.#elf.finish() } : { ...this.#content, jar: this.#jar?.finish() };
  }
  #examine() {
    const seen = this.#pieces.length === 1 ? this.#pieces[0] : Buffer.concat(this.#pieces);
    const head = seen.subarray(0, HEAD);
    const wanted = this.#wanted;
    this.#wanted = 0;
    if (wanted === LONGEST_SCRIPT) {
      this.#content.script.text = seen.toString("utf8", 0, LONGEST_SCRIPT);
    } else if (wanted === LARGEST_DOCUMENT) {
      this.#content.document = this.#readDocument(seen);
    } else if (ElfReader.accepts(head)) {
      this.#elf = new ElfReader(head, this.#file.name);
      this.#elf.feed(seen, 0);
    } else {
      const { script } = this.#content = identify(head, this.#file, !this.#readDocument);
      if (script && (isForShell(script) || EXECLINE.test(script.shebang))) this.#wanted = LONGEST_SCRIPT;
      else if (this.#readDocument) this.#wanted = LARGEST_DOCUMENT;
    }
  }
};
function isForShell({ shebang }) {
  return shebang === void 0 || SHELL.test(shebang);
}
function identify(head, { name, executable }, mayBeScript) {
  const binary = readMachO(head, name) ?? readPe(head);
  if (binary) return { binary };
  if (head[0] === 35 && head[1] === 33) {
    return { script: { shebang: /^#![ \t]*([^\n]*)/.exec(head.toString("utf8", 0, LONGEST_SHEBANG))[1] } };
  }
  const isNamedLikeScript = mayBeScript && (executable && !name.includes(".") || SCRIPT_NAME.test(name));
  if (!executable && !isNamedLikeScript) return {};
  return { kind: kindOfFile(head), script: isNamedLikeScript && !head.includes(0) ? {} : void 0 };
}

// src/core/steps/verify/start/changes.ts
import { posix as posix35 } from "node:path";
var CHANGES_ANYTHING = /^(apt(-get)?|apk|(micro|t)?dnf|yum|zypper|dpkg|rpm|pip[\d.]*|conda|tar|unzip|7z|make|git|rsync|mount|ldconfig|patchelf|update-alternatives)$/;
var CHANGES_OPERANDS = /^(ch(mod|own|grp)|setfacl|cp|mv|ln|install|curl|wget|tee|sed|dos2unix|dd|gunzip|unxz|gcc|cc|go)$/;
var CHANGES_WHAT_IT_FINDS = /^(find|xargs)$/;
var INSTALLS3 = /^(npm|yarn|pnpm|uv|poetry|bundle|gem|cargo) (install|i|ci|rebuild|sync|add|build)$/;
var Changes = class {
  /** Files have been put in other places. */
  hasCopied = false;
  #patterns = /* @__PURE__ */ new Set();
  noteCommand(name, given, directory) {
    const isQuery = given.includes("--print-architecture") || given.includes("--print-arch");
    const isIndirect = CHANGES_WHAT_IT_FINDS.test(name) && given.some((word) => CHANGES_OPERANDS.test(word));
    if (CHANGES_ANYTHING.test(name) && !isQuery || isIndirect || INSTALLS3.test(`${name} ${given[0]}`)) {
      this.#patterns.add("/*");
    }
    if (!CHANGES_OPERANDS.test(name)) return;
    this.hasCopied ||= /^(cp|mv|ln|install)$/.test(name);
    const operands = given.filter((word) => !/^-[^=]*$/.test(word)).slice(/^ch(own|grp)$/.test(name) ? 1 : 0);
    for (const word of operands) {
      this.noteFile(word.includes("://") ? posix35.basename(word) : word.replace(/^[\w-]+=/, ""), directory);
    }
  }
  noteFile(path, directory) {
    this.#patterns.add(path.startsWith(UNKNOWN) ? path : posix35.resolve(directory, path));
  }
  mayAffect(...paths) {
    const covers3 = (pattern, path) => fitsPattern(path, pattern) || fitsPattern(path, posix35.join(pattern, "*"));
    return [...this.#patterns].some((pattern) => paths.some((path) => covers3(pattern, path)));
  }
  get mayAffectLibraries() {
    return [...this.#patterns].some((pattern) => /^\/\*$|\.so\b|\/lib\w*(\/[^/]*-linux-[^/]*)?(\/\W*)?$/.test(pattern));
  }
};

// src/core/steps/verify/start/follow-script.ts
import { posix as posix37 } from "node:path";

// src/core/steps/verify/start/answers.ts
import { posix as posix36 } from "node:path";
function answerOf([command = "", ...operands], machine, context) {
  const name = posix36.basename(command);
  const last = operands.at(-1) ?? UNKNOWN;
  if (name === "arch") return { output: machine.name, byMachine: true };
  if (name === "uname") {
    const known = new Map(Object.entries({ "": "Linux", "-s": "Linux", "-m": machine.name }));
    return { output: known.get(operands.join(" ")), byMachine: true };
  }
  if (operands.some((word) => /^--print-arch|^\/proc\/cpuinfo$|^LONG_BIT$/.test(word))) return { byMachine: true };
  if (name === "pwd") return { output: context.directory };
  if (name === "echo") return { output: operands.join(" ") };
  if (name === "test") return { succeeds: compare2(operands) };
  if (name === "[" || name === "[[") return { succeeds: compare2(operands.slice(0, -1)) };
  if (last.includes(UNKNOWN)) return {};
  if (name === "dirname") return { output: posix36.dirname(last) };
  return name === "readlink" || name === "realpath" ? { output: machine.realPath(last, context) } : {};
}
function matchesPattern(text, pattern) {
  return (text + pattern).includes(UNKNOWN) || /[?[]/.test(pattern) ? void 0 : fitsPattern(text, pattern);
}
function compare2([left = "", operator = "", right, ...more]) {
  if (right === void 0 || more.length > 0 || !["=", "==", "!="].includes(operator)) return void 0;
  const isEqual = matchesPattern(left, right);
  return isEqual === void 0 ? void 0 : isEqual !== (operator === "!=");
}

// src/core/steps/verify/start/flow.ts
var BUILTINS = /* @__PURE__ */ new Set([
  ":",
  "[",
  "[[",
  "alias",
  "break",
  "continue",
  "echo",
  "exit",
  "false",
  "getopts",
  "hash",
  "kill",
  "let",
  "mapfile",
  "popd",
  "printf",
  "pwd",
  "read",
  "return",
  "set",
  "shopt",
  "test",
  "trap",
  "true",
  "type",
  "ulimit",
  "umask",
  "unset",
  "wait"
]);
var TESTED = { isTested: true, isLast: false };
var DETACHED = { isDetached: true };
var Flow = class {
  #place = { reach: "surely", isLast: true, isTested: false, isDetached: false };
  #exitsOnError = false;
  #mayHaveEnded = false;
  get isLast() {
    return this.#place.isLast;
  }
  at(change2, follow) {
    const outer = this.#place;
    const reach = ["never", "maybe"].find((each) => each === outer.reach || each === change2.reach);
    this.#place = { ...outer, ...change2, reach: reach ?? "surely" };
    const result = follow();
    this.#place = outer;
    return result;
  }
  stakeOf(name) {
    if (BUILTINS.has(name)) return "guess";
    const { reach, isLast, isTested, isDetached } = this.#place;
    const isFatal = name === "exec" || isLast || this.#exitsOnError && !isTested;
    if (!isFatal || isDetached || reach === "never") return "tolerated";
    return reach === "surely" && !this.#mayHaveEnded ? "vital" : "if-reached";
  }
  /** Takes in a command that has been followed. `script` is `$0`. */
  note([name, ...operands], script) {
    const { reach, isDetached } = this.#place;
    if (reach === "never" || isDetached) return;
    if (name === "set" && operands[0] !== "--") {
      const option = operands.find((word) => /^[-+][a-z]*e/.test(word)) ?? operands[operands.indexOf("errexit") - 1];
      if (option) this.#exitsOnError = option.startsWith("-") && (reach === "surely" || this.#exitsOnError);
    }
    const isHandOver = name === "exec" && operands.length > 0 && !operands.includes(script);
    if (isHandOver || name === "return" || name === "exit" && !(Number(operands[0]) > 0)) this.#mayHaveEnded = true;
  }
};
function reachOf(...conditions) {
  return conditions.includes(false) ? "never" : conditions.includes(void 0) ? "maybe" : "surely";
}
function placeInChain({ commands, operators }, index, hasSucceeded, isChainLast) {
  const final = commands.at(-1);
  const givesUp = operators.at(-1) === "||" && final.type === "Command" && final.name?.text === "exit" && Number(final.args[0]?.text) > 0;
  const needsAll = (givesUp || isChainLast) && !operators.slice(0, givesUp ? -1 : void 0).includes("||");
  if (needsAll) return { isLast: true };
  const isTaken = hasSucceeded === void 0 ? void 0 : hasSucceeded === (operators[index - 1] === "&&");
  return { ...index < commands.length - 1 && TESTED, reach: index === 0 ? "surely" : reachOf(isTaken) };
}

// src/core/steps/verify/start/scope.ts
var MOST_ALTERNATIVES = 64;
var MACHINE_VARIABLE = /(^|_|TARGET|BUILD|GO)(ARCH|ARCHITECTURE|PLATFORM)(_|$)|^(HOST|MACH|OS)TYPE$/;
function readingsOf(words2, { variables, argumentLists }) {
  const text = words2.map((word) => word.text).join(" ");
  const lists = /\$\{?[@*1-9]/.test(text) ? argumentLists : argumentLists.slice(0, 1);
  let readings = lists.map((list) => ({ list, values: /* @__PURE__ */ new Map() }));
  for (const name of new Set(text.match(/(?<=\$\{?)[a-z_]\w*/gi))) {
    const options = variables.get(name)?.values ?? [];
    if (options.length < 2) continue;
    readings = readings.flatMap(({ list, values: values2 }) => options.map((value) => ({ list, values: new Map(values2).set(name, value) }))).slice(0, MOST_ALTERNATIVES);
  }
  return readings;
}
function lookUpVariable(name, scope, { list, values: values2 }) {
  const only = (value) => value === void 0 ? void 0 : { values: [value] };
  if (/^\d+$/.test(name)) return only([scope.script, ...list][Number(name)]);
  if (name === "BASH_SOURCE") return only(scope.script);
  if (name === "PWD") return only(scope.directory);
  const known = scope.variables.get(name);
  const byMachine = known?.byMachine || MACHINE_VARIABLE.test(name);
  if (!known) return byMachine ? { values: [UNKNOWN], byMachine } : void 0;
  return { ...known, ...only(values2.get(name)), byMachine };
}
function assign(scope, name, { values: values2, byMachine }, isCertain2) {
  const earlier = isCertain2 ? void 0 : scope.variables.get(name);
  scope.variables.set(name, {
    values: [.../* @__PURE__ */ new Set([...earlier?.values ?? [], ...values2])].slice(0, MOST_ALTERNATIVES),
    byMachine: byMachine || earlier?.byMachine
  });
}
function setArguments(scope, lists, isCertain2) {
  const all = [...isCertain2 ? [] : scope.argumentLists, ...lists];
  const distinct2 = new Map(all.map((list) => [JSON.stringify(list.slice(0, 4)), list.slice(0, MOST_ALTERNATIVES)]));
  scope.argumentLists = [...distinct2.values()].slice(0, MOST_ALTERNATIVES / 4);
}

// src/core/steps/verify/start/follow-script.ts
var DECLARING = ["export", "local", "readonly", "declare", "typeset"];
var ALL_ARGUMENTS = { ...plainWord("$@"), parts: [{ type: "SimpleExpansion", text: "$@", pos: 0, end: 2 }] };
var MOST_CALLS = 8;
function followScript(machine, source, [script = "", ...given], from) {
  const scope = { ...from, variables: new Map(from.variables), script, argumentLists: [given] };
  new Shell(machine).run(parseShell(source), scope, void 0);
}
var Shell = class {
  #machine;
  #flow = new Flow();
  #functions = /* @__PURE__ */ new Map();
  /** Counts each use of something that depends on the machine. A test during which it rises is such a use too. */
  #questions = 0;
  /** A branch for some machines has ended the script, so the rest may be for the others. */
  #isDiverted = false;
  constructor(machine) {
    this.#machine = machine;
  }
  run(node, scope, path) {
    const before = this.#questions;
    return { ...this.#node(node, scope, path), byMachine: this.#questions > before };
  }
  #node(node, scope, path) {
    switch (node.type) {
      case "Script":
      case "CompoundList":
        return this.#sequence(node.commands, scope, path);
      case "Statement":
        return this.#flow.at(node.background ? DETACHED : {}, () => this.run(node.command, scope, path));
      case "Redirected":
        this.#redirect(node.redirects, scope, path);
        return this.run(node.command, scope, path);
      case "Pipeline":
        return this.#pipeline(node, scope, path);
      case "Command":
        return this.#command(node, scope, path);
      case "TestCommand":
        return this.#words(wordsOfTest(node), scope, path);
      case "BraceGroup":
      case "Coproc":
        return this.run(node.body, scope, path);
      case "Subshell":
        return this.#flow.at(
          DETACHED,
          () => this.run(node.body, { ...scope, variables: new Map(scope.variables) }, path)
        );
      case "While":
        return this.#loop([node.clause, node.body], scope, path);
      case "ArithmeticFor":
        return this.#loop([node.body], scope, path);
      case "For":
      case "Select":
        return this.#for(node, scope, path);
      case "AndOr":
        return this.#chain(node, scope, path);
      case "If": {
        const tested2 = [node, ...node.elif].map(({ clause, then }) => ({ test: clause, body: then }));
        const arms = node.else ? [...tested2, { body: node.else }] : tested2;
        return this.#branch(arms, ({ test }, at) => test && this.run(test, scope, at), scope, path);
      }
      case "Case":
        return this.#case(node, scope, path);
      case "Function":
        this.#functions.set(node.name.text, { body: node.body, calls: /* @__PURE__ */ new Map() });
        return {};
      default:
        return {};
    }
  }
  #sequence(nodes, scope, path) {
    let answer2 = {};
    for (const node of nodes) {
      if (!this.#machine.mayContinue(scope)) continue;
      answer2 = this.#flow.at(node === nodes.at(-1) ? {} : { isLast: false }, () => this.run(node, scope, path));
    }
    return answer2;
  }
  #pipeline({ commands, prefixes }, scope, path) {
    const answer2 = this.#flow.at(DETACHED, () => this.#sequence(commands, scope, path));
    const isNegated = prefixes.filter(({ type }) => type === "Negation").length % 2 === 1;
    return isNegated && answer2.succeeds !== void 0 ? { ...answer2, succeeds: !answer2.succeeds } : answer2;
  }
  /** Takes each arm that this platform may take. An arm without a test is an `else`. */
  #branch(arms, test, scope, path) {
    let isOpen = true;
    for (const arm of arms) {
      const answer2 = this.#flow.at({ ...TESTED, reach: reachOf(isOpen) }, () => test(arm, path));
      const verdict = answer2 ? verdictOf(answer2) : true;
      const succeeds = answer2 ? answer2.succeeds : true;
      const reach = reachOf(isOpen, succeeds);
      path = within(path, typeof verdict === "boolean" ? "decided" : verdict);
      const outcome = verdict ? this.#flow.at({ reach }, () => this.run(arm.body, scope, path)) : {};
      if (verdict === true) return outcome;
      if (succeeds !== false && isOpen !== false) isOpen = succeeds ? false : void 0;
    }
    return {};
  }
  #case({ word: subject, items: arms }, scope, path) {
    const before = this.#questions;
    const values2 = this.#expand([subject], scope, path, expandValue);
    const byMachine = this.#questions > before;
    const test = ({ pattern: patterns }) => {
      const fits = this.#expand(patterns, scope, path, expandValue).map((each) => matchesPattern(values2[0], each));
      const isKnown = values2.length === 1 && (fits.includes(true) || !fits.includes(void 0));
      return { byMachine, succeeds: isKnown ? fits.includes(true) : void 0 };
    };
    return this.#branch(arms, test, scope, path);
  }
  #chain(chain, scope, path) {
    const { commands, operators } = chain;
    let answer2 = {};
    for (const [index, body] of commands.entries()) {
      const operator = operators[index - 1];
      const verdict = operator && verdictOf(answer2);
      if (verdict === (operator === "||")) continue;
      const isOpen = verdict === "any" || verdict === "machine";
      const inner = operator ? within(path, isOpen ? verdict : "decided") : path;
      const place2 = placeInChain(chain, index, answer2.succeeds, this.#flow.isLast);
      const next = this.#flow.at(place2, () => this.run(body, scope, inner));
      answer2 = isOpen ? { output: next.output, byMachine: answer2.byMachine || next.byMachine } : next;
    }
    return answer2;
  }
  #for({ name, wordlist = [ALL_ARGUMENTS], body }, scope, path) {
    const words2 = this.#expand(wordlist, scope, path, expandWord).flat();
    const values2 = words2.flatMap((word) => word.includes("*") ? this.#machine.glob(word, scope) : word);
    assign(scope, name.text, { values: values2.length > 0 ? values2 : [UNKNOWN] }, true);
    return this.#loop([body], scope, path);
  }
  #loop(nodes, scope, path) {
    return this.#flow.at({ ...TESTED, reach: "maybe" }, () => this.#sequence(nodes, scope, within(path, "any")));
  }
  #command({ name, prefix, args, redirects }, scope, path) {
    const earlier = prefix.flatMap(
      (each) => each.type === "Assignment" ? [[each.name, scope.variables.get(each.name)]] : []
    );
    for (const each of [...prefix, ...args]) if (each.type === "Assignment") this.#assign(each, scope, path);
    this.#redirect(redirects, scope, path);
    const isDeclaring = DECLARING.includes(name?.text ?? "");
    if (isDeclaring && args.some(({ type, text }) => type === "Word" && /[$`=]/.test(text))) obscure(scope.variables);
    const words2 = name && !isDeclaring ? [name, ...args] : [];
    const answer2 = this.#words(
      words2.map((word) => word.type === "Word" ? word : plainWord(word.text)),
      scope,
      path
    );
    for (const [variable, value] of name ? earlier : []) if (value) scope.variables.set(variable, value);
    return answer2;
  }
  #assign({ name, value, append }, scope, path) {
    const before = this.#questions;
    const elements = value.type === "Word" ? [value] : value.elements;
    const earlier = append ? (scope.variables.get(name)?.values[0] ?? "") + (value.type === "Word" ? "" : " ") : "";
    const values2 = readingsOf(elements, scope).map((reading) => {
      const expansions = this.#expansions(scope, path, reading);
      return earlier + elements.map((word) => expandValue(word, expansions)).join(" ");
    });
    const byMachine = this.#questions > before || path === "machine" || path === "decided";
    assign(scope, name, { values: values2, byMachine }, isCertain(path));
  }
  /** A target matters for the commands in it, as in `done < <(list)`, and as a file that changes. */
  #redirect(redirects, scope, path) {
    for (const each of redirects) {
      if (each.type !== "Redirect" || !each.target) continue;
      const isOutput = /^>[>|]?$/.test(each.operator);
      if (!isOutput && !/^[<>]\(/.test(each.target.text)) continue;
      for (const file of this.#expand([each.target], scope, path, expandValue)) this.#machine.write(file, scope);
    }
  }
  #words(rest, scope, path) {
    const before = this.#questions;
    const commands = readingsOf(rest, scope).map((reading) => {
      const expansions = this.#expansions(scope, path, reading);
      return { list: reading.list, argv: rest.flatMap((word) => expandWord(word, expansions)) };
    });
    const isChoice = commands.length > 1 && this.#questions > before;
    const each = commands.length > 1 ? within(path, isChoice ? "machine" : "any") : path;
    const reach = commands.length > 1 ? "maybe" : "surely";
    const answers = this.#flow.at({ reach }, () => commands.map(({ argv }) => this.#perform(argv, scope, each)));
    if (rest[0]?.text === "set" && rest[1]?.text === "--") {
      const lists = commands.map(({ argv }) => argv.slice(2));
      setArguments(scope, lists, isCertain(path));
    }
    return answers.length === 1 ? answers[0] : { output: answers[0]?.output };
  }
  #perform(argv, scope, path) {
    const [name = "", ...operands] = argv;
    const condition = weakest(scope.condition, conditionOf(path), this.#isDiverted ? "machine" : void 0);
    const stake = lowest(scope.stake, this.#flow.stakeOf(name));
    const executor = name === "exec" ? "execvp" : "shell";
    const execute = (words2) => this.#machine.execute(words2, { ...scope, condition, stake, executor, depth: scope.depth + 1 });
    if (this.#functions.has(name)) return this.#call(name, operands, scope, path);
    if (name === "cd" || name === "pushd") scope.directory = posix37.resolve(scope.directory, operands.at(-1) ?? UNKNOWN);
    else if (name === "shift") shift(scope, Number(operands[0] ?? 1), path);
    else if (name === "eval") this.#include(operands.join(" "), scope, path);
    else if (name === "." || name === "source")
      this.#include(this.#machine.source(operands[0] ?? "", scope), scope, path);
    else if (name === "exec") execute(operands.slice(operands[0] === "-a" ? 2 : operands[0] === "--" ? 1 : 0));
    else if (name === "command") execute(/^-[vV]/.test(operands[0] ?? "") ? [] : operands);
    else execute(argv);
    this.#flow.note(argv, scope.script);
    const endsWell = name === "exec" && operands.length > 0 || name === "exit" && operands[0] === "0";
    if (endsWell && (path === "machine" || path === "decided")) this.#isDiverted = true;
    const answer2 = answerOf(argv, this.#machine, scope);
    if (answer2.byMachine) this.#questions++;
    return answer2;
  }
  /** Functions that log or parse call each other without end, so each is followed only a few times. */
  #call(name, operands, scope, path) {
    const { body, calls } = this.#functions.get(name);
    const key = JSON.stringify([path, operands]);
    if (!calls.has(key) && (calls.size < MOST_CALLS || operands[0]?.includes("/") && calls.size < MOST_CALLS ** 2)) {
      const inner = { ...scope, argumentLists: [operands], depth: scope.depth + 1 };
      calls.set(key, {}).set(key, this.run(body, inner, path));
      scope.directory = inner.directory;
    }
    const { output, byMachine } = calls.get(key) ?? {};
    if (byMachine) this.#questions++;
    return { output };
  }
  #include(text, scope, path) {
    if (text === void 0 || text.includes(UNKNOWN)) obscure(scope.variables);
    scope.depth++;
    this.run(parseShell(text ?? ""), scope, path);
    scope.depth--;
  }
  #expand(words2, scope, path, expand3) {
    return readingsOf(words2, scope).flatMap(
      (reading) => words2.map((word) => expand3(word, this.#expansions(scope, path, reading)))
    );
  }
  #expansions(scope, path, reading) {
    return {
      arguments: reading.list,
      assign: (name, value) => assign(scope, name, { values: [value] }, false),
      variable: (name) => {
        const variable = lookUpVariable(name, scope, reading);
        if (variable?.byMachine) this.#questions++;
        return variable?.values[0];
      },
      substitute: (script) => {
        const inner = { ...scope, variables: new Map(scope.variables), depth: scope.depth + 1 };
        for (const name of reading.values.keys()) inner.variables.set(name, lookUpVariable(name, scope, reading));
        return this.#flow.at(DETACHED, () => this.run(script, inner, path)).output ?? UNKNOWN;
      }
    };
  }
};
function verdictOf({ byMachine, succeeds }) {
  return byMachine ? succeeds ?? "machine" : "any";
}
function within(outer, inner) {
  return weakest(conditionOf(outer), conditionOf(inner)) ?? outer ?? inner;
}
function conditionOf(path) {
  return path === "decided" ? void 0 : path;
}
function isCertain(path) {
  return conditionOf(path) === void 0;
}
function shift(scope, count, path) {
  const lists = scope.argumentLists.map((list) => list.slice(count));
  setArguments(scope, lists, isCertain(path));
}

// src/core/steps/verify/start/launchers.ts
var LAUNCHERS = new Map(Object.entries({
  tini: 0,
  "dumb-init": 0,
  "docker-init": 0,
  catatonit: 0,
  env: 0,
  nice: 0,
  ionice: 0,
  nohup: 0,
  setsid: 0,
  stdbuf: 0,
  time: 0,
  sudo: 0,
  doas: 0,
  setpriv: 0,
  runuser: 0,
  chpst: 0,
  "with-contenv": 0,
  busybox: 0,
  xargs: 0,
  "cross-env": 0,
  dockerize: 0,
  fixuid: 0,
  authbind: 0,
  numactl: 0,
  "xvfb-run": 0,
  "s6-envdir": 1,
  envdir: 1,
  chrt: 1,
  gosu: 1,
  "su-exec": 1,
  setuidgid: 1,
  "s6-setuidgid": 1,
  timeout: 1,
  flock: 1,
  taskset: 1
}));
var INIT = /^(tini|dumb-init|docker-init|catatonit)$/;
var CHANGES_USER = /^(su|sudo|doas|setpriv|runuser|chpst|fixuid|gosu|su-exec|(s6-)?setuidgid)$/;
var CHANGES_ENVIRONMENT = /^(su|sudo|doas|runuser|(s6-)?envdir)$/;
var MAY_NOT_EXECUTE = /^(busybox|xargs|flock)$/;
var EMULATOR = /^(box(64|86|32)|qemu-(?!system|img)\w+|FEX(Interpreter|Loader)?|wine(64)?)$/;
function toolName(basename5) {
  return basename5.replace(/(-static)?([-_](amd64|arm64|x86_64|aarch64))?$/, "");
}
function isEmulator2(basename5) {
  return EMULATOR.test(basename5.replace(/-static$/, ""));
}
function launchedCommand(name, given, context, isProgram2) {
  const operands = LAUNCHERS.get(name);
  const takesText = (name === "su" || name === "runuser" || name === "flock") && given.includes("-c");
  if (operands === void 0 && !takesText) return [];
  const isSetting = (word) => /^(cross-)?env$|^sudo$/.test(name) && /^\w+=/.test(word);
  const launch = (argv, stake = context.stake) => {
    const variables = withVariables(context, given.slice(0, given.length - argv.length).filter(isSetting));
    if (CHANGES_ENVIRONMENT.test(name) || name === "chpst" && given.includes("-e")) obscure(variables);
    const user = CHANGES_USER.test(name) ? void 0 : context.user;
    return [{ argv, stake, variables, user, executor: name === "gosu" ? "kernel" : "execvp" }];
  };
  if (takesText) return launch(["sh", ...given.slice(given.indexOf("-c"))]);
  const start = MAY_NOT_EXECUTE.test(name) ? void 0 : commandStart(name, given, operands, isSetting);
  if (start !== void 0) return launch(given.slice(start));
  const candidates = given.map((word, index) => ({ word, index })).filter(({ word }) => !word.startsWith("-"));
  const first = candidates.slice(operands).find(({ word }) => isProgram2(word));
  return first ? launch(given.slice(first.index), "guess") : [];
}
function commandStart(name, given, operands, isSetting) {
  let at = 0;
  for (; at < given.length; at++) {
    const word = given[at];
    const isFlag = /^--([\w-]+=|$)/.test(word) || INIT.test(name) && /^(-[csgvw]+|--single-child)$/.test(word);
    if (word.startsWith("--chdir")) return void 0;
    if (isFlag || isSetting(word)) continue;
    if (word === "-u" && CHANGES_USER.test(name)) at++;
    else if (word.startsWith("-")) return void 0;
    else if (operands-- === 0) break;
  }
  return at;
}
function commandAfterDashes(given) {
  return given.includes("--") ? given.slice(given.indexOf("--") + 1) : [];
}
function shellInvocation(name, given) {
  let at = 0;
  let isText2 = false;
  for (; /^[-+]/.test(given[at] ?? ""); at++) {
    isText2 ||= /^-[a-z]*c/.test(given[at]);
    if (/^([-+][a-z]*o|--rcfile|--init-file)$/i.test(given[at])) at++;
  }
  const isLogin = given.slice(0, at).some((option) => /^(-[a-z]*[li]|--login)/.test(option));
  if (!isText2) return { argv: given.slice(0, at).includes("-s") ? [] : given.slice(at), isLogin };
  return { text: given[at] ?? "", argv: given.length > at + 1 ? given.slice(at + 1) : [name], isLogin };
}

// src/core/steps/verify/start/package-scripts.ts
import { posix as posix38 } from "node:path";
var MANAGER = /^(npm|npx|yarn(pkg)?|pnpm)$/;
var DIRECTORY_OPTION = /^(--prefix|--cwd|--dir|-C)(=|$)/;
var WORKSPACE_OPTION = /^(-w|-F|-r|--(workspaces?|filter|recursive))(=|$)/;
var NPM_SHORTHANDS = ["start", "test", "stop", "restart"];
function packageScripts(tree, tool, given, context) {
  const request = MANAGER.test(tool) ? readArguments(given, context.directory) : void 0;
  if (!request) return [];
  const parents = ancestors(request.directory);
  const root = parents.find((parent) => tree.documentAt(`${parent}/package.json`)) ?? request.directory;
  const path = [
    ...ancestors(root).map((parent) => posix38.join(parent, "node_modules/.bin")),
    ...entriesOf(context, "PATH")
  ];
  const variables = withVariables(context, [`PATH=${path.join(":")}`]);
  const [verb = "", ...rest] = tool === "npx" ? ["exec", ...request.words] : request.words;
  if (verb === "exec") return [{ argv: rest, variables, directory: request.directory, stake: "guess" }];
  const isExplicit = verb === "run" || verb === "run-script";
  if (!isExplicit && tool === "npm" && !NPM_SHORTHANDS.includes(verb)) return [];
  const [name = "", ...extra] = isExplicit ? rest : [verb, ...rest];
  const scripts = new Map(Object.entries(tree.documentAt(`${root}/package.json`)?.npm?.scripts ?? {}));
  if (name === "start" && !scripts.has(name)) scripts.set(name, "node server.js");
  if (!scripts.has(name)) return tool === "npm" ? [] : [{ argv: [name, ...extra], variables, stake: "guess" }];
  return [`pre${name}`, name].flatMap((each) => {
    const text = scripts.get(each);
    if (text === void 0) return [];
    const argv = each === name && extra.length > 0 ? [`${text} "$@"`, "sh", ...extra] : [text];
    const stake = each === name || tool === "npm" ? context.stake : "guess";
    const starter = `The script "${each}" of ${posix38.join(root, "package.json")}`;
    return [{ argv: ["/bin/sh", "-c", ...argv], variables, directory: root, starter, stake, executor: "kernel" }];
  });
}
function readArguments(given, directory) {
  const words2 = [];
  for (let at = 0; at < given.length; at++) {
    const word = given[at];
    if (word === "--") return { words: [...words2, ...given.slice(at + 1)], directory };
    if (WORKSPACE_OPTION.test(word)) return void 0;
    if (DIRECTORY_OPTION.test(word)) directory = posix38.resolve(directory, word.split("=")[1] ?? given[++at] ?? "");
    else if (!word.startsWith("-")) words2.push(word);
  }
  return { words: words2, directory };
}
function ancestors(directory) {
  const names = directory.split("/").filter(Boolean);
  return [...names.map((_, index) => `/${names.slice(0, names.length - index).join("/")}`), "/"];
}

// src/core/steps/verify/start/startable.ts
var NO_SCRIPT = ["error-page", "pointer", "archive"];
function faultOfExecuting(tree, file, { executor, user }) {
  const { executable, binary, script } = file.node;
  if (file.node.kind === "wasm" || file.path.endsWith(".wasm")) return void 0;
  if (executor === "copy") return faultOfContent(file, true);
  if (!executable) return { kind: "permission", reason: "is not executable" };
  const denied = denial(tree, file, user, "execute");
  const unreadable3 = binary ? void 0 : denial(tree, file, user, "read");
  const reason = executor === "runtime" ? script && unreadable3 : denied ?? unreadable3;
  if (reason) return { kind: "permission", reason };
  const fault = faultOfContent(file, executor === "shell" || executor === "execvp");
  return fault ?? (denied ? { kind: "privilege", reason: denied } : void 0);
}
function faultOfReading(tree, file, { user }) {
  const reason = denial(tree, file, user, "read");
  return reason ? { kind: "permission", reason } : faultOfContent(file, true);
}
function faultOfContent({ node: { binary, kind, script } }, hasShell) {
  if (binary?.isTruncated) return { kind: "content", reason: "is a program that was cut short" };
  if (binary?.kind === "object") return { kind: "content", reason: "is an object file that was never linked" };
  if (script?.shebang === "" && !hasShell) return { kind: "content", reason: "names no interpreter after its `#!`" };
  if (!kind) return void 0;
  const reason = `is ${FILE_KINDS[kind]}`;
  if (!hasShell || NO_SCRIPT.includes(kind)) return { kind: "content", reason };
  return kind === "empty" ? { kind: "idle", reason } : void 0;
}

// src/core/steps/verify/start/supervisors.ts
import { posix as posix40 } from "node:path";

// src/core/formats/services/supervisor.ts
function parseSupervisorConfig(text) {
  const sections = /* @__PURE__ */ new Map();
  let section2;
  let last;
  for (const raw of text.split("\n")) {
    const line = raw.split(/(?:^|\s)[;#]/, 1)[0].trim();
    const indent = raw.length - raw.trimStart().length;
    const separator = line.search(/[=:]/);
    if (!line) continue;
    if (section2 && last && indent > last.indent) {
      section2.set(last.key, `${section2.get(last.key)} ${line}`.trimStart());
    } else if (line.startsWith("[")) {
      sections.set(line.slice(1, line.indexOf("]")), section2 = /* @__PURE__ */ new Map());
      last = void 0;
    } else if (section2 && separator > 0) {
      last = { key: line.slice(0, separator).trim().toLowerCase(), indent };
      section2.set(last.key, line.slice(separator + 1).trim());
    }
  }
  return sections;
}
function splitQuoted(text, separator = "\\s") {
  const words2 = text.match(new RegExp(`(?:"[^"]*"|'[^']*'|[^${separator}"'])+`, "g")) ?? [];
  return words2.map((word) => word.trim().replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

// src/core/formats/services/execline.ts
var CHAINING = new Map(Object.entries({
  exec: 0,
  emptyenv: 0,
  foreground: 0,
  background: 0,
  if: 0,
  ifelse: 0,
  pipeline: 0,
  multisubstitute: 0,
  "with-contenv": 0,
  cd: 1,
  "execline-cd": 1,
  umask: 1,
  unexport: 1,
  fdclose: 1,
  backtick: 1,
  "s6-setuidgid": 1,
  "s6-envuidgid": 1,
  "s6-envdir": 1,
  "s6-notifyoncheck": 0,
  export: 2,
  define: 2,
  importas: 2,
  fdmove: 2,
  redirfd: 2
}));
var MOST_NESTING = 16;
function parseExecline(text) {
  const words2 = splitQuoted(text.replace(/(^|\s)#.*/g, ""));
  const commands = [];
  const open2 = [[]];
  for (const word of words2) {
    if (word === "{") {
      if (open2.push([]) > MOST_NESTING) return commands;
    } else if (word === "}" && open2.length > 1) commands.push({ ...unchain(open2.pop()), isInBlock: true });
    else open2.at(-1).push(word);
  }
  return [...commands, { ...unchain(open2[0]), isInBlock: false }];
}
function unchain(words2) {
  const chain = [];
  let at = 0;
  for (let operands; (operands = CHAINING.get(words2[at]?.split("/").at(-1) ?? "")) !== void 0; ) {
    const name = words2[at++];
    while (words2[at]?.startsWith("-")) at += /^-[Da]$/.test(words2[at]) && name !== "redirfd" ? 2 : 1;
    chain.push([name, ...words2.slice(at, at += operands)]);
  }
  return { chain, argv: words2.slice(at) };
}

// src/core/steps/verify/start/supervisord.ts
import { posix as posix39 } from "node:path";
var SUPERVISOR_CONFIGS = [
  "supervisord.conf",
  "etc/supervisord.conf",
  "/etc/supervisord.conf",
  "/etc/supervisor/supervisord.conf",
  "/usr/local/etc/supervisord.conf",
  "/usr/etc/supervisord.conf"
];
function supervisorPrograms(tree, given, context) {
  const named = /(?:^|\n)(?:-[a-z]*c\n?|--configuration[=\n])(.+)/.exec(given.join("\n"))?.[1];
  const candidates = (named ? [named] : SUPERVISOR_CONFIGS).map((path) => absolute(context.directory, path));
  const main2 = candidates.find((path) => tree.find(path));
  if (!main2) return [];
  const read2 = (path) => [...parseSupervisorConfig(tree.documentAt(path)?.text ?? "")].map(([name, settings]) => [
    name,
    new Map([...settings].map(([key, value]) => [key, interpolate(value, posix39.dirname(path), context)]))
  ]);
  const sections = new Map(read2(main2));
  const patterns = splitQuoted(sections.get("include")?.get("files") ?? "");
  const included = patterns.flatMap((pattern) => tree.glob(absolute(posix39.dirname(main2), pattern)));
  for (const [name, settings] of included.flatMap(read2))
    sections.set(name, new Map([...sections.get(name) ?? [], ...settings]));
  const daemon = sections.get("supervisord");
  return [...sections].flatMap(([name, settings]) => {
    const autostart = settings.get("autostart") ?? "true";
    if (!/^((fcgi-)?program|eventlistener):/.test(name) || /^(false|no|off|0)$/i.test(autostart)) return [];
    const pairs = [daemon, settings].flatMap((each) => splitQuoted(each?.get("environment") ?? "", ","));
    return [
      {
        argv: splitQuoted(settings.get("command") ?? ""),
        directory: posix39.resolve(context.directory, settings.get("directory") ?? "."),
        variables: withVariables(context, pairs),
        user: settings.has("user") ? void 0 : context.user,
        stake: autostart.includes(UNKNOWN) ? "guess" : context.stake,
        starter: `supervisord's [${name}]`,
        executor: "kernel"
      }
    ];
  });
}
function interpolate(text, here, { variables }) {
  return text.replace(/%\((\w+)\)\d*[sd]/g, (_, name) => {
    const values2 = name === "here" ? [here] : variables.get(name.replace(/^ENV_/, ""))?.values;
    return values2?.length === 1 ? values2[0] : UNKNOWN;
  });
}

// src/core/steps/verify/start/supervisors.ts
var S6_RC = "/etc/s6-overlay/s6-rc.d";
function supervisedServices(tree, tool, given, context) {
  const operand = given.find((word) => !/^(-|\d+$)/.test(word)) ?? ".";
  switch (tool) {
    case "supervisord":
      return supervisorPrograms(tree, given, context);
    case "s6-svscan":
    case "runsvdir":
    case "svscan":
      return scanDirectory(tree, posix40.resolve(context.directory, operand));
    case "s6-supervise":
    case "runsv":
      return service(tree, posix40.resolve(context.directory, operand));
    case "runit":
    case "runit-init":
      return [
        { argv: ["/etc/runit/1"], stake: "guess" },
        { argv: ["/etc/runit/2"], executor: "kernel" }
      ];
    case "my_init":
      return [...initScripts(tree, "/etc/my_init.d"), ...scanDirectory(tree, "/etc/service")];
    default:
      return [];
  }
}
function isOverlayInit(tree, path) {
  return path === "/init" && ["/package/admin/s6-overlay", "/etc/s6/init"].some((each) => tree.findDirectory(each));
}
function overlayServices(tree, command, context) {
  const variables = withVariables(context, [`PATH=${["/command", ...entriesOf(context, "PATH")].join(":")}`]);
  const names = /* @__PURE__ */ new Set(["user", "user2"]);
  for (const name of names) {
    const others = ["contents.d", "dependencies.d"].flatMap((list) => tree.names(`${S6_RC}/${name}/${list}`));
    for (const other of others) names.add(other);
  }
  const oneShots = [...names].flatMap((name) => {
    const path = `${S6_RC}/${name}/up`;
    const text = tree.documentAt(path)?.text;
    return execlineCommands(text ?? "", { ...context, variables, stake: "tolerated", starter: `The service ${path}` });
  });
  const services = [
    ...scanDirectory(tree, "/etc/services.d"),
    ...[...names].flatMap((name) => service(tree, `${S6_RC}/${name}`))
  ];
  const stake = variables.has("S6_STAGE2_HOOK") ? "guess" : context.stake;
  const copies2 = services.map((each) => ({ ...each, executor: "copy", stake }));
  const launches = [
    ...initScripts(tree, "/etc/cont-init.d"),
    ...oneShots,
    ...copies2,
    { argv: command, executor: "execvp" }
  ];
  return launches.map((each) => ({ variables, ...each }));
}
function execlineCommands(text, context) {
  return parseExecline(text).map(({ chain, argv, isInBlock }) => {
    let { variables, directory, user, stake } = context;
    for (const [command = "", ...operands] of chain) {
      const [name, first = "", second = ""] = [posix40.basename(command), ...operands.map(unexpanded)];
      if (name.endsWith("cd")) directory = posix40.resolve(directory, first);
      if (name === "export") variables = withVariables({ variables }, [`${first}=${second}`]);
      if (name === "s6-envdir") variables = obscure(new Map(variables));
      if (name === "s6-setuidgid") user = void 0;
      if (name.startsWith("if")) stake = lowest(stake, "if-reached");
    }
    if (isInBlock) stake = "guess";
    return {
      argv: argv.map(unexpanded),
      variables,
      directory,
      user,
      stake,
      starter: context.starter,
      executor: "execvp"
    };
  });
}
function unexpanded(word) {
  return word.replace(/\$(\{[^}]*\}|[\w@]+)/g, UNKNOWN);
}
function initScripts(tree, directory) {
  const names = tree.names(directory).sort();
  return names.map((name) => ({ argv: [`${directory}/${name}`], executor: "copy", stake: "tolerated" }));
}
function scanDirectory(tree, directory) {
  const names = tree.names(directory).filter((name) => !name.startsWith("."));
  return names.sort().flatMap((name) => service(tree, `${directory}/${name}`));
}
function service(tree, directory) {
  if (!tree.find(`${directory}/run`) || tree.find(`${directory}/down`)) return [];
  return [{ argv: [`${directory}/run`], directory, starter: `The service ${directory}`, executor: "kernel" }];
}

// src/core/steps/verify/start/tracer.ts
var MOST_DEPTH = 48;
var MOST_STEPS2 = 5e5;
var Tracer = class {
  seen = { started: [], obstacles: [], sound: /* @__PURE__ */ new Set(), emulated: /* @__PURE__ */ new Set() };
  name;
  #tree;
  #followed = /* @__PURE__ */ new Set();
  #changes = new Changes();
  #workingDirectory;
  #command;
  #isHealthCheck = false;
  #steps = 0;
  constructor(tree, name, workingDirectory, command) {
    this.#tree = tree;
    this.name = name;
    this.#workingDirectory = workingDirectory;
    this.#command = command;
  }
  noteUser(user, isKnown, context) {
    if (isKnown) this.seen.sound.add(`USER ${user}`);
    else this.#obstruct({ kind: "user", path: `USER ${user}` }, context);
  }
  checkHealth(argv, context) {
    this.#isHealthCheck = true;
    this.execute(argv, { ...context, starter: "The health check" });
  }
  /** `script` is the one whose `#!` line asks for the command. */
  execute(argv, from, script) {
    const [name, ...given] = argv;
    if (!name || !this.mayContinue(from)) return;
    if (name.includes(UNKNOWN)) return this.#guess(name, given, from);
    const resolution = this.#lookUp(name, from);
    const context = this.#examine(argv, resolution, from, script);
    const { named, file } = resolution;
    const tool = toolName(posix41.basename(name));
    this.#changes.noteCommand(tool, given, context.directory);
    if (typeof file !== "object" || !file.node.executable && !name.includes("/")) return;
    const inner = { ...context, depth: context.depth + 1 };
    if (isOverlayInit(this.#tree, named)) return this.#launch(overlayServices(this.#tree, given, inner), inner);
    if (context.depth === 0 || file.node.script) this.execute(commandAfterDashes(given), { ...inner, stake: "guess" });
    if (file.node.script) this.#interpret(file, [named, ...given], context);
    else this.#noteStarted({ ...file, name, named }, context);
    if (!file.node.script && SHELL.test(tool)) return this.#runShell(name, given, inner);
    if (isEmulator2(posix41.basename(name))) return this.#noteEmulated(given, context);
    const isProgram2 = (word) => {
      const found = this.#lookUp(word, context).file;
      return typeof found === "object" && (found.node.executable || word.includes("/"));
    };
    this.#launch(launchedCommand(tool, given, context, isProgram2), inner, script);
    this.#launch(packageScripts(this.#tree, tool, given, context), inner);
    this.#launch(supervisedServices(this.#tree, tool, given, context), inner);
  }
  write(path, { directory }) {
    if (path !== UNKNOWN) this.#changes.noteFile(path, directory);
  }
  source(name, context) {
    return this.#scriptFile(name, context)?.node.script?.text;
  }
  realPath(path, { directory }) {
    const file = this.#tree.find(absolute(directory, path));
    return typeof file === "object" ? file.path : void 0;
  }
  glob(pattern, { directory }) {
    return this.#tree.glob(absolute(directory, pattern));
  }
  mayContinue(context) {
    if (++this.#steps === MOST_STEPS2) this.#obstruct({ kind: "unread", path: "its scripts" }, context);
    return this.#steps < MOST_STEPS2 && context.depth < MOST_DEPTH;
  }
  /** Notes what keeps a command from starting, and returns the context in which it goes on. */
  #examine(argv, { named, file, candidates, isSure }, from, script) {
    const path = argv[0];
    const real = typeof file === "object" ? file : void 0;
    const mayDiffer = this.#changes.mayAffect(...real ? [named, real.path] : candidates);
    const isCommand = from.stake === "if-reached" && from.condition !== "machine" && isDeepStrictEqual2(argv, this.#command);
    const obstruct = (obstacle2) => {
      if (!mayDiffer && isSure) this.#obstruct({ path, isCommand, ...obstacle2 }, from);
    };
    const fault = real && faultOfExecuting(this.#tree, real, from);
    if (file === "loop") this.#obstruct({ kind: "loop", path: named }, from);
    else if (fault) obstruct({ ...fault, file: real });
    else if (real) this.seen.sound.add(path);
    else if (this.#tree.findDirectory(named) && path.includes("/"))
      obstruct({ kind: "content", reason: "is a directory" });
    else obstruct(script ? { kind: "interpreter", file: script } : { kind: "missing" });
    const stake = isCommand && !fault ? "vital" : from.stake;
    return { ...from, stake: mayDiffer && !real?.node.binary || !isSure ? lowest(stake, "if-reached") : stake };
  }
  #obstruct(obstacle2, context) {
    if (this.#isRepeat(obstacle2.kind, obstacle2.path, obstacle2.isCommand, this.#weigh(context))) return;
    this.seen.obstacles.push({ ...this.#weigh(context), ...obstacle2 });
  }
  #noteStarted(program, context) {
    const environment = this.#changes.mayAffectLibraries ? void 0 : environmentOf(context);
    if (this.#changes.hasCopied) environment?.libraryPath.push(UNKNOWN);
    const weight = this.#weigh(context);
    if (!this.#isRepeat(program.named, weight, environment))
      this.seen.started.push({ ...program, ...weight, environment });
  }
  #noteEmulated(given, context) {
    const files = given.map((word) => this.#lookUp(word, context).file);
    const program = files.find((file) => typeof file === "object" && !!file.node.binary);
    if (program) this.seen.emulated.add(program.node);
  }
  #weigh({ starter, condition, stake, executor }) {
    return { starter, condition, stake, executor, isHealthCheck: this.#isHealthCheck };
  }
  #launch(launches, context, script) {
    for (const { argv, stake = context.stake, ...changed } of launches) {
      this.execute(argv, { ...context, ...changed, stake: lowest(stake, context.stake) }, script);
    }
  }
  /** `bin/$ARCH/app` may be any file that fits, of which only one is meant for this machine. */
  #guess(pattern, given, context) {
    if (!/^[./]/.test(pattern)) return;
    const inner = { ...context, condition: "machine", stake: "guess", depth: context.depth + 1 };
    for (const path of this.glob(pattern, context)) {
      const file = this.#tree.find(path);
      if (typeof file === "object" && file.node.binary) this.execute([path, ...given], inner);
    }
  }
  #isRepeat(...facts) {
    return this.#followed.size === this.#followed.add(JSON.stringify(facts)).size;
  }
  /** The kernel runs a script's interpreter, and a shell runs one that names none. */
  #interpret(file, argv, context) {
    const script = file.node.script;
    if (file.node.kind && file.node.kind !== "text" && file.node.kind !== "marked") return;
    const [interpreter, ...options] = script.shebang?.split(/[ \t]+/).filter(Boolean) ?? [];
    const inner = { ...context, starter: `The start script ${file.path}`, depth: context.depth + 1 };
    if (interpreter) {
      const stake = this.#changes.mayAffect(file.path) ? "guess" : inner.stake;
      const program = interpreter.includes("/") ? interpreter : `./${interpreter}`;
      this.execute([program, ...options], { ...inner, stake, executor: "kernel" }, file);
    }
    if (isForShell(script)) this.#follow(file, argv, inner);
    else if (EXECLINE.test(script.shebang) && !/^\/(package|command)\/|\/with-contenv$/.test(file.path)) {
      this.#launch(execlineCommands(script.text ?? "", inner), inner);
    }
  }
  #runShell(name, given, from) {
    const { text, argv, isLogin } = shellInvocation(name, given);
    const context = isLogin ? { ...from, variables: obscure(new Map(from.variables)) } : from;
    if (text !== void 0) return followScript(this, text, argv, context);
    const [path = ""] = argv;
    const file = this.#scriptFile(path, context);
    const named = posix41.resolve(context.directory, path);
    const fault = file && faultOfReading(this.#tree, file, context);
    if (path && !named.includes(UNKNOWN) && !this.#changes.mayAffect(named)) {
      if (fault) return this.#obstruct({ ...fault, path, file }, context);
      if (file ?? this.#tree.find(named)) this.seen.sound.add(path);
      else this.#obstruct({ kind: "missing", path }, { ...context, executor: "shell" });
    }
    if (file) this.#follow(file, argv, { ...context, starter: `The start script ${file.path}` });
  }
  #follow(file, argv, context) {
    if (this.#isRepeat(file.path, argv.slice(1), context.condition, context.stake)) return;
    const { text } = file.node.script;
    if (text === void 0) this.#obstruct({ kind: "unread", path: file.path, file }, context);
    else followScript(this, text, argv, context);
  }
  #scriptFile(name, context) {
    const paths = [context.directory, ...searchPath(context)].map((directory) => absolute(directory, name));
    return paths.map((path) => this.#tree.find(path)).find((file) => typeof file === "object" && !!file.node.script);
  }
  #lookUp(name, context) {
    return lookUp(this.#tree, name, context, this.#workingDirectory);
  }
};

// src/core/steps/verify/start/trace.ts
function traceStart(tree, { config }, platform) {
  const pairs = [`PATH=${DEFAULT_PATH}`, "LD_LIBRARY_PATH=", ...config?.Env ?? []];
  const variables = withVariables({ variables: /* @__PURE__ */ new Map() }, pairs);
  const directory = posix42.resolve("/", config?.WorkingDir || "/");
  const user = findUser(tree, config?.User ?? "");
  const entrypoint = config?.Entrypoint?.join("") ? config.Entrypoint : [];
  const context = {
    ...{ variables, directory, depth: 0, stake: "vital", executor: "runtime" },
    user: user === "unknown" ? void 0 : user,
    starter: entrypoint.length > 0 ? "The entrypoint" : "The command"
  };
  const path = searchPath(context);
  const environment = environmentOf(context);
  if (variables.has("BASH_ENV")) obscure(variables);
  const tracer2 = new Tracer(tree, machineName(platform), directory, config?.Cmd ?? []);
  const argv = [...entrypoint, ...config?.Cmd ?? []];
  if (config?.User && argv.length > 0) tracer2.noteUser(config.User, user !== "unknown", context);
  tracer2.execute(argv, context);
  const [form, ...check] = config?.Healthcheck?.Test ?? [];
  tracer2.checkHealth(form === "CMD-SHELL" ? ["/bin/sh", "-c", ...check] : check, context);
  return { ...tracer2.seen, path, environment };
}
function machineName({ architecture, variant }) {
  if (architecture === "arm") return `arm${variant}l`;
  return architecture === "386" ? "i686" : findArchitecture(architecture)?.qemu ?? architecture;
}

// src/core/steps/verify/rules/defects.ts
var INTERPRETER = /\/(node(js)?|electron|(python|pypy)[\d.]*)$/;
function findDefects(image) {
  const { tree, platform, binaries, standalone } = image;
  const fit = ({ node }) => fitOf2(node.binary, platform);
  const loads32Bit = binaries.some((file) => INTERPRETER.test(file.path) && fit(file) === "companion");
  const hasMuslSuffix = binaries.some(({ path }) => /\/lib-dynload\/.*-linux-musl\w*\.so$/.test(path));
  const hasGnuSuffix = binaries.some(({ path }) => /\/lib-dynload\/.*-linux-gnu\w*\.so$/.test(path));
  const defectOf = (file) => {
    const isModule = isNativeModule(file.path);
    if (fit(file) === "foreign" || fit(file) === "companion" && !loads32Bit && isModule) return { kind: "foreign" };
    if (standalone || platform.os !== "linux") return void 0;
    return isModule ? moduleDefect(file, image, hasMuslSuffix && !hasGnuSuffix) : loaderDefect(tree, file.node.binary, platform);
  };
  return new Map(binaries.map((file) => [file.node, defectOf(file)]));
}
function moduleDefect(file, { libraries, packages }, wantsMuslSuffix) {
  const { failures, otherLibc } = libraries.open(file);
  const isPassedOver = wantsMuslSuffix && /-linux-gnu\w*\.so$/.test(file.path) || packages.npmOf(file.path)?.libc?.includes(libcOf(file) ?? "");
  if (otherLibc && (isPassedOver || failures.some(({ library }) => isCLibrary(library))))
    return { kind: "libc", has: otherLibc };
  const failure = failures.find(({ version }) => version);
  return failure && { kind: "version", failure };
}
function loaderDefect(tree, { loader, kind, architectures }, platform) {
  if (kind !== "program" || !loader?.startsWith("/")) return void 0;
  const file = tree.find(loader);
  const found = typeof file === "object" ? file.node.binary : void 0;
  if (!found) return { kind: "loader-missing", loader };
  const suits2 = found.architectures[0] === architectures[0] && fitOf2(found, platform) !== "foreign";
  return suits2 ? void 0 : { kind: "loader-foreign", loader, is: describeBinary(found) };
}

// src/core/steps/verify/rules/packages.ts
import { posix as posix43 } from "node:path";
var NODE_MACHINES = { amd64: "x64", "386": "ia32", ppc64le: "ppc64", mips64le: "mips64el" };
var Packages = class {
  #tree;
  #platform;
  #wheels = /* @__PURE__ */ new Map();
  /** The directories of the npm packages that are each for one machine. */
  forMachines;
  constructor(tree, files, platform) {
    this.#tree = tree;
    this.#platform = platform;
    const manifests = files.filter(({ node }) => node.document?.npm?.cpu).map(({ path }) => path);
    this.forMachines = manifests.filter((path) => this.isForOneMachine(path)).map((path) => packageOf(path));
    for (const { path, node } of files)
      if (node.document?.wheelPlatforms) this.#addWheel(path, node.document.wheelPlatforms);
  }
  wheelOf(path) {
    return this.#wheels.get(path);
  }
  npmOf(path) {
    const owner = packageOf(path);
    return owner ? this.#tree.documentAt(`${owner}/package.json`)?.npm : void 0;
  }
  /** Whether a file is in one of a set of npm packages, of which the installer picks one, like `@esbuild/linux-x64`. */
  isForOneMachine(path) {
    const name = packageOf(path)?.split("/node_modules/").slice(1).at(-1) ?? "";
    const cpu = this.npmOf(path)?.cpu;
    return cpu ? namesTarget(name) || cpu.length === 1 : namesMachine(name) && /linux|darwin|win32/.test(name);
  }
  /** Whether npm would install it on this platform, whatever the C library. */
  isInstallable(directory) {
    const { os, cpu } = this.npmOf(`${directory}/`) ?? {};
    const { architecture } = this.#platform;
    const admits = (list = [], name) => !list.includes(`!${name}`) && (list.includes(name) || list.every((each) => each.startsWith("!")));
    return admits(os, this.#platform.os) && (admits(cpu, NODE_MACHINES[architecture] ?? architecture) || admits(cpu, "wasm32"));
  }
  #addWheel(path, tags) {
    const site = posix43.dirname(posix43.dirname(path));
    const listed = this.#tree.documentAt(posix43.join(path, "../RECORD"))?.wheelFiles ?? [];
    const files = listed.flatMap((file) => [
      posix43.resolve(site, file),
      posix43.resolve(site, file.replace(/^(\.\.\/)+/, ""))
    ]);
    const machineOf = (tag) => /^\w*?linux\d*_(?:\d+_\d+_)?(\w+)$/.exec(tag)?.[1] ?? "";
    const isNative = tags.some((tag) => findArchitecture(machineOf(tag))?.name === this.#platform.architecture);
    const wheel = { fit: tags.includes("any") ? "portable" : isNative ? "native" : "foreign", files };
    for (const file of tags.length > 0 ? files : []) this.#wheels.set(file, wheel);
  }
};
function familyOf(directory) {
  const name = directory.split("/node_modules/").at(-1);
  return withoutTarget(name.replace(/-(32|64)$|-wasm(32)?(-wasi)?$/, ""));
}

// src/core/steps/verify/rules/inventory.ts
function takeInventory(tree, config, platform, policy) {
  const trace2 = traceStart(tree, platform.os === "windows" ? {} : config, platform);
  const files = tree.examined();
  const binaries = files.filter(({ node }) => node.binary);
  const commands = programsOnPath(tree, trace2.path);
  const environments = [trace2.environment, ...trace2.started.flatMap(({ environment }) => environment ?? [])];
  const libraries = new Libraries(tree, binaries, platform, environments);
  const packages = new Packages(tree, files, platform);
  const volumes = Object.keys(config.config?.Volumes ?? {}).map((volume) => posix44.join(volume, "/"));
  const known = { ...policy, tree, platform, trace: trace2, binaries, commands, libraries, packages };
  return {
    ...known,
    jars: files.filter(({ node }) => node.jar),
    isRunnable: trace2.started.length > 0 || commands.some(({ named }) => named.endsWith("/sh")),
    defects: findDefects(known),
    isInVolume: (path) => volumes.some((volume) => `${path}/`.startsWith(volume))
  };
}
function programsOnPath(tree, directories) {
  return directories.flatMap(
    (directory) => tree.names(directory).flatMap((name) => {
      const named = posix44.join(directory, name);
      const file = tree.find(named);
      return typeof file === "object" && file.node.executable ? [{ ...file, named }] : [];
    })
  );
}

// src/core/steps/verify/rules/judge.ts
import { posix as posix45 } from "node:path";
function findOffences(image, mustBeNative) {
  const { platform, trace: trace2, binaries, commands, defects, isRunnable } = image;
  if (![...defects.values()].some(Boolean)) return [];
  const working = binaries.filter(({ node }) => !defects.get(node) && fitOf2(node.binary, platform) === "native");
  const paths = working.map(({ path }) => path);
  const surroundings = surroundingsOf(
    platform,
    paths,
    commands.map(({ named }) => posix45.basename(named))
  );
  const roleInPackage = packageRules(image, paths, surroundings);
  const forOtherSystems = modulesForOtherSystems(binaries);
  const offences = /* @__PURE__ */ new Map();
  const allowed = /* @__PURE__ */ new Set();
  const charge = (file, role) => {
    const defect = defects.get(file.node);
    if (!defect || offences.has(file.node)) return;
    if ([file.path, file.named ?? file.path].some(image.isAllowed)) allowed.add(file.path);
    if (allowed.has(file.path)) return;
    offences.set(file.node, { ...file, binary: file.node.binary, defect, role });
  };
  for (const file of trace2.started) {
    if (isMeantToRun(file, surroundings)) charge(file, "started");
  }
  for (const file of commands) {
    const isExcused = trace2.emulated.has(file.node) || file.node.binary?.kind === "library" || isChosenAtRunTime(file.named, surroundings);
    if (!isExcused && (isRunnable || defects.get(file.node)?.kind === "foreign")) charge(file, "on-path");
  }
  for (const file of binaries.filter(({ node }) => defects.get(node))) {
    const isForeign = defects.get(file.node)?.kind === "foreign";
    if (isForeign && mustBeNative(file)) charge(file, "moved");
    if (!isForeign && !isRunnable || trace2.emulated.has(file.node) || DOTNET_RUNTIMES.test(file.path)) continue;
    const declared = roleInPackage(file);
    if (forOtherSystems.has(file.node) && !declared && !file.path.includes("/prebuilds/")) continue;
    if (declared === "none" || !declared && hasGoodReason(file.path, file.node.binary, surroundings)) continue;
    if (declared) charge(file, declared);
    else if (forOtherSystems.has(file.node)) charge(file, "other");
    else if (isNativeModule(file.path)) charge(file, "module");
    else charge(file, image.standalone && file.node.binary.kind !== "object" ? "delivered" : "other");
  }
  return [...offences.values()];
}
function packageRules({ packages, platform }, working, { hasCounterpart }) {
  const owners = working.flatMap((path) => packageOf(path) ?? []);
  const portable = packages.forMachines.filter((directory) => packages.npmOf(`${directory}/`)?.cpu?.includes("wasm32"));
  const keyOf2 = (directory) => `${directory.split("/node_modules/")[0]} ${familyOf(directory)}`;
  const families2 = new Set([...owners, ...portable].map(keyOf2));
  const servedWheels = new Set(working.map((path) => packages.wheelOf(path)));
  return ({ path, node }) => {
    const role = isNativeModule(path) ? "module" : "package";
    const { format, kind } = node.binary;
    if (kind === "firmware" || kind === "object" || isTestData(path)) return void 0;
    if (packages.isForOneMachine(path)) return families2.has(keyOf2(packageOf(path))) ? "none" : role;
    const wheel = packages.wheelOf(path);
    if (!wheel || hasCounterpart(path)) return void 0;
    if (wheel.fit === "foreign") return servedWheels.has(wheel) ? void 0 : role;
    if (wheel.fit === "native" && !servedWheels.has(wheel)) return void 0;
    const inside = path.slice(packageOf(path)?.length);
    const isForOthers = namesMachine(inside) && !namesArchitecture(inside, platform.architecture);
    if (format !== "ELF") return "none";
    if (!isForOthers) return void 0;
    return role === "module" ? wheel.fit === "portable" ? "other" : void 0 : "none";
  };
}
function isMeantToRun({ condition, named, node: { binary } }, surroundings) {
  if (!condition) return true;
  const { architecture, os } = surroundings.platform;
  const isMisnamed = binary?.system === os && namesArchitecture(named, architecture) && !binary.architectures.includes(architecture);
  return isMisnamed || condition === "any" && !surroundings.hasCounterpart(named);
}

// src/core/steps/verify/rules/loading.ts
import { posix as posix46 } from "node:path";

// src/core/steps/verify/rules/obstacles.ts
function judgeObstacles(obstacles, subject) {
  const rank = ({ finding, isWithheld, isDecisive }) => (finding.severity === "error" ? 4 : 0) + (isDecisive ? 2 : 0) + (isWithheld ? 0 : 1);
  const gravest = /* @__PURE__ */ new Map();
  for (const obstacle2 of obstacles) {
    const verdict = judge4(obstacle2, describe3(obstacle2, subject));
    const key = obstacle2.file?.path ?? obstacle2.path;
    const earlier = gravest.get(key);
    if (verdict && (!earlier || rank(verdict) > rank(earlier))) gravest.set(key, verdict);
  }
  return [...gravest.values()];
}
function gradeFailure({ stake, isCommand, isHealthCheck }, problem) {
  const isNeeded = stake === "vital" || isCommand;
  return { finding: isNeeded && !isHealthCheck ? error(problem) : warning(problem), isDecisive: isNeeded };
}
function judge4(obstacle2, problem) {
  const { kind, path, stake, condition, isCommand, executor } = obstacle2;
  const subjects = [commandKey(path)];
  const verdict = (finding, rest) => ({ subjects, finding, ...rest });
  if (kind === "loop" || kind === "unread") return { subjects: [], finding: error(problem) };
  if (stake === "guess") return void 0;
  if (kind === "privilege") return { subjects: [], finding: notice(problem) };
  if (kind === "idle") return condition ? void 0 : verdict(warning(problem));
  if (kind === "content" || kind === "interpreter" || kind === "permission" && stake === "vital") {
    const isUnreached = condition && kind === "interpreter" && stake !== "vital";
    return isUnreached ? void 0 : { subjects, ...gradeFailure(obstacle2, problem) };
  }
  if (isCommand) return verdict(warning(problem), { isDecisive: true, isWithheld: true });
  if (stake !== "vital") return condition ? void 0 : verdict(warning(problem), { isWithheld: kind === "missing" });
  return verdict(warning(problem), { isDecisive: true, isWithheld: executor === "shell" && !path.includes("/") });
}
function describe3({ kind, path, starter, reason, file }, { platform, stepOf }) {
  const where = { platform, path: file?.path ?? path, step: file && stepOf(file.node) };
  switch (kind) {
    case "missing":
      return {
        code: "entrypoint-missing",
        message: `${starter} runs ${path}, which is not in the image.`,
        fix: `Copy it into the image, or correct ENTRYPOINT, CMD or PATH. If it is mounted later, ${allowing(path)}`,
        ...where
      };
    case "user":
      return {
        code: "user-missing",
        message: `${path} names a user who is not in /etc/passwd, so a container cannot start.`,
        fix: "Add the user, or give USER a number.",
        ...where
      };
    case "permission":
    case "privilege":
      return {
        code: "entrypoint-denied",
        message: `${starter} runs ${path}, which ${reason}.${kind === "privilege" ? " Docker starts it, but not with `--cap-drop ALL`." : ""}`,
        fix: "Set the mode in the Dockerfile, as with `COPY --chmod=755`. Zip files and CI artifacts lose it.",
        ...where
      };
    case "content":
    case "idle":
      return {
        code: "entrypoint-invalid",
        message: `${starter} runs ${path}, which ${reason}.`,
        fix: `Check the step that adds it: download with \`curl -f\`, unpack archives, and start scripts with \`#!\`. If it is replaced later, ${allowing(where.path)}`,
        ...where
      };
    case "interpreter":
      return {
        code: "interpreter-missing",
        message: `${starter} needs ${JSON.stringify(path)}, which is not in the image, so it cannot run.`,
        fix: path.endsWith("\r") ? "Save the script with LF line ends." : "Install it, or change the `#!` line.",
        ...where
      };
    case "loop":
      return {
        code: "link-loop",
        message: `${starter} runs ${path}, which is a loop of symbolic links.`,
        fix: "Point the link at a real file.",
        ...where
      };
    case "unread":
      return {
        code: "limit-exceeded",
        message: `${starter} could not be followed: there is too much shell script in the image to examine ${path}.`,
        fix: "Add the start script in a step of its own, or use `--verify manifest`.",
        ...where
      };
  }
}

// src/core/steps/verify/rules/loading.ts
var DRIVER = /^lib(cuda|cudadebugger|nvidia-[\w-]+|nvcuvid|nvoptix|nv(rm|os|buf|dla|media)\w*|\w+_nvidia|dxcore|d3d12\w*|mali|bcm_host|vcos|vchiq_arm|mmal\w*|ascend_hal|hlthunk)\.so/;
var EXAMPLES3 = 3;
function judgeLoading(image, subject) {
  const { trace: trace2, libraries, commands, binaries, isAllowed } = image;
  const isOpen = (file) => !!file.node.binary && !image.defects.get(file.node) && ![file.path, file.named ?? file.path].some(isAllowed);
  const unexcused = (failures = []) => failures.filter(({ library, neededBy }) => !isAllowed(`/${library}`) && !isAllowed(neededBy.path));
  const needed = trace2.started.filter(({ stake }) => stake === "vital");
  const verdicts = /* @__PURE__ */ new Map();
  for (const program of needed.filter(isOpen)) {
    const failures = unexcused(program.environment && libraries.start(program, program.environment)?.failures);
    const verdict = judgeStarted(program, failures, image, subject);
    if (verdict && verdicts.get(program.path)?.finding.severity !== "error") verdicts.set(program.path, verdict);
  }
  const isSettled = image.isRunnable && trace2.started.every(({ environment }) => environment);
  const isNeeded = ({ node }) => needed.some((each) => each.node === node);
  const programs3 = new Map([...commands, ...trace2.started].map((file) => [file.path, file]));
  const modules = binaries.filter(({ path }) => isNativeModule(path) && !isTestData(path));
  const loads = [
    ...[...programs3.values()].filter((file) => isOpen(file) && !isNeeded(file)).map((file) => ({ file, failures: libraries.start(file)?.failures })),
    ...modules.filter(isOpen).map((file) => ({ file, failures: libraries.open(file).failures }))
  ].map(({ file, failures }) => ({ file, failures: unexcused(failures) }));
  const working = new Set(
    loads.filter(({ failures }) => failures.length === 0).map(({ file }) => withoutTarget(file.path))
  );
  const broken = loads.filter(({ file }) => isSettled && !working.has(withoutTarget(file.path)));
  const isOptional = ({ file, failures }) => file.path.includes("/lib-dynload/") || failures.every(({ library }) => DRIVER.test(library));
  const folded = [
    ...fold(
      broken.filter((each) => !isOptional(each)),
      subject
    ),
    ...fold(broken.filter(isOptional), subject).map((verdict) => ({ ...verdict, isWithheld: true }))
  ];
  return { verdicts: [...verdicts.values(), ...folded], working: [...working] };
}
function judgeStarted(program, all, image, subject) {
  const { libraryPath } = program.environment ?? { libraryPath: [] };
  const searched = ({ neededBy: { node } }) => [program.node, node].flatMap(({ binary }) => (binary?.linkage?.runpath ?? binary?.linkage?.rpath ?? "").split(":"));
  const isUnsure = (failure2) => [...libraryPath, ...searched(failure2)].some((entry) => entry.includes(UNKNOWN) || entry.includes("PLATFORM"));
  const failures = all.filter((failure2) => !isUnsure(failure2) || image.libraries.elsewhere(failure2).length === 0);
  const failure = failures.find(({ library }) => !DRIVER.test(library)) ?? failures[0];
  if (!failure) return void 0;
  const [stray] = image.libraries.elsewhere(failure);
  const problem = {
    code: "library-missing",
    message: `${program.starter} runs ${program.named}, which ${describeLoadFailure(program, failure)}.`,
    fix: stray ? `${stray.path} would do, but the loader does not look there. Run \`ldconfig\` after adding its directory to /etc/ld.so.conf, or set LD_LIBRARY_PATH.` : `${libraryRemedy(failure)} If it is mounted later, ${allowing(posix46.basename(failure.library))}`,
    platform: subject.platform,
    path: program.path,
    step: subject.stepOf(program.node)
  };
  if (DRIVER.test(failure.library)) {
    return {
      subjects: [],
      finding: warning({
        ...problem,
        fix: `It comes with a driver, which the host must mount. To say so, ${allowing(failure.library)}`
      })
    };
  }
  const subjects = [commandKey(program.name)];
  const isEmpty = (entry) => entry.startsWith("/") && !entry.includes(UNKNOWN) && image.tree.names(entry).length === 0;
  const mayBeMounted = !stray && !failure.version && (libraryPath.some(isEmpty) || [...libraryPath, ...searched(failure)].some(image.isInVolume));
  return mayBeMounted ? { subjects, finding: warning(problem), isDecisive: true } : { subjects, ...gradeFailure(program, problem) };
}
function fold(broken, { platform, stepOf }) {
  const [first, ...rest] = broken;
  if (!first) return [];
  const names = [
    ...new Set(rest.flatMap(({ failures }) => failures.map(({ library, version }) => version ?? library)))
  ];
  const listed = names.length > EXAMPLES3 ? [...names.slice(0, EXAMPLES3), "others"] : names;
  const others = rest.length > 0 ? ` ${countOf(rest.length, "more file")}, such as ${rest[0].file.path}, cannot load for want of ${listWords(listed)}.` : "";
  const finding = warning({
    code: "library-missing",
    message: `${first.file.path} ${describeLoadFailure(first.file, first.failures[0])}.${others}`,
    fix: `${libraryRemedy(first.failures[0])} If nothing uses the file, ${allowing(first.file.path)}`,
    platform,
    path: first.file.path,
    step: stepOf(first.file.node)
  });
  return [{ subjects: broken.map(({ file }) => withoutTarget(file.path)), finding }];
}

// src/core/steps/verify/rules/summary.ts
import { posix as posix47 } from "node:path";
var SYSTEM_DIRECTORY = /^(\/usr)?\/s?bin\//;
function summarize(image, verdicts, working) {
  const { trace: trace2, defects, commands, packages, binaries } = image;
  const failing = /* @__PURE__ */ new Set([
    ...verdicts.flatMap(({ subjects }) => subjects),
    ...trace2.started.filter(({ node }) => defects.get(node)).map(({ name }) => commandKey(name))
  ]);
  const sound = /* @__PURE__ */ new Set([...[...trace2.sound].map(commandKey), ...working]);
  const doubts = verdicts.filter(({ subjects }) => subjects.length > 0);
  const compiled = binaries.filter(({ path, node }) => path.includes("/node_modules/") && !defects.get(node));
  const fitting = packages.forMachines.filter((directory) => packages.isInstallable(directory));
  const families2 = new Map(compiled.map(({ path }) => [familyOf(packageOf(path) ?? ""), ""]));
  for (const directory of fitting) families2.set(familyOf(directory), directory);
  const added = commands.filter(({ path }) => !SYSTEM_DIRECTORY.test(path));
  return {
    working: [...sound].filter((subject) => !failing.has(subject)),
    doubts: doubts.map(({ subjects, finding, isDecisive }) => ({ subjects, finding, isDecisive })),
    packages: Object.fromEntries(families2),
    programs: Object.fromEntries(
      added.map(({ named, node }) => [withoutTarget(posix47.basename(named)), node.binary ? named : ""])
    )
  };
}

// src/core/steps/verify/check-files.ts
var LONGEST_STEP = 200;
async function createFileCheck({
  allowForeign = [],
  foreignIsError,
  standalone = false
}) {
  const isAllowed = await globMatcher(allowForeign);
  return (tree, config, platform) => {
    const steps = layerSteps(config, config.rootfs?.diff_ids?.length ?? 0);
    const stepOf = ({ layer, earlier }) => {
      const step = steps[layer];
      return earlier && /^RUN .*\bch(mod|own|grp)\b/.test(step ?? "") ? stepOf(earlier) : step;
    };
    const subject = { platform: formatPlatform(platform), stepOf: (node) => shorten(stepOf(node)) };
    const image = takeInventory(tree, config, platform, { isAllowed, standalone });
    const offences = findOffences(image, ({ path, node }) => foreignIsError?.({ path, step: stepOf(node) }) ?? false);
    const isLinuxImage = platform.os === "linux" && !standalone;
    const counts = ({ kind, path, file }) => (isLinuxImage || !standalone && kind === "missing") && !isAllowed(path) && !(file && isAllowed(file.path));
    const obstacles = judgeObstacles(image.trace.obstacles.filter(counts), subject);
    const loads = [...isLinuxImage ? [judgeLoading(image, subject)] : [], judgeBundled(image, subject)];
    const verdicts = [...obstacles, ...loads.flatMap((each) => each.verdicts)];
    return {
      findings: [
        ...verdicts.filter(({ isWithheld }) => !isWithheld).map(({ finding }) => finding),
        ...describeOffences(offences, subject),
        ...noteCompanion(image.trace.started, platform)
      ],
      summary: summarize(
        image,
        verdicts,
        loads.flatMap(({ working }) => working)
      )
    };
  };
}
function noteCompanion(started, platform) {
  const file = started.find(({ node }) => node.binary && fitOf2(node.binary, platform) === "companion");
  if (!file) return [];
  return [
    notice({
      code: "entrypoint-32-bit",
      message: `${file.starter} runs ${file.named}, ${describeBinary(file.node.binary)}. Not every 64-bit machine runs 32-bit code.`,
      fix: "Use a 64-bit build if there is one.",
      platform: formatPlatform(platform),
      path: file.path
    })
  ];
}
function shorten(step) {
  return step && step.length > LONGEST_STEP ? `${step.slice(0, LONGEST_STEP)}\u2026` : step;
}

// src/core/steps/verify/layers/cache.ts
import { createHash as createHash3 } from "node:crypto";
import { mkdir as mkdir6, readdir as readdir5, readFile as readFile7, rm as rm3, stat as stat5 } from "node:fs/promises";
import { join as join23 } from "node:path";
var FORMAT = 3;
var LIFETIME_MILLISECONDS = 30 * 24 * 3600 * 1e3;
var CHECKSUM_LENGTH = 64;
var NEWLINE2 = Buffer.from("\n");
function createScanCache(runtime) {
  const directory = join23(cacheDirectory(runtime), "layers");
  const pathOf = (digest) => join23(directory, `${digest.replace(":", "-")}.v${FORMAT}`);
  let prepared;
  return {
    async read(digest) {
      const file = await readFile7(pathOf(digest)).catch(() => Buffer.alloc(0));
      const body = file.subarray(CHECKSUM_LENGTH);
      if (file.toString("latin1", 0, CHECKSUM_LENGTH) !== checksum(digest, [body])) return void 0;
      const [summary2, ...pages] = splitLines2(body);
      return { ...JSON.parse(String(summary2)), pages };
    },
    async write(digest, { pages, ...summary2 }) {
      const body = [Buffer.from(JSON.stringify(summary2)), ...pages].flatMap((line) => [line, NEWLINE2]);
      await (prepared ??= prepare(directory)).then(() => replaceFile(pathOf(digest), [checksum(digest, body), ...body])).catch(() => {
      });
    }
  };
}
async function prepare(directory) {
  await mkdir6(directory, { recursive: true, mode: 448 });
  const removeIfOld = async (path) => {
    const { atimeMs, mtimeMs } = await stat5(path);
    if (Date.now() - Math.max(atimeMs, mtimeMs) > LIFETIME_MILLISECONDS) await rm3(path);
  };
  await Promise.allSettled((await readdir5(directory)).map((name) => removeIfOld(join23(directory, name))));
}
function checksum(digest, parts) {
  return parts.reduce((hash, part) => hash.update(part), createHash3("sha256").update(digest)).digest("hex");
}
function splitLines2(body) {
  const lines = [];
  for (let start = 0, end; (end = body.indexOf(NEWLINE2, start)) >= 0; start = end + 1) {
    lines.push(body.subarray(start, end));
  }
  return lines;
}

// src/core/steps/verify/layers/scan.ts
import { createHash as createHash4 } from "node:crypto";
import { posix as posix48 } from "node:path";
var MOST_ENTRIES = 4e6;
var LARGEST_LAYER = 128 * 2 ** 30;
var LONGEST_PATH3 = 4096;
var SCRIPT_BUDGET = 16 * 2 ** 20;
var PAGE_ENTRIES = 2e3;
var OPAQUE = ".wh..wh..opq";
async function scanLayer(blob) {
  const listing = new Listing();
  const reader = new TarReader();
  const hash = createHash4("sha256");
  let size = 0;
  for await (const chunk of decompress(blob)) {
    size += chunk.length;
    if (size > LARGEST_LAYER) throw limitExceeded("It inflates to over 128 GiB.");
    hash.update(chunk);
    reader.read(chunk, (piece) => Buffer.isBuffer(piece) ? listing.feed(piece) : listing.begin(piece));
  }
  reader.end();
  return { diffId: `sha256:${hash.digest("hex")}`, ...listing.finish() };
}
var Listing = class {
  #scan = { entries: 0, removed: [], emptied: [], pages: [] };
  #page = [];
  /** The names of the plain files since the last other entry, by directory. Their order does not matter. */
  #plain = /* @__PURE__ */ new Map();
  #scriptBudget = SCRIPT_BUDGET;
  /** The file whose content is coming. Its sniffer is null once it is known to be plain. */
  #file;
  begin(entry) {
    this.#closeFile();
    if (++this.#scan.entries > MOST_ENTRIES) throw limitExceeded(`It has over ${MOST_ENTRIES} entries.`);
    if (this.#scan.entries % PAGE_ENTRIES === 0) this.#closePage();
    if (entry.name.length > LONGEST_PATH3 || entry.link.length > LONGEST_PATH3) {
      throw limitExceeded(`It has a path of over ${LONGEST_PATH3} characters.`);
    }
    const path = cleanPath(entry.name);
    const slash = path.lastIndexOf("/");
    const directory = path.slice(0, Math.max(slash, 0));
    const name = path.slice(slash + 1);
    const { type, size, link, mode, uid, gid } = entry;
    const executable = type === "file" && (mode & 73) !== 0;
    const access4 = (mode & 365) === 365 ? void 0 : { mode, uid, gid };
    if (entry.sparse && executable)
      throw limitExceeded(`/${path} is stored as a sparse file, which cannot be examined.`);
    if (name === OPAQUE) this.#scan.emptied.push(directory);
    else if (name.startsWith(".wh.")) this.#scan.removed.push(`${directory}/${name.slice(4)}`);
    else if (name === "") return;
    else if (type === "file" || type === "special") this.#file = { directory, name, executable, size, access: access4 };
    else this.#add(directory, [name, type === "directory" ? { type, access: access4 } : { type, target: link }]);
  }
  feed(piece) {
    const file = this.#file;
    if (!file) return;
    if (file.sniffer === void 0) file.sniffer = isPlain(file, piece) ? null : new Sniffer(file);
    file.sniffer?.feed(piece);
  }
  finish() {
    this.#closeFile();
    this.#closePage();
    return this.#scan;
  }
  #closeFile() {
    if (!this.#file) return;
    const { directory, name, executable, access: access4, size, sniffer } = this.#file;
    const content = executable && size === 0 ? { kind: "empty" } : sniffer?.finish();
    const script = content?.script;
    this.#file = void 0;
    this.#scriptBudget -= script?.text?.length ?? 0;
    if (script && this.#scriptBudget < 0) script.text = void 0;
    const isNotable = content && (executable || Object.values(content).some(Boolean));
    if (isNotable) this.#add(directory, [name, { type: "file", executable, access: access4, ...content }]);
    else if (!this.#plain.get(directory)?.push(name)) this.#plain.set(directory, [name]);
  }
  #add(directory, entry) {
    this.#flushPlain();
    this.#append(directory, entry);
  }
  #flushPlain() {
    if (this.#plain.size === 0) return;
    for (const [directory, names] of this.#plain) this.#append(directory, names.join("/"));
    this.#plain.clear();
  }
  #append(directory, entry) {
    const run = this.#page.at(-1);
    if (run?.[0] === directory) run[1].push(entry);
    else this.#page.push([directory, [entry]]);
  }
  #closePage() {
    this.#flushPlain();
    this.#scan.pages.push(Buffer.from(JSON.stringify(this.#page)));
    this.#page = [];
  }
};
function cleanPath(name) {
  const path = name.startsWith("./") ? name.slice(2) : name;
  const clean = /(^|\/)\.{0,2}\/|(^|\/)\.\.?$/.test(path) ? posix48.join("/", path).slice(1) : path;
  return clean.endsWith("/") ? clean.slice(0, -1) : clean;
}

// src/core/steps/verify/layers/read.ts
var CONCURRENT_LAYERS = 4;
var scansUnderWay = tablePerRun();
function createTreeReader(runtime, store) {
  const cache = createScanCache(runtime);
  const limit = createLimiter(CONCURRENT_LAYERS);
  const scans = /* @__PURE__ */ new Map();
  const counts = { read: 0, cached: 0 };
  const underWay = scansUnderWay(runtime);
  let outage;
  async function scan(layer, earlier) {
    const cached2 = await earlier?.catch(() => void 0) ?? await cache.read(layer.digest);
    if (cached2 && await isStillThere(store, layer)) {
      counts.cached++;
      return cached2;
    }
    counts.read++;
    const blob = store.blob(layer);
    const fresh = await limit(async () => {
      if (outage) throw outage;
      return scanLayer(blob).catch((thrown) => {
        if (!(thrown instanceof RegistryFailure)) throw thrown;
        if (thrown.kind === "unreachable") throw outage = thrown;
        throw inLayer(layer, thrown);
      });
    });
    await cache.write(layer.digest, fresh);
    return fresh;
  }
  function scanOnce(layer) {
    const key = `${layer.digest} ${layer.size}`;
    if (scans.has(key)) return scans.get(key);
    const earlier = underWay.get(key);
    const started = earlier ? scan(layer, earlier) : scan(layer).finally(() => underWay.delete(key));
    if (!earlier) underWay.set(key, started);
    scans.set(key, started);
    return started;
  }
  async function scanAndCompare(layer, diffId) {
    if (!isArchive2(layer)) return void 0;
    const found = await scanOnce(layer);
    if (found.diffId === diffId || diffId.startsWith("sha512:")) return found;
    throw inLayer(layer, corruptContent("Its content does not match the config's diff_id."));
  }
  async function read2(layers, config) {
    const diffIds = config.rootfs?.diff_ids ?? [];
    if (diffIds.length !== layers.length) {
      throw invalidImage(`Its manifest has ${layers.length} layers, and its config ${diffIds.length}.`);
    }
    const opaque = config.os === "linux" && layers.find((layer) => !isArchive2(layer));
    if (opaque) throw inLayer(opaque, invalidImage(`It is a ${opaque.mediaType}, which cannot be examined.`));
    const stack = await allFinished(layers.map((layer, index) => scanAndCompare(layer, diffIds[index])));
    if (stack.reduce((total, layer) => total + (layer?.entries ?? 0), 0) > MOST_ENTRIES) {
      throw limitExceeded(`Its layers have over ${MOST_ENTRIES} entries.`);
    }
    const tree = new FileTree();
    stack.forEach((layer, index) => layer && tree.apply(layer, index));
    return tree;
  }
  return { read: read2, counts };
}
async function isStillThere(store, layer) {
  try {
    await store.confirm(layer);
    return true;
  } catch (thrown) {
    if (thrown instanceof RegistryFailure && thrown.kind !== "unreachable") return false;
    throw thrown;
  }
}
function isArchive2({ mediaType }) {
  return /\.tar([.+](gzip|zstd))?$/.test(mediaType) && !/foreign|nondistributable/.test(mediaType);
}
function inLayer({ digest }, cause) {
  const { kind, problem } = cause;
  return new RegistryFailure(
    kind,
    {
      ...problem,
      message: `Layer ${shortDigest(digest)} cannot be read. ${problem.message}`
    },
    { cause }
  );
}

// src/core/steps/verify/manifest-list.ts
function checkPlatformList(offered, { platforms: wanted = offered, ignoreOthers }) {
  if (offered.length + wanted.length === 0) {
    return [error({ code: "image-invalid", message: "The index lists no image.", fix: "Build and push it again." })];
  }
  const missing = wanted.filter((platform) => !includesPlatform(offered, platform)).map(formatPlatform);
  const unexpected = offered.filter((platform) => !ignoreOthers && !includesPlatform(wanted, platform)).map(formatPlatform);
  const repeated = offered.map(formatPlatform).filter((name, index, names) => names.indexOf(name) < index);
  return [
    ...missing.map(
      (platform) => error({
        code: "platform-missing",
        message: `The image has no ${platform}. It has ${formatPlatforms(offered) || "no platform at all"}.`,
        fix: "Build all platforms in one run, or join separate builds with `multiarch-build merge`.",
        platform
      })
    ),
    ...unexpected.map(
      (platform) => error({
        code: "platform-unexpected",
        message: `The image has ${platform}, which was not asked for.`,
        fix: "Add it to `--platform`, or leave it out of the image. `verify --ignore-others` checks only those named.",
        platform
      })
    ),
    ...[...new Set(repeated)].map(
      (platform) => error({
        code: "platform-duplicate",
        message: `The image lists ${platform} more than once, and clients differ in which they pull.`,
        fix: "Make the index again with one image for each platform.",
        platform
      })
    )
  ];
}
function checkLabel({ platform, descriptor }, config) {
  const stated = platformOf(config);
  const variant = config.variant && descriptor.platform?.variant ? stated?.variant : platform.variant;
  const isLevelHidden = stated?.architecture !== "arm" && stated?.variant && !platform.variant;
  if (stated && !isLevelHidden && samePlatform({ ...stated, variant }, platform)) return [];
  return [
    error({
      code: "platform-mislabelled",
      message: `The index labels an image ${formatPlatform(platform)}, but its config says ${stated ? formatPlatform(stated) : "nothing"}.`,
      fix: "Build that platform again instead of changing its label.",
      platform: formatPlatform(platform)
    })
  ];
}

// src/core/steps/verify/check-platforms.ts
async function checkPlatforms(runtime, { store, platforms }, options) {
  const checkFiles = options.level === "files" ? await createFileCheck(options) : void 0;
  const trees = createTreeReader(runtime, store);
  const check = async (image, result) => {
    const { config: blob, layers } = await image.manifest();
    result.configDigest = blob.digest;
    result.size = layers.reduce((total, { size }) => total + size, blob.size);
    const config = await image.config();
    const files = checkFiles?.(await trees.read(layers, config), config, image.platform);
    return { result, findings: [...checkLabel(image, config), ...files?.findings ?? []], summary: files?.summary };
  };
  const results = await allFinished(
    platforms.map(async (image) => {
      const result = { platform: image.platform, digest: image.descriptor.digest };
      return check(image, result).catch((thrown) => {
        if (!(thrown instanceof RegistryFailure)) throw thrown;
        return { result, findings: [error({ ...thrown.problem, platform: formatPlatform(image.platform) })] };
      });
    })
  );
  const { read: read2, cached: cached2 } = trees.counts;
  if (read2 + cached2 > 0)
    say(runtime, "verify", `Examined ${countOf(read2 + cached2, "layer")}, ${cached2} from the cache`);
  return results;
}

// src/core/steps/verify/imagetools.ts
var PATIENCE_MILLISECONDS4 = 2e4;
async function inspectWithImagetools(runtime, reference, { docker, builder, settings }) {
  const name = formatReference(reference);
  const args = ["buildx", "imagetools", "inspect", "--raw", ...builder ? ["--builder", builder] : [], name];
  const { ok, stdout, stderr } = await withGoEnvironment(
    runtime,
    settings,
    reference.host,
    (env) => docker.run(args, { env, timeoutMilliseconds: PATIENCE_MILLISECONDS4 })
  );
  if (!ok) {
    return [
      notice({
        code: "imagetools-unavailable",
        message: `imagetools could not read ${name}, so the manifest list was checked directly, by its digest.`,
        fix: "Nothing is left unchecked. imagetools ignores the daemon's mirrors, insecure registries and client certificates.",
        output: stderr.trim() || void 0
      })
    ];
  }
  if (digestOf(stdout, reference.digest) === reference.digest) return [];
  return [
    error({
      code: "imagetools-disagrees",
      message: `imagetools was given another manifest list for ${name} than its digest stands for.`,
      fix: "Check the mirrors and proxies between this machine and the registry."
    })
  ];
}

// src/core/steps/verify/rules/compare.ts
var EXAMPLES4 = 3;
function comparePlatforms(checked2, isAllowed) {
  const platforms = checked2.map((each) => ({ ...each, platform: formatPlatform(each.result.platform) }));
  return platforms.flatMap(({ platform, findings, summary: summary2 }) => {
    if (!summary2) return findings;
    const others = platforms.filter((other) => other.platform !== platform && isSameSystem(other.platform, platform));
    const revised = [...findings];
    for (const { subjects, finding, isDecisive } of summary2.doubts) {
      const where = others.filter((other) => subjects.some((subject) => other.summary?.working.includes(subject)));
      if (where.length === 0) continue;
      const names = listWords(where.map((other) => other.platform));
      const message = `${finding.message} It works on ${names}, so this is almost surely a mistake.`;
      const index = revised.findIndex((each) => each.message === finding.message);
      revised[index < 0 ? revised.length : index] = isDecisive ? error({ ...finding, message }) : { ...finding, message };
    }
    if (revised.some(({ severity }) => severity === "error")) return revised;
    return [...revised, ...findAbsent({ platform, summary: summary2 }, others, isAllowed)];
  });
}
function findAbsent({ platform, summary: summary2 }, others, isAllowed) {
  return ["packages", "programs"].flatMap((kind) => {
    const lacking = (other2) => Object.entries(other2.summary?.[kind] ?? {}).filter(([name, path]) => path && !Object.hasOwn(summary2[kind], name) && !isAllowed(path)).map(([, path]) => path);
    const other = others.find((each) => lacking(each).length > 0);
    if (!other) return [];
    const paths = lacking(other);
    const listed = paths.length > EXAMPLES4 ? [...paths.slice(0, EXAMPLES4), `${paths.length - EXAMPLES4} more`] : paths;
    return (kind === "packages" ? warning : notice)({
      code: "platforms-differ",
      message: `${other.platform} has ${listWords(listed)}, with no counterpart on ${platform}. That is most likely a mistake.`,
      fix: kind === "packages" ? "Make the lock file again without node_modules, so that it lists every platform's optional packages." : "Check the step that adds it for a test of the architecture that skips this one.",
      platform,
      path: paths[0]
    });
  });
}
function isSameSystem(a, b) {
  return a.split("/")[0] === b.split("/")[0];
}
function isSummary(value) {
  const isTexts2 = (list) => Array.isArray(list) && list.every((item) => typeof item === "string");
  const hasTexts = (map) => isObject(map) && isTexts2(Object.values(map));
  const isDoubt = (doubt) => isObject(doubt) && isTexts2(doubt.subjects) && hasTexts(doubt.finding) && isTexts2([doubt.finding.code, doubt.finding.message, doubt.finding.severity]);
  if (!isObject(value) || !Array.isArray(value.doubts)) return false;
  return isTexts2(value.working) && value.doubts.every(isDoubt) && hasTexts(value.packages) && hasTexts(value.programs);
}

// src/core/steps/verify/rules/version.ts
var RULES_VERSION = 2;

// src/core/steps/verify/records.ts
function recordOf(checked2, { level, allowForeign = [] }) {
  const platforms = checked2.map(({ result, findings, summary: summary2 }) => ({
    ...result,
    platform: formatPlatform(result.platform),
    findings,
    summary: summary2
  }));
  return { rules: RULES_VERSION, level, allowForeign: [...allowForeign], platforms };
}
function findRecord(records2, { descriptor, platform }, checks) {
  const { level, allowForeign = [] } = checks;
  for (const record2 of records2) {
    const found = record2.platforms.find(
      (each) => each.digest === descriptor.digest && each.platform === formatPlatform(platform)
    );
    if (!found || record2.rules !== RULES_VERSION) continue;
    if (level === "manifest") return record2.level === level ? found : { ...found, findings: [], summary: void 0 };
    if (!isSummary(found.summary)) continue;
    const allowedNoMore = record2.allowForeign.every((glob) => allowForeign.includes(glob));
    const hasDoubts = found.findings.length + found.summary.doubts.length > 0;
    const mayDiffer = hasDoubts && allowForeign.some((glob) => !record2.allowForeign.includes(glob));
    if (record2.level === "files" && allowedNoMore && !mayDiffer) return found;
  }
  return void 0;
}
async function checkByRecord(store, image, { findings, summary: summary2, ...recorded }) {
  const result = { ...recorded, platform: image.platform };
  try {
    const { config, layers } = await image.manifest();
    await allFinished([config, ...layers].filter(({ urls }) => !urls?.length).map(store.confirm));
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    if (!isRefusal(thrown)) return { result, findings: [error({ ...thrown.problem, platform: recorded.platform })] };
  }
  return { result, findings, summary: isSummary(summary2) ? summary2 : void 0 };
}

// src/core/steps/verify/verify-image.ts
async function verifyImage(runtime, options, tools) {
  const { source } = options;
  const check = (image, second) => checkImage(runtime, image, options, { docker: tools.docker, secondReading: second });
  try {
    if ("path" in source) {
      const { withLocalImage: withLocalImage2 } = await import("./read-layout-YXMHXPSF.js");
      return await withLocalImage2(runtime, source, check);
    }
    const { reference, mirrors, copy } = source;
    const described = copy ? describePushed(tools.registry, reference, copy) : describeImage(tools.registry, reference, { mirrors });
    const second = readAgain(runtime, reference, described, { ...tools, builder: options.builder });
    return await described.then((image) => check(image, second)).finally(() => second);
  } catch (thrown) {
    throw thrown instanceof RegistryFailure ? new Failure(ExitCode.unverified, thrown.problem, { cause: thrown }) : thrown;
  }
}
async function readAgain(runtime, reference, described, { registry, docker, imagetools = true, builder }) {
  if (!docker || !imagetools) return [];
  try {
    const { digest } = await described;
    const pinned = { ...atDigest(reference, digest), digest };
    return await inspectWithImagetools(runtime, pinned, { docker, builder, settings: registry.settings });
  } catch {
    return [];
  }
}
async function checkImage(runtime, image, options, { docker, secondReading }) {
  const chosen = choosePlatforms(image.platforms, options);
  const listed = checkPlatformList(
    image.platforms.map(({ platform }) => platform),
    options
  );
  const results = await checkUnlessRecorded(runtime, { ...image, platforms: chosen }, options);
  const compared = comparePlatforms(results, await globMatcher(options.allowForeign ?? []));
  const found = [...listed, ...compared, ...await secondReading ?? []];
  runtime.signal.throwIfAborted();
  const grade = (findings2) => options.strict ? strictly(findings2) : findings2;
  const findings = grade(found);
  if (options.smoke && !findings.some(isError)) {
    if (!docker) throw new Error("A smoke test needs Docker.");
    await options.beforeSmoke?.(chosen.map(({ platform }) => platform));
    const { smokeTest } = await import("./smoke-EB7VOUQK.js");
    findings.push(...grade(await smokeTest(runtime, docker, { store: image.store, platforms: chosen }, options.smoke)));
  }
  return {
    top: image.top,
    platforms: results.map(({ result }) => result),
    findings,
    record: recordOf(results, options)
  };
}
async function checkUnlessRecorded(runtime, image, options) {
  const records2 = image.platforms.map((each) => findRecord(options.records ?? [], each, options));
  const unrecorded = image.platforms.filter((_, index) => !records2[index]);
  const fresh = checkPlatforms(runtime, { ...image, platforms: unrecorded }, options);
  return allFinished(
    image.platforms.map(async (each, index) => {
      const record2 = records2[index];
      return record2 ? checkByRecord(image.store, each, record2) : (await fresh)[unrecorded.indexOf(each)];
    })
  );
}
function choosePlatforms(images, { platforms: wanted, ignoreOthers }) {
  if (!wanted) return images;
  const named = wanted.flatMap((platform) => images.filter((image) => includesPlatform([platform], image.platform)));
  return ignoreOthers ? named : [.../* @__PURE__ */ new Set([...named, ...images])];
}

// src/core/steps/verify/verify.ts
function verifyImages(runtime, clients, { checks }, builder, images) {
  const { verify: level = "files", allowForeign, strict, smoke } = checks;
  say(runtime, "verify", level === "files" ? "Checking the manifests and files" : "Checking the manifests");
  return forEachTarget(runtime, images, async (own, image) => {
    const { target, plan, pushed, copy, local, files } = image;
    const { push, load } = target.destinations;
    const options = {
      ...{ level, allowForeign, strict, smoke },
      source: pushed ? { reference: pushed, copy } : { path: local },
      platforms: platformsOf(plan),
      foreignIsError: plan.acceleration?.cameFromMovedStage,
      standalone: !push && !load && files.length > 0 && !files.some(isImageFile),
      builder: builder.name
    };
    const verification = await verifyImage(own, options, clients);
    const findings = verification.findings.map((finding) => {
      const location = finding.step ? locateStep(plan, finding.step, finding.platform) : void 0;
      return nameTarget(target, { ...finding, location });
    });
    return { ...verification, findings, image };
  });
}
function requirePassed(runtime, checked2) {
  enforce(
    runtime,
    checked2.flatMap(({ findings }) => findings),
    ExitCode.unverified
  );
  return checked2.map(({ image, top, record: record2 }) => ({ ...image, top, record: record2 }));
}

// src/core/pipeline.ts
async function runPipeline(runtime, request, results) {
  var _stack2 = [];
  try {
    const timed = stopwatch(results.run.seconds);
    const scratch = __using(_stack2, await temporaryDirectory(runtime), true);
    const { settings, targets: requested, clients } = await openRun(runtime, request, scratch.path);
    const chosen = await chooseBuilder(runtime, clients, settings);
    let targets = requested;
    let verified;
    let imageResults = [];
    while (!verified) {
      var _stack = [];
      try {
        const plans = await timed("plan", planTargets(runtime, clients, settings, chosen, targets));
        const _pulling = __using(_stack, pullBuilderImage(runtime, settings, chosen), true);
        const hosts = await timed("host", prepareHosts(runtime, clients, settings, chosen, plans));
        recordPlans(results.targets, plans, hosts);
        if (settings.dryRun)
          return await recordDryRun(runtime, clients, settings, { builder: chosen, plans, hosts }, results);
        const builder = __using(_stack, await timed("builder", acquireBuilder(runtime, clients, settings, chosen, plans, hosts)), true);
        results.run.builder = builder.name;
        try {
          const builds = await timed("build", runBuildx(runtime, clients, settings, builder, plans, hosts));
          await recordBuilds(runtime, results.targets, plans, builds);
          if (settings.call) return;
          const images = builds.flatMap(({ image }) => image ?? []);
          imageResults = results.targets.filter((_3, index) => builds[index].image);
          const checked2 = await timed("verify", verifyImages(runtime, clients, settings, builder, images));
          recordVerifications(imageResults, checked2, settings.checks);
          verified = requirePassed(runtime, checked2);
        } catch (thrown) {
          targets = withoutAcceleration(runtime, plans, thrown);
        }
      } catch (_) {
        var _error = _, _hasError = true;
      } finally {
        var _promise = __callDispose(_stack, _error, _hasError);
        _promise && await _promise;
      }
    }
    await timed("publish", publishImages(runtime, clients, settings, verified, imageResults));
  } catch (_2) {
    var _error2 = _2, _hasError2 = true;
  } finally {
    var _promise2 = __callDispose(_stack2, _error2, _hasError2);
    _promise2 && await _promise2;
  }
}

// src/core/commands/bake/definition.ts
import { buffer as buffer3 } from "node:stream/consumers";
var PROBE = "multiarch-build-probe";
async function readDefinition(runtime, request) {
  const input = await readInput(request);
  const print = async (override) => {
    const printed3 = await askBake(runtime, request, ["--print", `--set=${override}`], input);
    return JSON.parse(printed3).target ?? {};
  };
  const printed2 = Object.entries(await print(`*.labels.${PROBE}=\${`));
  const targets = printed2.map(
    ([name, { labels: { [PROBE]: probe, ...labels } = {}, ...rest }]) => [
      name,
      probe === "${" ? { ...rest, labels } : unescapeTarget({ ...rest, labels })
    ]
  );
  const isInDoubt = request.source && printed2.some(([, { context = "." }]) => !/^\.$|^\/|:/.test(context));
  return {
    targets: Object.fromEntries(targets),
    hasBareSubdirectories: !!isInDoubt && Object.values(await print(`*.context=${PROBE}`))[0]?.context === PROBE
  };
}
async function describeDefinition(runtime, request) {
  const questions = [...request.print ? ["--print"] : [], ...request.list ? [`--list=${request.list}`] : []];
  return askBake(runtime, request, questions, await readInput(request));
}
async function readInput({ files, stdin }) {
  return stdin && files?.some((file) => /^(cwd:\/\/)?-$/.test(file)) ? buffer3(stdin) : void 0;
}
async function askBake(runtime, request, question, input) {
  const docker = createDocker(runtime);
  const names = [request.source ?? [], request.targets ?? []].flat();
  const args = ["buildx", "bake", "--progress=plain", ...definitionFlags(request), ...question, "--", ...names];
  const { ok, spawnError, stdout, stderr } = await docker.run(args, { input });
  if (ok) return stdout;
  if (spawnError || !/^ERROR: /m.test(stderr))
    enforce(runtime, checkVersions(await inspectDaemon(runtime, docker)), ExitCode.refused);
  const { BUILDX_BAKE_GIT_AUTH_TOKEN = "", BUILDX_BAKE_GIT_AUTH_HEADER = "" } = runtime.env;
  throw unreadable2(redactor([BUILDX_BAKE_GIT_AUTH_TOKEN, BUILDX_BAKE_GIT_AUTH_HEADER])(stderr), request);
}
function definitionFlags(request) {
  const flags = {
    // It fetches a remote definition.
    builder: request.source && request.builder,
    file: request.files,
    set: [...request.set ?? [], ...platformOverrides(request)],
    var: request.vars,
    push: request.push,
    load: request.load,
    "no-cache": request.noCache,
    pull: request.pull,
    provenance: request.provenance,
    sbom: request.sbom,
    policy: request.policies
  };
  return Object.entries(flags).flatMap(
    ([name, given]) => [given].flat().flatMap((value) => value === void 0 || value === "" ? [] : `--${name}=${value}`)
  );
}
function platformOverrides({ platforms = [] }) {
  return parsePlatforms(platforms).map((platform) => `*.platform=${formatPlatform(platform)}`);
}
function unreadable2(stderr, { source }) {
  const output = stderr.replace(/^#\d+ .*\n+/gm, "").trim();
  const reason = /^ERROR: (.*)/m.exec(output)?.[1] ?? output.split("\n")[0];
  const problem = {
    code: "bake-invalid",
    message: `buildx cannot read the bake definition: ${reason}`,
    location: locate(reason, stderr),
    output: output.includes("\n") ? output : void 0,
    fix: fixFor(reason)
  };
  return source && isTransient(reason) ? new Failure(ExitCode.failed, problem) : usageFailure(problem);
}
function locate(reason, progress) {
  const [, file, line] = /^(.+?):(\d+),\d+-/.exec(reason) ?? [];
  if (file) return { file, line: Number(line) };
  const [only, ...others] = new Set(progress.match(/(?<=^#\d+ reading ).+\.ya?ml(?= |$)/gm));
  const yamlLine = /yaml: .*?line (\d+)/.exec(reason)?.[1];
  return only && others.length === 0 && yamlLine ? { file: only, line: Number(yamlLine) } : void 0;
}
function fixFor(reason) {
  if (/find a bake definition|no such file/.test(reason))
    return "Run this where docker-bake.hcl or compose.yaml is, or name a file with `--file`.";
  if (/find (any )?target/.test(reason)) return "See the names with `multiarch-build bake --list targets`.";
  if (/unknown flag/.test(reason)) return "Upgrade buildx: https://github.com/docker/buildx#installing";
  return "Fix the file or the flag, and check the result with `multiarch-build bake --print`.";
}

// src/core/commands/bake/entitlements.ts
import { isAbsolute as isAbsolute5, relative as relative4, resolve as resolve13, sep as sep5 } from "node:path";
function grantsOf({ allow = [], set = [] }) {
  const implied = set.flatMap((override) => {
    const [, key = "", value = ""] = /^[^.=]*\.([a-z-]+)[^=]*=(.+)$/s.exec(override) ?? [];
    const paths = (access4, ...found) => found.flatMap((path) => path ? `fs.${access4}=${path}` : []);
    if (/^entitlements?$/.test(key)) return value;
    if (key === "ssh") return paths("read", ...value.split("=")[1]?.split(",") ?? []);
    if (key === "output") return paths("write", parseOutput(value).dest);
    if (!/^(cache-from|cache-to|secrets?)$/.test(key) || !value.includes("=")) return [];
    const { src, source, dest } = parseAttributes("--set", value);
    return [...paths("read", src, source), ...paths("write", dest)];
  });
  return [...allow, ...implied];
}
function requireGrants(runtime, targets, grants) {
  const findings = targets.flatMap(({ name, allow = [], outputs = [] }) => {
    const missing = [
      ...allow.filter((wanted) => !grants.some((grant) => covers2(grant, wanted))),
      ...outputs.map(parseOutput).flatMap(({ dest }) => dest && !mayWrite(runtime, dest, grants) ? `fs.write=${dest}` : [])
    ];
    if (missing.length === 0) return [];
    return error({
      code: "bake-not-allowed",
      target: name,
      message: `The bake file asks for what you have not allowed: ${missing.join(", ")}.`,
      fix: `If you trust it, add \`${formatCommand(missing.map((each) => `--allow=${each}`))}\`.`
    });
  });
  enforce(runtime, findings, ExitCode.usage);
}
function covers2(grant, wanted) {
  return [wanted, wanted.split(",")[0], wanted.split("=")[0]].includes(grant);
}
function mayWrite({ cwd, env }, dest, grants) {
  if (dest === "-" || !isSwitchedOn(env.BUILDX_BAKE_ENTITLEMENTS_FS ?? "true")) return true;
  const allowed = [".", ...grants.flatMap((grant) => /^fs(?:\.write)?=(.+)$/s.exec(grant)?.[1] ?? [])];
  if (allowed.includes("*")) return true;
  const [path, ...roots] = [dest, ...allowed].map((each) => withoutLinks(resolve13(cwd, each)));
  return roots.map((root) => relative4(root, path)).some((way) => way.split(sep5)[0] !== ".." && !isAbsolute5(way));
}

// src/core/commands/bake/targets.ts
import { isAbsolute as isAbsolute6, join as join24, posix as posix49 } from "node:path";
import { Readable as Readable2 } from "node:stream";
var LOCAL = "cwd://";
var NOT_A_PATH = /^([a-z][a-z-]+:|github\.com\/|[\w.-]+@[\w.-]+:)/;
function requestsOf(definition, request, env) {
  const { source, stdout, part } = request;
  return Object.entries(definition.targets).map(([name, target]) => {
    const options = optionsOfBakeTarget(target);
    const outputs = flagValues(target.output);
    const call = target.call === "build" ? void 0 : target.call;
    const cacheOnly = !!call || outputs.length > 0 && outputs.every((output) => output === "type=cacheonly");
    const context = contextOf(target, definition.hasBareSubdirectories ? source : void 0);
    const contexts = Object.entries(target.contexts ?? {}).map(([key, path]) => `${key}=${inSource(path, source)}`);
    return {
      ...options,
      ...dockerfileOf(target, context),
      ...{ name, context, cacheOnly, stdout, targetCall: call },
      attests: withDefault(
        options.attests,
        cacheOnly || outputs.some(lacksAttestations) ? void 0 : request.defaultProvenance
      ),
      allow: [
        ...options.allow ?? [],
        ...outputs.some((output) => parseOutput(output).mode === "delete") ? [MAY_DELETE] : []
      ],
      buildContexts: contexts,
      secrets: [...options.secrets, ...gitSecrets(source, env)],
      platforms: request.platforms?.length ? request.platforms : target.platforms?.length ? target.platforms : "native",
      tags: target.tags,
      outputs: cacheOnly ? [] : outputs,
      part: isPushed({ outputs }) && !cacheOnly ? part : void 0,
      // Acceleration is safe only where the result is verified.
      accelerate: request.accelerate && !cacheOnly
    };
  });
}
function isPushed({ outputs = [] }) {
  return outputs.map(parseOutput).some(({ type, push }) => type === "registry" || isSwitchedOn(push));
}
function makesImage({ outputs = [], cacheOnly }) {
  const isFiles = outputs.length > 0 && outputs.map(parseOutput).every(({ type }) => type === "local" || type === "tar");
  return !cacheOnly && !isFiles;
}
function withDefault(attests, provenance) {
  return provenance && !attests.some((each) => each.includes("type=provenance")) ? [provenance, ...attests] : attests;
}
function lacksAttestations(output) {
  return /^(docker|local|tar)$/.test(parseOutput(output).type);
}
function contextOf({ context = "." }, source) {
  return context === "." || isAbsolute6(context) ? context : inSource(context, source);
}
function dockerfileOf(target, context) {
  const { dockerfile = "Dockerfile", "dockerfile-inline": inline } = target;
  if (inline) return { file: "-", stdin: Readable2.from([Buffer.from(inline)]) };
  if (dockerfile.startsWith(LOCAL)) return { file: join24(".", dockerfile.slice(LOCAL.length)) };
  return { file: isAbsolute6(dockerfile) || NOT_A_PATH.test(context) ? dockerfile : join24(context, dockerfile) };
}
function inSource(path, source) {
  if (path.startsWith(LOCAL)) return path.slice(LOCAL.length) || ".";
  if (!source || NOT_A_PATH.test(path)) return path;
  if (posix49.join(path, ".") === ".") return source;
  const address = parseGitAddress(source);
  if (!address) {
    throw usageFailure({
      code: "bake-invalid",
      message: `The context ${path} is a folder inside an archive, which cannot be built on its own.`,
      fix: "Unpack the archive, and run `multiarch-build bake` in it."
    });
  }
  const folder = posix49.join(address.subdirectory, path);
  if (address.query.size === 0) return `${address.remote}#${address.ref ?? ""}:${folder}`;
  address.query.set("subdir", folder);
  return `${address.remote}?${address.query.toString()}${/#[^:]+/.exec(source)?.[0] ?? ""}`;
}
function gitSecrets(source, env) {
  if (!source || !URL.canParse(source)) return [];
  return ["GIT_AUTH_TOKEN", "GIT_AUTH_HEADER"].filter((name) => env[`BUILDX_BAKE_${name}`]).map((name) => formatAttributes({ id: `${name}.${new URL(source).host}`, env: `BUILDX_BAKE_${name}` }));
}

// src/core/commands/request/by-target.ts
var NAMED = /^([\w-]+)=(.*)$/s;
var PLACEHOLDER = "{target}";
function splitTarget(text) {
  const [, target, value = text] = NAMED.exec(text) ?? [];
  return { target, value };
}
function namesByTarget(flag, given = [], targets) {
  const names = given.map(splitTarget);
  for (const { target, value } of names) {
    if (target !== void 0 && !targets.includes(target)) throw unclear(flag, `There is no image ${target}`, targets);
    if (target === void 0 && targets.length !== 1 && !value.includes(PLACEHOLDER))
      throw unclear(flag, `${value} could be meant for any target`, targets);
  }
  return targets.map(
    (own) => names.filter(({ target = own }) => target === own).map(({ value }) => value.replaceAll(PLACEHOLDER, own ?? PLACEHOLDER))
  );
}
function unclear(flag, reason, targets) {
  const known = listWords(targets.flatMap((name) => name ?? []));
  return usageFailure({
    code: "target-unclear",
    message: `${reason}, so \`${flag}\` cannot be applied.${known && ` The targets are ${known}.`}`,
    fix: `Write \`${flag} TARGET=NAME\`, or for all of them \`${flag} 'ghcr.io/me/${PLACEHOLDER}'\`.`
  });
}

// src/core/commands/bake.ts
async function bake(request = {}, options = {}) {
  var _stack = [];
  try {
    const limited = __using(_stack, withTimeLimit(options, request.timeoutSeconds));
    const result = { targets: {}, tags: [], seconds: {} };
    const timed = stopwatch(result.seconds);
    return await reporting(limited, result, async (runtime) => {
      if (request.print || request.list) result.printed = await describeDefinition(runtime, request);
      else
        await timed(
          "total",
          bakeTargets(runtime, request, result).finally(() => summarize2(result))
        );
    });
  } catch (_) {
    var _error = _, _hasError = true;
  } finally {
    __callDispose(_stack, _error, _hasError);
  }
}
async function bakeTargets(runtime, request, result) {
  const defined = requestsOf(await readDefinition(runtime, request), request, runtime.env);
  const { jobs, metadataFile, part } = request;
  if (defined.length === 0 || part && !defined.some(isPushed)) throw nothingToDo(defined.length === 0);
  const grants = grantsOf(request);
  requireGrants(runtime, defined, grants);
  const targets = await withReleases(runtime, request, defined);
  result.targets = Object.fromEntries(targets.map(({ name }) => [name, emptyTargetResult()]));
  const results = { run: result, targets: targets.map(({ name }) => result.targets[name]) };
  await runPipeline(runtime, { ...request, targets, bake: { grants, jobs, metadataFile, part } }, results);
}
async function withReleases(runtime, { release: release2, source = "." }, targets) {
  const names = targets.filter(makesImage).map(({ name }) => name);
  const releases = namesByTarget("--release", release2, names);
  const revision = await readReleasedRevision(runtime, releases.flat(), source);
  requireCleanTree(runtime, revision);
  return targets.map((target) => withRelease({ ...target, release: releases[names.indexOf(target.name)] }, revision));
}
function summarize2(result) {
  const targets = Object.entries(result.targets).map(([name, target]) => ({ ...target, name }));
  result.tags = targets.flatMap(({ tags }) => tags);
  result.part = targets.find(({ part }) => part)?.part;
  result.printed = targets.map(({ callOutput }) => callOutput).join("") || void 0;
  if (targets.some(({ metadata }) => metadata)) result.metadata = bakeMetadata(targets);
}
function nothingToDo(isEmpty) {
  return usageFailure(
    isEmpty ? { code: "bake-invalid", message: "The group has no targets.", fix: "Name a target, or add one to the group." } : {
      code: "output-invalid",
      message: "A part records pushed images, but no target is pushed.",
      fix: "Add `--push`."
    }
  );
}

// src/core/commands/request/reject-bake-file.ts
import { basename as basename4, resolve as resolve14 } from "node:path";
var BAKE_NAME = /^(docker-)?(compose|bake)([.-].*)?\.(ya?ml|json|hcl)$/i;
var BAKE_CONTENT = /^(services:|(target|group)\s+"[^"]+"\s*\{|\s*\{?\s*"(target|group)"\s*:\s*\{)/m;
var FRONTEND = /^\s*(#|\/\/)\s*syntax\s*=/;
async function rejectBakeFile({ cwd }, { file, buildArgs = [] }) {
  if (!file || !/\.(ya?ml|json|hcl)$/i.test(file) || buildArgs.some((arg) => arg.startsWith("BUILDKIT_SYNTAX"))) return;
  const text = await readTextIfPresent(resolve14(cwd, file)).catch(() => void 0) ?? "";
  if (FRONTEND.test(text) || !(BAKE_NAME.test(basename4(file)) || BAKE_CONTENT.test(text))) return;
  throw usageFailure({
    code: "bake-file-given",
    message: `${file} is a bake or compose file, and \`build\` takes a Dockerfile.`,
    fix: `Run \`${formatCommand(["multiarch-build", "bake", "-f", file])}\`.`
  });
}

// src/core/commands/build.ts
async function build(request, options = {}) {
  var _stack = [];
  try {
    const limited = __using(_stack, withTimeLimit(options, request.timeoutSeconds));
    const result = { ...emptyTargetResult(), seconds: {} };
    const timed = stopwatch(result.seconds);
    return await reporting(limited, result, (runtime) => timed("total", buildTarget(runtime, request, result)));
  } catch (_) {
    var _error = _, _hasError = true;
  } finally {
    __callDispose(_stack, _error, _hasError);
  }
}
async function buildTarget(runtime, request, result) {
  await rejectBakeFile(runtime, request);
  const revision = await readReleasedRevision(runtime, request.release ?? [], request.context || ".");
  requireCleanTree(runtime, revision);
  const targets = [{ ...withRelease(request, revision), name: void 0 }];
  await runPipeline(runtime, { ...request, targets }, { run: result, targets: [result] });
}

// src/core/clients/docker/engine.ts
async function connectEngine(runtime, engine) {
  const docker = createDocker(runtime, { engine });
  try {
    return { docker, daemon: await inspectDaemon(runtime, docker) };
  } catch (thrown) {
    if (engine || !isNotInstalled(thrown)) throw thrown;
    return connectEngine(runtime, "podman").catch((second) => {
      throw isNotInstalled(second) ? thrown : second;
    });
  }
}
function isNotInstalled(thrown) {
  return thrown instanceof Failure && thrown.findings.some(({ code }) => code === "docker-missing");
}

// src/core/commands/doctor.ts
function doctor(request = {}, options = {}) {
  return reporting(options, { checks: [], platforms: [], changes: [] }, async (runtime, report) => {
    const named = parsePlatforms(request.platforms ?? []);
    const machine = await connectEngine(runtime, request.engine);
    const result = await prepareHost(runtime, machine, {
      platforms: named.length > 0 ? named : DEFAULT_PLATFORMS,
      binfmt: request.fix ? "auto" : "never",
      binfmtImage: request.binfmtImage,
      thorough: true
    });
    const answers = await runChecklist(runtime, await locateHost(machine), result);
    report.checks = answers.map(({ name, status, detail }) => ({ name, status, detail }));
    report.platforms = result.platforms.map(platformHealth);
    report.changes = result.changes;
    const problems = result.platforms.flatMap((each) => each.problems);
    const findings = [...answers.flatMap((each) => each.findings), ...result.findings, ...problems];
    enforce(runtime, distinct(findings), ExitCode.refused);
  });
}

// src/core/commands/run/verifier.ts
async function openVerifier(runtime, request, { isLocal = false } = {}) {
  const { verify: level = "files", allowForeign, strict, smoke, binfmt: binfmt2, binfmtImage } = request;
  const docker = createDocker(runtime);
  const daemon = isLocal && !smoke ? void 0 : await inspectDaemon(runtime, docker).catch((thrown) => {
    if (smoke || !(thrown instanceof Failure)) throw thrown;
    return void 0;
  });
  const registry = createRegistry(runtime, await loadRegistrySettings(runtime, { daemon }));
  async function beforeSmoke(platforms) {
    const host = await prepareForSmokeTest(runtime, { docker, daemon, registry }, { platforms, binfmt: binfmt2, binfmtImage });
    enforce(
      runtime,
      distinct([...host.findings, ...host.platforms.flatMap(({ problems }) => problems)]),
      ExitCode.refused
    );
  }
  return {
    registry,
    async verify(subject, result, own = runtime) {
      const options = { ...subject, level, allowForeign, strict, smoke, beforeSmoke };
      const tools = { registry, docker, imagetools: daemon?.buildxVersion !== void 0 };
      const verification = await verifyImage(own, options, tools);
      recordVerifications([result], [verification], request);
      enforce(own, verification.findings, ExitCode.unverified);
    }
  };
}

// src/core/commands/merge/fit.ts
function checkFit(parts, wanted) {
  const held = parts.flatMap(({ platforms }) => platforms);
  const platformFindings = uniquePlatforms([...wanted, ...held]).flatMap((each) => {
    const platform = formatPlatform(each);
    const holders = parts.filter(({ platforms }) => includesPlatform(platforms, each)).map(({ name }) => name);
    if (holders.length === 0) {
      const fix = "Check that its job succeeded and that its part file was passed on.";
      return error({ code: "part-missing", platform, message: `No part holds ${platform}.`, fix });
    }
    if (holders.length > 1) {
      const fix = "Pass one part for each platform. Look for a file left by an earlier run.";
      return error({ code: "part-duplicate", platform, message: `${listWords(holders)} each hold ${platform}.`, fix });
    }
    if (includesPlatform(wanted, each)) return [];
    const message = `${holders[0]} holds ${platform}, which was not asked for.`;
    return error({
      code: "part-unexpected",
      platform,
      message,
      fix: "Add it to `--platform`, or leave that part out."
    });
  });
  return [...platformFindings, ...checkCommits(parts)];
}
function checkCommits(parts) {
  const known = parts.filter(({ commit }) => commit);
  if (new Set(known.map(({ commit }) => commit)).size < 2) return [];
  return [
    error({
      code: "part-commits-differ",
      message: `The parts come from different commits: ${listWords([...new Set(known.map(({ name, commit }) => `${name} from ${commit}`))])}.`,
      fix: "Build every part from the same commit."
    })
  ];
}

// src/core/commands/merge/sources.ts
import { readdir as readdir6, readFile as readFile8, stat as stat6 } from "node:fs/promises";
import { join as join25, resolve as resolve15 } from "node:path";
async function readSources(runtime, names) {
  const found = (await Promise.all(names.map((name) => expand2(runtime, name)))).flat();
  if (found.length > 0) return (await Promise.all(found.map((name) => readSource2(runtime, name)))).flat();
  throw usageFailure({
    code: "part-invalid",
    message: `There are no parts${names.length > 0 ? ` in ${names.join(", ")}` : ""}.`,
    fix: "Name the files that `multiarch-build build --push --part FILE` wrote, or a folder of them as *.json."
  });
}
async function expand2({ cwd }, name) {
  if (!(await stat6(resolve15(cwd, name)).catch(() => void 0))?.isDirectory()) return [name];
  const files = await readdir6(resolve15(cwd, name), { recursive: true });
  return files.filter((file) => /(^|[\\/])[^.\\/][^\\/]*\.json$/i.test(file)).sort().map((file) => join25(name, file));
}
async function readSource2({ cwd }, name) {
  if (/@sha\d+:/.test(name)) {
    const { target, value } = splitTarget(name);
    return [{ name: value, target, copies: [{ ...parseReference(value), tag: void 0 }] }];
  }
  return (await readParts(resolve15(cwd, name))).map(({ digest, repositories, ...rest }) => ({
    name,
    copies: repositories.map((repository) => parseReference(`${repository}@${digest}`)),
    ...rest
  }));
}
async function readParts(path) {
  const bytes = await readFile8(path).catch((thrown) => {
    const reason = errorCode(thrown) === "ENOENT" ? "does not exist" : `cannot be read (${errorCode(thrown)})`;
    throw invalidPart(path, reason, { cause: thrown });
  });
  return parseParts(path, decodeText(bytes));
}

// src/core/commands/merge/targets.ts
async function readMergeTargets(runtime, request) {
  const all = await readSources(runtime, request.parts);
  const names = [...new Set(all.map(({ target }) => target))];
  if (names.length > 1 && names.includes(void 0)) {
    throw usageFailure({
      code: "target-unclear",
      message: `${all.find(({ target }) => target === void 0).name} names no target, and the other parts do.`,
      fix: "Merge the parts of `build` and of `bake` separately, or write `TARGET=` before it."
    });
  }
  const tags = namesByTarget("-t", request.tags, names);
  const releases = namesByTarget("--release", request.release, names);
  const unversioned = releases.flat().filter((image) => !parseRelease(image).tag);
  const revision = await readReleasedRevision(runtime, unversioned, ".");
  if (revision) enforce(runtime, checkCommits([...all, { name: "this checkout", ...revision }]), ExitCode.unverified);
  else if (names.length > 1) enforce(runtime, checkCommits(all), ExitCode.unverified);
  const targets = await forEachTarget(
    runtime,
    names.map((name) => ({ target: { name } })),
    (own, { target }, index) => {
      const sources = all.filter((source) => source.target === target.name);
      const asked = withRelease({ tags: tags[index], release: releases[index] }, revision);
      const annotations = [
        ...sources.flatMap((source) => parseAnnotations(source.annotations)),
        ...indexAnnotations(request)
      ];
      return { target, sources, annotations, ...taggingOf(own, asked, sources) };
    }
  );
  rejectSharedTags(targets);
  return targets;
}
function taggingOf(runtime, asked, sources) {
  const isAsked = asked.tags.length > 0;
  const tags = parseTags2(runtime, isAsked ? asked.tags : sources.flatMap((source) => source.tags ?? []));
  const releases = new Set(isAsked ? asked.release : sources.flatMap((source) => source.releases ?? []));
  if (tags.length > 0) return { tags, releases: [...releases].map(parseRelease), repositories: repositoriesOf(tags) };
  throw usageFailure({ code: "tag-missing", message: "No tag was given.", fix: "Add `-t REGISTRY/NAME:TAG`." });
}
function indexAnnotations({ annotations }) {
  return parseAnnotations(annotations, "index").map(
    (each) => each.level === "manifest" ? { ...each, level: "manifest-descriptor" } : each
  );
}

// src/core/commands/merge/merge.ts
function merge(request, options = {}) {
  return reporting(options, emptyResult(), async (runtime, result) => {
    const targets = await readMergeTargets(runtime, request);
    const results = targets.map(({ target }) => target.name === void 0 ? result : emptyResult());
    if (results[0] === result) return mergeTargets(runtime, request, targets, results, result);
    result.targets = Object.fromEntries(targets.map(({ target }, index) => [target.name, results[index]]));
    await mergeTargets(runtime, request, targets, results, result).finally(() => {
      result.tags = results.flatMap(({ tags }) => tags);
    });
  });
}
function emptyResult() {
  return { digest: null, platforms: [], tags: [] };
}
async function mergeTargets(runtime, request, targets, results, overall) {
  const wanted = request.platforms?.length ? parsePlatforms(request.platforms) : void 0;
  const signing = await readSigning(runtime, request.sign);
  const verifier = await openVerifier(runtime, request);
  const { registry } = verifier;
  const fitted = await forEachTarget(runtime, targets, async (own, target, index) => {
    if (!request.dryRun) enforce(own, await checkPushRights(registry, target.repositories), ExitCode.refused);
    return { ...await fitParts(own, registry, target, wanted), result: results[index] };
  });
  if (request.dryRun) {
    for (const { result, platforms, tags } of fitted) {
      result.platforms = platforms.map((platform) => ({ platform: formatPlatform(platform) }));
      result.tags = tags.map(unmoved);
    }
    overall.commands = signCommands(
      signing,
      targets.flatMap(({ repositories }) => repositories)
    );
    return;
  }
  say(runtime, "build", `Joining ${countOf(fitted.flatMap(({ parts }) => parts).length, "part")}`);
  const images = await forEachTarget(runtime, fitted, (own, target) => joinAndVerify(own, verifier, target));
  await signImages(runtime, registry, images, { ...request, signing });
  await moveTags(runtime, registry, images, request);
}
async function fitParts(runtime, registry, target, wanted) {
  const tags = await movableTags(runtime, registry, target, "plan");
  const parts = await allFinished(target.sources.map((source) => locate2(registry, source, target.repositories[0])));
  const platforms = wanted ?? claimedPlatforms(parts);
  const holdings = parts.map((part) => ({ ...part, platforms: heldPlatforms(part) }));
  enforce(runtime, checkFit(holdings, platforms), ExitCode.unverified);
  return { ...target, tags, parts, platforms };
}
async function joinAndVerify(runtime, { registry, verify: verify2 }, target) {
  const { parts, platforms, repositories, annotations, tags, result } = target;
  const top = joinImages(
    parts.map(({ image }) => image),
    annotations
  );
  await allFinished(repositories.map((repository) => pushByDigest(registry, parts, top, repository)));
  const copy = withManifests([top, ...parts.map(({ image }) => image.top)], { label: labelOf(parts) });
  const records2 = parts.flatMap(({ verified }) => verified ?? []);
  await verify2(
    { source: { reference: atDigest(repositories[0], top.digest), copy }, platforms, records: records2 },
    result,
    runtime
  );
  result.pushed = repositories.map((repository) => formatReference(atDigest(repository, top.digest)));
  result.tags = tags.map(unmoved);
  return { ...target, top, results: result.tags };
}
async function locate2(registry, source, home) {
  const copy = copyIn(source, home) ?? source.copies[0];
  try {
    return { ...source, copy, image: await describeSource(registry, source, copy) };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure) || thrown.kind !== "not-found") throw thrown;
    throw new Failure(
      ExitCode.unverified,
      {
        code: "part-gone",
        message: `The image of ${source.name}, ${formatReference(copy)}, is not in the registry.`,
        fix: "Build that part again. A part has no tag, so a clean-up policy may have deleted it."
      },
      { cause: thrown }
    );
  }
}
function describeSource(registry, source, reference) {
  if (!source.platforms) return describeImage(registry, reference);
  const manifests = source.manifest ? [{ digest: reference.digest, bytes: Buffer.from(source.manifest) }] : [];
  return describePushed(registry, reference, withManifests(manifests, { label: labelOf([source]) }));
}
function labelOf(sources) {
  const [only, ...others] = sources.flatMap(({ verified }) => verified?.platforms ?? []);
  const isOfThis = sources.every(({ copies: copies2 }) => copies2[0]?.digest === only?.digest);
  const platform = only && others.length === 0 && isOfThis ? tryParsePlatform(only.platform) : void 0;
  return platform && { ...platform, "os.version": platform.osVersion };
}
async function pushByDigest(registry, parts, index, repository) {
  const absent2 = parts.filter((part) => !copyIn(part, repository));
  await allFinished(absent2.map(({ copy }) => registry.copyImage(copy, repository)));
  await registry.putManifest(repository, index, { phase: "build" });
}
function copyIn({ copies: copies2 }, repository) {
  return copies2.find((copy) => repositoryName(copy) === repositoryName(repository));
}
function claimedPlatforms(parts) {
  return uniquePlatforms(
    parts.flatMap((part) => part.platforms ? parsePlatforms(part.platforms) : heldPlatforms(part))
  );
}
function heldPlatforms({ image }) {
  return image.platforms.map(({ platform }) => platform);
}

// src/core/commands/request/image-source.ts
import { stat as stat7 } from "node:fs/promises";
import { join as join26, resolve as resolve16 } from "node:path";
var LOCAL_PREFIX = /^(oci-layout:\/\/|oci-archive:|docker-archive:|oci:(?=[./]))/;
var LOOKS_LOCAL = /^(\.{0,2}[/\\]|\.\.?$|[a-z]:[/\\])|^[^:@]*\.(tar|tgz|tar\.gz|tar\.zst|oci)$/i;
async function openSource(runtime, given) {
  const name = /^docker-daemon:(.*)/s.exec(given)?.[1];
  if (name === void 0) return { source: await resolveSource(runtime, given), async [Symbol.asyncDispose]() {
  } };
  const scratch = await temporaryDirectory(runtime);
  const path = join26(scratch.path, "image");
  await exportFromStore(runtime, createDocker(runtime), name, path).catch(async (thrown) => {
    await scratch[Symbol.asyncDispose]();
    throw thrown;
  });
  return { ...scratch, source: { path } };
}
async function resolveSource(runtime, given) {
  if (given.startsWith("docker://"))
    return { reference: parseReference(given.slice("docker://".length)), mirrors: true };
  const text = given.replace(LOCAL_PREFIX, "");
  const isLocal = text !== given || LOOKS_LOCAL.test(text);
  const splits = [...text.matchAll(/[:@]/g)].map(({ index }) => ({
    path: text.slice(0, index),
    name: text.slice(index + 1)
  }));
  for (const candidate of [{ path: text }, ...splits].filter(({ path }) => path)) {
    const path = resolve16(runtime.cwd, candidate.path);
    const found = await stat7(path).catch(() => void 0);
    if (found && (isLocal || await holdsImage(path, found.isDirectory(), candidate.path === text))) return candidate;
  }
  if (!isLocal) return { reference: parseReference(text), mirrors: true };
  throw usageFailure({
    code: "image-source-invalid",
    message: `There is no file or directory ${text}.`,
    fix: "Name an OCI layout, an image archive, an image in a registry, or `docker-daemon:NAME`."
  });
}
async function holdsImage(path, isDirectory, isWholeName) {
  if (!isDirectory) return isWholeName || /\.(tar|tgz|gz|zst|oci)$/.test(path);
  return stat7(join26(path, "index.json")).then(Boolean, () => false);
}

// src/core/commands/verify.ts
function verify(request, options = {}) {
  return reporting(options, { digest: null, platforms: [] }, async (runtime, result) => {
    var _stack = [];
    try {
      const platforms = parsePlatforms(request.platforms ?? []);
      const opened = __using(_stack, await openSource(runtime, request.image), true);
      const { source } = opened;
      const verifier = await openVerifier(runtime, request, { isLocal: "path" in source });
      const { ignoreOthers } = request;
      await verifier.verify({ source, platforms: platforms.length > 0 ? platforms : void 0, ignoreOthers }, result);
    } catch (_) {
      var _error = _, _hasError = true;
    } finally {
      var _promise = __callDispose(_stack, _error, _hasError);
      _promise && await _promise;
    }
  });
}

// src/action/build-checks.ts
function buildChecks(metadata = {}) {
  const warnings = metadata["buildx.build.warnings"] ?? [];
  return warnings.map(({ short = "", url, sourceInfo, range }) => {
    const [file, line] = [sourceInfo?.filename, range?.[0]?.start?.line];
    return warning({
      code: "build-check",
      message: Buffer.from(short, "base64").toString().replace(/ \(line \d+\)$/, ""),
      fix: url && `See ${url}`,
      location: file && line ? { file, line } : void 0
    });
  });
}

// src/action/matrix.ts
var X64_RUNNER = "ubuntu-24.04";
var ARM_RUNNER = "ubuntu-24.04-arm";
var NATIVE_RUNNERS = /* @__PURE__ */ new Map([
  ["amd64", X64_RUNNER],
  ["386", X64_RUNNER],
  ["arm64", ARM_RUNNER],
  ["arm", ARM_RUNNER]
]);
function planMatrix(platforms, lines) {
  const overrides = lines.map(parseOverride);
  const fallback = overrides.findLast((override) => override.platforms === "default")?.runner ?? X64_RUNNER;
  return platforms.map((platform) => {
    const chosen = overrides.findLast(
      (each) => each.platforms !== "default" && includesPlatform(each.platforms, platform)
    );
    const native = nativeRunner(platform);
    return {
      platform: formatPlatform(platform),
      runner: chosen?.runner ?? native ?? fallback,
      slug: platformSlug(platform)
    };
  });
}
function nativeRunner({ os, architecture, variant }) {
  const isOldArm = architecture === "arm" && (variant === "v5" || variant === "v6");
  return os === "linux" && !isOldArm ? NATIVE_RUNNERS.get(architecture) : void 0;
}
function parseOverride(line) {
  const [key, value] = splitPair(line);
  const [label, ...more] = value.split(",").map((each) => each.trim()).filter(Boolean);
  if (!key.trim() || !label) {
    const fix = "Write PLATFORM=LABEL on each line, as in `linux/s390x=self-hosted,s390x`.";
    throw invalidInput("runners", `has the line "${line}"`, fix);
  }
  return {
    platforms: key.trim() === "default" ? "default" : parsePlatforms(key),
    runner: more.length > 0 ? [label, ...more] : label
  };
}

// src/action/report/outcome.ts
function tabulate(items, columns) {
  if (items.length === 0) return [];
  const filled = Object.entries(columns).filter(([, cellOf]) => items.some(cellOf));
  return [
    {
      header: filled.map(([title]) => title),
      rows: items.map((item) => filled.map(([, cellOf]) => cellOf(item) ?? ""))
    }
  ];
}
function platformsOutput(rows2) {
  return rows2.map(({ platform }) => platform).join();
}
function planOutcome(include) {
  return {
    exitCode: ExitCode.done,
    headline: `Planned ${countOf(include.length, "job")}`,
    tables: tabulate(include, { Platform: (job) => job.platform, Runner: (job) => [job.runner].flat().join(", ") }),
    outputs: { matrix: JSON.stringify({ include }), platforms: platformsOutput(include) }
  };
}
function doctorOutcome({ ok, exitCode, checks, platforms, changes }) {
  return {
    exitCode,
    headline: ok ? `This runner can build ${countOf(platforms.length, "platform")}` : "This runner is not ready",
    tables: [
      ...tabulate(checks, { Check: (row) => row.name, Status: (row) => row.status, Detail: (row) => row.detail }),
      ...tabulate(platforms, {
        Platform: (row) => row.platform,
        Runs: (row) => row.runs,
        Handler: (row) => row.handler,
        Flags: (row) => row.flags,
        QEMU: (row) => row.qemuVersion,
        "Test program": ({ ran }) => ran === void 0 ? void 0 : ran ? "ran" : "failed"
      })
    ],
    facts: changes.map((change2) => ["Changed", change2]),
    outputs: { platforms: platformsOutput(platforms.filter(({ runs }) => runs !== "no")) }
  };
}

// src/action/report/image.ts
var SLOWEST_STEPS = 5;
var VERIFIED = {
  files: "the manifest list, and that each platform's programs are made for it",
  manifest: "the manifest list only; no file was read"
};
function imageOutcome(subject, report) {
  const { exitCode, digest, platforms, tags = [], emulatedSteps = [], commands, metadata } = report;
  return {
    exitCode,
    headline: headlineOf(subject, report),
    tables: [
      ...tabulate(platforms, {
        Platform: (row) => row.platform,
        Digest: (row) => row.digest && shortDigest(row.digest),
        Size: ({ size }) => size === void 0 ? void 0 : formatSize(size),
        Built: (row) => row.method,
        Time: ({ steps }) => steps && formatSeconds(steps.seconds),
        "Cache hits": ({ steps }) => steps?.total ? `${steps.cached} of ${steps.total}` : void 0
      }),
      ...tagTable(tags),
      ...tabulate(report.heavySteps ?? [], {
        "Heavy step": ({ line, step }) => `${line}: ${step}`,
        Platform: (row) => row.platform,
        Time: ({ seconds }) => seconds === void 0 ? void 0 : formatSeconds(seconds),
        Ran: describeMethod,
        Why: (row) => row.reason
      }),
      ...tabulate(emulatedSteps.toSorted((a, b) => b.seconds - a.seconds).slice(0, SLOWEST_STEPS), {
        "Emulated on": (row) => row.platform,
        Time: (row) => formatSeconds(row.seconds),
        Step: (row) => row.name
      })
    ],
    facts: factsOf(report),
    verbatim: report.callOutput ?? commands?.map(formatCommand).join("\n"),
    outputs: {
      // A later step must not sign or deploy an image that did not pass.
      ...report.verified && { digest, imageid: report.imageId },
      metadata: metadata && JSON.stringify(metadata, void 0, 2),
      platforms: platformsOutput(platforms),
      builder: report.builder,
      part: report.part
    }
  };
}
function tagTable(tags) {
  return tabulate(tags, {
    Tag: (row) => row.tag,
    Moved: (row) => ({ moved: "yes", "not-moved": "no", unknown: "unknown" })[row.state]
  });
}
function headlineOf(subject, { ok, verified, platforms, tags = [], commands }) {
  if (!ok) return `${subject} failed`;
  if (commands) return "Dry run: nothing was changed";
  if (!verified) return `${subject} finished`;
  return `${tags.some(({ moved }) => moved) ? "Verified and published" : "Verified"} ${countOf(platforms.length, "platform")}`;
}
function factsOf({ digest, verified, loaded, outputs, seconds = {} }) {
  const facts = {
    Digest: digest,
    Verified: verified ? VERIFIED[verified] : "nothing",
    Loaded: loaded?.join(", "),
    Written: outputs?.join(", "),
    Times: Object.entries(seconds).map(([phase, taken]) => `${phase} ${formatSeconds(taken)}`).join(", ")
  };
  return Object.entries(facts).filter((fact) => Boolean(fact[1]));
}

// src/action/report/targets.ts
function targetsOutcome(subject, report) {
  const targets = Object.entries(report.targets).map(([name, target]) => ({ ...target, name }));
  const platforms = new Map(
    targets.flatMap((target) => target.platforms.map((each) => [each.platform, each]))
  );
  const metadata = report.metadata ?? Object.fromEntries(targets.map((target) => [target.name, metadataOf(target)]));
  return {
    exitCode: report.exitCode,
    headline: headlineOf2(subject, report, targets.filter(({ verified }) => verified).length),
    tables: [
      ...tabulate(targets, {
        Target: (row) => row.name,
        Platforms: (row) => row.platforms.map(({ platform }) => platform).join(", "),
        Digest: (row) => row.digest ? shortDigest(row.digest) : void 0,
        Verified: (row) => row.verified
      }),
      ...tagTable(report.tags)
    ],
    verbatim: report.printed ?? report.commands?.map(formatCommand).join("\n"),
    outputs: {
      // A later step must not sign or deploy an image that did not pass.
      metadata: report.ok && !report.commands ? JSON.stringify(metadata, void 0, 2) : void 0,
      platforms: platformsOutput([...platforms.values()]),
      builder: report.builder,
      part: report.part
    }
  };
}
function metadataOf({ digest, tags }) {
  return { "containerimage.digest": digest, "image.name": tags.map(({ tag }) => tag).join() };
}
function headlineOf2(subject, { ok, commands, tags }, verified) {
  if (!ok) return `${subject} failed`;
  if (commands) return "Dry run: nothing was changed";
  if (verified === 0) return `${subject} finished`;
  return `${tags.some(({ moved }) => moved) ? "Verified and published" : "Verified"} ${countOf(verified, "target")}`;
}

// src/action/modes.ts
var MODES = {
  build: runBuild,
  bake: runBake,
  part: runPart,
  merge: runMerge,
  plan: runPlan,
  verify: runVerify,
  doctor: runDoctor
};
function runMode(step) {
  return MODES[step.inputs.choice("mode", Object.keys(MODES)) ?? "build"](step);
}
function runBuild(step) {
  return step.inputs.text("part") && step.inputs.flag("push") ? runPart(step) : buildImage(step);
}
function runPart(step) {
  const unnamed = join27(dirname6(step.scratch), `part-${randomUUID3()}.json`);
  return buildImage(step, resolve17(step.runtime.cwd, step.inputs.text("part") ?? unnamed));
}
async function buildImage(step, part) {
  const { request, env } = await readBuildRequest(step);
  const asked = part ? { ...request, push: true, part } : request;
  return imageOutcome("Build", await building(step, request, env, (options) => build(asked, options)));
}
async function runBake(step) {
  const { request, cwd, env } = await readBakeRequest(step);
  const file = request.push ? step.inputs.text("part") : void 0;
  const part = file && resolve17(step.runtime.cwd, file);
  const report = await building(step, request, env, (options) => bake({ ...request, part }, { ...options, cwd }));
  return targetsOutcome("Bake", report);
}
async function building(step, { builder, dryRun }, env, work) {
  const keepState = step.inputs.flag("keep-state") ?? false;
  const cleansUp = (step.inputs.flag("cleanup") ?? true) && !builder && !dryRun;
  function onEvent(event) {
    if (cleansUp && event.type === "status" && event.builder)
      leaveForCleanUp("builder", { name: event.builder, keepState });
    step.runtime.emit(event);
  }
  const report = await work({ ...optionsOf(step, { ...env, BUILDX_METADATA_WARNINGS: "true" }), onEvent });
  if (!isOff(step.runtime.env.DOCKER_BUILD_CHECKS_ANNOTATIONS)) announce(step.runtime, buildChecks(report.metadata));
  return report;
}
async function runMerge(step) {
  const { inputs } = step;
  inputs.required("parts", "the part files, or the folder that they were downloaded into");
  const request = {
    ...readCheckOptions(inputs),
    ...readHostOptions(inputs),
    ...readRelease(inputs),
    parts: inputs.list("parts", "raw"),
    tags: inputs.list("tags", "csv"),
    platforms: namedPlatforms(step),
    annotations: inputs.list("annotations", "lines"),
    dryRun: inputs.flag("dry-run")
  };
  const { targets, ...report } = await merge(request, optionsOf(step));
  return targets ? targetsOutcome("Merge", { ...report, targets }) : imageOutcome("Merge", report);
}
async function runPlan(step) {
  const runners = step.inputs.list("runners", "raw");
  const asked = readPlatforms(step);
  if (asked !== "all") return planOutcome(planMatrix(asked ? parsePlatforms(asked) : DEFAULT_PLATFORMS, runners));
  const { request, env } = await readBuildRequest(step);
  const report = await build({ ...request, dryRun: true }, optionsOf(step, env));
  if (!report.ok) return imageOutcome("Plan", report);
  return planOutcome(planMatrix(parsePlatforms(report.platforms.map(({ platform }) => platform)), runners));
}
async function runVerify(step) {
  const { inputs } = step;
  const request = {
    ...readCheckOptions(inputs),
    ...readHostOptions(inputs),
    image: inputs.required("image", "a reference in a registry, or the path of an OCI layout or archive"),
    platforms: namedPlatforms(step)
  };
  return imageOutcome("Verification", await verify(request, optionsOf(step)));
}
async function runDoctor(step) {
  const { inputs } = step;
  const request = {
    platforms: namedPlatforms(step),
    fix: inputs.flag("fix"),
    binfmtImage: inputs.text("binfmt-image")
  };
  return doctorOutcome(await doctor(request, optionsOf(step)));
}
function namedPlatforms({ inputs }) {
  return inputs.text("platforms") ? inputs.list("platforms", "csv") : void 0;
}
function optionsOf({ runtime, scratch }, env) {
  const { cwd, signal, emit } = runtime;
  return { cwd, signal, onEvent: emit, env: { ...runtime.env, ...env, RUNNER_TEMP: scratch } };
}

// src/action/report/summary.ts
var LIMIT_BYTES = 9e5;
var ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" };
async function writeSummary(outcome, findings) {
  try {
    await summary.addRaw(renderSummary(outcome, findings), true).write();
  } catch (thrown) {
    const message = `The job summary was not written: ${messageOf(thrown)}`;
    annotate(warning({ code: "summary-unwritable", message, fix: "Set DOCKER_BUILD_SUMMARY=false to do without." }));
  }
}
function renderSummary({ headline, tables, facts = [], verbatim }, findings) {
  const blocks = [
    `<h3>${escape(headline)}</h3>`,
    ...findings.filter(isError).map(renderFinding),
    ...tables.map(renderTable),
    ...facts.map(([label, value]) => `<p><b>${escape(label)}:</b> ${escape(value)}</p>`),
    ...verbatim ? [`<div>${preformatted(verbatim)}</div>`] : [],
    ...findings.filter((finding) => !isError(finding)).map(renderFinding)
  ];
  return withinLimit(blocks).join("\n");
}
function withinLimit(blocks) {
  let room = LIMIT_BYTES;
  const kept = blocks.filter((block) => {
    const fits = Buffer.byteLength(block) < room;
    if (fits) room -= Buffer.byteLength(block) + 1;
    return fits;
  });
  return kept.length < blocks.length ? [...kept, "<p>The rest is too long to show here. It is in the log.</p>"] : kept;
}
function renderTable({ header, rows: rows2 }) {
  const row = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join("")}</tr>`;
  return `<table>${row("th", header)}${rows2.map((cells) => row("td", cells)).join("")}</table>`;
}
function renderFinding({ severity, code, message, fix, platform, location, step, output }) {
  const subject = [platform, location && `${location.file}:${location.line}`].filter(Boolean).join(", ");
  const lines = [
    `<b>${severity}</b> <code>${code}</code> ${escape(subject)}`.trimEnd(),
    prose(message),
    step && !message.includes(step) && `Step: <code>${escape(step)}</code>`,
    fix && `Fix: ${prose(fix)}`
  ];
  return `<blockquote>${lines.filter(Boolean).join("<br>")}${output ? preformatted(output) : ""}</blockquote>`;
}
function prose(text) {
  return escape(text).replace(/`([^`]+)`/g, "<code>$1</code>");
}
function preformatted(text) {
  return `<pre>${escape(text.trimEnd())}</pre>`;
}
function escape(text) {
  return plainText(text).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? "").replaceAll("\n", "&#10;");
}

// src/action/main.ts
async function main() {
  const { env } = process;
  keepHeapSmall();
  writeWithoutQueueing(process.stdout);
  const inputs = createInputs((name) => getInput(name, { trimWhitespace: false }));
  for (const text of textsToMask(inputs, env)) setSecret(text);
  const run = await readWorkflowRun(env);
  const locate3 = inputs.text("mode")?.toLowerCase() === "bake" ? locateBakedFile : locateDockerfile;
  const onEvent = createLog((file) => locate3(inputs, run, process.cwd(), file));
  const result = {};
  const { exitCode, findings } = await reporting({ signal: cancellation(), onEvent }, result, async (runtime) => {
    result.outcome = await runMode({ inputs, run, runtime, scratch: await makeScratch(runtime) });
  });
  const outcome = result.outcome ?? { exitCode, headline: "Nothing was done", tables: [], outputs: {} };
  for (const [name, value] of Object.entries(outcome.outputs)) if (value) setOutput(name, value);
  setOutput("findings", JSON.stringify(findings.map((finding) => ({ ...finding, output: void 0 }))));
  logOutcome(outcome);
  if (!isOff(env.DOCKER_BUILD_SUMMARY)) await writeSummary(outcome, findings);
  process.exitCode = outcome.exitCode;
}
function cancellation() {
  const controller = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => controller.abort());
  return controller.signal;
}
async function makeScratch({ env }) {
  const scratch = await mkdtemp(join28(env.RUNNER_TEMP || tmpdir(), "multiarch-build-"));
  leaveForCleanUp("scratch", scratch);
  return scratch;
}

// src/action/index.ts
await main();
