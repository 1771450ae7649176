import type { Docker } from '../../clients/docker/docker.ts';
import { describeImage } from '../../clients/registry/describe-image.ts';
import { describePushed } from '../../clients/registry/pushed-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { ImageDescription, PlatformImage } from '../../formats/oci/image-description.ts';
import type { RawManifest } from '../../formats/oci/oci.ts';
import { atDigest, type Reference } from '../../formats/oci/reference.ts';
import type { VerificationRecord } from '../../formats/part-file.ts';
import { includesPlatform, type Platform } from '../../formats/platform/platform.ts';
import { ExitCode, Failure } from '../../runtime/failure.ts';
import { isError, strictly, type Finding } from '../../runtime/finding.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { globMatcher } from '../allow-foreign.ts';
import type { ImageSource } from '../image.ts';
import type { FileOptions } from './check-files.ts';
import { checkPlatforms } from './check-platforms.ts';
import { inspectWithImagetools } from './imagetools.ts';
import type { SharedScans } from './layers/read.ts';
import { checkPlatformList } from './manifest-list.ts';
import { recordOf, type VerifiedPlatform } from './records.ts';
import { comparePlatforms } from './rules/compare.ts';
import { isAboutAddon } from './running/addons.ts';
import { judgeRecordedStarts } from './running/outcomes.ts';
import { runImages, type RunChecks } from './running/running.ts';

export interface VerifyOptions extends FileOptions, RunChecks {
  source: ImageSource;
  /** Exactly what it must have. Default: what it claims. */
  platforms?: readonly Platform[];
  /** Other platforms than those named are neither checked nor an error. */
  ignoreOthers?: boolean;
  level: 'files' | 'manifest';
  /** Warnings become errors. */
  strict?: boolean;
  /** Called before any image is run, to make the platforms runnable. */
  beforeRunning?: (platforms: Platform[]) => Promise<void>;
  /** Earlier checks, which stand in for this one where they cover it. */
  records?: readonly VerificationRecord[];
  /** The builder whose registry settings imagetools uses. */
  builder?: string;
}

export interface VerifyTools {
  registry: Registry;
  docker: Docker;
  imagetools: boolean;
  scans?: SharedScans;
}

export interface Verification {
  /** The index or bare manifest that was checked. */
  top: RawManifest;
  /** In the order in which they were asked for. */
  platforms: VerifiedPlatform[];
  /** The image has passed if none is an error. */
  findings: Finding[];
  /** For a part file, if it has. */
  record: VerificationRecord;
}

/** Checks an image's manifest list and files. Throws, with exit code 4, only if it cannot be read at all. */
export async function verifyImage(runtime: Runtime, options: VerifyOptions, tools: VerifyTools): Promise<Verification> {
  const { source } = options;
  const check = (image: ImageDescription, second?: Promise<Finding[]>): Promise<Verification> =>
    checkImage(runtime, image, options, { ...tools, secondReading: second });
  try {
    if ('path' in source) {
      const { withLocalImage } = await import('../../clients/layout/read-layout.ts');
      return await withLocalImage(runtime, source, check);
    }
    const { reference, mirrors, copy } = source;
    const described = copy
      ? describePushed(tools.registry, reference, copy)
      : describeImage(tools.registry, reference, { mirrors });
    const second = readAgain(runtime, reference, described, { ...tools, builder: options.builder });
    return await described.then((image) => check(image, second)).finally(() => second);
  } catch (thrown) {
    throw thrown instanceof RegistryFailure
      ? new Failure(ExitCode.unverified, thrown.problem, { cause: thrown })
      : thrown;
  }
}

/** imagetools takes longer than all the rest of a cached check, so it starts as soon as the registry shows the image. */
async function readAgain(
  runtime: Runtime,
  reference: Reference,
  described: Promise<ImageDescription>,
  { registry, docker, imagetools, builder }: VerifyTools & { builder?: string },
): Promise<Finding[]> {
  if (!imagetools) return [];
  try {
    const { digest } = await described;
    const pinned = { ...atDigest(reference, digest), digest };
    return await inspectWithImagetools(runtime, pinned, { docker, builder, settings: registry.settings });
  } catch {
    // The image could not be read, or the run was interrupted: the caller sees both for itself.
    return [];
  }
}

async function checkImage(
  runtime: Runtime,
  image: ImageDescription,
  options: VerifyOptions,
  { docker, scans, secondReading }: VerifyTools & { secondReading?: Promise<Finding[]> },
): Promise<Verification> {
  const chosen = choosePlatforms(image.platforms, options);
  const listed = checkPlatformList(
    image.platforms.map(({ platform }) => platform),
    options,
  );
  const results = await checkPlatforms(runtime, { ...image, platforms: chosen }, { ...options, scans });
  const compared = comparePlatforms(results, await globMatcher(options.allowForeign ?? []));
  const recorded = options.start ? [] : (options.records ?? []).flatMap(({ platforms }) => platforms);
  const found = [...listed, ...compared, ...judgeRecordedStarts(recorded), ...((await secondReading) ?? [])];
  runtime.signal.throwIfAborted();

  const grade = (findings: Finding[]): Finding[] => (options.strict ? strictly(findings) : findings);
  // Starting the image settles the warnings about addons, so under `strict` they must not prevent it.
  const decided = options.start ? found.filter((each) => !isAboutAddon(each)) : found;
  const isToRun = Boolean(options.start ?? options.smoke) && !grade(decided).some(isError);
  if (isToRun) await options.beforeRunning?.(chosen.map(({ platform }) => platform));
  const read = chosen.map((each) => ({
    image: each,
    node: results.find(({ result }) => result.digest === each.descriptor.digest)?.summary?.node,
  }));
  const { findings, outcomes } = isToRun
    ? await runImages({ runtime, docker, store: image.store }, read, found, options)
    : { findings: found, outcomes: [] };
  return {
    top: image.top,
    platforms: results.map(({ result }) => result),
    findings: grade(findings),
    record: recordOf(results, outcomes, options),
  };
}

function choosePlatforms(images: PlatformImage[], { platforms: wanted, ignoreOthers }: VerifyOptions): PlatformImage[] {
  if (!wanted) return images;
  const named = wanted.flatMap((platform) => images.filter((image) => includesPlatform([platform], image.platform)));
  return ignoreOthers ? named : [...new Set([...named, ...images])];
}
