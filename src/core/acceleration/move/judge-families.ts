import type { Instruction } from '../../formats/dockerfile/parse.ts';
import { runsSteps } from '../../formats/dockerfile/stage.ts';
import { groupBy } from '../../runtime/collections.ts';
import { pause } from '../../runtime/promises.ts';
import { assess, isObstacle, type Verdict } from './recipes/assess.ts';
import { families, type Group } from './stages/group.ts';
import { obstacle } from './stages/obstacle.ts';
import type { View } from './stages/view.ts';

/** A stage and all that start from it, as each platform that needs them sees them. */
export interface Family {
  from: Instruction;
  groups: { view: View; group: Group }[];
  verdict: Verdict;
}

/** Says for each family that runs steps on the target whether it can move as a whole. */
export async function judgeFamilies(views: readonly View[]): Promise<Family[]> {
  const judged = [];
  for (const view of views) {
    for (const group of families(view)) {
      const [root] = group.roots;
      if (!root || root.isPinned || !view.isNeeded(root) || !group.stages.some(runsSteps)) continue;
      await pause(view.signal);
      judged.push({ from: root.from, view, group, verdict: await judge(view, group) });
    }
  }
  return [...groupBy(judged, ({ from }) => from)].map(([from, groups]) => ({
    from,
    groups,
    verdict: commonVerdict(groups.map(({ verdict }) => verdict)),
  }));
}

async function judge({ build, isNeeded }: View, group: Group): Promise<Verdict> {
  const verdict = await assess(group, build);
  const other = group.stages.find((stage) => !isNeeded(stage));
  if (!other || isObstacle(verdict)) return verdict;
  return obstacle(
    'other-target',
    `the stage ${other.name} starts from it, and would be wrong as a \`--target\``,
    other.from,
  );
}

/** One text serves all platforms, so all must ask for the same change. */
function commonVerdict(verdicts: Verdict[]): Verdict {
  const [first] = verdicts;
  if (first && new Set(verdicts.map(fingerprint)).size === 1) return first;
  return verdicts.find(isObstacle) ?? { cause: 'no-recipe', reason: 'it runs other steps for each platform' };
}

function fingerprint(verdict: Verdict): string {
  return JSON.stringify(verdict, (key, value: unknown) => (key === 'at' ? (value as Instruction).line : value));
}
