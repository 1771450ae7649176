import type { Build } from '../../formats/dockerfile/stage.ts';
import { Unreadable } from '../../formats/dockerfile/unreadable.ts';
import { findArchitecture } from '../../formats/platform/architectures.ts';
import {
  DEFAULT_PLATFORMS,
  includesPlatform,
  uniquePlatforms,
  type Platform,
} from '../../formats/platform/platform.ts';
import { Failure, refusal } from '../../runtime/failure.ts';
import { allFinished } from '../../runtime/promises.ts';
import { fitOf, offeredBy } from './bases.ts';
import type { Catalog } from './catalog.ts';
import { pullsOf, type Pull } from './pulls.ts';

/** The Linux platforms that every base has an image for. */
export async function commonPlatforms(resolve: (target: Platform) => Build, catalog: Catalog): Promise<Platform[]> {
  const pulls = DEFAULT_PLATFORMS.map(resolve).flatMap(pullsOf);
  const following = pulls.filter(({ followsTarget }) => followsTarget);
  // A pure cross build onto scratch could be for anything. Its toolchain's platforms are the best guide.
  const guides = following.length > 0 ? following : pulls;
  if (guides.length === 0) throw cannotChoose('the Dockerfile uses no image');
  const offers = await allFinished(guides.map((pull) => offerOf(pull, catalog)));
  const candidates = uniquePlatforms(offers.flat())
    .filter(({ os, architecture }) => os === 'linux' && findArchitecture(architecture))
    .filter((platform) => following.length > 0 || offers.every((offer) => includesPlatform(offer, platform)));

  const ifOffered = async (platform: Platform): Promise<Platform[]> =>
    (await isOffered(() => resolve(platform), catalog)) ? [platform] : [];
  const common = (await allFinished(candidates.map(ifOffered))).flat();
  if (common.length === 0) throw cannotChoose('the bases have no Linux platform in common');
  return common;
}

export function cannotChoose(reason: string): Failure {
  return refusal({
    code: 'all-platforms-unknown',
    message: `\`--all-platforms\` cannot choose: ${reason}.`,
    fix: 'Name the platforms with `--platform`.',
  });
}

async function offerOf({ reference }: Pull, catalog: Catalog): Promise<Platform[]> {
  const image = await catalog.load(reference);
  if (image instanceof Failure) throw cannotChoose(`${reference} cannot be read. ${image.message.replace(/\.$/, '')}`);
  return offeredBy(image);
}

/** `FROM base-$TARGETARCH` can lead each platform to other images, or to none. */
async function isOffered(resolve: () => Build, catalog: Catalog): Promise<boolean> {
  const fits = async (pull: Pull): Promise<boolean> => {
    const image = await catalog.load(pull.reference);
    return !(image instanceof Failure) && ['exact', 'foreign-on-purpose'].includes(fitOf(image, pull));
  };
  try {
    return (await allFinished(pullsOf(resolve()).map(fits))).every(Boolean);
  } catch (thrown) {
    if (thrown instanceof Unreadable) return false;
    throw thrown;
  }
}
