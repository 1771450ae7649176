import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { runProcess } from '../../runtime/process.ts';
import type { Environment, Runtime } from '../../runtime/runtime.ts';
import type { GitAddress } from './address.ts';
import { gitAuthorization, sshEnvironment, type ContextCredentials } from './credentials.ts';

const PATIENCE_MILLISECONDS = 60_000;
const KINDS: Record<string, GitEntry['kind']> = { '040000': 'directory', '120000': 'link', '160000': 'submodule' };

export interface GitEntry {
  kind: 'file' | 'directory' | 'link' | 'submodule';
  /** Downloads it, and gives the path of a file with its bytes, or a link's target. */
  fetch: () => Promise<string>;
}

export interface FetchedCommit {
  commit: string;
  /** By their paths from the top of the repository. */
  entries: Map<string, GitEntry>;
}

/** Fetches one commit and the names of its files. A file's content is fetched when it is asked for. */
export async function fetchCommit(
  runtime: Runtime,
  address: GitAddress,
  credentials: ContextCredentials,
  directory: string,
): Promise<FetchedCommit> {
  await mkdir(directory, { recursive: true });
  const env = { ...(await sshEnvironment(runtime, credentials)), ...gitEnvironment(runtime, address, credentials) };
  // Two fetches into one repository would fight over its lock files.
  const inTurn = pLimit(1);
  const git = (...args: string[]): Promise<string> => inTurn(() => runGit({ ...runtime, cwd: directory }, args, env));

  const wanted = (address.query.has('fetch-by-commit') && address.checksum) || address.ref || 'HEAD';
  await git('init', '--quiet', '--bare', '--template=');
  const fetch = (...flags: string[]): Promise<string> =>
    git('fetch', '--quiet', '--depth=1', '--no-tags', ...flags, '--', 'origin', wanted);
  await fetch('--filter=blob:none');
  const commit = (await git('rev-parse', '--verify', 'FETCH_HEAD^{commit}')).trim();

  // A server that speaks the first protocol may leave the files out, and then refuse to give one by itself.
  let refetched: Promise<string> | undefined;
  const read = (...args: string[]): Promise<string> =>
    git(...args).catch(() => (refetched ??= fetch('--refetch', '--no-filter')).then(() => git(...args)));

  const entries = new Map<string, GitEntry>();
  const listing = await git('ls-tree', '-r', '-t', '-z', commit);
  for (const [, mode = '', object = '', path = ''] of listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)) {
    const kind = KINDS[mode] ?? 'file';
    // Unlike a checkout, unpack-file applies none of the user's filters.
    const download = async (): Promise<string> =>
      kind === 'link' ? read('cat-file', 'blob', object) : join(directory, (await read('unpack-file', object)).trim());
    let fetched: Promise<string> | undefined;
    entries.set(path, { kind, fetch: () => (fetched ??= download()) });
  }
  return { commit, entries };
}

/** Settings travel in the environment, so that credentials are in no file and no command line. */
function gitEnvironment({ env }: Runtime, { remote }: GitAddress, credentials: ContextCredentials): Environment {
  const authorization = gitAuthorization(remote, credentials);
  const settings = Object.entries({
    'remote.origin.url': remote,
    // The builder has none of the user's logins, and a helper may open a window.
    'credential.helper': '',
    'gc.auto': '0',
    'maintenance.auto': 'false',
    ...(authorization && { [`http.${remote}.extraHeader`]: `Authorization: ${authorization}` }),
  });
  const first = Number(env.GIT_CONFIG_COUNT) || 0;
  // Inside a Git hook, these name the user's own repository.
  const inherited = ['WORK_TREE', 'COMMON_DIR', 'INDEX_FILE', 'OBJECT_DIRECTORY', 'SHALLOW_FILE', 'NAMESPACE'];
  return Object.fromEntries([
    ...inherited.map((name) => [`GIT_${name}`, undefined] as const),
    ...Object.entries({ GIT_DIR: '.', GIT_TERMINAL_PROMPT: '0', GIT_ASKPASS: '', GIT_NO_LAZY_FETCH: '0' }),
    ['GIT_CONFIG_COUNT', String(first + settings.length)] as const,
    ...settings.flatMap(([key, value], index) => [
      [`GIT_CONFIG_KEY_${first + index}`, key] as const,
      [`GIT_CONFIG_VALUE_${first + index}`, value] as const,
    ]),
  ]);
}

async function runGit(runtime: Runtime, args: string[], env: Environment): Promise<string> {
  const result = await runProcess(runtime, 'git', args, {
    env,
    timeoutMilliseconds: PATIENCE_MILLISECONDS,
    endsChildren: true,
  });
  if (result.ok) return result.stdout;
  if (result.timedOut) throw new Error('the Git server did not answer within a minute');
  if (result.spawnError) throw new Error('the git command was not found on PATH');
  if (/could not read (Username|Password)/.test(result.stderr)) throw new Error('the Git server wants credentials');
  throw new Error(/^fatal: (.*)/m.exec(result.stderr)?.[1] ?? result.stderr.trim());
}
