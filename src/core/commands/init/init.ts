import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { parsePlatforms } from '../../formats/platform/parse.ts';
import { DEFAULT_PLATFORMS, formatPlatform } from '../../formats/platform/platform.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { packageRoot } from '../../runtime/package-root.ts';
import { announce, reporting, type Report } from '../../runtime/report.ts';
import type { RunOptions } from '../../runtime/runtime.ts';
import { installedFrom } from './action-reference.ts';
import { detectBranch, detectTemplate, FITTERS } from './detect.ts';
import { openProject, type Project } from './languages/project.ts';
import { ACTION_PLACEHOLDER, type Template, type Workflow } from './names.ts';
import { renderTemplate } from './templates.ts';
import { writeFiles, type WhenPresent, type WrittenFile } from './write.ts';

const WORKFLOW_PATH = '.github/workflows/image.yml';

const UNKNOWN_PROJECT = notice({
  code: 'init-project-unknown',
  message: 'No Go, Rust, Python or Node project and no site was found here, so the template is the minimal one.',
  fix: 'To choose another, name it: `multiarch-build init go --force`.',
});

const UNKNOWN_ACTION = warning({
  code: 'init-action-unknown',
  message: `This copy was not installed from GitHub, so the workflow has the placeholder ${ACTION_PLACEHOLDER} and cannot run yet.`,
  fix: `In ${WORKFLOW_PATH}, replace it with a repository that you trust to hold this Action. \`--action OWNER/REPOSITORY@REF\` writes it for you.`,
});

export interface InitRequest {
  /** Default: the current directory. */
  directory?: string;
  /** Default: the one that suits the project. */
  template?: Template;
  /** One job, or a native runner for each platform and a merge. Default: single. */
  workflow?: Workflow;
  /** Default: amd64 and arm64. */
  platforms?: string[];
  /** What the workflow puts after `uses:`. Default: where this package came from, or else a placeholder. */
  action?: string;
  /** What becomes of files that exist. Default: refuse, and write nothing. */
  whenPresent?: WhenPresent;
}

export interface InitResult {
  template?: Template;
  files: WrittenFile[];
}

export type InitReport = Report & InitResult;

/** Writes a Dockerfile, a .dockerignore and a GitHub workflow that suit the project. */
export function init(request: InitRequest = {}, options: RunOptions = {}): Promise<InitReport> {
  return reporting<InitResult>(options, { files: [] }, async (runtime, result) => {
    const root = resolve(runtime.cwd, request.directory ?? '.');
    const project = openProject(root);
    const template = request.template ?? (await detectTemplate(project));
    result.template = template ?? 'minimal';
    const fitting = await FITTERS[result.template](project);
    const action = request.action ?? (await installedFrom(runtime, packageRoot()));
    const files = {
      Dockerfile: await renderTemplate(`dockerfiles/${fitting.dockerfile}.Dockerfile`, fitting.values),
      '.dockerignore': (await renderTemplate('dockerignore')) + fitting.ignored.map((line) => `${line}\n`).join(''),
      ...(request.workflow !== 'none' && { [WORKFLOW_PATH]: await renderWorkflow(project, { ...request, action }) }),
    };
    for await (const file of writeFiles(root, files, request.whenPresent ?? 'refuse')) result.files.push(file);

    const wrote = (name: string): boolean => result.files.some((file) => file.path === name && file.outcome !== 'kept');
    if (wrote('Dockerfile')) announce(runtime, template ? fitting.findings : [UNKNOWN_PROJECT]);
    if (wrote(WORKFLOW_PATH)) announce(runtime, [...checkWorkflowPlace(root), ...(action ? [] : [UNKNOWN_ACTION])]);
  });
}

async function renderWorkflow(project: Project, request: InitRequest): Promise<string> {
  const { workflow = 'single', action } = request;
  if (action !== undefined && !/^[\w.-]+\/[\w./-]+@[\w./+-]+$/.test(action)) {
    throw usageFailure({
      code: 'init-action-invalid',
      message: `"${action}" is not a reference to an Action.`,
      fix: 'Write it as OWNER/REPOSITORY@REF.',
    });
  }
  const platforms = parsePlatforms(request.platforms ?? []);
  return renderTemplate(`workflows/${workflow}.yml`, {
    ACTION: action ?? ACTION_PLACEHOLDER,
    BRANCH: `'${(await detectBranch(project)).replaceAll("'", "''")}'`,
    PLATFORMS: (platforms.length > 0 ? platforms : DEFAULT_PLATFORMS).map(formatPlatform).join(),
  });
}

function checkWorkflowPlace(root: string): Finding[] {
  const top = findRepository(root);
  if (top === undefined || top === root) return [];
  return [
    warning({
      code: 'init-workflow-misplaced',
      message: `GitHub runs only the workflows at the top of a repository, which is ${top}.`,
      fix: `Move ${WORKFLOW_PATH} there, and set \`context: ${relative(top, root).replaceAll('\\', '/')}\` in it.`,
    }),
  ];
}

function findRepository(directory: string): string | undefined {
  if (existsSync(join(directory, '.git'))) return directory;
  return dirname(directory) === directory ? undefined : findRepository(dirname(directory));
}
