import { posix } from 'node:path';
import { fitOf, type Binary } from '../../../formats/binary/binary.ts';
import { groupBy } from '../../../runtime/collections.ts';
import type { File } from '../layers/tree.ts';
import { DOTNET_RUNTIMES, namesArchitecture, namesMachine, namesTarget, packageOf } from '../layers/names.ts';
import type { Started } from '../start/observations.ts';
import type { Defect } from './defects.ts';
import type { Inventory } from './inventory.ts';
import { findPrebuilds, isConfigured, isDotnetApplication } from './modules.ts';
import { familyOf } from './packages.ts';
import { hasGoodReason, imageFactsOf, isChosenAtRunTime, isTestData, type ImageFacts } from './reasons.ts';

/**
 * How the image uses a file, most serious first. A program is `maybe-started` if the start could not be followed, and
 * `only-content` in an image with no command and no other. A `prebuild` is an addon that its package may do without.
 */
export type Role = (typeof ROLES)[number];
// prettier-ignore
const ROLES = [
  'started', 'on-path', 'moved', 'module', 'package', 'delivered', 'maybe-started', 'only-content', 'prebuild', 'other',
] as const;
/** These rest on knowing nothing of a file, so an excuse under another of its names outweighs them. */
const BY_DEFAULT: Role[] = ['maybe-started', 'only-content', 'other'];

export interface Violation extends File {
  binary: Binary;
  defect: Defect;
  role: Role;
  /** The link by which it is reached, if there is one. */
  named?: string;
  starter?: string;
}

/** A file under one of its names. It has no role if it has an excuse. */
type Use = File & Partial<Pick<Violation, 'named' | 'starter' | 'role'>>;

/**
 * The files that cannot run on the platform and have no excuse, each once, in its most serious role.
 * For a file that `mustBeNative`, no reason counts.
 */
export function findViolations(image: Inventory, mustBeNative: (file: File) => boolean): Violation[] {
  const { platform, trace, binaries, commands, defects, isAllowed } = image;
  if (defects.size === 0) return [];
  const working = binaries.filter(({ path, node }) => !defects.has(path) && fitOf(node.binary!, platform) === 'native');
  const paths = working.map(({ path }) => path);
  const facts = imageFactsOf(
    platform,
    paths,
    commands.map(({ named }) => posix.basename(named)),
  );
  const isDefective = ({ path }: File): boolean => defects.has(path);
  const isForeign = ({ path }: File): boolean => defects.get(path)?.kind === 'foreign';
  const isCommand = (file: Inventory['commands'][number]): boolean =>
    (image.isRunnable || isForeign(file)) &&
    !trace.emulated.has(file.node) &&
    file.node.binary?.kind !== 'library' &&
    !isChosenAtRunTime(file.named, facts);
  const roleOf = unusedFileRules(image, paths, facts);

  const uses: Use[] = [
    ...trace.started.filter((file) => isDefective(file) && isMeantToRun(file, facts)).map(as('started')),
    ...commands.filter((file) => isDefective(file) && isCommand(file)).map(as('on-path')),
    ...binaries
      .filter((file) => isForeign(file) && !file.node.binary!.isAssembly && mustBeNative(file))
      .map(as('moved')),
    ...binaries.filter(isDefective).map((file) => ({ ...file, role: roleOf(file) })),
  ];
  // A file that is allowed by the name of a link stays allowed under its own.
  const allowed = new Set(
    uses.filter(({ path, named = path }) => [path, named].some(isAllowed)).map(({ path }) => path),
  );
  const isExcused = ({ path, role }: Use): boolean => !role || allowed.has(path);
  const rank = ({ role }: Use): number => ROLES.indexOf(role!);

  return [...groupBy(uses, ({ node }) => node).values()].flatMap((names): Violation[] => {
    const [use] = names.filter((each) => !isExcused(each)).sort((a, b) => rank(a) - rank(b));
    if (!use?.role || (BY_DEFAULT.includes(use.role) && names.some(isExcused))) return [];
    const isOwned = use.role === 'maybe-started' && names.some(({ path }) => image.packages.owns(path));
    return [{ ...use, role: isOwned ? 'other' : use.role, binary: use.node.binary!, defect: defects.get(use.path)! }];
  });
}

function as(role: Role): (file: File) => Use {
  return (file) => ({ ...file, role });
}

/** The role of a file that cannot run, and that nothing was seen to start. Nothing if it has an excuse. */
function unusedFileRules(image: Inventory, working: string[], facts: ImageFacts): (file: File) => Role | undefined {
  const { tree, trace, binaries, defects, modules } = image;
  const roleInPackage = packageRules(image, working, facts);
  const prebuilds = findPrebuilds(binaries);
  const withPrebuilds = new Set([...prebuilds.keys()].flatMap((path) => packageOf(path) ?? []));
  const holdsOnlyForeign =
    !image.hasCommand &&
    binaries.every(({ path, node }) => node.binary!.kind !== 'program' || defects.get(path)?.kind === 'foreign');

  return (file) => {
    const { path, node } = file;
    const binary = node.binary!;
    const isForeign = defects.get(path)?.kind === 'foreign';
    if ((!isForeign && !image.isRunnable) || trace.emulated.has(node) || DOTNET_RUNTIMES.test(path)) return undefined;
    if (binary.isAssembly && !isDotnetApplication(tree, posix.dirname(path))) return undefined;
    if (isConfigured(modules.get(path))) return 'module';
    const declared = roleInPackage(file);
    if (declared) return declared === 'none' ? undefined : declared;
    if (hasGoodReason({ path, binary, isModule: modules.has(path) }, facts)) return undefined;

    const siblings = prebuilds.get(path);
    if (siblings) {
      // Addons for Windows and macOS alone serve those systems' own features. Under prebuilds/, Linux's may be missing.
      const isForLinux = path.includes('/prebuilds/') || siblings.some((each) => each.node.binary!.format === 'ELF');
      return isForLinux ? 'prebuild' : undefined;
    }
    if (modules.has(path)) return 'module';
    const owner = packageOf(path);
    // The libraries that lie beside a prebuild are covered by what is said of it.
    if (owner && withPrebuilds.has(owner) && namesTarget(path.slice(owner.length))) return undefined;
    if (image.standalone && binary.kind !== 'object') return 'delivered';
    if (!isForeign || binary.kind !== 'program') return 'other';
    if (holdsOnlyForeign) return 'only-content';
    // Distributions for every system carry helpers for Windows and macOS, and name them so.
    const isHelper = binary.format !== 'ELF' && namesTarget(path);
    const mayRun = node.executable || trace.changes.mayAffect(path);
    return trace.gaps.length > 0 && mayRun && !isHelper ? 'maybe-started' : 'other';
  };
}

/** The role of a file that cannot run, as far as its package's metadata settles it. */
function packageRules(
  { packages, modules, platform }: Inventory,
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
    const role = modules.has(path) ? 'module' : 'package';
    const { format, kind } = node.binary!;
    if (kind === 'firmware' || kind === 'object' || isTestData(path)) return undefined;
    if (packages.isForOneMachine(path)) return families.has(keyOf(packageOf(path)!)) ? 'none' : role;
    if (packages.isForOtherSystems(path)) return 'none';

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
