import { openBuilderContent } from '../../clients/docker/builder-content.ts';
import type { Docker } from '../../clients/docker/docker.ts';
import type { NodeContainer } from '../../clients/docker/node-container.ts';
import { withFiles } from '../../clients/layout/image-archive.ts';
import { blobPath } from '../../clients/layout/write-layout.ts';
import type { LocalCopy, OpenContent } from '../../clients/registry/pushed-image.ts';
import { digestOf } from '../../formats/oci/oci.ts';
import { tablePerRun } from '../../runtime/per-run.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Batch } from './batch.ts';
import type { BuiltBatch } from './build-batch.ts';
import { isExport } from './step-names.ts';

/** Each is a running program, so the targets of a run share one for each container. */
const readers = tablePerRun<OpenContent>();

/**
 * What we can read of a push without asking its destination: an archive from a second exporter, the builder's own
 * container, and the bases. An archive has the same layers and configs as the push, but another index, since each
 * exporter dates its own attestations. With no container, that one can be had from the builder's record of the build.
 */
export async function openLocalCopy(
  runtime: Runtime,
  docker: Docker,
  batches: readonly BuiltBatch[],
): Promise<LocalCopy> {
  // BuildKit's archives are not compressed, so they are read in place, for as long as they exist.
  const archives = await Promise.all(
    batches.flatMap(({ archive }) => (archive ? withFiles(runtime, archive, (files) => Promise.resolve(files)) : [])),
  );
  const containers = [...new Map(batches.map(({ container }) => [container?.name, container])).values()].filter(
    (each) => each !== undefined,
  );
  const places: OpenContent[] = [
    ...archives.map((files) => (digest: string) => files(blobPath(digest))),
    ...containers.map((container) => contentOf(runtime, container)),
  ];
  return {
    open: (digest) => firstFound(places, (open) => open(digest)),
    bases: batches[0]?.plan.images,
    recover: (digest) => firstFound(batches, (batch) => readFromRecord(docker, batch, digest)),
  };
}

/**
 * Starts the reader of each container while BuildKit exports, since it takes a second or more to reach a distant one.
 * Not sooner: a firewall may drop a connection that is idle for a whole build.
 */
export function readingFromExport(runtime: Runtime, batches: readonly Batch[]): Runtime {
  const containers = batches.flatMap(({ plan, container }) => (plan.target.destinations.push && container) ?? []);
  return {
    ...runtime,
    emit(event) {
      if (event.type === 'step' && isExport(event.step)) for (const each of containers) contentOf(runtime, each);
      runtime.emit(event);
    },
  };
}

function contentOf(runtime: Runtime, container: NodeContainer): OpenContent {
  const reader = readers(runtime).get(container.name) ?? openBuilderContent(runtime, container);
  readers(runtime).set(container.name, reader);
  return reader;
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
