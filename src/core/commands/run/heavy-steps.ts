import { formatPlatform } from '../../formats/platform/platform.ts';
import { formatSeconds } from '../../runtime/format.ts';
import type { BuildStatistics } from '../../steps/buildx/buildx.ts';
import type { HeavyStep } from '../../acceleration/acceleration.ts';
import { locateStep, type Plan } from '../../steps/planned-target.ts';
import { buildsNatively, type Hosts } from '../../steps/prepared-hosts.ts';

export interface HeavyStepResult extends HeavyStep {
  platform: string;
  /** Absent if it was moved, or came from the cache. */
  seconds?: number;
}

/** What is planned for the heavy steps of each platform that its builder does not run natively. */
export function plannedHeavySteps({ heavySteps = [], platforms }: Plan, hosts: Hosts): HeavyStepResult[] {
  return platforms
    .filter(({ platform }) => !buildsNatively(hosts, platform))
    .flatMap(({ platform, build }) => {
      const reached = new Set(build?.stages.map(({ name }) => name));
      const own = heavySteps.filter(({ stage }) => reached.has(stage));
      return own.map((step) => ({ platform: formatPlatform(platform), ...step }));
    });
}

/** Corrects the plan by what each step said as it ran: only there are the versions compared. */
export function observedHeavySteps(
  plan: Plan,
  planned: readonly HeavyStepResult[],
  { emulatedSteps }: Pick<BuildStatistics, 'emulatedSteps'>,
): HeavyStepResult[] {
  const ran = new Map(
    emulatedSteps.map((step) => [`${step.platform} ${locateStep(plan, step.name, step.platform)?.line}`, step]),
  );
  return planned.map((step) => {
    const { seconds, lending } = ran.get(`${step.platform} ${step.line}`) ?? {};
    if (seconds === undefined || step.method === 'moved') return step;
    if (!lending || (step.method === 'emulated' && lending.lent.length === 0)) return { ...step, seconds };
    const reason = lending.refused.length > 0 ? `not lent ${lending.refused.join('; ')}` : step.reason;
    if (lending.lent.length > 0) return { ...step, seconds, reason, lent: lending.lent, method: 'lent' };
    return { ...step, seconds, reason, lent: undefined, method: 'emulated' };
  });
}

/** For a table. A platform's `method` says only whether any of its steps needed the emulator. */
export function describeBuilding(
  { platform, method }: { platform: string; method?: string },
  heavySteps: readonly HeavyStepResult[] = [],
): string | undefined {
  const ways = new Set(heavySteps.filter((step) => step.platform === platform).map((step) => step.method));
  if (method !== 'emulated' || ways.size === 0 || (ways.size === 1 && ways.has('emulated'))) return method;
  return ways.has('emulated') ? 'partly accelerated' : 'accelerated';
}

/** As in "go 2.1s, gcc 9.4s". */
export function listFetchTimes(fetchSeconds: BuildStatistics['fetchSeconds'] = {}): string {
  return Object.entries(fetchSeconds)
    .map(([kit, seconds]) => `${kit} ${formatSeconds(seconds)}`)
    .join(', ');
}

/** As in "lent go, gcc". */
export function describeMethod({ method, lent }: HeavyStep): string {
  return lent ? `${method} ${lent.join(', ')}` : method;
}
