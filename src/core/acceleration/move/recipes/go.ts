import { posix } from 'node:path';
import { commandsOf, operandsOf, optionValue, scriptOf } from '../../../formats/dockerfile/commands.ts';
import type { Command } from '../../../formats/dockerfile/commands.ts';
import type { Edit } from '../../../formats/dockerfile/edit.ts';
import { isProgramDirectory, pathSet } from '../../../formats/dockerfile/paths.ts';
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
import { aimAtTarget, obstacleToAiming } from './go-target.ts';
import { goVersionOf, requiredVersion } from './go-version.ts';
import { firstSteps, type Recipe } from './recipe.ts';

const HARMLESS_ACTIONS = new Set(['mod', 'work', 'get', 'list', 'version', 'vet', 'fmt', 'clean', 'env', 'telemetry']);
const MACHINE_SETTINGS = /ARCH|GOARM|GOAMD64|GOBIN|CGO|GOTOOLDIR|GOGCCFLAGS/;
/** A bare `go version` or `go env` whose output goes into a substitution, a pipe or a file, and not just to the log. */
const CAPTURES_OUTPUT =
  /(\$\(|`)[^)`]*\bgo (version|env)\b|\bgo (version|env)\b[^;&\n]*(>|(?<!\|)\|(?!\|))|[)}]\s*[>|]/;

/** Before this one, `go get` also builds and installs programs. */
const GET_ONLY_FETCHES = 18;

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
      (await obstacleToAiming(group)) ??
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
    return obstacle('no-recipe', `it sets ${setting.split('=')[0]} with \`go env -w\`, and not with ENV`, command);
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

async function installsByGet(group: Group): Promise<Obstacle | undefined> {
  const get = group.commands.find((command) => goAction(command) === 'get' && !command.args.includes('-d'));
  if (!get || (goVersionOf(group) ?? (await requiredVersion(group, get))) >= GET_ONLY_FETCHES) return undefined;
  return obstacle('no-recipe', 'before Go 1.18, `go get` installs programs for the machine that it runs on', get);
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
