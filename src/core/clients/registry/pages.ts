import { RegistryFailure } from '../../formats/image-failure.ts';
import type { Reference } from '../../formats/oci/reference.ts';
import type { CallOptions, Client } from './client.ts';
import type { RegistryResponse } from './connection.ts';

interface Listing<Item> {
  /** Of the first page. */
  path: string;
  /** Completes "Could not …". */
  action: string;
  read: (answer: RegistryResponse) => Promise<Item[]>;
}

/** A whole list, by following each page's Link header. */
export async function allPages<Item>(
  client: Client,
  repository: Reference,
  { path, action, read }: Listing<Item>,
  options: CallOptions,
): Promise<Item[]> {
  const pages = new Map<string, Item[]>();
  for (let next: string | URL | undefined = path; next;) {
    if (pages.has(String(next))) {
      const message = `Could not ${action}: the registry's pages go round in a circle.`;
      throw new RegistryFailure('invalid', { code: 'registry-rejected', message });
    }
    const call = { method: 'GET', path: next, access: 'pull', action } as const;
    const page: { items: Item[]; next?: URL } = await client.retrying(options, () =>
      client.ask(repository, call, options, async (answer) => ({ items: await read(answer), next: nextPage(answer) })),
    );
    pages.set(String(next), page.items);
    next = page.next;
  }
  return [...pages.values()].flat();
}

function nextPage({ headers, url }: RegistryResponse): URL | undefined {
  const link = /<([^>]*)>[^,]*;\s*rel="?next/.exec(String(headers.link ?? ''))?.[1];
  return link ? new URL(link, url) : undefined;
}
