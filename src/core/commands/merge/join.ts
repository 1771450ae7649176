import { withManifests } from '../../clients/registry/pushed-image.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { Annotation } from '../../formats/oci/annotations.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import { joinImages } from '../../formats/oci/join.ts';
import { atDigest } from '../../formats/oci/reference.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { notice } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce } from '../../runtime/report.ts';
import { attestationsUnnamed, renameAttestations } from '../../steps/attestations.ts';
import type { UnverifiedImage } from '../../steps/image.ts';
import { copyImage } from '../../steps/publish/publish.ts';
import type { Run } from '../../steps/run.ts';
import type { ImageTarget, Push } from '../../steps/target.ts';
import { copyIn, labelOf, type LocatedPart } from './locate.ts';

/** Parts that add up to one image. */
export interface FittedParts {
  target: ImageTarget;
  parts: LocatedPart[];
  platforms: Platform[];
  annotations: Annotation[];
}

/** Like a build's image, the joined one is pushed by digest before it is verified. */
export async function joinParts(
  run: Run,
  { target, parts, platforms, annotations }: FittedParts,
): Promise<UnverifiedImage> {
  const { registry } = run.clients;
  const push = target.destinations.push!;
  const { repositories } = push;
  const copies = repositories.flatMap((to) =>
    parts.flatMap((part) => (copyIn(part, to) ? [] : copyImage(run, part.copy, to))),
  );
  await allFinished(copies);
  // A lone part keeps its digest, and so its signatures.
  const isNewIndex = parts.length > 1 || annotations.length > 0;
  const images = await allFinished(
    parts.map(async (part) => (isNewIndex ? withNamedAttestations(run, part, push) : part.image)),
  );
  const top = joinImages(images, annotations);
  await allFinished(repositories.map((repository) => registry.putManifest(repository, top, { phase: 'build' })));
  const copy = withManifests([top, ...images.map((image) => image.top)], { label: labelOf(parts) });
  const records = parts.flatMap(({ verified }) => verified ?? []);
  return { target, source: { reference: atDigest(repositories[0]!, top.digest), copy }, platforms, records };
}

async function withNamedAttestations(
  run: Run,
  { image, unnamedAttestations }: LocatedPart,
  push: Push,
): Promise<ImageDescription> {
  if (!unnamedAttestations || image.attestations.length === 0 || push.tags.length === 0) return image;
  try {
    return {
      ...image,
      top: await renameAttestations(run, image, { ...push, asArtifacts: unnamedAttestations === 'artifacts' }),
    };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    // A merge needs no right to download, so this is no warning.
    announce(run, [
      notice({ ...attestationsUnnamed(thrown), fix: 'Give the jobs that build the parts the final tags with `-t`.' }),
    ]);
    return image;
  }
}
