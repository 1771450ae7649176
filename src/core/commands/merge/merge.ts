import { describeImage } from '../../clients/registry/describe-image.ts';
import { checkPushRights } from '../../clients/registry/push-rights.ts';
import { describePushed, withManifests } from '../../clients/registry/pushed-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { parseAnnotations, type Annotation } from '../../formats/oci/annotations.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { joinImages } from '../../formats/oci/join.ts';
import type { RawManifest, WirePlatform } from '../../formats/oci/oci.ts';
import { atDigest, formatReference, repositoriesOf, repositoryName } from '../../formats/oci/reference.ts';
import type { Reference } from '../../formats/oci/reference.ts';
import { parsePlatforms, tryParsePlatform } from '../../formats/platform/parse.ts';
import { formatPlatform, uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure, usageFailure } from '../../runtime/failure.ts';
import { allFinished } from '../../runtime/promises.ts';
import { enforce, reporting } from '../../runtime/report.ts';
import { say, type RunOptions } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import { checkFlags, moveTags, unmoved } from '../../steps/publish/publish.ts';
import type { MergeRequest } from '../request/request.ts';
import { parseTags } from '../request/tags.ts';
import type { MergeReport, PublishResult } from '../run/results.ts';
import { openVerifier } from '../run/verifier.ts';
import { checkFit } from './fit.ts';
import { readSources, type Source } from './sources.ts';

interface Located extends Source {
  copy: Reference;
  image: ImageDescription;
}

/** Joins images that were built on several machines, verifies the whole, and only then moves the tags. */
export function merge(request: MergeRequest, options: RunOptions = {}): Promise<MergeReport> {
  return reporting<PublishResult>(options, { digest: null, platforms: [], tags: [] }, async (runtime, result) => {
    const tags = parseTags(runtime, request.tags);
    const repositories = repositoriesOf(tags);
    const [home] = repositories;
    if (!home)
      throw usageFailure({ code: 'tag-missing', message: 'No tag was given.', fix: 'Add `-t REGISTRY/NAME:TAG`.' });
    const sources = await readSources(runtime, request.parts);
    const annotations = [
      ...sources.flatMap((source) => parseAnnotations(source.annotations)),
      ...indexAnnotations(request),
    ];
    const platforms = request.platforms?.length ? parsePlatforms(request.platforms) : undefined;

    const { registry, verify } = await openVerifier(runtime, request);
    // Even asking for the right to push can create a repository.
    if (!request.dryRun) enforce(runtime, await checkPushRights(registry, repositories), ExitCode.refused);
    const parts = await allFinished(sources.map((source) => locate(registry, source, home)));
    const wanted = platforms ?? claimedPlatforms(parts);
    const holdings = parts.map((part) => ({ ...part, platforms: heldPlatforms(part) }));
    enforce(runtime, checkFit(holdings, wanted), ExitCode.unverified);
    if (request.dryRun) {
      result.platforms = wanted.map((platform) => ({ platform: formatPlatform(platform) }));
      result.tags = tags.map(unmoved);
      result.commands = [];
      return;
    }

    say(runtime, 'build', `Joining ${countOf(parts.length, 'part')}`);
    const index = joinImages(
      parts.map(({ image }) => image),
      annotations,
    );
    await allFinished(repositories.map((repository) => pushByDigest(registry, parts, index, repository)));
    const copy = withManifests([index, ...parts.map(({ image }) => image.top)], { label: labelOf(parts) });
    const records = parts.flatMap(({ verified }) => verified ?? []);
    await verify({ source: { reference: atDigest(home, index.digest), copy }, platforms: wanted, records }, result);
    result.pushed = repositories.map((repository) => formatReference(atDigest(repository, index.digest)));
    await moveTags(
      runtime,
      registry,
      { image: index, source: home, tags, mergeFlags: checkFlags(request) },
      result.tags,
    );
  });
}

// The parts' own manifests are fixed by their digests, so only what is above them can still be annotated.
function indexAnnotations({ annotations }: MergeRequest): Annotation[] {
  return parseAnnotations(annotations, 'index').map((each) =>
    each.level === 'manifest' ? { ...each, level: 'manifest-descriptor' } : each,
  );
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
