import { parseAttributes, type Attributes } from '../request/attributes.ts';
import type { BuildRequest } from '../request/request.ts';

const DEFAULT_IMAGE = 'moby/buildkit:buildx-stable-1';

export function buildkitImage(request: BuildRequest): string {
  return userOptions(request).image ?? DEFAULT_IMAGE;
}

export function userOptions({ driverOpts = [] }: BuildRequest): Attributes {
  // buildx would take the commas of an unquoted NO_PROXY list for the start of further options.
  const quoted = driverOpts.map((option) => (/^env\.no_proxy=[^="]*$/i.test(option) ? `"${option}"` : option));
  return Object.assign({}, ...quoted.map((option) => parseAttributes('--driver-opt', option))) as Attributes;
}

// buildx grants network.host by itself, unless it sees another entitlement.
export function buildkitdFlags({ buildkitdFlags: given, allow = [] }: BuildRequest): string | undefined {
  const wanted = [...new Set(allow.flatMap((list) => list.split(',')).map((name) => name.replace(/=.*/, '')))];
  const special = wanted.filter((name) => name === 'security.insecure' || name === 'device');
  if (given || special.length === 0) return given;
  return ['network.host', ...special].map((name) => `--allow-insecure-entitlement=${name}`).join(' ');
}
