import { join } from 'node:path';
import { cacheOptions, checkGithubCache } from '../../../src/core/steps/cache-options.ts';
import { parsePlatforms } from '../../../src/core/formats/platform/parse.ts';

const arm = parsePlatforms('arm/v7');

test.each([
  ['type=gha', 'type=gha,scope=buildkit-linux-arm-v7'],
  ['type=gha,scope=app', 'type=gha,scope=app-linux-arm-v7'],
  ['type=registry,ref=r.io:5000/app:cache', 'type=registry,ref=r.io:5000/app:cache-linux-arm-v7'],
  ['type=registry,ref=r.io:5000/app', 'type=registry,ref=r.io:5000/app:cache-linux-arm-v7'],
  ['type=s3,name=a;b', 'type=s3,name=a-linux-arm-v7;b-linux-arm-v7'],
])('a part writes %s as %s, and reads both', (given, scoped) => {
  expect(cacheOptions({ cacheFrom: [given], cacheTo: [given] }, arm, 'part')).toEqual({
    cacheFrom: [scoped, given],
    cacheTo: [`${scoped},ignore-error=true`],
  });
});

test('a part gets a folder of its own in a local cache', () => {
  expect(cacheOptions({ cacheFrom: ['type=local,src=c'] }, arm, 'part').cacheFrom[0]).toBe(
    `type=local,src=${join('c', 'linux-arm-v7')}`,
  );
});

test("a build of one named platform leaves GitHub's default scope, and no other", () => {
  const { cacheTo } = cacheOptions({ cacheTo: ['type=gha', 'type=gha,scope=app', 'r.io/cache'] }, arm, 'one-named');
  expect(cacheTo.map((cache) => cache.replace(',ignore-error=true', ''))).toEqual([
    'type=gha,scope=buildkit-linux-arm-v7',
    'type=gha,scope=app',
    'type=registry,ref=r.io/cache',
  ]);
});

test('a whole build keeps its scope, an inline cache and a choice to fail', () => {
  const options = { cacheFrom: ['Me/App:Cache'], cacheTo: ['type=inline', 'type=gha,ignore-error=false'] };
  expect(cacheOptions(options, parsePlatforms('amd64,arm64'), 'whole')).toEqual({
    cacheFrom: ['type=registry,ref=me/app:Cache'],
    cacheTo: options.cacheTo,
  });
});

describe('a target of a bake', () => {
  const written = (cache, other, share = 'whole') =>
    cacheOptions({ cacheTo: [cache] }, arm, share, { name: 'api', others: [{ cacheTo: [other] }] }).cacheTo[0].replace(
      ',ignore-error=true',
      '',
    );

  test.each([
    ['type=gha', 'type=gha,scope=buildkit,mode=max', 'type=gha,scope=buildkit-api'],
    ['r.io/app:cache', 'type=registry,ref=r.io/App:cache', 'type=registry,ref=r.io/app:cache-api'],
    ['type=local,dest=c', 'type=local,dest=./c', `type=local,dest=${join('c', 'api')}`],
    ['type=gha,scope=api', 'type=gha,scope=web', 'type=gha,scope=api'],
    ['type=inline', 'type=inline', 'type=inline'],
  ])('that writes %s beside %s gets %s', (cache, other, own) => expect(written(cache, other)).toBe(own));

  test('has the same scope as a part and as a build of that one platform', () => {
    const scopes = ['part', 'one-named'].map((share) => written('type=gha,scope=ci', 'type=gha,scope=ci', share));
    expect(scopes).toEqual(Array(2).fill('type=gha,scope=ci-api-linux-arm-v7'));
  });

  test('reads its own cache even when it is built alone', () => {
    expect(cacheOptions({ cacheFrom: ['r.io/a:c'] }, arm, 'whole', { name: 'api', others: [] }).cacheFrom).toEqual([
      'type=registry,ref=r.io/a:c-api',
      'type=registry,ref=r.io/a:c',
    ]);
  });
});

test('a GitHub cache that buildx would drop in silence is a warning', () => {
  const options = { cacheTo: ['type=gha'] };
  expect(checkGithubCache(options, {}).map(({ code }) => code)).toEqual(['cache-gha-unavailable']);
  expect(checkGithubCache(options, { ACTIONS_RUNTIME_TOKEN: 't', ACTIONS_RESULTS_URL: 'u' })).toEqual([]);
});
