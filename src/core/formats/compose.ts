import { parseAllDocuments } from 'yaml';

export const COMPOSE_FILES = ['compose.yaml', 'compose.yml', 'docker-compose.yml', 'docker-compose.yaml'];

/** The fields that buildx does not tell us about. */
export interface ComposeFile {
  include?: (string | { path: string | string[] })[] | null;
  services?: Record<string, ComposeService | null>;
}

export interface ComposeService {
  build?: unknown;
  /** Null where `!reset` takes an earlier file's away. */
  platform?: string | null;
  extends?: string | { service: string; file?: string };
}

const RESET = { tag: '!reset', resolve: () => null };

/** The documents of a file are laid over one another, as separate files would be. Throws if it is not YAML. */
export function parseCompose(text: string): ComposeFile {
  const include: NonNullable<ComposeFile['include']> = [];
  const services: NonNullable<ComposeFile['services']> = {};
  for (const document of parseAllDocuments(text, { merge: true, customTags: [RESET] })) {
    if (document.errors[0]) throw document.errors[0];
    const file = document.toJS() as ComposeFile | null;
    include.push(...(file?.include ?? []));
    for (const [name, service] of Object.entries(file?.services ?? {}))
      services[name] = { ...services[name], ...service };
  }
  return { include, services };
}
