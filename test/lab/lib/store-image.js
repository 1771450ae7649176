// Writes a multi-platform image in the registry's storage layout, so that starting the lab pushes nothing.
// usage: store-image.js OUT "REPOSITORY:TAG..." CONFIG_JSON PLATFORM=LAYER,LAYER...
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const [out, tags, config, ...stacks] = process.argv.slice(2);
const digestOf = (bytes) => `sha256:${createHash('sha256').update(bytes).digest('hex')}`;
const blobs = [];

const manifests = stacks.map((pair) => storePlatform(...pair.split('=')));
const index = storeManifest('application/vnd.oci.image.index.v1+json', { manifests });

for (const [repository, tag] of tags.split(' ').map((name) => name.split(':'))) {
  const link = (path, digest) => write(join('repositories', repository, path, 'link'), digest);
  for (const digest of blobs) link(join('_layers', ...digest.split(':')), digest);
  for (const { digest } of [index, ...manifests]) link(join('_manifests/revisions', ...digest.split(':')), digest);
  link(join('_manifests/tags', tag, 'current'), index.digest);
}

function storePlatform(name, stack) {
  const [architecture, variant] = name.split('/');
  const platform = { os: 'linux', architecture, variant };
  const layers = stack.split(',');
  const read = (layer, file) => readFileSync(join(layer, file));
  const rootfs = { type: 'layers', diff_ids: layers.map((layer) => `sha256:${read(layer, 'diff-id')}`.trim()) };
  const history = layers.map(() => ({ created_by: 'assembled in the lab' }));
  const image = { ...platform, config: JSON.parse(config), rootfs, history };
  const manifest = storeManifest('application/vnd.oci.image.manifest.v1+json', {
    config: store('application/vnd.oci.image.config.v1+json', Buffer.from(JSON.stringify(image))),
    layers: layers.map((layer) => store('application/vnd.oci.image.layer.v1.tar+gzip', read(layer, 'layer.tar.gz'))),
  });
  return { ...manifest, platform };
}

function storeManifest(mediaType, fields) {
  return store(mediaType, Buffer.from(JSON.stringify({ schemaVersion: 2, mediaType, ...fields })));
}

function store(mediaType, bytes) {
  const digest = digestOf(bytes);
  const hex = digest.split(':')[1];
  write(join('blobs/sha256', hex.slice(0, 2), hex, 'data'), bytes);
  blobs.push(digest);
  return { mediaType, digest, size: bytes.length };
}

function write(path, content) {
  mkdirSync(dirname(join(out, path)), { recursive: true });
  writeFileSync(join(out, path), content);
}
