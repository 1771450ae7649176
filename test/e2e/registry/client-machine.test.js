// What the machine that runs the build brings with it: logins, proxies, secrets, its disk and its Node.
import { createHash, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { buildText, withOldBuildx } from '../../support/build.js';
import { bin, cli, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';
import { startHostedRegistry } from '../../support/registry-profiles.js';
import { dockerConfigFor } from '../../support/registry.js';
import { READER } from '../../support/token-service.js';

const AMD64 = ['--platform', 'amd64'];
// With an imported cache, a push is verified from an archive.
const WITH_ARCHIVE = ['--cache-from', freshRepository()];
const realDocker = (await execa('which', ['docker'])).stdout;
const withDockerScript = (script) => ({
  PATH: `${directoryWith({ docker: `#!/bin/sh\n${script}\nexec ${realDocker} "$@"` })}:${process.env.PATH}`,
});

test('a buildx that ignores DOCKER_AUTH_CONFIG pushes with the stored login, and so do we', async () => {
  const hosted = await startHostedRegistry();
  hosted.use('Quay');
  const DOCKER_AUTH_CONFIG = readFileSync(`${dockerConfigFor(hosted, { user: READER })}/config.json`, 'utf8');
  const env = { ...withOldBuildx(), DOCKER_AUTH_CONFIG };
  const tag = `${freshRepository(hosted.host)}:1`;
  const build = () => buildText('FROM busybox', [...AMD64, '-t', tag, '--push'], { env });
  expect(await build()).toMatchObject({ exitCode: 3, codes: ['push-denied'] });

  await execa('cp', [`${hosted.env.DOCKER_CONFIG}/config.json`, env.DOCKER_CONFIG]);
  const result = await build();
  expectExit(result, 0);
  expect(hosted.digestOf(tag)).toBe(result.report.digest);
});

test("a proxy's password reaches the builder, but neither a command line nor a dry run", async () => {
  const log = `${directoryWith()}/commands`;
  const env = withDockerScript(`echo "$@" >>${log}`);
  const proxy = 'socks5://me:hunter2@127.0.0.1:1';
  const args = [...AMD64, '--driver-opt', `env.HTTPS_PROXY=${proxy}`];
  const dry = await buildText('FROM busybox', [...args, '--dry-run'], { env });
  expect(dry.stdout).toContain('socks5://***@127.0.0.1:1');

  const { report, stdout, stderr } = await buildText('FROM scratch\nCOPY Dockerfile /', args, { env });
  expect(report.ok).toBe(true);
  expect(dry.stdout + stdout + stderr + readFileSync(log, 'utf8')).not.toContain('hunter2');
  expect(await docker('inspect', `buildx_buildkit_${report.builder}0`)).toContain(`HTTPS_PROXY=${proxy}`);
  await cli(['clean']);
});

test('a binary secret from a pipe arrives whole, and a coloured one is hidden', async () => {
  const input = Buffer.concat([Buffer.from([0, 0xff]), randomBytes(200_000)]);
  const context = directoryWith({
    Dockerfile: String.raw`FROM busybox
RUN --mount=type=secret,id=key --mount=type=secret,id=word echo ${Math.random()}; sha256sum /run/secrets/key; \
  sed "s/-/$(printf '\033[31m-\033[m')/" /run/secrets/word`,
  });
  const args = ['build', context, ...AMD64, '--secret', 'id=word,env=WORD'];
  const script = '"$@" --secret id=key,src=<(cat)';
  const result = await execa('bash', ['-c', script, 'bash', 'node', bin, ...args], {
    input,
    env: { WORD: 'open-sesame' },
  });
  expect(result.stderr).toContain(createHash('sha256').update(input).digest('hex'));
  expect(result.stderr).toMatch(/\| \*\*\*$/m);
  expect(result.stderr).not.toContain('sesame');
});

test('a full disk is named as ours, and no tag moves', async () => {
  const TMPDIR = directoryWith();
  const tag = `${freshRepository()}:1`;
  const script = 'mount -t tmpfs -o size=256k tmpfs "$TMPDIR" && exec "$@"';
  const args = ['build', directoryWith({ Dockerfile: 'FROM busybox' }), '-t', tag, '--push', '--json', ...WITH_ARCHIVE];
  const result = await execa('unshare', ['--mount', 'sh', '-c', script, 'sh', 'node', bin, ...args], {
    env: { TMPDIR },
    reject: false,
  });
  expectExit(result, 1);
  expect(JSON.parse(result.stdout).findings).toMatchObject([
    { code: 'directory-unwritable', message: expect.stringContaining(`${TMPDIR} is full`) },
  ]);
  expect(await manifestOf(tag)).toBeUndefined();
});

test('a builder with room for one exporter has its image read back', async () => {
  // The lab has no BuildKit from before 0.13, so this says what buildx says of one.
  const env = withDockerScript(
    'case "$*" in *type=oci*) echo "ERROR: multiple outputs currently unsupported by the current BuildKit daemon" >&2; exit 1;; esac',
  );
  const context = directoryWith({ Dockerfile: 'FROM busybox' });
  const { report } = await cliJson(['build', context, '-t', freshRepository(), '--push', ...WITH_ARCHIVE], { env });
  expect(report).toMatchObject({ ok: true, verified: 'files', tags: [{ moved: true }] });
});
