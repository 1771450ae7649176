import { Flags, type Interfaces } from '@oclif/core';
import type { BuilderOptions } from '../../core/steps/settings.ts';
import { repeatable } from './repeatable.ts';

const group = { helpGroup: 'BUILDER' };

export const builderFlags = {
  builder: Flags.string({ summary: 'Use a builder of your own, as it is', helpValue: 'NAME', ...group }),
  driver: Flags.string({ summary: 'docker-container (default), remote or kubernetes', helpValue: 'NAME', ...group }),
  'driver-opt': repeatable('A driver option, such as image=IMAGE for a mirrored BuildKit', 'KEY=VALUE', group),
  endpoint: Flags.string({ summary: 'Where the first node runs', helpValue: 'ENDPOINT', ...group }),
  node: repeatable(
    'Build these platforms on another machine: a Docker context, ssh:// or tcp://',
    'PLATFORMS=ENDPOINT',
    group,
  ),
  'buildkitd-config': Flags.string({
    summary: "A buildkitd.toml, laid over the daemon's settings",
    helpValue: 'FILE',
    ...group,
  }),
  'buildkitd-flags': Flags.string({ summary: 'Flags for the BuildKit daemon', helpValue: 'FLAGS', ...group }),
};

export function builderOptions(flags: Omit<Interfaces.InferredFlags<typeof builderFlags>, 'json'>): BuilderOptions {
  return {
    builder: flags.builder,
    driver: flags.driver,
    driverOpts: flags['driver-opt'],
    endpoint: flags.endpoint,
    nodes: flags.node,
    buildkitdConfig: flags['buildkitd-config'],
    buildkitdFlags: flags['buildkitd-flags'],
  };
}
