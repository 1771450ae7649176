import type { Clients } from '../../clients/clients.ts';
import { atDigest, formatReference } from '../../formats/oci/reference.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { VerifiedImage } from '../built-image.ts';
import { forEachTarget } from '../each-target.ts';
import type { Settings } from '../settings.ts';
import { deliverOutputs, writeRecords } from './deliver-files.ts';
import { loadLayout } from './load.ts';
import { checkFlags, moveTags, type TagResult } from './tags.ts';
import { writePart } from './write-part.ts';

export { checkFlags, moveTags, unmoved, type TagResult } from './tags.ts';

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
  { checks, host }: Settings,
  images: readonly VerifiedImage[],
  publications: readonly Publication[],
): Promise<void> {
  await forEachTarget(runtime, images, (own, image, index) => handOver(own, clients, image, publications[index]!));
  const mergeFlags = checkFlags({ ...checks, ...host });
  await forEachTarget(runtime, images, async (own, { target, pushed, top }, index) => {
    const { tags = [] } = target.destinations.push ?? {};
    if (pushed)
      await moveTags(
        own,
        clients.registry,
        { image: top, source: pushed, tags, mergeFlags },
        publications[index]!.tags,
      );
  });
}

/** All but the tags in a registry. */
async function handOver(
  runtime: Runtime,
  clients: Clients,
  image: VerifiedImage,
  publication: Publication,
): Promise<void> {
  const { destinations } = image.target;
  const { push, load, part } = destinations;
  publication.pushed = push?.repositories.map((repository) => formatReference(atDigest(repository, image.top.digest)));
  publication.outputs = await deliverOutputs(image.files, destinations);
  const loaded = load && image.local ? await loadLayout(runtime, clients, image.local, load) : undefined;
  publication.loaded = loaded?.platforms;
  const { metadata, imageId } = describeAsPublished(image);
  Object.assign(publication, { metadata, imageId: loaded?.imageId ?? imageId });
  await writeRecords(runtime, destinations, publication);
  if (part) await writePart(runtime, part, image);
  publication.part = part;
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
