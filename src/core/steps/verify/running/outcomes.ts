import { QEMU_CRASH } from '../../../formats/binfmt/qemu.ts';
import type { PlatformRecord, StartRecord } from '../../../formats/part-file.ts';
import { error, warning, type Finding } from '../../../runtime/finding.ts';
import { listWords } from '../../../runtime/text.ts';
import { withoutTarget } from '../layers/names.ts';
import type { ContainerState } from './container.ts';
import { lastLines } from './output.ts';

/** What the kernel, the loaders and the interpreters print when code does not suit the machine. */
const LOAD_ERROR = new RegExp(
  [
    'exec format error',
    '^exec \\S+: (no such file|permission denied|operation not permitted)',
    'error (while )?loading shared librar',
    'error relocating',
    'symbol lookup error',
    "version `[^']+' not found",
    'cannot open shared object file',
    'invalid ELF header',
    'wrong ELF class',
    'CPU ISA level is lower',
    'can only be run on \\w+ processors',
    '^SIG(ILL|SEGV|BUS): ',
    'illegal instruction',
    'ERR_DLOPEN_FAILED',
    'no native build was found',
    'UnsatisfiedLinkError|DllNotFoundException|BadImageFormatException',
    '^qemu\\S*: could not open',
  ].join('|'),
  'i',
);
/** The host mounts a GPU's driver, so it is absent here. */
const DRIVER = /lib(cud|nv)\S*\.so/;
/** A program that logs a failure at one of these levels goes on without the library, as TensorFlow and Netty do. */
const TOLERATED = /^.*(\b(WARN(ING)?|Warning|INFO|DEBUG)\b|: W ).*$/gm;
/** Linux's numbers, whatever system this runs on. */
const SIGNALS: Record<number, string> = {
  4: 'SIGILL',
  5: 'SIGTRAP',
  6: 'SIGABRT',
  7: 'SIGBUS',
  8: 'SIGFPE',
  9: 'SIGKILL',
  11: 'SIGSEGV',
};
/** The head of an exception or a panic. The indented lines are its stack. */
const COMPLAINT = /^(\S.*)?(Error|Exception)\b|^panic: /;
const SHELL_CANNOT_EXECUTE = [126, 127];
/** How many times slower QEMU may be, and how much two runs of the same code may differ. */
const SLOWDOWN = { emulated: 20, alike: 2 };

/** How one platform's start went. */
export interface Outcome extends ContainerState {
  platform: string;
  isEmulated: boolean;
  cpu?: string;
  /** It still ran, but was not watched for as long as it might need to fail as another platform did. */
  isInconclusive?: boolean;
}

/** Why a container has failed whatever its program is for, as words that follow its name. */
export function fatalEnding({ status, exitCode = 0, output }: ContainerState): string | undefined {
  if (status === 'refused' || status === 'starting') return 'could not be executed';
  if (status === 'healthy' || (status === 'exited' && exitCode === 0)) return undefined;
  // As a container's first process, QEMU cannot be killed by its own signal, and waits for it forever.
  // A shell adds a line of its own, and if it then runs on, it has done without that program.
  const lines = output.trimEnd().split('\n');
  const crash = QEMU_CRASH.exec(lines.slice(status === 'running' ? -1 : -2).join('\n'));
  const signal = crash ? Number(crash[1]) : exitCode > 128 && exitCode < 160 ? exitCode - 128 : undefined;
  if (signal) return `died of ${SIGNALS[signal] ?? `signal ${signal}`}`;
  if (status === 'running') return undefined;
  if (hasLoadError(lastLines(output)?.replace(TOLERATED, ''))) return 'could not load its code';
  const isUnexecuted = SHELL_CANNOT_EXECUTE.includes(exitCode) && !DRIVER.test(lines.at(-1)!);
  return isUnexecuted ? `exited with ${exitCode}, so a program could not be executed` : undefined;
}

/** It ended with an error of the program's own, such as a usage text or a database that is not there. */
export function hasOwnError(state: ContainerState): boolean {
  return state.status === 'exited' && state.exitCode !== 0 && !fatalEnding(state);
}

export function judgeOutcomes(outcomes: readonly Outcome[]): Finding[] {
  const ownErrors = outcomes.filter(hasOwnError);
  const passed = outcomes.filter((each) => !fatalEnding(each) && !hasOwnError(each));
  const witnesses = passed.filter(({ isInconclusive }) => !isInconclusive);
  // What an image does on this machine's own CPU is most likely what its author has seen.
  const usual = ownErrors.find(({ isEmulated }) => !isEmulated) ?? ownErrors[0];
  const alike = witnesses.length > 0 ? [] : ownErrors.filter((each) => endsAlike(each, usual!));

  return outcomes.flatMap((outcome) => {
    const fatal = fatalEnding(outcome);
    if (fatal) return failed(outcome, `${fatal}.`);
    if (!hasOwnError(outcome)) return [...describeSurvivor(outcome), ...describeUnhealthy(outcome, outcomes)];
    if (alike.includes(outcome)) return outcome === usual ? inconclusive(outcome, alike) : [];
    const contrast =
      witnesses.length > 0
        ? `it starts on ${namesOf(witnesses)}`
        : `on ${usual!.platform} it ends in another way, with exit code ${usual!.exitCode}`;
    return failed(outcome, `exited with ${outcome.exitCode}, while ${contrast}.`);
  });
}

/** How long a container may need to reach the error with which another has ended. */
export function secondsToFailAlike({ isEmulated }: Outcome, outcomes: readonly Outcome[]): number {
  const slowdown = (other: Outcome): number => (isEmulated && !other.isEmulated ? SLOWDOWN.emulated : SLOWDOWN.alike);
  return Math.max(0, ...outcomes.filter(hasOwnError).map((other) => other.seconds * slowdown(other)));
}

export function recordStart({ status, exitCode, seconds, isEmulated }: Outcome): StartRecord {
  return { exitCode: status === 'running' ? undefined : status === 'healthy' ? 0 : exitCode, seconds, isEmulated };
}

/** Each part was started by itself, so only their merge can see that one fails where another passes. */
export function judgeRecordedStarts(records: readonly PlatformRecord[]): Finding[] {
  const outcomes = records.flatMap(({ platform, start }): Outcome[] =>
    start ? [{ ...start, platform, status: start.exitCode === undefined ? 'running' : 'exited', output: '' }] : [],
  );
  const witnesses = outcomes.filter((each) =>
    each.status === 'running' ? each.seconds >= secondsToFailAlike(each, outcomes) : !hasOwnError(each),
  );
  if (witnesses.length === 0) return [];
  return outcomes.filter(hasOwnError).map((each) => ({
    ...failed(each, `exited with ${each.exitCode} in the job that built it, while it starts on ${namesOf(witnesses)}.`),
    output: undefined,
  }));
}

function failed({ platform, cpu, output }: Outcome, what: string): Finding {
  const isTooNew = cpu && /SIGILL|illegal instruction|ISA level|only be run on/i.test(what + output);
  return error({
    code: 'start-failed',
    message: `The ${platform} container ${what}`,
    fix: isTooNew
      ? `It ran on ${cpu}, the oldest CPU that ${platform} promises. Build it without \`-march\`, or label it with the variant that it needs. If all your machines are newer, add \`--start-env QEMU_CPU=max\`.`
      : `See its output, or run it with \`docker run --platform ${platform}\`. \`--start-env\` and \`--start-arg\` give it what it needs.`,
    platform,
    output: lastLines(output),
  });
}

function inconclusive({ exitCode, output }: Outcome, alike: readonly Outcome[]): Finding {
  return warning({
    code: 'start-inconclusive',
    message: `The container starts on ${namesOf(alike)}, and then exits with ${exitCode}, an error of its own.`,
    fix: 'It has no network and no settings. To see it get further, add `--start-env NAME=VALUE`, or `--start-arg --version`.',
    output: lastLines(output),
  });
}

/** A supervisor or a script outlives the programs that it starts, and `app | tee log` ends well whatever app does. */
function describeSurvivor({ status, platform, output }: Outcome): Finding[] {
  if (status === 'healthy' || !(QEMU_CRASH.test(output) || hasLoadError(output))) return [];
  const lines = output.split('\n').filter((line) => QEMU_CRASH.test(line) || hasLoadError(line));
  return [
    warning({
      code: 'start-inconclusive',
      message: `The ${platform} container ${status === 'running' ? 'keeps running' : 'exited with 0'}, but a program in it crashed or could not be loaded.`,
      fix: 'Mend that program, or add a HEALTHCHECK that shows that the container does without it.',
      platform,
      output: lastLines([...new Set(lines)].join('\n')),
    }),
  ];
}

/** It may only be slow. */
function describeUnhealthy({ status, platform, seconds, output }: Outcome, outcomes: readonly Outcome[]): Finding[] {
  const healthy = outcomes.filter((each) => each.status === 'healthy');
  if (status !== 'running' || healthy.length === 0) return [];
  return [
    warning({
      code: 'start-inconclusive',
      message: `The ${platform} container runs, but is not healthy after ${Math.round(seconds)} s, while it is on ${namesOf(healthy)}.`,
      fix: 'See its output. If it only needs longer, raise MULTIARCH_BUILD_START_SECONDS.',
      platform,
      output: lastLines(output),
    }),
  ];
}

function hasLoadError(output = ''): boolean {
  return output
    .split('\n')
    .some((line) => LOAD_ERROR.test(line) && !DRIVER.test(line) && !line.includes('cannot be preloaded'));
}

/**
 * The same exit code, and the last line and the last complaint of each stand in the other's output, apart from times, ids
 * and platforms. The last line alone will not do: Node ends every error with its version.
 */
function endsAlike(a: Outcome, b: Outcome): boolean {
  const wordsOf = (line: string): string[] =>
    withoutTarget(line)
      .split(' ')
      .filter((word) => /^\D+$/.test(word));
  const linesOf = ({ output }: Outcome): string[] => output.split('\n').filter((line) => wordsOf(line).length > 0);
  const standsIn = (lines: string[], line = ''): boolean => {
    const words = wordsOf(line);
    return lines
      .map(wordsOf)
      .some((other) => words.filter((word) => other.includes(word)).length >= (words.length * 2) / 3);
  };
  const endsWithin = (own: string[], other: string[]): boolean =>
    own.length === 0
      ? other.length === 0
      : standsIn(other, own.at(-1)) &&
        standsIn(
          other,
          own.findLast((line) => COMPLAINT.test(line)),
        );
  const [first, second] = [linesOf(a), linesOf(b)];
  return a.exitCode === b.exitCode && endsWithin(first, second) && endsWithin(second, first);
}

function namesOf(outcomes: readonly Outcome[]): string {
  return listWords(outcomes.map(({ platform }) => platform));
}
