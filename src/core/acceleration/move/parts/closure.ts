import { stageAt, type Stage } from '../../../formats/dockerfile/stage.ts';
import { bringsPackages } from '../recipes/installed-packages.ts';

/** Nobody would want more than this copied, and it keeps the work for each stage bounded. */
const MOST_STEPS = 300;

/**
 * A stage, after all that must be on its platform: the stages that it starts from, and those whose packages it takes.
 * Absent if that is too much to copy.
 */
export function closureOf(tip: Stage): Stage[] | undefined {
  const found = new Set([tip]);
  let steps = 0;
  for (const stage of found) {
    steps += stage.steps.length + 1;
    if (steps > MOST_STEPS) return undefined;
    for (const other of tiedTo(stage)) found.add(other);
  }
  return [...found].sort((a, b) => a.from.line - b.from.line);
}

/** The stages that must be on the same platform as this one. */
function tiedTo({ base, steps }: Stage): Stage[] {
  const suppliers = steps.flatMap(({ transfers }) => transfers.filter(bringsPackages).map(({ origin }) => origin));
  return [base, ...suppliers].flatMap((origin) => stageAt(origin) ?? []);
}
