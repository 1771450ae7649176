import { readInstance } from '../binfmt/instance.ts';
import { findArchitecture, type Architecture } from '../platform/architectures.ts';
import { formatPlatform, type Platform } from '../platform/platform.ts';
import { error, isError, warning, type Finding, type Problem } from '../report/finding.ts';
import type { HostOptions } from '../request/request.ts';
import { withLock } from '../system/lock.ts';
import type { Runtime } from '../system/runtime.ts';
import { looksSound, type Diagnosis } from './diagnose.ts';
import { locateHost, type Target } from './host.ts';
import { rootlessObstacle } from './install-failure.ts';
import { nameInstaller } from './installer.ts';
import { beginRepair, type HostJob, type Repair } from './job.ts';
import { isAiling, planRemedy, type Scope } from './remedy.ts';
import { remedyCommands, repair } from './repair.ts';
import { surveyHost } from './survey.ts';

export interface HostRequest extends HostOptions {
  /** Those whose code will really run. */
  platforms: readonly Platform[];
  dryRun?: boolean;
  /** Accept no proof but a run in an empty root, and repair what is only a warning too. */
  thorough?: boolean;
}

export interface HostPlatform {
  platform: Platform;
  /** Under `dryRun`, how it would run after the commands. */
  runs: 'native' | 'emulated' | 'no';
  handler?: string;
  flags?: string;
  qemuVersion?: string;
  /** A test program really ran. Absent where none was needed. */
  ran?: boolean;
  /** Errors, if it does not run. One that concerns the whole host names no platform, and is repeated for each. */
  problems: Finding[];
}

export interface HostResult {
  platforms: HostPlatform[];
  changed: boolean;
  /** What was changed, as sentences. */
  changes: string[];
  /** What ran or, under `dryRun`, would run. */
  commands: string[][];
  /** Warnings and notices. */
  findings: Finding[];
  /** Absent if no platform needed a look at binfmt_misc. */
  binfmt?: Repair['instance'];
}

/** Finds out whether the daemon's kernel runs each platform's programs, and repairs what it can. */
export async function prepareHost(runtime: Runtime, target: Target, request: HostRequest): Promise<HostResult> {
  const installer = nameInstaller(request.binfmtImage, target.docker.engine);
  const architectures = [...new Set(request.platforms.flatMap((each) => foreignArchitecture(target, each) ?? []))];
  const scope: Scope = request.binfmt === 'reset' ? 'all' : request.thorough ? 'warnings' : 'errors';
  const job = { architectures, installer, scope, thorough: request.thorough };
  const needsEmulation = architectures.length > 0;
  const state = needsEmulation ? await attend(runtime, { ...job, host: await locateHost(target) }, request) : undefined;

  const judged = request.platforms.map((platform) => judge(target, platform, state));
  return {
    platforms: judged.map((each) => ({ ...each, problems: each.problems.filter(isError) })),
    changed: Boolean(state?.changes.length),
    changes: state?.changes ?? [],
    commands: state?.commands ?? [],
    findings: distinct(judged.flatMap(({ problems }) => problems.filter((finding) => !isError(finding)))),
    binfmt: state?.instance,
  };
}

/** The version of the QEMU that the daemon's kernel uses for a platform, if it uses one. */
export async function qemuVersionOf(runtime: Runtime, target: Target, platform: Platform): Promise<string | undefined> {
  const architecture = foreignArchitecture(target, platform);
  if (!architecture) return undefined;
  const sighting = await surveyHost(runtime, await locateHost(target), [architecture]).catch(() => undefined);
  return sighting?.outcomes.get(architecture.name)?.qemuVersion;
}

/** Platforms that share a handler or a host share its problems too. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return findings.filter(
    (a, index) => findings.findIndex((b) => a.code === b.code && a.message === b.message) === index,
  );
}

async function attend(runtime: Runtime, job: HostJob, { platforms, binfmt, dryRun }: HostRequest): Promise<Repair> {
  const { host } = job;
  const mend = (): Promise<Repair> => oneAtATime(runtime, () => repair(runtime, job));
  const mayRepair = binfmt !== 'never' && !dryRun && !host.daemon.rootless;
  // A repair begins with a look of its own, so where one is plainly due, this first look is spared.
  if (mayRepair && host.local && !looksSound(host, await readInstance(), platforms)) return mend();

  const found = await beginRepair(runtime, job);
  if (host.daemon.rootless) {
    const failing = found.diagnoses.filter((each) => isAiling(each, job.scope)).map(({ architecture }) => architecture);
    for (const { name } of failing) found.obstacles.set(name, rootlessObstacle(host, job.installer, failing));
  }
  const remedy = binfmt === 'never' ? undefined : planRemedy(host, found.instance, found.diagnoses, job.scope);
  if (!remedy) return found;
  if (mayRepair) return mend();
  const cured = (each: Diagnosis): Diagnosis =>
    each.runs === 'no' ? { ...each, runs: 'emulated', problems: [] } : each;
  return { ...found, diagnoses: found.diagnoses.map(cured), commands: remedyCommands(job, remedy) };
}

/** The lock only saves work, so a user with no folder to keep it in goes without. */
async function oneAtATime<T>(runtime: Runtime, work: () => Promise<T>): Promise<T> {
  let started: Promise<T> | undefined;
  return withLock(runtime, 'binfmt', () => (started = work())).catch(() => started ?? work());
}

function foreignArchitecture({ daemon }: Target, { os, architecture }: Platform): Architecture | undefined {
  const isForeign = os === 'linux' && daemon.platform.os === 'linux' && architecture !== daemon.platform.architecture;
  return isForeign ? findArchitecture(architecture) : undefined;
}

function judge(target: Target, platform: Platform, state: Repair | undefined): HostPlatform {
  const own = target.daemon.platform;
  if (platform.os === own.os && platform.architecture === own.architecture) {
    return { platform, runs: 'native', problems: [] };
  }
  const diagnosis = state?.diagnoses.find((each) => each.architecture === foreignArchitecture(target, platform));
  if (!diagnosis) return { platform, runs: 'no', problems: [error(cannotEmulate(platform, own))] };

  const { architecture, runs, handler, outcome, problems } = diagnosis;
  const obstacle = state?.obstacles.get(architecture.name);
  const explained = obstacle
    ? [(runs === 'no' ? error : warning)(obstacle), ...problems.map((each) => ({ ...each, fix: obstacle.fix }))]
    : problems;
  return {
    platform,
    runs,
    handler: handler?.name,
    flags: handler?.flags,
    qemuVersion: outcome.qemuVersion,
    ran: outcome.result === 'ran',
    problems: distinct(explained).map((each) =>
      each.platform ? { ...each, platform: formatPlatform(platform) } : each,
    ),
  };
}

function cannotEmulate(platform: Platform, own: Platform): Problem {
  const fix =
    own.os === 'linux'
      ? 'Cross-compile: start the stage with `FROM --platform=$BUILDPLATFORM`, and only copy files into the last one.'
      : 'Switch Docker to Linux containers.';
  return {
    code: 'platform-not-emulated',
    message: `No emulator runs ${formatPlatform(platform)} programs on a ${formatPlatform(own)} daemon.`,
    fix,
    platform: formatPlatform(platform),
  };
}
