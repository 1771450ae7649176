import { Errors, Flags } from '@oclif/core';
import { parseDuration } from '../../core/formats/duration.ts';

export const durationFlag = Flags.custom<number>({
  helpValue: 'DURATION',
  parse(text) {
    const seconds = parseDuration(text);
    if (seconds === undefined)
      throw new Errors.CLIError(`"${text}" is not a duration. Write it like 90s, 20m or 1h30m.`);
    return Promise.resolve(seconds);
  },
});
