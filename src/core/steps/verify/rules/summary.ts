import { posix } from 'node:path';
import type { Summary } from './compare.ts';
import type { Inventory } from './inventory.ts';
import { commandKey, packageOf, withoutTarget } from './names.ts';
import type { Verdict } from './obstacles.ts';
import { familyOf } from './packages.ts';

/** What distributions put here differs among architectures by design. */
const SYSTEM_DIRECTORY = /^(\/usr)?\/s?bin\//;

/** `working` is what the rules found sound, beside the commands that start. */
export function summarize(image: Inventory, verdicts: Verdict[], working: string[]): Summary {
  const { trace, defects, commands, packages, binaries } = image;
  const failing = new Set([
    ...verdicts.flatMap(({ subjects }) => subjects),
    ...trace.started.filter(({ node }) => defects.get(node)).map(({ name }) => commandKey(name)),
  ]);
  const sound = new Set([...[...trace.sound].map(commandKey), ...working]);
  const doubts = verdicts.filter(({ subjects }) => subjects.length > 0);
  // A package that was compiled during the build stands in for its prebuilt half.
  const compiled = binaries.filter(({ path, node }) => path.includes('/node_modules/') && !defects.get(node));
  const fitting = packages.forMachines.filter((directory) => packages.isInstallable(directory));
  const families = new Map(compiled.map(({ path }) => [familyOf(packageOf(path) ?? ''), '']));
  for (const directory of fitting) families.set(familyOf(directory), directory);
  const added = commands.filter(({ path }) => !SYSTEM_DIRECTORY.test(path));
  return {
    working: [...sound].filter((subject) => !failing.has(subject)),
    doubts: doubts.map(({ subjects, finding, isDecisive }) => ({ subjects, finding, isDecisive })),
    packages: Object.fromEntries(families),
    programs: Object.fromEntries(
      added.map(({ named, node }) => [withoutTarget(posix.basename(named)), node.binary ? named : '']),
    ),
  };
}
