import { describeBinary, fitOf, type Binary, type Fit } from '../../../formats/binary/binary.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { File, FileTree } from '../layers/tree.ts';
import { isCLibrary, libcOf, type Libc, type Libraries } from '../libraries/libraries.ts';
import type { LoadFailure } from '../libraries/loader.ts';
import type { Interpreter } from '../layers/names.ts';
import type { Packages } from './packages.ts';

const INTERPRETER = /\/(node(js)?|electron|(python|pypy|ruby|php|nginx|httpd|dotnet)[\d.]*)$/;

/** What keeps a file from running on the platform. */
export type Defect =
  | { kind: 'foreign' }
  | { kind: 'loader-missing'; loader: string }
  | { kind: 'loader-foreign'; loader: string; is: string }
  | { kind: 'libc'; has: Libc }
  | { kind: 'version'; failure: LoadFailure };

interface Image {
  tree: FileTree;
  platform: Platform;
  binaries: File[];
  modules: Map<string, Interpreter>;
  libraries: Libraries;
  packages: Packages;
  standalone: boolean;
}

/** By path, since a hard link may be a module under one of its names alone. */
export function findDefects(image: Image): Map<string, Defect> {
  const { tree, platform, binaries, standalone } = image;
  const fit = ({ node }: File): Fit => fitOf(node.binary!, platform);
  // A 64-bit machine runs a 32-bit program, but a 64-bit interpreter cannot load a 32-bit module.
  const loads32Bit = binaries.some((file) => INTERPRETER.test(file.path) && fit(file) === 'companion');
  const hasMuslSuffix = binaries.some(({ path }) => /\/lib-dynload\/.*-linux-musl\w*\.so$/.test(path));
  const hasGnuSuffix = binaries.some(({ path }) => /\/lib-dynload\/.*-linux-gnu\w*\.so$/.test(path));
  const defectOf = (file: File): Defect | undefined => {
    const isModule = image.modules.has(file.path);
    if (fit(file) === 'foreign' || (fit(file) === 'companion' && !loads32Bit && isModule)) return { kind: 'foreign' };
    if (standalone || platform.os !== 'linux') return undefined;
    return isModule
      ? moduleDefect(file, image, hasMuslSuffix && !hasGnuSuffix)
      : loaderDefect(tree, file.node.binary!, platform);
  };
  const defects = new Map<string, Defect>();
  for (const file of binaries) {
    const defect = defectOf(file);
    if (defect) defects.set(file.path, defect);
  }
  return defects;
}

/** musl loads many a module that was built for glibc, so that alone proves nothing. */
function moduleDefect(
  file: File,
  { libraries, modules, packages }: Image,
  wantsMuslSuffix: boolean,
): Defect | undefined {
  const { failures, otherLibc } = libraries.open(file, modules.get(file.path)!);
  const isPassedOver =
    (wantsMuslSuffix && /-linux-gnu\w*\.so$/.test(file.path)) ||
    packages.npmOf(file.path)?.libc?.includes(libcOf(file) ?? '');
  if (otherLibc && (isPassedOver || failures.some(({ library }) => isCLibrary(library))))
    return { kind: 'libc', has: otherLibc };
  const failure = failures.find(({ version }) => version);
  return failure && { kind: 'version', failure };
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
