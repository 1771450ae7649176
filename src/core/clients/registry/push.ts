import pLimit from 'p-limit';
import { RegistryFailure } from '../../formats/image-failure.ts';
import { parseIndex, parseManifest } from '../../formats/oci/documents.ts';
import { isIndex, type Descriptor, type RawManifest } from '../../formats/oci/oci.ts';
import { atDigest, repositoryName, type Reference } from '../../formats/oci/reference.ts';
import type { CallOptions, Client } from './client.ts';
import { getManifest, putManifest } from './manifests.ts';
import { locationOf, uploadCall, type CopyBlob } from './upload.ts';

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
export async function copyImage(
  client: Client,
  copyBlob: CopyBlob,
  from: Reference,
  to: Reference,
): Promise<RawManifest> {
  const options = { phase: 'publish', written: true } as const;
  const limit = pLimit(CONCURRENT_UPLOADS);
  const copy = async (manifest: RawManifest): Promise<void> => {
    if (isIndex(manifest)) {
      const child = ({ digest }: Descriptor): Promise<RawManifest> =>
        getManifest(client, atDigest(from, digest), options);
      await Promise.all(parseIndex(manifest).manifests.map((entry) => child(entry).then(copy)));
    } else {
      const { config, layers } = parseManifest(manifest);
      const blobs = [config, ...layers].filter(({ urls }) => !urls?.length);
      await Promise.all(blobs.map((blob) => limit(() => copyBlob(from, to, blob))));
    }
    await putManifest(client, atDigest(to, manifest.digest), manifest);
  };
  const top = await getManifest(client, from, options);
  if (repositoryName(from) !== repositoryName(to)) await copy(top);
  return top;
}
