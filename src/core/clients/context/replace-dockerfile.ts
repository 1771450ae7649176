import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '../../runtime/failure.ts';
import type { DockerfileSource } from './dockerfile-source.ts';

/** Why buildx could not build another Dockerfile on this context in just the same way, if it could not. */
export async function obstacleToReplacing(source: DockerfileSource): Promise<string | undefined> {
  if (await source.files?.locate(`${source.name}.rego`).catch(() => undefined)) return 'its policy is tied to its name';
  if (source.unpacked && process.platform === 'win32') return "Windows cannot keep the modes of an archive's files";
  return undefined;
}

/** The same context with other bytes for its Dockerfile, which are saved in `directory` if they need a file. */
export async function replaceDockerfile(
  source: DockerfileSource,
  bytes: Uint8Array,
  directory: string,
): Promise<DockerfileSource> {
  if (source.input && !source.unpacked) return { ...source, bytes, input: bytes };
  const file = join(directory, 'Dockerfile');
  await writeFile(file, bytes);
  // A Dockerfile's own ignore file and policy are found by its name.
  for (const suffix of source.path ? ['.dockerignore', '.rego'] : []) {
    await copyFile(`${source.path}${suffix}`, `${file}${suffix}`).catch((thrown: unknown) => {
      if (errorCode(thrown) !== 'ENOENT') throw thrown;
    });
  }
  if (!source.unpacked) return { ...source, bytes, file };
  // buildx takes the Dockerfile of a piped archive from nowhere else, so it gets the unpacked files, all of them.
  await writeFile(`${file}.dockerignore`, '# Nothing in an archive is ignored.\n');
  return { ...source, bytes, file, context: source.unpacked, input: undefined };
}
