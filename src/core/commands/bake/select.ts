import type { Revision } from '../../clients/git/revision.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { notice, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';
import { highestVersion } from '../../steps/release-tags.ts';
import { linkedNames } from '../../steps/target.ts';
import { namesByTarget } from '../request/by-target.ts';
import { ownVersion, parseRelease, readReleasedRevision, withRelease } from '../request/release.ts';
import type { NamedTargetRequest } from '../request/request.ts';
import { withServicePlatforms } from './compose.ts';
import { readDefinition } from './definition.ts';
import type { BakeRequest } from './request.ts';
import { makesImage, requestsOf } from './targets.ts';

export interface Selection {
  targets: NamedTargetRequest[];
  /** The images that `--release` gives a target. */
  releasesOf: (target: string) => string[];
  /** Known only for a release. */
  revision?: Revision;
}

/** The targets that a bake is to build, with their platforms and tags. */
export async function selectTargets(runtime: Runtime, request: BakeRequest, scratch: string): Promise<Selection> {
  const definition = await withServicePlatforms(runtime, request, await readDefinition(runtime, request), scratch);
  const defined = requestsOf(definition, request, runtime.env);
  if (defined.length === 0) {
    const fix = 'Name a target, or add one to the group.';
    throw usageFailure({ code: 'bake-invalid', message: 'The group has no targets.', fix });
  }
  const images = defined.filter(makesImage).map(({ name }) => name!);
  const releasesOf = namesByTarget('--release', request.release, images);
  const revision = await readReleasedRevision(runtime, images.flatMap(releasesOf), request.source ?? '.');

  const isTagged = (name: string): boolean =>
    releasesOf(name)
      .map(parseRelease)
      .some((image) => revision && !image.tag && ownVersion(revision, image, name));
  // A plain version is for the whole repository.
  const isForAll = highestVersion(revision?.tags ?? []) !== undefined;
  const tagged = isForAll ? [] : images.filter(isTagged);
  if (!isForAll && tagged.length === 0) announce(runtime, unknownTarget(revision?.tags ?? [], images));
  const wanted = tagged.length > 0 && tagged.length < images.length ? narrowTo(runtime, tagged, defined) : defined;
  const targets = wanted.map((target) =>
    makesImage(target) ? withRelease({ ...target, release: releasesOf(target.name) }, revision) : target,
  );
  return { targets, releasesOf, revision };
}

/** Targets that are built only because others name them as `target:` contexts. */
export function isOnlyBase({ name, cacheOnly }: NamedTargetRequest, all: readonly NamedTargetRequest[]): boolean {
  return !!cacheOnly && all.flatMap(linkedNames).includes(name!);
}

/** A slip in a Git tag's name would otherwise look like a release that went well. */
function unknownTarget(gitTags: readonly string[], images: readonly string[]): Finding[] {
  const stray = gitTags.find((tag) => /[/@-]v?\d+\.\d+\.\d+/.test(tag));
  if (!stray) return [];
  const message = `The Git tag ${stray} names none of the targets, so it gives no image a version.`;
  const fix = `To release one, start the tag with ${listWords(images, 'or')}, as in ${images[0]}/v2.0.0.`;
  return [notice({ code: 'release-no-target', message, fix })];
}

/** Checks and tests stay, since they guard a release. Bases stay too, but publish nothing. */
function narrowTo(runtime: Runtime, released: string[], all: readonly NamedTargetRequest[]): NamedTargetRequest[] {
  const message = `The commit's Git tags release only ${listWords(released)}, so no other target is published.`;
  announce(runtime, [notice({ code: 'release-one-target', message, fix: 'A tag such as v2.0.0 releases them all.' })]);

  const checks = all.filter((target) => target.cacheOnly && !isOnlyBase(target, all)).map(({ name }) => name!);
  const needed = new Set([...released, ...checks]);
  for (const name of needed)
    for (const base of all.filter((each) => each.name === name).flatMap(linkedNames)) needed.add(base);
  return all
    .filter(({ name }) => needed.has(name!))
    .map((target) =>
      released.includes(target.name!)
        ? target
        : { ...target, cacheOnly: true, outputs: [], part: undefined, accelerate: false },
    );
}
