import { posix } from 'node:path';
import { commandsOf, operandsOf, optionValue, type Command } from '../../../formats/dockerfile/commands.ts';
import { isProgramDirectory, pathSet } from '../../../formats/dockerfile/paths.ts';
import { copyOf } from '../../../formats/dockerfile/toolchains.ts';
import type { Output } from './group.ts';
import { choosesByMachine, type Obstacle } from './obstacle.ts';

/** Programs that do the same on every machine, and start no other. */
const PORTABLE = new Set(
  `: [ [[ addgroup adduser awk base64 basename break brotli case cat cd chgrp chmod chown continue cp curl cut date
  diff dirname dos2unix du echo envsubst exit false file for git grep groupadd gunzip gzip head install jq ln ls
  md5sum mkdir mktemp mv nproc printf pwd readlink realpath rm rmdir sed set setcap sha256sum sha512sum sleep sort
  ssh-keyscan stat tail tar tee test touch tr true umask unset unzip update-ca-certificates useradd wc wget which
  zip`.split(/\s+/),
);

/** They write out what they read, as it is or encoded. */
const FILTERS = new Set(['cat', 'base64', 'brotli', 'gzip']);

/** What they install stays in the system's folders, which a moved stage never hands on. */
const PACKAGE_MANAGERS = new Set(['apk', 'apt', 'apt-get', 'dnf', 'microdnf', 'yum']);
const WRITES_ELSEWHERE = /^(-[pd]|--(root|installroot|destdir|download-only)(=.*)?|download|fetch)$/;

const SYSTEM_FOLDERS = pathSet([
  ...['', '/usr', '/usr/local'].flatMap((prefix) =>
    ['bin', 'sbin', 'lib', 'lib32', 'lib64', 'libexec', 'include'].map((name) => `${prefix}/${name}`),
  ),
  ...['/usr/local/go', '/usr/share/dotnet', '/opt/java', '/etc/ld.so.cache', '/etc/ld.so.conf.d', '/var/lib/dpkg'],
  ...['/etc/apk/arch', '/var/cache/apk', '/var/cache/apt', '/var/lib/apt'],
]);

export function isPortable({ path, program, args }: Command): boolean {
  if (path !== program && !isProgramDirectory(posix.dirname(path))) return false;
  if (program === 'find') return !args.some((arg) => /^-(exec|ok)/.test(arg));
  if (PACKAGE_MANAGERS.has(program)) return !args.some((arg) => WRITES_ELSEWHERE.test(arg));
  return PORTABLE.has(program);
}

export function asksForMachine(command: Command): Obstacle | undefined {
  const { program, args } = command;
  if (['uname', 'arch', 'lscpu', 'dpkg-architecture'].includes(program)) return choosesByMachine(command, program);
  const [how] =
    /--print-arch\w*|\b(HOSTTYPE|MACHTYPE)\b|\/proc\/cpuinfo|\/(apk|dpkg)\/arch\b|\b(process|os)\.arch\b/.exec(
      args.join(' '),
    ) ?? [];
  return how ? choosesByMachine(command, how) : undefined;
}

/** Whether the path is in, or holds, a folder of the base image's own programs and libraries. */
export function isSystemPath(path: string): boolean {
  if (/\/(zoneinfo\.zip|os-release|bin\/composer|ssl\/certs(\/.*)?)$/.test(path)) return false;
  const isLibrary = /\.so(\.[\d*.]*|\*)?$|^\/(usr\/)?lib\w*\*/.test(path);
  return isLibrary || SYSTEM_FOLDERS.holds(path) || SYSTEM_FOLDERS.isTakenWith(path);
}

export function packs({ program, args }: Command): boolean {
  const creates = args.some((arg, index) => /^(-[a-z]*c|--create)/.test(index === 0 ? arg.replace(/^-?/, '-') : arg));
  return program === 'zip' || (program === 'tar' && creates);
}

/** What a command copies or packs, and so may hand on under another name. */
export function pathsCopied(command: Command): Pick<Output, 'path' | 'at'>[] {
  const { program, workdir, step } = command;
  const folder = program === 'tar' ? optionValue(command, '-C', '--directory') : undefined;
  const read = operandsOf(command)
    .filter((path) => path !== folder)
    .map((path) => posix.resolve(workdir, folder ?? '.', path));
  const paths = (packs(command) || FILTERS.has(program) ? read : copyOf(command)?.sources) ?? [];
  const found = paths.some((path) => /\/\$\{[^/]*\}$/.test(path)) ? commandsOf(step).flatMap(pathsListed) : [];
  return [...paths, ...found].map((path) => ({ path, at: step.instruction }));
}

/** What a substitution or a loop may stand for, as in `cp $(which tini) /out`. */
function pathsListed(command: Command): string[] {
  const operands = operandsOf(command);
  if (command.program === 'which') return operands.map((name) => `/usr/bin/${name}`);
  const lists = ['for', 'find', 'ls', 'readlink', 'realpath'].includes(command.program);
  return lists ? operands.filter((word) => word.startsWith('/')) : [];
}
