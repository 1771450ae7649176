import { existsSync } from 'node:fs';
import { basename, isAbsolute, posix, relative, resolve, sep } from 'node:path';
import type { WorkflowRun } from '../workflow-run.ts';
import type { Inputs } from './inputs.ts';

/** With no `context`, the build reads the commit from the Git server, and not the workspace. */
export function readContext(inputs: Inputs, run: WorkflowRun): string {
  return expandContext(inputs.text('context') ?? run.gitContext, run);
}

/** Docker's Action runs Handlebars here, in which every other name is empty. */
export function expandContext(text: string, { gitContext }: WorkflowRun): string {
  return text.replace(/\{{2,3}\s*(\w+)\s*\}{2,3}/g, (_, name) => (name === 'defaultContext' ? gitContext : ''));
}

/** The path from the top of the repository of the Dockerfile that a finding calls `named`, if it is in there. */
export function locateDockerfile(
  inputs: Inputs,
  run: WorkflowRun,
  workspace: string,
  named: string,
): string | undefined {
  const context = readContext(inputs, run);
  const file = inputs.text('file');
  if (context.startsWith(run.gitContext) && !isAbsolute(file ?? '')) {
    return posix.join('.', context.slice(run.gitContext.length + 1), file ?? 'Dockerfile');
  }
  if (!existsSync(resolve(workspace, context)) && !isAbsolute(file ?? '')) return undefined;
  const local = file ? resolve(workspace, file) : resolve(workspace, context, basename(named));
  const path = relative(workspace, local).replaceAll(sep, '/');
  return path.startsWith('../') || isAbsolute(path) ? undefined : path;
}
