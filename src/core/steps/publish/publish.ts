import type { Clients } from '../../clients/clients.ts';
import { atDigest, formatReference } from '../../formats/oci/reference.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { VerifiedImage } from '../built-image.ts';
import { forEachTarget } from '../each-target.ts';
import type { Settings } from '../settings.ts';
import { bakeMetadata } from './bake-metadata.ts';
import { deliverOutputs, writeRecords } from './deliver-files.ts';
import { loadLayout } from './load.ts';
import { moveTags, signImages, unmoved, type TagResult } from './tags.ts';
import { writeParts } from './write-part.ts';

export { bakeMetadata } from './bake-metadata.ts';
export { signCommands } from './sign.ts';
export type { UntaggedImage } from './untagged-image.ts';
export { moveTags, signImages, unmoved, type TagResult } from './tags.ts';

/** What has been handed over of one image. It is filled in along the way, so it is true after a failure too. */
export interface Publication {
  tags: TagResult[];
  /** `REPOSITORY@DIGEST` of the verified image, for each repository that holds it. */
  pushed?: string[];
  /** The files and directories that were written; `-` is standard output. */
  outputs: string[];
  /** The platforms that were loaded into the daemon. */
  loaded?: string[];
  /** The part file that was written. */
  part?: string;
  /** The config digest of a one-platform image, else the image digest, as in buildx's `--iidfile`. */
  imageId?: string;
  /** buildx's `--metadata-file`. */
  metadata?: Record<string, unknown>;
}

/** The publish step: hands every image to its destinations. Tags come last, so that nothing else can fail after one has moved. */
export async function publishImages(
  runtime: Runtime,
  clients: Clients,
  { checks, host, signing, bake }: Settings,
  images: readonly VerifiedImage[],
  publications: readonly Publication[],
): Promise<void> {
  const untagged = images.flatMap(({ target, top }, index) => {
    const { push } = target.destinations;
    const publication = publications[index]!;
    publication.pushed = push?.repositories.map((repository) => formatReference(atDigest(repository, top.digest)));
    publication.tags = push?.tags.map(unmoved) ?? [];
    return push ? { ...push, target, top, results: publication.tags } : [];
  });
  await signImages(runtime, clients.registry, untagged, { ...checks, ...host, signing });
  await forEachTarget(runtime, images, (own, image, index) => handOver(own, clients, image, publications[index]!));
  if (bake) {
    const named = images.map(({ target: { name } }, index) => ({ name, metadata: publications[index]!.metadata }));
    await writeRecords(runtime, bake, { metadata: bakeMetadata(named) });
  }
  await writeParts(runtime, images);
  for (const [index, { target }] of images.entries()) publications[index]!.part = target.destinations.part;
  await moveTags(runtime, clients.registry, untagged, { ...checks, ...host });
}

/** Files, and the daemon's store. */
async function handOver(
  runtime: Runtime,
  clients: Clients,
  image: VerifiedImage,
  publication: Publication,
): Promise<void> {
  const { destinations } = image.target;
  const { load } = destinations;
  publication.outputs = await deliverOutputs(image.files, destinations);
  const loaded = load && image.local ? await loadLayout(runtime, clients, image.local, load) : undefined;
  publication.loaded = loaded?.platforms;
  const { metadata, imageId } = describeAsPublished(image);
  Object.assign(publication, { metadata, imageId: loaded?.imageId ?? imageId });
  await writeRecords(runtime, destinations, publication);
}

// buildx saw neither the tags nor, with several nodes, the index.
function describeAsPublished({
  target,
  metadata,
  top: { digest },
}: VerifiedImage): Pick<Publication, 'metadata' | 'imageId'> {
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
