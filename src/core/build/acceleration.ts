import { copyFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { DockerfileSource } from '../dockerfile/source.ts';
import type { Job } from '../job.ts';
import type { Acceleration } from '../optimize/accelerate.ts';
import { errorCode, Failure } from '../report/failure.ts';
import { notice, warning } from '../report/finding.ts';
import { announce } from '../report/report.ts';
import { listWords } from '../system/text.ts';

/** Failures that the original Dockerfile would meet just the same. */
const UNRELATED = /^(push-denied|build-push-denied|builder-not-started|output-invalid|registry-)/;

/** Under `--accelerate`, tries the work on a rewritten copy of the Dockerfile first, and on the original if that fails. */
export async function withAcceleration<T>(job: Job, work: (job: Job) => Promise<T>): Promise<T> {
  const accelerated = job.request.accelerate ? await accelerateJob(job) : undefined;
  if (!accelerated) return work(job);
  try {
    return await work(accelerated);
  } catch (thrown) {
    const isRelated = thrown instanceof Failure && !thrown.findings.some(({ code }) => UNRELATED.test(code));
    if (!isRelated || job.runtime.signal.aborted) throw thrown;
    const { message, output, platform } = thrown.findings[0] ?? {};
    announce(job.runtime, [
      warning({
        code: 'acceleration-abandoned',
        platform,
        message: `The accelerated build did not succeed, so the original Dockerfile is built instead. ${message}`,
        output,
        fix: 'See what was moved with `multiarch-build optimize`. Leave out `--accelerate` to save the first attempt.',
      }),
    ]);
    return work(job);
  }
}

async function accelerateJob(job: Job): Promise<Job | undefined> {
  const { runtime, request, source } = job;
  const { accelerate, stageLeft } = await import('../optimize/accelerate.ts');
  const platforms = Array.isArray(job.platforms) ? job.platforms : undefined;
  const acceleration = await accelerate(source, { ...request, platforms, env: runtime.env });
  const { moved, left } = acceleration;
  const isInArchive = source.context === '-' && source.file !== undefined;
  const unread = isInArchive ? 'it is inside an archive' : acceleration.unread;

  // That the final stage stays is news only when nothing else moves.
  const worthTelling = left.filter(({ cause }) => cause !== 'final-stage' || moved.length === 0);
  announce(
    runtime,
    worthTelling.map((stage) => stageLeft(source, stage)),
  );
  if (unread || moved.length === 0) {
    const message = `${source.name} is built as it is: ${unread ?? 'no stage can be moved'}.`;
    announce(runtime, [notice({ code: 'acceleration-skipped', message })]);
    return undefined;
  }
  const message = `Moved to the build platform for this build: ${listWords(moved.map(({ stage }) => stage))}.`;
  announce(runtime, [
    notice({ code: 'accelerated', message, fix: 'Keep the change with `multiarch-build optimize --write`.' }),
  ]);
  return {
    ...job,
    source: await rewrittenSource(job, acceleration),
    cameFromMovedStage: acceleration.cameFromMovedStage,
  };
}

async function rewrittenSource(
  { source, scratch }: Job,
  { text, bytes, originalLines }: Acceleration,
): Promise<DockerfileSource> {
  const rewritten = { ...source, text, bytes, originalLines };
  if (!source.path) return { ...rewritten, input: bytes };
  const file = join(scratch, 'Dockerfile');
  await writeFile(file, bytes);
  // A Dockerfile's own ignore file is found by its name, and wins over the context's.
  await copyFile(`${source.path}.dockerignore`, `${file}.dockerignore`).catch((thrown: unknown) => {
    if (errorCode(thrown) !== 'ENOENT') throw thrown;
  });
  return { ...rewritten, file };
}
