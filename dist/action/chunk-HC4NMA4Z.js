import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;
import {
  tryParsePlatform
} from "./chunk-3C66SNOK.js";
import {
  formatPlatform
} from "./chunk-MKN772VO.js";
import {
  decodeText,
  listWords,
  readTextIfPresent,
  textEncoding
} from "./chunk-JWBECPA4.js";
import {
  errorCode,
  messageOf,
  usageFailure
} from "./chunk-7HU5PCCV.js";

// src/core/dockerfile/context.ts
import { readdir } from "node:fs/promises";
import { isAbsolute, join, posix as posix2 } from "node:path";

// src/core/dockerfile/paths.ts
import { posix } from "node:path";
function isWithin(path, directory) {
  return !/^\.\.(\/|$)/.test(posix.relative(directory, path));
}
function covers(source, path) {
  const segments = (text) => posix.resolve("/", text).split("/").filter(Boolean);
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
  return isDirectory ? posix.join(destination, posix.basename(source)) : destination;
}
function isProgramDirectory(path) {
  return /^(\/usr(\/local)?)?\/s?bin\/?$/.test(path);
}

// src/core/dockerfile/context.ts
function localContext(source) {
  if (!isAbsolute(source.context)) return void 0;
  const locate = (path) => join(source.context, posix2.resolve("/", path));
  return {
    locate,
    list: (directory) => readdir(locate(directory)).catch(() => []),
    ignores: (path) => isIgnored(source, posix2.resolve("/", path).slice(1)).catch(() => true)
  };
}
function contextPathsOf(path, steps) {
  const transfers = steps.flatMap((step) => step.transfers).filter(({ origin }) => !origin);
  return transfers.reverse().flatMap((transfer) => transfer.sources.flatMap((source) => trace(path, transfer, source)));
}
function trace(path, transfer, source) {
  const landing = landingPath(transfer, source);
  const name = posix2.basename(path);
  const isFile = posix2.dirname(landing) === posix2.dirname(path) && matchesName(posix2.basename(landing), name);
  if (isFile) return [landing === path ? source : posix2.join(posix2.dirname(source), name)];
  return isWithin(path, transfer.destination) ? [posix2.join(source, posix2.relative(transfer.destination, path))] : [];
}
async function isIgnored({ context, path: dockerfile }, path) {
  const own = dockerfile && await readTextIfPresent(`${dockerfile}.dockerignore`);
  const text = own ?? await readTextIfPresent(join(context, ".dockerignore"));
  if (!text) return false;
  const { default: picomatch } = await import("./picomatch-BBCYXSXL.js");
  const rules = text.split("\n").filter((line) => line.trim() && !line.startsWith("#"));
  const decisive = rules.findLast((rule) => {
    const pattern = posix2.resolve("/", rule.trim().replace(/^!\s*/, "")).slice(1) || ".";
    return picomatch([pattern, `${pattern}/**`], { dot: true, nobrace: true, noextglob: true })(path);
  });
  return decisive !== void 0 && !decisive.trim().startsWith("!");
}

// src/core/dockerfile/unreadable.ts
var Unreadable = class extends Error {
  name = "Unreadable";
  line;
  /** The reason completes "cannot be read: …", and holds no value of a build argument. */
  constructor(reason, line) {
    super(reason);
    this.line = line;
  }
};
function atLine(line, work) {
  try {
    return work();
  } catch (thrown) {
    throw thrown instanceof Unreadable && thrown.line === void 0 ? new Unreadable(thrown.message, line) : thrown;
  }
}

// src/core/dockerfile/cursor.ts
function take(cursor, pattern) {
  const text = pattern.exec(cursor.rest)?.[0] ?? "";
  cursor.rest = cursor.rest.slice(text.length);
  return text;
}

// src/core/dockerfile/expand.ts
function expand(word, lookup, escape = "\\") {
  return readUntil({ rest: word, lookup, escape }, "");
}
function readUntil(scan, stop, keepEscapes = false) {
  let result = "";
  for (let character; (character = take(scan, /^./su)) !== stop; ) {
    if (!character) throw new Unreadable(`a variable lacks its closing ${stop}`);
    if (character === "$") result += readVariable(scan);
    else if (character === "'") result += readSingleQuoted(scan, keepEscapes);
    else if (character === '"') result += readDoubleQuoted(scan, keepEscapes);
    else if (character === scan.escape) result += (keepEscapes ? character : "") + take(scan, /^./su);
    else result += character;
  }
  return result;
}
function readSingleQuoted(scan, keepEscapes) {
  const text = take(scan, /^[^']*/);
  if (!take(scan, /^'/)) throw new Unreadable("a single quote is never closed");
  return keepEscapes ? text.replaceAll(scan.escape, scan.escape.repeat(2)) : text;
}
function readDoubleQuoted(scan, keepEscapes) {
  let result = "";
  for (let character; (character = take(scan, /^./su)) !== '"'; ) {
    if (!character) throw new Unreadable("a double quote is never closed");
    if (character === "$") result += readVariable(scan);
    else if (character !== scan.escape) result += character;
    else result += (keepEscapes ? character : "") + (take(scan, new RegExp(`^["$\\${character}]`)) || character);
  }
  return result;
}
function readVariable(scan) {
  const isBraced = take(scan, /^\{/) !== "";
  if (isBraced && /^[{}:]/.test(scan.rest)) throw new Unreadable("a variable has no name");
  const name = take(scan, new RegExp("^(\\p{Nd}+|[@*#?$!-]|[\\p{L}\\p{Nd}_]+)", "u"));
  if (!isBraced) return name ? scan.lookup(name) ?? "" : "$";
  const value = scan.lookup(name);
  const operator = take(scan, /^(\}|:?[-+?]|[#%]|\/\/?)/);
  if (operator === "}") return value ?? "";
  if (operator === "#" || operator === "%") return trim(value ?? "", operator, readUntil(scan, "}", true));
  if (operator.startsWith("/")) {
    const pattern = new RegExp(patternParts(readUntil(scan, "/", true), ".*").join(""), operator === "//" ? "gu" : "u");
    const replacement = readUntil(scan, "}", true);
    return replaceMatches(value ?? "", pattern, replacement);
  }
  if (!operator) throw new Unreadable(`the substitution of ${name} is of an unknown kind`);
  const word = readUntil(scan, "}");
  const isSet = value !== void 0 && (value !== "" || !operator.startsWith(":"));
  if (operator.endsWith("+")) return isSet ? word : "";
  if (!isSet && operator.endsWith("?")) throw new Unreadable(`${name} needs a value`);
  return isSet ? value : word;
}
function trim(value, operator, word) {
  const isGreedy = word.startsWith(operator);
  const parts = patternParts(isGreedy ? word.slice(1) : word, isGreedy ? ".*" : ".*?");
  if (operator === "#") return value.replace(new RegExp(`^${parts.join("")}`, "u"), "");
  const reversed = (text) => [...text].reverse().join("");
  return reversed(reversed(value).replace(new RegExp(`^${parts.reverse().join("")}`, "u"), ""));
}
function replaceMatches(value, pattern, replacement) {
  let end = -1;
  return value.replace(pattern, (match, offset) => {
    const isEcho = match === "" && offset === end;
    end = offset + match.length;
    return isEcho ? "" : replacement;
  });
}
function patternParts(pattern, star) {
  return (pattern.match(/\\?./gsu) ?? []).map((part) => {
    if (part === "*") return star;
    return part === "?" ? "." : part.replace(/^\\(?=.)/su, "").replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  });
}

// src/core/dockerfile/words.ts
function takeFlags(text, escape) {
  const escaped = `\\${escape}.?`;
  const quoted = (quote) => `${quote}(?:${escaped}|[^${quote}])*${quote}?`;
  const flag = new RegExp(`^--(?:${escaped}|${quoted('"')}|${quoted("'")}|\\S)*`, "s");
  const flags = [];
  let rest = text.trim();
  for (let word; word = flag.exec(rest)?.[0]; ) {
    rest = rest.slice(word.length).trim();
    const unquoted = unquote(word, escape);
    if (unquoted === "--") break;
    flags.push(unquoted);
  }
  return { flags, rest };
}
function splitAssignments(text, escape) {
  const escaped = `\\${escape}.?`;
  const words = text.match(new RegExp(`(?:${escaped}|"(?:${escaped}|[^"])*"?|'[^']*'?|\\S)+`, "gs")) ?? [];
  return words.map(splitAssignment);
}
function splitAssignment(word) {
  const equals = word.indexOf("=");
  return equals < 0 ? { name: word } : { name: word.slice(0, equals), value: word.slice(equals + 1) };
}
function splitOnSpaces(text) {
  return text.split(/[\t\v\f\r ]+/).filter(Boolean);
}
function splitFields(record) {
  const fields = record.match(/"(?:[^"]|"")*"|[^,]+/g) ?? [];
  return fields.map((field) => /^".*"$/s.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field);
}
function parseStringArray(text) {
  if (!text.startsWith("[")) return void 0;
  try {
    const items = JSON.parse(text);
    return items.every((item) => typeof item === "string") ? items : void 0;
  } catch {
    return void 0;
  }
}
function unquote(word, escape) {
  let result = "";
  let quote;
  for (let index = 0; index < word.length; index++) {
    const character = word.charAt(index);
    if (character === escape) result += word.charAt(++index);
    else if (character === quote) quote = void 0;
    else if (!quote && (character === '"' || character === "'")) quote = character;
    else result += character;
  }
  return result;
}

// src/core/dockerfile/parse.ts
function parseDockerfile(text) {
  const lines = splitLines(text);
  const escape = readDirectives(lines).get("escape") ?? "\\";
  if (escape !== "\\" && escape !== "`") throw new Unreadable("the escape directive must name \\ or `", 1);
  const instructions = [];
  for (let index = 0; index < lines.length; index++) {
    if (isBlankOrComment(lines[index])) continue;
    const { joined, last } = joinContinuations(lines, index, escape);
    const instruction = parseInstruction(joined, escape, index + 1);
    index = readHeredocs(instruction, lines, last, escape);
    instructions.push({ ...instruction, endLine: index + 1 });
  }
  return { escape, instructions };
}
function frontendOf(text) {
  const lines = splitLines(text);
  if (lines[0]?.startsWith("#!")) lines.shift();
  const named = readDirectives(lines).get("syntax") ?? readDirectives(lines, "//").get("syntax");
  return named?.split(" ")[0];
}
function parseInstruction(written, escape, line) {
  const text = written.trim();
  const [, keyword = "", remainder = ""] = /^([^\t\n\v\f\r ]*)(.*)$/s.exec(text) ?? [];
  const { flags, rest } = takeFlags(remainder, escape);
  const json = parseStringArray(rest);
  return { keyword: keyword.toUpperCase(), flags, rest, json, heredocs: [], text, line, endLine: line };
}
function flagValues({ flags }, name) {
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
function joinContinuations(lines, first, escape) {
  const continuation = new RegExp(`(?<!\\${escape})\\${escape}[ \\t]*$`);
  let joined = "";
  for (let index = first; index < lines.length; index++) {
    const line = lines[index] ?? "";
    if (isBlankOrComment(line)) continue;
    joined += line.replace(continuation, "");
    if (!continuation.test(line)) return { joined, last: index };
  }
  return { joined, last: lines.length - 1 };
}
function readHeredocs(instruction, lines, last, escape) {
  const { keyword, json } = instruction.keyword === "ONBUILD" ? parseInstruction(instruction.rest, escape, instruction.line) : instruction;
  if (json || !["RUN", "COPY", "ADD"].includes(keyword)) return last;
  for (const { name, stripsTabs } of heredocMarkers(instruction.text)) {
    const start = last + 1;
    last = lines.findIndex((line, index) => index >= start && (stripsTabs ? line.replace(/^\t+/, "") : line) === name);
    if (last < 0) throw new Unreadable(`the heredoc ${name} never ends`, instruction.line);
    instruction.heredocs.push({ name, content: lines.slice(start, last).join("\n") });
  }
  return last;
}
function heredocMarkers(text) {
  if (!text.includes("<<")) return [];
  const quoted = /\\.?|'[^']*'|"(?:\\.|[^"\\])*"/gs;
  if (/['"]/.test(text.replace(quoted, ""))) return [];
  const words = text.match(new RegExp(`(?:<<[ \\t\\r]*|${quoted.source}|\\S)+`, "gs")) ?? [];
  return words.flatMap((word) => {
    const [, dash, marker] = /^\d*<<(-?)\s*([^<]*)$/.exec(word) ?? [];
    const name = marker && expand(marker, (variable) => `$${variable}`);
    return name ? [{ name, stripsTabs: dash === "-" }] : [];
  });
}

// src/core/dockerfile/outline.ts
var KEYWORDS = /* @__PURE__ */ new Set([
  ...["ADD", "ARG", "CMD", "COPY", "ENTRYPOINT", "ENV", "EXPOSE", "FROM", "HEALTHCHECK", "LABEL", "MAINTAINER"],
  ...["ONBUILD", "RUN", "SHELL", "STOPSIGNAL", "USER", "VOLUME", "WORKDIR"]
]);
var ORDINARY_FRONTEND = /(^|\/)docker\/dockerfile(-upstream)?([:@]|$)|^dockerfile\.v0$/;
function outlineDockerfile(text, settings) {
  const frontend = settings.buildArgs.get("BUILDKIT_SYNTAX")?.trim().split(" ")[0] || frontendOf(text);
  if (frontend && !ORDINARY_FRONTEND.test(frontend)) throw new Unreadable(`it is for the frontend ${frontend}`, 1);
  const { escape, instructions } = parseDockerfile(text);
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
  return { escape, globalArgs, sections, final: findFinal(sections, settings.finalStage) };
}
function startSection(from, index) {
  const words = splitOnSpaces(from.rest);
  const [base, as, name] = words;
  if (!base || words.length !== 1 && (words.length !== 3 || as?.toUpperCase() !== "AS")) {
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

// src/core/dockerfile/settings.ts
function readSettings(options, env) {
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
  return { kind: "context", isImage: value.startsWith("oci-layout://") };
}
function familiarName(reference) {
  return reference.replace(/^((index\.)?docker\.io\/)?(library\/(?=[^/]*$))?/, "").replace(/:latest$/, "");
}

// src/core/dockerfile/steps.ts
import { posix as posix3 } from "node:path";

// src/core/dockerfile/variables.ts
function automaticArguments(target, build) {
  const describe = (prefix, platform) => [
    [`${prefix}PLATFORM`, formatPlatform(platform)],
    [`${prefix}OS`, platform.os],
    [`${prefix}OSVERSION`, platform.osVersion ?? ""],
    [`${prefix}ARCH`, platform.architecture],
    [`${prefix}VARIANT`, platform.variant ?? ""]
  ];
  return new Map([...describe("TARGET", target), ...describe("BUILD", build)]);
}
function evaluate(word, variables, escape) {
  let followsTarget = false;
  const lookup = (name) => {
    followsTarget ||= variables.get(name)?.followsTarget ?? false;
    return variables.get(name)?.value;
  };
  return { value: expand(word, lookup, escape), followsTarget };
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
  return variables;
}
function applyEnv(instruction, before, { escape }) {
  const variables = new Map(before);
  const pairs = splitAssignments(instruction.rest, escape);
  if (instruction.flags.some((flag) => /^--unset(=true)?$/i.test(flag))) {
    for (const { name } of pairs) variables.delete(name);
    return variables;
  }
  const [first] = pairs;
  const isLegacy = first && first.value === void 0;
  const assignments = isLegacy ? [{ ...first, value: instruction.rest.slice(first.name.length).trim() }] : pairs;
  for (const { name, value = "" } of assignments) {
    variables.set(evaluate(name, before, escape).value, { ...evaluate(value, before, escape), setBy: instruction });
  }
  return variables;
}

// src/core/dockerfile/steps.ts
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
function describeStep(instruction, state, { escape }, findOrigin) {
  const valueOf = (word) => evaluate(word, state.variables, escape).value;
  const transfer = (from, sources, destination) => ({
    origin: from ? findOrigin(from) : void 0,
    sources,
    destination: posix3.join(
      posix3.isAbsolute(destination) ? "/" : state.workdir,
      destination.replace(/(^|\/)\.$/, "$1./")
    )
  });
  if (instruction.keyword === "COPY" || instruction.keyword === "ADD") {
    const paths = (instruction.json ?? splitOnSpaces(instruction.rest)).map(valueOf);
    const [from] = flagValues(instruction, "from");
    const sources = paths.slice(0, -1).filter((path) => !path.startsWith("<<"));
    return { ...state, instruction, paths, mounts: [], transfers: [transfer(from, sources, paths.at(-1) ?? "")] };
  }
  const mounts = flagValues(instruction, "mount").map((record) => parseMount(record, valueOf));
  const transfers = mounts.filter((mount) => mount.has("from") || mount.get("type") === "bind").map((mount) => transfer(mount.get("from"), [mount.get("source") ?? "."], mount.get("target") ?? ""));
  return { ...state, instruction, paths: [], mounts, transfers };
}
var MOUNT_ALIASES = new Map(Object.entries({ src: "source", dst: "target", destination: "target", ro: "readonly" }));
function parseMount(record, valueOf) {
  const options = /* @__PURE__ */ new Map([["type", "bind"]]);
  for (const { name, value = "true" } of splitFields(record).map(splitAssignment)) {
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
      return { variables, workdir: posix3.resolve(workdir, evaluate(instruction.rest, variables, scope.escape).value) };
    default:
      return { variables, workdir };
  }
}

// src/core/dockerfile/resolve.ts
function resolveBuild(outline, settings, conditions) {
  const { target, buildPlatform } = conditions;
  const globals = globalArguments(outline, settings, conditions);
  const scope = { escape: outline.escape, buildArgs: settings.buildArgs, globals };
  const resolver = { ...conditions, outline, settings, scope, begun: /* @__PURE__ */ new Set(), done: /* @__PURE__ */ new Map() };
  const final = resolveStage(resolver, outline.final);
  if (conditions.everyStage) for (const section of outline.sections) resolveStage(resolver, section);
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
  const stage = buildArgs.get("TARGETSTAGE") ?? outline.final.name ?? "default";
  return outline.globalArgs.reduce(
    (globals, arg) => atLine(arg.line, () => applyArg(arg, globals, { escape: outline.escape, buildArgs, globals })),
    new Map([...automatic, ["TARGETSTAGE", { value: stage, followsTarget: false }]])
  );
}
function resolveStage(resolver, section) {
  const known = resolver.done.get(section);
  if (known) return known;
  if (resolver.begun.has(section)) throw new Unreadable("stages depend on each other in a circle", section.from.line);
  resolver.begun.add(section);
  const { isReplaced, ...head } = atLine(section.from.line, () => resolveFrom(resolver, section));
  const instructions = isReplaced ? [] : [...triggers(resolver, head, section.from), ...section.body];
  const start = head.base.kind === "stage" ? head.base.stage.end : { variables: /* @__PURE__ */ new Map(), workdir: "/" };
  const body = followSteps(instructions, start, resolver.scope, (name) => findSource(resolver, name));
  const stage = { name: section.name ?? `stage-${section.index}`, from: section.from, ...head, ...body };
  resolver.done.set(section, stage);
  return stage;
}
function resolveFrom(resolver, section) {
  const { outline, settings, scope, target } = resolver;
  const [flag] = flagValues(section.from, "platform");
  const asked = flag ? evaluate(flag, scope.globals, scope.escape) : void 0;
  const platform = asked ? tryParsePlatform(asked.value) : target;
  if (!platform) throw new Unreadable(`--platform=${flag} names no known platform`);
  const { value: name, followsTarget: baseFollowsTarget } = evaluate(section.base, scope.globals, scope.escape);
  if (!name) throw new Unreadable(`the base ${section.base} is empty`);
  const head = { platform, isPinned: asked !== void 0 && !asked.followsTarget, baseFollowsTarget };
  const replacement = section.name && namedContext(settings, section.name, platform);
  if (replacement) return { ...head, base: replacement, isReplaced: true };
  const parent = outline.sections.slice(0, section.index).findLast((earlier) => earlier.name === name);
  if (!parent) return { ...head, base: outsideOrigin(resolver, name, platform) };
  const stage = resolveStage(resolver, parent);
  return { base: { kind: "stage", stage }, platform: stage.platform, isPinned: stage.isPinned, baseFollowsTarget };
}
function findSource(resolver, name) {
  const { sections } = resolver.outline;
  if (name.includes("$")) throw new Unreadable('"from" takes no variables');
  const isIndex = /^\d+$/.test(name);
  const section = isIndex ? sections[Number(name)] : sections.findLast((named) => named.name === name.toLowerCase());
  if (section) return { kind: "stage", stage: resolveStage(resolver, section) };
  if (isIndex) throw new Unreadable(`there is no stage ${name}`);
  return outsideOrigin(resolver, name, resolver.target);
}
function outsideOrigin({ settings }, reference, platform) {
  if (reference === "scratch") return { kind: "scratch" };
  return namedContext(settings, reference, platform) ?? { kind: "image", reference };
}
function triggers({ scope, triggersOf }, { base, platform }, from) {
  if (base.kind === "image") {
    return (triggersOf?.(base.reference, platform) ?? []).map((text) => {
      const [first = "", ...heredoc] = text.split("\n");
      const heredocs = heredoc.length > 0 ? [{ name: heredoc.pop() ?? "", content: heredoc.join("\n") }] : [];
      return { ...parseInstruction(first, scope.escape, from.line), heredocs };
    });
  }
  return (base.kind === "stage" ? base.stage.steps : []).filter(({ instruction }) => instruction.keyword === "ONBUILD").map(({ instruction: { rest, line, heredocs } }) => ({ ...parseInstruction(rest, scope.escape, line), heredocs }));
}

// src/core/dockerfile/source.ts
import { readFile, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute as isAbsolute2, join as join2, relative, resolve, sep } from "node:path";
import { addAbortSignal, Readable as Readable2 } from "node:stream";
import { buffer as buffer2 } from "node:stream/consumers";

// src/core/dockerfile/archive.ts
import { posix as posix4 } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
var LARGEST_HELD_BYTES = 32 * 1024 * 1024;
var COMPRESSIONS = ["1f8b08", "425a68", "fd377a585a00", "28b52ffd"];
async function takeInput(input) {
  const iterator = input[Symbol.asyncIterator]();
  const chunks = [];
  for (let size = 0; size <= LARGEST_HELD_BYTES; ) {
    const next = await iterator.next();
    if (next.done) return Buffer.concat(chunks);
    chunks.push(next.value);
    size += next.value.length;
  }
  async function* replay() {
    yield* chunks.splice(0);
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return Readable.from(replay(), { objectMode: false });
}
function isArchive(bytes) {
  const checksum = Buffer.from(bytes.subarray(148, 156)).toString("latin1");
  return COMPRESSIONS.some((magic) => startsWith(bytes, magic)) || /^ *[0-7]{4,7}[\0 ]*\0[\0 ]*$/.test(checksum);
}
async function fileInArchive(archive, names) {
  const { layerEntries } = await import("./layer-EG5JH6NE.js");
  const found = /* @__PURE__ */ new Map();
  try {
    for await (const { name: path, type, size, content } of layerEntries(Readable.from([Buffer.from(archive)]))) {
      const name2 = names.find((wanted) => posix4.join("/", wanted) === posix4.join("/", path));
      if (name2) found.set(name2, type === "file" && size <= LARGEST_HELD_BYTES ? await buffer(content) : void 0);
    }
  } catch {
    return void 0;
  }
  const name = names.find((wanted) => found.has(wanted));
  return name ? { name, bytes: found.get(name) } : void 0;
}
function startsWith(bytes, hex) {
  return Buffer.from(hex, "hex").equals(bytes.subarray(0, hex.length / 2));
}

// src/core/dockerfile/source.ts
var DEFAULT_NAMES = ["Dockerfile", "dockerfile", "Containerfile"];
var STANDARD_INPUT = "<stdin>";
var REMOTE = /^((https?|git|ssh):\/\/|github\.com\/|[\w.-]+@[\w.-]+:)/i;
async function readDockerfile(runtime, request) {
  const { file, stdin } = request;
  if (request.context === "-") return readPipedContext(runtime, request);
  const context = await findContext(runtime, request.context || ".");
  if (file === "-") return piped({ context, file }, await buffer2(openInput(runtime, stdin)));
  if (file && /^https?:\/\//.test(file)) return { context, file, name: withoutCredentials(file) };
  if (!isAbsolute2(context) && !(file && isAbsolute2(file))) return { context, file, name: file || "Dockerfile" };
  return readLocalFile(runtime, context, candidatePaths(runtime, context, file));
}
function locationIn({ name, originalLines }, line) {
  return { file: name, line: originalLines?.[line - 1] ?? line };
}
async function findContext(runtime, given) {
  const path = resolve(runtime.cwd, given);
  const found = await stat(path).catch(() => void 0);
  if (found?.isDirectory()) return path;
  if (REMOTE.test(given)) return given;
  throw usageFailure({
    code: "context-missing",
    message: `The build context "${given}" ${found ? "is a file, not a directory" : "does not exist"}.`,
    fix: "Name the directory to build, such as `.`, and name a Dockerfile with `--file`."
  });
}
function candidatePaths(runtime, context, file) {
  if (!file) return DEFAULT_NAMES.map((name) => join2(context, name));
  const path = resolve(runtime.cwd, file);
  return basename(path) === "Dockerfile" ? [path, join2(dirname(path), "dockerfile")] : [path];
}
async function readLocalFile(runtime, context, candidates) {
  for (const path of candidates) {
    const name = displayName(runtime, path);
    const bytes = await readIfPresent(path, name);
    if (!bytes) continue;
    if (!(await stat(path)).isFile()) return piped({ context, file: "-" }, bytes);
    return { context, file: path, path, name, ...decoded(bytes, name) };
  }
  throw usageFailure({
    code: "dockerfile-missing",
    message: `There is no Dockerfile at ${candidates[0]}.`,
    fix: "Name one with `--file`, relative to the current directory, or write one with `multiarch-build init`."
  });
}
async function readIfPresent(path, name) {
  try {
    return await readFile(path);
  } catch (thrown) {
    if (errorCode(thrown) === "ENOENT" || errorCode(thrown) === "ENOTDIR") return void 0;
    throw usageFailure({
      code: "dockerfile-inaccessible",
      message: `Cannot read ${name}: ${messageOf(thrown)}.`,
      fix: "Name a file that you may read with `--file`."
    });
  }
}
async function readPipedContext(runtime, { file, stdin }) {
  const conflict = usageFailure({
    code: "stdin-conflict",
    message: "With the context `-`, `--file` can only name a file inside a tar archive on standard input.",
    fix: "Drop `--file`, or name a directory as the context."
  });
  if (file === "-") throw conflict;
  const input = await takeInput(openInput(runtime, stdin));
  if (!(input instanceof Uint8Array)) return { context: "-", file, input, name: file || "Dockerfile" };
  if (!isArchive(input)) {
    if (file) throw conflict;
    return piped({ context: "-" }, input);
  }
  const found = await fileInArchive(input, file ? [file] : DEFAULT_NAMES);
  const name = found?.name ?? (file || "Dockerfile");
  return { context: "-", file: name, input, name, ...found?.bytes && decoded(found.bytes, name) };
}
function openInput({ signal }, stdin) {
  return addAbortSignal(signal, Readable2.from(stdin ?? []));
}
function piped(buildx, bytes) {
  if (bytes.length === 0) {
    throw usageFailure({
      code: "stdin-empty",
      message: "`-` reads from standard input, which was empty.",
      fix: "Pipe the Dockerfile in, as in `multiarch-build build --file - . < Dockerfile`."
    });
  }
  return { ...buildx, input: bytes, name: STANDARD_INPUT, ...decoded(bytes, STANDARD_INPUT) };
}
function decoded(bytes, name) {
  if (textEncoding(bytes) === "utf-8" && !bytes.subarray(0, 2).includes(0)) return { text: decodeText(bytes), bytes };
  throw usageFailure({
    code: "dockerfile-encoding",
    message: `${name} is saved as UTF-16 or UTF-32, which BuildKit cannot read. Windows PowerShell's ">" writes UTF-16.`,
    fix: "Save it as UTF-8. In PowerShell, write it with `Set-Content -Encoding utf8`."
  });
}
function displayName({ cwd }, path) {
  const name = relative(cwd, path);
  return name.startsWith(`..${sep}`) || isAbsolute2(name) ? path : name.replaceAll(sep, "/") || ".";
}
function withoutCredentials(url) {
  return url.replace(/\/\/[^/]*@/, "//").replace(/\?.*/, "");
}

// src/core/dockerfile/stage.ts
function lineage(stage) {
  return stage.base.kind === "stage" ? [...lineage(stage.base.stage), stage] : [stage];
}
function lineageSteps(stage) {
  return lineage(stage).flatMap(({ steps }) => steps);
}
function isRun(step) {
  return step.instruction.keyword === "RUN";
}

// src/core/dockerfile/commands.ts
import { posix as posix5 } from "node:path";

// src/core/dockerfile/script.ts
var OPENERS = /* @__PURE__ */ new Set(["if", "then", "elif", "else", "while", "until", "do", "!", "{", "time"]);
var CLOSERS = /* @__PURE__ */ new Set(["fi", "done", "esac", "}"]);
function splitScript(script) {
  const scan = { rest: script, commands: [] };
  while (scan.rest) readList(scan);
  return scan.commands;
}
function isAssignment(word) {
  const { name, value } = splitAssignment(word);
  return value !== void 0 && /^[A-Za-z_]\w*$/.test(name);
}
function readList(scan) {
  let words = [];
  let depth = 0;
  let inPattern = false;
  const finish = () => {
    if (words.length > 0 && !inPattern) scan.commands.push(words);
    words = [];
  };
  while (take(scan, /^([^\S\n]|\\\n|#.*)+/), scan.rest) {
    const operator = take(scan, /^(;;|[;&|\n()])/);
    if (operator) {
      finish();
      if (operator === ";;") inPattern = true;
      else if (inPattern) inPattern = operator !== ")";
      else if (operator === "(") depth++;
      else if (operator === ")" && depth-- === 0) return;
    } else if (!skipRedirection(scan)) {
      const word = readWord(scan);
      if (words.length > 0 || !(OPENERS.has(word) || CLOSERS.has(word))) words.push(word);
      else if (word === "esac") inPattern = false;
      if (words[0] === "case" && words.length === 3) {
        finish();
        inPattern = true;
      }
    }
  }
  finish();
}
function skipRedirection(scan) {
  const operator = take(scan, /^\d*(<<[<-]?|[<>][>&|]?)[ \t]*/);
  if (!operator) return false;
  const name = readWord(scan).replace(/['"\\]/g, "");
  if (/^\d*<<(?!<)/.test(operator)) {
    const lines = scan.rest.split("\n");
    const end = lines.findIndex((line, index) => index > 0 && line.trim() === name);
    if (end > 0) scan.rest = lines.toSpliced(1, end).join("\n");
  }
  return true;
}
function readWord(scan) {
  let word = "";
  let inQuotes = false;
  for (; ; ) {
    if (take(scan, /^\\\n/)) continue;
    const piece = readSubstitution(scan) || take(scan, inQuotes ? /^(\\?.)/s : /^(\\.|'[^']*'|\$\{[^}]*\}|[^\s;&|()<>])/s);
    if (!piece) return word;
    if (piece === '"') inQuotes = !inQuotes;
    word += piece;
  }
}
function readSubstitution(scan) {
  const backticks = take(scan, /^`[^`]*`/);
  if (backticks) scan.commands.push(...splitScript(backticks.slice(1, -1)));
  else if (take(scan, /^\$\(/)) readList(scan);
  else return "";
  return "${?}";
}

// src/core/dockerfile/commands.ts
var SHELLS = /* @__PURE__ */ new Set(["sh", "bash", "ash", "dash"]);
var WRAPPERS = /* @__PURE__ */ new Set(["env", "exec", "sudo", "nice", "cross-env"]);
var alreadyRead = /* @__PURE__ */ new WeakMap();
function commandsOf(step) {
  const commands = alreadyRead.get(step) ?? (isRun(step) ? readStep(step) : []);
  alreadyRead.set(step, commands);
  return commands;
}
function commandsOfScript(script, { env, workdir, step }) {
  return runScript(script, { env: new Map(env), exported: new Set(env.keys()), workdir, step });
}
function scriptOf({ rest, heredocs }) {
  const [first] = heredocs;
  if (!first || !/^(\S*\b(ba|a|da)?sh\s+(-\w+\s+)*)?<<-?\s*\S+$/.test(rest)) {
    return [rest, ...heredocs.flatMap(({ content, name }) => [content, name])].join("\n");
  }
  const [, interpreter] = /^\s*#!(.*)/.exec(first.content) ?? [];
  return interpreter && !/\b(ba|a|da)?sh\b/.test(interpreter) ? interpreter : first.content;
}
function optionValue({ args }, ...names) {
  const index = args.findLastIndex((arg) => names.includes(splitAssignment(arg).name));
  return index < 0 ? void 0 : splitAssignment(args[index] ?? "").value ?? args[index + 1];
}
function operandsOf({ args }) {
  return args.filter((arg) => !arg.startsWith("-"));
}
function readStep(step) {
  const env = new Map([...step.variables].map(([name, { value }]) => [name, value]));
  const shell = { env, exported: new Set(env.keys()), workdir: step.workdir, step };
  const { json } = step.instruction;
  return json ? interpret(json, shell) : runScript(scriptOf(step.instruction), shell);
}
function runScript(script, shell) {
  return splitScript(script).flatMap(
    (words) => interpret(
      words.map((word) => expandLoosely(word, shell)),
      shell
    )
  );
}
function interpret(words, shell) {
  const start = words.findIndex((word) => !isAssignment(word) && !WRAPPERS.has(word));
  const [path, ...args] = start < 0 ? [] : words.slice(start);
  if (path === void 0 || path === "export") {
    assign(shell.env, words);
    if (path) for (const arg of args) shell.exported.add(splitAssignment(arg).name);
    return [];
  }
  if (path === "unset") for (const name of args) shell.env.delete(name);
  if (path === "cd") shell.workdir = posix5.resolve(shell.workdir, args.at(-1) ?? "/root");
  const env = new Map([...shell.env].filter(([name]) => shell.exported.has(name)));
  assign(env, words.slice(0, start));
  const command = { path, program: posix5.basename(path), args, env, workdir: shell.workdir, step: shell.step };
  const script = args.find((_, index) => /^-[a-z]*c$/.test(args[index - 1] ?? ""));
  return SHELLS.has(command.program) && script !== void 0 ? commandsOfScript(script, command) : [command];
}
function assign(env, words) {
  for (const { name, value = "" } of words.filter(isAssignment).map(splitAssignment)) env.set(name, value);
}
function expandLoosely(word, { env, workdir }) {
  try {
    return expand(word, (name) => env.get(name) ?? (name === "PWD" ? workdir : `\${${name}}`));
  } catch {
    return word;
  }
}

// src/core/dockerfile/locate.ts
var NUMBERED = ["ADD", "COPY", "RUN", "WORKDIR"];
function parseStepName(name) {
  const [, label = "", number, text] = /^\[([^\]]*?)(\d+)\/\d+\] (?:ONBUILD )?(.+)/s.exec(name) ?? [];
  const stage = label.split(" ").find((word) => word && !word.includes("/"));
  return text === void 0 ? void 0 : { stage, number: Number(number), text };
}
function findNamedStage({ stages, final }, stepName) {
  const parsed = parseStepName(stepName);
  return parsed && stages.find((stage) => parsed.stage ? stage.name === parsed.stage : stage === final);
}
function findNamedInstruction(build, name) {
  const parsed = parseStepName(name);
  const stage = findNamedStage(build, name);
  if (!parsed || !stage) return void 0;
  const [keyword] = parsed.text.split(/\s/);
  if (keyword === "FROM") return stage.from;
  const numbered = stage.steps.filter(({ instruction }) => NUMBERED.includes(instruction.keyword));
  const counted = numbered[parsed.number - (stage.base.kind === "image" ? 2 : 1)];
  const alike = numbered.filter((step) => readsAs(step, parsed.text));
  const isCounted = counted && counted.instruction.keyword === keyword && (alike.length === 0 || alike.includes(counted));
  return (isCounted ? counted : alike[0])?.instruction;
}
function findRecordedStep({ final }, createdBy) {
  const record = squeeze(createdBy.replace(/ # buildkit$/, ""));
  const matches = lineageSteps(final).filter((step) => isRecordedAs(step, record));
  return matches.sort((a, b) => recordedEnding(a).length - recordedEnding(b).length).at(-1);
}
function readsAs({ instruction }, text) {
  const [start = "", ...more] = squeeze(instruction.text).slice(instruction.keyword.length).split("$");
  const isCut = more.length > 0 || instruction.heredocs.length > 0;
  const written = instruction.keyword + start;
  return isCut ? squeeze(text).startsWith(written) : squeeze(text) === written;
}
function isRecordedAs(step, record) {
  const ending = recordedEnding(step);
  const start = `${step.instruction.keyword} `;
  if (ending === "" || !record.startsWith(start)) return false;
  return record.endsWith("\u2026") ? (start + ending).startsWith(record.slice(0, -1)) : record.endsWith(` ${ending}`);
}
function recordedEnding(step) {
  const { instruction, paths } = step;
  return squeeze(isRun(step) ? instruction.json?.join(" ") ?? scriptOf(instruction) : paths.join(" "));
}
function squeeze(text) {
  return text.replace(/\s+/g, " ").trim();
}

// src/core/dockerfile/mentions.ts
var SHAPES_FILES = /* @__PURE__ */ new Set(["RUN", "COPY", "ADD", "ENV", "ARG", "WORKDIR"]);
function usesUndeclared({ variables, instruction }, name) {
  const { keyword, rest, json } = instruction;
  if (variables.has(name) || !SHAPES_FILES.has(keyword)) return false;
  const text = [json?.join(" ") ?? rest, ...scriptDocuments(instruction)].join("\n");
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

// src/core/dockerfile/toolchains.ts
import { posix as posix6 } from "node:path";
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
  if (goAction(command) === "install") return env.get("GOBIN") || posix6.join(env.get("GOPATH") || "/go", "bin");
  return posix6.resolve(workdir, optionValue(command, "-C") ?? ".", optionValue(command, "-o", "--o") ?? ".");
}

export {
  isWithin,
  covers,
  landingPath,
  isProgramDirectory,
  localContext,
  contextPathsOf,
  Unreadable,
  splitOnSpaces,
  frontendOf,
  outlineDockerfile,
  readSettings,
  familiarName,
  automaticArguments,
  resolveBuild,
  readDockerfile,
  locationIn,
  lineage,
  lineageSteps,
  isRun,
  commandsOf,
  commandsOfScript,
  scriptOf,
  optionValue,
  operandsOf,
  usesUndeclared,
  mentions,
  isNode,
  goAction,
  compilesGo,
  goOutput,
  parseStepName,
  findNamedStage,
  findNamedInstruction,
  findRecordedStep
};
