import type { DockerfileSource } from '../../clients/context/dockerfile-source.ts';
import { applyEdits, type Edit } from '../../formats/dockerfile/edit.ts';
import { readFrontendOptions } from '../../formats/dockerfile/frontend-options.ts';
import { TooLarge, Unreadable } from '../../formats/dockerfile/unreadable.ts';
import { outlineDockerfile } from '../../formats/dockerfile/outline.ts';
import { hunksOf } from '../../formats/dockerfile/patch.ts';
import { runsSteps, type Stage } from '../../formats/dockerfile/stage.ts';
import { decodeText } from '../../runtime/text.ts';
import { judgeFamilies, type Family } from './judge-families.ts';
import { arrange, type Arrangement } from './parts/arrange.ts';
import { chooseParts } from './parts/choose.ts';
import { traceToMovedStages, type ImageFile } from './provenance.ts';
import { isObstacle, onBuildPlatform } from './recipes/assess.ts';
import type { Cause, Obstacle } from './stages/obstacle.ts';
import { viewsOf, type AccelerateOptions, type View } from './stages/view.ts';

export type { AccelerateOptions };

export interface MovedStage {
  stage: string;
  line: number;
  /** go, javascript, jvm, dotnet or composer. Several are joined by +. */
  recipe: string;
  /** Only its bundling moved, to a new stage of this name. It still installs packages on the target. */
  copy?: string;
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
  /** The change as a unified diff, without the files' names. */
  hunks: () => string;
  moved: MovedStage[];
  /** The stages that still run their steps on the target platform. */
  left: LeftStage[];
  /** Why nothing could be judged, if the Dockerfile was not read. */
  unread?: string;
  isTooLarge?: boolean;
  cameFromMovedStage: (file: ImageFile) => boolean;
}

interface Outcome extends Arrangement {
  left: Map<Stage, Obstacle>;
}

/** Moves to $BUILDPLATFORM the stages that do not need to run on the target. */
export async function moveStages(source: DockerfileSource, options: AccelerateOptions = {}): Promise<Acceleration> {
  const original = source.bytes ?? Buffer.from(source.text ?? '');
  try {
    if (source.text === undefined) throw new Unreadable('it is not on this machine');
    const settings = readFrontendOptions(options, options.env ?? {});
    const outline = outlineDockerfile(source.text, settings);
    const views = await viewsOf(source, outline, settings, options);
    const rewrite = (edits: Edit[]): ReturnType<typeof applyEdits> => applyEdits(original, edits, outline.escape);

    const families = await judgeFamilies(views);
    const whole = moveFamilies(families);
    const parts: Outcome[] = [];
    for (const view of views) parts.push(await moveParts(view, whole.left));
    // One text serves all platforms, so all must ask for the same change.
    const agree = new Set(parts.map(({ edits }) => decodeText(rewrite(edits).bytes))).size === 1;
    const outcomes = agree ? [whole, ...parts] : [whole];

    const { bytes, originalLines, changes } = rewrite(outcomes.slice(0, 2).flatMap(({ edits }) => edits));
    const { moved, left } = listStages(outcomes);
    const cameFromMovedStage = traceToMovedStages(
      views.map(({ build }) => build),
      outcomes.flatMap((one) => one.moved),
    );
    return {
      text: decodeText(bytes),
      bytes,
      originalLines,
      hunks: () => hunksOf(changes),
      moved,
      left,
      cameFromMovedStage,
    };
  } catch (thrown) {
    if (!(thrown instanceof Unreadable)) throw thrown;
    const unread = thrown.message + (thrown.line ? ` (line ${thrown.line})` : '');
    const nothing = { originalLines: [], hunks: () => '', moved: [], left: [], cameFromMovedStage: () => false };
    return { ...nothing, text: source.text ?? '', bytes: original, unread, isTooLarge: thrown instanceof TooLarge };
  }
}

function moveFamilies(families: readonly Family[]): Outcome {
  const stagesOf = ({ groups }: Family): Stage[] => groups.flatMap(({ group }) => group.stages);
  const moving = families.flatMap(({ verdict, ...family }) => (isObstacle(verdict) ? [] : { ...family, verdict }));
  const staying = families.flatMap(({ verdict, ...family }) => (isObstacle(verdict) ? { ...family, verdict } : []));
  return {
    edits: moving.flatMap(({ from, verdict }) => [onBuildPlatform(from), ...verdict.edits]),
    moved: moving.flatMap((family) => stagesOf(family).map((stage) => ({ stage, recipe: family.verdict.recipe }))),
    left: new Map(staying.flatMap((family) => stagesOf(family).map((stage) => [stage, family.verdict]))),
  };
}

async function moveParts(view: View, left: Outcome['left']): Promise<Outcome> {
  const { parts, obstacles } = await chooseParts(view, left);
  return { ...arrange(view, parts), left: obstacles };
}

/** Each stage that runs steps, once for all platforms. Of two reasons for it to stay, the later counts. */
function listStages(outcomes: readonly Outcome[]): Pick<Acceleration, 'moved' | 'left'> {
  const [moved, left] = [new Map<number, MovedStage>(), new Map<number, LeftStage>()];
  for (const outcome of outcomes) {
    for (const { stage, recipe, copy } of outcome.moved.filter((one) => runsSteps(one.stage))) {
      moved.set(stage.from.line, { stage: stage.name, line: stage.from.line, recipe, ...(copy && { copy }) });
    }
    for (const [stage, found] of outcome.left) {
      if (runsSteps(stage)) left.set(stage.from.line, { stage: stage.name, line: stage.from.line, ...found });
    }
  }
  const inOrder = <T extends { line: number }>(stages: Map<number, T>): T[] =>
    [...stages.values()].sort((a, b) => a.line - b.line);
  return { moved: inOrder(moved), left: inOrder(left).filter(({ line }) => !moved.has(line)) };
}
