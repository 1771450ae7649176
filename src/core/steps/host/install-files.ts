import { change, MOUNT_COMMAND, openInstance, requireLinux } from '../../clients/binfmt/access.ts';
import {
  emulatorRule,
  findEmulator,
  isEmulator,
  type Emulator,
  type EmulatorSearch,
  type HandlerFlags,
} from '../../clients/binfmt/emulator.ts';
import { readInstance } from '../../clients/binfmt/instance.ts';
import { findEntry, type Entry, type Rule } from '../../formats/binfmt/entry.ts';
import { pickHandler } from '../../formats/binfmt/match.ts';
import { ownArchitecture, typicalProgram } from '../../formats/binfmt/qemu.ts';
import { formatRule } from '../../formats/binfmt/rule.ts';
import { ARCHITECTURES, type Architecture } from '../../formats/platform/architectures.ts';
import { formatPlatform, normalizePlatform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { error, notice, warning, type Finding, type Problem } from '../../runtime/finding.ts';
import { runProcess } from '../../runtime/process.ts';
import { enforce } from '../../runtime/report.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { isNativeHere } from './native.ts';
import type { PlatformHealth } from './prepare.ts';
import { probeHere } from './probe-host.ts';
import type { ProbeOutcome } from './probe-runner.ts';

export interface FileInstallRequest extends EmulatorSearch, HandlerFlags {
  /** Replaces these platforms' handlers even if they work. */
  reset?: boolean;
}

export interface InstallResult {
  platforms: PlatformHealth[];
  /** As sentences. */
  changes: string[];
}

/** Registers this machine's own static QEMU, with no container. Yields each result at once, since a later write may fail. */
export async function* installFromFiles(
  runtime: Runtime,
  wanted: readonly Architecture[] | 'all',
  request: FileInstallRequest,
): AsyncGenerator<Partial<InstallResult>> {
  requireLinux('binfmt install --qemu-path');
  const foreign: Architecture[] = [];
  for (const architecture of wanted === 'all' ? ARCHITECTURES : wanted) {
    if (await isNativeHere(runtime, architecture))
      yield { platforms: [{ platform: nameOf(architecture), runs: 'native' }] };
    else foreign.push(architecture);
  }
  const emulators = await findAll(runtime, foreign, request, wanted === 'all');
  if (emulators.length === 0) return;

  yield* switchOn(runtime);
  const findings: Finding[] = [];
  for (const emulator of emulators) findings.push(...(yield* installOne(runtime, emulator, request)));
  enforce(runtime, findings, ExitCode.refused);
}

async function* installOne(
  runtime: Runtime,
  emulator: Emulator,
  request: FileInstallRequest,
): AsyncGenerator<Partial<InstallResult>, Finding[]> {
  const { architecture } = emulator;
  const rule = emulatorRule(emulator, request);
  const before = await observe(runtime, architecture);
  if (!request.reset && before.handler && before.works && hasFlags(before.handler, rule)) {
    yield { platforms: [healthOf(emulator, before)] };
    return [notice(alreadyWorks(before.handler))];
  }
  const replaced = await register(rule);
  yield changed(runtime, `${replaced ? 'Replaced' : 'Installed'} the handler ${rule.name} for ${architecture.name}`);
  const after = await observe(runtime, architecture);
  yield { platforms: [healthOf(emulator, after)] };
  if (!rule.flags.includes('F')) return [warning(notPersistent(rule))];
  return after.works ? [] : [error(doesNotWork(rule, after.outcome))];
}

function changed(runtime: Runtime, sentence: string): Partial<InstallResult> {
  say(runtime, 'host', sentence);
  return { changes: [sentence] };
}

/** Before anything is changed. `all` asks only for those that are there. */
async function findAll(
  runtime: Runtime,
  architectures: Architecture[],
  search: EmulatorSearch,
  all: boolean,
): Promise<Emulator[]> {
  const found: (Emulator | Problem)[] = [];
  for (const architecture of architectures) found.push(await findEmulator(runtime, architecture, search));
  const emulators = found.filter(isEmulator);
  const problems = found.filter((each): each is Problem => !isEmulator(each));
  if (problems.length === 0 || (all && emulators.length > 0)) return emulators;
  const telling = problems.filter(({ code }) => code === 'qemu-not-static');
  throw new Failure(ExitCode.refused, all ? [...telling, ...problems].slice(0, 1) : problems);
}

async function* switchOn(runtime: Runtime): AsyncGenerator<Partial<InstallResult>> {
  const { state } = await readInstance();
  const needsMount = state === 'absent' || state === 'unmounted';
  if (needsMount && (await runProcess(runtime, 'mount', MOUNT_COMMAND.slice(1))).ok)
    yield changed(runtime, 'Mounted binfmt_misc');
  if ((await openInstance('write')).state === 'enabled') return;
  await change({ file: 'status', text: '1' });
  yield changed(runtime, 'Enabled binfmt_misc');
}

interface Observation {
  handler?: Entry;
  outcome?: ProbeOutcome;
  works: boolean;
}

async function observe(runtime: Runtime, architecture: Architecture): Promise<Observation> {
  const outcome = (await probeHere(runtime, ownArchitecture().name, [architecture]))?.outcomes.get(architecture.name);
  const handler = pickHandler(await readInstance(), typicalProgram(architecture));
  return { handler, outcome, works: Boolean(handler?.flags.includes('F')) && (outcome?.result ?? 'ran') === 'ran' };
}

function hasFlags(handler: Entry, rule: Rule): boolean {
  return [...'CF'].every((flag) => handler.flags.includes(flag) === rule.flags.includes(flag));
}

/** Returns whether it took an older entry's place. */
async function register(rule: Rule): Promise<boolean> {
  const taken = findEntry(await readInstance(), rule.name) !== undefined;
  if (taken) {
    // A rule that the kernel will refuse must not cost the old handler, so it is tried under another name first.
    const trial = { ...rule, name: `${rule.name}.${process.pid}` };
    await change({ file: 'register', text: formatRule(trial) });
    await change({ file: trial.name, text: '-1' });
    await change({ file: rule.name, text: '-1' });
  }
  await change({ file: 'register', text: formatRule(rule) });
  return taken;
}

function healthOf({ architecture, version }: Emulator, { handler, outcome, works }: Observation): PlatformHealth {
  return {
    platform: nameOf(architecture),
    runs: works || (handler && !handler.flags.includes('F')) ? 'emulated' : 'no',
    handler: handler?.name,
    flags: handler?.flags,
    qemuVersion: outcome?.qemuVersion ?? version,
    ran: outcome && handler?.flags.includes('F') ? outcome.result === 'ran' : undefined,
  };
}

function nameOf({ name }: Architecture): string {
  return formatPlatform(normalizePlatform({ os: 'linux', architecture: name }));
}

function alreadyWorks({ name, interpreter }: Entry): Problem {
  const message = `The handler ${name} (${interpreter}) already works, and was left as it is.`;
  return { code: 'handler-kept', message, fix: 'Add `--reset` to replace it.' };
}

function notPersistent({ name, interpreter }: Rule): Problem {
  const message = `The handler ${name} lacks the F flag, so it serves only containers that hold ${interpreter} themselves.`;
  return { code: 'handler-no-fix-binary', message, fix: 'Install it with `--persistent`, which is the default.' };
}

function doesNotWork({ name, interpreter }: Rule, outcome: ProbeOutcome | undefined): Problem {
  const message = `The handler ${name} was registered, but ${interpreter} could not run a test program.`;
  return { code: 'handler-broken', message, fix: 'Install another build of QEMU.', output: outcome?.detail };
}
