import { randomBytes } from 'node:crypto';
import { createDocker, type Docker } from '../../../clients/docker/docker.ts';
import { loadArchive } from '../../../clients/docker/load-archive.ts';
import { blobPath } from '../../../clients/layout/write-layout.ts';
import type { ContentStore, PlatformImage } from '../../../formats/oci/image-description.ts';
import type { ImageConfig } from '../../../formats/oci/oci.ts';
import type { ProcessResult } from '../../../runtime/process.ts';
import { unstoppable, type Runtime } from '../../../runtime/runtime.ts';

/** On every image and container that verification makes. */
const LABEL = 'multiarch-build.smoke';

/** Where verified images are run. */
export interface Runner {
  runtime: Runtime;
  docker: Docker;
  store: ContentStore;
}

/** A platform's image in the daemon. Disposing of it removes it, and the container of the same name. */
export interface LoadedImage extends AsyncDisposable {
  name: string;
  /** Present if the daemon did not take it. */
  refusal?: ProcessResult;
}

/**
 * Hands the daemon the very layers that were verified, so it needs no access to where they are. A label makes the image
 * ours alone: removing it cannot touch one that the user has. `changes` are laid over its settings.
 */
export async function loadImage(
  { runtime, docker, store }: Runner,
  image: PlatformImage,
  changes?: ImageConfig['config'],
): Promise<LoadedImage> {
  const name = `multiarch-build-verify-${randomBytes(6).toString('hex')}`;
  const [{ layers }, original] = await Promise.all([image.manifest(), image.config()]);
  const Labels = { ...original.config?.Labels, [LABEL]: name };
  const config = { ...original, config: { ...original.config, ...changes, Labels } };
  const entry = {
    Config: 'config.json',
    RepoTags: [`${name}:latest`],
    Layers: layers.map(({ digest }) => blobPath(digest)),
  };
  const documents = { 'config.json': config, 'manifest.json': [entry] };
  async function remove(): Promise<void> {
    const despiteAbort = createDocker(unstoppable(runtime), docker);
    await despiteAbort.run(['rm', '--force', '--volumes', name]);
    await despiteAbort.run(['rmi', '--force', name]);
  }
  try {
    const result = await loadArchive(docker, { documents, blobs: layers }, store);
    return { name, refusal: result.ok ? undefined : result, [Symbol.asyncDispose]: remove };
  } catch (thrown) {
    await remove();
    throw thrown;
  }
}
