import { formatPlatform, type Platform } from '../platform/platform.ts';
import { expand } from './expand.ts';
import { checkLimit } from './unreadable.ts';
import type { Instruction } from './parse.ts';
import { splitAssignments } from './words.ts';

export interface Variable {
  value: string;
  /** Derived from one of BuildKit's TARGET arguments. */
  followsTarget: boolean;
  /** Its value came from `--build-arg`, and may be a secret. */
  isGiven?: boolean;
  /** The instruction that gave it this value. Absent for BuildKit's own. */
  setBy?: Instruction;
}

export type Variables = ReadonlyMap<string, Variable>;

/** All that an ARG or ENV can draw on, besides the variables before it. */
export interface VariableScope {
  escape: string;
  buildArgs: ReadonlyMap<string, string>;
  /** The arguments from before the first FROM. */
  globals: Variables;
}

/** The arguments that BuildKit sets by itself. */
export function automaticArguments(target: Platform, build: Platform): Map<string, string> {
  const describe = (prefix: string, platform: Platform): [string, string][] => [
    [`${prefix}PLATFORM`, formatPlatform(platform)],
    [`${prefix}OS`, platform.os],
    [`${prefix}OSVERSION`, platform.osVersion ?? ''],
    [`${prefix}ARCH`, platform.architecture],
    [`${prefix}VARIANT`, platform.variant ?? ''],
  ];
  return new Map([...describe('TARGET', target), ...describe('BUILD', build)]);
}

export function evaluate(word: string, variables: Variables, escape: string): Variable {
  let followsTarget = false;
  const lookup = (name: string): string | undefined => {
    followsTarget ||= variables.get(name)?.followsTarget ?? false;
    return variables.get(name)?.value;
  };
  return { value: expand(word, lookup, escape), followsTarget };
}

/** The variables after an ARG. A default beats the global value, even an automatic one. */
export function applyArg(instruction: Instruction, before: Variables, scope: VariableScope): Variables {
  const variables = new Map(before);
  for (const { name, value } of splitAssignments(instruction.rest, scope.escape)) {
    const given = scope.buildArgs.get(name);
    const inherited = scope.globals.get(name);
    if (given !== undefined)
      variables.set(name, { value: given, followsTarget: false, isGiven: true, setBy: instruction });
    else if (value !== undefined)
      variables.set(name, { ...evaluate(value, variables, scope.escape), setBy: instruction });
    else if (inherited) variables.set(name, inherited);
  }
  checkLimit('variables', variables.size);
  return variables;
}

/** The variables after an ENV, whose values all see the variables from before it. */
export function applyEnv(instruction: Instruction, before: Variables, { escape }: VariableScope): Variables {
  const variables = new Map(before);
  const pairs = splitAssignments(instruction.rest, escape);
  if (instruction.flags.some((flag) => /^--unset(=true)?$/i.test(flag))) {
    for (const { name } of pairs) variables.delete(name);
    return variables;
  }
  const [first] = pairs;
  const isLegacy = first && first.value === undefined;
  const assignments = isLegacy ? [{ ...first, value: instruction.rest.slice(first.name.length).trim() }] : pairs;
  for (const { name, value = '' } of assignments) {
    variables.set(evaluate(name, before, escape).value, { ...evaluate(value, before, escape), setBy: instruction });
  }
  checkLimit('variables', variables.size);
  return variables;
}
