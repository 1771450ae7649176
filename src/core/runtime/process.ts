import type { Readable } from 'node:stream';
import { execa } from 'execa';
import type { Environment, Runtime } from './runtime.ts';

const GRACE_MILLISECONDS = 3000;
const MAX_KEPT_BYTES = 64 * 2 ** 20;

export interface ProcessOptions {
  input?: string | Uint8Array | Readable;
  /** Laid over the runtime's environment. */
  env?: Environment;
  timeoutMilliseconds?: number;
  /** When it is stopped, so are the programs that it started, which would otherwise keep its output open. */
  endsChildren?: boolean;
  /** Each takes its stream piece by piece, in which case none of that is kept. */
  onStdout?: (chunk: Buffer) => void;
  onStderr?: (chunk: Buffer) => void;
}

export interface ProcessResult {
  ok: boolean;
  /** Absent if the program did not start or was killed. */
  exitCode?: number;
  /** Why it did not start, such as ENOENT. */
  spawnError?: string;
  timedOut: boolean;
  stdout: string;
  stderr: string;
}

/** Runs a program, never through a shell. Throws only when the runtime is aborted. */
export async function runProcess(
  runtime: Runtime,
  program: string,
  args: readonly string[],
  options: ProcessOptions = {},
): Promise<ProcessResult> {
  runtime.signal.throwIfAborted();
  const hasOwnGroup = options.endsChildren && process.platform !== 'win32';
  const child = execa(program, args, {
    cwd: runtime.cwd,
    env: { ...runtime.env, ...options.env },
    extendEnv: false,
    detached: hasOwnGroup,
    ...(options.input === undefined ? { stdin: 'ignore' } : { input: options.input }),
    // execa's own buffering costs as much as starting the program.
    buffer: false,
    reject: false,
    timeout: options.timeoutMilliseconds,
    cancelSignal: runtime.signal,
    forceKillAfterDelay: GRACE_MILLISECONDS,
  });
  if (hasOwnGroup) child.once('exit', () => child.killed && endGroup(child.pid!));
  const [stdout, stderr] = [createCollector(), createCollector()];
  child.stdout.on('data', options.onStdout ?? stdout.take);
  child.stderr.on('data', options.onStderr ?? stderr.take);
  const result = await child;
  runtime.signal.throwIfAborted();
  return {
    ok: !result.failed,
    exitCode: result.exitCode,
    spawnError: result.exitCode === undefined ? result.code : undefined,
    timedOut: result.timedOut,
    stdout: stdout.text(),
    stderr: stderr.text(),
  };
}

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

function endGroup(leader: number): void {
  try {
    process.kill(-leader, 'SIGKILL');
  } catch {
    // None of them is left.
  }
}

/** It keeps only the start of an endless output, such as a smoke test may have. */
function createCollector(): { take: (chunk: Buffer) => void; text: () => string } {
  const chunks: Buffer[] = [];
  let size = 0;
  return {
    take(chunk) {
      if (size < MAX_KEPT_BYTES) chunks.push(chunk);
      size += chunk.length;
    },
    text: () => Buffer.concat(chunks).toString(),
  };
}
