import compare from 'semver/functions/compare.js';
import parse from 'semver/functions/parse.js';

const MAX_TAG_LENGTH = 128;
const SHORT_COMMIT = 7;

/** What a Git tag such as `v1.4.7` stands for, if it is a semantic version. Build metadata cannot be part of a tag. */
export function versionOf(gitTag: string): string | undefined {
  return parse(gitTag)?.version;
}

export function highestVersion(gitTags: readonly string[]): string | undefined {
  return gitTags
    .flatMap((tag) => versionOf(tag) ?? [])
    .sort(compare)
    .at(-1);
}

/** The highest version among Git tags that have one of these names before it: `api/v2.0.0`, `api-v2.0.0`, `go/api@2.0.0`. */
export function highestNamedVersion(gitTags: readonly string[], names: readonly string[]): string | undefined {
  const prefixes = names.flatMap((name) => [`/${name}/`, `/${name}-`, `/${name}@`]);
  const afterPrefix = (tag: string): string[] =>
    prefixes.flatMap((prefix) => (tag.includes(prefix) ? tag.slice(tag.lastIndexOf(prefix) + prefix.length) : []));
  return highestVersion(gitTags.flatMap((tag) => afterPrefix(`/${tag}`)));
}

/** The tags that follow a line of releases. There is no `0`, since no two versions below 1.0 need be compatible. */
export function floatingTags(version: string): string[] {
  const parsed = parse(version);
  if (!parsed || parsed.prerelease.length > 0) return [];
  const { major, minor } = parsed;
  const line = `${version.startsWith('v') ? 'v' : ''}${major}`;
  return [`${line}.${minor}`, ...(major > 0 ? [line] : []), 'latest'];
}

/** Such as `1.4.7` or `v1.4.7`. With a suffix, as in `1.4.7-alpine` or `1.5.0-SNAPSHOT`, it is often meant to change. */
export function isFinalVersion(tag: string): boolean {
  return floatingTags(tag).length > 0;
}

/** The tags of a commit that has no version. */
export function commitTags(commit: string, branch?: string): string[] {
  return [...(branch ? [branchTag(branch)] : []), `sha-${commit.slice(0, SHORT_COMMIT)}`];
}

/** Whether a tag stays with one image, as a version's or a commit's does. */
export function isLasting(tag: string): boolean {
  return versionOf(tag) !== undefined || /^(sha-)?[\da-f]{7,64}$/.test(tag);
}

/** The tag of the newest release that a floating tag stands for, if that is newer than the release tagged `own`. */
export function newerRelease(floating: string, own: string, published: readonly string[]): string | undefined {
  const version = releaseOf(own)!;
  const releases = published.flatMap((tag) => {
    const release = releaseOf(tag);
    return release && compare(release, version) > 0 && floatingTags(release).includes(floating) ? { tag, release } : [];
  });
  return releases.sort((a, b) => compare(a.release, b.release) || a.tag.length - b.tag.length).at(-1)?.tag;
}

/** 2.1 shows that there was a 2.1.0, even if a clean-up has removed it. A bare number may be a build's. */
function releaseOf(tag: string): string | undefined {
  return versionOf(/^v?\d+\.\d+$/.test(tag) ? `${tag}.0` : tag);
}

function branchTag(branch: string): string {
  const name = branch.replace(/[^\w.-]+/g, '-');
  // A branch called 1.4 or latest must not take the tag of a release.
  const isReserved = /^(latest|v?\d+(\.\d+){0,2})$/.test(name) || versionOf(name) !== undefined;
  return (isReserved || !/^\w/.test(name) ? `branch-${name}` : name).slice(0, MAX_TAG_LENGTH);
}

/** A Git remote as an address for people, without its credentials. A path on this machine has none. */
export function sourceAddress(remote: string): string | undefined {
  const url = remote.replace(/^(?:[^/@]+@)?([^/:@]{2,}):(?!\/\/)\/?/, 'ssh://$1/');
  if (!/^(https?|ssh|git):/i.test(url) || !URL.canParse(url)) return undefined;
  const { protocol, origin, hostname, pathname } = new URL(url);
  return `${protocol.startsWith('http') ? origin : `https://${hostname}`}${pathname.replace(/(\.git)?\/*$/, '')}`;
}
