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
const REUSABLE_WORKFLOW = '.github/workflows/build.yml';

const UNKNOWN_ACTION = warning({
  code: 'init-action-unknown',
  message: `This copy was not installed from GitHub, so the workflow has the placeholder ${ACTION_PLACEHOLDER} and cannot run yet.`,
  fix: `In ${WORKFLOW_PATH}, replace it with a repository that you trust to hold this Action. \`--action OWNER/REPOSITORY@REF\` writes it for you.`,
});

export interface WorkflowRequest {
  workflow: Workflow;
  /** Empty if none were asked for. */
  platforms: readonly Platform[];
  action?: string;
  /** The bake or compose file to build, in place of a Dockerfile. */
  definition?: string;
}

export async function draftWorkflow(runtime: Runtime, project: Project, request: WorkflowRequest): Promise<Draft> {
  const { workflow, definition } = request;
  const known = request.action ?? (await installedFrom(runtime, packageRoot()));
  const action = known ?? ACTION_PLACEHOLDER;
  const text = await renderTemplate(`workflows/${workflow}${definition ? '-bake' : ''}.yml`, {
    ACTION: action,
    WORKFLOW: action.replace(/^([^/]+\/[^/@]+)[^@]*/, `$1/${REUSABLE_WORKFLOW}`),
    BRANCH: branchFilter(await detectBranch(project)),
    DEFINITION: definition ?? '',
    PLATFORMS: (await choosePlatforms(project, request)).map(formatPlatform).join(),
  });
  return {
    path: WORKFLOW_PATH,
    text: text.replace(/^ *platforms: \n/m, ''),
    findings: [...checkWorkflowPlace(project.root, request), ...(known ? [] : [UNKNOWN_ACTION])],
  };
}

/** None, where the definition names its own. */
async function choosePlatforms(
  project: Project,
  { platforms, definition }: WorkflowRequest,
): Promise<readonly Platform[]> {
  if (platforms.length > 0) return platforms;
  return definition && /\bplatforms?"?\s*[=:]/.test(await project.read(definition)) ? [] : DEFAULT_PLATFORMS;
}

/** A filter is a pattern, in which `+`, `!` and their kind have a meaning. */
function branchFilter(branch: string): string {
  return `'${branch.replace(/[*?+![\]\\]/g, '\\$&').replaceAll("'", "''")}'`;
}

/** The remote's default branch, where the clone has recorded one. */
async function detectBranch(project: Project): Promise<string> {
  const remote = /^ref: refs\/remotes\/origin\/(\S+)/.exec(await project.read('.git/refs/remotes/origin/HEAD'));
  return remote?.[1] ?? ((await project.read('.git/HEAD')).trim() === 'ref: refs/heads/master' ? 'master' : 'main');
}

function checkWorkflowPlace(root: string, { workflow, definition }: WorkflowRequest): Finding[] {
  const top = findRepository(root);
  if (top === undefined || top === root) return [];
  const input = definition && workflow === 'single' ? 'source' : 'context';
  return [
    warning({
      code: 'init-workflow-misplaced',
      message: `GitHub runs only the workflows at the top of a repository, which is ${top}.`,
      fix: `Move ${WORKFLOW_PATH} there, and set \`${input}: ${relative(top, root).replaceAll('\\', '/')}\` in it.`,
    }),
  ];
}

function findRepository(directory: string): string | undefined {
  if (existsSync(join(directory, '.git'))) return directory;
  return dirname(directory) === directory ? undefined : findRepository(dirname(directory));
}
