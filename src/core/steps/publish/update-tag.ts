import { isRefusal, RegistryFailure } from '../../formats/image-failure.ts';
import type { RawManifest } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { shortDigest } from '../../runtime/format.ts';
import { announce, asFailure } from '../../runtime/report.ts';
import { createBackoff, lagPatience, retryPatience } from '../../runtime/retry.ts';
import { say } from '../../runtime/runtime.ts';
import type { Run } from '../run.ts';
import { notUpdated, type TagResult } from './publication.ts';

const PUBLISH = { phase: 'publish' } as const;
/** Looking is a courtesy, so an outage of reads must not use up the time that the write may need. */
const LOOK_SECONDS = 5;
/** An image that we have not seen under the tag may yet be an old one, from a replica that is further behind. */
const STRANGER_SECONDS = 2;

export interface TagOutcome {
  result: TagResult;
  failure?: Failure;
}

/** What a tag names: a digest, null if there is no such tag, or why the registry did not say. */
type Reading = string | null | RegistryFailure;

interface Update {
  image: RawManifest;
  tag: Reference;
  /** It is kept true at every moment, since the run may end at any. */
  result: TagResult;
}

/** Writes a tag at most once, because a second write could take it back from a newer release. */
export async function updateTag(run: Run, tag: Reference, image: RawManifest): Promise<TagOutcome> {
  const result = notUpdated(tag);
  const update = { tag, image, result };
  try {
    const before = await look(run, update);
    if (before === image.digest) settle(result, 'moved');
    else if ((await write(run, update, before)) === 'accepted') await readBack(run, update, before);
    if (!result.overtakenBy) say(run, 'publish', `${formatReference(tag)} is ${shortDigest(image.digest)}`);
    return { result };
  } catch (thrown) {
    return { result, failure: asFailure(thrown) };
  }
}

/** A write whose answer was lost may have been applied, so it is repeated only while the tag is as we found it. */
async function write(run: Run, update: Update, before: Reading): Promise<'accepted' | 'seen'> {
  const { registry } = run.clients;
  const { image, tag, result } = update;
  const pause = registry.retrier({ ...PUBLISH, written: true });
  let isInDoubt = false;
  for (;;) {
    run.signal.throwIfAborted();
    settle(result, 'unknown');
    try {
      await registry.putManifest(tag, image, { ...PUBLISH, once: true });
      settle(result, 'moved');
      return 'accepted';
    } catch (thrown) {
      isInDoubt ||= mayHaveBeenApplied(thrown);
      if (!isInDoubt) settle(result, 'not-moved');
      const isLast = await pause(thrown).then(
        () => false,
        () => true,
      );
      // An immutable tag also refuses the digest that it has, which a stale first look may have hidden.
      const now = await look(run, update);
      if (now === image.digest) {
        settle(result, 'moved');
        return 'seen';
      }
      if (isLast) throw thrown;
      if (isStranger(now, before)) throw overtakenFirst(result, now);
    }
  }
}

/** Polls until the write shows. */
async function readBack(run: Run, update: Update, before: Reading): Promise<void> {
  const { image, result } = update;
  const lag = createBackoff(run, lagPatience(run));
  const grace = createBackoff(run, Math.min(STRANGER_SECONDS, lagPatience(run)));
  for (;;) {
    const now = await look(run, update);
    if (now === image.digest) return;
    if (now instanceof RegistryFailure) return announce(run, [unconfirmed(result, now)]);
    if (isStranger(now, before)) {
      if (await grace()) continue;
      result.overtakenBy = now;
      return announce(run, [overtaken(result, now)]);
    }
    if (await lag()) continue;
    settle(result, 'unknown');
    throw new Failure(ExitCode.failed, {
      code: 'tag-failed',
      message: `The registry accepted it, but it still reads as ${now ?? 'missing'}.`,
      fix: 'Look again later, and check any cache in front of the registry.',
    });
  }
}

function look(run: Run, { tag }: Update): Promise<Reading> {
  const patienceSeconds = Math.min(LOOK_SECONDS, retryPatience(run));
  return run.clients.registry.resolve(tag, { ...PUBLISH, patienceSeconds }).catch((thrown: unknown) => {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    return thrown.kind === 'not-found' ? null : thrown;
  });
}

function isStranger(now: Reading, before: Reading): now is string {
  return typeof now === 'string' && now !== before && !(before instanceof RegistryFailure);
}

/** Only a refusal, or a connection that was never made, rules it out. A gateway may answer 5xx for a write that went through. */
function mayHaveBeenApplied(thrown: unknown): boolean {
  return !(thrown instanceof RegistryFailure) || thrown.details.inDoubt === true;
}

function settle(result: TagResult, state: TagResult['state']): void {
  Object.assign(result, { state, moved: state === 'moved' });
}

function unconfirmed({ tag }: TagResult, failure: RegistryFailure): Finding {
  return (isRefusal(failure) ? notice : warning)({
    code: 'tag-unconfirmed',
    message: `The registry accepted ${tag}, but it could not be read back. ${failure.message}`,
    fix: `To see it for yourself, run \`docker buildx imagetools inspect ${tag}\` later.`,
  });
}

function overtaken({ tag }: TagResult, digest: string): Finding {
  return warning({
    code: 'tag-overtaken',
    message: `${tag} was updated, but someone has since pointed it at ${digest}. It is left there.`,
    fix: 'If that was no newer release, check that no other job pushes this tag, and that no proxy rewrites manifests.',
  });
}

function overtakenFirst(result: TagResult, digest: string): Failure {
  result.overtakenBy = digest;
  return new Failure(ExitCode.failed, {
    code: 'tag-failed',
    message: `Our write failed, and someone has since pointed it at ${digest}. It is left there.`,
    fix: 'If that was no newer release, check that no other job pushes this tag.',
  });
}
