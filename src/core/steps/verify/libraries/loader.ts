import { posix } from 'node:path';
import type { File, FileTree } from '../layers/tree.ts';
import { glibcSearch, linkageOf, muslSearch, type LoaderEnvironment, type Loaded, type Search } from './search.ts';

const MAX_LOADED = 2000;

export interface LoadFailure {
  /** As the file that needs it names it. */
  library: string;
  neededBy: File;
  /** The library was found, as `found`, but lacks this symbol version. */
  version?: string;
  found?: File;
}

/** A process's libraries, by every name that they answer to. */
export interface Process {
  loader: Loader;
  program: Loaded;
  environment: LoaderEnvironment;
  loaded: Map<string, Loaded>;
  failures: LoadFailure[];
}

/** Loads a program's libraries as the image's dynamic loader would, without running anything. */
export class Loader {
  readonly libc: 'glibc' | 'musl';
  readonly #self: Loaded;
  readonly #search: Search;

  private constructor(tree: FileTree, libc: Loader['libc'], self: Loaded) {
    this.libc = libc;
    this.#self = self;
    this.#search = (libc === 'musl' ? muslSearch : glibcSearch)(tree, self);
  }

  /** Nothing for one whose rules are not known here, such as uClibc's or gcompat's. */
  static at(tree: FileTree, path: string): Loader | undefined {
    const file = tree.find(path);
    if (typeof file !== 'object' || !file.node.binary) return undefined;
    const self = { file, named: path };
    if (/\/(ld-musl-[^/]+|libc\.so)$/.test(file.path) || path.includes('/ld-musl-'))
      return new Loader(tree, 'musl', self);
    const isGlibc = file.node.binary.linkage?.versionsDefined.includes('GLIBC_PRIVATE');
    return isGlibc ? new Loader(tree, 'glibc', self) : undefined;
  }

  start(file: File, environment: LoaderEnvironment): Process {
    const program = { file, named: file.path };
    const names = [posix.basename(this.#self.named), this.#self.named, linkageOf(this.#self)?.soname ?? ''];
    const loaded = new Map(names.map((name) => [name, this.#self]));
    const process: Process = { loader: this, program, environment, loaded, failures: [] };
    const preloaded = environment.preload.flatMap((name) => this.#add(process, name, program) ?? []);
    this.#loadNeeded(process, [program, ...preloaded]);
    return process;
  }

  /** As `dlopen` would. The host is left as it was. */
  open(host: Process, file: File): Process {
    const process: Process = { ...host, loaded: new Map(host.loaded), failures: [] };
    this.#loadNeeded(process, [{ file, named: file.path, parent: host.program }]);
    return process;
  }

  /** Breadth first, which decides whose search path finds a library that several need. */
  #loadNeeded(process: Process, queue: Loaded[]): void {
    for (const object of queue) {
      for (const library of linkageOf(object)?.needed ?? []) {
        if (process.loaded.has(library) || queue.length > MAX_LOADED) continue;
        const added = this.#add(process, library, object);
        if (!added) process.failures.push({ library, neededBy: object.file });
        else if (!queue.some(({ file }) => file.node === added.file.node)) queue.push(added);
      }
    }
    if (this.libc === 'glibc') process.failures.push(...queue.flatMap((object) => missingVersions(process, object)));
  }

  #add({ loaded, environment }: Process, name: string, parent: Loaded): Loaded | undefined {
    const found = this.#search(name, parent, environment);
    if (!found) return undefined;
    const soname = this.libc === 'glibc' ? linkageOf(found)?.soname : undefined;
    if (soname && !loaded.has(soname)) loaded.set(soname, found);
    loaded.set(name, found);
    return found;
  }
}

/** A library that defines no versions at all gets only a complaint from glibc. */
function missingVersions({ loaded }: Process, object: Loaded): LoadFailure[] {
  return (linkageOf(object)?.versionsNeeded ?? []).flatMap(([library, ...versions]) => {
    const found = loaded.get(library);
    const defined = (found && linkageOf(found)?.versionsDefined) ?? [];
    const missing = defined.length > 0 ? versions.filter((version) => !defined.includes(version)) : [];
    const version = missing.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1);
    return version ? [{ library, neededBy: object.file, version, found: found!.file }] : [];
  });
}
