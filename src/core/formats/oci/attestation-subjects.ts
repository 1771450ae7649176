import { MAX_CONFIG_BYTES, parseIndex, parseManifest, parseObject, readAtMost } from './documents.ts';
import type { ImageDescription } from './image-description.ts';
import { digestOf, isImageConfig, manifestOf, MediaType, type Descriptor, type RawManifest } from './oci.ts';
import { familiarName, repositoryName, type Reference } from './reference.ts';

const MAX_STATEMENT_BYTES = 256 * 2 ** 20;
const UNTAGGED_SUBJECT = /^pkg:docker\/[^@]+@latest(\?.*)?$/;
const ARTIFACT_TYPE = 'application/vnd.docker.attestation.manifest.v1+json';
const EMPTY_CONFIG = { mediaType: 'application/vnd.oci.empty.v1+json', bytes: Buffer.from('{}') };

interface Subject {
  name?: string;
}

/** An index, and all that must be uploaded before it. */
export interface RenamedIndex {
  top: RawManifest;
  manifests: RawManifest[];
  blobs: Buffer[];
}

/**
 * The same images, with attestations that name the tags where BuildKit, which was given none, wrote `latest`.
 * Both forms are described in https://docs.docker.com/build/metadata/attestations/attestation-storage/
 */
export async function renameSubjects(
  image: ImageDescription,
  tags: readonly Reference[],
  { asArtifacts = false } = {},
): Promise<RenamedIndex> {
  const { store, top } = image;
  const manifests: RawManifest[] = [];
  const blobs = new Map<string, Buffer>();
  const keep = (descriptor: Pick<Descriptor, 'mediaType'>, bytes: Buffer): Descriptor => {
    blobs.set(digestOf(bytes), bytes);
    return { ...descriptor, digest: digestOf(bytes), size: bytes.length };
  };

  async function renameStatement(layer: Descriptor): Promise<Descriptor> {
    const name = 'An attestation';
    const statement = parseObject(await readAtMost(store.blob(layer), MAX_STATEMENT_BYTES, name), name);
    const subject = renameAll(statement.subject as Subject[], tags);
    return keep(layer, Buffer.from(JSON.stringify({ ...statement, subject })));
  }

  function asArtifact({ annotations }: Descriptor): object | undefined {
    const described = image.platforms.find(
      ({ descriptor }) => descriptor.digest === annotations?.['vnd.docker.reference.digest'],
    );
    if (!asArtifacts || !described || top.mediaType !== MediaType.ociIndex) return undefined;
    const { mediaType, digest, size } = described.descriptor;
    const { bytes, ...empty } = EMPTY_CONFIG;
    const config = { ...keep(empty, bytes), data: bytes.toString('base64') };
    return { artifactType: ARTIFACT_TYPE, config, subject: { mediaType, digest, size } };
  }

  /** In the older form, the config lists the digests of the statements. */
  async function asImage(config: Descriptor, layers: Descriptor[]): Promise<object> {
    if (!isImageConfig(config.mediaType)) return { config };
    const name = "An attestation's config";
    const old = parseObject(await readAtMost(store.blob(config), MAX_CONFIG_BYTES, name), name);
    const rootfs = { type: 'layers', diff_ids: layers.map(({ digest }) => digest) };
    return { config: keep(config, Buffer.from(JSON.stringify({ ...old, rootfs }))) };
  }

  async function renameEntry(entry: Descriptor): Promise<Descriptor> {
    if (!image.attestations.some(({ digest }) => digest === entry.digest)) return entry;
    const original = await store.manifest(entry);
    const { config, layers: statements } = parseManifest(original);
    const layers = await Promise.all(statements.map(renameStatement));
    const manifest = amended(original, { layers, ...(asArtifact(entry) ?? (await asImage(config, layers))) });
    manifests.push(manifest);
    return { ...entry, digest: manifest.digest, size: manifest.bytes.length };
  }

  const entries = await Promise.all(parseIndex(top).manifests.map(renameEntry));
  return { top: amended(top, { manifests: entries }), manifests, blobs: [...blobs.values()] };
}

/** BuildKit writes one subject for each name, all with the same digest and platform. */
function renameAll(subjects: readonly Subject[], tags: readonly Reference[]): Subject[] {
  const untagged = subjects.find(({ name = '' }) => UNTAGGED_SUBJECT.test(name));
  if (!untagged) return [...subjects];
  const [, qualifiers = ''] = UNTAGGED_SUBJECT.exec(untagged.name!)!;
  const named = tags.map((tag) => ({
    ...untagged,
    name: `pkg:docker/${familiarName(repositoryName(tag))}@${tag.tag}${qualifiers}`,
  }));
  return [...named, ...subjects.filter(({ name = '' }) => !UNTAGGED_SUBJECT.test(name))];
}

function amended({ mediaType, bytes }: RawManifest, fields: object): RawManifest {
  return manifestOf({ ...parseObject(bytes, 'A manifest'), mediaType, ...fields });
}
