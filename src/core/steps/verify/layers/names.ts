import { ARCHITECTURES, findArchitecture } from '../../../formats/platform/architectures.ts';

const MACHINES = [
  ...ARCHITECTURES.flatMap(({ name, qemu, aliases }) => [name, qemu, ...Object.keys(aliases)]),
  ...[
    'aarch_64',
    'ppcle_64',
    's390_64',
    'ia32',
    'x32',
    'arm64e',
    'armv8',
    'armv7a',
    'armeabi',
    'powerpc',
    'powerpc64',
    'powerpc64le',
    'riscv64gc',
    'universal2?',
  ],
];
const SYSTEMS = [
  'linux(?:musl|glibc|static|32|64)?',
  'darwin',
  'mac(?:osx?)?',
  'osx',
  'win(?:dows|32|64)?',
  '(?:free|open|net)bsd',
  'android',
  'sunos',
  'solaris',
  'aix',
  'openharmony',
];
const ABIS = [
  '(?:gnu|musl)?eabi(?:hf)?',
  'gnu',
  'glibc',
  'musl',
  'alpine',
  'msvc',
  'unknown',
  'pc',
  'apple',
  'v[5-8]a?',
];

const anyOf = (words: string[]): RegExp =>
  new RegExp(`(?<![a-z\\d])(?:${words.toSorted((a, b) => b.length - a.length).join('|')})(?![a-z\\d])`, 'gi');

const MACHINE = anyOf(MACHINES);
const TARGET = anyOf([...MACHINES, ...SYSTEMS]);
const TARGET_OR_ABI = anyOf([...MACHINES, ...SYSTEMS, ...ABIS]);

/** Whether a path says which machine or system its file is for, as prebuilt files do. */
export function namesTarget(path: string): boolean {
  return path.search(TARGET) >= 0 || /\.(exe|dll|dylib|pyd)$/i.test(path);
}

export function namesMachine(path: string): boolean {
  return path.search(MACHINE) >= 0;
}

export function namesArchitecture(path: string, architecture: string): boolean {
  return (path.match(MACHINE) ?? []).some((word) => findArchitecture(word.toLowerCase())?.name === architecture);
}

/** What is left of a path without its target: the same for tool-linux-x64 and tool_windows_arm64.exe. */
export function withoutTarget(path: string): string {
  return path
    .replace(/\/(?:lib)?([^/]+)\.(?:dll|dylib|so|pyd)$|\.exe$/i, '/$1')
    .replace(TARGET_OR_ABI, '')
    .replace(/[^a-z\d]+/gi, ' ')
    .trim();
}

/** What stands for a command in the comparison of platforms. */
export function commandKey(name: string): string {
  return `command ${withoutTarget(name)}`;
}

/** The directory of the npm package, Python package or gem that holds a file. */
export function packageOf(path: string): string | undefined {
  return /^.*\/(?:node_modules\/(?:@[^/]+\/)?|(?:site|dist)-packages\/|gems\/(?=[^/]+-\d))[^/]+(?=\/)/.exec(path)?.[0];
}

/** RubyGems keeps what it compiles under the platform and the version of Ruby. */
const COMPILED_GEM = /\/extensions\/\w+-(linux|darwin)[^/]*\/\d[^/]*\/.*\.(so|bundle)$/;

/** What loads native modules. */
export type Interpreter = 'node' | 'python' | 'ruby' | 'php' | 'nginx' | 'apache' | 'dotnet';

/** For a library that is a native module by its path alone. */
export function interpreterOf(path: string): Interpreter | undefined {
  if (path.endsWith('.node')) return 'node';
  if (/\.(pyd|(abi3|(cpython|pypy\d*)-[\w-]+)\.so)$/.test(path)) return 'python';
  if (COMPILED_GEM.test(path)) return 'ruby';
  // Extensions need no tag. Libraries that are loaded through an FFI, if at all, are told by their names.
  const untagged = /\/(?!lib)([\w.-]+)\.(so|bundle)$/.exec(path)?.[1];
  if (untagged === undefined || namesTarget(untagged)) return undefined;
  if (/\/((site|dist)-packages|lib-dynload)\//.test(path)) return /^\w+$/.test(untagged) ? 'python' : undefined;
  return /\/(gems|ruby)\//.test(path) ? 'ruby' : undefined;
}

/** Where .NET keeps a package's native libraries, one folder for each platform. */
export const DOTNET_RUNTIMES = /^(.*)\/runtimes\/[a-z][\w.-]*\/(native|lib)\//;
