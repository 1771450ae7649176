import { posix } from 'node:path';
import { commandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { lineageSteps, type Build, type Stage, type Step } from '../../../formats/dockerfile/stage.ts';
import { formatPlatform, samePlatform } from '../../../formats/platform/platform.ts';
import type { Pitfall } from './pitfall.ts';

/** Caches that are keyed by content and made for concurrent use. Sharing them is what makes a matrix fast. */
const MADE_FOR_SHARING = /\/(go-build|go\/pkg(\/mod)?|\.?npm|\.?pnpm(-store|\/store)?|\.cache\/(pip|uv)|\.?ccache)$/;

interface CacheMount {
  id: string;
  directory: string;
  step: Step;
  /** Equal for steps that BuildKit runs once for several platforms. */
  identity: string;
}

/** Platforms build at the same time, and by default all write into one cache directory. */
export function sharedCacheMounts(build: Build, builds: readonly Build[]): Pitfall[] {
  const others = builds
    .filter((other) => other !== build && samePlatform(other.buildPlatform, build.buildPlatform))
    .flatMap(cacheMounts);
  return cacheMounts(build)
    .filter((mount) => others.some((other) => isRival(mount, other)))
    .map(({ directory, step }) => ({
      code: 'cache-mount-shared',
      at: step.instruction,
      message: (platforms) =>
        `The builds for ${platforms} write into the cache mount ${directory} at the same time. ` +
        `That ends in "Could not get lock", or in one platform using another's files.`,
      fix: 'Declare `ARG TARGETPLATFORM` and add `id=NAME-$TARGETPLATFORM` to the mount, or add `sharing=locked`.',
    }));
}

function isRival(a: CacheMount, b: CacheMount): boolean {
  return a.step.instruction.line === b.step.instruction.line && a.id === b.id && a.identity !== b.identity;
}

function cacheMounts({ stages }: Build): CacheMount[] {
  return stages.flatMap((stage) =>
    stage.steps.flatMap((step) =>
      step.mounts.flatMap((mount) => {
        const directory = posix.resolve(step.workdir, mount.get('target') ?? '');
        if (!isOpenToAll(mount) || isMadeForSharing(directory, step)) return [];
        return { id: mount.get('id') || directory, directory, step, identity: identityOf(stage, step) };
      }),
    ),
  );
}

function isOpenToAll(mount: ReadonlyMap<string, string>): boolean {
  const isShared = (mount.get('sharing') ?? 'shared') === 'shared';
  return mount.get('type') === 'cache' && isShared && mount.get('readonly') !== 'true';
}

function isMadeForSharing(directory: string, step: Step): boolean {
  const isGoCache = ({ program, env }: Command): boolean =>
    /^(xx-)?go$/.test(program) &&
    (directory.endsWith('/.cache') || [env.get('GOCACHE'), env.get('GOMODCACHE')].includes(directory));
  return MADE_FOR_SHARING.test(directory) || commandsOf(step).some(isGoCache);
}

function identityOf(stage: Stage, step: Step): string {
  const steps = lineageSteps(stage);
  const inputs = steps.slice(0, steps.indexOf(step) + 1).flatMap(({ paths }) => paths);
  const values = [...step.variables].map(([name, { value }]) => `${name}=${value}`);
  return JSON.stringify([formatPlatform(stage.platform), values, inputs]);
}
