import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { SyntaxNode } from 'unbash';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import { EXECLINE, isForShell, SHELL } from '../layers/sniff.ts';
import { absolute, MAX_MATCHES, type File, type FileNode, type FileTree } from '../layers/tree.ts';
import type { Changes } from './changes.ts';
import { followScript } from './follow-script.ts';
import { isEmulator, isInert, isStartScript, launchedCommand, shellInvocation, toolName } from './launchers.ts';
import { environmentOf, lookUp, searchPath, surelyPreloaded, type Resolution } from './look-up.ts';
import { Mentions } from './mentions.ts';
import type { Importance, Observations, Obstacle, Started } from './observations.ts';
import { packageScripts } from './package-scripts.ts';
import { lowest, forgetSearchPaths, type Context, type Launch, type ShellHost } from './process-state.ts';
import { faultOfExecuting, faultOfReading } from './startable.ts';
import { execlineCommands, isOverlayInit, isSupervisor, overlayServices, supervisedServices } from './supervisors.ts';

const MAX_DEPTH = 48;
const MAX_STEPS = 500_000;

/** Stands in for the kernel and the launchers, and notes what they would run. */
export class Tracer implements ShellHost {
  readonly seen: Observations = {
    gaps: [],
    started: [],
    obstacles: [],
    sound: new Set(),
    emulated: new Set(),
    scripts: [],
    ends: [],
    machineTests: new Set(),
  };
  readonly mentions: Mentions;
  readonly name: string;
  readonly #tree: FileTree;
  readonly #followed = new Set<string>();
  readonly #running = new Set<FileNode>();
  readonly #changes: Changes;
  readonly #workingDirectory: string;
  readonly #command: string[];
  #isHealthCheck = false;
  #steps = 0;

  constructor(
    tree: FileTree,
    changes: Changes,
    { name, workingDirectory, command }: { name: string; workingDirectory: string; command: string[] },
  ) {
    this.#tree = tree;
    this.#changes = changes;
    this.mentions = new Mentions(tree);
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

  noteScript(source: string, script: SyntaxNode, { starter }: Context): void {
    this.mentions.noteScript(source, script, starter);
  }

  noteMachineTest(isSettled: boolean): void {
    this.seen.machineTests.add(isSettled ? 'settled' : 'open');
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
    this.#noteDoubts(name, resolution, from);
    const context = this.#examine(argv, resolution, from, script);
    const { named, file } = resolution;
    const tool = toolName(posix.basename(name));
    this.#changes.noteCommand(tool, given, context.directory);
    if (typeof file !== 'object' || (!file.node.executable && !name.includes('/')))
      return this.#noteOperands(argv, context);

    const inner = { ...context, depth: context.depth + 1 };
    if (file.node.script) this.seen.scripts.push(file);
    if (isOverlayInit(this.#tree, named)) return this.#launch(overlayServices(this.#tree, given, inner), inner);
    if (file.node.script) this.#interpret(file, [named, ...given], context);
    else this.#noteStarted({ ...file, name, named }, context);
    const isShell = !file.node.script && SHELL.test(tool);
    if (isShell && (script || this.#runShell(name, given, inner))) return;
    if (isEmulator(posix.basename(name))) return this.#noteEmulated(given, context);
    this.#noteAssembly(tool === 'dotnet' ? given.find((word) => word.endsWith('.dll')) : `${file.path}.dll`, context);
    this.#handOn(file, argv, context, script);
  }

  /** Follows what a launcher, a package manager or a supervisor goes on to run. */
  #handOn(file: File, argv: string[], context: Context, script?: File): void {
    const [name = '', ...given] = argv;
    const tool = toolName(posix.basename(name));
    const inner = { ...context, depth: context.depth + 1 };
    const find = (word: string): FileNode | undefined => {
      const found = this.#lookUp(word, context).file;
      return typeof found === 'object' ? found.node : undefined;
    };
    const wrapped = launchedCommand(argv, context, find);
    if (isSupervisor(tool) && this.#changes.hasRewritten) this.noteGap(`writes files before it runs ${tool}`, context);
    this.#launch(wrapped, inner, script);
    this.#launch(packageScripts(this.#tree, tool, given, context), inner);
    this.#launch(supervisedServices(this.#tree, tool, given, context), inner);
    const { script: own } = file.node;
    if ((own && isForShell(own)) || wrapped.some(({ criticality }) => criticality !== 'guess')) return;
    this.#noteOperands(argv, context);
    const isEnd = wrapped.length === 0 && !own && (context.executor !== 'shell' || !isInert(tool));
    if (isEnd) this.seen.ends.push({ ...file, ...this.#importanceOf(context) });
  }

  noteProgram(name: string, context: Context): void {
    const { named, file } = this.#lookUp(name, context);
    if (typeof file === 'object' && file.node.binary)
      this.#noteStarted({ ...file, name, named }, { ...context, criticality: 'guess' });
  }

  write(path: string, { directory }: Context): void {
    if (path !== UNKNOWN) this.#changes.noteFile(path, directory);
  }

  source(name: string, context: Context): string | undefined {
    const file = this.#scriptFile(name, context);
    if (file) return this.#textOf(file, context);
    const isWritten = this.#changes.mayRewrite(posix.resolve(context.directory, name));
    // Any other file that is not in the image can only be mounted, and is then the user's own.
    const isUnread = name.includes(UNKNOWN) || isWritten || this.realPath(name, context);
    if (isUnread) this.noteGap(`includes ${name.includes(UNKNOWN) ? 'a file' : name}, which was not read`, context);
    else this.mentions.noteCommand(name, context.starter);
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

  /** Notes where a command may be another file than the one that was found, or none was. */
  #noteDoubts(name: string, { named, file, candidates, isSure }: Resolution, context: Context): void {
    const doubt = (clause: string): void => this.noteGap(`runs ${name}, which ${clause}`, context);
    if (typeof file !== 'object') {
      const mayExist = !isSure || this.#changes.mayAffect(...candidates);
      if (mayExist && context.criticality !== 'guess') doubt('could not be found for sure');
    } else if (this.#changes.mayRewrite(named, file.path)) doubt('it may have replaced');
    else if (file.node.kind === 'text' && !file.node.script) doubt('was not read');
    const mayBeElsewhere = !(file && isSure) && context.condition !== 'machine' && !isInert(name);
    if (mayBeElsewhere) this.mentions.noteCommand(name, context.starter);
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

  /** What a command does with its operands is not known, so it may run them. */
  #noteOperands([name = '', ...given]: string[], context: Context): void {
    if (context.condition === 'machine') return;
    const [first = ''] = given.filter((word) => !word.startsWith('-'));
    if (!isInert(name) && isStartScript(first) && posix.extname(first))
      this.noteGap(`runs ${first}, which was not read`, context);
    const onPath = isInert(name)
      ? []
      : given.flatMap((word) => (/^[\w.-]+$/.test(word) ? this.#lookUp(word, context).named : []));
    this.mentions.noteOperands(name, [...given, ...onPath], context);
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
    } else if (isStartScript(file.path)) this.noteGap('is in a language that is not read', inner);
  }

  /** Tells whether the shell has a script to run. */
  #runShell(name: string, given: string[], from: Context): boolean {
    const { text, argv, isLogin } = shellInvocation(name, given);
    const context = isLogin ? { ...from, variables: forgetSearchPaths(new Map(from.variables)) } : from;
    if (text !== undefined) followScript(this, text, argv, context);
    else if (argv[0]) this.#runFile(argv, context);
    else if (context.hasInput) this.noteGap('gives a shell its commands on standard input', context);
    return argv.length > 0;
  }

  /** As `sh FILE` does. */
  #runFile(argv: string[], context: Context): void {
    const path = argv[0]!;
    const file = this.#scriptFile(path, context);
    const named = posix.resolve(context.directory, path);
    const fault = file && faultOfReading(this.#tree, file, context);
    if (!named.includes(UNKNOWN) && !this.#changes.mayAffect(named)) {
      if (fault) return this.#noteObstacle({ ...fault, path, file }, context);
      if (file ?? this.#tree.find(named)) this.seen.sound.add(path);
      else this.#noteObstacle({ kind: 'missing', path }, { ...context, executor: 'shell' });
    }
    if (file) this.#follow(file, argv, { ...context, starter: `The start script ${file.path}` });
    else this.source(path, context);
  }

  #follow(file: File, argv: string[], context: Context): void {
    this.mentions.noteText(argv.slice(1), context.starter);
    // Scripts often run themselves again as another user, and all their branches are being followed already.
    if (this.#running.has(file.node) || this.#isRepeat(file.path, argv, context, [...context.variables])) return;
    this.#running.add(file.node);
    followScript(this, this.#textOf(file, context) ?? '', argv, context);
    this.#running.delete(file.node);
  }

  #textOf({ path, node }: File, context: Context): string | undefined {
    const { text, isCutShort } = node.script!;
    this.seen.scripts.push({ path, node });
    if (this.#changes.mayRewrite(path)) this.noteGap(`runs ${path}, which it may have replaced`, context);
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
