import { ExitCode, Failure } from '../../runtime/failure.ts';
import type { Finding } from '../../runtime/finding.ts';
import { forEachTarget, nameTarget, settleEachTarget } from '../each-target.ts';
import { movableTags } from '../floating-tags.ts';
import type { Run } from '../run.ts';
import { unfinished } from './finish.ts';
import { withDelivery, type Publication } from './publication.ts';
import { updateTag, type TagOutcome } from './update-tag.ts';

/**
 * Points each tag at the verified bytes and reads it back. A tag is updated in one request, so however this ends, each
 * is the old image or the new one. One tag's failure does not hold back the others.
 */
export async function toTags(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  const { outcomes, failure } = await settleEachTarget(run, publications, (own, { target }) =>
    movableTags(own, target.destinations.push ?? { tags: [] }, 'publish'),
  );
  if (failure) throw unfinished(run, publications, failure);

  const movable = outcomes.map(({ item, result = [] }) => ({ target: item.target, publication: item, tags: result }));
  const updates = await forEachTarget(run, movable, async (own, { publication, tags }) => ({
    publication,
    outcomes: await Promise.all(tags.map((tag) => updateTag(own, tag, publication.image.top))),
  }));
  const tagged = updates.map((update) =>
    withDelivery(update.publication, { tags: update.outcomes.map(({ result }) => result) }),
  );
  const reasons = updates.flatMap((update) =>
    update.outcomes.flatMap(reasonOf).map((finding) => nameTarget(update.publication.target, finding)),
  );
  if (reasons.length === 0) return tagged;
  const cause = updates.flatMap((update) => update.outcomes).find((outcome) => outcome.failure)?.failure;
  throw unfinished(run, tagged, new Failure(ExitCode.failed, reasons, { cause }));
}

function reasonOf({ result: { tag, state }, failure }: TagOutcome): Finding[] {
  if (!failure) return [];
  const fate = state === 'unknown' ? 'may or may not have been updated' : 'was not updated';
  return [
    { ...failure.findings[0], severity: 'error', code: 'tag-failed', message: `${tag} ${fate}. ${failure.message}` },
  ];
}
