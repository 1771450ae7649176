import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { formatReference } from '../../formats/oci/reference.ts';
import type { Run } from '../run.ts';
import type { SkippedTarget } from '../skip/skip.ts';
import type { ImageTarget } from '../target.ts';
import { writing } from './files.ts';
import { deliverEach, type Destination, type Published } from './publication.ts';

const WARNINGS = 'buildx.build.warnings';

type ImageRecord = Required<Pick<Published, 'metadata' | 'imageId'>>;

/** buildx's `--metadata-file` and `--iidfile`. Later steps of a job read them, so skipped targets are in them too. */
export function toRecords(skipped: readonly SkippedTarget[]): Destination {
  return async (run, publications) => {
    const recorded = await deliverEach(run, publications, async (_, { target, image, published, skipped: kept }) => {
      if (kept) return writeRecords(run, target, recordOf(target, kept.digest));
      const { metadata, imageId } = recordOf(target, image.top.digest, image.build?.metadata);
      // A daemon that has loaded the image knows it by an id of its own.
      return writeRecords(run, target, { metadata, imageId: published.imageId ?? imageId });
    });
    const named = recorded.map(({ target, published }) => ({ name: target.name, metadata: published.metadata }));
    for (const { target, digest } of skipped)
      named.push({ name: target.name, ...(await writeRecords(run, target, recordOf(target, digest))) });
    await writeRecord(run, run.settings.bake?.metadataFile, formatMetadata(bakeMetadata(named)));
    return recorded;
  };
}

/** The `--metadata-file` of `buildx bake`: each target's under its name, and the warnings of all beside them. */
export function bakeMetadata(targets: readonly { name?: string; metadata?: object }[]): Record<string, unknown> {
  const entries = targets.flatMap(({ name = '', metadata }): [string, unknown][] => {
    if (!metadata) return [];
    const { [WARNINGS]: warnings, ...own } = metadata as Record<string, unknown>;
    return Object.entries({ [name]: own, ...(warnings !== undefined && { [WARNINGS]: warnings }) });
  });
  return Object.fromEntries(entries);
}

/** buildx saw neither the tags nor, with several nodes, the index. */
export function recordOf(target: ImageTarget, digest: string, metadata: Record<string, unknown> = {}): ImageRecord {
  const { 'containerimage.descriptor': descriptor, 'containerimage.config.digest': config, ...rest } = metadata;
  const isSameImage = rest['containerimage.digest'] === digest;
  const names = (target.destinations.push ?? target.destinations.load)?.tags.map(formatReference).join();
  return {
    metadata: {
      ...(isSameImage ? metadata : rest),
      'containerimage.digest': digest,
      ...(names && { 'image.name': names }),
    },
    imageId: isSameImage && descriptor && typeof config === 'string' ? config : digest,
  };
}

async function writeRecords(run: Run, { destinations }: ImageTarget, record: ImageRecord): Promise<ImageRecord> {
  await writeRecord(run, destinations.metadataFile, formatMetadata(record.metadata));
  await writeRecord(run, destinations.iidfile, record.imageId);
  return record;
}

function formatMetadata(metadata: object): string {
  return `${JSON.stringify(metadata, undefined, 2)}\n`;
}

async function writeRecord({ cwd }: Run, name: string | undefined, content: string): Promise<void> {
  const path = name && resolve(cwd, name);
  if (path) await writing(path, () => writeFile(path, content));
}
