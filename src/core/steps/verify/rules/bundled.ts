import { posix } from 'node:path';
import { describeBinary, fitOf, type Binary } from '../../../formats/binary/binary.ts';
import { JAR_FLAWS } from '../../../formats/binary/jar.ts';
import { warning } from '../../../runtime/finding.ts';
import { countOf } from '../../../runtime/text.ts';
import type { File } from '../layers/tree.ts';
import { allowing, type FindingContext, type Verdict } from './findings.ts';
import type { Inventory } from './inventory.ts';
import { DOTNET_RUNTIMES, withoutTarget } from '../layers/names.ts';
import { isTestData } from './reasons.ts';

const EXAMPLES = 3;

/** A library of which a JAR or a .NET application carries a copy for each platform that it supports. */
interface Bundled {
  file: File;
  /** Its path, followed in a JAR by the entry's. */
  name: string;
  binary: Binary;
}

/** These only warn: much Java and .NET code falls back on its own when a native library does not load. */
export function judgeBundled(image: Inventory, context: FindingContext): { verdicts: Verdict[]; working: string[] } {
  const isOpen = ({ path }: File): boolean => !image.isAllowed(path) && !isTestData(path);
  const jars = image.jars.filter(isOpen);
  const bundled: Bundled[] = [
    ...jars.flatMap((file) =>
      file.node.jar!.libraries.map(({ name, binary }) => ({ file, name: `${file.path}!/${name}`, binary })),
    ),
    ...image.binaries
      .filter((file) => DOTNET_RUNTIMES.test(file.path) && isOpen(file))
      .map((file) => ({ file, name: file.path, binary: file.node.binary! })),
  ];
  // On musl, .NET looks under linux-musl-ARCH first, and what it finds under linux-ARCH is built for glibc.
  const isMusl =
    bundled.length > 0 && image.tree.glob('/lib/ld-musl-*').length > 0 && !image.tree.find('/etc/ld.so.cache');
  const isForGlibc = ({ name, binary }: Bundled): boolean =>
    isMusl && DOTNET_RUNTIMES.test(name) && binary.format === 'ELF' && !/\/runtimes\/(linux-musl|alpine)/.test(name);
  const fits = (each: Bundled): boolean => fitOf(each.binary, image.platform) === 'native' && !isForGlibc(each);
  const working = new Set([...bundled.filter(fits).flatMap(keysOf)]);
  // Distributions install a JAR's native half beside it.
  for (const { path, node } of bundled.length > 0 ? image.binaries : []) {
    if (!DOTNET_RUNTIMES.test(path) && fitOf(node.binary!, image.platform) === 'native') working.add(libraryKey(path));
  }
  // A library for Windows or macOS alone is for those systems' own features.
  const isLacking = (each: Bundled): boolean =>
    each.binary.system === image.platform.os &&
    each.binary.kind !== 'firmware' &&
    !each.binary.isAssembly &&
    !keysOf(each).some((key) => working.has(key)) &&
    !image.isAllowed(each.name);
  const lacking = new Map(
    bundled
      .filter(isLacking)
      .reverse()
      .map((each) => [libraryKey(each.name), each]),
  );
  return {
    verdicts: [...describeLacking([...lacking.values()].reverse(), context, isMusl), ...describeFlawed(jars, context)],
    working: [...new Set(bundled.filter(fits).map(({ name }) => libraryKey(name)))],
  };
}

/** Copies share a name, apart from their platform, or else share a JAR. */
function keysOf({ name }: Bundled): string[] {
  return name.includes('!/') ? [libraryKey(name), name.slice(0, name.lastIndexOf('!/'))] : [libraryKey(name)];
}

function libraryKey(name: string): string {
  return `library ${withoutTarget(`/${posix.basename(name)}`)}`;
}

function describeLacking(lacking: Bundled[], { platform, stepOf }: FindingContext, isMusl: boolean): Verdict[] {
  const [first, ...rest] = lacking;
  if (!first) return [];
  const target = isMusl && DOTNET_RUNTIMES.test(first.name) ? `${platform} with musl` : platform;
  const examples = rest.slice(0, EXAMPLES).map(({ name }) => name);
  const others =
    rest.length > 0 ? ` The same goes for ${countOf(rest.length, 'more file')}, such as ${examples.join(', ')}.` : '';
  const finding = warning({
    code: 'foreign-library',
    message: `${first.name} is ${describeBinary(first.binary)}, with no counterpart for ${target}.${others}`,
    fix: `Use a version or a classifier of that dependency that supports ${target}. If nothing loads it, ${allowing(first.file.path)}`,
    platform,
    path: first.file.path,
    step: stepOf(first.file.node),
  });
  return [{ keys: lacking.map(({ name }) => libraryKey(name)), finding }];
}

function describeFlawed(jars: File[], { platform, stepOf }: FindingContext): Verdict[] {
  const [first, ...rest] = jars.filter(({ node }) => node.jar!.flaw);
  if (!first) return [];
  const others = rest.length > 0 ? ` Nor could ${countOf(rest.length, 'more archive')}, such as ${rest[0]!.path}.` : '';
  const finding = warning({
    code: 'archive-unread',
    message: `${first.path} ${JAR_FLAWS[first.node.jar!.flaw!]}, so it could not be searched whole for native libraries.${others}`,
    fix: `Check it with \`jar tf\`. If it is sound, ${allowing(first.path)}`,
    platform,
    path: first.path,
    step: stepOf(first.node),
  });
  return [{ keys: [], finding }];
}
