import { formatPlatform, type Platform } from '../../../formats/platform/platform.ts';
import { error, notice, warning, type Finding } from '../../../runtime/finding.ts';
import { listWords } from '../../../runtime/text.ts';
import type { Summary } from './summary.ts';

const EXAMPLES = 3;

interface Compared {
  platform: string;
  findings: Finding[];
  summary?: Summary;
}

/** Each platform's findings, in the light of the others'. */
export function comparePlatforms(
  checked: readonly (Omit<Compared, 'platform'> & { result: { platform: Platform } })[],
  isAllowed: (path: string) => boolean,
): Finding[] {
  const platforms = checked.map((each) => ({ ...each, platform: formatPlatform(each.result.platform) }));
  return platforms.flatMap(({ platform, findings, summary }) => {
    if (!summary) return findings;
    const others = platforms.filter((other) => other.platform !== platform && isSameSystem(other.platform, platform));
    const revised = [...findings];
    for (const { keys, finding, escalates } of summary.comparables) {
      const where = others.filter((other) => keys.some((key) => other.summary?.working.includes(key)));
      if (where.length === 0) continue;
      const names = listWords(where.map((other) => other.platform));
      const message = `${finding.message} It works on ${names}, so this is almost surely a mistake.`;
      const index = revised.findIndex((each) => each.message === finding.message);
      revised[index < 0 ? revised.length : index] = escalates
        ? error({ ...finding, message })
        : { ...finding, message };
    }
    if (revised.some(({ severity }) => severity === 'error')) return revised;
    return [...revised, ...findAbsent({ platform, summary }, others, isAllowed)];
  });
}

function findAbsent(
  { platform, summary }: { platform: string; summary: Summary },
  others: Compared[],
  isAllowed: (path: string) => boolean,
): Finding[] {
  return (['packages', 'programs'] as const).flatMap((kind) => {
    const lacking = (other: Compared): string[] =>
      Object.entries(other.summary?.[kind] ?? {})
        .filter(([name, path]) => path && !Object.hasOwn(summary[kind], name) && !isAllowed(path))
        .map(([, path]) => path);
    const other = others.find((each) => lacking(each).length > 0);
    if (!other) return [];
    const paths = lacking(other);
    const listed = paths.length > EXAMPLES ? [...paths.slice(0, EXAMPLES), `${paths.length - EXAMPLES} more`] : paths;
    // Tools are often left out where nobody builds them. A package's native half never is on purpose.
    return (kind === 'packages' ? warning : notice)({
      code: 'platforms-differ',
      message: `${other.platform} has ${listWords(listed)}, with no counterpart on ${platform}. That is most likely a mistake.`,
      fix:
        kind === 'packages'
          ? "Make the lock file again without node_modules, so that it lists every platform's optional packages."
          : 'Check the step that adds it for a test of the architecture that skips this one.',
      platform,
      path: paths[0],
    });
  });
}

function isSameSystem(a: string, b: string): boolean {
  return a.split('/')[0] === b.split('/')[0];
}
