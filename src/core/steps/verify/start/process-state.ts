/** Why something may not run: on `any` condition, or on one about the `machine`, so it may be meant for another. */
export type Condition = 'any' | 'machine';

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
  depth: number;
}

/** What following a script needs from the image. */
export interface Sandbox {
  /** As `uname -m` prints it. */
  name: string;
  execute: (argv: string[], context: Context) => void;
  source: (name: string, context: Context) => string | undefined;
  realPath: (path: string, context: Context) => string | undefined;
  /** The paths that fit a pattern. */
  glob: (pattern: string, context: Context) => string[];
  /** Counts a step, and tells whether there is any budget left. */
  mayContinue: (context: Context) => boolean;
}

export function weakest(...conditions: (Condition | undefined)[]): Condition | undefined {
  return conditions.includes('machine') ? 'machine' : conditions.find(Boolean);
}
