import { join } from 'node:path';
import { createRegistry, type Registry } from '../../clients/registry/registry.ts';
import { loadRegistrySettings } from '../../clients/registry/registry-settings.ts';
import { DOCKER_HUB } from '../../formats/oci/reference.ts';
import { homeDirectory } from '../../runtime/directories.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';

/** With no daemon to ask, its configuration file still tells which mirrors and insecure registries this machine uses. */
export async function registryWithoutDaemon(runtime: Runtime): Promise<Registry> {
  const own = join(runtime.env.XDG_CONFIG_HOME || join(homeDirectory(runtime), '.config'), 'docker/daemon.json');
  const configs = await Promise.all([own, '/etc/docker/daemon.json'].map(readConfig));
  const listed = (key: string): string[] =>
    configs.flatMap((config) => config?.[key]).filter((item) => typeof item === 'string');

  const insecure = listed('insecure-registries').map(
    (host) => [host.replace(/^https?:\/\//, ''), { insecure: true }] as const,
  );
  const registry = { ...Object.fromEntries(insecure), [DOCKER_HUB]: { mirrors: listed('registry-mirrors') } };
  return createRegistry(runtime, await loadRegistrySettings(runtime, { buildkitdConfig: { registry } }));
}

async function readConfig(path: string): Promise<Record<string, unknown> | undefined> {
  try {
    return JSON.parse((await readTextIfPresent(path)) ?? '{}') as Record<string, unknown>;
  } catch {
    return undefined;
  }
}
