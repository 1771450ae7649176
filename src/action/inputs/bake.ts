import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { isRemote } from '../../core/clients/git/address.ts';
import type { BakeRequest } from '../../core/commands/bake/request.ts';
import type { Environment } from '../../core/runtime/runtime.ts';
import type { Step } from '../step.ts';
import type { WorkflowRun } from '../workflow-run.ts';
import { readBakeAttestations } from './attestations.ts';
import { expandContext } from './context.ts';
import { invalidInput, type Inputs } from './inputs.ts';
import { readBuilderOptions, readCheckOptions, readHostOptions, readRelease, readTimeout } from './request.ts';
import { readSecrets } from './secrets.ts';

export function isBake(inputs: Inputs): boolean {
  const mode = inputs.text('mode')?.toLowerCase();
  return mode === 'bake' || (mode === 'plan' && ['files', 'targets', 'source'].some(inputs.text));
}

/** The bake that the inputs of docker/bake-action ask for, with the folder and the variables that it needs. */
export async function readBakeRequest(step: Step): Promise<{ request: BakeRequest; cwd: string; env: Environment }> {
  const { inputs, run, runtime } = step;
  rejectBuildInputs(inputs);
  const { source, cwd } = readSource(inputs, run, runtime.cwd);
  const builder = await readBuilderOptions(step);
  const secrets = readSecrets(step, '');
  const request: BakeRequest = {
    ...builder,
    ...readHostOptions(inputs),
    ...readCheckOptions(inputs),
    ...readRelease(inputs),
    ...readBakeAttestations(step),
    buildkitdConfig: builder.buildkitdConfig && resolve(runtime.cwd, builder.buildkitdConfig),
    source,
    files: inputs.list('files', 'csv'),
    targets: inputs.list('targets', 'csv'),
    set: inputs.list('set', 'attributes'),
    vars: inputs.list('vars', 'lines'),
    secrets: secrets.specifications,
    // As in Docker's Action: all that is on a runner belongs to the job.
    allow: [...inputs.list('allow', 'csv'), 'fs=*'],
    platforms: inputs.list('platforms', 'csv'),
    push: inputs.flag('push') || undefined,
    load: inputs.flag('load') || undefined,
    noCache: inputs.flag('no-cache') || undefined,
    pull: inputs.flag('pull') || undefined,
    call: inputs.text('call'),
    accelerate: inputs.flag('accelerate'),
    dryRun: inputs.flag('dry-run'),
    timeoutSeconds: readTimeout(inputs),
  };
  const isOwnServer = source !== undefined && URL.canParse(source) && new URL(source).host === run.serverHost;
  const token = runtime.env.BUILDX_BAKE_GIT_AUTH_TOKEN ?? (isOwnServer ? inputs.text('github-token') : undefined);
  return { request, cwd, env: { ...secrets.env, BUILDX_BAKE_GIT_AUTH_TOKEN: token } };
}

/** The path from the top of the repository of a file that a finding calls `named`, if it is in the workspace. */
export function locateBakedFile(
  inputs: Inputs,
  run: WorkflowRun,
  workspace: string,
  named: string,
): string | undefined {
  const { source, cwd } = readSource(inputs, run, workspace);
  const path = relative(workspace, resolve(cwd, named)).replaceAll(sep, '/');
  return !source && !path.startsWith('../') && existsSync(resolve(workspace, path)) ? path : undefined;
}

/** With no `source`, the files are read from the commit on the Git server, and not from the workspace. */
function readSource(inputs: Inputs, run: WorkflowRun, workspace: string): { source?: string; cwd: string } {
  const source = expandContext(inputs.text('source') ?? run.gitContext, run);
  const cwd = resolve(workspace, inputs.text('workdir') ?? '.');
  return isRemote(source) ? { source, cwd } : { cwd: resolve(cwd, source) };
}

/** They would be ignored, and the images would go out without them. */
function rejectBuildInputs(inputs: Inputs): void {
  const names = `add-hosts annotations attests build-args build-contexts cache-from cache-to context file labels network
    no-cache-filters outputs shm-size ssh tags target ulimit`.split(/\s+/);
  const given = names.find(inputs.text);
  if (!given) return;
  throw invalidInput(
    given,
    'does not apply to a bake or compose file',
    'Use the bake file, or `source`, `files` or `set`.',
  );
}
