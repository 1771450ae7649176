import { posix } from 'node:path';
import { fitOf } from '../../../formats/binary/binary.ts';
import { GLIBC_LOADER } from '../../../formats/binary/linkage.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import type { File, FileNode, FileTree } from '../layers/tree.ts';
import type { Interpreter } from '../layers/names.ts';
import { Loader, type LoadFailure, type Process } from './loader.ts';
import type { LoaderEnvironment } from './search.ts';

/** The programs that open each kind of module. .NET's libraries may be optional, so they are not loaded. */
const HOSTS: Partial<Record<Interpreter, RegExp>> = {
  node: /\/(node(js)?|electron|bun|deno)$/,
  python: /\/(platform-)?(python|pypy)[\d.]*[mt]?$/,
  ruby: /\/ruby[\d.]*$/,
  php: /\/php(-fpm|-cgi)?[\d.]*$/,
  nginx: /\/nginx$/,
  apache: /\/(httpd|apache2)$/,
};
const MUSL = /^(libc\.musl-.*|ld-musl-.*|libc\.so)$/;
const MAX_HOSTS = 8;

export type Libc = Loader['libc'];

/** How a native module fares in the interpreter that suits it best. */
export interface ModuleLoad {
  failures: LoadFailure[];
  /** The interpreter's C library, if the module was built for the other. */
  otherLibc?: Libc;
}

/** Answers what the loaders of one image would do. */
export class Libraries {
  readonly #tree: FileTree;
  readonly #native: File[];
  readonly #loaders = new Map<string, Loader | undefined>();
  readonly #hosts = new Map<RegExp, Process[]>();
  readonly #modules = new Map<FileNode, ModuleLoad>();
  #byName?: Map<string, File[]>;
  /** All that the config or any start script gives the loader, for files whose own start was not seen. */
  readonly environment: LoaderEnvironment;

  constructor(tree: FileTree, binaries: File[], platform: Platform, environments: LoaderEnvironment[]) {
    this.#tree = tree;
    this.#native = binaries.filter(({ node }) => fitOf(node.binary!, platform) !== 'foreign');
    const all = (list: 'libraryPath' | 'preload'): string[] => [...new Set(environments.flatMap((each) => each[list]))];
    this.environment = { ...environments[0]!, libraryPath: all('libraryPath'), preload: all('preload') };
  }

  /** Nothing for a program that is static, or whose loader is absent or of an unknown kind. */
  start(program: File, environment = this.environment): Process | undefined {
    const { loader: path, architectures } = program.node.binary ?? {};
    if (!path?.startsWith('/')) return undefined;
    const file = this.#tree.find(path);
    if (typeof file !== 'object' || file.node.binary?.architectures[0] !== architectures![0]) return undefined;
    if (!this.#loaders.has(path)) this.#loaders.set(path, Loader.at(this.#tree, path));
    return this.#loaders.get(path)?.start(program, environment);
  }

  open(module: File, interpreter: Interpreter): ModuleLoad {
    if (this.#modules.has(module.node)) return this.#modules.get(module.node)!;
    const hosts = HOSTS[interpreter] ? this.#hostsOf(HOSTS[interpreter]) : [];
    const loads = hosts.map((host) => ({
      failures: host.loader.open(host, module).failures.filter((failure) => !this.#mayBePreloaded(failure)),
      otherLibc: libcOf(module) && libcOf(module) !== host.loader.libc ? host.loader.libc : undefined,
    }));
    const cost = ({ failures, otherLibc }: ModuleLoad): number => failures.length + (otherLibc ? 0.5 : 0);
    const best = loads.sort((a, b) => cost(a) - cost(b))[0] ?? { failures: [] };
    this.#modules.set(module.node, best);
    return best;
  }

  /** The files that would mend a failure, wherever in the image they are. */
  elsewhere({ library, version }: LoadFailure): File[] {
    this.#byName ??= this.#indexByName();
    const files = this.#byName.get(posix.basename(library)) ?? [];
    return files.filter(({ node }) => !version || node.binary!.linkage?.versionsDefined.includes(version));
  }

  #indexByName(): Map<string, File[]> {
    const native = new Set(this.#native.map(({ node }) => node));
    const linked = this.#tree.links().flatMap((path) => {
      const target = path.includes('.so') ? this.#tree.find(path) : undefined;
      return typeof target === 'object' && native.has(target.node) ? [{ path, node: target.node }] : [];
    });
    const byName = new Map<string, File[]>();
    for (const file of [...this.#native, ...linked]) {
      for (const name of new Set([posix.basename(file.path), file.node.binary!.linkage?.soname])) {
        if (name && !byName.get(name)?.push(file)) byName.set(name, [file]);
      }
    }
    return byName;
  }

  /** Packages load each other's libraries before they need them, as torchvision does with torch's. */
  #mayBePreloaded(failure: LoadFailure): boolean {
    const isInPackage = ({ path }: File): boolean => /\/(node_modules|gems|(site|dist)-packages)\//.test(path);
    return this.elsewhere(failure).some((file) => failure.version !== undefined || isInPackage(file));
  }

  #hostsOf(name: RegExp): Process[] {
    if (!this.#hosts.has(name)) {
      const programs = this.#native.filter(({ path }) => name.test(path)).slice(0, MAX_HOSTS);
      this.#hosts.set(
        name,
        programs.flatMap((program) => this.start(program) ?? []),
      );
    }
    return this.#hosts.get(name)!;
  }
}

export function isCLibrary(name: string): boolean {
  return MUSL.test(name) || GLIBC_LOADER.test(name);
}

/** The C library that a file was linked against, if any. */
export function libcOf({ node }: File): Libc | undefined {
  const needed = node.binary?.linkage?.needed ?? [];
  return needed.includes('libc.so.6') ? 'glibc' : needed.some((name) => MUSL.test(name)) ? 'musl' : undefined;
}
