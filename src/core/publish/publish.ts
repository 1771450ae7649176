import { resolve } from 'node:path';
import type { BuiltImage } from '../build/assemble.ts';
import { isForIndex } from '../build/batch.ts';
import type { Job } from '../job.ts';
import { commitOf } from '../merge/commit.ts';
import { writePart } from '../merge/part.ts';
import type { RawManifest } from '../registry/oci.ts';
import { atDigest, formatReference, repositoryName } from '../registry/reference.ts';
import type { BuildResult } from '../report/results.ts';
import { formatAnnotation } from '../request/annotations.ts';
import { deliverOutputs, writeRecords } from './files.ts';
import { moveTags } from './tags.ts';

/** Only verification makes one of these, and only these can be published. */
export interface VerifiedImage extends BuiltImage {
  top: RawManifest;
}

/** Hands the image to every destination. Tags come last, so that nothing else can fail after one has moved. */
export async function publish(job: Job, image: VerifiedImage, result: BuildResult): Promise<void> {
  const { runtime, registry, request } = job;
  const { push, load } = job.destinations;
  const { digest } = image.top;
  result.pushed = push?.repositories.map((repository) => formatReference(atDigest(repository, digest)));
  result.outputs = await deliverOutputs(job, image.files);
  if (load && image.local) {
    const { loadLayout } = await import('./load.ts');
    ({ platforms: result.loaded, imageId: result.imageId } = await loadLayout(job, image.local));
  }
  describeAsPublished(job, digest, result);
  await writeRecords(job, result);
  if (request.part) await recordPart(job, request.part, digest, result);
  if (image.pushed && push?.tags.length) {
    await moveTags(runtime, registry, { image: image.top, source: image.pushed, tags: push.tags }, result.tags);
  }
}

// buildx saw neither the tags nor, with several nodes, the index.
function describeAsPublished({ destinations }: Job, digest: string, result: BuildResult): void {
  const {
    'containerimage.descriptor': descriptor,
    'containerimage.config.digest': config,
    ...rest
  } = result.metadata ?? {};
  const isSameImage = rest['containerimage.digest'] === digest;
  const names = (destinations.push ?? destinations.load)?.tags.map(formatReference).join();
  result.metadata = {
    ...(isSameImage ? result.metadata : rest),
    'containerimage.digest': digest,
    ...(names && { 'image.name': names }),
  };
  result.imageId ??= isSameImage && descriptor && typeof config === 'string' ? config : digest;
}

async function recordPart(job: Job, file: string, digest: string, result: BuildResult): Promise<void> {
  const { runtime, request, source, destinations, annotations } = job;
  await writePart(resolve(runtime.cwd, file), {
    digest,
    repositories: destinations.push?.repositories.map(repositoryName) ?? [],
    platforms: result.platforms.map(({ platform }) => platform),
    commit: await commitOf(runtime, source.context, request.labels),
    annotations: annotations.filter(isForIndex).map(formatAnnotation),
  });
  result.part = file;
}
