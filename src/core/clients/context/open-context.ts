import { createReadStream, createWriteStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { isAbsolute, join, posix } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { layerEntries } from '../../formats/tar/layer.ts';
import { ExitCode, Failure, messageOf, usageFailure } from '../../runtime/failure.ts';
import { warning } from '../../runtime/finding.ts';
import type { Redact } from '../../runtime/redact.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { isHttp, parseGitAddress, pinToCommit, type GitAddress } from '../git/address.ts';
import { gitAuthorization, type ContextCredentials } from '../git/credentials.ts';
import { fetchCommit, type FetchedCommit } from '../git/fetch-commit.ts';
import { unpackArchive } from '../rootfs/unpack-tar.ts';
import { isArchive } from './context-archive.ts';
import { filesInCommit, filesInFolder, type ContextFiles } from './context-files.ts';
import { decoded, DEFAULT_NAMES, type DockerfileSource } from './dockerfile-source.ts';
import { download } from './download.ts';

const KEEPS_GIT_DIRECTORY = /^BUILDKIT_CONTEXT_KEEP_GIT_DIR(=(1|t|true))?$/i;
const MAX_DOCKERFILE_BYTES = 16 * 2 ** 20;

/** The targets of a run fetch a branch once, so all are built from one commit even if it moves. */
export type Fetches = Map<string, Promise<FetchedCommit>>;

export interface ContextAccess extends ContextCredentials {
  buildArgs?: readonly string[];
  redact: Redact;
  scratch: string;
  fetches?: Fetches;
}

/**
 * Brings a Git or archive context, and the Dockerfile in it, within reach of the plan.
 * The builder may reach what this machine cannot, so a failure is only a warning.
 */
export async function openContext(
  runtime: Runtime,
  given: DockerfileSource,
  access: ContextAccess,
): Promise<DockerfileSource> {
  const archive = join(access.scratch, 'context.archive');
  const isPiped = given.context === '-' && given.text === undefined;
  const source = isPiped ? { ...given, input: await spool(given.input!, archive) } : given;
  try {
    const opened = isPiped
      ? { ...source, ...(await openArchive(runtime, archive)) }
      : await openRemote(runtime, source, access, archive);
    return opened.text === undefined ? await withDockerfile(runtime, opened, access) : opened;
  } catch (thrown) {
    if (runtime.signal.aborted || (thrown instanceof Failure && thrown.exitCode === ExitCode.usage)) throw thrown;
    announce(runtime, [
      warning({
        code: 'context-unread',
        message: `The context could not be read from here, and is left to the builder: ${access.redact(messageOf(thrown))}.`,
        fix: 'Check its address and credentials, such as `--secret id=GIT_AUTH_TOKEN`, or build from a checkout.',
      }),
    ]);
    return source;
  }
}

async function openRemote(
  runtime: Runtime,
  source: DockerfileSource,
  access: ContextAccess,
  archive: string,
): Promise<DockerfileSource> {
  if (source.context === '-' || isAbsolute(source.context)) return source;
  const address = parseGitAddress(source.context);
  if (address) return { ...source, ...(await openRepository(runtime, source.context, address, access)) };
  await download(runtime, source.context, access, archive);
  if (isArchive(await buffer(createReadStream(archive, { end: 1023 })))) {
    return { ...source, files: (await openArchive(runtime, archive)).files };
  }
  // BuildKit takes any other download for the Dockerfile itself.
  return source.text === undefined ? { ...source, ...(await readText(archive, source.name)) } : source;
}

async function openRepository(
  runtime: Runtime,
  context: string,
  address: GitAddress,
  access: ContextAccess,
): Promise<Pick<DockerfileSource, 'context' | 'files'>> {
  const { remote, ref, checksum } = address;
  const key = JSON.stringify([remote, ref, checksum, gitAuthorization(remote, access), access.ssh]);
  const fetched =
    access.fetches?.get(key) ?? fetchCommit(runtime, address, access, join(access.scratch, 'context.git'));
  access.fetches?.set(key, fetched);
  const { commit, entries } = await fetched;
  // A build that reads .git may ask for its branch or tag, which a bare commit would lose.
  const needsName = address.query.size === 0 && access.buildArgs?.some((arg) => KEEPS_GIT_DIRECTORY.test(arg));
  return {
    context: needsName ? context : pinToCommit(context, address, commit),
    files: filesInCommit(entries, address.subdirectory),
  };
}

async function openArchive({ signal }: Runtime, archive: string): Promise<{ files: ContextFiles; unpacked: string }> {
  const unpacked = archive.replace(/\.archive$/, '');
  await unpackArchive(unpacked, layerEntries(createReadStream(archive, { signal })));
  return { files: filesInFolder(unpacked), unpacked };
}

async function withDockerfile(
  runtime: Runtime,
  source: DockerfileSource,
  access: ContextAccess,
): Promise<DockerfileSource> {
  const { file, files } = source;
  if (file && isHttp(file)) {
    const saved = join(access.scratch, 'Dockerfile.download');
    await download(runtime, file, access, saved);
    return { ...source, ...(await readText(saved, source.name)) };
  }
  const inLowerCase = file && posix.basename(file) === 'Dockerfile' ? [file.replace(/Dockerfile$/, 'dockerfile')] : [];
  for (const name of file ? [file, ...inLowerCase] : DEFAULT_NAMES) {
    const path = await files?.locate(name);
    if (path) return { ...source, file: name, name, ...(await readText(path, name)) };
  }
  throw usageFailure({
    code: 'dockerfile-missing',
    message: `The build context has no ${source.name}.`,
    fix: 'Name one with `--file`, relative to the context. For a folder in Git, end the address with `#REF:FOLDER`.',
  });
}

async function readText(path: string, name: string): Promise<Pick<DockerfileSource, 'text' | 'bytes'>> {
  if ((await stat(path)).size > MAX_DOCKERFILE_BYTES) throw new Error(`${name} is too large for a Dockerfile`);
  return decoded(await readFile(path), name);
}

/** Saves standard input, and gives back the same bytes for buildx. */
async function spool(input: Uint8Array | Readable, file: string): Promise<Uint8Array | Readable> {
  await pipeline(input instanceof Uint8Array ? [input] : input, createWriteStream(file));
  async function* replay(): AsyncGenerator<Buffer> {
    yield* createReadStream(file);
  }
  return input instanceof Uint8Array ? input : Readable.from(replay(), { objectMode: false });
}
