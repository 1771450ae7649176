// How a Go on the build platform is told the target, and what would keep that from working.
import type { Command } from '../../../formats/dockerfile/commands.ts';
import { usesUndeclared } from '../../../formats/dockerfile/mentions.ts';
import { lineageSteps, type Step } from '../../../formats/dockerfile/stage.ts';
import { compilesGo } from '../../../formats/dockerfile/toolchains.ts';
import type { Group } from '../stages/group.ts';
import { firstObstacle, obstacle, type Obstacle } from '../stages/obstacle.ts';
import { goVersionOf, requiredVersion } from './go-version.ts';
import { declaration } from './recipe.ts';

/** The first minor versions of Go 1 that have `go env -w`, and GOAMD64. */
const [STORES_SETTINGS, HAS_AMD64_LEVELS] = [13, 18];
/** They say where `go env -w` stores its settings. */
const SETTINGS_PLACES = ['HOME', 'XDG_CONFIG_HOME', 'GOENV'];

export function aimAtTarget(step: Step, version = Infinity): string[] {
  const unset = ['OS', 'ARCH'].filter((part) => !step.variables.get(`GO${part}`)?.value);
  return [
    ...declaration(step, ['TARGETOS', 'TARGETARCH', 'TARGETVARIANT']),
    ...(unset.length > 0 ? [`ENV ${unset.map((part) => `GO${part}=$TARGET${part}`).join(' ')}`] : []),
    selectVariant(version),
  ];
}

/**
 * Both settings come from TARGETVARIANT, whose v7 is no valid GOAMD64 and whose v3 no valid GOARM, so an ENV cannot
 * set them. What `go env -w` stores gives way to a value that the Dockerfile sets itself.
 */
function selectVariant(version: number): string {
  return [
    'RUN case $TARGETARCH/$TARGETVARIANT in',
    '  arm/v[567]) go env -w GOARM=${TARGETVARIANT#v} ;;',
    ...(version >= HAS_AMD64_LEVELS ? ['  amd64/v[234]) go env -w GOAMD64=$TARGETVARIANT ;;'] : []),
    'esac',
  ].join('\n');
}

export async function obstacleToAiming(group: Group): Promise<Obstacle | undefined> {
  return (await obstacleToVariants(group)) ?? losesSettings(group) ?? readsOurVariables(group);
}

/** `go env -w` must work. Where only running it can tell, that takes a fallback. */
async function obstacleToVariants(group: Group): Promise<Obstacle | undefined> {
  const compile = group.commands.find(compilesGo);
  const version = goVersionOf(group);
  if (!compile) return undefined;
  if (version !== undefined && version < STORES_SETTINGS)
    return obstacle('no-recipe', `Go 1.${version} has no \`go env -w\` to select the variant of ARM`, compile);
  if (group.hasFallback) return undefined;

  if (version === undefined && (await requiredVersion(group, compile)) < HAS_AMD64_LEVELS)
    return obstacle('no-recipe', 'neither its base nor its go.mod tells that its Go is 1.18 or later', compile);
  return userOf(group, compile) === 'root'
    ? undefined
    : obstacle('no-recipe', "its user may have no home in which to store Go's settings", compile);
}

/** The settings are stored before the first compile. One that misses them would build for arm/v7 in place of v6. */
function losesSettings(group: Group): Obstacle | undefined {
  const compiles = group.commands.filter(compilesGo);
  const [first] = compiles;
  const misses = (compile: Command): boolean =>
    userOf(group, compile) !== userOf(group, first!) ||
    compile.env.get('GOENV') === 'off' ||
    SETTINGS_PLACES.some((name) => compile.env.get(name) !== first!.step.variables.get(name)?.value) ||
    compile.step.mounts.some((mount) =>
      /^\/(root|home\/[^/]+)(\/\.config(\/go)?)?\/?$/.test(mount.get('target') ?? ''),
    );
  const found = compiles.find(misses);
  return found && obstacle('no-recipe', 'it compiles with another home, where Go would miss the variant of ARM', found);
}

/** We set GOOS and GOARCH, which a step of the plain build finds empty. */
function readsOurVariables({ stages }: Group): Obstacle | undefined {
  const steps = stages.flatMap((stage) => stage.steps);
  return firstObstacle(['GOOS', 'GOARCH'], (name) => {
    const step = steps.find((one) => usesUndeclared(one, name));
    return step && obstacle('sets-architecture', `it uses ${name} without declaring it`, step.instruction);
  });
}

function userOf({ stageOf }: Group, command: Command): string {
  const steps = lineageSteps(stageOf(command));
  const user = steps
    .slice(0, steps.indexOf(command.step))
    .findLast(({ instruction }) => instruction.keyword === 'USER');
  return user && !/^(root|0)\b/.test(user.instruction.rest) ? user.instruction.rest : 'root';
}
