import { parsePlatforms } from '../../formats/platform/parse.ts';
import {
  DEFAULT_PLATFORMS,
  includesPlatform,
  uniquePlatforms,
  type Platform,
} from '../../formats/platform/platform.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { isPushed } from '../request/destinations.ts';
import type { NamedTargetRequest } from '../request/request.ts';
import type { BakeRequest } from './request.ts';
import { isOnlyBase, selectTargets } from './select.ts';
import { makesImage } from './targets.ts';

/** What one job of a bake builds. */
export interface PlatformShare {
  platform: Platform;
  targets: string[];
  /** `TARGET=IMAGE`, for those targets alone. */
  release: string[];
  /** Whether the job has a part to hand on. */
  pushes: boolean;
}

/** Shares out a bake among jobs that build one platform each. Nothing is built. */
export async function shareByPlatform(runtime: Runtime, request: BakeRequest): Promise<PlatformShare[]> {
  await using scratch = await temporaryDirectory(runtime);
  const { targets: all, releasesOf } = await selectTargets(runtime, request, scratch.path);
  // Named on the command line, a base would be pushed.
  const targets = all.filter((target) => !isOnlyBase(target, all));
  const ownPlatforms = (target: NamedTargetRequest): readonly Platform[] =>
    Array.isArray(target.platforms) ? parsePlatforms(target.platforms) : target.cacheOnly ? [] : DEFAULT_PLATFORMS;
  const named = uniquePlatforms(targets.flatMap(ownPlatforms));

  return (named.length > 0 ? named : DEFAULT_PLATFORMS.slice(0, 1)).map((platform, index) => {
    // A check that names no platform runs once.
    const own = targets.filter((target) =>
      ownPlatforms(target).length > 0 ? includesPlatform(ownPlatforms(target), platform) : index === 0,
    );
    return {
      platform,
      targets: own.map(({ name }) => name!),
      release: own.filter(makesImage).flatMap(({ name }) => releasesOf(name!).map((image) => `${name}=${image}`)),
      pushes: own.some(isPushed),
    };
  });
}
