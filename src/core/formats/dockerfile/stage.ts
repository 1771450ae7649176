import type { Platform } from '../platform/platform.ts';
import type { Instruction } from './parse.ts';
import type { Variables } from './variables.ts';

/** A Dockerfile as BuildKit would build it for one platform. */
export interface Build {
  target: Platform;
  buildPlatform: Platform;
  /** The stages that are reached, each after those that it needs. */
  stages: Stage[];
  final: Stage;
  globals: Variables;
}

export interface Stage {
  /** As in BuildKit's progress: its name in lower case, or stage-N. */
  name: string;
  from: Instruction;
  base: Origin;
  /** What its base is pulled for. */
  platform: Platform;
  /** `--platform` holds it, or the stage that it starts from, to a platform that does not follow the target. */
  isPinned: boolean;
  /** The name of its base changes with the target. */
  baseFollowsTarget: boolean;
  steps: Step[];
  /** What a stage that starts from this one inherits. */
  end: State;
}

/** Where a stage starts from, or a step takes files from. */
export type Origin =
  | { kind: 'stage'; stage: Stage }
  | { kind: 'image'; reference: string }
  | { kind: 'scratch' }
  /** A named context that is not in a registry. */
  | { kind: 'context'; isImage: boolean };

export interface State {
  variables: Variables;
  /** The root until a WORKDIR, whatever the base image says. */
  workdir: string;
}

/** An instruction, with the state that it starts in. */
export interface Step extends State {
  instruction: Instruction;
  /** The arguments of a COPY or ADD, expanded. */
  paths: string[];
  /** What COPY, ADD or a bind mount brings in. */
  transfers: Transfer[];
  /** The options of each `--mount`, with keys in lower case. */
  mounts: ReadonlyMap<string, string>[];
}

export interface Transfer {
  /** Absent for the build context and for URLs. */
  origin?: Origin;
  /** The origin's name or number, as written. */
  from?: string;
  sources: string[];
  /** Absolute. Ends in a slash if it was written as a directory. */
  destination: string;
}

/** The stage, after all the stages that it starts from. */
export function lineage(stage: Stage): [Stage, ...Stage[]] {
  const stages: [Stage, ...Stage[]] = [stage];
  for (let parent; (parent = stageAt(stages[0].base));) stages.unshift(parent);
  return stages;
}

/** The steps whose results are in the stage's file system, in order. */
export function lineageSteps(stage: Stage): Step[] {
  return lineage(stage).flatMap(({ steps }) => steps);
}

export function stageAt(origin?: Origin): Stage | undefined {
  return origin?.kind === 'stage' ? origin.stage : undefined;
}

export function runsSteps({ steps }: Stage): boolean {
  return steps.some(isRun);
}

export function isRun(step: Step): boolean {
  return step.instruction.keyword === 'RUN';
}
