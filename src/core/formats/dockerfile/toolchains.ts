import { posix } from 'node:path';
import { operandsOf, optionValue, type Command } from './commands.ts';

export function isNode({ program }: Command): boolean {
  return ['node', 'npm', 'npx', 'yarn', 'pnpm', 'pnpx', 'corepack'].includes(program);
}

/** `build` for `go -C dir build`. Absent for other programs. */
export function goAction(command: Command): string | undefined {
  return command.program === 'go' ? operandsOf(command)[command.args[0] === '-C' ? 1 : 0] : undefined;
}

export function compilesGo(command: Command): boolean {
  return goAction(command) === 'build' || goAction(command) === 'install';
}

/** The file that a Go compile writes, or the directory that it writes into. */
export function goOutput(command: Command): string {
  const { env, workdir } = command;
  if (goAction(command) === 'install') return env.get('GOBIN') || posix.join(env.get('GOPATH') || '/go', 'bin');
  return posix.resolve(workdir, optionValue(command, '-C') ?? '.', optionValue(command, '-o', '--o') ?? '.');
}

/** What `cp`, `mv` or `install` takes, and where it puts that. */
export function copyOf(command: Command): { sources: string[]; destination: string } | undefined {
  if (!['cp', 'mv', 'install'].includes(command.program)) return undefined;
  const operands = operandsOf(command);
  const destination = optionValue(command, '-t', '--target-directory') ?? operands.at(-1) ?? '.';
  const absolute = (path: string): string => posix.resolve(command.workdir, path);
  return { sources: operands.filter((path) => path !== destination).map(absolute), destination: absolute(destination) };
}
