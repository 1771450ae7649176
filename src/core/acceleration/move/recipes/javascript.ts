import { posix } from 'node:path';
import { operandsOf, type Command } from '../../../formats/dockerfile/commands.ts';
import { pathSet } from '../../../formats/dockerfile/paths.ts';
import type { Step } from '../../../formats/dockerfile/stage.ts';
import { copyOf } from '../../../formats/dockerfile/toolchains.ts';
import type { Group } from '../stages/group.ts';
import {
  firstObstacle,
  obstacle,
  runsBuiltProgram,
  runsTests,
  runsUnknownProgram,
  type Obstacle,
} from '../stages/obstacle.ts';
import { asksForMachine, isPortable, isSystemPath, packs, pathsCopied } from '../stages/portable-commands.ts';
import { bringsPackages, namesPackages, packageFolders } from './installed-packages.ts';
import {
  BUNDLERS,
  COPY_ADDONS,
  HELPERS,
  isJavaScript,
  isPackageManager,
  NATIVE_BUILDERS,
  TASK_RUNNERS,
  toolOf,
  wordsOf,
} from './node-tools.ts';
import { canRunCheck, outputChecks } from './output-check.ts';
import { installs, readPackage, withScripts, type ScriptCommand } from './package-scripts.ts';
import { inlineCode, projectCode, type ProjectFile } from './project-code.ts';
import type { Recipe } from './recipe.ts';

const TESTS =
  /^(jest|vitest|mocha|ava|tap|karma|jasmine|cypress|playwright|t|tst|cit|it|(.*[:-])?(test|e2e)s?([:-].*)?)$/;
const MAKES_EXECUTABLE = /^--(compile$|bytecode$|experimental-sea-config|build-sea|build-snapshot)/;
const BUILD_SCRIPT = /(^|[:_./-])(build|bundle|compile)([:_.-]|$)/;
/** What a package manager does without running any of the project's code. */
const SETS_UP = /^(cache|config|env|fetch|get|plugin|set|store|version)$/;
const ASKS_FOR_CPU = /\.arch\b|\barch\s*[(,}]|\[['"]arch['"]\]|\(arch\)|print-arch|\.machine\(|\buname\b/;
/** With these, a bundler's configuration can put anything into the output, in any wrapping. */
const PACKS_OR_SPAWNS = /child_process|execa|archiver|\b(zip|tar)\b|bytenode|bytecode|node-loader|\.node\b/i;
/** With these, it copies installed packages as they are. */
const COPIES_PACKAGES = /output:[^\n]*standalone|-natives\b|relocator|\bnft\b|adapter-vercel|astrojs\/vercel/;
const [COPIES, NAMES_PACKAGE] = [/copy|\bcp(Sync)?\b/i, /node_modules\/|require\.resolve/];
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
      ((await isChecked(group)) ? passesContainer(group) : unknownEffect(commands, code))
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

/** With no check of its outputs, a stage moves only if all that it runs is known, down to the last script. */
function unknownEffect(commands: ScriptCommand[], code: ProjectFile[]): Obstacle | undefined {
  const unknown = commands.find((command) => !isKnown(command));
  if (unknown && isPackageManager(unknown) && (installs(unknown) || BUILD_SCRIPT.test(toolOf(unknown))))
    return obstacle('unknown-program', 'its package.json scripts were not found in the build context', unknown);
  if (unknown) {
    const words = isJavaScript(unknown) ? wordsOf(unknown) : [];
    const last = Math.max(0, words.indexOf(toolOf(unknown)));
    return runsUnknownProgram(unknown, [unknown.path, ...words.slice(0, last + 1)].join(' '));
  }
  const copying = commands.find(mayCopyPackages);
  if (copying)
    return obstacle('node-modules', `\`${nameOf(copying)}\` may copy native modules into its output`, copying);
  return firstObstacle(code, ({ path, text, at }) => {
    if (PACKS_OR_SPAWNS.test(text))
      return obstacle('unknown-program', `${path} may pack files or start other programs`, at);
    const copies = COPIES_PACKAGES.test(text) || (COPIES.test(text) && NAMES_PACKAGE.test(text));
    return copies ? obstacle('node-modules', `${path} may copy installed packages into the output`, at) : undefined;
  });
}

function mayCopyPackages(command: ScriptCommand): boolean {
  const tool = toolOf(command);
  if (command.isFollowed) return false;
  if (/^(copyfiles|cpy)$/.test(tool)) return command.args.some((arg) => arg.includes('node_modules'));
  return COPY_ADDONS.has(tool) || (BUNDLERS.has(tool) && command.args.some((arg) => /\.node\b/.test(arg)));
}

function nameOf(command: Command): string {
  return toolOf(command).replace('bun-build', 'bun build');
}

function isKnown(command: ScriptCommand): boolean {
  const tool = toolOf(command);
  if (TASK_RUNNERS.has(tool) && !command.isFollowed) return false;
  if (command.isFollowed || isPortable(command) || BUNDLERS.has(tool) || HELPERS.has(tool)) return true;
  const isGlobal = command.args.some((arg) => /^(-g|(--)?global)$/.test(arg));
  const asksVersion = command.args.length === 1 && /^(-v|--version)$/.test(command.args[0] ?? '');
  return isJavaScript(command) && (command.program === 'corepack' || SETS_UP.test(tool) || isGlobal || asksVersion);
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

/** A style sheet, a font or a script that is copied out of a package, as many sites do. */
function isPackageAsset(path: string, command: Command): boolean {
  const isAsset = /\/node_modules\/.+\/[^/]+\.(css|[cm]?js|map|wasm|woff2?|ttf|svg|png)$/.test(path);
  return isAsset && !/x64|arm/.test(path) && copyOf(command) !== undefined;
}

function entersUnknownFolder({ instruction: { keyword, rest }, variables }: Step): boolean {
  return keyword === 'WORKDIR' && [...rest.matchAll(/\$\{?(\w+)/g)].some(([, name = '']) => !variables.has(name));
}
