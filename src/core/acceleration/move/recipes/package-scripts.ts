import { posix } from 'node:path';
import { commandsOfScript, operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Stage } from '../../../formats/dockerfile/stage.ts';
import type { Group } from '../stages/group.ts';

interface Package {
  scripts?: Record<string, unknown>;
}

const RUNS_SCRIPTS = /^(npm|yarn|pnpm|npm-run-all|run-[sp])$/;
const CHANGES_PACKAGES = /^(add|remove|uninstall|prune|rebuild|dedupe|deploy|focus)$/;
const INSTALLS = new Set(['install', 'i', 'ci']);

/** The commands, each followed by those of the package.json scripts that it starts. */
export async function withScripts(group: Group, commands: Command[]): Promise<Command[]> {
  const seen = new Set<string>();
  const follow = async (command: Command): Promise<Command[]> => {
    if (!RUNS_SCRIPTS.test(command.program)) return [command];
    const project = projectOf(command);
    const scripts = (await readPackage(group, group.stageOf(command), project))?.scripts ?? {};
    const found = [command];
    for (const name of scriptNames(command)) {
      const script = scripts[name];
      if (typeof script !== 'string' || seen.has(`${project} ${name}`)) continue;
      seen.add(`${project} ${name}`);
      for (const inner of commandsOfScript(script, { ...command, workdir: project }))
        found.push(...(await follow(inner)));
    }
    return found;
  };
  const all = [];
  for (const command of commands) all.push(...(await follow(command)));
  return all;
}

export function projectOf(command: Command): string {
  return posix.resolve(command.workdir, optionValue(command, '--prefix', '--cwd', '--dir', '-C') ?? '.');
}

/** Whether the command adds or removes packages. */
export function installs(command: Command): boolean {
  const words = operandsOf(command);
  if (!/^(npm|yarn|pnpm)$/.test(command.program) || words[0] === 'run') return false;
  return words.length === 0 || words.some((word) => INSTALLS.has(word) || CHANGES_PACKAGES.test(word));
}

/** The package.json that a stage has from the context in a folder. */
export async function readPackage({ files }: Group, stage: Stage, folder: string): Promise<Package | undefined> {
  const text = await files.read(stage, posix.join(folder, 'package.json'));
  try {
    return (JSON.parse(text ?? 'null') as Package | null) ?? undefined;
  } catch {
    return undefined;
  }
}

function scriptNames(command: Command): string[] {
  const words = operandsOf(command);
  const names = words.length === 0 || words.some((word) => INSTALLS.has(word)) ? ['install', 'prepare'] : words;
  return names.flatMap((name) => [`pre${name}`, name, `post${name}`]);
}
