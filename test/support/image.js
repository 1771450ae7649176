// Writes images directly, which is much quicker than building them, and can write ones that no builder would.
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { pack } from 'tar-stream';

const TYPES = {
  oci: {
    index: 'application/vnd.oci.image.index.v1+json',
    manifest: 'application/vnd.oci.image.manifest.v1+json',
    config: 'application/vnd.oci.image.config.v1+json',
    layer: (compression) => `application/vnd.oci.image.layer.v1.tar${compression === 'none' ? '' : `+${compression}`}`,
  },
  docker: {
    index: 'application/vnd.docker.distribution.manifest.list.v2+json',
    manifest: 'application/vnd.docker.distribution.manifest.v2+json',
    config: 'application/vnd.docker.container.image.v1+json',
    layer: () => 'application/vnd.docker.image.rootfs.diff.tar.gzip',
  },
};
const COMPRESSORS = {
  gzip: (bytes) => gzipSync(bytes, { level: 1 }),
  zstd: zstdFrame,
  none: (bytes) => bytes,
};

export const COMPRESSIONS = Object.keys(COMPRESSORS);
export const digestOf = (bytes) => `sha256:${createHash('sha256').update(bytes).digest('hex')}`;
export const symlink = (linkname) => ({ type: 'symlink', linkname });
export const hardlink = (linkname) => ({ type: 'link', linkname });
export const notExecutable = (content) => ({ mode: 0o644, content });
export const DIRECTORY = { type: 'directory' };

/** `files` maps each path to its content, which is executable, or to one of the above. */
export async function tarOf(files) {
  const archive = pack();
  for (const [name, file] of Object.entries(files)) {
    const { content = '', ...header } = typeof file === 'string' || Buffer.isBuffer(file) ? { content: file } : file;
    archive.entry({ name, mode: 0o755, mtime: new Date(0), ...header }, content);
  }
  archive.finalize();
  const chunks = [];
  for await (const chunk of archive) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/**
 * An image, as `{top, blobs}`. Each entry has `platform` (such as `arm/v7`), and may have `layers` (files, or an
 * archive's bytes), `steps`, `config`, `compression`, `tamper` (changes a layer before its digest is taken) and `label`
 * (what the index says, if not the truth).
 */
export async function makeImage(entries, { format = 'oci', bare = false } = {}) {
  const blobs = new Map();
  const store = (mediaType, content) => {
    const bytes = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content));
    blobs.set(digestOf(bytes), { mediaType, bytes });
    return { mediaType, digest: digestOf(bytes), size: bytes.length };
  };
  const types = TYPES[format];
  const manifests = [];
  for (const entry of entries) manifests.push(await storePlatform(store, types, entry));
  const top = bare ? manifests[0] : store(types.index, { schemaVersion: 2, mediaType: types.index, manifests });
  return { top, manifests, blobs };
}

async function storePlatform(store, types, entry) {
  const {
    platform,
    label = platform,
    layers = [],
    steps,
    config,
    compression = 'gzip',
    tamper = (same) => same,
  } = entry;
  const archives = await Promise.all(layers.map((layer) => (Buffer.isBuffer(layer) ? layer : tarOf(layer))));
  const rootfs = { type: 'layers', diff_ids: archives.map(digestOf) };
  const history = steps?.map((step) => ({ created_by: step }));
  const manifest = {
    schemaVersion: 2,
    mediaType: types.manifest,
    config: store(types.config, { ...wirePlatform(platform), config, rootfs, history }),
    layers: archives.map((bytes) => store(types.layer(compression), tamper(COMPRESSORS[compression](bytes)))),
  };
  return { ...store(types.manifest, manifest), platform: wirePlatform(label) };
}

/** Of raw blocks, since Node 20 has no compressor. https://www.rfc-editor.org/rfc/rfc8878#section-3.1.1 */
function zstdFrame(bytes) {
  const parts = [Buffer.from('28b52ffd0058', 'hex')];
  for (let at = 0; at < bytes.length; at += 2 ** 17) {
    const [header, block] = [Buffer.alloc(3), bytes.subarray(at, at + 2 ** 17)];
    header.writeUIntLE((block.length << 3) | Number(at + block.length === bytes.length), 0, 3);
    parts.push(header, block);
  }
  return Buffer.concat(parts);
}

function wirePlatform(name) {
  const [architecture, variant] = name.split('/');
  return { os: name === 'unknown' ? 'unknown' : 'linux', architecture, variant };
}

/** The files of an OCI layout, for `directoryWith` or `tarOf`. */
export function layoutOf({ top, blobs }, manifests = [top]) {
  return {
    'oci-layout': '{"imageLayoutVersion":"1.0.0"}',
    'index.json': JSON.stringify({ schemaVersion: 2, manifests }),
    ...Object.fromEntries([...blobs].map(([digest, { bytes }]) => [blobPath(digest), bytes])),
  };
}

export function blobPath(digest) {
  return `blobs/${digest.replace(':', '/')}`;
}

export function layersOf({ blobs }) {
  return [...blobs].filter(([, { mediaType }]) => mediaType.includes('.tar')).map(([digest]) => digest);
}

/** Pushes to a plain-HTTP repository that needs no login, and returns the image's name. */
export async function pushImage({ top, blobs }, name, tag = 'latest') {
  const base = `http://${name.replace('/', '/v2/')}`;
  const send = async (method, url, body, type = 'application/octet-stream') => {
    const response = await fetch(url, { method, body, headers: { 'content-type': type } });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${url}: ${text}`);
    return response.headers.get('location');
  };
  for (const [digest, { mediaType, bytes }] of blobs) {
    const id = digest === top.digest ? tag : digest;
    if (/manifest|index/.test(mediaType)) await send('PUT', `${base}/manifests/${id}`, bytes, mediaType);
    else await send('PUT', `${await send('POST', `${base}/blobs/uploads/`)}&digest=${digest}`, bytes);
  }
  return name;
}
