import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { obstacleToReplacing, replaceDockerfile } from '../../clients/context/replace-dockerfile.ts';
import { Failure } from '../../runtime/failure.ts';
import { isError, notice, warning, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';
import type { Plan } from '../planned-target.ts';
import type { Target } from '../target.ts';
import { accelerate, stageLeft } from './accelerate/accelerate.ts';
import type { Acceleration } from './accelerate/move/move-stages.ts';
import type { DockerfilePlan } from './plan-dockerfile.ts';

/** Failures that the original Dockerfile would meet just the same. */
const UNRELATED = /^(push-denied|build-push-denied|builder-not-started|output-invalid|registry-)/;

/** Plans an accelerated copy of the Dockerfile if that was asked for and the copy's plan passes, and else the original. */
export async function chooseAcceleration(
  runtime: Runtime,
  target: Target,
  planFrom: (source: DockerfileSource) => Promise<DockerfilePlan>,
): Promise<DockerfilePlan & Pick<Plan, 'acceleration'>> {
  const acceleration = target.accelerate ? await accelerateTarget(runtime, target) : undefined;
  if (!acceleration) return planFrom(target.source);
  const plan = await planFrom(await rewrittenSource(target, acceleration));
  const obstacle = plan.findings.find(isError);
  if (!obstacle) return { ...plan, acceleration };
  announce(runtime, [abandoned(obstacle)]);
  return planFrom(target.source);
}

/** The targets to try again with, after a failure that acceleration may have caused. Any other is thrown on. */
export function withoutAcceleration(runtime: Runtime, plans: readonly Plan[], thrown: unknown): Target[] {
  const findings = thrown instanceof Failure && !runtime.signal.aborted ? thrown.findings : [];
  const concerns = ({ target }: Plan, finding: Finding): boolean => [undefined, target.name].includes(finding.target);
  const suspects = plans.filter((plan) => plan.acceleration && findings.some((finding) => concerns(plan, finding)));
  const isExplained = (finding: Finding): boolean =>
    !UNRELATED.test(finding.code) && suspects.some((plan) => concerns(plan, finding));
  if (!findings[0] || !findings.every(isExplained)) throw thrown;
  announce(runtime, [abandoned(findings[0])]);
  return plans.map((plan) => (suspects.includes(plan) ? { ...plan.target, accelerate: false } : plan.target));
}

function abandoned({ message, output, platform, target }: Finding): Finding {
  return warning({
    code: 'acceleration-abandoned',
    target,
    platform,
    message: `The accelerated build did not succeed, so the original Dockerfile is built instead. ${message}`,
    output,
    fix: 'See what was moved with `multiarch-build optimize`. Leave out `--accelerate` to save the first attempt.',
  });
}

async function accelerateTarget(runtime: Runtime, target: Target): Promise<Acceleration | undefined> {
  const { options, source } = target;
  const platforms = Array.isArray(target.platforms) ? target.platforms : undefined;
  const acceleration = await accelerate(source, { ...options, platforms, env: runtime.env });
  const { moved, left } = acceleration;
  const unread = (await obstacleToReplacing(source)) ?? acceleration.unread;

  // That the final stage stays is news only when nothing else moves.
  const worthTelling = left.filter(({ cause }) => cause !== 'final-stage' || moved.length === 0);
  announce(
    runtime,
    worthTelling.map((stage) => stageLeft(source, stage)),
  );
  if (unread || moved.length === 0) {
    const message = `${source.name} is built as it is: ${unread ?? 'no stage can be moved'}.`;
    announce(runtime, [notice({ code: 'acceleration-skipped', message })]);
    return undefined;
  }
  const message = `Moved to the build platform for this build: ${listWords(moved.map(({ stage }) => stage))}.`;
  announce(runtime, [
    notice({ code: 'accelerated', message, fix: 'Keep the change with `multiarch-build optimize --write`.' }),
  ]);
  return acceleration;
}

async function rewrittenSource(
  { source, scratch }: Target,
  { text, bytes, originalLines }: Acceleration,
): Promise<DockerfileSource> {
  return { ...(await replaceDockerfile(source, bytes, scratch)), text, originalLines };
}
