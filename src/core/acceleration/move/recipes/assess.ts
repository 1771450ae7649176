import { commandsOf, scriptOf } from '../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { mentions, usesUndeclared } from '../../../formats/dockerfile/mentions.ts';
import type { Instruction } from '../../../formats/dockerfile/parse.ts';
import { lineageSteps, type Build, type Step } from '../../../formats/dockerfile/stage.ts';
import { automaticArguments } from '../../../formats/dockerfile/variables.ts';
import type { Group } from '../stages/group.ts';
import { firstObstacle, obstacle, runsUnknownProgram, type Obstacle } from '../stages/obstacle.ts';
import { asksForMachine, isPortable, isSystemPath, pathsCopied } from '../stages/portable-commands.ts';
import { composer } from './composer.ts';
import { dotnet } from './dotnet.ts';
import { go } from './go.ts';
import { sharesPackages } from './installed-packages.ts';
import { javascript } from './javascript.ts';
import { jvm } from './jvm.ts';
import type { Recipe } from './recipe.ts';

export interface Move {
  recipe: string;
  /** What must change besides the FROM. */
  edits: Edit[];
}

export type Verdict = Move | Obstacle;

const RECIPES = [go, javascript, jvm, dotnet, composer];
/** Bounds the analysis: each file that a recipe reads is looked for in every COPY from the context. */
const MAX_COPIES = 200;
const PLATFORM_ARGUMENTS = ['BUILDPLATFORM', 'TARGETPLATFORM', 'TARGETOS', 'TARGETARCH', 'TARGETVARIANT'];

/** A group moves only if every program that it runs is known, and so is everything that it hands on. */
export async function assess(group: Group, build: Build): Promise<Verdict> {
  if (group.stages.includes(build.final)) return holdsFinalStage(group, build);
  const crowded = group.stages.find((stage) => lineageSteps(stage).filter(copiesFromContext).length > MAX_COPIES);
  if (crowded) return obstacle('no-recipe', `it copies from the context more than ${MAX_COPIES} times`, crowded.from);

  const recipes = RECIPES.filter((recipe) => group.commands.some(recipe.knows));
  const ofRecipes = await Promise.all(recipes.map(async (recipe) => recipe.findObstacle(group)));
  const found =
    // Where no recipe fits, to stop asking would not free the stage.
    firstObstacle(recipes.length > 0 ? group.commands : [], asksForMachine) ??
    ofRecipes.find(Boolean) ??
    passesSystemFiles(group, recipes) ??
    unknownWork(group, recipes) ??
    sharesPackageCache(group, build) ??
    unreliableArguments(group, build) ??
    fetchesForTarget(group) ??
    unusualForm(group);
  if (found) return found;
  const edits = await Promise.all(recipes.map(async (recipe) => recipe.edits?.(group) ?? []));
  return { recipe: recipes.map(({ name }) => name).join('+'), edits: edits.flat() };
}

export function isObstacle(verdict: Verdict): verdict is Obstacle {
  return 'cause' in verdict;
}

export function onBuildPlatform(from: Instruction): Edit {
  const rewrite = (line: string, isFirst: boolean): string => {
    const bare = line.replace(/--platform=\S+[ \t]*/, '');
    return isFirst ? bare.replace(/from/i, (keyword) => `${keyword} --platform=$BUILDPLATFORM`) : bare;
  };
  return { at: from, rewrite };
}

function holdsFinalStage({ roots }: Group, { final }: Build): Obstacle {
  const [root = final] = roots;
  const reason = root === final ? 'it is the final image' : `the final image also starts from the stage ${root.name}`;
  return { cause: 'final-stage', reason };
}

function copiesFromContext({ transfers }: Step): boolean {
  return transfers.some(({ origin }) => !origin);
}

function passesSystemFiles(group: Group, recipes: Recipe[]): Obstacle | undefined {
  const products = recipes.flatMap((recipe) => recipe.products?.(group) ?? []);
  const given = [...group.outputs, ...group.commands.flatMap(pathsCopied)].find(
    ({ path }) => isSystemPath(path) && !products.some((isProduct) => isProduct(path)),
  );
  if (given)
    return obstacle('system-files', `it hands on ${given.path}, which may hold system libraries or programs`, given.at);
  const taken = group.inputs.find(({ path }) => isSystemPath(path));
  return taken && obstacle('system-files', `it takes ${taken.path}, which may hold the target's programs`, taken.at);
}

function sharesPackageCache({ stages }: Group, build: Build): Obstacle | undefined {
  const step = sharesPackages(stages, build);
  return (
    step && obstacle('node-modules', 'its node_modules is a cache mount that the target uses too', step.instruction)
  );
}

function unknownWork({ commands, stages, stageOf }: Group, recipes: Recipe[]): Obstacle | undefined {
  const all = commands.filter((command) => !isPortable(command) && !recipes.some((recipe) => recipe.knows(command)));
  // The stage's own work says more than what its base did first, or than a question about the machine.
  const unknown = all.find((command) => stageOf(command) === stages.at(-1) && !asksForMachine(command)) ?? all[0];
  if (unknown) return runsUnknownProgram(unknown);
  return recipes.length > 0
    ? undefined
    : { cause: 'no-recipe', reason: 'it builds nothing with Go, Node, Bun, a JVM, .NET or Composer' };
}

/** The rewrite relies on BuildKit's arguments, and declaring one must not change what another step does. */
function unreliableArguments({ stages }: Group, build: Build): Obstacle | undefined {
  const automatic = automaticArguments(build.target, build.buildPlatform);
  const steps = stages.flatMap((stage) => stage.steps);
  return firstObstacle(PLATFORM_ARGUMENTS, (name) => {
    const undeclared = steps.find((step) => usesUndeclared(step, name));
    if (undeclared)
      return obstacle('sets-architecture', `it uses ${name} without declaring it`, undeclared.instruction);
    const replaced = [build.globals, ...steps.map(({ variables }) => variables)]
      .map((variables) => variables.get(name))
      .find((variable) => variable && variable.value !== automatic.get(name));
    return (
      replaced && obstacle('sets-architecture', `${name} is given another value`, replaced.setBy ?? stages[0]!.from)
    );
  });
}

/** What a stage downloads for the target may be its own toolchain, which could then no longer run. */
function fetchesForTarget({ stages }: Group): Obstacle | undefined {
  const fetches = (step: Step): boolean =>
    step.instruction.keyword === 'ADD' ||
    commandsOf(step).some(({ program }) => program === 'curl' || program === 'wget');
  const followsTarget = ({ variables, instruction }: Step): boolean =>
    [...variables].some(([name, variable]) => variable.followsTarget && mentions(scriptOf(instruction), name));
  const step = stages.flatMap(({ steps }) => steps).find((one) => fetches(one) && followsTarget(one));
  return (
    step && obstacle('system-files', 'it downloads files for the target platform, and may run them', step.instruction)
  );
}

function unusualForm({ roots, stages }: Group): Obstacle | undefined {
  const root = roots.find(({ base, baseFollowsTarget }) => base.kind !== 'image' || baseFollowsTarget);
  if (root) return obstacle('no-recipe', 'its base is not one image for all platforms', root.from);
  const odd = stages.flatMap(({ steps }) => steps).find(changesHowStepsRun);
  return odd && obstacle('no-recipe', `its ${odd.instruction.keyword} changes how later steps run`, odd.instruction);
}

function changesHowStepsRun({ instruction: { keyword, json } }: Step): boolean {
  return keyword === 'ONBUILD' || (keyword === 'SHELL' && !/\b(ba|a|da)?sh$/.test(json?.[0] ?? ''));
}
