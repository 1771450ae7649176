import type { Descriptor, RawManifest } from '../../formats/oci/oci.ts';
import type { Reference } from '../../formats/oci/reference.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { confirmBlob, getBlob } from './blobs.ts';
import { createClient, type CallOptions, type Client } from './client.ts';
import type { Protocol } from './connection.ts';
import { copyImage, type CopyOptions } from './copy.ts';
import { listTags } from './list-tags.ts';
import { getManifest, putManifest, resolve } from './manifests.ts';
import { checkPush, type PushRight } from './push-rights.ts';
import type { RegistrySettings } from './registry-settings.ts';
import { relayBlob } from './relay.ts';
import { createBlobCopier, type BlobCopy } from './upload.ts';

const PROBE_MILLISECONDS = 3000;

/** A client for any number of registries. Transient errors are retried; all others throw a RegistryFailure. */
export interface Registry {
  settings: RegistrySettings;
  getManifest: (reference: Reference, options?: CallOptions) => Promise<RawManifest>;
  /** The digest that a reference names, without a download. */
  resolve: (reference: Reference, options?: CallOptions) => Promise<string>;
  listTags: (repository: Reference, options?: CallOptions) => Promise<string[]>;
  /** Under the reference's tag, or by digest if it has none. */
  putManifest: (reference: Reference, manifest: RawManifest, options?: CallOptions) => Promise<void>;
  /** Throws at the end of the stream if the blob does not match its digest. */
  getBlob: (repository: Reference, blob: Descriptor, options?: CallOptions) => AsyncIterable<Buffer>;
  /** Throws unless the blob is there, at its full size. */
  confirmBlob: (repository: Reference, blob: Descriptor, options?: CallOptions) => Promise<void>;
  putBlob: (repository: Reference, blob: Descriptor, bytes: Buffer) => Promise<void>;
  /** Passes a blob's download on, and tries to upload it elsewhere as it is read. */
  relayBlob: (chunks: AsyncIterable<Buffer>, destination: Omit<BlobCopy, 'from'>) => AsyncIterable<Buffer>;
  /** Copies an index or a manifest by digest, with all below it and its signatures and referrers. It gets no tag. */
  copyImage: (from: Reference, to: Reference, options?: CopyOptions) => Promise<RawManifest>;
  checkPush: (repository: Reference, options?: CallOptions) => Promise<PushRight>;
  /** For a caller that repeats a call itself. */
  retrier: Client['retrier'];
  /** What an insecure registry turns out to speak. Undefined if it does not answer. */
  protocolOf: (host: string) => Promise<Protocol | undefined>;
}

export function createRegistry(runtime: Runtime, settings: RegistrySettings): Registry {
  const client = createClient(runtime, settings);
  const copyBlob = createBlobCopier(client);
  return {
    settings,
    getManifest: (...args) => getManifest(client, ...args),
    resolve: (...args) => resolve(client, ...args),
    listTags: (...args) => listTags(client, ...args),
    putManifest: (...args) => putManifest(client, ...args),
    getBlob: (...args) => getBlob(client, ...args),
    confirmBlob: (...args) => confirmBlob(client, ...args),
    putBlob: (repository, blob, bytes) => copyBlob({ from: bytes, to: repository, blob }),
    relayBlob: (...args) => relayBlob(copyBlob, ...args),
    copyImage: (from, to, options) => copyImage({ client, copyBlob, from, to, ...options }),
    checkPush: (...args) => checkPush(client, ...args),
    retrier: client.retrier,
    async protocolOf(host) {
      const { protocol, fetch } = client.session(host);
      const probe = { method: 'GET', timeoutMilliseconds: PROBE_MILLISECONDS };
      if (!protocol()) (await fetch('/v2/', probe).catch(() => undefined))?.resume();
      return protocol();
    },
  };
}
