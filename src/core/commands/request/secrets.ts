import { isUtf8 } from 'node:buffer';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { formatAttributes, parseAttributes } from '../../formats/buildx/attributes.ts';
import { errorCode, usageFailure } from '../../runtime/failure.ts';
import { redactor } from '../../runtime/redact.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';
import type { Secrets } from '../../steps/target.ts';

/** Windows allows a variable no more. */
const MAX_VARIABLE_LENGTH = 32_000;

interface Secret {
  specification: string;
  value: string;
  env?: Environment;
}

/** `scratch` is a private directory that goes when the run ends. */
export async function readSecrets(
  runtime: Runtime,
  given: readonly string[] | undefined,
  scratch: string,
): Promise<Secrets> {
  const secrets = await Promise.all(
    (given ?? []).map((specification, index) => readSecret(runtime, specification, index + 1, scratch)),
  );
  return {
    specifications: secrets.map(({ specification }) => specification),
    env: Object.fromEntries(secrets.flatMap(({ env = {} }) => Object.entries(env))),
    values: new Map(
      secrets.map(({ specification, value }) => [parseAttributes('--secret', specification).id ?? '', value]),
    ),
    redact: redactor(secrets.map(({ value }) => value)),
  };
}

async function readSecret(runtime: Runtime, specification: string, position: number, scratch: string): Promise<Secret> {
  const { id = '', type, env, source, src = source } = parseAttributes('--secret', specification);
  const isVariable = type === 'env' || (src === undefined && runtime.env[id] !== undefined);
  const variable = env ?? (isVariable ? (src ?? id) : undefined);
  if (variable !== undefined) return { specification, value: runtime.env[variable] ?? '' };
  try {
    const path = resolve(runtime.cwd, src ?? id);
    const bytes = await readFile(path);
    const value = bytes.toString();
    if (!/^\/(dev|proc)\/(stdin|fd\/|self\/)/.test(path) && (await stat(path)).isFile())
      return { specification, value };
    // A pipe, as in `src=<(pass show key)`, has nothing left for buildx to read.
    if (!fitsVariable(bytes)) {
      const copy = join(scratch, `secret-${position}`);
      await writeFile(copy, bytes, { mode: 0o600 });
      return { specification: formatAttributes({ id, src: copy }), value };
    }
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

/** A variable keeps a secret off the disk, but holds only text. */
function fitsVariable(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0) && bytes.length <= MAX_VARIABLE_LENGTH;
}
