import { posix } from 'node:path';
import { UNKNOWN } from '../../../formats/shell/patterns.ts';
import type { FileNode } from '../layers/tree.ts';
import { UNKNOWN_LAUNCH, forgetSearchPaths, withVariables, type Context, type Launch } from './process-state.ts';

/** Programs that go on to run one of their arguments, with the number of operands that come before it. */
// prettier-ignore
const LAUNCHERS = new Map(Object.entries({
  tini: 0, 'dumb-init': 0, 'docker-init': 0, catatonit: 0, env: 0, nice: 0, ionice: 0, nohup: 0, setsid: 0, stdbuf: 0,
  time: 0, sudo: 0, doas: 0, setpriv: 0, runuser: 0, chpst: 0, 'with-contenv': 0, busybox: 0, 'cross-env': 0,
  dockerize: 0, fixuid: 0, authbind: 0, numactl: 0, 'xvfb-run': 0, 's6-envdir': 1, envdir: 1, chrt: 1,
  gosu: 1, 'su-exec': 1, setuidgid: 1, 's6-setuidgid': 1, timeout: 1, flock: 1, taskset: 1,
}));
const INIT = /^(tini|dumb-init|docker-init|catatonit)$/;
const CHANGES_USER = /^(su|sudo|doas|setpriv|runuser|chpst|fixuid|gosu|su-exec|(s6-)?setuidgid)$/;
const CHANGES_ENVIRONMENT = /^(su|sudo|doas|runuser|(s6-)?envdir)$/;
/** What these take may be built into them, or never be run. */
const MAY_NOT_EXECUTE = /^(busybox|flock)$/;
/** These take their commands from files that are not read here, or seek them elsewhere. */
const OPAQUE =
  /^(chroot|run-parts|systemd|openrc(-init)?|(super)?cron(d|ic)?|foreman|honcho|overmind|hivemind|forego|pm2(-runtime)?|make|supervisorctl|npm-run-all|run-[ps]|concurrently)$/;
/** These run none of the files that they are given. */
// prettier-ignore
const INERT = new Set([
  ':', '[', '[[', 'test', 'echo', 'printf', 'cat', 'cd', 'ls', 'stat', 'file', 'du', 'wc', 'head', 'tail', 'cmp', 'diff', 'grep', 'sed', 'tee',
  'basename', 'dirname', 'readlink', 'realpath', 'which', 'type', 'cp', 'mv', 'ln', 'rm', 'install', 'mkdir', 'touch', 'chmod',
  'chown', 'chgrp', 'setcap', 'tar', 'zip', 'gzip', 'rsync', 'scp', 'curl', 'wget', 'md5sum', 'sha1sum', 'sha256sum', 'sha512sum',
  'readelf', 'objdump', 'strings',
]);
/** A start script in a language that is not read here. */
const START_SCRIPT =
  /(^|\/)(docker[-_])?(entry[-_]?point|start(up)?|run|launch(er)?)(\.(py|[cm]?js|rb|pl|php|ps1|fish))?$/;
const EMULATOR = /^(box(64|86|32)|qemu-(?!system|img)\w+|FEX(Interpreter|Loader)?|wine(64)?)$/;

/** Without what downloads add to it: `tini-static-arm64` is `tini`. */
export function toolName(basename: string): string {
  return basename.replace(/(-static)?([-_](amd64|arm64|x86_64|aarch64))?$/, '');
}

export function isEmulator(basename: string): boolean {
  return EMULATOR.test(basename.replace(/-static$/, ''));
}

export function isInert(command: string): boolean {
  return INERT.has(posix.basename(command)) || command.includes('qemu-system-');
}

export function isStartScript(path: string): boolean {
  return START_SCRIPT.test(path);
}

type Finder = (command: string) => FileNode | undefined;

/** The command that a program goes on to run, if any. */
export function launchedCommand([command = '', ...given]: string[], context: Context, find: Finder): Launch[] {
  const name = toolName(posix.basename(command));
  // What `find` and `xargs` add to their command may be a program too.
  const isFed = (name === 'xargs' || (name === 'find' && given.includes('-exec'))) && !given.some(isInert);
  if (OPAQUE.test(name) || command.endsWith('/sbin/init') || isFed) return UNKNOWN_LAUNCH;
  const operands = LAUNCHERS.get(name);
  const takesText = (name === 'su' || name === 'runuser' || name === 'flock') && given.includes('-c');
  if (operands === undefined && !takesText) return wrappedCommand(command, given, context, find);

  const isSetting = (word: string): boolean => /^(cross-)?env$|^sudo$/.test(name) && /^\w+=/.test(word);
  const launch = (argv: string[], criticality = context.criticality): Launch[] => {
    const variables = withVariables(context, given.slice(0, given.length - argv.length).filter(isSetting));
    if (CHANGES_ENVIRONMENT.test(name) || (name === 'chpst' && given.includes('-e'))) forgetSearchPaths(variables);
    const user = CHANGES_USER.test(name) ? undefined : context.user;
    return [{ argv, criticality, variables, user, executor: name === 'gosu' ? 'kernel' : 'execvp' }];
  };
  if (takesText) return launch(['sh', ...given.slice(given.indexOf('-c'))]);

  const start = MAY_NOT_EXECUTE.test(name) ? undefined : commandStart(name, given, operands!, isSetting);
  if (start !== undefined) return launch(given.slice(start));
  // An unknown option may or may not take a value, so the command starts at the first argument that names a program.
  const candidates = given.map((word, index) => ({ word, index })).filter(({ word }) => !word.startsWith('-'));
  const isProgram = (word: string): boolean =>
    word.includes(UNKNOWN) || !!(word.includes('/') ? find(word) : find(word)?.executable);
  const first = candidates.slice(operands).find(({ word }) => isProgram(word));
  if (first) return launch(given.slice(first.index), 'guess');
  return candidates.length > operands! && !MAY_NOT_EXECUTE.test(name) ? UNKNOWN_LAUNCH : [];
}

/** Undefined if an option that is not known here comes first. */
function commandStart(
  name: string,
  given: string[],
  operands: number,
  isSetting: (word: string) => boolean,
): number | undefined {
  let at = 0;
  for (; at < given.length; at++) {
    const word = given[at]!;
    const isFlag = /^--([\w-]+=|$)/.test(word) || (INIT.test(name) && /^(-[csgvw]+|--single-child)$/.test(word));
    if (word.startsWith('--chdir')) return undefined;
    if (isFlag || isSetting(word)) continue;
    if (word === '-u' && CHANGES_USER.test(name)) at++;
    else if (word.startsWith('-')) return undefined;
    else if (operands-- === 0) break;
  }
  return at;
}

/** Wrappers of every kind take a command after `--`, as `wait-for-it.sh db:5432 -- app` does. */
function wrappedCommand(name: string, given: string[], { executor }: Context, find: Finder): Launch[] {
  const isWrapper = given.includes('--') && (executor !== 'shell' || find(name)?.script);
  return isWrapper ? [{ argv: given.slice(given.indexOf('--') + 1), criticality: 'guess' }] : [];
}

/** What a shell was asked to run: the text after `-c`, or else a file. `argv` starts with its `$0`. */
export function shellInvocation(name: string, given: string[]): { text?: string; argv: string[]; isLogin: boolean } {
  let at = 0;
  let isText = false;
  for (; /^[-+]/.test(given[at] ?? ''); at++) {
    isText ||= /^-[a-z]*c/.test(given[at]!);
    if (/^([-+][a-z]*o|--rcfile|--init-file)$/i.test(given[at]!)) at++;
  }
  const isLogin = given.slice(0, at).some((option) => /^(-[a-z]*[li]|--login)/.test(option));
  // With -s, the operands are arguments for a script on standard input.
  if (!isText) return { argv: given.slice(0, at).includes('-s') ? [] : given.slice(at), isLogin };
  return { text: given[at] ?? '', argv: given.length > at + 1 ? given.slice(at + 1) : [name], isLogin };
}
