import { buildTargets } from '../pipeline.ts';
import { withTimeLimit } from '../runtime/clock.ts';
import { temporaryDirectory } from '../runtime/directories.ts';
import { usageFailure } from '../runtime/failure.ts';
import { runCommand, type Report } from '../runtime/report.ts';
import type { RunOptions, Runtime } from '../runtime/runtime.ts';
import { bakeMetadata, type TagResult } from '../steps/publish/publish.ts';
import { describeDefinition, readDefinition } from './bake/definition.ts';
import { grantsOf, requireGrants } from './bake/entitlements.ts';
import type { BakeRequest } from './bake/request.ts';
import { isPushed, makesImage, requestsOf } from './bake/targets.ts';
import { namesByTarget } from './request/by-target.ts';
import { readReleasedRevision, requireCleanTree, withRelease } from './request/release.ts';
import type { NamedTargetRequest } from './request/request.ts';
import { describeRun, describeTarget, describeTargets } from './run/describe.ts';
import { createJournal, type Journal } from './run/journal.ts';
import { openBuild } from './run/open.ts';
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

/** Builds the targets of bake or compose files together. No tag of any is updated until all are verified. */
export async function bake(request: BakeRequest = {}, options: RunOptions = {}): Promise<BakeReport> {
  using limited = withTimeLimit(options, request.timeoutSeconds);
  const journal = createJournal();
  return await runCommand(
    limited,
    async (runtime) => {
      if (request.print || request.list) journal.note('printed', await describeDefinition(runtime, request));
      else await journal.step('total', bakeTargets(runtime, request, journal));
    },
    () => describeBake(journal),
  );
}

async function bakeTargets(runtime: Runtime, request: BakeRequest, journal: Journal): Promise<void> {
  const defined = requestsOf(await readDefinition(runtime, request), request, runtime.env);
  const { jobs, metadataFile, part } = request;
  if (defined.length === 0 || (part && !defined.some(isPushed))) throw nothingToDo(defined.length === 0);
  const grants = grantsOf(request);
  requireGrants(runtime, defined, grants);
  const named = await withReleases(runtime, request, defined);
  journal.note('targets', named);

  await using scratch = await temporaryDirectory(runtime);
  const whole = { ...request, targets: named, bake: { grants, jobs, metadataFile, part } };
  const { run, targets } = await openBuild(runtime, whole, scratch.path);
  await buildTargets(run, targets, journal);
}

async function withReleases(
  runtime: Runtime,
  { release, source = '.' }: BakeRequest,
  targets: NamedTargetRequest[],
): Promise<NamedTargetRequest[]> {
  const names = targets.filter(makesImage).map(({ name }) => name);
  const releasesOf = namesByTarget('--release', release, names);
  const revision = await readReleasedRevision(runtime, names.flatMap(releasesOf), source);
  requireCleanTree(runtime, revision);
  return targets.map((target) =>
    makesImage(target) ? withRelease({ ...target, release: releasesOf(target.name) }, revision) : target,
  );
}

function describeBake(journal: Journal): BakeResult {
  const results = journal.results();
  const targets = describeTargets(results, describeTarget);
  const all = Object.entries(targets).map(([name, target]) => ({ ...target, name }));
  return {
    targets,
    tags: all.flatMap(({ tags }) => tags),
    ...describeRun(journal),
    part: all.find(({ part }) => part)?.part,
    printed: results.printed ?? (all.map(({ callOutput }) => callOutput).join('') || undefined),
    ...(all.some(({ metadata }) => metadata) && { metadata: bakeMetadata(all) }),
  };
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
