import type { Registry } from '../../clients/registry/registry.ts';
import { isRefusal, RegistryFailure } from '../../formats/image-failure.ts';
import type { RawManifest } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { shortDigest } from '../../runtime/format.ts';
import { announce } from '../../runtime/report.ts';
import { createBackoff, lagPatience, retryPatience } from '../../runtime/retry.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';

const PUBLISH = { phase: 'publish' } as const;
/** Looking is a courtesy, so an outage of reads must not use up the time that the write may need. */
const LOOK_SECONDS = 5;
/** An image that we have not seen under the tag may yet be an old one, from a replica that is further behind. */
const STRANGER_SECONDS = 2;

export interface TagResult {
  tag: string;
  /** Whether `state` is `moved`. */
  moved: boolean;
  /** `unknown`: a write was sent, and the registry has not made clear what became of it. */
  state: 'moved' | 'not-moved' | 'unknown';
  /** The digest that someone else has given the tag since. */
  overtakenBy?: string;
}

/** What a tag names: a digest, null if there is no such tag, or why the registry did not say. */
type Reading = string | null | RegistryFailure;

interface Move {
  registry: Registry;
  image: RawManifest;
  tag: Reference;
  /** It is kept true at every moment, since the run may end at any. */
  result: TagResult;
}

/** Writes a tag at most once, because a second write could take it back from a newer release. */
export async function moveTag(runtime: Runtime, move: Move): Promise<void> {
  const { image, tag, result } = move;
  const before = await look(runtime, move);
  if (before === image.digest) settle(result, 'moved');
  else if ((await write(runtime, move, before)) === 'accepted') await readBack(runtime, move, before);
  if (!result.overtakenBy) say(runtime, 'publish', `${formatReference(tag)} is ${shortDigest(image.digest)}`);
}

/** A write whose answer was lost may have been applied, so it is repeated only while the tag is as we found it. */
async function write(runtime: Runtime, move: Move, before: Reading): Promise<'accepted' | 'seen'> {
  const { registry, image, tag, result } = move;
  const pause = registry.retrier({ ...PUBLISH, written: true });
  let isInDoubt = false;
  for (;;) {
    runtime.signal.throwIfAborted();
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
      const now = await look(runtime, move);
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
async function readBack(runtime: Runtime, move: Move, before: Reading): Promise<void> {
  const { image, result } = move;
  const lag = createBackoff(runtime, lagPatience(runtime));
  const grace = createBackoff(runtime, Math.min(STRANGER_SECONDS, lagPatience(runtime)));
  for (;;) {
    const now = await look(runtime, move);
    if (now === image.digest) return;
    if (now instanceof RegistryFailure) return announce(runtime, [unconfirmed(result, now)]);
    if (isStranger(now, before)) {
      if (await grace()) continue;
      result.overtakenBy = now;
      return announce(runtime, [overtaken(result, now)]);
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

function look(runtime: Runtime, { registry, tag }: Move): Promise<Reading> {
  const patienceSeconds = Math.min(LOOK_SECONDS, retryPatience(runtime));
  return registry.resolve(tag, { ...PUBLISH, patienceSeconds }).catch((thrown: unknown) => {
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
    message: `${tag} moved, but someone has since pointed it at ${digest}. It is left there.`,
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
