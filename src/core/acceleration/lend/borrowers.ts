import { posix } from 'node:path';
import { isRun, type Build, type Stage, type Step } from '../../formats/dockerfile/stage.ts';
import { foldersAbove, judgeStep, keyOf, nothingToLend, type Kit, type Loan, type LoanSources } from './loans.ts';
import { toolchainsAfter, toolchainsDuring, toolchainsOfBase, type StageToolchains } from './toolchains.ts';
import { heavyProgramOf } from './work.ts';

/** A heavy step, and what it can be lent. */
export interface Borrower {
  stage: Stage;
  step: Step;
  loans: Loan[];
  /** Why it does not get all that it could use. Never empty if it gets nothing. */
  obstacles: string[];
  /** Its target folder ends up in the image, so Rust's macros must be built elsewhere. */
  shipsTargetFolder: boolean;
}

/** About what can be pulled and unpacked in the time that each saves in a common step. The other kits save minutes. */
const BYTES_REPAID: Partial<Record<Kit, number>> = { tar: 0, apk: 30e6, apt: 600e6 };

/** Finds the heavy steps in one pass over the build. */
export async function findBorrowers(build: Build, sources: LoanSources): Promise<Borrower[]> {
  const borrowers: Borrower[] = [];
  const atEnd = new Map<Stage, StageToolchains>();
  const ships = shippedFolders(build);
  for (const stage of build.stages) {
    let toolchains = (stage.base.kind === 'stage' && atEnd.get(stage.base.stage)) || toolchainsOfBase(stage);
    for (const step of stage.steps) {
      const during = toolchainsDuring(step, toolchains, (other) => atEnd.get(other));
      toolchains = toolchainsAfter(step, toolchains, during);
      const verdicts = isRun(step) ? await judgeStep(stage, step, during, sources) : [];
      // On the build platform, only a step that plainly builds is worth a line in the report.
      if (verdicts.length === 0 || (stage.isPinned && !heavyProgramOf(step))) continue;
      const offered = verdicts.filter((verdict) => typeof verdict !== 'string');
      const obstacles = [...new Set(verdicts.filter((verdict) => typeof verdict === 'string'))];
      // Beside a compiler that stays emulated, the seconds that these two save are not worth calling the step lent.
      const isFutile =
        obstacles.length > 0 && offered.every(({ kit, isSpare }) => isSpare ?? (kit === 'apk' || kit === 'tar'));
      const loans = isFutile ? [] : offered;
      borrowers.push({ stage, step, loans, obstacles, shipsTargetFolder: ships(stage, step) });
    }
    atEnd.set(stage, toolchains);
  }
  return withoutCostlyPulls(borrowers);
}

/** An image is pulled only if one of its loans repays that. The others then come with it. */
function withoutCostlyPulls(borrowers: Borrower[]): Borrower[] {
  const needed = borrowers.flatMap(({ stage, loans }) =>
    stage.isPinned ? [] : loans.filter(({ isSpare }) => !isSpare),
  );
  const repaying = needed.filter(({ kit, pullBytes = 0 }) => pullBytes < (BYTES_REPAID[kit] ?? Infinity));
  const pulled = new Set(repaying.map(({ image }) => image.reference));
  const packed = new Set(needed.filter(({ image }) => pulled.has(image.reference)).map(keyOf));
  return borrowers
    .map((borrower) => ({ ...borrower, loans: borrower.loans.filter((loan) => packed.has(keyOf(loan))) }))
    .map((borrower) => {
      const isUnexplained = borrower.obstacles.length === 0 && borrower.loans.every(({ isSpare }) => isSpare);
      const program = isUnexplained && heavyProgramOf(borrower.step);
      return program ? { ...borrower, obstacles: [nothingToLend(program)] } : borrower;
    })
    .filter(({ loans, obstacles }) => loans.length + obstacles.length > 0);
}

/** Whether a step's cargo works in the image itself, or in a folder that another stage takes whole. */
function shippedFolders({ stages, final }: Build): (stage: Stage, step: Step) => boolean {
  const inImage = new Set([final]);
  for (const { base } of inImage) if (base.kind === 'stage') inImage.add(base.stage);

  // Stages that descend from one another share a set.
  const taken = new Map<Stage, Set<string>>();
  for (const stage of stages) {
    taken.set(stage, (stage.base.kind === 'stage' && taken.get(stage.base.stage)) || new Set());
    for (const { origin, sources } of inImage.has(stage) ? stage.steps.flatMap(({ transfers }) => transfers) : []) {
      if (origin?.kind === 'stage')
        for (const source of sources) taken.get(origin.stage)?.add(posix.resolve('/', source));
    }
  }
  return (stage, { workdir, mounts, variables }) => {
    if (mounts.some((mount) => mount.get('type') === 'cache' && /target/.test(mount.get('target') ?? ''))) return false;
    const target = posix.resolve(workdir, variables.get('CARGO_TARGET_DIR')?.value || 'target');
    const folders = [...foldersAbove(target), `${target}/release`, `${target}/debug`];
    return inImage.has(stage) || folders.some((folder) => taken.get(stage)?.has(folder));
  };
}
