import { PassThrough, Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { pack } from 'tar-stream';
import type { ContentStore } from '../../formats/oci/image-description.ts';
import type { Descriptor } from '../../formats/oci/oci.ts';
import type { ProcessResult } from '../../runtime/process.ts';
import { blobPath } from '../layout/write-layout.ts';
import type { Docker } from './docker.ts';

/** JSON files by their names, and the blobs that those name by `blobPath`. */
export interface LoadArchive {
  documents: Record<string, unknown>;
  blobs: Descriptor[];
}

/** Streams an archive to `docker load`. A blob that cannot be read is reported in place of the daemon's complaint. */
export async function loadArchive(
  docker: Docker,
  { documents, blobs }: LoadArchive,
  store: ContentStore,
): Promise<ProcessResult> {
  const archive = pack();
  const input = new PassThrough();
  Readable.from(archive)
    .on('error', () => input.end())
    .pipe(input);
  const fill = async (): Promise<void> => {
    for (const [name, document] of Object.entries(documents)) archive.entry({ name }, JSON.stringify(document));
    for (const blob of new Map(blobs.map((each) => [each.digest, each])).values()) {
      await pipeline(store.blob(blob), archive.entry({ name: blobPath(blob.digest), size: blob.size }));
    }
    archive.finalize();
  };
  let unreadable: Error | undefined;
  fill().catch((thrown: Error) => archive.destroy((unreadable = thrown)));
  const result = await docker.run(['load', '--quiet'], { input });
  // Read before `destroy`, which fails an unfinished `fill` too. That error would hide the daemon's own complaint.
  const cause = unreadable;
  archive.destroy();
  if (cause) throw cause;
  return result;
}
