import type { Runtime } from '../core/runtime/runtime.ts';
import type { Inputs } from './inputs/inputs.ts';
import type { WorkflowRun } from './workflow-run.ts';

/** All that a mode works with. */
export interface Step {
  inputs: Inputs;
  run: WorkflowRun;
  runtime: Runtime;
  /** A private directory, which the post step removes. */
  scratch: string;
}
