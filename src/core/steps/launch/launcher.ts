import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isRealDirectory } from '../../clients/rootfs/paths.ts';
import type { Root, TopEntry } from '../../clients/rootfs/root.ts';
import { assemble, RESULT, type Assembler, type Operand } from '../../formats/assembler/assembler.ts';
import type { Syscall } from '../../formats/assembler/instructions.ts';
import * as linux from '../../formats/assembler/linux.ts';
import { MOUNT_POINT, type Rule } from '../../formats/binfmt/entry.ts';
import { formatRule } from '../../formats/binfmt/rule.ts';

const REPORT_DESCRIPTOR = 3;
const WORD = 8;

/** The step at which the launcher gave up. Its exit code then tells errno. */
export type LaunchPhase = 'namespace' | 'binfmt' | 'register' | 'root' | 'workdir' | 'command';

export interface LaunchPlan {
  rules: Rule[];
  root?: Root;
  /** An empty folder to mount things on. */
  scratch: string;
  workdir: string;
  /** The program's path, as seen from inside. */
  path: string;
  /** The launcher hands on its own arguments and environment, so no secret is written into it. */
  argumentCount: number;
  user: { uid: number; gid: number };
}

/** Makes one system call, and ends the launcher if it fails. */
type Must = (name: Syscall, ...operands: Operand[]) => void;

/** A program that enters new namespaces, registers the rules there, and then becomes the command. */
export function launcherProgram(machine: string, launch: LaunchPlan): Buffer | undefined {
  const { rules, root, user } = launch;
  return assemble(machine, (program) => {
    const during = (phase: LaunchPhase): Must => mustSucceed(program, phase);
    program.call('fcntl', REPORT_DESCRIPTOR, linux.F_SETFD, linux.FD_CLOEXEC);
    enterNamespace(during('namespace'), linux.CLONE_NEWNS, `0 ${user.uid} 1`, `0 ${user.gid} 1`);
    if (rules.length > 0) during('binfmt')('mount', 'binfmt_misc', MOUNT_POINT, 'binfmt_misc');
    for (const rule of rules) writeTo(during('register'), `${MOUNT_POINT}/register`, formatRule(rule));

    if (root) enterRoot(during('root'), root, launch.scratch);
    // Registering needs root, but a command on the host should go on seeing its own user.
    else if (user.uid !== 0) enterNamespace(during('namespace'), 0, `${user.uid} 0 1`, `${user.gid} 0 1`);
    during('workdir')('chdir', launch.workdir);

    program.call('prctl', linux.PR_SET_PDEATHSIG, linux.SIGKILL);
    // The stack holds argc, our own name, the command's arguments, a zero, and the environment.
    const stack = (index: number): Operand => ({ register: 'stack', plus: index * WORD });
    during('command')('execve', launch.path, stack(2), stack(launch.argumentCount + 3));
  });
}

function mustSucceed(program: Assembler, phase: LaunchPhase): Must {
  return (name, ...operands) => {
    program.call(name, ...operands);
    program.when('negative', () => {
      program.set('first', RESULT);
      program.write(REPORT_DESCRIPTOR, phase);
      program.call('exit', { register: 'first' });
    });
  };
}

function enterNamespace(must: Must, others: number, users: string, groups: string): void {
  must('unshare', linux.CLONE_NEWUSER | others);
  writeTo(must, '/proc/self/setgroups', 'deny');
  writeTo(must, '/proc/self/uid_map', users);
  writeTo(must, '/proc/self/gid_map', groups);
}

function writeTo(must: Must, path: string, text: string): void {
  must('openat', linux.AT_FDCWD, path, linux.O_WRONLY | linux.O_CLOEXEC);
  must('write', RESULT, text, Buffer.byteLength(text));
}

function enterRoot(must: Must, root: Root, scratch: string): void {
  if (root.kind !== 'direct') must('mount', 'tmpfs', scratch, 'tmpfs', 0, 'mode=755');
  must('chdir', root.kind === 'direct' ? root.directory : scratch);
  if (root.kind === 'overlay') mountOverlay(must, root.directory);
  if (root.kind === 'rebuilt') rebuild(must, root.directory, root.entries);

  for (const name of ['proc', 'dev']) bind(must, `/${name}`, name);
  if (isRealDirectory(join(root.directory, 'sys')) && existsSync('/sys')) bind(must, '/sys', 'sys');
  must('chroot', '.');
}

/** The options name relative paths, since a comma or a colon in an absolute one would need escaping. */
function mountOverlay(must: Must, image: string): void {
  for (const name of ['lower', 'upper', 'work', 'root']) must('mkdirat', linux.AT_FDCWD, name, 0o755);
  bind(must, image, 'lower');
  must('mount', 'overlay', 'root', 'overlay', 0, 'lowerdir=lower,upperdir=upper,workdir=work,userxattr');
  must('chdir', 'root');
  if (isRealDirectory(join(image, 'etc')) && existsSync('/etc/resolv.conf'))
    bind(must, '/etc/resolv.conf', 'etc/resolv.conf');
}

function rebuild(must: Must, directory: string, entries: readonly TopEntry[]): void {
  for (const name of ['proc', 'dev']) must('mkdirat', linux.AT_FDCWD, name, 0o755);
  for (const { name, isDirectory, target } of entries) {
    if (target !== undefined) must('symlinkat', target, linux.AT_FDCWD, name);
    else if (isDirectory) must('mkdirat', linux.AT_FDCWD, name, 0o755);
    else must('mknodat', linux.AT_FDCWD, name, 0o644);
    if (target === undefined) bind(must, join(directory, name), name);
  }
}

function bind(must: Must, source: string, target: string): void {
  must('mount', source, target, 0, linux.MS_BIND | linux.MS_REC);
}
