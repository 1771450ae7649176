import { Flags } from '@oclif/core';
import { repeatable } from './repeatable.ts';

const hidden = { hidden: true };

/** Flags of the classic `docker build` that buildx still takes and hides. It honours the limits, and ignores the rest. */
export const legacyFlags = {
  memory: Flags.string({ char: 'm', ...hidden }),
  'memory-swap': Flags.string(hidden),
  'cpu-shares': Flags.string({ char: 'c', ...hidden }),
  'cpu-period': Flags.string(hidden),
  'cpu-quota': Flags.string(hidden),
  'cpuset-cpus': Flags.string(hidden),
  'cpuset-mems': Flags.string(hidden),
  compress: Flags.boolean(hidden),
  'force-rm': Flags.boolean(hidden),
  isolation: Flags.string(hidden),
  rm: Flags.boolean(hidden),
  'security-opt': repeatable('Ignored', 'OPTION', hidden),
  squash: Flags.boolean(hidden),
  debug: Flags.boolean({ char: 'D', ...hidden }),
};

const LIMITS = [
  'memory',
  'memory-swap',
  'cpu-shares',
  'cpu-period',
  'cpu-quota',
  'cpuset-cpus',
  'cpuset-mems',
] as const;

export function legacyLimits(flags: Partial<Record<(typeof LIMITS)[number], string>>): string[] {
  return LIMITS.flatMap((name) => (flags[name] === undefined ? [] : `${name}=${flags[name]}`));
}
