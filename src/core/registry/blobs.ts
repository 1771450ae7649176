import { shortDigest } from '../report/format.ts';
import type { CallOptions, Client, RepositoryCall } from './client.ts';
import { checked } from './documents.ts';
import { corruptContent } from './failure.ts';
import type { Descriptor } from './oci.ts';
import { repositoryName, type Reference } from './reference.ts';

/** Streams a blob, taking up where it was cut off. Its digest is checked at the end. */
export function getBlob(
  client: Client,
  where: Reference,
  blob: Descriptor,
  options: CallOptions = {},
): AsyncGenerator<Buffer> {
  return checked(download(client, where, blob, options), blob);
}

export function hasBlob(
  client: Client,
  where: Reference,
  blob: Descriptor,
  options: CallOptions = {},
): Promise<boolean> {
  const call = { ...blobCall(where, blob), method: 'HEAD' };
  const look = (): Promise<boolean> => client.ask(where, call, options, (answer) => Boolean(answer.resume()));
  return client.retrying(options, look).catch((thrown: { kind?: string }) => {
    if (thrown.kind === 'not-found') return false;
    throw thrown as Error;
  });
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
      if (received - before >= 2 ** 20) pause = client.retrier(options);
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
