import { buildTargets } from '../pipeline.ts';
import { withTimeLimit } from '../runtime/time-limit.ts';
import { temporaryDirectory } from '../runtime/directories.ts';
import { runCommand } from '../runtime/report.ts';
import type { RunOptions, Runtime } from '../runtime/runtime.ts';
import { rejectBakeFile } from './request/read-target.ts';
import { readReleasedRevision, requireCleanTree, withRelease } from './request/release.ts';
import type { BuildRequest } from './request/request.ts';
import { describeRun, describeTarget } from './run/describe.ts';
import { createJournal, type Journal } from '../journal.ts';
import { openBuild } from './run/open.ts';
import type { BuildReport } from './run/results.ts';

/** Builds an image for several platforms and verifies it. Only then does it update a tag. */
export async function build(request: BuildRequest, options: RunOptions = {}): Promise<BuildReport> {
  using limited = withTimeLimit(options, request.timeoutSeconds);
  const journal = createJournal();
  return await runCommand(
    limited,
    (runtime) => journal.step('total', buildRequested(runtime, request, journal)),
    () => ({ ...describeTarget(journal.results()), ...describeRun(journal) }),
  );
}

async function buildRequested(runtime: Runtime, request: BuildRequest, journal: Journal): Promise<void> {
  await rejectBakeFile(runtime, request);
  const revision = await readReleasedRevision(runtime, request.release ?? [], request.context || '.');
  requireCleanTree(runtime, revision);
  const target = { ...withRelease(request, revision), name: undefined };
  await using scratch = await temporaryDirectory(runtime);
  const { run, targets } = await openBuild(runtime, { ...request, targets: [target] }, scratch.path);
  await buildTargets(run, targets, journal);
}
