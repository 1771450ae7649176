import { readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { BuilderNode } from '../../clients/docker/builders.ts';
import { dockerConfigDirectory } from '../../clients/docker/configuration.ts';
import { formatAttributes } from '../../formats/buildx/attributes.ts';
import type { Runtime } from '../../runtime/runtime.ts';

export interface EnvironmentTls {
  /** The value of `docker context create --docker`. */
  contextOptions: string;
  /** Docker-in-Docker makes new certificates at each start, and a context holds copies. */
  contents: string[];
}

/** buildx cannot record a node whose TLS comes from DOCKER_CERT_PATH. It needs a named context with the same files. */
export async function tlsFromEnvironment(runtime: Runtime, node: BuilderNode): Promise<EnvironmentTls | undefined> {
  const { DOCKER_TLS_VERIFY, DOCKER_TLS, DOCKER_CERT_PATH } = runtime.env;
  const { address = '', context } = node.machine?.daemon ?? {};
  if (!(DOCKER_TLS_VERIFY || DOCKER_TLS) || context !== 'default' || !address.startsWith('tcp://')) return undefined;

  const options: Record<string, string> = { host: address, ...(!DOCKER_TLS_VERIFY && { 'skip-tls-verify': 'true' }) };
  const contents = [];
  for (const name of ['ca', 'cert', 'key']) {
    const file = resolve(runtime.cwd, join(DOCKER_CERT_PATH || dockerConfigDirectory(runtime), `${name}.pem`));
    const content = await readFile(file, 'utf8').catch(() => undefined);
    if (content === undefined) continue;
    options[name] = file;
    contents.push(content);
  }
  return { contextOptions: formatAttributes(options), contents };
}
