import {
  errorOf,
  redactorFor,
  runCosign,
  signArguments,
  withoutSecrets,
  type Signing,
} from '../../clients/cosign/cosign.ts';
import { withGoEnvironment } from '../../clients/registry/go-environment.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { say } from '../../runtime/runtime.ts';
import type { Run } from '../run.ts';
import type { ImageTarget } from '../target.ts';

/** Has cosign sign an image, which is named by its digest, and each of its platforms. */
export async function signImage(run: Run, signing: Signing, image: Reference): Promise<void> {
  const { registry } = run.clients;
  const redact = redactorFor(run, signing);
  let stderr = '';
  function onStderr(chunk: Buffer): void {
    stderr += String(chunk);
    // Outside CI, keyless signing waits for a login.
    const login = /^.*(verification code|in a browser|browser will now be opened).*(\s+https?:\S+)?/m.exec(
      String(chunk),
    );
    if (login) say(run, 'publish', redact(login[0]));
  }
  const args = signArguments(signing, [image], await transportFlags(registry, image.host));
  const { ok } = await withGoEnvironment(run, registry.settings, image.host, (env) =>
    runCosign(run, args, { env, onStderr }),
  );
  if (ok) return say(run, 'publish', `Signed ${formatReference(image)}`);
  throw new Failure(ExitCode.failed, {
    code: 'sign-failed',
    message: `cosign could not sign ${formatReference(image)}, so no tag is updated.`,
    output: redact(errorOf(stderr)),
    fix: "Check that cosign can write to the registry, and can reach Sigstore's log unless you add `tlog-upload=false`.",
  });
}

/** For a dry run. */
export function signCommands({ settings: { signing } }: Run, targets: readonly ImageTarget[]): string[][] {
  if (!signing) return [];
  const repositories = targets.flatMap(({ destinations }) => destinations.push?.repositories ?? []);
  return repositories.map((each) => ['cosign', ...signArguments(withoutSecrets(signing), [atDigest(each, 'DIGEST')])]);
}

/** cosign knows nothing of the registries that the daemon or the builder was told to trust. */
async function transportFlags(registry: Registry, host: string): Promise<string[]> {
  if ((await registry.protocolOf(host)) === 'http') return ['--allow-http-registry'];
  return registry.settings.hosts[host]?.insecure ? ['--allow-insecure-registry'] : [];
}
