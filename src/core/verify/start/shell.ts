import { posix } from 'node:path';
import { expandValue, expandWord, UNKNOWN, type Expansions } from './expansion.ts';
import { parseShell } from './shell-syntax.ts';

const ASSIGNMENT = /^([a-z_]\w*)=(.*)$/is;
const DECLARING = ['export', 'local', 'readonly', 'declare'];
const ASKS_FOR_MACHINE = /\buname\b|[(`]arch[)`]|print-arch|ARCH|PLATFORM|(HOST|MACH|OS)TYPE/;
const MOST_ARGUMENT_LISTS = 8;

/** What a process inherits. */
export interface Context {
  variables: Map<string, string>;
  directory: string;
  /** Who starts it, as the subject of a sentence. */
  starter: string;
  /** It is on one branch of a script that chooses by architecture, so it may be meant for another platform. */
  chosen?: boolean;
  depth: number;
}

/** What following a script needs from the image. */
export interface Machine {
  /** As `uname -m` prints it. */
  name: string;
  execute: (argv: string[], context: Context) => void;
  source: (name: string, context: Context) => string | undefined;
  realPath: (path: string, context: Context) => string | undefined;
  /** Counts a step, and tells whether there is any budget left. */
  mayContinue: (context: Context) => boolean;
}

/** Follows a script without running anything: every branch is taken, and each command is handed to the machine. */
export function followScript(machine: Machine, source: string, argv: string[], inherited: Context): void {
  const [script = '', ...given] = argv;
  const chooses = ASKS_FOR_MACHINE.test(source);
  // Each `set --` and `shift` may or may not happen, so "$@" can be any of these.
  const argumentLists = [given];

  /** Returns what the last command prints, where that is known. */
  function follow(text: string, context: Context): string {
    let output = UNKNOWN;
    for (const { words, guarded } of parseShell(text)) {
      if (!machine.mayContinue(context)) break;
      const isChoice = chooses && guarded;
      const lists = words.some((word) => /\$\{?[@*\d]/.test(word)) ? [...argumentLists] : [given];
      for (const list of lists) output = run(words, list, context, isChoice);
    }
    return output;
  }

  function run(words: string[], list: string[], context: Context, isChoice: boolean): string {
    const deeper = (): Context => ({ ...context, chosen: context.chosen || isChoice, depth: context.depth + 1 });
    const expansions: Expansions = {
      arguments: list,
      variable: (name) =>
        /^\d+$/.test(name) ? [script, ...list][Number(name)] : builtInVariable(name, script, context),
      substitute: (text) => follow(text, { ...deeper(), variables: new Map(context.variables) }),
    };
    const rest = words.slice(DECLARING.includes(words[0]!) ? 1 : 0);
    for (let assignment; (assignment = ASSIGNMENT.exec(rest[0] ?? '')); rest.shift()) {
      const value = expandValue(assignment[2]!, expansions);
      context.variables.set(assignment[1]!, isChoice ? UNKNOWN : value);
    }
    const [name, ...operands] = DECLARING.includes(words[0]!)
      ? []
      : rest.flatMap((word) => expandWord(word, expansions));
    const mayBecome = (next: string[]): unknown =>
      argumentLists.length < MOST_ARGUMENT_LISTS && argumentLists.push(next);

    if (name === 'cd') context.directory = posix.resolve(context.directory, operands.at(-1) ?? UNKNOWN);
    else if (name === 'shift') mayBecome(list.slice(Number(operands[0] ?? 1)));
    else if (name === 'set' && operands[0] === '--') mayBecome(operands.slice(1));
    else if (name === 'eval') follow(operands.join(' '), deeper());
    else if (name === '.' || name === 'source') follow(machine.source(operands[0] ?? '', context) ?? '', deeper());
    else if (name === 'exec') machine.execute(operands.slice(operands[0] === '-a' ? 2 : 0), deeper());
    else if (name === 'command') machine.execute(/^-[vV]/.test(operands[0] ?? '') ? [] : operands, deeper());
    else if (name !== undefined) machine.execute([name, ...operands], deeper());
    return outputOf(machine, name, operands, context) ?? UNKNOWN;
  }

  follow(source, { ...inherited, variables: new Map(inherited.variables) });
}

function builtInVariable(name: string, script: string, { variables, directory }: Context): string | undefined {
  if (name === 'BASH_SOURCE') return script;
  return name === 'PWD' ? directory : variables.get(name);
}

/** The commands with which scripts find themselves and their machine. */
function outputOf(
  machine: Machine,
  name: string | undefined,
  operands: string[],
  context: Context,
): string | undefined {
  const last = operands.at(-1) ?? UNKNOWN;
  if (name === 'pwd') return context.directory;
  if (name === 'arch' || (name === 'uname' && last === '-m')) return machine.name;
  if (last.includes(UNKNOWN)) return undefined;
  if (name === 'dirname') return posix.dirname(last);
  return name === 'readlink' || name === 'realpath' ? machine.realPath(last, context) : undefined;
}
