import { posix } from 'node:path';
import { fitsPattern, UNKNOWN } from '../../../formats/shell/patterns.ts';
import { namesMachine } from '../layers/names.ts';
import type { Context, ShellHost } from './process-state.ts';

/** What a command prints and whether it succeeds, as far as that can be told without running it. */
export interface CommandResult {
  output?: string;
  succeeds?: boolean;
  byMachine?: boolean;
}

/** Knows the commands with which scripts find themselves and their machine. */
export function predictResult([command = '', ...operands]: string[], host: ShellHost, context: Context): CommandResult {
  const name = posix.basename(command);
  const last = operands.at(-1) ?? UNKNOWN;
  if (name === 'arch') return { output: host.name, byMachine: true };
  if (name === 'uname') {
    const known = new Map(Object.entries({ '': 'Linux', '-s': 'Linux', '-m': host.name }));
    return { output: known.get(operands.join(' ')), byMachine: !/^-[nrv]$/.test(last) };
  }
  if (operands.some((word) => /^--print-arch|^\/proc\/cpuinfo$|^LONG_BIT$/.test(word))) return { byMachine: true };
  if (name === 'pwd') return { output: context.directory };
  if (name === 'echo') return { output: operands.join(' ') };
  if (name === 'test' || name === 'grep') return predictTest(operands, host, context);
  if (name === '[' || name === '[[') return predictTest(operands.slice(0, -1), host, context);
  if (last.includes(UNKNOWN)) return {};
  if (name === 'dirname') return { output: posix.dirname(last) };
  return name === 'readlink' || name === 'realpath' ? { output: host.realPath(last, context) } : {};
}

/** Undefined if either side is unknown, or the pattern has more than stars. */
export function matchesPattern(text: string, pattern: string): boolean | undefined {
  return (text + pattern).includes(UNKNOWN) || /[?[]/.test(pattern) ? undefined : fitsPattern(text, pattern);
}

/**
 * A test that names an architecture asks about the machine, as `[ "$A" = arm64 ]` and `[ -e /lib/ld-linux-aarch64.so.1 ]`
 * do. The name of a variable proves nothing: $CLOUD_PLATFORM is no CPU.
 */
function predictTest(operands: string[], host: ShellHost, context: Context): CommandResult {
  const isNegated = operands[0] === '!';
  const [option = '', path = '', ...rest] = operands.slice(isNegated ? 1 : 0);
  if (
    /^-[defx]$/.test(option) &&
    rest.length === 0 &&
    path.startsWith('/') &&
    !path.includes(UNKNOWN) &&
    namesMachine(path)
  ) {
    return { byMachine: true, succeeds: isNegated === (host.realPath(path, context) === undefined) };
  }
  return { byMachine: operands.some((word) => !word.includes('/') && namesMachine(word)), succeeds: compare(operands) };
}

function compare([left = '', operator = '', right, ...more]: string[]): boolean | undefined {
  if (right === undefined || more.length > 0 || !['=', '==', '!='].includes(operator)) return undefined;
  const isEqual = matchesPattern(left, right);
  return isEqual === undefined ? undefined : isEqual !== (operator === '!=');
}
