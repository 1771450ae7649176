import { Flags, type Interfaces } from '@oclif/core';
import type { BuildxOptions } from '../../core/formats/buildx/options.ts';
import { repeatable } from './repeatable.ts';

const group = { helpGroup: 'BUILDX' };

/** The flags that pass through to `docker buildx build`. */
export const buildxFlags = {
  'add-host': repeatable('Add a name to /etc/hosts during RUN', 'HOST:IP', group),
  allow: repeatable('Grant an entitlement, such as network.host', 'NAME', group),
  annotation: repeatable('Annotate the image', '[LEVEL:]KEY=VALUE', group),
  attest: repeatable('Attach an attestation', 'type=TYPE,...', group),
  'build-arg': repeatable('Set a build argument', 'NAME[=VALUE]', group),
  'build-context': repeatable('Add a named context', 'NAME=SOURCE', group),
  'cache-from': repeatable('Import a build cache', 'CACHE', group),
  'cache-to': repeatable('Export the build cache', 'CACHE', group),
  'cgroup-parent': Flags.string({ summary: 'The parent cgroup of RUN', helpValue: 'NAME', ...group }),
  label: repeatable('Label the image', 'KEY=VALUE', group),
  network: Flags.string({ summary: 'The network of RUN: default, none or host', helpValue: 'MODE', ...group }),
  'no-cache': Flags.boolean({ summary: 'Use no cache', ...group }),
  'no-cache-filter': repeatable('Use no cache for a stage', 'STAGE', group),
  policy: repeatable('Apply a source policy', 'filename=PATH,...', group),
  provenance: Flags.string({ summary: 'Short for --attest type=provenance', helpValue: 'VALUE', ...group }),
  pull: Flags.boolean({ summary: 'Always look for newer base images', ...group }),
  resource: repeatable('Limit the memory or CPU of RUN', 'KEY=VALUE', group),
  sbom: Flags.string({ summary: 'Short for --attest type=sbom', helpValue: 'VALUE', ...group }),
  secret: repeatable('Offer a secret to RUN', 'id=ID,src=FILE', group),
  'shm-size': Flags.string({ summary: 'The size of /dev/shm during RUN', helpValue: 'BYTES', ...group }),
  ssh: repeatable('Offer an SSH agent or key to RUN', 'ID[=PATH]', group),
  target: Flags.string({ summary: 'The stage to build', helpValue: 'STAGE', ...group }),
  ulimit: repeatable('Set a limit for RUN', 'NAME=SOFT[:HARD]', group),
};

export function buildxOptions(flags: Omit<Interfaces.InferredFlags<typeof buildxFlags>, 'json'>): BuildxOptions {
  return {
    addHosts: flags['add-host'],
    allow: flags.allow,
    annotations: flags.annotation,
    attests: flags.attest,
    buildArgs: flags['build-arg'],
    buildContexts: flags['build-context'],
    cacheFrom: flags['cache-from'],
    cacheTo: flags['cache-to'],
    cgroupParent: flags['cgroup-parent'],
    labels: flags.label,
    network: flags.network,
    noCache: flags['no-cache'],
    noCacheFilters: flags['no-cache-filter'],
    policies: flags.policy,
    provenance: flags.provenance,
    pull: flags.pull,
    resources: flags.resource,
    sbom: flags.sbom,
    secrets: flags.secret,
    shmSize: flags['shm-size'],
    ssh: flags.ssh,
    target: flags.target,
    ulimits: flags.ulimit,
  };
}
