import type { Phase } from '../../runtime/event.ts';
import type { Report } from '../../runtime/report.ts';
import type { BuildStatistics, StepCounts } from '../../steps/buildx/buildx.ts';
import type { CacheMountResult } from '../../steps/cache-mounts/cache-mounts.ts';
import type { Published } from '../../steps/publish/publish.ts';
import type { HeavyStepResult } from './heavy-steps.ts';

export interface PlatformResult {
  platform: string;
  /** Of its manifest. Absent when the output is not an image. */
  digest?: string;
  /** Compressed bytes of its layers and config. */
  size?: number;
  method?: 'native' | 'cross' | 'emulated';
  steps?: StepCounts;
}

/** What `build`, `merge` and `verify` report. */
export interface ImageResult {
  /** Null until there is an image. */
  digest: string | null;
  platforms: PlatformResult[];
  /** How deeply the image was checked. Absent unless it passed. */
  verified?: 'files' | 'manifest';
}

export interface PublishResult extends ImageResult, Pick<Published, 'tags' | 'pushed'> {
  /** `ifExists` found its tags, so `digest` is the image that they had. */
  skipped?: true;
  /** The command that gives the tags that were changed their `previous` digests again. */
  rollback?: string;
  /** Under `dryRun`: the commands that would run. */
  commands?: string[][];
}

/** What a run reports of each target. */
export interface TargetResult
  extends Omit<PublishResult, 'commands'>, Published, Pick<BuildStatistics, 'emulatedSteps' | 'fetchSeconds'> {
  /** Under `accelerate`: what became of each step that compiles or installs. */
  heavySteps?: HeavyStepResult[];
  /** The frontend's answer to `call`. */
  callOutput?: string;
}

/** What it reports once. */
export interface RunResult extends Pick<PublishResult, 'commands' | 'rollback'> {
  builder?: string;
  /** Under `cacheMounts`: those that have an archive in the folder. */
  cacheMounts?: CacheMountResult[];
  seconds: Partial<Record<Phase | 'total', number>>;
}

export interface MergeResult extends PublishResult {
  /** For several images: each image by its target's name. `tags` then lists those of all. */
  targets?: Record<string, PublishResult>;
}

export type BuildResult = RunResult & TargetResult;
export type BuildReport = Report & BuildResult;
export type MergeReport = Report & MergeResult;
