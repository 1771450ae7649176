import picomatch from 'picomatch';
import { usageFailure } from '../../runtime/failure.ts';
import { listWords } from '../../runtime/text.ts';
import { findArchitecture } from '../platform/architectures.ts';
import { tryParsePlatform } from '../platform/parse.ts';
import type { Entry } from './entry.ts';
import { matches } from './match.ts';
import { typicalProgram } from './qemu.ts';

/** Each word is an entry's name, else a platform, whose entries are found by magic, else a pattern such as qemu-*. */
export function selectEntries(entries: readonly Entry[], words: readonly string[]): Entry[] {
  const selected = words.flatMap((word) => {
    const found = entriesFor(entries, word);
    if (found.length > 0) return found;
    const names = listWords(entries.map(({ name }) => name));
    throw usageFailure({
      code: 'handler-unknown',
      message: `No handler is named "${word}" or serves such a platform, so nothing was changed.`,
      fix: names ? `The handlers are ${names}.` : 'There are none: `multiarch-build binfmt install` adds some.',
    });
  });
  return [...new Set(selected)];
}

function entriesFor(entries: readonly Entry[], word: string): Entry[] {
  const named = entries.filter(({ name }) => name === word);
  if (named.length > 0 || !word) return named;
  const architecture = findArchitecture(tryParsePlatform(word)?.architecture ?? '');
  if (architecture) return entries.filter((entry) => matches(entry, typicalProgram(architecture)));
  return entries.filter(({ name }) => picomatch.isMatch(name, word, { dot: true, nonegate: true }));
}
