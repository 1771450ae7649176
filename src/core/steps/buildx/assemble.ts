import { join } from 'node:path';
import { joinArchives } from '../../clients/layout/write-layout.ts';
import { describePushed, withManifests, type LocalCopy } from '../../clients/registry/pushed-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { isForIndex, type Annotation } from '../../formats/oci/annotations.ts';
import { joinImages } from '../../formats/oci/join.ts';
import { isDigest } from '../../formats/oci/oci.ts';
import { atDigest } from '../../formats/oci/reference.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { ImageBuild, RemoteImage, UnverifiedImage } from '../image.ts';
import { platformsOf } from '../planned-target.ts';
import type { Run } from '../run.ts';
import { isImageFile, type Target } from '../target.ts';
import type { BuiltBatch } from './build-batch.ts';
import { openLocalCopy, type ContentReaders } from './local-copy.ts';
import { nameAttestations, type NamedBatch } from './name-attestations.ts';

/** Finds the result, and makes one image of it if it was built in several calls. */
export async function assemble(
  run: Run,
  readers: ContentReaders,
  build: Pick<ImageBuild, 'plan' | 'builder' | 'metadata'>,
  built: readonly BuiltBatch[],
): Promise<UnverifiedImage> {
  const { registry } = run.clients;
  const { target } = build.plan;
  const opened = target.destinations.push && (await openLocalCopy(run, readers, built));
  const batches: readonly NamedBatch[] = opened
    ? await allFinished(built.map((batch) => nameAttestations(run, batch, opened)))
    : built;
  const annotations = batches.length > 1 && !target.destinations.part ? target.annotations.filter(isForIndex) : [];
  const files = batches[0]?.files ?? [];
  const local = (await joinLocal(run, target, batches, annotations)) ?? files.findLast(isImageFile)?.staged;
  const copy =
    opened &&
    withManifests(
      batches.flatMap(({ index }) => index ?? []),
      opened,
    );
  const pushed = copy && (await joinPushed(registry, target, { batches, copy }, annotations));
  return {
    target,
    source: pushed ?? { path: local! },
    platforms: platformsOf(build.plan),
    build: { ...build, local, files, metadata: { ...build.metadata, ...batches.at(-1)?.metadata } },
  };
}

async function joinLocal(
  runtime: Runtime,
  { scratch, destinations: { push, load } }: Target,
  batches: readonly BuiltBatch[],
  annotations: Annotation[],
): Promise<string | undefined> {
  if (push && !load) return undefined;
  const archives = batches.flatMap(({ archive }) => archive ?? []);
  if (archives.length < 2) return archives[0];
  const layout = join(scratch, 'layout');
  await joinArchives(runtime, archives, annotations, layout);
  return layout;
}

async function joinPushed(
  registry: Registry,
  { destinations }: Target,
  { batches, copy }: { batches: readonly BuiltBatch[]; copy: LocalCopy },
  annotations: Annotation[],
): Promise<RemoteImage> {
  const { repositories } = destinations.push!;
  const first = repositories[0]!;
  const references = batches.map((batch) => atDigest(first, digestOfBatch(batch)));
  if (references.length === 1) return { reference: references[0]!, copy };

  const index = joinImages(
    await allFinished(references.map((reference) => describePushed(registry, reference, copy))),
    annotations,
  );
  await allFinished(repositories.map((repository) => registry.putManifest(repository, index)));
  return { reference: atDigest(first, index.digest), copy: withManifests([index], copy) };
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
