import type { HeavyStep } from '../acceleration/acceleration.ts';
import { locationIn, type DockerfileSource } from '../clients/context/dockerfile-source.ts';
import { findNamedInstruction, findNamedStage, findRecordedStep, parseStepName } from '../formats/dockerfile/locate.ts';
import type { Build } from '../formats/dockerfile/stage.ts';
import type { Reference } from '../formats/oci/reference.ts';
import { formatPlatform, samePlatform, type Platform } from '../formats/platform/platform.ts';
import type { SourceLocation } from '../runtime/finding.ts';
import type { Target } from './target.ts';

/** What the plan step hands on: a target, and what building it will take. */
export interface Plan {
  target: Target;
  /** What buildx is to build: the target's own Dockerfile, or an accelerated copy. */
  source: DockerfileSource;
  platforms: PlatformPlan[];
  /** What the builder will pull, as far as that is known. */
  images: Reference[];
  /** Present if `source` is an accelerated copy. */
  acceleration?: ChosenAcceleration;
  /** Present if acceleration was asked for. */
  heavySteps?: HeavyStep[];
}

export interface ChosenAcceleration {
  hasMovedStages: boolean;
  /** Whether a file of the image came from a stage that was moved. */
  cameFromMovedStage: (file: { path: string; step?: string }) => boolean;
}

export interface PlatformPlan {
  platform: Platform;
  /** Whose code its RUN steps execute. When that is not known, the platform's own. */
  runs: Platform[];
  /** Absent if the Dockerfile was not read. */
  build?: Build;
}

export function platformsOf(plan: Pick<Plan, 'platforms'>): Platform[] {
  return plan.platforms.map(({ platform }) => platform);
}

/** The Dockerfile line behind a `created_by` of the image's history, or behind a step's name in BuildKit's progress. */
export function locateStep(
  plan: Pick<Plan, 'source' | 'platforms'>,
  step: string,
  platform?: Platform | string,
): SourceLocation | undefined {
  const wanted = typeof platform === 'object' ? formatPlatform(platform) : platform;
  for (const { build, platform: target } of plan.platforms) {
    if (!build || (wanted !== undefined && wanted !== formatPlatform(target))) continue;
    const found = parseStepName(step) ? findNamedInstruction(build, step) : findRecordedStep(build, step)?.instruction;
    if (found) return locationIn(plan.source, found.line);
  }
  return undefined;
}

/** Whose code a step in BuildKit's progress runs. A build for one platform leaves that out of the step's name. */
export function platformOfStep(plan: Plan, stepName: string, target: Platform): Platform | undefined {
  const build = plan.platforms.find(({ platform }) => samePlatform(platform, target))?.build;
  return build && findNamedStage(build, stepName)?.platform;
}
