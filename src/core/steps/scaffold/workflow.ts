import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { DEFAULT_PLATFORMS, formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import { packageRoot } from '../../runtime/package-root.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { installedFrom } from './action-reference.ts';
import type { Project } from './languages/project.ts';
import { ACTION_PLACEHOLDER, type Workflow } from './names.ts';
import { renderTemplate } from './templates.ts';
import type { Draft } from './write.ts';

const WORKFLOW_PATH = '.github/workflows/image.yml';

const UNKNOWN_ACTION = warning({
  code: 'init-action-unknown',
  message: `This copy was not installed from GitHub, so the workflow has the placeholder ${ACTION_PLACEHOLDER} and cannot run yet.`,
  fix: `In ${WORKFLOW_PATH}, replace it with a repository that you trust to hold this Action. \`--action OWNER/REPOSITORY@REF\` writes it for you.`,
});

export interface WorkflowRequest {
  workflow: Workflow;
  platforms: readonly Platform[];
  action?: string;
}

export async function draftWorkflow(runtime: Runtime, project: Project, request: WorkflowRequest): Promise<Draft> {
  const { workflow, platforms } = request;
  const action = request.action ?? (await installedFrom(runtime, packageRoot()));
  const text = await renderTemplate(`workflows/${workflow}.yml`, {
    ACTION: action ?? ACTION_PLACEHOLDER,
    BRANCH: `'${(await detectBranch(project)).replaceAll("'", "''")}'`,
    PLATFORMS: (platforms.length > 0 ? platforms : DEFAULT_PLATFORMS).map(formatPlatform).join(),
  });
  return {
    path: WORKFLOW_PATH,
    text,
    findings: [...checkWorkflowPlace(project.root), ...(action ? [] : [UNKNOWN_ACTION])],
  };
}

/** The remote's default branch, where the clone has recorded one. */
async function detectBranch(project: Project): Promise<string> {
  const remote = /^ref: refs\/remotes\/origin\/(\S+)/.exec(await project.read('.git/refs/remotes/origin/HEAD'));
  return remote?.[1] ?? ((await project.read('.git/HEAD')).trim() === 'ref: refs/heads/master' ? 'master' : 'main');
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
