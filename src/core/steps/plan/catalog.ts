import { describeImage } from '../../clients/registry/describe-image.ts';
import type { Registry } from '../../clients/registry/registry.ts';
import type { ImageDescription, PlatformImage } from '../../formats/oci/image-description.ts';
import { familiarName, parseReference } from '../../formats/oci/reference.ts';
import { closestTo } from '../../formats/platform/compatibility.ts';
import type { Platform } from '../../formats/platform/platform.ts';
import { Failure } from '../../runtime/failure.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { takeFromStore, type LocalBase, type LocalStore } from './local-bases.ts';

/** What the registries, or else the daemon, have said about the images of a Dockerfile. Each is asked about once. */
export interface Catalog {
  load: (reference: string) => Promise<ImageDescription | Failure>;
  /** Present if the loaded image is the daemon's own. */
  localBase: (reference: string) => LocalBase | undefined;
  /** The image that BuildKit would pull, once the reference is loaded. */
  choose: (reference: string, platform: Platform) => PlatformImage | undefined;
  loadTriggers: (reference: string, platform: Platform) => Promise<void>;
  /** Its ONBUILD instructions, if they are loaded and could be read. */
  triggersOf: (reference: string, platform: Platform) => readonly string[] | undefined;
}

// The build asks again, with more patience. The plan would rather warn than hold it up.
const AS_A_PULL = { mirrors: true, patienceSeconds: 4, phase: 'plan' } as const;

export type DescribeBase = (reference: string) => Promise<ImageDescription>;

/** Asks the registries once about each image, however many targets are built on it. */
export function baseDescriber(registry: Registry): DescribeBase {
  const answers = new Map<string, Promise<ImageDescription>>();
  return async (reference) => {
    const name = familiarName(reference);
    if (!answers.has(name)) answers.set(name, describeImage(registry, parseReference(reference), AS_A_PULL));
    return answers.get(name)!;
  };
}

export function createCatalog(
  runtime: Runtime,
  describeBase: DescribeBase,
  store: LocalStore,
  platforms: readonly Platform[],
): Catalog {
  const requests = new Map<string, Promise<ImageDescription | Failure>>();
  const images = new Map<string, ImageDescription>();
  const localBases = new Map<string, LocalBase>();
  const triggers = new Map<PlatformImage | undefined, readonly string[]>();

  const describe = async (reference: string): Promise<ImageDescription> => {
    const image = await describeBase(reference).catch(async (thrown: unknown) => {
      const base = await takeFromStore(runtime, store, { reference, platforms }, keepFailure(thrown));
      if (!base) throw thrown;
      localBases.set(familiarName(reference), base);
      return base.image;
    });
    images.set(familiarName(reference), image);
    return image;
  };
  const choose: Catalog['choose'] = (reference, platform) => {
    const image = images.get(familiarName(reference));
    return image && bestImage(image, platform);
  };
  return {
    load(reference) {
      const request = requests.get(familiarName(reference)) ?? describe(reference).catch(keepFailure);
      requests.set(familiarName(reference), request);
      return request;
    },
    localBase: (reference) => localBases.get(familiarName(reference)),
    choose,
    async loadTriggers(reference, platform) {
      const image = choose(reference, platform);
      const config = await image?.config().catch(keepFailure);
      if (config && !(config instanceof Failure)) triggers.set(image, config.config?.OnBuild ?? []);
    },
    triggersOf: (reference, platform) => triggers.get(choose(reference, platform)),
  };
}

/** BuildKit takes a bare manifest whatever its platform, and from an index the closest that can run. */
export function bestImage({ isIndex, platforms }: ImageDescription, wanted: Platform): PlatformImage | undefined {
  if (!isIndex) return platforms[0];
  return closestTo(wanted, platforms) ?? platforms.find(({ descriptor }) => !descriptor.platform);
}

function keepFailure(thrown: unknown): Failure {
  if (thrown instanceof Failure) return thrown;
  throw thrown;
}
