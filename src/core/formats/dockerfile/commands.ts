import { posix } from 'node:path';
import { expandValue, type Expansions } from '../shell/expansion.ts';
import { UNKNOWN } from '../shell/patterns.ts';
import { listCommands, type Token } from '../shell/syntax.ts';
import { checkLimit } from './unreadable.ts';
import type { Instruction } from './parse.ts';
import { isRun, type Step } from './stage.ts';
import { splitAssignment } from './words.ts';

/** A program that a RUN may start. A variable whose value is not known stays in its words as `${NAME}`. */
export interface Command {
  /** As it was called: go, ./gradlew. */
  path: string;
  /** The last part of the path. */
  program: string;
  args: string[];
  env: ReadonlyMap<string, string>;
  workdir: string;
  step: Step;
}

interface Shell {
  env: Map<string, string>;
  exported: Set<string>;
  /** What is exported, shared by the commands that follow until it changes. */
  passedOn?: ReadonlyMap<string, string>;
  workdir: string;
  step: Step;
}

/** What a substitution gives: a variable that is never known. */
const OUTPUT = '${?}';
const SHELLS = new Set(['sh', 'bash', 'ash', 'dash']);
/** Words that only start the command after them. */
const WRAPPERS = new Set(['env', 'exec', 'sudo', 'nice', 'cross-env']);

// Every check asks about every step, so each script is parsed once, and read once for each platform.
const alreadyRead = new WeakMap<Step, readonly Command[]>();
const alreadyParsed = new WeakMap<Instruction, Token[][]>();

/** What a step runs: nothing, unless it is a RUN. */
export function commandsOf(step: Step): readonly Command[] {
  const commands = alreadyRead.get(step) ?? (isRun(step) ? readStep(step) : []);
  alreadyRead.set(step, commands);
  return commands;
}

/** What a script that the command starts, such as one in package.json, runs in its turn. */
export function commandsOfScript(script: string, { env, workdir, step }: Command): Command[] {
  return run(listCommands(script), { env: new Map(env), exported: new Set(env.keys()), workdir, step });
}

/** The text that the shell gets. A lone heredoc is the script itself, or the input of the program on its #! line. */
export function scriptOf({ rest, heredocs }: Instruction): string {
  const [first] = heredocs;
  if (!first || !/^(\S*\b(ba|a|da)?sh\s+(-\w+\s+)*)?<<-?\s*\S+$/.test(rest)) {
    return [rest, ...heredocs.flatMap(({ content, name }) => [content, name])].join('\n');
  }
  const [, interpreter] = /^\s*#!(.*)/.exec(first.content) ?? [];
  return interpreter && !/\b(ba|a|da)?sh\b/.test(interpreter) ? interpreter : first.content;
}

/** The value of `-o VALUE` or `-o=VALUE`, under any of its names. */
export function optionValue({ args }: Command, ...names: string[]): string | undefined {
  const index = args.findLastIndex((arg) => names.includes(splitAssignment(arg).name));
  return index < 0 ? undefined : (splitAssignment(args[index] ?? '').value ?? args[index + 1]);
}

/** The arguments that are not options. Those include the values of options, unless joined by `=`. */
export function operandsOf({ args }: Command): string[] {
  return args.filter((arg) => !arg.startsWith('-'));
}

function readStep(step: Step): Command[] {
  const env = new Map([...step.variables].map(([name, { value }]) => [name, value]));
  const shell = { env, exported: new Set(env.keys()), workdir: step.workdir, step };
  const { instruction } = step;
  if (instruction.json) return interpret(instruction.json, shell);
  const written = alreadyParsed.get(instruction) ?? listCommands(scriptOf(instruction));
  alreadyParsed.set(instruction, written);
  return run(written, shell);
}

function run(written: Token[][], shell: Shell): Command[] {
  return written.flatMap((words) =>
    interpret(
      words.map((word) => expandToken(word, shell)),
      shell,
    ),
  );
}

function interpret(words: string[], shell: Shell): Command[] {
  // With options, as in `env -i`, a wrapper does more than start the command.
  const isWrapper = (word: string, next = ''): boolean => WRAPPERS.has(word) && !next.startsWith('-');
  const start = words.findIndex((word, index) => !isAssignment(word) && !isWrapper(word, words[index + 1]));
  const [path, ...args] = start < 0 ? [] : words.slice(start);
  if (path === undefined || path === 'export' || path === 'unset') shell.passedOn = undefined;
  if (path === undefined || path === 'export') {
    assign(shell.env, words);
    if (path) for (const arg of args) shell.exported.add(splitAssignment(arg).name);
    return [];
  }
  if (path === 'unset') for (const name of args) shell.env.delete(name);
  if (path === 'cd') shell.workdir = posix.resolve(shell.workdir, args.at(-1) ?? '/root');

  shell.passedOn ??= new Map([...shell.env].filter(([name]) => shell.exported.has(name)));
  const env = start > 0 ? assign(new Map(shell.passedOn), words.slice(0, start)) : shell.passedOn;
  const command = { path, program: posix.basename(path), args, env, workdir: shell.workdir, step: shell.step };
  const script = args.find((_, index) => /^-[a-z]*c$/.test(args[index - 1] ?? ''));
  return SHELLS.has(command.program) && script !== undefined ? commandsOfScript(script, command) : [command];
}

function isAssignment(word: string): boolean {
  return /^[A-Za-z_]\w*=/.test(word);
}

function assign(env: Map<string, string>, words: string[]): Map<string, string> {
  for (const { name, value = '' } of words.filter(isAssignment).map(splitAssignment)) env.set(name, value);
  checkLimit('variables', env.size);
  return env;
}

function expandToken(token: Token, { env, workdir }: Shell): string {
  const expansions: Expansions = {
    variable: (name) => env.get(name) ?? (name === 'PWD' ? workdir : `\${${name}}`),
    arguments: ['${@}'],
    substitute: () => OUTPUT,
    unknown: ({ type, text }) => (type === 'ArithmeticExpansion' || type === 'ProcessSubstitution' ? OUTPUT : text),
  };
  const value = token.type === 'Word' ? token : token.value;
  const text =
    value.type === 'Word'
      ? expandValue(value, expansions)
      : value.elements.map((each) => expandValue(each, expansions)).join(' ');
  return (token.type === 'Word' ? text : `${token.name}${token.append ? '+' : ''}=${text}`).replaceAll(UNKNOWN, OUTPUT);
}
