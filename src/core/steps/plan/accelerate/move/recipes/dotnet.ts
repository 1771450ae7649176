import { posix } from 'node:path';
import { optionValue, scriptOf, type Command } from '../../../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../../../formats/dockerfile/edit.ts';
import { isWithin } from '../../../../../formats/dockerfile/paths.ts';
import type { Group } from '../stages/group.ts';
import { firstObstacle, obstacle, runsBuiltProgram, runsTests, runsUnknownProgram } from '../stages/obstacle.ts';
import type { Obstacle } from '../stages/obstacle.ts';
import { declaration, firstSteps, type Recipe } from './recipe.ts';

const ACTIONS = ['restore', 'build', 'publish'];
const INVOCATION = /\bdotnet[ \t]+(restore|build|publish)\b/g;
const SETS_RUNTIME = /^(-[ra]|--(runtime|arch|os|use-current-runtime|ucr))([=:]|$)|RuntimeIdentifier/i;

/** From version 8 on, the SDK's `--arch` takes the names that TARGETARCH has. */
export const dotnet: Recipe = {
  name: 'dotnet',
  knows: ({ program }) => program === 'dotnet',
  findObstacle: (group) => firstObstacle(group.commands.filter(dotnet.knows), obstacleIn) ?? obstacleToRewriting(group),
  edits,
};

function obstacleIn(command: Command): Obstacle | undefined {
  const [action = ''] = command.args;
  const has = (pattern: RegExp): boolean => command.args.some((arg) => pattern.test(arg));
  if (action === 'test') return runsTests(command);
  if (action === 'run' || action.endsWith('.dll')) return runsBuiltProgram(command);
  if (action === 'nuget' || action === '--version') return undefined;
  if (!ACTIONS.includes(action)) return runsUnknownProgram(command, `dotnet ${action}`);
  if (has(SETS_RUNTIME)) return obstacle('sets-architecture', 'it chooses the .NET runtime itself', command);
  if (has(/PublishAot(?!=false)/i))
    return obstacle('native-product', 'native AOT needs a linker for the target', command);
  if (has(/\.slnx?$/)) return obstacle('no-recipe', '`dotnet` takes no architecture for a whole solution', command);
  return undefined;
}

function obstacleToRewriting({ root, commands, gives }: Group): Obstacle | undefined {
  if (root.base.kind === 'image' && /\/sdk:[1-7]\b/.test(root.base.reference)) {
    return obstacle('no-recipe', 'its .NET SDK is older than version 8', root.from);
  }
  const hidden = commands.filter(takesArchitecture).find(({ step }) => {
    const written = step.instruction.json ? [] : (scriptOf(step.instruction).match(INVOCATION) ?? []);
    return written.length !== commands.filter((other) => other.step === step && takesArchitecture(other)).length;
  });
  if (hidden) return obstacle('no-recipe', 'it starts `dotnet` in a way that cannot be given an architecture', hidden);

  // With an architecture, the default output folder gets another name.
  const outputs = commands
    .filter(
      (command) => dotnet.knows(command) && command.args[0] === 'publish' && optionValue(command, '-o', '--output'),
    )
    .map((command) => posix.resolve(command.workdir, optionValue(command, '-o', '--output') ?? ''));
  const stray = gives.find(({ path }) => !outputs.some((output) => isWithin(path, output)));
  return stray && obstacle('no-recipe', `it hands on ${stray.path}, which no \`dotnet publish -o\` names`, stray.at);
}

function takesArchitecture(command: Command): boolean {
  return dotnet.knows(command) && ACTIONS.includes(command.args[0] ?? '');
}

function edits(group: Group): Edit[] {
  const commands = group.commands.filter(takesArchitecture);
  const rewrite = (line: string): string => line.replace(INVOCATION, '$& -a $$TARGETARCH');
  return [
    ...firstSteps(group, commands).map((step) => ({ at: step.instruction, before: declaration(step, ['TARGETARCH']) })),
    ...[...new Set(commands.map(({ step }) => step))].map((step) => ({ at: step.instruction, rewrite })),
  ];
}
