import { locationIn, type DockerfileSource } from '../clients/context/dockerfile-source.ts';
import { parseStepName } from '../formats/dockerfile/locate.ts';
import { notice, type Finding } from '../runtime/finding.ts';
import { formatSeconds } from '../runtime/format.ts';
import { countOf, listWords } from '../runtime/text.ts';
import { accelerate, listLoans, type Accelerated } from './accelerate.ts';
import type { AccelerateOptions } from './move/move-stages.ts';
import type { Cause } from './move/stages/obstacle.ts';

export interface TimedStep {
  platform: string;
  /** As in BuildKit's progress. */
  name: string;
  seconds: number;
}

/** Below this, nothing that we could suggest would repay the reading. */
const WORTH_ADVICE_SECONDS = 5;

const NATIVE_NODE = 'build that platform on its own hardware, with `--node` or with `--part` and `merge`';
const WAYS_OUT: Partial<Record<Cause, string>> = {
  'final-stage': 'Do the heavy work in a stage of its own on $BUILDPLATFORM and copy the result',
  cgo: 'Set `CGO_ENABLED=0` if the program needs no C, and add `--accelerate`',
  'runs-tests': 'Run the tests in a stage that the image does not need, and add `--accelerate`',
  'chooses-by-machine': 'Choose by `ARG TARGETARCH` instead, and add `--accelerate`',
  'node-modules': 'Build in one stage and install production packages in another, and add `--accelerate`',
};

/** For each stage that spent long under emulation, what would avoid that. Costs nothing when none did. */
export async function adviseOnSlowSteps(
  source: DockerfileSource,
  options: AccelerateOptions,
  steps: readonly TimedStep[],
  wasAccelerated = false,
): Promise<Finding[]> {
  const stageOf = ({ name }: TimedStep): string | undefined => parseStepName(name)?.stage;
  const slow = [...new Set(steps.map(stageOf))]
    .map((stage) => ({ stage, steps: steps.filter((step) => stageOf(step) === stage) }))
    .filter((stage) => totalSeconds(stage.steps) >= WORTH_ADVICE_SECONDS);
  if (slow.length === 0) return [];
  const acceleration = await accelerate(source, options);
  // What was on offer has then been tried.
  const untried = wasAccelerated ? { ...acceleration, moved: [], heavySteps: [] } : acceleration;
  return slow.map((stage) => advise(source, untried, stage.stage, stage.steps));
}

function advise(
  source: DockerfileSource,
  { moved, left, heavySteps }: Accelerated,
  name: string | undefined,
  steps: TimedStep[],
): Finding {
  // BuildKit names no stage when there is only one.
  const isIt = ({ stage }: { stage: string }): boolean => name === undefined || stage === name;
  const movable = moved.find(isIt);
  const stuck = left.find(isIt);
  const loans = listLoans(heavySteps.filter(isIt));
  const line = (movable ?? stuck)?.line;
  const platforms = [...new Set(steps.map(({ platform }) => platform))];
  const wayOut = stuck && WAYS_OUT[stuck.cause];
  return notice({
    code: 'emulation-slow',
    message:
      `${name ? `The stage ${name}` : 'The build'} spent ${formatSeconds(totalSeconds(steps))} in ` +
      `${countOf(steps.length, 'emulated step')} for ${listWords(platforms)}.` +
      (movable ? ' It has no need of emulation.' : '') +
      (loans ? ` \`--accelerate\` would lend the build platform's ${loans}.` : '') +
      (stuck && !loans ? ` \`--accelerate\` cannot move it: ${stuck.reason}.` : ''),
    fix: movable
      ? 'Add `--accelerate`, or change the Dockerfile for good with `multiarch-build optimize --write`.'
      : loans
        ? 'Add `--accelerate`.'
        : `${wayOut ?? 'Cross-compile in a stage on $BUILDPLATFORM'}; or ${NATIVE_NODE}.`,
    ...(platforms.length === 1 && { platform: platforms[0] }),
    ...(line !== undefined && { location: locationIn(source, line) }),
  });
}

function totalSeconds(steps: readonly TimedStep[]): number {
  return steps.reduce((total, { seconds }) => total + seconds, 0);
}
