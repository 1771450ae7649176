/** Options that go to `docker buildx build` as they are, under the same names. */
export interface BuildxOptions {
  addHosts?: string[];
  allow?: string[];
  annotations?: string[];
  attests?: string[];
  buildArgs?: string[];
  buildContexts?: string[];
  cacheFrom?: string[];
  cacheTo?: string[];
  cgroupParent?: string;
  labels?: string[];
  network?: string;
  noCache?: boolean;
  noCacheFilters?: string[];
  provenance?: string;
  pull?: boolean;
  sbom?: string;
  /** `id=ID,src=FILE` or `id=ID,env=VARIABLE`. Their values are hidden in all that is reported. */
  secrets?: string[];
  shmSize?: string;
  ssh?: string[];
  target?: string;
  ulimits?: string[];
}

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
}

export interface BuildRequest extends BuildxOptions, BuilderOptions, HostOptions, CheckOptions {
  /** A directory, a Git or archive URL, or `-` for standard input. Default: the current directory. */
  context?: string;
  /** The Dockerfile, or `-` for standard input. */
  file?: string;
  /** What `-` reads. */
  stdin?: AsyncIterable<Uint8Array>;
  /** What an output with no `dest` is written to, once verified. */
  stdout?: NodeJS.WritableStream;
  /** Names as people type them; `all` that the bases offer; or the builder's `native` one. Default: amd64 and arm64. */
  platforms?: string[] | 'all' | 'native';
  tags?: string[];
  push?: boolean;
  load?: boolean;
  outputs?: string[];
  /** Push by digest, move no tag, and write this file for `merge`. */
  part?: string;
  /** Move build stages out of emulation where that is safe. */
  accelerate?: boolean;
  /** Plan and list the commands, but change nothing. */
  dryRun?: boolean;
  /** Ask the frontend something (`check`, `outline`, `targets`) instead of building. */
  call?: string;
  timeoutSeconds?: number;
  metadataFile?: string;
  iidfile?: string;
}

export interface MergeRequest extends CheckOptions, HostOptions {
  /** Part files, directories that hold them, or images by digest (`REPOSITORY@sha256:...`). */
  parts: string[];
  tags: string[];
  /** What the parts must add up to. Default: whatever they hold. */
  platforms?: string[];
  annotations?: string[];
  dryRun?: boolean;
}
