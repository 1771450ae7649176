import {
  lowerCaseRepository,
  parseReference,
  repositoriesOf,
  repositoryName,
  type Reference,
} from '../../formats/oci/reference.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { forEachTarget } from '../../steps/each-target.ts';
import { versionOf } from '../../steps/release-tags.ts';
import type { ImageTarget } from '../../steps/target.ts';
import { namesByTarget, splitTarget } from './by-target.ts';
import { parseRelease, readReleasedRevision, withRelease } from './release.ts';
import type { PromoteRequest } from './request.ts';
import { parseTags, rejectSharedTags } from './tags.ts';

/** One image to be promoted, and where to. */
export interface Promotion {
  target: ImageTarget;
  source: Reference;
  /** Present if a release takes its tags from this commit. */
  commit?: string;
}

export async function readPromotions(runtime: Runtime, request: PromoteRequest): Promise<Promotion[]> {
  const sources = readSources([request.source ?? []].flat());
  const names = sources.map(({ target }) => target.name);
  const tagsOf = namesByTarget('-t', request.tags, names);
  const releasesOf = namesByTarget('--release', request.release, names);
  const promotions = await forEachTarget(runtime, sources, async (own, { target: { name }, source }) => {
    const release = releasesOf(name).map((image) => withVersionOf(source, image));
    const revision = await readReleasedRevision(
      own,
      release.filter((image) => !parseRelease(image).tag),
      '.',
    );
    const asked = withRelease({ tags: tagsOf(name), release }, revision);
    const tags = parseTags(own, asked.tags);
    if (tags.length === 0) {
      throw usageFailure({
        code: 'tag-missing',
        message: 'No tag was given.',
        fix: 'Add `-t REGISTRY/NAME:TAG` or `--release REGISTRY/NAME`.',
      });
    }
    const push = {
      tags,
      releases: asked.release.map(parseRelease),
      repositories: repositoriesOf(tags),
      attributes: {},
    };
    return { target: { name, destinations: { push, files: [] } }, source, commit: revision?.commit };
  });
  rejectSharedTags(promotions.map(({ target }) => target));
  return promotions;
}

/** One of several sources that is given no name goes by the last part of its repository's. */
function readSources(given: readonly string[]): { target: { name?: string }; source: Reference }[] {
  if (given.length === 0) {
    const fix = 'Name it as REGISTRY/NAME:TAG or REGISTRY/NAME@DIGEST.';
    throw usageFailure({ code: 'image-source-invalid', message: 'There is no image to promote.', fix });
  }
  const sources = given.map((text) => {
    const { target, value } = splitTarget(text.trim());
    const source = parseReference(lowerCaseRepository(value));
    const implied = given.length > 1 ? source.repository.split('/').at(-1)!.replaceAll('.', '-') : undefined;
    return { target: { name: target ?? implied }, source };
  });
  const names = sources.map(({ target }) => target.name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated === undefined) return sources;
  throw usageFailure({
    code: 'target-unclear',
    message: `Two of the images go by the name ${repeated}.`,
    fix: 'Write each as `NAME=IMAGE`, and its tags as `-t NAME=TAG`.',
  });
}

/** A source that is tagged with a version keeps it, unless the release names another. */
function withVersionOf(source: Reference, image: string): string {
  const release = parseRelease(image);
  const version = source.tag && versionOf(source.tag);
  return release.tag || !version ? image : `${repositoryName(release)}:${version}`;
}
