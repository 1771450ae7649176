import type { Command } from '../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { lineageSteps, type Step } from '../../../formats/dockerfile/stage.ts';
import type { Group } from '../stages/group.ts';
import type { Obstacle } from '../stages/obstacle.ts';

/** How one toolchain builds for the target while it runs on the build platform. */
export interface Recipe {
  name: 'go' | 'javascript' | 'jvm' | 'dotnet' | 'composer';
  /** Whether it can judge the command. */
  knows: (command: Command) => boolean;
  findObstacle: (group: Group) => Obstacle | undefined | Promise<Obstacle | undefined>;
  /** Tells whether a path in a system folder is one of its own results. */
  products?: (group: Group) => (path: string) => boolean;
  /** What must change besides the FROM. */
  edits?: (group: Group) => Edit[] | Promise<Edit[]>;
}

/** The ARG that declares those of the names which the step cannot see yet, if any. */
export function declaration(step: Step, names: string[]): string[] {
  const missing = names.filter((name) => !step.variables.has(name));
  return missing.length > 0 ? [`ARG ${missing.join(' ')}`] : [];
}

/** In each line of descent, the first step that runs one of the commands. Later steps inherit its variables. */
export function firstSteps({ stages }: Group, commands: readonly Command[]): Step[] {
  const running = new Set(commands.map(({ step }) => step));
  const firsts = stages.map((stage) => lineageSteps(stage).find((step) => running.has(step)));
  return [...new Set(firsts)].filter((step) => step !== undefined);
}
