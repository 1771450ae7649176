import { isRun, lineage, type Stage } from '../../../formats/dockerfile/stage.ts';
import { pause } from '../../../runtime/pause.ts';
import { assess, isObstacle, type Move } from '../recipes/assess.ts';
import { groupOf, type Group, type Handoff } from '../stages/group.ts';
import type { Obstacle } from '../stages/obstacle.ts';
import type { View } from '../stages/view.ts';
import { commandsAfter, findBundling, isSeparable, stepsThrough, type Bundling } from './bundling.ts';
import { closureOf } from './closure.ts';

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

/** Looks in the families that stay for stages that can leave them, and then for bundling that can leave its stage. */
export async function chooseParts(view: View, staying: ReadonlyMap<Stage, Obstacle>): Promise<Parts> {
  const { build, graph, context, signal } = view;
  const inImage = new Set(lineage(build.final));
  const candidates = [...staying.keys()].filter((stage) => view.isNeeded(stage) && !inImage.has(stage));
  const isFree = (stage: Stage): boolean => staying.has(stage) && view.mayCopy(stage);
  const found: Parts = { parts: [], obstacles: new Map() };

  for (const stage of candidates.filter((one) => graph.heirsOf(one).length === 0)) {
    const needs = closureOf(stage);
    if (!needs?.every(isFree) || needs.length === 1 || !needs.some(({ steps }) => steps.some(isRun))) continue;
    await pause(signal);
    const verdict = await assess(groupOf(graph, needs, [stage]), build, context);
    if (isObstacle(verdict)) found.obstacles.set(stage, verdict);
    else found.parts.push({ ...verdict, stage, needs });
  }

  const helped = new Set(found.parts.flatMap(({ needs }) => needs));
  for (const stage of candidates.filter((one) => !helped.has(one))) {
    const { cause } = found.obstacles.get(stage) ?? staying.get(stage) ?? {};
    const part = cause === 'node-modules' || cause === 'final-stage' ? await splitOff(view, stage, isFree) : undefined;
    if (part) found.parts.push(part);
  }
  return found;
}

async function splitOff(view: View, stage: Stage, isFree: (stage: Stage) => boolean): Promise<Part | undefined> {
  const { build, graph, context, signal } = view;
  await pause(signal);
  const gives = givenThrough(view, stage);
  const bundling = closureOf(stage)?.every(isFree) ? findBundling(stage, gives) : undefined;
  const closure = bundling && closureOf({ ...stage, steps: stepsThrough(bundling) });
  if (!closure) return undefined;

  const whole = groupOf(graph, closure, []);
  const later = new Set(commandsAfter(bundling));
  const native: Group = { ...whole, commands: whole.commands.filter((command) => !later.has(command)) };
  const verdict = await assess(native, build, context);
  if (isObstacle(verdict) || verdict.recipe !== 'javascript') return undefined;
  if (!(await isSeparable(bundling, native, gives, context))) return undefined;
  return { ...verdict, stage, bundling, needs: closure.filter(({ from }) => from !== stage.from) };
}

/** What is taken from the stage, and from the stages that start from it. */
function givenThrough({ graph }: View, stage: Stage): Handoff[] {
  const descendants = [stage];
  for (const one of descendants) descendants.push(...graph.heirsOf(one));
  return groupOf(graph, descendants, descendants).gives;
}
