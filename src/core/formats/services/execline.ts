import { splitQuoted } from './supervisor.ts';

/** Commands that change something and then run the rest of the line, with the operands that each takes first. */
// prettier-ignore
const CHAINING = new Map(Object.entries({
  exec: 0, emptyenv: 0, foreground: 0, background: 0, if: 0, ifelse: 0, pipeline: 0, multisubstitute: 0, 'with-contenv': 0,
  cd: 1, 'execline-cd': 1, umask: 1, unexport: 1, fdclose: 1, backtick: 1, 's6-setuidgid': 1, 's6-envuidgid': 1,
  's6-envdir': 1, 's6-notifyoncheck': 0, export: 2, define: 2, importas: 2, fdmove: 2, redirfd: 2,
}));
const MAX_NESTING = 16;

export interface ExeclineCommand {
  /** The chaining commands that precede it, each with its operands. */
  chain: string[][];
  argv: string[];
  /** It stands in braces, so the script may outlive it. */
  isInBlock: boolean;
}

/** The programs that an execline script leads to. https://skarnet.org/software/execline/grammar.html */
export function parseExecline(text: string): ExeclineCommand[] {
  const words = splitQuoted(text.replace(/(^|\s)#.*/g, ''));
  const commands: ExeclineCommand[] = [];
  const open: string[][] = [[]];
  for (const word of words) {
    if (word === '{') {
      if (open.push([]) > MAX_NESTING) return commands;
    } else if (word === '}' && open.length > 1) commands.push({ ...unchain(open.pop()!), isInBlock: true });
    else open.at(-1)!.push(word);
  }
  return [...commands, { ...unchain(open[0]!), isInBlock: false }];
}

function unchain(words: string[]): Omit<ExeclineCommand, 'isInBlock'> {
  const chain: string[][] = [];
  let at = 0;
  for (let operands; (operands = CHAINING.get(words[at]?.split('/').at(-1) ?? '')) !== undefined;) {
    const name = words[at++]!;
    // Of their options, only a default and a name take a value.
    while (words[at]?.startsWith('-')) at += /^-[Da]$/.test(words[at]!) && name !== 'redirfd' ? 2 : 1;
    chain.push([name, ...words.slice(at, (at += operands))]);
  }
  return { chain, argv: words.slice(at) };
}
