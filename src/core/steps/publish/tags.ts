import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Registry } from '../../clients/registry/registry.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { RawManifest } from '../../formats/oci/oci.ts';
import { atDigest, formatReference, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import type { Problem } from '../../runtime/finding.ts';
import { formatCommand, shortDigest } from '../../runtime/format.ts';
import { asFailure } from '../../runtime/report.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';

const READ_BACK_ATTEMPTS = 5;
const PUBLISH = { phase: 'publish' } as const;

export interface TagResult {
  tag: string;
  moved: boolean;
}

/**
 * Points each tag at the verified bytes and reads it back. A tag moves in one request, so however this ends, each is
 * the old image or the new one. `results` is filled in as it goes. One tag's failure does not hold back the others.
 */
export async function moveTags(
  runtime: Runtime,
  registry: Registry,
  { image, source, tags }: { image: RawManifest; source: Reference; tags: readonly Reference[] },
  results: TagResult[],
): Promise<void> {
  const outcomes = await Promise.all(
    tags.map(async (tag) => {
      const result = { tag: formatReference(tag), moved: false };
      results.push(result);
      const failure = await moveTag(runtime, registry, image, tag).then(() => undefined, asFailure);
      result.moved = !failure;
      return failure ? [{ tag: result.tag, failure }] : [];
    }),
  );
  const failures = outcomes.flat();
  if (failures.length === 0) return;
  const reasons = failures.map(({ tag, failure }): Problem => ({
    ...failure.findings[0],
    code: 'tag-failed',
    message: `${tag} did not move. ${failure.message}`,
  }));
  throw new Failure(ExitCode.failed, [...reasons, howToFinish(atDigest(source, image.digest), results)], {
    cause: failures[0]?.failure,
  });
}

async function moveTag(runtime: Runtime, registry: Registry, image: RawManifest, tag: Reference): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    await registry.putManifest(tag, image, PUBLISH);
    const found = await readBack(registry, tag);
    if (found === image.digest) return say(runtime, 'publish', `${formatReference(tag)} is ${shortDigest(found)}`);
    if (attempt === READ_BACK_ATTEMPTS) {
      throw new Failure(ExitCode.failed, {
        code: 'tag-failed',
        message: `The registry accepted it, but it reads back as ${found ?? 'missing'}.`,
        fix: 'Check that no other job pushes this tag, and that no cache or proxy rewrites manifests.',
      });
    }
    // Another run may be moving the same tag, and some registries show a write only after a moment.
    await sleep(randomInt(100, 400) * attempt, undefined, { signal: runtime.signal });
  }
}

async function readBack(registry: Registry, tag: Reference): Promise<string | undefined> {
  try {
    return (await registry.getManifest(tag, PUBLISH)).digest;
  } catch (thrown) {
    if (thrown instanceof RegistryFailure && thrown.kind === 'not-found') return undefined;
    throw thrown;
  }
}

function howToFinish(image: Reference, results: readonly TagResult[]): Problem {
  const named = (moved: boolean): string[] => results.filter((result) => result.moved === moved).map(({ tag }) => tag);
  const command = ['multiarch-build', 'merge', formatReference(image), ...named(false).flatMap((tag) => ['-t', tag])];
  return {
    code: 'publish-incomplete',
    message: `The image is pushed and verified. Moved: ${listWords(named(true)) || 'no tag'}. Not moved: ${listWords(named(false))}.`,
    fix: `Finish without building again: \`${formatCommand(command)}\``,
  };
}
