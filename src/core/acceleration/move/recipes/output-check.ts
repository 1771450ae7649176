import { commandsOf } from '../../../formats/dockerfile/commands.ts';
import type { Edit, NewInstruction } from '../../../formats/dockerfile/edit.ts';
import { lineage, lineageSteps, type Stage } from '../../../formats/dockerfile/stage.ts';
import { isNode } from '../../../formats/dockerfile/toolchains.ts';
import { groupBy } from '../../../runtime/collections.ts';
import { SCRIPTS } from '../../scripts/scripts.ts';
import type { Group } from '../stages/group.ts';
import { isBun, isJavaScript } from './node-tools.ts';

// No reading of a Dockerfile tells what a project's own code writes, so a moved JavaScript stage ends by looking at
// the files themselves. If that fails, the original Dockerfile is built.

export const SCRIPT_FOLDER = '/.multiarch-build';
const SCRIPT = `${SCRIPT_FOLDER}/outputs.cjs`;
/** Past this, a binary file from a further source fails the check, which only costs time. */
const MAX_MOUNTS = 20;
/** Time zones and certificates come from the distribution, and are the same on all platforms. */
const SYSTEM_DATA = /^\/(etc\/(ssl|localtime)|usr\/share\/(zoneinfo|ca-certificates))\//;

/** The check needs Node or Bun, in each stage that may hand on what they have made. */
export function canRunCheck({ canCheckOutputs, commands, outputs }: Group): boolean {
  const copiesFromStage = (stage: Stage): boolean =>
    lineageSteps(stage).some(({ transfers }) => transfers.some(({ origin }) => origin?.kind === 'stage'));
  return (
    canCheckOutputs &&
    commands.some(isJavaScript) &&
    outputs.every(({ from }) => runtimeOf(from) !== undefined || !copiesFromStage(from))
  );
}

/** Ends each stage from which others copy with a check of what they copy. */
export function outputChecks({ outputs }: Group): Edit[] {
  const checked = outputs.filter(({ from, path }) => runtimeOf(from) && !SYSTEM_DATA.test(`${path}/`));
  return [...groupBy(checked, ({ from }) => from)].map(([stage, copied]) => ({
    at: stage.steps.at(-1)?.instruction ?? stage.from,
    after: [addScript(), runScript(stage, 'check', ...new Set(copied.map(({ path }) => path)))],
  }));
}

function runtimeOf(stage: Stage): 'node' | 'bun' | undefined {
  const [{ base }] = lineage(stage);
  const isImage = (name: RegExp): boolean => base.kind === 'image' && name.test(base.reference);
  const commands = lineageSteps(stage).flatMap(commandsOf);
  if (isImage(/(^|\/)node([:@]|$)/) || commands.some(isNode)) return 'node';
  return isImage(/(^|\/)oven\/bun([:@]|$)/) || commands.some(isBun) ? 'bun' : undefined;
}

export function addScript(): NewInstruction {
  return {
    text: `COPY <<'SCRIPT' ${SCRIPT}`,
    heredoc: [...SCRIPTS['move/outputs.cjs']!.trimEnd().split('\n'), 'SCRIPT'],
  };
}

/** For a check, what the stage copies from the context is mounted: a file that came from there passes. */
export function runScript(stage: Stage, action: 'check' | 'record' | 'keep', ...paths: string[]): string {
  const mounts = (action === 'record' ? [] : contextSources(stage)).map(
    (source, index) => `--mount=source=${source},target=/dev/.sources/${index}`,
  );
  return ['RUN', ...mounts, JSON.stringify([runtimeOf(stage) ?? 'node', SCRIPT, action, ...paths])].join(' ');
}

/** Those that a mount can name as they are: no wildcards, and no URLs. */
function contextSources(stage: Stage): string[] {
  const sources = lineageSteps(stage)
    .flatMap(({ transfers }) => transfers.flatMap((transfer) => (transfer.origin ? [] : transfer.sources)))
    .filter((source) => /^[\w./-]+$/.test(source));
  return sources.some((source) => /^\.?\/?$/.test(source)) ? ['.'] : [...new Set(sources)].slice(-MAX_MOUNTS);
}
