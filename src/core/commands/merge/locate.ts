import { describeImage } from '../../clients/registry/describe-image.ts';
import { describePushed, withManifests } from '../../clients/registry/pushed-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { isNotFound } from '../../formats/image-failure.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import type { WirePlatform } from '../../formats/oci/oci.ts';
import { atDigest, formatReference, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { tryParsePlatform } from '../../formats/platform/parse.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import type { Source } from './sources.ts';

export interface LocatedPart extends Source {
  copy: Reference;
  image: ImageDescription;
}

/** Finds a part's image, in the repository that gets the tags if it is there too. */
export async function locatePart(registry: Registry, source: Source, home: Reference): Promise<LocatedPart> {
  const copy = copyIn(source, home) ?? source.copies[0]!;
  try {
    const image = await describeSource(registry, source, copy);
    // A tag is looked up this once.
    const copies = source.copies.map((each) => atDigest(each, image.digest));
    return { ...source, copies, copy: atDigest(copy, image.digest), image };
  } catch (thrown) {
    if (!isNotFound(thrown)) throw thrown;
    throw new Failure(
      ExitCode.unverified,
      {
        code: 'part-gone',
        message: `The image of ${source.name}, ${formatReference(copy)}, is not in the registry.`,
        fix: copy.tag
          ? 'Check the name and the tag.'
          : 'Build that part again. A part has no tag, so a clean-up policy may have deleted it.',
      },
      { cause: thrown },
    );
  }
}

/** A part file proves that its image was pushed, perhaps a moment ago. A digest alone proves nothing. */
function describeSource(registry: Registry, source: Source, reference: Reference): Promise<ImageDescription> {
  if (!source.platforms) return describeImage(registry, reference);
  const manifests = source.manifest ? [{ digest: reference.digest!, bytes: Buffer.from(source.manifest) }] : [];
  return describePushed(registry, reference, withManifests(manifests, { label: labelOf([source]) }));
}

/** What a lone bare manifest was verified as, so that its config need not be fetched. */
export function labelOf(sources: readonly Source[]): WirePlatform | undefined {
  const [only, ...others] = sources.flatMap(({ verified }) => verified?.platforms ?? []);
  const isOfThis = sources.every(({ copies }) => copies[0]?.digest === only?.digest);
  const platform = only && others.length === 0 && isOfThis ? tryParsePlatform(only.platform) : undefined;
  return platform && { ...platform, 'os.version': platform.osVersion };
}

export function copyIn({ copies }: Source, repository: Reference): Reference | undefined {
  return copies.find((copy) => repositoryName(copy) === repositoryName(repository));
}
