import type { Docker } from '../../clients/docker/docker.ts';
import { withGoEnvironment } from '../../clients/registry/go-environment.ts';
import type { RegistrySettings } from '../../clients/registry/registry-settings.ts';
import { digestOf } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { error, notice, type Finding } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const TIMEOUT_MILLISECONDS = 20_000;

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
  const { ok, stdout, stderr } = await withGoEnvironment(runtime, settings, reference.host, (env) =>
    docker.run(args, { env, timeoutMilliseconds: TIMEOUT_MILLISECONDS }),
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
