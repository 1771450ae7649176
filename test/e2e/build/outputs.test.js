import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { buildText, EXAMPLE, withOldBuildx } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';

const WRONG = `FROM --platform=$BUILDPLATFORM busybox AS host
FROM busybox
COPY --from=host /bin/busybox /usr/local/bin/app
CMD ["app"]`;

test('with no output, it verifies and says how to keep the result', async () => {
  const result = await cli(['build', EXAMPLE]);
  expectExit(result, 0);
  expect(result.stdout).toMatch(/Verified the manifests and files of 2 platforms[^]*not kept.*--push/);
});

describe('no spelling of a push gets around verification', () => {
  test.each([
    ['--push', (tag) => ['-t', tag, '--push']],
    ['type=registry', (tag) => ['-t', tag, '-o', 'type=registry']],
    ['type=image with its own names', (tag) => ['-o', `type=image,"name=${tag},${tag}b",PUSH=1`]],
    ['an empty push=', (tag) => ['-o', `type=image,name=${tag},push=,push-by-digest=false`]],
  ])('%s', async (_, spell) => {
    const repository = freshRepository();
    expectExit(await buildText(WRONG, spell(`${repository}:1`)), 4);
    expect(await manifestOf(`${repository}:1`)).toBeUndefined();

    const { report } = await cliJson(['build', EXAMPLE, ...spell(`${repository}:1`)]);
    expect((await manifestOf(`${repository}:1`)).digest).toBe(report.digest);
    expect(await manifestOf(`${repository}:latest`)).toBeUndefined();
  });
});

test.each([
  ['0.13', withOldBuildx],
  ['0.39', () => ({})],
])('one platform with --provenance=false stays a bare manifest on buildx %s', async (_, environment) => {
  const tag = `${freshRepository()}:1`;
  expectExit(
    await cli(['build', EXAMPLE, '--platform', 'arm64', '--provenance=false', '-t', tag, '--push'], {
      env: environment(),
    }),
    0,
  );
  const manifest = await manifestOf(tag);
  expect(manifest.manifests).toBeUndefined();
  expect(manifest.layers).toHaveLength(2);
});

test('oci, tar and local outputs are written in one build', async () => {
  const out = directoryWith();
  const outputs = [
    `type=oci,dest=${out}/image.tar`,
    `type=tar,dest=${out}/new/files.tar`,
    `type=local,dest=${out}/files`,
  ];
  const { report } = await cliJson(['build', EXAMPLE, ...outputs.flatMap((output) => ['-o', output])]);
  expect((await cliJson(['verify', `${out}/image.tar`])).report).toMatchObject({ ok: true, digest: report.digest });
  expect((await execa('tar', ['-xOf', `${out}/new/files.tar`, 'linux_arm64/os.txt'])).stdout).toContain('aarch64');
  expect(readFileSync(`${out}/files/linux_amd64/os.txt`, 'utf8')).toContain('x86_64');
});

test('an OCI directory gains verified images only, beside a push too', async () => {
  const layout = directoryWith();
  const output = ['-o', `type=oci,tar=false,dest=${layout}`];
  expectExit(await cli(['build', EXAMPLE, '-t', `${freshRepository()}:1`, '--push', ...output]), 0);
  expectExit(await cli(['build', EXAMPLE, '--platform', 'amd64', ...output]), 0);
  expectExit(await buildText(WRONG, ['-t', 'bad:2', ...output]), 4);
  const { manifests } = JSON.parse(readFileSync(`${layout}/index.json`));
  expect(manifests.map(({ annotations }) => annotations['org.opencontainers.image.ref.name'])).toEqual(['1', 'latest']);
  expectExit(await cli(['verify', `${layout}:1`, '--platform', 'amd64,arm64']), 0);
});

test('a docker archive on standard output is all that is printed there', async () => {
  const { stdout } = await cli(['build', EXAMPLE, '--platform', 'arm64', '-t', 'piped', '-o', 'type=docker,dest=-'], {
    encoding: 'buffer',
    stripFinalNewline: false,
  });
  expect(stdout.length % 512).toBe(0);
  await execa('docker', ['load'], { input: stdout });
  expect(await docker('run', '--rm', 'piped')).toContain('aarch64');
});

test('a wrong image is neither loaded nor written over an archive', async () => {
  const out = directoryWith({ 'image.tar': 'the last good one' });
  expectExit(await buildText(WRONG, ['-t', 'never-loaded', '--load', '-o', `type=oci,dest=${out}/image.tar`]), 4);
  expect(await docker('images', '--quiet', 'never-loaded')).toBe('');
  expect(readFileSync(`${out}/image.tar`, 'utf8')).toBe('the last good one');
});

test("--push with --load pushes all platforms, and loads the daemon's own on the classic store", async () => {
  const tag = `${freshRepository()}:1`;
  const { report, codes } = await cliJson([
    'build',
    EXAMPLE,
    '--platform',
    'arm64,amd64',
    '-t',
    tag,
    '--push',
    '--load',
  ]);
  expect(report).toMatchObject({ ok: true, loaded: ['linux/amd64'], digest: (await manifestOf(tag)).digest });
  expect(codes).toContain('loaded-one-platform');
  expect(await docker('inspect', '--format', '{{.Id}}', tag)).toBe(report.imageId);
  expect(await docker('run', '--rm', '--pull', 'never', tag)).toContain('x86_64');
});

test('--load loads all platforms on the containerd store', async () => {
  const daemon = await startDaemon(11, { features: { 'containerd-snapshotter': true } });
  try {
    const env = { DOCKER_HOST: daemon.socket, DOCKER_CONFIG: directoryWith() };
    const result = await cliJson(['build', EXAMPLE, '-t', 'both', '--load'], { env });
    expectExit(result, 0);
    expect(result.report.loaded).toEqual(['linux/amd64', 'linux/arm64']);
    const run = (platform) => daemon.docker('run', '--rm', '--pull', 'never', '--platform', platform, 'both');
    expect([await run('linux/amd64'), await run('linux/arm64')]).toEqual([
      expect.stringContaining('x86_64'),
      expect.stringContaining('aarch64'),
    ]);
  } finally {
    await daemon.stop();
  }
});

test('after --cache-to, a new builder finds every platform cached', async () => {
  const cache = `type=registry,ref=${freshRepository()}:cache`;
  const dockerfile = 'FROM busybox AS one\nRUN date > /a\nFROM busybox\nCOPY --from=one /a /\nRUN date > /b';
  const args = ['--platform', 'amd64,arm64,s390x', '--cache-from', cache];
  const first = await buildText(dockerfile, [...args, '--cache-to', `${cache},mode=max`]);
  expectExit(first, 0);
  await cli(['clean']);
  const { report } = await buildText(dockerfile, args);
  expect(report.platforms.map(({ steps }) => steps)).toEqual(
    Array(3).fill({ total: 3, cached: 3, seconds: expect.any(Number) }),
  );
});

test('a failed cache export is a warning', async () => {
  const tag = `${freshRepository()}:1`;
  const result = await cliJson([
    'build',
    EXAMPLE,
    '-t',
    tag,
    '--push',
    '--cache-to',
    'type=registry,ref=localhost:9/cache',
  ]);
  expectExit(result, 0);
  expect(result.codes).toContain('cache-export-failed');
  expect(await manifestOf(tag)).toBeDefined();
});

test('parts keep their caches apart', async () => {
  const out = directoryWith();
  for (const platform of ['amd64', 'arm64']) {
    const part = ['-t', freshRepository(), '--push', '--part', `${out}/${platform}.json`];
    expectExit(
      await cli(['build', EXAMPLE, '--platform', platform, ...part, '--cache-to', `type=local,dest=${out}/cache`]),
      0,
    );
  }
  expect(readdirSync(`${out}/cache`)).toEqual(['linux-amd64', 'linux-arm64']);
  expect(existsSync(`${out}/cache/linux-arm64/index.json`)).toBe(true);
});
