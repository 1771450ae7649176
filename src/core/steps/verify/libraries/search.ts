import { posix } from 'node:path';
import type { Linkage } from '../../../formats/binary/linkage.ts';
import { absolute, type File, type FileTree } from '../layers/tree.ts';

/** musl's C library holds all of these, and answers to any version of their names. */
const IN_MUSL = /^lib(c|pthread|rt|m|dl|util|xnet)\./;
const MUSL_DEFAULT = '/lib:/usr/local/lib:/usr/lib';

/** What a loader takes from its process. */
export interface LoaderEnvironment {
  /** LD_LIBRARY_PATH and LD_PRELOAD. */
  libraryPath: string[];
  preload: string[];
  directory: string;
}

export interface Loaded {
  file: File;
  /** The path by which it was opened, whose directory is its `$ORIGIN`. */
  named: string;
  /** What first needed it. */
  parent?: Loaded;
}

export type Search = (name: string, parent: Loaded, environment: LoaderEnvironment) => Loaded | undefined;

/** The order is that of ld.so(8). A library for another machine is passed over. */
export function glibcSearch(tree: FileTree, loader: Loaded): Search {
  const cache = new Map<string, string[]>();
  for (const [name, path] of tree.documentAt('/etc/ld.so.cache')?.loaderCache ?? []) {
    cache.set(name, [...(cache.get(name) ?? []), path]);
  }
  const defaults = loader.file.node.binary!.linkage?.defaultDirectories ?? [
    posix.dirname(loader.file.path),
    ...['/lib64', '/usr/lib64', '/lib', '/usr/lib'],
  ];
  const lib = defaults[0]!.replace(/^.*\/(?=lib)/, '');
  const find = cached((path) => tree.find(path));
  const subdirectories = cached((path) => tree.names(`${path}/glibc-hwcaps`).map((name) => `glibc-hwcaps/${name}`));
  const expand = (text: string, object: Loaded): string => withOrigin(text, object).replace(/\$LIB\b|\$\{LIB\}/g, lib);
  const split = (list: string | undefined, object: Loaded): string[] => (list ? expand(list, object).split(':') : []);

  return (name, parent, { libraryPath, directory: current }) => {
    const chain = ancestry(parent);
    const runpath = linkageOf(parent)?.runpath;
    const inherits = runpath === undefined ? chain.filter((each) => linkageOf(each)?.runpath === undefined) : [];
    const within = (directory: string): string[] =>
      ['', ...subdirectories(directory)].map((inner) => `${directory || '.'}/${inner && `${inner}/`}${name}`);
    const candidates = [
      ...inherits.flatMap((each) => split(linkageOf(each)?.rpath, each)).flatMap(within),
      ...libraryPath.map((entry) => expand(entry, chain.at(-1)!)).flatMap(within),
      ...split(runpath, parent).flatMap(within),
      ...(cache.get(name) ?? []),
      ...defaults.flatMap(within),
    ];
    for (const path of name.includes('/') ? [expand(name, parent)] : candidates) {
      const named = absolute(current, path);
      const file = find(named);
      if (typeof file === 'object' && suits(file, loader)) return { file, named, parent };
    }
    return undefined;
  };
}

/** The order is that of load_library in musl's ldso/dynlink.c. The first file of the name is taken, whatever it is. */
export function muslSearch(tree: FileTree, loader: Loaded): Search {
  const prefix = posix.dirname(posix.dirname(loader.named));
  const machine = /ld-musl-([^/]+)\.so/.exec(`${loader.named} ${loader.file.path}`)?.[1];
  const listed = tree.documentAt(`${prefix}/etc/ld-musl-${machine}.path`)?.text ?? MUSL_DEFAULT;
  const split = (list = ''): string[] => list.split(/[:\n]/).filter(Boolean);
  const find = cached((path) => tree.find(path));

  return (name, parent, { libraryPath, directory: current }) => {
    if (IN_MUSL.test(name)) return loader;
    const own = (each: Loaded): string[] =>
      split(withOrigin(linkageOf(each)?.runpath ?? linkageOf(each)?.rpath ?? '', each));
    const directories = [...libraryPath.filter(Boolean), ...ancestry(parent).flatMap(own), ...split(listed)];
    for (const path of name.includes('/') ? [name] : directories.map((directory) => `${directory}/${name}`)) {
      const named = absolute(current, path);
      const file = find(named);
      if (typeof file === 'object') return suits(file, loader) ? { file, named, parent } : undefined;
    }
    return undefined;
  };
}

function suits({ node: { binary } }: File, loader: Loaded): boolean {
  const isWhole = binary?.format === 'ELF' && !binary.isTruncated;
  return isWhole && binary.architectures[0] === loader.file.node.binary!.architectures[0];
}

function ancestry(object: Loaded): Loaded[] {
  const chain = [object];
  for (let each = object.parent; each; each = each.parent) chain.push(each);
  return chain;
}

function withOrigin(text: string, { named }: Loaded): string {
  return text.replace(/\$ORIGIN\b|\$\{ORIGIN\}/g, () => posix.dirname(named));
}

export function linkageOf({ file }: Loaded): Linkage | undefined {
  return file.node.binary?.linkage;
}

function cached<T>(compute: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => (known.has(key) ? known.get(key)! : known.set(key, compute(key)).get(key)!);
}
