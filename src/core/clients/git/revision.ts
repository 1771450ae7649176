import { runProcess, type ProcessResult } from '../../runtime/process.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';
import { parseGitAddress, type GitAddress } from './address.ts';

const PATIENCE_MILLISECONDS = 60_000;

/** A commit, and the names that it goes by. */
export interface Revision {
  commit: string;
  tags: string[];
  /** `pr-N` for a pull request, whose branch may be named anything by anyone. */
  branch?: string;
  /** The commit's tags that do not count, because the job runs for a branch or a pull request. */
  ignoredTags?: string[];
  /** The address of the repository. */
  remote?: string;
  /** The paths in which the working tree differs from the commit. */
  changed?: string[];
  untracked?: string[];
}

/** The revision of a folder or a Git address, or else why it is not known. */
export async function readRevision(runtime: Runtime, context: string): Promise<Revision | { obstacle: string }> {
  const job = revisionOfJob(runtime.env);
  const address = parseGitAddress(context);
  if (address && job && [address.ref, address.checksum].includes(job.commit)) return job;
  const found = address ? await askRemote(runtime, address) : await askCheckout(runtime, context);
  if ('obstacle' in found) return job && !address && found.isAbsent ? job : found;
  // A job's checkout is detached and shallow, and its remote may hold a token.
  const named =
    job?.commit === found.commit ? { ...found, ...job, tags: job.tags.length > 0 ? job.tags : found.tags } : found;
  if (!job?.branch) return named;
  // Whatever a branch's job has checked out, it must not publish a release, and a pull request's not even a branch.
  const isPullRequest = Boolean(runtime.env.CI_MERGE_REQUEST_IID || runtime.env.GITHUB_REF?.startsWith('refs/pull/'));
  return { ...named, branch: isPullRequest ? job.branch : named.branch, tags: [], ignoredTags: found.tags };
}

type RevisionLookup = Revision | { obstacle: string; isAbsent?: boolean };

function revisionOfJob(env: Environment): Revision | undefined {
  if (env.GITHUB_SHA) {
    const [, kind, name = ''] = /^refs\/(heads|tags|pull)\/(.*)$/.exec(env.GITHUB_REF ?? '') ?? [];
    return {
      commit: env.GITHUB_SHA,
      tags: kind === 'tags' ? [name] : [],
      branch: kind === 'pull' ? `pr-${parseInt(name)}` : kind === 'heads' ? name : undefined,
      remote: `${env.GITHUB_SERVER_URL || 'https://github.com'}/${env.GITHUB_REPOSITORY}`,
    };
  }
  if (!env.CI_COMMIT_SHA) return undefined;
  const branch = env.CI_COMMIT_BRANCH || (env.CI_COMMIT_TAG ? undefined : env.CI_COMMIT_REF_NAME);
  return {
    commit: env.CI_COMMIT_SHA,
    tags: env.CI_COMMIT_TAG ? [env.CI_COMMIT_TAG] : [],
    branch: env.CI_MERGE_REQUEST_IID ? `pr-${env.CI_MERGE_REQUEST_IID}` : branch,
    ...(env.CI_PROJECT_URL && { remote: env.CI_PROJECT_URL }),
  };
}

async function askCheckout(runtime: Runtime, directory: string): Promise<RevisionLookup> {
  const git = (...args: string[]): Promise<ProcessResult> => runGit(runtime, ['-C', directory, ...args]);
  const [head, status, tags, branch, remote] = await Promise.all([
    git('rev-parse', '--verify', 'HEAD'),
    git('--no-optional-locks', 'status', '--porcelain', '--untracked-files=normal'),
    git('tag', '--no-column', '--points-at', 'HEAD'),
    git('symbolic-ref', '--quiet', 'HEAD'),
    git('config', '--get', 'remote.origin.url'),
  ]);
  if (status.ok && !head.ok) return { obstacle: 'the repository has no commit yet' };
  const failed = [head, status, tags].find(({ ok }) => !ok);
  if (failed) return obstacleOf(failed);
  const paths = (pattern: RegExp): string[] => linesOf(status).flatMap((line) => pattern.exec(line)?.[1] ?? []);
  return {
    commit: head.stdout.trim(),
    tags: linesOf(tags),
    branch: linesOf(branch)[0]?.replace('refs/heads/', ''),
    remote: linesOf(remote)[0],
    changed: paths(/^[^?]{2} (.*)/),
    untracked: paths(/^\?\? (.*)/),
  };
}

async function askRemote(runtime: Runtime, { remote, ref = 'HEAD' }: GitAddress): Promise<RevisionLookup> {
  const listing = await runGit(runtime, ['ls-remote', '--symref', '--', remote]);
  if (!listing.ok) return obstacleOf(listing);
  // An annotated tag is listed twice, and the second line has its commit.
  const commits = new Map(
    [...listing.stdout.matchAll(/^(\w+)\t(.*?)(?:\^\{\})?$/gm)].map(([, commit, name]) => [name!, commit!]),
  );
  const wanted = (ref === 'HEAD' && /^ref: (\S+)\tHEAD$/m.exec(listing.stdout)?.[1]) || ref;
  const name = [wanted, `refs/heads/${wanted}`, `refs/tags/${wanted}`].find((each) => commits.has(each));
  const commit = name ? commits.get(name) : /^[\da-f]{40,64}$/.exec(ref)?.[0];
  if (!commit) return { obstacle: `the repository has no branch or tag ${ref}` };
  const tags = [...commits].flatMap(([each, at]) => (at === commit && /^refs\/tags\/(.*)/.exec(each)?.[1]) || []);
  return { commit, tags, branch: /^refs\/heads\/(.*)/.exec(name ?? '')?.[1], remote };
}

function runGit(runtime: Runtime, args: string[]): Promise<ProcessResult> {
  const env = { LC_ALL: 'C', GIT_TERMINAL_PROMPT: '0' };
  return runProcess(runtime, 'git', args, { env, timeoutMilliseconds: PATIENCE_MILLISECONDS });
}

function obstacleOf({ spawnError, timedOut, stderr }: ProcessResult): RevisionLookup {
  if (spawnError) return { obstacle: 'git is not installed', isAbsent: true };
  if (timedOut) return { obstacle: 'git did not answer within a minute' };
  const reason = /^fatal: (.*)/m.exec(stderr)?.[1] ?? stderr.trim();
  return { obstacle: `git says "${reason}"`, isAbsent: reason.startsWith('not a git repository') };
}

function linesOf({ stdout }: ProcessResult): string[] {
  return stdout.split(/\r?\n/).filter(Boolean);
}

/** The commit that a build context holds, as far as anyone can tell. */
export async function commitOf(
  runtime: Runtime,
  context: string,
  labels: readonly string[] = [],
): Promise<string | undefined> {
  const pinned = /[#?&](?:ref=|commit=|checksum=)?([0-9a-f]{40,64})\b/.exec(context)?.[1];
  if (pinned) return pinned;
  const head = await runProcess(runtime, 'git', ['-C', context, 'rev-parse', '--verify', '--quiet', 'HEAD']);
  if (head.ok) return head.stdout.trim();
  const labelled = labels.findLast((label) => label.startsWith('org.opencontainers.image.revision='))?.split('=')[1];
  return labelled || runtime.env.GITHUB_SHA || runtime.env.CI_COMMIT_SHA || undefined;
}
