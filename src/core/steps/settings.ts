import type { Signing } from '../clients/cosign/cosign.ts';

export interface BuilderOptions {
  /** The user's own builder, which is used as it is. */
  builder?: string;
  driver?: string;
  driverOpts?: string[];
  /** Where the builder's first node runs: a Docker context or an address. */
  endpoint?: string;
  /** The path of a buildkitd.toml, merged over what is inherited from the daemon. */
  buildkitdConfig?: string;
  buildkitdFlags?: string;
  /** `PLATFORMS=ENDPOINT`: other machines that build those platforms. */
  nodes?: string[];
}

export interface HostOptions {
  /** Default: auto. */
  binfmt?: 'auto' | 'never' | 'reset';
  binfmtImage?: string;
}

export interface CheckOptions {
  /** Default: files. */
  verify?: 'files' | 'manifest';
  /** Globs of files that may be foreign. */
  allowForeign?: string[];
  /** Warnings fail. */
  strict?: boolean;
  /** A command to run in each platform's image. */
  smoke?: string;
  /** Starts each platform's image as it is. Default: whether `startEnv` or `startArgs` is given. */
  start?: boolean;
  /** `NAME=VALUE`, or a `NAME` of this process's environment. `TARGET=` before it limits it to one target. */
  startEnv?: string[];
  /** In place of the image's command. `TARGET=` before one limits it to that target. */
  startArgs?: string[];
  /** Commands to run on this machine for each verified image, which they find in `MULTIARCH_IMAGE`. */
  test?: string[];
}

/** Whether the checks run containers of every platform, for which the daemon at hand may need handlers. */
export function runsImages({ smoke, start }: CheckOptions): boolean {
  return Boolean(smoke) || start === true;
}

export interface BuilderSettings extends BuilderOptions {
  /** What `buildkitdConfig` holds. */
  config: BuildkitdConfig;
}

export type BuildkitdConfig = Record<string, unknown>;

export interface BakeSettings {
  /** The values of `--allow`. */
  grants: string[];
  jobs?: string;
  /** One file for all targets. */
  metadataFile?: string;
}

/** What holds for all the targets of a run. */
export interface Settings {
  host: HostOptions;
  checks: CheckOptions;
  signing?: Signing;
  /** Absent if tags that exist are overwritten. */
  ifExists?: 'skip' | 'fail';
  /** Present if one call of `buildx bake` builds them all. */
  bake?: BakeSettings;
  dryRun?: boolean;
}

export interface BuildSettings extends Settings {
  builder: BuilderSettings;
  /** What to ask the frontend instead of building. */
  call?: string;
  /** The absolute path of the folder that keeps cache mounts from one builder to the next. */
  cacheMounts?: string;
  /** A private directory that goes when the run ends. */
  scratch: string;
}
