// Steps that run side by side must end as they would one after another, whichever is the slower.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { EXAMPLE, makeHostBare } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';

const buildForArm = (args, options) => cli(['build', EXAMPLE, '--platform', 'arm64', ...args], options);
const offered = () => docker('buildx', 'inspect', 'multiarch-build');

afterAll(() => cli(['clean']));

/** An environment whose `docker` is a script that runs these commands first. */
async function withWrapper(commands) {
  const { stdout: real } = await execa('which', ['docker']);
  const directory = directoryWith({ docker: `#!/bin/sh\nREAL=${real}\n${commands}\n$REAL "$@"` });
  return { directory, env: { PATH: `${directory}:${process.env.PATH}` } };
}

describe('on a bare host', () => {
  beforeEach(makeHostBare);

  test('a builder that starts before the handlers are in is restarted, and then knows them', async () => {
    const isServing = '$REAL logs buildx_buildkit_multiarch-build0 2>&1 | grep -q "running server"';
    const { env } = await withWrapper(`[ "$1" != run ] || until ${isServing}; do sleep 0.1; done`);
    const result = await buildForArm([], { env });
    expectExit(result, 0);
    expect(result.stderr).toMatch(/Creating multiarch-build[^]*Installed the handler[^]*Starting multiarch-build/);
    expect(await offered()).toContain('linux/arm64');
  });

  test('a builder that starts after them is not', async () => {
    const isInstalled = '[ -e /proc/sys/fs/binfmt_misc/qemu-aarch64 ]';
    const { env } = await withWrapper(`[ "$2" != create ] || until ${isInstalled}; do sleep 0.1; done`);
    const result = await buildForArm([], { env });
    expectExit(result, 0);
    expect(result.stderr).not.toContain('Starting multiarch-build');
    expect(await offered()).toContain('linux/arm64');
  });

  test('a builder that does not log its start is still waited for', async () => {
    const config = `${directoryWith({ 'b.toml': '[log]\nlevel = "error"' })}/b.toml`;
    expectExit(await buildForArm(['--buildkitd-config', config]), 0);
    const { all } = await execa('docker', ['logs', 'buildx_buildkit_multiarch-build0'], { all: true });
    expect(all).not.toContain('running server');
    expect(await offered()).toContain('linux/arm64');
  });

  test('a script named docker sees every call of buildx', async () => {
    const { directory, env } = await withWrapper('[ "$1" != buildx ] || echo "$2" >>"${0%/*}/calls"');
    expectExit(await buildForArm(['-t', freshRepository(), '--push'], { env }), 0);
    const calls = readFileSync(`${directory}/calls`, 'utf8').split('\n');
    expect(calls).toEqual(expect.arrayContaining(['create', 'build', 'imagetools']));
  });
});

describe('an image is examined while its cache is still being exported', () => {
  /** The export is refused, but only after we have asked for the image's files. */
  async function buildWithLateRefusal(cacheAttributes) {
    const proxy = await startFaultProxy();
    const tag = `${freshRepository(proxy.host)}:1`;
    const examination = { agent: /multiarch-build/, method: 'GET|HEAD', path: /blobs\/sha256/ };
    async function refuse(request, response) {
      while (!examination.hits && !request.socket.destroyed) await sleep(20);
      response.writeHead(403).end();
    }
    proxy.rules = [{ method: 'PUT', path: /manifests\/cache$/, handle: refuse }, examination];
    const cache = ['type=registry', `ref=${freshRepository(proxy.host)}:cache`, ...cacheAttributes].join();
    const args = ['--platform', 'amd64', '-t', tag, '--push', '--cache-to', cache, '--timeout', '60'];
    return { tag, result: await cliJson(['build', EXAMPLE, ...args]) };
  }

  test('and is tagged when the build ends well, with the steps told in order', async () => {
    const { tag, result } = await buildWithLateRefusal([]);
    expectExit(result, 0);
    expect(await manifestOf(tag)).toMatchObject({ digest: result.report.digest });
    expect(result.stderr).toMatch(/exporting cache[^]*Checking the manifests[^]*Examined \d+ layers/);
    expect(result.stderr.match(/Examined/g)).toHaveLength(1);
  });

  test('and is not when the build then fails', async () => {
    const { tag, result } = await buildWithLateRefusal(['ignore-error=false']);
    expectExit(result, 1);
    expect(await manifestOf(tag)).toBeUndefined();
    expect(result.stderr).not.toContain('Examined');
  });
});
