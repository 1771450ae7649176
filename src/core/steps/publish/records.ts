import { writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { formatReference } from '../../formats/oci/reference.ts';
import type { Run } from '../run.ts';
import type { VerifiedImage } from '../verify/verify.ts';
import { writing } from './files.ts';
import { deliverEach, type Publication, type Published } from './publication.ts';

const WARNINGS = 'buildx.build.warnings';

/** buildx's `--metadata-file` and `--iidfile`, for the images as they are published. */
export async function toRecords(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  const recorded = await deliverEach(run, publications, async (_, { target, image, published }) => {
    const { metadata, imageId } = describeAsPublished(image);
    // A daemon that has loaded the image knows it by an id of its own.
    const record = { metadata, imageId: published.imageId ?? imageId };
    await writeRecord(run, target.destinations.metadataFile, formatMetadata(metadata));
    await writeRecord(run, target.destinations.iidfile, record.imageId);
    return record;
  });
  const named = recorded.map(({ target, published }) => ({ name: target.name, metadata: published.metadata }));
  await writeRecord(run, run.settings.bake?.metadataFile, formatMetadata(bakeMetadata(named)));
  return recorded;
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

// buildx saw neither the tags nor, with several nodes, the index.
function describeAsPublished({ target, build, top }: VerifiedImage): Required<Pick<Published, 'metadata' | 'imageId'>> {
  const metadata = build?.metadata ?? {};
  const { 'containerimage.descriptor': descriptor, 'containerimage.config.digest': config, ...rest } = metadata;
  const isSameImage = rest['containerimage.digest'] === top.digest;
  const names = (target.destinations.push ?? target.destinations.load)?.tags.map(formatReference).join();
  return {
    metadata: {
      ...(isSameImage ? metadata : rest),
      'containerimage.digest': top.digest,
      ...(names && { 'image.name': names }),
    },
    imageId: isSameImage && descriptor && typeof config === 'string' ? config : top.digest,
  };
}

function formatMetadata(metadata: object): string {
  return `${JSON.stringify(metadata, undefined, 2)}\n`;
}

async function writeRecord({ cwd }: Run, name: string | undefined, content: string): Promise<void> {
  const path = name && resolve(cwd, name);
  if (path) await writing(path, () => writeFile(path, content));
}
