import { accelerate, listLoans, stageLeft, type Accelerated } from '../../acceleration/acceleration.ts';
import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { obstacleToReplacing, replaceDockerfile } from '../../clients/context/replace-dockerfile.ts';
import { isError, notice, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { decodeText, listWords } from '../../runtime/text.ts';
import { accelerationAbandoned } from '../fallback.ts';
import type { Plan } from '../planned-target.ts';
import type { Target } from '../target.ts';
import type { DockerfilePlan } from './plan-dockerfile.ts';

/** Plans an accelerated copy of the Dockerfile if that was asked for and the copy's plan passes, and else the original. */
export async function chooseAcceleration(
  runtime: Runtime,
  target: Target,
  planFrom: (source: DockerfileSource) => Promise<DockerfilePlan>,
  isAllNative: boolean,
): Promise<DockerfilePlan & Pick<Plan, 'acceleration' | 'heavySteps'>> {
  if (!target.accelerate) return planFrom(target.source);
  let accelerated = await accelerateTarget(runtime, target, isAllNative ? 'nothing is emulated' : undefined);
  let plan = await planFrom(await sourceOf(target, accelerated));
  if (accelerated.lent && plan.findings.some(isError)) {
    // Such as a base that is pinned to one platform's digest. The moves may still hold.
    accelerated = await accelerateTarget(runtime, target, 'its base cannot be had for the build platform');
    plan = await planFrom(await sourceOf(target, accelerated));
  }
  announce(runtime, describe(target.source, accelerated));
  const { moved, lent, heavySteps, cameFromMovedStage } = accelerated;
  if (moved.length === 0 && !lent) return { ...plan, heavySteps };

  const obstacle = plan.findings.find(isError);
  if (!obstacle) return { ...plan, heavySteps, acceleration: { cameFromMovedStage, hasMovedStages: moved.length > 0 } };
  announce(runtime, [accelerationAbandoned(obstacle)]);
  return planFrom(target.source);
}

async function accelerateTarget(runtime: Runtime, target: Target, whyNotLend?: string): Promise<Accelerated> {
  const obstacle = await obstacleToReplacing(target.source);
  const source = obstacle ? { ...target.source, text: undefined } : target.source;
  const platforms = Array.isArray(target.platforms) ? target.platforms : undefined;
  const accelerated = await accelerate(source, {
    ...target.options,
    platforms,
    env: runtime.env,
    signal: runtime.signal,
    whyNotLend,
  });
  return { ...accelerated, unread: obstacle ?? accelerated.unread };
}

function describe(source: DockerfileSource, { moved, left, lent, heavySteps, unread }: Accelerated): Finding[] {
  const isChanged = moved.length > 0 || lent !== undefined;
  const borrowing = new Set(heavySteps.flatMap(({ stage, method }) => (method === 'lent' ? stage : [])));
  // That the final stage stays is news only when nothing else is helped.
  const stuck = left.filter(({ stage, cause }) => !borrowing.has(stage) && (cause !== 'final-stage' || !isChanged));
  const changes = [
    moved.length > 0 &&
      `Moved to the build platform for this build: ${listWords(moved.map(({ stage, copy }) => (copy ? `the bundling of ${stage}` : stage)))}.`,
    lent && `Lent the build platform's ${listLoans(heavySteps)}.`,
  ];
  const outcome = isChanged
    ? notice({
        code: 'accelerated',
        message: changes.filter(Boolean).join(' '),
        fix: moved.length > 0 ? 'Keep the move with `multiarch-build optimize --write`.' : undefined,
      })
    : notice({
        code: 'acceleration-skipped',
        message: `${source.name} is built as it is: ${unread ?? 'no stage can be moved, and no step lent a compiler'}.`,
      });
  return [...stuck.map((stage) => stageLeft(source, stage)), outcome];
}

async function sourceOf({ source, scratch }: Target, accelerated: Accelerated): Promise<DockerfileSource> {
  if (accelerated.moved.length === 0 && !accelerated.lent) return source;
  const { bytes, originalLines } = accelerated.lent ?? accelerated;
  return { ...(await replaceDockerfile(source, bytes, scratch)), text: decodeText(bytes), originalLines };
}
