import { readFileSync } from 'node:fs';
import { cliJson, expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, handlers, manifestOf, removeHandlers } from '../../support/lab.js';

const HOST_PROGRAM = readFileSync('/usr/bin/qemu-aarch64');

async function build(files, ...flags) {
  const tag = `${freshRepository()}:latest`;
  const cwd = directoryWith(typeof files === 'string' ? { Dockerfile: files } : files);
  return { tag, ...(await cliJson(['build', '--push', '-t', tag, ...flags], { cwd })) };
}

/** A bare manifest for amd64 alone. */
async function intelOnlyImage() {
  const result = await build('FROM busybox', '--platform', 'amd64', '--provenance=false');
  expectExit(result, 0);
  return result.tag;
}

const CROSS = (declaration) => `FROM --platform=linux/amd64 busybox AS amd64
FROM --platform=linux/arm64 busybox AS arm64
FROM --platform=$BUILDPLATFORM busybox AS build
${declaration}
RUN --mount=from=amd64,target=/amd64 --mount=from=arm64,target=/arm64 cp /$TARGETARCH/bin/busybox /busybox
FROM scratch
COPY --from=build /busybox /busybox
ENTRYPOINT ["/busybox"]
`;

describe('a build that buildx would publish with amd64 programs under the arm64 label', () => {
  test.each([
    ['a last stage on $BUILDPLATFORM', 'FROM --platform=$BUILDPLATFORM busybox\nRUN touch /a', 'final-stage-pinned', 1],
    ['ARG TARGETARCH=amd64', CROSS('ARG TARGETARCH=amd64'), 'target-arg-overridden', 4],
    [
      'a program from the host',
      { Dockerfile: 'FROM busybox\nCOPY app /app\nCMD ["/app"]', app: HOST_PROGRAM },
      'host-program',
      2,
    ],
  ])('%s is named by the plan, fails verification and moves no tag', async (_, files, code, line) => {
    const result = await build(files);
    expectExit(result, 4);
    expect(result.report.findings).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ code, platform: 'linux/arm64', location: { file: 'Dockerfile', line } }),
        expect.objectContaining({ severity: 'error', platform: 'linux/arm64' }),
      ]),
    );
    expect(await manifestOf(result.tag)).toBeUndefined();
  });

  test('an amd64-only base is refused before anything changes', async () => {
    const base = await intelOnlyImage();
    removeHandlers();
    const result = await build(`FROM ${base}\nRUN touch /a`);
    expectExit(result, 3);
    expect(result.report.findings).toMatchObject([{ code: 'base-single-platform', platform: 'linux/arm64' }]);
    expect([await manifestOf(result.tag), handlers()]).toEqual([undefined, []]);
  });

  test('--strict stops at the warning', async () => {
    expect(await build(CROSS('ARG TARGETARCH=amd64'), '--strict')).toMatchObject({
      exitCode: 3,
      codes: ['target-arg-overridden'],
    });
  });
});

test('a cross build leaves a bare host bare', async () => {
  removeHandlers();
  const result = await build(CROSS('ARG TARGETARCH'), '--strict');
  expectExit(result, 0);
  expect(result.report.platforms.map(({ method }) => method)).toEqual(['native', 'cross']);
  expect(handlers()).toEqual([]);
});

test("a base's ONBUILD RUN gets its handler", async () => {
  removeHandlers();
  const base = await build('FROM busybox\nONBUILD RUN uname -m >/machine');
  expect(handlers()).toEqual([]);
  const result = await build(`FROM ${base.tag}`);
  expectExit(result, 0);
  expect(await docker('run', '--rm', '--platform', 'linux/arm64', result.tag, 'cat', '/machine')).toBe('aarch64');
});

test("the gaps of all bases are found through the daemon's mirror, and reported together", async () => {
  const result = await build('FROM golang AS a\nFROM debian\nCOPY --from=a /go /go', '--platform', 'arm64,s390x');
  expectExit(result, 3);
  expect(result.report.findings.map(({ message }) => message)).toEqual(
    ['golang', 'debian'].map(
      (base) => `${base} has no image for linux/s390x. It offers linux/amd64, linux/arm64, linux/arm/v7.`,
    ),
  );
});

test('an amd64-only image may lend data', async () => {
  expectExit(await build(`FROM busybox\nCOPY --from=${await intelOnlyImage()} /etc/group /data`, '--strict'), 0);
});

test('--all-platforms builds what all the bases offer', async () => {
  const base = await build('FROM busybox', '--platform', 'amd64,arm/v7,s390x');
  const result = await build(`FROM ${base.tag}\nCOPY --from=busybox /etc/group /data`, '--all-platforms');
  expectExit(result, 0);
  expect(result.report.platforms.map(({ platform }) => platform)).toEqual([
    'linux/amd64',
    'linux/arm/v7',
    'linux/s390x',
  ]);
});
