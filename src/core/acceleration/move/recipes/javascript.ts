import { posix } from 'node:path';
import { operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { pathSet } from '../../../formats/dockerfile/paths.ts';
import type { Step } from '../../../formats/dockerfile/stage.ts';
import type { Group } from '../stages/group.ts';
import { firstObstacle, obstacle, runsBuiltProgram, runsTests, type Obstacle } from '../stages/obstacle.ts';
import { asksForMachine, isPortable, isSystemPath, packs, pathsCopied } from '../stages/portable-commands.ts';
import { bringsPackages, isPackageAsset, namesPackages, packageFolders } from './installed-packages.ts';
import { BUILD_SCRIPT, BUNDLERS, isJavaScript, nameOf, NATIVE_BUILDERS, toolOf } from './node-tools.ts';
import { canRunCheck, outputChecks } from './output-check.ts';
import { installs, readPackage, withScripts, type ScriptCommand } from './package-scripts.ts';
import { inlineCode, projectCode, type ProjectFile } from './project-code.ts';
import type { Recipe } from './recipe.ts';
import { unknownEffect } from './unchecked-stage.ts';

const TESTS =
  /^(jest|vitest|mocha|ava|tap|karma|jasmine|cypress|playwright|t|tst|cit|it|(.*[:-])?(test|e2e)s?([:-].*)?)$/;
const MAKES_EXECUTABLE = /^--(compile$|bytecode$|experimental-sea-config|build-sea|build-snapshot)/;
const ASKS_FOR_CPU = /\.arch\b|\barch\s*[(,}]|\[['"]arch['"]\]|\(arch\)|print-arch|\.machine\(|\buname\b/;
/** An option, a variable or a package that has an installer fetch the packages of one CPU. */
const CHOOSES_CPU = /^(--|npm_config_)(cpu|(target_)?arch)\b|-(x64|ia32|arm(64)?|ppc64|s390x|riscv64)\b/i;
/** A file with one of these endings holds more than its name tells. */
const CONTAINER = /\.(tgz|tar(\.\w+)?|zip|7z|asar|blob|bin|jsc|deb|rpm)$/;

/** A bundle or a static site is the same on every platform. Installed packages are not. */
export const javascript: Recipe = {
  name: 'javascript',
  knows,
  async findObstacle(group) {
    const commands = await withScripts(group, group.commands.filter(knows));
    const code = await projectCode(group, commands);
    const outputs = pathSet(group.outputs.map(({ path }) => path));
    // A script from the context may be handed on too, but was not built.
    const isProduct = (path: string): boolean => outputs.holds(path) && !code.some((file) => file.path === path);
    return (
      firstObstacle(commands, (command) => obstacleIn(command, isProduct)) ??
      (await passesPackages(group, commands)) ??
      firstObstacle([...code, ...inlineCode(group, commands)], asksForCpu) ??
      ((await isChecked(group)) ? passesContainer(group) : await unknownEffect(group, commands, code))
    );
  },
  edits: async (group) => ((await isChecked(group)) ? outputChecks(group) : []),
};

function knows(command: Command): boolean {
  return isJavaScript(command) || BUNDLERS.has(command.program) || command.path.includes('node_modules/.bin/');
}

/** Whether the command is a bundler, or a script whose name says that it builds. */
export function bundles(command: Command): boolean {
  if (!knows(command) || installs(command)) return false;
  return BUNDLERS.has(toolOf(command)) || operandsOf(command).some((word) => BUILD_SCRIPT.test(word));
}

/** Whether the stage's files can be checked as it runs. That takes Node, and outputs with no archives or programs. */
export async function isChecked(group: Group): Promise<boolean> {
  const { commands } = group;
  if (!canRunCheck(group) || !commands.every((one) => knows(one) || isPortable(one))) return false;
  return !(await withScripts(group, commands)).some(packs);
}

function obstacleIn(command: ScriptCommand, isProduct: (path: string) => boolean): Obstacle | undefined {
  const tool = toolOf(command);
  if (isTest(command, tool)) return runsTests(command);
  if ((NATIVE_BUILDERS.has(tool) && !command.isFollowed) || command.args.some((arg) => MAKES_EXECUTABLE.test(arg))) {
    return obstacle(
      'native-product',
      `\`${nameOf(command)}\` makes native code for the machine that it runs on`,
      command,
    );
  }
  if (installs(command) && [...command.args, ...command.env.keys()].some((word) => CHOOSES_CPU.test(word)))
    return obstacle('sets-architecture', 'it installs packages for a CPU of its own choice', command);
  const system = pathsCopied(command).find(({ path }) => isSystemPath(path));
  if (system) return obstacle('system-files', `it copies ${system.path}, which may hold system programs`, command);
  return startsProduct(command, isProduct) ? runsBuiltProgram(command) : asksForMachine(command);
}

function isTest({ program, args }: Command, tool: string): boolean {
  const isShellBuiltin = program === 'test';
  return (
    (TESTS.test(tool) && !isShellBuiltin) || args.includes('--test') || (BUNDLERS.has(tool) && args.includes('test'))
  );
}

function startsProduct(command: Command, isProduct: (path: string) => boolean): boolean {
  const { program, workdir } = command;
  const isFile = program === 'bun' && /\.[cm]?[jt]s$/.test(toolOf(command));
  const [script] = program === 'node' || isFile ? operandsOf(command).filter((word) => word !== 'run') : [];
  return script !== undefined && !isProduct(workdir) && isProduct(posix.resolve(workdir, script));
}

/** The check of outputs cannot see this: the answer may end up in any text. */
function asksForCpu({ path, text, at }: ProjectFile): Obstacle | undefined {
  return ASKS_FOR_CPU.test(text)
    ? obstacle('chooses-by-machine', `${path} asks for the machine's architecture`, at)
    : undefined;
}

/** The check of outputs would refuse it, so the attempt is saved. */
function passesContainer({ outputs }: Group): Obstacle | undefined {
  const found = outputs.find(({ path }) => CONTAINER.test(path));
  return found && obstacle('native-product', `it hands on ${found.path}, which may hold native code`, found.at);
}

async function passesPackages(group: Group, commands: Command[]): Promise<Obstacle | undefined> {
  const taken = group.inputs.find(({ path, transfer }) => namesPackages(path) || bringsPackages(transfer));
  if (taken)
    return obstacle('node-modules', 'it takes node_modules that was installed for the target platform', taken.at);

  const vague = group.stages.flatMap(({ steps }) => steps).find(entersUnknownFolder);
  if (vague) return obstacle('node-modules', 'only its base image knows where node_modules is', vague.instruction);

  const installed = pathSet(commands.flatMap(packageFolders));
  const copied = [...new Set([...group.commands, ...commands])].flatMap((command) =>
    pathsCopied(command)
      .filter(({ path }) => !isPackageAsset(path, command))
      .map((copy) => ({ ...copy, from: group.stageOf(command) })),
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
