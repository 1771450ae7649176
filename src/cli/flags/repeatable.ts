import { Flags, type Interfaces } from '@oclif/core';

interface Extras {
  char?: 'f' | 'o' | 't';
  helpGroup?: string;
  hidden?: boolean;
}

/** A flag that may be given many times. It takes one value each time, so it never swallows the argument after it. */
export function repeatable(
  summary: string,
  helpValue: string,
  extras: Extras = {},
): Interfaces.OptionFlag<string[] | undefined> {
  // oclif adds an ellipsis of its own to a flag that repeats.
  return Flags.string({
    summary,
    helpValue: helpValue.replace(/,\.\.\.$/, '[,KEY=VALUE]'),
    multiple: true,
    multipleNonGreedy: true,
    ...extras,
  });
}
