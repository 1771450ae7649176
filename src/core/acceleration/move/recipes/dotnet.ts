import { posix } from 'node:path';
import { commandsOf, optionValue, scriptOf, type Command } from '../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { pathSet } from '../../../formats/dockerfile/paths.ts';
import { lineage, lineageSteps, type Stage } from '../../../formats/dockerfile/stage.ts';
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
  findObstacle: (group) =>
    firstObstacle(group.commands.filter(dotnet.knows), obstacleIn) ??
    obstacleToRewriting(group) ??
    crossesLibc(group) ??
    obstacleInProjects(group),
  edits,
};

function obstacleIn(command: Command): Obstacle | undefined {
  const [action = ''] = command.args;
  const has = (pattern: RegExp): boolean => command.args.some((arg) => pattern.test(arg));
  if (action === 'test') return runsTests(command);
  if ((action === 'run' && !has(/^--project\b/)) || action.endsWith('.dll')) return runsBuiltProgram(command);
  if (action === 'nuget' || action === '--version') return undefined;
  if (!ACTIONS.includes(action)) return runsUnknownProgram(command, `dotnet ${action}`);
  if (has(SETS_RUNTIME)) return obstacle('sets-architecture', 'it chooses the .NET runtime itself', command);
  if (has(/PublishAot(?!=false)/i))
    return obstacle('native-product', 'native AOT needs a linker for the target', command);
  if (has(/\.slnx?$/)) return obstacle('no-recipe', '`dotnet` takes no architecture for a whole solution', command);
  return undefined;
}

function obstacleToRewriting({ commands, outputs, stageOf }: Group): Obstacle | undefined {
  const old = [...new Set(commands.filter(dotnet.knows).map(stageOf))].find((stage) => !hasRecentSdk(stage));
  if (old) return obstacle('no-recipe', 'its .NET SDK is not known to be version 8 or later', lineage(old)[0].from);
  const hidden = commands.filter(takesArchitecture).find(({ step }) => {
    const written = step.instruction.json ? [] : (scriptOf(step.instruction).match(INVOCATION) ?? []);
    return written.length !== commandsOf(step).filter(takesArchitecture).length;
  });
  if (hidden) return obstacle('no-recipe', 'it starts `dotnet` in a way that cannot be given an architecture', hidden);

  // With an architecture, the default output folder gets another name.
  const folders = commands
    .filter(
      (command) => dotnet.knows(command) && command.args[0] === 'publish' && optionValue(command, '-o', '--output'),
    )
    .map((command) => posix.resolve(command.workdir, optionValue(command, '-o', '--output') ?? ''));
  const published = pathSet(folders);
  const stray = outputs.find(({ path }) => !published.holds(path));
  return stray && obstacle('no-recipe', `it hands on ${stray.path}, which no \`dotnet publish -o\` names`, stray.at);
}

/** With an architecture, only the native libraries for the SDK's own C library are published. Without, all are. */
function crossesLibc({ outputs }: Group): Obstacle | undefined {
  const found = outputs.find(({ from, to }) => (libcOf(to) ?? libcOf(from)) !== libcOf(from));
  if (!found) return undefined;
  const clause = `it would publish only for ${libcOf(found.from)}, and the stage ${found.to.name} has ${libcOf(found.to)}`;
  return obstacle('no-recipe', clause, found.at);
}

/** Absent for a base on which .NET does not run. */
function libcOf(stage: Stage): string | undefined {
  const [{ base }] = lineage(stage);
  if (base.kind !== 'image' || /\bbusybox\b/.test(base.reference)) return undefined;
  return base.reference.includes('alpine') ? 'musl' : 'glibc';
}

/** A project file can set all that the command line can. */
async function obstacleInProjects({ commands, files, stageOf }: Group): Promise<Obstacle | undefined> {
  const publish = commands.findLast(takesArchitecture);
  if (!publish) return undefined;
  for (const path of await files.find(stageOf(publish), /\.(cs|fs|vb)proj$|^Directory\.Build\.props$/)) {
    const text = (await files.read(stageOf(publish), path)) ?? '';
    if (/<PublishAot>\s*true/i.test(text))
      return obstacle('native-product', `${path} asks for native AOT, which needs a linker for the target`, publish);
    if (/<RuntimeIdentifier>/.test(text))
      return obstacle('sets-architecture', `${path} chooses the .NET runtime itself`, publish);
  }
  return undefined;
}

/** The SDK's images have had many names, so it takes one that tells the version, or a package that does. */
function hasRecentSdk(stage: Stage): boolean {
  const [{ base }] = lineage(stage);
  const packages = lineageSteps(stage)
    .flatMap(commandsOf)
    .flatMap(({ args }) => args);
  const versions = [base.kind === 'image' ? base.reference : '', ...packages].flatMap((name) => {
    if (/\/dotnet\/(nightly\/)?sdk(:latest)?$/.test(name)) return Infinity;
    const [, version] = /dotnet(?:\/nightly)?[/-]sdk[:-](\d+)/.exec(name) ?? /^dotnet(\d+)-sdk/.exec(name) ?? [];
    return version ? Number(version) : [];
  });
  return versions.length > 0 && versions.every((version) => version >= 8);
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
