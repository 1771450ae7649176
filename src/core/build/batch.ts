import { join } from 'node:path';
import type { Builder } from '../builder/builder.ts';
import type { Job } from '../job.ts';
import { formatPlatform, includesPlatform, type Platform } from '../platform/platform.ts';
import { repositoryName } from '../registry/reference.ts';
import { usageFailure } from '../report/failure.ts';
import { formatAnnotation, type Annotation } from '../request/annotations.ts';
import { formatAttributes, type Attributes } from '../request/attributes.ts';
import type { FileOutput } from '../request/destinations.ts';
import { buildxOptionArguments } from './arguments.ts';
import { cacheOptions } from './cache.ts';

/** One call of `docker buildx build`. */
export interface Batch {
  platforms: Platform[];
  /** Other calls, here or on other machines, build the rest of the image. */
  isPartial: boolean;
  metadataFile: string;
  /** A temporary OCI archive, where nothing else gives an image to verify or load. */
  archive?: string;
  /** All but `local` outputs are staged as archives, and delivered once verified. */
  files: (FileOutput & { staged: string })[];
}

/**
 * One call for all platforms, unless the builder has several nodes. buildx joins their results itself, and pushes
 * that index to `latest` even when told to push by digest. So each platform gets its own call, and we do the joining.
 */
export function planBatches(job: Job, builder: Builder, platforms: Platform[]): Batch[] {
  const { push, load, files } = job.destinations;
  const groups = builder.nodes.length > 1 ? platforms.map((platform) => [platform]) : [platforms];
  const hasImage = push !== undefined || files.some(isImageFile);
  return groups.map((group, index) => ({
    platforms: group,
    isPartial: groups.length > 1 || job.request.part !== undefined,
    metadataFile: join(job.scratch, `metadata-${index}.json`),
    archive: load || !hasImage ? join(job.scratch, `image-${index}.tar`) : undefined,
    files: files.map((file, position) => ({
      ...file,
      attributes: { ...(groups.length > 1 && { 'platform-split': 'true' }), ...file.attributes },
      staged: file.type === 'local' ? file.dest : join(job.scratch, `output-${position}.tar`),
    })),
  }));
}

export function batchArguments(job: Job, builder: Builder, batch: Batch): string[] {
  const { request, source } = job;
  const annotations = job.annotations.filter((annotation) => isForBatch(annotation, batch)).map(formatAnnotation);
  const isOneNamed = Array.isArray(job.platforms) && job.platforms.length === 1;
  const caches = cacheOptions(request, batch.platforms, batch.isPartial ? 'part' : isOneNamed ? 'one-named' : 'whole');
  const results = request.call
    ? ['--call', request.call]
    : exporters(job, batch).flatMap((exporter) => ['--output', formatAttributes(exporter)]);
  return [
    ...['buildx', 'build', '--builder', builder.name, '--progress', 'rawjson'],
    ...['--platform', batch.platforms.map(formatPlatform).join()],
    ...(source.file ? ['--file', source.file] : []),
    ...buildxOptionArguments({ ...request, ...caches, annotations, secrets: job.secrets.specifications }),
    ...results,
    ...['--metadata-file', batch.metadataFile, source.context],
  ];
}

export function isImageFile({ type }: FileOutput): boolean {
  return type === 'oci' || type === 'docker';
}

/** The annotations that wait for the index that joins partial builds. */
export function isForIndex({ level }: Annotation): boolean {
  return level !== 'manifest';
}

// buildx reports the digest of the last exporter only, so the push comes last. It would also write that digest into
// the index of any OCI directory, which is why all images leave it as archives.
function exporters({ destinations }: Job, { files, archive }: Batch): Attributes[] {
  const toFile = ({ type, attributes, staged }: Batch['files'][number]): Attributes => ({
    type,
    ...attributes,
    dest: staged,
  });
  const { push } = destinations;
  return [
    ...files.filter((file) => !isImageFile(file)).map(toFile),
    ...files.filter(isImageFile).map(toFile),
    ...(archive ? [{ type: 'oci', dest: archive }] : []),
    // No --tag and no tag in the names: nothing that buildx does can move one.
    ...(push
      ? [
          {
            ...push.attributes,
            type: 'image',
            name: push.repositories.map(repositoryName).join(),
            'push-by-digest': 'true',
            push: 'true',
          },
        ]
      : []),
  ];
}

function isForBatch(annotation: Annotation, { isPartial, platforms }: Batch): boolean {
  if (!isPartial) return true;
  return !isForIndex(annotation) && (!annotation.platform || includesPlatform(platforms, annotation.platform));
}

export function rejectUnfitOutputs({ destinations: { files } }: Job, builder: Builder, platforms: Platform[]): void {
  if (platforms.length === 1) return;
  const archive = files.find(({ type }) => type !== 'local');
  if (archive && builder.nodes.length > 1) {
    throw usageFailure({
      code: 'output-invalid',
      message: `A builder with several nodes cannot write one ${archive.type} output for several platforms.`,
      fix: 'Use `--push`, `--load` or `-o type=local`, or build one platform at a time.',
    });
  }
  if (files.some(({ type }) => type === 'docker')) {
    throw usageFailure({
      code: 'output-invalid',
      message: `A docker archive holds one platform, and ${platforms.length} were asked for.`,
      fix: 'Use `-o type=oci,dest=FILE`, or name one `--platform`.',
    });
  }
}
