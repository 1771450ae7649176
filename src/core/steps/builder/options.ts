import { CONTAINER_DRIVER, DEFAULT_BUILDKIT_IMAGE, type BuilderNode } from '../../clients/docker/builders.ts';
import { parseAttributes, type Attributes } from '../../formats/buildx/attributes.ts';
import { entitlementsOf, type BuildxOptions } from '../../formats/buildx/options.ts';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { formatPlatform, includesPlatform } from '../../formats/platform/platform.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { BuilderOptions } from '../settings.ts';

export type WantedNode = Pick<BuilderNode, 'endpoint' | 'pinned'>;

/** The daemon at hand, or `--endpoint`, comes first and takes whatever no `--node` claims. */
export function wantedNodes({ driver = CONTAINER_DRIVER, endpoint, nodes = [] }: BuilderOptions): WantedNode[] {
  const joined = nodes.map(parseNode);
  const claimed = joined.flatMap(({ pinned }) => pinned);
  const twice = claimed.find((platform, index) => includesPlatform(claimed.slice(0, index), platform));
  if (twice) throw invalidNode(`Two nodes claim ${formatPlatform(twice)}.`);
  const needsEndpoint = driver === 'remote' && endpoint === undefined && joined.length > 0;
  return needsEndpoint ? joined : [{ endpoint, pinned: [] }, ...joined];
}

function parseNode(text: string): WantedNode {
  const [, platforms = '', endpoint] = /^([^=]+)=(.+)$/.exec(text.trim()) ?? [];
  if (!endpoint) throw invalidNode(`The node "${text}" is not of the form PLATFORMS=ENDPOINT.`);
  return { endpoint: endpoint.trim(), pinned: parsePlatforms(platforms) };
}

function invalidNode(message: string): Error {
  const fix = 'Give each platform one node, as in `--node linux/arm64,linux/arm/v7=ssh://me@host`.';
  return usageFailure({ code: 'node-invalid', message, fix });
}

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
  allow,
}: BuilderOptions & Pick<BuildxOptions, 'allow'>): string | undefined {
  const wanted = [...new Set(entitlementsOf(allow).map((name) => name.replace(/=.*/, '')))];
  const special = wanted.filter((name) => name === 'security.insecure' || name === 'device');
  if (given || special.length === 0) return given;
  return ['network.host', ...special].map((name) => `--allow-insecure-entitlement=${name}`).join(' ');
}
