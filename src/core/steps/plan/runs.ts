import { posix } from 'node:path';
import { commandsOf, type Command } from '../../formats/dockerfile/commands.ts';
import { landingPath, pathSet } from '../../formats/dockerfile/paths.ts';
import { lineage, lineageSteps, runsSteps } from '../../formats/dockerfile/stage.ts';
import type { Build, Stage, Transfer } from '../../formats/dockerfile/stage.ts';
import { includesPlatform, uniquePlatforms, type Platform } from '../../formats/platform/platform.ts';
import { allFinished } from '../../runtime/promises.ts';
import type { Catalog } from './catalog.ts';
import { pullsOf } from './pulls.ts';

/** Tools that enter another root, which in a cross stage is the target's. */
const ENTERS_A_ROOT = new Set(['chroot', 'debootstrap', 'mmdebstrap', 'multistrap', 'pacstrap']);

/** Resolves one platform's build, with its bases' ONBUILD, and says whose code its RUN steps execute. */
export async function planPlatform(
  resolve: () => Build,
  catalog: Catalog,
): Promise<{ platform: Platform; runs: Platform[]; build: Build }> {
  const build = resolve();
  await allFinished(pullsOf(build).map(({ reference }) => catalog.load(reference)));
  const runs = uniquePlatforms(build.stages.filter(runsSteps).flatMap((stage) => stageRuns(build, stage, catalog)));

  // Triggers cost two requests for each base, so they are looked up only where a RUN among them would be news.
  const isNews = ({ platform }: Stage): boolean => !includesPlatform([build.buildPlatform, ...runs], platform);
  const doubtful = build.stages.filter((stage) => isNews(stage) && !triggersOf(stage, catalog));
  await allFinished(
    doubtful.map(async ({ base, platform }) => base.kind === 'image' && catalog.loadTriggers(base.reference, platform)),
  );
  if (doubtful.some((stage) => triggersOf(stage, catalog)?.length)) return planPlatform(resolve, catalog);

  const unsure = doubtful.filter((stage) => !triggersOf(stage, catalog)).map(({ platform }) => platform);
  return { platform: build.target, runs: uniquePlatforms([...runs, ...unsure]), build };
}

/** The ONBUILD instructions of a stage's base image, if they are known. */
function triggersOf({ base, platform }: Stage, catalog: Catalog): readonly string[] | undefined {
  if (base.kind === 'image') return catalog.triggersOf(base.reference, platform);
  return base.kind === 'context' && base.isImage ? undefined : [];
}

function stageRuns({ target }: Build, stage: Stage, catalog: Catalog): Platform[] {
  const [{ base, platform }] = lineage(stage);
  // Whatever runs in a root that is made of plain files was put there, most likely for the target.
  if (base.kind === 'scratch' || (base.kind === 'context' && !base.isImage)) return [platform, target];
  const own = (base.kind === 'image' && catalog.choose(base.reference, platform)?.platform) || platform;
  if (!stage.isPinned) return [own];

  const commands = stage.steps.flatMap(commandsOf);
  const mayStartFrom = startedBy(commands);
  const borrowed = lineageSteps(stage)
    .flatMap(({ transfers }) => transfers)
    .filter((transfer) => transfer.origin && mayStartFrom(transfer))
    .flatMap(({ origin }) => {
      if (origin?.kind === 'stage') return [origin.stage.platform];
      return origin?.kind === 'image' ? [catalog.choose(origin.reference, target)?.platform ?? target] : [];
    });
  return [own, ...borrowed, ...(commands.some(({ program }) => ENTERS_A_ROOT.has(program)) ? [target] : [])];
}

/** Tells whether one of the commands may start a program that a transfer brings. */
function startedBy(commands: readonly Command[]): (transfer: Transfer) => boolean {
  const byPath = pathSet(
    commands.flatMap(({ path, workdir }) => (path.includes('/') ? posix.resolve(workdir, path) : [])),
  );
  const byName = new Set(commands.flatMap(({ path }) => (path.includes('/') ? [] : path)));
  return (transfer) =>
    byPath.isTakenWith(transfer.destination) ||
    transfer.sources.some((source) => {
      const isWholeDirectory = /^\/(usr(\/local)?\/?)?$/.test(source) || /\/s?bin\/?$/.test(source);
      return isWholeDirectory ? byName.size > 0 : byName.has(posix.basename(landingPath(transfer, source)));
    });
}
