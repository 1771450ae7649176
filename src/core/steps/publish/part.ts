import { resolve } from 'node:path';
import { commitOf } from '../../clients/git/revision.ts';
import { formatAnnotation, isForIndex } from '../../formats/oci/annotations.ts';
import { formatReference, repositoryName } from '../../formats/oci/reference.ts';
import { formatParts, type Part } from '../../formats/part-file.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure, messageOf } from '../../runtime/failure.ts';
import { replaceFile } from '../../runtime/replace-file.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { attestedTags, wantsArtifacts } from '../attestations.ts';
import { forEachTarget } from '../each-target.ts';
import { platformsOf } from '../planned-target.ts';
import type { Run } from '../run.ts';
import { withDelivery, type Publication } from './publication.ts';

/** All the images of a run that are parts go into one file. */
export async function toPartFile(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  const wanted = publications.filter(({ target }) => target.destinations.part);
  const file = wanted[0]?.target.destinations.part;
  if (file) await writeParts(run, file, await forEachTarget(run, wanted, describePart));
  return publications.map((each) => withDelivery(each, { part: each.target.destinations.part }));
}

async function writeParts({ cwd }: Runtime, file: string, parts: readonly Part[]): Promise<void> {
  await replaceFile(resolve(cwd, file), formatParts(parts)).catch((thrown: unknown) => {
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

async function describePart(runtime: Runtime, { image: { build, top, record } }: Publication): Promise<Part> {
  const { plan } = build!;
  const { target } = plan;
  const push = target.destinations.push!;
  const { repositories, laterTags = [], releases = [] } = push;
  return {
    ...(target.name !== undefined && {
      target: target.name,
      tags: laterTags.map(formatReference),
      releases: releases.map(formatReference),
      targetPlatforms: target.destinations.targetPlatforms,
    }),
    digest: top.digest,
    repositories: repositories.map(repositoryName),
    platforms: platformsOf(plan).map(formatPlatform),
    commit: await commitOf(runtime, target.source.context, target.options.labels),
    annotations: target.annotations.filter(isForIndex).map(formatAnnotation),
    manifest: top.bytes.toString(),
    verified: record,
    ...(attestedTags(push).length === 0 && {
      unnamedAttestations: wantsArtifacts(push, runtime.env) ? 'artifacts' : 'images',
    }),
  };
}
