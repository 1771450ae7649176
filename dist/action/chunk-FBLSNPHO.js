import { createRequire as __createRequire } from 'node:module';
const require = __createRequire(import.meta.url);
const __filename = import.meta.filename, __dirname = import.meta.dirname;

// src/core/registry/limiter.ts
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

// src/core/verify/start/shell-tokens.ts
var OPERATOR = /\n|;;&?|;&|&&|\|\||\d*<<<|\d*<<-?|&>>?|\d*(?:>>|[<>][&|]?)(?!\()|[<>]?\(|[;&|)]/y;
var BLANK = /(?:[ \t\r]|\\\r?\n)+|#[^\n]*/y;
var WORD_END = /[ \t\r\n;&|()<>]/;
var CLOSERS = { "'": "'", '"': '"', "`": "`", "$(": ")", "${": "}", "(": ")" };
function* tokenize(script) {
  const source = `${script}
`;
  const delimiters = [];
  let redirection;
  for (let at = 0; at < source.length; ) {
    const blank = matchAt(BLANK, source, at);
    const operator = blank ? void 0 : matchAt(OPERATOR, source, at);
    const text = blank ?? operator ?? source.slice(at, wordEnd(source, at));
    at += text.length;
    if (blank) continue;
    if (operator && /[<>](?!\()/.test(operator)) {
      redirection = operator;
      continue;
    }
    if (operator || !redirection) yield { text, isOperator: operator !== void 0 };
    else if (/^\d*<<-?$/.test(redirection)) delimiters.push(text.replace(/['"\\]/g, ""));
    redirection = void 0;
    if (operator === "\n") for (const delimiter of delimiters.splice(0)) at = afterLine(source, at, delimiter);
  }
}
function wordEnd(source, start) {
  let at = start;
  while (at < source.length && (at === start || !WORD_END.test(source[at]))) at = partEnd(source, at);
  return at;
}
function partEnd(source, start) {
  const open = [];
  let at = start;
  do {
    const inside = open.at(-1);
    const [one, two] = [source[at], source.slice(at, at + 2)];
    const opener = Object.hasOwn(CLOSERS, two) ? two : one;
    const isQuoted = inside === '"' && (one === "'" || one === "(");
    if (one === inside) open.pop();
    else if (inside !== "'" && one === "\\") at++;
    else if (inside !== "'" && !isQuoted && Object.hasOwn(CLOSERS, opener) && (opener !== "(" || inside === ")")) {
      open.push(CLOSERS[opener]);
      at += opener.length - 1;
    }
    at++;
  } while (open.length > 0 && at < source.length);
  return Math.min(at, source.length);
}
function afterLine(source, start, wanted) {
  for (let at = start, end; (end = source.indexOf("\n", at)) >= 0; at = end + 1) {
    if (source.slice(at, end).trim() === wanted) return end + 1;
  }
  return source.length;
}
function matchAt(pattern, source, at) {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

// src/core/verify/start/expansion.ts
var UNKNOWN = "\0";
var LONGEST_VALUE = 4096;
var MOST_NESTING = 8;
var BREAK = "";
function expandWord(word, expansions) {
  const words = expand(word, expansions, false, 0).split(BREAK);
  return words.length === 1 && /^(""|'')$/.test(word) ? words : words.filter(Boolean);
}
function expandValue(word, expansions) {
  return expand(word, expansions, true, 0).replaceAll(BREAK, " ");
}
function expand(word, expansions, isQuoted, depth) {
  if (depth > MOST_NESTING) return UNKNOWN;
  const split = (value) => isQuoted ? value : value.replace(/\s+/g, BREAK);
  let result = "";
  for (let at = 0; at < word.length && result.length <= LONGEST_VALUE; ) {
    const name = word[at] === "$" ? /^(?:[a-z_]\w*|[\d@*#?$!])/i.exec(word.slice(at + 1, at + 256))?.[0] : void 0;
    const isLiteral = isQuoted && depth > 0 && word[at] === "'";
    const part = name ? `$${name}` : word.slice(at, isLiteral ? at + 1 : partEnd(word, at));
    at += part.length;
    if (name) result += split(parameter(name, expansions, depth));
    else if (part.length === 1) result += part;
    else if (part.startsWith("${")) result += split(parameter(part.slice(2, -1), expansions, depth));
    else if (part.startsWith("$((")) result += UNKNOWN;
    else if (/^[$`]/.test(part)) result += split(expansions.substitute(part.slice(part[0] === "$" ? 2 : 1, -1)));
    else if (part.startsWith('"')) result += expand(part.slice(1, -1), expansions, true, depth + 1);
    else result += part.startsWith("'") ? part.slice(1, -1) : part.slice(1).replace("\n", "");
  }
  return result.length > LONGEST_VALUE ? UNKNOWN : result;
}
function parameter(text, expansions, depth) {
  const [, name = "", index, operation = ""] = /^(\w+|[@*])(?:\[([0@*])\])?(.*)$/s.exec(text) ?? [];
  const value = name === "@" || name === "*" ? expansions.arguments.join(BREAK) : expansions.variable(name);
  if (index === "@" && operation === "") return value?.replaceAll(" ", BREAK) ?? UNKNOWN;
  if (operation === "" || /^:?\?/.test(operation)) return value ?? UNKNOWN;
  if (operation === "%/*") return value?.replace(/\/[^/]*$/, "") ?? UNKNOWN;
  const [, sign, fallback] = /^:?([-=])(.*)$/s.exec(operation) ?? [];
  if (fallback === void 0) return UNKNOWN;
  const result = value && value !== UNKNOWN ? value : expand(fallback, expansions, true, depth + 1);
  if (sign === "=") expansions.assign(name, result);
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
  tokenize,
  UNKNOWN,
  expandWord,
  expandValue,
  fitsPattern
};
