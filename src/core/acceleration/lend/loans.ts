import { posix } from 'node:path';
import { commandsOf, scriptOf } from '../../formats/dockerfile/commands.ts';
import { isRun, type Build, type Stage, type Step } from '../../formats/dockerfile/stage.ts';
import type { StageFiles } from '../move/stages/context-files.ts';
import {
  imageOfRustChannel,
  toolchainsAfter,
  toolchainsDuring,
  toolchainsOfBase,
  type SourceImage,
  type StageToolchains,
} from './toolchains.ts';
import {
  callsGcc,
  disablesCgo,
  heavyProgramOf,
  installersOf,
  mayCompileC,
  mayStartCompiler,
  type Installer,
} from './work.ts';

/** Each has a folder in scripts/lend. */
export type Kit = 'go' | 'rust' | 'gcc' | Installer;

/** A kit of programs, and the image from which the build platform gets it. */
export interface Loan {
  kit: Kit;
  image: SourceImage;
  /** An image with no shell that has the program itself, as /uv. `image` then only packs it. */
  programFrom?: SourceImage;
}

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

export interface LoanSources {
  files: StageFiles;
  /** Whether the build platform has an image of this name. Undefined if its registry could not be asked. */
  hasImage: (reference: string) => Promise<boolean | undefined>;
}

/** A loan, or why it cannot be had. */
type Verdict = Loan | string;

const NO_COUNTERPART = 'its base has no counterpart for the build platform';

/** Finds the heavy steps in one pass over the build. */
export async function findBorrowers(build: Build, sources: LoanSources): Promise<Borrower[]> {
  const borrowers: Borrower[] = [];
  const atEnd = new Map<Stage, StageToolchains>();
  const ships = shippedFolders(build);
  for (const stage of build.stages) {
    let toolchains = (stage.base.kind === 'stage' && atEnd.get(stage.base.stage)) || toolchainsOfBase(stage);
    for (const step of stage.steps) {
      const during = toolchainsDuring(step, toolchains, (other) => atEnd.get(other));
      toolchains = toolchainsAfter(step, during);
      const verdicts = isRun(step) ? await judge(stage, step, during, sources) : [];
      if (verdicts.length === 0) continue;
      const loans = verdicts.filter((verdict) => typeof verdict !== 'string');
      const obstacles = [...new Set(verdicts.filter((verdict) => typeof verdict === 'string'))];
      borrowers.push({ stage, step, loans, obstacles, shipsTargetFolder: ships(stage, step) });
    }
    atEnd.set(stage, toolchains);
  }
  return withoutCostlyPulls(borrowers);
}

/** Gives nothing for a step that is not heavy. */
async function judge(stage: Stage, step: Step, toolchains: StageToolchains, sources: LoanSources): Promise<Verdict[]> {
  const read = (path: string): Promise<string | undefined> => sources.files.read(stage, path);
  const languages = mayStartCompiler(step) ? [...lendGo(toolchains), ...(await lendRust(step, toolchains, read))] : [];
  const installers = (await installersOf(step, read)).flatMap((installer) => lendInstaller(installer, toolchains));
  const verdicts = [...languages, ...lendGcc(step, toolchains, languages), ...installers];

  const program = heavyProgramOf(step);
  if (verdicts.length === 0 && !program) return [];
  if (!toolchains.hasPosixShell && !step.instruction.json) return ['no POSIX shell runs it'];
  if (isForAnotherInterpreter(step)) return ['no POSIX shell runs it'];
  if (verdicts.length === 0)
    return [toolchains.image ? `nothing can be lent to this use of ${program}` : NO_COUNTERPART];
  if (stage.isPinned) return verdicts;
  return Promise.all(verdicts.map((verdict) => checkImages(verdict, toolchains, sources)));
}

async function checkImages(
  verdict: Verdict,
  { image: base }: StageToolchains,
  { hasImage }: LoanSources,
): Promise<Verdict> {
  if (typeof verdict === 'string') return verdict;
  for (const { reference } of [verdict.image, verdict.programFrom ?? []].flat()) {
    // The builder may reach a registry that we cannot, but only for the stage's own base must it.
    const isThere = (await hasImage(reference)) ?? reference === base?.reference;
    if (!isThere) return `${reference} cannot be had for the build platform`;
  }
  return verdict;
}

function lendGo(toolchains: StageToolchains): Verdict[] {
  return toolchains.go ? [{ kit: 'go', image: toolchains.go }] : lendPackaged('go', toolchains);
}

async function lendRust(
  step: Step,
  toolchains: StageToolchains,
  read: (path: string) => Promise<string | undefined>,
): Promise<Verdict[]> {
  const { rust, packages } = toolchains;
  // Only rustup heeds a pinned channel, and the distributions' cargo comes without it.
  if (!rust && packages.has('rust')) return lendPackaged('rust', toolchains);
  const cargo = commandsOf(step).find(({ program }) => program === 'cargo');
  const channel = (rust || cargo) && (await pinnedChannel(cargo ?? { args: [], workdir: step.workdir }, step, read));
  if (!channel || rust?.reference.match(/:(1\.\d+(\.\d+)?)/)?.[1] === channel)
    return rust ? [{ kit: 'rust', image: rust }] : [];
  const image = imageOfRustChannel(channel);
  return [image ? { kit: 'rust', image } : `Rust is pinned to ${channel}, and only stable releases can be lent`];
}

/** In rustup's order: `cargo +CHANNEL`, its variable, then the nearest toolchain file. */
async function pinnedChannel(
  { args, workdir }: { args: string[]; workdir: string },
  { variables }: Step,
  read: (path: string) => Promise<string | undefined>,
): Promise<string | undefined> {
  const chosen = /^\+(.+)/.exec(args[0] ?? '')?.[1] ?? variables.get('RUSTUP_TOOLCHAIN')?.value;
  if (chosen) return chosen;
  for (const folder of foldersAbove(workdir).reverse()) {
    const text =
      (await read(posix.join(folder, 'rust-toolchain'))) ?? (await read(posix.join(folder, 'rust-toolchain.toml')));
    if (text !== undefined) return (/^\s*channel\s*=\s*["']([\w.-]+)/m.exec(text) ?? /^([\w.-]+)\s*$/.exec(text))?.[1];
  }
  return undefined;
}

function lendGcc(step: Step, { image, base, system, packages }: StageToolchains, languages: Verdict[]): Verdict[] {
  const isPureGo =
    languages.length === 1 && typeof languages[0] !== 'string' && languages[0]?.kit === 'go' && disablesCgo(step);
  const hasGcc = base.hasGcc || packages.has('gcc') || callsGcc(step);
  const mayUseGcc = languages.length > 0 || mayCompileC(step) || (packages.has('gcc') && mayStartCompiler(step));
  if (!hasGcc || !mayUseGcc || isPureGo) return [];
  if (system !== 'Debian') return [`${system} packages have no cross compiler to match their gcc`];
  return [base.gccObstacle ?? (image ? { kit: 'gcc', image } : NO_COUNTERPART)];
}

function lendInstaller(kit: Installer, toolchains: StageToolchains): Verdict[] {
  const { image, base, system, uv } = toolchains;
  if (kit === 'uv' && uv && image) return [{ kit, image, programFrom: uv }];
  const isInBase = {
    apt: system === 'Debian',
    apk: system === 'Alpine',
    python: base.mayHavePython,
    uv: base.mayHaveUv,
    node: base.mayHaveNode,
    // BusyBox's has no version to compare.
    tar: system !== 'Alpine' && image !== undefined,
  }[kit];
  if (isInBase) return [image ? { kit, image } : NO_COUNTERPART];
  if (kit === 'uv') return ['its uv comes from no image or release that we know'];
  if (kit !== 'python' && kit !== 'node') return [];
  const packaged = lendPackaged(kit, toolchains);
  return packaged.length > 0 ? packaged : [`its ${kit} comes from neither its base nor the base's packages`];
}

function lendPackaged(kit: 'go' | 'rust' | 'python' | 'node', { image, system, packages }: StageToolchains): Verdict[] {
  if (!packages.has(kit)) return [];
  if (system === 'RPM') return [`its ${kit} is an RPM package, and those are not lent`];
  return [image ? { kit, image } : NO_COUNTERPART];
}

/** apk and tar save only seconds, so they are lent from an image that is tiny, or that is pulled for another loan. */
function withoutCostlyPulls(borrowers: Borrower[]): Borrower[] {
  const isMinor = ({ kit }: Loan): boolean => kit === 'apk' || kit === 'tar';
  const major = borrowers.flatMap(({ stage, loans }) => (stage.isPinned ? [] : loans.filter((loan) => !isMinor(loan))));
  const pulled = new Set(major.map(({ image }) => image.reference));
  const repays = (loan: Loan): boolean =>
    pulled.has(loan.image.reference) || !isMinor(loan) || /(^|\/)alpine(:|@|$)/.test(loan.image.reference);
  return borrowers
    .map((borrower) => ({ ...borrower, loans: borrower.loans.filter(repays) }))
    .map((borrower) => {
      const program = borrower.loans.length + borrower.obstacles.length === 0 && heavyProgramOf(borrower.step);
      return program ? { ...borrower, obstacles: [`nothing can be lent to this use of ${program}`] } : borrower;
    })
    .filter(({ loans, obstacles }) => loans.length + obstacles.length > 0);
}

/** From the root down to the folder itself. */
function foldersAbove(folder: string): string[] {
  return folder.split('/').map((_, index, names) => names.slice(0, index + 1).join('/') || '/');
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
    const folders = [...foldersAbove(target), `${target}/release`, `${target}/debug`];
    return inImage.has(stage) || folders.some((folder) => taken.get(stage)?.has(folder));
  };
}
