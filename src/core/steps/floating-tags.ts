import type { Registry } from '../clients/registry/registry.ts';
import { RegistryFailure } from '../formats/image-failure.ts';
import { formatReference, repositoryName, type Reference } from '../formats/oci/reference.ts';
import { floatingTags, newerRelease } from '../formats/release.ts';
import type { Phase } from '../runtime/event.ts';
import { ExitCode, Failure } from '../runtime/failure.ts';
import { notice } from '../runtime/finding.ts';
import { allFinished } from '../runtime/promises.ts';
import { announce } from '../runtime/report.ts';
import type { Run } from './run.ts';

export interface Tagging {
  tags: readonly Reference[];
  /** `IMAGE:VERSION` for each release among the tags. */
  releases?: readonly Reference[];
}

/**
 * The tags that may move: all but the floating ones that belong to a newer release. The plan asks, so that a run is
 * refused early, and so does the publish step, since another release may have come out meanwhile.
 */
export async function movableTags(
  run: Run,
  { tags, releases = [] }: Tagging,
  phase: Extract<Phase, 'plan' | 'publish'>,
): Promise<Reference[]> {
  if (tags.length === 0) return [];
  const held = (await allFinished(releases.map((release) => heldTags(run, release, phase)))).flat();
  return tags.filter((tag) => !held.includes(formatReference(tag)));
}

export function floatingTagsOf(release: Reference): Reference[] {
  return floatingTags(release.tag!).map((tag) => ({ ...release, tag }));
}

async function heldTags(run: Run, release: Reference, phase: Phase): Promise<string[]> {
  const floating = floatingTagsOf(release);
  const published = floating.length > 0 ? await publishedTags(run.clients.registry, release, phase) : [];
  return floating.flatMap((tag) => {
    const newer = newerRelease(tag.tag!, release.tag!, published);
    if (!newer) return [];
    const message = `${formatReference(tag)} stays where it is, because ${newer} is newer than ${release.tag}.`;
    announce(run, [notice({ code: 'release-tag-held', message })]);
    return formatReference(tag);
  });
}

async function publishedTags(registry: Registry, release: Reference, phase: Phase): Promise<string[]> {
  try {
    return await registry.listTags({ ...release, tag: undefined }, { phase });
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
