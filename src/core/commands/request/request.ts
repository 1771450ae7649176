import type { BuildxOptions } from '../../formats/buildx/options.ts';
import type { BuilderOptions, CheckOptions, HostOptions } from '../../steps/settings.ts';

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
  push?: boolean;
  load?: boolean;
  outputs?: string[];
  /** Push by digest, move no tag, and write this file for `merge`. */
  part?: string;
  /** Move build stages out of emulation where that is safe. */
  accelerate?: boolean;
  metadataFile?: string;
  iidfile?: string;
}

/** What holds for every image of a run. */
export interface SettingsRequest extends BuilderOptions, HostOptions, CheckOptions {
  /** Plan and list the commands, but change nothing. */
  dryRun?: boolean;
  /** Ask the frontend something (`check`, `outline`, `targets`) instead of building. */
  call?: string;
  timeoutSeconds?: number;
}

export interface RunRequest extends SettingsRequest {
  targets: (TargetRequest & { name?: string })[];
}

export interface BuildRequest extends TargetRequest, SettingsRequest {}

export interface MergeRequest extends CheckOptions, HostOptions {
  /** Part files, directories that hold them, or images by digest (`REPOSITORY@sha256:...`). */
  parts: string[];
  tags: string[];
  /** What the parts must add up to. Default: whatever they hold. */
  platforms?: string[];
  annotations?: string[];
  dryRun?: boolean;
}
