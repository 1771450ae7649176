import { samePlatform, type Platform } from './platform.ts';

/** The platforms whose images BuildKit accepts for this one, best first, starting with itself (containerd's `Only`). */
export function compatiblePlatforms({ os, architecture, variant }: Platform): Platform[] {
  const [major = 0, minor = 0] = (variant?.slice(1).split('.') ?? []).map(Number);
  const levels = (name: string, variants: string[]): Platform[] =>
    variants.map((level) => ({ os, architecture: name, ...(level && { variant: level }) }));
  const arm = (from: number): Platform[] => levels('arm', countDown(from, 5, 'v'));

  if (architecture === 'amd64') return [...levels('amd64', [...countDown(major, 2, 'v'), '']), ...levels('386', [''])];
  if (architecture === 'arm' && major >= 5) return arm(major);
  if (architecture === 'arm64') {
    // Armv9.x includes Armv8.(x+5).
    const v9 = major === 9 ? [...countDown(minor, 1, 'v9.'), 'v9'] : [];
    const v8 = countDown(major === 9 ? Math.min(minor + 5, 9) : minor, 1, 'v8.');
    return [...levels('arm64', [...v9, ...v8, '']), ...arm(8)];
  }
  return levels(architecture, [variant ?? '']);
}

/** Of the images that can run on a platform, the one that suits it best. */
export function closestTo<Image extends { platform: Platform }>(
  wanted: Platform,
  images: readonly Image[],
): Image | undefined {
  return compatiblePlatforms(wanted).flatMap((each) =>
    images.filter(({ platform }) => samePlatform(platform, each)),
  )[0];
}

function countDown(from: number, to: number, prefix: string): string[] {
  const length = Math.max(0, Math.min(from, 9) - to + 1);
  return Array.from({ length }, (_, index) => `${prefix}${to + length - 1 - index}`);
}
