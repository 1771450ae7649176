import { describeImage } from '../../clients/registry/describe-image.ts';
import { checkPushRights } from '../../clients/registry/push-rights.ts';
import { describePushed, withManifests } from '../../clients/registry/pushed-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { Annotation } from '../../formats/oci/annotations.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { joinImages } from '../../formats/oci/join.ts';
import type { RawManifest, WirePlatform } from '../../formats/oci/oci.ts';
import { atDigest, formatReference, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { parsePlatforms, tryParsePlatform } from '../../formats/platform/parse.ts';
import { uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { verifyAndPublish } from '../../pipeline.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { allFinished } from '../../runtime/promises.ts';
import { enforce, runCommand } from '../../runtime/report.ts';
import { say, type RunOptions, type Runtime } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import { forEachTarget } from '../../steps/each-target.ts';
import { movableTags } from '../../steps/floating-tags.ts';
import type { UnverifiedImage } from '../../steps/image.ts';
import type { Run } from '../../steps/run.ts';
import type { ImageTarget } from '../../steps/target.ts';
import type { MergeRequest } from '../request/request.ts';
import { describePublishing } from '../run/describe.ts';
import { preview } from '../run/dry-run.ts';
import { createJournal, type Journal } from '../run/journal.ts';
import { openRun } from '../run/open.ts';
import type { MergeReport } from '../run/results.ts';
import { checkFit } from './fit.ts';
import type { Source } from './sources.ts';
import { readMergeTargets, type MergeTarget } from './targets.ts';

interface Located extends Source {
  copy: Reference;
  image: ImageDescription;
}

interface Fitted {
  target: ImageTarget;
  parts: Located[];
  platforms: Platform[];
  annotations: Annotation[];
}

/** Joins images that were built on several machines, verifies the whole, and only then updates the tags. */
export function merge(request: MergeRequest, options: RunOptions = {}): Promise<MergeReport> {
  const journal = createJournal();
  return runCommand(
    options,
    (runtime) => mergeRequested(runtime, request, journal),
    () => describePublishing(journal.results()),
  );
}

async function mergeRequested(runtime: Runtime, request: MergeRequest, journal: Journal): Promise<void> {
  const requested = await readMergeTargets(runtime, request);
  journal.note(
    'targets',
    requested.map(({ target }) => target),
  );
  const wanted = request.platforms?.length ? parsePlatforms(request.platforms) : undefined;
  const run = await openRun(runtime, request);
  const fitted = await forEachTarget(run, requested, (own, target) => fitParts(own, target, wanted));
  if (run.settings.dryRun) return preview(run, fitted, journal);

  say(run, 'build', `Joining ${countOf(fitted.flatMap(({ parts }) => parts).length, 'part')}`);
  await verifyAndPublish(run, await forEachTarget(run, fitted, joinParts), journal);
}

/** Finds all that can be known to be wrong before anything is pushed. */
async function fitParts(run: Run, merged: MergeTarget, wanted: Platform[] | undefined): Promise<Fitted> {
  const { registry } = run.clients;
  const { sources, annotations, repositories, releases } = merged;
  // Even asking for the right to push can create a repository.
  if (!run.settings.dryRun) enforce(run, await checkPushRights(registry, repositories), ExitCode.refused);
  const push = { repositories, releases, tags: await movableTags(run, merged, 'plan'), attributes: {} };
  const parts = await allFinished(sources.map((source) => locate(registry, source, repositories[0]!)));
  const platforms = wanted ?? claimedPlatforms(parts);
  const holdings = parts.map((part) => ({ ...part, platforms: heldPlatforms(part) }));
  enforce(run, checkFit(holdings, platforms), ExitCode.unverified);
  return { target: { ...merged.target, destinations: { push, files: [] } }, parts, platforms, annotations };
}

/** Like a build's image, the joined one is pushed by digest before it is verified. */
async function joinParts(
  { clients }: Run,
  { target, parts, platforms, annotations }: Fitted,
): Promise<UnverifiedImage> {
  const { repositories } = target.destinations.push!;
  const images = parts.map(({ image }) => image);
  const top = joinImages(images, annotations);
  await allFinished(repositories.map((repository) => pushByDigest(clients.registry, parts, top, repository)));
  const copy = withManifests([top, ...images.map((image) => image.top)], { label: labelOf(parts) });
  const records = parts.flatMap(({ verified }) => verified ?? []);
  return { target, source: { reference: atDigest(repositories[0]!, top.digest), copy }, platforms, records };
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
