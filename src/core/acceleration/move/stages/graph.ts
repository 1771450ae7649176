import { stageAt, type Build, type Stage, type Step, type Transfer } from '../../../formats/dockerfile/stage.ts';
import { groupBy } from '../../../runtime/collections.ts';

/** How a build's stages depend on one another, indexed so that no question costs a pass over all of them. */
export interface StageGraph {
  rootOf: (stage: Stage) => Stage;
  /** The stages that start from it directly. */
  childrenOf: (stage: Stage) => readonly Stage[];
  copiesFrom: (stage: Stage) => readonly StageCopy[];
  mayHoldTargetCode: (stage: Stage) => boolean;
}

/** A `COPY --from` or a bind mount. */
export interface StageCopy {
  consumer: Stage;
  step: Step;
  transfer: Transfer;
}

export function graphOf({ stages }: Build): StageGraph {
  const children = groupBy(stages, ({ base }) => stageAt(base));
  const copies = groupBy(
    stages.flatMap((consumer) =>
      consumer.steps.flatMap((step) => step.transfers.map((transfer) => ({ consumer, step, transfer }))),
    ),
    ({ transfer }) => stageAt(transfer.origin),
  );
  const roots = new Map<Stage | undefined, Stage>();
  // A stage that gathers sources on scratch holds nothing that was made for a platform.
  const sourceOnly = new Set<Stage | undefined>();
  for (const stage of stages) {
    const parent = stageAt(stage.base);
    roots.set(stage, roots.get(parent) ?? stage);
    const copiesFromOthers = stage.steps.some(({ transfers }) => transfers.some(({ origin }) => origin));
    if (!copiesFromOthers && (stage.base.kind === 'scratch' || sourceOnly.has(parent))) sourceOnly.add(stage);
  }
  return {
    rootOf: (stage) => roots.get(stage) ?? stage,
    childrenOf: (stage) => children.get(stage) ?? [],
    copiesFrom: (stage) => copies.get(stage) ?? [],
    mayHoldTargetCode: (stage) => !stage.isPinned && !sourceOnly.has(stage),
  };
}
