import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { createDocker } from '../../clients/docker/docker.ts';
import { exportFromStore } from '../../clients/docker/image-store.ts';
import { parseReference } from '../../formats/oci/reference.ts';
import { temporaryDirectory } from '../../runtime/directories.ts';
import { usageFailure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { ImageSource } from '../../steps/image.ts';

// buildx's spelling, and those of skopeo and Podman.
const LOCAL_PREFIX = /^(oci-layout:\/\/|oci-archive:|docker-archive:|oci:(?=[./]))/;
const LOOKS_LOCAL = /^(\.{0,2}[/\\]|\.\.?$|[a-z]:[/\\])|^[^:@]*\.(tar|tgz|tar\.gz|tar\.zst|oci)$/i;

/** What `verify` was pointed at. An image in the daemon's store is copied out, until its scope ends. */
export async function openSource(runtime: Runtime, given: string): Promise<{ source: ImageSource } & AsyncDisposable> {
  const name = /^docker-daemon:(.*)/s.exec(given)?.[1];
  if (name === undefined) return { source: await resolveSource(runtime, given), async [Symbol.asyncDispose]() {} };
  const scratch = await temporaryDirectory(runtime);
  const path = join(scratch.path, 'image');
  await exportFromStore(runtime, createDocker(runtime), name, path).catch(async (thrown: unknown) => {
    await scratch[Symbol.asyncDispose]();
    throw thrown;
  });
  return { ...scratch, source: { path } };
}

/** A path that holds an image, with an optional `:NAME` or `@DIGEST`, or else a reference. */
async function resolveSource(runtime: Runtime, given: string): Promise<ImageSource> {
  if (given.startsWith('docker://'))
    return { reference: parseReference(given.slice('docker://'.length)), mirrors: true };
  const text = given.replace(LOCAL_PREFIX, '');
  const isLocal = text !== given || LOOKS_LOCAL.test(text);
  const splits = [...text.matchAll(/[:@]/g)].map(({ index }) => ({
    path: text.slice(0, index),
    name: text.slice(index + 1),
  }));

  for (const candidate of [{ path: text }, ...splits].filter(({ path }) => path)) {
    const path = resolve(runtime.cwd, candidate.path);
    const found = await stat(path).catch(() => undefined);
    if (found && (isLocal || (await holdsImage(path, found.isDirectory(), candidate.path === text)))) return candidate;
  }
  if (!isLocal) return { reference: parseReference(text), mirrors: true };
  throw usageFailure({
    code: 'image-source-invalid',
    message: `There is no file or directory ${text}.`,
    fix: 'Name an OCI layout, an image archive, an image in a registry, or `docker-daemon:NAME`.',
  });
}

/** A project's own `app` directory or program must not hide the image `app:1.0`. */
async function holdsImage(path: string, isDirectory: boolean, isWholeName: boolean): Promise<boolean> {
  if (!isDirectory) return isWholeName || /\.(tar|tgz|gz|zst|oci)$/.test(path);
  return stat(join(path, 'index.json')).then(Boolean, () => false);
}
