import { posix } from 'node:path';
import { scriptOf } from '../../formats/dockerfile/commands.ts';
import { isRun, type Build, type Stage, type Step } from '../../formats/dockerfile/stage.ts';
import { equipmentAt, equipmentOfBase, type Equipment, type Toolchain } from './equipment.ts';
import { disablesCgo, isHeavy, mayCompileC, mayStartCompiler } from './work.ts';

/** A toolchain, and the image from which the build platform gets it. */
export interface Loan {
  toolchain: Toolchain;
  image: string;
}

/** A heavy step, and what it can be lent. */
export interface Borrower {
  stage: Stage;
  step: Step;
  loans: Loan[];
  /** Why it gets nothing, or no C compiler. */
  refusal?: string;
  /** Its target folder ends up in the image, so Rust's macros must be built elsewhere. */
  shipsTargetFolder: boolean;
}

/** Finds the heavy steps in one pass over the build. Those of a pinned stage get nothing. */
export function findBorrowers(build: Build): Borrower[] {
  const borrowers: Borrower[] = [];
  const atEnd = new Map<Stage, Equipment>();
  const ships = shippedFolders(build);
  for (const stage of build.stages) {
    let equipment = (stage.base.kind === 'stage' && atEnd.get(stage.base.stage)) || equipmentOfBase(stage);
    for (const step of stage.steps) {
      equipment = equipmentAt(step, equipment, (other) => atEnd.get(other));
      if (!isRun(step)) continue;
      const verdict = judge(step, equipment);
      if (verdict) borrowers.push({ stage, step, ...verdict, shipsTargetFolder: ships(stage, step) });
    }
    atEnd.set(stage, equipment);
  }
  return borrowers;
}

function judge(step: Step, equipment: Equipment): Pick<Borrower, 'loans' | 'refusal'> | undefined {
  const { image, gcc, otherSystem } = equipment;
  const languages = mayStartCompiler(step) ? (['go', 'rust'] as const) : [];
  const loans: Loan[] = languages.flatMap((toolchain) => {
    const source = equipment[toolchain];
    return source ? [{ toolchain, image: source }] : [];
  });
  const isPureGo = loans.length === 1 && loans[0]?.toolchain === 'go' && disablesCgo(step);
  const mayUseGcc = loans.length > 0 || mayCompileC(step) || (gcc === 'packages' && mayStartCompiler(step));
  const wantsGcc = gcc !== undefined && mayUseGcc && !isPureGo;
  if (loans.length === 0 && !wantsGcc && !isHeavy(step)) return undefined;

  if (!equipment.hasPosixShell || isForAnotherInterpreter(step))
    return { loans: [], refusal: 'no POSIX shell runs it' };
  if (wantsGcc && image && !otherSystem) return { loans: [...loans, { toolchain: 'gcc', image }] };
  if (loans.length > 0) return { loans };
  if (wantsGcc && otherSystem)
    return { loans, refusal: `${otherSystem} packages have no cross compiler to match their gcc` };
  if (!image) return { loans, refusal: 'its base has no counterpart for the build platform' };
  return { loans, refusal: 'it uses no Go, Rust or gcc that can be lent' };
}

function isForAnotherInterpreter({ instruction }: Step): boolean {
  const [first] = instruction.heredocs;
  return first !== undefined && /^<<\S+$/.test(instruction.rest) && scriptOf(instruction) !== first.content;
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
    const above = target.split('/').map((_, index, names) => names.slice(0, index + 1).join('/') || '/');
    const folders = [...above, `${target}/release`, `${target}/debug`];
    return inImage.has(stage) || folders.some((folder) => taken.get(stage)?.has(folder));
  };
}
