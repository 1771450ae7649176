import { locationIn, type DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import type { Build } from '../../formats/dockerfile/stage.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { familiarName } from '../../formats/oci/reference.ts';
import { compatiblePlatforms } from '../../formats/platform/compatibility.ts';
import {
  formatPlatform,
  formatPlatforms,
  includesPlatform,
  samePlatform,
  uniquePlatforms,
  type Platform,
} from '../../formats/platform/platform.ts';
import { groupBy } from '../../runtime/collections.ts';
import { Failure } from '../../runtime/failure.ts';
import { error, notice, warning, type Finding } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { bestImage, type Catalog } from './catalog.ts';
import type { LocalStore } from './local-bases.ts';
import { pullsOf, type Pull } from './pulls.ts';

export type BaseFit = 'exact' | 'foreign-on-purpose' | 'compatible' | 'missing';

/** Checks every image against every platform that it is pulled for. */
export async function checkBases(
  source: DockerfileSource,
  builds: readonly Build[],
  catalog: Catalog,
  store: LocalStore,
): Promise<Finding[]> {
  const byImage = groupBy(builds.flatMap(pullsOf), ({ reference }) => familiarName(reference));
  const findings = [...byImage.values()].map(async (own) => {
    const [{ reference, at }] = own;
    const image = await catalog.load(reference);
    const location = locationIn(source, at.line);
    if (image instanceof Failure) return [{ ...unavailable(reference, image, store), location }];
    const isLocal = catalog.localBase(reference) !== undefined;
    const withFit = (fit: BaseFit): Pull[] => own.filter((pull) => fitOf(image, pull) === fit);
    return [
      ...(isLocal ? hiddenStage(reference, builds).map((finding) => ({ ...finding, location })) : []),
      ...describe(source, withFit('missing'), (wanted) => (isLocal ? gapInStore : gap)(reference, image, wanted)),
      ...describe(source, withFit('compatible'), (wanted) => onlyCompatible(reference, image, wanted)),
    ];
  });
  return (await allFinished(findings)).flat();
}

export function fitOf(image: ImageDescription, { platform, mayBeForeign }: Pull): BaseFit {
  const chosen = bestImage(image, platform)?.platform;
  // An index without the platform fails the build, whatever the image is for.
  if (!chosen) return 'missing';
  if (samePlatform(chosen, platform)) return 'exact';
  if (mayBeForeign) return 'foreign-on-purpose';
  return includesPlatform(compatiblePlatforms(platform), chosen) ? 'compatible' : 'missing';
}

export function offeredBy({ platforms }: ImageDescription): Platform[] {
  return uniquePlatforms(platforms.map(({ platform }) => platform));
}

function describe(source: DockerfileSource, pulls: Pull[], explain: (wanted: Platform[]) => Finding): Finding[] {
  const [first] = pulls;
  if (!first) return [];
  const wanted = uniquePlatforms(pulls.map(({ platform }) => platform));
  const platform = wanted.length === 1 ? formatPlatform(first.platform) : undefined;
  return [{ ...explain(wanted), platform, location: locationIn(source, first.at.line) }];
}

function gap(reference: string, image: ImageDescription, wanted: Platform[]): Finding {
  const offered = formatPlatforms(offeredBy(image)) || 'no platform';
  if (image.isIndex) {
    return error({
      code: 'base-lacks-platform',
      message: `${reference} has no image for ${formatPlatforms(wanted)}. It offers ${offered}.`,
      fix: 'Use a tag or an image that has them all, or build fewer: `--all-platforms` builds what all the bases offer.',
    });
  }
  return error({
    code: 'base-single-platform',
    message:
      `${reference} is a single image for ${offered}. ` +
      `BuildKit would take it for ${formatPlatforms(wanted)} too, and only change its label.`,
    fix: reference.includes('@')
      ? "This may be the digest of one platform's image. Pin the index's, which `docker buildx imagetools inspect IMAGE:TAG` prints first."
      : `Use a multi-platform base. If the stage is meant to be ${offered}, say so with \`FROM --platform=${offered}\`.`,
  });
}

function gapInStore(reference: string, image: ImageDescription, wanted: Platform[]): Finding {
  const offered = formatPlatforms(offeredBy(image));
  return error({
    code: 'base-local-only',
    message: `${reference} is only in Docker's image store, which holds it for ${offered} and lacks ${formatPlatforms(wanted)}.`,
    fix: `Build for ${offered} alone, or push the base for every platform. Only the containerd image store holds several.`,
  });
}

/** A named context takes the place of a stage of its name too, whose steps would then be skipped. */
function hiddenStage(reference: string, builds: readonly Build[]): Finding[] {
  const name = familiarName(reference);
  if (!builds.some(({ stages }) => stages.some((stage) => stage.name === name))) return [];
  const message = `${reference} is only in Docker's image store, and cannot be handed to the builder while a stage has the same name.`;
  return [error({ code: 'base-local-only', message, fix: `Give the stage ${name} another name.` })];
}

/** An image that could not be looked up is an error only if the builder is sure to fail on it too. */
function unavailable(reference: string, failure: Failure, { isOwnBuilder }: LocalStore): Finding {
  if (failure instanceof RegistryFailure && failure.kind === 'not-found' && !isOwnBuilder) {
    return error({
      code: 'base-not-found',
      message: `${reference} does not exist. ${failure.message}`,
      fix: 'Check its name and tag. If it is meant to be a stage, check the name after AS.',
    });
  }
  return warning({
    code: 'base-unchecked',
    message: `Could not check which platforms ${reference} offers. ${failure.message}`,
    fix: failure.findings[0]?.fix,
  });
}

function onlyCompatible(reference: string, image: ImageDescription, wanted: Platform[]): Finding {
  const pairs = wanted.map((platform) => ({ platform, chosen: bestImage(image, platform)?.platform ?? platform }));
  // Hardly any base is made for amd64/v3 or arm64/v9: the plain architecture is what such a build expects.
  const isExpected = pairs.every(
    ({ platform, chosen }) => chosen.architecture === platform.architecture && !chosen.variant,
  );
  const substitutes = pairs.map(({ platform, chosen }) => `${formatPlatform(chosen)} for ${formatPlatform(platform)}`);
  return (isExpected ? notice : warning)({
    code: 'base-only-compatible',
    message: `${reference} has no image for ${formatPlatforms(wanted)}, so BuildKit takes a compatible one: ${substitutes.join(', ')}.`,
    fix: isExpected ? undefined : 'Use a base that has the platform, or build for the one that this base has.',
  });
}
