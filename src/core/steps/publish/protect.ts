import { formatReference } from '../../formats/oci/reference.ts';
import { ExitCode, refusal } from '../../runtime/failure.ts';
import { notice, strictly, warning, type Finding } from '../../runtime/finding.ts';
import { announce, enforce } from '../../runtime/report.ts';
import { forEachTarget } from '../each-target.ts';
import { checkDroppedPlatforms, existingTags, isVersionTag, readTags, tagExists } from '../present-tags.ts';
import type { Run } from '../run.ts';
import type { Publication } from './publication.ts';

/**
 * Looks at every tag before the first is written, since another job may have pushed during the build. Returns the images
 * that may be tagged. If one is refused, none is.
 */
export async function protectTags(run: Run, publications: readonly Publication[]): Promise<Publication[]> {
  return (await forEachTarget(run, publications, protect)).flat();
}

async function protect(run: Run, publication: Publication): Promise<Publication[]> {
  const { target, image } = publication;
  const { push } = target.destinations;
  if (!push) return [];
  const { ifExists, checks } = run.settings;
  const present = await readTags(run, push.tags, 'publish');

  const existing = ifExists && !push.isExisting ? existingTags(push, present) : [];
  const others = existing.filter(({ digest }) => digest !== image.top.digest);
  if (others.length > 0) {
    if (ifExists === 'fail') throw refusal(tagExists(others));
    const message = `${tagExists(others).message} Another job pushed it meanwhile, so the new image gets no tag.`;
    announce(run, [notice({ code: 'tag-kept', message })]);
    return [];
  }

  const replaced = present.filter(({ reading }) => typeof reading === 'string' && reading !== image.top.digest);
  const overwritten = replaced.flatMap(({ tag, reading }) =>
    isVersionTag(push, tag) ? versionOverwritten(formatReference(tag), reading as string) : [],
  );
  const unseen = replaced.filter(({ reading }) => !push.compared?.includes(reading as string));
  const platforms = image.platforms.map(({ platform }) => platform);
  const dropped = await checkDroppedPlatforms(run, unseen, platforms, 'publish');
  enforce(run, [...(checks.strict ? strictly(overwritten) : overwritten), ...dropped], ExitCode.refused);
  return [publication];
}

function versionOverwritten(tag: string, digest: string): Finding {
  return warning({
    code: 'release-overwritten',
    message: `${tag} is released already, as ${digest}, and the new image differs.`,
    fix: 'Release a new version. To keep every version as it was published, pass `--if-exists skip` or `--if-exists fail`.',
  });
}
