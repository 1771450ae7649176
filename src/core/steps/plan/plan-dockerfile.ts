import { locationIn, type DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { readFrontendOptions, type DockerfileOptions } from '../../formats/dockerfile/frontend-options.ts';
import { TooLarge, Unreadable } from '../../formats/dockerfile/unreadable.ts';
import { outlineDockerfile } from '../../formats/dockerfile/outline.ts';
import { frontendOf } from '../../formats/dockerfile/parse.ts';
import { resolveBuild } from '../../formats/dockerfile/resolve.ts';
import type { Build } from '../../formats/dockerfile/stage.ts';
import { parseReference, type Reference } from '../../formats/oci/reference.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { Plan } from '../planned-target.ts';
import { cannotChoose, commonPlatforms } from './all-platforms.ts';
import { checkBases } from './bases.ts';
import { createCatalog, type DescribeBase } from './catalog.ts';
import type { LocalBase, LocalStore } from './local-bases.ts';
import { findPitfalls } from './pitfalls/find.ts';
import { pullsOf } from './pulls.ts';
import { planPlatform } from './runs.ts';

export interface PlanRequest extends DockerfileOptions {
  source: DockerfileSource;
  platforms: readonly Platform[] | 'all';
  /** The platform of the node that builds a target. */
  buildPlatformOf: (target: Platform) => Platform;
  /** Globs of files that may be foreign. */
  allowForeign?: readonly string[];
}

export interface PlanServices extends LocalStore {
  describeBase: DescribeBase;
}

export interface DockerfilePlan extends Pick<Plan, 'source' | 'platforms' | 'images'> {
  /** The images that the builder must be given, since it cannot pull them. */
  localBases: LocalBase[];
  /** Errors are reasons not to build. */
  findings: Finding[];
}

const UNCHECKED = 'Its bases are not checked, and every platform is taken to run its own code.';

/** Reads the Dockerfile and asks the registries. Changes nothing. */
export async function planDockerfile(
  runtime: Runtime,
  request: PlanRequest,
  services: PlanServices,
): Promise<DockerfilePlan> {
  const { source } = request;
  if (source.text === undefined) return assumeEmulation(request, outOfReach(source));
  try {
    return await planFromText(runtime, source.text, request, services);
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    return assumeEmulation(request, thrown instanceof TooLarge ? tooLarge(source, thrown) : unreadable(source, thrown));
  }
}

async function planFromText(
  runtime: Runtime,
  text: string,
  request: PlanRequest,
  services: PlanServices,
): Promise<DockerfilePlan> {
  const { source, buildPlatformOf } = request;
  const settings = readFrontendOptions(request, runtime.env);
  const outline = outlineDockerfile(text, settings);
  const catalog = createCatalog(
    runtime,
    services.describeBase,
    services,
    request.platforms === 'all' ? [] : request.platforms,
  );
  const resolve = (target: Platform): Build =>
    resolveBuild(outline, settings, { target, buildPlatform: buildPlatformOf(target), triggersOf: catalog.triggersOf });

  const targets = request.platforms === 'all' ? await commonPlatforms(resolve, catalog) : request.platforms;
  const platforms = await allFinished(targets.map((target) => planPlatform(() => resolve(target), catalog)));
  const builds = platforms.map(({ build }) => build);
  const findings = await allFinished([
    checkBases(source, builds, catalog, services),
    findPitfalls(source, builds, request.allowForeign, runtime.signal),
  ]);
  const references = [...new Set(builds.flatMap(pullsOf).map(({ reference }) => reference))];
  const localBases = references.flatMap((reference) => catalog.localBase(reference) ?? []);
  const pulled = references.filter((reference) => !catalog.localBase(reference));
  return { platforms, findings: findings.flat(), images: imagesPulled(source, pulled), localBases, source };
}

function assumeEmulation({ source, platforms }: PlanRequest, finding: Finding): DockerfilePlan {
  if (platforms === 'all') throw cannotChoose(`the bases of ${source.name} are not known, since it was not read`);
  return {
    platforms: platforms.map((platform) => ({ platform, runs: [platform] })),
    findings: [finding],
    images: imagesPulled(source),
    localBases: [],
    source,
  };
}

function outOfReach({ name }: DockerfileSource): Finding {
  return notice({ code: 'plan-skipped', message: `Only the builder can read ${name}. ${UNCHECKED}` });
}

function tooLarge({ name }: DockerfileSource, { message }: TooLarge): Finding {
  return notice({ code: 'plan-skipped', message: `${name} was not planned: ${message}. ${UNCHECKED}` });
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
function imagesPulled({ text = '' }: DockerfileSource, bases: string[] = []): Reference[] {
  const names = [frontendOf(text) ?? [], bases].flat();
  return [...new Set(names)].flatMap((name) => {
    try {
      return parseReference(name);
    } catch {
      return [];
    }
  });
}
