import { formatPlatforms } from '../../../src/core/formats/platform/platform.ts';
import { plan } from './planning.js';

const images = {
  two: { index: 'amd64 arm64' },
  old: { index: 'amd64 arm/v6' },
  intel: { single: 'amd64' },
  mixed: { index: 'amd64 arm64 s390x windows/amd64' },
  gone: { fails: 'not-found' },
  private: { fails: 'denied' },
  offline: { fails: 'unreachable' },
  limited: { fails: 'unreachable', retry: {} },
};
const found = async (dockerfile, options) => (await plan(dockerfile, { images, ...options })).found;

const digestIn = (repository) => `${repository}@sha256:${'0'.repeat(64)}\n`;

test('all gaps are reported at once, with what each base offers', async () => {
  const dockerfile = 'FROM two AS a\nRUN true\nFROM intel\nCOPY --from=a /a /a\nRUN --mount=from=old,target=/o true';
  const { findings } = await plan(dockerfile, { images, platforms: 'amd64 s390x riscv64' });
  expect(findings.map(({ severity, location, message }) => [severity, location.line, message])).toEqual([
    ['error', 1, 'two has no image for linux/s390x, linux/riscv64. It offers linux/amd64, linux/arm64.'],
    [
      'error',
      3,
      'intel is a single image for linux/amd64. BuildKit would take it for linux/s390x, linux/riscv64 too, and only change its label.',
    ],
    ['error', 5, 'old has no image for linux/s390x, linux/riscv64. It offers linux/amd64, linux/arm/v6.'],
  ]);
});

test("a base pinned to one child's digest is told to pin the index", async () => {
  const { findings } = await plan(`FROM intel@sha256:${'0'.repeat(64)}`, { images });
  expect(findings).toMatchObject([
    { code: 'base-single-platform', platform: 'linux/arm64', fix: expect.stringContaining('index') },
  ]);
});

test.each([
  ['COPY --from an image', 'FROM two\nCOPY --from=intel /data /data'],
  ['a mount of an image', 'FROM two\nRUN --mount=from=intel,target=/data true'],
  ['a stage that only names an image', 'FROM intel AS data\nFROM two\nCOPY --from=data /data /data'],
  ['a stage with --platform', 'FROM --platform=linux/amd64 intel AS a\nRUN true\nFROM two\nCOPY --from=a /a /a'],
  ['a stage that is never reached', 'FROM gone\nFROM two'],
])('%s may be foreign', async (_, dockerfile) => expect(await found(dockerfile)).toEqual([]));

test('--platform=$TARGETPLATFORM asks for the target, and excuses nothing', async () => {
  expect(await found('FROM --platform=$TARGETPLATFORM intel')).toEqual(['error base-single-platform:1']);
});

test('a base is checked for the platform that it is pulled for', async () => {
  const dockerfile = 'FROM --platform=$BUILDPLATFORM old AS a\nRUN true\nFROM scratch\nCOPY --from=a /a /a';
  expect(await found(dockerfile, { platforms: 's390x' })).toEqual([]);
  expect(await found(dockerfile, { platforms: 'amd64', builder: 's390x' })).toEqual(['error base-lacks-platform:1']);
});

test('a base that is only compatible is a warning, unless it is the plain architecture', async () => {
  expect(await found('FROM old', { platforms: 'arm/v7' })).toEqual(['warning base-only-compatible:1']);
  expect(await found('FROM old', { platforms: 'amd64/v3' })).toEqual(['notice base-only-compatible:1']);
  expect(await found('FROM old', { platforms: 'arm/v5' })).toEqual(['error base-lacks-platform:1']);
});

test('a named context is checked in the place of the image that it replaces', async () => {
  const replaced = (value) => found('FROM docker.io/library/gone:latest', { buildContexts: [`gone=${value}`] });
  expect(await replaced('docker-image://two')).toEqual([]);
  expect(await replaced('docker-image://intel')).toEqual(['error base-single-platform:1']);
  expect(await replaced('./files')).toEqual([]);
});

test.each([
  ['does not exist', 'gone', {}, 'error base-not-found'],
  ["may exist for the user's own builder", 'gone', { isOwnBuilder: true }, 'warning base-unchecked'],
  ['is refused to us', 'private', {}, 'warning base-unchecked'],
  ['is out of reach', 'offline', {}, 'warning base-unchecked'],
  ['has no valid name', 'Capital', {}, 'warning base-unchecked'],
  ['is only in the local store', 'private', { local: '' }, 'error base-local-only'],
  ['was once pulled, and has been deleted since', 'gone', { local: digestIn('gone') }, 'error base-local-only'],
  ['was once pulled, and the login has expired', 'private', { local: digestIn('private') }, 'warning base-unchecked'],
  ['was built locally, but is to be pulled', 'limited', { local: '', pull: true }, 'warning base-unchecked'],
  ['was built locally, while the registry is out of reach', 'offline', { local: '' }, 'error base-local-only'],
  ['was once pulled, and is out of reach now', 'offline', { local: digestIn('offline') }, 'warning base-unchecked'],
  ['is another name for a pulled image', 'offline', { local: digestIn('busybox') }, 'error base-local-only'],
  ["is local, and the builder is the user's own", 'gone', { local: '', isOwnBuilder: true }, 'error base-local-only'],
  [
    "was pulled, and the user's builder may pull it",
    'private',
    { local: digestIn('private'), isOwnBuilder: true },
    'warning base-unchecked',
  ],
])('a base that %s', async (_, name, options, expected) => {
  expect(await found(`FROM ${name}`, options)).toEqual([`${expected}:1`]);
});

test.each([
  ['a rate limit', 'limited', {}, false],
  ['an expired login', 'registry.example/private', {}, false],
  ['--pull', 'offline', { pull: true }, false],
  ['no such image', 'gone', {}, true],
  ['Docker Hub\'s "denied", which may mean no such image', 'private', {}, true],
])("after %s, the containerd store's copy of %s with %j is taken: %s", async (_, name, options, isTaken) => {
  const given = { images, platforms: 'amd64', local: digestIn(name), imageStore: 'containerd', ...options };
  expect((await plan(`FROM ${name}`, given)).localBases).toHaveLength(isTaken ? 1 : 0);
});

describe('--all-platforms', () => {
  const all = async (dockerfile) =>
    formatPlatforms((await plan(dockerfile, { images, platforms: 'all' })).platforms.map(({ platform }) => platform));

  test.each([
    ['one base', 'FROM mixed', 'amd64 arm64 s390x'],
    ['several', 'FROM mixed AS a\nRUN true\nFROM two\nCOPY --from=a /a /a', 'amd64 arm64'],
    ['a base that is only compatible', 'FROM old AS a\nRUN true\nFROM busybox\nCOPY --from=a /a /a', 'amd64 arm/v6'],
    [
      'a toolchain on the build platform',
      'FROM --platform=$BUILDPLATFORM old AS a\nFROM two\nCOPY --from=a /a /a',
      'amd64 arm64',
    ],
    ['a single image that lends files', 'FROM two\nCOPY --from=intel /a /a', 'amd64 arm64'],
    [
      'a cross build onto scratch',
      'FROM --platform=$BUILDPLATFORM two AS a\nFROM scratch\nCOPY --from=a /a /a',
      'amd64 arm64',
    ],
  ])('with %s', async (_, dockerfile, expected) => {
    expect(await all(dockerfile)).toBe(expected.replace(/\S+/g, 'linux/$&').replaceAll(' ', ', '));
  });

  test.each(['FROM scratch', 'FROM offline', 'NONSENSE'])('refuses to guess for %j', async (dockerfile) => {
    await expect(all(dockerfile)).rejects.toMatchObject({ exitCode: 3, findings: [{ code: 'all-platforms-unknown' }] });
  });
});
