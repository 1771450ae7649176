import type { Command } from '../../../formats/dockerfile/commands.ts';
import type { Instruction } from '../../../formats/dockerfile/parse.ts';

export type Cause =
  | 'final-stage'
  | 'other-target'
  | 'cgo'
  | 'runs-built-program'
  | 'runs-tests'
  | 'chooses-by-machine'
  | 'node-modules'
  | 'system-files'
  | 'native-product'
  | 'sets-architecture'
  | 'unknown-program'
  | 'no-recipe';

/** Why a stage must stay on the target platform. */
export interface Obstacle {
  cause: Cause;
  /** A clause about the stage: "it runs tests (line 4)". */
  reason: string;
}

export function obstacle(cause: Cause, clause: string, at: Command | Instruction): Obstacle {
  const { line } = 'step' in at ? at.step.instruction : at;
  return { cause, reason: `${clause} (line ${line})` };
}

export function runsTests(command: Command): Obstacle {
  return obstacle('runs-tests', 'it runs tests, which would no longer test the target platform', command);
}

export function runsBuiltProgram(command: Command): Obstacle {
  return obstacle('runs-built-program', 'it runs what it built', command);
}

export function runsUnknownProgram(command: Command, name = command.path): Obstacle {
  return obstacle('unknown-program', `it runs \`${name}\`, whose result may depend on the machine`, command);
}

export function choosesByMachine(command: Command, how: string): Obstacle {
  return obstacle('chooses-by-machine', `it asks for the machine's architecture with \`${how}\``, command);
}

/** The obstacle of the first item that has one. */
export function firstObstacle<T>(items: readonly T[], check: (item: T) => Obstacle | undefined): Obstacle | undefined {
  for (const item of items) {
    const found = check(item);
    if (found) return found;
  }
  return undefined;
}
