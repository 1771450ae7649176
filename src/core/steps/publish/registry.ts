import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { allFinished } from '../../runtime/promises.ts';
import { settleEachTarget } from '../each-target.ts';
import type { Run } from '../run.ts';
import { copyImage } from './copying.ts';
import { unfinished } from './finish.ts';
import { deliverEach, type Publication } from './publication.ts';
import { signImage } from './sign.ts';

/** Sees that each repository holds its image by digest, and signs it there. Until all that is done, nothing is tagged. */
export async function toRegistries(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  const pushed = await deliverEach(run, publications, async (own, publication) => {
    const { target, image } = publication;
    if (!target.destinations.push) return {};
    // An image that this run built or joined was pushed to all of them at the time.
    const origin = 'reference' in image.source && !image.source.copy ? image.source.reference : undefined;
    if (origin) await allFinished(copiesOf(publication).map((copy) => copyImage(own, origin, copy)));
    return { pushed: copiesOf(publication).map(formatReference) };
  });
  const { signing } = run.settings;
  if (!signing) return pushed;
  // A signature vouches for an image, and one that `--if-exists skip` found may be anybody's.
  const ours = pushed.filter(({ target }) => !target.destinations.push?.isExisting);
  const { failure } = await settleEachTarget(run, ours, (own, publication) =>
    allFinished(copiesOf(publication).map((copy) => signImage(own, signing, copy))),
  );
  if (failure) throw unfinished(run, pushed, failure, signing);
  return pushed;
}

function copiesOf({ target, image }: Publication): Reference[] {
  return target.destinations.push?.repositories.map((repository) => atDigest(repository, image.top.digest)) ?? [];
}
