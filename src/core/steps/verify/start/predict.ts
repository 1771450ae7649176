import { posix } from 'node:path';
import { fitsPattern, UNKNOWN } from '../../../formats/shell/patterns.ts';
import type { Context, ShellHost } from './process-state.ts';

/** What a command prints and whether it succeeds, as far as that can be told without running it. */
export interface CommandResult {
  output?: string;
  succeeds?: boolean;
  byMachine?: boolean;
}

/** Knows the commands with which scripts find themselves and their machine. */
export function predictResult(
  [command = '', ...operands]: string[],
  machine: ShellHost,
  context: Context,
): CommandResult {
  const name = posix.basename(command);
  const last = operands.at(-1) ?? UNKNOWN;
  if (name === 'arch') return { output: machine.name, byMachine: true };
  if (name === 'uname') {
    const known = new Map(Object.entries({ '': 'Linux', '-s': 'Linux', '-m': machine.name }));
    return { output: known.get(operands.join(' ')), byMachine: true };
  }
  if (operands.some((word) => /^--print-arch|^\/proc\/cpuinfo$|^LONG_BIT$/.test(word))) return { byMachine: true };
  if (name === 'pwd') return { output: context.directory };
  if (name === 'echo') return { output: operands.join(' ') };
  if (name === 'test') return { succeeds: compare(operands) };
  if (name === '[' || name === '[[') return { succeeds: compare(operands.slice(0, -1)) };
  if (last.includes(UNKNOWN)) return {};
  if (name === 'dirname') return { output: posix.dirname(last) };
  return name === 'readlink' || name === 'realpath' ? { output: machine.realPath(last, context) } : {};
}

/** Undefined if either side is unknown, or the pattern has more than stars. */
export function matchesPattern(text: string, pattern: string): boolean | undefined {
  return (text + pattern).includes(UNKNOWN) || /[?[]/.test(pattern) ? undefined : fitsPattern(text, pattern);
}

function compare([left = '', operator = '', right, ...more]: string[]): boolean | undefined {
  if (right === undefined || more.length > 0 || !['=', '==', '!='].includes(operator)) return undefined;
  const isEqual = matchesPattern(left, right);
  return isEqual === undefined ? undefined : isEqual !== (operator === '!=');
}
