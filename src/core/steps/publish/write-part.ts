import { resolve } from 'node:path';
import { commitOf } from '../../clients/git/commit.ts';
import { formatAnnotation, isForIndex } from '../../formats/oci/annotations.ts';
import { repositoryName } from '../../formats/oci/reference.ts';
import { formatPart, type Part } from '../../formats/part-file.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure, messageOf } from '../../runtime/failure.ts';
import { replaceFile } from '../../runtime/replace-file.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { VerifiedImage } from '../built-image.ts';
import { platformsOf } from '../planned-target.ts';

export async function writePart(
  runtime: Runtime,
  file: string,
  { target, plan, top, record }: VerifiedImage,
): Promise<void> {
  const part: Part = {
    digest: top.digest,
    repositories: target.destinations.push?.repositories.map(repositoryName) ?? [],
    platforms: platformsOf(plan).map(formatPlatform),
    commit: await commitOf(runtime, target.source.context, target.options.labels),
    annotations: target.annotations.filter(isForIndex).map(formatAnnotation),
    manifest: top.bytes.toString(),
    verified: record,
  };
  await replaceFile(resolve(runtime.cwd, file), formatPart(part)).catch((thrown: unknown) => {
    const problem = {
      code: 'part-unwritable',
      message: `The image was pushed and verified, but its part file was not written: ${messageOf(thrown)}`,
      fix: `Give \`multiarch-build merge\` ${part.repositories[0]}@${part.digest} in place of the file.`,
    };
    throw new Failure(ExitCode.failed, problem, { cause: thrown });
  });
}
