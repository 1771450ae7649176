import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
import {
  closestTo,
  createRegistry,
  describeImage,
  isRealDirectory,
  layerEntries,
  remove,
  unpackLayer
} from "./chunk-AUIRRBMQ.js";
import {
  DOCKER_HUB,
  announce,
  loadRegistrySettings,
  parsePlatform,
  parseReference,
  say
} from "./chunk-GBXOQURG.js";
import "./chunk-BULHCRLE.js";
import {
  formatPlatform,
  formatPlatforms,
  homeDirectory
} from "./chunk-JVC3QKBX.js";
import {
  RegistryFailure,
  refusal,
  tryReadJson,
  warning
} from "./chunk-JELNQ5IR.js";
import "./chunk-5PVW3TJC.js";

// src/core/clients/rootfs/unpack-image.ts
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
var SHORT_PATIENCE_SECONDS = 2;
async function unpackImage(runtime, cache, request) {
  const reference = parseReference(request.image);
  const directory = await cache();
  const memo = join(directory, `${hash(JSON.stringify([reference, request.platform]))}.last`);
  const last = await readFile(memo, "utf8").then(
    (key) => load(join(directory, key)),
    () => void 0
  );
  if (last && request.anyAge) return last;
  const options = { mirrors: true, phase: "host", patienceSeconds: last && SHORT_PATIENCE_SECONDS };
  try {
    const { platforms, store } = await describeImage(await registryWithoutDaemon(runtime), reference, options);
    const chosen = choose(platforms, request);
    const key = hash(chosen.descriptor.digest);
    const home = join(directory, key);
    let image = await load(home);
    if (!image) {
      say(runtime, "host", `Unpacking ${request.image} for ${formatPlatform(chosen.platform)}`);
      image = await unpackInto(home, store, chosen);
    }
    await writeFile(memo, key);
    return image;
  } catch (thrown) {
    if (!last || !(thrown instanceof RegistryFailure) || thrown.kind !== "unreachable") throw thrown;
    const message = `The registry did not answer, so the copy of ${request.image} from an earlier run is used.`;
    announce(runtime, [warning({ code: "exec-image-stale", message, fix: thrown.problem.fix })]);
    return last;
  }
}
function choose(offered, { image, platform }) {
  if (!platform && offered.length === 1 && offered[0]) return offered[0];
  const wanted = platform ?? parsePlatform("local");
  const best = closestTo(wanted, offered);
  if (best) return best;
  throw refusal({
    code: "exec-image-lacks-platform",
    message: `${image} has no ${formatPlatform(wanted)}. It offers ${formatPlatforms(offered.map((one) => one.platform))}.`,
    fix: "Choose one of those with `--platform`."
  });
}
async function load(home) {
  const facts = await tryReadJson(join(home, "image.json"));
  return facts && isRealDirectory(join(home, "root")) ? { ...facts, root: join(home, "root") } : void 0;
}
async function unpackInto(home, store, image) {
  const facts = { platform: image.platform, config: (await image.config()).config };
  const draft = await mkdtemp(`${home}.draft-`);
  try {
    const root = join(draft, "root");
    mkdirSync(root);
    for (const layer of (await image.manifest()).layers) await unpackLayer(root, layerEntries(store.blob(layer)));
    addMountPoints(root);
    await writeFile(join(draft, "image.json"), JSON.stringify(facts));
    if (existsSync(home) && !await load(home)) await rm(home, { recursive: true, force: true });
    await rename(draft, home).catch(async (thrown) => {
      if (!await load(home)) throw thrown;
    });
    return { ...facts, root: join(home, "root") };
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
function addMountPoints(root) {
  for (const path of ["proc", "dev", "sys"].map((name) => join(root, name)).filter((each) => !isRealDirectory(each))) {
    remove(path);
    mkdirSync(path);
  }
  if (!isRealDirectory(join(root, "etc"))) return;
  remove(join(root, "etc/resolv.conf"));
  writeFileSync(join(root, "etc/resolv.conf"), "");
}
function hash(text) {
  return createHash("sha256").update(text).digest("hex").slice(0, 32);
}
async function registryWithoutDaemon(runtime) {
  const own = join(runtime.env.XDG_CONFIG_HOME || join(homeDirectory(runtime), ".config"), "docker/daemon.json");
  const configs = await Promise.all([own, "/etc/docker/daemon.json"].map(tryReadJson));
  const listed = (key) => configs.flatMap((config) => config?.[key]).filter((item) => typeof item === "string");
  const insecure = listed("insecure-registries").map(
    (host) => [host.replace(/^https?:\/\//, ""), { insecure: true }]
  );
  const registry = { ...Object.fromEntries(insecure), [DOCKER_HUB]: { mirrors: listed("registry-mirrors") } };
  return createRegistry(runtime, await loadRegistrySettings(runtime, { buildkitdConfig: { registry } }));
}
export {
  unpackImage
};
