import { execa } from 'execa';
import { buildText } from '../../support/build.js';
import { cli, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository } from '../../support/lab.js';
import { startOlareg, withPeer } from '../../support/peers.js';

const MACHINES = { 'linux/amd64': 'x86_64', 'linux/arm64': 'aarch64', 'linux/arm/v7': 'armv7l' };
const PLATFORMS = Object.keys(MACHINES);
const crane = (...args) => execa('crane', args, { env: withPeer('crane') });

async function build(platforms, ...flags) {
  const args = ['--platform', platforms, '--push', ...flags];
  expectExit(await buildText('FROM busybox\nRUN uname -m >/machine', args), 0);
}

test.each([
  ['a push', (tag) => build(PLATFORMS.join(), '-t', tag)],
  ['a push that is read from an archive', (tag) => build(PLATFORMS.join(), '-t', tag, '--load')],
  [
    'merged parts',
    async (tag) => {
      const parts = directoryWith();
      for (const [index, platform] of PLATFORMS.entries())
        await build(platform, '-t', tag, '--part', `${parts}/${index}.json`);
      expectExit(await cli(['merge', parts, '-t', tag]), 0);
    },
  ],
  [
    'a promotion from another registry',
    async (tag) => {
      const staging = `${freshRepository(await startOlareg())}:1`;
      await build(PLATFORMS.join(), '-t', staging);
      expectExit(await cli(['promote', staging, '-t', tag]), 0);
    },
  ],
])('crane validates and pulls each platform of %s', async (_, publish) => {
  const tag = `${freshRepository()}:1`;
  await publish(tag);
  for (const [platform, machine] of Object.entries(MACHINES)) {
    const archive = `${directoryWith()}/image.tar`;
    await crane('pull', '--platform', platform, tag, archive);
    await crane('validate', '--tarball', archive);
    const { stdout: image } = await crane('digest', '--full-ref', '--platform', platform, tag);
    await crane('validate', '--remote', image);
    const { stdout } = await crane('export', '--platform', platform, tag, '-').pipe('tar', ['-xO', 'machine']);
    expect(stdout).toBe(machine);
  }
});

test("crane validates a whole index, unless it lists BuildKit's attestations, which it takes for images", async () => {
  const [ours, plain] = [freshRepository(), freshRepository()];
  await build(PLATFORMS.join(), '-t', ours, '--provenance=false');
  expect((await crane('validate', '--remote', ours)).stdout).toContain('PASS');

  const context = directoryWith({ Dockerfile: 'FROM busybox' });
  await docker(
    'buildx',
    'build',
    '--builder=multiarch-build',
    `--platform=${PLATFORMS}`,
    '--push',
    '-t',
    plain,
    context,
  );
  await expect(crane('validate', '--remote', plain)).rejects.toThrow('invalid ConfigFile.RootFS.Type');
});
