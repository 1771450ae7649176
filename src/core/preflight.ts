import { rejectUnfitOutputs } from './build/batch.ts';
import { cachesOf, checkGithubCache } from './build/cache.ts';
import { nodeFor, type Builder } from './builder/builder.ts';
import { BUILDX_FEATURES, supports } from './docker/versions.ts';
import type { Job } from './job.ts';
import { planBuild, type Plan } from './plan/plan.ts';
import { checkPushRights } from './publish/rights.ts';
import { ExitCode } from './report/failure.ts';
import { error, strictly, warning, type Finding } from './report/finding.ts';
import { announce, enforce } from './report/report.ts';
import { isSwitchedOn } from './request/attributes.ts';
import { platformsOf } from './site.ts';

/** The plan step: all that can be found wrong before anything is changed, reported at once. */
export async function planJob(job: Job, builder: Builder): Promise<Plan> {
  const { runtime, request, source, registry, docker } = job;
  const { target, buildArgs, buildContexts, allowForeign } = request;
  const platforms = job.platforms === 'native' ? [builder.nodes[0].platform] : job.platforms;
  const [plan, rights] = await Promise.all([
    planBuild(
      runtime,
      {
        source,
        platforms,
        target,
        buildArgs,
        buildContexts,
        allowForeign,
        buildPlatformOf: (each) => nodeFor(builder, each).platform,
      },
      { registry, docker, isOwnBuilder: !builder.managed },
    ),
    checkPushRights(registry, request.call ? [] : (job.destinations.push?.repositories ?? [])),
  ]);
  rejectUnfitOutputs(job, builder, platformsOf(plan));
  announce(runtime, checkGithubCache(request, runtime.env));
  const findings = [
    ...(request.strict ? strictly(plan.findings) : plan.findings),
    ...rights,
    ...checkBuildxFeatures(job),
  ];
  enforce(runtime, findings, ExitCode.refused);
  return plan;
}

function checkBuildxFeatures({ runtime, request, daemon }: Job): Finding[] {
  if (!daemon) return [];
  const lacks = (what: string, feature: keyof typeof BUILDX_FEATURES) => ({
    code: 'buildx-lacks-feature',
    message: `${what} needs buildx ${BUILDX_FEATURES[feature]}, and this is ${daemon.buildxVersion}.`,
    fix: 'Upgrade buildx: https://github.com/docker/buildx#installing',
  });
  const usesCacheV2 =
    isSwitchedOn(runtime.env.ACTIONS_CACHE_SERVICE_V2 || undefined) &&
    cachesOf(request).some(({ type }) => type === 'gha');
  return [
    ...(request.call && !supports(daemon, 'call') ? [error(lacks('`--call`', 'call'))] : []),
    ...(usesCacheV2 && !supports(daemon, 'ghaCacheV2') ? [warning(lacks("GitHub's cache service", 'ghaCacheV2'))] : []),
  ];
}
