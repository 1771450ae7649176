import type { BuildxOptions } from '../request/request.ts';

const FLAGS: Record<keyof BuildxOptions, string> = {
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
  network: '--network',
  noCache: '--no-cache',
  noCacheFilters: '--no-cache-filter',
  provenance: '--provenance',
  pull: '--pull',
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
    const value = options[option as keyof BuildxOptions];
    if (value === true) return [flag];
    return value ? [value].flat().flatMap((item) => [flag, item]) : [];
  });
}
