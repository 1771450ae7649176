import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Annotation } from '../../formats/oci/annotations.ts';
import { descriptorOf, joinImages } from '../../formats/oci/join.ts';
import { MediaType, type Descriptor, type ImageIndex } from '../../formats/oci/oci.ts';
import { layerEntries } from '../../formats/tar/layer.ts';
import { replaceFile } from '../../runtime/replace-file.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { readTextIfPresent } from '../../runtime/text.ts';
import { withLocalImage } from './read-layout.ts';

const REF_NAME = 'org.opencontainers.image.ref.name';
const BLOB = /^blobs\/sha\d+\/[\da-f]+$/;

/** Adds the image in an OCI archive to a layout. As in buildx, it replaces only images of the same name. */
export async function addToLayout(archive: string, directory: string, defaultName = 'latest'): Promise<void> {
  const added = (await unpackBlobs(archive, directory)).map((entry) => ({
    ...entry,
    annotations: { ...entry.annotations, [REF_NAME]: entry.annotations?.[REF_NAME] || defaultName },
  }));
  const nameOf = ({ annotations = {} }: Descriptor): string =>
    `${annotations['io.containerd.image.name']} ${annotations[REF_NAME]}`;
  const { manifests = [] } = JSON.parse(
    (await readTextIfPresent(join(directory, 'index.json'))) ?? '{}',
  ) as Partial<ImageIndex>;
  await writeIndex(directory, [...manifests.filter((old) => !added.map(nameOf).includes(nameOf(old))), ...added]);
}

/** Makes a layout that holds one image, with the platforms of several OCI archives. */
export async function joinArchives(
  runtime: Runtime,
  archives: readonly string[],
  annotations: readonly Annotation[],
  directory: string,
): Promise<void> {
  for (const archive of archives) await unpackBlobs(archive, directory);
  const images = await Promise.all(
    archives.map((path) => withLocalImage(runtime, { path }, (image) => Promise.resolve(image))),
  );
  const top = joinImages(images, annotations);
  await writeFile(join(directory, blobPath(top.digest)), top.bytes);
  await writeIndex(directory, [descriptorOf(top)]);
}

export function blobPath(digest: string): string {
  return `blobs/${digest.replace(':', '/')}`;
}

/** Returns what the archive's index lists. */
async function unpackBlobs(archive: string, directory: string): Promise<Descriptor[]> {
  let listed: Descriptor[] = [];
  for await (const { name, content } of layerEntries(createReadStream(archive))) {
    if (name === 'index.json') listed = (JSON.parse(await text(content)) as ImageIndex).manifests;
    else if (BLOB.test(name)) await replaceFile(join(directory, name), content);
  }
  return listed;
}

export async function writeIndex(directory: string, manifests: Descriptor[]): Promise<void> {
  await replaceFile(join(directory, 'oci-layout'), JSON.stringify({ imageLayoutVersion: '1.0.0' }));
  await replaceFile(
    join(directory, 'index.json'),
    JSON.stringify({ schemaVersion: 2, mediaType: MediaType.ociIndex, manifests }),
  );
}
