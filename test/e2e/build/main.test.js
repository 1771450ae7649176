import { existsSync, readFileSync } from 'node:fs';
import { execa } from 'execa';
import { buildText, EXAMPLE, makeHostBare, platformsIn, runImage, withOldBuildx } from '../../support/build.js';
import { bin, cli, cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { watchContainers } from '../../support/host.js';
import { BINFMT, docker, freshRepository, handlers, manifestOf, removeHandlers } from '../../support/lab.js';

const MACHINES = {
  'linux/amd64': 'x86_64',
  'linux/arm/v6': 'armv7l', // QEMU's default CPU, whatever the program was built for
  'linux/arm/v7': 'armv7l',
  'linux/arm64/v8': 'aarch64',
  'linux/386': '(i686|x86_64)', // an amd64 kernel runs it, and gives its own name
  'linux/ppc64le': 'ppc64le',
  'linux/s390x': 's390x',
};

describe.each([
  ['0.13', withOldBuildx],
  ['0.39', () => ({})],
])('with buildx %s', (version, environment) => {
  test('the seven-platform example is pushed from a bare host, and each platform runs', async () => {
    await makeHostBare();
    const env = environment();
    const tag = `${freshRepository()}:1`;
    expect((await execa('docker', ['buildx', 'version'], { env })).stdout).toContain(version);

    const result = await cliJson(['build', EXAMPLE, '--platform', Object.keys(MACHINES).join(), '-t', tag, '--push'], {
      env,
    });

    expectExit(result, 0);
    const index = await manifestOf(tag);
    expect(result.report).toMatchObject({
      ok: true,
      digest: index.digest,
      verified: 'files',
      tags: [{ tag, moved: true }],
    });
    expect(platformsIn(index)).toEqual(result.report.platforms.map(({ platform }) => platform));
    expect(result.report.findings.filter(({ severity }) => severity !== 'notice')).toEqual([]);
    for (const [platform, machine] of Object.entries(MACHINES)) {
      expect(await runImage(tag, platform)).toMatch(new RegExp(` ${machine} `));
    }
  });
});

describe('an amd64 and arm64 build', () => {
  const [first, second] = [freshRepository(), freshRepository()];
  const tags = [`${first}:1`, `${first}:latest`, `${second}:1`];
  const args = ['build', EXAMPLE, ...tags.flatMap((tag) => ['-t', tag]), '--push'];
  beforeAll(makeHostBare);

  test('prints its commands under --dry-run, and changes nothing', async () => {
    const result = await watchContainers(() => cli([...args, '--dry-run']));
    expect(result.containers).toEqual([]);
    expectExit(result, 0);
    expect(result.stdout).toMatch(
      /linux\/arm64 +emulated[^]*binfmt.* --install arm64[^]*buildx create[^]*buildx build.*push-by-digest=true/,
    );
    expect(handlers()).toEqual([]);
    expect(await docker('buildx', 'ls')).not.toContain('multiarch-build');
  });

  test('is refused under --binfmt never, with no builder made', async () => {
    expectExit(await cli([...args, '--binfmt', 'never']), 3);
    expect(handlers()).toEqual([]);
    expect(await docker('buildx', 'ls')).not.toContain('multiarch-build');
  });

  test("installs one handler, moves every tag, and leaves the user's default builder alone", async () => {
    const result = await cli(args);
    expectExit(result, 0);
    expect(handlers()).toEqual(['qemu-aarch64']);
    expect(result.stdout).toMatch(
      /^linux\/amd64 +sha256:\w{12} +[\d.]+ MB +native\nlinux\/arm64 +sha256:\w{12} +[\d.]+ MB +emulated$/m,
    );
    expect(result.stdout).toMatch(/Under emulation\n +[\d.]+s +linux\/arm64 +RUN uname/);
    const digests = await Promise.all(tags.map(async (tag) => (await manifestOf(tag)).digest));
    expect(digests).toEqual(tags.map(() => /sha256:\w{64}/.exec(result.stdout)[0]));
    expect(await manifestOf(`${second}:latest`)).toBeUndefined();
    expect(await docker('buildx', 'inspect')).toMatch(/^Name: +default/);
  });

  test('starts no container the second time', async () => {
    expect(await watchContainers(() => cli(args))).toMatchObject({ exitCode: 0, containers: [] });
  });

  test('examines a handler anew once it has been replaced, however alike it looks', async () => {
    const entry = readFileSync(`${BINFMT}/qemu-aarch64`, 'utf8');
    const escaped = (field) => new RegExp(`${field} (.*)`).exec(entry)[1].replace(/../g, '\\x$&');
    const rule = `:qemu-aarch64:M:0:${escaped('magic')}:${escaped('mask')}:/usr/bin/qemu-aarch64:POCF`;
    // In this mount namespace alone, that path holds a dynamically linked program.
    const script = `mount --bind /bin/true /usr/bin/qemu-aarch64 && printf %s "$0" >${BINFMT}/register`;
    removeHandlers();
    await execa('unshare', ['--mount', 'sh', '-c', script, rule]);
    expect(readFileSync(`${BINFMT}/qemu-aarch64`, 'utf8')).toBe(entry);

    const result = await cli(args);
    expectExit(result, 0);
    expect(result.stderr).toContain('Running tonistiigi/binfmt');
  });

  test('teaches the running builder a new handler', async () => {
    expectExit(await cli(['build', EXAMPLE, '--platform', 'riscv64']), 0);
    expect(await docker('buildx', 'inspect', 'multiarch-build')).toContain('linux/riscv64');
  });
});

test('a RUN that fails on arm64 alone names the platform and the step, shows its output, and moves no tag', async () => {
  const tag = `${freshRepository()}:1`;
  const result = await buildText('FROM busybox\nRUN echo "on $(uname -m)" && test "$(uname -m)" != aarch64\n', [
    '-t',
    tag,
    '--push',
  ]);
  expectExit(result, 1);
  expect(result.report.findings).toEqual([
    expect.objectContaining({
      code: 'step-failed',
      platform: 'linux/arm64',
      step: expect.stringMatching(/^RUN echo/),
      output: 'on aarch64',
      location: { file: expect.stringMatching(/Dockerfile$/), line: 2 },
    }),
  ]);
  expect(await manifestOf(tag)).toBeUndefined();
});

test('a syntax error is placed on its line, and is not tried again', async () => {
  const result = await buildText('FROM busybox\nRUM true\n', []);
  expectExit(result, 1);
  expect(result.report.findings.at(-1)).toMatchObject({
    code: 'build-failed',
    location: { line: 2 },
    output: expect.stringContaining('RUM'),
  });
  expect(result.stderr).not.toContain('Trying again');
});

test('the everyday flags reach buildx, with commas, quotes and = intact', async () => {
  const tag = `${freshRepository()}:1`;
  const value = 'a,b="c d"=$(e)';
  const out = directoryWith({ 'extra/file': 'from a context' });
  const dockerfile = `FROM busybox AS wanted
ARG VALUE
COPY --from=extra file /file
RUN printf %s "$VALUE" > /value && grep 10.1.2.3 /etc/hosts > /host
FROM busybox
RUN false`;
  const result = await buildText(dockerfile, [
    ...['--platform=x64', '-t', tag.replace('test', 'Test'), '--push=true', '--load=false', '--target', 'wanted'],
    ...['--build-arg', `VALUE=${value}`, '--label', `note=${value}`, '--annotation', `index:note=${value}`],
    ...['--build-context', `extra=${out}/extra`, '--add-host', 'example:10.1.2.3'],
    ...['--iidfile', `${out}/iid`, '--metadata-file', `${out}/metadata.json`],
  ]);
  expectExit(result, 0);
  expect(result.codes).toContain('repository-lower-cased');
  expect(await runImage(tag, 'linux/amd64', 'cat', '/value', '/file', '/host')).toBe(
    `${value}from a context10.1.2.3\texample`,
  );
  expect((await manifestOf(tag)).annotations).toEqual({ note: value });
  expect(readFileSync(`${out}/iid`, 'utf8')).toMatch(/^sha256:/);
  expect(JSON.parse(readFileSync(`${out}/metadata.json`))).toMatchObject({
    'containerimage.digest': result.report.digest,
    'image.name': tag,
  });
});

test('a secret that a step prints is hidden, and its text cannot issue workflow commands', async () => {
  const dockerfile =
    'FROM busybox\nRUN --mount=type=secret,id=key cat /run/secrets/key; printf "\\n::error::x\\r::error::y ##[error]z"; false';
  const env = { KEY: 'first-line\nsecond-line' };
  const { stdout, stderr, report } = await buildText(
    dockerfile,
    ['--platform', 'amd64', '--secret', 'id=key,env=KEY'],
    { env },
  );
  expect(report.findings.at(-1).output).toMatch(/^\*\*\*\n\*\*\*\n/);
  expect(stdout + stderr).not.toMatch(/first-line|second-line/);
  expect(stderr).not.toMatch(/^\s*::|##\[/m);
});

test('a secret from a pipe reaches the step', async () => {
  const context = directoryWith({
    Dockerfile: 'FROM busybox\nRUN --mount=type=secret,id=key grep -q piped /run/secrets/key',
  });
  const script = '"$@" --secret id=key,src=<(echo piped-value)';
  expectExit(
    await execa('bash', ['-c', script, 'bash', 'node', bin, 'build', context, '--platform', 'amd64'], {
      reject: false,
    }),
    0,
  );
});

test('a Dockerfile on standard input, a Containerfile, and a path with a space and a leading dash all build', async () => {
  const cwd = directoryWith({ '-my app/Containerfile': '\ufefffrom busybox\r\nrun true\r\n' });
  expectExit(await cli(['build', '--platform', 'amd64', '--', '-my app'], { cwd }), 0);
  expectExit(await cli(['build', '--platform', 'amd64', '-f', '-', '.'], { cwd, input: 'FROM busybox' }), 0);
});

test("another system's platform passes through for a cross build", async () => {
  const dockerfile =
    'FROM --platform=$BUILDPLATFORM busybox AS b\nARG TARGETOS\nRUN echo $TARGETOS > /os\nFROM scratch\nCOPY --from=b /os /';
  const out = directoryWith();
  const result = await buildText(dockerfile, ['--platform', 'darwin/amd64 wasi/wasm', '-o', out]);
  expectExit(result, 0);
  expect(result.report.platforms.map(({ method }) => method)).toEqual(['cross', 'cross']);
  expect(readFileSync(`${out}/wasi_wasm/os`, 'utf8')).toBe('wasi\n');
});

test('--check asks the frontend, and fails with what it found', async () => {
  const result = await buildText('FROM busybox as lower\n', ['--check']);
  expectExit(result, 1);
  expect(result.stderr).toContain('FromAsCasing');
});

test('a terminal gets a live line for each platform, without colour under NO_COLOR', async () => {
  const context = directoryWith({ Dockerfile: `FROM busybox\nRUN echo ${Date.now()}; sleep 1` });
  const command = `stty cols 80 rows 24; node ${bin} build ${context}`;
  const { stdout } = await execa('script', ['-qec', command, '/dev/null'], { env: { NO_COLOR: '1', TERM: 'xterm' } });
  expect(stdout).toMatch(
    /linux\/amd64 +[\d.]+s \[2\/2\] RUN.*\s+\d+\s+\S linux\/arm64 +[\d.]+s \[2\/2\] RUN[^]*✓ linux\/arm64/,
  );
  expect(stdout).not.toMatch(/#\d+ DONE|\[3\dm/);
});

test('a reader that leaves early does not stop the build', async () => {
  const tag = `${freshRepository()}:1`;
  await execa('bash', [
    '-c',
    'set -o pipefail; "$@" 2>&1 | head -1',
    'bash',
    'node',
    bin,
    'build',
    EXAMPLE,
    '-t',
    tag,
    '--push',
  ]);
  expect(await manifestOf(tag)).toBeDefined();
});

test("clean removes our builder and caches, and leaves the user's builder and the handlers", async () => {
  await docker('buildx', 'create', '--name', 'multiarch-build-ci');
  const { report } = await cliJson(['clean']);
  expect(report.builders).toEqual(['multiarch-build']);
  expect(existsSync(`${process.env.HOME}/.cache/multiarch-build`)).toBe(false);
  expect(await docker('volume', 'ls')).not.toContain('multiarch-build');
  expect(handlers()).toContain('qemu-aarch64');
  await docker('buildx', 'rm', 'multiarch-build-ci');
});
