import type { SyntaxNode } from 'unbash';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';

/** Why something may not run: on `any` condition, or on one about the `machine`, so it may be meant for another. */
export type Condition = 'any' | 'machine';

/**
 * What follows if a command fails, from least to most: nothing is known, since it is only a `guess` that it is a command;
 * the failure is `tolerated`; the container fails `if-reached`; the command is `vital`.
 */
export type Criticality = (typeof CRITICALITIES)[number];
const CRITICALITIES = ['guess', 'tolerated', 'if-reached', 'vital'] as const;

/**
 * Who executes a file. The `runtime` and the `kernel` take only programs and `#!` scripts. A `shell` and `execvp` run
 * any other file as a script. s6-overlay makes a `copy` and sets its mode.
 */
export type Executor = 'runtime' | 'kernel' | 'execvp' | 'shell' | 'copy';

export interface User {
  uid: number;
  groups: number[];
}

export interface Variable {
  /** All that it may hold, since a script is followed through every branch. */
  values: string[];
  /** Its value depends on the machine. */
  byMachine?: boolean;
}

/** What a process inherits. */
export interface Context {
  variables: Map<string, Variable>;
  directory: string;
  /** Who starts it, as the subject of a sentence. */
  starter: string;
  condition?: Condition;
  criticality: Criticality;
  executor: Executor;
  /** Absent for root, and once a launcher has chosen another. */
  user?: User;
  /** Its standard input is a pipe, a file or a here-document. */
  hasInput?: boolean;
  depth: number;
}

/** What following a script needs from the image. */
export interface ShellHost {
  /** As `uname -m` prints it. */
  name: string;
  execute: (argv: string[], context: Context) => void;
  /** Notes that a program runs, whatever it is given. */
  noteProgram: (name: string, context: Context) => void;
  /** Notes that output is redirected to a file. */
  write: (path: string, context: Context) => void;
  source: (name: string, context: Context) => string | undefined;
  /** Notes that the script may run more than can be seen. The reason follows the script's name in a sentence. */
  noteGap: (reason: string, context: Context) => void;
  noteScript: (source: string, script: SyntaxNode, context: Context) => void;
  /** Notes that a branch depends on the machine, and whether it is known which way that goes. */
  noteMachineTest: (isSettled: boolean) => void;
  /** Of a file or a directory. */
  realPath: (path: string, context: Context) => string | undefined;
  /** The paths that fit a pattern. */
  glob: (pattern: string, context: Context) => string[];
  /** Counts a step, and tells whether there is any budget left. */
  mayContinue: (context: Context) => boolean;
}

export function weakest(...conditions: (Condition | undefined)[]): Condition | undefined {
  return conditions.includes('machine') ? 'machine' : conditions.find(Boolean);
}

export function lowest(...levels: Criticality[]): Criticality {
  return CRITICALITIES.find((criticality) => levels.includes(criticality))!;
}

/** A command that another program goes on to run, and what it changes for it. */
export interface Launch extends Partial<Context> {
  argv: string[];
}

/** For a program that surely runs something, though we cannot tell what. */
export const UNKNOWN_LAUNCH: Launch[] = [{ argv: [UNKNOWN] }];

/** The environment with `NAME=VALUE` pairs added. */
export function withVariables({ variables }: Pick<Context, 'variables'>, pairs: string[]): Context['variables'] {
  const changed = new Map(variables);
  for (const pair of pairs) changed.set(pair.split('=', 1)[0]!, { values: [pair.slice(pair.indexOf('=') + 1)] });
  return changed;
}

/** For a script that has read settings which we cannot: PATH and LD_LIBRARY_PATH may now hold anything. */
export function forgetSearchPaths(variables: Context['variables']): Context['variables'] {
  for (const name of ['PATH', 'LD_LIBRARY_PATH']) {
    variables.set(name, { values: [...new Set([...(variables.get(name)?.values ?? []), UNKNOWN])] });
  }
  return variables;
}

/** All the entries that a list such as PATH may have. */
export function entriesOf(
  { variables }: Pick<Context, 'variables'>,
  name: string,
  separator: string | RegExp = ':',
): string[] {
  return [...new Set(variables.get(name)?.values.flatMap((value) => (value ? value.split(separator) : [])))];
}
