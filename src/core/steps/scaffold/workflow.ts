import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, relative, resolve } from 'node:path';
import { COMPOSE_FILES } from '../../formats/compose.ts';
import { DEFAULT_PLATFORMS, formatPlatform, type Platform } from '../../formats/platform/platform.ts';
import { warning, type Finding } from '../../runtime/finding.ts';
import { packageRoot } from '../../runtime/package-root.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { installedFrom } from './action-reference.ts';
import { openProject, type Project } from './languages/project.ts';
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
  /** The bake and compose files to build, in place of a Dockerfile. */
  definition?: string[];
}

export async function draftWorkflow(runtime: Runtime, project: Project, request: WorkflowRequest): Promise<Draft> {
  const { workflow, definition } = request;
  const known = request.action ?? (await installedFrom(runtime, packageRoot()));
  const action = known ?? ACTION_PLACEHOLDER;
  const defined = (await Promise.all(definition?.map(project.read) ?? [])).join('\n');
  const text = await renderTemplate(`workflows/${workflow}${definition ? '-bake' : ''}.yml`, {
    ACTION: action,
    WORKFLOW: action.replace(/^([^/]+\/[^/@]+)[^@]*/, `$1/${REUSABLE_WORKFLOW}`),
    BRANCH: branchFilter(await detectBranch(project)),
    DEFINITION: definition?.join() ?? '',
    PLATFORMS: choosePlatforms(request, defined).map(formatPlatform).join(),
  });
  return {
    path: WORKFLOW_PATH,
    text: text.replace(/^ *platforms: \n/m, ''),
    findings: [
      ...checkWorkflowPlace(project.root, request),
      ...checkDefaultGroup(request, defined),
      ...(known ? [] : [UNKNOWN_ACTION]),
    ],
  };
}

/** None, where the definition names its own. */
function choosePlatforms({ platforms }: WorkflowRequest, defined: string): readonly Platform[] {
  if (platforms.length > 0) return platforms;
  return /^(?!\s*(#|\/\/)).*(?<![\w-])platforms?"?\s*[=:]/m.test(defined) ? [] : DEFAULT_PLATFORMS;
}

/** A compose file's services are the default group. A bake file has none unless it says so. */
function checkDefaultGroup({ definition = [] }: WorkflowRequest, defined: string): Finding[] {
  const hasDefault = /\b(group|target)\s+"?default\b|"default"\s*:\s*\{/.test(defined);
  if (definition.length === 0 || hasDefault || definition.some((name) => COMPOSE_FILES.includes(name))) return [];
  return [
    warning({
      code: 'init-guessed',
      message: `${definition[0]} has no group or target named "default", which is what the workflow builds.`,
      fix: `Add that group, or name the targets under \`targets:\` in ${WORKFLOW_PATH}.`,
    }),
  ];
}

/** A filter is a pattern, in which `+` and `!` have a meaning. Git allows none of its other signs in a name. */
function branchFilter(branch: string): string {
  return `'${branch.replace(/[+!]/g, '\\$&').replaceAll("'", "''")}'`;
}

/** The remote's default branch where the clone has recorded one, or else `main` or `master`, or else the current one. */
async function detectBranch(project: Project): Promise<string> {
  const git = openProject(await findGitFolder(project.root));
  const remote = /^ref: refs\/remotes\/origin\/(\S+)/.exec(await git.read('refs/remotes/origin/HEAD'))?.[1];
  const packed = (await git.read('packed-refs')).split(/\s/);
  const usual = ['main', 'master'].find(
    (name) => git.has(`refs/heads/${name}`) || packed.includes(`refs/heads/${name}`),
  );
  // No branch starts with a dot. `.invalid` stands there when Git keeps its references in another format.
  return remote ?? usual ?? /^ref: refs\/heads\/([^\s.]\S*)/.exec(await git.read('HEAD'))?.[1] ?? 'main';
}

/** In a linked working tree or a submodule, `.git` is a file that names the folder. */
async function findGitFolder(root: string): Promise<string> {
  const top = findRepository(root) ?? root;
  const link = await readFile(join(top, '.git'), 'utf8').catch(() => '');
  return resolve(top, /^gitdir: (.*?)(?:\/worktrees\/[^/]+)?$/m.exec(link)?.[1] ?? '.git');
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
