import { usageFailure, type Failure } from '../../runtime/failure.ts';
import { isDigest } from './oci.ts';

export const DOCKER_HUB = 'docker.io';

/** An image's name, normalised. With neither tag nor digest it names a repository, and reads as `latest`. */
export interface Reference {
  host: string;
  repository: string;
  tag?: string;
  digest?: string;
}

// The grammar of github.com/distribution/reference.
const LABEL = '[a-z\\d](?:[a-z\\d-]*[a-z\\d])?';
const HOST = new RegExp(`^(?:${LABEL}(?:\\.${LABEL})*|\\[[a-f\\d:]+\\])(?::\\d+)?$`, 'i');
const PATH_COMPONENT = /^[a-z\d]+(?:(?:[._]|__|-+)[a-z\d]+)*$/;
const TAG = /^\w[\w.-]{0,127}$/;
const MAX_REPOSITORY_LENGTH = 255;

/** Reads a name as Docker does: `busybox` is docker.io/library/busybox. */
export function parseReference(text: string): Reference {
  const invalid = (reason: string, fix = 'Write it like registry.example.com/team/app:1.0.'): Failure =>
    usageFailure({ code: 'reference-invalid', message: `Image name "${text}" ${reason}.`, fix });
  if (text.includes('://')) throw invalid('starts with a scheme', 'Leave out everything up to and including "://".');
  if (/\s/.test(text)) throw invalid('holds white space');
  if (/^[a-f\d]{64}$/.test(text)) throw invalid('is an image ID, which only a daemon knows');

  const [, name = '', tag, digest] = /^([^@]*?)(?::([^:/@]*))?(?:@(.*))?$/.exec(text) ?? [];
  const { host, repository } = splitName(name);
  if (!HOST.test(host) || !URL.canParse(`https://${host}`)) throw invalid(`has an invalid registry, "${host}"`);
  if (!name) throw invalid('names no repository');
  if (repository !== repository.toLowerCase()) {
    throw invalid('has capitals, and a repository name must be lowercase', `Use ${host}/${repository.toLowerCase()}.`);
  }
  if (!repository.split('/').every((part) => PATH_COMPONENT.test(part)) || repository.length > MAX_REPOSITORY_LENGTH) {
    throw invalid(
      `has an invalid repository, "${repository}"`,
      `Use up to ${MAX_REPOSITORY_LENGTH} lower-case letters and digits, joined by ".", "_", "-" or "/".`,
    );
  }
  if (tag !== undefined && !TAG.test(tag)) {
    throw invalid(
      tag ? `has an invalid tag, "${tag}"` : 'has an empty tag',
      'A tag is 1 to 128 letters, digits, "_", "." and "-", and starts with neither "." nor "-".',
    );
  }
  if (digest !== undefined && !isDigest(digest)) {
    throw invalid('has an invalid digest', 'A digest is "sha256:" and 64 lower-case hexadecimal digits.');
  }
  return { host, repository, ...(tag && { tag }), ...(digest && { digest }) };
}

export function formatReference(reference: Reference): string {
  const { tag, digest } = reference;
  return `${repositoryName(reference)}${tag ? `:${tag}` : ''}${digest ? `@${digest}` : ''}`;
}

export function sameReference(a: Reference, b: Reference): boolean {
  return formatReference(a) === formatReference(b);
}

export function repositoryName({ host, repository }: Reference): string {
  return `${host}/${repository}`;
}

/** As people write it: `busybox` for docker.io/library/busybox:latest. */
export function familiarName(reference: string): string {
  return reference.replace(/^((index\.)?docker\.io\/)?(library\/(?=[^/]*$))?/, '').replace(/:latest$/, '');
}

export function apiHostOf(host: string): string {
  return host === DOCKER_HUB ? 'registry-1.docker.io' : host;
}

/** The same repository, at a digest. */
export function atDigest({ host, repository }: Reference, digest: string): Reference {
  return { host, repository, digest };
}

function splitName(name: string): Reference {
  const [first = '', ...rest] = name.split('/');
  const hasHost = rest.length > 0 && (first === 'localhost' || /[.:A-Z]/.test(first));
  const host = hasHost && first !== 'index.docker.io' ? first : DOCKER_HUB;
  const path = hasHost ? rest.join('/') : name;
  return { host, repository: host === DOCKER_HUB && !path.includes('/') ? `library/${path}` : path };
}

/** GitHub keeps the case of an owner's name, which registries refuse. The case of the tag itself matters. */
export function lowerCaseRepository(name: string): string {
  const tagAt = name.search(/(:[^/:@]*)?(@.*)?$/);
  return name.slice(0, tagAt).toLowerCase() + name.slice(tagAt);
}

export function repositoriesOf(references: readonly Reference[]): Reference[] {
  const bare = references.map(({ host, repository }) => ({ host, repository }));
  return [...new Map(bare.map((reference) => [repositoryName(reference), reference])).values()];
}
