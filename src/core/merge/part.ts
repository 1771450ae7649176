import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode, ExitCode, Failure, messageOf, usageFailure } from '../report/failure.ts';
import { decodeText } from '../system/text.ts';

const KIND = 'multiarch-build-part';
const VERSION = 1;

/** The record of a verified image that was pushed by digest. docs/machines.md describes the file. */
export interface Part {
  digest: string;
  /** Each of them holds the image. */
  repositories: string[];
  platforms: string[];
  commit?: string;
  /** For the index, which only `merge` can write. */
  annotations: string[];
}

export async function writePart(path: string, part: Part): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(draft, `${JSON.stringify({ kind: KIND, version: VERSION, ...part }, undefined, 2)}\n`);
    await rename(draft, path);
  } catch (thrown) {
    throw new Failure(ExitCode.failed, {
      code: 'part-unwritable',
      message: `The image was pushed and verified, but its part file was not written: ${messageOf(thrown)}`,
      fix: `Give \`multiarch-build merge\` ${part.repositories[0]}@${part.digest} in place of the file.`,
    });
  }
}

export async function readPart(path: string): Promise<Part> {
  const bytes = await readFile(path).catch((thrown: unknown) => {
    throw invalid(path, errorCode(thrown) === 'ENOENT' ? 'does not exist' : `cannot be read (${errorCode(thrown)})`);
  });
  const text = decodeText(bytes);
  if (text.includes('\ufffd')) throw invalid(path, 'was saved in a code page, not as UTF-8');
  return parsePart(path, text);
}

export function parsePart(path: string, text: string): Part {
  const { kind, version, digest, repositories, platforms, commit, annotations = [] } = parseObject(path, text);
  if (kind !== KIND) throw invalid(path, 'is JSON, but not a part');
  if (typeof version === 'number' && version > VERSION) {
    throw usageFailure({
      code: 'part-too-new',
      message: `${path} is a part of format ${version}, and this release reads up to ${VERSION}.`,
      fix: 'Merge with the release of multiarch-build that built the parts, or a later one.',
    });
  }
  const damaged = (field: string): Error => invalid(path, `has no valid "${field}"`);
  if (version !== VERSION) throw damaged('version');
  if (typeof digest !== 'string' || !/^sha256:[0-9a-f]{64}$/.test(digest)) throw damaged('digest');
  if (!isTexts(repositories) || repositories.length === 0) throw damaged('repositories');
  if (!isTexts(platforms) || platforms.length === 0) throw damaged('platforms');
  if (!isTexts(annotations)) throw damaged('annotations');
  if (commit !== undefined && typeof commit !== 'string') throw damaged('commit');
  return { digest, repositories, platforms, commit, annotations };
}

function parseObject(path: string, text: string): Record<string, unknown> {
  try {
    return { ...(JSON.parse(text) as object) };
  } catch (thrown) {
    throw invalid(path, text.trim() ? `is not JSON: ${messageOf(thrown)}` : 'is empty');
  }
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function invalid(path: string, reason: string): Error {
  return usageFailure({
    code: 'part-invalid',
    message: `The part file ${path} ${reason}.`,
    fix: 'Pass the files that `multiarch-build build --push --part FILE` wrote, unchanged.',
  });
}
