import type { Machine } from '../../clients/docker/builders.ts';
import { takeBuildxLock } from '../../clients/docker/configuration.ts';
import { findArchitecture, type Architecture } from '../../formats/platform/architectures.ts';
import { formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { distinct, error, isError, warning, type Finding, type Problem } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { HostOptions } from '../settings.ts';
import type { Diagnosis } from './diagnose-handler.ts';
import { rootlessObstacle } from './install-failure.ts';
import { nameInstaller } from './installer.ts';
import { locateHost } from './locate.ts';
import { isAiling, planRemedy, type RepairScope } from './remedy.ts';
import { beginRepair, type Repair, type RepairRequest } from './repair-state.ts';
import { remedyCommands, repair } from './repair.ts';

export interface HostRequest extends HostOptions {
  /** Those whose code will really run. */
  platforms: readonly Platform[];
  dryRun?: boolean;
  /** Always run the probe in an empty root, as a container would, and repair warnings as well as errors. */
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
export async function prepareHost(runtime: Runtime, machine: Machine, request: HostRequest): Promise<HostResult> {
  const installer = nameInstaller(request.binfmtImage, machine.docker.engine);
  const architectures = [...new Set(request.platforms.flatMap((each) => foreignArchitecture(machine, each) ?? []))];
  const scope: RepairScope = request.binfmt === 'reset' ? 'all' : request.thorough ? 'warnings' : 'errors';
  const wanted = { architectures, installer, scope, thorough: request.thorough };
  const needsEmulation = architectures.length > 0;
  const state = needsEmulation
    ? await inspectAndRepair(runtime, { ...wanted, host: await locateHost(machine) }, request)
    : undefined;

  const judged = request.platforms.map((platform) => judge(machine, platform, state));
  return {
    platforms: judged.map((each) => ({ ...each, problems: each.problems.filter(isError) })),
    changed: Boolean(state?.changes.length),
    changes: state?.changes ?? [],
    commands: state?.commands ?? [],
    findings: distinct(judged.flatMap(({ problems }) => problems.filter((finding) => !isError(finding)))),
    binfmt: state?.instance,
  };
}

async function inspectAndRepair(
  runtime: Runtime,
  wanted: RepairRequest,
  { binfmt, dryRun }: HostRequest,
): Promise<Repair> {
  const { host } = wanted;
  const mayRepair = binfmt !== 'never' && !dryRun && !host.daemon.rootless;
  const found = await beginRepair(runtime, wanted);
  if (host.daemon.rootless) {
    const failing = found.diagnoses
      .filter((each) => isAiling(each, wanted.scope))
      .map(({ architecture }) => architecture);
    for (const { name } of failing) found.obstacles.set(name, rootlessObstacle(host, wanted.installer, failing));
  }
  const remedy = binfmt === 'never' ? undefined : planRemedy(host, found, wanted.scope);
  if (!remedy) return found;
  if (mayRepair) {
    // The lock only saves work, so a user with no folder to keep it in goes without.
    await using _lock = await takeBuildxLock(runtime, 'binfmt').catch(() => undefined);
    return await repair(runtime, wanted);
  }
  const cured = (each: Diagnosis): Diagnosis =>
    each.runs === 'no' ? { ...each, runs: 'emulated', problems: [] } : each;
  return { ...found, diagnoses: found.diagnoses.map(cured), commands: remedyCommands(wanted, remedy) };
}

function foreignArchitecture({ daemon }: Machine, { os, architecture }: Platform): Architecture | undefined {
  const isForeign = os === 'linux' && daemon.platform.os === 'linux' && architecture !== daemon.platform.architecture;
  return isForeign ? findArchitecture(architecture) : undefined;
}

function judge(machine: Machine, platform: Platform, state: Repair | undefined): HostPlatform {
  const own = machine.daemon.platform;
  if (platform.os === own.os && platform.architecture === own.architecture) {
    return { platform, runs: 'native', problems: [] };
  }
  const diagnosis = state?.diagnoses.find((each) => each.architecture === foreignArchitecture(machine, platform));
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

/** A row of the platform table. */
export interface PlatformHealth extends Omit<HostPlatform, 'platform' | 'problems'> {
  platform: string;
}

export function platformHealth({ platform, runs, handler, flags, qemuVersion, ran }: HostPlatform): PlatformHealth {
  return { platform: formatPlatform(platform), runs, handler, flags, qemuVersion, ran };
}
