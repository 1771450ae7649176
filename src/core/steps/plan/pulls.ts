import type { Instruction } from '../../formats/dockerfile/parse.ts';
import { lineage, runsSteps, type Build, type Stage } from '../../formats/dockerfile/stage.ts';
import type { Platform } from '../../formats/platform/platform.ts';

/** An image that a build needs, and the platform that it is pulled for. */
export interface Pull {
  reference: string;
  platform: Platform;
  at: Instruction;
  /** It only lends files, or `--platform` chose it. Verification judges what becomes of those. */
  mayBeForeign: boolean;
  followsTarget: boolean;
}

export function pullsOf(build: Build): Pull[] {
  const inUse = new Set([build.final, ...build.stages.filter(runsSteps)].map((stage) => lineage(stage)[0]));
  return build.stages.flatMap((stage) => [...baseOf(stage, !inUse.has(stage)), ...lendersOf(build, stage)]);
}

function baseOf(stage: Stage, onlyLends: boolean): Pull[] {
  const { base, platform, from, isPinned } = stage;
  if (base.kind !== 'image') return [];
  return [
    { reference: base.reference, platform, at: from, mayBeForeign: isPinned || onlyLends, followsTarget: !isPinned },
  ];
}

function lendersOf({ target }: Build, { steps }: Stage): Pull[] {
  return steps.flatMap(({ instruction, transfers }) =>
    transfers.flatMap(({ origin }) => {
      if (origin?.kind !== 'image') return [];
      return {
        reference: origin.reference,
        platform: target,
        at: instruction,
        mayBeForeign: true,
        followsTarget: true,
      };
    }),
  );
}
