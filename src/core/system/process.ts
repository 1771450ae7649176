import type { Readable } from 'node:stream';
import { execa } from 'execa';
import type { Environment, Runtime } from './runtime.ts';

const GRACE_MILLISECONDS = 3000;

export interface ProcessOptions {
  input?: string | Uint8Array | Readable;
  /** Laid over the runtime's environment. */
  env?: Environment;
  timeoutMilliseconds?: number;
  /** Takes standard error piece by piece, in which case none of it is kept. */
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
  const child = execa(program, args, {
    cwd: runtime.cwd,
    env: { ...runtime.env, ...options.env },
    extendEnv: false,
    ...(options.input === undefined ? { stdin: 'ignore' } : { input: options.input }),
    // execa's own buffering costs as much as starting the program.
    buffer: false,
    reject: false,
    timeout: options.timeoutMilliseconds,
    cancelSignal: runtime.signal,
    forceKillAfterDelay: GRACE_MILLISECONDS,
  });
  const stdout: Buffer[] = [];
  const stderr: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
  child.stderr.on('data', options.onStderr ?? ((chunk: Buffer) => stderr.push(chunk)));
  const result = await child;
  runtime.signal.throwIfAborted();
  return {
    ok: !result.failed,
    exitCode: result.exitCode,
    spawnError: result.exitCode === undefined ? result.code : undefined,
    timedOut: result.timedOut,
    stdout: Buffer.concat(stdout).toString(),
    stderr: Buffer.concat(stderr).toString(),
  };
}
