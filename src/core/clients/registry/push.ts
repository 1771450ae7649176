import { RegistryFailure } from '../../formats/image-failure.ts';
import { parseIndex, parseManifest } from '../../formats/oci/documents.ts';
import { isIndex, type Descriptor, type RawManifest } from '../../formats/oci/oci.ts';
import { atDigest, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { createLimiter } from '../../runtime/limiter.ts';
import { confirmBlob, getBlob } from './blobs.ts';
import type { CallOptions, Client, RepositoryCall } from './client.ts';
import type { Answer } from './connection.ts';
import { getManifest, putManifest } from './manifests.ts';

const CHECK_PATIENCE_SECONDS = 6;
const CONCURRENT_UPLOADS = 4;

export type PushRight = { verdict: 'allowed' } | { verdict: 'denied' | 'unknown'; reason: string };

/** Starts an upload, as every push does, and cancels it. Only the registry's own refusal of that is a denial. */
export async function checkPush(client: Client, where: Reference, given: CallOptions = {}): Promise<PushRight> {
  const options = { phase: 'plan', patienceSeconds: CHECK_PATIENCE_SECONDS, ...given, mirrors: false } as const;
  try {
    const upload = await client.retrying(options, () => client.ask(where, uploadCall(where), options, locationOf));
    // Registries that cannot cancel an upload let it expire.
    const cancel = { ...uploadCall(where), method: 'DELETE', path: upload! };
    if (upload) await client.ask(where, cancel, options, (answer) => answer.resume()).catch(() => {});
    return { verdict: 'allowed' };
  } catch (thrown) {
    if (!(thrown instanceof RegistryFailure)) throw thrown;
    const isRefusal = [401, 403, 405].includes(thrown.details.status ?? 0);
    return { verdict: isRefusal ? 'denied' : 'unknown', reason: thrown.message };
  }
}

/** Copies an index or a manifest with all below it, by digest. No tag is written. */
export async function copyImage(client: Client, from: Reference, to: Reference): Promise<RawManifest> {
  const options = { phase: 'publish' } as const;
  const limit = createLimiter(CONCURRENT_UPLOADS);
  const blobs = new Map<string, Promise<void>>();
  const copyOnce = (blob: Descriptor): Promise<void> => {
    if (!blobs.has(blob.digest))
      blobs.set(
        blob.digest,
        limit(() => copyBlob(client, from, to, blob)),
      );
    return blobs.get(blob.digest)!;
  };
  const copy = async (manifest: RawManifest): Promise<void> => {
    if (isIndex(manifest)) {
      const child = ({ digest }: Descriptor): Promise<RawManifest> =>
        getManifest(client, atDigest(from, digest), options);
      await Promise.all(parseIndex(manifest).manifests.map((entry) => child(entry).then(copy)));
    } else {
      const { config, layers } = parseManifest(manifest);
      await Promise.all([config, ...layers].filter(({ urls }) => !urls?.length).map(copyOnce));
    }
    await putManifest(client, atDigest(to, manifest.digest), manifest);
  };
  const top = await getManifest(client, from, options);
  if (repositoryName(from) !== repositoryName(to)) await copy(top);
  return top;
}

async function copyBlob(client: Client, from: Reference, to: Reference, blob: Descriptor): Promise<void> {
  const options = { phase: 'publish' } as const;
  const isThere = await confirmBlob(client, to, blob, { patienceSeconds: 0 }).then(
    () => true,
    () => false,
  );
  if (isThere) return;
  const start = (call: RepositoryCall): Promise<URL | undefined> =>
    client.ask(to, call, options, (answer) => (answer.resume().statusCode === 201 ? undefined : locationOf(answer)));
  const mount = {
    ...uploadCall(to),
    path: `blobs/uploads/?mount=${blob.digest}&from=${from.repository}`,
    mountFrom: from.repository,
  };
  await client.retrying(options, async () => {
    // A registry that cannot mount should start an upload instead, but some refuse.
    const upload = await (from.host === to.host
      ? start(mount).catch(() => start(uploadCall(to)))
      : start(uploadCall(to)));
    if (!upload) return;
    upload.search += `${upload.search ? '&' : ''}digest=${blob.digest}`;
    const headers = { 'content-type': 'application/octet-stream', 'content-length': String(blob.size) };
    const body = (): AsyncIterable<Buffer> => getBlob(client, from, blob, options);
    await client.ask(to, { ...uploadCall(to), method: 'PUT', path: upload, headers, body }, options, (answer) =>
      answer.resume(),
    );
  });
}

function uploadCall(where: Reference): RepositoryCall {
  return { method: 'POST', path: 'blobs/uploads/', access: 'pull,push', action: `push to ${repositoryName(where)}` };
}

function locationOf(answer: Answer): URL | undefined {
  const { location } = answer.resume().headers;
  return location ? new URL(location, answer.url) : undefined;
}
