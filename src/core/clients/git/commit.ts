import { runProcess } from '../../runtime/process.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** The commit that a build context holds, as far as anyone can tell. */
export async function commitOf(
  runtime: Runtime,
  context: string,
  labels: readonly string[] = [],
): Promise<string | undefined> {
  const pinned = /[#?&](?:ref=|commit=|checksum=)?([0-9a-f]{40,64})\b/.exec(context)?.[1];
  if (pinned) return pinned;
  const head = await runProcess(runtime, 'git', ['-C', context, 'rev-parse', '--verify', '--quiet', 'HEAD']);
  if (head.ok) return head.stdout.trim();
  const labelled = labels.findLast((label) => label.startsWith('org.opencontainers.image.revision='))?.split('=')[1];
  return labelled || runtime.env.GITHUB_SHA || runtime.env.CI_COMMIT_SHA || undefined;
}
