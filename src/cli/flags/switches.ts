import type { Interfaces } from '@oclif/core';
import { usageFailure } from '../../core/runtime/failure.ts';

type Flags = Interfaces.FlagInput;

/** oclif takes a value that is spelt like a flag for that flag. No argument holds a NUL, so one can mark a value. */
const VALUE_MARK = '\0';
/** Their values are another program's arguments, so a flag after one is not a sign of a forgotten value. */
const TAKES_ARGUMENTS = ['buildkitd-flags', 'start-arg'];

/**
 * Docker's switches also take a value, as in `--push=false`, which scripts use to pass a variable, and the last
 * mention wins. oclif's do neither, so each is settled here and handed on at most once.
 */
export function settleSwitches(argv: readonly string[], flags: Flags): string[] {
  const settled = new Map<string, boolean>();
  const others: string[] = [];
  const words = [...argv];
  while (words.length > 0 && words[0] !== '--') {
    const word = words.shift()!;
    const [, spelling = '', value] = /^(--[\w-]+|-\w)(?:=(.*))?$/s.exec(word) ?? [];
    const { name, isNegated } = findFlag(spelling, flags) ?? {};
    if (name && flags[name]?.type === 'boolean') {
      // Those with a `--no-` form come from QEMU's qemu-binfmt-conf.sh, which writes `--persistent yes`.
      const takesWord = value === undefined && allowsNo(flags, name) && /^(yes|no)$/.test(words[0] ?? '');
      settled.set(name, isOn(spelling, takesWord ? words.shift() : value) !== isNegated);
    } else if (name) {
      const given = value ?? words.shift();
      const isMarked = given?.startsWith('-') && (value !== undefined || TAKES_ARGUMENTS.includes(name));
      others.push(spelling, ...(given === undefined ? [] : [isMarked ? VALUE_MARK + given : given]));
    } else {
      others.push(word);
    }
  }
  const switches = [...settled].flatMap(([name, on]) =>
    on ? `--${name}` : allowsNo(flags, name) ? `--no-${name}` : [],
  );
  return [...switches, ...others, ...words];
}

/** Takes off the marks that `settleSwitches` put on values. */
export function unmarked<T>(value: T): T {
  if (Array.isArray(value)) return value.map(unmarked) as T;
  return typeof value === 'string' ? (value.replaceAll(VALUE_MARK, '') as T) : value;
}

function findFlag(spelling: string, flags: Flags): { name: string; isNegated: boolean } | undefined {
  for (const [name, { char }] of Object.entries(flags)) {
    if (spelling === `--${name}` || (char && spelling === `-${char}`)) return { name, isNegated: false };
    if (spelling === `--no-${name}` && allowsNo(flags, name)) return { name, isNegated: true };
  }
  return undefined;
}

function allowsNo(flags: Flags, name: string): boolean {
  const flag = flags[name];
  return flag?.type === 'boolean' && flag.allowNo;
}

function isOn(spelling: string, value = 'true'): boolean {
  if (/^(true|false|yes|no|[01tf])$/i.test(value)) return /^[1ty]/i.test(value);
  throw usageFailure({
    code: 'usage',
    message: `${spelling} is a switch, and "${value}" is neither true nor false.`,
    fix: `Write \`${spelling}\`, \`${spelling}=true\` or \`${spelling}=false\`.`,
  });
}
