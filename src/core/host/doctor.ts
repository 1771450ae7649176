import type { Engine } from '../docker/docker.ts';
import { connectEngine } from '../docker/engine.ts';
import { parsePlatforms } from '../platform/parse.ts';
import { DEFAULT_PLATFORMS, formatPlatform } from '../platform/platform.ts';
import { ExitCode } from '../report/failure.ts';
import { enforce, reporting, type Report } from '../report/report.ts';
import type { RunOptions } from '../system/runtime.ts';
import { runChecklist, type Check } from './checklist.ts';
import { locateHost } from './host.ts';
import { distinct, prepareHost, type HostPlatform } from './prepare.ts';

export interface DoctorRequest {
  /** Names as people type them. Default: amd64 and arm64. */
  platforms?: string[];
  /** Repair what can be repaired. Without it nothing is changed. */
  fix?: boolean;
  /** Default: Docker, or Podman where Docker is not installed. */
  engine?: Engine;
  binfmtImage?: string;
}

/** A row of the platform table. */
export interface PlatformHealth extends Omit<HostPlatform, 'platform' | 'problems'> {
  platform: string;
}

export interface DoctorResult {
  checks: Check[];
  platforms: PlatformHealth[];
  /** What `fix` changed, as sentences. */
  changes: string[];
}

export type DoctorReport = Report & DoctorResult;

/** Checks that the platforms can be built here. Exit code 3 if one cannot. */
export function doctor(request: DoctorRequest = {}, options: RunOptions = {}): Promise<DoctorReport> {
  return reporting<DoctorResult>(options, { checks: [], platforms: [], changes: [] }, async (runtime, report) => {
    const named = parsePlatforms(request.platforms ?? []);
    const target = await connectEngine(runtime, request.engine);
    const result = await prepareHost(runtime, target, {
      platforms: named.length > 0 ? named : DEFAULT_PLATFORMS,
      binfmt: request.fix ? 'auto' : 'never',
      binfmtImage: request.binfmtImage,
      thorough: true,
    });
    const answers = await runChecklist(runtime, await locateHost(target), result);

    report.checks = answers.map(({ name, status, detail }) => ({ name, status, detail }));
    report.platforms = result.platforms.map(platformHealth);
    report.changes = result.changes;
    const problems = result.platforms.flatMap((each) => each.problems);
    const findings = [...answers.flatMap((each) => each.findings), ...result.findings, ...problems];
    enforce(runtime, distinct(findings), ExitCode.refused);
  });
}

export function platformHealth({ platform, runs, handler, flags, qemuVersion, ran }: HostPlatform): PlatformHealth {
  return { platform: formatPlatform(platform), runs, handler, flags, qemuVersion, ran };
}
