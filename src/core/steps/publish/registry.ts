import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { allFinished } from '../../runtime/promises.ts';
import { settleEachTarget } from '../each-target.ts';
import type { Run } from '../run.ts';
import { unfinished } from './finish.ts';
import { withDelivery, type Publication } from './publication.ts';
import { signImage } from './sign.ts';

/** Each repository holds its image by digest. Until it is signed in all of them, nothing may be tagged. */
export async function toRegistries(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  const pushed = publications.map((each) =>
    withDelivery(each, each.target.destinations.push && { pushed: copiesOf(each).map(formatReference) }),
  );
  const { signing } = run.settings;
  if (!signing) return pushed;
  const { failure } = await settleEachTarget(run, pushed, (own, publication) =>
    allFinished(copiesOf(publication).map((copy) => signImage(own, signing, copy))),
  );
  if (failure) throw unfinished(run, pushed, failure, signing);
  return pushed;
}

function copiesOf({ target, image }: Publication): Reference[] {
  return target.destinations.push?.repositories.map((repository) => atDigest(repository, image.top.digest)) ?? [];
}
