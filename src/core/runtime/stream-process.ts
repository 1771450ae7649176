import type { Readable } from 'node:stream';
import { execa } from 'execa';
import type { Runtime } from './runtime.ts';

/**
 * A program's standard output, at the pace at which it is read. The program ends when the reading does, or the run.
 * If it fails, its output is only cut short, so the reader must know what to expect.
 */
export async function* streamProcess(
  { cwd, env, signal }: Runtime,
  [program, ...args]: readonly string[],
  input?: Readable,
): AsyncGenerator<Buffer> {
  const child = execa(program!, args, {
    ...{ cwd, env, extendEnv: false, cancelSignal: signal, buffer: false, reject: false, stderr: 'ignore' },
    ...(input ? { input } : { stdin: 'ignore' }),
  } as const);
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    signal.throwIfAborted();
  } finally {
    child.kill();
  }
}
