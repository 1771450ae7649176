import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { EXAMPLE, makeHostBare } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';

const buildForArm = (args, options) => cli(['build', EXAMPLE, '--platform', 'arm64', ...args], options);
const offered = () => docker('buildx', 'inspect', 'multiarch-build');

afterAll(() => cli(['clean']));

async function builderLog() {
  return (await execa('docker', ['logs', 'buildx_buildkit_multiarch-build0'], { reject: false })).stderr;
}

describe('on a bare host', () => {
  beforeEach(makeHostBare);

  test('a builder starts after the handlers are in, so it knows them and is not restarted', async () => {
    const result = await buildForArm([]);
    expectExit(result, 0);
    expect(result.stderr).toMatch(/Installed the handler[^]*Creating multiarch-build/);
    expect(result.stderr).not.toContain('Starting multiarch-build');
    expect(await offered()).toContain('linux/arm64');
  });

  test('a builder that dies after it began to log is explained, and leaves no record', async () => {
    const env = { MULTIARCH_BUILD_RETRY_SECONDS: '0' };
    const result = await buildForArm(['--buildkitd-flags', '--oci-worker-platform=?'], { env });
    expectExit(result, 3);
    expect(result.stderr).toMatch(/The builder did not start[^]*buildkitd: .*invalid OS/);
    expect(await docker('buildx', 'ls')).not.toContain('multiarch-build');
  });

  test('a builder that dies of a damaged cache starts with an empty one', async () => {
    const volume = 'buildx_buildkit_multiarch-build0_state';
    await docker('volume', 'create', volume);
    const directory = await docker('volume', 'inspect', '--format', '{{.Mountpoint}}', volume);
    writeFileSync(`${directory}/cache.db`, Buffer.alloc(2 ** 16, 'damaged'));
    mkdirSync(`${directory}/runc-overlayfs`);
    writeFileSync(`${directory}/runc-overlayfs/metadata_v2.db`, Buffer.alloc(2 ** 16, 'damaged'));
    const result = await buildForArm([]);
    expectExit(result, 0);
    expect(result.stderr).toContain('Its cache is damaged');
  });

  test('a builder that does not log its start is still waited for', async () => {
    const config = `${directoryWith({ 'b.toml': '[log]\nlevel = "error"' })}/b.toml`;
    expectExit(await buildForArm(['--buildkitd-config', config]), 0);
    expect(await builderLog()).not.toContain('running server');
    expect(await offered()).toContain('linux/arm64');
  });

  test('a script named docker is never gone round', async () => {
    const { stdout: client } = await execa('which', ['docker']);
    const directory = directoryWith({ docker: `#!/bin/sh\necho "$1 $2" >>"$0.calls"\n${client} "$@"` });
    const env = { PATH: `${directory}:${process.env.PATH}` };
    expectExit(await buildForArm(['-t', freshRepository(), '--push'], { env }), 0);
    const calls = readFileSync(`${directory}/docker.calls`, 'utf8').split('\n');
    expect(calls).toEqual(
      expect.arrayContaining([
        'container inspect',
        'image inspect',
        'buildx create',
        'buildx build',
        'buildx imagetools',
      ]),
    );
  });
});

describe('an image that is pushed before its cache is refused', () => {
  async function buildWithLateRefusal(cacheAttributes) {
    const proxy = await startFaultProxy();
    const tag = `${freshRepository(proxy.host)}:1`;
    proxy.rules = [
      { method: 'PUT', path: /manifests\/cache$/, handle: (_, response) => response.writeHead(403).end() },
    ];
    const cache = ['type=registry', `ref=${freshRepository(proxy.host)}:cache`, ...cacheAttributes].join();
    const args = ['--platform', 'amd64', '-t', tag, '--push', '--cache-to', cache, '--timeout', '60'];
    return { tag, result: await cliJson(['build', EXAMPLE, ...args]) };
  }

  test('is tagged when the build ends well, with the steps told in order', async () => {
    const { tag, result } = await buildWithLateRefusal([]);
    expectExit(result, 0);
    expect(await manifestOf(tag)).toMatchObject({ digest: result.report.digest });
    expect(result.stderr).toMatch(/exporting cache[^]*Checking the manifests[^]*Examined \d+ layers/);
    expect(result.stderr.match(/Examined/g)).toHaveLength(1);
  });

  test('is not when the build then fails', async () => {
    const { tag, result } = await buildWithLateRefusal(['ignore-error=false']);
    expectExit(result, 1);
    expect(await manifestOf(tag)).toBeUndefined();
    expect(result.stderr).not.toContain('Examined');
  });
});
