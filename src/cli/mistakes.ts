import type { Interfaces } from '@oclif/core';
import { usageFailure, type Failure } from '../core/runtime/failure.ts';
import { likelyMeant } from '../core/runtime/text.ts';

/** Throws unless the words start with a command, a topic or a flag. `ids` are oclif's, such as `binfmt:list`. */
export function requireCommand(words: readonly string[], ids: readonly string[]): void {
  const [first = '-', second = '-'] = words.flatMap((word, index) => (index === 0 ? word.split(':') : word));
  const names = ids.map((id) => id.replace(':', ' '));
  if (first.startsWith('-') || names.includes(first)) return;
  const isTopic = names.some((name) => name.startsWith(`${first} `));
  if (isTopic && (second.startsWith('-') || names.includes(`${first} ${second}`))) return;

  const typed = isTopic ? `${first} ${second}` : first;
  const likely =
    likelyMeant(typed, [...names, ...names.map((name) => name.replace(/ .*/, ''))]) ??
    names.find((name) => name.endsWith(` ${typed}`));
  throw usageFailure({
    code: 'usage',
    message: `There is no command "${typed}".`,
    fix: likely
      ? `Did you mean \`multiarch-build ${likely}\`?`
      : `See the commands with \`multiarch-build ${isTopic ? `${first} ` : ''}--help\`.`,
  });
}

export function unknownFlag(id: string, word: string, flags: Interfaces.FlagInput, options: ErrorOptions): Failure {
  const command = id.replace(':', ' ');
  // What follows an equals sign may be a secret.
  const typed = word.replace(/=.*/s, '');
  const shown = Object.entries(flags).flatMap(([name, { hidden }]) => (hidden ? [] : name));
  const name = typed.replace(/^-+/, '');
  const likely = name.length > 2 && (likelyMeant(name, shown) ?? shown.find((each) => each.startsWith(name)));
  const fix = likely ? `Did you mean \`--${likely}\`?` : `See its flags with \`multiarch-build ${command} --help\`.`;
  return usageFailure({ code: 'usage', message: `\`${command}\` has no flag ${typed}.`, fix }, options);
}
