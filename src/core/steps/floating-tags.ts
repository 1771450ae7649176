import compare from 'semver/functions/compare.js';
import { RegistryFailure } from '../formats/image-failure.ts';
import { formatReference, repositoryName, sameReference, type Reference } from '../formats/oci/reference.ts';
import type { Phase } from '../runtime/event.ts';
import { ExitCode, Failure } from '../runtime/failure.ts';
import { notice, warning, type Finding } from '../runtime/finding.ts';
import { allFinished } from '../runtime/promises.ts';
import { announce } from '../runtime/report.ts';
import { createBackoff, lagPatience } from '../runtime/retry.ts';
import { floatingTags, newerRelease } from './release-tags.ts';
import type { Run } from './run.ts';

export interface Tagging {
  tags: readonly Reference[];
  /** `IMAGE:VERSION` for each release among the tags. */
  releases?: readonly Reference[];
}

/** A release, and those of the tags that follow it, such as 1.4, 1 and latest. */
export interface ReleaseLine {
  release: Reference;
  floating: Reference[];
}

/** A floating tag that two of the releases share follows the higher. */
export function releaseLines({ tags, releases = [] }: Tagging): ReleaseLine[] {
  const highestFirst = releases.toSorted((a, b) => compare(b.tag!, a.tag!));
  const followed = (tag: Reference): Reference | undefined =>
    highestFirst.find((release) => floatingTagsOf(release).some((each) => sameReference(each, tag)));
  return releases
    .map((release) => ({ release, floating: tags.filter((tag) => followed(tag) === release) }))
    .filter(({ floating }) => floating.length > 0);
}

export function floatingTagsOf(release: Reference): Reference[] {
  return floatingTags(release.tag!).map((tag) => ({ ...release, tag }));
}

/** Leaves out the floating tags that belong to a newer release. The publish step asks again before each write. */
export async function withoutHeldTags(run: Run, tagging: Tagging): Promise<Reference[]> {
  const heldOf = async ({ release, floating }: ReleaseLine): Promise<Reference[]> => {
    const newerFor = await listNewerReleases(run, release, 'plan');
    return floating.flatMap((tag) => {
      const newer = newerFor(tag);
      if (newer) announce(run, [tagHeld(tag, release, newer)]);
      return newer ? tag : [];
    });
  };
  const held = (await allFinished(releaseLines(tagging).map(heldOf))).flat();
  return tagging.tags.filter((tag) => !held.includes(tag));
}

/** Lists the repository's tags. The result gives the release that a floating tag belongs to, if that is newer. */
export async function listNewerReleases(
  run: Run,
  release: Reference,
  phase: Extract<Phase, 'plan' | 'publish'>,
): Promise<(floating: Reference) => Reference | undefined> {
  try {
    const published = await (phase === 'plan' ? listTags(run, release, phase) : listSince(run, release));
    return (floating) => {
      const tag = newerRelease(floating.tag!, release.tag!, published);
      return tag ? { ...release, tag } : undefined;
    };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const problem = {
      code: 'release-tags-unreadable',
      message: `Without the tags of ${repositoryName(release)}, there is no telling whether ${release.tag} is the newest release. ${thrown.message}`,
      fix: 'Log in as someone who may list them, or name the tags yourself with `-t` in place of `--release`.',
    };
    throw new Failure(phase === 'plan' ? ExitCode.refused : ExitCode.failed, problem, { cause: thrown });
  }
}

/** A list can lag behind writes. Once ours shows a release, every job that lists the tags later sees it too. */
async function listSince(run: Run, release: Reference): Promise<string[]> {
  const lag = createBackoff(run, lagPatience(run));
  for (;;) {
    const published = await listTags(run, release, 'publish');
    if (published.includes(release.tag!)) return published;
    if (await lag()) continue;
    const message = `The registry does not list ${formatReference(release)}, so its list may lack a newer release too.`;
    const fix = 'If one came out meanwhile, run its job again with `--if-exists skip`.';
    announce(run, [warning({ code: 'tag-unconfirmed', message, fix })]);
    return published;
  }
}

function listTags({ clients }: Run, release: Reference, phase: Phase): Promise<string[]> {
  return clients.registry.listTags({ ...release, tag: undefined }, { phase });
}

export function tagHeld(tag: Reference, release: Reference, newer: Reference): Finding {
  const message = `${formatReference(tag)} is not updated, because ${newer.tag} is newer than ${release.tag}.`;
  return notice({ code: 'release-tag-held', message });
}
