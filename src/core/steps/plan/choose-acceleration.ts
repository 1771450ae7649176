import {
  accelerate,
  listLoans,
  stageLeft,
  type Accelerated,
  type LendingOptions,
} from '../../acceleration/acceleration.ts';
import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { obstacleToReplacing, replaceDockerfile } from '../../clients/context/replace-dockerfile.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { ImageDescription } from '../../formats/oci/image-description.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { Failure } from '../../runtime/failure.ts';
import { isError, notice, type Finding } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { decodeText, listWords } from '../../runtime/text.ts';
import { accelerationAbandoned } from '../fallback.ts';
import type { Plan } from '../planned-target.ts';
import type { Target } from '../target.ts';
import { bestImage, type DescribeBase } from './catalog.ts';
import type { DockerfilePlan } from './plan-dockerfile.ts';

type FindTwin = Required<LendingOptions>['findTwin'];

interface Planner {
  planFrom: (source: DockerfileSource) => Promise<DockerfilePlan>;
  describeBase: DescribeBase;
  /** No platform of the target needs emulation. */
  isAllNative: boolean;
  /** Those of the builder's nodes. */
  buildPlatforms: readonly Platform[];
}

/** Plans an accelerated copy of the Dockerfile if that was asked for and the copy's plan passes, and else the original. */
export async function chooseAcceleration(
  runtime: Runtime,
  target: Target,
  { planFrom, describeBase, isAllNative, buildPlatforms }: Planner,
): Promise<DockerfilePlan & Pick<Plan, 'acceleration' | 'heavySteps'>> {
  if (!target.accelerate) return planFrom(target.source);
  const findTwin: FindTwin = (reference) => twinFor(target, buildPlatforms, describeBase(reference));
  let accelerated = await accelerateTarget(
    runtime,
    target,
    isAllNative ? { whyNotLend: 'nothing is emulated' } : { findTwin },
  );
  let plan = await planFrom(await sourceOf(target, accelerated));
  if (accelerated.lent && plan.findings.some(isError)) {
    // The stages that we added may be at fault, and the moves may still hold.
    accelerated = await accelerateTarget(runtime, target, { whyNotLend: 'an image to lend from could not be checked' });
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

async function twinFor(
  { platforms }: Target,
  buildPlatforms: readonly Platform[],
  description: Promise<ImageDescription>,
): ReturnType<FindTwin> {
  try {
    const image = await description;
    let bytes = 0;
    for (const platform of buildPlatforms) {
      const twin = bestImage(image, platform);
      if (twin?.platform.architecture !== platform.architecture) return 'absent';
      // A build for the builder's own platform pulls its bases anyway.
      if (!Array.isArray(platforms) || platforms.some((each) => bestImage(image, each) === twin)) continue;
      bytes += (await twin.manifest()).layers.reduce((total, { size }) => total + size, 0);
    }
    return { bytes };
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    return thrown instanceof RegistryFailure && thrown.kind === 'not-found' ? 'absent' : undefined;
  }
}

async function accelerateTarget(runtime: Runtime, target: Target, lending: LendingOptions): Promise<Accelerated> {
  const obstacle = await obstacleToReplacing(target.source);
  const source = obstacle ? { ...target.source, text: undefined } : target.source;
  const platforms = Array.isArray(target.platforms) ? target.platforms : undefined;
  const accelerated = await accelerate(source, {
    ...target.options,
    platforms,
    env: runtime.env,
    signal: runtime.signal,
    ...lending,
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
        fix: moved.length > 0 ? 'See which moves can be kept with `multiarch-build optimize`.' : undefined,
      })
    : notice({
        code: 'acceleration-skipped',
        message: `${source.name} is built as it is: ${unread ?? 'no stage can be moved, and no step can be lent a program'}.`,
      });
  return [...stuck.map((stage) => stageLeft(source, stage)), outcome];
}

async function sourceOf({ source, scratch }: Target, accelerated: Accelerated): Promise<DockerfileSource> {
  if (accelerated.moved.length === 0 && !accelerated.lent) return source;
  const { bytes, originalLines } = accelerated.lent ?? accelerated;
  return { ...(await replaceDockerfile(source, bytes, scratch)), text: decodeText(bytes), originalLines };
}
