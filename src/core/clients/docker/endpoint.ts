import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Runtime } from '../../runtime/runtime.ts';
import { tryReadJson } from '../../runtime/text.ts';
import { dockerConfigDirectory } from './configuration.ts';
import type { Docker } from './docker.ts';

const DEFAULT_ADDRESS = process.platform === 'win32' ? 'npipe:////./pipe/docker_engine' : 'unix:///var/run/docker.sock';

/** Where the client sends its calls. Read from its files, since asking it would cost another process. */
export async function resolveEndpoint(
  runtime: Runtime,
  { endpoint }: Docker,
  reportedContext?: string,
): Promise<{ address: string; context: string }> {
  if (endpoint?.includes('://')) return { address: endpoint, context: 'default' };
  const context = endpoint ?? (reportedContext || (await currentContext(runtime)));
  if (context === 'default') return { address: runtime.env.DOCKER_HOST || DEFAULT_ADDRESS, context };

  const id = createHash('sha256').update(context).digest('hex');
  const meta = await readConfig<{ Endpoints?: { docker?: { Host?: string } } }>(
    runtime,
    `contexts/meta/${id}/meta.json`,
  );
  return { address: meta?.Endpoints?.docker?.Host ?? `context ${context}`, context };
}

async function currentContext(runtime: Runtime): Promise<string> {
  if (runtime.env.DOCKER_HOST) return 'default';
  const configured = await readConfig<{ currentContext?: string }>(runtime, 'config.json');
  return runtime.env.DOCKER_CONTEXT || configured?.currentContext || 'default';
}

// The client itself complains about a damaged file, and goes on without it.
function readConfig<T>(runtime: Runtime, name: string): Promise<T | undefined> {
  return tryReadJson<T>(join(dockerConfigDirectory(runtime), name));
}
