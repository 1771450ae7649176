import { findArchitecture } from './architectures.ts';

/** Always normalised: arm64 has no v8, amd64 no v1, and arm always has a variant. */
export interface Platform {
  os: string;
  architecture: string;
  variant?: string;
  /** Windows builds name one. It takes no part in comparisons. */
  osVersion?: string;
}

/** containerd's rules. Accepts any names, as they come in manifests and from daemons. */
export function normalizePlatform(given: Platform): Platform {
  const os = given.os.toLowerCase();
  const name = given.architecture.toLowerCase();
  const known = findArchitecture(name);
  const architecture = known?.name ?? name;
  const variant = normalizeVariant(architecture, given.variant?.toLowerCase() || known?.aliases[name] || '');
  return {
    os: os === 'macos' ? 'darwin' : os,
    architecture,
    ...(variant && { variant }),
    ...(given.osVersion && { osVersion: given.osVersion }),
  };
}

function normalizeVariant(architecture: string, given: string): string {
  const variant = /^\d/.test(given) ? `v${given}` : given;
  switch (architecture) {
    case '386':
      return '';
    case 'amd64':
      return variant === 'v1' ? '' : variant;
    case 'arm':
      return variant || 'v7';
    case 'arm64':
      return /^v8(\.0)?$/.test(variant) ? '' : variant.replace(/\.0$/, '');
    default:
      return variant;
  }
}

export function formatPlatform({ os, osVersion, architecture, variant }: Platform): string {
  return [osVersion ? `${os}(${osVersion})` : os, architecture, variant].filter(Boolean).join('/');
}

export function formatPlatforms(platforms: readonly Platform[]): string {
  return platforms.map(formatPlatform).join(', ');
}

/** For file names and cache scopes: linux-arm-v7. */
export function platformSlug(platform: Platform): string {
  return formatPlatform(platform).replace(/[^\w.]+/g, '-');
}

export function samePlatform(a: Platform, b: Platform): boolean {
  return a.os === b.os && a.architecture === b.architecture && a.variant === b.variant;
}

export function includesPlatform(platforms: readonly Platform[], wanted: Platform): boolean {
  return platforms.some((platform) => samePlatform(platform, wanted));
}

export function uniquePlatforms(platforms: readonly Platform[]): Platform[] {
  return platforms.filter((platform, index) => platforms.findIndex((other) => samePlatform(other, platform)) === index);
}

export const DEFAULT_PLATFORMS: readonly Platform[] = [
  { os: 'linux', architecture: 'amd64' },
  { os: 'linux', architecture: 'arm64' },
];
