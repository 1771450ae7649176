import type { Docker } from '../../clients/docker/docker.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { parseReference, repositoryName } from '../../formats/oci/reference.ts';
import type { Failure } from '../../runtime/failure.ts';
import { error, notice, warning, type Finding } from '../../runtime/finding.ts';

export interface LocalStore {
  docker: Docker;
  /** The builder is the user's own, and may have mirrors, a network or an image store that we know nothing of. */
  isOwnBuilder?: boolean;
}

/** Says why an image could not be looked up. It is an error only if the builder is sure to fail on it too. */
export async function explainUnavailable(
  reference: string,
  failure: Failure,
  { docker, isOwnBuilder }: LocalStore,
): Promise<Finding> {
  if (!(failure instanceof RegistryFailure)) return unchecked(reference, failure);
  const local = await inspectLocally(docker, reference);
  // Docker Hub answers "denied" for a repository that does not exist.
  const isRefused = failure.kind === 'not-found' || failure.kind === 'denied';
  if (local && (isRefused || !local.isFromRegistry)) {
    return (isOwnBuilder ? notice : error)({
      code: 'base-local-only',
      message:
        `${reference} is in Docker's local image store, but no registry serves it. ` +
        'A docker-container builder cannot see that store, and fails with "pull access denied".',
      fix: `Push it to a registry, or export it as an OCI layout and add \`--build-context ${reference}=oci-layout://DIRECTORY\`.`,
    });
  }
  if (failure.kind !== 'not-found' || isOwnBuilder) return unchecked(reference, failure);
  return error({
    code: 'base-not-found',
    message: `${reference} does not exist. ${failure.message}`,
    fix: 'Check its name and tag. If it is meant to be a stage, check the name after AS.',
  });
}

async function inspectLocally(docker: Docker, reference: string): Promise<{ isFromRegistry: boolean } | undefined> {
  const { ok, stdout } = await docker.run([
    'image',
    'inspect',
    '--format',
    '{{range .RepoDigests}}{{println .}}{{end}}',
    reference,
  ]);
  // `docker tag` keeps the digests of the repository that the image was pulled from.
  const origins = stdout.match(/\S+@\S+/g)?.map((origin) => repositoryName(parseReference(origin))) ?? [];
  return ok ? { isFromRegistry: origins.includes(repositoryName(parseReference(reference))) } : undefined;
}

function unchecked(reference: string, failure: Failure): Finding {
  return warning({
    code: 'base-unchecked',
    message: `Could not check which platforms ${reference} offers. ${failure.message}`,
    fix: failure.findings[0]?.fix,
  });
}
