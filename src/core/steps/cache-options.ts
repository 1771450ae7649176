import { join } from 'node:path';
import { warning, type Finding } from '../runtime/finding.ts';
import type { Environment } from '../runtime/runtime.ts';
import { lowerCaseRepository } from '../formats/oci/reference.ts';
import { platformSlug, type Platform } from '../formats/platform/platform.ts';
import { formatAttributes, parseAttributes, type Attributes } from '../formats/buildx/attributes.ts';
import type { BuildxOptions } from '../formats/buildx/options.ts';

type CacheOptions = Pick<BuildxOptions, 'cacheFrom' | 'cacheTo'>;

/** How much of an image a build makes: a `part` by design, or all of it, which may be `one-named` platform. */
export type Share = 'part' | 'one-named' | 'whole';

/** One target of a bake, among the others. */
export interface AmongTargets {
  name: string;
  /** The options of the other targets. */
  others: readonly CacheOptions[];
}

/** An export replaces all that its scope held, so builds of different targets or platforms must not share one. */
export function cacheOptions(
  options: CacheOptions,
  platforms: readonly Platform[],
  share: Share,
  bake?: AmongTargets,
): CacheOptions {
  const slug = platforms.map(platformSlug).join('_');
  const ofTarget = (cache: Attributes): Attributes => (bake ? scoped(cache, bake.name) : cache);
  const contested = new Set(bake?.others.flatMap(({ cacheTo }) => parseCaches('--cache-to', cacheTo).map(placeOf)));
  function own(cache: Attributes): Attributes {
    const isContested = contested.has(placeOf(cache));
    // GitHub's cache has one default scope, which the jobs of any platform matrix would fight over.
    const isInMatrix = cache.type === 'gha' && (!cache.scope || isContested) && share === 'one-named';
    const forTarget = isContested ? ofTarget(cache) : cache;
    return share === 'part' || isInMatrix ? scoped(forTarget, slug) : forTarget;
  }
  // An earlier run may have had other targets, or built this platform as a part, so each of those places is read.
  const sources = parseCaches('--cache-from', options.cacheFrom)
    .flatMap((cache) => [ofTarget(cache), cache])
    .flatMap((cache) =>
      share === 'part' || (share === 'one-named' && cache.type === 'gha') ? [scoped(cache, slug), cache] : [cache],
    );
  // A finished build is worth more than its cache.
  const targets = parseCaches('--cache-to', options.cacheTo).map((cache) =>
    cache.type === 'inline' ? cache : { ...own(cache), 'ignore-error': cache['ignore-error'] ?? 'true' },
  );
  return { cacheFrom: [...new Set(sources.map(formatAttributes))], cacheTo: targets.map(formatAttributes) };
}

export function cachesOf({ cacheFrom, cacheTo }: CacheOptions): Attributes[] {
  return [...parseCaches('--cache-from', cacheFrom), ...parseCaches('--cache-to', cacheTo)];
}

/** buildx drops a GitHub cache without a word when it has no token or address for it. */
export function checkGithubCache(options: CacheOptions, env: Environment): Finding[] {
  const isUsable = ({ token, url, url_v2 }: Attributes): boolean =>
    Boolean(
      (token ?? env.ACTIONS_RUNTIME_TOKEN) && (url ?? url_v2 ?? env.ACTIONS_RESULTS_URL ?? env.ACTIONS_CACHE_URL),
    );
  if (cachesOf(options).every((cache) => cache.type !== 'gha' || isUsable(cache))) return [];
  return [
    warning({
      code: 'cache-gha-unavailable',
      message: 'The type=gha cache will be ignored: ACTIONS_RUNTIME_TOKEN or ACTIONS_RESULTS_URL is not set.',
      fix: 'GitHub gives them to Actions but not to `run:` steps. Use the Action, or a type=registry cache.',
    }),
  ];
}

function parseCaches(flag: string, texts: readonly string[] = []): Attributes[] {
  return texts
    .flatMap((text) => (text.includes('=') ? [parseAttributes(flag, text)] : text.split(',').map(registryCache)))
    .map((cache) => (cache.ref ? { ...cache, ref: lowerCaseRepository(cache.ref) } : cache));
}

/** Equal for exports that would replace each other. */
function placeOf({ type, ref, scope = 'buildkit', name = 'buildkit', dest, bucket, prefix }: Attributes): string {
  return JSON.stringify([type, ref?.replace(/:latest$/, ''), scope, name, dest && join(dest, '.'), bucket, prefix]);
}

function registryCache(ref: string): Attributes {
  return { type: 'registry', ref };
}

function scoped(cache: Attributes, slug: string): Attributes {
  const { type, ref, scope = 'buildkit', name = 'buildkit' } = cache;
  if (type === 'gha') return { ...cache, scope: `${scope}-${slug}` };
  if (type === 's3' || type === 'azblob') return { ...cache, name: name.replace(/(?=;|$)/g, `-${slug}`) };
  if (type === 'registry' && ref && !ref.includes('@')) {
    return { ...cache, ref: /:[^/]+$/.test(ref) ? `${ref}-${slug}` : `${ref}:cache-${slug}` };
  }
  const directory = cache.src === undefined ? 'dest' : 'src';
  return type === 'local' && cache[directory] ? { ...cache, [directory]: join(cache[directory], slug) } : cache;
}
