import { RegistryFailure } from '../../formats/image-failure.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, refusal } from '../../runtime/failure.ts';
import { notice, strictly, warning, type Finding } from '../../runtime/finding.ts';
import { announce, enforce } from '../../runtime/report.ts';
import { forEachTarget } from '../each-target.ts';
import { withoutHeldTags } from '../floating-tags.ts';
import {
  checkDroppedPlatforms,
  existingTags,
  isVersionTag,
  platformsAt,
  readTags,
  tagExists,
} from '../present-tags.ts';
import { isFinalVersion } from '../release-tags.ts';
import type { Run } from '../run.ts';
import type { PresentTag, Push } from '../target.ts';
import { notUpdated, plannedReading, withDelivery, type Publication } from './publication.ts';

/** Looks at every tag before the first is written, since another job may have pushed during the build. */
export function protectTags(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  return forEachTarget(run, publications, protect);
}

async function protect(run: Run, publication: Publication): Promise<Publication> {
  const { target, image } = publication;
  const { push } = target.destinations;
  if (!push) return publication;
  const { ifExists, checks } = run.settings;
  const present = await readTags(run, push.tags, 'publish');
  const looked = withDelivery(publication, { tags: present.map(notUpdated) });

  const existing = ifExists && !push.isExisting ? existingTags(push, present) : [];
  const others = existing.filter(({ digest }) => digest !== image.top.digest);
  if (others.length > 0) {
    if (ifExists === 'fail') throw refusal(tagExists(others));
    const message = `${tagExists(others).message} Another job pushed it meanwhile, so the new image gets no tag.`;
    announce(run, [notice({ code: 'tag-kept', message })]);
    const { digest } = others[0]!;
    const held = await platformsAt(run, atDigest(others[0]!, digest), 'publish');
    const platforms = held instanceof RegistryFailure ? [] : held;
    return { ...looked, skipped: { target, digest, platforms, kept: present } };
  }

  const replaced = present.filter(({ reading }) => reading && reading !== image.top.digest);
  const overwritten = replaced.flatMap(({ tag, reading }) =>
    typeof reading === 'string' && (isVersionTag(push, tag) || isFinalVersion(tag.tag!))
      ? versionOverwritten(tag, reading)
      : [],
  );
  const platforms = image.platforms.map(({ platform }) => platform);
  const dropped = await checkDroppedPlatforms(run, await changedSincePlan(run, push, replaced), platforms, 'publish');
  enforce(run, [...(checks.strict ? strictly(overwritten) : overwritten), ...dropped], ExitCode.refused);
  return looked;
}

/** Without those that a newer release has taken, which will not be written. */
async function changedSincePlan(run: Run, push: Push, present: readonly PresentTag[]): Promise<PresentTag[]> {
  const changed = present.filter(({ tag, reading }) => reading !== plannedReading(push, tag));
  const open = await withoutHeldTags(run, { ...push, tags: changed.map(({ tag }) => tag) });
  return changed.filter(({ tag }) => open.includes(tag));
}

function versionOverwritten(tag: Reference, digest: string): Finding {
  return warning({
    code: 'release-overwritten',
    message: `${formatReference(tag)} is released already, as ${digest}, and the new image differs.`,
    fix: 'Release a new version. To keep every version as it was published, pass `--if-exists skip` or `--if-exists fail`.',
  });
}
