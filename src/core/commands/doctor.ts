import type { Engine } from '../clients/docker/docker.ts';
import { connectEngine } from '../clients/docker/daemon.ts';
import { parsePlatforms } from '../formats/platform/parse.ts';
import { DEFAULT_PLATFORMS } from '../formats/platform/platform.ts';
import { ExitCode } from '../runtime/failure.ts';
import { distinct } from '../runtime/finding.ts';
import { enforce, reporting, type Report } from '../runtime/report.ts';
import type { RunOptions } from '../runtime/runtime.ts';
import { locateHost, platformHealth, prepareHost, runChecklist } from '../steps/host/host.ts';
import type { Check, PlatformHealth } from '../steps/host/host.ts';

export interface DoctorRequest {
  /** Names as people type them. Default: amd64 and arm64. */
  platforms?: string[];
  /** Repair what can be repaired. Without it nothing is changed. */
  fix?: boolean;
  /** Default: Docker, or Podman where Docker is not installed. */
  engine?: Engine;
  binfmtImage?: string;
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
    const machine = await connectEngine(runtime, request.engine);
    const result = await prepareHost(runtime, machine, {
      platforms: named.length > 0 ? named : DEFAULT_PLATFORMS,
      binfmt: request.fix ? 'auto' : 'never',
      binfmtImage: request.binfmtImage,
      thorough: true,
    });
    const answers = await runChecklist(runtime, await locateHost(machine), result);

    report.checks = answers.map(({ name, status, detail }) => ({ name, status, detail }));
    report.platforms = result.platforms.map(platformHealth);
    report.changes = result.changes;
    const problems = result.platforms.flatMap((each) => each.problems);
    const findings = [...answers.flatMap((each) => each.findings), ...result.findings, ...problems];
    enforce(runtime, distinct(findings), ExitCode.refused);
  });
}
