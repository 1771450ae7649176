import { posix } from 'node:path';
import { fitOf, type Binary } from '../../../formats/binary/binary.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import { groupBy } from '../../../runtime/collections.ts';
import type { File, FileTree } from '../layers/tree.ts';
import { interpreterOf, namesTarget, packageOf, withoutTarget, type Interpreter } from '../layers/names.ts';

/** By the path of a configuration file. Debian keeps those that are off under `*-available`, and links to the others. */
const CONFIGURATIONS: [Interpreter, RegExp][] = [
  ['php', /\/(php[^/]*\/(.*\/)?conf\.d\/[^/]+|php\.d\/[^/]+|php(-[\w-]+)?)\.ini$/],
  ['nginx', /\/(nginx|openresty).*\.conf$/],
  ['apache', /\/(apache2|httpd)\/.*\.(conf|load)$/],
];
const SWITCHED_OFF = /-available\/|\/(doc|examples?|original)\//;

/** The image's native modules by their paths, each with what loads it. */
export function findModules(tree: FileTree, files: File[], platform: Platform): Map<string, Interpreter> {
  const binaries = files.filter(({ node }) => node.binary);
  const modules = new Map([...configuredModules(tree, files, platform), ...dotnetLibraries(tree, binaries)]);
  for (const { path } of binaries) {
    const interpreter = interpreterOf(path);
    if (interpreter) modules.set(path, interpreter);
  }
  return modules;
}

function configuredModules(tree: FileTree, files: File[], platform: Platform): [string, Interpreter][] {
  const configurations = files.filter(({ node }) => node.document?.modules).map(({ path }) => path);
  if (configurations.length === 0) return [];
  return [...configurations, ...tree.links()].flatMap((path) => {
    const [interpreter] = CONFIGURATIONS.find(([, pattern]) => pattern.test(path)) ?? [];
    if (!interpreter || SWITCHED_OFF.test(path)) return [];
    return (tree.documentAt(path)?.modules ?? []).flatMap((name) => {
      const ending = `/${posix.basename(name, '.so')}.so`;
      // Where it is sought is built into the server, or set elsewhere, so one that works is taken to be the one.
      const namesakes = files.filter(
        (file) => file.node.binary && file.path.endsWith(ending) && !interpreterOf(file.path),
      );
      const working = namesakes.filter(({ node }) => fitOf(node.binary!, platform) === 'native');
      const found = name.startsWith('/') ? [tree.find(name)] : working.length > 0 ? working : namesakes;
      return found.flatMap((file): [string, Interpreter][] =>
        typeof file === 'object' ? [[file.path, interpreter]] : [],
      );
    });
  });
}

/** An application that was published for one platform has its native libraries beside its assemblies. */
function dotnetLibraries(tree: FileTree, binaries: File[]): [string, Interpreter][] {
  const libraries = binaries.filter(({ path }) => path.endsWith('.so') && !namesTarget(posix.basename(path)));
  return [...groupBy(libraries, ({ path }) => posix.dirname(path))]
    .filter(([directory]) => isDotnetApplication(tree, directory))
    .flatMap(([, files]) => files.map(({ path }): [string, Interpreter] => [path, 'dotnet']));
}

/** It is loaded because a configuration says so, whatever else lies beside it. */
export function isConfigured(interpreter: Interpreter | undefined): boolean {
  return CONFIGURATIONS.some(([each]) => each === interpreter);
}

export function isDotnetApplication(tree: FileTree, directory: string): boolean {
  return tree.names(directory).some((name) => name.endsWith('.runtimeconfig.json'));
}

/**
 * The addons of Node and Ruby that a publisher has shipped for several platforms at once, each with its siblings. An
 * install on the wrong machine leaves those of one platform.
 */
export function findPrebuilds(binaries: readonly File[]): Map<string, File[]> {
  const addons = binaries.filter(
    ({ path }) => /^(node|ruby)$/.test(interpreterOf(path) ?? '') && namesTarget(path.slice(packageOf(path)?.length)),
  );
  const isVaried = (set: File[], keyOf: (binary: Binary) => string): boolean =>
    new Set(set.map(({ node }) => keyOf(node.binary!))).size > 1;
  // Elsewhere they are generated for the platforms that the user names, as in .prisma, unless none is Linux.
  const isShipped = (set: File[]): boolean =>
    /\/[^./][^/]*$/.test(packageOf(set[0]!.path) ?? '')
      ? set[0]!.path.includes('/prebuilds/') ||
        isVaried(set, ({ system, architectures }) => [system, architectures].join())
      : isVaried(set, ({ format }) => format) && set.every(({ node }) => node.binary!.format !== 'ELF');
  const sets = [...groupBy(addons, ({ path }) => packageOf(path) ?? withoutTarget(posix.dirname(path))).values()];
  return new Map(sets.filter(isShipped).flatMap((set) => set.map(({ path }) => [path, set])));
}
