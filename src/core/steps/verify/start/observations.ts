import type { File, FileNode } from '../layers/tree.ts';
import type { LoaderEnvironment } from '../libraries/search.ts';
import type { Context } from './process-state.ts';
import type { Fault } from './startable.ts';

/** How much the container depends on a command. */
export interface Importance extends Pick<Context, 'starter' | 'condition' | 'criticality' | 'executor'> {
  /** It is the image's CMD, which a start script runs unless it finds a reason not to. */
  isCommand?: boolean;
  isHealthCheck: boolean;
}

/** A program that a container of the image runs without being asked to. */
export interface Started extends File, Importance {
  /** As the command spells it, and the path by which it is reached, which may be a link. */
  name: string;
  named: string;
  /** Absent if a start script may have changed the libraries. */
  environment?: LoaderEnvironment;
  /** What LD_PRELOAD surely names. */
  preloaded: string[];
}

/** Something that keeps a command from starting. */
export interface Obstacle extends Importance {
  kind: 'missing' | 'interpreter' | 'loop' | 'user' | Fault['kind'];
  /** The command, as it is spelled. */
  path: string;
  reason?: string;
  /** The file concerned. */
  file?: File;
}

/** A point past which the start could not be followed, so any program in the image may run. */
export interface Gap {
  starter: string;
  /** Words that follow the starter's name. */
  reason: string;
}

export interface Observations {
  gaps: Gap[];
  started: Started[];
  obstacles: Obstacle[];
  /** The commands that were found and can be executed, as they are spelled. */
  sound: Set<string>;
  /** The programs that are given to an emulator. */
  emulated: Set<FileNode>;
  /** The scripts that were followed. */
  scripts: File[];
  /** In their order, the started programs that are no mere means to start another. */
  ends: (File & Importance)[];
  /** For the tests of the machine, whether it is known which way they go. */
  machineTests: Set<'settled' | 'open'>;
}
