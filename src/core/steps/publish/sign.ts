import { errorOf, redactorFor, runCosign, signArguments, withoutSecrets } from '../../clients/cosign/cosign.ts';
import type { Signing } from '../../clients/cosign/cosign.ts';
import { withGoEnvironment } from '../../clients/registry/go-environment.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';

/** Has cosign sign an image, which is named by its digest, and each of its platforms. */
export async function signImage(
  runtime: Runtime,
  registry: Registry,
  signing: Signing,
  image: Reference,
): Promise<void> {
  const redact = redactorFor(runtime, signing);
  let stderr = '';
  function onStderr(chunk: Buffer): void {
    stderr += String(chunk);
    // Outside CI, keyless signing waits for a login.
    const login = /^.*(verification code|in a browser|browser will now be opened).*(\s+https?:\S+)?/m.exec(
      String(chunk),
    );
    if (login) say(runtime, 'publish', redact(login[0]));
  }
  const args = signArguments(signing, [image], await transportFlags(registry, image.host));
  const { ok } = await withGoEnvironment(runtime, registry.settings, image.host, (env) =>
    runCosign(runtime, args, { env, onStderr }),
  );
  if (ok) return say(runtime, 'publish', `Signed ${formatReference(image)}`);
  throw new Failure(ExitCode.failed, {
    code: 'sign-failed',
    message: `cosign could not sign ${formatReference(image)}, so no tag moves.`,
    output: redact(errorOf(stderr)),
    fix: "Check that cosign can write to the registry, and can reach Sigstore's log unless you add `tlog-upload=false`.",
  });
}

/** For a dry run. */
export function signCommands(signing: Signing | undefined, repositories: readonly Reference[]): string[][] {
  if (!signing) return [];
  return repositories.map((each) => ['cosign', ...signArguments(withoutSecrets(signing), [atDigest(each, 'DIGEST')])]);
}

/** cosign knows nothing of the registries that the daemon or the builder was told to trust. */
async function transportFlags(registry: Registry, host: string): Promise<string[]> {
  if ((await registry.protocolOf(host)) === 'http') return ['--allow-http-registry'];
  return registry.settings.hosts[host]?.insecure ? ['--allow-insecure-registry'] : [];
}
