import { randomBytes, randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { cliJson, expectExit } from '../../support/cli.js';
import { copy } from '../../support/client.js';
import { directoryWith } from '../../support/files.js';
import { makeImage, pushImage } from '../../support/image.js';
import { freshRepository } from '../../support/lab.js';
import { PROFILES, startHostedRegistry } from '../../support/registry-profiles.js';

const hosted = await startHostedRegistry();
const DOCKERFILE = 'FROM busybox\nCOPY --link data /data';
// An imported cache may hold layers that the builder never fetches, so it calls for an archive.
const WITH_ARCHIVE = ['--cache-from', freshRepository()];
const freshContext = () => directoryWith({ Dockerfile: DOCKERFILE, data: randomBytes(5 * 2 ** 20) });
const blobReads = () => hosted.requests.filter(({ method, path }) => method === 'GET' && path.includes('/blobs/'));
const tagWrites = () => hosted.requests.filter(({ method, path }) => method === 'PUT' && /manifests\/\d/.test(path));

/** As on a new runner: with an empty cache. */
function run(args, { env, cwd } = {}) {
  return cliJson(args, { cwd, env: { ...hosted.env, XDG_CACHE_HOME: directoryWith(), ...env } });
}

test.each(Object.keys(PROFILES))('on %s, a build is tagged once, and under 1%% of it is downloaded', async (name) => {
  hosted.use(name);
  const tag = `${freshRepository(hosted.host)}:1`;
  const result = await run(['build', freshContext(), '-t', tag, '--push']);
  expectExit(result, 0);
  const { digest, platforms, tags, verified, findings } = result.report;
  expect({ tags, verified }).toEqual({ tags: [{ tag, moved: true, state: 'moved' }], verified: 'files' });
  expect(findings.filter(({ severity }) => severity !== 'notice')).toEqual([]);
  expect(hosted.digestOf(tag)).toBe(digest);
  expect(tagWrites()).toHaveLength(1);
  expect(blobReads()).toEqual([]);
  expect(hosted.served).toBeLessThan(platforms[0].size / 100);
});

test.each([
  ['zstd', ['-o', 'type=image,compression=zstd,force-compression=true']],
  ['new timestamps', ['-o', 'type=registry,rewrite-timestamp=true', '--build-arg', 'SOURCE_DATE_EPOCH=1']],
  [
    "Docker's media types and an inline cache",
    ['-o', 'type=image,oci-mediatypes=false', '--provenance=false', '--cache-to', 'type=inline'],
  ],
  [
    'an archive of another compression beside it',
    ['-o', `type=oci,compression=zstd,force-compression=true,dest=${directoryWith()}/a.tar`],
  ],
])('no blob is downloaded of a push that is verified from an archive, with %s', async (_, flags) => {
  hosted.use('ECR');
  expectExit(
    await run(['build', freshContext(), '-t', freshRepository(hosted.host), '--push', ...WITH_ARCHIVE, ...flags]),
    0,
  );
  expect(blobReads()).toEqual([]);
});

test("a base's layer that the builder never fetched is read from the base", async () => {
  hosted.use('ECR');
  const base = await pushImage(
    await makeImage([{ platform: 'amd64', layers: [{ note: randomUUID() }] }]),
    freshRepository(),
  );
  const copied = await copy(base, freshRepository(hosted.host), hosted.env);
  const context = directoryWith({ Dockerfile: `FROM ${base}\nENV A=1` });
  expectExit(await run(['build', context, '--platform', 'amd64', '-t', `${copied}:1`, '--push']), 0);
  expect(blobReads()).toEqual([]);
});

describe('of the layers that were read in the builder', () => {
  const COPIES = 8;
  // The config is asked for first, since it lists the layers.
  const LAYER_CHECKS = { agent: /^multiarch-build/, method: 'HEAD', path: /blobs/, skip: 1 };

  function buildLayers(env) {
    const copies = Array.from({ length: COPIES }, (_, index) => `COPY data /${index}`);
    const context = directoryWith({ Dockerfile: ['FROM scratch', ...copies].join('\n'), data: randomUUID() });
    const tag = `${freshRepository(hosted.host)}:1`;
    return run(['build', context, '--platform', 'amd64', '--provenance=false', '-t', tag, '--push'], { env });
  }

  test('the registry is asked about all before it has answered for any', async () => {
    hosted.use('ECR');
    const held = [];
    const handle = (_, __, pass) => held.push(pass) === COPIES && held.forEach((each) => each());
    hosted.rules.unshift({ ...LAYER_CHECKS, handle });
    expectExit(await buildLayers(), 0);
    expect(held).toHaveLength(COPIES);
  });

  test('one that the registry has lost keeps the tag from moving', async () => {
    hosted.use('ECR');
    let lost;
    hosted.rules.unshift({
      ...LAYER_CHECKS,
      handle: ({ url }, response, pass) => ((lost ??= url) === url ? response.writeHead(404).end() : pass()),
    });
    const result = await buildLayers({ MULTIARCH_BUILD_RETRY_SECONDS: '1' });
    expectExit(result, 4);
    const shortDigest = lost.split(':').at(-1).slice(0, 12);
    expect(result.report.findings).toEqual([
      expect.objectContaining({ message: expect.stringContaining(shortDigest) }),
    ]);
    expect(tagWrites()).toEqual([]);
  });
});

test("a builder out of our reach gives Harbor's hidden index from its record of the build", async () => {
  hosted.use('Harbor');
  const { stdout: docker } = await execa('which', ['docker']);
  const bin = directoryWith({ docker: `#!/bin/sh\n[ "$1" = exec ] && exit 1\nexec ${docker} "$@"` });
  const env = { ...hosted.env, PATH: `${bin}:${process.env.PATH}` };
  const result = await cliJson(
    ['build', freshContext(), '-t', freshRepository(hosted.host), '--push', ...WITH_ARCHIVE],
    { env },
  );
  expectExit(result, 0);
});

test('a dry run does not ask for the push scope, which creates a repository on Quay', async () => {
  hosted.use('Quay');
  expectExit(await run(['build', freshContext(), '-t', freshRepository(hosted.host), '--push', '--dry-run']), 0);
  expect(hosted.pushScopes()).toEqual([]);
});

describe('parts', () => {
  const repository = freshRepository(hosted.host);
  const cwd = directoryWith();
  const merge = (tag, ...args) => run(['merge', '-t', `${repository}:${tag}`, ...args], { cwd });

  beforeAll(async () => {
    hosted.use('Harbor');
    const build = ['build', freshContext(), '-t', repository, '--push', '--allow-foreign', '/opt/**'];
    expectExit(await run([...build, '--platform', 'amd64', '--part', 'a.json'], { cwd }), 0);
    expectExit(await run([...build, '--platform', 'arm64', '--part', 'b.json', '--provenance=false'], { cwd }), 0);
  });

  test('are merged on Harbor, which shows none of them', async () => {
    const result = await merge(1, 'a.json', 'b.json', '--allow-foreign', '/opt/**', '--strict');
    expectExit(result, 0);
    expect(result.report).toMatchObject({ verified: 'files', digest: hosted.digestOf(`${repository}:1`) });
    expect(result.report.platforms.map(({ size }) => size > 2 ** 20)).toEqual([true, true]);
    expect(blobReads()).toEqual([]);
  });

  test('are only looked at by a dry run', async () => {
    hosted.use('Quay');
    expectExit(await merge(2, 'a.json', 'b.json', '--dry-run'), 0);
    expect(hosted.pushScopes()).toEqual([]);
  });

  test.each([
    ['allowed more than the merge does', (part) => part, []],
    ['passed other rules', (part) => ({ ...part, verified: { ...part.verified, rules: 0 } })],
    ['were checked less deeply', (part) => ({ ...part, verified: { ...part.verified, level: 'manifest' } })],
    ['come from a release that kept no record', (part) => ({ ...part, verified: undefined, manifest: undefined })],
  ])('are read again if they %s', async (_, change, flags = ['--allow-foreign', '/opt/**']) => {
    hosted.use('Quay');
    writeFileSync(`${cwd}/changed.json`, JSON.stringify(change(JSON.parse(readFileSync(`${cwd}/b.json`)))));
    expectExit(await merge(3, 'changed.json', ...flags), 0);
    expect(hosted.served).toBeGreaterThan(2 ** 20);
  });

  test('are not tagged once a layer is gone, whatever their record says', async () => {
    hosted.use('Quay');
    hosted.rules.push({ method: 'HEAD', path: /blobs/, status: 404 });
    const env = { MULTIARCH_BUILD_RETRY_SECONDS: '0' };
    const result = await run(['merge', 'b.json', '-t', `${repository}:4`, '--allow-foreign', '/opt/**'], {
      cwd,
      env,
    });
    expect(result).toMatchObject({ exitCode: 4, codes: expect.arrayContaining(['registry-not-found']) });
    expect(hosted.digestOf(`${repository}:4`)).toBeUndefined();
  });
});

test("a push that loses Nexus's race for a layer goes on from the cache", async () => {
  hosted.use('Nexus');
  const body = '{"errors":[{"code":"BLOB_UPLOAD_INVALID","message":"blob upload invalid"}]}';
  hosted.rules.splice(1, 0, { method: 'PUT', path: /uploads/, status: 400, body, count: 1 });
  const result = await run(['build', freshContext(), '-t', freshRepository(hosted.host), '--push']);
  expectExit(result, 0);
  expect(result.stderr).toContain('Trying again');
});
