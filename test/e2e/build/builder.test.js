import { cpSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { execa } from 'execa';
import { builderContainerId, buildText, EXAMPLE, makeHostBare, printed } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, handlers, manifestOf, removeHandlers } from '../../support/lab.js';
import { dockerConfigFor, labAddress, makeCertificates, startRegistry } from '../../support/registry.js';
import { serve } from '../../support/server.js';

const CONTAINER = 'buildx_buildkit_multiarch-build0';
const native = (...args) => cliJson(['build', EXAMPLE, '--platform', 'amd64', ...args]);
const isCached = ({ report }) => report.platforms[0].steps.cached === 1;

afterAll(() => cli(['clean']));

describe('our builder is repaired, keeping its cache', () => {
  beforeAll(() => native());

  test.each([
    ['stopped', ['kill', CONTAINER]],
    ['paused', ['pause', CONTAINER]],
    ['removed', ['rm', '--force', CONTAINER]],
  ])('when its container was %s', async (_, harm) => {
    await docker(...harm);
    const result = await native();
    expectExit(result, 0);
    expect(isCached(result)).toBe(true);
  });

  test("when its settings change, with the user's file laid over the daemon's mirror", async () => {
    const file = `${directoryWith({ 'b.toml': '\ufeffdebug = true\r\n[registry."example.com"]\r\nhttp = true\r\n' })}/b.toml`;
    const result = await native(
      '--buildkitd-config',
      file,
      '--driver-opt',
      'image=localhost:5000/moby/buildkit:buildx-stable-1',
    );
    expectExit(result, 0);
    expect(isCached(result)).toBe(true);
    expect(await docker('exec', CONTAINER, 'cat', '/etc/buildkit/buildkitd.toml')).toMatch(
      /debug = true[^]*mirrors = .*localhost:5000[^]*example\.com/,
    );
    expect(await docker('inspect', '--format', '{{.Config.Image}}', CONTAINER)).toMatch(/^localhost:5000/);
  });

  test('but never under a running build', async () => {
    const gate = await serve((request, response) => gate.open.then(() => response.end()));
    let open;
    gate.open = new Promise((resolve) => (open = resolve));
    const dockerfile = `FROM busybox\nRUN --network=host echo waiting && wget -qO- http://${gate.host}/`;
    const slow = cli([
      'build',
      directoryWith({ Dockerfile: dockerfile }),
      '--platform',
      'amd64',
      '--allow',
      'network.host',
    ]);
    await printed(slow, /\| waiting/);
    const id = await builderContainerId();

    const other = await native('--driver-opt', 'env.OTHER=1');
    const cleaning = await cliJson(['clean']);
    open();

    expect(other.report).toMatchObject({ ok: true, builder: expect.stringMatching(/^multiarch-build-\w{8}$/) });
    expect(cleaning.codes).toEqual(['builder-in-use']);
    expectExit(await slow, 0);
    expect(await builderContainerId()).toBe(id);
  });
});

describe('clean', () => {
  const buildAs = async (env) => expectExit(await cli(['build', EXAMPLE, '--platform', 'amd64'], { env }), 0);
  const left = async () =>
    `${await docker('ps', '--all', '--format', '{{.Names}}')} ${await docker('volume', 'ls', '--quiet')}`;
  beforeEach(() => cli(['clean']));

  test("leaves another user's idle builder, even one that we have used since", async () => {
    const env = { HOME: directoryWith() };
    await buildAs(env);
    const id = await builderContainerId();
    const kept = { builders: [], volumes: [], findings: [{ code: 'builder-of-another-user' }] };
    expect((await cliJson(['clean'])).report).toMatchObject(kept);
    await buildAs({});
    expect((await cliJson(['clean'])).report).toMatchObject(kept);
    expect(await builderContainerId()).toBe(id);

    expect((await cliJson(['clean'], { env })).report.builders).toEqual(['multiarch-build']);
    expect(await left()).not.toContain(CONTAINER);
  });

  test('removes our own once the Docker configuration that recorded it is gone', async () => {
    const DOCKER_CONFIG = directoryWith();
    await buildAs({ DOCKER_CONFIG });
    expect((await cliJson(['clean'])).report.volumes).toEqual([]);
    rmSync(DOCKER_CONFIG, { recursive: true });
    expect((await cliJson(['clean'])).report.volumes).toEqual([`${CONTAINER}_state`]);
    expect(await left()).not.toContain(CONTAINER);
  });
});

test('a builder whose image cannot be pulled is explained, and leaves no record', async () => {
  const result = await native('--driver-opt', 'image=localhost:5000/no/such');
  expectExit(result, 3);
  expect(result.report.findings.at(-1)).toMatchObject({
    code: 'builder-not-started',
    fix: expect.stringContaining('--driver-opt image='),
  });
  expect(await docker('buildx', 'ls')).not.toContain('multiarch-build');
});

test("the builder's image is pulled beside the installer's, and a refused host ends the pull", async () => {
  await makeHostBare();
  let onAsked;
  const isAsked = new Promise((resolve) => (onAsked = resolve));
  const stalled = await serve(() => onAsked());
  const refusing = await serve((_, response) => isAsked.then(() => response.writeHead(404).end()));
  const images = ['--driver-opt', `image=${stalled.host}/buildkit`, '--binfmt-image', `${refusing.host}/binfmt`];
  const result = await buildText('FROM busybox\nRUN true', ['--platform', 'arm64', ...images]);
  expectExit(result, 3);
  expect(result.codes).toContain('installer-unavailable');
  expect((await execa('ps', ['-eo', 'args'])).stdout).not.toContain(stalled.host);
  expect(await docker('buildx', 'ls')).not.toContain('multiarch-build');
});

test("--builder uses the user's own builder, and never alters or removes it", async () => {
  const config = `${directoryWith({ 'b.toml': '[registry."docker.io"]\nmirrors = ["localhost:5000"]' })}/b.toml`;
  await docker(
    'buildx',
    'create',
    '--name',
    'mine',
    '--driver-opt',
    'network=host',
    '--buildkitd-config',
    config,
    '--bootstrap',
  );
  const state = () => docker('inspect', '--format', '{{.Id}} {{.State.StartedAt}}', 'buildx_buildkit_mine0');
  const before = await state();
  expect((await native('--builder', 'mine')).report).toMatchObject({ ok: true, builder: 'mine' });
  await cli(['clean']);
  expect(await state()).toBe(before);
  await docker('buildx', 'rm', 'mine');

  expect((await native('--builder', 'mine')).codes).toEqual(['builder-unavailable']);
  expect((await native('--builder', 'default')).codes).toEqual(['builder-docker-driver']);
});

test("with no handler to be had, the builder's own QEMU serves, with a warning", async () => {
  const context = directoryWith({
    Dockerfile:
      'FROM moby/buildkit:buildx-stable-1\nCOPY --from=tonistiigi/binfmt /usr/bin/qemu-aarch64 /usr/bin/buildkit-qemu-aarch64',
  });
  await docker('build', '--quiet', '-t', 'buildkit-with-qemu', context);
  removeHandlers();
  // Debian's QEMU lacks upstream's patch for starting other programs, so the step starts none.
  const dockerfile = 'FROM busybox\nRUN ["/bin/uname", "-m"]';
  const result = await buildText(dockerfile, [
    '--platform',
    'arm64',
    '--binfmt',
    'never',
    '--driver-opt',
    'image=buildkit-with-qemu',
  ]);
  expectExit(result, 0);
  expect(result.codes).toEqual(['builder-qemu-fallback']);
  expect(result.stderr).toContain('| aarch64');
  expect(handlers()).toEqual([]);
});

test('the builder trusts the CAs in certs.d, and pushes with a password', async () => {
  const registry = await startRegistry({ tls: true, password: true, address: await labAddress() });
  const directory = `/etc/docker/certs.d/${registry.host}`;
  mkdirSync(directory, { recursive: true });
  cpSync(registry.certificates.ca, `${directory}/ca.crt`);
  try {
    const env = { DOCKER_CONFIG: dockerConfigFor(registry, { trust: false }) };
    const result = await cliJson(['build', EXAMPLE, '--platform', 'amd64', '-t', `${registry.host}/app`, '--push'], {
      env,
    });
    expectExit(result, 0);
    expect(result.report.findings).toEqual([]);
  } finally {
    rmSync(directory, { recursive: true });
  }
});

test("Docker-in-Docker with TLS variables works, and the builder goes through that daemon's proxy", async () => {
  const { ca, cert, key } = await makeCertificates('10.99.12.2');
  const certificates = directoryWith({
    'ca.pem': readFileSync(ca),
    'cert.pem': readFileSync(cert),
    'key.pem': readFileSync(key),
  });
  // The proxy alone knows the name behind-proxy.test.
  const relay = await startFaultProxy();
  const proxy = await serve(
    async (request, response) => {
      const url = new URL(request.url);
      const answer = await fetch(`http://${relay.host}${url.pathname}`, {
        method: request.method,
        headers: { accept: request.headers.accept ?? '*/*' },
      });
      response
        .writeHead(answer.status, Object.fromEntries(answer.headers))
        .end(Buffer.from(await answer.arrayBuffer()));
    },
    { address: '0.0.0.0' },
  );
  const daemon = await startDaemon(12, {
    ...{ tlsverify: true, tlscacert: ca, tlscert: cert, tlskey: key },
    'insecure-registries': ['10.99.12.0/24'],
    proxies: {
      'http-proxy': `http://10.99.12.1:${proxy.server.address().port}`,
      'no-proxy': '10.99.12.1,example.com,.internal',
    },
  });
  try {
    const env = {
      DOCKER_HOST: daemon.host,
      DOCKER_TLS_VERIFY: '1',
      DOCKER_CERT_PATH: certificates,
      DOCKER_CONFIG: directoryWith(),
    };
    const tag = `${freshRepository(daemon.registry)}:1`;
    const dockerfile = 'FROM busybox\nADD http://behind-proxy.test/v2/ /answer\nRUN uname -m';
    const result = await buildText(dockerfile, ['-t', tag, '--push'], { env });
    expectExit(result, 0);
    expect(relay.requests.map(({ path }) => path)).toContain('/v2/');
    expect(await daemon.docker('inspect', `buildx_buildkit_${result.report.builder}0`)).toContain(
      '"NO_PROXY=10.99.12.1,example.com,.internal"',
    );
    expect((await manifestOf(tag)).digest).toBe(result.report.digest);

    await cli(['clean'], { env });
    expect((await execa('docker', ['context', 'ls', '--quiet'], { env })).stdout).toBe('default');
  } finally {
    await daemon.stop();
  }
});

test.each([
  ['one Docker configuration', () => ({})],
  ['a Docker configuration each, and so no lock', () => ({ DOCKER_CONFIG: directoryWith() })],
])('eight runs started at once on a bare host all succeed, with %s', async (_, environment) => {
  await makeHostBare();
  const repository = freshRepository();
  const start = (run) => {
    const platforms = run % 2 ? 'amd64,arm64' : 'arm64,s390x';
    return cli(['build', EXAMPLE, '--platform', platforms, '-t', `${repository}:${run >> 1}`, '--push'], {
      env: environment(),
    });
  };
  for (const result of await Promise.all([0, 1, 2, 3, 4, 5, 6, 7].map(start))) expectExit(result, 0);
  expect(await docker('ps', '--filter', 'name=multiarch-build', '--format', '{{.Names}}')).toBe(CONTAINER);
});
