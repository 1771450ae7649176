import type { ParameterExpansionPart, Script, Word, WordPart } from 'unbash';

/** Stands for text that is known only at run time. No path can hold it. */
export const UNKNOWN = '\0';

const LONGEST_VALUE = 4096;
/** Marks where the result splits into words. */
const BREAK = '\x01';

export interface Expansions {
  /** By name or number. Undefined if it is not set. */
  variable: (name: string) => string | undefined;
  assign: (name: string, value: string) => void;
  arguments: string[];
  /** Runs a command substitution and gives its output. */
  substitute: (script: Script) => string;
}

/** The words that one written word becomes. */
export function expandWord(word: Word, expansions: Expansions): string[] {
  const words = expand(word, expansions, false).split(BREAK);
  return /^(""|'')$/.test(word.text) ? words : words.filter(Boolean);
}

/** The value of an assignment, which is not split. */
export function expandValue(word: Word, expansions: Expansions): string {
  return expand(word, expansions, true).replaceAll(BREAK, ' ');
}

function expand(
  word: { value?: string; parts?: readonly WordPart[] },
  expansions: Expansions,
  isQuoted: boolean,
): string {
  let result = word.parts ? '' : (word.value ?? '');
  for (const part of word.parts ?? [])
    if (result.length <= LONGEST_VALUE) result += expandPart(part, expansions, isQuoted);
  return result.length > LONGEST_VALUE ? UNKNOWN : result;
}

function expandPart(part: WordPart, expansions: Expansions, isQuoted: boolean): string {
  const split = (value = UNKNOWN): string => (isQuoted ? value : value.replace(/\s+/g, BREAK));
  switch (part.type) {
    case 'DoubleQuoted':
    case 'LocaleString':
      return expand(part, expansions, true);
    case 'SimpleExpansion':
      return split(valueOf(part.text.slice(1), expansions));
    case 'ParameterExpansion':
      return split(expandParameter(part, expansions));
    case 'CommandExpansion':
    case 'ProcessSubstitution': {
      const output = part.script && expansions.substitute(part.script);
      return part.type === 'CommandExpansion' ? split(output) : UNKNOWN;
    }
    default:
      return 'value' in part ? part.value : UNKNOWN;
  }
}

function valueOf(name: string, expansions: Expansions): string | undefined {
  return name === '@' || name === '*' ? expansions.arguments.join(BREAK) : expansions.variable(name);
}

function expandParameter(
  { parameter, prefix, index, operation }: ParameterExpansionPart,
  expansions: Expansions,
): string | undefined {
  const value = valueOf(parameter, expansions);
  if (prefix || (index && !/^[0@*]$/.test(index.text))) return undefined;
  // An array is kept as its elements with spaces between them.
  if (!operation) return index?.text === '@' ? value?.replaceAll(' ', BREAK) : value;
  if (operation.type === 'Remove' && operation.operator + operation.operand.text === '%/*')
    return value?.replace(/\/[^/]*$/, '');
  if (operation.type !== 'Default' || operation.operator.endsWith('+')) return undefined;
  if (operation.operator.endsWith('?')) return value;
  const result = value && value !== UNKNOWN ? value : expand(operation.operand, expansions, true);
  if (operation.operator.endsWith('=')) expansions.assign(parameter, result);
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
