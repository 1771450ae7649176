import { mkdir, rm } from 'node:fs/promises';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { parseReference, repositoryName } from '../../formats/oci/reference.ts';
import { ExitCode, Failure, usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { copyToLayout } from '../layout/copy-to-layout.ts';
import { withLocalImage } from '../layout/read-layout.ts';
import type { Docker } from './docker.ts';

/** Undefined if the daemon has no image of that name. `isFromRegistry`: it was pulled from or pushed to that repository. */
export async function findInStore(docker: Docker, reference: string): Promise<{ isFromRegistry: boolean } | undefined> {
  const format = '{{range .RepoDigests}}{{println .}}{{end}}';
  const { ok, stdout } = await docker.run(['image', 'inspect', '--format', format, '--', reference]);
  // `docker tag` keeps the digests of the repository that the image was pulled from.
  const origins = stdout.match(/\S+@\S+/g)?.map((origin) => repositoryName(parseReference(origin))) ?? [];
  return ok ? { isFromRegistry: origins.includes(repositoryName(parseReference(reference))) } : undefined;
}

/** Copies an image out of the daemon's store into a new OCI layout, with those platforms whose layers are there. */
export async function exportFromStore(
  runtime: Runtime,
  docker: Docker,
  name: string,
  layout: string,
): Promise<ImageDescription> {
  const archive = `${layout}.tar`;
  await mkdir(layout, { recursive: true });
  // For a name with no tag, `docker save` would write every tag of the repository.
  const tagged = /^[\da-f]{12,64}$|[:@][^/]*$/.test(name) ? name : `${name}:latest`;
  const { ok, stderr } = await docker.run(['save', '--output', archive, '--', tagged]);
  if (!ok) throw notExported(name, stderr);
  await withLocalImage(runtime, { path: archive }, (image) => copyToLayout(image, layout));
  await rm(archive, { recursive: true });
  return withLocalImage(runtime, { path: layout }, (image) => Promise.resolve(image));
}

function notExported(name: string, output: string): Failure {
  const code = 'image-source-invalid';
  if (/no such image|does not exist|invalid reference/i.test(output)) {
    const message = `Docker's image store has no image ${name}.`;
    return usageFailure({ code, message, fix: 'Name one that `docker images` lists.' });
  }
  const fix = 'Check that the daemon runs, and the free space of the temporary folder.';
  return new Failure(ExitCode.refused, { code, message: `Docker did not export ${name}.`, output, fix });
}
