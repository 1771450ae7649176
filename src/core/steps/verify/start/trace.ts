import { posix } from 'node:path';
import type { ImageConfig } from '../../../formats/oci/oci.ts';
import { findArchitecture } from '../../../formats/platform/architectures.ts';
import type { Platform } from '../../../formats/platform/platform.ts';
import { fitsPattern, UNKNOWN } from '../../../formats/shell/expansion.ts';
import { isForShell, SHELL } from '../layers/sniff.ts';
import type { File, FileTree } from '../layers/tree.ts';
import { followScript } from './follow-script.ts';
import { commandAfterDashes, launchedCommand, shellInvocation } from './launchers.ts';
import type { Context, Sandbox, Variable } from './process-state.ts';
import { MOST_ALTERNATIVES } from './scope.ts';

const DEFAULT_PATH = '/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin';
const MOST_DEPTH = 32;
const MOST_STEPS = 500_000;

/** A program that a container of the image runs without being asked to. */
export interface Started extends File, Pick<Context, 'starter' | 'condition'> {
  /** The path by which it is reached, which may be a link. */
  named: string;
}

/** Something that keeps the container from starting, or us from seeing what it starts. */
export interface Obstacle {
  kind: 'missing' | 'interpreter' | 'loop' | 'unread';
  path: string;
  starter: string;
  /** The script concerned. */
  file?: File;
}

export interface StartTrace {
  started: Started[];
  obstacles: Obstacle[];
  /** The directories on the image's PATH. */
  path: string[];
}

/** Resolves the entrypoint, command and health check as a runtime would, and follows them through scripts. */
export function traceStart(tree: FileTree, { config }: ImageConfig, platform: Platform): StartTrace {
  const variables = new Map<string, Variable>();
  for (const pair of [`PATH=${DEFAULT_PATH}`, ...(config?.Env ?? [])]) {
    variables.set(pair.split('=', 1)[0]!, { values: [pair.slice(pair.indexOf('=') + 1)] });
  }
  const context = { variables, directory: posix.resolve('/', config?.WorkingDir || '/'), depth: 0 };
  const tracer = new Tracer(tree, machineName(platform), context.directory);

  const entrypoint = config?.Entrypoint?.join('') ? config.Entrypoint : [];
  const starter = entrypoint.length > 0 ? 'The entrypoint' : 'The command';
  tracer.execute([...entrypoint, ...(config?.Cmd ?? [])], { ...context, starter });
  const [form, ...check] = config?.Healthcheck?.Test ?? [];
  const health = { ...context, starter: 'The health check' };
  tracer.execute(form === 'CMD-SHELL' ? ['/bin/sh', '-c', ...check] : check, health);
  return { started: tracer.started, obstacles: tracer.obstacles, path: searchPath(health) };
}

class Tracer implements Sandbox {
  readonly started: Started[] = [];
  readonly obstacles: Obstacle[] = [];
  readonly name: string;
  readonly #tree: FileTree;
  readonly #followed = new Set<string>();
  readonly #workingDirectory: string;
  #steps = 0;

  constructor(tree: FileTree, name: string, workingDirectory: string) {
    this.#workingDirectory = workingDirectory;
    this.#tree = tree;
    this.name = name;
  }

  execute([name, ...given]: string[], context: Context): void {
    if (!name || !this.mayContinue(context)) return;
    if (name.includes(UNKNOWN)) return this.#guess(name, given, context);
    const { starter, condition, depth } = context;
    const [named, file] = this.#lookUp(name, context);
    // A script may name what it installs first, or only tests for.
    if (!file && depth === 0) this.obstacles.push({ kind: 'missing', path: name, starter });
    if (file === 'loop') this.obstacles.push({ kind: 'loop', path: named, starter });
    if (!file || file === 'loop') return;

    const inner = { ...context, depth: depth + 1 };
    if (depth === 0 || file.node.script) this.execute(commandAfterDashes(given), inner);
    if (file.node.script) return this.#interpret(file, [named, ...given], context);
    if (!this.#isRepeat(named, starter, condition)) this.started.push({ ...file, named, starter, condition });
    if (SHELL.test(posix.basename(name))) return this.#runShell(name, given, inner);
    const isProgram = (word: string): boolean => this.#lookUp(word, context)[1] !== undefined;
    this.execute(launchedCommand(posix.basename(name), given, isProgram), inner);
  }

  source(name: string, context: Context): string | undefined {
    return this.#scriptFile(name, context)?.node.script?.text;
  }

  realPath(path: string, { directory }: Context): string | undefined {
    const file = this.#tree.find(absolute(directory, path));
    return typeof file === 'object' ? file.path : undefined;
  }

  glob(pattern: string, { directory }: Context): string[] {
    let paths = [''];
    for (const part of absolute(directory, pattern).split('/').filter(Boolean)) {
      const namesIn = (path: string): string[] =>
        part.includes('*') || part.includes(UNKNOWN)
          ? this.#tree.names(path).filter((name) => fitsPattern(name, part))
          : [part];
      paths = paths.flatMap((path) => namesIn(path).map((name) => `${path}/${name}`)).slice(0, MOST_ALTERNATIVES);
    }
    return paths;
  }

  mayContinue({ depth, starter }: Context): boolean {
    if (++this.#steps === MOST_STEPS) this.obstacles.push({ kind: 'unread', path: 'its scripts', starter });
    return this.#steps < MOST_STEPS && depth < MOST_DEPTH;
  }

  /** `bin/$ARCH/app` may be any file that fits, of which only one is meant for this machine. */
  #guess(pattern: string, given: string[], context: Context): void {
    if (!/^[./]/.test(pattern)) return;
    const inner = { ...context, condition: 'machine', depth: context.depth + 1 } as const;
    for (const path of this.glob(pattern, context)) {
      const file = this.#tree.find(path);
      if (typeof file === 'object' && file.node.binary) this.execute([path, ...given], inner);
    }
  }

  #isRepeat(...facts: unknown[]): boolean {
    return this.#followed.size === this.#followed.add(JSON.stringify(facts)).size;
  }

  /** The kernel runs a script's interpreter, and a shell runs one that names none. */
  #interpret(file: File, argv: string[], context: Context): void {
    const script = file.node.script!;
    const [interpreter, ...options] = script.shebang?.split(/[ \t]+/).filter(Boolean) ?? [];
    const inner = { ...context, starter: `The start script ${file.path}`, depth: context.depth + 1 };
    if (interpreter) {
      const program = absolute(context.directory, interpreter);
      if (context.depth === 0 && !this.#tree.find(program)) {
        this.obstacles.push({ kind: 'interpreter', path: interpreter, starter: inner.starter, file });
      }
      this.execute([program, ...options], inner);
    }
    if (isForShell(script)) this.#follow(file, argv, inner);
  }

  #runShell(name: string, given: string[], context: Context): void {
    const { text, argv } = shellInvocation(name, given);
    if (text !== undefined) return followScript(this, text, argv, context);
    const file = this.#scriptFile(argv[0] ?? '', context);
    if (file) this.#follow(file, argv, { ...context, starter: `The start script ${file.path}` });
  }

  #follow(file: File, argv: string[], context: Context): void {
    // Scripts often run themselves again as another user.
    if (this.#isRepeat(file.path, argv.slice(1), context.condition)) return;
    const { text } = file.node.script!;
    if (text === undefined) this.obstacles.push({ kind: 'unread', path: file.path, starter: context.starter, file });
    else followScript(this, text, argv, context);
  }

  #scriptFile(name: string, context: Context): File | undefined {
    const paths = [context.directory, ...searchPath(context)].map((directory) => absolute(directory, name));
    return paths
      .map((path) => this.#tree.find(path))
      .find((file): file is File => typeof file === 'object' && !!file.node.script);
  }

  #lookUp(name: string, context: Context): [named: string, file: File | 'loop' | undefined] {
    const isPath = name.includes('/');
    // A script's `cd` may have been on a branch that is not taken.
    for (const directory of isPath ? [context.directory, this.#workingDirectory] : searchPath(context)) {
      const named = absolute(directory, name);
      const file = this.#tree.find(named);
      if (file === 'loop' || (file && (isPath || file.node.executable))) return [posix.normalize(named), file];
    }
    return [name, undefined];
  }
}

function searchPath({ variables, directory }: Context): string[] {
  const entries = new Set(variables.get('PATH')?.values.flatMap((value) => value.split(':')));
  return [...entries].map((entry) => posix.resolve(directory, entry));
}

/** Not normalised, since ".." after a link leads out of the link's target. */
function absolute(directory: string, path: string): string {
  return path.startsWith('/') ? path : `${directory}/${path}`;
}

function machineName({ architecture, variant }: Platform): string {
  if (architecture === 'arm') return `arm${variant}l`;
  return architecture === '386' ? 'i686' : (findArchitecture(architecture)?.qemu ?? architecture);
}
