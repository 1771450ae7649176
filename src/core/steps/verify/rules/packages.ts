import { posix } from 'node:path';
import { findArchitecture } from '../../../formats/platform/architectures.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { NpmPackage } from '../layers/documents.ts';
import type { File, FileTree } from '../layers/tree.ts';
import { namesMachine, namesTarget, packageOf, withoutTarget } from '../layers/names.ts';

/** Where Node's names for machines differ from ours. */
const NODE_MACHINES: Record<string, string> = { amd64: 'x64', '386': 'ia32', ppc64le: 'ppc64', mips64le: 'mips64el' };

/** Where Go, Cargo, Maven, NuGet, conda and pnpm unpack packages. */
const PACKAGE_STORE = /\/(pkg\/mod|\.?cargo\/registry|\.m2|\.nuget|pkgs|\.?pnpm(-store|\/store))\//;

export interface Wheel {
  /** `portable` is tagged `any`. */
  fit: 'portable' | 'native' | 'foreign';
  files: string[];
}

/** What npm packages and Python wheels say of themselves, which counts for more than their files' names. */
export class Packages {
  readonly #tree: FileTree;
  readonly #platform: Platform;
  readonly #files: File[];
  #installed?: Set<string | undefined>;
  readonly #wheels = new Map<string, Wheel>();
  /** The directories of the npm packages that are each for one machine. */
  readonly forMachines: string[];

  constructor(tree: FileTree, files: File[], platform: Platform) {
    this.#tree = tree;
    this.#files = files;
    this.#platform = platform;
    const manifests = files.filter(({ node }) => node.document?.npm?.cpu).map(({ path }) => path);
    this.forMachines = manifests.filter((path) => this.isForOneMachine(path)).map((path) => packageOf(path)!);
    for (const { path, node } of files)
      if (node.document?.wheelPlatforms) this.#addWheel(path, node.document.wheelPlatforms);
  }

  wheelOf(path: string): Wheel | undefined {
    return this.#wheels.get(path);
  }

  /** Whether a package manager has put the file there, so that it is not the image's author's own. */
  owns(path: string): boolean {
    if (packageOf(path) ?? this.#wheels.has(path)) return true;
    this.#installed ??= new Set(
      this.#files
        .flatMap(({ node }) => node.document?.installedFiles ?? [])
        .map((listed) => this.#tree.find(listed))
        .map((file) => (typeof file === 'object' ? file.path : undefined)),
    );
    return this.#installed.has(path) || PACKAGE_STORE.test(path);
  }

  npmOf(path: string): NpmPackage | undefined {
    const owner = packageOf(path);
    return owner ? this.#tree.documentAt(`${owner}/package.json`)?.npm : undefined;
  }

  /** Whether a file is in one of a set of npm packages, of which the installer picks one, like `@esbuild/linux-x64`. */
  isForOneMachine(path: string): boolean {
    const name = packageOf(path)?.split('/node_modules/').slice(1).at(-1) ?? '';
    const cpu = this.npmOf(path)?.cpu;
    return cpu ? namesTarget(name) || cpu.length === 1 : namesMachine(name) && /linux|darwin|win32/.test(name);
  }

  /** Whether a file is in an optional package that serves another system's own features, like `fsevents`. */
  isForOtherSystems(path: string): boolean {
    return !admits(this.npmOf(path)?.os, this.#platform.os) && !namesTarget(posix.basename(packageOf(path)!));
  }

  /** Whether npm would install it on this platform, whatever the C library. */
  isInstallable(directory: string): boolean {
    const { os, cpu } = this.npmOf(`${directory}/`) ?? {};
    const { architecture } = this.#platform;
    return (
      admits(os, this.#platform.os) &&
      (admits(cpu, NODE_MACHINES[architecture] ?? architecture) || admits(cpu, 'wasm32'))
    );
  }

  #addWheel(path: string, tags: string[]): void {
    const site = posix.dirname(posix.dirname(path));
    const listed = this.#tree.documentAt(posix.join(path, '../RECORD'))?.wheelFiles ?? [];
    // With `--target`, pip records its programs in one place and moves them to another.
    const files = listed.flatMap((file) => [
      posix.resolve(site, file),
      posix.resolve(site, file.replace(/^(\.\.\/)+/, '')),
    ]);
    const machineOf = (tag: string): string => /^\w*?linux\d*_(?:\d+_\d+_)?(\w+)$/.exec(tag)?.[1] ?? '';
    const isNative = tags.some((tag) => findArchitecture(machineOf(tag))?.name === this.#platform.architecture);
    const wheel: Wheel = { fit: tags.includes('any') ? 'portable' : isNative ? 'native' : 'foreign', files };
    for (const file of tags.length > 0 ? files : []) this.#wheels.set(file, wheel);
  }
}

/** For the fields `os` and `cpu`, in which `!` excludes. */
function admits(list: string[] = [], name: string): boolean {
  return !list.includes(`!${name}`) && (list.includes(name) || list.every((each) => each.startsWith('!')));
}

/** The same for the packages of one set and for the package that needs them: `esbuild`, `@esbuild/linux-x64`. */
export function familyOf(directory: string): string {
  const name = directory.split('/node_modules/').at(-1)!;
  return withoutTarget(name.replace(/-(32|64)$|-wasm(32)?(-wasi)?$/, ''));
}
