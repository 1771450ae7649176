import type { Registry } from '../../clients/registry/registry.ts';
import type { RegistryFailure } from '../../formats/image-failure.ts';
import { repositoryName, type Reference } from '../../formats/oci/reference.ts';
import { ExitCode } from '../../runtime/failure.ts';
import { error, warning } from '../../runtime/finding.ts';
import { formatSize, shortDigest } from '../../runtime/format.ts';
import { enforce } from '../../runtime/report.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import type { UnverifiedImage } from '../image.ts';
import type { Run } from '../run.ts';

const PROGRESS_MILLISECONDS = 2000;
/** A smaller blob costs little to download twice. */
const RELAYED_BYTES = 8 * 2 ** 20;

/** Copies an image by digest with all that is attached to it, and says how far it is and what stays behind. */
export async function copyImage(run: Run, from: Reference, to: Reference): Promise<void> {
  const missed: RegistryFailure[] = [];
  await run.clients.registry.copyImage(from, to, {
    onProgress: progressTo(run, repositoryName(to)),
    onMissed: (failure) => missed.push(failure),
  });
  if (!missed[0]) return;
  const finding = (run.settings.checks.strict ? error : warning)({
    code: 'referrers-not-copied',
    message: `${repositoryName(to)} may lack a signature or another referrer of the image. ${missed[0].message}`,
    fix: 'Let the login list the referrers of the source. If one was deleted there, sign the image again with `--sign`.',
  });
  enforce(run, [finding], ExitCode.failed);
}

/**
 * A run that sends each large layer on to another registry while verification reads it, so that it is downloaded once.
 * Nobody can pull a layer until a manifest lists it, and manifests are copied only by the publish step.
 */
export function relayingLayers(run: Run, images: readonly UnverifiedImage[]): Run {
  const { registry } = run.clients;
  const getBlob: Registry['getBlob'] = (from, blob, options) => {
    const readers = images.filter(
      ({ source }) => 'reference' in source && repositoryName(source.reference) === repositoryName(from),
    );
    // Within a registry a blob is mounted. Of two images in one repository, there is no telling whose it is.
    const to =
      readers.length === 1 && readers[0]!.target.destinations.push?.repositories.find(({ host }) => host !== from.host);
    const chunks = registry.getBlob(from, blob, options);
    if (!to || blob.size < RELAYED_BYTES) return chunks;
    const tell = progressTo(run, `${repositoryName(to)}, layer ${shortDigest(blob.digest)}`);
    return registry.relayBlob(chunks, { to, blob, onSent: (sent) => tell(sent, blob.size) });
  };
  return { ...run, clients: { ...run.clients, registry: { ...registry, getBlob } } };
}

/** Says how far a copy is every two seconds, and once when it is whole. */
function progressTo(runtime: Runtime, destination: string): (copied: number, total: number) => void {
  let due = Date.now() + PROGRESS_MILLISECONDS;
  return (copied, total) => {
    if (Date.now() < due && (copied < total || due === Infinity)) return;
    due = copied < total ? Date.now() + PROGRESS_MILLISECONDS : Infinity;
    say(runtime, 'publish', `Copied ${formatSize(copied)} of ${formatSize(total)} to ${destination}`);
  };
}
