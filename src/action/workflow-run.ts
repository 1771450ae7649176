import { readFile } from 'node:fs/promises';
import type { Environment } from '../core/runtime/runtime.ts';

/** What the runner says about the run that this step belongs to. */
export interface WorkflowRun {
  /** The repository at this run's commit, as a Git context. */
  gitContext: string;
  /** With its port, if it has one. */
  serverHost: string;
  url: string;
  isPrivate: boolean;
}

interface Event {
  repository?: { private?: boolean };
  pull_request?: { head?: { sha?: string } };
}

export async function readWorkflowRun(env: Environment): Promise<WorkflowRun> {
  const event = await readEvent(env.GITHUB_EVENT_PATH);
  const server = env.GITHUB_SERVER_URL || 'https://github.com';
  const repository = `${server}/${env.GITHUB_REPOSITORY}`;
  // Under pull_request_target the ref is the base branch's, and the fork's code must stay out of the build.
  const wantsHead = isOn(env.DOCKER_DEFAULT_GIT_CONTEXT_PR_HEAD_REF) && env.GITHUB_REF?.startsWith('refs/pull/');
  const commit = (wantsHead && event.pull_request?.head?.sha) || env.GITHUB_SHA || env.GITHUB_REF;
  return {
    gitContext: `${repository}.git#${commit}`,
    serverHost: new URL(server).host,
    url: `${repository}/actions/runs/${env.GITHUB_RUN_ID}/attempts/${env.GITHUB_RUN_ATTEMPT ?? 1}`,
    isPrivate: event.repository?.private ?? false,
  };
}

/** Docker's environment switches are spelt as Go spells its booleans. */
export function isOn(value = ''): boolean {
  return /^(1|t|true)$/i.test(value);
}

export function isOff(value = ''): boolean {
  return /^(0|f|false)$/i.test(value);
}

async function readEvent(path: string | undefined): Promise<Event> {
  return JSON.parse((path && (await readFile(path, 'utf8').catch(() => ''))) || '{}') as Event;
}
