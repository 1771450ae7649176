import { isRefusal, RegistryFailure } from '../../formats/image-failure.ts';
import type { RawManifest } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { shortDigest } from '../../runtime/format.ts';
import { announce, asFailure } from '../../runtime/report.ts';
import { createBackoff, lagPatience } from '../../runtime/retry.ts';
import { say } from '../../runtime/runtime.ts';
import { readTag } from '../present-tags.ts';
import type { Run } from '../run.ts';
import type { Reading } from '../target.ts';
import { notUpdated, type TagResult } from './publication.ts';

const PUBLISH = { phase: 'publish' } as const;
/** An image that we have not seen under the tag may yet be an old one, from a replica that is further behind. */
const STRANGER_SECONDS = 2;

export interface TagUpdate {
  tag: Reference;
  image: RawManifest;
  /** It may be created, but not changed. */
  isWriteOnce?: boolean;
  /** For a floating tag: the newer release that it belongs to, if there is one by now. Asked before every write. */
  findHolder?: () => Promise<Reference | undefined>;
}

export interface TagOutcome {
  tag: Reference;
  result: TagResult;
  /** A write of ours went through, or may have. */
  isWritten?: boolean;
  /** What `findHolder` found. */
  heldBy?: Reference;
  failure?: Failure;
}

/** One update as it goes. `outcome` is kept true at every moment, since the run may end at any. */
interface Attempt extends TagUpdate {
  before: Reading;
  outcome: TagOutcome;
}

/** Never throws: a failure is part of the outcome, which also says what became of the tag. */
export async function updateTag(run: Run, update: TagUpdate): Promise<TagOutcome> {
  const { tag, image } = update;
  const outcome: TagOutcome = { tag, result: { ...notUpdated({ tag, reading: null }), previousUnknown: true } };
  try {
    const before = await readTag(run, tag, 'publish');
    const attempt = { ...update, before, outcome };
    outcome.result = notUpdated({ tag, reading: before });
    if (before === image.digest) outcome.result = withState(outcome.result, 'moved');
    else if (before && update.isWriteOnce) throw notWrittenOnce(attempt);
    else if ((await write(run, attempt)) === 'accepted') await readBack(run, attempt);
    const { moved, overtakenBy } = outcome.result;
    if (moved && !overtakenBy) say(run, 'publish', `${formatReference(tag)} is ${shortDigest(image.digest)}`);
    return outcome;
  } catch (thrown) {
    return { ...outcome, failure: asFailure(thrown) };
  }
}

export function describeOutcome({ result: { tag, moved, overtakenBy } }: TagOutcome): Finding[] {
  if (!moved || !overtakenBy) return [];
  return [
    warning({
      code: 'tag-overtaken',
      message: `${tag} was updated, but someone has since pointed it at ${overtakenBy}. It is left there.`,
      fix: 'If that was no newer release, check that no other job pushes this tag, and that no proxy rewrites manifests.',
    }),
  ];
}

/**
 * A write whose answer was lost may have been applied, and a second one could take the tag back from a newer image. So a
 * floating tag is written only while no newer release exists, and any other only while it is as we found it.
 */
async function write(run: Run, attempt: Attempt): Promise<'accepted' | 'seen' | 'held'> {
  const { registry } = run.clients;
  const { tag, image, before, outcome, findHolder } = attempt;
  const pause = registry.retrier({ ...PUBLISH, written: true });
  let isInDoubt = false;
  for (;;) {
    outcome.heldBy = await findHolder?.();
    if (outcome.heldBy) return 'held';
    run.signal.throwIfAborted();
    settle(outcome, 'unknown');
    try {
      await registry.putManifest(tag, image, { ...PUBLISH, once: true });
      settle(outcome, 'moved');
      return 'accepted';
    } catch (thrown) {
      isInDoubt ||= mayHaveBeenApplied(thrown);
      if (!isInDoubt) settle(outcome, 'not-moved');
      const isLast = await pause(thrown).then(
        () => false,
        () => true,
      );
      // An immutable tag also refuses the digest that it has, which a stale first look may have hidden.
      const now = await readTag(run, tag, 'publish');
      if (now === image.digest) {
        settle(outcome, 'moved');
        return 'seen';
      }
      if (isLast) throw thrown;
      if (!findHolder && isStranger(now, before))
        throw leftToOther(outcome, now, 'Our write failed, and someone has since');
    }
  }
}

/** Polls until the write shows. */
async function readBack(run: Run, { tag, image, before, outcome, findHolder }: Attempt): Promise<void> {
  const lag = createBackoff(run, lagPatience(run));
  const grace = createBackoff(run, Math.min(STRANGER_SECONDS, lagPatience(run)));
  for (;;) {
    const now = await readTag(run, tag, 'publish');
    if (now === image.digest) return;
    if (now instanceof RegistryFailure) return announce(run, [unconfirmed(outcome.result, now)]);
    if (isStranger(now, before)) {
      if (await grace()) continue;
      outcome.result.overtakenBy = now;
      return;
    }
    // What was there before may be back because its own, newer release has put it back.
    outcome.heldBy = await findHolder?.();
    if (outcome.heldBy) return;
    if (await lag()) continue;
    settle(outcome, 'unknown');
    throw new Failure(ExitCode.failed, {
      code: 'tag-failed',
      message: `The registry accepted it, but it still reads as ${now ?? 'missing'}.`,
      fix: 'Look again later, and check any cache in front of the registry.',
    });
  }
}

function isStranger(now: Reading, before: Reading): now is string {
  return typeof now === 'string' && now !== before && !(before instanceof RegistryFailure);
}

/** Only a refusal, or a connection that was never made, rules it out. A gateway may answer 5xx for a write that went through. */
function mayHaveBeenApplied(thrown: unknown): boolean {
  return !(thrown instanceof RegistryFailure) || thrown.details.inDoubt === true;
}

function settle(outcome: TagOutcome, state: TagResult['state']): void {
  Object.assign(outcome, { result: withState(outcome.result, state), isWritten: state !== 'not-moved' });
}

function withState(result: TagResult, state: TagResult['state']): TagResult {
  return { ...result, state, moved: state === 'moved' };
}

function unconfirmed({ tag }: TagResult, failure: RegistryFailure): Finding {
  return (isRefusal(failure) ? notice : warning)({
    code: 'tag-unconfirmed',
    message: `The registry accepted ${tag}, but it could not be read back. ${failure.message}`,
    fix: `To see it for yourself, run \`docker buildx imagetools inspect ${tag}\` later.`,
  });
}

function notWrittenOnce({ before, outcome }: Attempt): Failure {
  return typeof before === 'string' ? leftToOther(outcome, before, 'Someone has just') : before!;
}

function leftToOther(outcome: TagOutcome, digest: string, who: string): Failure {
  outcome.result.overtakenBy = digest;
  return new Failure(ExitCode.failed, {
    code: 'tag-failed',
    message: `${who} pointed it at ${digest}. It is left there.`,
    fix: 'If that was no newer release, check that no other job pushes this tag.',
  });
}
