import { forkJob } from '../job.ts';
import { atDigest } from '../registry/reference.ts';
import type { ProgressEvent } from '../report/event.ts';
import { platformsOf, type Site } from '../site.ts';
import { verifyImage, type Verification } from '../verify/image.ts';
import type { BuiltImage } from './assemble.ts';
import { isImageFile } from './batch.ts';

export interface Examiner {
  /** Starts on a digest that is pushed, while buildx still exports its cache and writes its history. */
  begin: (digest: string) => void;
  /** What was begun counts only if it is this very image. */
  examine: (image: BuiltImage) => Promise<Verification>;
}

interface HeadStart {
  digest: string;
  adopt: () => Promise<Verification>;
  stop: () => Promise<unknown>;
}

/** Lends what examines a build's image. Whatever it has begun ends with the work. */
export async function withExaminer<T>(site: Site, work: (examiner: Examiner) => Promise<T>): Promise<T> {
  const { request, destinations } = site.job;
  const repository = destinations.push?.repositories[0];
  // Several nodes push only parts, and a smoke test must not run the image of a build that may yet fail.
  const mayBegin = site.builder.nodes.length === 1 && !request.smoke;
  const starts: HeadStart[] = [];

  function begin(digest: string): void {
    if (!repository || !mayBegin) return;
    void starts.at(-1)?.stop();
    starts.push({ digest, ...startQuietly(site, { pushed: atDigest(repository, digest), files: [] }) });
  }

  function examine(image: BuiltImage): Promise<Verification> {
    const latest = starts.at(-1);
    return latest && latest.digest === image.pushed?.digest ? latest.adopt() : examineImage(site, image);
  }

  return work({ begin, examine }).finally(() => Promise.all(starts.map(({ stop }) => stop())));
}

/** Its events are held back until it is adopted, since the build is still reporting its own. */
function startQuietly(site: Site, image: BuiltImage): Omit<HeadStart, 'digest'> {
  const held: ProgressEvent[] = [];
  let emit = (event: ProgressEvent): void => void held.push(event);
  const fork = forkJob(site.job, (event) => emit(event));
  const verification = examineImage({ ...site, job: fork.job }, image);
  const ended = Promise.allSettled([verification]);
  return {
    adopt() {
      emit = site.job.runtime.emit;
      for (const event of held) emit(event);
      return verification;
    },
    stop() {
      fork.stop();
      return ended;
    },
  };
}

function examineImage({ job, plan, builder }: Site, { pushed, local, files }: BuiltImage): Promise<Verification> {
  const { runtime, request, registry, docker, destinations } = job;
  const { verify: level = 'files', allowForeign, strict, smoke } = request;
  return verifyImage(
    runtime,
    {
      ...{ level, allowForeign, strict, smoke },
      source: pushed ? { reference: pushed } : { path: local! },
      platforms: platformsOf(plan),
      foreignIsError: job.cameFromMovedStage,
      standalone: !destinations.push && !destinations.load && files.length > 0 && !files.some(isImageFile),
      builder: builder.name,
    },
    { registry, docker },
  );
}
