import { openBuilderContent } from '../../clients/docker/builder-content.ts';
import type { Docker } from '../../clients/docker/docker.ts';
import type { NodeContainer } from '../../clients/docker/node-container.ts';
import { withFiles } from '../../clients/layout/image-archive.ts';
import { blobPath } from '../../clients/layout/write-layout.ts';
import type { LocalCopy, OpenContent } from '../../clients/registry/pushed-image.ts';
import { digestOf } from '../../formats/oci/oci.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Run } from '../run.ts';
import type { Batch } from './batch.ts';
import type { BuiltBatch } from './build-batch.ts';
import { isExport } from './step-names.ts';

/** Gives the reader of what BuildKit holds in a container. Each is a running program, so all targets share it. */
export type ContentReaders = (container: NodeContainer) => OpenContent;

export function createContentReaders(runtime: Runtime): ContentReaders {
  const readers = new Map<string, OpenContent>();
  return (container) => {
    const reader = readers.get(container.name) ?? openBuilderContent(runtime, container);
    readers.set(container.name, reader);
    return reader;
  };
}

/**
 * What we can read of a push without asking its destination: an archive from a second exporter, the builder's own
 * container, and the bases. An archive has the same layers and configs as the push, but another index, since each
 * exporter dates its own attestations. With no container, that one can be had from the builder's record of the build.
 */
export async function openLocalCopy(
  run: Run,
  readerOf: ContentReaders,
  batches: readonly BuiltBatch[],
): Promise<LocalCopy> {
  // BuildKit's archives are not compressed, so they are read in place, for as long as they exist.
  const archives = await Promise.all(
    batches.flatMap(({ archive }) => (archive ? withFiles(run, archive, (files) => Promise.resolve(files)) : [])),
  );
  const containers = [...new Map(batches.map(({ container }) => [container?.name, container])).values()].filter(
    (each) => each !== undefined,
  );
  const places: OpenContent[] = [
    ...archives.map((files) => (digest: string) => files(blobPath(digest))),
    ...containers.map(readerOf),
  ];
  return {
    open: (digest) => firstFound(places, (open) => open(digest)),
    bases: batches[0]?.plan.images,
    recover: (digest) => firstFound(batches, (batch) => readFromRecord(run.clients.docker, batch, digest)),
  };
}

/**
 * Starts the reader of each container while BuildKit exports, since it takes a second or more to reach a distant one.
 * Not sooner: a firewall may drop a connection that is idle for a whole build.
 */
export function readingFromExport(runtime: Runtime, readerOf: ContentReaders, batches: readonly Batch[]): Runtime {
  const containers = batches.flatMap(({ plan, container }) => (plan.target.destinations.push && container) ?? []);
  return {
    ...runtime,
    emit(event) {
      if (event.type === 'step' && isExport(event.step)) for (const each of containers) readerOf(each);
      runtime.emit(event);
    },
  };
}

/** buildx before 0.21 has no such command, and a builder may keep no history. */
async function readFromRecord(docker: Docker, { metadata }: BuiltBatch, digest: string): Promise<Buffer[] | undefined> {
  const [builder, , build] = String(metadata['buildx.build.ref']).split('/');
  if (!builder || !build) return undefined;
  const { stdout } = await docker.run([
    'buildx',
    'history',
    'inspect',
    'attachment',
    '--builder',
    builder,
    build,
    digest,
  ]);
  return digestOf(stdout, digest) === digest ? [Buffer.from(stdout)] : undefined;
}

async function firstFound<Place, Found>(
  places: readonly Place[],
  look: (place: Place) => Promise<Found | undefined>,
): Promise<Found | undefined> {
  for (const place of places) {
    const found = await look(place);
    if (found) return found;
  }
  return undefined;
}
