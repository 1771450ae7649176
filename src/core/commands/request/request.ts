import type { BuildxOptions } from '../../formats/buildx/options.ts';
import type { BakeSettings, BuilderOptions, CheckOptions, HostOptions } from '../../steps/settings.ts';
import type { Target } from '../../steps/target.ts';

/** One image, and where it goes. */
export interface TargetRequest extends BuildxOptions {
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
  /** Images whose tags come from Git, or from the version in `IMAGE:VERSION`. */
  release?: string[];
  push?: boolean;
  load?: boolean;
  outputs?: string[];
  /** Push by digest, update no tag, and write this file for `merge`. */
  part?: string;
  /** Move build stages out of emulation where that is safe. */
  accelerate?: boolean;
  metadataFile?: string;
  iidfile?: string;
}

/** How the images of a run are checked and published, wherever they come from. */
export interface PublishRequest extends HostOptions, CheckOptions {
  /** What happens when a release's version tag, or else every tag, exists already. Default: overwrite. */
  ifExists?: 'overwrite' | 'skip' | 'fail';
  /** Plan and list the commands, but change nothing. */
  dryRun?: boolean;
  /** `key=FILE`, `key=URI` or `keyless`, then flags for cosign as `NAME=VALUE`, with commas between them. */
  sign?: string;
}

/** What holds for every image of a build. */
export interface SettingsRequest extends PublishRequest, BuilderOptions {
  /** Ask the frontend something (`check`, `outline`, `targets`) instead of building. */
  call?: string;
  timeoutSeconds?: number;
  /** A folder from which `RUN --mount=type=cache` is restored before the build, and to which it is saved after. */
  cacheMounts?: string;
}

export interface NamedTargetRequest extends TargetRequest, Pick<Target, 'name' | 'cacheOnly'> {
  /** For a part: the platforms that the bake file gives the target, of which this run may build only some. */
  targetPlatforms?: string[];
  /** What to ask the frontend about this target alone. */
  targetCall?: string;
}

export interface RunRequest extends SettingsRequest {
  targets: NamedTargetRequest[];
  bake?: BakeSettings;
}

export interface BuildRequest extends TargetRequest, SettingsRequest {}

export interface MergeRequest extends PublishRequest, Pick<TargetRequest, 'release'> {
  /** Part files, directories that hold them, or images by tag or digest (`[TARGET=]IMAGE`). */
  parts: string[];
  /** `[TARGET=]NAME`. Default: those that the parts of a `bake` were built for. */
  tags?: string[];
  /** What the parts must add up to. Default: whatever they hold. */
  platforms?: string[];
  annotations?: string[];
}

export interface PromoteRequest extends PublishRequest {
  /** One image or several, by tag or digest: `[TARGET=]IMAGE`. */
  source: string | string[];
  /** `[TARGET=]NAME`, or a name with `{target}` in it. */
  tags?: string[];
  /** `[TARGET=]IMAGE[:VERSION]`. The version is the source's tag if that is one, and else comes from Git. */
  release?: string[];
  /** Exactly the platforms that each must have. Default: those that it claims. */
  platforms?: string[];
}
