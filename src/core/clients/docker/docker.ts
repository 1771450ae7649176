import { runProcess, type ProcessOptions, type ProcessResult } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';

export type Engine = 'docker' | 'podman';

/** Which client to run, and for which daemon. */
interface DockerEndpoint {
  engine: Engine;
  /** The daemon's context name or address, when it is not the user's current one. */
  endpoint?: string;
}

/** A command-line client for one daemon. Every call to Docker goes through it. */
export interface Docker extends DockerEndpoint {
  /** The whole command line that `run` stands for. */
  command: (args: readonly string[]) => string[];
  /** Failure is a result; only an abort throws. */
  run: (args: readonly string[], options?: ProcessOptions) => Promise<ProcessResult>;
  /** Undefined if the daemon does not have it, or does not answer. */
  inspect: <T>(kind: 'container' | 'image' | 'volume', name: string) => Promise<T | undefined>;
}

export function createDocker(runtime: Runtime, { engine = 'docker', endpoint }: Partial<DockerEndpoint> = {}): Docker {
  const flags = endpoint ? [endpoint.includes('://') ? '--host' : '--context', endpoint] : [];
  const run: Docker['run'] = (args, options) => runProcess(runtime, engine, [...flags, ...args], options);

  async function inspect<T>(kind: string, name: string): Promise<T | undefined> {
    const { ok, stdout } = await run([kind, 'inspect', name]);
    return ok ? (JSON.parse(stdout) as T[])[0] : undefined;
  }

  return { engine, endpoint, command: (args) => [engine, ...flags, ...args], run, inspect };
}
