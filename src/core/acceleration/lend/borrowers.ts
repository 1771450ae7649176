import { posix } from 'node:path';
import { isRun, type Build, type Stage, type Step } from '../../formats/dockerfile/stage.ts';
import { foldersAbove, judgeStep, keyOf, nothingToLend, type Loan, type LoanSources } from './loans.ts';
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
      const loans = verdicts.filter((verdict) => typeof verdict !== 'string');
      const obstacles = [...new Set(verdicts.filter((verdict) => typeof verdict === 'string'))];
      borrowers.push({ stage, step, loans, obstacles, shipsTargetFolder: ships(stage, step) });
    }
    atEnd.set(stage, toolchains);
  }
  return withoutCostlyPulls(borrowers);
}

/** apk and tar save only seconds, so they are lent from an image that is tiny, or that is pulled for another loan. */
function withoutCostlyPulls(borrowers: Borrower[]): Borrower[] {
  const isMinor = ({ kit }: Loan): boolean => kit === 'apk' || kit === 'tar';
  const needed = borrowers.flatMap(({ stage, loans }) =>
    stage.isPinned ? [] : loans.filter(({ isSpare }) => !isSpare),
  );
  const pulled = new Set(needed.filter((loan) => !isMinor(loan)).map(({ image }) => image.reference));
  const repays = ({ image }: Loan): boolean =>
    pulled.has(image.reference) || /(^|\/)alpine(:|@|$)/.test(image.reference);
  const packed = new Set(needed.filter(repays).map(keyOf));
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
