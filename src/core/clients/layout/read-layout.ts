import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { invalidImage, RegistryFailure } from '../../formats/image-failure.ts';
import {
  checked,
  isObject,
  MAX_MANIFEST_BYTES,
  mediaTypeOf,
  parseIndex,
  readAtMost,
} from '../../formats/oci/documents.ts';
import { describeManifest, type ContentStore, type ImageDescription } from '../../formats/oci/image-description.ts';
import { digestOf, isAttestation, MediaType, type Descriptor, type RawManifest } from '../../formats/oci/oci.ts';
import { errorCode, Failure, messageOf, usageFailure } from '../../runtime/failure.ts';
import { shortDigest } from '../../runtime/format.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { withFiles, type OpenFile } from './image-archive.ts';

/** An OCI layout, or an archive of one or from `docker save`. */
export interface LocalImage {
  path: string;
  /** Chooses among several images: a tag, a whole name or a digest. */
  name?: string;
}

interface Choice<T> {
  names: string[];
  image: T;
}

/** Calls back with the image, as `describeImage` would give it from a registry. */
export async function withLocalImage<T>(
  runtime: Runtime,
  local: LocalImage,
  work: (image: ImageDescription) => Promise<T>,
): Promise<T> {
  try {
    return await withFiles(runtime, resolve(runtime.cwd, local.path), async (files) => {
      const index = await readDocument(files, 'index.json');
      if (index) return work(await describeLayout(files, index, local));
      const list = await readDocument(files, 'manifest.json');
      if (list) return work(await describeSaved(files, list, local));
      throw unusable(
        `${local.path} is neither an OCI layout nor an image archive: it has no index.json or manifest.json.`,
      );
    });
  } catch (thrown) {
    if (thrown instanceof Failure || !/^E[A-Z]+$/.test(errorCode(thrown) ?? '')) throw thrown;
    throw unusable(`${local.path} cannot be read: ${messageOf(thrown)}.`, undefined, { cause: thrown });
  }
}

async function describeLayout(files: OpenFile, bytes: Buffer, local: LocalImage): Promise<ImageDescription> {
  const store = fileStore(files, (digest) => `blobs/${digest.replace(':', '/')}`);
  const index = { digest: digestOf(bytes), mediaType: MediaType.ociIndex, bytes };
  const entries = parseIndex(index).manifests.filter((entry) => !isAttestation(entry));
  const namesOf = ({ annotations = {} }: Descriptor): string[] =>
    [annotations['io.containerd.image.name'], annotations['org.opencontainers.image.ref.name']].filter(
      (name) => typeof name === 'string',
    );
  // Some tools list an image's platforms in index.json itself.
  const named = entries.filter((entry) => !local.name || namesOf(entry).some((name) => isNamed(name, local)));
  const haveOneName = new Set(entries.map((entry) => namesOf(entry).join())).size <= 1;
  if (
    entries.length !== 1 &&
    named.length === entries.length &&
    haveOneName &&
    entries.every(({ platform }) => platform)
  ) {
    return describeManifest(store, index);
  }

  const choices = [...new Set(entries.map(({ digest }) => digest))].map((digest) => {
    const aliases = entries.filter((entry) => entry.digest === digest);
    return { names: [...aliases.flatMap(namesOf), digest], image: aliases[0]! };
  });
  const chosen = choose(choices, local);
  return describeManifest(store, await store.manifest(chosen), chosen.platform);
}

/** Before Docker 25, `docker save` wrote no manifest, so one is made up from its files. */
async function describeSaved(files: OpenFile, bytes: Buffer, local: LocalImage): Promise<ImageDescription> {
  const { Config, Layers } = choose(parseSavedList(bytes), local);
  const paths = new Map<string, string>();
  const describe = async (path: string, mediaType: string): Promise<Descriptor> => {
    const hash = createHash('sha256');
    let size = 0;
    for await (const chunk of await openOrThrow(files, path, path)) size += (hash.update(chunk), chunk.length);
    const digest = `sha256:${hash.digest('hex')}`;
    paths.set(digest, path);
    return { mediaType, digest, size };
  };
  const config = await describe(Config, MediaType.ociConfig);
  const layers = await Promise.all(Layers.map((path) => describe(path, MediaType.ociLayer)));
  const manifest = Buffer.from(JSON.stringify({ schemaVersion: 2, mediaType: MediaType.ociManifest, config, layers }));
  const store = fileStore(files, (digest) => paths.get(digest)!);
  return describeManifest(store, { digest: digestOf(manifest), mediaType: MediaType.ociManifest, bytes: manifest });
}

function parseSavedList(bytes: Buffer): Choice<{ Config: string; Layers: string[] }>[] {
  const texts = (list: unknown): string[] => [list].flat().filter((item) => typeof item === 'string');
  try {
    return (JSON.parse(bytes.toString()) as unknown[]).filter(isObject).map(({ RepoTags, Config, Layers }) => ({
      names: texts(RepoTags),
      image: { Config: texts(Config).join(), Layers: texts(Layers) },
    }));
  } catch {
    throw invalidImage("The archive's manifest.json is not a list of images.");
  }
}

function choose<T>(choices: Choice<T>[], { path, name }: LocalImage): T {
  const fitting = choices.filter(({ names }) => !name || names.some((full) => isNamed(full, { path, name })));
  if (fitting.length === 1) return fitting[0]!.image;
  const count = `${fitting.length || 'no'} images${name ? ` named ${name}` : ''}`;
  const names = choices.map(({ names }) => names[0] ?? 'one without a name').join(', ');
  throw unusable(`${path} holds ${count}.`, `Choose one as ${path}:NAME. It has: ${names || 'none'}.`);
}

function isNamed(full: string, { name }: LocalImage): boolean {
  return full === name || full.endsWith(`:${name}`) || full.endsWith(`/${name}`);
}

function fileStore(files: OpenFile, pathOf: (digest: string) => string): ContentStore {
  async function* blob(descriptor: Descriptor): AsyncGenerator<Buffer> {
    const { digest } = descriptor;
    yield* checked(await openOrThrow(files, pathOf(digest), `Blob ${shortDigest(digest)}`), descriptor);
  }
  return {
    blob,
    async manifest(descriptor): Promise<RawManifest> {
      const name = `Manifest ${shortDigest(descriptor.digest)}`;
      const bytes = await readAtMost(blob(descriptor), MAX_MANIFEST_BYTES, name);
      return { digest: descriptor.digest, mediaType: mediaTypeOf(bytes, name), bytes };
    },
    // Nothing vouches for a file on disk as a registry does for its blobs, and hashing it is cheap.
    async confirm(descriptor) {
      const chunks = blob(descriptor);
      while (!(await chunks.next()).done);
    },
  };
}

async function readDocument(files: OpenFile, name: string): Promise<Buffer | undefined> {
  const file = await files(name);
  return file && readAtMost(file, MAX_MANIFEST_BYTES, name);
}

async function openOrThrow(files: OpenFile, path: string, name: string): Promise<AsyncIterable<Buffer>> {
  const file = await files(path);
  if (file) return file;
  throw new RegistryFailure('not-found', {
    code: 'content-missing',
    message: `${name} is missing.`,
    fix: 'Export the image again. `docker save` leaves out platforms that the daemon has not pulled.',
  });
}

function unusable(
  message: string,
  fix = 'Name what `--output type=oci` or `docker save` wrote.',
  options?: ErrorOptions,
): Failure {
  return usageFailure({ code: 'image-source-invalid', message, fix }, options);
}
