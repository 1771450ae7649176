// Follows a stage step by step, to tell what it has that could be lent, and from which image.
import { posix } from 'node:path';
import { commandsOf, operandsOf, optionValue, type Command } from '../../formats/dockerfile/commands.ts';
import type { Origin, Stage, Step } from '../../formats/dockerfile/stage.ts';
import { splitOnSpaces } from '../../formats/dockerfile/words.ts';
import { traitsOf, type BaseTraits, type PackageSystem } from './bases.ts';

/** An image whose counterpart for the build platform can lend something. */
export interface SourceImage {
  /** What to write after FROM. It may have variables in it. */
  written: string;
  reference: string;
}

type Packaged = 'go' | 'rust' | 'gcc' | 'python' | 'node';

/** What a stage has at one of its steps, as far as the Dockerfile tells. */
export interface StageToolchains {
  /** The image that the stage descends from. Absent if the build platform has no such image. */
  image?: SourceImage;
  base: BaseTraits;
  system: PackageSystem;
  /** What it has installed from its base's package sources, each with the names that would remove it again. */
  packages: ReadonlyMap<Packaged, readonly string[]>;
  /** Where Go, Rust and Node came from, if not from the base's packages. */
  node?: SourceImage;
  go?: SourceImage;
  rust?: SourceImage;
  /** Astral's image of its uv, if that is not its base's. */
  uv?: SourceImage;
  hasPosixShell: boolean;
}

const PACKAGES: Record<Packaged, RegExp> = {
  go: /^(go|golang(-go|-any)?)([=~]|$)/,
  rust: /^(cargo|rustc?)([=~]|$)/,
  // Rust links with gcc. A list that only the shell can work out may well hold it too.
  gcc: /^(gcc|g\+\+|build-essential|build-base|alpine-sdk|build-dep)([-=]|$)|^(cargo|rustc?)([=~]|$)|PHPIZE_DEPS|^\$.*(build|deps)/i,
  python: /^(python3(-pip|-venv|-dev|-full)?|py3-pip|pipx)([=~]|$)/,
  node: /^(nodejs|npm|yarn|yarnpkg)([=~]|$)/,
};
const SYSTEMS = new Map<string, PackageSystem>([
  ['apt', 'Debian'],
  ['apt-get', 'Debian'],
  ['apk', 'Alpine'],
  ...['dnf', 'yum', 'microdnf', 'zypper'].map((program): [string, PackageSystem] => [program, 'RPM']),
]);
const REMOVALS = /^(del|remove|purge|autoremove|autopurge|erase)$/;
const GO_ARCHIVE = /\bgo(1\.\d+(?:\.\d+)?)\.linux-/;
const NODESOURCE = /nodesource\.com\/(?:setup|node)_(\d+|lts)\.x/;
const UV_INSTALLER =
  /\bpip[\dx.]* (?:\S+ ){0,4}?install (?:[^&;\s]+ ){0,12}?uv(?:==([\d.]+))?(?: |$)|astral\.sh\/uv\/(?:([\d.]+)\/)?install\.sh/;
const RUSTUP_INSTALLER = /sh\.rustup\.rs|rustup-init|rustup\.sh/;

export function toolchainsOfBase({ base, from, baseFollowsTarget }: Stage): StageToolchains {
  const reference = base.kind === 'image' ? base.reference : '';
  const traits = traitsOf(reference);
  const isShared = reference !== '' && !baseFollowsTarget && traits.isMultiPlatform;
  const image = isShared ? { written: splitOnSpaces(from.rest)[0] ?? reference, reference } : undefined;
  return {
    image,
    base: traits,
    system: traits.system,
    packages: new Map(),
    go: traits.hasGo ? image : undefined,
    rust: traits.hasRust ? image : undefined,
    hasPosixShell: true,
  };
}

/** Counts what the step itself installs, since one step often installs a compiler, builds and removes it. */
export function toolchainsDuring(
  step: Step,
  before: StageToolchains,
  ofStage: (stage: Stage) => StageToolchains | undefined,
): StageToolchains {
  const packages = new Map(before.packages);
  const toolchains = { ...before, packages };
  const { keyword, json } = step.instruction;
  if (keyword === 'SHELL') toolchains.hasPosixShell = /(^|\/)(ba|da|a)?sh$/.test(json?.findLast(isProgram) ?? '');

  const commands = commandsOf(step);
  for (const command of commands) {
    toolchains.system = SYSTEMS.get(command.program) ?? toolchains.system;
    if (command.program === 'install-php-extensions') packages.set('gcc', []);
    const named = isRemoval(command) ? [] : packagesIn(command);
    for (const [toolchain, names] of Object.entries(PACKAGES) as [Packaged, RegExp][]) {
      const matching = named.filter((name) => names.test(name));
      const group = optionValue(command, '--virtual', '-t') ?? [];
      if (matching.length > 0) packages.set(toolchain, matching.concat(group));
    }
  }

  // Docker Hub's golang, rust and node images hold the very programs that a step gets by downloading a release.
  const lines = [...commands.map(({ path, args }) => [path, ...args].join(' ')), ...step.paths];
  const words = lines.join(' ');
  const [, nodeVersion] = NODESOURCE.exec(words) ?? [];
  if (nodeVersion) toolchains.node = imageNamed(`node:${nodeVersion}-slim`);
  const [, goVersion] = GO_ARCHIVE.exec(words) ?? [];
  if (goVersion) toolchains.go = imageNamed(`golang:${goVersion}-alpine`);
  const channel = rustupChannel(words);
  if (channel) toolchains.rust = imageOfRustChannel(channel);
  const uv = lines.map((line) => UV_INSTALLER.exec(line)).find(Boolean);
  if (uv) toolchains.uv = imageNamed(`ghcr.io/astral-sh/uv:${uv[1] ?? uv[2] ?? 'latest'}`);
  for (const { origin, sources } of step.transfers) {
    const image = origin?.kind === 'stage' ? origin.stage.base : origin;
    if (image?.kind === 'image' && sources.includes('/uv')) toolchains.uv = imageNamed(image.reference);
  }

  for (const { origin, sources } of keyword === 'COPY' ? step.transfers : []) {
    const takes = (path: string): boolean => sources.some((source) => posix.resolve('/', source) === path);
    if (takes('/usr/local/go')) toolchains.go = imageWith('go', origin, ofStage);
    if (takes('/usr/local/bin/node')) toolchains.node = imageWith('node', origin, ofStage);
    if (takes('/usr/local/rustup')) toolchains.rust = imageWith('rust', origin, ofStage);
  }
  return toolchains;
}

/** Without the packages that the step has removed. */
export function toolchainsAfter(step: Step, before: StageToolchains, during: StageToolchains): StageToolchains {
  // Docker's official images mark all that a step has installed as automatic, and then purge that.
  const marksAll = commandsOf(step).some(({ program, args }) => program === 'apt-mark' && args[0] === 'auto');
  if (marksAll && commandsOf(step).some(isRemoval)) return { ...during, packages: before.packages };
  const removed = new Set(commandsOf(step).filter(isRemoval).flatMap(packagesIn));
  const kept = [...during.packages].filter(([, names]) => !names.some((name) => removed.has(name)));
  return { ...during, packages: new Map(kept) };
}

/** Nightlies and betas have no image that stays the same. */
export function imageOfRustChannel(channel: string): SourceImage | undefined {
  if (channel === 'stable') return imageNamed('rust:slim');
  return /^1\.\d+(\.\d+)?$/.test(channel) ? imageNamed(`rust:${channel}-slim`) : undefined;
}

/** The toolchain that the step makes rustup's default. */
function rustupChannel(words: string): string | undefined {
  const [, chosen] = /\brustup default (\S+)/.exec(words) ?? [];
  if (chosen || !RUSTUP_INSTALLER.test(words)) return chosen;
  return /--default-toolchain[ =](\S+)/.exec(words)?.[1] ?? 'stable';
}

function packagesIn({ program, args }: Command): string[] {
  return SYSTEMS.has(program) ? args.flatMap((word) => word.split(/\s+/)) : [];
}

function isRemoval(command: Command): boolean {
  return operandsOf(command).some((word) => REMOVALS.test(word));
}

function imageNamed(reference: string): SourceImage {
  return { written: reference, reference };
}

function imageWith(
  toolchain: 'go' | 'rust' | 'node',
  origin: Origin | undefined,
  ofStage: (stage: Stage) => StageToolchains | undefined,
): SourceImage | undefined {
  const source = origin?.kind === 'stage' ? ofStage(origin.stage) : undefined;
  if (source) return source[toolchain] ?? (toolchain === 'node' && source.base.mayHaveNode ? source.image : undefined);
  return origin?.kind === 'image' ? imageNamed(origin.reference) : undefined;
}

function isProgram(word: string): boolean {
  return !word.startsWith('-') && !/^(pipefail|errexit|nounset|xtrace)$/.test(word);
}
