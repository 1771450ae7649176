import type { Clients } from '../clients/clients.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { BuildSettings, Settings } from './settings.ts';

/** All that every step of one command works with. It is made once, and never changes. */
export interface Run extends Readonly<Runtime> {
  readonly settings: Readonly<Settings>;
  readonly clients: Readonly<Clients>;
}

/** A run of `build` or `bake`. */
export interface BuildRun extends Run {
  readonly settings: Readonly<BuildSettings>;
}
