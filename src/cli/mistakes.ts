import type { Interfaces } from '@oclif/core';
import { usageFailure, type Failure } from '../core/runtime/failure.ts';
import { likelyMeant } from '../core/runtime/text.ts';

/** The flags that need no command. */
const LONE_FLAGS = ['--help', '-h', '--version'];

/** Throws unless the words start with a command or a topic, or need none. `ids` are oclif's, such as `binfmt:list`. */
export function requireCommand(words: readonly string[], ids: readonly string[]): void {
  const [first = '-', second = '-'] = words.flatMap((word, index) => (index === 0 ? word.split(':') : word));
  const names = ids.map((id) => id.replace(':', ' '));
  if (names.includes(first)) return;
  if (first.startsWith('-')) {
    if (words.length === 0 || words.some((word) => LONE_FLAGS.includes(word))) return;
    throw flagBeforeCommand(first);
  }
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
  const typed = withoutValue(word);
  const shown = Object.entries(flags).flatMap(([name, { hidden }]) => (hidden ? [] : name));
  const name = typed.replace(/^-+/, '');
  const likely = name.length > 2 && (likelyMeant(name, shown) ?? shown.find((each) => each.startsWith(name)));
  const fix = likely ? `Did you mean \`--${likely}\`?` : `See its flags with \`multiarch-build ${command} --help\`.`;
  return usageFailure({ code: 'usage', message: `\`${command}\` has no flag ${typed}.`, fix }, options);
}

function flagBeforeCommand(word: string): Failure {
  const typed = withoutValue(word);
  const likely = typed === '-v' ? '--version' : typed.length > 2 && likelyMeant(typed, LONE_FLAGS);
  return usageFailure({
    code: 'usage',
    message: `${typed} is not a command.`,
    fix: likely ? `Did you mean \`${likely}\`?` : `Put the command first: \`multiarch-build COMMAND ${typed}\`.`,
  });
}

/** What follows an equals sign may be a secret. */
function withoutValue(word: string): string {
  return word.replace(/=.*/s, '');
}
