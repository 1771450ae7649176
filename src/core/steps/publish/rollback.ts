import { atDigest, formatReference, parseReference } from '../../formats/oci/reference.ts';
import { groupBy } from '../../runtime/collections.ts';
import { formatCommand } from '../../runtime/format.ts';
import type { Publication } from './publication.ts';

/** One command that points every tag that was changed at what it named before. Undefined if there is none. */
export function rollbackCommand(publications: readonly Publication[]): string | undefined {
  const changed = publications.flatMap(({ image, published }) =>
    published.tags.flatMap(({ tag, state, previous, overtakenBy }) =>
      previous && previous !== image.top.digest && state !== 'not-moved' && !overtakenBy ? { tag, previous } : [],
    ),
  );
  const groups = [...groupBy(changed, ({ tag, previous }) => formatReference(atDigest(parseReference(tag), previous)))];
  const images = groups.flatMap(([source, tags], index) => {
    const prefix = groups.length > 1 ? `image${index + 1}=` : '';
    return [prefix + source, ...tags.flatMap(({ tag }) => ['-t', prefix + tag])];
  });
  const [first] = publications;
  if (!first || images.length === 0) return undefined;
  // What let the new image pass is likely to be needed by the old one. Stricter checks would only delay the rollback.
  const { level, allowForeign } = first.image.record;
  const checks = [
    ...(level === 'files' ? [] : ['--verify', level]),
    ...allowForeign.flatMap((glob) => ['--allow-foreign', glob]),
  ];
  return formatCommand(['multiarch-build', 'promote', ...images, ...checks]);
}
