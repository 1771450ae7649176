import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  DOCKER_HUB,
  allFinished,
  apiHostOf,
  atDigest,
  buildxDirectory,
  createBackoff,
  dockerConfigDirectory,
  formatReference,
  hostnameOf,
  isInsecure,
  isLoopback,
  isTransientStatus,
  lagPatience,
  networkFaultOf,
  proxyFor,
  repositoryName,
  retryPatience,
  runProcess,
  say,
  succeeds
} from "./chunk-GBXOQURG.js";
import {
  TarReader,
  decompress,
  describeManifest,
  inLargePieces
} from "./chunk-BULHCRLE.js";
import {
  MAX_MANIFEST_BYTES,
  MediaType,
  checked,
  digestOf,
  formatSeconds,
  isAttestation,
  isDigest,
  isImageConfig,
  isIndex,
  isObject,
  manifestOf,
  mediaTypeOf,
  parseIndex,
  parseManifest,
  parseObject,
  readAtMost,
  samePlatform,
  shortDigest
} from "./chunk-JVC3QKBX.js";
import {
  Failure,
  RegistryFailure,
  corruptContent,
  error,
  errorCode,
  isNotFound,
  isRefusal,
  messageOf,
  readTextIfPresent,
  refusal,
  tryParseJson,
  warning
} from "./chunk-JELNQ5IR.js";

// src/core/formats/tar/layer.ts
async function* layerEntries(blob) {
  const pieces = tarPieces(blob);
  async function* content(size) {
    for (let left = size; left > 0; ) {
      const piece = (await pieces.next()).value;
      left -= piece.length;
      yield piece;
    }
  }
  for await (const piece of pieces) {
    if (!Buffer.isBuffer(piece)) yield { ...piece, content: content(piece.size) };
  }
}
async function* tarPieces(blob) {
  const reader = new TarReader();
  for await (const chunk of decompress(blob)) {
    const pieces = [];
    reader.read(chunk, (piece) => pieces.push(piece));
    yield* pieces;
  }
  reader.end();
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

// src/core/clients/rootfs/paths.ts
import { lstatSync, readlinkSync } from "node:fs";
import { join, sep } from "node:path";

// src/core/formats/symlinks.ts
var MAX_LINKS = 40;
function followLinks(root, path, lookUp) {
  const pending = path.split("/").reverse();
  const trail = [];
  let links = 0;
  for (let name; (name = pending.pop()) !== void 0; ) {
    const parent = trail.at(-1)?.node ?? root;
    if (parent.type !== "directory") return void 0;
    if (name === "..") trail.pop();
    if (name === "" || name === "." || name === "..") continue;
    const node = lookUp(parent, name);
    if (!node) return void 0;
    if (node.type !== "symlink") {
      trail.push({ name, node });
      continue;
    }
    if (++links > MAX_LINKS) return "loop";
    if (node.target.startsWith("/")) trail.length = 0;
    pending.push(...node.target.split("/").reverse());
  }
  return { path: `/${trail.map(({ name }) => name).join("/")}`, node: trail.at(-1)?.node ?? root };
}

// src/core/clients/rootfs/paths.ts
function resolveInRoot(root, path) {
  const found = followLinks({ type: "directory", place: root }, path, (parent, name) => {
    const place = join(parent.place, name);
    if (name.includes(sep)) throw Object.assign(new Error(`${path} is not a valid name here`), { code: "EINVAL" });
    return lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() ? { type: "symlink", target: readlinkSync(place) } : { type: "directory", place };
  });
  if (typeof found === "object") return found.node.place;
  throw Object.assign(new Error(`Too many links in ${path}`), { code: "ELOOP" });
}
function tryResolveInRoot(root, path) {
  try {
    return resolveInRoot(root, path);
  } catch {
    return void 0;
  }
}
function isRealDirectory(path) {
  return lstatSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

// src/core/clients/registry/blobs.ts
var PROGRESS_BYTES = 2 ** 20;
function getBlob(client, where, blob, options = {}) {
  return checked(inLargePieces(download(client, where, blob, options)), blob);
}
async function confirmBlob(client, where, blob, options = {}) {
  const call = { ...blobCall(where, blob), method: "HEAD" };
  const { headers } = await client.retrying(
    options,
    () => client.ask(where, call, options, (answer) => answer.resume())
  );
  const size = Number(headers["content-length"]) || blob.size;
  if (size !== blob.size)
    throw corruptContent(`Blob ${shortDigest(blob.digest)} has ${size} bytes instead of ${blob.size}.`);
}
async function* download(client, where, blob, options) {
  let received = 0;
  let pause = client.retrier(options);
  for (; ; ) {
    const before = received;
    try {
      const call = { ...blobCall(where, blob), headers: received ? { range: `bytes=${received}-` } : void 0 };
      const answer = await client.ask(where, call, options, (response) => response);
      let position = answer.statusCode === 206 ? rangeStart(answer.headers["content-range"], received) : 0;
      for await (const chunk of answer) {
        const fresh = chunk.subarray(Math.max(0, received - position));
        position += chunk.length;
        received += fresh.length;
        if (fresh.length > 0) yield fresh;
      }
      return;
    } catch (thrown) {
      if (received === blob.size && received > 0) return;
      if (received - before >= PROGRESS_BYTES) pause = client.retrier(options);
      await pause(client.session(where.host).explain(thrown));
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
var MAX_ERROR_BYTES = 64 * 1024;
var CERTIFICATE_ERROR = /CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET)|INVALID_(CA|PURPOSE)|ALERT_UNKNOWN_CA/;
var MAX_REASONS_LENGTH = 800;
async function explainResponse(response, host, action, loginHint = "") {
  const { statusCode = 0, statusMessage, headers } = response;
  const { codes, reasons } = await readErrors(response);
  const answer = `${statusCode} ${statusMessage ?? ""}`.trim() + (reasons ? ` (${reasons})` : "");
  const message = `Could not ${action}: ${host} answered ${answer}.`;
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
    const fix2 = "Check the name and the tag. If a clean-up deleted some of the image, push or promote it again.";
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
    const body = await readAtMost(response, MAX_ERROR_BYTES, "An error");
    const { errors } = JSON.parse(body.toString());
    const reasons = errors.map(
      ({ code, message, detail }) => [message || code, detailOf(detail)].filter(Boolean).join(": ")
    );
    return {
      codes: errors.map(({ code }) => String(code)),
      reasons: [...new Set(reasons)].join("; ").slice(0, MAX_REASONS_LENGTH)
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
import { pipeline } from "node:stream/promises";

// src/core/clients/registry/borrowed-proxy.ts
import { once } from "node:events";
import { connect } from "node:net";
var CONNECT_MILLISECONDS = 3e3;
async function usableProxies({ proxy }) {
  return proxy.isBorrowed ? proxy.reachable ??= withoutUnreachable(proxy) : proxy;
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

// src/core/clients/registry/transport.ts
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
    const { tlsOptions } = await import("./trust-ALQ3LCGK.js");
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
  return isSecure ? new (await import("./dist-DUJBJP3P.js")).HttpsProxyAgent(proxy, toProxy) : new (await import("./dist-XU6E5GKG.js")).HttpProxyAgent(proxy, toProxy);
}
function exchange(outgoing, request) {
  const { body, timeoutMilliseconds, answerMilliseconds } = request;
  return new Promise((resolve4, reject) => {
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
      resolve4(response = incoming);
    });
    if (typeof body !== "function") outgoing.end(body);
    else pipeline(body(), outgoing).catch(reject);
  });
}

// src/core/clients/registry/connection.ts
var MAX_REDIRECTS = 10;
var REDIRECTS = [301, 302, 303, 307, 308];
function createConnection(runtime, settings, host) {
  const send = createTransport(runtime, settings, host);
  const address = apiHostOf(host);
  let protocol;
  const explain = (thrown, where = host) => thrown instanceof Failure || runtime.signal.aborted ? thrown : explainNetworkError(thrown, where, !!protocol);
  async function follow(start, request) {
    const { authorization, ...harmless } = request.headers ?? {};
    let url = start;
    for (let count = 0; count <= MAX_REDIRECTS; count++) {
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
import { join as join2, resolve } from "node:path";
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
  const lookUp = async (key) => fromVariable(runtime, key) ?? await fromDirectory(runtime, directory, key) ?? (spare ? fromDirectory(runtime, spare, key) : void 0);
  for (const key of keysOf(host)) {
    const found = await lookUp(key);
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
  const path = resolve(runtime.cwd, join2(directory, "config.json"));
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
  const hostOf = (name) => name.replace(/^\w+:\/\//, "").replace(/\/.*/, "");
  const entry = auths[key] ?? Object.entries(auths).find(([name]) => hostOf(name) === hostOf(key))?.[1];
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
  const answer = result.ok ? parseSettings(result.stdout) : void 0;
  const [username, secret] = ["Username", "Secret"].map((name) => field(answer ?? {}, name));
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
  const value = tryParseJson(text.trim() || "{}");
  return isObject(value) ? value : void 0;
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
import { readdir } from "node:fs/promises";
import { basename, dirname, join as join3, resolve as resolve2, sep as sep2 } from "node:path";
async function listScopedLogins(runtime, host) {
  const base = resolve2(runtime.cwd, buildxDirectory(runtime), "config");
  const files = await readdir(base, { recursive: true }).catch(() => []);
  return files.filter((file) => basename(file) === "config.json").flatMap((file) => {
    const [name = "", actions = ""] = dirname(file).split("@");
    const [owner, ...path] = name.split(sep2);
    const login = { directory: join3(base, dirname(file)), repository: path.join("/") };
    return owner === apiHostOf(host) ? { ...login, actions: actions.split(",").filter(Boolean) } : [];
  }).sort((a, b) => b.repository.length - a.repository.length || b.actions.length - a.actions.length);
}
function chooseScopedLogins(logins, { repository, access }) {
  const fitting = logins.filter((login) => !login.repository || login.repository === repository);
  const preferred = fitting.find(({ actions }) => actions.every((action) => access.split(",").includes(action)));
  return preferred ? { preferred: preferred.directory } : { spare: fitting[0]?.directory };
}

// src/core/clients/registry/token.ts
var MAX_RESPONSE_BYTES = 2 ** 20;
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
  const answer = parseObject(await readAtMost(response, MAX_RESPONSE_BYTES, name), name);
  const token = answer.token || answer.access_token;
  if (typeof token !== "string" || /[^ -~]/.test(token)) throw unusable(host, "gave no token");
  const lifetime = (Number(answer.expires_in) || DEFAULT_LIFETIME_SECONDS) * 900;
  return { header: `Bearer ${token}`, expires: Date.now() + lifetime };
}
async function askForToken({ host, challenge, scopes, credentials, fetch }) {
  const { realm = "", service } = challenge.parameters;
  if (!/^https?:/i.test(realm) || !URL.canParse(realm)) throw unusable(host, "has no valid address");
  const { username = "", password, identityToken } = credentials;
  const post = (grant) => {
    const form = { ...grant, ...service && { service }, scope: scopes.join(" "), client_id: "multiarch-build" };
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    return fetch(new URL(realm), { method: "POST", headers, body: Buffer.from(String(new URLSearchParams(form))) });
  };
  const get = (authorization) => {
    const url = new URL(realm);
    if (service) url.searchParams.set("service", service);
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
function scopesOf({ repository, access, mountFrom }) {
  return [`repository:${repository}:${access}`, ...mountFrom ? [`repository:${mountFrom}:pull`] : []];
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
      } catch (denial) {
        if (!isDenial(denial)) throw denial;
        servedBySecond.add(scope);
        return second.call(call).catch((thrown) => {
          if (!isDenial(thrown)) throw thrown;
          servedBySecond.delete(scope);
          throw thrown.details.status ? denial : thrown;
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
  const ask = async (where, { path, commits, ...call }, options, read) => {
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
        return await read(await session(host).call({ ...call, ...limits, repository, target }));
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
    const pause = retrier(options);
    for (; ; ) {
      try {
        return await attempt();
      } catch (thrown) {
        await pause(thrown);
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

// node_modules/yocto-queue/index.js
var Node = class {
  value;
  next;
  constructor(value) {
    this.value = value;
  }
};
var Queue = class {
  #head;
  #tail;
  #size;
  constructor() {
    this.clear();
  }
  enqueue(value) {
    const node = new Node(value);
    if (this.#head) {
      this.#tail.next = node;
      this.#tail = node;
    } else {
      this.#head = node;
      this.#tail = node;
    }
    this.#size++;
  }
  dequeue() {
    const current = this.#head;
    if (!current) {
      return;
    }
    this.#head = this.#head.next;
    this.#size--;
    if (!this.#head) {
      this.#tail = void 0;
    }
    return current.value;
  }
  peek() {
    if (!this.#head) {
      return;
    }
    return this.#head.value;
  }
  clear() {
    this.#head = void 0;
    this.#tail = void 0;
    this.#size = 0;
  }
  get size() {
    return this.#size;
  }
  *[Symbol.iterator]() {
    let current = this.#head;
    while (current) {
      yield current.value;
      current = current.next;
    }
  }
  *drain() {
    while (this.#head) {
      yield this.dequeue();
    }
  }
};

// node_modules/p-limit/index.js
function pLimit(concurrency) {
  let rejectOnClear = false;
  if (typeof concurrency === "object") {
    ({ concurrency, rejectOnClear = false } = concurrency);
  }
  validateConcurrency(concurrency);
  if (typeof rejectOnClear !== "boolean") {
    throw new TypeError("Expected `rejectOnClear` to be a boolean");
  }
  const queue = new Queue();
  let activeCount = 0;
  const resumeNext = () => {
    if (activeCount < concurrency && queue.size > 0) {
      activeCount++;
      queue.dequeue().run();
    }
  };
  const next = () => {
    activeCount--;
    resumeNext();
  };
  const run = async (function_, resolve4, arguments_) => {
    const result = (async () => function_(...arguments_))();
    resolve4(result);
    try {
      await result;
    } catch {
    }
    next();
  };
  const enqueue = (function_, resolve4, reject, arguments_) => {
    const queueItem = { reject };
    new Promise((internalResolve) => {
      queueItem.run = internalResolve;
      queue.enqueue(queueItem);
    }).then(run.bind(void 0, function_, resolve4, arguments_));
    if (activeCount < concurrency) {
      resumeNext();
    }
  };
  const generator = (function_, ...arguments_) => new Promise((resolve4, reject) => {
    enqueue(function_, resolve4, reject, arguments_);
  });
  Object.defineProperties(generator, {
    activeCount: {
      get: () => activeCount
    },
    pendingCount: {
      get: () => queue.size
    },
    clearQueue: {
      value() {
        if (!rejectOnClear) {
          queue.clear();
          return;
        }
        const abortError = AbortSignal.abort().reason;
        while (queue.size > 0) {
          queue.dequeue().reject(abortError);
        }
      }
    },
    concurrency: {
      get: () => concurrency,
      set(newConcurrency) {
        validateConcurrency(newConcurrency);
        concurrency = newConcurrency;
        queueMicrotask(() => {
          while (activeCount < concurrency && queue.size > 0) {
            resumeNext();
          }
        });
      }
    },
    map: {
      async value(iterable, function_) {
        const promises = [];
        try {
          Array.from(iterable, (value, index) => {
            const promise = generator(function_, value, index);
            promises.push(promise);
            return promise;
          });
        } catch (error2) {
          for (const promise of promises) {
            promise.catch(() => {
            });
          }
          throw error2;
        }
        return Promise.all(promises);
      }
    }
  });
  return generator;
}
function validateConcurrency(concurrency) {
  if (!((Number.isInteger(concurrency) || concurrency === Number.POSITIVE_INFINITY) && concurrency > 0)) {
    throw new TypeError("Expected `concurrency` to be a number from 1 and up");
  }
}

// src/core/clients/registry/manifests.ts
var ACCEPT = [MediaType.ociIndex, MediaType.dockerIndex, MediaType.ociManifest, MediaType.dockerManifest].join(", ");
function getManifest(client, reference, options = {}) {
  return client.retrying(
    options,
    () => client.ask(reference, readCall(reference, "GET"), options, async (answer) => {
      const subject = `The manifest of ${formatReference(reference)}`;
      const bytes = await readAtMost(answer, MAX_MANIFEST_BYTES, subject);
      const mediaType = mediaTypeOf(bytes, subject);
      const stated = reference.digest ?? answer.headers["docker-content-digest"];
      const expected = isDigest(stated) && !answer.headers["content-type"]?.includes("prettyjws") ? stated : reference.digest;
      const digest = digestOf(bytes, expected);
      if (expected && digest !== expected) throw corruptContent(`${subject} does not match its digest.`);
      return { digest, mediaType, bytes };
    })
  );
}
async function resolve3(client, reference, options = {}) {
  const head = () => client.ask(
    reference,
    readCall(reference, "HEAD"),
    options,
    (answer) => answer.resume().headers["docker-content-digest"]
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
  await client.retrying(options, () => client.ask(reference, call, options, (answer) => answer.resume()));
}

// src/core/clients/registry/referrers.ts
import { buffer } from "node:stream/consumers";

// src/core/clients/registry/pages.ts
async function allPages(client, repository, { path, action, read }, options) {
  const pages = /* @__PURE__ */ new Map();
  for (let next = path; next; ) {
    if (pages.has(String(next))) {
      const message = `Could not ${action}: the registry's pages go round in a circle.`;
      throw new RegistryFailure("invalid", { code: "registry-rejected", message });
    }
    const call = { method: "GET", path: next, access: "pull", action };
    const page = await client.retrying(
      options,
      () => client.ask(repository, call, options, async (answer) => ({ items: await read(answer), next: nextPage(answer) }))
    );
    pages.set(String(next), page.items);
    next = page.next;
  }
  return [...pages.values()].flat();
}
function nextPage({ headers, url }) {
  const link = /<([^>]*)>[^,]*;\s*rel="?next/.exec(String(headers.link ?? ""))?.[1];
  return link ? new URL(link, url) : void 0;
}

// src/core/clients/registry/referrers.ts
var PUBLISH = { phase: "publish" };
var COSIGN_SUFFIXES = [".sig", ".att", ".sbom"];
async function listReferrers(client, subject, onDenied) {
  const [listed = [], fallback] = await allFinished([
    askReferrersApi(client, subject, onDenied),
    findTag(client, subject, tagOf(subject))
  ]);
  return withoutRepeats([...listed, ...fallback ? parseIndex(fallback).manifests : []]);
}
async function addReferrers(client, subject, referrers) {
  if (referrers.length === 0 || await askReferrersApi(client, subject)) return;
  const present = await findTag(client, subject, tagOf(subject));
  const known = present ? parseIndex(present).manifests : [];
  const manifests = withoutRepeats([...known, ...referrers]);
  if (manifests.length === known.length) return;
  const index = manifestOf({ schemaVersion: 2, mediaType: MediaType.ociIndex, manifests });
  await putManifest(client, atTag(subject, tagOf(subject)), index);
}
async function listCosignAttachments(client, subject) {
  const find = async (tag) => {
    const manifest = await findTag(client, subject, tag);
    return manifest ? [{ tag, manifest }] : [];
  };
  return (await allFinished(COSIGN_SUFFIXES.map((suffix) => find(tagOf(subject) + suffix)))).flat();
}
async function addCosignAttachment({ client, copyBlob: copyBlob2 }, repository, { tag, manifest }) {
  const present = await findTag(client, repository, tag);
  if (!present) return putManifest(client, atTag(repository, tag), manifest);
  const { config, layers: known } = parseManifest(present);
  const keyOf = ({ digest, annotations = {} }) => JSON.stringify([digest, Object.entries(annotations).sort()]);
  const added = parseManifest(manifest).layers.filter((layer) => !known.map(keyOf).includes(keyOf(layer)));
  if (added.length === 0) return;
  const layers = [...known, ...added];
  const joined = { ...parseObject(present.bytes, tag), mediaType: present.mediaType, config, layers };
  if (isImageConfig(config.mediaType)) {
    const old = parseObject(await buffer(getBlob(client, repository, config, PUBLISH)), tag);
    const rootfs = { type: "layers", diff_ids: layers.map(({ digest }) => digest) };
    const bytes = Buffer.from(JSON.stringify({ ...old, history: void 0, rootfs }));
    joined.config = { mediaType: config.mediaType, digest: digestOf(bytes), size: bytes.length };
    await copyBlob2({ from: bytes, to: repository, blob: joined.config });
  }
  await putManifest(client, atTag(repository, tag), manifestOf(joined));
}
async function askReferrersApi(client, subject, onDenied) {
  const action = `list the referrers of ${formatReference(subject)}`;
  let hasApi = false;
  const read = async (answer) => {
    const bytes = await readAtMost(answer, MAX_MANIFEST_BYTES, "The list of referrers");
    hasApi ||= bytes.includes('"manifests"') || bytes.includes(MediaType.ociIndex);
    return hasApi ? parseIndex({ bytes, digest: digestOf(bytes), mediaType: MediaType.ociIndex }).manifests : [];
  };
  try {
    const referrers = await allPages(client, subject, { path: `referrers/${subject.digest}`, action, read }, PUBLISH);
    return hasApi ? referrers : void 0;
  } catch (thrown) {
    if (hasApi || !(isRefusal(thrown) || isNotFound(thrown))) throw thrown;
    if (thrown instanceof RegistryFailure && thrown.kind === "denied") onDenied?.(thrown);
    return void 0;
  }
}
async function findTag(client, repository, tag) {
  try {
    const digest = await resolve3(client, atTag(repository, tag), PUBLISH);
    return await getManifest(client, { ...atTag(repository, tag), digest }, PUBLISH);
  } catch (thrown) {
    if (isNotFound(thrown)) return void 0;
    throw thrown;
  }
}
function tagOf({ digest = "" }) {
  const [algorithm, hash = ""] = digest.split(":");
  return `${algorithm}-${hash.slice(0, 64)}`;
}
function atTag({ host, repository }, tag) {
  return { host, repository, tag };
}
function withoutRepeats(descriptors) {
  return [...new Map(descriptors.map((descriptor) => [descriptor.digest, descriptor])).values()];
}

// src/core/clients/registry/copy.ts
var CONCURRENT_UPLOADS = 4;
var WRITTEN = { phase: "publish", written: true };
async function copyImage(route) {
  const top = await getManifest(route.client, route.from, WRITTEN);
  if (repositoryName(route.from) !== repositoryName(route.to)) await copyWithAttachments(route, top, /* @__PURE__ */ new Set());
  return top;
}
async function copyWithAttachments(route, manifest, copied) {
  const tree = await readTree(route, manifest);
  const digests = [...new Set(flatten(tree).map((each) => each.manifest.digest))].filter((each) => !copied.has(each));
  for (const digest of digests) copied.add(digest);
  await copyBlobs(route, tree);
  await putManifests(route, tree);
  await allFinished(digests.map((digest) => copyAttachments({ ...route, onProgress: void 0 }, digest, copied)));
}
async function copyAttachments(route, subject, copied) {
  const { client, from, to, onMissed } = route;
  const [listed, attachments] = await allFinished([
    listReferrers(client, atDigest(from, subject), onMissed),
    listCosignAttachments(client, atDigest(from, subject))
  ]);
  const read = async ({ digest }) => {
    try {
      return copied.has(digest) ? [] : [await getManifest(client, atDigest(from, digest), WRITTEN)];
    } catch (thrown) {
      if (!isNotFound(thrown)) throw thrown;
      onMissed?.(thrown);
      return [];
    }
  };
  const all = [...(await allFinished(listed.map(read))).flat(), ...attachments.map(({ manifest }) => manifest)];
  await allFinished(all.map((manifest) => copyWithAttachments(route, manifest, copied)));
  const referrers = listed.filter(({ digest }) => copied.has(digest));
  await allFinished([
    addReferrers(client, atDigest(to, subject), referrers),
    ...attachments.map((attachment) => addCosignAttachment(route, to, attachment))
  ]);
}
async function readTree(route, manifest) {
  if (!isIndex(manifest)) {
    const { config, layers } = parseManifest(manifest);
    return { manifest, blobs: [config, ...layers].filter(({ urls }) => !urls?.length), images: [], attestations: [] };
  }
  const { manifests } = parseIndex(manifest);
  const read = async ({ digest }) => readTree(route, await getManifest(route.client, atDigest(route.from, digest), WRITTEN));
  const [images, attestations] = await allFinished([
    allFinished(manifests.filter((entry) => !isAttestation(entry)).map(read)),
    allFinished(manifests.filter(isAttestation).map(read))
  ]);
  return { manifest, blobs: [], images, attestations };
}
async function copyBlobs({ copyBlob: copyBlob2, from, to, onProgress }, tree) {
  const blobs = new Map(flatten(tree).flatMap((each) => each.blobs.map((blob) => [blob.digest, blob])));
  const total = [...blobs.values()].reduce((sum, { size }) => sum + size, 0);
  const limit = pLimit(CONCURRENT_UPLOADS);
  let copied = 0;
  const copy = async (blob) => {
    let counted = 0;
    const count = (bytes) => {
      copied += bytes - counted;
      counted = bytes;
      onProgress?.(copied, total);
    };
    await copyBlob2({ from, to, blob, onSent: count });
    count(blob.size);
  };
  await allFinished([...blobs.values()].sort((a, b) => b.size - a.size).map((blob) => limit(copy, blob)));
}
async function putManifests(route, { manifest, images, attestations }) {
  for (const children of [images, attestations]) await allFinished(children.map((child) => putManifests(route, child)));
  await putManifest(route.client, atDigest(route.to, manifest.digest), manifest);
}
function flatten(tree) {
  return [tree, ...[...tree.images, ...tree.attestations].flatMap(flatten)];
}

// src/core/clients/registry/list-tags.ts
var MAX_PAGE_BYTES = 64 * 2 ** 20;
var PAGE_TAGS = 1e3;
async function listTags(client, repository, given = {}) {
  const options = { ...given, mirrors: false };
  const action = `list the tags of ${repositoryName(repository)}`;
  const read = async (answer) => parseTags(String(await readAtMost(answer, MAX_PAGE_BYTES, "The list of tags")));
  const listAfter = async (last) => {
    const path = `tags/list?n=${PAGE_TAGS}${last ? `&last=${encodeURIComponent(last)}` : ""}`;
    const tags = await allPages(client, repository, { path, action, read }, options);
    const mayGoOn = tags.length === PAGE_TAGS && tags.at(-1) !== last;
    return mayGoOn ? [...tags, ...await listAfter(tags.at(-1))] : tags;
  };
  try {
    return await listAfter();
  } catch (thrown) {
    if (isNotFound(thrown) && await getManifest(client, repository, options).then(() => false, isNotFound)) return [];
    throw thrown;
  }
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

// src/core/clients/registry/upload.ts
import { Readable } from "node:stream";
var PUBLISH2 = { phase: "publish" };
function createBlobCopier(client) {
  const latest = /* @__PURE__ */ new Map();
  return (wanted) => {
    const key = `${wanted.to.host} ${wanted.blob.digest}`;
    const copy = () => copyBlob(client, wanted);
    latest.set(key, latest.get(key)?.then(copy, copy) ?? copy());
    return latest.get(key);
  };
}
async function copyBlob(client, copy) {
  const { from, to, blob } = copy;
  const isThere = () => succeeds(confirmBlob(client, to, blob, { once: true }));
  let pause = client.retrier(PUBLISH2);
  let [sent, furthest] = [0, 0];
  const onSent = (bytes) => {
    sent = bytes;
    copy.onSent?.(bytes);
  };
  for (; ; ) {
    if (!Buffer.isBuffer(from) && await isThere()) return;
    try {
      return await upload(client, { ...copy, onSent });
    } catch (thrown) {
      if (await isThere()) return;
      if (from instanceof Readable) throw thrown;
      if (sent > furthest + PROGRESS_BYTES) [pause, furthest] = [client.retrier(PUBLISH2), sent];
      await pause(thrown);
    }
  }
}
async function upload(client, { from, to, blob, onSent }) {
  const start = (call) => client.ask(to, call, PUBLISH2, (answer) => answer.resume().statusCode === 201 ? void 0 : locationOf(answer));
  const mountFrom = "repository" in from && from.host === to.host ? from.repository : void 0;
  const mount = { ...uploadCall(to), path: `blobs/uploads/?mount=${blob.digest}&from=${mountFrom}`, mountFrom };
  const path = await (mountFrom ? start(mount).catch(() => start(uploadCall(to))) : start(uploadCall(to)));
  if (!path) return;
  path.search += `${path.search ? "&" : ""}digest=${blob.digest}`;
  const headers = { "content-type": "application/octet-stream", "content-length": String(blob.size) };
  const body = Buffer.isBuffer(from) ? from : () => counting(open(client, from, blob), onSent);
  const commit = { ...uploadCall(to), method: "PUT", path, headers, body, commits: true };
  await client.ask(to, commit, PUBLISH2, (answer) => answer.resume());
}
function open(client, from, blob) {
  if (!(from instanceof Readable)) return getBlob(client, from, blob, { ...PUBLISH2, written: true });
  return from.readableDidRead ? from.destroy() : from;
}
async function* counting(chunks, onSent) {
  let sent = 0;
  for await (const chunk of chunks) {
    yield chunk;
    onSent?.(sent += chunk.length);
  }
}
function uploadCall(where) {
  return { method: "POST", path: "blobs/uploads/", access: "pull,push", action: `push to ${repositoryName(where)}` };
}
function locationOf(answer) {
  const { location } = answer.resume().headers;
  return location ? new URL(location, answer.url) : void 0;
}

// src/core/clients/registry/push-rights.ts
var CHECK_PATIENCE_SECONDS = 6;
async function checkPush(client, where, given = {}) {
  const options = { phase: "plan", patienceSeconds: CHECK_PATIENCE_SECONDS, ...given, mirrors: false };
  try {
    const upload2 = await client.retrying(options, () => client.ask(where, uploadCall(where), options, locationOf));
    const cancel = { ...uploadCall(where), method: "DELETE", path: upload2 };
    if (upload2) await client.ask(where, cancel, options, (answer) => answer.resume()).catch(() => {
    });
    return { verdict: "allowed" };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const isRefusal2 = [401, 403, 405].includes(thrown.details.status ?? 0);
    return { verdict: isRefusal2 ? "denied" : "unknown", reason: thrown.message };
  }
}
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

// src/core/clients/registry/relay.ts
import { PassThrough } from "node:stream";
var BUFFER_BYTES = 2 ** 20;
async function* relayBlob(copyBlob2, chunks, destination) {
  const branch = new PassThrough({ highWaterMark: BUFFER_BYTES });
  const close = () => void branch.destroy();
  void copyBlob2({ ...destination, from: branch }).then(close, close);
  try {
    for await (const chunk of chunks) {
      if (!branch.destroyed && !branch.write(chunk)) await drained(branch);
      yield chunk;
    }
    branch.end();
  } finally {
    if (!branch.writableEnded) close();
  }
}
function drained(stream) {
  return new Promise((resolve4) => {
    const done = () => {
      stream.off("drain", done).off("close", done);
      resolve4();
    };
    stream.on("drain", done).on("close", done);
  });
}

// src/core/clients/registry/registry.ts
var PROBE_MILLISECONDS = 3e3;
function createRegistry(runtime, settings) {
  const client = createClient(runtime, settings);
  const copyBlob2 = createBlobCopier(client);
  return {
    settings,
    getManifest: (...args) => getManifest(client, ...args),
    resolve: (...args) => resolve3(client, ...args),
    listTags: (...args) => listTags(client, ...args),
    putManifest: (...args) => putManifest(client, ...args),
    getBlob: (...args) => getBlob(client, ...args),
    confirmBlob: (...args) => confirmBlob(client, ...args),
    putBlob: (repository, blob, bytes) => copyBlob2({ from: bytes, to: repository, blob }),
    relayBlob: (...args) => relayBlob(copyBlob2, ...args),
    copyImage: (from, to, options) => copyImage({ client, copyBlob: copyBlob2, from, to, ...options }),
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

// src/core/clients/rootfs/unpack-tar.ts
import * as fs from "node:fs";
import { basename as basename2, dirname as dirname2, join as join4, posix, relative, sep as sep3 } from "node:path";
var WHITEOUT = ".wh.";
var OPAQUE = ".wh..wh..opq";
var SPARSE = "ESPARSE";
async function unpackLayer(root, entries) {
  const written = /* @__PURE__ */ new Set();
  for await (const entry of entries) {
    try {
      const path = locate(root, entry.name);
      if (path === root) continue;
      if (basename2(path).startsWith(WHITEOUT)) applyWhiteout(path, written);
      else await create(root, path, entry);
      for (let each = path; each !== root && !written.has(each); each = dirname2(each)) written.add(each);
    } catch (thrown) {
      if (thrown instanceof Failure || !errorCode(thrown)) throw thrown;
      throw cannotUnpack(entry, thrown);
    }
  }
}
async function unpackArchive(root, entries) {
  fs.mkdirSync(root, { recursive: true });
  const written = /* @__PURE__ */ new Map();
  for await (const entry of entries) {
    const path = locate(root, entry.name);
    if (path === root) continue;
    await create(root, path, entry);
    written.set(path, entry);
  }
  for (const [path, { type, mode, modified }] of written) {
    const isInPlace = tryResolveInRoot(root, relative(root, path).replaceAll(sep3, "/")) === path && fs.existsSync(path);
    if (!isInPlace || type !== "file" && type !== "directory") continue;
    fs.chmodSync(path, mode | (type === "file" ? 256 : 448));
    fs.utimesSync(path, modified, modified);
  }
}
function locate(root, name) {
  const clean = posix.resolve("/", name);
  if (posix.basename(clean).includes(sep3)) throw new Error(`${name} is not a valid name here`);
  return join4(resolveInRoot(root, posix.dirname(clean)), posix.basename(clean));
}
function applyWhiteout(path, written) {
  const [directory, name] = [dirname2(path), basename2(path)];
  const removeLower = (target) => {
    if (!written.has(target)) remove(target);
    else removeLowerIn(target);
  };
  const removeLowerIn = (folder) => {
    if (isRealDirectory(folder)) for (const child of fs.readdirSync(folder)) removeLower(join4(folder, child));
  };
  const hidden = name.slice(WHITEOUT.length);
  if (name === OPAQUE) removeLowerIn(directory);
  else if (!["", ".", ".."].includes(hidden)) removeLower(join4(directory, hidden));
}
async function create(root, path, entry) {
  if (entry.sparse) throw Object.assign(new Error(`${entry.name} is a sparse file`), { code: SPARSE });
  const original = entry.type === "hardlink" ? locate(root, entry.link) : void 0;
  if (original === path) return;
  fs.mkdirSync(dirname2(path), { recursive: true });
  if (entry.type !== "directory" || !isRealDirectory(path)) remove(path);
  if (entry.type === "directory") {
    fs.mkdirSync(path, { recursive: true });
    fs.chmodSync(path, entry.mode & 1023 | 448);
  } else if (entry.type === "symlink") fs.symlinkSync(entry.link, path);
  else if (original) fs.linkSync(original, path);
  else if (entry.type === "file") await writeContent(path, entry);
}
async function writeContent(path, { content, mode }) {
  const file = fs.openSync(path, "wx");
  try {
    for await (const piece of content) fs.writeFileSync(file, piece);
    fs.fchmodSync(file, mode & 511 | 256);
  } finally {
    fs.closeSync(file);
  }
}
function remove(path) {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory()) fs.rmSync(path, { recursive: true });
  else if (stats) fs.unlinkSync(path);
}
function cannotUnpack({ name }, cause) {
  const reason = errorCode(cause) === SPARSE ? "it is stored as a sparse file" : errorCode(cause);
  return refusal(
    {
      code: "exec-unpack-failed",
      message: `Cannot unpack ${name} from the image: ${reason}.`,
      fix: reason === "ENOSPC" ? "Free some disk, or point XDG_CACHE_HOME at a larger one." : "Check the image with `multiarch-build verify`, or export it with Docker and use `--rootfs`.",
      path: name
    },
    { cause }
  );
}

export {
  pLimit,
  layerEntries,
  compatiblePlatforms,
  closestTo,
  describeImage,
  usableProxies,
  followLinks,
  resolveInRoot,
  isRealDirectory,
  createTransport,
  checkPushRights,
  createRegistry,
  unpackLayer,
  unpackArchive,
  remove
};
