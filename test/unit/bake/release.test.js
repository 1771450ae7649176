import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { readReleasedRevision, requireCleanTree, withRelease } from '../../../src/core/commands/request/release.ts';
import { parseSigning } from '../../../src/core/commands/request/signing.ts';
import { parseReference } from '../../../src/core/formats/oci/reference.ts';
import { commitTags, floatingTags, newerRelease, sourceAddress } from '../../../src/core/steps/release-tags.ts';
import { Failure } from '../../../src/core/runtime/failure.ts';
import { reporting } from '../../../src/core/runtime/report.ts';
import { howToFinish } from '../../../src/core/steps/publish/finish.ts';
import { directoryWith } from '../../support/files.js';
import { repositoryWith } from '../../support/project.js';
import { holds } from '../../support/property.js';

const COMMIT = 'c0ffee1'.padEnd(40, '0');

function release(cwd, { env, image = 'app', context = '.' } = {}) {
  return reporting({ cwd, env: { PATH: process.env.PATH, ...env } }, {}, async (runtime, result) => {
    const revision = await readReleasedRevision(runtime, [image], context);
    requireCleanTree(runtime, revision);
    const { tags, labels } = withRelease({ release: [image] }, revision);
    Object.assign(result, { labels, tags: tags.map((tag) => tag.split(':')[1]).join(' ') });
  });
}

test.each([
  ['v1.4.7', /^1.4.7 1.4 1 latest$/],
  ['1.4.7+build.5', /^1.4.7 1.4 1 latest$/],
  ['v0.3.1', /^0.3.1 0.3 latest$/],
  ['v2.0.0-rc.1', /^2.0.0-rc.1$/],
  ['v2.0.0-rc.1 v2.0.0 v2 stable', /^2.0.0 2.0 2 latest$/],
  ['app/v2.0.0', /^2.0.0 2.0 2 latest$/],
  ['app-v2.0.0-rc.1', /^2.0.0-rc.1$/],
  ['services/app@0.2.0 v5.0.0 web/v9.0.0', /^0.2.0 0.2 latest$/],
  ['web/v2.0.0 my-app-v2.0.0 app-web-v2.0.0 app/v2', /^main sha-[\da-f]{7}$/],
  ['nightly v1.2', /^main sha-[\da-f]{7}$/],
])('a commit tagged %s is released as %s', async (names, expected) => {
  const { cwd, git } = await repositoryWith({ a: 'a' });
  for (const name of names.split(' ')) await git('tag', name);
  expect((await release(cwd)).tags).toMatch(expected);
});

test.each([
  [{ GITHUB_REF: 'refs/tags/v1.4.7' }, '1.4.7 1.4 1 latest'],
  [{ GITHUB_REF: 'refs/heads/fix/it' }, 'fix-it sha-c0ffee1'],
  [{ GITHUB_REF: 'refs/pull/12/merge', GITHUB_HEAD_REF: 'main' }, 'pr-12 sha-c0ffee1'],
  [{ CI_COMMIT_TAG: 'v1.4.7', CI_COMMIT_REF_NAME: 'v1.4.7' }, '1.4.7 1.4 1 latest'],
  [{ CI_COMMIT_BRANCH: 'fix/it' }, 'fix-it sha-c0ffee1'],
  [{ CI_MERGE_REQUEST_IID: '12', CI_COMMIT_REF_NAME: 'main' }, 'pr-12 sha-c0ffee1'],
])('a job with %j and no checkout releases %s', async (given, tags) => {
  const env = { ...given, [given.GITHUB_REF ? 'GITHUB_SHA' : 'CI_COMMIT_SHA']: COMMIT };
  expect(await release(directoryWith(), { env })).toMatchObject({ tags });
  expect(await release(directoryWith(), { env, context: `https://git.example/a.git#${COMMIT}` })).toMatchObject({
    tags,
  });
});

test("a job's names count for a detached checkout of its commit, and for no other", async () => {
  const { cwd, git } = await repositoryWith({ a: 'a' });
  await git('switch', '--detach');
  const job = (CI_COMMIT_SHA) => ({ env: { CI_COMMIT_SHA, CI_COMMIT_TAG: 'v3.0.0' } });
  expect((await release(cwd, job(await git('rev-parse', 'HEAD')))).tags).toBe('3.0.0 3.0 3 latest');
  expect((await release(cwd, job(COMMIT))).tags).toMatch(/^sha-\w{7}$/);
});

test.each([
  [{ GITHUB_REF: 'refs/pull/12/merge' }, /^pr-12 sha-\w+$/],
  [{ GITHUB_REF: 'refs/pull/12/merge', GITHUB_SHA: COMMIT }, /^pr-12 sha-\w+$/],
  [{ GITHUB_REF: 'refs/heads/main' }, /^main sha-\w+$/],
  [{ GITHUB_REF: 'refs/heads/main', GITHUB_SHA: COMMIT }, /^main sha-\w+$/],
  [{ CI_COMMIT_BRANCH: 'next' }, /^next sha-\w+$/],
  [{ CI_MERGE_REQUEST_IID: '12' }, /^pr-12 sha-\w+$/],
])('a job with %j releases no version, though its checkout has one', async (given, tags) => {
  const { cwd, git } = await repositoryWith({ a: 'a' });
  await git('tag', 'v1.1.0');
  const env = { [given.GITHUB_REF ? 'GITHUB_SHA' : 'CI_COMMIT_SHA']: await git('rev-parse', 'HEAD'), ...given };
  expect(await release(cwd, { env })).toMatchObject({
    tags: expect.stringMatching(tags),
    findings: [{ code: 'release-not-this-job' }],
  });
});

test('a Git context is asked for its tags and branch', async () => {
  const { cwd, git } = await repositoryWith({ a: 'a' });
  await git('tag', '--annotate', '--message', 'One', 'v1.0.0');
  await git('commit', '--allow-empty', '--message', 'Second');
  const remote = 'https://git.example/a.git';
  const env = { GIT_CONFIG_COUNT: '1', GIT_CONFIG_KEY_0: `url.${cwd}.insteadOf`, GIT_CONFIG_VALUE_0: remote };
  const tagged = await release(directoryWith(), { env, context: `${remote}#v1.0.0:folder` });
  expect(tagged.tags).toBe('1.0.0 1.0 1 latest');
  expect(tagged.labels).toContain(`org.opencontainers.image.revision=${await git('rev-parse', 'HEAD~')}`);
  expect((await release(directoryWith(), { env, context: remote })).tags).toMatch(/^main sha-/);
});

test('a changed file is refused, and an untracked one gets a warning', async () => {
  const { cwd } = await repositoryWith({ tracked: 'a' });
  writeFileSync(`${cwd}/new`, '');
  expect(await release(cwd)).toMatchObject({ ok: true, findings: [{ code: 'release-untracked' }] });
  writeFileSync(`${cwd}/tracked`, 'b');
  const findings = [{ code: 'release-dirty', message: expect.stringContaining('tracked') }];
  expect(await release(cwd)).toMatchObject({ exitCode: 2, findings });
});

test('without Git, only a version that is named is released', async () => {
  const refusal = { exitCode: 2, findings: [{ code: 'release-invalid' }] };
  expect(await release(directoryWith())).toMatchObject(refusal);
  expect(await release(directoryWith(), { image: 'app:1.4' })).toMatchObject(refusal);
  expect(await release(directoryWith(), { image: 'app:v1.4.7' })).toMatchObject({ tags: '1.4.7 1.4 1 latest' });
});

test.each([
  [
    ['1.4.6', '1.4.7', '1.4', '1', 'latest'],
    ['1.4', '1', 'latest'],
  ],
  [['1.4.10'], []],
  [['1.10.0'], ['1.4']],
  [['v2.0.0'], ['1.4', '1']],
  [['2.1'], ['1.4', '1']],
  [
    ['2.0.0-rc.1', '20240101', 'sha-1234567', 'sha256-ab.sig'],
    ['1.4', '1', 'latest'],
  ],
])('beside %j, 1.4.7 moves %j', (published, moved) => {
  expect(floatingTags('1.4.7').filter((tag) => !newerRelease(tag, '1.4.7', published))).toEqual(moved);
});

test('in whatever order versions are released, each floating tag ends at the newest of its line', () => {
  const versions = fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(11)), { minLength: 1 });
  const publish = (order) => {
    const registry = {};
    for (const version of order.map((numbers) => numbers.join('.'))) {
      const free = floatingTags(version).filter((tag) => !newerRelease(tag, version, Object.keys(registry)));
      for (const tag of [version, ...free]) registry[tag] = version;
    }
    return registry;
  };
  return holds(versions, (order) => {
    const ascending = order.toSorted((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
    expect(publish(order)).toEqual(publish(ascending));
  });
});

test('any branch makes a valid tag that no release could have', () =>
  holds(
    fc.oneof(fc.string({ unit: 'grapheme', minLength: 1 }), fc.constantFrom('latest', '1', 'v1.4', '1.4.7')),
    (name) => {
      const [tag] = commitTags(COMMIT, name);
      expect(parseReference(`app:${tag}`).tag).not.toMatch(/^(latest|v?\d+(\.\d+){0,2})$/);
    },
  ));

test.each([
  ['git@github.com:me/app.git', 'https://github.com/me/app'],
  ['ssh://git@git.example:2222/me/app.git', 'https://git.example/me/app'],
  ['https://gitlab-ci-token:secret@git.example:8443/me/app.git/', 'https://git.example:8443/me/app'],
  ['/srv/git/app.git', undefined],
  ['C:\\git\\app', undefined],
])('the source of %s is %s', (remote, source) => {
  expect(sourceAddress(remote)).toBe(source);
});

test.each(['', 'cosign.key', 'key=', 'keyless,key=a', 'key=a,key=b', 'yes=true', 'key=a,upload=false'])(
  '--sign %j is refused',
  (text) => expect(() => parseSigning(text)).toThrow('--sign'),
);

test('any --sign is read or refused', () =>
  holds(fc.array(fc.oneof(fc.string(), fc.constantFrom('keyless', 'key=a', '"a=b,c"'))), (fields) => {
    try {
      expect(parseSigning(fields.join()).key).not.toBe('');
    } catch (thrown) {
      expect(thrown).toBeInstanceOf(Failure);
    }
  }));

test('the finishing command repeats the flags of --sign, but not its secrets', () => {
  const signing = parseSigning('keyless,annotations=a=1,"annotations=b=2,3",identity-token=hidden');
  const image = {
    target: { destinations: { push: { repositories: [parseReference('a')] } } },
    image: { top: { digest: 'sha256:1' } },
    published: { tags: [{ tag: 'a:1' }] },
  };
  expect(howToFinish([image], { signing })[0].fix).toContain(
    `--sign 'keyless,annotations=a=1,"annotations=b=2,3",identity-token=***'`,
  );
});
