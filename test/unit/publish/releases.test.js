import { styleFor } from '../../../src/cli/terminal/style.ts';
import { renderPublished } from '../../../src/cli/terminal/targets.ts';
import { merge } from '../../../src/core/commands/merge/merge.ts';
import { promote } from '../../../src/core/commands/promote.ts';
import { anImage, requestOf, runAlone, startProxiedRegistry } from '../../support/publishing.js';
import { refusal } from '../../support/registry-profiles.js';

const registry = await startProxiedRegistry();
const { proxy } = registry;
const writeOf = (tag) => ({ method: 'PUT', path: new RegExp(`manifests/${tag}$`) });

let app, ours, older, newer;
const release = (options) => registry.release(ours, app, '1.4.7', options);
const releaseNewer = () => registry.tag(newer, app, '2.1.0', '2.1', '2', 'latest');
/** Which image each tag names. */
const state = () =>
  Object.fromEntries(
    registry.tagsOf(app).map((tag) => {
      const digest = registry.digestOf(`${app}:${tag}`);
      return [tag, Object.entries({ ours, older, newer }).find(([, { top }]) => top.digest === digest)[0]];
    }),
  );

beforeEach(async () => {
  app = registry.freshRepository();
  [ours, older, newer] = await Promise.all([anImage(), anImage(), anImage()]);
  await registry.tag(older, app, '1.4.6', '1.4', '1', 'latest');
  Object.assign(proxy, { rules: [], requests: [] });
});

const BEFORE = { '1.4.6': 'older', 1.4: 'older', 1: 'older', latest: 'older' };
const RELEASED = { '1.4.6': 'older', '1.4.7': 'ours', 1.4: 'ours', 1: 'ours', latest: 'ours' };
const BESIDE_NEWER = { ...RELEASED, '2.1.0': 'newer', 2.1: 'newer', 2: 'newer', latest: 'newer' };

test('the version tag is there before a floating tag is written', async () => {
  const seen = [];
  proxy.rules = [{ ...writeOf('(1|1.4|latest)'), handle: (_, __, pass) => (seen.push(state()['1.4.7']), pass()) }];
  expect(await release()).toMatchObject({ ok: true, codes: [] });
  expect([seen, state()]).toEqual([['ours', 'ours', 'ours'], RELEASED]);
});

test.each([
  ['an outage', { status: 503 }],
  ['a refusal', refusal(400, 'TAG_INVALID')],
])('no floating tag follows a version tag that met %s, and the printed command finishes', async (_, fault) => {
  proxy.rules = [{ ...writeOf('1.4.7'), ...fault }];
  const result = await release({ seconds: 0, request: { tags: [`${app}:edge`] } });
  expect(result).toMatchObject({ exitCode: 1, codes: ['tag-failed', 'publish-incomplete'] });
  expect(state()).toEqual({ ...BEFORE, edge: 'ours' });

  proxy.rules = [];
  expect((await runAlone(merge, requestOf(/`(.*)`/.exec(result.findings[1].fix)[1]))).ok).toBe(true);
  expect(state()).toEqual({ ...RELEASED, edge: 'ours' });
});

test.each([
  ['1.4.7', '1.4'],
  ['v1.4.7', 'v1'],
])('nor do tags that are named beside %s with -t', async (version, line) => {
  proxy.rules = [{ ...writeOf(version), ...refusal(400, 'TAG_INVALID') }];
  const tags = ['latest', line, version].map((tag) => `${app}:${tag}`);
  const result = await runAlone(promote, { source: await registry.stage(ours, app), tags });
  expect([result.exitCode, state()]).toEqual([1, BEFORE]);

  proxy.rules = [];
  expect((await runAlone(merge, requestOf(/`(.*)`/.exec(result.findings[1].fix)[1]))).ok).toBe(true);
  expect(state()).toEqual({ ...BEFORE, [version]: 'ours', [line]: 'ours', latest: 'ours' });
});

test('nor one that another job has taken', async () => {
  proxy.rules = [{ ...writeOf('1.4.7'), handle: (_, __, pass) => pass(() => registry.tag(newer, app, '1.4.7')) }];
  expect(await release({ seconds: 0 })).toMatchObject({ ok: true, codes: ['tag-overtaken'] });
  expect(state()).toEqual({ ...BEFORE, '1.4.7': 'newer' });
});

describe('a newer release keeps latest if it comes out', () => {
  const failingAfter = (work) => (request, response) =>
    request.resume().on('end', () => work().then(() => response.writeHead(503).end()));
  test.each([
    ['while the version tag is written', () => [{ ...writeOf('1.4.7'), handle: (_, __, pass) => pass(releaseNewer) }]],
    ['between two attempts', () => [{ ...writeOf('latest'), count: 1, handle: failingAfter(releaseNewer) }]],
    [
      'between the last look and the write',
      () => [{ ...writeOf('latest'), count: 1, handle: (_, __, pass) => releaseNewer().then(() => pass()) }],
    ],
    ['just after the write', () => [{ ...writeOf('latest'), count: 1, handle: (_, __, pass) => pass(releaseNewer) }]],
    [
      'before a write whose answer is lost',
      () => [
        {
          ...writeOf('latest'),
          count: 1,
          handle: (request, _, pass) => releaseNewer().then(() => pass(() => request.socket.destroy())),
        },
      ],
    ],
  ])('%s', async (_, rules) => {
    proxy.rules = rules();
    const result = await release();
    expect(result).toMatchObject({ ok: true, codes: ['release-tag-held'] });
    expect(state()).toEqual(BESIDE_NEWER);
    expect(result.tags.map(({ tag }) => tag.split(':').at(-1))).toEqual(['1.4.7', '1.4', '1']);
  });
});

test('a tag that cannot be given back fails the run, with the command that does it', async () => {
  proxy.rules = [
    { ...writeOf('latest'), count: 1, handle: (_, __, pass) => releaseNewer().then(() => pass()) },
    { ...writeOf('latest'), ...refusal(403, 'DENIED') },
  ];
  const result = await release();
  expect(result).toMatchObject({ exitCode: 1, codes: ['tag-failed'] });
  proxy.rules = [];
  expect((await runAlone(promote, requestOf(/`(.*)`/.exec(result.findings[0].fix)[1]))).ok).toBe(true);
  expect(state()).toEqual(BESIDE_NEWER);
});

test('an older release that takes latest in the same instant does not keep it', async () => {
  const late = await anImage();
  proxy.rules = [
    { ...writeOf('latest'), count: 1, handle: (_, __, pass) => pass(() => registry.tag(late, app, 'latest')) },
  ];
  expect(await release({ seconds: 0 })).toMatchObject({ ok: true, codes: [] });
  expect(state()).toEqual(RELEASED);
});

test("an old line's patch does not undo a rollback of latest", async () => {
  await registry.tag(newer, app, '2.1.0');
  expect(await release()).toMatchObject({ ok: true, codes: ['release-tag-held'] });
  expect(state()).toEqual({ ...RELEASED, '2.1.0': 'newer', latest: 'older' });
});

test('without the list of tags no floating tag is written, and an outage after the writes is a warning', async () => {
  proxy.rules = [{ path: /tags\/list/, skip: 1, status: 503 }];
  expect(await release({ seconds: 0 })).toMatchObject({ exitCode: 1 });
  expect(state()).toEqual({ ...BEFORE, '1.4.7': 'ours' });

  proxy.rules = [{ path: /tags\/list/, when: () => state().latest === 'ours', status: 503 }];
  expect((await release({ seconds: 0 })).codes).toContain('tag-unconfirmed');
});

describe('a list of tags', () => {
  const LIST = { path: /tags\/list/ };
  const listing = (tags) => ({ ...LIST, status: 200, body: JSON.stringify({ tags }) });

  test('that is behind is waited for, until it shows our own version', async () => {
    proxy.rules = [{ ...listing(Object.keys(BEFORE)), count: 4 }];
    await releaseNewer();
    expect(await release({ seconds: 10 })).toMatchObject({ ok: true, codes: ['release-tag-held'] });
    expect([state(), registry.writes().includes('latest')]).toEqual([BESIDE_NEWER, false]);
  });

  test('that never shows it is a warning', async () => {
    proxy.rules = [listing([])];
    expect(await release({ seconds: 0 })).toMatchObject({ ok: true, codes: ['tag-unconfirmed'] });
    expect(state()).toEqual(RELEASED);
  });

  const FULL_PAGE = ['1.4.7', ...Array.from({ length: 999 }, (_, index) => `1.4.7-build.${index}`)];
  test('is read beyond a full page that links to no next one', async () => {
    proxy.rules = [{ ...listing(FULL_PAGE), when: ({ url }) => !url.includes('last=1.4.7-build.998') }];
    await releaseNewer();
    expect((await release()).ok).toBe(true);
    expect(state()).toEqual(BESIDE_NEWER);
  });

  test('may be just one page long in a registry that knows no pages', async () => {
    proxy.rules = [listing(FULL_PAGE)];
    expect([(await release()).codes, state()]).toEqual([[], RELEASED]);
  });
});

test('latest is given back to a release that has only a tag such as 2.1', async () => {
  const overtake = (_, __, pass) => registry.tag(newer, app, '2.1', 'latest').then(() => pass());
  proxy.rules = [{ ...writeOf('latest'), count: 1, handle: overtake }];
  expect([(await release()).codes, state().latest]).toEqual([['release-tag-held'], 'newer']);
});

test('latest is handed on however many releases come out in a row', async () => {
  const versions = [2, 3, 4, 5, 6, 7, 8].map((major) => `${major}.0.0`);
  const overtake = async (_, __, pass) => {
    await registry.tag(await anImage(), app, versions.shift(), 'latest');
    pass();
  };
  proxy.rules = [{ ...writeOf('latest'), count: versions.length, handle: overtake }];
  expect((await release({ seconds: 0 })).ok).toBe(true);
  expect(registry.digestOf(`${app}:latest`)).toBe(registry.digestOf(`${app}:8.0.0`));
});

test('of two versions for one image, the higher decides', async () => {
  await registry.tag(newer, app, '1.5.0');
  await release({ request: { release: [`${app}:1.4.7`, `${app}:2.0.0`] } });
  expect(state()).toMatchObject({ 1.4: 'ours', 1: 'older', 2: 'ours', latest: 'ours' });
});

describe('a version that exists', () => {
  beforeEach(() => registry.tag(newer, app, '1.4.7'));
  const UNFINISHED = { ...BEFORE, '1.4.7': 'newer' };

  test('is overwritten with a warning, which --strict makes an error', async () => {
    expect(await release({ request: { strict: true } })).toMatchObject({ exitCode: 3, codes: ['release-overwritten'] });
    expect(state()).toEqual(UNFINISHED);
    expect(await release()).toMatchObject({ ok: true, codes: ['release-overwritten'] });
    expect([state(), (await release()).codes]).toEqual([RELEASED, []]);
  });

  test('gets that warning also if it is named with -t', async () => {
    const source = await registry.stage(ours, app);
    const { codes } = await runAlone(promote, { source, tags: [`${app}:1.4.7`, `${app}:1.4`] });
    expect(codes).toEqual(['release-overwritten']);
  });

  test('fails the run under --if-exists fail', async () => {
    expect(await release({ request: { ifExists: 'fail' } })).toMatchObject({ exitCode: 3, codes: ['tag-exists'] });
    expect(registry.writes()).toEqual([]);
  });

  test('is kept under --if-exists skip, and gets the tags that were left undone', async () => {
    const mirror = registry.freshRepository();
    const request = {
      ifExists: 'skip',
      release: [`${app}:1.4.7`, `${mirror}:1.4.7`],
      tags: [`${app}:1.4.6`, `${app}:edge`],
    };
    const result = await release({ request });
    expect(result).toMatchObject({ ok: true, skipped: true, verified: 'files', digest: newer.top.digest });
    expect(state()).toEqual({
      '1.4.6': 'older',
      '1.4.7': 'newer',
      1.4: 'newer',
      1: 'newer',
      latest: 'newer',
      edge: 'newer',
    });
    expect(registry.digestOf(`${mirror}:latest`)).toBe(newer.top.digest);

    proxy.requests = [];
    expect(await release({ request })).toMatchObject({ ok: true, skipped: true, digest: newer.top.digest });
    expect(proxy.requests.filter(({ method, path }) => !/GET|HEAD/.test(method) || path.includes('blobs'))).toEqual([]);
  });

  test('gets no floating tag if it lacks a platform that was asked for', async () => {
    const result = await release({ request: { ifExists: 'skip', platforms: ['amd64,arm64,s390x'] } });
    expect(result).toMatchObject({ exitCode: 4, codes: expect.arrayContaining(['tag-lacks-platform']) });
    expect(state()).toEqual(UNFINISHED);
  });

  test('is not taken for missing when the registry does not say', async () => {
    proxy.rules = [{ path: /manifests\/1.4.7/, method: /GET|HEAD/, status: 503 }];
    expect(await release({ seconds: 0, request: { ifExists: 'skip' } })).toMatchObject({
      exitCode: 3,
      codes: ['tag-unreadable'],
    });
  });
});

test.each([
  ['skip', () => ({ ok: true, codes: ['tag-kept'], skipped: true, digest: newer.top.digest })],
  ['fail', () => ({ exitCode: 3, codes: ['tag-exists'] })],
])('a version that another job pushes during the run is safe under --if-exists %s', async (ifExists, outcome) => {
  proxy.rules = [
    { path: /blobs\/sha256/, count: 1, handle: (_, __, pass) => registry.tag(newer, app, '1.4.7').then(() => pass()) },
  ];
  expect(await release({ request: { ifExists } })).toMatchObject(outcome());
  expect(state()).toEqual({ ...BEFORE, '1.4.7': 'newer' });
});

test('without a release, --if-exists applies only if every tag exists', async () => {
  const source = await registry.stage(ours, app);
  const tagging = (...tags) =>
    runAlone(promote, { source, tags: tags.map((tag) => `${app}:${tag}`), ifExists: 'skip' });
  expect(await tagging('1.4.6', 'latest')).toMatchObject({ ok: true, skipped: true, digest: older.top.digest });
  expect(state()).toEqual(BEFORE);
  expect(await tagging('edge', 'latest')).toMatchObject({ ok: true, digest: ours.top.digest });
  expect(state()).toEqual({ ...BEFORE, edge: 'ours', latest: 'ours' });
});

test.each(['1.4.7', 'sha-c0ffee1'])('a skipped run reports the image of %s, not that of latest', async (own) => {
  await registry.tag(newer, app, own);
  const request = { source: await registry.stage(ours, app), tags: [`${app}:latest`, `${app}:${own}`] };
  expect(await runAlone(promote, { ...request, ifExists: 'skip' })).toMatchObject({ digest: newer.top.digest });
});

describe('a platform that a tag would lose', () => {
  beforeEach(async () => (ours = await anImage(['amd64'])));

  test('is a warning, and under --strict nothing is written', async () => {
    const strict = await release({ request: { strict: true } });
    expect(strict).toMatchObject({ exitCode: 3, codes: ['platform-dropped'] });
    expect(strict.findings[0].message).toMatch(/:1\.4, .*:1 and .*:latest would lose linux\/arm64/);
    expect(state()).toEqual(BEFORE);
    expect(await release()).toMatchObject({ ok: true, codes: ['platform-dropped'] });
  });

  test.each([
    ['stumbles', 1, 'platform-dropped'],
    ['is down', Infinity, 'tag-unchecked'],
  ])('does not get past --strict because the registry %s', async (_, count, code) => {
    proxy.rules = [{ path: new RegExp(older.top.digest), status: 503, count }];
    expect(await release({ request: { strict: true } })).toMatchObject({ exitCode: 3, codes: [code] });
    expect(state()).toEqual(BEFORE);
  });

  test('is no obstacle to a login that may not pull', async () => {
    proxy.rules = [{ path: new RegExp(older.top.digest), ...refusal(403, 'DENIED') }];
    expect(await release({ request: { strict: true } })).toMatchObject({ ok: true, codes: ['tag-unchecked'] });
  });

  test('is none of ours if a newer release has taken the tag meanwhile', async () => {
    [ours, newer] = await Promise.all([anImage(), anImage(['amd64', 'arm64', 's390x'])]);
    proxy.rules = [{ path: /blobs\/sha256/, count: 1, handle: (_, __, pass) => releaseNewer().then(() => pass()) }];
    expect(await release({ request: { strict: true } })).toMatchObject({ ok: true, codes: ['release-tag-held'] });
    expect(state()).toEqual(BESIDE_NEWER);
  });

  test('is seen also if another job pushes it during the run', async () => {
    newer = await anImage(['arm64']);
    proxy.rules = [
      { path: /blobs\/sha256/, count: 1, handle: (_, __, pass) => registry.tag(newer, app, 'edge').then(() => pass()) },
    ];
    const result = await runAlone(promote, {
      source: await registry.stage(ours, app),
      tags: [`${app}:edge`],
      strict: true,
    });
    expect([result.codes, state().edge]).toEqual([['platform-dropped'], 'newer']);
  });
});

test('one command gives every tag its previous image again', async () => {
  await registry.tag(newer, app, 'edge');
  const result = await release({ request: { tags: [`${app}:edge`] } });
  expect(result.tags.map(({ previous }) => previous)).toEqual([
    undefined,
    ...Array(3).fill(older.top.digest),
    newer.top.digest,
  ]);
  expect((await runAlone(promote, requestOf(result.rollback))).ok).toBe(true);
  expect(state()).toEqual({ ...BEFORE, '1.4.7': 'ours', edge: 'newer' });
});

test.each([
  ['a dry run', { dryRun: true }, []],
  ['a run whose version tag fails', {}, [{ ...writeOf('1.4.7'), status: 400 }]],
  ['a run whose copy fails', { tags: [registry.freshRepository()] }, [{ ...writeOf('sha256:.*'), status: 400 }]],
])('%s still says what each tag names, and has nothing to roll back', async (_, request, rules) => {
  proxy.rules = rules;
  const { tags, rollback } = await release({ request });
  expect(tags.slice(0, 4).map(({ previous }) => previous)).toEqual([undefined, ...Array(3).fill(older.top.digest)]);
  expect(rollback).toBeUndefined();
});

test('a run that fails half-way prints the way back too', async () => {
  proxy.rules = [{ ...writeOf('1.4'), status: 400 }];
  const printed = renderPublished(styleFor({}, {}), await release());
  expect((await runAlone(promote, requestOf(/multiarch-build.*/.exec(printed)[0]))).ok).toBe(true);
  expect(state()).toEqual({ ...BEFORE, '1.4.7': 'ours' });
});
