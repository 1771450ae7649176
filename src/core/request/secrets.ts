import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { errorCode, usageFailure } from '../report/failure.ts';
import type { Environment, Runtime } from '../system/runtime.ts';
import { formatAttributes, parseAttributes } from './attributes.ts';

// Hiding anything shorter would garble the log and protect nothing.
const SHORTEST_HIDDEN = 4;

export type Redact = (text: string) => string;

export interface Secrets {
  /** The values of `--secret` for buildx, and the variables that they need. */
  specifications: string[];
  env: Environment;
  redact: Redact;
}

interface Secret {
  specification: string;
  value: string;
  env?: Environment;
}

export async function readSecrets(runtime: Runtime, given: readonly string[] = []): Promise<Secrets> {
  const secrets = await Promise.all(given.map((specification, index) => readSecret(runtime, specification, index + 1)));
  return {
    specifications: secrets.map(({ specification }) => specification),
    env: Object.fromEntries(secrets.flatMap(({ env = {} }) => Object.entries(env))),
    redact: redactor(secrets.map(({ value }) => value)),
  };
}

/** Passwords in URLs, and the tokens that cache attributes can hold. */
export function hideCredentials(text: string): string {
  return text
    .replace(/(https?:\/\/)[^\s/@]+@/g, '$1***@')
    .replace(/(^|[,="])((?:gh)?token|secret_access_key|session_token)=[^,"\s]+/g, '$1$2=***');
}

/** BuildKit prints whatever a step prints, secrets too. Each line of a secret is hidden on its own. */
function redactor(values: readonly string[]): Redact {
  const lines = values
    .flatMap((value) => value.split(/[\r\n]+/))
    .map((line) => line.trim())
    .filter((line) => line.length >= SHORTEST_HIDDEN)
    .sort((a, b) => b.length - a.length);
  return (text) => hideCredentials(lines.reduce((hidden, line) => hidden.replaceAll(line, '***'), text));
}

async function readSecret(runtime: Runtime, specification: string, position: number): Promise<Secret> {
  const { id = '', type, env, source, src = source } = parseAttributes('--secret', specification);
  const isVariable = type === 'env' || (src === undefined && runtime.env[id] !== undefined);
  const variable = env ?? (isVariable ? (src ?? id) : undefined);
  if (variable !== undefined) return { specification, value: runtime.env[variable] ?? '' };
  try {
    const path = resolve(runtime.cwd, src ?? id);
    const value = await readFile(path, 'utf8');
    if (!/^\/(dev|proc)\/(stdin|fd\/|self\/)/.test(path) && (await stat(path)).isFile())
      return { specification, value };
    // A pipe, as in `src=<(pass show key)`, has nothing left for buildx to read.
    const relay = `MULTIARCH_BUILD_PIPED_SECRET_${position}`;
    return { specification: formatAttributes({ id, env: relay }), value, env: { [relay]: value } };
  } catch (thrown) {
    throw usageFailure({
      code: 'secret-unreadable',
      message: `The file of secret number ${position} cannot be read (${errorCode(thrown)}).`,
      fix: 'Write `--secret id=NAME,src=FILE` with a file that exists, or `--secret id=NAME,env=VARIABLE`.',
    });
  }
}
