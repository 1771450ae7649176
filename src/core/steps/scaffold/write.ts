import { lstat, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf, usageFailure } from '../../runtime/failure.ts';
import type { Finding } from '../../runtime/finding.ts';
import { listWords } from '../../runtime/text.ts';

export interface Draft {
  path: string;
  text: string;
  /** Told only if the file is written. */
  findings: Finding[];
}

export interface WrittenFile {
  /** Relative to the project, with forward slashes. */
  path: string;
  outcome: 'created' | 'replaced' | 'kept';
}

export type WhenPresent = 'refuse' | 'replace' | 'keep';

/** Yields each file once it is dealt with. A refusal comes before anything is written. */
export async function* writeFiles(
  root: string,
  drafts: readonly Draft[],
  whenPresent: WhenPresent,
): AsyncGenerator<WrittenFile> {
  const present = await findPresent(
    root,
    drafts.map(({ path }) => path),
  );
  if (present.length > 0 && whenPresent === 'refuse') {
    throw usageFailure({
      code: 'init-files-exist',
      message: `${listWords(present)} already exist${present.length === 1 ? 's' : ''}, so nothing was written.`,
      fix: 'Add `--keep-existing` to write only what is missing, or `--force` to overwrite.',
    });
  }
  for (const { path, text } of drafts) {
    const outcome = !present.includes(path) ? 'created' : whenPresent === 'keep' ? 'kept' : 'replaced';
    if (outcome !== 'kept') await write(join(root, path), text, outcome === 'replaced');
    yield { path, outcome };
  }
}

async function findPresent(root: string, paths: string[]): Promise<string[]> {
  const found = await Promise.all(
    paths.map((path) =>
      lstat(join(root, path)).then(
        () => [path],
        () => [],
      ),
    ),
  );
  return found.flat();
}

async function write(path: string, text: string, replace: boolean): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    // A link is replaced, not followed: what it points at may belong to another project.
    if (replace && (await lstat(path)).isSymbolicLink()) await rm(path);
    await writeFile(path, text, { flag: replace ? 'w' : 'wx' });
  } catch (thrown) {
    throw usageFailure(
      {
        code: 'init-unwritable',
        message: `Cannot write ${path}: ${messageOf(thrown)}`,
        fix: 'Move what is in the way, or choose a directory that you may write to with `--directory`.',
      },
      { cause: thrown },
    );
  }
}
