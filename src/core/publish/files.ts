import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import type { Batch } from '../build/batch.ts';
import type { Job } from '../job.ts';
import { ExitCode, Failure, messageOf } from '../report/failure.ts';
import type { BuildResult } from '../report/results.ts';

/** Hands over the outputs that were staged. `local` ones were written by buildx itself. */
export async function deliverOutputs({ request }: Job, files: Batch['files']): Promise<string[]> {
  for (const { staged, dest, isDirectory } of files.filter((file) => file.staged !== file.dest)) {
    await writing(dest, async () => {
      if (isDirectory) return (await import('../build/layout.ts')).addToLayout(staged, dest);
      // Copied, not renamed: the destination may be a pipe, or on another file system.
      return pipeline(createReadStream(staged), dest === '-' ? request.stdout! : createWriteStream(dest), {
        end: dest !== '-',
      });
    });
  }
  return files.map(({ dest }) => dest);
}

/** buildx's `--metadata-file` and `--iidfile`, for the image as it was published. */
export async function writeRecords({ runtime, request }: Job, { metadata, imageId = '' }: BuildResult): Promise<void> {
  const records = [
    [request.metadataFile, `${JSON.stringify(metadata, undefined, 2)}\n`],
    [request.iidfile, imageId],
  ] as const;
  for (const [name, content] of records) {
    const path = name && resolve(runtime.cwd, name);
    if (path) await writing(path, () => writeFile(path, content));
  }
}

async function writing(path: string, write: () => Promise<void>): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await write();
  } catch (thrown) {
    throw new Failure(ExitCode.failed, {
      code: 'output-unwritable',
      message: `Cannot write ${path === '-' ? 'to standard output' : path}: ${messageOf(thrown)}`,
      fix: 'Name a file that you may write, and run again: the image comes from the cache.',
    });
  }
}
