// What one step can be lent.
import { posix } from 'node:path';
import { commandsOf, scriptOf } from '../../formats/dockerfile/commands.ts';
import { type Stage, type Step } from '../../formats/dockerfile/stage.ts';
import type { StageFiles } from '../move/stages/context-files.ts';
import { INSTALLERS, installersOf, type Installer } from './installers.ts';
import { imageOfRustChannel, type SourceImage, type StageToolchains } from './toolchains.ts';
import { callsGcc, disablesCgo, heavyProgramOf, mayCompileC, mayStartCompiler, mayStartGoOrRust } from './work.ts';

/** Each has a folder in scripts/lend. */
export type Kit = 'rust' | 'gcc' | Installer;

/** A kit of programs, and the image from which the build platform gets it. */
export interface Loan {
  kit: Kit;
  image: SourceImage;
  /** An image with no shell that has the program itself, as /uv. `image` then only packs it. */
  programFrom?: SourceImage;
  /** Nothing shows that the step uses it, so it is not promised, and is mounted only if another step needs the kit. */
  isSpare?: boolean;
  pullBytes?: number;
}

export interface LoanSources {
  files: StageFiles;
  /** The build platform's image of this name. Undefined if its registry could not be asked. */
  findTwin: (reference: string) => Promise<Twin | 'absent' | undefined>;
}

export interface Twin {
  /** What lending from it adds to the build's pulls. */
  bytes: number;
}

/** A loan, or why it cannot be had. */
type Verdict = Loan | string;

const NO_COUNTERPART = 'its base has no counterpart for the build platform';

/** Gives nothing for a step that is not heavy. */
export async function judgeStep(
  stage: Stage,
  step: Step,
  toolchains: StageToolchains,
  sources: LoanSources,
): Promise<Verdict[]> {
  const read = (path: string): Promise<string | undefined> => sources.files.read(stage, path);
  const compiles = mayStartGoOrRust(step);
  const languages = compiles ? [...lendGo(toolchains), ...(await lendRust(step, toolchains, read))] : [];
  const { named, mayRunOthers } = await installersOf(stage, step, sources.files);
  // A step that compiles has Go already.
  const lendAll = (kits: Installer[]): Verdict[] =>
    kits.flatMap((kit) => (kit === 'go' && compiles ? [] : lendInstaller(kit, toolchains)));
  const installers = lendAll(named);
  const spares = lendAll(INSTALLERS.filter((kit) => mayRunOthers && !named.includes(kit))).flatMap((verdict) =>
    typeof verdict === 'string' ? [] : { ...verdict, isSpare: true },
  );
  const offers = [...languages, ...lendGcc(step, toolchains, languages), ...installers];

  const program = heavyProgramOf(step);
  const verdicts =
    offers.length > 0 || !program ? offers : [toolchains.image ? nothingToLend(program) : NO_COUNTERPART];
  if ((!toolchains.hasPosixShell && !step.instruction.json) || isForAnotherInterpreter(step))
    return verdicts.length > 0 ? ['no POSIX shell runs it'] : [];
  if (stage.isPinned) return verdicts;
  return [...(await Promise.all(verdicts.map((verdict) => checkImages(verdict, toolchains, sources)))), ...spares];
}

/** Loans with one key share a kit. */
export function keyOf({ kit, image, programFrom }: Loan): string {
  return [kit, image.written, programFrom?.written].join(' ');
}

export function nothingToLend(program: string): string {
  return `nothing can be lent to this use of ${program}`;
}

async function checkImages(
  verdict: Verdict,
  { image: base }: StageToolchains,
  { findTwin }: LoanSources,
): Promise<Verdict> {
  if (typeof verdict === 'string') return verdict;
  let pullBytes = 0;
  for (const { reference } of [verdict.image, verdict.programFrom ?? []].flat()) {
    // The builder may reach a registry that we cannot, but only for the stage's own base must it.
    const twin = (await findTwin(reference)) ?? (reference === base?.reference ? { bytes: 0 } : 'absent');
    if (twin === 'absent') return `${reference} cannot be had for the build platform`;
    pullBytes += twin.bytes;
  }
  return { ...verdict, pullBytes };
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
  if ((rust || packages.has('rust')) && step.variables.get('RUSTC_WRAPPER')?.value.includes('sccache'))
    return ["sccache must run the image's own rustc"];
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
  const { image, base, system, uv, node } = toolchains;
  if (kit === 'go') return lendGo(toolchains);
  if (kit === 'node' && node) return [{ kit, image: node }];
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

/** From the root down to the folder itself. */
export function foldersAbove(folder: string): string[] {
  return folder.split('/').map((_, index, names) => names.slice(0, index + 1).join('/') || '/');
}

function isForAnotherInterpreter({ instruction }: Step): boolean {
  const [first] = instruction.heredocs;
  return first !== undefined && /^<<\S+$/.test(instruction.rest) && scriptOf(instruction) !== first.content;
}
