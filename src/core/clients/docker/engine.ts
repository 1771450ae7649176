import { Failure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { inspectDaemon, type Daemon } from './daemon.ts';
import { createDocker, type Docker, type Engine } from './docker.ts';

/** The engine that was asked for; else Docker; else, if Docker is not even installed, Podman. */
export async function connectEngine(runtime: Runtime, engine?: Engine): Promise<{ docker: Docker; daemon: Daemon }> {
  const docker = createDocker(runtime, { engine });
  try {
    return { docker, daemon: await inspectDaemon(runtime, docker) };
  } catch (thrown) {
    if (engine || !isNotInstalled(thrown)) throw thrown;
    return connectEngine(runtime, 'podman').catch((second: unknown) => {
      throw isNotInstalled(second) ? thrown : second;
    });
  }
}

function isNotInstalled(thrown: unknown): boolean {
  return thrown instanceof Failure && thrown.findings.some(({ code }) => code === 'docker-missing');
}
