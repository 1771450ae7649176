import { readFileSync } from 'node:fs';
import { EXAMPLE, platformsIn, runImage } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { startRegistry } from '../../support/registry.js';

const repository = freshRepository();
const context = directoryWith({ Dockerfile: readFileSync(`${EXAMPLE}/Dockerfile`) });
const cwd = directoryWith();

async function buildPart(file, platform, commit, ...args) {
  const command = [
    'build',
    context,
    '--platform',
    platform,
    '-t',
    `${repository}:part`,
    '--push',
    '--part',
    file,
    ...args,
  ];
  expectExit(await cli(command, { cwd, env: { GITHUB_SHA: commit } }), 0);
}

beforeAll(async () => {
  const annotations = [
    '--annotation',
    'index,manifest:title=app',
    '--annotation',
    'manifest-descriptor[linux/arm64]:cpu=arm',
  ];
  await buildPart('parts/a/amd64.json', 'amd64', 'aaa', ...annotations);
  await buildPart('parts/b/arm64.json', 'arm64', 'aaa', ...annotations);
  await buildPart('other-commit.json', 's390x', 'bbb', '--provenance=false');
  await buildPart('bare.json', 'amd64', 'bbb', '--provenance=false');
});

test('a part moves no tag, and is a small versioned file', async () => {
  expect(await manifestOf(`${repository}:part`)).toBeUndefined();
  expect(await manifestOf(`${repository}:latest`)).toBeUndefined();
  expect(JSON.parse(readFileSync(`${cwd}/bare.json`))).toMatchObject({
    version: 1,
    repositories: [repository],
    platforms: ['linux/amd64'],
    commit: 'bbb',
  });
});

test('parts become one index with their attestations and annotations, in any repository, with no Docker', async () => {
  const elsewhere = `${freshRepository()}:1`;
  const result = await cliJson(
    ['merge', 'parts', '-t', `${repository}:1`, '-t', elsewhere, '--platform', 'amd64,arm64'],
    { cwd, env: { PATH: '' } },
  );
  expectExit(result, 0);
  const index = await manifestOf(elsewhere);
  expect(await manifestOf(`${repository}:1`)).toEqual(index);
  expect(result.report.digest).toBe(index.digest);
  expect(platformsIn(index)).toEqual(['linux/amd64', 'linux/arm64']);
  expect(index.annotations).toEqual({ title: 'app' });
  const attested = index.manifests.flatMap(({ annotations }) => annotations?.['vnd.docker.reference.digest'] ?? []);
  expect(attested).toEqual(result.report.platforms.map(({ digest }) => digest));
  const arm64 = index.manifests.find(({ platform }) => platform.architecture === 'arm64');
  expect(arm64.annotations).toEqual({ cpu: 'arm' });
  expect((await manifestOf(`${repository}@${arm64.digest}`)).annotations).toEqual({ title: 'app' });
  expect(await runImage(elsewhere, 'linux/arm64')).toContain('aarch64');
});

test('bare manifests are joined too, into another registry', async () => {
  const tag = `${(await startRegistry()).host}/app:1`;
  expectExit(await cli(['merge', 'bare.json', 'other-commit.json', '-t', tag], { cwd }), 0);
  expect(await runImage(tag, 'linux/s390x')).toContain('s390x');
});

test.each([
  ['part-missing', ['parts/a/amd64.json', '--platform', 'amd64,arm64']],
  ['part-duplicate', ['parts', 'parts/a/amd64.json']],
  ['part-unexpected', ['parts', '--platform', 'amd64']],
  ['part-commits-differ', ['parts', 'other-commit.json']],
])('%s exits 4 and moves no tag', async (code, args) => {
  const tag = `${repository}:${code}`;
  const result = await cliJson(['merge', ...args, '-t', tag], { cwd });
  expectExit(result, 4);
  expect(result.codes).toEqual([code]);
  expect(await manifestOf(tag)).toBeUndefined();
});

test('a part that claims another platform than its image holds moves no tag', async () => {
  const part = JSON.parse(readFileSync(`${cwd}/bare.json`));
  const forged = directoryWith({ 'part.json': JSON.stringify({ ...part, platforms: ['linux/arm64'] }) });
  expectExit(await cli(['merge', forged, '-t', `${repository}:forged`]), 4);
  expect(await manifestOf(`${repository}:forged`)).toBeUndefined();
});
