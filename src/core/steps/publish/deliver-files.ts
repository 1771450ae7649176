import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { addToLayout } from '../../clients/layout/write-layout.ts';
import { ExitCode, Failure, messageOf } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { StagedOutput } from '../built-image.ts';
import type { Destinations } from '../target.ts';
import { mergeFolder } from './merge-folder.ts';

/** Hands over the outputs that were staged. */
export async function deliverOutputs(files: readonly StagedOutput[], { stdout }: Destinations): Promise<string[]> {
  for (const { type, staged, dest, isDirectory, prune } of files) {
    await writing(dest, async () => {
      if (type === 'local') return mergeFolder(staged, dest, { prune });
      if (isDirectory) return addToLayout(staged, dest);
      // Copied, not renamed: the destination may be a pipe, or on another file system.
      return pipeline(createReadStream(staged), dest === '-' ? stdout! : createWriteStream(dest), {
        end: dest !== '-',
      });
    });
  }
  return files.map(({ dest }) => dest);
}

/** buildx's `--metadata-file` and `--iidfile`, for the image as it was published. */
export async function writeRecords(
  runtime: Runtime,
  { metadataFile, iidfile }: Pick<Destinations, 'metadataFile' | 'iidfile'>,
  { metadata, imageId = '' }: { metadata?: object; imageId?: string },
): Promise<void> {
  const records = [
    [metadataFile, `${JSON.stringify(metadata, undefined, 2)}\n`],
    [iidfile, imageId],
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
    throw new Failure(
      ExitCode.failed,
      {
        code: 'output-unwritable',
        message: `Cannot write ${path === '-' ? 'to standard output' : path}: ${messageOf(thrown)}`,
        fix: 'Name a file that you may write, and run again: the image comes from the cache.',
      },
      { cause: thrown },
    );
  }
}
