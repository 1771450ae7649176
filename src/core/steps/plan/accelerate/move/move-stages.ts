import type { DockerfileSource } from '../../../../clients/context/dockerfile-source.ts';
import { localContext } from '../../../../clients/context/local-context.ts';
import { applyEdits, type Edit } from '../../../../formats/dockerfile/edit.ts';
import { readFrontendOptions, type DockerfileOptions } from '../../../../formats/dockerfile/frontend-options.ts';
import { outlineDockerfile } from '../../../../formats/dockerfile/outline.ts';
import type { Instruction } from '../../../../formats/dockerfile/parse.ts';
import { resolveBuild } from '../../../../formats/dockerfile/resolve.ts';
import { isRun, lineage, type Build, type Stage } from '../../../../formats/dockerfile/stage.ts';
import { Unreadable } from '../../../../formats/dockerfile/unreadable.ts';
import { DEFAULT_PLATFORMS, type Platform } from '../../../../formats/platform/platform.ts';
import type { Environment } from '../../../../runtime/runtime.ts';
import { decodeText } from '../../../../runtime/text.ts';
import { assess, type Verdict } from './assess.ts';
import { cameFromStages, type ImageFile } from './provenance.ts';
import { groupStages, type Group } from './stages/group.ts';
import { obstacle, type Cause, type Obstacle } from './stages/obstacle.ts';

export interface AccelerateOptions extends DockerfileOptions {
  /** Where a build argument with no value gets one. */
  env?: Environment;
  /** The platforms for which the rewrite must be right. Default: amd64 and arm64. */
  platforms?: readonly Platform[];
  /** The rewrite will be saved, so it must also be right for any other `--target`. */
  isPermanent?: boolean;
}

export interface MovedStage {
  stage: string;
  line: number;
  /** go, javascript, jvm or dotnet. Several are joined by +. */
  recipe: string;
}

export interface LeftStage {
  stage: string;
  line: number;
  cause: Cause;
  /** A clause: "it runs tests (line 4)". */
  reason: string;
}

export interface Acceleration {
  text: string;
  /** The same as it should be saved: with the original's byte-order mark and code page. */
  bytes: Uint8Array;
  /** The user's line that each line stands for. Put it in the source that is planned. */
  originalLines: number[];
  moved: MovedStage[];
  /** The stages that still run their steps on the target platform. */
  left: LeftStage[];
  /** Why nothing could be judged, if the Dockerfile was not read. */
  unread?: string;
  cameFromMovedStage: (file: ImageFile) => boolean;
}

interface Judged {
  build: Build;
  group: Group;
  verdict: Verdict;
}

// The rewrite is the same for every builder, so any platform can stand for the one that builds.
const ANY_BUILDER = { os: 'linux', architecture: 'amd64' };

/** Moves to $BUILDPLATFORM the stages that do not need to run on the target. */
export async function moveStages(source: DockerfileSource, options: AccelerateOptions = {}): Promise<Acceleration> {
  const original = source.bytes ?? Buffer.from(source.text ?? '');
  try {
    if (source.text === undefined) throw new Unreadable('it is not on this machine');
    const settings = readFrontendOptions(options, options.env ?? {});
    const outline = outlineDockerfile(source.text, settings);
    const judge = async (target: Platform): Promise<Judged[]> => {
      const conditions = { target, buildPlatform: ANY_BUILDER };
      const needed = resolveBuild(outline, settings, conditions);
      const build = options.isPermanent ? resolveBuild(outline, settings, { ...conditions, everyStage: true }) : needed;
      return judgeGroups(source, build, new Set(needed.stages.map(({ from }) => from)));
    };
    const judged = await Promise.all((options.platforms?.length ? options.platforms : DEFAULT_PLATFORMS).map(judge));
    return rewrite(original, outline.escape, judged.flat());
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    return { ...rewrite(original, '', []), unread: thrown.message + (thrown.line ? ` (line ${thrown.line})` : '') };
  }
}

function judgeGroups(source: DockerfileSource, build: Build, needed: Set<Instruction>): Promise<Judged[]> {
  const candidates = groupStages(build).filter(
    ({ root, stages }) => !root.isPinned && needed.has(root.from) && stages.some(runsSteps),
  );
  return Promise.all(
    candidates.map(async (group) => {
      const other = group.stages.find(({ from }) => !needed.has(from));
      const verdict = await assess(group, build, localContext(source));
      if (!other || isObstacle(verdict)) return { build, group, verdict };
      const reason = `the stage ${other.name} starts from it, and would be wrong as a \`--target\``;
      return { build, group, verdict: obstacle('other-target', reason, other.from) };
    }),
  );
}

function rewrite(original: Uint8Array, escape: string, judged: Judged[]): Acceleration {
  const moved: MovedStage[] = [];
  const left: LeftStage[] = [];
  const edits: Edit[] = [];
  for (const from of new Set(judged.map(({ group }) => group.root.from))) {
    const views = judged.filter(({ group }) => group.root.from === from);
    const verdict = commonVerdict(views.map((view) => view.verdict));
    const working = views.flatMap(({ group }) => group.stages.filter(runsSteps));
    for (const [line, stage] of new Map(working.map(({ from, name }) => [from.line, name]))) {
      if (isObstacle(verdict)) left.push({ stage, line, ...verdict });
      else moved.push({ stage, line, recipe: verdict.recipe });
    }
    if (!isObstacle(verdict)) edits.push(...verdict.edits);
  }
  const { bytes, originalLines } = applyEdits(original, edits, escape);
  const isMoved = (stage: Stage): boolean => edits.some(({ at }) => at === lineage(stage)[0].from);
  const cameFromMovedStage = (file: ImageFile): boolean =>
    judged.some(({ build }) => cameFromStages(build, isMoved, file));
  return { text: decodeText(bytes), bytes, originalLines, moved, left, cameFromMovedStage };
}

/** One text serves all platforms, so all must ask for the same change. */
function commonVerdict(verdicts: Verdict[]): Verdict {
  const [first] = verdicts;
  const agree = verdicts.every((verdict) => JSON.stringify(verdict) === JSON.stringify(first));
  if (first && agree) return first;
  return verdicts.find(isObstacle) ?? { cause: 'no-recipe', reason: 'it runs other steps for each platform' };
}

function isObstacle(verdict: Verdict): verdict is Obstacle {
  return 'cause' in verdict;
}

function runsSteps({ steps }: Stage): boolean {
  return steps.some(isRun);
}
