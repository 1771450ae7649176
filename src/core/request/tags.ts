import { formatReference, parseReference, repositoryName, type Reference } from '../registry/reference.ts';
import { usageFailure } from '../report/failure.ts';
import { notice } from '../report/finding.ts';
import { announce } from '../report/report.ts';
import type { Runtime } from '../system/runtime.ts';

/** Each tag once, with `latest` where none is named. */
export function parseTags(runtime: Runtime, names: readonly string[]): Reference[] {
  const tags = [...new Set(names.map((name) => name.trim()))].map((name) => parseTag(runtime, name));
  return [...new Map(tags.map((tag) => [formatReference(tag), tag])).values()];
}

export function repositoriesOf(references: readonly Reference[]): Reference[] {
  const bare = references.map(({ host, repository }) => ({ host, repository }));
  return [...new Map(bare.map((reference) => [repositoryName(reference), reference])).values()];
}

/** GitHub keeps the case of an owner's name, which registries refuse. The case of the tag itself matters. */
export function lowerCaseRepository(name: string): string {
  const tagAt = name.search(/(:[^/:@]*)?(@.*)?$/);
  return name.slice(0, tagAt).toLowerCase() + name.slice(tagAt);
}

function parseTag(runtime: Runtime, name: string): Reference {
  const lowered = lowerCaseRepository(name);
  const reference = parseReference(lowered);
  if (reference.digest) {
    throw usageFailure({
      code: 'tag-has-digest',
      message: `"${name}" names a digest, which only the build can decide.`,
      fix: 'Remove the @ and all that follows it.',
    });
  }
  if (lowered !== name) {
    const message = `Repository names must be lower case, so ${name} became ${lowered}.`;
    announce(runtime, [notice({ code: 'repository-lower-cased', message })]);
  }
  return { ...reference, tag: reference.tag ?? 'latest' };
}
