import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { nodeFor, type Builder } from '../../clients/docker/builders.ts';
import { checkPushRights } from '../../clients/registry/push-rights.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { strictly, type Finding } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { announce, enforce } from '../../runtime/report.ts';
import { checkGithubCache } from '../cache-options.ts';
import { forEachTarget } from '../each-target.ts';
import { withoutHeldTags } from '../floating-tags.ts';
import { platformsOf, type Plan } from '../planned-target.ts';
import { checkDroppedPlatforms, readTags } from '../present-tags.ts';
import type { BuildRun, Run } from '../run.ts';
import { linkedNames, type Push, type Target } from '../target.ts';
import { checkBuildxFeatures, rejectUnfitOutputs } from './builder-limits.ts';
import { baseDescriber, type DescribeBase } from './catalog.ts';
import { chooseAcceleration } from './choose-acceleration.ts';
import { fitIndexAnnotations } from './index-annotations.ts';
import { withLocalBases } from './local-bases.ts';
import { planDockerfile, type DockerfilePlan } from './plan-dockerfile.ts';

/** The plan step: finds all that is wrong with any target before anything is changed, and reports it at once. */
export async function planTargets(run: BuildRun, builder: Builder, targets: readonly Target[]): Promise<Plan[]> {
  const items = targets.map((target) => ({ target }));
  const describeBase = baseDescriber(run.clients.registry);
  return withLinkedBases(
    await forEachTarget(run, items, (own, { target }) => planTarget(own, builder, target, describeBase)),
  );
}

async function planTarget(run: BuildRun, builder: Builder, target: Target, describeBase: DescribeBase): Promise<Plan> {
  const { clients, settings } = run;
  const { checks, call } = settings;
  const push = call ? undefined : target.destinations.push;
  const planFrom = async (source: DockerfileSource): Promise<DockerfilePlan> => {
    const request = {
      ...target.options,
      source,
      platforms: target.platforms === 'native' ? [builder.nodes[0].platform] : target.platforms,
      allowForeign: checks.allowForeign,
      buildPlatformOf: (platform: Platform) => nodeFor(builder, platform).platform,
    };
    const services = {
      ...clients,
      describeBase,
      isOwnBuilder: !builder.managed,
      pull: target.options.pull,
      scratch: target.scratch,
    };
    const plan = await planDockerfile(run, request, services);
    return checks.strict ? { ...plan, findings: strictly(plan.findings) } : plan;
  };
  const isNative = (platform: Platform): boolean =>
    nodeFor(builder, platform).platform.architecture === platform.architecture;
  const isAllNative = target.platforms === 'native' || (target.platforms !== 'all' && target.platforms.every(isNative));
  const buildPlatforms = builder.nodes.map(({ platform }) => platform);
  const [{ findings, localBases, ...plan }, rights] = await allFinished([
    chooseAcceleration(run, target, { planFrom, describeBase, isAllNative, buildPlatforms }),
    checkRights(run, push),
  ]);
  rejectUnfitOutputs(target.destinations, builder, platformsOf(plan));
  announce(run, checkGithubCache(target.options, run.env));
  const features = checkBuildxFeatures(run, clients.daemon, { ...target.options, call });
  enforce(run, [...findings, ...rights, ...features], ExitCode.refused);
  const buildContexts = withLocalBases(target.options.buildContexts ?? [], localBases);
  const destinations = { ...target.destinations, ...(push && { push: await planPush(run, push, platformsOf(plan)) }) };
  const fitted = fitIndexAnnotations(
    { ...target, destinations, options: { ...target.options, buildContexts } },
    platformsOf(plan),
  );
  return { ...plan, target: fitted };
}

/** A target stands on the bases of its `target:` contexts too. */
function withLinkedBases(plans: readonly Plan[]): Plan[] {
  const imagesOf = ({ images, target }: Plan): Plan['images'] => {
    const linked = plans.filter((plan) => linkedNames(target.options).includes(plan.target.name!));
    return [...new Set([...images, ...linked.flatMap(imagesOf)])];
  };
  return plans.map((plan) => ({ ...plan, images: imagesOf(plan) }));
}

/** Even asking for the right to push can create a repository, so a dry run does not. */
export function checkRights({ clients, settings }: Run, push: Push | undefined): Promise<Finding[]> {
  return checkPushRights(clients.registry, settings.dryRun ? [] : (push?.repositories ?? []));
}

/** Settles which tags an image with these platforms would get, and says what they would lose. Errors stop the run. */
export async function planPush(run: Run, push: Push, platforms: readonly Platform[]): Promise<Push> {
  const tags = await withoutHeldTags(run, push);
  const present = await readTags(run, tags, 'plan');
  enforce(run, await checkDroppedPlatforms(run, present, platforms, 'plan'), ExitCode.refused);
  return { ...push, tags, present };
}
