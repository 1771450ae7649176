import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { ExitCode, Failure, messageOf } from '../../runtime/failure.ts';
import type { StagedOutput } from '../image.ts';
import type { Run } from '../run.ts';
import { isLayout } from '../target.ts';
import { mergeFolder } from './merge-folder.ts';
import { deliverEach, type Publication } from './publication.ts';

/** The archives and the folders of files that buildx staged. */
export function toFiles(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  return deliverEach(run, publications, async (_, { target, image }) => {
    const files = image.build?.files.filter((file) => !isLayout(file)) ?? [];
    for (const file of files) await writing(file.dest, () => deliver(file, target.destinations.stdout));
    return { outputs: files.map(({ dest }) => dest) };
  });
}

function deliver({ type, staged, dest, prune }: StagedOutput, stdout?: NodeJS.WritableStream): Promise<void> {
  if (type === 'local') return mergeFolder(staged, dest, { prune });
  // Copied, not renamed: the destination may be a pipe, or on another file system.
  return pipeline(createReadStream(staged), dest === '-' ? stdout! : createWriteStream(dest), { end: dest !== '-' });
}

/** Makes the folder of a path that the user named, and explains a failure to write there. */
export async function writing(path: string, write: () => Promise<void>): Promise<void> {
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
