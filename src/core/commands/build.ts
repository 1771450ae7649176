import { runPipeline } from '../pipeline.ts';
import { stopwatch, withTimeLimit } from '../runtime/clock.ts';
import { reporting } from '../runtime/report.ts';
import type { RunOptions, Runtime } from '../runtime/runtime.ts';
import { rejectBakeFile } from './request/reject-bake-file.ts';
import { readReleasedRevision, requireCleanTree, withRelease } from './request/release.ts';
import type { BuildRequest } from './request/request.ts';
import { emptyTargetResult } from './run/record.ts';
import type { BuildReport, BuildResult } from './run/results.ts';

/** Builds an image for several platforms and verifies it. Only then does it move a tag. */
export async function build(request: BuildRequest, options: RunOptions = {}): Promise<BuildReport> {
  using limited = withTimeLimit(options, request.timeoutSeconds);
  // The report of a single target is flat, so one object takes both the run's results and the target's.
  const result: BuildResult = { ...emptyTargetResult(), seconds: {} };
  const timed = stopwatch(result.seconds);
  return await reporting(limited, result, (runtime) => timed('total', buildTarget(runtime, request, result)));
}

async function buildTarget(runtime: Runtime, request: BuildRequest, result: BuildResult): Promise<void> {
  await rejectBakeFile(runtime, request);
  const revision = await readReleasedRevision(runtime, request.release ?? [], request.context || '.');
  requireCleanTree(runtime, revision);
  const targets = [{ ...withRelease(request, revision), name: undefined }];
  await runPipeline(runtime, { ...request, targets }, { run: result, targets: [result] });
}
