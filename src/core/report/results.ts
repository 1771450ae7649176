import type { Phase } from './event.ts';
import type { Report } from './report.ts';

export interface PlatformResult {
  platform: string;
  /** Of its manifest. Absent when the output is not an image. */
  digest?: string;
  /** Compressed bytes of its layers and config. */
  size?: number;
  method?: 'native' | 'cross' | 'emulated';
  steps?: { total: number; cached: number; seconds: number };
}

export interface TagResult {
  tag: string;
  moved: boolean;
}

/** What `build`, `merge` and `verify` report. */
export interface ImageResult {
  /** Null until there is an image. */
  digest: string | null;
  platforms: PlatformResult[];
  /** How deeply the image was checked. Absent unless it passed. */
  verified?: 'files' | 'manifest';
}

export interface PublishResult extends ImageResult {
  tags: TagResult[];
  /** `REPOSITORY@DIGEST` of the verified image, for each repository that holds it. */
  pushed?: string[];
  /** Under `dryRun`: the commands that would run. */
  commands?: string[][];
}

export interface BuildResult extends PublishResult {
  builder?: string;
  /** The config digest of a one-platform image, else the image digest, as in buildx's `--iidfile`. */
  imageId?: string;
  /** buildx's `--metadata-file`. */
  metadata?: Record<string, unknown>;
  /** The files and directories that were written; `-` is standard output. */
  outputs: string[];
  /** The platforms that were loaded into the daemon. */
  loaded?: string[];
  /** The part file that was written. */
  part?: string;
  /** The frontend's answer to `call`. */
  callOutput?: string;
  emulatedSteps: { platform: string; name: string; seconds: number }[];
  seconds: Partial<Record<Phase | 'total', number>>;
}

export type BuildReport = Report & BuildResult;
export type MergeReport = Report & PublishResult;
