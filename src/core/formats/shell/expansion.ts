import { partEnd } from './shell-tokens.ts';

/** Stands for text that is known only at run time. No path can hold it. */
export const UNKNOWN = '\0';

const LONGEST_VALUE = 4096;
const MOST_NESTING = 8;
/** Marks where the result splits into words. */
const BREAK = '\x01';

export interface Expansions {
  /** By name or number. Undefined if it is not set. */
  variable: (name: string) => string | undefined;
  assign: (name: string, value: string) => void;
  arguments: string[];
  /** Runs a command substitution and gives its output. */
  substitute: (source: string) => string;
}

/** The words that one written word becomes. */
export function expandWord(word: string, expansions: Expansions): string[] {
  const words = expand(word, expansions, false, 0).split(BREAK);
  return words.length === 1 && /^(""|'')$/.test(word) ? words : words.filter(Boolean);
}

/** The value of an assignment, which is not split. */
export function expandValue(word: string, expansions: Expansions): string {
  return expand(word, expansions, true, 0).replaceAll(BREAK, ' ');
}

function expand(word: string, expansions: Expansions, isQuoted: boolean, depth: number): string {
  if (depth > MOST_NESTING) return UNKNOWN;
  const split = (value: string): string => (isQuoted ? value : value.replace(/\s+/g, BREAK));
  let result = '';
  for (let at = 0; at < word.length && result.length <= LONGEST_VALUE;) {
    const name = word[at] === '$' ? /^(?:[a-z_]\w*|[\d@*#?$!])/i.exec(word.slice(at + 1, at + 256))?.[0] : undefined;
    const isLiteral = isQuoted && depth > 0 && word[at] === "'";
    const part = name ? `$${name}` : word.slice(at, isLiteral ? at + 1 : partEnd(word, at));
    at += part.length;
    if (name) result += split(parameter(name, expansions, depth));
    else if (part.length === 1) result += part;
    else if (part.startsWith('${')) result += split(parameter(part.slice(2, -1), expansions, depth));
    else if (part.startsWith('$((')) result += UNKNOWN;
    else if (/^[$`]/.test(part)) result += split(expansions.substitute(part.slice(part[0] === '$' ? 2 : 1, -1)));
    else if (part.startsWith('"')) result += expand(part.slice(1, -1), expansions, true, depth + 1);
    else result += part.startsWith("'") ? part.slice(1, -1) : part.slice(1).replace('\n', '');
  }
  return result.length > LONGEST_VALUE ? UNKNOWN : result;
}

/** What stands between `${` and `}`. */
function parameter(text: string, expansions: Expansions, depth: number): string {
  const [, name = '', index, operation = ''] = /^(\w+|[@*])(?:\[([0@*])\])?(.*)$/s.exec(text) ?? [];
  const value = name === '@' || name === '*' ? expansions.arguments.join(BREAK) : expansions.variable(name);
  // An array is kept as its elements with spaces between them.
  if (index === '@' && operation === '') return value?.replaceAll(' ', BREAK) ?? UNKNOWN;
  if (operation === '' || /^:?\?/.test(operation)) return value ?? UNKNOWN;
  if (operation === '%/*') return value?.replace(/\/[^/]*$/, '') ?? UNKNOWN;
  const [, sign, fallback] = /^:?([-=])(.*)$/s.exec(operation) ?? [];
  if (fallback === undefined) return UNKNOWN;
  const result = value && value !== UNKNOWN ? value : expand(fallback, expansions, true, depth + 1);
  if (sign === '=') expansions.assign(name, result);
  return result;
}

/** Whether text fits a shell pattern, in which `*` and whatever is unknown stand for anything. */
export function fitsPattern(text: string, pattern: string): boolean {
  const [first = '', ...pieces] = pattern.replaceAll(UNKNOWN, '*').split('*');
  const last = pieces.pop();
  if (last === undefined) return text === pattern;
  if (!text.startsWith(first)) return false;
  let at = first.length;
  for (const piece of pieces) {
    at = text.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return text.slice(at).endsWith(last);
}
