import { copyFile } from 'node:fs/promises';
import { delimiter, join } from 'node:path';
import type { Docker } from '../../clients/docker/docker.ts';
import { usableProxies } from '../../clients/registry/borrowed-proxy.ts';
import type { RegistrySettings } from '../../clients/registry/registry-settings.ts';
import { digestOf } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import { error, notice, type Finding } from '../../runtime/finding.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';

const PATIENCE_MILLISECONDS = 20_000;

/**
 * Reads the manifest list as Docker's own tools do. If its bytes have the digest that our client checked,
 * all that was found about the one holds for the other.
 */
export async function inspectWithImagetools(
  runtime: Runtime,
  reference: Reference & { digest: string },
  { docker, builder, settings }: { docker: Docker; builder?: string; settings: RegistrySettings },
): Promise<Finding[]> {
  const name = formatReference(reference);
  const args = ['buildx', 'imagetools', 'inspect', '--raw', ...(builder ? ['--builder', builder] : []), name];
  const { ok, stdout, stderr } = await withTrust(runtime, settings, reference.host, (env) =>
    docker.run(args, { env, timeoutMilliseconds: PATIENCE_MILLISECONDS }),
  );
  if (!ok) {
    return [
      notice({
        code: 'imagetools-unavailable',
        message: `imagetools could not read ${name}, so the manifest list was checked directly, by its digest.`,
        fix: "Nothing is left unchecked. imagetools ignores the daemon's mirrors, insecure registries and client certificates.",
        output: stderr.trim() || undefined,
      }),
    ];
  }
  if (digestOf(stdout, reference.digest) === reference.digest) return [];
  return [
    error({
      code: 'imagetools-disagrees',
      message: `imagetools was given another manifest list for ${name} than its digest stands for.`,
      fix: 'Check the mirrors and proxies between this machine and the registry.',
    }),
  ];
}

/** imagetools drops the authorities in buildkitd.toml and knows nothing of the daemon, but Go heeds these variables. */
async function withTrust<T>(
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
