import { posix } from 'node:path';
import type { Binary } from '../../../formats/binary/binary.ts';
import { findArchitecture } from '../../../formats/platform/architectures.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import { groupBy } from '../../../runtime/collections.ts';
import { interpreterOf, namesMachine, namesTarget, packageOf, withoutTarget } from '../layers/names.ts';

const TEST_DATA = /\/(_*tests?_*|test[-_]?(data|suite|files|cases)|(test[-_]|__)?fixtures?_*|specs?)\//i;
const FIRMWARE =
  /\/(firmwares?|fw|boot|u-boot|grub|syslinux|ipxe|opensbi|seabios|share\/qemu)\/|\.(fw|efi|rom|axf|elf)$/i;
const TRIPLET = '[a-z][\\w.]*-(\\w+-)?(linux|w64|none|apple|windows)(-[\\w.]+)?';
const TOOLCHAIN = new RegExp(
  `^/(usr(/local)?|opt(/[^/]+)*)/${TRIPLET}/(s?bin|lib\\w*|usr)/|/(sysroots?|gcc(-cross)?|rustlib|lib/clang|ndk|wine)/|\\.syso$`,
);
const TRIPLET_DIRECTORY = new RegExp(`/${TRIPLET}/`);

/** The rest of the image, as far as it can explain a file. */
export interface ImageFacts {
  platform: Platform;
  hasCompiler: boolean;
  /** Whether the file is one of a set, of which another runs on this platform. */
  hasCounterpart: (path: string) => boolean;
  /** Whether a file that runs lies beside it, under its name with a platform added: `app` and `app-arm64`. */
  hasSibling: (path: string) => boolean;
}

/** `working` are the paths of the files that do run on the platform. */
export function imageFactsOf(platform: Platform, working: string[], commands: string[]): ImageFacts {
  let keys: Set<string> | undefined;
  const moduleKey = (path: string): string[] => {
    const owner = /^(node|ruby)$/.test(interpreterOf(path) ?? '') && packageOf(path);
    return owner ? [`/${withoutTarget(owner)}`] : [];
  };
  const keysOf = (path: string): string[] => [withoutTarget(path), ...moduleKey(path)];
  // Addons also carry the names of distributions and libraries, as Prisma's `libquery_engine-debian-openssl-3.0.x` does.
  const stemOf = (path: string): string =>
    path.endsWith('.node') ? path.replace(/[-.][^/]*$/, '') : withoutTarget(path);
  // Its engines also lie in prisma and @prisma/engines, of which only the generated client's are loaded.
  const placeOf = (path: string): string =>
    posix.dirname(path).replace(/\/node_modules\/[@.]?prisma(\/.*)?$/, '/prisma');
  const siblingKey = (path: string): string => `${placeOf(path)} ${stemOf(posix.basename(path))}`;
  let siblings: Map<string, string[]> | undefined;
  return {
    platform,
    hasSibling: (path) =>
      !!(siblings ??= groupBy(working, siblingKey))
        .get(siblingKey(path))
        ?.some((other) => [path, other].some((each) => namesMachine(posix.basename(each)))),
    hasCompiler: commands.some((name) => /(^|-)(gcc|cc|clang|zig|rustc|go|ld)(-\d+)?$/.test(name)),
    hasCounterpart: (path) =>
      namesTarget(path) && keysOf(path).some((key) => (keys ??= new Set(working.flatMap(keysOf))).has(key)),
  };
}

/** Reasons that hold even on PATH. */
export function isChosenAtRunTime(path: string, { platform, hasCounterpart }: ImageFacts): boolean {
  // Base images for cross builds carry a qemu-ARCH-static that the build machine runs.
  const emulator = `qemu-${findArchitecture(platform.architecture)?.qemu}`;
  return posix.basename(path).replace(/-static$/, '') === emulator || hasCounterpart(path);
}

export function isTestData(path: string): boolean {
  return TEST_DATA.test(path.slice(packageOf(path)?.length ?? 0));
}

/** Why a file that nothing runs may be foreign. */
export function hasGoodReason(
  { path, binary, isModule }: { path: string; binary: Binary; isModule: boolean },
  facts: ImageFacts,
): boolean {
  const owner = packageOf(path);
  const withinPackage = path.slice(owner?.length ?? 0);
  if (isTestData(path) || isChosenAtRunTime(path, facts) || facts.hasSibling(path)) return true;
  if (isModule) return isOptionalModule(path);
  if (binary.kind === 'firmware' || FIRMWARE.test(withinPackage) || TOOLCHAIN.test(path)) return true;
  if (binary.kind !== 'program' && facts.hasCompiler && TRIPLET_DIRECTORY.test(path)) return true;
  // Portable packages carry helpers for Windows and macOS, such as pip's launchers.
  const isPortable = owner ? !namesTarget(posix.basename(owner)) : /\/lib\/python[\d.]+\//.test(path);
  return isPortable && binary.format !== 'ELF' && namesTarget(withinPackage);
}

/** It is in every node_modules from a Mac, and nothing loads it elsewhere. */
function isOptionalModule(path: string): boolean {
  return path.endsWith('/fsevents.node');
}
