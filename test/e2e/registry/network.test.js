import { randomBytes } from 'node:crypto';
import dns from 'node:dns';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { jest } from '@jest/globals';
import { execa } from 'execa';
import { merge } from '../../../src/core/commands/merge/merge.ts';
import { parseReference } from '../../../src/core/formats/oci/reference.ts';
import { clientWith, copy, pushRight } from '../../support/client.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { layersOf, makeImage, pushImage } from '../../support/image.js';
import { freshRepository } from '../../support/lab.js';
import { PROFILES, refusal } from '../../support/registry-profiles.js';
import { dockerConfigFor, labAddress, makeCertificates, startRegistry } from '../../support/registry.js';
import { serve } from '../../support/server.js';
import { startTokenService } from '../../support/token-service.js';

const shared = { 'data.bin': randomBytes(100_000) };
const images = await Promise.all(['amd64', 'arm64'].map((platform) => makeImage([{ platform, layers: [shared] }])));
const sources = await Promise.all(images.map((image) => pushImage(image, freshRepository())));
const parts = sources.map((name, index) => `${name}@${images[index].top.digest}`);
const [LAYER] = layersOf(images[0]);
const address = await labAddress();

describe('in a merge into another registry', () => {
  const commitsOf = ({ requests }) => requests.filter(({ method, path }) => method === 'PUT' && path.includes(LAYER));
  const COMMIT = { method: 'PUT', path: new RegExp(`uploads.*${LAYER}`) };

  async function mergeThrough(rules, names = ['app']) {
    const proxy = await startFaultProxy((await startRegistry()).host, rules);
    const env = { HOME: directoryWith(), PATH: directoryWith(), MULTIARCH_BUILD_RETRY_SECONDS: '2' };
    const { findings } = await merge({ parts, tags: names.map((name) => `${proxy.host}/${name}`) }, { env });
    expect(findings).toEqual([]);
    return proxy;
  }

  test('a layer that two platforms share is sent to each repository once, and never twice at once', async () => {
    const rules = PROFILES.Nexus.rules();
    expect(commitsOf(await mergeThrough(rules, ['a', 'b']))).toHaveLength(2);
    expect(rules[0].clashes).toBe(0);
  });

  test('a commit may be silent for longer than any other request', async () => {
    // The registry gets the blob only after the silence, so giving up would mean sending it again.
    const slow = { ...COMMIT, handle: (_, __, pass) => sleep(2500).then(() => pass()) };
    expect(commitsOf(await mergeThrough([slow]))).toHaveLength(1);
  });

  test('a layer that another job committed first is taken as ours', async () => {
    const { status, body } = refusal(400, 'BLOB_UPLOAD_INVALID');
    const lost = { ...COMMIT, handle: (_, response, pass) => pass(() => response.writeHead(status).end(body)) };
    expect(commitsOf(await mergeThrough([lost]))).toHaveLength(1);
  });

  test('an index is offered again while the registry does not yet know its children', async () => {
    const rule = { method: 'PUT', path: /manifests/, count: 1, ...refusal(400, 'MANIFEST_BLOB_UNKNOWN') };
    await mergeThrough([rule]);
    expect(rule.hits).toBe(1);
  });
});

test('an address that takes a second to connect is waited for, though the name has another', async () => {
  // While this relay is stopped with its queue full, the kernel drops a SYN, which is sent again after a second.
  const script = `const net = require('net');
    net.createServer((near) => near.on('error', () => {}).pipe(net.connect(5000, '127.0.0.1')).pipe(near))
      .listen({ host: '127.0.0.1', backlog: 1, port: 0 }, function () { console.log(this.address().port); });`;
  const relay = execa('node', ['-e', script], { reject: false });
  const port = Number(await once(relay.stdout, 'data'));
  const client = await clientWith();
  process.kill(relay.pid, 'SIGSTOP');
  const queue = [1, 2].map(() => connect(port, '127.0.0.1'));
  await Promise.all(queue.map((socket) => once(socket, 'connect')));
  const addresses = ['127.0.0.1', '127.0.0.2'].map((each) => ({ address: each, family: 4 }));
  const lookup = jest.spyOn(dns, 'lookup').mockImplementation((_, __, answer) => setImmediate(answer, null, addresses));
  try {
    const reading = client.resolve(parseReference(sources[0].replace('5000', port)));
    setTimeout(() => process.kill(relay.pid, 'SIGCONT'), 500);
    expect(await reading).toBe(images[0].top.digest);
    expect(lookup).toHaveBeenCalled();
  } finally {
    lookup.mockRestore();
    for (const socket of queue) socket.destroy();
    relay.kill('SIGKILL');
  }
});

test.each([
  ['has a name that exists only beside the daemon', 'http://proxy.orb.internal:8305'],
  ['listens only beside the daemon', 'http://127.0.0.1:1'],
  ['is of a kind that only the daemon speaks', 'socks5://127.0.0.1:1'],
])("the daemon's proxy is left out if it %s", async (_, http) => {
  const daemon = { address: 'unix:///docker.sock', insecureRegistries: [`${address}:5000`], proxy: { http } };
  const client = await clientWith({}, { daemon });
  expect(await client.resolve(parseReference(sources[0].replace('localhost', address)))).toBe(images[0].top.digest);
});

test("the daemon's proxy is used if it answers", async () => {
  const proxy = await serve((_, response) => response.writeHead(418).end());
  const daemon = {
    address: 'unix:///docker.sock',
    insecureRegistries: [`${address}:5000`],
    proxy: { http: proxy.host },
  };
  const client = await clientWith({}, { daemon });
  await expect(client.resolve(parseReference(`${address}:5000/app`))).rejects.toThrow('418');
});

describe('an HTTPS registry that names an http:// address', () => {
  /** Ends TLS without telling the registry, as a careless front proxy does. `plain` is set if anything arrives unencrypted. */
  async function behindTls(backend, rules) {
    const certificates = await makeCertificates(address);
    const tls = { cert: readFileSync(certificates.cert), key: readFileSync(certificates.key) };
    const front = await startFaultProxy(backend.host, rules, { address, tls });
    front.server.on('tlsClientError', () => (front.plain = true));
    return Object.assign(front, { env: { DOCKER_CONFIG: dockerConfigFor({ host: front.host, certificates }) } });
  }

  test('for an upload gets it over HTTPS', async () => {
    const locations = [];
    const noting = (_, __, pass) => pass(({ headers }) => headers.location && locations.push(headers.location));
    const front = await behindTls(await startRegistry({ password: true }), [{ method: 'POST', handle: noting }]);
    await copy(sources[0], `${front.host}/app`, front.env);
    expect(locations[0]).toMatch(/^http:/);
    expect(front.plain).toBeUndefined();
  });

  test('for its token service sends no password there, and says why', async () => {
    const tokens = await startTokenService();
    const service = await startFaultProxy(new URL(tokens.auth.token.realm).host);
    const auth = { token: { ...tokens.auth.token, realm: `http://${service.host}/token` } };
    const front = await behindTls(await startRegistry({ config: { auth } }), []);
    expect(await pushRight(`${front.host}/app`, front.env)).toMatchObject({
      verdict: 'denied',
      reason: expect.stringContaining('is plain HTTP, so no credentials were sent'),
    });
    expect(new Set(service.requests.map(({ method, headers }) => `${method} ${headers.authorization}`))).toEqual(
      new Set(['GET undefined']),
    );

    const buildkitdConfig = { registry: { [service.host]: { http: true } } };
    const trusting = await clientWith(front.env, { buildkitdConfig });
    expect(await trusting.checkPush(parseReference(`${front.host}/app`))).toEqual({ verdict: 'allowed' });
  });
});
