import type { Daemon } from '../clients/docker/daemon.ts';
import type { Docker } from '../clients/docker/docker.ts';
import type { Registry } from '../clients/registry/registry.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { BuildSettings, Settings } from './settings.ts';

/** All that every step of one command works with. It is made once, and never changes. */
export interface Run extends Readonly<Runtime> {
  readonly settings: Readonly<Settings>;
  readonly clients: Readonly<Clients>;
}

/** Each is made once for a run. */
export interface Clients {
  docker: Docker;
  /** Absent where none answers and the run needs none. */
  daemon?: Daemon;
  registry: Registry;
}

/** A run of `build` or `bake`. */
export interface BuildRun extends Run {
  readonly settings: Readonly<BuildSettings>;
}
