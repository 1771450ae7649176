import { readRevision, type Revision } from '../../clients/git/revision.ts';
import {
  formatReference,
  lowerCaseRepository,
  parseReference,
  repositoryName,
  type Reference,
} from '../../formats/oci/reference.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { notice, warning, type Finding } from '../../runtime/finding.ts';
import { hideCredentials } from '../../runtime/redact.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { listWords } from '../../runtime/text.ts';
import {
  commitTags,
  floatingTags,
  highestNamedVersion,
  highestVersion,
  sourceAddress,
  versionOf,
} from '../../steps/release-tags.ts';
import type { TargetRequest } from './request.ts';

const LISTED_PATHS = 5;

type Releasable = Pick<TargetRequest, 'release' | 'tags' | 'labels'> & { name?: string };

/** What Git says of the context, if any of these values of `--release` needs to know. */
export async function readReleasedRevision(
  runtime: Runtime,
  images: readonly string[],
  context: string,
): Promise<Revision | undefined> {
  if (images.length === 0) return undefined;
  const needsGit = images.map(parseRelease).some(({ tag }) => !tag);
  const revision = await readRevision(runtime, context);
  if (!('obstacle' in revision)) {
    if (needsGit) announce(runtime, versionIgnored(revision));
    return revision;
  }
  if (!needsGit) return undefined;
  throw usageFailure({
    code: 'release-invalid',
    message: hideCredentials(`\`--release\` takes its tags from Git, but ${revision.obstacle}.`),
    fix: 'Build from a Git checkout, or name the version yourself: `--release IMAGE:1.4.7`.',
  });
}

/** The image would be labelled with a commit that it was not built from. */
export function requireCleanTree(runtime: Runtime, { changed = [], untracked = [] }: Partial<Revision> = {}): void {
  if (changed.length > 0) {
    throw usageFailure({
      code: 'release-dirty',
      message: `A release is built from a commit, and the working tree has uncommitted changes: ${someOf(changed)}.`,
      fix: 'Commit or stash them, or name the tags with `-t` in place of `--release`.',
    });
  }
  if (untracked.length === 0) return;
  // Jobs often make files first, such as the programs to be copied in.
  const message = `Files that are not in the commit may get into the release: ${someOf(untracked)}.`;
  announce(runtime, [warning({ code: 'release-untracked', message, fix: 'Commit them, or list them in .gitignore.' })]);
}

/** Adds the tags and labels of a release. Of `release`, only the images with a version are left, as `IMAGE:VERSION`. */
export function withRelease<Request extends Releasable>(request: Request, revision: Revision | undefined): Request {
  const { release = [], tags = [], labels = [] } = request;
  if (release.length === 0) return request;
  const images = release.map(parseRelease).map((image) => {
    const version = image.tag ?? ownVersion(revision!, image, request.name) ?? highestVersion(revision!.tags);
    const names = version ? [version, ...floatingTags(version)] : commitTags(revision!.commit, revision!.branch);
    return { version, names, references: names.map((tag) => formatReference({ ...image, tag })) };
  });
  const facts = {
    source: revision?.remote && sourceAddress(revision.remote),
    revision: revision?.commit,
    version: images[0]!.names[0],
  };
  const own = Object.entries(facts).flatMap(([key, value]) =>
    value ? `org.opencontainers.image.${key}=${value}` : [],
  );
  return {
    ...request,
    release: images.flatMap(({ version, references }) => (version ? references[0]! : [])),
    tags: [...images.flatMap(({ references }) => references), ...tags],
    // The later of two labels wins.
    labels: [...own, ...labels],
  };
}

/** In a monorepo, the version from a Git tag that names the bake target, or the last part of the image's name. */
export function ownVersion({ tags }: Revision, image: Reference, target?: string): string | undefined {
  // The target of the compose service `api.v1` is `api_v1`.
  const ownNames = target ? [target, target.replaceAll('_', '.')] : [];
  return highestNamedVersion(tags, [repositoryName(image).replace(/.*\//, ''), ...ownNames]);
}

export function parseRelease(text: string): Reference {
  const { tag, digest, ...repository } = parseReference(lowerCaseRepository(text.trim()));
  const version = tag && versionOf(tag);
  if (!digest && (version || !tag)) return { ...repository, tag: version };
  throw usageFailure({
    code: 'release-invalid',
    message: `\`--release\` makes the tags itself, so it cannot take ${text}.`,
    fix: 'Name the image alone, or with a whole version such as `:1.4.7`. Add other tags with `-t`.',
  });
}

function versionIgnored({ ignoredTags = [] }: Revision): Finding[] {
  const version = highestVersion(ignoredTags);
  if (!version) return [];
  const message = `The commit is tagged as ${version}, but this job runs for a branch or a pull request, so it releases no version.`;
  return [
    notice({
      code: 'release-not-this-job',
      message,
      fix: `To release it from here, write \`--release IMAGE:${version}\`.`,
    }),
  ];
}

function someOf(paths: readonly string[]): string {
  const rest = paths.length - LISTED_PATHS;
  return listWords([...paths.slice(0, LISTED_PATHS), ...(rest > 0 ? [`${rest} more`] : [])]);
}
