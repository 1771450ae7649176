import { locationIn, type DockerfileSource } from '../clients/context/dockerfile-source.ts';
import { localContext } from '../clients/context/local-context.ts';
import type { Rewritten } from '../formats/dockerfile/edit.ts';
import { readFrontendOptions } from '../formats/dockerfile/frontend-options.ts';
import { TooLarge } from '../formats/dockerfile/unreadable.ts';
import { DEFAULT_PLATFORMS } from '../formats/platform/platform.ts';
import { notice, type Finding } from '../runtime/finding.ts';
import { pause } from '../runtime/promises.ts';
import { listWords } from '../runtime/text.ts';
import { lend, type Lending } from './lend/lend.ts';
import type { Borrower } from './lend/borrowers.ts';
import type { LoanSources } from './lend/loans.ts';
import { moveStages, type AccelerateOptions, type Acceleration, type LeftStage } from './move/move-stages.ts';
import { SCRIPT_FOLDER } from './move/recipes/output-check.ts';
import { stageFiles } from './move/stages/context-files.ts';

/** A step that compiles or installs, and what `--accelerate` does about it. */
export interface HeavyStep {
  stage: string;
  line: number;
  step: string;
  method: 'moved' | 'lent' | 'emulated';
  /** go, rust, gcc, apt, apk, python, uv, node or tar. */
  lent?: string[];
  reason: string;
}

export interface Accelerated extends Acceleration {
  heavySteps: HeavyStep[];
  /** The moved Dockerfile with programs lent to what is left. It is for one build, and nothing to save. */
  lent?: Rewritten;
}

export interface LendingOptions {
  whyNotLend?: string;
  /** Without it, every image is taken to be there already. */
  findTwin?: LoanSources['findTwin'];
}

const SHOWN_CHARACTERS = 200;

/** Moves the stages for which that is safe, and lends compilers and installers to the steps that stay. */
export async function accelerate(
  source: DockerfileSource,
  options: AccelerateOptions & LendingOptions = {},
): Promise<Accelerated> {
  const moving = await moveStages(source, options);
  if (moving.unread) return { ...moving, heavySteps: [] };

  const platforms = options.platforms?.length ? options.platforms : DEFAULT_PLATFORMS;
  const settings = readFrontendOptions(options, options.env ?? {});
  await pause(options.signal);
  const { borrowers, rewritten } = await lend(moving, {
    settings,
    platforms,
    obstacle: options.whyNotLend,
    files: stageFiles(localContext(source)),
    findTwin: options.findTwin ?? (() => Promise.resolve({ bytes: 0 })),
  }).catch(nothingIfTooLarge);
  await pause(options.signal);
  const original = (line: number): number => moving.originalLines[line - 1] ?? line;
  return {
    ...moving,
    // A macro that was built for the build platform is as much our doing as a moved stage's program.
    cameFromMovedStage: (file) => /\/\.lent\//.test(file.path ?? '') || moving.cameFromMovedStage(file),
    heavySteps: describeSteps(borrowers, moving, original),
    lent: rewritten && { bytes: rewritten.bytes, originalLines: rewritten.originalLines.map(original) },
  };
}

/** What the moves added may take a Dockerfile past the limits of analysis. */
function nothingIfTooLarge(thrown: unknown): Lending {
  if (thrown instanceof TooLarge) return { borrowers: [] };
  throw thrown;
}

export function stageLeft(source: DockerfileSource, { stage, line, reason }: LeftStage): Finding {
  return notice({
    code: 'stage-not-moved',
    message: `The stage ${stage} stays on the target platform: ${reason}.`,
    location: locationIn(source, line),
  });
}

/** As in "go and gcc to line 4; gcc to line 9". */
export function listLoans(steps: readonly HeavyStep[]): string {
  return steps.flatMap(({ lent, line }) => (lent ? `${listWords(lent)} to line ${line}` : [])).join('; ');
}

function describeSteps(borrowers: Borrower[], moving: Acceleration, original: (line: number) => number): HeavyStep[] {
  const moved = new Map(moving.moved.map(({ line, recipe }) => [line, recipe]));
  const left = new Map(moving.left.map(({ line, reason }) => [line, reason]));
  const steps = borrowers.flatMap(({ stage, step: { instruction }, loans, obstacles }): HeavyStep | [] => {
    const from = original(stage.from.line);
    const step = instruction.text.replace(/\s+/g, ' ').slice(0, SHOWN_CHARACTERS);
    const where = { stage: stage.name, line: original(instruction.line), step };
    if (stage.isPinned) {
      const reason = `its ${moved.get(from)} build gives the same result on the build platform`;
      const isOurCheck = instruction.text.includes(SCRIPT_FOLDER);
      return moved.has(from) && !isOurCheck ? { ...where, method: 'moved', reason } : [];
    }
    const stays = left.has(from) ? `its stage cannot move: ${left.get(from)}` : 'its stage stays on the target';
    const lent = loans.filter(({ isSpare }) => !isSpare).map(({ kit }) => kit);
    if (lent.length > 0) return { ...where, method: 'lent', lent, reason: [...obstacles, stays].join('; ') };
    if (obstacles.length === 0) return [];
    return { ...where, method: 'emulated', reason: `${obstacles.join('; ')}, and ${stays}` };
  });
  // A split stage installs its packages twice, and the step that the target waits for is the one to tell of.
  const keyOf = ({ line, step }: HeavyStep): string => `${line} ${step}`;
  const onTarget = new Set(steps.filter(({ method }) => method !== 'moved').map(keyOf));
  return steps.filter((step) => step.method !== 'moved' || !onTarget.has(keyOf(step))).sort((a, b) => a.line - b.line);
}
