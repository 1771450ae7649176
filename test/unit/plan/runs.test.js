import { locateStep, platformOfStep } from '../../../src/core/steps/planned-target.ts';
import { plan } from './planning.js';

const CROSS = `FROM --platform=$BUILDPLATFORM golang AS build
ARG TARGETARCH
RUN GOARCH=$TARGETARCH go build -o /app
FROM busybox
COPY --from=build /app /app
`;
const arm64Runs = async (dockerfile, options) => (await plan(dockerfile, options)).runs['linux/arm64'];

describe('whose code a build for arm64 runs', () => {
  const native = 'FROM --platform=$BUILDPLATFORM busybox';
  test.each([
    ['a plain RUN', 'FROM busybox\nRUN true', 'linux/arm64'],
    ['no RUN', 'FROM busybox\nCOPY a /a', ''],
    ['a cross build', CROSS, 'linux/amd64'],
    ['a stage that is never reached', 'FROM busybox\nRUN true\nFROM busybox', ''],
    ['a stage reached by number', 'FROM busybox\nRUN true\nFROM scratch\nCOPY --from=0 /a /a', 'linux/arm64'],
    [
      'a stage reached by a mount',
      `FROM busybox AS a\nRUN true\n${native}\nRUN --mount=from=A,target=/a ls`,
      'linux/arm64, linux/amd64',
    ],
    ['a stage that inherits its platform', `${native} AS a\nFROM a\nRUN true`, 'linux/amd64'],
    [
      '--platform on a stage that starts from another',
      'FROM busybox AS a\nFROM --platform=$BUILDPLATFORM a\nRUN true',
      'linux/arm64',
    ],
    ['a fixed platform', 'FROM --platform=linux/s390x busybox\nRUN true', 'linux/s390x'],
    ['a platform from a default', 'ARG P\nFROM --platform=${P:-$BUILDPLATFORM} busybox\nRUN true', 'linux/amd64'],
    [
      'a stage chosen by architecture',
      'FROM busybox AS for-amd64\nRUN true\nFROM busybox AS for-arm64\nFROM for-$TARGETARCH',
      '',
    ],
    ['RUN in a heredoc', 'FROM busybox\nCOPY <<EOF /a\nRUN true\nEOF', ''],
    ["a stage's ONBUILD", 'FROM busybox AS a\nONBUILD RUN true\nFROM a', 'linux/arm64'],
    ['an ONBUILD that nothing triggers', 'FROM busybox\nONBUILD RUN true', ''],
    ['a root made from scratch', 'FROM scratch\nADD root.tar /\nRUN true', 'linux/arm64'],
    [
      "a cross stage that starts the target's program",
      `${native}\nCOPY --from=tools /bin/jq /usr/bin/\nRUN jq .`,
      'linux/amd64, linux/arm64',
    ],
    [
      "a cross stage that only reads the target's files",
      `${native}\nCOPY --from=tools /lib /sysroot\nRUN cc a.c`,
      'linux/amd64',
    ],
    ['a cross stage that enters another root', `${native}\nRUN chroot /sysroot ldconfig`, 'linux/amd64, linux/arm64'],
  ])('%s', async (_, dockerfile, expected) => {
    expect(await arm64Runs(dockerfile)).toBe(expected);
  });

  test('--target and --build-arg choose the stages', async () => {
    const dockerfile = 'ARG BASE=quiet\nFROM busybox AS quiet\nFROM busybox AS Loud\nRUN true\nFROM $BASE';
    expect(await arm64Runs(dockerfile)).toBe('');
    expect(await arm64Runs(dockerfile, { target: 'LOUD' })).toBe('linux/arm64');
    expect(await arm64Runs(dockerfile, { buildArgs: ['BASE=loud'] })).toBe('linux/arm64');
    expect(await arm64Runs(dockerfile, { buildArgs: ['BASE'], env: { BASE: 'loud' } })).toBe('linux/arm64');
    expect(await arm64Runs(dockerfile, { buildArgs: ['BASE'] })).toBe('');
  });

  test('a named context replaces a stage with all its steps', async () => {
    const dockerfile = 'FROM busybox AS a\nRUN true\nFROM scratch\nCOPY --from=a / /';
    expect(await arm64Runs(dockerfile, { buildContexts: ['a=./files'] })).toBe('');
  });

  test("a base image's ONBUILD RUN counts, and its other triggers do not", async () => {
    const base = (...onBuild) => ({ images: { busybox: { index: 'amd64 arm64', onBuild } } });
    expect(await arm64Runs(CROSS, base('COPY . /src', 'RUN make'))).toBe('linux/amd64, linux/arm64');
    expect(await arm64Runs(CROSS, base('COPY . /src'))).toBe('linux/amd64');
  });

  test('a base whose triggers cannot be read is taken to have a RUN', async () => {
    expect(await arm64Runs(CROSS, { images: { busybox: { fails: 'unreachable' } } })).toBe('linux/amd64, linux/arm64');
    expect(await arm64Runs(CROSS, { buildContexts: ['busybox=oci-layout://dir'] })).toBe('linux/amd64, linux/arm64');
  });

  test('a base that is only compatible runs its own code', async () => {
    expect(await arm64Runs('FROM old\nRUN true', { images: { old: { index: 'amd64 arm/v7' } } })).toBe('linux/arm/v7');
  });
});

test('each image is asked for once, however it is spelt, and Docker is not asked at all', async () => {
  const dockerfile = 'FROM busybox AS a\nRUN true\nFROM docker.io/library/busybox:latest\nCOPY --from=a /a /a';
  expect((await plan(dockerfile, { platforms: 'amd64 arm64 s390x 386' })).requests).toEqual(['busybox']);
});

test('the plan lists what the builder will pull, and whose code each step runs', async () => {
  const planned = await plan(`# syntax=docker/dockerfile:1\n${CROSS}COPY --from=localhost:5000/tools /a /a`);
  const arm64 = planned.platforms[1].platform;
  expect(planned.images.map(({ repository }) => repository)).toEqual([
    'docker/dockerfile',
    'library/golang',
    'library/busybox',
    'tools',
  ]);
  expect(platformOfStep(planned, '[build 2/2] RUN go build', arm64).architecture).toBe('amd64');
  expect(platformOfStep(planned, '[stage-1 2/3] COPY --from=build /app /app', arm64).architecture).toBe('arm64');
  expect(platformOfStep(planned, 'exporting to image', arm64)).toBeUndefined();
});

describe('a Dockerfile that we cannot read', () => {
  test.each([
    ['an unknown instruction', 'FROM busybox\nINCLUDE other', 2],
    ['an endless heredoc', 'FROM busybox\nRUN <<EOF\ntrue', 2],
    ['an unknown substitution', 'FROM busybox\nENV A=${B^^}', 2],
    ['a circle', 'FROM busybox AS a\nCOPY --from=b / /\nFROM a AS b', 3],
    ['no FROM', '# nothing', 1],
    ['another frontend', '# syntax=example.com/frontend\nFROM busybox', 1],
    ['another language', '#!/usr/bin/env run\n// syntax=example.com/frontend\n{}', 1],
  ])('%s gives a warning, and emulation is assumed', async (_, dockerfile, line) => {
    const { found, runs } = await plan(dockerfile);
    expect(found).toEqual([`warning dockerfile-not-understood:${line}`]);
    expect(runs).toEqual({ 'linux/amd64': 'linux/amd64', 'linux/arm64': 'linux/arm64' });
  });

  test.each([
    'docker/dockerfile:1',
    'docker.io/docker/dockerfile:1.7-labs',
    'mirror.example/docker/dockerfile@sha256:1',
  ])('%s is the ordinary frontend', async (frontend) =>
    expect((await plan(`# syntax=${frontend}\n${CROSS}`)).found).toEqual([]),
  );

  test('a remote context is never checked against the local Dockerfile', async () => {
    const { findings, runs, requests } = await plan(CROSS, { context: 'https://example.com/app.git#main' });
    expect(findings).toMatchObject([{ code: 'plan-skipped', severity: 'notice' }]);
    expect([runs['linux/arm64'], requests]).toEqual(['linux/arm64', []]);
  });

  test('a --target that no stage has is bad usage', async () => {
    await expect(plan(CROSS, { target: 'biuld' })).rejects.toMatchObject({
      exitCode: 2,
      findings: [{ code: 'target-unknown', fix: 'Give `--target` one of build.' }],
    });
  });
});

describe('finding the line of a step', () => {
  const dockerfile = `FROM --platform=$BUILDPLATFORM golang AS build
WORKDIR /src
RUN make
ARG TARGETARCH
RUN make
FROM busybox
ARG TARGETARCH
COPY --chown=1:1 --from=build /out/$TARGETARCH /app
RUN cd /app && \\
    make
RUN make
RUN <<EOF
echo one
echo two
EOF
RUN ["touch", "/a"]
`;
  test.each([
    ['[linux/amd64 build 1/4] FROM docker.io/library/golang:latest', 1],
    ['[linux/amd64 build 3/4] RUN make', 3],
    ['[linux/amd64->arm64 build 4/4] RUN make', 5],
    ['[stage-1  3/10] RUN cd /app &&     make', 9],
    ['[linux/arm64 stage-1 5/6] RUN <<EOF (echo one...)', 12],
    ['[linux/arm64 stage-1 2/6] COPY --chown=1:1 --from=build /out/arm64 /app', 8],
    ['COPY --chown=1:1 /out/arm64 /app # buildkit', 8],
    ['RUN |1 TARGETARCH=arm64 /bin/sh -c cd /app &&     make # buildkit', 9],
    ['RUN |1 TARGETARCH=arm64 /bin/sh -c make # buildkit', 11],
    ['RUN |1 TARGETARCH=arm64 /bin/sh -c echo one\necho two\n # buildkit', 12],
    ['RUN |1 TARGETARCH=arm64 touch /a # buildkit', 16],
    ['RUN cd /app && ma…', 9],
    ['ADD rootfs.tar / # buildkit', undefined],
    ['[internal] load build context', undefined],
  ])('%j', async (step, line) => {
    expect(locateStep(await plan(dockerfile), step, 'linux/arm64')).toEqual(line && { file: 'Dockerfile', line });
  });
});
