import { inspectDaemon, type Daemon } from '../../clients/docker/daemon.ts';
import { createDocker } from '../../clients/docker/docker.ts';
import { loadArchive, type LoadArchive } from '../../clients/docker/load-archive.ts';
import { withLocalImage } from '../../clients/layout/read-layout.ts';
import { blobPath } from '../../clients/layout/write-layout.ts';
import { parseManifest } from '../../formats/oci/documents.ts';
import type { ImageDescription, PlatformImage } from '../../formats/oci/image-description.ts';
import { descriptorOf } from '../../formats/oci/join.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import { closestTo } from '../../formats/platform/compatibility.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { notice } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Run } from '../run.ts';
import type { Destinations } from '../target.ts';
import { deliverEach, type Publication, type Published } from './publication.ts';

type Load = NonNullable<Destinations['load']>;

interface Archive extends LoadArchive {
  platforms: PlatformImage[];
  imageId: string;
}

/** Loads the verified bytes themselves. buildx's own `--load` would update the daemon's tags before anything is checked. */
export function toDaemon(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  return deliverEach(run, publications, async (own, { target, image }) => {
    const { load } = target.destinations;
    const path = image.build?.local;
    return load && path ? withLocalImage(own, { path }, (local) => loadImage(own, local, load)) : {};
  });
}

async function loadImage(run: Run, image: ImageDescription, { tags, context }: Load): Promise<Partial<Published>> {
  const { clients } = run;
  const docker = context ? createDocker(run, { endpoint: context }) : clients.docker;
  const daemon = (!context && clients.daemon) || (await inspectDaemon(run, docker));
  const archive =
    daemon.imageStore === 'containerd' ? await wholeImage(image, tags) : await onePlatform(run, daemon, image, tags);
  const { ok, stdout, stderr } = await loadArchive(docker, archive, image.store);
  // With the containerd store, the client exits 0 although the daemon could not unpack the image.
  if (!ok || /^Error unpacking/m.test(stdout)) {
    throw new Failure(ExitCode.failed, {
      code: 'load-failed',
      message: 'The image is verified, but Docker did not load it.',
      output: stderr || stdout,
      fix: 'Check the free space of the daemon. To keep the image meanwhile, use `-o type=oci,dest=FILE`.',
    });
  }
  return { loaded: archive.platforms.map(({ platform }) => formatPlatform(platform)), imageId: archive.imageId };
}

async function wholeImage(image: ImageDescription, tags: readonly Reference[]): Promise<Archive> {
  const { top } = image;
  const children = [...image.platforms.map(({ descriptor }) => descriptor), ...image.attestations];
  const manifests = await Promise.all(children.map(async (child) => parseManifest(await image.store.manifest(child))));
  const named = tags.map((tag) => ({
    ...descriptorOf(top),
    annotations: { 'io.containerd.image.name': formatReference(tag), 'org.opencontainers.image.ref.name': tag.tag },
  }));
  return {
    documents: {
      'oci-layout': { imageLayoutVersion: '1.0.0' },
      'index.json': { schemaVersion: 2, manifests: named.length > 0 ? named : [descriptorOf(top)] },
    },
    blobs: [descriptorOf(top), ...children, ...manifests.flatMap(({ config, layers }) => [config, ...layers])],
    platforms: image.platforms,
    imageId: top.digest,
  };
}

async function onePlatform(
  runtime: Runtime,
  daemon: Daemon,
  image: ImageDescription,
  tags: readonly Reference[],
): Promise<Archive> {
  const chosen = closestTo(daemon.platform, image.platforms) ?? image.platforms[0]!;
  if (image.platforms.length > 1) {
    announce(runtime, [
      notice({
        code: 'loaded-one-platform',
        message: `This daemon's classic image store holds one platform for each tag, so only ${formatPlatform(chosen.platform)} is loaded. All were verified.`,
        fix: 'To load them all, switch to the containerd image store: https://docs.docker.com/engine/storage/containerd/',
      }),
    ]);
  }
  const { config, layers } = await chosen.manifest();
  const entry = {
    Config: blobPath(config.digest),
    RepoTags: tags.map(formatReference),
    Layers: layers.map(({ digest }) => blobPath(digest)),
  };
  return {
    documents: { 'manifest.json': [entry] },
    blobs: [config, ...layers],
    platforms: [chosen],
    imageId: config.digest,
  };
}
