import { tryParseJson } from '../../runtime/text.ts';

/** Takes the leading `--flags` off an instruction's arguments, removing their quotes and escapes. */
export function takeFlags(text: string, escape: string): { flags: string[]; rest: string } {
  const escaped = `\\${escape}.?`;
  const quoted = (quote: string): string => `${quote}(?:${escaped}|[^${quote}])*${quote}?`;
  const flag = new RegExp(`^--(?:${escaped}|${quoted('"')}|${quoted("'")}|\\S)*`, 's');

  const flags: string[] = [];
  let rest = text.trim();
  for (let word; (word = flag.exec(rest)?.[0]);) {
    rest = rest.slice(word.length).trim();
    const unquoted = unquote(word, escape);
    if (unquoted === '--') break;
    flags.push(unquoted);
  }
  return { flags, rest };
}

/** The `name=value` pairs of an ARG or ENV, with quotes and escapes left for `expand`. */
export function splitAssignments(text: string, escape: string): { name: string; value?: string }[] {
  const escaped = `\\${escape}.?`;
  const words = text.match(new RegExp(`(?:${escaped}|"(?:${escaped}|[^"])*"?|'[^']*'?|\\S)+`, 'gs')) ?? [];
  return words.map(splitAssignment);
}

export function splitAssignment(word: string): { name: string; value?: string } {
  const equals = word.indexOf('=');
  return equals < 0 ? { name: word } : { name: word.slice(0, equals), value: word.slice(equals + 1) };
}

export function splitOnSpaces(text: string): string[] {
  return text.split(/[\t\v\f\r ]+/).filter(Boolean);
}

/** Anything that is not a JSON array of strings is an instruction's shell form. */
export function parseStringArray(text: string): string[] | undefined {
  const items = text.startsWith('[') ? tryParseJson<unknown[]>(text) : undefined;
  return items?.every((item) => typeof item === 'string') ? items : undefined;
}

function unquote(word: string, escape: string): string {
  let result = '';
  let quote: string | undefined;
  for (let index = 0; index < word.length; index++) {
    const character = word.charAt(index);
    if (character === escape) result += word.charAt(++index);
    else if (character === quote) quote = undefined;
    else if (!quote && (character === '"' || character === "'")) quote = character;
    else result += character;
  }
  return result;
}
