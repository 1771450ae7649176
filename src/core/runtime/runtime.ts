import { setMaxListeners } from 'node:events';
import type { Phase, ProgressEvent } from './event.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The caller's side of any command. Each field defaults to the current process's. */
export interface RunOptions {
  cwd?: string;
  env?: Environment;
  /** Stops the command, which then reports exit code 130. */
  signal?: AbortSignal;
  onEvent?: (event: ProgressEvent) => void;
}

/** The outside world as the core sees it. The core never reads `process.env` or `process.cwd()` elsewhere. */
export interface Runtime {
  cwd: string;
  env: Environment;
  signal: AbortSignal;
  emit: (event: ProgressEvent) => void;
}

export function createRuntime(options: RunOptions = {}): Runtime {
  return {
    cwd: options.cwd ?? process.cwd(),
    env: options.env ?? process.env,
    signal: options.signal ?? new AbortController().signal,
    emit: options.onEvent ?? (() => {}),
  };
}

export function say(runtime: Runtime, phase: Phase, message: string): void {
  runtime.emit({ type: 'status', phase, message });
}

export interface StoppableRuntime extends Runtime, Disposable {
  /** Ends the programs and requests that were started through this runtime, and no others. */
  stop: (reason?: unknown) => void;
}

/** A runtime that stops with its parent, when told to, or when its scope ends. */
export function stoppable(parent: Runtime): StoppableRuntime {
  // Not AbortSignal.any: Node 20 never frees its signals from a long-lived parent.
  const own = new AbortController();
  // Every running program and request listens.
  setMaxListeners(0, own.signal);
  const follow = (): void => own.abort(parent.signal.reason);
  if (parent.signal.aborted) follow();
  parent.signal.addEventListener('abort', follow);
  return {
    ...parent,
    signal: own.signal,
    stop: (reason) => own.abort(reason),
    [Symbol.dispose]() {
      parent.signal.removeEventListener('abort', follow);
      own.abort();
    },
  };
}

/** For tidying up, which must go on after an interrupt. */
export function unstoppable(runtime: Runtime): Runtime {
  return { ...runtime, signal: new AbortController().signal };
}
