import { formatPlatform } from '../../formats/platform/platform.ts';
import { isError } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { TargetBuild } from '../../steps/buildx/buildx.ts';
import { forEachTarget } from '../../steps/each-target.ts';
import { adviseOnSlowSteps } from '../../acceleration/acceleration.ts';
import { platformsOf, type Plan } from '../../steps/planned-target.ts';
import { buildsNatively, emulates, type Hosts } from '../../steps/prepared-hosts.ts';
import type { CheckOptions } from '../../steps/settings.ts';
import type { Verification } from '../../steps/verify/verify.ts';
import { observedHeavySteps, plannedHeavySteps } from './heavy-steps.ts';
import type { ImageResult, TargetResult } from './results.ts';

// Below this, the analysis behind the advice would cost more than the advice could save.
const NOTICEABLE_SECONDS = 2;

export function emptyTargetResult(): TargetResult {
  return { digest: null, platforms: [], tags: [], outputs: [], emulatedSteps: [] };
}

export function recordPlans(results: readonly TargetResult[], plans: readonly Plan[], hosts: Hosts): void {
  for (const [index, plan] of plans.entries()) {
    results[index]!.platforms = plan.platforms.map(({ platform, runs }) => {
      const isEmulated = runs.some((code) => emulates(hosts, platform, code));
      const method = isEmulated ? 'emulated' : buildsNatively(hosts, platform) ? 'native' : 'cross';
      return { platform: formatPlatform(platform), method };
    });
    results[index]!.heavySteps = plan.heavySteps && plannedHeavySteps(plan, hosts);
  }
}

/** Also says what would have avoided the emulated steps that were slow. */
export async function recordBuilds(
  runtime: Runtime,
  results: readonly TargetResult[],
  plans: readonly Plan[],
  builds: readonly TargetBuild[],
): Promise<void> {
  await forEachTarget(runtime, plans, async (own, plan, index) => {
    const { steps, emulatedSteps, metadata, callOutput } = builds[index]!;
    const result = Object.assign(results[index]!, { emulatedSteps, metadata, callOutput });
    for (const each of result.platforms) each.steps = steps[each.platform];
    result.heavySteps &&= observedHeavySteps(plan, result.heavySteps, result);

    if (emulatedSteps.reduce((total, { seconds }) => total + seconds, 0) < NOTICEABLE_SECONDS) return;
    const options = { ...plan.target.options, platforms: platformsOf(plan), env: runtime.env, signal: runtime.signal };
    const unaided = emulatedSteps.filter(({ lending }) => !lending?.lent.length);
    announce(own, await adviseOnSlowSteps(plan.target.source, options, unaided, plan.heavySteps !== undefined));
  });
}

export function recordVerifications(
  results: readonly ImageResult[],
  verifications: readonly Verification[],
  { verify = 'files' }: CheckOptions,
): void {
  for (const [index, { top, platforms, findings }] of verifications.entries()) {
    const result = results[index]!;
    result.digest = top.digest;
    result.platforms = platforms.map(({ platform, digest, size }) => {
      const name = formatPlatform(platform);
      return { platform: name, digest, size, ...result.platforms.find((known) => known.platform === name) };
    });
    if (findings.some(isError)) delete result.verified;
    else result.verified = verify;
  }
}
