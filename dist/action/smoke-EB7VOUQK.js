import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  blobPath,
  createLimiter,
  expandWord,
  loadArchive
} from "./chunk-4KZVON5C.js";
import {
  allFinished,
  createDocker,
  parseShell,
  say,
  unstoppable
} from "./chunk-L7JHVJ75.js";
import "./chunk-TREOMOQ3.js";
import "./chunk-YSBMVCX6.js";
import "./chunk-UJCMPSBJ.js";
import {
  formatPlatform
} from "./chunk-2KFACRMI.js";
import "./chunk-WMJ2ZRLF.js";
import {
  error,
  warning
} from "./chunk-ILYHT4YO.js";
import "./chunk-FOHIRFMR.js";

// src/core/steps/verify/smoke.ts
import { randomBytes } from "node:crypto";
var CONCURRENT_PLATFORMS = 3;
var PATIENCE_MINUTES = 5;
var OUTPUT_LINES = 30;
async function smokeTest(runtime, docker, { store, platforms }, command) {
  const limit = createLimiter(CONCURRENT_PLATFORMS);
  const runs = platforms.map((image) => limit(() => testPlatform(runtime, docker, { store, image }, command)));
  return (await allFinished(runs)).flat();
}
async function testPlatform(runtime, docker, candidate, command) {
  const platform = formatPlatform(candidate.image.platform);
  if (candidate.image.platform.os !== "linux") {
    const message = `The smoke test was not run for ${platform}: only Linux images can be started.`;
    return [warning({ code: "smoke-skipped", message, fix: "Test that image on its own system.", platform })];
  }
  const name = `multiarch-build-smoke-${randomBytes(6).toString("hex")}`;
  const run = ([program = "", ...args]) => docker.run(["run", "--rm", "--name", name, "--platform", platform, `--entrypoint=${program}`, name, ...args], {
    timeoutMilliseconds: PATIENCE_MINUTES * 6e4
  });
  let result;
  try {
    const loaded = await load(docker, candidate, name);
    if (!loaded.ok) return [failed(platform, "could not be run, as the daemon did not load the image", loaded)];
    result = await run(execForm(command) ?? ["/bin/sh", "-c", command]);
    const words = lacksShell(result) ? plainWords(command) : void 0;
    if (words) result = await run(words);
    if (!result.ok) {
      const ending = result.timedOut ? `ran for over ${PATIENCE_MINUTES} minutes` : `exited with ${result.exitCode}`;
      return [failed(platform, `\`${command}\` ${ending}`, result)];
    }
    say(runtime, "verify", `The smoke test passed on ${platform}`);
    return [];
  } finally {
    const despiteAbort = createDocker(unstoppable(runtime), docker);
    if (!result?.ok) await despiteAbort.run(["rm", "--force", "--volumes", name]);
    await despiteAbort.run(["rmi", "--force", name]);
  }
}
async function load(docker, { store, image }, name) {
  const [{ layers }, original] = await Promise.all([image.manifest(), image.config()]);
  const config = { ...original, config: { ...original.config, Labels: { "multiarch-build.smoke": name } } };
  const entry = {
    Config: "config.json",
    RepoTags: [`${name}:latest`],
    Layers: layers.map(({ digest }) => blobPath(digest))
  };
  return loadArchive(docker, { documents: { "config.json": config, "manifest.json": [entry] }, blobs: layers }, store);
}
function execForm(command) {
  try {
    const words = JSON.parse(command);
    return Array.isArray(words) && words.every((word) => typeof word === "string") ? words : void 0;
  } catch {
    return void 0;
  }
}
function lacksShell({ exitCode, stderr }) {
  return exitCode !== 0 && /exec: \\?"\/bin\/sh\\?": stat |executable file `\/bin\/sh` not found/.test(stderr);
}
function plainWords(command) {
  if (/[$`<>|&;\n]/.test(command.replace(/'[^']*'/g, ""))) return void 0;
  const nothing = { arguments: [], variable: () => void 0, assign: () => {
  }, substitute: () => "" };
  const parsed = parseShell(command).commands[0]?.command;
  if (parsed?.type !== "Command") return void 0;
  return [parsed.name ?? [], parsed.args].flat().flatMap((word) => word.type === "Word" ? expandWord(word, nothing) : word.text);
}
function failed(platform, what, { stdout, stderr }) {
  return error({
    code: "smoke-failed",
    message: `The smoke test ${what} on ${platform}.`,
    fix: "Fix the image or the command. It runs through /bin/sh where there is one, in place of the entrypoint.",
    platform,
    output: `${stdout}${stderr}`.trimEnd().split("\n").slice(-OUTPUT_LINES).join("\n").slice(-8192) || void 0
  });
}
export {
  smokeTest
};
