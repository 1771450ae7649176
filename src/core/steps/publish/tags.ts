import type { Registry } from '../../clients/registry/registry.ts';
import type { RawManifest } from '../../formats/oci/oci.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { warning, type Problem } from '../../runtime/finding.ts';
import { formatCommand } from '../../runtime/format.ts';
import { announce, asFailure } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';
import type { CheckOptions, HostOptions } from '../settings.ts';
import { moveTag, type TagResult } from './move-tag.ts';

export type { TagResult } from './move-tag.ts';

export interface Tagging {
  image: RawManifest;
  /** A repository that holds the image. */
  source: Reference;
  tags: readonly Reference[];
  /** What `merge` needs, besides the image and the tags, to finish as this run would have. */
  mergeFlags: readonly string[];
}

/**
 * Points each tag at the verified bytes and reads it back. A tag moves in one request, so however this ends, each is
 * the old image or the new one. `results` is filled in as it goes. One tag's failure does not hold back the others.
 */
export async function moveTags(
  runtime: Runtime,
  registry: Registry,
  tagging: Tagging,
  results: TagResult[],
): Promise<void> {
  const outcomes = await Promise.all(
    tagging.tags.map((tag) => {
      const result = unmoved(tag);
      results.push(result);
      return moveTag(runtime, { registry, image: tagging.image, tag, result }).then(
        () => [],
        (thrown: unknown) => [{ result, failure: asFailure(thrown) }],
      );
    }),
  );
  const failures = outcomes.flat();
  if (failures.length === 0) return;
  const advice = howToFinish(tagging, results);
  // The report of an interrupted run names the interruption in place of what is thrown here.
  if (runtime.signal.aborted) announce(runtime, advice.map(warning));
  const reasons = failures.map(({ result: { tag, state }, failure }): Problem => ({
    ...failure.findings[0],
    code: 'tag-failed',
    message: `${tag} ${state === 'unknown' ? 'may or may not have moved' : 'did not move'}. ${failure.message}`,
  }));
  throw new Failure(ExitCode.failed, [...reasons, ...advice], { cause: failures[0]?.failure });
}

export function unmoved(tag: Reference): TagResult {
  return { tag: formatReference(tag), moved: false, state: 'not-moved' };
}

/** The flags that make `merge` check an image as this run did. */
export function checkFlags(options: CheckOptions & HostOptions): string[] {
  const { verify, allowForeign = [], strict, smoke, binfmt, binfmtImage } = options;
  const flag = (name: string, value?: string): string[] => (value ? [`--${name}`, value] : []);
  return [
    ...flag('verify', verify),
    ...allowForeign.flatMap((glob) => flag('allow-foreign', glob)),
    ...(strict ? ['--strict'] : []),
    ...(smoke ? [...flag('smoke', smoke), ...flag('binfmt', binfmt), ...flag('binfmt-image', binfmtImage)] : []),
  ];
}

function howToFinish({ image, source, mergeFlags }: Tagging, results: readonly TagResult[]): Problem[] {
  const left = results.filter(({ moved, overtakenBy }) => !moved && !overtakenBy);
  if (left.length === 0) return [];
  const named = (state: TagResult['state']): string =>
    listWords(results.filter((result) => result.state === state).map(({ tag }) => tag));
  const groups = { Moved: named('moved') || 'no tag', 'Not moved': named('not-moved'), Unknown: named('unknown') };
  const account = Object.entries(groups).flatMap(([label, tags]) => (tags ? `${label}: ${tags}.` : []));
  const command = [
    ...['multiarch-build', 'merge', formatReference(atDigest(source, image.digest))],
    ...left.flatMap(({ tag }) => ['-t', tag]),
    ...mergeFlags,
  ];
  return [
    {
      code: 'publish-incomplete',
      message: `The image is pushed and verified. ${account.join(' ')}`,
      fix: `Finish without building again: \`${formatCommand(command)}\``,
    },
  ];
}
