import { corruptContent } from '../../formats/image-failure.ts';
import { LARGEST_MANIFEST, mediaTypeOf, readAtMost } from '../../formats/oci/documents.ts';
import { digestOf, isDigest, MediaType, type RawManifest } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import type { CallOptions, Client } from './client.ts';

const ACCEPT = [MediaType.ociIndex, MediaType.dockerIndex, MediaType.ociManifest, MediaType.dockerManifest].join(', ');

export function getManifest(client: Client, reference: Reference, options: CallOptions = {}): Promise<RawManifest> {
  const name = formatReference(reference);
  const path = `manifests/${reference.digest ?? reference.tag ?? 'latest'}`;
  const call = { method: 'GET', path, headers: { accept: ACCEPT }, access: 'pull', action: `read ${name}` } as const;
  return client.retrying(options, () =>
    client.ask(reference, call, options, async (answer) => {
      const subject = `The manifest of ${name}`;
      const bytes = await readAtMost(answer, LARGEST_MANIFEST, subject);
      const mediaType = mediaTypeOf(bytes, subject);
      const stated = reference.digest ?? answer.headers['docker-content-digest'];
      // A signed schema 1 manifest is hashed without its signature. It is refused, with a better reason, when parsed.
      const expected =
        isDigest(stated) && !answer.headers['content-type']?.includes('prettyjws') ? stated : reference.digest;
      const digest = digestOf(bytes, expected);
      if (expected && digest !== expected) throw corruptContent(`${subject} does not match its digest.`);
      return { digest, mediaType, bytes };
    }),
  );
}

/** Under the reference's tag, or by digest if it has none. */
export async function putManifest(
  client: Client,
  reference: Reference,
  { digest, mediaType, bytes }: RawManifest,
  given: CallOptions = {},
): Promise<void> {
  const options = { phase: 'publish', ...given, mirrors: false } as const;
  const call = {
    ...{ method: 'PUT', path: `manifests/${reference.tag ?? digest}`, headers: { 'content-type': mediaType } },
    ...({ body: bytes, access: 'pull,push', action: `push ${formatReference(reference)}` } as const),
  };
  await client.retrying(options, () => client.ask(reference, call, options, (answer) => answer.resume()));
}
