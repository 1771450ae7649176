import { posix } from 'node:path';
import { commandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Instruction } from '../../../formats/dockerfile/parse.ts';
import type { Stage, Step, Transfer } from '../../../formats/dockerfile/stage.ts';
import { groupBy } from '../../../runtime/collections.ts';
import type { View } from './view.ts';

/** Stages that move together or not at all. */
export interface Group extends Pick<View, 'files' | 'hasFallback' | 'canCheckOutputs'> {
  /** Those that start from no other stage. */
  roots: Stage[];
  stages: Stage[];
  commands: Command[];
  stageOf: (command: Command) => Stage;
  /** What other stages take from it. */
  outputs: Output[];
  /** What it takes from other stages and from images, unless those are held to a platform of their own. */
  inputs: { path: string; transfer: Transfer; at: Instruction }[];
}

export interface Output {
  /** Absolute, and may hold wildcards. */
  path: string;
  /** The stage that has the path. */
  from: Stage;
  /** The stage that takes it. */
  to: Stage;
  at: Instruction;
}

/** Each root with all the stages that start from it, and so share its platform. */
export function families(view: View): Group[] {
  return [...groupBy(view.build.stages, view.graph.rootOf)]
    .sort(([a], [b]) => a.from.line - b.from.line)
    .map(([, members]) => groupOf(view, members, members));
}

/** Only what is copied out of the `producers` counts as the group's output. */
export function groupOf(
  { graph, files, hasFallback, canCheckOutputs }: View,
  stages: Stage[],
  producers: readonly Stage[],
): Group {
  const members = new Set(stages);
  const steps = stages.flatMap((stage) => stage.steps);
  const owners = new Map(stages.flatMap((stage) => stage.steps.map((step) => [step, stage])));
  const isForTarget = ({ origin }: Transfer): boolean =>
    origin?.kind === 'image' ||
    (origin?.kind === 'stage' && !members.has(origin.stage) && graph.mayHoldTargetCode(origin.stage));
  return {
    roots: stages.filter(({ base }) => base.kind !== 'stage'),
    stages,
    commands: steps.flatMap(commandsOf),
    files,
    hasFallback,
    canCheckOutputs,
    stageOf: ({ step }) => owners.get(step)!,
    outputs: producers.flatMap((from) =>
      graph
        .copiesFrom(from)
        .filter(({ consumer }) => !members.has(consumer))
        .flatMap(({ step, transfer, consumer: to }) =>
          sourcesOf(step, transfer).map((source) => ({ ...source, from, to })),
        ),
    ),
    inputs: steps.flatMap((step) => step.transfers.filter(isForTarget).flatMap((one) => sourcesOf(step, one))),
  };
}

function sourcesOf({ instruction }: Step, transfer: Transfer): Group['inputs'] {
  return transfer.sources.map((source) => ({ path: posix.resolve('/', source), transfer, at: instruction }));
}
