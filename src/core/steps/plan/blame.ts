import { locationIn } from '../../clients/context/dockerfile-source.ts';
import { blamesLending, LENT } from '../../acceleration/acceleration.ts';
import type { Build, Stage } from '../../formats/dockerfile/stage.ts';
import type { Finding } from '../../runtime/finding.ts';
import type { Plan } from '../planned-target.ts';

/** Failures that the original Dockerfile would meet just the same. */
const UNRELATED = /^(push-denied|build-push-denied|builder-not-started|output-invalid|registry-)/;

/** Whether acceleration can have caused a failure. If not, building the original would only repeat it, slowly. */
export function mayBeOurs(plan: Plan, finding: Finding): boolean {
  const { code, location, message, output = '', step } = finding;
  if (!plan.acceleration || UNRELATED.test(code)) return false;
  if (blamesLending(`${message}\n${output}`)) return true;
  // Without a step that ran, BuildKit refused the Dockerfile itself, or an image in it.
  if (code === 'build-failed') return true;

  const { hasMovedStages } = plan.acceleration;
  if (step === undefined || !location) return hasMovedStages;
  // The stages that lend stand for the first FROM, and a lent compiler's output is the target's own.
  return plan.platforms.some(({ build }) =>
    (build ? suspectLines(build, hasMovedStages) : []).some(
      (line) => locationIn(plan.source, line).line === location.line,
    ),
  );
}

/** Every FROM, and the steps of the stages that may have moved or that take files from one. */
function suspectLines({ stages }: Build, hasMovedStages: boolean): number[] {
  const suspects = new Set<Stage>();
  for (const stage of hasMovedStages ? stages : []) {
    const transfers = stage.steps
      .flatMap((step) => step.transfers)
      .filter(({ destination }) => !destination.startsWith(LENT));
    const origins = [stage.base, ...transfers.map(({ origin }) => origin)];
    if (stage.isPinned || origins.some((origin) => origin?.kind === 'stage' && suspects.has(origin.stage)))
      suspects.add(stage);
  }
  const steps = [...suspects].flatMap((stage) => stage.steps);
  return [...stages.map(({ from }) => from.line), ...steps.map(({ instruction }) => instruction.line)];
}
