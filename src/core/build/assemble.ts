import { join } from 'node:path';
import type { Job } from '../job.ts';
import { joinImages } from '../merge/join.ts';
import { describeImage } from '../registry/image.ts';
import { isDigest } from '../registry/oci.ts';
import { atDigest, type Reference } from '../registry/reference.ts';
import { ExitCode, Failure } from '../report/failure.ts';
import type { Annotation } from '../request/annotations.ts';
import { isForIndex, isImageFile, type Batch } from './batch.ts';
import type { BuiltBatch } from './build.ts';

/** Every copy of the result. They come from one build, so verifying one verifies all. */
export interface BuiltImage {
  /** In the first repository, by digest. */
  pushed?: Reference;
  /** An archive or a layout in the scratch directory. */
  local?: string;
  files: Batch['files'];
}

/** Finds the result, and makes one image of it if it was built in several calls. */
export async function assemble(job: Job, batches: readonly BuiltBatch[]): Promise<BuiltImage> {
  const annotations = batches.length > 1 && !job.request.part ? job.annotations.filter(isForIndex) : [];
  const files = batches[0]?.files ?? [];
  const local = (await joinLocal(job, batches, annotations)) ?? files.findLast(isImageFile)?.staged;
  return { pushed: await joinPushed(job, batches, annotations), local, files };
}

async function joinLocal(
  { runtime, scratch }: Job,
  batches: readonly BuiltBatch[],
  annotations: Annotation[],
): Promise<string | undefined> {
  const archives = batches.flatMap(({ archive }) => archive ?? []);
  if (archives.length < 2) return archives[0];
  const { joinArchives } = await import('./layout.ts');
  const layout = join(scratch, 'layout');
  await joinArchives(runtime, archives, annotations, layout);
  return layout;
}

async function joinPushed(
  { destinations, registry }: Job,
  batches: readonly BuiltBatch[],
  annotations: Annotation[],
): Promise<Reference | undefined> {
  const { repositories = [] } = destinations.push ?? {};
  const [first] = repositories;
  if (!first) return undefined;
  const references = batches.map((batch) => atDigest(first, digestOfBatch(batch)));
  if (references.length === 1) return references[0];

  const index = joinImages(
    await Promise.all(references.map((reference) => describeImage(registry, reference))),
    annotations,
  );
  await Promise.all(repositories.map((repository) => registry.putManifest(repository, index)));
  return atDigest(first, index.digest);
}

function digestOfBatch({ metadata }: BuiltBatch): string {
  const digest = metadata['containerimage.digest'];
  if (isDigest(digest)) return digest;
  throw new Failure(ExitCode.unverified, {
    code: 'digest-unknown',
    message: 'buildx succeeded but named no digest, so there is nothing to verify.',
    fix: 'Check that the frontend in the `# syntax` line produces an image.',
  });
}
