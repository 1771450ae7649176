import { addToLayout } from '../../clients/layout/write-layout.ts';
import type { Run } from '../run.ts';
import { isLayout } from '../target.ts';
import { writing } from './files.ts';
import { deliverEach, type Publication } from './publication.ts';

/** OCI layouts, which keep the images that they hold under other names. */
export function toLayouts(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  return deliverEach(run, publications, async (_, { image }) => {
    const files = image.build?.files ?? [];
    for (const { staged, dest } of files.filter(isLayout)) await writing(dest, () => addToLayout(staged, dest));
    // The other files were written before.
    return { outputs: files.map(({ dest }) => dest) };
  });
}
