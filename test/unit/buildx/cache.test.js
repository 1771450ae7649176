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

test('a GitHub cache that buildx would drop in silence is a warning', () => {
  const options = { cacheTo: ['type=gha'] };
  expect(checkGithubCache(options, {}).map(({ code }) => code)).toEqual(['cache-gha-unavailable']);
  expect(checkGithubCache(options, { ACTIONS_RUNTIME_TOKEN: 't', ACTIONS_RESULTS_URL: 'u' })).toEqual([]);
});
