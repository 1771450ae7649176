// `--start` and `--test`, with real containers.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { deriveImage } from '../../support/derived-image.js';
import { directoryWith } from '../../support/files.js';
import { layoutOf, makeImage, notExecutable, pushImage, symlink } from '../../support/image.js';
import { docker, freshRepository, manifestOf, removeHandlers } from '../../support/lab.js';
import { TINY } from '../../support/made-programs.js';
import { busyboxRoot, glibcFiles, muslLoader } from '../../support/programs.js';
import { bakeIn } from '../../support/project.js';

const env = { MULTIARCH_BUILD_START_SECONDS: '0.5' };
const OURS = ['--quiet', '--filter', 'label=multiarch-build.smoke'];
const script = (text) => `#!/bin/sh\n${text}\n`;
const ON_ARM = '[ $(uname -m) = aarch64 ]';

async function layoutWith(files, { config, platforms = ['amd64', 'arm64'] } = {}) {
  const entries = [];
  for (const platform of platforms) {
    entries.push({
      platform,
      layers: [await busyboxRoot(platform), files],
      config: { Entrypoint: ['/app'], ...config },
    });
  }
  return directoryWith(layoutOf(await makeImage(entries)));
}

async function start(image, ...flags) {
  const { report, exitCode, stderr } = await cliJson(['verify', await image, '--start', ...flags], { env });
  const findings = report.findings.filter(({ severity }) => severity !== 'notice');
  return { exitCode, findings, stderr };
}

afterEach(async () => {
  expect([await docker('ps', '--all', ...OURS), await docker('images', ...OURS)]).toEqual(['', '']);
});

describe('--start', () => {
  test("runs a service as the image's user, with no network and what it is given, from a host with no handlers", async () => {
    removeHandlers();
    const checks = '[ "$(busybox id -u) $(busybox ls /sys/class/net) $MODE $TOKEN $*" = "7 lo test hush --port 80" ]';
    const image = await layoutWith(
      { app: script(`${checks} && exec busybox sleep 100`) },
      { config: { User: '7', Cmd: ['x'] } },
    );
    const flags = ['--start-env', 'MODE=test', '--start-env', 'TOKEN', '--start-arg', '--port', '--start-arg', '80'];
    const result = await cli(['verify', image, '--start', '--strict', ...flags], { env: { ...env, TOKEN: 'hush' } });
    expectExit(result, 0);
    expect(result.stderr).toMatch(/linux\/arm64 still runs after \d+ s, on an emulated cortex-a53/);
  });

  test('passes as soon as the health check does, however rarely that is meant to run', async () => {
    const config = { Healthcheck: { Test: ['CMD', '/bin/echo'], Interval: 3600e9, StartPeriod: 3600e9 } };
    const result = await cli(['verify', await layoutWith({ app: script('busybox sleep 100') }, { config }), '--start']);
    expect(result.stderr).toMatch(/linux\/amd64 is healthy[^]*linux\/arm64 is healthy/);
  });

  test('fails a platform that fails where another passes, and hides what may be secret', async () => {
    const image = layoutWith({
      app: script(`${ON_ARM} || exit 0\necho "no JAVA_HOME for $DSN $DB_PASSWORD $PORT"; exit 1`),
    });
    expect(
      await start(
        image,
        ...['DSN=0123456789', 'DB_PASSWORD=hush', 'PORT=8080'].flatMap((pair) => ['--start-env', pair]),
      ),
    ).toMatchObject({
      exitCode: 4,
      findings: [{ code: 'start-failed', platform: 'linux/arm64', output: 'no JAVA_HOME for *** *** 8080' }],
    });
  });

  test('warns if all platforms end alike, and waits for a slow one to do so', async () => {
    const app = script(
      `busybox sleep 0.7; ${ON_ARM} && busybox sleep 4\necho "$$ on $(uname -m): no database"; exit 3`,
    );
    expect(await start(layoutWith({ app }))).toMatchObject({
      exitCode: 0,
      findings: [{ code: 'start-inconclusive', message: expect.stringContaining('linux/amd64 and linux/arm64') }],
    });
  });

  test('does not take a platform that is healthy for a moment as proof against another', async () => {
    const app = script(`busybox sleep 1; ${ON_ARM} && busybox sleep 3\necho no database; exit 1`);
    const config = { Healthcheck: { Test: ['CMD-SHELL', ON_ARM] } };
    expect(await start(layoutWith({ app }, { config }))).toMatchObject({
      exitCode: 0,
      findings: [{ code: 'start-inconclusive' }],
    });
  });

  test.each([
    ['ARMv8.1 atomics', 'arm64', TINY.atomics, 'SIGILL'],
    ['an ARMv7 instruction', 'arm/v6', TINY.armV7, 'SIGILL'],
    ['a null pointer, after which QEMU never exits', 'arm64', TINY.nullPointer, 'SIGSEGV'],
  ])('finds %s in an image for %s', async (_, platform, app, signal) => {
    expect(await start(layoutWith({ app }, { platforms: [platform] }))).toMatchObject({
      exitCode: 4,
      findings: [{ code: 'start-failed', message: `The linux/${platform} container died of ${signal}.` }],
    });
  });

  test('passes the same code on a platform or a CPU that has it', async () => {
    const passed = { exitCode: 0, findings: [] };
    expect(await start(layoutWith({ app: TINY.armV7 }, { platforms: ['arm/v7'] }))).toMatchObject(passed);
    const atomics = layoutWith({ app: TINY.atomics }, { platforms: ['arm64'] });
    expect(await start(atomics, '--start-env', 'QEMU_CPU=max')).toMatchObject(passed);
  });

  test.each([
    ['is absent', {}, /could not be executed/],
    ['starts a program that is absent', { app: script('exec "$0.bin"') }, /exited with 127/],
  ])('fails if the entrypoint %s, though reading only warns', async (_, files, message) => {
    const { exitCode, findings } = await start(layoutWith(files, { platforms: ['amd64'] }));
    expect([exitCode, findings.at(-1)]).toMatchObject([
      4,
      { code: 'start-failed', message: expect.stringMatching(message) },
    ]);
  });

  test("fails a glibc program on a link to musl's loader, of which reading warns", async () => {
    const { program, loaderPath } = await glibcFiles('amd64');
    const files = {
      app: program,
      'lib/ld-musl-x86_64.so.1': await muslLoader(),
      [loaderPath]: symlink('/lib/ld-musl-x86_64.so.1'),
    };
    expect(await start(layoutWith(files, { platforms: ['amd64'] }))).toMatchObject({
      exitCode: 4,
      findings: [
        { code: 'libc-mismatch' },
        { code: 'start-failed', output: expect.stringContaining('symbol not found') },
      ],
    });
  });

  test('settles whether packages need their addons, even under --strict', async () => {
    const addon = (await glibcFiles('arm64')).library;
    const packageWith = (name, code) => ({
      [`app/node_modules/${name}/index.js`]: notExecutable(code),
      [`app/node_modules/${name}/prebuilds/linux-arm64/a.node`]: addon,
      [`app/node_modules/${name}/prebuilds/linux-arm/a.node`]: TINY.armV7,
    });
    const load = 'require(`./prebuilds/linux-${process.arch}/a.node`)';
    const layers = [{ ...packageWith('optional', `try { ${load} } catch {}`), ...packageWith('needy', load) }];
    const { exitCode, findings } = await start(deriveImage('node', { amd64: { layers } }), '--strict');
    expect({ exitCode, findings }).toMatchObject({
      exitCode: 4,
      findings: [{ code: 'addon-missing', message: expect.stringMatching(/^needy does not load/) }],
    });
  });

  test('leaves nothing when it is interrupted', async () => {
    const child = cli(['verify', await layoutWith({ app: script('busybox sleep 100') }), '--start']);
    while (child.exitCode === null && !(await docker('ps', ...OURS))) await sleep(100);
    child.kill('SIGINT');
    expectExit(await child, 130);
  });
});

test('bake starts each target with its own settings, tests each, and tags none if one test fails', async () => {
  const [repository, log] = [freshRepository(), `${directoryWith()}/log`];
  const target = (name) =>
    `target "${name}" {\n platforms = ["linux/amd64"]\n args = { NAME = "${name}" }\n tags = ["${repository}:${name}"]\n}\n`;
  const files = {
    Dockerfile: 'FROM busybox\nARG NAME\nENV NAME=$NAME\nCMD [ "$WANTED $ALL" = "$NAME yes" ]',
    'docker-bake.hcl': target('api') + target('web'),
  };
  const starts = ['api=WANTED=api', 'web=WANTED=web', 'ALL=yes'].flatMap((text) => ['--start-env', text]);
  const record = `echo $MULTIARCH_TARGET $(docker run --rm -q $MULTIARCH_IMAGE env | sed -n s/^NAME=//p) >> ${log}`;
  const tests = ['--test', record, '--test', '[ $MULTIARCH_TARGET = api ]'];
  const { report } = await bakeIn(files, ['api', 'web', '--push', '--start', '--strict', ...starts, ...tests]);
  expect(report).toMatchObject({ exitCode: 4, findings: [{ code: 'test-failed', target: 'web' }] });
  expect(readFileSync(log, 'utf8')).toBe('api api\nweb web\n');
  expect(await manifestOf(`${repository}:api`)).toBeUndefined();
});

test("a part's record does not stand in for --start or --test in merge", async () => {
  const [tag, part] = [`${freshRepository()}:1`, `${directoryWith()}/part.json`];
  const context = directoryWith({ Dockerfile: 'FROM busybox\nCMD ["sh", "-c", "exec \\"$(cat /etc/group)\\""]' });
  expectExit(await cli(['build', context, '--platform', 'amd64', '-t', tag, '--push', '--part', part]), 0);
  for (const [code, ...flags] of [
    ['start-failed', '--start'],
    ['test-failed', '--test', 'false'],
  ]) {
    const { exitCode, codes } = await cliJson(['merge', '-t', tag, part, ...flags]);
    expect([exitCode, codes.at(-1), await manifestOf(tag)]).toEqual([4, code, undefined]);
  }
});

test('a test can run each platform by the one digest, and is told how if the daemon will not', async () => {
  const image = await pushImage(
    await makeImage([
      { platform: 'amd64', layers: [await busyboxRoot('amd64')] },
      { platform: 'arm64', layers: [await busyboxRoot('arm64')] },
    ]),
    freshRepository(),
  );
  const runEach = (after) =>
    cliJson([
      'verify',
      image,
      '--test',
      `for p in amd64 arm64; do docker run --rm -q --platform $p $MULTIARCH_IMAGE uname -m; ${after} done`,
    ]);
  expectExit(await cli(['binfmt', 'install', 'arm64']), 0);
  expectExit(await runEach('docker rmi $MULTIARCH_IMAGE;'), 0);
  expect((await runEach('')).report.findings).toMatchObject([
    { code: 'test-failed', fix: expect.stringContaining('docker rmi') },
  ]);
});

test('a test finds an image that is in no registry in the daemon', async () => {
  const image = await layoutWith({ app: script('echo hello from $(uname -m)') }, { platforms: ['arm64', 'amd64'] });
  const result = await cli(['verify', image, '--test', 'docker run --rm "$MULTIARCH_IMAGE"']);
  expectExit(result, 0);
  expect(result.stderr).toContain('hello from x86_64');
});

test('parts that were started apart are not merged if only one of them fails', async () => {
  const cwd = directoryWith({ Dockerfile: `FROM busybox\nCMD ! ${ON_ARM}\n` });
  const tag = `${freshRepository()}:1`;
  for (const platform of ['amd64', 'arm64']) {
    const args = ['build', '--platform', platform, '-t', tag, '--push', '--start', '--part', `parts/${platform}.json`];
    expectExit(await cli(args, { cwd, env }), 0);
  }
  const { report } = await cliJson(['merge', 'parts', '-t', tag], { cwd });
  expect(report).toMatchObject({ exitCode: 4, findings: [{ code: 'start-failed', platform: 'linux/arm64' }] });
  expect(await manifestOf(tag)).toBeUndefined();
});
