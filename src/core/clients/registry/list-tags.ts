import { isNotFound, RegistryFailure } from '../../formats/image-failure.ts';
import { readAtMost } from '../../formats/oci/documents.ts';
import { repositoryName, type Reference } from '../../formats/oci/reference.ts';
import type { CallOptions, Client } from './client.ts';
import type { RegistryResponse } from './connection.ts';
import { getManifest } from './manifests.ts';
import { allPages } from './pages.ts';

const MAX_PAGE_BYTES = 64 * 2 ** 20;
// ECR refuses to give more at once.
const PAGE_TAGS = 1000;

/** Every tag of a repository, from the registry itself. One that does not exist yet has none. */
export async function listTags(client: Client, repository: Reference, given: CallOptions = {}): Promise<string[]> {
  const options = { ...given, mirrors: false };
  const action = `list the tags of ${repositoryName(repository)}`;
  const read = async (answer: RegistryResponse): Promise<string[]> =>
    parseTags(String(await readAtMost(answer, MAX_PAGE_BYTES, 'The list of tags')));
  const listAfter = async (last?: string): Promise<string[]> => {
    const path = `tags/list?n=${PAGE_TAGS}${last ? `&last=${encodeURIComponent(last)}` : ''}`;
    const tags = await allPages(client, repository, { path, action, read }, options);
    // The link to the next page is optional. A registry that knows no pages gives the same one again.
    const mayGoOn = tags.length === PAGE_TAGS && tags.at(-1) !== last;
    return mayGoOn ? [...tags, ...(await listAfter(tags.at(-1)))] : tags;
  };
  try {
    return await listAfter();
  } catch (thrown) {
    // A registry that keeps no lists answers 404 too, but then it may well hold images.
    if (isNotFound(thrown) && (await getManifest(client, repository, options).then(() => false, isNotFound))) return [];
    throw thrown;
  }
}

function parseTags(text: string): string[] {
  let tags: unknown;
  try {
    ({ tags } = JSON.parse(text) as { tags?: unknown });
  } catch {
    throw notAList('it is not JSON');
  }
  // Go writes an empty list as null.
  if (tags === null) return [];
  if (Array.isArray(tags) && tags.every((tag) => typeof tag === 'string')) return tags;
  throw notAList('it has no "tags"');
}

function notAList(reason: string): RegistryFailure {
  return new RegistryFailure('invalid', {
    code: 'release-tags-unreadable',
    message: `The registry's answer is no list of tags: ${reason}.`,
  });
}
