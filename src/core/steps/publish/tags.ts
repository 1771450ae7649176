import { formatReference, sameReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { error, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import { forEachTarget, nameTarget } from '../each-target.ts';
import { releaseLines, type ReleaseLine } from '../floating-tags.ts';
import { isVersionTag } from '../present-tags.ts';
import { isFinalVersion } from '../release-tags.ts';
import type { Run } from '../run.ts';
import type { ImageTarget } from '../target.ts';
import { unfinished } from './finish.ts';
import { updateFloatingTags } from './floating.ts';
import { withDelivery, type Publication } from './publication.ts';
import { describeOutcome, updateTag, type TagOutcome } from './update-tag.ts';

/** An image whose tags are written, all but the floating ones. */
interface HalfTagged {
  target: ImageTarget;
  publication: Publication;
  lines: ReleaseLine[];
  fixed: TagOutcome[];
}

/**
 * Points each tag at the verified bytes and reads it back. A tag is updated in one request, so however this ends, each
 * is the old image or the new one. A release exists once its version tag does: that is what every other release looks
 * for. So version tags are written first, and a floating tag never names a release that the others cannot see.
 */
export async function toTags(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  const images = await forEachTarget(run, publications, updateFixedTags);
  const incomplete = images.filter(({ lines, fixed }) => lines.some((line) => versionOf(line, fixed)?.failure));
  const updates = await forEachTarget(run, images, async (own, image) => {
    // Whoever pulls `latest` of each image of a run must get a set that belongs together.
    const isHeldBack = incomplete.some((other) => other !== image);
    const floating = await Promise.all(image.lines.map((line) => followVersion(own, image, line, isHeldBack)));
    const all = [...image.fixed, ...floating.flat()];
    const outcomes = tagsOf(image.publication).flatMap((tag) => all.find((outcome) => outcome.tag === tag) ?? []);
    announce(own, outcomes.flatMap(describeOutcome));
    return { publication: withDelivery(image.publication, { tags: outcomes.map(({ result }) => result) }), outcomes };
  });
  const tagged = updates.map(({ publication }) => publication);
  const reasons = updates.flatMap(({ publication, outcomes }) =>
    outcomes.flatMap(reasonOf).map((finding) => nameTarget(publication.target, finding)),
  );
  if (reasons.length === 0) return tagged;
  const cause = updates.flatMap(({ outcomes }) => outcomes).find(({ failure }) => failure)?.failure;
  throw unfinished(run, tagged, new Failure(ExitCode.failed, reasons, { cause }));
}

async function updateFixedTags(run: Run, publication: Publication): Promise<HalfTagged> {
  const { target, image } = publication;
  const tagging = { ...target.destinations.push, tags: tagsOf(publication) };
  const released = releaseLines(tagging);
  const named = outside(released, tagging.tags);
  const versions = named.filter(({ tag }) => isFinalVersion(tag!));
  const lines = [...released, ...releaseLines({ tags: named, releases: versions })];
  const fixed = outside(lines, tagging.tags).map((tag) =>
    updateTag(run, { tag, image: image.top, isWriteOnce: !!run.settings.ifExists && isVersionTag(tagging, tag) }),
  );
  return { target, publication, lines, fixed: await Promise.all(fixed) };
}

async function followVersion(
  run: Run,
  { target, publication: { image, published }, fixed }: HalfTagged,
  line: ReleaseLine,
  isHeldBack: boolean,
): Promise<TagOutcome[]> {
  const version = versionOf(line, fixed);
  // They are for whoever holds the version now.
  if (version?.result.overtakenBy) return [];
  if (isHeldBack || version?.failure) {
    return line.floating.map((tag) => ({
      tag,
      result: published.tags.find((each) => each.tag === formatReference(tag))!,
    }));
  }
  if (isVersionTag(target.destinations.push!, line.release)) return updateFloatingTags(run, line, image.top);
  // `-t 1.4.7 -t latest` gives way to no newer release, since it may be a rollback.
  return Promise.all(line.floating.map((tag) => updateTag(run, { tag, image: image.top })));
}

function tagsOf({ target, skipped }: Publication): Reference[] {
  return (!skipped && target.destinations.push?.tags) || [];
}

/** Absent if an earlier run wrote it. */
function versionOf({ release }: ReleaseLine, outcomes: readonly TagOutcome[]): TagOutcome | undefined {
  return outcomes.find(({ tag }) => sameReference(tag, release));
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
