// Puts layers on top of the lab's images without a builder, and runs the result.
import { randomUUID } from 'node:crypto';
import { execa } from 'execa';
import { digestOf, tarOf } from './image.js';
import { freshRepository, manifestOf } from './lab.js';

const REGISTRY = 'http://localhost:5000/v2';
const typeOf = (name) => `application/vnd.oci.image.${name}`;

/** `platforms` maps each architecture to its `layers` (files, or an archive's bytes) and `config`. Returns the name. */
export async function deriveImage(base, platforms) {
  const name = freshRepository();
  const api = `${REGISTRY}/${name.replace(/^[^/]+\//, '')}`;
  const manifests = [];
  for (const [architecture, { layers: added = [], config: settings }] of Object.entries(platforms)) {
    const { config, layers } = await baseOf(base, architecture);
    for (const { digest } of layers) await send('POST', `${api}/blobs/uploads/?mount=${digest}&from=library/${base}`);
    for (const files of added) {
      layers.push(await upload(api, 'layer.v1.tar', Buffer.isBuffer(files) ? files : await tarOf(files)));
      config.rootfs.diff_ids.push(layers.at(-1).digest);
    }
    const changed = Buffer.from(JSON.stringify({ ...config, config: { ...config.config, ...settings } }));
    const manifest = { config: await upload(api, 'config.v1+json', changed), layers };
    manifests.push({ ...(await put(api, 'manifest.v1+json', manifest)), platform: { os: 'linux', architecture } });
  }
  await put(api, 'index.v1+json', { manifests }, 'latest');
  return name;
}

/** A lab image's layers and config for one architecture. */
export async function baseOf(base, architecture) {
  const { manifests } = await manifestOf(`localhost:5000/library/${base}:latest`);
  const { digest } = manifests.find(({ platform }) => platform.architecture === architecture);
  const { config, layers } = await manifestOf(`localhost:5000/library/${base}@${digest}`);
  return { layers, config: await (await fetch(`${REGISTRY}/library/${base}/blobs/${config.digest}`)).json() };
}

/** Starts a container, and returns its exit code and all that it printed. It is killed once it has printed `until`. */
export async function startContainer(image, architecture, { command = [], until } = {}) {
  const { manifests } = await manifestOf(`${image}:latest`);
  const { digest } = manifests.find(({ platform }) => platform.architecture === architecture);
  const name = randomUUID();
  const options = ['--rm', '--quiet', '--network=none', `--platform=linux/${architecture}`, `--name=${name}`];
  const run = execa('docker', ['run', ...options, `${image}@${digest}`, ...command], { reject: false, all: true });
  let [printed, killing] = [''];
  run.all.on('data', (text) => {
    if (until?.test((printed += text))) killing ??= execa('docker', ['kill', name], { reject: false });
  });
  const { exitCode, all } = await run;
  await killing;
  return { exitCode, output: all };
}

async function upload(api, type, bytes) {
  const digest = digestOf(bytes);
  await send('PUT', `${await send('POST', `${api}/blobs/uploads/`)}&digest=${digest}`, bytes);
  return { mediaType: typeOf(type), digest, size: bytes.length };
}

async function put(api, type, content, tag) {
  const mediaType = typeOf(type);
  const bytes = Buffer.from(JSON.stringify({ schemaVersion: 2, mediaType, ...content }));
  await send('PUT', `${api}/manifests/${tag ?? digestOf(bytes)}`, bytes, mediaType);
  return { mediaType, digest: digestOf(bytes), size: bytes.length };
}

async function send(method, url, body, type = 'application/octet-stream') {
  const response = await fetch(url, { method, body, headers: { 'content-type': type } });
  const text = await response.text();
  if (!response.ok) throw new Error(`${method} ${url}: ${text}`);
  return response.headers.get('location');
}
