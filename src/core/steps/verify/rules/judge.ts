import { posix } from 'node:path';
import { describeBinary, fitOf, type Binary, type Fit } from '../../../formats/binary/binary.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { File, FileNode, FileTree } from '../layers/tree.ts';
import type { Started, StartTrace } from '../start/trace.ts';
import { isNativeModule, namesArchitecture } from './names.ts';
import { hasGoodReason, isChosenAtRunTime, surroundingsOf, type Surroundings } from './reasons.ts';

const INTERPRETER = /\/(node(js)?|electron|(python|pypy)[\d.]*)$/;

/** What keeps a file from running on the platform. */
export type Defect =
  | { kind: 'foreign' }
  | { kind: 'loader-missing'; loader: string }
  | { kind: 'loader-foreign'; loader: string; is: string };

/** How the image uses a file, most serious first. */
export type Role = 'started' | 'on-path' | 'module' | 'delivered' | 'moved' | 'other';

export interface Offence extends File {
  binary: Binary;
  defect: Defect;
  role: Role;
  /** The link by which it is reached, if there is one. */
  named?: string;
  starter?: string;
}

export interface Policy {
  isAllowed: (path: string) => boolean;
  /** The file must be native, whatever reason it may have not to be. */
  mustBeNative: (file: File) => boolean;
  /** The files are handed out as they are, to run on another system. */
  standalone: boolean;
}

/** The files that cannot run on the platform and have no excuse, each once, in its most serious role. */
export function findOffences(tree: FileTree, trace: StartTrace, platform: Platform, policy: Policy): Offence[] {
  const binaries = tree.binaries();
  const defects = findDefects(tree, binaries, platform, policy);
  if (![...defects.values()].some(Boolean)) return [];

  const commands = programsOnPath(tree, trace.path);
  const working = binaries.filter(({ node }) => !defects.get(node) && fitOf(node.binary!, platform) === 'native');
  const names = commands.map(({ named }) => posix.basename(named));
  const surroundings = surroundingsOf(
    platform,
    working.map(({ path }) => path),
    names,
  );
  const offences = new Map<FileNode, Offence>();
  // A file that is allowed by the name of a link stays allowed under its own.
  const allowed = new Set<string>();
  const charge = (file: File & Pick<Offence, 'named' | 'starter'>, role: Role): void => {
    const defect = defects.get(file.node);
    if (!defect || offences.has(file.node)) return;
    if ([file.path, file.named ?? file.path].some(policy.isAllowed)) allowed.add(file.path);
    if (allowed.has(file.path)) return;
    offences.set(file.node, { ...file, binary: file.node.binary!, defect, role });
  };

  for (const file of trace.started) {
    if (isMeantToRun(file, surroundings)) charge(file, 'started');
  }
  // An image that starts nothing and has no shell only lends its files, to images that bring a loader.
  const isRunnable = trace.started.length > 0 || names.includes('sh');
  for (const file of commands) {
    const isExcused = file.node.binary?.kind === 'library' || isChosenAtRunTime(file.named, surroundings);
    if (!isExcused && (isRunnable || defects.get(file.node)?.kind === 'foreign')) charge(file, 'on-path');
  }
  for (const file of binaries.filter(({ node }) => defects.get(node))) {
    const isForeign = defects.get(file.node)?.kind === 'foreign';
    if (isForeign && policy.mustBeNative(file)) charge(file, 'moved');
    if (hasGoodReason(file.path, file.node.binary!, surroundings) || (!isForeign && !isRunnable)) continue;
    if (isNativeModule(file.path)) charge(file, 'module');
    else charge(file, policy.standalone && file.node.binary!.kind !== 'object' ? 'delivered' : 'other');
  }
  return [...offences.values()];
}

function findDefects(
  tree: FileTree,
  binaries: File[],
  platform: Platform,
  { standalone }: Policy,
): Map<FileNode, Defect | undefined> {
  const fit = ({ node }: File): Fit => fitOf(node.binary!, platform);
  // A 64-bit machine runs a 32-bit program, but a 64-bit interpreter cannot load a 32-bit module.
  const loads32Bit = binaries.some((file) => INTERPRETER.test(file.path) && fit(file) === 'companion');
  const defectOf = (file: File): Defect | undefined => {
    const isUnloadable = fit(file) === 'companion' && !loads32Bit && isNativeModule(file.path);
    if (fit(file) === 'foreign' || isUnloadable) return { kind: 'foreign' };
    return standalone || platform.os !== 'linux' ? undefined : loaderDefect(tree, file.node.binary!, platform);
  };
  return new Map(binaries.map((file) => [file.node, defectOf(file)]));
}

/** A script may hold a branch for each platform, and the image a program for each. */
function isMeantToRun({ condition, named, node: { binary } }: Started, surroundings: Surroundings): boolean {
  if (!condition) return true;
  const { architecture, os } = surroundings.platform;
  const isMisnamed =
    binary?.system === os && namesArchitecture(named, architecture) && !binary.architectures.includes(architecture);
  return isMisnamed || (condition === 'any' && !surroundings.hasCounterpart(named));
}

/** Executable files on PATH, each with the path by which it is found there. */
function programsOnPath(tree: FileTree, directories: string[]): (File & { named: string })[] {
  return directories.flatMap((directory) =>
    tree.names(directory).flatMap((name) => {
      const named = posix.join(directory, name);
      const file = tree.find(named);
      return typeof file === 'object' && file.node.executable ? [{ ...file, named }] : [];
    }),
  );
}

function loaderDefect(tree: FileTree, { loader, kind, architectures }: Binary, platform: Platform): Defect | undefined {
  // A library's loader is never used, and a relative one depends on where the program is started.
  if (kind !== 'program' || !loader?.startsWith('/')) return undefined;
  const file = tree.find(loader);
  const found = typeof file === 'object' ? file.node.binary : undefined;
  if (!found) return { kind: 'loader-missing', loader };
  const suits = found.architectures[0] === architectures[0] && fitOf(found, platform) !== 'foreign';
  return suits ? undefined : { kind: 'loader-foreign', loader, is: describeBinary(found) };
}
