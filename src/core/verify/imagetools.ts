import { delimiter, dirname } from 'node:path';
import type { Docker } from '../docker/docker.ts';
import { digestOf } from '../registry/oci.ts';
import { formatReference, type Reference } from '../registry/reference.ts';
import type { RegistrySettings } from '../registry/settings.ts';
import { error, notice, type Finding } from '../report/finding.ts';
import type { Environment, Runtime } from '../system/runtime.ts';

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
  const env = trustingEnvironment(runtime, settings, reference.host);
  const { ok, stdout, stderr } = await docker.run(args, { env, timeoutMilliseconds: PATIENCE_MILLISECONDS });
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

/** imagetools drops the authorities in buildkitd.toml and knows nothing of the daemon, but Go heeds these. */
function trustingEnvironment({ env }: Runtime, { hosts, proxy }: RegistrySettings, host: string): Environment {
  const servers = [host, ...(hosts[host]?.mirrors ?? []).map((mirror) => mirror.replace(/\/.*/, ''))];
  const directories = servers.flatMap((server) => hosts[server]?.ca ?? []).map((file) => dirname(file));
  // Naming directories replaces only Go's default directories, not the system's bundle.
  const SSL_CERT_DIR = [...directories, env.SSL_CERT_DIR].filter(Boolean).join(delimiter) || undefined;
  return { SSL_CERT_DIR, HTTP_PROXY: proxy.http, HTTPS_PROXY: proxy.https, NO_PROXY: proxy.noProxy };
}
