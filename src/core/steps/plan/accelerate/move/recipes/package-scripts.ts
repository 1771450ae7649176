import { posix } from 'node:path';
import { contextPathsOf, type LocalContext } from '../../../../../clients/context/local-context.ts';
import { commandsOfScript, operandsOf, optionValue, type Command } from '../../../../../formats/dockerfile/commands.ts';
import { readTextIfPresent } from '../../../../../runtime/text.ts';
import type { Group } from '../stages/group.ts';

interface Package {
  scripts?: Record<string, unknown>;
}

const RUNS_SCRIPTS = /^(npm|yarn|pnpm|npm-run-all|run-[sp])$/;
const INSTALLS = new Set(['install', 'i', 'ci']);

/** The commands, each followed by those of the package.json scripts that it starts. */
export async function withScripts(group: Group, commands: Command[], context?: LocalContext): Promise<Command[]> {
  const seen = new Set<string>();
  const follow = async (command: Command): Promise<Command[]> => {
    if (!RUNS_SCRIPTS.test(command.program)) return [command];
    const project = projectOf(command);
    const scripts = (await readPackage(group, project, context))?.scripts ?? {};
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
  return (await Promise.all(commands.map(follow))).flat();
}

export function projectOf(command: Command): string {
  return posix.resolve(command.workdir, optionValue(command, '--prefix', '--cwd', '--dir', '-C') ?? '.');
}

/** The package.json that the group copies from the context into a folder. */
export async function readPackage(
  { stages }: Group,
  folder: string,
  context?: LocalContext,
): Promise<Package | undefined> {
  if (!context) return undefined;
  for (const path of contextPathsOf(
    posix.join(folder, 'package.json'),
    stages.flatMap(({ steps }) => steps),
  )) {
    const found = await readTextIfPresent(await context.locate(path))
      .then((text) => JSON.parse(text ?? 'null') as Package | null)
      .catch(() => null);
    if (found) return found;
  }
  return undefined;
}

function scriptNames(command: Command): string[] {
  const words = operandsOf(command);
  const names = words.length === 0 || words.some((word) => INSTALLS.has(word)) ? ['install', 'prepare'] : words;
  return names.flatMap((name) => [`pre${name}`, name, `post${name}`]);
}
