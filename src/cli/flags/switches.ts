import type { Interfaces } from '@oclif/core';

/** Docker's flags also take `--push=true` and `--push=false`, which scripts use to pass a variable. oclif's do not. */
export function settleSwitches(argv: readonly string[], flags: Interfaces.FlagInput): string[] {
  return argv.flatMap((word) => {
    const [, name = '', value = ''] = /^--([\w-]+)=(true|false|[01tf])$/i.exec(word) ?? [];
    if (flags[name]?.type !== 'boolean') return word;
    return /^[1t]/i.test(value) ? `--${name}` : [];
  });
}
