import { formatReference, sameReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { error, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import { forEachTarget, nameTarget } from '../each-target.ts';
import { releaseLines, type ReleaseLine } from '../floating-tags.ts';
import { isVersionTag } from '../present-tags.ts';
import { isFinalVersion } from '../release-tags.ts';
import type { Run } from '../run.ts';
import { unfinished } from './finish.ts';
import { updateFloatingTags } from './floating.ts';
import { withDelivery, type Publication } from './publication.ts';
import { describeOutcome, updateTag, type TagOutcome } from './update-tag.ts';

/**
 * Points each tag at the verified bytes and reads it back. A tag is updated in one request, so however this ends, each
 * is the old image or the new one. One tag's failure holds back only the floating tags that follow it.
 */
export async function toTags(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  const updates = await forEachTarget(run, publications, async (own, publication) => {
    if (publication.skipped) return { publication, outcomes: [] };
    const outcomes = await updateTagsOf(own, publication);
    announce(own, outcomes.flatMap(describeOutcome));
    return { publication: withDelivery(publication, { tags: outcomes.map(({ result }) => result) }), outcomes };
  });
  const tagged = updates.map(({ publication }) => publication);
  const reasons = updates.flatMap(({ publication, outcomes }) =>
    outcomes.flatMap(reasonOf).map((finding) => nameTarget(publication.target, finding)),
  );
  if (reasons.length === 0) return tagged;
  const cause = updates.flatMap(({ outcomes }) => outcomes).find(({ failure }) => failure)?.failure;
  throw unfinished(run, tagged, new Failure(ExitCode.failed, reasons, { cause }));
}

/**
 * A release exists once its version tag does: that is what every other release looks for. So the version tag is written
 * first, and a floating tag never names a release that the others cannot see.
 */
async function updateTagsOf(
  run: Run,
  { target, image: { top: image }, published }: Publication,
): Promise<TagOutcome[]> {
  const { push } = target.destinations;
  if (!push) return [];
  const released = releaseLines(push);
  const named = outside(released, push.tags);
  // `-t 1.4.7 -t latest` keeps that order too, but gives way to no newer release: it may be a rollback.
  const versions = named.filter(({ tag }) => isFinalVersion(tag!));
  const lines = [...released, ...releaseLines({ tags: named, releases: versions })];
  const fixed = await Promise.all(
    outside(lines, push.tags).map((tag) =>
      updateTag(run, { tag, image, isWriteOnce: !!run.settings.ifExists && isVersionTag(push, tag) }),
    ),
  );
  const untouched = (tag: Reference): TagOutcome => ({
    tag,
    result: published.tags.find((each) => each.tag === formatReference(tag))!,
  });
  const floating = await Promise.all(
    lines.map(async (line): Promise<TagOutcome[]> => {
      const version = fixed.find(({ tag }) => sameReference(tag, line.release))?.result;
      // They are for whoever holds the version now.
      if (version?.overtakenBy) return [];
      if (version && !version.moved) return line.floating.map(untouched);
      if (released.includes(line)) return updateFloatingTags(run, line, image);
      return Promise.all(line.floating.map((tag) => updateTag(run, { tag, image })));
    }),
  );
  const outcomes = [...fixed, ...floating.flat()];
  return push.tags.flatMap((tag) => outcomes.find((outcome) => outcome.tag === tag) ?? []);
}

function outside(lines: readonly ReleaseLine[], tags: readonly Reference[]): Reference[] {
  return tags.filter((tag) => !lines.some(({ floating }) => floating.includes(tag)));
}

function reasonOf({ tag, result: { state }, failure }: TagOutcome): Finding[] {
  if (!failure) return [];
  const fate = { moved: 'was updated', 'not-moved': 'was not updated', unknown: 'may or may not have been updated' }[
    state
  ];
  return [
    error({
      ...failure.findings[0],
      code: 'tag-failed',
      message: `${formatReference(tag)} ${fate}. ${failure.message}`,
    }),
  ];
}
