import { RegistryFailure } from '../../formats/image-failure.ts';
import {
  atDigest,
  formatReference,
  repositoriesOf,
  sameReference,
  type Reference,
} from '../../formats/oci/reference.ts';
import { formatPlatforms, includesPlatform, uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { refusal } from '../../runtime/failure.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import { forEachTarget } from '../each-target.ts';
import { releaseLines, withoutHeldTags } from '../floating-tags.ts';
import type { UnverifiedImage } from '../image.ts';
import { existingTags, isVersionTag, platformsAt, readTags, tagExists } from '../present-tags.ts';
import type { Run } from '../run.ts';
import { linkedNames, type ImageTarget, type PresentTag, type Push, type Target } from '../target.ts';

interface AskedTarget extends ImageTarget {
  platforms?: Target['platforms'];
}

/** A target whose image is in the registry already. */
export interface SkippedTarget {
  target: ImageTarget;
  digest: string;
  /** Empty if the registry does not show them. */
  platforms: Platform[];
  /** The tags that are left as they are. */
  kept: PresentTag[];
  /** Present if an earlier run left tags undone. Like any other image, it gets them only once it is verified. */
  unfinished?: UnverifiedImage;
}

/** The skip step: applies `--if-exists` before anything is built or copied. */
export async function findSkipped(run: Run, targets: readonly AskedTarget[]): Promise<SkippedTarget[]> {
  if (!run.settings.ifExists) return [];
  return (
    await forEachTarget(
      run,
      targets.map((target) => ({ target })),
      findSkippedTarget,
    )
  ).flat();
}

export function isSkipped(skipped: readonly SkippedTarget[], { name }: Pick<ImageTarget, 'name'>): boolean {
  return skipped.some(({ target }) => target.name === name);
}

/** The targets that are not skipped. A skipped one that they are built on is built too, but only into the cache. */
export function targetsToBuild(targets: readonly Target[], skipped: readonly SkippedTarget[]): Target[] {
  if (skipped.length === 0) return [...targets];
  const users = (base: Target): Target[] =>
    targets.filter((target) => linkedNames(target.options).includes(base.name!));
  // One that is there only for others goes with the last of them.
  const isNeeded = (target: Target): boolean =>
    users(target).some(isNeeded) ||
    (!isSkipped(skipped, target) && !(target.cacheOnly && !target.call && users(target).length > 0));
  const forCache = { cacheOnly: true, accelerate: false, destinations: { files: [] } };
  return targets.filter(isNeeded).map((target) => (isSkipped(skipped, target) ? { ...target, ...forCache } : target));
}

async function findSkippedTarget(run: Run, { target }: { target: AskedTarget }): Promise<SkippedTarget[]> {
  const wanted = Array.isArray(target.platforms) ? target.platforms : undefined;
  const { push } = target.destinations;
  if (!push) return [];
  const present = await readTags(run, push.tags, 'plan');
  const existing = existingTags(push, present);
  const [first] = existing;
  if (!first) return [];
  if (run.settings.ifExists === 'fail') throw refusal(tagExists(existing));

  const reference = atDigest(first, first.digest);
  const held = await platformsAt(run, reference, 'plan');
  const platforms = held instanceof RegistryFailure ? [] : held;
  announce(run, describeSkip(first, platforms, wanted));
  const tags = await withoutHeldTags(run, { ...push, tags: undoneTags(push, present, first.digest) });
  const kept = present.filter(({ tag }) => !tags.includes(tag));
  const rest = { ...push, tags, repositories: repositoriesOf(tags), isExisting: true };
  const unfinished = {
    target: { name: target.name, destinations: { push: rest, files: [] } },
    source: { reference },
    // Platforms beyond those asked for get the tags too, so they are checked as well.
    platforms: wanted && uniquePlatforms([...wanted, ...platforms]),
  };
  return [{ target, digest: first.digest, platforms, kept, ...(tags.length > 0 && { unfinished }) }];
}

/** Tags that are missing, and floating tags that have yet to follow their version. No other tag is overwritten. */
function undoneTags(push: Push, present: readonly PresentTag[], digest: string): Reference[] {
  const others = present.filter(({ tag, reading }) => isVersionTag(push, tag) && reading && reading !== digest);
  const lines = releaseLines(push);
  return present.flatMap(({ tag, reading }) => {
    const line = lines.find(({ floating }) => floating.includes(tag));
    if (!line) return reading === null ? tag : [];
    return reading === digest || others.some((other) => sameReference(other.tag, line.release)) ? [] : tag;
  });
}

function describeSkip(existing: Reference, held: readonly Platform[], wanted: readonly Platform[] = []): Finding[] {
  const name = formatReference({ ...existing, digest: undefined });
  const skipped = notice({
    code: 'tag-kept',
    message: `${name} exists, so it is kept and no new image is made for it.`,
  });
  const lacking = held.length > 0 ? wanted.filter((platform) => !includesPlatform(held, platform)) : [];
  if (lacking.length === 0) return [skipped];
  const message = `${name} lacks ${formatPlatforms(lacking)}, which was asked for.`;
  return [
    skipped,
    warning({ code: 'tag-lacks-platform', message, fix: 'Release a new version, or leave out `--if-exists`.' }),
  ];
}
