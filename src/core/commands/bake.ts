import { runPipeline } from '../pipeline.ts';
import { stopwatch, withTimeLimit } from '../runtime/clock.ts';
import { usageFailure } from '../runtime/failure.ts';
import { reporting, type Report } from '../runtime/report.ts';
import type { RunOptions, Runtime } from '../runtime/runtime.ts';
import { bakeMetadata, type TagResult } from '../steps/publish/publish.ts';
import { describeDefinition, readDefinition } from './bake/definition.ts';
import { grantsOf, requireGrants } from './bake/entitlements.ts';
import type { BakeRequest } from './bake/request.ts';
import { isPushed, makesImage, requestsOf } from './bake/targets.ts';
import { namesByTarget } from './request/by-target.ts';
import { readReleasedRevision, requireCleanTree, withRelease } from './request/release.ts';
import type { NamedTargetRequest } from './request/request.ts';
import { emptyTargetResult } from './run/record.ts';
import type { RunResult, TargetResult } from './run/results.ts';

export interface BakeResult extends RunResult {
  /** By name. Each has the fields of a `build` report. */
  targets: Record<string, TargetResult>;
  /** Those of all targets. */
  tags: TagResult[];
  /** buildx bake's `--metadata-file`. */
  metadata?: Record<string, unknown>;
  /** The part file that was written. */
  part?: string;
  /** buildx's answer to `print`, `list` or `call`. */
  printed?: string;
}

export type BakeReport = Report & BakeResult;

/** Builds the targets of bake or compose files together. No tag of any moves until all are verified. */
export async function bake(request: BakeRequest = {}, options: RunOptions = {}): Promise<BakeReport> {
  using limited = withTimeLimit(options, request.timeoutSeconds);
  const result: BakeResult = { targets: {}, tags: [], seconds: {} };
  const timed = stopwatch(result.seconds);
  return await reporting(limited, result, async (runtime) => {
    if (request.print || request.list) result.printed = await describeDefinition(runtime, request);
    else
      await timed(
        'total',
        bakeTargets(runtime, request, result).finally(() => summarize(result)),
      );
  });
}

async function bakeTargets(runtime: Runtime, request: BakeRequest, result: BakeResult): Promise<void> {
  const defined = requestsOf(await readDefinition(runtime, request), request, runtime.env);
  const { jobs, metadataFile, part } = request;
  if (defined.length === 0 || (part && !defined.some(isPushed))) throw nothingToDo(defined.length === 0);
  const grants = grantsOf(request);
  requireGrants(runtime, defined, grants);
  const targets = await withReleases(runtime, request, defined);

  result.targets = Object.fromEntries(targets.map(({ name }) => [name!, emptyTargetResult()]));
  const results = { run: result, targets: targets.map(({ name }) => result.targets[name!]!) };
  await runPipeline(runtime, { ...request, targets, bake: { grants, jobs, metadataFile, part } }, results);
}

async function withReleases(
  runtime: Runtime,
  { release, source = '.' }: BakeRequest,
  targets: NamedTargetRequest[],
): Promise<NamedTargetRequest[]> {
  const names = targets.filter(makesImage).map(({ name }) => name);
  const releases = namesByTarget('--release', release, names);
  const revision = await readReleasedRevision(runtime, releases.flat(), source);
  requireCleanTree(runtime, revision);
  return targets.map((target) => withRelease({ ...target, release: releases[names.indexOf(target.name)] }, revision));
}

/** Also after a failure, which is when it matters most which tags have moved. */
function summarize(result: BakeResult): void {
  const targets = Object.entries(result.targets).map(([name, target]) => ({ ...target, name }));
  result.tags = targets.flatMap(({ tags }) => tags);
  result.part = targets.find(({ part }) => part)?.part;
  result.printed = targets.map(({ callOutput }) => callOutput).join('') || undefined;
  if (targets.some(({ metadata }) => metadata)) result.metadata = bakeMetadata(targets);
}

function nothingToDo(isEmpty: boolean): Error {
  return usageFailure(
    isEmpty
      ? { code: 'bake-invalid', message: 'The group has no targets.', fix: 'Name a target, or add one to the group.' }
      : {
          code: 'output-invalid',
          message: 'A part records pushed images, but no target is pushed.',
          fix: 'Add `--push`.',
        },
  );
}
