import { posix } from 'node:path';
import { fitOf, type Binary } from '../../../formats/binary/binary.ts';
import type { File, FileNode } from '../layers/tree.ts';
import type { Started } from '../start/tracer.ts';
import type { Defect } from './defects.ts';
import type { Inventory } from './inventory.ts';
import { DOTNET_RUNTIMES, isNativeModule, namesArchitecture, namesMachine, packageOf } from './names.ts';
import { familyOf } from './packages.ts';
import { hasGoodReason, isChosenAtRunTime, isTestData, modulesForOtherSystems, imageFactsOf } from './reasons.ts';
import type { ImageFacts } from './reasons.ts';

/** How the image uses a file, most serious first. */
export type Role = 'started' | 'on-path' | 'module' | 'package' | 'delivered' | 'moved' | 'other';

export interface Violation extends File {
  binary: Binary;
  defect: Defect;
  role: Role;
  /** The link by which it is reached, if there is one. */
  named?: string;
  starter?: string;
}

/**
 * The files that cannot run on the platform and have no excuse, each once, in its most serious role.
 * For a file that `mustBeNative`, no reason counts.
 */
export function findViolations(image: Inventory, mustBeNative: (file: File) => boolean): Violation[] {
  const { platform, trace, binaries, commands, defects, isRunnable } = image;
  if (![...defects.values()].some(Boolean)) return [];

  const working = binaries.filter(({ node }) => !defects.get(node) && fitOf(node.binary!, platform) === 'native');
  const paths = working.map(({ path }) => path);
  const facts = imageFactsOf(
    platform,
    paths,
    commands.map(({ named }) => posix.basename(named)),
  );
  const roleInPackage = packageRules(image, paths, facts);
  const forOtherSystems = modulesForOtherSystems(binaries);
  const violations = new Map<FileNode, Violation>();
  // A file that is allowed by the name of a link stays allowed under its own.
  const allowed = new Set<string>();
  const report = (file: File & Pick<Violation, 'named' | 'starter'>, role: Role): void => {
    const defect = defects.get(file.node);
    if (!defect || violations.has(file.node)) return;
    if ([file.path, file.named ?? file.path].some(image.isAllowed)) allowed.add(file.path);
    if (allowed.has(file.path)) return;
    violations.set(file.node, { ...file, binary: file.node.binary!, defect, role });
  };

  for (const file of trace.started) {
    if (isMeantToRun(file, facts)) report(file, 'started');
  }
  for (const file of commands) {
    const isExcused =
      trace.emulated.has(file.node) || file.node.binary?.kind === 'library' || isChosenAtRunTime(file.named, facts);
    if (!isExcused && (isRunnable || defects.get(file.node)?.kind === 'foreign')) report(file, 'on-path');
  }
  for (const file of binaries.filter(({ node }) => defects.get(node))) {
    const isForeign = defects.get(file.node)?.kind === 'foreign';
    if (isForeign && mustBeNative(file)) report(file, 'moved');
    if ((!isForeign && !isRunnable) || trace.emulated.has(file.node) || DOTNET_RUNTIMES.test(file.path)) continue;
    const declared = roleInPackage(file);
    // Addons for both macOS and Windows serve those systems' own features. Under prebuilds/, Linux's may be missing.
    if (forOtherSystems.has(file.node) && !declared && !file.path.includes('/prebuilds/')) continue;
    if (declared === 'none' || (!declared && hasGoodReason(file.path, file.node.binary!, facts))) continue;
    if (declared) report(file, declared);
    else if (forOtherSystems.has(file.node)) report(file, 'other');
    else if (isNativeModule(file.path)) report(file, 'module');
    else report(file, image.standalone && file.node.binary!.kind !== 'object' ? 'delivered' : 'other');
  }
  return [...violations.values()];
}

/** The role of a file that cannot run, as far as its package's metadata settles it. */
function packageRules(
  { packages, platform }: Inventory,
  working: string[],
  { hasCounterpart }: ImageFacts,
): (file: File) => Role | 'none' | undefined {
  const owners = working.flatMap((path) => packageOf(path) ?? []);
  const portable = packages.forMachines.filter((directory) => packages.npmOf(`${directory}/`)?.cpu?.includes('wasm32'));
  // Node finds only packages of the same application, so a counterpart under another node_modules does not count.
  const keyOf = (directory: string): string => `${directory.split('/node_modules/')[0]} ${familyOf(directory)}`;
  const families = new Set([...owners, ...portable].map(keyOf));
  const servedWheels = new Set(working.map((path) => packages.wheelOf(path)));
  return ({ path, node }) => {
    const role = isNativeModule(path) ? 'module' : 'package';
    const { format, kind } = node.binary!;
    if (kind === 'firmware' || kind === 'object' || isTestData(path)) return undefined;
    if (packages.isForOneMachine(path)) return families.has(keyOf(packageOf(path)!)) ? 'none' : role;

    const wheel = packages.wheelOf(path);
    if (!wheel || hasCounterpart(path)) return undefined;
    if (wheel.fit === 'foreign') return servedWheels.has(wheel) ? undefined : role;
    // A wheel may be tagged for the target and hold the build machine's code, so one of its files must work.
    if (wheel.fit === 'native' && !servedWheels.has(wheel)) return undefined;
    const inside = path.slice(packageOf(path)?.length);
    const isForOthers = namesMachine(inside) && !namesArchitecture(inside, platform.architecture);
    if (format !== 'ELF') return 'none';
    if (!isForOthers) return undefined;
    // A portable wheel claims to work without it, but some are tagged so by mistake.
    return role === 'module' ? (wheel.fit === 'portable' ? 'other' : undefined) : 'none';
  };
}

/** A script may hold a branch for each platform, and the image a program for each. */
function isMeantToRun({ condition, named, node: { binary } }: Started, facts: ImageFacts): boolean {
  if (!condition) return true;
  const { architecture, os } = facts.platform;
  const isMisnamed =
    binary?.system === os && namesArchitecture(named, architecture) && !binary.architectures.includes(architecture);
  return isMisnamed || (condition === 'any' && !facts.hasCounterpart(named));
}
