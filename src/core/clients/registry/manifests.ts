import { corruptContent, isRefusal } from '../../formats/image-failure.ts';
import { MAX_MANIFEST_BYTES, mediaTypeOf, readAtMost } from '../../formats/oci/documents.ts';
import { digestOf, isDigest, MediaType, type RawManifest } from '../../formats/oci/oci.ts';
import { formatReference, type Reference } from '../../formats/oci/reference.ts';
import type { CallOptions, Client, RepositoryCall } from './client.ts';

const ACCEPT = [MediaType.ociIndex, MediaType.dockerIndex, MediaType.ociManifest, MediaType.dockerManifest].join(', ');

export function getManifest(client: Client, reference: Reference, options: CallOptions = {}): Promise<RawManifest> {
  return client.retrying(options, () =>
    client.ask(reference, readCall(reference, 'GET'), options, async (answer) => {
      const subject = `The manifest of ${formatReference(reference)}`;
      const bytes = await readAtMost(answer, MAX_MANIFEST_BYTES, subject);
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

/** The digest that a reference names. It asks with HEAD, which Docker Hub does not count as a pull. */
export async function resolve(client: Client, reference: Reference, options: CallOptions = {}): Promise<string> {
  const head = (): Promise<unknown> =>
    client.ask(
      reference,
      readCall(reference, 'HEAD'),
      options,
      (answer) => answer.resume().headers['docker-content-digest'],
    );
  // The header is optional, and the answer to HEAD has no body that could give the reason for a refusal.
  const stated = await client.retrying(options, head).catch((thrown: unknown) => {
    if (!isRefusal(thrown)) throw thrown;
  });
  return isDigest(stated) ? stated : (await getManifest(client, reference, options)).digest;
}

function readCall(reference: Reference, method: 'GET' | 'HEAD'): RepositoryCall {
  const path = `manifests/${reference.digest ?? reference.tag ?? 'latest'}`;
  return { method, path, headers: { accept: ACCEPT }, access: 'pull', action: `read ${formatReference(reference)}` };
}

/** Under the reference's tag, or by digest if it has none. */
export async function putManifest(
  client: Client,
  reference: Reference,
  { digest, mediaType, bytes }: RawManifest,
  given: CallOptions = {},
): Promise<void> {
  const options = { phase: 'publish', written: true, ...given, mirrors: false } as const;
  const call = {
    ...{ method: 'PUT', path: `manifests/${reference.tag ?? digest}`, headers: { 'content-type': mediaType } },
    ...({ body: bytes, access: 'pull,push', action: `push ${formatReference(reference)}` } as const),
  };
  await client.retrying(options, () => client.ask(reference, call, options, (answer) => answer.resume()));
}
