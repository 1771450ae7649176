import { resolve } from 'node:path';
import { parsePlatforms } from '../formats/platform/parse.ts';
import { usageFailure } from '../runtime/failure.ts';
import { announce, reporting, type Report } from '../runtime/report.ts';
import type { RunOptions } from '../runtime/runtime.ts';
import {
  draftFiles,
  writeFiles,
  type Template,
  type WhenPresent,
  type Workflow,
  type WrittenFile,
} from '../steps/scaffold/scaffold.ts';

export interface InitRequest {
  /** Default: the current directory. */
  directory?: string;
  /** Default: the one that suits the project. */
  template?: Template;
  /** One job, or a call of the reusable workflow, with a native runner for each platform. Default: single. */
  workflow?: Workflow;
  /** Default: amd64 and arm64. */
  platforms?: string[];
  /** What the workflow puts after `uses:`. Default: where this package came from, or else a placeholder. */
  action?: string;
  /** What becomes of files that exist. Default: refuse, and write nothing. */
  whenPresent?: WhenPresent;
}

export interface InitResult {
  /** Absent beside a bake or compose file, which gets only a workflow. */
  template?: Template;
  files: WrittenFile[];
}

export type InitReport = Report & InitResult;

/** Writes a Dockerfile, a .dockerignore and a GitHub workflow that suit the project, or a workflow for its bake file. */
export function init(request: InitRequest = {}, options: RunOptions = {}): Promise<InitReport> {
  return reporting<InitResult>(options, { files: [] }, async (runtime, result) => {
    const root = resolve(runtime.cwd, request.directory ?? '.');
    const platforms = parsePlatforms(request.platforms ?? []);
    const { template, drafts } = await draftFiles(runtime, root, {
      template: request.template,
      workflow: request.workflow ?? 'single',
      platforms,
      action: readAction(request.action),
    });
    result.template = template;
    for await (const file of writeFiles(root, drafts, request.whenPresent ?? 'refuse')) result.files.push(file);
    const written = drafts.filter(({ path }) =>
      result.files.some((file) => file.path === path && file.outcome !== 'kept'),
    );
    announce(
      runtime,
      written.flatMap(({ findings }) => findings),
    );
  });
}

function readAction(action?: string): string | undefined {
  if (action === undefined || /^[\w.-]+\/[\w./-]+@[\w./+-]+$/.test(action)) return action;
  throw usageFailure({
    code: 'init-action-invalid',
    message: `"${action}" is not a reference to an Action.`,
    fix: 'Write it as OWNER/REPOSITORY@REF.',
  });
}
