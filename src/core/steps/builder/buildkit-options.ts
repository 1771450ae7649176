import { DEFAULT_BUILDKIT_IMAGE } from '../../clients/docker/builders.ts';
import { parseAttributes, type Attributes } from '../../formats/buildx/attributes.ts';
import type { BuildxOptions } from '../../formats/buildx/options.ts';
import type { BuilderOptions } from '../settings.ts';

export function buildkitImage(options: BuilderOptions): string {
  return userOptions(options).image ?? DEFAULT_BUILDKIT_IMAGE;
}

export function userOptions({ driverOpts = [] }: BuilderOptions): Attributes {
  // buildx would take the commas of an unquoted NO_PROXY list for the start of further options.
  const quoted = driverOpts.map((option) => (/^env\.no_proxy=[^="]*$/i.test(option) ? `"${option}"` : option));
  return Object.assign({}, ...quoted.map((option) => parseAttributes('--driver-opt', option))) as Attributes;
}

// buildx grants network.host by itself, unless it sees another entitlement.
export function buildkitdFlags({
  buildkitdFlags: given,
  allow = [],
}: BuilderOptions & Pick<BuildxOptions, 'allow'>): string | undefined {
  const wanted = [...new Set(allow.flatMap((list) => list.split(',')).map((name) => name.replace(/=.*/, '')))];
  const special = wanted.filter((name) => name === 'security.insecure' || name === 'device');
  if (given || special.length === 0) return given;
  return ['network.host', ...special].map((name) => `--allow-insecure-entitlement=${name}`).join(' ');
}
