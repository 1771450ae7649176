import type { ParameterExpansionPart, ParameterOperation, Script, Word, WordPart } from 'unbash';
import { patternToRegExp, removeAffix, replaceMatches, UNKNOWN } from './patterns.ts';

/** `A=$A$A` doubles a value with each line. */
const MAX_GROWTH = 4096;
/** Matching takes time in the power of this number. */
const MAX_STARS = 2;
/** Bounds `${A//a/$A}`, which squares a value's length. */
const MAX_REPLACED = 2 ** 18;
/** Marks where the result splits into words. */
const BREAK = '\x01';

/** What a word may refer to. Start scripts and the RUN lines of a Dockerfile are both expanded through it. */
export interface Expansions {
  /** By name or number. Undefined if it is not set. */
  variable: (name: string) => string | undefined;
  assign?: (name: string, value: string) => void;
  arguments: string[];
  /** Runs a command substitution and gives its output. */
  substitute: (script: Script) => string;
  /** What stands for a part that cannot be worked out, such as arithmetic. Default: `UNKNOWN`. */
  unknown?: (part: WordPart) => string;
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
  word: { text: string; value?: string; parts?: readonly WordPart[] },
  expansions: Expansions,
  isQuoted: boolean,
): string {
  const longest = word.text.length + MAX_GROWTH;
  let result = word.parts ? '' : (word.value ?? '');
  for (const part of word.parts ?? []) if (result.length <= longest) result += expandPart(part, expansions, isQuoted);
  return result.length > longest ? UNKNOWN : result;
}

function expandPart(part: WordPart, expansions: Expansions, isQuoted: boolean): string {
  const unknown = expansions.unknown?.(part) ?? UNKNOWN;
  const split = (value = unknown): string => (isQuoted ? value : value.replace(/\s+/g, BREAK));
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
      return part.type === 'CommandExpansion' ? split(output) : unknown;
    }
    default:
      return 'value' in part ? part.value : unknown;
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
  if (operation.type !== 'Default') return value && edit(value, operation, expansions);

  const { operator, operand } = operation;
  if (operator.endsWith('?')) return value;
  const isSet = value !== undefined && (value !== '' || !operator.startsWith(':'));
  if (operator.endsWith('+')) {
    if (value === undefined || value === UNKNOWN) return undefined;
    return isSet ? expand(operand, expansions, true) : '';
  }
  const result = isSet ? value : expand(operand, expansions, true);
  if (operator.endsWith('=')) expansions.assign?.(parameter, result);
  return result;
}

/** `${value%pattern}`, `${value/pattern/text}` and their kin. */
function edit(value: string, operation: ParameterOperation, expansions: Expansions): string | undefined {
  if (operation.type !== 'Remove' && operation.type !== 'Replace') return undefined;
  const { operator } = operation;
  const pattern = expand(operation.type === 'Remove' ? operation.operand : operation.pattern, expansions, true);
  if (pattern.split('*').length > MAX_STARS + 1 || pattern.includes('[') || (value + pattern).includes(UNKNOWN)) {
    return undefined;
  }
  if (operation.type === 'Remove') return removeAffix(value, operator[0] as '#' | '%', operator.slice(1) + pattern);
  if (operator !== '/' && operator !== '//') return undefined;
  const replacement = expand(operation.replacement, expansions, true);
  if (value.length * replacement.length > MAX_REPLACED) return undefined;
  return pattern ? replaceMatches(value, patternToRegExp(pattern, operator === '//'), replacement) : value;
}
