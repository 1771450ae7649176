import type { Phase, ProgressEvent } from '../report/event.ts';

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

/** The same runtime, and a promise of the first event of some kind that is sent through it. */
export function overhear(
  given: Runtime,
  isAwaited: (event: ProgressEvent) => boolean,
): { runtime: Runtime; heard: Promise<void> } {
  let hear!: () => void;
  const heard = new Promise<void>((resolve) => (hear = resolve));
  function emit(event: ProgressEvent): void {
    given.emit(event);
    if (isAwaited(event)) hear();
  }
  return { runtime: { ...given, emit }, heard };
}
