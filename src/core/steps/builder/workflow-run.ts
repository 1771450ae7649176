import type { Daemon } from '../../clients/docker/daemon.ts';
import { supports } from '../../clients/docker/versions.ts';
import { isSwitchedOn, type Attributes } from '../../formats/buildx/attributes.ts';
import type { Runtime } from '../../runtime/runtime.ts';

const RUN_VARIABLES = [
  ...['GITHUB_SERVER_URL', 'GITHUB_REPOSITORY', 'GITHUB_RUN_ID', 'GITHUB_RUN_ATTEMPT', 'GITHUB_JOB'],
  ...['GITHUB_EVENT_PATH', 'RUNNER_NAME', 'RUNNER_TRACKING_ID'],
];

/**
 * buildx copies a workflow's event into each container that it makes, and BuildKit puts that into all its provenance.
 * This says which job a container made now would speak for, and is empty if none.
 */
export function stampedRun({ env }: Runtime, daemon: Daemon, driverOptions: Attributes): string[] {
  const isInWorkflow = isSwitchedOn(env.GITHUB_ACTIONS || undefined) && env.GITHUB_EVENT_NAME && env.GITHUB_EVENT_PATH;
  const isWanted = supports(daemon, 'workflowProvenance') && isSwitchedOn(driverOptions['provenance-add-gha'] ?? '');
  return isInWorkflow && isWanted ? RUN_VARIABLES.map((name) => env[name] ?? '') : [];
}

/** For a container that several jobs may share, and that must therefore speak for none. */
export function outsideWorkflow(runtime: Runtime): Runtime {
  return { ...runtime, env: { ...runtime.env, GITHUB_ACTIONS: undefined } };
}
