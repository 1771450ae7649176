import { findNamedInstruction, findNamedStage, findRecordedStep, parseStepName } from '../dockerfile/locate.ts';
import { outlineDockerfile } from '../dockerfile/outline.ts';
import { frontendOf } from '../dockerfile/parse.ts';
import { resolveBuild } from '../dockerfile/resolve.ts';
import { readSettings, type DockerfileOptions } from '../dockerfile/settings.ts';
import { locationIn, type DockerfileSource } from '../dockerfile/source.ts';
import type { Build } from '../dockerfile/stage.ts';
import { Unreadable } from '../dockerfile/unreadable.ts';
import { formatPlatform, samePlatform, type Platform } from '../platform/platform.ts';
import { parseReference, type Reference } from '../registry/reference.ts';
import type { Registry } from '../registry/registry.ts';
import { notice, warning, type Finding, type SourceLocation } from '../report/finding.ts';
import type { Runtime } from '../system/runtime.ts';
import { cannotChoose, commonPlatforms } from './all-platforms.ts';
import { checkBases } from './bases.ts';
import { createCatalog } from './catalog.ts';
import { findPitfalls } from './pitfalls/find.ts';
import { pullsOf } from './pulls.ts';
import { planPlatform } from './runs.ts';
import type { Surroundings } from './unavailable.ts';

export interface PlanRequest extends DockerfileOptions {
  source: DockerfileSource;
  platforms: readonly Platform[] | 'all';
  /** The platform of the node that builds a target. */
  buildPlatformOf: (target: Platform) => Platform;
  /** Globs of files that may be foreign. */
  allowForeign?: readonly string[];
}

export interface PlanServices extends Surroundings {
  registry: Registry;
}

export interface Plan {
  platforms: PlatformPlan[];
  /** Errors are reasons not to build. */
  findings: Finding[];
  /** What the builder will pull, as far as that is known. */
  images: Reference[];
  source: DockerfileSource;
}

export interface PlatformPlan {
  platform: Platform;
  /** Whose code its RUN steps execute. When that is not known, the platform's own. */
  runs: Platform[];
  /** Absent if the Dockerfile was not read. */
  build?: Build;
}

const UNCHECKED = 'Its bases are not checked, and every platform is taken to run its own code.';

/** Reads the Dockerfile and asks the registries. Changes nothing. */
export async function planBuild(runtime: Runtime, request: PlanRequest, services: PlanServices): Promise<Plan> {
  const { source } = request;
  if (source.text === undefined) return assumeEmulation(request, outOfReach(source));
  try {
    return await planFromText(runtime, source.text, request, services);
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    return assumeEmulation(request, unreadable(source, thrown));
  }
}

/** The Dockerfile line behind a `created_by` of the image's history, or behind a step's name in BuildKit's progress. */
export function locateStep(plan: Plan, step: string, platform?: Platform | string): SourceLocation | undefined {
  const wanted = typeof platform === 'object' ? formatPlatform(platform) : platform;
  for (const { build, platform: target } of plan.platforms) {
    if (!build || (wanted !== undefined && wanted !== formatPlatform(target))) continue;
    const found = parseStepName(step) ? findNamedInstruction(build, step) : findRecordedStep(build, step)?.instruction;
    if (found) return locationIn(plan.source, found.line);
  }
  return undefined;
}

/** Whose code a step in BuildKit's progress runs. A build for one platform leaves that out of the step's name. */
export function platformOfStep(plan: Plan, stepName: string, target: Platform): Platform | undefined {
  const build = plan.platforms.find(({ platform }) => samePlatform(platform, target))?.build;
  return build && findNamedStage(build, stepName)?.platform;
}

async function planFromText(
  runtime: Runtime,
  text: string,
  request: PlanRequest,
  services: PlanServices,
): Promise<Plan> {
  const { source, buildPlatformOf } = request;
  const settings = readSettings(request, runtime.env);
  const outline = outlineDockerfile(text, settings);
  const catalog = createCatalog(services.registry);
  const resolve = (target: Platform): Build =>
    resolveBuild(outline, settings, { target, buildPlatform: buildPlatformOf(target), triggersOf: catalog.triggersOf });

  const targets = request.platforms === 'all' ? await commonPlatforms(resolve, catalog) : request.platforms;
  const platforms = await Promise.all(targets.map((target) => planPlatform(() => resolve(target), catalog)));
  const builds = platforms.map(({ build }) => build);
  const findings = await Promise.all([
    checkBases(source, builds.flatMap(pullsOf), catalog, services),
    findPitfalls(source, builds, request.allowForeign),
  ]);
  return { platforms, findings: findings.flat(), images: imagesPulled(source, builds), source };
}

function assumeEmulation({ source, platforms }: PlanRequest, finding: Finding): Plan {
  if (platforms === 'all') throw cannotChoose(`the bases of ${source.name} are not known, since it was not read`);
  return {
    platforms: platforms.map((platform) => ({ platform, runs: [platform] })),
    findings: [finding],
    images: imagesPulled(source),
    source,
  };
}

function outOfReach({ name }: DockerfileSource): Finding {
  return notice({ code: 'plan-skipped', message: `Only the builder can read ${name}. ${UNCHECKED}` });
}

function unreadable(source: DockerfileSource, { message, line }: Unreadable): Finding {
  return warning({
    code: 'dockerfile-not-understood',
    message: `${source.name} could not be planned: ${message}. ${UNCHECKED}`,
    fix: 'If BuildKit builds it, nothing needs to change: the image is still verified.',
    location: locationIn(source, line ?? 1),
  });
}

/** The frontend is pulled even for a Dockerfile that we cannot read. BuildKit reports the names that are invalid. */
function imagesPulled({ text = '' }: DockerfileSource, builds: Build[] = []): Reference[] {
  const names = [frontendOf(text) ?? [], builds.flatMap(pullsOf).map(({ reference }) => reference)].flat();
  return [...new Set(names)].flatMap((name) => {
    try {
      return parseReference(name);
    } catch {
      return [];
    }
  });
}
