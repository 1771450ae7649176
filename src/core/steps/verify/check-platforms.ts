import { RegistryFailure } from '../../formats/image-failure.ts';
import type { ImageDescription, PlatformImage } from '../../formats/oci/image-description.ts';
import type { VerificationRecord } from '../../formats/part-file.ts';
import { formatPlatform } from '../../formats/platform/platform.ts';
import { error } from '../../runtime/finding.ts';
import { allFinished } from '../../runtime/promises.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { countOf } from '../../runtime/text.ts';
import { createFileCheck, type FileOptions } from './check-files.ts';
import { createTreeReader, type SharedScans } from './layers/read.ts';
import { checkLabel } from './manifest-list.ts';
import { checkByRecord, findRecord, type CheckedPlatform, type VerifiedPlatform } from './records.ts';

/** Checks all platforms at once. One that cannot be read is a finding, so that the others are still reported. */
export async function checkPlatforms(
  runtime: Runtime,
  { store, platforms }: ImageDescription,
  options: FileOptions & { level: 'files' | 'manifest'; records?: readonly VerificationRecord[]; scans?: SharedScans },
): Promise<CheckedPlatform[]> {
  const checkFiles = options.level === 'files' ? await createFileCheck(options) : undefined;
  const trees = createTreeReader(runtime, store, options.scans);

  const check = async (image: PlatformImage, result: VerifiedPlatform): Promise<CheckedPlatform> => {
    const { config: blob, layers } = await image.manifest();
    result.configDigest = blob.digest;
    result.size = layers.reduce((total, { size }) => total + size, blob.size);
    const config = await image.config();
    const files = checkFiles?.(await trees.read(layers, config), config, image.platform);
    return { result, findings: [...checkLabel(image, config), ...(files?.findings ?? [])], summary: files?.summary };
  };
  const results = await allFinished(
    platforms.map(async (image) => {
      const record = findRecord(options.records ?? [], image, options);
      if (record) return checkByRecord(store, image, record);
      const result = { platform: image.platform, digest: image.descriptor.digest };
      return check(image, result).catch((thrown: unknown) => {
        if (!(thrown instanceof RegistryFailure)) throw thrown;
        return { result, findings: [error({ ...thrown.problem, platform: formatPlatform(image.platform) })] };
      });
    }),
  );
  const { read, cached } = trees.counts;
  if (read + cached > 0)
    say(runtime, 'verify', `Examined ${countOf(read + cached, 'layer')}, ${cached} from the cache`);
  return results;
}
