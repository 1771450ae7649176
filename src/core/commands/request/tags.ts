import { formatReference, lowerCaseRepository, parseReference, type Reference } from '../../formats/oci/reference.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { notice } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';

/** Each tag once, with `latest` where none is named. */
export function parseTags(runtime: Runtime, names: readonly string[]): Reference[] {
  const tags = [...new Set(names.map((name) => name.trim()))].map((name) => parseTag(runtime, name));
  return [...new Map(tags.map((tag) => [formatReference(tag), tag])).values()];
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
