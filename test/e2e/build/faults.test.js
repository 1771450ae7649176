import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildText, commandLines, EXAMPLE, printed } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { TINY } from '../../support/made-programs.js';
import { dockerConfigFor, startRegistry } from '../../support/registry.js';

const BUILDKIT = /buildkit|containerd/i;
const unique = (step = 'true') => `FROM busybox\nRUN echo ran-$(uname -m) ${Math.random()} > /x; cat /x; ${step}`;
const count = (text, pattern) => text.match(pattern)?.length ?? 0;

let proxy;
beforeAll(async () => (proxy = await startFaultProxy()));
beforeEach(() => (proxy.rules = []));

describe('the right to push', () => {
  test('is checked for every repository before building', async () => {
    const locked = await startRegistry({ password: true });
    const env = { DOCKER_CONFIG: dockerConfigFor(locked, { user: { username: 'builder', password: 'wrong' } }) };
    const result = await cliJson(['build', EXAMPLE, '-t', freshRepository(), '-t', `${locked.host}/app`, '--push'], {
      env,
    });
    expectExit(result, 3);
    expect(result.report.findings).toEqual([
      expect.objectContaining({ code: 'push-denied', fix: expect.stringContaining(`docker login ${locked.host}`) }),
    ]);
    expect(result.stderr).not.toContain('Building');
  });

  test('is not asked again when the push itself is denied', async () => {
    proxy.rules = [{ method: 'PUT', path: /manifests/, status: 403 }];
    const result = await cliJson(['build', EXAMPLE, '-t', freshRepository(proxy.host), '--push']);
    expectExit(result, 1);
    expect(result.codes).toEqual(['build-push-denied']);
    expect(result.stderr).not.toContain('Trying again');
  });
});

describe('transient registry errors', () => {
  /** Lasts until we say that we try again, so that BuildKit's own few retries cannot hide it. */
  async function buildThrough(fault, dockerfile, ...args) {
    proxy.rules = [{ agent: BUILDKIT, ...fault }];
    const tag = `${freshRepository(proxy.host)}:1`;
    const run = cli(['build', directoryWith({ Dockerfile: dockerfile }), '-t', tag, '--push', ...args]);
    await printed(run, /Trying again/);
    proxy.rules = [];
    const result = await run;
    expectExit(result, 0);
    expect(await manifestOf(tag)).toBeDefined();
    return result;
  }

  test('in the push are retried without building again, under --no-cache too', async () => {
    const { stderr } = await buildThrough({ method: 'PUT', path: /manifests/, status: 502 }, unique(), '--no-cache');
    expect(count(stderr, /\| ran-aarch64/g)).toBe(1);
  });

  test('in pulling a base are retried', async () => {
    const fault = { path: /busybox/, status: 429, headers: { 'retry-after': '1' } };
    const { stderr } = await buildThrough(fault, `FROM ${proxy.host}/busybox`);
    expect(stderr).toMatch(/Trying again.*429/);
  });

  test('in the check, the verification and the tagging are retried', async () => {
    const agent = /multiarch-build/;
    proxy.rules = [
      { agent, method: 'POST', status: 503, count: 1 },
      { agent, method: 'HEAD', path: /blobs/, reset: true, count: 2 },
      { agent, method: 'PUT', path: /manifests\/1$/, status: 429, headers: { 'retry-after': '1' }, count: 1 },
    ];
    const result = await buildText(unique(), ['-t', `${freshRepository(proxy.host)}:1`, '--push']);
    expectExit(result, 0);
    expect(proxy.rules.map(({ hits }) => hits)).toEqual([1, 2, 1]);
  });

  test('end the build once patience has run out', async () => {
    proxy.rules = [{ method: 'PUT', path: /manifests/, status: 500 }];
    const env = { MULTIARCH_BUILD_RETRY_SECONDS: '0' };
    const result = await cliJson(
      ['build', EXAMPLE, '--platform', 'amd64', '-t', freshRepository(proxy.host), '--push'],
      { env },
    );
    expectExit(result, 1);
    expect(result.report.findings.at(-1).output).toContain('500');
  });
});

test('when one of several tags fails, the report says which moved, and its command finishes the job', async () => {
  const repository = freshRepository(proxy.host);
  proxy.rules = [
    {
      method: 'PUT',
      path: /manifests\/b$/,
      status: 400,
      body: '{"errors":[{"code":"TAG_INVALID","message":"tag is immutable"}]}',
    },
  ];
  const result = await cliJson([
    'build',
    EXAMPLE,
    ...['a', 'b', 'c'].flatMap((tag) => ['-t', `${repository}:${tag}`]),
    '--push',
  ]);
  expectExit(result, 1);
  expect(result.report.tags.map(({ moved }) => moved)).toEqual([true, false, true]);
  expect(result.report.findings[0].message).toContain('immutable');

  proxy.rules = [];
  const [, command] = /`multiarch-build (.*)`/.exec(result.report.findings.at(-1).fix);
  expectExit(await cli(command.split(' ')), 0);
  expect((await manifestOf(`${repository}:b`)).digest).toBe(result.report.digest);
});

describe('under emulation', () => {
  test('a real crash, after which QEMU never exits, ends the build', async () => {
    const context = directoryWith({
      Dockerfile: 'FROM scratch\nCOPY --chmod=755 tool /\nRUN ["/tool"]',
      tool: TINY.nullPointer,
    });
    const env = { MULTIARCH_BUILD_CRASH_SECONDS: '1' };
    const result = await cliJson(['build', context, '--platform', 'arm64'], { env });
    expectExit(result, 1);
    const crash = {
      code: 'qemu-crashed',
      location: { line: 3 },
      output: expect.stringContaining('uncaught target signal 11'),
    };
    expect(result.report.findings).toMatchObject([
      { ...crash, severity: 'warning' },
      { ...crash, severity: 'error' },
    ]);
    expect(await commandLines()).not.toMatch(/qemu.* \/tool/);
  });

  test('a crash is retried once, with finished platforms from the cache', async () => {
    const result = await buildText(
      unique(`[ $(uname -m) = x86_64 ] || { sleep 2; sh -c 'kill -SEGV $$'; exit $?; }`),
      [],
    );
    expectExit(result, 1);
    expect(result.report.findings.map(({ code, severity }) => `${severity} ${code}`)).toEqual([
      'warning qemu-crashed',
      'error qemu-crashed',
    ]);
    expect(result.report.findings[1]).toMatchObject({
      platform: 'linux/arm64',
      message: expect.stringMatching(/QEMU 10\.0/),
    });
    expect([count(result.stderr, /^#\d+ \| ran-x86_64/gm), count(result.stderr, /^#\d+ \| ran-aarch64/gm)]).toEqual([
      1, 2,
    ]);
  });

  test('the same exit code from a native stage is not blamed on QEMU', async () => {
    const result = await buildText(
      'FROM --platform=$BUILDPLATFORM busybox AS b\nRUN exit 139\nFROM busybox\nCOPY --from=b /etc/passwd /p',
      ['--platform', 'arm64'],
    );
    expect(result.codes).toEqual(['step-failed']);
  });

  test('a silent step is named in a warning, and --timeout ends the build', async () => {
    const env = { MULTIARCH_BUILD_SILENCE_SECONDS: '1' };
    const result = await buildText(unique('sleep 601'), ['--platform', 'arm64', '--timeout', '10s'], { env });
    expectExit(result, 1);
    expect(result.codes).toEqual(['step-silent', 'timed-out']);
    expect(result.report.findings[0].message).toContain('sleep 601');
  });
});

test.each(['SIGINT', 'SIGTERM'])('%s stops the build, and leaves no process and no temporary file', async (signal) => {
  const TMPDIR = directoryWith();
  const run = cli(['build', directoryWith({ Dockerfile: unique('sleep 602') }), '--json'], { env: { TMPDIR } });
  await printed(run, /\| ran-/);
  expect(await commandLines()).toContain('sleep 602');
  run.kill(signal);
  const result = await run;
  expectExit(result, 130);
  expect(JSON.parse(result.stdout).findings.at(-1).code).toBe('interrupted');
  expect(await commandLines()).not.toContain('buildx build');
  expect(readdirSync(TMPDIR)).toEqual([]);
  // BuildKit ends the step a moment after buildx has gone, and long before it would end by itself.
  for (let tries = 0; tries < 300 && (await commandLines()).includes('sleep 602'); tries++) await sleep(100);
  expect(await commandLines()).not.toContain('sleep 602');
});

test('after kill -9 at any step, the tag is the old image or a verified one, and the next run works', async () => {
  const tag = `${freshRepository()}:1`;
  const env = { TMPDIR: directoryWith() };
  const start = () => cli(['build', directoryWith({ Dockerfile: unique() }), '-t', tag, '--push'], { env });
  expectExit(await start(), 0);
  const { digest } = await manifestOf(tag);
  await cli(['clean']);

  for (const step of [/Creating/, /Building/, /exporting layers/, /^verify /m]) {
    const run = start();
    await printed(run, step);
    run.kill('SIGKILL');
    await run;
    // Only the last kill races with the tagging.
    if ((await manifestOf(tag)).digest !== digest) expect(step.source).toContain('verify');
  }
  expectExit(await cli(['verify', tag]), 0);
  expectExit(await start(), 0);
  expect((await manifestOf(tag)).digest).not.toBe(digest);
});
