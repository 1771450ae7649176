import { checkPushRights } from '../../clients/registry/push-rights.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { ExitCode } from '../../runtime/failure.ts';
import type { Finding } from '../../runtime/finding.ts';
import { enforce } from '../../runtime/report.ts';
import { withoutHeldTags } from '../floating-tags.ts';
import { checkDroppedPlatforms, readTags } from '../present-tags.ts';
import type { Run } from '../run.ts';
import type { Push } from '../target.ts';

/** Even asking for the right to push can create a repository, so a dry run does not. */
export function checkRights({ clients, settings }: Run, push: Push | undefined): Promise<Finding[]> {
  return checkPushRights(clients.registry, settings.dryRun ? [] : (push?.repositories ?? []));
}

/** Settles which tags an image with these platforms would get, and says what they would lose. Errors stop the run. */
export async function planPush(run: Run, push: Push, platforms: readonly Platform[]): Promise<Push> {
  const tags = await withoutHeldTags(run, push);
  const present = await readTags(run, tags, 'plan');
  enforce(run, await checkDroppedPlatforms(run, present, platforms, 'plan'), ExitCode.refused);
  return { ...push, tags, compared: present.flatMap(({ reading }) => (typeof reading === 'string' ? reading : [])) };
}
