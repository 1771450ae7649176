import { corruptContent } from '../../formats/image-failure.ts';
import { checked } from '../../formats/oci/documents.ts';
import type { Descriptor } from '../../formats/oci/oci.ts';
import { repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { shortDigest } from '../../runtime/format.ts';
import { inLargePieces } from '../../runtime/streaming.ts';
import type { CallOptions, Client, RepositoryCall } from './client.ts';

/** A transfer that got this much further before it failed is given the whole time for retries again. */
export const PROGRESS_BYTES = 2 ** 20;

/** Streams a blob, taking up where it was cut off. Its digest is checked at the end. */
export function getBlob(
  client: Client,
  where: Reference,
  blob: Descriptor,
  options: CallOptions = {},
): AsyncGenerator<Buffer> {
  return checked(inLargePieces(download(client, where, blob, options)), blob);
}

/** Throws unless the repository has the blob, at its full size. */
export async function confirmBlob(
  client: Client,
  where: Reference,
  blob: Descriptor,
  options: CallOptions = {},
): Promise<void> {
  const call = { ...blobCall(where, blob), method: 'HEAD' };
  const { headers } = await client.retrying(options, () =>
    client.ask(where, call, options, (answer) => answer.resume()),
  );
  // Some registries give no length, or zero, in answer to HEAD.
  const size = Number(headers['content-length']) || blob.size;
  if (size !== blob.size)
    throw corruptContent(`Blob ${shortDigest(blob.digest)} has ${size} bytes instead of ${blob.size}.`);
}

async function* download(
  client: Client,
  where: Reference,
  blob: Descriptor,
  options: CallOptions,
): AsyncGenerator<Buffer> {
  let received = 0;
  let pause = client.retrier(options);
  for (;;) {
    const before = received;
    try {
      const call = { ...blobCall(where, blob), headers: received ? { range: `bytes=${received}-` } : undefined };
      const answer = await client.ask(where, call, options, (response) => response);
      // A server may ignore the range and start again.
      let position = answer.statusCode === 206 ? rangeStart(answer.headers['content-range'], received) : 0;
      for await (const chunk of answer as AsyncIterable<Buffer>) {
        const fresh = chunk.subarray(Math.max(0, received - position));
        position += chunk.length;
        received += fresh.length;
        if (fresh.length > 0) yield fresh;
      }
      return;
    } catch (thrown) {
      if (received === blob.size && received > 0) return;
      // Patience is for a server that gets nowhere, not for a large layer on a poor line.
      if (received - before >= PROGRESS_BYTES) pause = client.retrier(options);
      await pause(client.session(where.host).explain(thrown));
    }
  }
}

function blobCall(where: Reference, { digest }: Descriptor): RepositoryCall {
  const action = `read blob ${shortDigest(digest)} of ${repositoryName(where)}`;
  return { method: 'GET', path: `blobs/${digest}`, access: 'pull', action };
}

function rangeStart(header: string | undefined, wanted: number): number {
  const start = Number(/^bytes (\d+)-/.exec(header ?? '')?.[1] ?? wanted);
  if (start > wanted) throw corruptContent('The registry sent another part of a blob than was asked for.');
  return start;
}
