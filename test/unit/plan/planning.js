import { renameSync } from 'node:fs';
import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { baseDescriber } from '../../../src/core/steps/plan/catalog.ts';
import { planDockerfile } from '../../../src/core/steps/plan/plan-dockerfile.ts';
import { parsePlatform, parsePlatforms } from '../../../src/core/formats/platform/parse.ts';
import { formatPlatform, formatPlatforms } from '../../../src/core/formats/platform/platform.ts';
import { RegistryFailure } from '../../../src/core/formats/image-failure.ts';
import { digestOf, MediaType } from '../../../src/core/formats/oci/oci.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';

const EVERYWHERE = { index: 'amd64 arm64 arm/v7 arm/v6 386 s390x' };
/** What `docker save` gives for an amd64 image, in the format from before Docker 25. */
const SAVED = {
  'manifest.json': JSON.stringify([{ Config: 'config.json', Layers: [] }]),
  'config.json': JSON.stringify({ os: 'linux', architecture: 'amd64' }),
};

/**
 * Plans a Dockerfile against a registry in memory. Each of `images` is `{index: PLATFORMS}`, `{single: PLATFORM}` or
 * `{fails: KIND}`, with an optional `onBuild`. Any other name has six platforms. `local` is what the daemon answers.
 */
export async function plan(dockerfile, options = {}) {
  const { platforms = 'amd64,arm64', builder = 'amd64', images = {}, files, local, env = {}, isOwnBuilder } = options;
  const runtime = createRuntime({ cwd: directoryWith({ Dockerfile: dockerfile, ...files }), env });
  const requests = [];
  async function run([command, , path]) {
    requests.push(`docker ${command}`);
    if (command === 'save') renameSync(directoryWith(SAVED), path);
    return { ok: local !== undefined, stdout: local ?? '' };
  }
  const result = await planDockerfile(
    runtime,
    {
      ...options,
      source: await readDockerfile(runtime, options),
      platforms: platforms === 'all' ? 'all' : parsePlatforms(platforms),
      buildPlatformOf: () => parsePlatform(builder),
    },
    {
      describeBase: baseDescriber(registryOf(images, requests)),
      docker: { run },
      isOwnBuilder,
      daemon: { imageStore: options.imageStore },
      pull: options.pull,
      scratch: directoryWith(),
    },
  );
  return {
    ...result,
    requests,
    runs: Object.fromEntries(
      result.platforms.map(({ platform, runs }) => [formatPlatform(platform), formatPlatforms(runs)]),
    ),
    found: result.findings.map(({ severity, code, location }) => `${severity} ${code}:${location?.line}`),
  };
}

function registryOf(images, requests) {
  const stored = new Map();
  const store = (mediaType, document) => {
    const bytes = Buffer.from(JSON.stringify(document));
    stored.set(digestOf(bytes), { mediaType, bytes, digest: digestOf(bytes) });
    return { mediaType, digest: digestOf(bytes), size: bytes.length };
  };
  const publish = ({ index, single, fails, retry, onBuild }) => {
    if (fails)
      throw new RegistryFailure(fails, { code: 'registry', message: `The registry says ${fails}.` }, { retry });
    const manifests = parsePlatforms(index ?? single).map((platform) => {
      const config = store(MediaType.ociConfig, { ...platform, config: { OnBuild: onBuild } });
      return { ...store(MediaType.ociManifest, { config, layers: [] }), platform };
    });
    return single ? manifests[0] : store(MediaType.ociIndex, { manifests });
  };
  return {
    async getManifest({ repository, digest }) {
      const name = repository.replace('library/', '');
      requests.push(stored.has(digest) ? 'child' : name);
      return stored.get(digest) ?? stored.get(publish(images[name] ?? EVERYWHERE).digest);
    },
    async *getBlob(_, { digest }) {
      yield stored.get(digest).bytes;
    },
  };
}
