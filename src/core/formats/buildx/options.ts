/** Options that go to `docker buildx build` as they are, under the same names. */
export interface BuildxOptions {
  addHosts?: string[];
  allow?: string[];
  annotations?: string[];
  attests?: string[];
  buildArgs?: string[];
  buildContexts?: string[];
  cacheFrom?: string[];
  cacheTo?: string[];
  cgroupParent?: string;
  labels?: string[];
  /** Labels with an equals sign in their key, which a bake file can spell and no flag can. */
  labelsByKey?: Record<string, string | null>;
  /** `memory=2g` and the like, for the old flags of those names. A buildx that has no `--resource` ignores them. */
  legacyLimits?: string[];
  network?: string;
  noCache?: boolean;
  noCacheFilters?: string[];
  policies?: string[];
  provenance?: string;
  pull?: boolean;
  resources?: string[];
  sbom?: string;
  /** `id=ID,src=FILE` or `id=ID,env=VARIABLE`. Their values are hidden in all that is reported. */
  secrets?: string[];
  shmSize?: string;
  ssh?: string[];
  target?: string;
  ulimits?: string[];
}

const FLAGS: Record<Exclude<keyof BuildxOptions, 'labelsByKey'>, string> = {
  addHosts: '--add-host',
  allow: '--allow',
  annotations: '--annotation',
  attests: '--attest',
  buildArgs: '--build-arg',
  buildContexts: '--build-context',
  cacheFrom: '--cache-from',
  cacheTo: '--cache-to',
  cgroupParent: '--cgroup-parent',
  labels: '--label',
  legacyLimits: '--',
  network: '--network',
  noCache: '--no-cache',
  noCacheFilters: '--no-cache-filter',
  policies: '--policy',
  provenance: '--provenance',
  pull: '--pull',
  resources: '--resource',
  sbom: '--sbom',
  secrets: '--secret',
  shmSize: '--shm-size',
  ssh: '--ssh',
  target: '--target',
  ulimits: '--ulimit',
};

/** The arguments for the options that pass through to `docker buildx build`. */
export function buildxOptionArguments(options: BuildxOptions): string[] {
  return Object.entries(FLAGS).flatMap(([option, flag]) => {
    const value = options[option as keyof typeof FLAGS];
    if (value === true) return [flag];
    return value ? [value].flat().flatMap((item) => (flag === '--' ? flag + item : [flag, item])) : [];
  });
}

/** Those of a request's fields that are options of buildx. */
export function pickBuildxOptions(request: BuildxOptions): BuildxOptions {
  return Object.fromEntries(Object.entries(request).filter(([name]) => name in FLAGS || name === 'labelsByKey'));
}

/** Each value of `--allow` may list several. */
export function entitlementsOf(allow: readonly string[] = []): string[] {
  return allow.flatMap((list) => list.split(','));
}
