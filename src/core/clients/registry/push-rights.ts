import { DOCKER_HUB, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { error, warning, type Finding } from '../../runtime/finding.ts';
import type { Registry } from './registry.ts';

/** Asks each repository now, so that a long build does not end in "denied". */
export async function checkPushRights(registry: Registry, repositories: readonly Reference[]): Promise<Finding[]> {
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
