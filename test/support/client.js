import { parseReference } from '../../src/core/formats/oci/reference.ts';
import { createRegistry } from '../../src/core/clients/registry/registry.ts';
import { loadRegistrySettings } from '../../src/core/clients/registry/registry-settings.ts';
import { createRuntime } from '../../src/core/runtime/runtime.ts';
import { directoryWith } from './files.js';

/** Our registry client, with nothing in its environment but `env`. */
export async function clientWith(env = {}, sources = {}) {
  const runtime = createRuntime({ env: { HOME: directoryWith(), MULTIARCH_BUILD_RETRY_SECONDS: '0', ...env } });
  return createRegistry(runtime, await loadRegistrySettings(runtime, sources));
}

/** Copies an image and tags the copy `latest`. */
export async function copy(from, to, env) {
  const client = await clientWith(env);
  const top = await client.copyImage(parseReference(from), parseReference(to));
  await client.putManifest(parseReference(`${to}:latest`), top);
  return to;
}

export async function pushRight(name, env) {
  return (await clientWith(env)).checkPush(parseReference(name));
}
