// A registry in the test's own process, after the OCI distribution specification. It needs no root and no daemon.
import { randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { digestOf } from './image.js';
import { serve } from './server.js';

const ROUTE = /^\/v2\/(.+?)\/(manifests|blobs\/uploads|blobs|tags|referrers)\/([^/]*)$/;
const OCI_INDEX = 'application/vnd.oci.image.index.v1+json';

/**
 * `referrers`: it has the referrers API. `subjectFirst`: like GitLab, it refuses a manifest whose subject it lacks.
 * `digestOf(NAME:TAG)`, `tagsOf(NAME)` and `manifestOf(NAME:TAG or NAME@DIGEST)` look inside, whatever NAME's host.
 */
export async function startMemoryRegistry(features = {}) {
  const repositories = new Map();
  const open = (name) => {
    if (!repositories.has(name)) repositories.set(name, { blobs: new Map(), manifests: new Map(), tags: new Map() });
    return repositories.get(name);
  };
  const { host } = await serve(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`);
    const [, name, kind, id] = ROUTE.exec(url.pathname) ?? [];
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const call = { request, url, id, body, features, open, ...(name && open(name)) };
    const { status = 200, headers, content = '' } = name ? ENDPOINTS[kind](call) : {};
    const usual = { 'docker-distribution-api-version': 'registry/2.0', 'content-length': Buffer.byteLength(content) };
    response.writeHead(status, { ...usual, ...headers }).end(content);
  });

  const find = (reference) => {
    const [, name, id = 'latest'] = /^[^/]+\/([^:@]+)(?:[:@](.+))?$/.exec(reference);
    const { tags, manifests } = open(name);
    return { tags, manifest: manifests.get(tags.get(id) ?? id) };
  };
  return {
    host,
    freshRepository: (through = host) => `${through}/test/${randomUUID()}`,
    digestOf: (reference) => find(reference).manifest?.digest,
    manifestOf: (reference) => find(reference).manifest?.document,
    tagsOf: (repository) => [...find(repository).tags.keys()].sort(),
  };
}

const ENDPOINTS = {
  manifests(call) {
    if (call.request.method === 'PUT') return putManifest(call);
    const found = call.manifests.get(call.tags.get(call.id) ?? call.id);
    if (!found) return refuse(404, 'MANIFEST_UNKNOWN');
    return {
      content: found.bytes,
      headers: { 'content-type': found.mediaType, 'docker-content-digest': found.digest },
    };
  },

  blobs({ request, blobs, id }) {
    const bytes = blobs.get(id);
    if (!bytes) return refuse(404, 'BLOB_UNKNOWN');
    const start = /^bytes=(\d+)-$/.exec(request.headers.range)?.[1];
    if (!start) return { content: bytes };
    const headers = { 'content-range': `bytes ${start}-${bytes.length - 1}/${bytes.length}` };
    return { status: 206, content: bytes.subarray(Number(start)), headers };
  },

  'blobs/uploads'({ request, url, body, blobs, open }) {
    const { mount, from, digest } = Object.fromEntries(url.searchParams);
    if (request.method === 'DELETE') return { status: 204 };
    const bytes = request.method === 'PUT' ? body : from && open(from).blobs.get(mount);
    if (!bytes) return { status: 202, headers: { location: `${url.origin}${url.pathname}${randomUUID()}?state=0` } };
    if (digestOf(bytes) !== (digest ?? mount)) return refuse(400, 'DIGEST_INVALID');
    blobs.set(digestOf(bytes), bytes);
    return { status: 201 };
  },

  tags: ({ tags }) => ({ content: JSON.stringify({ tags: [...tags.keys()] }) }),

  referrers({ features, manifests, id }) {
    if (!features.referrers) return { status: 404, content: '404 page not found' };
    const entries = [...manifests.values()]
      .filter(({ document }) => document.subject?.digest === id)
      .map(({ mediaType, digest, bytes, document: { artifactType, config, annotations } }) => ({
        ...{ mediaType, digest, size: bytes.length, annotations },
        artifactType: artifactType ?? config?.mediaType,
      }));
    const content = JSON.stringify({ schemaVersion: 2, mediaType: OCI_INDEX, manifests: entries });
    return { content, headers: { 'content-type': OCI_INDEX } };
  },
};

function putManifest({ request, id, body, features, blobs, manifests, tags }) {
  const document = JSON.parse(body);
  const { config = [], layers = [], manifests: children = [], subject } = document;
  const needed = [...children, ...(features.subjectFirst && subject ? [subject] : [])];
  const isWhole =
    [config, layers].flat().every(({ digest }) => blobs.has(digest)) &&
    needed.every(({ digest }) => manifests.has(digest));
  if (!isWhole) return refuse(400, 'MANIFEST_BLOB_UNKNOWN');
  const digest = digestOf(body);
  manifests.set(digest, { digest, document, bytes: body, mediaType: request.headers['content-type'] });
  if (id !== digest) tags.set(id, digest);
  return { status: 201, headers: features.referrers && subject ? { 'oci-subject': subject.digest } : {} };
}

function refuse(status, code) {
  return { status, content: JSON.stringify({ errors: [{ code, message: code }] }) };
}
