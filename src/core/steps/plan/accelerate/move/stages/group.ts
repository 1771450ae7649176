import { posix } from 'node:path';
import { commandsOf, type Command } from '../../../../../formats/dockerfile/commands.ts';
import type { Instruction } from '../../../../../formats/dockerfile/parse.ts';
import {
  lineage,
  lineageSteps,
  type Build,
  type Stage,
  type Transfer,
} from '../../../../../formats/dockerfile/stage.ts';

/** A stage with all the stages that start from it. They share a platform, so they move together or not at all. */
export interface Group {
  root: Stage;
  stages: Stage[];
  commands: Command[];
  /** What other stages take from it. */
  gives: Handoff[];
  /** What it takes from other stages and from images, unless those are held to a platform of their own. */
  takes: Handoff[];
}

export interface Handoff {
  /** Absolute, and may hold wildcards. */
  path: string;
  at: Instruction;
}

export function groupStages({ stages: all }: Build): Group[] {
  const roots = all.filter(({ base }) => base.kind !== 'stage').sort((a, b) => a.from.line - b.from.line);
  return roots.map((root) => {
    const stages = all.filter((stage) => lineage(stage)[0] === root);
    const isFromGroup = ({ origin }: Transfer): boolean => origin?.kind === 'stage' && stages.includes(origin.stage);
    const isForTarget = ({ origin }: Transfer): boolean =>
      origin?.kind === 'image' || (origin?.kind === 'stage' && mayHoldTargetCode(origin.stage));
    return {
      root,
      stages,
      commands: stages.flatMap(({ steps }) => steps.flatMap(commandsOf)),
      gives: handoffs(
        all.filter((stage) => !stages.includes(stage)),
        isFromGroup,
      ),
      takes: handoffs(stages, (transfer) => isForTarget(transfer) && !isFromGroup(transfer)),
    };
  });
}

/** A stage that gathers sources on scratch holds nothing that was made for a platform. */
function mayHoldTargetCode(stage: Stage): boolean {
  const borrows = lineageSteps(stage).some(({ transfers }) => transfers.some(({ origin }) => origin));
  return !stage.isPinned && (lineage(stage)[0].base.kind !== 'scratch' || borrows);
}

function handoffs(takers: Stage[], counts: (transfer: Transfer) => boolean): Handoff[] {
  return takers
    .flatMap(({ steps }) => steps)
    .flatMap(({ transfers, instruction }) =>
      transfers
        .filter(counts)
        .flatMap(({ sources }) => sources.map((source) => ({ path: posix.resolve('/', source), at: instruction }))),
    );
}
