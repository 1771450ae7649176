import type { Finding } from './finding.ts';

export type Phase = 'plan' | 'host' | 'builder' | 'build' | 'verify' | 'publish';

/** One step of a build, as BuildKit names it. */
export interface BuildStep {
  id: number;
  name: string;
  /** Absent for steps that all platforms share. */
  platform?: string;
  state: 'running' | 'done' | 'cached' | 'failed' | 'canceled';
  seconds?: number;
}

/** All that the core says while it works. Only the adapters print. */
export type ProgressEvent =
  // `builder` names the builder that is about to be made or used, for a caller that cleans up after the run.
  | { type: 'status'; phase: Phase; message: string; builder?: string }
  | { type: 'finding'; finding: Finding }
  | { type: 'step'; step: BuildStep }
  | { type: 'log'; step: BuildStep; line: string };
