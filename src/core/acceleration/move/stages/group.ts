import { posix } from 'node:path';
import { commandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Instruction } from '../../../formats/dockerfile/parse.ts';
import type { Build, Stage, Step, Transfer } from '../../../formats/dockerfile/stage.ts';
import { groupBy } from '../../../runtime/collections.ts';
import type { StageGraph } from './graph.ts';

/** Stages that move together or not at all. */
export interface Group {
  /** Those that start from no other stage. */
  roots: Stage[];
  stages: Stage[];
  commands: Command[];
  stageOf: (command: Command) => Stage;
  /** What other stages take from it. */
  gives: Handoff[];
  /** What it takes from other stages and from images, unless those are held to a platform of their own. */
  takes: { path: string; transfer: Transfer; at: Instruction }[];
}

export interface Handoff {
  /** Absolute, and may hold wildcards. */
  path: string;
  /** The stage that has the path. */
  from: Stage;
  at: Instruction;
}

/** Each root with all the stages that start from it, and so share its platform. */
export function families({ stages }: Build, graph: StageGraph): Group[] {
  return [...groupBy(stages, graph.rootOf)]
    .sort(([a], [b]) => a.from.line - b.from.line)
    .map(([, members]) => groupOf(graph, members, members));
}

/** `givers` are those of the stages whose files would go on to the target. */
export function groupOf(graph: StageGraph, stages: Stage[], givers: readonly Stage[]): Group {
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
    stageOf: ({ step }) => owners.get(step)!,
    gives: givers.flatMap((from) =>
      graph
        .takingsFrom(from)
        .filter(({ taker }) => !members.has(taker))
        .flatMap(({ step, transfer }) => sourcesOf(step, transfer).map((source) => ({ ...source, from }))),
    ),
    takes: steps.flatMap((step) => step.transfers.filter(isForTarget).flatMap((one) => sourcesOf(step, one))),
  };
}

function sourcesOf({ instruction }: Step, transfer: Transfer): Group['takes'] {
  return transfer.sources.map((source) => ({ path: posix.resolve('/', source), transfer, at: instruction }));
}
