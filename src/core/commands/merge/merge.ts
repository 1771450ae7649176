import { parsePlatforms } from '../../formats/platform/parse.ts';
import { uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { verifyAndPublish } from '../../pipeline.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { allFinished } from '../../runtime/promises.ts';
import { enforce, runCommand } from '../../runtime/report.ts';
import { say, type RunOptions, type Runtime } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import { forEachTarget } from '../../steps/each-target.ts';
import { checkRights, planPush } from '../../steps/plan/plan.ts';
import type { Run } from '../../steps/run.ts';
import { findSkipped, isSkipped } from '../../steps/skip/skip.ts';
import type { MergeRequest } from '../request/request.ts';
import { describePublishing } from '../run/describe.ts';
import { preview } from '../../dry-run.ts';
import { createJournal, type Journal } from '../../journal.ts';
import { openRun } from '../run/open.ts';
import type { MergeReport } from '../run/results.ts';
import { checkFit } from './fit.ts';
import { joinParts, type FittedParts } from './join.ts';
import { locatePart, type LocatedPart } from './locate.ts';
import { readMergeTargets, type MergeTarget } from './targets.ts';

/** Joins images that were built on several machines, verifies the whole, and only then updates the tags. */
export function merge(request: MergeRequest, options: RunOptions = {}): Promise<MergeReport> {
  const journal = createJournal();
  return runCommand(
    options,
    (runtime) => mergeRequested(runtime, request, journal),
    () => describePublishing(journal.results()),
  );
}

async function mergeRequested(runtime: Runtime, request: MergeRequest, journal: Journal): Promise<void> {
  const requested = await readMergeTargets(runtime, request);
  const targets = requested.map(({ target }) => target);
  journal.note('targets', targets);
  const run = await openRun(runtime, request);
  const skipped = journal.note('skipped', await findSkipped(run, targets));
  const wanted = requested.filter(({ target }) => !isSkipped(skipped, target));
  const fitted = await forEachTarget(run, wanted, fitParts);
  if (run.settings.dryRun) return preview(run, fitted, journal);

  if (fitted.length > 0) say(run, 'build', `Joining ${countOf(fitted.flatMap(({ parts }) => parts).length, 'part')}`);
  await verifyAndPublish(run, { images: await forEachTarget(run, fitted, joinParts), skipped }, journal);
}

/** Finds all that can be known to be wrong before anything is pushed. */
async function fitParts(run: Run, { target, sources, annotations }: MergeTarget): Promise<FittedParts> {
  const asked = target.destinations.push!;
  enforce(run, await checkRights(run, asked), ExitCode.refused);
  const parts = await allFinished(
    sources.map((source) => locatePart(run.clients.registry, source, asked.repositories[0]!)),
  );
  const platforms = target.platforms ?? uniquePlatforms(parts.flatMap(claimedPlatforms));
  const holdings = parts.map((part) => ({ ...part, platforms: heldPlatforms(part) }));
  enforce(run, checkFit(holdings, platforms), ExitCode.unverified);
  const destinations = { ...target.destinations, push: await planPush(run, asked, platforms) };
  return { target: { ...target, destinations }, parts, platforms, annotations };
}

/** With those that its bake file asks for, which other parts must then hold. */
function claimedPlatforms(part: LocatedPart): Platform[] {
  return part.platforms ? parsePlatforms([...part.platforms, ...(part.targetPlatforms ?? [])]) : heldPlatforms(part);
}

function heldPlatforms({ image }: LocatedPart): Platform[] {
  return image.platforms.map(({ platform }) => platform);
}
