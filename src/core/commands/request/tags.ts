import { formatReference, lowerCaseRepository, parseReference, type Reference } from '../../formats/oci/reference.ts';
import { usageFailure } from '../../runtime/failure.ts';
import { notice } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import type { ImageTarget } from '../../steps/target.ts';

/** Each tag once, with `latest` where none is named. */
export function parseTags(runtime: Runtime, names: readonly string[]): Reference[] {
  const tags = [...new Set(names.map((name) => name.trim()))].map((name) => parseTag(runtime, name));
  return [...new Map(tags.map((tag) => [formatReference(tag), tag])).values()];
}

/** Of two targets with one tag, only one could be behind it. */
export function rejectSharedTags(targets: readonly ImageTarget[]): void {
  const owners = new Map<string, string | undefined>();
  for (const target of targets) {
    for (const tag of target.destinations.push?.tags.map(formatReference) ?? []) {
      if (owners.has(tag)) {
        throw usageFailure({
          code: 'tag-shared',
          message: `The targets ${owners.get(tag)} and ${target.name} would both be pushed as ${tag}.`,
          fix: 'Give each its own tag. For one image on several platforms, list them all in one target.',
        });
      }
      owners.set(tag, target.name);
    }
  }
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
