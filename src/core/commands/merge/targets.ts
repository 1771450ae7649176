import { parseAnnotations, type Annotation } from '../../formats/oci/annotations.ts';
import { repositoriesOf } from '../../formats/oci/reference.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { ExitCode, usageFailure } from '../../runtime/failure.ts';
import { enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { forEachTarget } from '../../steps/each-target.ts';
import type { ImageTarget, Push } from '../../steps/target.ts';
import { namesByTarget } from '../request/by-target.ts';
import { parseRelease, readReleasedRevision, withRelease } from '../request/release.ts';
import type { MergeRequest } from '../request/request.ts';
import { parseTags, rejectSharedTags } from '../request/tags.ts';
import { checkCommits } from './fit.ts';
import { readSources, type Source } from './sources.ts';

/** One image to be joined. Only the parts of a `bake` make more than one. */
export interface MergeTarget {
  /** Its `platforms` are those that the user named. */
  target: ImageTarget & { platforms?: Platform[] };
  sources: Source[];
  annotations: Annotation[];
}

export async function readMergeTargets(runtime: Runtime, request: MergeRequest): Promise<MergeTarget[]> {
  const all = await readSources(runtime, request.parts);
  const names = [...new Set(all.map(({ target }) => target))];
  if (names.length > 1 && names.includes(undefined)) {
    throw usageFailure({
      code: 'target-unclear',
      message: `${all.find(({ target }) => target === undefined)!.name} names no target, and the other parts do.`,
      fix: 'Merge the parts of `build` and of `bake` separately, or write `TARGET=` before it.',
    });
  }
  const tagsOf = namesByTarget('-t', request.tags, names);
  const releasesOf = namesByTarget('--release', request.release, names);
  const unversioned = names.flatMap(releasesOf).filter((image) => !parseRelease(image).tag);
  const revision = await readReleasedRevision(runtime, unversioned, '.');
  // The checkout's version must not be given to the images of another commit.
  if (revision) enforce(runtime, checkCommits([...all, { name: 'this checkout', ...revision }]), ExitCode.unverified);
  else if (names.length > 1) enforce(runtime, checkCommits(all), ExitCode.unverified);

  const platforms = request.platforms?.length ? parsePlatforms(request.platforms) : undefined;
  const targets = await forEachTarget(
    runtime,
    names.map((name) => ({ target: { name } })),
    (own, { target }) => {
      const sources = all.filter((source) => source.target === target.name);
      const asked = withRelease({ tags: tagsOf(target.name), release: releasesOf(target.name) }, revision);
      const annotations = [
        ...sources.flatMap((source) => parseAnnotations(source.annotations)),
        ...indexAnnotations(request),
      ];
      const destinations = { push: pushOf(own, asked, sources), files: [] };
      return { target: { ...target, platforms, destinations }, sources, annotations };
    },
  );
  rejectSharedTags(targets.map(({ target }) => target));
  return targets;
}

/** Without tags of its own, a merge gives those that the parts were built for. */
function pushOf(runtime: Runtime, asked: { tags: string[]; release: string[] }, sources: readonly Source[]): Push {
  const isAsked = asked.tags.length > 0;
  const tags = parseTags(runtime, isAsked ? asked.tags : sources.flatMap((source) => source.tags ?? []));
  const releases = new Set(isAsked ? asked.release : sources.flatMap((source) => source.releases ?? []));
  if (tags.length > 0)
    return { tags, releases: [...releases].map(parseRelease), repositories: repositoriesOf(tags), attributes: {} };
  throw usageFailure({ code: 'tag-missing', message: 'No tag was given.', fix: 'Add `-t REGISTRY/NAME:TAG`.' });
}

// The parts' own manifests are fixed by their digests, so only what is above them can still be annotated.
function indexAnnotations({ annotations }: MergeRequest): Annotation[] {
  return parseAnnotations(annotations, 'index').map((each) =>
    each.level === 'manifest' ? { ...each, level: 'manifest-descriptor' } : each,
  );
}
