// The one door to this room: the rest of the core imports only this file.
export {
  accelerate,
  listLoans,
  stageLeft,
  type Accelerated,
  type HeavyStep,
  type LendingOptions,
} from './accelerate.ts';
export { adviseOnSlowSteps } from './advice.ts';
export { isLenderStage } from './lend/lend.ts';
export { kitPackedBy } from './lend/lenders.ts';
export {
  isOwnFailure,
  leadsIntoLoan,
  LENT,
  readLendingNotes,
  withoutLending,
  type LendingNotes,
} from './lend/lent-step.ts';
export { moveStages, type LeftStage, type MovedStage } from './move/move-stages.ts';
