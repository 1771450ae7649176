import { asFailure } from '../../runtime/report.ts';
import type { Run } from '../run.ts';
import type { SkippedTarget } from '../skip/skip.ts';
import type { VerifiedImage } from '../verify/verify.ts';
import { toDaemon } from './daemon.ts';
import { toFiles } from './files.ts';
import { toLayouts } from './layout.ts';
import { toPartFile } from './part.ts';
import { protectTags } from './protect.ts';
import { pendingTags, PublishFailure, type Destination, type Publication } from './publication.ts';
import { toRecords } from './records.ts';
import { toRegistries } from './registry.ts';
import { toTags } from './tags.ts';

export { copyImage, relayingLayers } from './copying.ts';
export {
  notUpdated,
  pendingTags,
  PublishFailure,
  type Publication,
  type Published,
  type TagResult,
} from './publication.ts';
export { bakeMetadata, recordOf } from './records.ts';
export { rollbackCommand } from './rollback.ts';
export { signCommands } from './sign.ts';

/** The publish step: hands every image to its destinations, and returns what it did. A failure says that too. */
export async function publishImages(
  run: Run,
  images: readonly VerifiedImage[],
  skipped: readonly SkippedTarget[] = [],
): Promise<Publication[]> {
  // Tags come last, so that nothing else can fail after one is updated.
  const destinations: Destination[] = [
    toRegistries,
    toFiles,
    toLayouts,
    toDaemon,
    protectTags,
    toRecords(skipped),
    toPartFile,
    toTags,
  ];
  let publications = images.map(unpublished);
  for (const destination of destinations) {
    try {
      publications = await destination(run, publications);
    } catch (thrown) {
      throw thrown instanceof PublishFailure ? thrown : new PublishFailure(asFailure(thrown), publications);
    }
  }
  return publications;
}

function unpublished(image: VerifiedImage): Publication {
  const { target } = image;
  return { target, image, published: { tags: pendingTags(target), outputs: [] } };
}
