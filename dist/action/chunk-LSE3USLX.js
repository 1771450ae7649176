import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;

// src/core/runtime/limiter.ts
function createLimiter(slots) {
  const waiting = [];
  return async (work) => {
    if (slots > 0) slots--;
    else await new Promise((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else slots++;
    }
  };
}

// src/core/formats/shell/expansion.ts
var UNKNOWN = "\0";
var LONGEST_VALUE = 4096;
var BREAK = "";
function expandWord(word, expansions) {
  const words = expand(word, expansions, false).split(BREAK);
  return /^(""|'')$/.test(word.text) ? words : words.filter(Boolean);
}
function expandValue(word, expansions) {
  return expand(word, expansions, true).replaceAll(BREAK, " ");
}
function expand(word, expansions, isQuoted) {
  let result = word.parts ? "" : word.value ?? "";
  for (const part of word.parts ?? [])
    if (result.length <= LONGEST_VALUE) result += expandPart(part, expansions, isQuoted);
  return result.length > LONGEST_VALUE ? UNKNOWN : result;
}
function expandPart(part, expansions, isQuoted) {
  const split = (value = UNKNOWN) => isQuoted ? value : value.replace(/\s+/g, BREAK);
  switch (part.type) {
    case "DoubleQuoted":
    case "LocaleString":
      return expand(part, expansions, true);
    case "SimpleExpansion":
      return split(valueOf(part.text.slice(1), expansions));
    case "ParameterExpansion":
      return split(expandParameter(part, expansions));
    case "CommandExpansion":
    case "ProcessSubstitution": {
      const output = part.script && expansions.substitute(part.script);
      return part.type === "CommandExpansion" ? split(output) : UNKNOWN;
    }
    default:
      return "value" in part ? part.value : UNKNOWN;
  }
}
function valueOf(name, expansions) {
  return name === "@" || name === "*" ? expansions.arguments.join(BREAK) : expansions.variable(name);
}
function expandParameter({ parameter, prefix, index, operation }, expansions) {
  const value = valueOf(parameter, expansions);
  if (prefix || index && !/^[0@*]$/.test(index.text)) return void 0;
  if (!operation) return index?.text === "@" ? value?.replaceAll(" ", BREAK) : value;
  if (operation.type === "Remove" && operation.operator + operation.operand.text === "%/*")
    return value?.replace(/\/[^/]*$/, "");
  if (operation.type !== "Default" || operation.operator.endsWith("+")) return void 0;
  if (operation.operator.endsWith("?")) return value;
  const result = value && value !== UNKNOWN ? value : expand(operation.operand, expansions, true);
  if (operation.operator.endsWith("=")) expansions.assign(parameter, result);
  return result;
}
function fitsPattern(text, pattern) {
  const [first = "", ...pieces] = pattern.replaceAll(UNKNOWN, "*").split("*");
  const last = pieces.pop();
  if (last === void 0) return text === pattern;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces) {
    at = text.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text.slice(at).endsWith(last);
}

export {
  createLimiter,
  UNKNOWN,
  expandWord,
  expandValue,
  fitsPattern
};
