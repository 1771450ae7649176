import type { Registry } from '../../clients/registry/registry.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { warning, type Problem } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce, asFailure } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { forEachTarget } from '../each-target.ts';
import { movableTags } from '../floating-tags.ts';
import type { CheckOptions, HostOptions } from '../settings.ts';
import { howToFinish, type Unfinished } from './finish.ts';
import { moveTag, type TagResult } from './move-tag.ts';
import { signImage } from './sign.ts';
import type { UntaggedImage } from './untagged-image.ts';

export type { TagResult } from './move-tag.ts';

/** Signs every image in every repository. Until that has succeeded, nothing may be tagged. */
export async function signImages(
  runtime: Runtime,
  registry: Registry,
  images: readonly UntaggedImage[],
  { signing, ...checks }: Unfinished,
): Promise<void> {
  if (!signing) return;
  await advising(runtime, images, { ...checks, signing }, () =>
    forEachTarget(runtime, images, (own, { repositories, top }) =>
      allFinished(repositories.map((each) => signImage(own, registry, signing, atDigest(each, top.digest)))),
    ),
  );
}

/**
 * Points each tag at the verified bytes and reads it back. A tag moves in one request, so however this ends, each is
 * the old image or the new one. One tag's failure does not hold back the others.
 */
export function moveTags(
  runtime: Runtime,
  registry: Registry,
  images: readonly UntaggedImage[],
  checks: CheckOptions & HostOptions,
): Promise<void> {
  return advising(runtime, images, checks, async () => {
    const movable = await forEachTarget(runtime, images, async (own, image) => {
      const tags = await movableTags(own, registry, image, 'publish');
      image.results.splice(0, Infinity, ...tags.map(unmoved));
      return tags;
    });
    await forEachTarget(runtime, images, (own, image, index) => moveTagsOf(own, registry, image, movable[index]!));
  });
}

export function unmoved(tag: Reference): TagResult {
  return { tag: formatReference(tag), moved: false, state: 'not-moved' };
}

async function moveTagsOf(
  runtime: Runtime,
  registry: Registry,
  { top, results }: UntaggedImage,
  tags: readonly Reference[],
): Promise<void> {
  const outcomes = await Promise.all(
    tags.map((tag, index) =>
      moveTag(runtime, { registry, image: top, tag, result: results[index]! }).then(
        () => [],
        (thrown: unknown) => [{ result: results[index]!, failure: asFailure(thrown) }],
      ),
    ),
  );
  const failures = outcomes.flat();
  if (failures.length === 0) return;
  const reasons = failures.map(({ result: { tag, state }, failure }): Problem => ({
    ...failure.findings[0],
    code: 'tag-failed',
    message: `${tag} ${state === 'unknown' ? 'may or may not have moved' : 'did not move'}. ${failure.message}`,
  }));
  throw new Failure(ExitCode.failed, reasons, { cause: failures[0]?.failure });
}

/** Adds to a failure how far the tags of all images got, and how to finish. */
async function advising(
  runtime: Runtime,
  images: readonly UntaggedImage[],
  unfinished: Unfinished,
  work: () => Promise<unknown>,
): Promise<void> {
  try {
    await work();
  } catch (thrown) {
    const advice = howToFinish(images, unfinished);
    // The report of an interrupted run names the interruption in place of what is thrown here.
    if (runtime.signal.aborted) announce(runtime, advice.map(warning));
    const failure = asFailure(thrown);
    throw new Failure(ExitCode.failed, [...failure.findings, ...advice], { cause: failure.cause ?? thrown });
  }
}
