import { randomUUID } from 'node:crypto';
import { dirname, join, resolve } from 'node:path';
import { bake } from '../core/commands/bake.ts';
import { shareByPlatform } from '../core/commands/bake/by-platform.ts';
import { build } from '../core/commands/build.ts';
import { doctor } from '../core/commands/doctor.ts';
import { merge } from '../core/commands/merge/merge.ts';
import { promote } from '../core/commands/promote.ts';
import { isPushed } from '../core/commands/request/destinations.ts';
import type { PromoteRequest, SettingsRequest } from '../core/commands/request/request.ts';
import type { MergeReport } from '../core/commands/run/results.ts';
import type { RunResult } from '../core/commands/run/results.ts';
import { verify } from '../core/commands/verify.ts';
import { parsePlatforms } from '../core/formats/platform/parse.ts';
import { DEFAULT_PLATFORMS } from '../core/formats/platform/platform.ts';
import type { ProgressEvent } from '../core/runtime/event.ts';
import { announce } from '../core/runtime/report.ts';
import { createRuntime, type Environment, type RunOptions } from '../core/runtime/runtime.ts';
import { collectGarbageLessOften } from '../heap.ts';
import { buildChecks } from './build-checks.ts';
import { withCacheMounts } from './cache-mounts.ts';
import { leaveForCleanUp } from './cleanup.ts';
import { isBake, readBakeRequest } from './inputs/bake.ts';
import { readBuildRequest, readCheckOptions, readHostOptions, readPlatforms, readRelease } from './inputs/request.ts';
import { planBakeMatrix, planMatrix } from './matrix.ts';
import { imageOutcome } from './report/image.ts';
import { doctorOutcome, planOutcome, type Outcome } from './report/outcome.ts';
import { targetsOutcome } from './report/targets.ts';
import type { Step } from './step.ts';
import { isOff } from './workflow-run.ts';

const MODES = {
  build: runBuild,
  bake: runBake,
  part: runPart,
  merge: runMerge,
  promote: runPromote,
  plan: runPlan,
  verify: runVerify,
  doctor: runDoctor,
};

export function runMode(step: Step): Promise<Outcome> {
  return MODES[step.inputs.choice('mode', Object.keys(MODES) as (keyof typeof MODES)[]) ?? 'build'](step);
}

function runPart(step: Step): Promise<Outcome> {
  // Unique, so that parts can be downloaded into one folder.
  return runBuild(step, join(dirname(step.scratch), `part-${randomUUID()}.json`));
}

async function runBuild(step: Step, unnamedPart?: string): Promise<Outcome> {
  const { request, env } = await readBuildRequest(step);
  // A job that names a part builds only some of the platforms, so it must not update tags even if it forgot the mode.
  const file = unnamedPart || isPushed(request) ? (step.inputs.text('part') ?? unnamedPart) : undefined;
  const asked = file ? { ...request, push: true, part: resolve(step.runtime.cwd, file) } : request;
  return imageOutcome(
    'Build',
    await building(step, request, env, (cacheMounts, options) => build({ ...asked, cacheMounts }, options)),
  );
}

async function runBake(step: Step): Promise<Outcome> {
  const { request, cwd, env } = await readBakeRequest(step);
  const file = step.inputs.text('part');
  // Without `push`, a target may still push by its own `output`.
  const asked = { ...request, part: file && resolve(step.runtime.cwd, file), isPartOptional: !request.push };
  const report = await building(step, request, env, (cacheMounts, options) =>
    bake({ ...asked, cacheMounts }, { ...options, cwd }),
  );
  return targetsOutcome('Bake', report);
}

/** Leaves the builder for the post step to remove, and annotates what BuildKit's own checks found. */
async function building<Result extends RunResult & { metadata?: Record<string, unknown> }>(
  step: Step,
  { builder, dryRun }: SettingsRequest,
  env: Environment,
  work: (cacheMounts: string | undefined, options: RunOptions) => Promise<Result>,
): Promise<Result> {
  const keepState = step.inputs.flag('keep-state') ?? false;
  const cleansUp = (step.inputs.flag('cleanup') ?? true) && !builder && !dryRun;
  function onEvent(event: ProgressEvent): void {
    // Before the builder is made, so that the post step finds it even if this one is cancelled or killed.
    if (cleansUp && event.type === 'status' && event.builder)
      leaveForCleanUp('builder', { name: event.builder, keepState });
    step.runtime.emit(event);
  }
  const options = { ...optionsOf(step, { ...env, BUILDX_METADATA_WARNINGS: 'true' }), onEvent };
  const report = await withCacheMounts(step, (folder) => work(folder, options));
  if (!isOff(step.runtime.env.DOCKER_BUILD_CHECKS_ANNOTATIONS)) announce(step.runtime, buildChecks(report.metadata));
  return report;
}

async function runMerge(step: Step): Promise<Outcome> {
  const { inputs } = step;
  inputs.required('parts', 'the part files, or the folder that they were downloaded into');
  const request = {
    ...readPublishing(step),
    parts: inputs.list('parts', 'raw'),
    annotations: inputs.list('annotations', 'lines'),
  };
  return publishedOutcome('Merge', await merge(request, optionsOf(step)));
}

async function runPromote(step: Step): Promise<Outcome> {
  const { inputs } = step;
  const name = inputs.text('source') && !inputs.text('image') ? 'source' : 'image';
  inputs.required(name, 'the images to promote, by tag or digest');
  collectGarbageLessOften();
  return publishedOutcome(
    'Promotion',
    await promote({ ...readPublishing(step), source: inputs.list(name, 'csv') }, optionsOf(step)),
  );
}

function readPublishing(step: Step): Omit<PromoteRequest, 'source'> {
  const { inputs } = step;
  return {
    ...readCheckOptions(inputs),
    ...readHostOptions(inputs),
    ...readRelease(inputs),
    tags: inputs.list('tags', 'csv'),
    platforms: namedPlatforms(step),
    dryRun: inputs.flag('dry-run'),
  };
}

function publishedOutcome(subject: string, { targets, ...report }: MergeReport): Outcome {
  return targets ? targetsOutcome(subject, { ...report, targets }) : imageOutcome(subject, report);
}

async function runPlan(step: Step): Promise<Outcome> {
  const runners = step.inputs.list('runners', 'raw');
  if (isBake(step.inputs)) {
    const { request, cwd, env } = await readBakeRequest(step);
    const runtime = createRuntime({ ...optionsOf(step, env), cwd });
    return planOutcome(planBakeMatrix(await shareByPlatform(runtime, request), runners));
  }
  const asked = readPlatforms(step);
  if (asked !== 'all') return planOutcome(planMatrix(asked ? parsePlatforms(asked) : DEFAULT_PLATFORMS, runners));

  const { request, env } = await readBuildRequest(step);
  const report = await build({ ...request, dryRun: true }, optionsOf(step, env));
  if (!report.ok) return imageOutcome('Plan', report);
  return planOutcome(planMatrix(parsePlatforms(report.platforms.map(({ platform }) => platform)), runners));
}

async function runVerify(step: Step): Promise<Outcome> {
  const { inputs } = step;
  const request = {
    ...readCheckOptions(inputs),
    ...readHostOptions(inputs),
    image: inputs.required('image', 'a reference in a registry, or the path of an OCI layout or archive'),
    platforms: namedPlatforms(step),
  };
  return imageOutcome('Verification', await verify(request, optionsOf(step)));
}

async function runDoctor(step: Step): Promise<Outcome> {
  const { inputs } = step;
  const request = {
    platforms: namedPlatforms(step),
    fix: inputs.flag('fix'),
    binfmtImage: inputs.text('binfmt-image'),
  };
  return doctorOutcome(await doctor(request, optionsOf(step)));
}

function namedPlatforms({ inputs }: Step): string[] | undefined {
  return inputs.text('platforms') ? inputs.list('platforms', 'csv') : undefined;
}

// The core's temporary files go into the scratch directory, so the post step finds them after a kill.
function optionsOf({ runtime, scratch }: Step, env?: Environment): RunOptions {
  const { cwd, signal, emit } = runtime;
  return { cwd, signal, onEvent: emit, env: { ...runtime.env, ...env, RUNNER_TEMP: scratch } };
}
