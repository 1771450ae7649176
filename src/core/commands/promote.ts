import { describeImage } from '../clients/registry/describe-image.ts';
import { RegistryFailure } from '../formats/image-failure.ts';
import type { ImageDescription } from '../formats/oci/image-description.ts';
import { atDigest, formatReference, type Reference } from '../formats/oci/reference.ts';
import { parsePlatforms } from '../formats/platform/parse.ts';
import type { Platform } from '../formats/platform/platform.ts';
import { verifyAndPublish } from '../pipeline.ts';
import { ExitCode, Failure } from '../runtime/failure.ts';
import { enforce, runCommand } from '../runtime/report.ts';
import { say, type RunOptions, type Runtime } from '../runtime/runtime.ts';
import { forEachTarget } from '../steps/each-target.ts';
import type { UnverifiedImage } from '../steps/image.ts';
import { checkRights, planPush } from '../steps/plan/plan.ts';
import { relayingLayers } from '../steps/publish/publish.ts';
import type { Run } from '../steps/run.ts';
import { findSkipped, isSkipped } from '../steps/skip/skip.ts';
import { readPromotions, type Promotion } from './request/promotions.ts';
import type { PromoteRequest } from './request/request.ts';
import { describePublishing } from './run/describe.ts';
import { createJournal, type Journal } from '../journal.ts';
import { openRun } from './run/open.ts';
import type { MergeReport } from './run/results.ts';

export type PromoteReport = MergeReport;

/** Verifies images that are in a registry, copies them with their digests and signatures, and only then updates the tags. */
export function promote(request: PromoteRequest, options: RunOptions = {}): Promise<PromoteReport> {
  const journal = createJournal();
  return runCommand(
    options,
    (runtime) => promoteRequested(runtime, request, journal),
    () => describePublishing(journal.results()),
  );
}

async function promoteRequested(runtime: Runtime, request: PromoteRequest, journal: Journal): Promise<void> {
  const promotions = await readPromotions(runtime, request);
  journal.note(
    'targets',
    promotions.map(({ target }) => target),
  );
  const platforms = request.platforms?.length ? parsePlatforms(request.platforms) : undefined;
  const run = await openRun(runtime, request);
  const skipped = journal.note(
    'skipped',
    await findSkipped(
      run,
      promotions.map(({ target }) => ({ ...target, platforms })),
    ),
  );
  const wanted = promotions.filter(({ target }) => !isSkipped(skipped, target));
  const images = await forEachTarget(run, wanted, (own, promotion) => resolveSource(own, promotion, platforms));
  await verifyAndPublish(relayingLayers(run, images), { images, skipped }, journal);
}

/** From here on the image is named by its digest, so that a tag which changes meanwhile changes nothing. */
async function resolveSource(run: Run, promotion: Promotion, wanted?: Platform[]): Promise<UnverifiedImage> {
  const { target, source, commit } = promotion;
  enforce(run, await checkRights(run, target.destinations.push), ExitCode.refused);
  const image = await describeImage(run.clients.registry, source, { phase: 'plan' }).catch((thrown: unknown) => {
    throw thrown instanceof RegistryFailure
      ? new Failure(ExitCode.unverified, thrown.problem, { cause: thrown })
      : thrown;
  });
  if (!source.digest) say(run, 'plan', `${formatReference(source)} is ${image.digest}`);
  if (commit) await requireCommit(source, image, commit);
  const held = image.platforms.map(({ platform }) => platform);
  const push = await planPush(run, target.destinations.push!, held);
  return {
    target: { ...target, destinations: { ...target.destinations, push } },
    source: { reference: atDigest(source, image.digest) },
    platforms: wanted ?? held,
  };
}

/** The checkout's version must not be given to an image of another commit. */
async function requireCommit(source: Reference, { platforms }: ImageDescription, commit: string): Promise<void> {
  const built = (await platforms[0]?.config())?.config?.Labels?.['org.opencontainers.image.revision'];
  if (!built || commit.startsWith(built)) return;
  throw new Failure(ExitCode.unverified, {
    code: 'release-commit-differs',
    message: `\`--release\` takes its tags from the commit ${commit}, but ${formatReference(source)} was built from ${built}.`,
    fix: 'Promote the image of this commit, or name the version yourself: `--release IMAGE:1.4.7`.',
  });
}
