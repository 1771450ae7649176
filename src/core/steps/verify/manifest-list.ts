import type { PlatformImage } from '../../formats/oci/image-description.ts';
import { platformOf, type ImageConfig } from '../../formats/oci/oci.ts';
import { formatPlatform, formatPlatforms, includesPlatform, samePlatform } from '../../formats/platform/platform.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { error, type Finding } from '../../runtime/finding.ts';

/** Exactly the wanted platforms, each once. With none wanted, whatever the image claims will do. */
export function checkPlatformList(
  offered: Platform[],
  { platforms: wanted = offered, ignoreOthers }: { platforms?: readonly Platform[]; ignoreOthers?: boolean },
): Finding[] {
  if (offered.length + wanted.length === 0) {
    return [error({ code: 'image-invalid', message: 'The index lists no image.', fix: 'Build and push it again.' })];
  }
  const missing = wanted.filter((platform) => !includesPlatform(offered, platform)).map(formatPlatform);
  const unexpected = offered
    .filter((platform) => !ignoreOthers && !includesPlatform(wanted, platform))
    .map(formatPlatform);
  // Windows images rightly differ by their system's version alone, which is part of the name.
  const repeated = offered.map(formatPlatform).filter((name, index, names) => names.indexOf(name) < index);
  return [
    ...missing.map((platform) =>
      error({
        code: 'platform-missing',
        message: `The image has no ${platform}. It has ${formatPlatforms(offered) || 'no platform at all'}.`,
        fix: 'Build all platforms in one run, or join separate builds with `multiarch-build merge`.',
        platform,
      }),
    ),
    ...unexpected.map((platform) =>
      error({
        code: 'platform-unexpected',
        message: `The image has ${platform}, which was not asked for.`,
        fix: 'Add it to `--platform`, or leave it out of the image. `verify --ignore-others` checks only those named.',
        platform,
      }),
    ),
    ...[...new Set(repeated)].map((platform) =>
      error({
        code: 'platform-duplicate',
        message: `The image lists ${platform} more than once, and clients differ in which they pull.`,
        fix: 'Make the index again with one image for each platform.',
        platform,
      }),
    ),
  ];
}

export function checkLabel({ platform, descriptor }: PlatformImage, config: ImageConfig): Finding[] {
  const stated = platformOf(config);
  // The variant is optional on both sides, and older builders leave it out of the config.
  const variant = config.variant && descriptor.platform?.variant ? stated?.variant : platform.variant;
  const isLevelHidden = stated?.architecture !== 'arm' && stated?.variant && !platform.variant;
  if (stated && !isLevelHidden && samePlatform({ ...stated, variant }, platform)) return [];
  return [
    error({
      code: 'platform-mislabelled',
      message: `The index labels an image ${formatPlatform(platform)}, but its config says ${stated ? formatPlatform(stated) : 'nothing'}.`,
      fix: 'Build that platform again instead of changing its label.',
      platform: formatPlatform(platform),
    }),
  ];
}
