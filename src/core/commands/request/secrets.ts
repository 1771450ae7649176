import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { formatAttributes, parseAttributes } from '../../formats/buildx/attributes.ts';
import { errorCode, usageFailure } from '../../runtime/failure.ts';
import { redactor } from '../../runtime/redact.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';
import type { Secrets } from '../../steps/target.ts';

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
    values: new Map(
      secrets.map(({ specification, value }) => [parseAttributes('--secret', specification).id ?? '', value]),
    ),
    redact: redactor(secrets.map(({ value }) => value)),
  };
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
    throw usageFailure(
      {
        code: 'secret-unreadable',
        message: `The file of secret number ${position} cannot be read (${errorCode(thrown)}).`,
        fix: 'Write `--secret id=NAME,src=FILE` with a file that exists, or `--secret id=NAME,env=VARIABLE`.',
      },
      { cause: thrown },
    );
  }
}
