import { assemble, RESULT, type Assembler, type Operand } from '../../formats/assembler/assembler.ts';
import { CLONE_NEWUSER, DIRENT, ENOENT, ENOEXEC, exitCodeOfErrno, SIGCHLD } from '../../formats/assembler/linux.ts';
import { parseInstance, type Instance } from '../../formats/binfmt/entry.ts';
import { parseQemuVersion } from '../../formats/binfmt/qemu.ts';
import type { Architecture } from '../../formats/platform/architectures.ts';

/** The probe exits with its number of arguments. This many cannot be mistaken for an emulator's own exit code. */
export const PROBE_ARGUMENTS = Array.from({ length: 41 }, () => 'a');

const PROBE_SECONDS = 20;
const TEXT_SIZE = 4096;
const LISTING_SIZE = 32_768;
const HEX_DIGITS = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)).toString('hex');

/** What became of one architecture's probe. */
export interface ProbeOutcome {
  /** `no-handler` is ENOEXEC, `no-interpreter` is ENOENT, and `shifted` is a wrong number of arguments. */
  result: 'ran' | 'no-handler' | 'no-interpreter' | 'shifted' | 'failed';
  /** How it ended and what it printed, if it `failed`. */
  detail?: string;
  qemuVersion?: string;
}

export interface ProbeResults {
  instance: Instance;
  outcomes: Map<string, ProbeOutcome>;
  /** The probes ran in an empty root, as a container's programs do. */
  confined: boolean;
}

/**
 * A native program that runs the probes beside it and prints what happened, so that one process or container
 * answers for all platforms. Given `root`, it locks itself in there; given `binfmt`, it prints that folder too.
 */
export function probeRunnerProgram(
  machine: string,
  architectures: readonly Architecture[],
  { root, binfmt }: { root?: string; binfmt?: string },
): Buffer | undefined {
  return assemble(machine, (program) => {
    const scratch = program.data(Buffer.alloc(TEXT_SIZE));
    if (root) confine(program, root);
    if (binfmt) printInstance(program, binfmt, scratch);
    const digits = program.data(HEX_DIGITS);
    for (const { name } of architectures) {
      section(program, `output/${name}`);
      runProbe(program, name, [], scratch);
      section(program, `status/${name}`);
      for (const address of [scratch + 1, scratch]) printByte(program, address, digits);
      // With this variable QEMU prints its version instead, even if the kernel holds the only copy of it.
      section(program, `version/${name}`);
      runProbe(program, name, ['QEMU_VERSION=1'], scratch);
    }
    section(program, 'end');
    program.call('exit', 0);
  });
}

/** Undefined if the probe runner did not get to its end. */
export function parseProbeResults(output: string, architectures: readonly Architecture[]): ProbeResults | undefined {
  const sections = new Map(
    [...output.matchAll(/\0\0\/([^\0]+)\0+:([^\0]*)/g)].map(([, title = '', text = '']) => [title, text]),
  );
  if (!sections.has('end')) return undefined;
  const files = [...sections].filter(([title]) => title.startsWith('file/'));
  const outcome = (name: string): ProbeOutcome => {
    const status = Number.parseInt(sections.get(`status/${name}`) ?? '', 16);
    const ending = status & 0x7f ? { signal: status & 0x7f } : { exitCode: status >> 8 };
    const qemuVersion = parseQemuVersion(sections.get(`version/${name}`) ?? '');
    return { ...interpretEnding(ending, sections.get(`output/${name}`) ?? ''), qemuVersion };
  };
  return {
    instance: parseInstance(
      new Map(files.map(([title, text]) => [title.slice('file/'.length), text])),
      sections.get('filesystems') ?? '',
    ),
    outcomes: new Map(architectures.map(({ name }) => [name, outcome(name)])),
    confined: !sections.has('unconfined'),
  };
}

export function interpretEnding(
  { exitCode, signal }: { exitCode?: number; signal?: number },
  said: string,
): ProbeOutcome {
  const surplus = (exitCode ?? 0) - (PROBE_ARGUMENTS.length + 1);
  if (surplus === 0) return { result: 'ran' };
  if (Math.abs(surplus) === 1) return { result: 'shifted' };
  if (exitCode === exitCodeOfErrno(ENOEXEC)) return { result: 'no-handler' };
  if (exitCode === exitCodeOfErrno(ENOENT)) return { result: 'no-interpreter' };
  return { result: 'failed', detail: `${said}${signal ? `killed by signal ${signal}` : `exit code ${exitCode}`}` };
}

function section(program: Assembler, title: string): void {
  program.write(1, `\0\0/${title}\0:`);
}

/** Root may chroot at once; anybody else may inside a user namespace, which inherits the handlers. */
function confine(program: Assembler, root: string): void {
  program.call('chdir', root);
  program.call('chroot', '.');
  program.when('negative', () => {
    program.call('unshare', CLONE_NEWUSER);
    program.call('chroot', '.');
    program.when('negative', () => section(program, 'unconfined'));
  });
}

function runProbe(program: Assembler, name: string, environment: string[], status: number): void {
  program.call('clone', SIGCHLD);
  program.when('zero', () => {
    program.call('dup3', 1, 2);
    program.call('setitimer', 0, program.integers([0, 0, PROBE_SECONDS, 0]));
    program.call('execve', `./${name}`, program.strings([name, ...PROBE_ARGUMENTS]), program.strings(environment));
    program.call('exit', RESULT);
  });
  program.call('wait4', RESULT, status);
}

function printByte(program: Assembler, address: number, digits: number): void {
  program.load(address, 1);
  program.add('result', 'result');
  program.call('write', 1, { register: 'result', plus: digits }, 2);
}

function printInstance(program: Assembler, directory: string, scratch: number): void {
  const printFile = (folder: Operand, path: Operand): void => {
    program.call('openat', folder, path);
    program.call('read', RESULT, scratch, TEXT_SIZE);
    program.when('positive', () => program.call('write', 1, scratch, RESULT));
  };
  section(program, 'filesystems');
  printFile(0, '/proc/filesystems');

  // `first` is the open folder and `second` walks over its listing.
  const field = (offset: number): Operand => ({ register: 'second', plus: offset });
  program.call('openat', 0, directory);
  program.set('first', RESULT);
  program.set('second', program.data(Buffer.alloc(LISTING_SIZE + DIRENT.name)));
  program.call('getdents64', { register: 'first' }, field(0), LISTING_SIZE);
  const loadLength = (): void => program.load(field(DIRENT.length), 2);
  program.whilePositive(loadLength, () => {
    program.write(1, '\0\0/file/');
    loadLength();
    program.call('write', 1, field(DIRENT.name), { register: 'result', plus: -DIRENT.name });
    program.write(1, ':');
    printFile({ register: 'first' }, field(DIRENT.name));
    loadLength();
    program.add('second', 'result');
  });
}
