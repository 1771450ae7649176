import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { EXAMPLE, platformsIn, runImage } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, handlers, manifestOf, removeHandlers } from '../../support/lab.js';

// The lab has no ARM CPU, so the second machine emulates too. What shows is where each platform is built.
describe('a second daemon as a node', () => {
  let daemon;
  const env = { DOCKER_CONFIG: directoryWith() };
  beforeAll(async () => (daemon = await startDaemon(13)));
  afterAll(async () => {
    await cli(['clean'], { env });
    await daemon.stop();
  });

  test('builds its platforms, gets its own handlers, and leaves no tag but the one asked for', async () => {
    removeHandlers();
    const repository = freshRepository(daemon.registry);
    const config = `${directoryWith({ 'b.toml': `[registry."${daemon.registry}"]\nhttp = true` })}/b.toml`;
    const args = ['--platform', 'amd64,arm64,s390x', '--node', `arm64=${daemon.host}`, '--buildkitd-config', config];
    const result = await cliJson(
      ['build', EXAMPLE, ...args, '-t', `${repository}:1`, '--push', '--load', '--annotation', 'index:a=b'],
      { env },
    );

    expectExit(result, 0);
    expect(handlers()).toEqual(['qemu-s390x']);
    expect(await daemon.docker('run', '--rm', '--platform', 'arm64', `${repository}:1`)).toContain('aarch64');
    const inspection = (await execa('docker', ['buildx', 'inspect', result.report.builder], { env })).stdout;
    expect(inspection).toMatch(/Platforms: +linux\/amd64\*, linux\/s390x\*[^]*Platforms: +linux\/arm64\*/);
    const index = await manifestOf(`${repository}:1`);
    expect(platformsIn(index)).toEqual(['linux/amd64', 'linux/arm64', 'linux/s390x']);
    expect(index).toMatchObject({ digest: result.report.digest, annotations: { a: 'b' } });
    expect(await manifestOf(`${repository}:latest`)).toBeUndefined();
    expect(await docker('run', '--rm', '--pull', 'never', `${repository}:1`)).toContain('x86_64');
  });

  test('can be a Docker context, and writes a folder for each platform', async () => {
    await execa('docker', ['context', 'create', 'other', '--docker', `host=${daemon.host}`], { env });
    const out = directoryWith();
    expectExit(await cli(['build', EXAMPLE, '--node', 'arm64=other', '-o', out], { env }), 0);
    expect(readFileSync(`${out}/linux_arm64/os.txt`, 'utf8')).toContain('aarch64');
  });

  test('can be reached over SSH', async () => {
    const keys = directoryWith();
    await execa('ssh-keygen', ['-q', '-t', 'ed25519', '-N', '', '-f', `${keys}/key`]);
    mkdirSync('/run/sshd', { recursive: true });
    const settings = [
      `AuthorizedKeysFile=${keys}/key.pub`,
      'StrictModes=no',
      'ListenAddress=127.0.0.1:2222',
      `SetEnv=DOCKER_HOST=${daemon.socket}`,
    ];
    const sshd = execa(
      '/usr/sbin/sshd',
      ['-D', '-h', `${keys}/key`, ...settings.flatMap((setting) => ['-o', setting])],
      { reject: false },
    );
    const config = '/etc/ssh/ssh_config.d/node.conf';
    writeFileSync(
      config,
      `Host node\nHostName 127.0.0.1\nPort 2222\nIdentityFile ${keys}/key\nStrictHostKeyChecking no\nUserKnownHostsFile /dev/null\nLogLevel error\n`,
    );
    try {
      while (sshd.exitCode === null && (await execa('ssh', ['node', 'true'], { reject: false })).failed)
        await sleep(50);
      const result = await cliJson(['build', EXAMPLE, '--node', 'arm64=ssh://node'], { env });
      expectExit(result, 0);
      expect(await daemon.docker('ps', '--format', '{{.Names}}')).toContain(`${result.report.builder}1`);
      await cli(['clean'], { env });
    } finally {
      sshd.kill();
      rmSync(config);
    }
  });

  test('is refused by name when it does not answer', async () => {
    const result = await cliJson(['build', EXAMPLE, '--node', 'arm64=tcp://10.99.13.2:9'], { env });
    expectExit(result, 3);
    expect(result.report.findings[0].message).toContain('tcp://10.99.13.2:9');
  });
});

test('--driver remote builds on a buildkitd in its own network namespace', async () => {
  const bridge = await docker('network', 'inspect', 'bridge', '--format', '{{(index .IPAM.Config 0).Gateway}}');
  const registry = `${bridge}:5000`;
  const directory = directoryWith({
    'buildkitd.toml': `[registry."docker.io"]\nmirrors = ["${registry}"]\n[registry."${registry}"]\nhttp = true`,
  });
  await cli(['doctor', '--fix']);
  const id = await docker(
    'run',
    '-d',
    '--privileged',
    '-v',
    `${directory}:/etc/buildkit`,
    'moby/buildkit:buildx-stable-1',
    '--addr',
    'tcp://0.0.0.0:1234',
  );
  try {
    const address = await docker('inspect', '--format', '{{.NetworkSettings.IPAddress}}', id);
    const tag = `${freshRepository(registry)}:1`;
    const args = [
      '--driver',
      'remote',
      '--endpoint',
      `tcp://${address}:1234`,
      '--buildkitd-config',
      `${directory}/buildkitd.toml`,
    ];
    // No Docker daemon is needed for it.
    const env = { DOCKER_CONFIG: directoryWith(), DOCKER_HOST: 'unix:///run/none.sock' };
    const result = await cliJson(['build', EXAMPLE, ...args, '-t', tag, '--push'], { env });
    expectExit(result, 0);
    expect(result.report.platforms.map(({ method }) => method)).toEqual(['native', 'emulated']);
    expect(await runImage(tag.replace(bridge, 'localhost'), 'linux/arm64')).toContain('aarch64');
  } finally {
    await docker('rm', '--force', '--volumes', id);
  }
});
