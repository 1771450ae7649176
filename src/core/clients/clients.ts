import type { Daemon } from './docker/daemon.ts';
import type { Docker } from './docker/docker.ts';
import type { Registry } from './registry/registry.ts';

/** A run's ways to the outside, each made once. */
export interface Clients {
  docker: Docker;
  /** Absent where none answers and the run needs none. */
  daemon?: Daemon;
  registry: Registry;
}
