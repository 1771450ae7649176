// When an accelerated build fails, the place of the failure decides whether the original Dockerfile gets a turn.
import { isLenderStage, LENT } from '../acceleration/acceleration.ts';
import { findNamedInstruction, findRecordedStep } from '../formats/dockerfile/locate.ts';
import type { Instruction } from '../formats/dockerfile/parse.ts';
import { isRun, stageAt, type Build, type Stage } from '../formats/dockerfile/stage.ts';
import { familiarName } from '../formats/oci/reference.ts';
import { Failure } from '../runtime/failure.ts';
import { warning, type Finding } from '../runtime/finding.ts';
import { announce } from '../runtime/report.ts';
import type { Runtime } from '../runtime/runtime.ts';
import type { Plan } from './planned-target.ts';
import type { Target } from './target.ts';

/** A failure that acceleration may have caused. */
export class AccelerationFailure extends Failure {
  readonly blamed: readonly Plan[];

  constructor(exitCode: number, findings: readonly Finding[], blamed: readonly Plan[]) {
    super(exitCode, findings);
    this.blamed = blamed;
  }
}

/** The targets to try again with, after a failure that acceleration may have caused. Any other is thrown on. */
export function withoutAcceleration(runtime: Runtime, targets: readonly Target[], thrown: unknown): Target[] {
  if (!(thrown instanceof AccelerationFailure) || runtime.signal.aborted) throw thrown;
  announce(runtime, thrown.findings.slice(0, 1).map(accelerationAbandoned));
  const names = thrown.blamed.map(({ target }) => target.name);
  return targets.map((target) => (names.includes(target.name) ? { ...target, accelerate: false } : target));
}

export function accelerationAbandoned({ message, output, platform, target }: Finding): Finding {
  return warning({
    code: 'acceleration-abandoned',
    target,
    platform,
    message: `The accelerated build did not succeed, so the original Dockerfile is built instead. ${message}`,
    output,
    fix: 'See what was changed with `multiarch-build optimize`. Leave out `--accelerate` to save the first attempt.',
  });
}

/** Whether a step in BuildKit's progress is one that acceleration changed, added, or gave other files. */
export function isAffectedStep(plan: Plan, stepName: string, output: string): boolean {
  // A step that was lent nothing can know our path only from what an earlier step saved.
  if (plan.acceleration && output.includes(LENT)) return true;
  return isAffected(plan, (build) => findNamedInstruction(build, stepName)) || pullsOnlyToLend(plan, stepName);
}

/** The original Dockerfile does not name such an image, so it builds without it. */
function pullsOnlyToLend({ acceleration, platforms }: Plan, stepName: string): boolean {
  const pulled = /\] (?:load metadata for|FROM) (\S+)/.exec(stepName)?.[1];
  if (!acceleration || !pulled) return false;
  const nameOf = (reference: string): string => familiarName(reference.replace(/@.*/, ''));
  const uses = ({ base, steps }: Stage): boolean =>
    [base, ...steps.flatMap(({ transfers }) => transfers.map(({ origin }) => origin))].some(
      (origin) => origin?.kind === 'image' && nameOf(origin.reference) === nameOf(pulled),
    );
  const users = platforms.flatMap(({ build }) => build?.stages.filter(uses) ?? []);
  return users.length > 0 && users.every(({ name }) => isLenderStage(name));
}

/** Whether acceleration may be why verification refused an image. */
export function isAffectedFinding(plan: Plan, { code, step, message }: Finding): boolean {
  if (!plan.acceleration || code.startsWith('registry-')) return false;
  if (code === 'acceleration-leaked' || message.includes(LENT)) return true;
  const located = step && isAffected(plan, (build) => findRecordedStep(build, step)?.instruction);
  return typeof located === 'boolean' ? located : plan.acceleration.hasMovedStages;
}

/** Undefined if no platform's build has the instruction. */
function isAffected(plan: Plan, find: (build: Build) => Instruction | undefined): boolean | undefined {
  if (!plan.acceleration) return false;
  const verdicts = plan.platforms.flatMap(({ build }) => {
    const instruction = build && find(build);
    return instruction ? affectedInstructions(plan, build).has(instruction) : [];
  });
  return verdicts.length > 0 ? verdicts.includes(true) : undefined;
}

/** Those that were rewritten, and all that come after files from a moved stage. A FROM only pulls, so none is among them. */
function affectedInstructions(plan: Plan, { stages }: Build): Set<Instruction> {
  const isRewritten = comparedWithOriginal(plan);
  const affected = new Set<Instruction>();
  const tainted = new Set<Stage | undefined>();
  for (const stage of stages) {
    if ((stage.isPinned && isRewritten(stage.from)) || tainted.has(stageAt(stage.base))) tainted.add(stage);
    for (const step of stage.steps) {
      const isChanged = isRewritten(step.instruction);
      // What a RUN was lent is only mounted, and is gone when the step ends.
      const received = isChanged && isRun(step) ? [] : step.transfers;
      if (received.some(({ origin }) => tainted.has(stageAt(origin)))) tainted.add(stage);
      if (isChanged || tainted.has(stage)) affected.add(step.instruction);
    }
  }
  return affected;
}

function comparedWithOriginal({ source, target }: Plan): (instruction: Instruction) => boolean {
  const copy = (source.text ?? '').split(/\r?\n/);
  const original = (target.source.text ?? '').split(/\r?\n/);
  const originalOf = (line: number): string | undefined => original[(source.originalLines?.[line - 1] ?? line) - 1];
  return ({ line, endLine }) =>
    copy.slice(line - 1, endLine).some((text, offset) => text !== originalOf(line + offset));
}
