import { runProcess, type ProcessOptions, type ProcessResult } from '../system/process.ts';
import type { Runtime } from '../system/runtime.ts';
import type { Plugin } from './plugin.ts';

export type Engine = 'docker' | 'podman';

/** A command-line client, aimed at one daemon. */
export interface Docker {
  engine: Engine;
  /** The daemon's context name or address, when it is not the user's current one. */
  endpoint?: string;
  buildx?: Plugin;
  /** The whole command line that `run` would use. */
  command: (args: readonly string[]) => string[];
  /** Failure is a result; only an abort throws. */
  run: (args: readonly string[], options?: ProcessOptions) => Promise<ProcessResult>;
}

export function createDocker(
  runtime: Runtime,
  target: Partial<Pick<Docker, 'engine' | 'endpoint' | 'buildx'>> = {},
): Docker {
  const { engine = 'docker', endpoint, buildx } = target;
  const aim = endpoint ? [endpoint.includes('://') ? '--host' : '--context', endpoint] : [];
  return {
    engine,
    endpoint,
    buildx,
    command: (args) => [engine, ...aim, ...args],
    run(args, options) {
      if (!buildx || args[0] !== 'buildx') return runProcess(runtime, engine, [...aim, ...args], options);
      const env = { ...options?.env, DOCKER_CLI_PLUGIN_ORIGINAL_CLI_COMMAND: buildx.client };
      return runProcess(runtime, buildx.path, [...aim, ...args], { ...options, env });
    },
  };
}
