import { stageAt, type Build, type Stage, type Step, type Transfer } from '../../../formats/dockerfile/stage.ts';
import { groupBy } from '../../../runtime/collections.ts';

/** Who needs whom in a build. It is worked out once, so that no question costs a pass over all the stages. */
export interface StageGraph {
  rootOf: (stage: Stage) => Stage;
  /** The stages that start from it directly. */
  heirsOf: (stage: Stage) => readonly Stage[];
  takingsFrom: (stage: Stage) => readonly Taking[];
  mayHoldTargetCode: (stage: Stage) => boolean;
}

export interface Taking {
  taker: Stage;
  step: Step;
  transfer: Transfer;
}

export function graphOf({ stages }: Build): StageGraph {
  const heirs = groupBy(stages, ({ base }) => stageAt(base));
  const takings = groupBy(
    stages.flatMap((taker) =>
      taker.steps.flatMap((step) => step.transfers.map((transfer) => ({ taker, step, transfer }))),
    ),
    ({ transfer }) => stageAt(transfer.origin),
  );
  const roots = new Map<Stage | undefined, Stage>();
  // A stage that gathers sources on scratch holds nothing that was made for a platform.
  const gatherers = new Set<Stage | undefined>();
  for (const stage of stages) {
    const parent = stageAt(stage.base);
    roots.set(stage, roots.get(parent) ?? stage);
    const borrows = stage.steps.some(({ transfers }) => transfers.some(({ origin }) => origin));
    if (!borrows && (stage.base.kind === 'scratch' || gatherers.has(parent))) gatherers.add(stage);
  }
  return {
    rootOf: (stage) => roots.get(stage) ?? stage,
    heirsOf: (stage) => heirs.get(stage) ?? [],
    takingsFrom: (stage) => takings.get(stage) ?? [],
    mayHoldTargetCode: (stage) => !stage.isPinned && !gatherers.has(stage),
  };
}
