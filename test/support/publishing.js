// Publishing in this process, with no Docker: images made in memory, and a registry behind the fault proxy.
import { randomUUID } from 'node:crypto';
import { promote } from '../../src/core/commands/promote.ts';
import { startFaultProxy } from './fault-proxy.js';
import { directoryWith } from './files.js';
import { digestOf, makeImage, pushImage } from './image.js';
import { startMemoryRegistry } from './memory-registry.js';

const OCI_MANIFEST = 'application/vnd.oci.image.manifest.v1+json';

export function anImage(platforms = ['amd64', 'arm64']) {
  return makeImage(platforms.map((platform) => ({ platform, layers: [{ 'note.txt': randomUUID() }] })));
}

/** Runs a command of the library. `seconds` is its patience with a failing registry. */
export async function runAlone(command, request, { seconds = 1, env, ...options } = {}) {
  const own = { HOME: directoryWith(), PATH: directoryWith(), MULTIARCH_BUILD_RETRY_SECONDS: String(seconds), ...env };
  const report = await command(request, { env: own, ...options });
  return { ...report, codes: report.findings.map(({ code }) => code) };
}

/** A registry behind a proxy. The product goes through `proxy`, and a test that plays another job goes round it. */
export async function startProxiedRegistry(features) {
  const registry = await startMemoryRegistry(features);
  const proxy = await startFaultProxy(registry.host);
  const direct = (name) => name.replace(proxy.host, registry.host);
  const put = async (reference, mediaType, body) => {
    const url = `http://${direct(reference)
      .replace('/', '/v2/')
      .replace(/(?:@|:(?=[^/]*$))/, '/manifests/')}`;
    expect((await fetch(url, { method: 'PUT', body, headers: { 'content-type': mediaType } })).status).toBe(201);
  };
  const self = {
    ...registry,
    proxy,
    freshRepository: () => registry.freshRepository(proxy.host),
    writes: () =>
      proxy.requests.flatMap(({ method, path }) => (method === 'PUT' && /manifests\/(.*)/.exec(path)?.[1]) || []),

    /** Puts an image in a repository by digest, and returns that name. */
    async stage(image, repository = self.freshRepository()) {
      await pushImage(image, direct(repository), image.top.digest);
      return `${repository}@${image.top.digest}`;
    },

    async tag(image, repository, ...tags) {
      for (const tag of tags) await pushImage(image, direct(repository), tag);
    },

    /** Pushes a manifest with one layer of `content`, under a tag or by digest, and returns its descriptor. */
    async attach(repository, { content, tag, annotations, ...fields }) {
      const blobs = new Map();
      const store = (mediaType, text) => {
        blobs.set(digestOf(text), { mediaType, bytes: Buffer.from(text) });
        return { mediaType, digest: digestOf(text), size: text.length };
      };
      const config = store(`application/vnd.oci.${tag ? 'image.config' : 'empty'}.v1+json`, '{}');
      const layers = [{ ...store('text/plain', content), annotations }];
      await pushImage({ top: {}, blobs }, direct(repository));
      const body = JSON.stringify({ schemaVersion: 2, mediaType: OCI_MANIFEST, config, layers, ...fields });
      await put(tag ? `${repository}:${tag}` : `${repository}@${digestOf(body)}`, OCI_MANIFEST, body);
      return { mediaType: OCI_MANIFEST, digest: digestOf(body), size: body.length, artifactType: fields.artifactType };
    },

    putIndex: (reference, manifests, mediaType = 'application/vnd.oci.image.index.v1+json') =>
      put(reference, mediaType, JSON.stringify({ schemaVersion: 2, mediaType, manifests })),

    /** Releases an image as a job would, through the proxy. */
    async release(image, repository, version, { request, ...options } = {}) {
      const source = await self.stage(image, repository);
      return runAlone(promote, { source, release: [`${repository}:${version}`], ...request }, options);
    },
  };
  return self;
}

/** The request that a printed `promote` or `merge` command stands for, if none of its words is quoted. */
export function requestOf(command) {
  const [, , ...words] = command.split(' ');
  const valuesOf = (flag) => words.filter((_, index) => words[index - 1] === flag);
  const images = words.filter((word, index) => !word.startsWith('-') && !words[index - 1]?.startsWith('-'));
  return { source: images, parts: images, tags: valuesOf('-t'), release: valuesOf('--release') };
}
