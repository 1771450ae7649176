import { cliJson, expectExit } from '../../support/cli.js';
import { buildText } from '../../support/build.js';
import { startDaemon } from '../../support/daemon.js';
import { docker, freshRepository } from '../../support/lab.js';

const name = `local-${freshRepository().slice(-10)}`;
const BASE = 'FROM busybox\nCOPY Dockerfile /from-base\n';
const NATIVE = ['--platform', 'amd64'];

describe('a base that only the classic store has', () => {
  beforeAll(async () => expectExit(await buildText(BASE, [...NATIVE, '-t', name, '-t', `${name}:v1`, '--load']), 0));
  afterAll(() => docker('rmi', '--force', name, `${name}:v1`, `${name}-app`));

  test('is built on, and lends files under another name', async () => {
    const dockerfile = `FROM ${name}\nCOPY --from=other /from-base /again\nRUN cmp /from-base /again\n`;
    const named = ['--build-context', `other=docker-image://${name}:v1`];
    expectExit(await buildText(dockerfile, [...NATIVE, ...named, '--strict', '-t', `${name}-app`, '--load']), 0);
    expect(await docker('run', '--rm', `${name}-app`, 'cat', '/again')).toBe(BASE.trim());
  });

  test.each([
    [`FROM ${name}`, 'holds it for linux/amd64 and lacks linux/arm64'],
    [`FROM ${name} AS ${name}`, 'a stage has the same name'],
  ])('is refused in %s, with the reason', async (dockerfile, reason) => {
    const result = await buildText(dockerfile, []);
    expectExit(result, 3);
    expect(result.report.findings[0]).toMatchObject({
      code: 'base-local-only',
      message: expect.stringContaining(reason),
    });
  });

  test('can be verified where it is', async () => {
    const { report } = await cliJson(['verify', `docker-daemon:${name}`]);
    expect(report).toMatchObject({ ok: true, platforms: [{ platform: 'linux/amd64' }] });
    expectExit(await cliJson(['verify', `docker-daemon:${name}`, '--platform', 'arm64']), 4);
    expect(await cliJson(['verify', 'docker-daemon:absent'])).toMatchObject({
      exitCode: 2,
      codes: ['image-source-invalid'],
    });
  });
});

test('the containerd store lends every platform that it holds, and no other', async () => {
  const daemon = await startDaemon(5, { features: { 'containerd-snapshotter': true } });
  const env = { DOCKER_HOST: daemon.socket };
  try {
    for (const platform of ['amd64', 'arm64']) await daemon.docker('pull', '--platform', platform, 'busybox');
    await daemon.docker('tag', 'busybox', name);
    expectExit(await buildText(`FROM ${name}\nCOPY Dockerfile /`, ['--strict'], { env }), 0);
    const unpushed = `${daemon.registry}/${name}`;
    await daemon.docker('tag', 'busybox', unpushed);
    const { report } = await buildText(`FROM ${unpushed}`, ['--platform', 's390x'], { env });
    expect(report.findings[0].message).toContain('linux/amd64, linux/arm64 and lacks linux/s390x');
  } finally {
    await cliJson(['clean'], { env });
    await daemon.stop();
  }
});
