import { randomUUID } from 'node:crypto';
import { merge } from '../../../src/core/commands/merge/merge.ts';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { makeImage, pushImage } from '../../support/image.js';
import { startMemoryRegistry } from '../../support/memory-registry.js';
import { lagging, refusal } from '../../support/registry-profiles.js';

const registry = await startMemoryRegistry();
const proxy = await startFaultProxy(registry.host);
const TAG = /manifests\/latest$/;
const WRITE = { method: 'PUT', path: TAG };
const READ = { method: /GET|HEAD/, path: TAG };
const writes = () => proxy.requests.filter(({ method, path }) => method === 'PUT' && TAG.test(path)).length;
const afterWrite = () => writes() > 0;
const anImage = () => makeImage([{ platform: 'arm64', layers: [{ 'note.txt': randomUUID() }] }]);

let direct, ours, older, newer;
const pointAt = (image) => pushImage(image, direct);
const tagged = () => registry.digestOf(direct);

beforeEach(async () => {
  direct = registry.freshRepository();
  [ours, older, newer] = await Promise.all([anImage(), anImage(), anImage()]);
  await pointAt(ours);
  await pointAt(older);
  Object.assign(proxy, { rules: [], requests: [] });
});

/** Points `latest` at our image. `outcome` is the tag's result, with the exit code and the findings' codes. */
async function updateTag({ seconds = 1, signal } = {}) {
  const name = direct.replace(registry.host, proxy.host);
  const env = { HOME: directoryWith(), PATH: directoryWith(), MULTIARCH_BUILD_RETRY_SECONDS: String(seconds) };
  const report = await merge({ parts: [`${name}@${ours.top.digest}`], tags: [name] }, { env, signal });
  return { ...report.tags[0], exitCode: report.exitCode, codes: report.findings.map(({ code }) => code), report };
}

const MOVED = { moved: true, state: 'moved', exitCode: 0 };

test('a tag that names the image already is not written, so a second run passes where tags are immutable', async () => {
  await pointAt(ours);
  proxy.rules = [{ ...WRITE, ...refusal(400, 'TAG_INVALID') }];
  expect(await updateTag()).toMatchObject({ ...MOVED, codes: [] });
  expect(writes()).toBe(0);
});

test('a refusal is no failure if the first look was only behind', async () => {
  await pointAt(ours);
  proxy.rules = [
    { ...READ, status: 404, count: 1 },
    { ...WRITE, ...refusal(400, 'TAG_INVALID') },
  ];
  expect(await updateTag()).toMatchObject(MOVED);
});

test("a refusal is reported as not moved, with the error's detail", async () => {
  proxy.rules = [{ ...WRITE, ...refusal(400, 'DENIED', 'denied', { reason: 'tag is frozen' }) }];
  const result = await updateTag();
  expect(result).toMatchObject({ moved: false, state: 'not-moved', codes: ['tag-failed', 'publish-incomplete'] });
  expect(result.report.findings[0].message).toContain('tag is frozen');
});

describe('after an accepted write', () => {
  const stale = (count) => ({
    ...READ,
    when: afterWrite,
    count,
    status: 200,
    headers: { 'docker-content-digest': older.top.digest },
  });
  afterEach(() => expect(writes()).toBe(1));

  test.each([
    ['the old image', () => [stale(2)]],
    ['no tag', () => lagging(0.7)],
  ])('reads that show %s are waited out', async (_, rules) => {
    proxy.rules = rules();
    expect(await updateTag({ seconds: 10 })).toMatchObject({ ...MOVED, codes: [] });
  });

  test('reads that never catch up leave it unknown', async () => {
    proxy.rules = [stale(Infinity)];
    expect(await updateTag()).toMatchObject({ moved: false, state: 'unknown', exitCode: 1 });
  });

  test('a newer release keeps the tag', async () => {
    proxy.rules = [{ ...WRITE, handle: (_, __, pass) => pass(() => pointAt(newer)) }];
    expect(await updateTag()).toMatchObject({ ...MOVED, overtakenBy: newer.top.digest, codes: ['tag-overtaken'] });
    expect(tagged()).toBe(newer.top.digest);
  });

  test('an outage of reads does not unsay it', async () => {
    proxy.rules = [{ ...READ, when: afterWrite, status: 503 }];
    expect(await updateTag()).toMatchObject({ ...MOVED, codes: ['tag-unconfirmed'] });
  });

  test('nor does an interrupt', async () => {
    const stop = new AbortController();
    proxy.rules = [{ ...READ, when: afterWrite, handle: () => stop.abort() }];
    expect(await updateTag({ signal: stop.signal })).toMatchObject({ ...MOVED, exitCode: 130, codes: ['interrupted'] });
  });
});

describe('a write whose answer is lost', () => {
  const losing = (then) => ({
    ...WRITE,
    handle: (request, _, pass) => pass(async () => (await then?.(), request.socket.destroy())),
  });

  test('is not repeated if it went through', async () => {
    proxy.rules = [losing()];
    expect(await updateTag()).toMatchObject(MOVED);
    expect(writes()).toBe(1);
  });

  test('is repeated if it did not', async () => {
    proxy.rules = [{ ...WRITE, reset: true, count: 1 }];
    expect(await updateTag()).toMatchObject(MOVED);
    expect(tagged()).toBe(ours.top.digest);
  });

  test('is not repeated over a newer release, and no command is offered that would', async () => {
    proxy.rules = [losing(() => pointAt(newer))];
    expect(await updateTag()).toMatchObject({ state: 'unknown', overtakenBy: newer.top.digest, codes: ['tag-failed'] });
    expect(tagged()).toBe(newer.top.digest);
  });

  test('is unknown if the registry says no more', async () => {
    proxy.rules = [{ path: TAG, when: afterWrite, status: 502 }];
    expect(await updateTag({ seconds: 0 })).toMatchObject({ moved: false, state: 'unknown', exitCode: 1 });
  });

  test('to an interrupt is unknown, and the report says how to finish', async () => {
    const stop = new AbortController();
    proxy.rules = [{ ...WRITE, handle: () => stop.abort() }];
    const codes = ['publish-incomplete', 'interrupted'];
    expect(await updateTag({ signal: stop.signal })).toMatchObject({ state: 'unknown', exitCode: 130, codes });
  });
});
