import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { nodeFor, type Builder, type BuilderNode } from '../../clients/docker/builders.ts';
import { containerName, type NodeContainer } from '../../clients/docker/node-container.ts';
import { formatAttributes, type Attributes } from '../../formats/buildx/attributes.ts';
import { buildxOptionArguments, type BuildxOptions } from '../../formats/buildx/options.ts';
import { formatAnnotation, isForIndex, type Annotation } from '../../formats/oci/annotations.ts';
import { formatReference, repositoryName } from '../../formats/oci/reference.ts';
import { formatPlatform, includesPlatform, type Platform } from '../../formats/platform/platform.ts';
import { attestedTags } from '../attestations.ts';
import { cacheOptions } from '../cache-options.ts';
import type { StagedOutput } from '../image.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import { isImageFile, type Destinations, type FileOutput } from '../target.ts';

const DELIVERY_ATTRIBUTES = /^(type|name|push|registry\.|unpack|store|dangling-name|tar$)/;

/** One call of `docker buildx build`, or one target in a call of `bake`. */
export interface Batch {
  plan: Plan;
  platforms: Platform[];
  /** Other calls, here or on other machines, build the rest of the image. */
  isPartial: boolean;
  metadataFile: string;
  /** Where BuildKit runs, if that is within our reach. What it pushed is read there, so that it need not be downloaded. */
  container?: NodeContainer;
  /** A temporary OCI archive to verify or load. */
  archive?: string;
  files: StagedOutput[];
}

/**
 * One call for all platforms, unless the builder has several nodes. buildx joins their results itself, and pushes
 * that index to `latest` even when told to push by digest. So each platform gets its own call, and we do the joining.
 */
export function planBatches(builder: Builder, plan: Plan): Batch[] {
  const { destinations, scratch } = plan.target;
  const { files, part } = destinations;
  const platforms = platformsOf(plan);
  const groups = builder.nodes.length > 1 ? platforms.map((platform) => [platform]) : [platforms];
  const staged = files.map((file) => stage(file, scratch, groups.length > 1));
  return groups.map((group, index) => ({
    plan,
    platforms: group,
    isPartial: groups.length > 1 || part !== undefined,
    metadataFile: join(scratch, `metadata-${index}.json`),
    container: containerOf(nodeFor(builder, group[0]!)),
    archive: needsArchive(plan, nodeFor(builder, group[0]!)) ? join(scratch, `image-${index}.tar`) : undefined,
    files: staged,
  }));
}

function containerOf({ name, machine }: BuilderNode): NodeContainer | undefined {
  return machine && { docker: machine.docker, name: containerName(name) };
}

function needsArchive({ target: { destinations, options } }: Plan, node: BuilderNode): boolean {
  const { push, load, files } = destinations;
  if (load) return true;
  if (!push) return !files.some(isImageFile);
  // Layers from an imported cache stay there until an exporter asks for them, so the container may lack them.
  return !node.machine || Boolean(options.cacheFrom?.length);
}

/** Each build gets new names, so that a second one does not find the first one's files in its folder. */
function stage(file: FileOutput, scratch: string, isSplit: boolean): StagedOutput {
  const { mode, ...attributes } = file.attributes;
  return {
    ...file,
    attributes: { ...(isSplit && { 'platform-split': 'true' }), ...attributes },
    staged: join(scratch, `output-${randomUUID().slice(0, 8)}`),
    prune: mode === 'delete',
  };
}

export function batchArguments(
  builder: Builder,
  batch: Batch,
  { call, fromCache }: { call?: string; fromCache?: boolean },
): string[] {
  const { source } = batch.plan;
  const results = call
    ? ['--call', call]
    : exporters(batch).flatMap((exporter) => ['--output', formatAttributes(exporter)]);
  return [
    ...['buildx', 'build', '--builder', builder.name, '--progress', 'rawjson'],
    ...['--platform', batch.platforms.map(formatPlatform).join()],
    ...(source.file ? ['--file', source.file] : []),
    ...buildxOptionArguments(batchOptions(batch, fromCache)),
    ...results,
    ...['--metadata-file', batch.metadataFile, source.context],
  ];
}

/** `all` are the batches of a bake. */
export function batchOptions(batch: Batch, fromCache = false, all: readonly Batch[] = []): BuildxOptions {
  const { target } = batch.plan;
  const options = fromCache ? { ...target.options, noCache: false, noCacheFilters: [], pull: false } : target.options;
  const annotations = target.annotations.filter((annotation) => isForBatch(annotation, batch)).map(formatAnnotation);
  const isOneNamed = Array.isArray(target.platforms) && target.platforms.length === 1;
  const share = batch.isPartial ? 'part' : isOneNamed ? 'one-named' : 'whole';
  const others = all.flatMap(({ plan }) => (plan === batch.plan ? [] : plan.target.options));
  const caches = cacheOptions(options, batch.platforms, share, target.name ? { name: target.name, others } : undefined);
  return { ...options, ...caches, annotations, secrets: target.secrets.specifications };
}

// buildx reports the digest of the last exporter only, so the push comes last. It would also write that digest into
// the index of any OCI directory, which is why all images leave it as archives.
export function exporters({ plan, files, archive }: Batch): Attributes[] {
  const toFile = ({ type, attributes, staged }: StagedOutput): Attributes => ({
    type,
    ...attributes,
    dest: staged,
  });
  const { push, part } = plan.target.destinations;
  const isRenamed = push && (part !== undefined || attestedTags(push).length > 0);
  return [
    ...files.filter((file) => !isImageFile(file)).map(toFile),
    ...files.filter(isImageFile).map(toFile),
    ...(archive ? [{ ...archiveAttributes(plan.target.destinations), type: 'oci', dest: archive }] : []),
    // No --tag and no tag in the names: nothing that buildx does can update one.
    ...(push
      ? [
          {
            ...push.attributes,
            ...(isRenamed && { 'oci-artifact': 'false' }),
            type: 'image',
            name: push.repositories.map(repositoryName).join(),
            'push-by-digest': 'true',
            push: 'true',
          },
        ]
      : []),
  ];
}

/** The archive bears the tags, for its attestations to name, and has every attestation that the push has. */
function archiveAttributes({ push, load }: Destinations): Attributes {
  const name = (push?.laterTags ?? (push ?? load)?.tags)?.map(formatReference).join();
  return {
    ...contentAttributes(push?.attributes),
    ...(name && { name }),
    ...(push && { 'attestation-inline': 'true' }),
  };
}

/** Those of a push that shape the bytes, such as `compression`. Exported with the same, layers get the same digests. */
function contentAttributes(attributes: Attributes = {}): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([key]) => !DELIVERY_ATTRIBUTES.test(key)));
}

function isForBatch(annotation: Annotation, { isPartial, platforms }: Batch): boolean {
  if (!isPartial) return true;
  return !isForIndex(annotation) && (!annotation.platform || includesPlatform(platforms, annotation.platform));
}
