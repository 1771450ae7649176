import { includesPlatform, type Platform } from '../../formats/platform/platform.ts';
import type { Daemon } from './daemon.ts';
import type { Docker } from './docker.ts';

export const CONTAINER_DRIVER = 'docker-container';
export const DEFAULT_BUILDKIT_IMAGE = 'moby/buildkit:buildx-stable-1';

/** A Docker daemon, and the client that reaches it. */
export interface Machine {
  docker: Docker;
  daemon: Daemon;
}

export interface BuilderNode {
  name: string;
  /** Absent for the user's current daemon. */
  endpoint?: string;
  /** What its CPU runs. */
  platform: Platform;
  /** The platforms that it takes, whatever the other nodes offer. */
  pinned: Platform[];
  /** What BuildKit says that it can run, where it was asked. */
  offers: Platform[];
  /** Absent where BuildKit does not run in a Docker container, so that its kernel is out of reach. */
  machine?: Machine;
}

export interface Builder {
  name: string;
  driver: string;
  /** Whether we make and repair its containers. Any other builder is used as it is. */
  managed: boolean;
  /** BuildKit's image, if the builder is managed. */
  image?: string;
  nodes: [BuilderNode, ...BuilderNode[]];
}

/** buildx's own choice: a pin, else the first node that offers the platform, else the first node. */
export function nodeFor({ nodes }: Builder, platform: Platform): BuilderNode {
  return (
    nodes.find(({ pinned }) => includesPlatform(pinned, platform)) ??
    nodes.find(({ offers }) => includesPlatform(offers, platform)) ??
    nodes[0]
  );
}
