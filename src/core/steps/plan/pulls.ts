import type { Instruction } from '../../formats/dockerfile/parse.ts';
import { isRun, lineage, type Build, type Stage } from '../../formats/dockerfile/stage.ts';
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
  return build.stages.flatMap((stage) => [...baseOf(build, stage), ...lendersOf(build, stage)]);
}

function baseOf({ stages, final }: Build, stage: Stage): Pull[] {
  const { base, platform, from, isPinned } = stage;
  if (base.kind !== 'image') return [];
  const heirs = stages.filter((other) => lineage(other).includes(stage));
  const onlyLends = !heirs.includes(final) && !heirs.some(({ steps }) => steps.some(isRun));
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
