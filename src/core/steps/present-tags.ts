// What tags hold before we write them, and what would be lost.
import type { CallOptions } from '../clients/registry/client.ts';
import { describeImage } from '../clients/registry/describe-image.ts';
import { isNotFound, RegistryFailure } from '../formats/image-failure.ts';
import { atDigest, formatReference, sameReference, type Reference } from '../formats/oci/reference.ts';
import { formatPlatforms, includesPlatform, type Platform } from '../formats/platform/platform.ts';
import { groupBy } from '../runtime/collections.ts';
import type { Phase } from '../runtime/event.ts';
import { refusal } from '../runtime/failure.ts';
import { notice, strictly, warning, type Finding, type Problem } from '../runtime/finding.ts';
import { allFinished } from '../runtime/promises.ts';
import { retryPatience } from '../runtime/retry.ts';
import { listWords } from '../runtime/text.ts';
import type { Tagging } from './floating-tags.ts';
import { isLasting } from './release-tags.ts';
import type { Run } from './run.ts';
import type { PresentTag, Reading } from './target.ts';

/** An outage of reads must not use up the time that a write may need. */
const LOOK_SECONDS = 5;

export function readTag(run: Run, tag: Reference, phase: Phase): Promise<Reading> {
  return run.clients.registry.resolve(tag, lookOptions(run, phase)).catch((thrown: unknown) => {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    return isNotFound(thrown) ? null : thrown;
  });
}

export function readTags(run: Run, tags: readonly Reference[], phase: Phase): Promise<PresentTag[]> {
  return allFinished(tags.map(async (tag) => ({ tag, reading: await readTag(run, tag, phase) })));
}

export function isVersionTag({ releases = [] }: Tagging, tag: Reference): boolean {
  return releases.some((release) => sameReference(release, tag));
}

/**
 * The tags that make `--if-exists` apply, each with its digest: any version tag of a release, or else all the tags if
 * none is missing. Those that stay with one image come first. Throws if it depends on a tag that could not be read.
 */
export function existingTags(tagging: Tagging, present: readonly PresentTag[]): Required<Reference>[] {
  const versions = present.filter(({ tag }) => isVersionTag(tagging, tag));
  if (versions.length === 0 && present.some(({ reading }) => reading === null)) return [];
  const existing = (versions.length > 0 ? versions : present).flatMap(({ tag, reading }) => {
    if (reading instanceof RegistryFailure) throw unreadable(tag, reading);
    return reading ? { ...tag, tag: tag.tag!, digest: reading } : [];
  });
  return existing.sort((a, b) => Number(isLasting(b.tag)) - Number(isLasting(a.tag)));
}

export function tagExists(existing: readonly Reference[]): Problem {
  return {
    code: 'tag-exists',
    message: `${listWords(existing.map(formatReference))} already ${existing.length > 1 ? 'exist' : 'exists'}.`,
    fix: 'Choose a new version, or pass `--if-exists skip` to keep what is there.',
  };
}

/** A warning for each image behind the tags that has a platform which the new one lacks. */
export async function checkDroppedPlatforms(
  run: Run,
  present: readonly PresentTag[],
  platforms: readonly Platform[],
  phase: Phase,
): Promise<Finding[]> {
  const check = async ([{ tag, reading }, ...others]: [PresentTag, ...PresentTag[]]): Promise<Finding[]> => {
    const names = listWords([tag, ...others.map((other) => other.tag)].map(formatReference));
    const held = typeof reading === 'string' ? await platformsAt(run, atDigest(tag, reading), phase) : (reading ?? []);
    if (held instanceof RegistryFailure) return [unchecked(names, held)];
    const dropped = held.filter((platform) => !includesPlatform(platforms, platform));
    return dropped.length > 0 ? [platformDropped(names, dropped)] : [];
  };
  const byImage = groupBy(present, ({ reading }) => reading);
  const findings = (await allFinished([...byImage.values()].map(check))).flat();
  return run.settings.checks.strict ? strictly(findings) : findings;
}

export async function platformsAt(run: Run, image: Reference, phase: Phase): Promise<Platform[] | RegistryFailure> {
  try {
    const { platforms } = await describeImage(run.clients.registry, image, lookOptions(run, phase));
    return platforms.map(({ platform }) => platform);
  } catch (thrown) {
    if (thrown instanceof RegistryFailure) return thrown;
    throw thrown;
  }
}

/** A quick look, unless `--if-exists` or `--strict` makes the run depend on the answer. */
function lookOptions(run: Run, phase: Phase): CallOptions {
  const { ifExists, checks } = run.settings;
  return { phase, patienceSeconds: Math.min(ifExists || checks.strict ? Infinity : LOOK_SECONDS, retryPatience(run)) };
}

function platformDropped(tags: string, dropped: readonly Platform[]): Finding {
  return warning({
    code: 'platform-dropped',
    message: `${tags} would lose ${formatPlatforms(dropped)}, which the new image lacks.`,
    fix: 'Add that to `--platform`. If another job builds it, give each job `--part` and end with `multiarch-build merge`.',
  });
}

// A refusal is no warning, or `--strict` would stop every login that may push but not pull.
function unchecked(tags: string, failure: RegistryFailure): Finding {
  return (failure.kind === 'unreachable' ? warning : notice)({
    code: 'tag-unchecked',
    message: `Could not see whether ${tags} would lose a platform. ${failure.message}`,
    fix: failure.problem.fix,
  });
}

function unreadable(tag: Reference, failure: RegistryFailure): Error {
  const message = `\`--if-exists\` needs to know whether ${formatReference(tag)} exists. ${failure.message}`;
  return refusal({ code: 'tag-unreadable', message, fix: failure.problem.fix }, { cause: failure });
}
