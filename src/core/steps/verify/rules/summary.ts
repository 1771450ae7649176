import { posix } from 'node:path';
import { isObject } from '../../../formats/oci/documents.ts';
import type { Comparable, Verdict } from './findings.ts';
import type { Inventory } from './inventory.ts';
import { commandKey, packageOf, withoutTarget } from '../layers/names.ts';
import { familyOf } from './packages.ts';

/** What distributions put here differs among architectures by design. */
const SYSTEM_DIRECTORY = /^(\/usr)?\/s?bin\//;

/** What one platform's check leaves for the comparison with the others. Part files hold it. */
export interface Summary {
  /** What works here, under keys that are the same on every platform. */
  working: string[];
  comparables: Comparable[];
  /**
   * The paths of the npm packages for this platform, and of the programs that the image adds, by such keys.
   * An empty path marks one that other platforms may lack.
   */
  packages: Record<string, string>;
  programs: Record<string, string>;
  /** The path of Node, with which `--start` loads the packages that may lack their addon. */
  node?: string;
}

/** `working` is what the rules found sound, beside the commands that start. */
export function summarize(image: Inventory, verdicts: Verdict[], working: string[]): Summary {
  const { trace, defects, commands, packages, binaries } = image;
  const failing = new Set([
    ...verdicts.flatMap(({ keys }) => keys),
    ...trace.started.filter(({ path }) => defects.has(path)).map(({ name }) => commandKey(name)),
  ]);
  const sound = new Set([...[...trace.sound].map(commandKey), ...working]);
  const comparables = verdicts.filter(({ keys }) => keys.length > 0);
  // A package that was compiled during the build stands in for its prebuilt half.
  const compiled = binaries.filter(({ path }) => path.includes('/node_modules/') && !defects.has(path));
  const fitting = packages.forMachines.filter((directory) => packages.isInstallable(directory));
  const families = new Map(compiled.map(({ path }) => [familyOf(packageOf(path) ?? ''), '']));
  for (const directory of fitting) families.set(familyOf(directory), directory);
  const added = commands.filter(({ path }) => !SYSTEM_DIRECTORY.test(path));
  return {
    working: [...sound].filter((key) => !failing.has(key)),
    comparables: comparables.map(({ keys, finding, escalates }) => ({ keys, finding, escalates })),
    node: [...commands, ...binaries].find(({ path }) => /\/node(js)?$/.test(path) && !defects.has(path))?.path,
    packages: Object.fromEntries(families),
    programs: Object.fromEntries(
      added.map(({ named, node }) => [withoutTarget(posix.basename(named)), node.binary ? named : '']),
    ),
  };
}

export function isSummary(value: unknown): value is Summary {
  const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === 'string');
  const hasTexts = (map: unknown): map is Record<string, string> => isObject(map) && isTexts(Object.values(map));
  const isComparable = (entry: unknown): boolean =>
    isObject(entry) &&
    isTexts(entry.keys) &&
    hasTexts(entry.finding) &&
    isTexts([entry.finding.code, entry.finding.message, entry.finding.severity]);
  if (!isObject(value) || !Array.isArray(value.comparables)) return false;
  return (
    isTexts(value.working) &&
    isTexts([value.node ?? '']) &&
    value.comparables.every(isComparable) &&
    hasTexts(value.packages) &&
    hasTexts(value.programs)
  );
}
