// Hosted registries as they are reported to behave, imitated by one proxy in front of the real Distribution registry.
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startFaultProxy } from './fault-proxy.js';
import { dockerConfigFor, startRegistry } from './registry.js';
import { serve } from './server.js';
import { startTokenService } from './token-service.js';

const READS = /GET|HEAD/;
const MANIFEST = /\/manifests\//;
const TAG = /\/manifests\/(?!sha256:)/;
const BLOB = /\/blobs\/sha256:/;

/** Each names its way of logging in, and gives the proxy's rules. */
export const PROFILES = {
  // https://docs.docker.com/docker-hub/usage/pulls/: GET of a manifest counts towards the limit, and HEAD does not.
  // thumbor/thumbor#1846: what was just pushed may not be found at once.
  'Docker Hub': { login: 'token', rules: ({ cdn }) => [...lagging(1), pullLimit(3), blobsFrom(cdn)] },
  // int128/docker-manifest-create-action#857: reads lag behind writes.
  // The distribution specification lets a registry leave out the cancelling of uploads.
  GHCR: { login: 'token', rules: () => [...lagging(1.5), { method: 'DELETE', ...refusal(405, 'UNSUPPORTED') }] },
  // https://docs.aws.amazon.com/AmazonECR/latest/userguide/image-push-iam.html: no GetDownloadUrlForLayer.
  // https://docs.aws.amazon.com/AmazonECR/latest/userguide/image-tag-mutability.html
  ECR: {
    login: 'password',
    rules: () => [
      { method: 'GET', path: BLOB, ...refusal(403, 'DENIED', 'not authorized to perform: ecr:GetDownloadUrlForLayer') },
      ...immutableTags(refusal(400, 'TAG_INVALID', 'The image tag already exists and the repository is immutable.')),
    ],
  },
  // src/server/middleware/vulnerable in goharbor/harbor: no manifest is shown, not even an index, until it is scanned.
  Harbor: { login: 'token', rules: () => unscanned(refusal(412, 'PROJECTPOLICYVIOLATION', 'not scanned')) },
  // endpoints/v2/v2auth.py in quay/quay: a token request with the push scope creates the repository.
  // `pushScopes()` shows those requests.
  Quay: { login: 'token', rules: () => [] },
  // sonatype/nexus-public#967: under "Disable redeploy", a blob can be committed once, whatever its repository.
  Nexus: {
    login: 'password',
    rules: () => [oneCommitAtATime(), ...immutableTags(refusal(400, 'DENIED', 'Repository does not allow updating'))],
  },
};

/** `use(name)` switches the proxy to a profile. `env` is logged in to it, and `digestOf(tag)` looks behind it. */
export async function startHostedRegistry() {
  const tokens = await startTokenService();
  const backends = {
    token: await startRegistry({ config: { auth: tokens.auth } }),
    password: await startRegistry({ password: true }),
  };
  const proxy = await startFaultProxy();
  // No test has reason to download a blob, so the CDN refuses.
  const cdn = await serve((_, response) => response.writeHead(403).end());
  return Object.assign(proxy, {
    env: { DOCKER_CONFIG: dockerConfigFor(proxy) },
    use(name) {
      const { login, rules } = PROFILES[name];
      // A request with no login gets the registry's challenge, as it would anywhere.
      const challenge = { when: ({ headers }) => !headers.authorization };
      Object.assign(proxy, { backend: backends[login], upstream: backends[login].host, requests: [], served: 0 });
      proxy.rules = [challenge, ...rules({ cdn })];
      tokens.state.requests = [];
    },
    pushScopes: () => tokens.state.requests.flatMap(({ scopes }) => scopes).filter((scope) => scope.includes('push')),
    digestOf(tag) {
      const [, repository, name] = /^[^/]+\/(.+):(.+)$/.exec(tag);
      const link = `${proxy.backend.storage}/docker/registry/v2/repositories/${repository}/_manifests/tags/${name}/current/link`;
      return existsSync(link) ? readFileSync(link, 'utf8') : undefined;
    },
  });
}

export function refusal(status, code, message = code, detail = undefined) {
  return { status, body: JSON.stringify({ errors: [{ code, message, detail }] }) };
}

/** A rule that notes when each manifest was first accepted. */
function notingWrites(written) {
  const note = (path) => (answer) => answer.statusCode === 201 && !written.has(path) && written.set(path, Date.now());
  return { method: 'PUT', path: MANIFEST, handle: (request, _, pass) => pass(note(request.url)) };
}

/** A manifest or a new tag is not found until this long after it was accepted. */
export function lagging(seconds) {
  const written = new Map();
  const isFresh = ({ url }) => Date.now() - written.get(url) < seconds * 1000;
  return [notingWrites(written), { method: READS, when: isFresh, ...refusal(404, 'MANIFEST_UNKNOWN') }];
}

function immutableTags(refused) {
  const written = new Map();
  return [{ method: 'PUT', path: TAG, when: ({ url }) => written.has(url), ...refused }, notingWrites(written)];
}

function unscanned(refused) {
  const written = new Map();
  return [
    notingWrites(written),
    { method: READS, when: ({ url }) => written.has(url), ...refused },
    { method: 'GET', path: BLOB, ...refused },
  ];
}

function pullLimit(pulls) {
  const body = refusal(429, 'TOOMANYREQUESTS', 'You have reached your pull rate limit.');
  return { method: 'GET', path: MANIFEST, skip: pulls, headers: { 'retry-after': '21600' }, ...body };
}

function blobsFrom({ host }) {
  const handle = (request, response) => response.writeHead(307, { location: `http://${host}${request.url}` }).end();
  return { method: 'GET', path: BLOB, handle };
}

/** A commit takes a moment, and another of the same blob that arrives within it is refused. */
function oneCommitAtATime() {
  const underWay = new Set();
  const rule = { method: 'PUT', path: /\/blobs\/uploads\//, clashes: 0 };
  rule.handle = (request, response, pass) => {
    const digest = new URL(request.url, 'http://proxy').searchParams.get('digest');
    if (underWay.has(digest)) {
      rule.clashes++;
      const { status, body } = refusal(
        400,
        'BLOB_UPLOAD_INVALID',
        'blob upload invalid',
        `${digest} cannot be updated`,
      );
      return request.resume().on('end', () => response.writeHead(status).end(body));
    }
    underWay.add(digest);
    // It also ends when the client hangs up, as BuildKit does once another of its uploads has failed.
    response.on('close', () => underWay.delete(digest));
    return sleep(200).then(() => response.destroyed || pass());
  };
  return rule;
}
