import { formatPlatform } from '../platform/platform.ts';
import { announce } from '../report/report.ts';
import type { BuildResult, PlatformResult } from '../report/results.ts';
import { platformsOf, type Site } from '../site.ts';
import type { BuiltBatch } from './build.ts';
import type { TrackedStep } from './progress.ts';
import { emulatedPlatform, isInstruction } from './steps.ts';

// Below this, loading the code that gives advice would cost more than the advice could save.
const NOTICEABLE_SECONDS = 2;

export function recordPlan({ plan, hosts }: Site, result: BuildResult): void {
  result.platforms = plan.platforms.map(({ platform, runs }) => {
    const isEmulated = runs.some((code) => hosts.emulates(platform, code));
    const method = isEmulated ? 'emulated' : hosts.isNative(platform) ? 'native' : 'cross';
    return { platform: formatPlatform(platform), method };
  });
}

export async function recordBuild(site: Site, batches: readonly BuiltBatch[], result: BuildResult): Promise<void> {
  const { job, plan, hosts } = site;
  const steps = batches.flatMap((batch) => batch.steps);
  for (const each of result.platforms) each.steps = tally(steps.filter(({ platform }) => platform === each.platform));
  result.emulatedSteps = steps
    .filter((step) => step.state === 'done' && emulatedPlatform(step, plan, hosts))
    .map(({ platform = '', name, seconds = 0 }) => ({ platform, name, seconds }));
  result.metadata = Object.assign({}, ...batches.map(({ metadata }) => metadata)) as BuildResult['metadata'];
  if (job.request.call) result.callOutput = batches.map(({ stdout }) => stdout).join('');

  if (result.emulatedSteps.reduce((total, { seconds }) => total + seconds, 0) < NOTICEABLE_SECONDS) return;
  const { adviseOnSlowSteps } = await import('../optimize/advice.ts');
  const options = { ...job.request, platforms: platformsOf(plan), env: job.runtime.env };
  announce(job.runtime, await adviseOnSlowSteps(job.source, options, result.emulatedSteps));
}

function tally(steps: readonly TrackedStep[]): PlatformResult['steps'] {
  // BuildKit resolves a FROM anew each time, so it says nothing about the cache.
  const work = steps.filter(({ name }) => isInstruction(name) && !name.includes('] FROM '));
  return {
    total: work.length,
    cached: work.filter(({ state }) => state === 'cached').length,
    seconds: Math.round(work.reduce((total, { seconds = 0 }) => total + seconds, 0) * 10) / 10,
  };
}
