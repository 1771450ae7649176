import { runProcess, type ProcessOptions, type ProcessResult } from '../system/process.ts';
import type { Runtime } from '../system/runtime.ts';
import { createSocket } from './socket.ts';

export type Engine = 'docker' | 'podman';

/** Ways round the client, each of which saves starting a process or two. */
export interface Shortcuts {
  /** The paths of the client, of its buildx plugin and of the daemon's socket. */
  client: string;
  buildx?: string;
  socket?: string;
}

interface Aim {
  engine: Engine;
  /** The daemon's context name or address, when it is not the user's current one. */
  endpoint?: string;
  shortcuts?: Shortcuts;
}

/** A command-line client, aimed at one daemon. */
export interface Docker extends Aim {
  /** The whole command line that `run` stands for. */
  command: (args: readonly string[]) => string[];
  /** Failure is a result; only an abort throws. */
  run: (args: readonly string[], options?: ProcessOptions) => Promise<ProcessResult>;
  /** Undefined if the daemon does not have it, or does not answer. */
  inspect: <T>(kind: 'container' | 'image', name: string) => Promise<T | undefined>;
}

export function createDocker(runtime: Runtime, { engine = 'docker', endpoint, shortcuts }: Partial<Aim> = {}): Docker {
  const aim = endpoint ? [endpoint.includes('://') ? '--host' : '--context', endpoint] : [];

  const run: Docker['run'] = (args, options) => {
    if (!shortcuts?.buildx || args[0] !== 'buildx') return runProcess(runtime, engine, [...aim, ...args], options);
    // As the client itself starts a plugin.
    const env = { ...options?.env, DOCKER_CLI_PLUGIN_ORIGINAL_CLI_COMMAND: shortcuts.client };
    return runProcess(runtime, shortcuts.buildx, [...aim, ...args], { ...options, env });
  };

  function inspect<T>(kind: string, name: string): Promise<T | undefined> {
    const askClient = async (): Promise<T | undefined> => {
      const { ok, stdout } = await run([kind, 'inspect', name]);
      return ok ? (JSON.parse(stdout) as T[])[0] : undefined;
    };
    if (!shortcuts?.socket) return askClient();
    return createSocket(shortcuts.socket, runtime.signal).read<T>(`/${kind}s/${name}/json`).catch(askClient);
  }

  return { engine, endpoint, shortcuts, command: (args) => [engine, ...aim, ...args], run, inspect };
}
