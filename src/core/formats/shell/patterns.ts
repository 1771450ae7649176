/** Stands for text that is known only at run time. No path can hold it. */
export const UNKNOWN = '\0';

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

/** `${value#word}` and `${value%word}`. A word that starts with the operator again takes the longest match. */
export function removeAffix(value: string, operator: '#' | '%', word: string): string {
  const isGreedy = word.startsWith(operator);
  const parts = patternParts(isGreedy ? word.slice(1) : word, isGreedy ? '.*' : '.*?');
  if (operator === '#') return value.replace(new RegExp(`^${parts.join('')}`, 'u'), '');
  // The shortest suffix is the shortest prefix of the text read backwards.
  const reversed = (text: string): string => [...text].reverse().join('');
  return reversed(reversed(value).replace(new RegExp(`^${parts.reverse().join('')}`, 'u'), ''));
}

/** Go, unlike JavaScript, finds no empty match straight after another match. */
export function replaceMatches(value: string, pattern: RegExp, replacement: string): string {
  let end = -1;
  return value.replace(pattern, (match, offset: number) => {
    const isEcho = match === '' && offset === end;
    end = offset + match.length;
    return isEcho ? '' : replacement;
  });
}

export function patternToRegExp(pattern: string, isGlobal: boolean): RegExp {
  return new RegExp(patternParts(pattern, '.*').join(''), isGlobal ? 'gu' : 'u');
}

function patternParts(pattern: string, star: string): string[] {
  return (pattern.match(/\\?./gsu) ?? []).map((part) => {
    if (part === '*') return star;
    return part === '?' ? '.' : part.replace(/^\\(?=.)/su, '').replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  });
}
