import type { Edit } from '../../../formats/dockerfile/edit.ts';
import type { Instruction } from '../../../formats/dockerfile/parse.ts';
import { stageAt, type Stage, type Step } from '../../../formats/dockerfile/stage.ts';
import { splitOnSpaces } from '../../../formats/dockerfile/words.ts';
import { groupBy } from '../../../runtime/collections.ts';
import { onBuildPlatform } from '../recipes/assess.ts';
import { bringsPackages } from '../recipes/installed-packages.ts';
import type { View } from '../stages/view.ts';
import { stepsThrough } from './bundling.ts';
import type { Part } from './choose.ts';
import { editsOfCopy, editsOfOriginal } from './split.ts';

export interface Arrangement {
  edits: Edit[];
  /** The stages that no longer run on the target, or no longer bundle there. */
  moved: { stage: Stage; recipe: string; copy?: string }[];
}

/** Moves what only the parts need, and copies what the target needs as well. */
export function arrange(view: View, parts: readonly Part[]): Arrangement {
  const recipes = new Map(parts.flatMap(({ needs, recipe }) => needs.map((stage) => [stage, recipe] as const)));
  const shared = sharedWithTarget(view, parts, new Set(recipes.keys()));
  const newName = uniqueNamer(view);
  const names = new Map([...shared].map((stage) => [stage, newName(`${stage.name}-native`)]));
  const splits = parts.flatMap(({ bundling, stage, recipe }) =>
    bundling ? { bundling, stage, recipe, copy: newName(`${stage.name}-bundle`) } : [],
  );
  const numbers = newNumbers(view, [...shared, ...splits.map(({ stage }) => stage)]);

  const ofRecipes = groupBy(
    new Map(parts.flatMap(({ edits }) => edits).map((edit) => [JSON.stringify([edit, !edit.rewrite]), edit])).values(),
    ({ at }) => at,
  );
  const nativeEdits = (stage: Stage, name?: string): Edit[] => [
    ...nativeFrom(stage, names, name),
    ...(ofRecipes.get(stage.from) ?? []),
    ...stage.steps.flatMap((step) => [...(ofRecipes.get(step.instruction) ?? []), ...redirect(step, names, numbers)]),
  ];
  const copyOf = (stage: Stage, name: string, more: Edit[] = []): Edit => ({
    at: stage.from,
    copy: {
      instructions: [stage.from, ...stage.steps.map(({ instruction }) => instruction)],
      edits: [...nativeEdits(stage, name), ...more],
    },
  });

  const moved = [...recipes].flatMap(([stage, recipe]) => (shared.has(stage) ? [] : { stage, recipe }));
  const done = new Set(moved.map(({ stage }) => stage.from));
  const others = view.outline.sections.flatMap(({ from, body }) => (done.has(from) ? [] : body));
  return {
    moved: [...moved, ...splits],
    edits: [
      ...moved.flatMap(({ stage }) => nativeEdits(stage)),
      ...[...names].map(([stage, name]) => copyOf(stage, name)),
      ...splits.flatMap(({ stage, bundling, copy }) => [
        copyOf({ ...stage, steps: stepsThrough(bundling) }, copy, editsOfCopy(bundling)),
        ...editsOfOriginal(bundling, copy),
      ]),
      ...others.flatMap((instruction) => renameSources(instruction, numbers)),
    ],
  };
}

/** Those of the native stages that something on the target needs too. */
function sharedWithTarget({ build, graph }: View, parts: readonly Part[], native: Set<Stage>): Set<Stage> {
  const producers = new Set(parts.flatMap(({ stage, bundling }) => (bundling ? [] : stage)));
  const shared = new Set<Stage>();
  const isOnTarget = (stage: Stage): boolean => !native.has(stage) || shared.has(stage);
  for (const stage of build.stages.filter((one) => native.has(one)).reverse()) {
    // What a part itself hands on was found to be the same on all platforms.
    const isTaken = graph
      .copiesFrom(stage)
      .some(({ consumer, transfer }) => (bringsPackages(transfer) ? isOnTarget(consumer) : !producers.has(stage)));
    if (isTaken || stage === build.final || graph.childrenOf(stage).some(isOnTarget)) shared.add(stage);
  }
  return shared;
}

function nativeFrom({ from, base }: Stage, names: ReadonlyMap<Stage | undefined, string>, newName?: string): Edit[] {
  const [written, , name = ''] = splitOnSpaces(from.rest);
  const parent = names.get(stageAt(base));
  if (!parent && !newName) return base.kind === 'stage' ? [] : [onBuildPlatform(from)];
  const start = base.kind === 'stage' ? (parent ?? written) : `--platform=$BUILDPLATFORM ${written}`;
  return [{ at: from, instead: [`FROM ${start}${(newName ?? name) && ` AS ${newName ?? name}`}`] }];
}

/** Has a step on the build platform take its packages from the copies there. */
function redirect(step: Step, names: ReadonlyMap<Stage | undefined, string>, numbers: Renaming): Edit[] {
  const packages = step.transfers.filter(bringsPackages);
  return renameSources(step.instruction, (old) => {
    const { origin } = packages.find(({ from }) => from?.toLowerCase() === old.toLowerCase()) ?? {};
    return names.get(stageAt(origin)) ?? numbers(old);
  });
}

type Renaming = (source: string) => string;

function renameSources(at: Instruction, rename: Renaming): Edit[] {
  const source = /(?<=(?:--|--mount=(?:\S*,)?"?)from=["']?)[\w.-]+(?![\w.:/@-])/gi;
  const flags = at.keyword === 'ONBUILD' ? at.rest : at.flags.join(' ');
  const changed = new Set(flags.match(source)?.filter((old) => rename(old) !== old));
  const rewrite = (line: string): string => line.replace(source, (old) => (changed.has(old) ? rename(old) : old));
  return changed.size > 0 ? [{ at, rewrite }] : [];
}

/** A copy goes before its stage, so `--from=1` may have to become `--from=2`. */
function newNumbers({ outline }: View, copied: Stage[]): Renaming {
  const copies = groupBy(copied, ({ from }) => from);
  let added = 0;
  const numbers = outline.sections.map(({ from, index }) => index + (added += copies.get(from)?.length ?? 0));
  return (old) => String((/^\d+$/.test(old) ? numbers[Number(old)] : undefined) ?? old);
}

function uniqueNamer({ outline }: View): (wanted: string) => string {
  const taken = new Set(outline.sections.flatMap(({ name, base }) => [name, base]));
  return (wanted) => {
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}-${count}`;
    taken.add(name);
    return name;
  };
}
