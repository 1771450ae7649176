import { runProcess, type ProcessOptions, type ProcessResult } from '../system/process.ts';
import type { Runtime } from '../system/runtime.ts';

export type Engine = 'docker' | 'podman';

/** A command-line client, aimed at one daemon. */
export interface Docker {
  engine: Engine;
  /** The daemon's context name or address, when it is not the user's current one. */
  endpoint?: string;
  /** The whole command line that `run` would use. */
  command: (args: readonly string[]) => string[];
  /** Failure is a result; only an abort throws. */
  run: (args: readonly string[], options?: ProcessOptions) => Promise<ProcessResult>;
}

export function createDocker(runtime: Runtime, target: { engine?: Engine; endpoint?: string } = {}): Docker {
  const { engine = 'docker', endpoint } = target;
  const aim = endpoint ? [endpoint.includes('://') ? '--host' : '--context', endpoint] : [];
  return {
    engine,
    endpoint,
    command: (args) => [engine, ...aim, ...args],
    run: (args, options) => runProcess(runtime, engine, [...aim, ...args], options),
  };
}
