import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { cliJson, expectExit } from '../../support/cli.js';
import { copy, pushRight } from '../../support/client.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { makeImage, pushImage } from '../../support/image.js';
import { freshRepository } from '../../support/lab.js';
import { dockerConfigFor, labAddress, startRegistry, USER } from '../../support/registry.js';
import { serve } from '../../support/server.js';
import { IDENTITY_TOKEN, READER, startTokenService } from '../../support/token-service.js';
import { verifyAlone } from '../../support/verify.js';

const image = await makeImage(['amd64', 'arm64'].map((platform) => ({ platform, layers: [{ 'note.txt': platform }] })));
const source = await pushImage(image, freshRepository());
const address = await labAddress();
const PASSES = { ok: true, digest: image.top.digest };
const configured = (config) => ({ DOCKER_CONFIG: directoryWith({ 'config.json': JSON.stringify(config) }) });
const as = (registry, options) => ({ DOCKER_CONFIG: dockerConfigFor(registry, options) });

describe('a registry with TLS from a private authority and a password', () => {
  let registry, name;
  beforeAll(async () => {
    registry = await startRegistry({ tls: true, password: true, address });
    name = await copy(source, `${registry.host}/team/app`, as(registry));
  });

  test("is read by the command and by imagetools, with Docker's login and certs.d", async () => {
    const result = await cliJson(['verify', name], { env: as(registry) });
    expectExit(result, 0);
    expect(result.report).toMatchObject({ ...PASSES, findings: [] });
  });

  test('is not trusted without its authority, which SSL_CERT_FILE can also name', async () => {
    const env = as(registry, { trust: false });
    expect(await verifyAlone(name, { env })).toMatchObject({ exitCode: 4, codes: ['registry-certificate'] });
    expect(await verifyAlone(name, { env: { ...env, SSL_CERT_FILE: registry.certificates.ca } })).toMatchObject(PASSES);
  });

  test.each([
    ['no login', null, /Docker has no credentials for/],
    ['a wrong password', { ...USER, password: 'hunter2' }, /The credentials came from .*config.json/],
  ])('denies %s, says where it looked, and refuses the push', async (_, user, hint) => {
    const env = as(registry, { user });
    const { findings } = await verifyAlone(name, { env });
    expect(findings).toMatchObject([{ code: 'registry-denied', message: expect.stringMatching(hint) }]);
    expect(JSON.stringify(findings)).not.toContain('hunter2');
    expect(await pushRight(name, env)).toMatchObject({ verdict: 'denied' });
  });

  test('allows the push, and the check leaves no upload behind', async () => {
    expect(await pushRight(`${registry.host}/new`, as(registry))).toEqual({ verdict: 'allowed' });
    const uploads = `${registry.storage}/docker/registry/v2/repositories/new/_uploads`;
    expect(readdirSync(uploads, { recursive: true }).filter((path) => path.endsWith('/data'))).toEqual([]);
  });

  test('is reached through HTTPS_PROXY with its login, unless NO_PROXY covers it', async () => {
    const tunnels = [];
    const proxy = await serve();
    proxy.server.on('connect', (request, client) => {
      tunnels.push([request.url, request.headers['proxy-authorization']]);
      const onward = connect(registry.host.split(':')[1], address, () => client.write('HTTP/1.1 200 OK\r\n\r\n'));
      client
        .on('error', () => {})
        .pipe(onward)
        .on('error', () => {})
        .pipe(client);
    });
    const env = { ...as(registry), HTTPS_PROXY: `http://me:p%40ss@${proxy.host}` };
    expect(await verifyAlone(name, { env: { ...env, NO_PROXY: `example.com, ${address}/16` } })).toMatchObject(PASSES);
    expect(tunnels).toEqual([]);
    expect(await verifyAlone(name, { env })).toMatchObject(PASSES);
    expect(tunnels[0]).toEqual([registry.host, `Basic ${btoa('me:p@ss')}`]);
  });

  test("a proxy's refusal is named as the proxy's, and says nothing of the right to push", async () => {
    const proxy = await serve();
    proxy.server.on('connect', (_, client) => client.end('HTTP/1.1 407 Proxy Authentication Required\r\n\r\n'));
    const env = { ...as(registry), HTTPS_PROXY: proxy.host };
    const { findings } = await verifyAlone(name, { env });
    expect(findings).toMatchObject([{ code: 'registry-unreachable', fix: expect.stringContaining('HTTPS_PROXY') }]);
    expect(await pushRight(name, env)).toMatchObject({ verdict: 'unknown' });
  });
});

test('a registry that wants a client certificate gets the one in certs.d', async () => {
  const registry = await startRegistry({ tls: 'mutual', address });
  const env = as(registry);
  const name = `${registry.host}/app`;
  expect((await verifyAlone(name, { env })).codes).toEqual(['registry-certificate']);
  for (const part of ['cert', 'key']) {
    copyFileSync(registry.certificates[part], `${env.DOCKER_CONFIG}/certs.d/${registry.host}/client.${part}`);
  }
  expect(await verifyAlone(await copy(source, name, env), { env })).toMatchObject(PASSES);
});

test('plain HTTP is refused beyond loopback, and TLS is found on loopback', async () => {
  const [plain, secure] = await Promise.all([startRegistry({ address }), startRegistry({ tls: true })]);
  expect((await verifyAlone(`${plain.host}/app`)).codes).toEqual(['registry-plain-http']);
  expect(await verifyAlone(await copy(source, `${secure.host}/app`))).toMatchObject(PASSES);
});

test('a read-only registry refuses the push', async () => {
  const { host } = await startRegistry({ config: { storage: { maintenance: { readonly: { enabled: true } } } } });
  expect(await pushRight(`${host}/app`)).toMatchObject({ verdict: 'denied' });
});

describe('a registry with a token service', () => {
  let registry, tokens, name;
  beforeAll(async () => {
    tokens = await startTokenService();
    registry = await startRegistry({ config: { auth: tokens.auth } });
    name = await copy(source, `${registry.host}/team/app`, as(registry));
  });
  beforeEach(() => Object.assign(tokens.state, { requests: [], expired: 0, lifetime: 300 }));

  const withHelper = (script, config = { credsStore: 'test' }) => ({
    ...configured(config),
    PATH: directoryWith({ 'docker-credential-test': `#!/bin/sh\nread -r host\n${script}` }),
  });
  const answering = (Username, Secret) =>
    `[ "$1 $host" = "get ${registry.host}" ] && echo '${JSON.stringify({ Username, Secret })}'`;

  test('is asked for one token, however many requests follow', async () => {
    expect(await verifyAlone(name, { env: as(registry, { user: READER }) })).toMatchObject(PASSES);
    expect(tokens.state.requests).toEqual([{ method: 'GET', scopes: ['repository:team/app:pull'] }]);
  });

  test('gives a public image, mounted from another repository, to anybody', async () => {
    const open = await copy(name, `${registry.host}/public/app`, as(registry));
    expect(await verifyAlone(open, { env: configured({ credsStore: 'absent' }) })).toMatchObject(PASSES);
    expect((await verifyAlone(name)).codes).toEqual(['registry-denied']);
  });

  test.each([
    ['an identity token', () => configured({ auths: { [registry.host]: { identitytoken: IDENTITY_TOKEN } } })],
    ['a credential store', () => withHelper(answering(USER.username, USER.password))],
    [
      "a host's own helper with an identity token",
      () =>
        withHelper(answering('<token>', IDENTITY_TOKEN), {
          credsStore: 'absent',
          credHelpers: { [registry.host]: 'test' },
        }),
    ],
    [
      'a registry token',
      () => {
        const registrytoken = tokens.tokenFor([{ type: 'repository', name: 'team/app', actions: ['pull', 'push'] }]);
        return configured({ auths: { [registry.host]: { registrytoken } } });
      },
    ],
    [
      'DOCKER_AUTH_CONFIG',
      () => ({ DOCKER_AUTH_CONFIG: readFileSync(`${dockerConfigFor(registry)}/config.json`, 'utf8') }),
    ],
  ])('accepts %s', async (_, environment) => {
    expect(await verifyAlone(name, { env: environment() })).toMatchObject(PASSES);
    expect(await pushRight(name, environment())).toEqual({ verdict: 'allowed' });
  });

  test('uses the login that buildx keeps for pushing to one repository, and for no other', async () => {
    const login = readFileSync(`${dockerConfigFor(registry)}/config.json`);
    const BUILDX_CONFIG = directoryWith({ [`config/${name}@push/config.json`]: login });
    const env = { ...as(registry, { user: READER }), BUILDX_CONFIG };
    expect(await pushRight(name, env)).toEqual({ verdict: 'allowed' });
    expect(await pushRight(`${name}-other`, env)).toMatchObject({ verdict: 'denied' });
    expect(await verifyAlone(name, { env: { BUILDX_CONFIG } })).toMatchObject(PASSES);
  });

  test('renews a token whose time is up', async () => {
    tokens.state.lifetime = 0.001;
    expect(await verifyAlone(name, { env: as(registry) })).toMatchObject(PASSES);
    expect(tokens.state.requests.length).toBeGreaterThan(2);
  });

  test('renews a token that the registry finds expired', async () => {
    tokens.state.expired = 1;
    expect(await verifyAlone(name, { env: as(registry) })).toMatchObject(PASSES);
    expect(tokens.state.requests).toHaveLength(2);
  });

  test.each([
    ['someone who may only pull', () => as(registry, { user: READER }), 'denied'],
    ['a wrong password', () => as(registry, { user: { ...USER, password: 'wrong' } }), 'denied'],
    [
      'a helper that knows no login',
      () => withHelper('echo credentials not found in native keychain; exit 1'),
      'denied',
    ],
    ['a helper that fails, as it may not for buildx', () => withHelper('exit 1'), 'unknown'],
  ])('judges the push of %s', async (_, environment, verdict) => {
    expect(await pushRight(name, environment())).toMatchObject({ verdict });
  });
});

describe('a redirect', () => {
  test('to blob storage carries no credentials', async () => {
    const registry = await startRegistry({ password: true });
    await copy(source, `${registry.host}/app`, as(registry));
    const seen = [];
    const storage = await serve((request, response) => {
      seen.push(request.headers.authorization);
      // Like an address that was signed for GET.
      if (request.method === 'HEAD') response.writeHead(403).end();
      else response.end(image.blobs.get(request.url.slice(1)).bytes);
    });
    const handle = (request, response) =>
      response.writeHead(307, { location: `http://${storage.host}/${request.url.split('/').at(-1)}` }).end();
    const front = await startFaultProxy(registry.host, [{ path: /blobs/, handle }]);

    const env = { ...as(front), XDG_CACHE_HOME: directoryWith() };
    for (let run = 0; run < 2; run++) expect(await verifyAlone(`${front.host}/app`, { env })).toMatchObject(PASSES);
    expect(front.requests.at(-1).headers.authorization).toMatch(/^Basic /);
    expect(new Set(seen)).toEqual(new Set([undefined]));
  });

  test('of a login to another host is not followed', async () => {
    const elsewhere = await startFaultProxy('localhost:5000', [{ status: 200 }]);
    const front = await startFaultProxy('localhost:5000');
    front.rules.push(
      { path: /token/, status: 307, headers: { location: `http://${elsewhere.host}/token` } },
      { status: 401, headers: { 'www-authenticate': `Bearer realm="http://${front.host}/token"` } },
    );
    const env = configured({ auths: { [front.host]: { identitytoken: IDENTITY_TOKEN } } });
    expect((await verifyAlone(`${front.host}/app`, { env })).codes).toEqual(['registry-unreachable']);
    expect(elsewhere.requests).toEqual([]);
  });
});
