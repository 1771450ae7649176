import { copyFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import { temporaryDirectory } from '../../runtime/directories.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';
import { usableProxies } from './borrowed-proxy.ts';
import type { RegistrySettings } from './registry-settings.ts';

/** imagetools and cosign know nothing of the daemon's authorities and proxies, but Go heeds these variables. */
export async function withGoEnvironment<T>(
  runtime: Runtime,
  settings: RegistrySettings,
  host: string,
  work: (env: Environment) => Promise<T>,
): Promise<T> {
  const { hosts } = settings;
  const proxy = await usableProxies(settings);
  const servers = [host, ...(hosts[host]?.mirrors ?? []).map((mirror) => mirror.replace(/\/.*/, ''))];
  const authorities = servers.flatMap((server) => hosts[server]?.ca ?? []);
  const proxies = { HTTP_PROXY: proxy.http, HTTPS_PROXY: proxy.https, NO_PROXY: proxy.noProxy };
  if (authorities.length === 0) return work(proxies);
  // They are copied, because the colon in certs.d/HOST:PORT would split the list of directories.
  await using copies = await temporaryDirectory(runtime);
  const directory = copies.path;
  await Promise.allSettled(authorities.map((file, index) => copyFile(file, join(directory, `${index}.crt`))));
  // This replaces only Go's default directories, not the system's bundle.
  return await work({
    ...proxies,
    SSL_CERT_DIR: [directory, runtime.env.SSL_CERT_DIR].filter(Boolean).join(delimiter),
  });
}
