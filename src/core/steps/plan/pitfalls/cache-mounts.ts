import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { commandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import { isWithin } from '../../../formats/dockerfile/paths.ts';
import { lineageSteps, type Build, type Stage, type Step } from '../../../formats/dockerfile/stage.ts';
import { formatPlatform, samePlatform } from '../../../formats/platform/platform.ts';
import { groupBy } from '../../../runtime/collections.ts';
import type { Pitfall } from './pitfall.ts';

/** Caches whose entries are keyed by content, or the same on all platforms. Sharing them is what makes a matrix fast. */
const MADE_FOR_SHARING =
  /\/(go-build|go\/pkg(\/mod)?|\.?npm|\.?pnpm(-store|\/store)?|\.cache\/(pip|uv)|\.?ccache|\.m2(\/repository|\/wrapper)?)$/;
/** What is known to happen, by the cache's folder. */
const SYMPTOMS: [RegExp, string][] = [
  [/\/apt(\/|$)/, 'apt then fails with "Could not get lock".'],
  [/\/\.gradle(\/|$)/, 'Gradle then times out while it waits for its lock.'],
];
const GENERAL_SYMPTOM = "A tool that does not expect that may fail, or give one platform another's files.";
const CACHE_VARIABLES = [
  'GOCACHE',
  'GOMODCACHE',
  'PIP_CACHE_DIR',
  'UV_CACHE_DIR',
  'NPM_CONFIG_CACHE',
  'npm_config_cache',
  'XDG_CACHE_HOME',
];

interface CacheMount {
  /** Its line, and the name under which BuildKit keeps it. */
  id: string;
  directory: string;
  step: Step;
  /** Equal for steps that BuildKit runs once for several platforms. */
  identity: string;
}

/** Platforms build at the same time, and by default all write into one cache directory. */
export function sharedCacheMounts(builds: readonly Build[]): (build: Build) => Pitfall[] {
  const mounts = builds.flatMap((build) => build.stages.flatMap(cacheMountsOf).map((mount) => ({ ...mount, build })));
  const byId = groupBy(mounts, ({ id }) => id);
  const contended = mounts.filter(({ id, identity, build }) =>
    byId
      .get(id)
      ?.some(
        (other) =>
          other.build !== build &&
          other.identity !== identity &&
          samePlatform(other.build.buildPlatform, build.buildPlatform),
      ),
  );
  return (build) => contended.filter((mount) => mount.build === build).map(describe);
}

function describe({ directory, step }: CacheMount): Pitfall {
  const [, symptom = GENERAL_SYMPTOM] = SYMPTOMS.find(([folder]) => folder.test(directory)) ?? [];
  return {
    code: 'cache-mount-shared',
    at: step.instruction,
    message: (platforms) =>
      `The builds for ${platforms} write into the cache mount ${directory} at the same time. ${symptom}`,
    fix: 'Declare `ARG TARGETPLATFORM` and add `id=NAME-$TARGETPLATFORM` to the mount, or add `sharing=locked`.',
  };
}

function cacheMountsOf(stage: Stage): CacheMount[] {
  if (!stage.steps.some(({ mounts }) => mounts.some(isOpenToAll))) return [];
  const inputs = createHash('sha256').update(formatPlatform(stage.platform));
  const own = new Set(stage.steps);
  return lineageSteps(stage).flatMap((step) => {
    inputs.update(step.paths.join());
    return (own.has(step) ? step.mounts : []).flatMap((mount) => {
      const directory = posix.resolve(step.workdir, mount.get('target') ?? '');
      if (!isOpenToAll(mount) || isMadeForSharing(directory, step)) return [];
      const values = [...step.variables].map(([name, { value }]) => `${name}=${value}`);
      const identity = inputs.copy().update(values.join()).digest('hex');
      return { id: `${step.instruction.line} ${mount.get('id') || directory}`, directory, step, identity };
    });
  });
}

function isOpenToAll(mount: ReadonlyMap<string, string>): boolean {
  const isShared = (mount.get('sharing') ?? 'shared') === 'shared';
  return mount.get('type') === 'cache' && isShared && mount.get('readonly') !== 'true';
}

function isMadeForSharing(directory: string, step: Step): boolean {
  const commands = commandsOf(step);
  const isOwnCache = (command: Command): boolean =>
    [
      optionValue(command, '--cache-dir', '--cache', '--store-dir'),
      ...CACHE_VARIABLES.map((name) => command.env.get(name)),
    ].some((cache) => cache && isWithin(cache, directory) && (cache === directory || !commands.some(fillsUserCache)));
  const sharers = commands.filter(sharesItsCache);
  const isUserCache = directory.endsWith('/.cache') && sharers.length > 0 && !commands.some(fillsUserCache);
  return MADE_FOR_SHARING.test(directory) || isUserCache || sharers.some(isOwnCache);
}

function sharesItsCache({ program, args }: Command): boolean {
  return /^((xx-)?go|pip[\d.]*|uvx?|p?npm)$/.test(program) || (program.startsWith('python') && args.includes('pip'));
}

/** Programs that keep a cache of their own under ~/.cache, and do not promise that it can be shared. */
function fillsUserCache({ program }: Command): boolean {
  return /^(poetry|pipenv|pdm|yarn|composer|bazel(isk)?|deno|sccache)$/.test(program);
}
