import { isObject } from '../../../formats/oci/documents.ts';
import { formatPlatform, type Platform } from '../../../formats/platform/platform.ts';
import { error, notice, warning, type Finding } from '../../../runtime/finding.ts';
import { listWords } from '../../../runtime/text.ts';

const EXAMPLES = 3;

/** What one platform's check leaves for the comparison with the others. Part files hold it. */
export interface Summary {
  /** What works here, under names that are the same on every platform. */
  working: string[];
  doubts: Doubt[];
  /** The npm packages for this platform and the programs that the image adds, by those names. One with no path need not be elsewhere. */
  packages: Record<string, string>;
  programs: Record<string, string>;
}

/** Something that does not work here. It may be meant so, unless it works elsewhere. */
export interface Doubt {
  subjects: string[];
  /** If it is not among the platform's findings, only the comparison brings it up. */
  finding: Finding;
  /** If it works elsewhere, it is an error. */
  isDecisive?: boolean;
}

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
    for (const { subjects, finding, isDecisive } of summary.doubts) {
      const where = others.filter((other) => subjects.some((subject) => other.summary?.working.includes(subject)));
      if (where.length === 0) continue;
      const names = listWords(where.map((other) => other.platform));
      const message = `${finding.message} It works on ${names}, so this is almost surely a mistake.`;
      const index = revised.findIndex((each) => each.message === finding.message);
      revised[index < 0 ? revised.length : index] = isDecisive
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

export function isSummary(value: unknown): value is Summary {
  const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === 'string');
  const hasTexts = (map: unknown): map is Record<string, string> => isObject(map) && isTexts(Object.values(map));
  const isDoubt = (doubt: unknown): boolean =>
    isObject(doubt) &&
    isTexts(doubt.subjects) &&
    hasTexts(doubt.finding) &&
    isTexts([doubt.finding.code, doubt.finding.message, doubt.finding.severity]);
  if (!isObject(value) || !Array.isArray(value.doubts)) return false;
  return isTexts(value.working) && value.doubts.every(isDoubt) && hasTexts(value.packages) && hasTexts(value.programs);
}
