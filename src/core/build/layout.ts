import { createReadStream, createWriteStream } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { extract } from 'tar-stream';
import { descriptorOf, joinImages } from '../merge/join.ts';
import { withLocalImage } from '../registry/layout.ts';
import { MediaType, type Descriptor, type ImageIndex } from '../registry/oci.ts';
import type { Annotation } from '../request/annotations.ts';
import type { Runtime } from '../system/runtime.ts';
import { readTextIfPresent } from '../system/text.ts';

const REF_NAME = 'org.opencontainers.image.ref.name';
const BLOB = /^blobs\/sha\d+\/[\da-f]+$/;

/** Adds the image in an OCI archive to a layout. As in buildx, it replaces only images of the same name. */
export async function addToLayout(archive: string, directory: string): Promise<void> {
  const added = (await unpackBlobs(archive, directory)).map((entry) => ({
    ...entry,
    annotations: { ...entry.annotations, [REF_NAME]: entry.annotations?.[REF_NAME] || 'latest' },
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
  const entries = extract();
  let listed: Descriptor[] = [];
  const unpack = async (): Promise<void> => {
    for await (const entry of entries) {
      const { name } = entry.header;
      if (name === 'index.json') listed = (JSON.parse(await text(entry)) as ImageIndex).manifests;
      else if (BLOB.test(name)) await replaceFile(join(directory, name), entry);
      else entry.resume();
    }
  };
  await Promise.all([pipeline(createReadStream(archive), entries), unpack()]);
  return listed;
}

async function writeIndex(directory: string, manifests: Descriptor[]): Promise<void> {
  await replaceFile(join(directory, 'oci-layout'), [JSON.stringify({ imageLayoutVersion: '1.0.0' })]);
  await replaceFile(join(directory, 'index.json'), [
    JSON.stringify({ schemaVersion: 2, mediaType: MediaType.ociIndex, manifests }),
  ]);
}

// Other images in the layout may share the file, so it must never be seen half written.
async function replaceFile(path: string, content: AsyncIterable<unknown> | string[]): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  await mkdir(dirname(path), { recursive: true });
  await pipeline(content, createWriteStream(draft));
  await rename(draft, path);
}
