// Which installers a step runs. A wrong guess costs time, never correctness: what a step is lent, it need not use.
import { posix } from 'node:path';
import { commandsOf, operandsOf, optionValue, type Command } from '../../formats/dockerfile/commands.ts';
import { lineageSteps, type Stage, type Step } from '../../formats/dockerfile/stage.ts';
import type { StageFiles } from '../move/stages/context-files.ts';

/** What is lent for the sake of an installer, and a command line that has work for it. */
const WORK_FOR = {
  apt: /\bapt([-_]get)? (\S+ ){0,8}?(update|install|(dist-|full-)?upgrade|build-dep)\b/,
  apk: /\bapk (\S+ ){0,4}?(add|upgrade)\b/,
  python:
    /\b((?<!uv )pip[\d.]*|pipx|pipenv|poetry) (\S+ ){0,4}?(install|wheel|download|sync)\b|-m ?(compileall|ensurepip|venv)\b|get-pip\.py|\buv .*--compile/,
  uv: /\buv (sync|pip install|pip sync)\b/,
  node: /\b(npm|pnpm|yarn) (-\S+ (\S+ )?){0,4}(install|i|ci|add|fetch|deploy|prune|rebuild|workspaces focus|global add)(\s|$)|\byarn( -\S+( \d+)?)* ?($|[;&])/m,
  go: /\bgo mod (download|tidy|vendor)\b/,
  tar: /^tar (\S+ )*?(-?[A-Za-z]*x[A-Za-z]*|--extract)( |$)/,
};
export type Installer = keyof typeof WORK_FOR;
export const INSTALLERS = Object.keys(WORK_FOR) as Installer[];

export interface StepInstallers {
  /** Those that the step names, or one of its scripts does. */
  named: Installer[];
  /** It runs a script that cannot be read, such as one that it downloads, and so may run any of them. */
  mayRunOthers: boolean;
}

const MAX_SCRIPTS = 16;
const SHELL = /^((ba|da|a)?sh|\.|source)$/;
const INTERPRETER = /^(python[\d.]*|node|ruby|perl)$/;
const SCRIPT_NAME = /[\w./-]+\.(?:sh|bash|mk)\b/g;

export async function installersOf(stage: Stage, step: Step, files: StageFiles): Promise<StepInstallers> {
  const commands = commandsOf(step);
  const read = async (path: string): Promise<string | undefined> =>
    (await files.read(stage, path)) ?? writtenByDockerfile(stage, path);
  const lines = commands.filter(({ program }) => !/^(echo|printf)$/.test(program)).map(commandLineOf);
  let mayRunOthers = commands.some((command) => /sh$/.test(command.program) && command.args.length === 0);

  // A script's own scripts join the map while it is walked.
  const workdirs = new Map(commands.flatMap((command) => scriptsRunBy(command).map((path) => [path, command.workdir])));
  for (const [path, workdir] of workdirs) {
    const text = await read(path);
    mayRunOthers ||= text === undefined && /sh$|Makefile$/.test(path);
    lines.push(asCommandLines(text ?? ''));
    for (const [name] of text?.matchAll(SCRIPT_NAME) ?? []) {
      // A leading slash is most often what is left of "$(dirname "$0")/".
      for (const inner of [posix.resolve(workdir, name), posix.join(posix.dirname(path), name)])
        if (workdirs.size < MAX_SCRIPTS) workdirs.set(inner, workdir);
    }
  }
  for (const command of commands) lines.push(...(await packageScriptsRunBy(command, read)));
  return { named: INSTALLERS.filter((name) => lines.some((line) => WORK_FOR[name].test(line))), mayRunOthers };
}

/** uv has Python compile byte code if an option says so, or a variable. */
function commandLineOf({ program, args, env }: Command): string {
  const line = [program, ...args].join(' ');
  const compiles = WORK_FOR.uv.test(line) && /^(1|true)$/i.test(env.get('UV_COMPILE_BYTECODE') ?? '');
  return compiles ? `${line} --compile-bytecode` : line;
}

/** Makes `$(PIP) install` and `["pip", "install"]` read as `pip install`. */
function asCommandLines(script: string): string {
  return script
    .replace(/^[ \t]*#.*/gm, '')
    .replace(/(\\\r?\n|[ \t\r"',$(){}[\]])+/g, ' ')
    .toLowerCase();
}

function scriptsRunBy(command: Command): string[] {
  const { path, program, workdir } = command;
  if (/^g?make$/.test(program))
    return [posix.resolve(workdir, optionValue(command, '-C') ?? '.', optionValue(command, '-f') ?? 'Makefile')];
  if (SHELL.test(program) || INTERPRETER.test(program))
    return operandsOf(command)
      .slice(0, 1)
      .map((script) => posix.resolve(workdir, script));
  if (path.includes('/')) return [posix.resolve(workdir, path)];
  return program.endsWith('.sh') ? [`/usr/local/bin/${program}`] : [];
}

/** As by `COPY <<EOF /setup.sh`. */
function writtenByDockerfile(stage: Stage, path: string): string | undefined {
  const writes = ({ instruction: { heredocs, rest } }: Step): boolean =>
    heredocs.length > 0 && rest.split(/[\s/>]+/).includes(posix.basename(path));
  return lineageSteps(stage).findLast(writes)?.instruction.heredocs[0]?.content;
}

async function packageScriptsRunBy(
  command: Command,
  read: (path: string) => Promise<string | undefined>,
): Promise<string[]> {
  if (!/^(npm|yarn|pnpm)$/.test(command.program)) return [];
  const text = (await read(posix.join(command.workdir, 'package.json'))) ?? '';
  const scripts = [...text.matchAll(/"(?:pre|post)?([^"]+)"\s*:\s*"((?:[^"\\]|\\.)*)"/g)];
  return scripts.flatMap(([, name = '', script = '']) => (command.args.includes(name) ? script : []));
}
