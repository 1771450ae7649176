import { posix } from 'node:path';
import { commandsOfScript, operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import { isWithin, matchesName } from '../../../formats/dockerfile/paths.ts';
import type { Stage } from '../../../formats/dockerfile/stage.ts';
import type { Group } from '../stages/group.ts';
import { isPackageManager, toolOf, wordsOf } from './node-tools.ts';

interface Package {
  folder: string;
  name?: string;
  scripts?: Record<string, unknown>;
  workspaces?: unknown;
  dependencies?: object;
  devDependencies?: object;
}

/** A command, as the Dockerfile or a package.json has it. */
export interface ScriptCommand extends Command {
  /** It only starts scripts of package.json, and their commands follow it in the list. */
  isFollowed?: boolean;
}

/** Each of their operands may be a script. */
const SCRIPT_RUNNERS = /^(npm-run-all|run-[sp]|turbo|lerna|nx)$/;
/** These do work of their own, whichever scripts the package has. */
const OWN_ACTIONS = /^(exec|dlx|x|pack|publish|pm)$/;
const SPANS_WORKSPACES = /^(--(filter|recursive|workspaces?|ws)|-(F|r|w|ws)|workspaces?|turbo|lerna|nx)(=|$)/;
const CHANGES_PACKAGES = /^(add|remove|uninstall|prune|rebuild|dedupe|deploy|focus)$/;
const INSTALLS = new Set(['install', 'i', 'ci', 'clean-install']);

/** The commands, each followed by those of the package.json scripts that it starts, in any workspace. */
export async function withScripts(group: Group, commands: Command[]): Promise<ScriptCommand[]> {
  const seen = new Set<string>();
  const follow = async (command: Command): Promise<ScriptCommand[]> => {
    if (!isPackageManager(command) && !SCRIPT_RUNNERS.test(toolOf(command))) return [command];
    const packages = await packagesOf(group, command);
    const scripts = packages.flatMap((one) => scriptsStarted(command, one));
    const isFollowed = installs(command) ? packages.length > 0 : scripts.some(({ name }) => asksFor(command, name));
    const found: ScriptCommand[] = [{ ...command, isFollowed }];
    for (const { folder, name, script } of scripts) {
      const key = `${command.step.instruction.line} ${folder} ${name}`;
      if (seen.has(key)) continue;
      seen.add(key);
      for (const inner of commandsOfScript(script, { ...command, workdir: folder }))
        found.push(...(await follow(inner)));
    }
    return found;
  };
  const all = [];
  for (const command of commands) all.push(...(await follow(command)));
  return all;
}

/** In `yarn pkg build`, `build` is an operand of pkg, even where a script has that name. */
function asksFor(command: Command, script: string): boolean {
  const tool = toolOf(command);
  return SCRIPT_RUNNERS.test(tool) || (tool === script && !OWN_ACTIONS.test(wordsOf(command)[0] ?? ''));
}

export function projectOf(command: Command): string {
  return posix.resolve(command.workdir, optionValue(command, '--prefix', '--cwd', '--dir', '-C') ?? '.');
}

/** Whether the command adds or removes packages. */
export function installs(command: Command): boolean {
  const words = operandsOf(command);
  if (!isPackageManager(command) || words[0] === 'run') return false;
  const isBare = wordsOf(command).length === 0 && command.program !== 'bun';
  return isBare || words.some((word) => INSTALLS.has(word) || CHANGES_PACKAGES.test(word));
}

/** The package.json that a stage has from the context in a folder. */
export async function readPackage({ files }: Group, stage: Stage, folder: string): Promise<Package | undefined> {
  const text = await files.read(stage, posix.join(folder, 'package.json'));
  try {
    return text === undefined ? undefined : { ...(JSON.parse(text) as object), folder };
  } catch {
    return undefined;
  }
}

/** The packages whose scripts a command may start. Where a filter is not understood, that is all of them. */
async function packagesOf(group: Group, command: Command): Promise<Package[]> {
  const [stage, project] = [group.stageOf(command), projectOf(command)];
  const root = await readPackage(group, stage, project);
  if (!root) return [];
  const words = [command.program, ...command.args];
  const isMonorepo = root.workspaces ?? (await group.files.read(stage, posix.join(project, 'pnpm-workspace.yaml')));
  if (installs(command) ? !isMonorepo : !words.some((word) => SPANS_WORKSPACES.test(word))) return [root];

  const folders = (await group.files.find(stage, /^package\.json$/))
    .map((path) => posix.dirname(path))
    .filter((folder) => isWithin(folder, project));
  const read = await Promise.all(folders.map((folder) => readPackage(group, stage, folder)));
  const all = read.filter((one) => one !== undefined);
  const selectors = words.map((word) => word.replace(/^-[\w-]+=/, '').replace(/\^?\.{3}$/, ''));
  const isNamed = ({ name, folder }: Package): boolean =>
    folder !== project && selectors.some((word) => word === name || posix.resolve(project, word) === folder);
  const isExact = !installs(command) && all.some(isNamed) && !selectors.some((word) => /[*![{]|^\.{3}/.test(word));
  return isExact ? withDependencies(all.filter(isNamed), all) : all;
}

/** Turborepo, Nx and `--filter web...` also build the workspaces that the chosen ones depend on. */
function withDependencies(chosen: Package[], all: Package[]): Package[] {
  const needed = new Set(chosen);
  for (const { dependencies, devDependencies } of needed) {
    const names = Object.keys({ ...dependencies, ...devDependencies });
    for (const other of all) if (names.includes(other.name ?? '')) needed.add(other);
  }
  return [...needed];
}

function scriptsStarted(
  command: Command,
  { folder, scripts }: Package,
): { folder: string; name: string; script: string }[] {
  if (toolOf(command) === 'bun-build') return [];
  const names = installs(command) ? ['install', 'prepare', 'prepublish'] : wordsOf(command);
  const patterns = names.flatMap((name) => [`pre${name}`, name, `post${name}`]);
  return Object.entries(scripts ?? {}).flatMap(([name, script]) =>
    typeof script === 'string' && patterns.some((pattern) => matchesName(pattern, name))
      ? { folder, name, script }
      : [],
  );
}
