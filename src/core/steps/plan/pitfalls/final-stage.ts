import { lineage, type Build } from '../../../formats/dockerfile/stage.ts';
import { compatiblePlatforms } from '../../../formats/platform/compatibility.ts';
import { formatPlatform, includesPlatform } from '../../../formats/platform/platform.ts';
import type { Pitfall } from './pitfall.ts';

/** BuildKit labels the result with the target, whatever platform its base was pulled for. */
export function pinnedFinalStage({ final, target }: Build): Pitfall[] {
  const [{ from, base, platform, isPinned }] = lineage(final);
  if (!isPinned || base.kind !== 'image' || includesPlatform(compatiblePlatforms(target), platform)) return [];
  return [
    {
      code: 'final-stage-pinned',
      at: from,
      message: (platforms) =>
        `The final image starts from \`${from.text}\`, so the one labelled ${platforms} ` +
        `will hold ${formatPlatform(platform)} programs.`,
      fix: 'Remove `--platform` there, or add a last stage without it and `COPY --from` the results into that.',
    },
  ];
}
