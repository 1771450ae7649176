import { closest, distance } from 'fastest-levenshtein';

const MAX_SLIPS = 2;

/** The known word that a mistyped one most likely stands for. */
export function likelyMeant(typo: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  // Swapped characters are the commonest slip, and edit distance counts each swap as two.
  const sorted = (word: string): string => [...word].sort().join('');
  const likely = known.find((word) => sorted(word) === sorted(typo)) ?? closest(typo, known);
  return distance(typo, likely) <= MAX_SLIPS ? likely : undefined;
}
