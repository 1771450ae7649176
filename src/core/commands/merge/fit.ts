import { formatPlatform, includesPlatform, uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { error, type Finding } from '../../runtime/finding.ts';
import { listWords } from '../../runtime/text.ts';

export interface Holding {
  name: string;
  platforms: readonly Platform[];
  commit?: string;
}

/** Whether the parts add up to one image: each platform once, and all of one commit. */
export function checkFit(parts: readonly Holding[], wanted: readonly Platform[]): Finding[] {
  const held = parts.flatMap(({ platforms }) => platforms);
  const platformFindings = uniquePlatforms([...wanted, ...held]).flatMap((each) => {
    const platform = formatPlatform(each);
    const holders = parts.filter(({ platforms }) => includesPlatform(platforms, each)).map(({ name }) => name);
    if (holders.length === 0) {
      const fix = 'Check that its job succeeded and that its part file was passed on.';
      return error({ code: 'part-missing', platform, message: `No part holds ${platform}.`, fix });
    }
    if (holders.length > 1) {
      const fix = 'Pass one part for each platform. Look for a file left by an earlier run.';
      return error({ code: 'part-duplicate', platform, message: `${listWords(holders)} each hold ${platform}.`, fix });
    }
    if (includesPlatform(wanted, each)) return [];
    const message = `${holders[0]} holds ${platform}, which was not asked for.`;
    return error({
      code: 'part-unexpected',
      platform,
      message,
      fix: 'Add it to `--platform`, or leave that part out.',
    });
  });
  return [...platformFindings, ...checkCommits(parts)];
}

export function checkCommits(parts: readonly Pick<Holding, 'name' | 'commit'>[]): Finding[] {
  const known = parts.filter(({ commit }) => commit);
  if (new Set(known.map(({ commit }) => commit)).size < 2) return [];
  return [
    error({
      code: 'part-commits-differ',
      message: `The parts come from different commits: ${listWords([...new Set(known.map(({ name, commit }) => `${name} from ${commit}`))])}.`,
      fix: 'Build every part from the same commit.',
    }),
  ];
}
