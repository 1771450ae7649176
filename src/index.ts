// The library. Each function returns a report, whatever happens, and prints nothing. See docs/library.md.
export { clean, type CleanResult } from './core/clean.ts';
export { doctor, type DoctorReport, type DoctorRequest } from './core/host/doctor.ts';
export { merge } from './core/merge/merge.ts';
export { optimize, type OptimizeReport, type OptimizeRequest } from './core/optimize/optimize.ts';
export { build } from './core/pipeline.ts';
export { verify, type VerifyReport, type VerifyRequest } from './core/verify/verify.ts';

export type { BuildStep, ProgressEvent } from './core/report/event.ts';
export { ExitCode } from './core/report/failure.ts';
export type { Finding } from './core/report/finding.ts';
export type { Report } from './core/report/report.ts';
export type { BuildReport, MergeReport, PlatformResult } from './core/report/results.ts';
export type { BuildRequest, MergeRequest } from './core/request/request.ts';
export type { RunOptions } from './core/system/runtime.ts';
