import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { RegistryFailure } from '../../formats/image-failure.ts';
import type { ContentStore, PlatformImage } from '../../formats/oci/image-description.ts';
import type { ImageConfig } from '../../formats/oci/oci.ts';
import { DOCKER_HUB, parseReference } from '../../formats/oci/reference.ts';
import { closestTo } from '../../formats/platform/compatibility.ts';
import { parsePlatform } from '../../formats/platform/parse.ts';
import { formatPlatform, formatPlatforms, type Platform } from '../../formats/platform/platform.ts';
import { layerEntries } from '../../formats/tar/layer.ts';
import { homeDirectory } from '../../runtime/directories.ts';
import { refusal } from '../../runtime/failure.ts';
import { warning } from '../../runtime/finding.ts';
import { announce } from '../../runtime/report.ts';
import { say, type Runtime } from '../../runtime/runtime.ts';
import { tryReadJson } from '../../runtime/text.ts';
import { describeImage } from '../registry/describe-image.ts';
import { loadRegistrySettings } from '../registry/registry-settings.ts';
import { createRegistry, type Registry } from '../registry/registry.ts';
import type { ImageCache } from './image-cache.ts';
import { isRealDirectory } from './paths.ts';
import { remove, unpackLayer } from './unpack-tar.ts';

const SHORT_PATIENCE_SECONDS = 2;

export interface UnpackedImage {
  root: string;
  platform: Platform;
  config: ImageConfig['config'];
}

export interface ImageRequest {
  image: string;
  /** Default: the image's only one, or else this machine's. */
  platform?: Platform;
  /** A copy from an earlier run will do, without asking whether the tag was updated since. */
  anyAge?: boolean;
}

/** Unpacks an image into the cache, once for each digest. */
export async function unpackImage(runtime: Runtime, cache: ImageCache, request: ImageRequest): Promise<UnpackedImage> {
  const reference = parseReference(request.image);
  const directory = await cache();
  const memo = join(directory, `${hash(JSON.stringify([reference, request.platform]))}.last`);
  const last = await readFile(memo, 'utf8').then(
    (key) => load(join(directory, key)),
    () => undefined,
  );
  if (last && request.anyAge) return last;

  const options = { mirrors: true, phase: 'host', patienceSeconds: last && SHORT_PATIENCE_SECONDS } as const;
  try {
    const { platforms, store } = await describeImage(await registryWithoutDaemon(runtime), reference, options);
    const chosen = choose(platforms, request);
    const key = hash(chosen.descriptor.digest);
    const home = join(directory, key);
    let image = await load(home);
    if (!image) {
      say(runtime, 'host', `Unpacking ${request.image} for ${formatPlatform(chosen.platform)}`);
      image = await unpackInto(home, store, chosen);
    }
    await writeFile(memo, key);
    return image;
  } catch (thrown) {
    if (!last || !(thrown instanceof RegistryFailure) || thrown.kind !== 'unreachable') throw thrown;
    const message = `The registry did not answer, so the copy of ${request.image} from an earlier run is used.`;
    announce(runtime, [warning({ code: 'exec-image-stale', message, fix: thrown.problem.fix })]);
    return last;
  }
}

function choose(offered: PlatformImage[], { image, platform }: ImageRequest): PlatformImage {
  if (!platform && offered.length === 1 && offered[0]) return offered[0];
  const wanted = platform ?? parsePlatform('local');
  const best = closestTo(wanted, offered);
  if (best) return best;
  throw refusal({
    code: 'exec-image-lacks-platform',
    message: `${image} has no ${formatPlatform(wanted)}. It offers ${formatPlatforms(offered.map((one) => one.platform))}.`,
    fix: 'Choose one of those with `--platform`.',
  });
}

async function load(home: string): Promise<UnpackedImage | undefined> {
  const facts = await tryReadJson<Omit<UnpackedImage, 'root'>>(join(home, 'image.json'));
  return facts && isRealDirectory(join(home, 'root')) ? { ...facts, root: join(home, 'root') } : undefined;
}

/** The folder gets its name only when every layer has matched its digest, so runs can share it or be killed. */
async function unpackInto(home: string, store: ContentStore, image: PlatformImage): Promise<UnpackedImage> {
  const facts = { platform: image.platform, config: (await image.config()).config };
  const draft = await mkdtemp(`${home}.draft-`);
  try {
    const root = join(draft, 'root');
    mkdirSync(root);
    for (const layer of (await image.manifest()).layers) await unpackLayer(root, layerEntries(store.blob(layer)));
    addMountPoints(root);
    await writeFile(join(draft, 'image.json'), JSON.stringify(facts));
    if (existsSync(home) && !(await load(home))) await rm(home, { recursive: true, force: true });
    await rename(draft, home).catch(async (thrown: unknown) => {
      if (!(await load(home))) throw thrown;
    });
    return { ...facts, root: join(home, 'root') };
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

function addMountPoints(root: string): void {
  for (const path of ['proc', 'dev', 'sys'].map((name) => join(root, name)).filter((each) => !isRealDirectory(each))) {
    remove(path);
    mkdirSync(path);
  }
  if (!isRealDirectory(join(root, 'etc'))) return;
  remove(join(root, 'etc/resolv.conf'));
  writeFileSync(join(root, 'etc/resolv.conf'), '');
}

function hash(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

/** With no daemon to ask, its configuration file still tells which mirrors and insecure registries this machine uses. */
async function registryWithoutDaemon(runtime: Runtime): Promise<Registry> {
  const own = join(runtime.env.XDG_CONFIG_HOME || join(homeDirectory(runtime), '.config'), 'docker/daemon.json');
  const configs = await Promise.all([own, '/etc/docker/daemon.json'].map(tryReadJson<Record<string, unknown>>));
  const listed = (key: string): string[] =>
    configs.flatMap((config) => config?.[key]).filter((item) => typeof item === 'string');

  const insecure = listed('insecure-registries').map(
    (host) => [host.replace(/^https?:\/\//, ''), { insecure: true }] as const,
  );
  const registry = { ...Object.fromEntries(insecure), [DOCKER_HUB]: { mirrors: listed('registry-mirrors') } };
  return createRegistry(runtime, await loadRegistrySettings(runtime, { buildkitdConfig: { registry } }));
}
