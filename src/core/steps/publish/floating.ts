// Registries cannot write a tag on a condition. So each release looks at the list of versions before it writes a
// floating tag and again afterwards, and whoever writes last sees every version that it could have overwritten.
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { RawManifest } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { announce, asFailure } from '../../runtime/report.ts';
import { listNewerReleases, tagHeld, type ReleaseLine } from '../floating-tags.ts';
import { readTag } from '../present-tags.ts';
import type { Run } from '../run.ts';
import { updateTag, type TagOutcome } from './update-tag.ts';

/** Two jobs that release one version with different images could otherwise take turns for ever. */
const MAX_REWRITES = 5;

/** A release, and the image that its version tag names. */
interface Release {
  release: Reference;
  image: RawManifest;
}

/** A tag that turns out to belong to a newer release has no outcome. */
export async function updateFloatingTags(run: Run, line: ReleaseLine, image: RawManifest): Promise<TagOutcome[]> {
  const ours = { release: line.release, image };
  const outcomes = await Promise.all(
    line.floating.map(async (tag) => {
      const outcome = await pointAt(run, tag, ours);
      if (outcome.isWritten && !run.signal.aborted) return repair(run, outcome, ours);
      if (!outcome.heldBy) return outcome;
      announce(run, [tagHeld(tag, ours.release, outcome.heldBy)]);
      return [];
    }),
  );
  return outcomes.flat();
}

function pointAt(run: Run, tag: Reference, { release, image }: Release): Promise<TagOutcome> {
  return updateTag(run, { tag, image, findHolder: () => findNewer(run, tag, release) });
}

async function findNewer(run: Run, tag: Reference, release: Reference): Promise<Reference | undefined> {
  return (await listNewerReleases(run, release, 'publish'))(tag);
}

/** After a write: sees to it that the tag names the newest release, whether that is ours or one that came out meanwhile. */
async function repair(run: Run, first: TagOutcome, ours: Release): Promise<TagOutcome[]> {
  const { tag } = first;
  let [newest, latest] = [ours, first];
  let newer: Reference | undefined;
  try {
    for (let rewrites = 0; ;) {
      newer = (await findNewer(run, tag, newest.release)) ?? newer;
      if (newer && newer !== newest.release) {
        newest = {
          release: newer,
          image: await run.clients.registry.getManifest(newer, { phase: 'publish', written: true }),
        };
      } else if (latest.failure || ++rewrites > MAX_REWRITES || !(await isElsewhere(run, tag, newest))) break;
      latest = await pointAt(run, tag, newest);
    }
  } catch (thrown) {
    if (newer) return [{ ...first, failure: notRestored(tag, newer, thrown) }];
    if (!run.signal.aborted) announce(run, [raceUnchecked(tag, asFailure(thrown))]);
  }
  if (!newer) return [{ ...latest, result: { ...latest.result, previous: first.result.previous } }];
  if (latest.failure) return [{ ...first, failure: notRestored(tag, newer, latest.failure) }];
  const message = `${newer.tag} came out while ${formatReference(tag)} was being updated, so the tag now names that release.`;
  announce(run, [notice({ code: 'release-tag-held', message })]);
  return [];
}

async function isElsewhere(run: Run, tag: Reference, { image }: Release): Promise<boolean> {
  const reading = await readTag(run, tag, 'publish');
  return reading !== image.digest && !(reading instanceof RegistryFailure);
}

function notRestored(tag: Reference, newer: Reference, thrown: unknown): Failure {
  const problem = {
    code: 'tag-failed',
    message: `It belongs to ${newer.tag}, which came out meanwhile, and could not be given back. ${asFailure(thrown).message}`,
    fix: `Run \`multiarch-build promote ${formatReference(newer)} -t ${formatReference(tag)}\`.`,
  };
  return new Failure(ExitCode.failed, problem, { cause: thrown });
}

function raceUnchecked(tag: Reference, failure: Failure): Finding {
  return warning({
    code: 'tag-unconfirmed',
    message: `A newer release may have come out while ${formatReference(tag)} was being updated. ${failure.message}`,
    fix: 'If one did, run its job again with `--if-exists skip`.',
  });
}
