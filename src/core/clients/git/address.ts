import { posix } from 'node:path';

/** A Git context, in any of BuildKit's spellings. */
export interface GitAddress {
  /** What `git fetch` takes. */
  remote: string;
  /** A branch, a tag or a commit. Absent for the default branch. */
  ref?: string;
  /** The context's folder in the repository; empty for the top. */
  subdirectory: string;
  /** The commit that `ref` must be, or its start. */
  checksum?: string;
  /** The rest of the query, for BuildKit. */
  query: URLSearchParams;
}

const ALWAYS_GIT = /^((git|ssh):\/\/|github\.com\/|[\w.-]+@[\w.-]+:)/i;
const GIT_OVER_HTTP = /^https?:\/\/.*\.git$/i;

export function isHttp(address: string): boolean {
  return /^https?:\/\//i.test(address);
}

/** Whether buildx takes a context or a bake source for an address, and not for a path. */
export function isRemote(context: string): boolean {
  return isHttp(context) || ALWAYS_GIT.test(context);
}

/** Reads `REMOTE#REF:FOLDER` and `REMOTE?ref=REF&subdir=FOLDER`. Any other URL is an archive or a Dockerfile. */
export function parseGitAddress(context: string): GitAddress | undefined {
  const [, remote = '', search = '', fragmentRef, fragmentFolder] =
    /^([^?#]*)(?:\?([^#]*))?(?:#([^:]*)(?::(.*))?)?$/s.exec(context) ?? [];
  if (!ALWAYS_GIT.test(remote) && !GIT_OVER_HTTP.test(remote)) return undefined;
  const query = new URLSearchParams(search);
  const named = (key: string, prefix: string): string | null =>
    query.get(key) && prefix + query.get(key)!.replace(prefix, '');
  return {
    remote: remote.replace(/^github\.com\//i, 'https://$&'),
    ref: fragmentRef || query.get('ref') || named('tag', 'refs/tags/') || named('branch', 'refs/heads/') || undefined,
    subdirectory: posix.resolve('/', fragmentFolder || query.get('subdir') || '').slice(1),
    checksum: query.get('checksum') || query.get('commit') || undefined,
    query,
  };
}

/** The same context, held to one commit, so that a push between the plan and the build changes nothing. */
export function pinToCommit(
  context: string,
  { ref, subdirectory, checksum, query }: GitAddress,
  commit: string,
): string {
  if (checksum || ref === commit) return context;
  // Only newer builders know a query, and whoever wrote one has such a builder.
  if (query.size > 0) return context.replace(/(#.*)?$/s, `&checksum=${commit}$&`);
  return `${context.replace(/[?#].*/s, '')}#${commit}${subdirectory && `:${subdirectory}`}`;
}
