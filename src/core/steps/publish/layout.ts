import pLimit from 'p-limit';
import { addToLayout } from '../../clients/layout/write-layout.ts';
import type { Run } from '../run.ts';
import { isLayout } from '../target.ts';
import { writing } from './files.ts';
import { deliverEach, type Publication } from './publication.ts';

/** OCI layouts, which keep the images that they hold under other names. */
export function toLayouts(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  // Each image is added to a layout's one index, so targets that share a layout take turns.
  const inTurn = pLimit(1);
  return deliverEach(run, publications, async (_, { target, image }) => {
    const files = image.build?.files ?? [];
    for (const { staged, dest } of files.filter(isLayout)) {
      // Unnamed, they would all be `latest`, and each would replace the last.
      const isShared =
        publications.filter((other) => other.image.build?.files.some((file) => file.dest === dest)).length > 1;
      await inTurn(() => writing(dest, () => addToLayout(staged, dest, isShared ? target.name : undefined)));
    }
    // The other files were written before.
    return { outputs: files.map(({ dest }) => dest) };
  });
}
