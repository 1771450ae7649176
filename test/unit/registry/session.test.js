import { parseReference } from '../../../src/core/formats/oci/reference.ts';
import { clientWith } from '../../support/client.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { makeImage, pushImage } from '../../support/image.js';
import { startMemoryRegistry } from '../../support/memory-registry.js';
import { serve } from '../../support/server.js';

const PASSWORD = `Basic ${btoa('me:secret')}`;
const registry = await startMemoryRegistry();
const image = await makeImage([{ platform: 'arm64' }]);
const direct = await pushImage(image, registry.freshRepository());

/** A registry behind a login, and a client that has `auth` for it. */
async function guarded(scheme, { auth = btoa('me:secret'), lifetime = 300 } = {}) {
  const [valid, asked] = [new Set(scheme === 'Basic' ? [PASSWORD] : []), []];
  const tokens = await serve((request, response) => {
    if (request.headers.authorization !== PASSWORD) return response.writeHead(401).end();
    const token = `token-${asked.push(new URL(request.url, 'http://tokens').searchParams.getAll('scope'))}`;
    valid.add(`Bearer ${token}`);
    response.end(JSON.stringify({ token, expires_in: lifetime }));
  });
  const headers = { 'www-authenticate': `${scheme} realm="http://${tokens.host}/token",service="test"` };
  const challenge = { when: (request) => !valid.has(request.headers.authorization), status: 401, headers };
  const proxy = await startFaultProxy(registry.host, [challenge]);
  const config = JSON.stringify({ auths: auth ? { [proxy.host]: { auth } } : {} });
  const client = await clientWith({ DOCKER_CONFIG: directoryWith({ 'config.json': config }) });
  const reference = parseReference(direct.replace(registry.host, proxy.host));
  return { client, reference, resolve: () => client.resolve(reference), valid, asked, proxy };
}

test.each(['Basic', 'Bearer'])('a %s challenge is answered once, and the answer is kept', async (scheme) => {
  const { resolve, proxy } = await guarded(scheme);
  expect([await resolve(), await resolve()]).toEqual([image.top.digest, image.top.digest]);
  expect(proxy.rules[0].hits).toBe(1);
});

test('calls that start together share one token', async () => {
  const { resolve, asked } = await guarded('Bearer');
  await Promise.all([resolve(), resolve(), resolve()]);
  expect(asked).toHaveLength(1);
});

test('reading asks for no right to push, and pushing does', async () => {
  const { client, reference, resolve, asked } = await guarded('Bearer');
  await resolve();
  expect(await client.checkPush(reference)).toEqual({ verdict: 'allowed' });
  expect(asked).toEqual([
    [`repository:${reference.repository}:pull`],
    [`repository:${reference.repository}:pull,push`],
  ]);
});

test('a token that the registry no longer takes is replaced', async () => {
  const { resolve, valid, asked } = await guarded('Bearer');
  await resolve();
  valid.clear();
  expect(await resolve()).toBe(image.top.digest);
  expect(asked).toHaveLength(2);
});

test('a token whose time is up is not sent', async () => {
  const { resolve, asked, proxy } = await guarded('Bearer', { lifetime: -1 });
  await resolve();
  await resolve();
  expect([asked.length, proxy.rules[0].hits]).toEqual([2, 1]);
});

test.each([
  ['Basic', btoa('me:wrong')],
  ['Bearer', btoa('me:wrong')],
  ['Bearer', ''],
])('under %s, the login "%s" is denied, and is not in the message', async (scheme, auth) => {
  const failure = await (await guarded(scheme, { auth })).resolve().catch((thrown) => thrown);
  expect(failure).toMatchObject({ kind: 'denied', findings: [{ code: 'registry-denied' }] });
  expect(JSON.stringify(failure.findings)).not.toContain('wrong');
});
