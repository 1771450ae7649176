import { commandsOf } from '../../../formats/dockerfile/commands.ts';
import type { Edit, NewInstruction } from '../../../formats/dockerfile/edit.ts';
import { lineage, lineageSteps, type Stage } from '../../../formats/dockerfile/stage.ts';
import { isNode } from '../../../formats/dockerfile/toolchains.ts';
import { groupBy } from '../../../runtime/collections.ts';
import { SCRIPTS } from '../../scripts/scripts.ts';
import type { Group } from '../stages/group.ts';

// No reading of a Dockerfile tells what a project's own code writes, so a moved JavaScript stage ends by looking at
// the files themselves. If that fails, the original Dockerfile is built.

export const SCRIPT_FOLDER = '/.multiarch-build';
const SCRIPT = `${SCRIPT_FOLDER}/outputs.cjs`;
/** Past this, a binary file from a further source fails the check, which only costs time. */
const MAX_MOUNTS = 20;
/** Time zones and certificates come from the distribution, and are the same on all platforms. */
const SYSTEM_DATA = /^\/(etc\/(ssl|localtime)|usr\/share\/(zoneinfo|ca-certificates))\//;

/** The check needs Node, in each stage that may hand on what Node has made. */
export function canRunCheck({ canCheckOutputs, commands, outputs }: Group): boolean {
  const copiesFromStage = (stage: Stage): boolean =>
    lineageSteps(stage).some(({ transfers }) => transfers.some(({ origin }) => origin?.kind === 'stage'));
  return (
    canCheckOutputs && commands.some(isNode) && outputs.every(({ from }) => hasNode(from) || !copiesFromStage(from))
  );
}

/** Ends each stage from which others copy with a check of what they copy. */
export function outputChecks({ outputs }: Group): Edit[] {
  const checked = outputs.filter(({ from, path }) => hasNode(from) && !SYSTEM_DATA.test(`${path}/`));
  return [...groupBy(checked, ({ from }) => from)].map(([stage, copied]) => ({
    at: stage.steps.at(-1)?.instruction ?? stage.from,
    after: [addScript(), runScript(['check', ...new Set(copied.map(({ path }) => path))], stage)],
  }));
}

function hasNode(stage: Stage): boolean {
  const [{ base }] = lineage(stage);
  const isNodeImage = base.kind === 'image' && /(^|\/)node([:@]|$)/.test(base.reference);
  return isNodeImage || lineageSteps(stage).some((step) => commandsOf(step).some(isNode));
}

export function addScript(): NewInstruction {
  return {
    text: `COPY <<'SCRIPT' ${SCRIPT}`,
    heredoc: [...SCRIPTS['move/outputs.cjs']!.trimEnd().split('\n'), 'SCRIPT'],
  };
}

/** With a stage, what that copies from the context is mounted: a file that came from there needs no check. */
export function runScript(args: string[], stage?: Stage): string {
  const mounts = (stage ? contextSources(stage) : []).map(
    (source, index) => `--mount=source=${source},target=/dev/.sources/${index}`,
  );
  return ['RUN', ...mounts, JSON.stringify(['node', SCRIPT, ...args])].join(' ');
}

/** Those that a mount can name as they are: no wildcards, and no URLs. */
function contextSources(stage: Stage): string[] {
  const sources = lineageSteps(stage)
    .flatMap(({ transfers }) => transfers.flatMap((transfer) => (transfer.origin ? [] : transfer.sources)))
    .filter((source) => /^[\w./-]+$/.test(source));
  return sources.some((source) => /^\.?\/?$/.test(source)) ? ['.'] : [...new Set(sources)].slice(-MAX_MOUNTS);
}
