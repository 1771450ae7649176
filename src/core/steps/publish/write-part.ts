import { resolve } from 'node:path';
import { commitOf } from '../../clients/git/commit.ts';
import { formatAnnotation, isForIndex } from '../../formats/oci/annotations.ts';
import { formatReference, repositoryName } from '../../formats/oci/reference.ts';
import { formatParts, type Part } from '../../formats/part-file.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure, messageOf } from '../../runtime/failure.ts';
import { replaceFile } from '../../runtime/replace-file.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { VerifiedImage } from '../built-image.ts';
import { forEachTarget } from '../each-target.ts';
import { platformsOf } from '../planned-target.ts';

/** All the images of a run that are parts go into one file. */
export async function writeParts(runtime: Runtime, images: readonly VerifiedImage[]): Promise<void> {
  const wanted = images.filter(({ target }) => target.destinations.part);
  const file = wanted[0]?.target.destinations.part;
  if (!file) return;
  const parts = await forEachTarget(runtime, wanted, describePart);
  await replaceFile(resolve(runtime.cwd, file), formatParts(parts)).catch((thrown: unknown) => {
    const names = parts.map(
      ({ target, repositories, digest }) => `${target ? `${target}=` : ''}${repositories[0]}@${digest}`,
    );
    const problem = {
      code: 'part-unwritable',
      message: `The image was pushed and verified, but its part file was not written: ${messageOf(thrown)}`,
      fix: `Give \`multiarch-build merge\` ${names.join(' ')} in place of the file.`,
    };
    throw new Failure(ExitCode.failed, problem, { cause: thrown });
  });
}

async function describePart(runtime: Runtime, { target, plan, top, record }: VerifiedImage): Promise<Part> {
  const { repositories, laterTags = [], releases = [] } = target.destinations.push!;
  return {
    ...(target.name !== undefined && {
      target: target.name,
      tags: laterTags.map(formatReference),
      releases: releases.map(formatReference),
    }),
    digest: top.digest,
    repositories: repositories.map(repositoryName),
    platforms: platformsOf(plan).map(formatPlatform),
    commit: await commitOf(runtime, target.source.context, target.options.labels),
    annotations: target.annotations.filter(isForIndex).map(formatAnnotation),
    manifest: top.bytes.toString(),
    verified: record,
  };
}
