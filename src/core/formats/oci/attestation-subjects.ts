import { LARGEST_CONFIG, parseIndex, parseManifest, parseObject, readAtMost } from './documents.ts';
import type { ImageDescription } from './image-description.ts';
import { digestOf, isImageConfig, type Descriptor, type RawManifest } from './oci.ts';
import { parseReference, repositoryName, type Reference } from './reference.ts';

const LARGEST_STATEMENT = 256 * 2 ** 20;
const UNTAGGED_SUBJECT = /^pkg:docker\/([^@]+)@latest(\?.*)?$/;

interface Subject {
  name?: string;
}

/** An index, and all that must be uploaded before it. */
export interface RenamedIndex {
  top: RawManifest;
  manifests: RawManifest[];
  blobs: Buffer[];
}

/** The same images, with attestations that name the tags where BuildKit, which was given none, wrote `latest`. */
export async function renameSubjects(image: ImageDescription, tags: readonly Reference[]): Promise<RenamedIndex> {
  const { store } = image;
  const manifests: RawManifest[] = [];
  const blobs: Buffer[] = [];
  const replace = (descriptor: Descriptor, bytes: Buffer): Descriptor => {
    blobs.push(bytes);
    return { ...descriptor, digest: digestOf(bytes), size: bytes.length };
  };

  async function renameStatement(layer: Descriptor): Promise<Descriptor> {
    const name = 'An attestation';
    const statement = parseObject(await readAtMost(store.blob(layer), LARGEST_STATEMENT, name), name);
    const subject = (statement.subject as Subject[]).flatMap((each) => renameSubject(each, tags));
    return replace(layer, Buffer.from(JSON.stringify({ ...statement, subject })));
  }

  /** An attestation's config lists the digests of its statements, unless it is an artifact. */
  async function relist(config: Descriptor, layers: Descriptor[], renamed: Descriptor[]): Promise<Descriptor> {
    if (!isImageConfig(config.mediaType)) return config;
    const listing = layers.reduce(
      (text, { digest }, index) => text.replaceAll(digest, renamed[index]!.digest),
      String(await readAtMost(store.blob(config), LARGEST_CONFIG, "An attestation's config")),
    );
    return replace(config, Buffer.from(listing));
  }

  async function renameEntry(entry: Descriptor): Promise<Descriptor> {
    if (!image.attestations.some(({ digest }) => digest === entry.digest)) return entry;
    const original = await store.manifest(entry);
    const { config, layers } = parseManifest(original);
    const renamed = await Promise.all(layers.map(renameStatement));
    const manifest = amended(original, { config: await relist(config, layers, renamed), layers: renamed });
    manifests.push(manifest);
    return { ...entry, digest: manifest.digest, size: manifest.bytes.length };
  }

  const entries = await Promise.all(parseIndex(image.top).manifests.map(renameEntry));
  return { top: amended(image.top, { manifests: entries }), manifests, blobs };
}

function renameSubject(subject: Subject, tags: readonly Reference[]): Subject[] {
  const [, name, qualifiers = ''] = UNTAGGED_SUBJECT.exec(subject.name ?? '') ?? [];
  const repository = name && repositoryName(parseReference(decodeURIComponent(name)));
  const own = tags.filter((tag) => repositoryName(tag) === repository);
  return own.length === 0
    ? [subject]
    : own.map(({ tag }) => ({ ...subject, name: `pkg:docker/${name}@${tag}${qualifiers}` }));
}

function amended({ mediaType, bytes }: RawManifest, fields: object): RawManifest {
  const changed = Buffer.from(JSON.stringify({ ...parseObject(bytes, 'A manifest'), ...fields }, undefined, 2));
  return { mediaType, bytes: changed, digest: digestOf(changed) };
}
