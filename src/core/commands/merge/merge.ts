import { describeImage } from '../../clients/registry/describe-image.ts';
import { checkPushRights } from '../../clients/registry/push-rights.ts';
import { describePushed, withManifests } from '../../clients/registry/pushed-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { joinImages } from '../../formats/oci/join.ts';
import type { RawManifest, WirePlatform } from '../../formats/oci/oci.ts';
import { atDigest, formatReference, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { parsePlatforms, tryParsePlatform } from '../../formats/platform/parse.ts';
import { formatPlatform, uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { allFinished } from '../../runtime/promises.ts';
import { enforce, reporting } from '../../runtime/report.ts';
import { say, type RunOptions, type Runtime } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import { forEachTarget } from '../../steps/each-target.ts';
import { movableTags } from '../../steps/floating-tags.ts';
import { moveTags, signCommands, signImages, unmoved, type UntaggedImage } from '../../steps/publish/publish.ts';
import type { MergeRequest } from '../request/request.ts';
import { readSigning } from '../request/signing.ts';
import type { MergeReport, MergeResult, PublishResult } from '../run/results.ts';
import { openVerifier, type Verifier } from '../run/verifier.ts';
import { checkFit } from './fit.ts';
import type { Source } from './sources.ts';
import { readMergeTargets, type MergeTarget } from './targets.ts';

interface Located extends Source {
  copy: Reference;
  image: ImageDescription;
}

interface Fitted extends MergeTarget {
  parts: Located[];
  platforms: Platform[];
  result: PublishResult;
}

/** Joins images that were built on several machines, verifies the whole, and only then moves the tags. */
export function merge(request: MergeRequest, options: RunOptions = {}): Promise<MergeReport> {
  return reporting<MergeResult>(options, emptyResult(), async (runtime, result) => {
    const targets = await readMergeTargets(runtime, request);
    // As with `build`, the report of an image that has no name is flat.
    const results = targets.map(({ target }) => (target.name === undefined ? result : emptyResult()));
    if (results[0] === result) return mergeTargets(runtime, request, targets, results, result);
    result.targets = Object.fromEntries(targets.map(({ target }, index) => [target.name!, results[index]!]));
    await mergeTargets(runtime, request, targets, results, result).finally(() => {
      result.tags = results.flatMap(({ tags }) => tags);
    });
  });
}

function emptyResult(): PublishResult {
  return { digest: null, platforms: [], tags: [] };
}

async function mergeTargets(
  runtime: Runtime,
  request: MergeRequest,
  targets: readonly MergeTarget[],
  results: readonly PublishResult[],
  overall: MergeResult,
): Promise<void> {
  const wanted = request.platforms?.length ? parsePlatforms(request.platforms) : undefined;
  const signing = await readSigning(runtime, request.sign);
  const verifier = await openVerifier(runtime, request);
  const { registry } = verifier;
  const fitted = await forEachTarget(runtime, targets, async (own, target, index) => {
    // Even asking for the right to push can create a repository.
    if (!request.dryRun) enforce(own, await checkPushRights(registry, target.repositories), ExitCode.refused);
    return { ...(await fitParts(own, registry, target, wanted)), result: results[index]! };
  });
  if (request.dryRun) {
    for (const { result, platforms, tags } of fitted) {
      result.platforms = platforms.map((platform) => ({ platform: formatPlatform(platform) }));
      result.tags = tags.map(unmoved);
    }
    overall.commands = signCommands(
      signing,
      targets.flatMap(({ repositories }) => repositories),
    );
    return;
  }

  say(runtime, 'build', `Joining ${countOf(fitted.flatMap(({ parts }) => parts).length, 'part')}`);
  const images = await forEachTarget(runtime, fitted, (own, target) => joinAndVerify(own, verifier, target));
  await signImages(runtime, registry, images, { ...request, signing });
  await moveTags(runtime, registry, images, request);
}

/** Finds all that can be known to be wrong before anything is pushed. */
async function fitParts(
  runtime: Runtime,
  registry: Registry,
  target: MergeTarget,
  wanted: Platform[] | undefined,
): Promise<Omit<Fitted, 'result'>> {
  const tags = await movableTags(runtime, registry, target, 'plan');
  const parts = await allFinished(target.sources.map((source) => locate(registry, source, target.repositories[0]!)));
  const platforms = wanted ?? claimedPlatforms(parts);
  const holdings = parts.map((part) => ({ ...part, platforms: heldPlatforms(part) }));
  enforce(runtime, checkFit(holdings, platforms), ExitCode.unverified);
  return { ...target, tags, parts, platforms };
}

async function joinAndVerify(runtime: Runtime, { registry, verify }: Verifier, target: Fitted): Promise<UntaggedImage> {
  const { parts, platforms, repositories, annotations, tags, result } = target;
  const top = joinImages(
    parts.map(({ image }) => image),
    annotations,
  );
  await allFinished(repositories.map((repository) => pushByDigest(registry, parts, top, repository)));
  const copy = withManifests([top, ...parts.map(({ image }) => image.top)], { label: labelOf(parts) });
  const records = parts.flatMap(({ verified }) => verified ?? []);
  await verify(
    { source: { reference: atDigest(repositories[0]!, top.digest), copy }, platforms, records },
    result,
    runtime,
  );
  result.pushed = repositories.map((repository) => formatReference(atDigest(repository, top.digest)));
  result.tags = tags.map(unmoved);
  return { ...target, top, results: result.tags };
}

async function locate(registry: Registry, source: Source, home: Reference): Promise<Located> {
  const copy = copyIn(source, home) ?? source.copies[0]!;
  try {
    return { ...source, copy, image: await describeSource(registry, source, copy) };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure) || thrown.kind !== 'not-found') throw thrown;
    throw new Failure(
      ExitCode.unverified,
      {
        code: 'part-gone',
        message: `The image of ${source.name}, ${formatReference(copy)}, is not in the registry.`,
        fix: 'Build that part again. A part has no tag, so a clean-up policy may have deleted it.',
      },
      { cause: thrown },
    );
  }
}

/** A part file proves that its image was pushed, perhaps a moment ago. A digest alone proves nothing. */
function describeSource(registry: Registry, source: Source, reference: Reference): Promise<ImageDescription> {
  if (!source.platforms) return describeImage(registry, reference);
  const manifests = source.manifest ? [{ digest: reference.digest!, bytes: Buffer.from(source.manifest) }] : [];
  return describePushed(registry, reference, withManifests(manifests, { label: labelOf([source]) }));
}

/** What a lone bare manifest was verified as, so that its config need not be fetched. */
function labelOf(sources: readonly Source[]): WirePlatform | undefined {
  const [only, ...others] = sources.flatMap(({ verified }) => verified?.platforms ?? []);
  const isOfThis = sources.every(({ copies }) => copies[0]?.digest === only?.digest);
  const platform = only && others.length === 0 && isOfThis ? tryParsePlatform(only.platform) : undefined;
  return platform && { ...platform, 'os.version': platform.osVersion };
}

async function pushByDigest(
  registry: Registry,
  parts: Located[],
  index: RawManifest,
  repository: Reference,
): Promise<void> {
  const absent = parts.filter((part) => !copyIn(part, repository));
  await allFinished(absent.map(({ copy }) => registry.copyImage(copy, repository)));
  await registry.putManifest(repository, index, { phase: 'build' });
}

function copyIn({ copies }: Source, repository: Reference): Reference | undefined {
  return copies.find((copy) => repositoryName(copy) === repositoryName(repository));
}

function claimedPlatforms(parts: Located[]): Platform[] {
  return uniquePlatforms(
    parts.flatMap((part) => (part.platforms ? parsePlatforms(part.platforms) : heldPlatforms(part))),
  );
}

function heldPlatforms({ image }: Located): Platform[] {
  return image.platforms.map(({ platform }) => platform);
}
