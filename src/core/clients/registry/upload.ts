import { Readable } from 'node:stream';
import type { Descriptor } from '../../formats/oci/oci.ts';
import { repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { succeeds } from '../../runtime/promises.ts';
import { confirmBlob, getBlob, PROGRESS_BYTES } from './blobs.ts';
import type { Client, RepositoryCall } from './client.ts';
import type { RegistryResponse } from './connection.ts';

const PUBLISH = { phase: 'publish' } as const;

export interface BlobCopy {
  /** A repository that holds the blob, its bytes, or a stream of them, which allows only one attempt. */
  from: Reference | Buffer | Readable;
  to: Reference;
  blob: Descriptor;
  /** Called with how many bytes this attempt has sent. */
  onSent?: (bytes: number) => void;
}

export type CopyBlob = (copy: BlobCopy) => Promise<void>;

/** Copies of one blob to one registry take turns, whatever the repository: Nexus refuses two at once. */
export function createBlobCopier(client: Client): CopyBlob {
  const latest = new Map<string, Promise<void>>();
  return (wanted) => {
    const key = `${wanted.to.host} ${wanted.blob.digest}`;
    const copy = (): Promise<void> => copyBlob(client, wanted);
    latest.set(key, latest.get(key)?.then(copy, copy) ?? copy());
    return latest.get(key)!;
  };
}

async function copyBlob(client: Client, copy: BlobCopy): Promise<void> {
  const { from, to, blob } = copy;
  const isThere = (): Promise<boolean> => succeeds(confirmBlob(client, to, blob, { once: true }));
  let pause = client.retrier(PUBLISH);
  let [sent, furthest] = [0, 0];
  const onSent = (bytes: number): void => {
    sent = bytes;
    copy.onSent?.(bytes);
  };
  for (;;) {
    // Bytes at hand are few and mostly new, so looking first would cost more than sending them.
    if (!Buffer.isBuffer(from) && (await isThere())) return;
    try {
      return await upload(client, { ...copy, onSent });
    } catch (thrown) {
      // Another job may have got there first, or the answer to our commit may be all that was lost.
      if (await isThere()) return;
      if (from instanceof Readable) throw thrown;
      // An upload may take longer than our patience, so one that got further than any before it has failed anew.
      if (sent > furthest + PROGRESS_BYTES) [pause, furthest] = [client.retrier(PUBLISH), sent];
      await pause(thrown);
    }
  }
}

async function upload(client: Client, { from, to, blob, onSent }: BlobCopy): Promise<void> {
  const start = (call: RepositoryCall): Promise<URL | undefined> =>
    client.ask(to, call, PUBLISH, (answer) => (answer.resume().statusCode === 201 ? undefined : locationOf(answer)));
  const mountFrom = 'repository' in from && from.host === to.host ? from.repository : undefined;
  const mount = { ...uploadCall(to), path: `blobs/uploads/?mount=${blob.digest}&from=${mountFrom}`, mountFrom };
  // A registry that cannot mount should start an upload instead, but some refuse.
  const path = await (mountFrom ? start(mount).catch(() => start(uploadCall(to))) : start(uploadCall(to)));
  if (!path) return;
  path.search += `${path.search ? '&' : ''}digest=${blob.digest}`;
  const headers = { 'content-type': 'application/octet-stream', 'content-length': String(blob.size) };
  const body = Buffer.isBuffer(from) ? from : (): AsyncIterable<Buffer> => counting(open(client, from, blob), onSent);
  const commit = { ...uploadCall(to), method: 'PUT', path, headers, body, commits: true };
  await client.ask(to, commit, PUBLISH, (answer) => answer.resume());
}

function open(client: Client, from: Reference | Readable, blob: Descriptor): AsyncIterable<Buffer> {
  if (!(from instanceof Readable)) return getBlob(client, from, blob, { ...PUBLISH, written: true });
  // A new login sends the request again, and the registry would wait in vain for the bytes that are gone.
  return from.readableDidRead ? from.destroy() : from;
}

async function* counting(chunks: AsyncIterable<Buffer>, onSent: BlobCopy['onSent']): AsyncGenerator<Buffer> {
  let sent = 0;
  for await (const chunk of chunks) {
    yield chunk;
    onSent?.((sent += chunk.length));
  }
}

export function uploadCall(where: Reference): RepositoryCall {
  return { method: 'POST', path: 'blobs/uploads/', access: 'pull,push', action: `push to ${repositoryName(where)}` };
}

export function locationOf(answer: RegistryResponse): URL | undefined {
  const { location } = answer.resume().headers;
  return location ? new URL(location, answer.url) : undefined;
}
