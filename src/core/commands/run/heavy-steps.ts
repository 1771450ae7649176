import { formatPlatform } from '../../formats/platform/platform.ts';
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
    // A step that sets an exit trap of its own says nothing.
    if (!lending) return { ...step, seconds };
    const reason = lending.refused.length > 0 ? `not lent ${lending.refused.join('; ')}` : step.reason;
    if (lending.lent.length > 0) return { ...step, seconds, reason, lent: lending.lent };
    return { ...step, seconds, reason, lent: undefined, method: 'emulated' };
  });
}

/** As in "lent go, gcc". */
export function describeMethod({ method, lent }: HeavyStep): string {
  return lent ? `${method} ${lent.join(', ')}` : method;
}
