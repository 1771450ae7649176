import { buildTargets } from '../pipeline.ts';
import { withTimeLimit } from '../runtime/time-limit.ts';
import { temporaryDirectory } from '../runtime/directories.ts';
import { usageFailure } from '../runtime/failure.ts';
import { runCommand, type Report } from '../runtime/report.ts';
import type { RunOptions, Runtime } from '../runtime/runtime.ts';
import { bakeMetadata, type TagResult } from '../steps/publish/publish.ts';
import { describeDefinition } from './bake/definition.ts';
import { grantsOf, requireGrants } from './bake/entitlements.ts';
import type { BakeRequest } from './bake/request.ts';
import { selectTargets } from './bake/select.ts';
import { isPushed } from './request/destinations.ts';
import { requireCleanTree } from './request/release.ts';
import { describeRun, describeTarget, describeTargets } from './run/describe.ts';
import { createJournal, type Journal } from '../journal.ts';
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
  await using scratch = await temporaryDirectory(runtime);
  const { targets: named, revision } = await selectTargets(runtime, request, scratch.path);
  const { jobs, metadataFile, part } = request;
  if (part && !request.isPartOptional && !named.some(isPushed)) throw nothingPushed();
  const grants = grantsOf(request);
  requireGrants(runtime, named, grants);
  requireCleanTree(runtime, revision);
  journal.note('targets', named);

  const whole = { ...request, targets: named, bake: { grants, jobs, metadataFile } };
  const { run, targets } = await openBuild(runtime, whole, scratch.path);
  await buildTargets(run, targets, journal);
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

function nothingPushed(): Error {
  return usageFailure({
    code: 'output-invalid',
    message: 'A part records pushed images, but no target is pushed.',
    fix: 'Add `--push`.',
  });
}
