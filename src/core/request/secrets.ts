import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { errorCode, usageFailure } from '../report/failure.ts';
import type { Runtime } from '../system/runtime.ts';
import { parseAttributes } from './attributes.ts';

// Hiding anything shorter would garble the log and protect nothing.
const SHORTEST_HIDDEN = 4;

export type Redact = (text: string) => string;

/** BuildKit prints whatever a step prints, secrets too. Each line of a secret is hidden on its own. */
export async function createRedactor(runtime: Runtime, secrets: readonly string[] = []): Promise<Redact> {
  const values = await Promise.all(secrets.map((secret, index) => readSecret(runtime, secret, index + 1)));
  const lines = values
    .flatMap((value) => value.split(/[\r\n]+/))
    .map((line) => line.trim())
    .filter((line) => line.length >= SHORTEST_HIDDEN)
    .sort((a, b) => b.length - a.length);
  return (text) => hideCredentials(lines.reduce((hidden, line) => hidden.replaceAll(line, '***'), text));
}

/** Passwords in URLs, and the tokens that cache attributes can hold. */
export function hideCredentials(text: string): string {
  return text
    .replace(/(https?:\/\/)[^\s/@]+@/g, '$1***@')
    .replace(/(^|[,="])((?:gh)?token|secret_access_key|session_token)=[^,"\s]+/g, '$1$2=***');
}

async function readSecret(runtime: Runtime, secret: string, position: number): Promise<string> {
  const { id = '', type, env, source, src = source } = parseAttributes('--secret', secret);
  const variable = env ?? (type === 'env' ? (src ?? id) : undefined);
  if (variable !== undefined) return runtime.env[variable] ?? '';
  if (src === undefined && runtime.env[id] !== undefined) return runtime.env[id];
  try {
    return await readFile(resolve(runtime.cwd, src ?? id), 'utf8');
  } catch (thrown) {
    throw usageFailure({
      code: 'secret-unreadable',
      message: `The file of secret number ${position} cannot be read (${errorCode(thrown)}).`,
      fix: 'Write `--secret id=NAME,src=FILE` with a file that exists, or `--secret id=NAME,env=VARIABLE`.',
    });
  }
}
