import { randomBytes } from 'node:crypto';
import { parseReference } from '../../../src/core/formats/oci/reference.ts';
import { clientWith, copy, pushRight } from '../../support/client.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { layersOf, makeImage, pushImage } from '../../support/image.js';
import { startMemoryRegistry } from '../../support/memory-registry.js';
import { verifyAlone } from '../../support/verify.js';

const { host, freshRepository } = await startMemoryRegistry();
const image = await makeImage([{ platform: 'arm64', layers: [{ 'data.bin': randomBytes(300_000) }] }]);
const source = await pushImage(image, freshRepository());
const LAYER = new RegExp(layersOf(image)[0]);
const patient = (seconds) => ({ MULTIARCH_BUILD_RETRY_SECONDS: String(seconds) });
const errors = (code) => JSON.stringify({ errors: [{ code }] });

async function verifyThrough(rules, seconds = 20) {
  const proxy = await startFaultProxy(host, rules);
  const report = await verifyAlone(source.replace(host, proxy.host), { env: patient(seconds) });
  return { ...report, requests: proxy.requests };
}

test.each([
  ['502 for a manifest', { path: /manifests/, status: 502 }],
  ['503 for a layer', { path: LAYER, status: 503 }],
  ['a reset', { path: /blobs/, reset: true }],
  ['a manifest that is cut off', { path: /manifests/, reset: 20 }],
])('%s is retried', async (_, fault) => {
  const rule = { ...fault, count: 1 };
  expect((await verifyThrough([rule])).ok).toBe(true);
  expect(rule.hits).toBe(1);
});

test('429 is retried after the time that it names, unless that is too long', async () => {
  const limited = (seconds) => verifyThrough([{ status: 429, headers: { 'retry-after': seconds }, count: 1 }]);
  expect(await limited('1')).toMatchObject({
    ok: true,
    said: expect.arrayContaining([expect.stringMatching(/Retrying in 1/)]),
  });
  expect(await limited('3600')).toMatchObject({ codes: ['registry-unavailable'], requests: { length: 1 } });
});

test.each(['reset', 'stall'])('a layer goes on from where a %s cut it', async (fate) => {
  const { ok, requests } = await verifyThrough([{ path: LAYER, [fate]: 100_000, count: 1 }], 4);
  expect(ok).toBe(true);
  const ranges = requests.filter(({ path }) => LAYER.test(path)).map(({ headers }) => headers.range);
  expect(ranges).toEqual([undefined, expect.stringMatching(/^bytes=[1-9]\d*-$/)]);
});

test('a layer is read whole from a server that ignores ranges', async () => {
  const whole = { path: LAYER, status: 200, body: image.blobs.get(layersOf(image)[0]).bytes };
  expect((await verifyThrough([{ path: LAYER, reset: 100_000, count: 1 }, whole])).ok).toBe(true);
});

test('an outage that outlasts our patience is a failure, never a pass', async () => {
  expect(await verifyThrough([{ path: LAYER, status: 500 }], 0.5)).toMatchObject({
    exitCode: 4,
    codes: ['registry-unavailable'],
  });
});

test.each([
  [403, 'registry-denied'],
  [404, 'registry-not-found'],
  [400, 'registry-rejected'],
])('%d is not retried', async (status, code) => {
  const rule = { path: LAYER, status };
  expect((await verifyThrough([rule])).codes).toEqual([code]);
  expect(rule.hits).toBe(1);
});

test.each([
  ['a loop of redirects', { status: 302, headers: { location: '/again' } }, 'registry-unreachable'],
  ['a web page', { status: 200, body: '<html>Sign in</html>' }, 'image-invalid'],
  ['an oversized manifest', { status: 200, body: `{"manifests":[]${' '.repeat(5e6)}}` }, 'limit-exceeded'],
  ['a child that is not the one asked for', { path: /manifests\/sha256/, status: 200, body: '{}' }, 'content-corrupt'],
  ['a layer that is cut short', { path: LAYER, status: 200, body: 'short' }, 'content-corrupt'],
])('%s ends the check at once', async (_, rule, code) => {
  expect(await verifyThrough([rule])).toMatchObject({ exitCode: 4, codes: [code] });
});

test('a mirror that fails or lacks the image gives way to the next, and at last to the registry', async () => {
  const mirrors = await Promise.all([500, 404].map((status) => startFaultProxy(host, [{ status }])));
  const buildkitdConfig = { registry: { [host]: { mirrors: mirrors.map(({ host }) => host) } } };
  const client = await clientWith({}, { buildkitdConfig });
  expect((await client.getManifest(parseReference(source), { mirrors: true })).digest).toBe(image.top.digest);
  expect(mirrors.map(({ requests }) => requests.length)).toEqual([1, 1]);
});

test('a copy to another registry survives faults in each of its requests', async () => {
  const rules = [
    { method: 'POST', status: 503, count: 1 },
    { method: 'PUT', path: /uploads/, reset: true, count: 1 },
    { method: 'PUT', path: /manifests/, status: 502, count: 1 },
  ];
  const proxy = await startFaultProxy((await startMemoryRegistry()).host, rules);
  const copied = await copy(source, `${proxy.host}/copy`, patient(20));
  expect(await verifyAlone(copied)).toMatchObject({ ok: true, digest: image.top.digest });
  expect(rules.map(({ hits }) => hits)).toEqual([1, 1, 1]);
});

test.each([
  ['the registry denies it', { status: 403, body: errors('DENIED') }, 'denied'],
  ["a firewall's page denies it", { status: 403, body: '<html>' }, 'unknown'],
  ['the repository does not exist yet', { status: 404, body: errors('NAME_UNKNOWN') }, 'unknown'],
  ['the registry stumbles once', { status: 503, count: 1 }, 'allowed'],
  ['an upload cannot be cancelled', { method: 'DELETE', status: 405, body: errors('UNSUPPORTED') }, 'allowed'],
])('the right to push, when %s', async (_, rule, verdict) => {
  const proxy = await startFaultProxy(host, [rule]);
  expect(await pushRight(freshRepository(proxy.host))).toMatchObject({ verdict });
});
