import { posix } from 'node:path';
import { operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { pathSet, type PathSet } from '../../../formats/dockerfile/path-set.ts';
import type { Step } from '../../../formats/dockerfile/stage.ts';
import { isNode } from '../../../formats/dockerfile/toolchains.ts';
import type { Group } from '../stages/group.ts';
import { firstObstacle, obstacle, runsBuiltProgram, runsTests, type Obstacle } from '../stages/obstacle.ts';
import { asksForMachine, pathsCopied } from '../stages/portable-commands.ts';
import { bringsPackages, namesPackages, packageFolders } from './installed-packages.ts';
import { installs, readPackage, withScripts } from './package-scripts.ts';
import type { Recipe } from './recipe.ts';

const BUNDLERS =
  /^(astro|babel|docusaurus|eleventy|esbuild|gatsby|gulp|nest|next|ng|nuxt|nx|parcel|rollup|sass|tailwindcss|tsc|tsup|turbo|vite|webpack)$/;
const TESTS =
  /^(jest|vitest|mocha|ava|tap|karma|jasmine|cypress|playwright|t|tst|cit|it|(.*[:-])?(test|e2e)s?([:-].*)?)$/;
const NATIVE_BUILDERS =
  /^(node-gyp|node-pre-gyp|prebuildify|cmake-js|napi|neon|pkg|nexe|ncc|postject|electron-builder|prisma|make|cmake|cargo|go|g?cc|g\+\+|clang)$/;
const MAKES_EXECUTABLE = /^--(compile$|experimental-sea-config|build-sea)/;
const BUILD_SCRIPT = /(^|[:_./-])(build|bundle|compile)([:_.-]|$)/;

/** A bundle or a static site is the same on every platform. Installed packages are not. */
export const javascript: Recipe = {
  name: 'javascript',
  knows,
  async findObstacle(group) {
    const commands = await withScripts(group, group.commands.filter(knows));
    const products = pathSet(group.outputs.map(({ path }) => path));
    return firstObstacle(commands, (command) => obstacleIn(command, products)) ?? passesPackages(group, commands);
  },
};

function knows(command: Command): boolean {
  return isNode(command) || BUNDLERS.test(command.program) || command.path.includes('node_modules/.bin/');
}

/** Whether the command is a bundler, or a script whose name says that it builds. */
export function bundles(command: Command): boolean {
  if (!knows(command) || installs(command)) return false;
  return BUNDLERS.test(toolOf(command)) || operandsOf(command).some((word) => BUILD_SCRIPT.test(word));
}

function obstacleIn(command: Command, products: PathSet): Obstacle | undefined {
  const tool = toolOf(command);
  if (isTest(command, tool)) return runsTests(command);
  if (NATIVE_BUILDERS.test(tool) || command.args.some((arg) => MAKES_EXECUTABLE.test(arg))) {
    return obstacle('native-product', `\`${tool}\` makes native code for the machine that it runs on`, command);
  }
  return startsProduct(command, products) ? runsBuiltProgram(command) : asksForMachine(command);
}

function isTest({ program, args }: Command, tool: string): boolean {
  const isShellBuiltin = program === 'test';
  return (
    (TESTS.test(tool) && !isShellBuiltin) || args.includes('--test') || (BUNDLERS.test(tool) && args.includes('test'))
  );
}

function startsProduct(command: Command, products: PathSet): boolean {
  const { program, workdir } = command;
  const [script] = program === 'node' ? operandsOf(command) : [];
  return script !== undefined && !products.holds(workdir) && products.holds(posix.resolve(workdir, script));
}

/** What a command is really about: `jest` in `npx jest`, and `test` in `npm run test`. */
export function toolOf(command: Command): string {
  if (!isNode(command) || command.program === 'node') return command.program;
  const tool = operandsOf(command).find((word) => !['run', 'run-script', 'exec', 'dlx'].includes(word));
  return tool?.replace(/(?<=.)@.*/, '').replace(/^@.*\//, '') ?? command.program;
}

async function passesPackages(group: Group, commands: Command[]): Promise<Obstacle | undefined> {
  const taken = group.inputs.find(({ path, transfer }) => namesPackages(path) || bringsPackages(transfer));
  if (taken)
    return obstacle('node-modules', 'it takes node_modules that was installed for the target platform', taken.at);

  const vague = group.stages.flatMap(({ steps }) => steps).find(entersUnknownFolder);
  if (vague) return obstacle('node-modules', 'only its base image knows where node_modules is', vague.instruction);

  const installed = pathSet(commands.flatMap(packageFolders));
  const copied = group.commands.flatMap((one) =>
    pathsCopied(one).map((copy) => ({ ...copy, from: group.stageOf(one) })),
  );
  for (const { path, from, at } of [...group.outputs, ...copied]) {
    if (
      namesPackages(path) ||
      installed.isTakenWith(path) ||
      installed.holds(path) ||
      (await readPackage(group, from, path))
    ) {
      return obstacle('node-modules', `it hands on ${path}, and node_modules there may hold native code`, at);
    }
  }
  return undefined;
}

function entersUnknownFolder({ instruction: { keyword, rest }, variables }: Step): boolean {
  return keyword === 'WORKDIR' && [...rest.matchAll(/\$\{?(\w+)/g)].some(([, name = '']) => !variables.has(name));
}
