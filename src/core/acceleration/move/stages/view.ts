import type { DockerfileSource } from '../../../clients/context/dockerfile-source.ts';
import { localContext } from '../../../clients/context/local-context.ts';
import {
  namedContext,
  type DockerfileOptions,
  type FrontendOptions,
} from '../../../formats/dockerfile/frontend-options.ts';
import type { Outline } from '../../../formats/dockerfile/outline.ts';
import { frontendOf, readsHeredocs } from '../../../formats/dockerfile/parse.ts';
import { resolveBuild } from '../../../formats/dockerfile/resolve.ts';
import type { Build, Stage } from '../../../formats/dockerfile/stage.ts';
import { DEFAULT_PLATFORMS, type Platform } from '../../../formats/platform/platform.ts';
import { pause } from '../../../runtime/promises.ts';
import type { Environment } from '../../../runtime/runtime.ts';
import { stageFiles, type StageFiles } from './context-files.ts';
import { graphOf, type StageGraph } from './graph.ts';

export interface AccelerateOptions extends DockerfileOptions {
  /** Where a build argument with no value gets one. */
  env?: Environment;
  signal?: AbortSignal;
  /** The platforms for which the rewrite must be right. Default: amd64 and arm64. */
  platforms?: readonly Platform[];
  /** The rewrite will be saved, so it has no fallback, and must also be right for any other `--target`. */
  isPermanent?: boolean;
  noCacheFilters?: readonly string[];
}

/** A Dockerfile as one platform's build sees it. */
export interface View {
  outline: Outline;
  build: Build;
  graph: StageGraph;
  /** Whether this build reaches it. For a rewrite that will be saved, `build` has the other stages too. */
  isNeeded: (stage: Stage) => boolean;
  /** False where an option such as `--no-cache-filter` names the stage, since it would not apply to a renamed copy. */
  mayCopy: (stage: Stage) => boolean;
  files: StageFiles;
  /** Whether the original is built if the rewrite fails. */
  hasFallback: boolean;
  /** Whether a moved stage may end with a check of its files. That takes a fallback, and a frontend with heredocs. */
  canCheckOutputs: boolean;
  signal?: AbortSignal;
}

// The rewrite is the same for every builder, so any platform can stand for the one that builds.
const ANY_BUILDER = { os: 'linux', architecture: 'amd64' };

export async function viewsOf(
  source: DockerfileSource,
  outline: Outline,
  settings: FrontendOptions,
  { platforms, isPermanent, noCacheFilters = [], signal }: AccelerateOptions,
): Promise<View[]> {
  const files = stageFiles(localContext(source));
  const uncached = noCacheFilters.flatMap((names) => names.toLowerCase().split(','));
  const frontend = settings.buildArgs.get('BUILDKIT_SYNTAX') ?? frontendOf(source.text ?? '');
  const views: View[] = [];
  for (const target of platforms?.length ? platforms : DEFAULT_PLATFORMS) {
    await pause(signal);
    const build = resolveBuild(outline, settings, { target, buildPlatform: ANY_BUILDER, everyStage: isPermanent });
    // Stages come in the order in which they were reached, and the final one was asked for first.
    const needed = new Set(build.stages.slice(0, build.stages.indexOf(build.final) + 1));
    const mayCopy = ({ name, base, from }: Stage): boolean =>
      !uncached.includes(name) &&
      !namedContext(settings, name, target) &&
      !(base.kind === 'stage' && from.rest.includes('$'));
    views.push({
      outline,
      build,
      graph: graphOf(build),
      isNeeded: (stage) => needed.has(stage),
      mayCopy,
      files,
      hasFallback: !isPermanent,
      canCheckOutputs: !isPermanent && readsHeredocs(frontend),
      signal,
    });
  }
  return views;
}
