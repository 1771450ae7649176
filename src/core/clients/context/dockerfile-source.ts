import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { addAbortSignal, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { errorCode, messageOf, usageFailure } from '../../runtime/failure.ts';
import type { SourceLocation } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { decodeText, textEncoding } from '../../runtime/text.ts';
import { isHttp, isRemote } from '../git/address.ts';
import { isArchive, takeInput } from './context-archive.ts';
import type { ContextFiles } from './context-files.ts';

export interface DockerfileRequest {
  context?: string;
  file?: string;
  stdin?: AsyncIterable<Uint8Array>;
}

/** A Dockerfile, and what to hand to buildx so that it builds that very one. */
export interface DockerfileSource {
  /** buildx's last argument: an absolute path, a URL or `-`. */
  context: string;
  /** For `--file`. */
  file?: string;
  /** For buildx's standard input. Only a large archive is a stream, which can be read once. */
  input?: Uint8Array | Readable;
  /** What findings call it. */
  name: string;
  /** Absent when only the builder can read the Dockerfile. */
  text?: string;
  /** The text as it was saved, whatever its code page. */
  bytes?: Uint8Array;
  /** Where the Dockerfile is, if it is a file on this machine. */
  path?: string;
  /** The files of a context in Git or in an archive, once it is opened. */
  files?: ContextFiles;
  /** Where the archive on standard input is unpacked. */
  unpacked?: string;
  /** For a rewritten Dockerfile: the user's line that each of its lines stands for. */
  originalLines?: readonly number[];
}

export const DEFAULT_NAMES = ['Dockerfile', 'dockerfile', 'Containerfile'];
const STANDARD_INPUT = '<stdin>';

/** Finds the Dockerfile as buildx does, and a Containerfile too. One in Git or in an archive waits for `openContext`. */
export async function readDockerfile(runtime: Runtime, request: DockerfileRequest): Promise<DockerfileSource> {
  const { file, stdin } = request;
  if (request.context === '-') return readPipedContext(runtime, request);
  const context = await findContext(runtime, request.context || '.');

  if (file === '-') return piped({ context, file }, await buffer(openInput(runtime, stdin)));
  if (file && isHttp(file)) return { context, file, name: withoutCredentials(file) };
  // A relative name is looked up inside a remote context, never on this machine.
  if (!isAbsolute(context) && !(file && isAbsolute(file))) return { context, file, name: file || 'Dockerfile' };
  return readLocalFile(runtime, context, candidatePaths(runtime, context, file));
}

export function locationIn({ name, originalLines }: DockerfileSource, line: number): SourceLocation {
  return { file: name, line: originalLines?.[line - 1] ?? line };
}

async function findContext(runtime: Runtime, given: string): Promise<string> {
  const path = resolve(runtime.cwd, given);
  const found = await stat(path).catch(() => undefined);
  if (found?.isDirectory()) return path;
  if (isRemote(given)) return given;
  throw usageFailure({
    code: 'context-missing',
    message: `The build context "${given}" ${found ? 'is a file, not a directory' : 'does not exist'}.`,
    fix: 'Name the directory to build, such as `.`, and name a Dockerfile with `--file`.',
  });
}

function candidatePaths(runtime: Runtime, context: string, file?: string): string[] {
  if (!file) return DEFAULT_NAMES.map((name) => join(context, name));
  const path = resolve(runtime.cwd, file);
  return basename(path) === 'Dockerfile' ? [path, join(dirname(path), 'dockerfile')] : [path];
}

async function readLocalFile(runtime: Runtime, context: string, candidates: string[]): Promise<DockerfileSource> {
  for (const path of candidates) {
    const name = displayName(runtime, path);
    const bytes = await readIfPresent(path, name);
    if (!bytes) continue;
    // A pipe, as in `--file <(generate)`, has nothing left for buildx to read.
    if (!(await stat(path)).isFile()) return piped({ context, file: '-' }, bytes);
    return { context, file: path, path, name, ...decoded(bytes, name) };
  }
  throw usageFailure({
    code: 'dockerfile-missing',
    message: `There is no Dockerfile at ${candidates[0]}.`,
    fix: 'Name one with `--file`, relative to the current directory, or write one with `multiarch-build init`.',
  });
}

async function readIfPresent(path: string, name: string): Promise<Uint8Array | undefined> {
  try {
    return await readFile(path);
  } catch (thrown) {
    if (errorCode(thrown) === 'ENOENT' || errorCode(thrown) === 'ENOTDIR') return undefined;
    throw usageFailure(
      {
        code: 'dockerfile-inaccessible',
        message: `Cannot read ${name}: ${messageOf(thrown)}.`,
        fix: 'Name a file that you may read with `--file`.',
      },
      { cause: thrown },
    );
  }
}

async function readPipedContext(runtime: Runtime, { file, stdin }: DockerfileRequest): Promise<DockerfileSource> {
  const conflict = usageFailure({
    code: 'stdin-conflict',
    message: 'With the context `-`, `--file` can only name a file inside a tar archive on standard input.',
    fix: 'Drop `--file`, or name a directory as the context.',
  });
  if (file === '-') throw conflict;
  const input = await takeInput(openInput(runtime, stdin));
  if (!(input instanceof Uint8Array) || isArchive(input))
    return { context: '-', file, input, name: file || 'Dockerfile' };
  if (file) throw conflict;
  return piped({ context: '-' }, input);
}

function openInput({ signal }: Runtime, stdin?: AsyncIterable<Uint8Array>): Readable {
  return addAbortSignal(signal, Readable.from(stdin ?? []));
}

function piped(buildx: { context: string; file?: string }, bytes: Uint8Array): DockerfileSource {
  if (bytes.length === 0) {
    throw usageFailure({
      code: 'stdin-empty',
      message: '`-` reads from standard input, which was empty.',
      fix: 'Pipe the Dockerfile in, as in `multiarch-build build --file - . < Dockerfile`.',
    });
  }
  return { ...buildx, input: bytes, name: STANDARD_INPUT, ...decoded(bytes, STANDARD_INPUT) };
}

export function decoded(bytes: Uint8Array, name: string): { text: string; bytes: Uint8Array } {
  if (textEncoding(bytes) === 'utf-8' && !bytes.subarray(0, 2).includes(0)) return { text: decodeText(bytes), bytes };
  throw usageFailure({
    code: 'dockerfile-encoding',
    message: `${name} is saved as UTF-16 or UTF-32, which BuildKit cannot read. Windows PowerShell's ">" writes UTF-16.`,
    fix: 'Save it as UTF-8. In PowerShell, write it with `Set-Content -Encoding utf8`.',
  });
}

function displayName({ cwd }: Runtime, path: string): string {
  const name = relative(cwd, path);
  return name.startsWith(`..${sep}`) || isAbsolute(name) ? path : name.replaceAll(sep, '/') || '.';
}

function withoutCredentials(url: string): string {
  return url.replace(/\/\/[^/]*@/, '//').replace(/\?.*/, '');
}
