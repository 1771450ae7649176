import { readdir, readFile, stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parseReference, type Reference } from '../../formats/oci/reference.ts';
import { invalidPart, parseParts, type Part } from '../../formats/part-file.ts';
import { errorCode, usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { decodeText } from '../../runtime/text.ts';
import { splitTarget } from '../request/by-target.ts';

/** An image to be merged. One that is named by its tag or digest says nothing more about itself. */
export interface Source extends Partial<Omit<Part, 'digest' | 'repositories'>> {
  /** As the user knows it. */
  name: string;
  /** The repositories that hold it, each at its digest. */
  copies: Reference[];
}

export async function readSources(runtime: Runtime, names: readonly string[]): Promise<Source[]> {
  const found = (await Promise.all(names.map((name) => expand(runtime, name)))).flat();
  if (found.length > 0) return (await Promise.all(found.map((name) => readSource(runtime, name)))).flat();
  throw usageFailure({
    code: 'part-invalid',
    message: `There are no parts${names.length > 0 ? ` in ${names.join(', ')}` : ''}.`,
    fix: 'Name the files that `multiarch-build build --push --part FILE` wrote, or a folder of them as *.json.',
  });
}

// Artifacts are downloaded into a folder each, so folders are searched all the way down.
async function expand({ cwd }: Runtime, name: string): Promise<string[]> {
  if (!(await stat(resolve(cwd, name)).catch(() => undefined))?.isDirectory()) return [name];
  const files = await readdir(resolve(cwd, name), { recursive: true });
  return files
    .filter((file) => /(^|[\\/])[^.\\/][^\\/]*\.json$/i.test(file))
    .sort()
    .map((file) => join(name, file));
}

async function readSource({ cwd }: Runtime, name: string): Promise<Source[]> {
  const { target, value } = splitTarget(name);
  if (/@sha\d+:/.test(name) || (looksLikeTag(value) && !(await stat(resolve(cwd, name)).catch(() => undefined)))) {
    const reference = parseReference(value);
    return [
      {
        name: value,
        target,
        copies: [{ ...reference, tag: reference.digest ? undefined : (reference.tag ?? 'latest') }],
      },
    ];
  }
  return (await readParts(resolve(cwd, name))).map(({ digest, repositories, ...rest }) => ({
    name,
    copies: repositories.map((repository) => parseReference(`${repository}@${digest}`)),
    ...rest,
  }));
}

/** It has a tag or a registry's name. Anything else is more likely a mistyped file than an image on Docker Hub. */
function looksLikeTag(name: string): boolean {
  return !/\.json$|^[./\\~]|^[a-z]:[/\\]/i.test(name) && /:[\w.-]+$|^(localhost|[^/]*[.:][^/]*)\//.test(name);
}

export async function readParts(path: string): Promise<Part[]> {
  const bytes = await readFile(path).catch((thrown: unknown) => {
    const reason = errorCode(thrown) === 'ENOENT' ? 'does not exist' : `cannot be read (${errorCode(thrown)})`;
    throw invalidPart(path, reason, { cause: thrown });
  });
  return parseParts(path, decodeText(bytes));
}
