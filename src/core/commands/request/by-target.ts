import { usageFailure } from '../../runtime/failure.ts';
import { listWords } from '../../runtime/text.ts';

const NAMED = /^([\w-]+)=(.*)$/s;
const PLACEHOLDER = '{target}';

/** Splits `TARGET=VALUE`. No image name has an equals sign. */
export function splitTarget(text: string): { target?: string; value: string } {
  const [, target, value = text] = NAMED.exec(text) ?? [];
  return { target, value };
}

/**
 * Shares image names out among targets: `TARGET=NAME` goes to that target, a name with `{target}` in it to all, and a
 * plain name to the only one.
 */
export function namesByTarget(
  flag: string,
  given: readonly string[] = [],
  targets: readonly (string | undefined)[],
): (target: string | undefined) => string[] {
  const names = given.map(splitTarget);
  for (const { target, value } of names) {
    if (target !== undefined && !targets.includes(target)) throw unclear(flag, `There is no image ${target}`, targets);
    if (target === undefined && targets.length !== 1 && !value.includes(PLACEHOLDER))
      throw unclear(flag, `${value} could be meant for any target`, targets);
  }
  return (own) =>
    names
      .filter(({ target = own }) => target === own)
      .map(({ value }) => value.replaceAll(PLACEHOLDER, own ?? PLACEHOLDER));
}

function unclear(flag: string, reason: string, targets: readonly (string | undefined)[]): Error {
  const known = listWords(targets.flatMap((name) => name ?? []));
  return usageFailure({
    code: 'target-unclear',
    message: `${reason}, so \`${flag}\` cannot be applied.${known && ` The targets are ${known}.`}`,
    fix: `Write \`${flag} TARGET=NAME\`, or for all of them \`${flag} 'ghcr.io/me/${PLACEHOLDER}'\`.`,
  });
}
