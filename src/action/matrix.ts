import type { PlatformShare } from '../core/commands/bake/by-platform.ts';
import { parsePlatforms } from '../core/formats/platform/parse.ts';
import { formatPlatform, includesPlatform, platformSlug, type Platform } from '../core/formats/platform/platform.ts';
import { invalidInput } from './inputs/inputs.ts';
import { splitPair } from './inputs/list.ts';

const X64_RUNNER = 'ubuntu-24.04';
const ARM_RUNNER = 'ubuntu-24.04-arm';

/** GitHub's runners, by the architectures that their CPUs run. */
const NATIVE_RUNNERS = new Map([
  ['amd64', X64_RUNNER],
  ['386', X64_RUNNER],
  ['arm64', ARM_RUNNER],
  ['arm', ARM_RUNNER],
]);

export interface MatrixEntry {
  platform: string;
  /** For `runs-on`: a label, or several that the runner must all have. */
  runner: string | string[];
  /** For names of artifacts: linux-arm-v7. */
  slug: string;
  /** For a bake: the job's `targets` and `release` inputs, and whether it pushes an image. */
  targets?: string;
  release?: string;
  pushes?: boolean;
}

interface Override {
  platforms: Platform[] | 'default';
  runner: MatrixEntry['runner'];
}

/** A job for each platform. Each of `lines` is `PLATFORMS=LABELS`, or `default=LABELS` for those with no native runner. */
export function planMatrix(platforms: readonly Platform[], lines: readonly string[]): MatrixEntry[] {
  const overrides = lines.map(parseOverride);
  const fallback = overrides.findLast((override) => override.platforms === 'default')?.runner ?? X64_RUNNER;
  return platforms.map((platform) => {
    const chosen = overrides.findLast(
      (each) => each.platforms !== 'default' && includesPlatform(each.platforms, platform),
    );
    const native = nativeRunner(platform);
    return {
      platform: formatPlatform(platform),
      runner: chosen?.runner ?? native ?? fallback,
      slug: platformSlug(platform),
    };
  });
}

export function planBakeMatrix(shares: readonly PlatformShare[], lines: readonly string[]): MatrixEntry[] {
  return shares.flatMap(({ platform, targets, release, pushes }) =>
    planMatrix([platform], lines).map((job) => ({ ...job, targets: targets.join(), release: release.join(), pushes })),
  );
}

function nativeRunner({ os, architecture, variant }: Platform): string | undefined {
  // A 64-bit ARM CPU has dropped the barriers and swaps that such code uses, so it traps on each or gets it wrong.
  const isOldArm = architecture === 'arm' && (variant === 'v5' || variant === 'v6');
  return os === 'linux' && !isOldArm ? NATIVE_RUNNERS.get(architecture) : undefined;
}

function parseOverride(line: string): Override {
  const [key, value] = splitPair(line);
  const [label, ...more] = value
    .split(',')
    .map((each) => each.trim())
    .filter(Boolean);
  if (!key.trim() || !label) {
    const fix = 'Write PLATFORM=LABEL on each line, as in `linux/s390x=self-hosted,s390x`.';
    throw invalidInput('runners', `has the line "${line}"`, fix);
  }
  return {
    platforms: key.trim() === 'default' ? 'default' : parsePlatforms(key),
    runner: more.length > 0 ? [label, ...more] : label,
  };
}
