import { readFile } from 'node:fs/promises';
import { closest, distance } from 'fastest-levenshtein';
import { errorCode } from './failure.ts';

const MAX_SLIPS = 2;

/** Decodes UTF-8, or UTF-16 with a byte-order mark, which is what Windows PowerShell's `>` writes. */
export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(textEncoding(bytes)).decode(bytes);
}

export function textEncoding(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8';
}

export async function readTextIfPresent(path: string): Promise<string | undefined> {
  try {
    return decodeText(await readFile(path));
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT' || errorCode(thrown) === 'ENOTDIR') return undefined;
    throw thrown;
  }
}

/** Undefined if it is not JSON. Nothing checks that it is a `Value`. */
export function tryParseJson<Value>(text: string): Value | undefined {
  try {
    return JSON.parse(text) as Value;
  } catch {
    return undefined;
  }
}

/** For a file that we can do without: undefined if it is missing, unreadable or damaged. */
export async function tryReadJson<Value>(path: string): Promise<Value | undefined> {
  return tryParseJson<Value>(await readFile(path).then(decodeText, () => ''));
}

/** "a", "a and b", "a, b and c". */
export function listWords(words: readonly string[], conjunction = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** The known word that a mistyped one most likely stands for. */
export function likelyMeant(typo: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  // Swapped characters are the commonest slip, and edit distance counts each swap as two.
  const sorted = (word: string): string => [...word].sort().join('');
  const likely = known.find((word) => sorted(word) === sorted(typo)) ?? closest(typo, known);
  return distance(typo, likely) <= MAX_SLIPS ? likely : undefined;
}
