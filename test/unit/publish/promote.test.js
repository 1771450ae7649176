import { randomBytes } from 'node:crypto';
import { merge } from '../../../src/core/commands/merge/merge.ts';
import { promote } from '../../../src/core/commands/promote.ts';
import { digestOf, layersOf, makeImage } from '../../support/image.js';
import { repositoryWith } from '../../support/project.js';
import { anImage, requestOf, runAlone, startProxiedRegistry } from '../../support/publishing.js';

const [modern, plain, gitlab] = await Promise.all(
  [{ referrers: true }, {}, { subjectFirst: true }].map(startProxiedRegistry),
);
const REGISTRIES = { modern, plain };
const tagOf = ({ digest }) => digest.replace(':', '-');
const subjectOf = ({ mediaType, digest, size }) => ({ mediaType, digest, size });
const promoting = (source, tags, request, options) =>
  runAlone(promote, { source, tags: [tags].flat(), ...request }, options);

let image, staging;
beforeEach(async () => {
  [image, staging] = [await anImage(), plain.freshRepository()];
  await plain.tag(image, staging, 'rc');
  for (const { proxy } of [modern, plain, gitlab]) Object.assign(proxy, { rules: [], requests: [] });
});

test('an image reaches another registry with its digest, and its progress is told', async () => {
  const [to, said] = [modern.freshRepository(), []];
  const result = await promoting(`${staging}:rc`, `${to}:1`, {}, { onEvent: ({ message }) => said.push(message) });
  expect(result).toMatchObject({
    ok: true,
    verified: 'files',
    digest: image.top.digest,
    pushed: [`${to}@${image.top.digest}`],
  });
  expect(modern.digestOf(`${to}:1`)).toBe(image.top.digest);
  expect(said).toContainEqual(expect.stringMatching(/^Copied (.*) of \1 to /));
});

test('within one registry, blobs are mounted', async () => {
  expect((await promoting(`${staging}:rc`, plain.freshRepository())).ok).toBe(true);
  expect(plain.proxy.requests.filter(({ method, path }) => method === 'PUT' && path.includes('blobs'))).toEqual([]);
});

describe('a large layer', () => {
  let large, layer;
  beforeAll(async () => {
    large = await makeImage([{ platform: 'amd64', compression: 'none', layers: [{ data: randomBytes(9e6) }] }]);
    layer = new RegExp(layersOf(large)[0]);
  });
  const downloads = () =>
    plain.proxy.requests.filter(({ method, path }) => method === 'GET' && layer.test(path)).length;

  test.each([
    ['is downloaded once', () => [], 1],
    ['is sent again if its upload is cut', () => [{ method: 'PUT', path: layer, reset: true, count: 1 }], 2],
    ['is sent again if its upload cannot start', () => [{ method: 'POST', status: 503, skip: 1, count: 1 }], 2],
  ])('%s', async (_, rules, expected) => {
    modern.proxy.rules = rules();
    const result = await promoting(await plain.stage(large), modern.freshRepository());
    expect([result.verified, result.codes, downloads()]).toEqual(['files', [], expected]);
  });

  test('that is cut further on gets a new allowance of retries', async () => {
    const cutLate = (request) => request.resume().on('end', () => setTimeout(() => request.socket.destroy(), 1100));
    modern.proxy.rules = [
      { method: 'PUT', path: layer, handle: cutLate, count: 1 },
      { method: 'POST', status: 503, skip: 1, count: 2 },
    ];
    const result = await promoting(await plain.stage(large), modern.freshRepository(), { verify: 'manifest' });
    expect([result.ok, downloads()]).toEqual([true, 2]);
  });

  test('is not sent to a repository that has it', async () => {
    const to = modern.freshRepository();
    await modern.stage(large, to);
    expect((await promoting(await plain.stage(large), to)).ok).toBe(true);
    expect(modern.proxy.requests.filter(({ method, path }) => method === 'PUT' && layer.test(path))).toEqual([]);
  });

  test('of a refused image is listed by no manifest', async () => {
    const result = await promoting(await plain.stage(large), modern.freshRepository(), { platforms: ['amd64,arm64'] });
    expect([result.exitCode, modern.writes()]).toEqual([4, []]);
  });
});

test('a source tag that changes during the run changes nothing', async () => {
  const [to, other] = [modern.freshRepository(), await anImage()];
  plain.proxy.rules = [{ path: /manifests\/rc/, handle: (_, __, pass) => pass(() => plain.tag(other, staging, 'rc')) }];
  await promoting(`${staging}:rc`, to);
  expect([modern.digestOf(to), plain.proxy.rules[0].hits]).toEqual([image.top.digest, 1]);
});

test.each([
  ['modern', 'modern'],
  ['modern', 'plain'],
  ['plain', 'modern'],
  ['plain', 'plain'],
])('signatures and referrers go from a %s registry to a %s one, before the tag', async (...names) => {
  const [source, destination] = names.map((name) => REGISTRIES[name]);
  const [from, to] = [source.freshRepository(), destination.freshRepository()];
  await source.tag(image, from, 'rc');
  const refer = async (subject, content) => {
    const referrer = await source.attach(from, { content, subject: subjectOf(subject), artifactType: 'text/x-test' });
    if (source === plain) await source.putIndex(`${from}:${tagOf(subject)}`, [referrer]);
    return referrer;
  };
  const sbom = await refer(image.manifests[1], 'sbom');
  const pairs = [
    [image.manifests[1], sbom],
    [sbom, await refer(sbom, 'its signature')],
    [image.top, await refer(image.top, 'bundle')],
  ];
  const tags = [`${tagOf(image.top)}.sig`, `${tagOf(image.top)}.att`, `${tagOf(image.manifests[0])}.sig`];
  for (const tag of tags) await source.attach(from, { content: tag, tag });

  expect(await promoting(`${from}:rc`, `${to}:1`)).toMatchObject({ ok: true, codes: [] });
  for (const tag of tags) expect(destination.digestOf(`${to}:${tag}`)).toBe(source.digestOf(`${from}:${tag}`));
  for (const [subject, referrer] of pairs) {
    expect(destination.digestOf(`${to}@${referrer.digest}`)).toBe(referrer.digest);
    const listed = destination.manifestOf(`${to}:${tagOf(subject)}`)?.manifests;
    expect(listed).toEqual(destination === plain ? [referrer] : undefined);
  }
  expect(destination.writes().at(-1)).toBe('1');
});

test("production's own signatures stay beside those from staging", async () => {
  const [to, tag] = [modern.freshRepository(), `${tagOf(image.top)}.sig`];
  await plain.attach(staging, { content: 'payload', tag, annotations: { signature: 'staging' } });
  await modern.attach(to, { content: 'payload', tag, annotations: { signature: 'production' } });
  for (let run = 0; run < 2; run++) expect((await promoting(`${staging}:rc`, to)).ok).toBe(true);
  expect(modern.manifestOf(`${to}:${tag}`).layers.map(({ annotations }) => annotations.signature)).toEqual([
    'production',
    'staging',
  ]);
});

test.each([
  ['read', plain, { path: /\.sig$/, status: 503 }],
  ['written', modern, { method: 'PUT', path: /\.sig$/, status: 403 }],
])('no tag is updated if a signature cannot be %s', async (_, { proxy }, rule) => {
  const to = modern.freshRepository();
  await plain.attach(staging, { content: 'payload', tag: `${tagOf(image.top)}.sig` });
  proxy.rules = [rule];
  expect(await promoting(`${staging}:rc`, to, {}, { seconds: 0 })).toMatchObject({
    exitCode: 1,
    tags: [{ moved: false }],
  });
  expect(modern.tagsOf(to)).toEqual([]);
});

describe('a referrer', () => {
  const API = { path: /\/referrers\// };
  let bundle;
  beforeEach(async () => {
    bundle = await plain.attach(staging, { content: 'bundle', subject: subjectOf(image.top) });
    await plain.putIndex(`${staging}:${tagOf(image.top)}`, [bundle]);
  });

  test.each([
    ['a web page', { status: 200, headers: { 'content-type': 'text/html' }, body: '<html>' }],
    ['an empty object', { status: 200, headers: { 'content-type': 'application/json' }, body: '{}' }],
    ['405', { status: 405 }],
  ])('is listed in a tag where the API answers with %s', async (_, answer) => {
    const to = plain.freshRepository();
    plain.proxy.rules = [{ ...API, ...answer }];
    expect(await promoting(`${staging}:rc`, to)).toMatchObject({ ok: true, codes: [] });
    expect(plain.manifestOf(`${to}:${tagOf(image.top)}`).manifests).toEqual([bundle]);
  });

  test.each([
    ['the login may not list them', () => ({ ...API, status: 403 })],
    ['a clean-up has deleted it', () => ({ path: new RegExp(bundle.digest), status: 404 })],
  ])('is not left behind in silence if %s', async (_, rule) => {
    const to = modern.freshRepository();
    plain.proxy.rules = [rule()];
    const run = (strict) => promoting(`${staging}:rc`, to, { strict }, { seconds: 0 });
    expect([(await run(true)).ok, modern.tagsOf(to)]).toEqual([false, []]);
    expect(await run(false)).toMatchObject({ ok: true, codes: ['referrers-not-copied'] });
  });

  test('on a page that cannot be read stops the promotion', async () => {
    const headers = { 'content-type': image.top.mediaType, link: '<?page=2>; rel="next"' };
    plain.proxy.rules = [
      { path: /page=2/, status: 400 },
      { ...API, status: 200, headers, body: '{"manifests":[]}' },
    ];
    expect((await promoting(`${staging}:rc`, modern.freshRepository())).exitCode).toBe(1);
  });
});

test.each([
  ['promote', promote],
  ['merge', merge],
])('%s takes a tag, sends an image before its attestation, and carries its signature', async (_, command) => {
  const attestation = await plain.attach(staging, { content: 'provenance', subject: subjectOf(image.manifests[0]) });
  await plain.putIndex(`${staging}:attested`, [
    { ...attestation, platform: { os: 'unknown', architecture: 'unknown' } },
    ...image.manifests,
  ]);
  const digest = plain.digestOf(`${staging}:attested`);
  await plain.attach(staging, { content: 'payload', tag: `${tagOf({ digest })}.sig` });
  const slowImage = (_, __, pass) => setTimeout(pass, 200);
  gitlab.proxy.rules = [{ method: 'PUT', path: new RegExp(image.manifests[0].digest), handle: slowImage }];
  const [to, source] = [gitlab.freshRepository(), `${staging}:attested`];
  expect(await runAlone(command, { source, parts: [source], tags: [to] }, { seconds: 0 })).toMatchObject({
    ok: true,
    digest,
  });
  expect(gitlab.tagsOf(to)).toEqual(['latest', `${tagOf({ digest })}.sig`]);
});

describe('several images', () => {
  async function stageBoth(web) {
    const [from, to] = [plain.freshRepository(), modern.freshRepository()];
    await Promise.all([plain.tag(image, `${from}/api`, 'rc'), plain.tag(web, `${from}/web`, 'rc')]);
    return {
      to,
      run: (request) => promoting([`${from}/api:rc`, `${from}/web:rc`], `${to}/{target}:1`, request, { seconds: 0 }),
    };
  }

  test('go by the names of their repositories', async () => {
    const web = await anImage();
    const { to, run } = await stageBoth(web);
    expect(await run()).toMatchObject({
      ok: true,
      targets: { api: { digest: image.top.digest }, web: { verified: 'files' } },
    });
    expect(modern.digestOf(`${to}/web:1`)).toBe(web.top.digest);
  });

  test('are not copied if one is refused, and the report says which', async () => {
    const { run } = await stageBoth(await anImage(['amd64']));
    const result = await run({ platforms: ['amd64,arm64'] });
    expect(result).toMatchObject({
      exitCode: 4,
      findings: [{ target: 'web' }],
      targets: { api: { verified: 'files' } },
    });
    expect([result.targets.web.verified, modern.writes()]).toEqual([undefined, []]);
  });

  test('are not tagged if one cannot be copied', async () => {
    const web = await anImage();
    const { to, run } = await stageBoth(web);
    modern.proxy.rules = [{ method: 'PUT', path: new RegExp(layersOf(web)[0]), status: 403 }];
    expect([(await run()).exitCode, modern.tagsOf(`${to}/api`)]).toEqual([1, []]);
  });

  test('get no floating tag until all have their version, and one command finishes them all', async () => {
    const { to, run } = await stageBoth(await anImage());
    const tags = () => ['api', 'web'].map((name) => modern.tagsOf(`${to}/${name}`).join(' '));
    modern.proxy.rules = [{ method: 'PUT', path: /web\/manifests\/1\.4\.7/, status: 503 }];
    const { exitCode, findings } = await run({ tags: [], release: [`${to}/{target}:1.4.7`] });
    expect([exitCode, tags()]).toEqual([1, ['1.4.7', '']]);

    modern.proxy.rules = [];
    expect((await runAlone(merge, requestOf(/`(.*)`/.exec(findings.at(-1).fix)[1]))).ok).toBe(true);
    expect(tags()).toEqual(Array(2).fill('1 1.4 1.4.7 latest'));
  });

  test('leave the seventh its latest if a newer release of it comes out while the first are tagged', async () => {
    const [to, newer, names] = [plain.freshRepository(), await anImage(), [...'abcdefg']];
    const overtake = (_, __, pass) => plain.tag(newer, `${to}/g`, '2.1.0', 'latest').then(() => pass());
    plain.proxy.rules = [{ method: 'PUT', path: /manifests\/latest/, count: 1, handle: overtake }];
    const sources = names.map((name) => `${name}=${staging}:rc`);
    const result = await promoting(sources, [], { release: [`${to}/{target}:1.4.7`], verify: 'manifest' });
    expect(result).toMatchObject({ ok: true, findings: [{ code: 'release-tag-held', target: 'g' }] });
    expect(['f', 'g'].map((name) => plain.digestOf(`${to}/${name}:latest`))).toEqual([
      image.top.digest,
      newer.top.digest,
    ]);
  });

  test('are each skipped or not', async () => {
    const [web, old] = [await anImage(), await anImage()];
    const { to, run } = await stageBoth(web);
    await modern.tag(old, `${to}/api`, '1');
    const { targets } = await run({ ifExists: 'skip' });
    expect([targets.api, targets.web]).toMatchObject([
      { skipped: true, digest: old.top.digest },
      { digest: web.top.digest },
    ]);
  });
});

describe('--release', () => {
  test("takes the version of the source's tag", async () => {
    const to = modern.freshRepository();
    await plain.tag(image, staging, 'v1.4.7');
    await promoting(`${staging}:v1.4.7`, [], { release: [to] });
    expect(modern.tagsOf(to)).toEqual(['1', '1.4', '1.4.7', 'latest']);
  });

  test("takes Git's otherwise, but not for an image of another commit", async () => {
    const { cwd, git } = await repositoryWith({ a: 'a' });
    await git('tag', 'v2.0.0');
    const builtFrom = async (commit) => {
      const config = { Labels: { 'org.opencontainers.image.revision': commit } };
      const source = await plain.stage(await makeImage([{ platform: 'amd64', config }]));
      return promoting(source, [], { release: [modern.freshRepository()] }, { cwd, env: { PATH: process.env.PATH } });
    };
    expect((await builtFrom(await git('rev-parse', 'HEAD'))).tags[0].tag).toMatch(/:2\.0\.0$/);
    expect(await builtFrom('c0ffee1')).toMatchObject({ exitCode: 4, codes: ['release-commit-differs'] });
  });
});

test('a dry run lists the tags and writes nothing', async () => {
  const result = await promoting(`${staging}:rc`, modern.freshRepository(), { dryRun: true });
  expect(result).toMatchObject({ ok: true, commands: [], tags: [{ moved: false }], platforms: { length: 2 } });
  expect(modern.proxy.requests.filter(({ method }) => !/GET|HEAD/.test(method))).toEqual([]);
});

test.each([
  ['no source', () => [[], 'a:1'], 2, 'image-source-invalid'],
  ['no tag', () => [`${staging}:rc`, []], 2, 'tag-missing'],
  ['a source that does not exist', () => [`${staging}@${digestOf('')}`, staging], 4, 'registry-not-found'],
  ['one tag for two images', () => [[`a=${staging}:rc`, `b=${staging}:rc`], staging], 2, 'target-unclear'],
  ['two images of one name', () => [[`${staging}:rc`, `${staging}:1`], `${staging}/{target}`], 2, 'target-unclear'],
  ['a misspelt ifExists', () => [`${staging}:rc`, staging, { ifExists: 'Skip' }], 2, 'usage'],
])('%s is refused', async (_, args, exitCode, code) => {
  expect(await promoting(...args())).toMatchObject({ exitCode, codes: [code] });
});
