import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Environment, Runtime } from './runtime.ts';

export interface AttachOptions {
  /** Sends the program's standard output to standard error, to keep ours for a report. */
  outputToStderr?: boolean;
  /** Receives the means of passing signals on to the program. */
  onStart?: (sendSignal: (signal: NodeJS.Signals) => void) => void;
}

export interface Attached {
  /** As a shell gives it: 128 plus the number of a signal that ended the program. */
  exitCode: number;
  /** What it wrote to descriptor 3. */
  report: string;
}

/** Runs a program on this process's own standard streams, terminal included. Throws if it cannot start. */
export async function runAttached(
  runtime: Runtime,
  [program = '', ...args]: readonly string[],
  env: Environment,
  { outputToStderr, onStart }: AttachOptions,
): Promise<Attached> {
  runtime.signal.throwIfAborted();
  const child = spawn(program, args, { cwd: runtime.cwd, env, stdio: [0, outputToStderr ? 2 : 1, 2, 'pipe'] });
  const ended = once(child, 'exit') as Promise<[number | null, NodeJS.Signals]>;
  const stop = (): void => void child.kill('SIGKILL');
  runtime.signal.addEventListener('abort', stop);
  onStart?.((signal) => void child.kill(signal));
  try {
    const [[code, signal], report] = await Promise.all([ended, text(child.stdio[3] as Readable)]);
    runtime.signal.throwIfAborted();
    return { exitCode: code ?? 128 + constants.signals[signal], report };
  } finally {
    runtime.signal.removeEventListener('abort', stop);
  }
}
