import { locationIn, type DockerfileSource } from '../clients/context/dockerfile-source.ts';
import { parseStepName } from '../formats/dockerfile/locate.ts';
import { groupBy } from '../runtime/collections.ts';
import { notice, type Finding } from '../runtime/finding.ts';
import { formatSeconds } from '../runtime/format.ts';
import { countOf, listWords } from '../runtime/text.ts';
import { accelerate, listLoans, type Accelerated, type HeavyStep } from './accelerate.ts';
import type { AccelerateOptions, MovedStage } from './move/move-stages.ts';

export interface TimedStep {
  platform: string;
  /** As in BuildKit's progress. */
  name: string;
  seconds: number;
}

/** How long one platform must spend in a stage before advice repays the reading: a flag to add, or a machine to find. */
const WORTH_A_FLAG_SECONDS = 10;
const WORTH_A_MACHINE_SECONDS = 120;

const NATIVE_MACHINE = 'Build that platform on its own hardware, with `--node` or with `--part` and `merge`.';

/** For each stage that spent long under emulation, what would avoid that. Costs nothing when none did. */
export async function adviseOnSlowSteps(
  source: DockerfileSource,
  options: AccelerateOptions,
  steps: readonly TimedStep[],
  wasAccelerated = false,
): Promise<Finding[]> {
  const stages = [...groupBy(steps, ({ name }) => parseStepName(name)?.stage)];
  const slow = stages.filter(([, own]) => longestSeconds(own) >= WORTH_A_FLAG_SECONDS);
  if (slow.length === 0) return [];
  const acceleration = await accelerate(source, options);
  // What was on offer has then been tried.
  const untried = wasAccelerated ? { ...acceleration, moved: [], heavySteps: [] } : acceleration;
  return slow.flatMap(([name, own]) => advise(source, untried, name, own) ?? []);
}

function advise(
  source: DockerfileSource,
  { moved, left, heavySteps }: Accelerated,
  name: string | undefined,
  steps: TimedStep[],
): Finding | undefined {
  // BuildKit names no stage when there is only one.
  const isIt = ({ stage }: { stage: string }): boolean => name === undefined || stage === name;
  const [movable, stuck] = [moved.find(isIt), left.find(isIt)];
  const remedy = remedyFor(
    steps,
    heavySteps.filter((one) => isIt(one) || one.stage === movable?.copy),
    movable,
  );
  if (!remedy && longestSeconds(steps) < WORTH_A_MACHINE_SECONDS) return undefined;

  const line = (movable ?? stuck)?.line;
  const platforms = [...new Set(steps.map(({ platform }) => platform))];
  const spent =
    `${name ? `The stage ${name}` : 'The build'} spent ${formatSeconds(totalSeconds(steps))} in ` +
    `${countOf(steps.length, 'emulated step')} for ${listWords(platforms)}.`;
  const obstacle = stuck && `\`--accelerate\` cannot move it: ${stuck.reason}.`;
  return notice({
    code: 'emulation-slow',
    message: [spent, remedy ?? obstacle].filter(Boolean).join(' '),
    fix: remedy ? 'Add `--accelerate`.' : NATIVE_MACHINE,
    ...(platforms.length === 1 && { platform: platforms[0] }),
    ...(line !== undefined && { location: locationIn(source, line) }),
  });
}

/** What `--accelerate` would do for the stage, if that reaches the steps that took the time. */
function remedyFor(steps: TimedStep[], heavySteps: HeavyStep[], movable?: MovedStage): string | undefined {
  if (movable && !movable.copy) return 'It has no need of emulation.';
  const tookLong = (helped: HeavyStep[]): boolean =>
    longestSeconds(steps.filter((step) => helped.some((one) => isNamed(step, one)))) >= WORTH_A_FLAG_SECONDS;

  const lent = heavySteps.filter(({ method }) => method === 'lent');
  if (tookLong(lent)) return `\`--accelerate\` would lend the build platform's ${listLoans(lent)}.`;
  const bundling = heavySteps.filter(({ method }) => method === 'moved');
  return tookLong(bundling) ? 'Its bundling has no need of emulation.' : undefined;
}

/** BuildKit's name for a step has its variables expanded, and only the start of a heredoc. */
function isNamed({ name }: TimedStep, { step }: HeavyStep): boolean {
  const [start = ''] = step.replace(/^RUN (--\S+ )*/i, '').split(/\$|<</);
  return name.replace(/\s+/g, ' ').includes(start);
}

/** Platforms are built side by side, so the slowest one is what the user waits for. */
function longestSeconds(steps: readonly TimedStep[]): number {
  return Math.max(0, ...[...groupBy(steps, ({ platform }) => platform).values()].map(totalSeconds));
}

function totalSeconds(steps: readonly TimedStep[]): number {
  return steps.reduce((total, { seconds }) => total + seconds, 0);
}
