import pLimit from 'p-limit';
import { corruptContent, invalidImage, limitExceeded, RegistryFailure } from '../../../formats/image-failure.ts';
import type { ContentStore } from '../../../formats/oci/image-description.ts';
import type { Descriptor, ImageConfig } from '../../../formats/oci/oci.ts';
import { shortDigest } from '../../../runtime/format.ts';
import { allFinished } from '../../../runtime/promises.ts';
import type { Runtime } from '../../../runtime/runtime.ts';
import { createScanCache } from './cache.ts';
import { MAX_ENTRIES, scanLayer, type LayerScan } from './scan.ts';
import { FileTree } from './tree.ts';

const CONCURRENT_LAYERS = 4;

export interface TreeReader {
  /** Stacks a platform's layers. */
  read: (layers: Descriptor[], config: ImageConfig) => Promise<FileTree>;
  /** Distinct layers so far, by where their scan came from. */
  counts: { read: number; cached: number };
}

/** The scans that are under way. Without it, all targets would read their common base before any had cached it. */
export type SharedScans = Map<string, Promise<LayerScan>>;

/** Reads each layer once, however many platforms, targets or runs share it. */
export function createTreeReader(runtime: Runtime, store: ContentStore, underWay: SharedScans = new Map()): TreeReader {
  const cache = createScanCache(runtime);
  const limit = pLimit(CONCURRENT_LAYERS);
  const scans = new Map<string, Promise<LayerScan>>();
  const counts = { read: 0, cached: 0 };
  let outage: RegistryFailure | undefined;

  async function scan(layer: Descriptor, earlier?: Promise<LayerScan>): Promise<LayerScan> {
    const cached = (await earlier?.catch(() => undefined)) ?? (await cache.read(layer.digest));
    if (cached && (await isStillThere(store, layer))) {
      counts.cached++;
      return cached;
    }
    counts.read++;
    // Opened outside the limit, which is for reading and not for round trips.
    const blob = store.blob(layer);
    const fresh = await limit(async () => {
      // The layers that are queued would each wait out the same outage.
      if (outage) throw outage;
      return scanLayer(blob).catch((thrown: unknown) => {
        if (!(thrown instanceof RegistryFailure)) throw thrown;
        if (thrown.kind === 'unreachable') throw (outage = thrown);
        throw inLayer(layer, thrown);
      });
    });
    await cache.write(layer.digest, fresh);
    return fresh;
  }

  function scanOnce(layer: Descriptor): Promise<LayerScan> {
    const key = `${layer.digest} ${layer.size}`;
    if (scans.has(key)) return scans.get(key)!;
    const earlier = underWay.get(key);
    const started = earlier ? scan(layer, earlier) : scan(layer).finally(() => underWay.delete(key));
    if (!earlier) underWay.set(key, started);
    scans.set(key, started);
    return started;
  }

  async function scanAndCompare(layer: Descriptor, diffId = ''): Promise<LayerScan | undefined> {
    if (!isArchive(layer)) return undefined;
    const found = await scanOnce(layer);
    if (found.diffId === diffId || diffId.startsWith('sha512:')) return found;
    throw inLayer(layer, corruptContent("Its content does not match the config's diff_id."));
  }

  async function read(layers: Descriptor[], config: ImageConfig): Promise<FileTree> {
    const diffIds = config.rootfs?.diff_ids ?? [];
    if (diffIds.length !== layers.length) {
      throw invalidImage(`Its manifest has ${layers.length} layers, and its config ${diffIds.length}.`);
    }
    // Other systems have layers of their own kinds: Windows' base, WebAssembly modules.
    const opaque = config.os === 'linux' && layers.find((layer) => !isArchive(layer));
    if (opaque) throw inLayer(opaque, invalidImage(`It is a ${opaque.mediaType}, which cannot be examined.`));

    const stack = await allFinished(layers.map((layer, index) => scanAndCompare(layer, diffIds[index])));
    if (stack.reduce((total, layer) => total + (layer?.entries ?? 0), 0) > MAX_ENTRIES) {
      throw limitExceeded(`Its layers have over ${MAX_ENTRIES} entries.`);
    }
    const tree = new FileTree();
    stack.forEach((layer, index) => layer && tree.apply(layer, index));
    return tree;
  }
  return { read, counts };
}

/** Some blob storage refuses HEAD, so anything short of an outage is left for a real read to judge. */
async function isStillThere(store: ContentStore, layer: Descriptor): Promise<boolean> {
  try {
    await store.confirm(layer);
    return true;
  } catch (thrown) {
    if (thrown instanceof RegistryFailure && thrown.kind !== 'unreachable') return false;
    throw thrown;
  }
}

function isArchive({ mediaType }: Descriptor): boolean {
  return /\.tar([.+](gzip|zstd))?$/.test(mediaType) && !/foreign|nondistributable/.test(mediaType);
}

function inLayer({ digest }: Descriptor, cause: RegistryFailure): RegistryFailure {
  const { kind, problem } = cause;
  return new RegistryFailure(
    kind,
    {
      ...problem,
      message: `Layer ${shortDigest(digest)} cannot be read. ${problem.message}`,
    },
    { cause },
  );
}
