import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import { EXECLINE, isForShell, SHELL } from '../layers/sniff.ts';
import { absolute, MAX_MATCHES, type File, type FileNode, type FileTree } from '../layers/tree.ts';
import type { Environment } from '../libraries/search.ts';
import { Changes } from './changes.ts';
import { followScript } from './follow-script.ts';
import { isEmulator, launchedCommand, shellInvocation, toolName } from './launchers.ts';
import { environmentOf, lookUp, searchPath, surelyPreloaded, type Resolution } from './look-up.ts';
import { packageScripts } from './package-scripts.ts';
import { lowest, forgetSearchPaths, type Context, type Launch, type ShellHost } from './process-state.ts';
import { faultOfExecuting, faultOfReading, type Fault } from './startable.ts';
import { execlineCommands, isOverlayInit, overlayServices, supervisedServices } from './supervisors.ts';

const MAX_DEPTH = 48;
const MAX_STEPS = 500_000;

/** How much the container depends on a command. */
export interface Importance extends Pick<Context, 'starter' | 'condition' | 'criticality' | 'executor'> {
  /** It is the image's CMD, which a start script runs unless it finds a reason not to. */
  isCommand?: boolean;
  isHealthCheck: boolean;
}

/** A program that a container of the image runs without being asked to. */
export interface Started extends File, Importance {
  /** As the command spells it, and the path by which it is reached, which may be a link. */
  name: string;
  named: string;
  /** Absent if a start script may have changed the libraries. */
  environment?: Environment;
  /** What LD_PRELOAD surely names. */
  preloaded: string[];
}

/** Something that keeps a command from starting. */
export interface Obstacle extends Importance {
  kind: 'missing' | 'interpreter' | 'loop' | 'user' | Fault['kind'];
  /** The command, as it is spelled. */
  path: string;
  reason?: string;
  /** The file concerned. */
  file?: File;
}

/** A point past which the start could not be followed, so any program in the image may run. */
export interface Gap {
  starter: string;
  /** Words that follow the starter's name. */
  reason: string;
}

export interface Observations {
  gaps: Gap[];
  started: Started[];
  obstacles: Obstacle[];
  /** The commands that were found and can be executed, as they are spelled. */
  sound: Set<string>;
  /** The programs that are given to an emulator. */
  emulated: Set<FileNode>;
}

/** Stands in for the kernel and the launchers, and notes what they would run. */
export class Tracer implements ShellHost {
  readonly seen: Observations = { gaps: [], started: [], obstacles: [], sound: new Set(), emulated: new Set() };
  readonly name: string;
  readonly #tree: FileTree;
  readonly #followed = new Set<string>();
  readonly #changes = new Changes();
  readonly #workingDirectory: string;
  readonly #command: string[];
  #isHealthCheck = false;
  #steps = 0;

  constructor(tree: FileTree, name: string, workingDirectory: string, command: string[]) {
    this.#tree = tree;
    this.name = name;
    this.#workingDirectory = workingDirectory;
    this.#command = command;
  }

  /** `reason` says why a runtime cannot resolve it. */
  noteUser(user: string, reason: string | undefined, context: Context): void {
    if (reason) this.#noteObstacle({ kind: 'user', path: `USER ${user}`, reason }, context);
    else this.seen.sound.add(`USER ${user}`);
  }

  noteGap(reason: string, { starter }: Context): void {
    if (!this.#isRepeat(starter, reason)) this.seen.gaps.push({ starter, reason });
  }

  checkHealth(argv: string[], context: Context): void {
    this.#isHealthCheck = true;
    this.execute(argv, { ...context, starter: 'The health check' });
  }

  /** `script` is the one whose `#!` line asks for the command. */
  execute(argv: string[], from: Context, script?: File): void {
    const [name, ...given] = argv;
    if (!name || !this.mayContinue(from)) return;
    if (name.includes(UNKNOWN)) return this.noteGap('runs a command whose name is known only at run time', from);
    const resolution = this.#lookUp(name, from);
    const context = this.#examine(argv, resolution, from, script);
    const { named, file } = resolution;
    const tool = toolName(posix.basename(name));
    this.#changes.noteCommand(tool, given, context.directory);
    if (typeof file !== 'object' || (!file.node.executable && !name.includes('/'))) return;

    const inner = { ...context, depth: context.depth + 1 };
    if (isOverlayInit(this.#tree, named)) return this.#launch(overlayServices(this.#tree, given, inner), inner);
    if (file.node.script) this.#interpret(file, [named, ...given], context);
    else this.#noteStarted({ ...file, name, named }, context);
    if (!file.node.script && SHELL.test(tool)) return this.#runShell(name, given, inner);
    if (isEmulator(posix.basename(name))) return this.#noteEmulated(given, context);
    this.#noteAssembly(tool === 'dotnet' ? given.find((word) => word.endsWith('.dll')) : `${file.path}.dll`, context);

    const find = (word: string): FileNode | undefined => {
      const found = this.#lookUp(word, context).file;
      return typeof found === 'object' ? found.node : undefined;
    };
    this.#launch(launchedCommand(argv, context, find), inner, script);
    this.#launch(packageScripts(this.#tree, tool, given, context), inner);
    this.#launch(supervisedServices(this.#tree, tool, given, context), inner);
  }

  write(path: string, { directory }: Context): void {
    if (path !== UNKNOWN) this.#changes.noteFile(path, directory);
  }

  source(name: string, context: Context): string | undefined {
    const file = this.#scriptFile(name, context);
    if (file) return this.#textOf(file, context);
    // A file that is not in the image can only be mounted, and is then the user's own.
    const isUnread = name.includes(UNKNOWN) || this.realPath(name, context);
    if (isUnread) this.noteGap(`includes ${name.includes(UNKNOWN) ? 'a file' : name}, which was not read`, context);
    return undefined;
  }

  realPath(path: string, { directory }: Context): string | undefined {
    const file = this.#tree.find(absolute(directory, path));
    return typeof file === 'object' ? file.path : this.#tree.findDirectory(absolute(directory, path));
  }

  glob(pattern: string, { directory }: Context): string[] {
    const paths = this.#tree.glob(absolute(directory, pattern));
    return paths.length < MAX_MATCHES ? paths : [UNKNOWN, ...paths];
  }

  mayContinue(context: Context): boolean {
    const isWithinLimits = ++this.#steps < MAX_STEPS && context.depth < MAX_DEPTH;
    if (!isWithinLimits) this.noteGap('is too long, or nests too deeply, to be followed to its end', context);
    return isWithinLimits;
  }

  /** Notes what keeps a command from starting, and returns the context in which it goes on. */
  #examine(argv: string[], { named, file, candidates, isSure }: Resolution, from: Context, script?: File): Context {
    const path = argv[0]!;
    const real = typeof file === 'object' ? file : undefined;
    const mayDiffer = this.#changes.mayAffect(...(real ? [named, real.path] : candidates));
    const isCommand =
      from.criticality === 'if-reached' && from.condition !== 'machine' && isDeepStrictEqual(argv, this.#command);
    const obstruct = (obstacle: Pick<Obstacle, 'kind' | 'reason' | 'file'>): void => {
      if (!mayDiffer && isSure) this.#noteObstacle({ path, isCommand, ...obstacle }, from);
    };
    const isUnknown = !real && (mayDiffer || !isSure) && from.criticality !== 'guess';
    if (isUnknown) this.noteGap(`runs ${path}, which could not be found for sure`, from);
    const fault = real && faultOfExecuting(this.#tree, real, from);
    if (file === 'loop') this.#noteObstacle({ kind: 'loop', path: named }, from);
    else if (fault) obstruct({ ...fault, file: real });
    else if (real) this.seen.sound.add(path);
    else if (this.#tree.findDirectory(named) && path.includes('/'))
      obstruct({ kind: 'content', reason: 'is a directory' });
    else obstruct(script ? { kind: 'interpreter', file: script } : { kind: 'missing' });

    const criticality = isCommand && !fault ? 'vital' : from.criticality;
    // Most changes are of a mode or a setting, so what a changed script runs is still followed, as less critical.
    return {
      ...from,
      criticality: (mayDiffer && !real?.node.binary) || !isSure ? lowest(criticality, 'if-reached') : criticality,
    };
  }

  #noteObstacle(obstacle: Omit<Obstacle, keyof Importance> & Partial<Importance>, context: Context): void {
    if (this.#isRepeat(obstacle.kind, obstacle.path, obstacle.isCommand, this.#importanceOf(context))) return;
    this.seen.obstacles.push({ ...this.#importanceOf(context), ...obstacle });
  }

  #noteStarted(program: Pick<Started, 'path' | 'node' | 'name' | 'named'>, context: Context): void {
    const environment = this.#changes.mayAffectLibraries ? undefined : environmentOf(context);
    if (this.#changes.hasCopied) environment?.libraryPath.push(UNKNOWN);
    const importance = this.#importanceOf(context);
    if (!this.#isRepeat(program.named, importance, environment))
      this.seen.started.push({ ...program, ...importance, environment, preloaded: surelyPreloaded(context) });
  }

  /** .NET runs the assembly that `dotnet` is given, or the one that is named after the program. */
  #noteAssembly(name: string | undefined, context: Context): void {
    const file = name && this.#tree.find(absolute(context.directory, name));
    if (name && typeof file === 'object' && file.node.binary)
      this.#noteStarted({ ...file, name, named: file.path }, context);
  }

  #noteEmulated(given: string[], context: Context): void {
    const files = given.map((word) => this.#lookUp(word, context).file);
    const program = files.find((file): file is File => typeof file === 'object' && !!file.node.binary);
    if (program) this.seen.emulated.add(program.node);
  }

  #importanceOf({ starter, condition, criticality, executor }: Context): Importance {
    return { starter, condition, criticality, executor, isHealthCheck: this.#isHealthCheck };
  }

  #launch(launches: Launch[], context: Context, script?: File): void {
    for (const { argv, criticality = context.criticality, ...changed } of launches) {
      this.execute(argv, { ...context, ...changed, criticality: lowest(criticality, context.criticality) }, script);
    }
  }

  #isRepeat(...facts: unknown[]): boolean {
    return this.#followed.size === this.#followed.add(JSON.stringify(facts)).size;
  }

  /** The kernel runs a script's interpreter, and a shell runs one that names none. */
  #interpret(file: File, argv: string[], context: Context): void {
    const script = file.node.script!;
    if (file.node.kind && file.node.kind !== 'text' && file.node.kind !== 'marked') return;
    const [interpreter, ...options] = script.shebang?.split(/[ \t]+/).filter(Boolean) ?? [];
    const inner = { ...context, starter: `The start script ${file.path}`, depth: context.depth + 1 };
    if (interpreter) {
      // A script that was changed may have lost its CRLF, or got another interpreter.
      const criticality = this.#changes.mayAffect(file.path) ? 'guess' : inner.criticality;
      const program = interpreter.includes('/') ? interpreter : `./${interpreter}`;
      this.execute([program, ...options], { ...inner, criticality, executor: 'kernel' }, file);
    }
    if (isForShell(script)) this.#follow(file, argv, inner);
    else if (EXECLINE.test(script.shebang!) && !/^\/(package|command)\/|\/with-contenv$/.test(file.path)) {
      this.#launch(execlineCommands(script.text ?? '', inner), inner);
    }
  }

  #runShell(name: string, given: string[], from: Context): void {
    const { text, argv, isLogin } = shellInvocation(name, given);
    const context = isLogin ? { ...from, variables: forgetSearchPaths(new Map(from.variables)) } : from;
    if (text !== undefined) return followScript(this, text, argv, context);
    const [path = ''] = argv;
    const file = this.#scriptFile(path, context);
    const named = posix.resolve(context.directory, path);
    const fault = file && faultOfReading(this.#tree, file, context);
    if (path && !named.includes(UNKNOWN) && !this.#changes.mayAffect(named)) {
      if (fault) return this.#noteObstacle({ ...fault, path, file }, context);
      if (file ?? this.#tree.find(named)) this.seen.sound.add(path);
      else this.#noteObstacle({ kind: 'missing', path }, { ...context, executor: 'shell' });
    }
    if (!file && path) this.source(path, context);
    if (file) this.#follow(file, argv, { ...context, starter: `The start script ${file.path}` });
  }

  #follow(file: File, argv: string[], context: Context): void {
    // Scripts often run themselves again as another user.
    if (this.#isRepeat(file.path, argv.slice(1), context.condition, context.criticality)) return;
    followScript(this, this.#textOf(file, context) ?? '', argv, context);
  }

  #textOf({ path, node }: File, context: Context): string | undefined {
    const { text, isCutShort } = node.script!;
    if (text === undefined || isCutShort)
      this.noteGap(`could not be read whole, because of the size of ${path}`, context);
    return text;
  }

  #scriptFile(name: string, context: Context): File | undefined {
    const paths = [context.directory, ...searchPath(context)].map((directory) => absolute(directory, name));
    return paths
      .map((path) => this.#tree.find(path))
      .find((file): file is File => typeof file === 'object' && !!file.node.script);
  }

  #lookUp(name: string, context: Context): Resolution {
    return lookUp(this.#tree, name, context, this.#workingDirectory);
  }
}
