import { posix } from 'node:path';
import { commandsOf, operandsOf, optionValue, scriptOf } from '../../../formats/dockerfile/commands.ts';
import type { Command } from '../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { isProgramDirectory, pathSet } from '../../../formats/dockerfile/paths.ts';
import { usesUndeclared } from '../../../formats/dockerfile/mentions.ts';
import { lineageSteps, type Step } from '../../../formats/dockerfile/stage.ts';
import { compilesGo, goAction, goOutput } from '../../../formats/dockerfile/toolchains.ts';
import type { Group } from '../stages/group.ts';
import {
  choosesByMachine,
  firstObstacle,
  obstacle,
  runsBuiltProgram,
  runsTests,
  runsUnknownProgram,
  type Obstacle,
} from '../stages/obstacle.ts';
import { muslLoaders, obstacleToLinking } from './go-linking.ts';
import { goVersionOf, requiredVersion } from './go-version.ts';
import { declaration, firstSteps, type Recipe } from './recipe.ts';

const HARMLESS_ACTIONS = new Set(['mod', 'work', 'get', 'list', 'version', 'vet', 'fmt', 'clean', 'env', 'telemetry']);
const MACHINE_SETTINGS = /ARCH|GOARM|GOAMD64|GOBIN|CGO|GOTOOLDIR|GOGCCFLAGS/;
/** A bare `go version` or `go env` whose output goes into a substitution, a pipe or a file, and not just to the log. */
const CAPTURES_OUTPUT =
  /(\$\(|`)[^)`]*\bgo (version|env)\b|\bgo (version|env)\b[^;&\n]*(>|(?<!\|)\|(?!\|))|[)}]\s*[>|]/;

/** The first minor versions of Go 1 that have `go env -w`, and GOAMD64. */
const [STORES_SETTINGS, HAS_AMD64_LEVELS] = [13, 18];
/** Before this one, `go get` also builds and installs programs. */
const GET_ONLY_FETCHES = 18;
/** They say where `go env -w` stores its settings. */
const SETTINGS_PLACES = ['HOME', 'XDG_CONFIG_HOME', 'GOENV'];

// `go install` puts a cross-built program in bin/OS_ARCH, and a native one in bin.
const COLLECT_INSTALLED = [
  'RUN cd "$(go env GOPATH)/bin" && cross=${TARGETOS}_$TARGETARCH &&',
  'if [ -d $cross ]; then mv $cross/* . && rmdir $cross; fi',
].join('\n');

export const go: Recipe = {
  name: 'go',
  knows: ({ program }) => program === 'go',
  async findObstacle(group) {
    const startsBuiltProgram = builtPrograms(group.commands.filter(compilesGo));
    const inCommand = (command: Command): Obstacle | undefined =>
      startsBuiltProgram(command) ? runsBuiltProgram(command) : obstacleIn(command);
    return (
      firstObstacle(group.commands, inCommand) ??
      (await obstacleToLinking(group)) ??
      (await obstacleToVariants(group)) ??
      losesSettings(group) ??
      readsOurVariables(group) ??
      installsByGet(group)
    );
  },
  products({ commands }) {
    const named = commands.filter((command) => compilesGo(command) && optionValue(command, '-o', '--o') !== undefined);
    const outputs = pathSet(named.map(goOutput));
    // `-o /usr/local/bin/` makes a file in that folder ours, but not the folder.
    return (path) => outputs.holds(path) && !isProgramDirectory(path) && !path.includes('*');
  },
  edits,
};

function obstacleIn(command: Command): Obstacle | undefined {
  const action = goAction(command);
  if (action === undefined) return undefined;
  if (action === 'test') return runsTests(command);
  if (action === 'generate')
    return obstacle('runs-built-program', '`go generate` builds programs and runs them', command);
  if (compilesGo(command)) return obstacleToCompiling(command, commandsOf(command.step));
  const setting = action === 'env' && command.args.find((arg) => MACHINE_SETTINGS.test(arg));
  if (setting && setting.includes('='))
    return obstacle(
      'no-recipe',
      `it sets ${setting.replace(/=.*/s, '')} with \`go env -w\`, and not with ENV`,
      command,
    );
  if (setting) return choosesByMachine(command, `go env ${setting}`);
  const describesMachine = (action === 'version' || action === 'env') && operandsOf(command).length === 1;
  if (describesMachine && CAPTURES_OUTPUT.test(scriptOf(command.step.instruction)))
    return choosesByMachine(command, `go ${action}`);
  return HARMLESS_ACTIONS.has(action) ? undefined : runsUnknownProgram(command, `go ${action}`);
}

function obstacleToCompiling(command: Command, commands: readonly Command[]): Obstacle | undefined {
  const { env, step } = command;
  const setter = /\bGOARCH=/.test(scriptOf(step.instruction)) ? step.instruction : step.variables.get('GOARCH')?.setBy;
  const followsTarget = setter && /\bGOARCH[= ]["']?\$\{?TARGETARCH\b/.test(scriptOf(setter));
  if (env.has('GOARCH') && !followsTarget) return obstacle('sets-architecture', 'it chooses GOARCH itself', command);
  if (/\bsudo\b|\bunset\b[^;&\n]*\bGO(ARCH|OS)\b/.test(scriptOf(step.instruction)))
    return obstacle('no-recipe', 'the step that compiles drops the variables that would aim Go at the target', command);
  if (commands.some(installsGo)) {
    return obstacle('no-recipe', 'it installs Go in the step that compiles', command);
  }
  return goAction(command) === 'install' ? obstacleToInstalling(command, commands) : undefined;
}

/** The programs are put back in a step of their own, which must find them, and come in time. */
function obstacleToInstalling(command: Command, commands: readonly Command[]): Obstacle | undefined {
  const { env, step } = command;
  if (env.get('GOBIN')) return obstacle('no-recipe', '`go install` refuses to cross-compile with GOBIN set', command);
  const isInOwnPath = env.get('GOPATH') !== step.variables.get('GOPATH')?.value;
  const isUsedAtOnce = commands
    .slice(commands.indexOf(command) + 1)
    .some((later) => !compilesGo(later) && /\bbin\b/.test(later.args.join(' ')));
  if (!isInOwnPath && !isUsedAtOnce) return undefined;
  return obstacle('no-recipe', 'the step that runs `go install` relies on where that puts its programs', command);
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

/** They are empty in the plain build. */
function readsOurVariables({ stages }: Group): Obstacle | undefined {
  const steps = stages.flatMap((stage) => stage.steps);
  return firstObstacle(['GOOS', 'GOARCH'], (name) => {
    const step = steps.find((one) => usesUndeclared(one, name));
    return step && obstacle('sets-architecture', `it uses ${name} without declaring it`, step.instruction);
  });
}

async function installsByGet(group: Group): Promise<Obstacle | undefined> {
  const get = group.commands.find((command) => goAction(command) === 'get' && !command.args.includes('-d'));
  if (!get || (goVersionOf(group) ?? (await requiredVersion(group, get))) >= GET_ONLY_FETCHES) return undefined;
  return obstacle('no-recipe', 'before Go 1.18, `go get` installs programs for the machine that it runs on', get);
}

function userOf({ stageOf }: Group, command: Command): string {
  const steps = lineageSteps(stageOf(command));
  const user = steps
    .slice(0, steps.indexOf(command.step))
    .findLast(({ instruction }) => instruction.keyword === 'USER');
  return user && !/^(root|0)\b/.test(user.instruction.rest) ? user.instruction.rest : 'root';
}

function installsGo({ program, args }: Command): boolean {
  return /^(apk|apt|apt-get|dnf|yum)$/.test(program) && args.some((arg) => /^go(lang)?\b/.test(arg));
}

/** Tells whether a command starts one of the programs that were compiled. */
function builtPrograms(compiles: Command[]): (command: Command) => boolean {
  const outputs = pathSet(compiles.map(goOutput));
  const packages = compiles.flatMap((one) => (goAction(one) === 'install' ? operandsOf(one).slice(1) : goOutput(one)));
  const names = new Set(packages.map((name) => posix.basename(name.replace(/(\/v\d+)?@.*/, ''))));
  return ({ path, program, workdir }) =>
    program !== 'go' && (path.includes('/') ? outputs.holds(posix.resolve(workdir, path)) : names.has(program));
}

async function edits(group: Group): Promise<Edit[]> {
  const compiles = group.commands.filter(compilesGo);
  const installs = new Set(compiles.filter((command) => goAction(command) === 'install').map(({ step }) => step));
  return [
    ...(await muslLoaders(group)),
    ...firstSteps(group, compiles).map((step) => ({
      at: step.instruction,
      before: aimAtTarget(step, goVersionOf(group)),
    })),
    ...[...installs].map((step) => ({ at: step.instruction, after: [COLLECT_INSTALLED] })),
  ];
}

function aimAtTarget(step: Step, version = Infinity): string[] {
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
