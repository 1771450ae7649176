import { parse } from 'yaml';

export const COMPOSE_FILES = ['compose.yaml', 'compose.yml', 'docker-compose.yml', 'docker-compose.yaml'];

/** The fields that buildx does not tell us about. */
export interface ComposeFile {
  include?: (string | { path: string | string[] })[];
  services?: Record<string, ComposeService | null>;
}

export interface ComposeService {
  build?: unknown;
  platform?: string | null;
  extends?: string | { service: string; file?: string };
}

export function parseCompose(text: string): ComposeFile {
  // Compose has tags of its own, such as `!override`, which would each be warned of.
  return (parse(text, { merge: true, logLevel: 'error' }) as ComposeFile | null) ?? {};
}
