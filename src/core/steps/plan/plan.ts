import type { Clients } from '../../clients/clients.ts';
import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { nodeFor, type Builder } from '../../clients/docker/builders.ts';
import { checkPushRights } from '../../clients/registry/push-rights.ts';
import { checkGithubCache } from '../cache-options.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { strictly } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce, enforce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { forEachTarget } from '../each-target.ts';
import { movableTags } from '../floating-tags.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import type { Settings } from '../settings.ts';
import type { Destinations, Target } from '../target.ts';
import { checkBuildxFeatures, rejectUnfitOutputs } from './builder-limits.ts';
import { baseDescriber, type DescribeBase } from './catalog.ts';
import { chooseAcceleration } from './choose-acceleration.ts';
import { fitIndexAnnotations } from './index-annotations.ts';
import { withLinkedBases } from './linked-targets.ts';
import { withLocalBases } from './local-bases.ts';
import { planDockerfile, type DockerfilePlan } from './plan-dockerfile.ts';

export { withoutAcceleration } from './choose-acceleration.ts';

/** The plan step: finds all that is wrong with any target before anything is changed, and reports it at once. */
export async function planTargets(
  runtime: Runtime,
  clients: Clients,
  settings: Settings,
  builder: Builder,
  targets: readonly Target[],
): Promise<Plan[]> {
  const items = targets.map((target) => ({ target }));
  const shared = { ...clients, describeBase: baseDescriber(clients.registry) };
  return withLinkedBases(
    await forEachTarget(runtime, items, (own, { target }) => planTarget(own, shared, settings, builder, target)),
  );
}

async function planTarget(
  runtime: Runtime,
  clients: Clients & { describeBase: DescribeBase },
  { checks, call, dryRun }: Settings,
  builder: Builder,
  target: Target,
): Promise<Plan> {
  const planFrom = async (source: DockerfileSource): Promise<DockerfilePlan> => {
    const request = {
      ...target.options,
      source,
      platforms: target.platforms === 'native' ? [builder.nodes[0].platform] : target.platforms,
      allowForeign: checks.allowForeign,
      buildPlatformOf: (platform: Platform) => nodeFor(builder, platform).platform,
    };
    const services = { ...clients, isOwnBuilder: !builder.managed, scratch: target.scratch };
    const plan = await planDockerfile(runtime, request, services);
    return checks.strict ? { ...plan, findings: strictly(plan.findings) } : plan;
  };
  const isNative = (platform: Platform): boolean =>
    nodeFor(builder, platform).platform.architecture === platform.architecture;
  const isAllNative = target.platforms === 'native' || (target.platforms !== 'all' && target.platforms.every(isNative));
  const [{ findings, localBases, ...plan }, rights] = await allFinished([
    chooseAcceleration(runtime, target, planFrom, isAllNative),
    // Even asking for the right to push can create a repository.
    checkPushRights(clients.registry, call || dryRun ? [] : (target.destinations.push?.repositories ?? [])),
  ]);
  rejectUnfitOutputs(target.destinations, builder, platformsOf(plan));
  announce(runtime, checkGithubCache(target.options, runtime.env));
  const features = checkBuildxFeatures(runtime, clients.daemon, { ...target.options, call });
  enforce(runtime, [...findings, ...rights, ...features], ExitCode.refused);
  const buildContexts = withLocalBases(target.options.buildContexts ?? [], localBases);
  const destinations = call ? target.destinations : await withMovableTags(runtime, clients, target.destinations);
  const fitted = fitIndexAnnotations(
    { ...target, destinations, options: { ...target.options, buildContexts } },
    platformsOf(plan),
  );
  return { ...plan, target: fitted };
}

async function withMovableTags(
  runtime: Runtime,
  { registry }: Clients,
  destinations: Destinations,
): Promise<Destinations> {
  const { push } = destinations;
  return { ...destinations, push: push && { ...push, tags: await movableTags(runtime, registry, push, 'plan') } };
}
