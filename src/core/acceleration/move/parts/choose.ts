import { lineage, runsSteps, stageAt, type Stage } from '../../../formats/dockerfile/stage.ts';
import { pause } from '../../../runtime/promises.ts';
import { assess, isObstacle, type Move } from '../recipes/assess.ts';
import { bringsPackages } from '../recipes/installed-packages.ts';
import { groupOf, type Group, type Output } from '../stages/group.ts';
import type { Obstacle } from '../stages/obstacle.ts';
import type { View } from '../stages/view.ts';
import { commandsAfter, findBundling, isSeparable, stepsThrough, type Bundling } from './bundling.ts';

/** Work that can go to the build platform although the family of its stage cannot. */
export interface Part extends Move {
  stage: Stage;
  /** The stages that it needs on the build platform. */
  needs: Stage[];
  /** Only this goes, in a copy of the stage. */
  bundling?: Bundling;
}

export interface Parts {
  parts: Part[];
  /** Why a stage cannot go by itself, which says more than why its family cannot. */
  obstacles: Map<Stage, Obstacle>;
}

/** The most steps that are copied for one stage. It also bounds the analysis of each. */
const MAX_STEPS = 300;

/** Looks in the families that stay for stages that can leave them, and then for bundling that can leave its stage. */
export async function chooseParts(view: View, staying: ReadonlyMap<Stage, Obstacle>): Promise<Parts> {
  const { build, graph, signal } = view;
  const inImage = new Set(lineage(build.final));
  const candidates = [...staying.keys()].filter((stage) => view.isNeeded(stage) && !inImage.has(stage));
  const isFree = (stage: Stage): boolean => staying.has(stage) && view.mayCopy(stage);
  const found: Parts = { parts: [], obstacles: new Map() };

  for (const stage of candidates) {
    const needs = closureOf(stage);
    const isLeaf = graph.childrenOf(stage).length === 0;
    // The verdict on a family of one is already the stage's own.
    if (!needs?.some(runsSteps) || (needs.length === 1 && isLeaf)) continue;
    await pause(signal);
    const verdict = await assess(groupOf(view, needs, [stage]), build);
    if (isObstacle(verdict)) found.obstacles.set(stage, verdict);
    else if (isLeaf && needs.every(isFree)) found.parts.push({ ...verdict, stage, needs });
    else found.obstacles.set(stage, heldByFamily(staying.get(stage)!));
  }
  for (const stage of inImage) {
    const reason = stage === build.final ? 'it is the final image' : 'the final image starts from it';
    if (staying.has(stage)) found.obstacles.set(stage, { cause: 'final-stage', reason });
  }

  const helped = new Set(found.parts.flatMap(({ needs }) => needs));
  for (const stage of candidates.filter((one) => !helped.has(one))) {
    const causes = [found.obstacles.get(stage)?.cause, staying.get(stage)?.cause];
    const part =
      causes.includes('node-modules') || causes.includes('final-stage')
        ? await splitOff(view, stage, isFree)
        : undefined;
    if (part) found.parts.push(part);
  }
  return found;
}

/** For a stage that could move, if it did not share its base with others. */
function heldByFamily({ cause, reason }: Obstacle): Obstacle {
  const namesOther = cause === 'final-stage' || cause === 'other-target';
  return { cause, reason: namesOther ? reason : `it shares its base with a stage that must stay, since ${reason}` };
}

async function splitOff(view: View, stage: Stage, isFree: (stage: Stage) => boolean): Promise<Part | undefined> {
  const { build, signal } = view;
  await pause(signal);
  const outputs = outputsThrough(view, stage);
  const bundling = closureOf(stage)?.every(isFree) ? findBundling(stage, outputs) : undefined;
  const closure = bundling && closureOf({ ...stage, steps: stepsThrough(bundling) });
  if (!closure) return undefined;

  const whole = groupOf(view, closure, []);
  const later = new Set(commandsAfter(bundling));
  const native: Group = { ...whole, commands: whole.commands.filter((command) => !later.has(command)) };
  const verdict = await assess(native, build);
  if (isObstacle(verdict) || verdict.recipe !== 'javascript') return undefined;
  if (!(await isSeparable(bundling, native, outputs))) return undefined;
  return { ...verdict, stage, bundling, needs: closure.filter(({ from }) => from !== stage.from) };
}

/** What is taken from the stage, and from the stages that start from it. */
function outputsThrough(view: View, stage: Stage): Output[] {
  const descendants = [stage];
  for (const one of descendants) descendants.push(...view.graph.childrenOf(one));
  return groupOf(view, descendants, descendants).outputs;
}

/**
 * A stage, after all that must be on its platform: the stages that it starts from, and those whose packages it takes.
 * Absent if that is too much to copy.
 */
function closureOf(last: Stage): Stage[] | undefined {
  const found = new Set([last]);
  let steps = 0;
  for (const stage of found) {
    steps += stage.steps.length + 1;
    if (steps > MAX_STEPS) return undefined;
    for (const other of tiedTo(stage)) found.add(other);
  }
  return [...found].sort((a, b) => a.from.line - b.from.line);
}

/** The stages that must be on the same platform as this one. */
function tiedTo({ base, steps }: Stage): Stage[] {
  const suppliers = steps.flatMap(({ transfers }) => transfers.filter(bringsPackages).map(({ origin }) => origin));
  return [base, ...suppliers].flatMap((origin) => stageAt(origin) ?? []);
}
