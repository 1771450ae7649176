import {
  adviseOnSlowSteps,
  kitPackedBy,
  readLendingNotes,
  type LendingNotes,
} from '../../acceleration/acceleration.ts';
import { parseStepName } from '../../formats/dockerfile/locate.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import type { Finding } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import type { Hosts } from '../prepared-hosts.ts';
import type { TrackedStep } from './progress.ts';
import { emulatedPlatform, isInstruction } from './step-names.ts';

export interface StepCounts {
  total: number;
  cached: number;
  seconds: number;
}

export interface BuildStatistics {
  /** By platform. */
  steps: Record<string, StepCounts>;
  /** Whether any RUN was executed, and not found in the cache. */
  ranSteps: boolean;
  emulatedSteps: { platform: string; name: string; seconds: number; lending?: LendingNotes }[];
  /** By kit: the time that went into pulling and packing what was lent. Absent if all came from the cache. */
  fetchSeconds?: Record<string, number>;
}

export function statisticsOf(plan: Plan, hosts: Hosts, steps: readonly TrackedStep[]): BuildStatistics {
  const names = platformsOf(plan).map(formatPlatform);
  return {
    steps: Object.fromEntries(names.map((name) => [name, tally(steps.filter(({ platform }) => platform === name))])),
    ranSteps: steps.some(({ name, state }) => state === 'done' && /\] (ONBUILD )?RUN /.test(name)),
    emulatedSteps: steps
      .filter((step) => step.state === 'done' && emulatedPlatform(step, plan, hosts))
      .map(({ platform = '', name, seconds = 0, tail }) => ({ platform, name, seconds, ...readLendingNotes(tail) })),
    fetchSeconds: timeFetching(plan, steps),
  };
}

/** What would have avoided the emulated steps that were slow. */
export async function adviseOnEmulation(
  { env, signal }: Runtime,
  plan: Plan,
  { emulatedSteps }: BuildStatistics,
): Promise<Finding[]> {
  const options = { ...plan.target.options, platforms: platformsOf(plan), env, signal };
  const unaided = emulatedSteps.filter(({ lending }) => !lending?.lent.length);
  return adviseOnSlowSteps(plan.target.source, options, unaided, plan.heavySteps !== undefined);
}

function timeFetching({ platforms }: Plan, steps: readonly TrackedStep[]): Record<string, number> | undefined {
  const stages = platforms.flatMap(({ build }) => build?.stages ?? []);
  const kits = new Map(stages.map((stage) => [stage.name, kitPackedBy(stage)]));
  const times: Record<string, number> = {};
  for (const { name, state, seconds = 0 } of steps) {
    const kit = kits.get(parseStepName(name)?.stage ?? '');
    if (kit && state === 'done' && seconds >= 0.1) times[kit] = Math.round(((times[kit] ?? 0) + seconds) * 10) / 10;
  }
  return Object.keys(times).length > 0 ? times : undefined;
}

function tally(steps: readonly TrackedStep[]): StepCounts {
  // BuildKit resolves a FROM anew each time, so it says nothing about the cache.
  const work = steps.filter(({ name }) => isInstruction(name) && !name.includes('] FROM '));
  return {
    total: work.length,
    cached: work.filter(({ state }) => state === 'cached').length,
    seconds: Math.round(work.reduce((total, { seconds = 0 }) => total + seconds, 0) * 10) / 10,
  };
}
