import { createHash } from 'node:crypto';
import type { Docker } from '../../clients/docker/docker.ts';
import { containerName, type NodeContainer } from '../../clients/docker/node-container.ts';

const PREFIX = 'multiarch-build';

/** Builders that differ in where they run get different names, so that switching between them loses no cache. */
export function builderName(identity?: unknown): string {
  return identity === undefined ? PREFIX : `${PREFIX}-${fingerprintOf(identity)}`;
}

export function nodeName(builder: string, index: number): string {
  return `${builder}${index}`;
}

/** buildx refuses a builder that has the name of a context. */
export function contextName(builder: string, index: number): string {
  return `${builder}-tls${index}`;
}

export function isContextOf(builder: string, context: string): boolean {
  return context.replace(/-tls\d+$/, '') === builder;
}

/** Exact, so that a user's own "multiarch-build-ci" is never taken for ours. */
export function isOurBuilder(name: string): boolean {
  return /^multiarch-build(-[0-9a-f]{8})?$/.test(name);
}

export function stateVolumeOf(container: string): string {
  return `${container}_state`;
}

/** The container whose state a volume holds, if that is a node of a builder with one of our names. */
export function containerOfVolume(volume: string): string | undefined {
  return /^(buildx_buildkit_multiarch-build(-[0-9a-f]{8})?\d)_state$/.exec(volume)?.[1];
}

export function fingerprintOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 8);
}

/** Each node, with its container. */
export function containersOf<Node extends { machine: { docker: Docker } }>(
  builder: string,
  nodes: readonly Node[],
): (Node & NodeContainer)[] {
  return nodes.map((node, index) => ({
    ...node,
    docker: node.machine.docker,
    name: containerName(nodeName(builder, index)),
  }));
}
