import { patternToRegExp, removeAffix, replaceMatches } from '../shell/patterns.ts';
import { checkLimit, Unreadable } from './unreadable.ts';

export type Lookup = (name: string) => string | undefined;

interface Scan {
  /** What is still to be read. */
  rest: string;
  lookup: Lookup;
  escape: string;
}

/** Removes quotes and substitutes variables in one word, by the rules of BuildKit's frontend/dockerfile/shell. */
export function expand(word: string, lookup: Lookup, escape = '\\'): string {
  return readUntil({ rest: word, lookup, escape }, '');
}

/** A pattern keeps its escapes, so that `\*` can be told from `*`. */
function readUntil(scan: Scan, stop: string, keepEscapes = false): string {
  let result = '';
  for (let character; (character = take(scan, /^./su)) !== stop;) {
    if (!character) throw new Unreadable(`a variable lacks its closing ${stop}`);
    if (character === '$') result = extended(result, readVariable(scan));
    else if (character === "'") result += readSingleQuoted(scan, keepEscapes);
    else if (character === '"') result += readDoubleQuoted(scan, keepEscapes);
    else if (character === scan.escape) result += (keepEscapes ? character : '') + take(scan, /^./su);
    else result += character;
  }
  return result;
}

/** `ENV A=$A$A` doubles a value with each line. */
function extended(text: string, value: string): string {
  if (value) checkLimit('value', text.length + value.length);
  return text + value;
}

function readSingleQuoted(scan: Scan, keepEscapes: boolean): string {
  const text = take(scan, /^[^']*/);
  if (!take(scan, /^'/)) throw new Unreadable('a single quote is never closed');
  return keepEscapes ? text.replaceAll(scan.escape, scan.escape.repeat(2)) : text;
}

function readDoubleQuoted(scan: Scan, keepEscapes: boolean): string {
  let result = '';
  for (let character; (character = take(scan, /^./su)) !== '"';) {
    if (!character) throw new Unreadable('a double quote is never closed');
    if (character === '$') result = extended(result, readVariable(scan));
    else if (character !== scan.escape) result += character;
    else result += (keepEscapes ? character : '') + (take(scan, new RegExp(`^["$\\${character}]`)) || character);
  }
  return result;
}

function readVariable(scan: Scan): string {
  const isBraced = take(scan, /^\{/) !== '';
  if (isBraced && /^[{}:]/.test(scan.rest)) throw new Unreadable('a variable has no name');
  const name = take(scan, /^(\p{Nd}+|[@*#?$!-]|[\p{L}\p{Nd}_]+)/u);
  if (!isBraced) return name ? (scan.lookup(name) ?? '') : '$';

  const value = scan.lookup(name);
  const operator = take(scan, /^(\}|:?[-+?]|[#%]|\/\/?)/);
  if (operator === '}') return value ?? '';
  if (operator === '#' || operator === '%') return removeAffix(value ?? '', operator, readUntil(scan, '}', true));
  if (operator.startsWith('/')) {
    const pattern = patternToRegExp(readUntil(scan, '/', true), operator === '//');
    const replacement = readUntil(scan, '}', true);
    checkLimit('value', replacement.length * (operator === '//' ? (value?.match(pattern)?.length ?? 0) : 0));
    return replaceMatches(value ?? '', pattern, replacement);
  }
  if (!operator) throw new Unreadable(`the substitution of ${name} is of an unknown kind`);

  const word = readUntil(scan, '}');
  const isSet = value !== undefined && (value !== '' || !operator.startsWith(':'));
  if (operator.endsWith('+')) return isSet ? word : '';
  if (!isSet && operator.endsWith('?')) throw new Unreadable(`${name} needs a value`);
  return isSet ? value : word;
}

/** Consumes and returns what an anchored pattern matches: nothing, if it does not. */
function take(scan: Scan, pattern: RegExp): string {
  const text = pattern.exec(scan.rest)?.[0] ?? '';
  scan.rest = scan.rest.slice(text.length);
  return text;
}
