import { readdir } from 'node:fs/promises';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { apiHostOf } from '../../formats/oci/reference.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { buildxDirectory } from '../docker/configuration.ts';

/** A config directory that buildx keeps for part of a registry, as docker/login-action's `scope` writes it. */
export interface ScopedLogin {
  directory: string;
  /** Empty for all. */
  repository: string;
  actions: string[];
}

/** Each is named HOST[/REPOSITORY][@ACTIONS]: util/dockerutil/dockerconfig in buildx. The narrowest comes first. */
export async function listScopedLogins(runtime: Runtime, host: string): Promise<ScopedLogin[]> {
  const base = resolve(runtime.cwd, buildxDirectory(runtime), 'config');
  const files = await readdir(base, { recursive: true }).catch(() => []);
  return files
    .filter((file) => basename(file) === 'config.json')
    .flatMap((file) => {
      const [name = '', actions = ''] = dirname(file).split('@');
      const [owner, ...path] = name.split(sep);
      const login = { directory: join(base, dirname(file)), repository: path.join('/') };
      return owner === apiHostOf(host) ? { ...login, actions: actions.split(',').filter(Boolean) } : [];
    })
    .sort((a, b) => b.repository.length - a.repository.length || b.actions.length - a.actions.length);
}

/** `preferred` is the one that buildx would use. `spare` is for reading back what only that login could push. */
export function chooseScopedLogins(
  logins: ScopedLogin[],
  { repository, access }: { repository: string; access: string },
): { preferred?: string; spare?: string } {
  const fitting = logins.filter((login) => !login.repository || login.repository === repository);
  const preferred = fitting.find(({ actions }) => actions.every((action) => access.split(',').includes(action)));
  return preferred ? { preferred: preferred.directory } : { spare: fitting[0]?.directory };
}
