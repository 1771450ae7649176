import { mentions, usesUndeclared } from '../../../formats/dockerfile/mentions.ts';
import type { Instruction } from '../../../formats/dockerfile/parse.ts';
import { lineage, type Build } from '../../../formats/dockerfile/stage.ts';
import { automaticArguments, type Variable } from '../../../formats/dockerfile/variables.ts';
import { compatiblePlatforms } from '../../../formats/platform/compatibility.ts';
import { formatPlatform, includesPlatform } from '../../../formats/platform/platform.ts';
import type { Pitfall } from './pitfall.ts';

const TARGET_ARGUMENTS = ['TARGETPLATFORM', 'TARGETOS', 'TARGETARCH', 'TARGETVARIANT'];

/** `ARG TARGETARCH=amd64` reads like a fallback, but replaces the value that BuildKit gives. */
export function overriddenArguments(build: Build): Pitfall[] {
  const automatic = automaticArguments(build.target, build.buildPlatform);
  return TARGET_ARGUMENTS.flatMap((name) =>
    valuesInUse(build, name)
      .filter(({ variable: { value, followsTarget } }) => !followsTarget && value !== automatic.get(name))
      .map(({ variable: { setBy, isGiven }, usedAt }) => ({
        code: 'target-arg-overridden',
        at: setBy ?? usedAt,
        message: (platforms: string) =>
          `${isGiven ? `\`--build-arg ${name}\`` : `\`${setBy?.text}\``} replaces the ${name} that BuildKit sets, ` +
          `so the build for ${platforms} may compile or download another platform's programs.`,
        fix: isGiven ? `Drop \`--build-arg ${name}\`.` : `Declare it with no value: \`ARG ${name}\`.`,
      })),
  );
}

/** BuildKit's arguments are global, and empty in a stage that does not declare them. */
export function undeclaredArguments({ stages, target, buildPlatform }: Build): Pitfall[] {
  const automatic = automaticArguments(target, buildPlatform);
  // Where the builder's own value is right, so are the defaults that tools fall back on.
  const names = TARGET_ARGUMENTS.filter((name) => {
    const value = automatic.get(name);
    return value && value !== automatic.get(name.replace('TARGET', 'BUILD'));
  });
  return stages.flatMap((stage) =>
    names.flatMap((name) => {
      const step = stage.steps.find((candidate) => usesUndeclared(candidate, name));
      if (!step) return [];
      return {
        code: 'target-arg-undeclared',
        at: step.instruction,
        message: (platforms: string) =>
          `${name} is empty here, because the stage does not declare it. ` +
          `The build for ${platforms} may compile or download another platform's programs.`,
        fix: `Add \`ARG ${name}\` after the stage's FROM. An ARG before the first FROM does not count.`,
      };
    }),
  );
}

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

function valuesInUse({ stages, globals }: Build, name: string): { variable: Variable; usedAt: Instruction }[] {
  return stages.flatMap(({ from, steps }) => {
    const uses = steps
      .filter(({ instruction }) => ['RUN', 'COPY', 'ADD'].includes(instruction.keyword))
      .map(({ variables, instruction }) => ({ variable: variables.get(name), usedAt: instruction }));
    if (mentions(from.text, name)) uses.unshift({ variable: globals.get(name), usedAt: from });
    return uses.flatMap(({ variable, usedAt }) => (variable ? [{ variable, usedAt }] : []));
  });
}
