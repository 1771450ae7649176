// The library. Each function returns a report, whatever happens, and prints nothing. See docs/library.md.
export { bake, type BakeReport } from './core/commands/bake.ts';
export { build } from './core/commands/build.ts';
export { clean, type CleanResult } from './core/commands/clean.ts';
export { doctor, type DoctorReport, type DoctorRequest } from './core/commands/doctor.ts';
export { merge } from './core/commands/merge/merge.ts';
export { optimize, type OptimizeReport, type OptimizeRequest } from './core/commands/optimize.ts';
export { promote, type PromoteReport } from './core/commands/promote.ts';
export { verify, type VerifyReport, type VerifyRequest } from './core/commands/verify.ts';

export type { BuildStep, ProgressEvent } from './core/runtime/event.ts';
export { ExitCode } from './core/runtime/failure.ts';
export type { Finding } from './core/runtime/finding.ts';
export type { Report } from './core/runtime/report.ts';
export type { BuildReport, MergeReport, PlatformResult } from './core/commands/run/results.ts';
export type { BakeRequest } from './core/commands/bake/request.ts';
export type { BuildRequest, MergeRequest, PromoteRequest } from './core/commands/request/request.ts';
export type { RunOptions } from './core/runtime/runtime.ts';
