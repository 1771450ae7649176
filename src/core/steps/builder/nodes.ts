import { CONTAINER_DRIVER, type BuilderNode } from '../../clients/docker/builders.ts';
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
