import { RegistryFailure } from '../../formats/image-failure.ts';
import { DOCKER_HUB, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { error, warning, type Finding } from '../../runtime/finding.ts';
import type { CallOptions, Client } from './client.ts';
import { locationOf, uploadCall } from './upload.ts';

const CHECK_PATIENCE_SECONDS = 6;

export type PushRight = { verdict: 'allowed' } | { verdict: 'denied' | 'unknown'; reason: string };

/** Starts an upload, as every push does, and cancels it. Only the registry's own refusal of that is a denial. */
export async function checkPush(client: Client, where: Reference, given: CallOptions = {}): Promise<PushRight> {
  const options = { phase: 'plan', patienceSeconds: CHECK_PATIENCE_SECONDS, ...given, mirrors: false } as const;
  try {
    const upload = await client.retrying(options, () => client.ask(where, uploadCall(where), options, locationOf));
    // Registries that cannot cancel an upload let it expire.
    const cancel = { ...uploadCall(where), method: 'DELETE', path: upload! };
    if (upload) await client.ask(where, cancel, options, (answer) => answer.resume()).catch(() => {});
    return { verdict: 'allowed' };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const isRefusal = [401, 403, 405].includes(thrown.details.status ?? 0);
    return { verdict: isRefusal ? 'denied' : 'unknown', reason: thrown.message };
  }
}

/** Asks each repository now, so that a long build does not end in "denied". */
export async function checkPushRights(
  registry: { checkPush: (repository: Reference) => Promise<PushRight> },
  repositories: readonly Reference[],
): Promise<Finding[]> {
  const check = async (repository: Reference): Promise<Finding[]> => {
    const right = await registry.checkPush(repository);
    if (right.verdict === 'allowed') return [];
    const name = repositoryName(repository);
    if (right.verdict === 'unknown') {
      return [
        warning({
          code: 'push-unchecked',
          message: `Could not find out whether you may push to ${name}. ${right.reason}`,
          fix: 'The build goes on. If the push fails, check that the registry is up and that this machine can reach it.',
        }),
      ];
    }
    const login = repository.host === DOCKER_HUB ? 'docker login' : `docker login ${repository.host}`;
    return [
      error({
        code: 'push-denied',
        message: `You may not push to ${name}. ${right.reason}`,
        fix: `Run \`${login}\` as someone who may.${repository.host === 'ghcr.io' ? ' In a workflow, grant `packages: write`.' : ''}`,
      }),
    ];
  };
  return (await Promise.all(repositories.map(check))).flat();
}
