import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { withoutLending } from '../../../src/core/acceleration/lend/lent-step.ts';
import { parseDockerfile } from '../../../src/core/formats/dockerfile/parse.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { accelerate } from '../../../src/core/acceleration/accelerate.ts';
import { directoryWith } from '../../support/files.js';

async function lend(Dockerfile, files, options) {
  const source = await readDockerfile(createRuntime({ cwd: directoryWith({ Dockerfile, ...files }) }), {});
  const { heavySteps, lent } = await accelerate(source, options);
  const instructions = lent ? parseDockerfile(Buffer.from(lent.bytes).toString()).instructions : [];
  return { heavySteps, instructions, originalLines: lent?.originalLines };
}

const APT = 'apt-get update && apt-get install -y';

test.each([
  ['FROM golang\nRUN make', ['go', 'gcc']],
  ['FROM golang\nRUN go mod download', ['go']],
  ['FROM golang\nRUN go mod download && go build', ['go', 'gcc']],
  ['FROM golang\nRUN CGO_ENABLED=0 ./build', ['go']],
  ['FROM golang:1.24-alpine\nRUN apk add make && goreleaser build', ['go', 'apk']],
  ['FROM alpine\nCOPY --from=golang:1.24 /usr/local/go/ /usr/local/go/\nRUN make', ['go']],
  ['FROM rust:1-slim\nRUN cargo install ripgrep', ['rust', 'gcc']],
  ['FROM lukemathwalker/cargo-chef:latest-rust-alpine AS chef\nFROM chef\nRUN cargo chef cook', ['rust']],
  [`FROM ubuntu\nRUN ${APT} build-essential && make && apt-get purge -y build-essential`, ['gcc', 'apt']],
  [`FROM python:3-slim\nRUN deps="gcc libc6-dev" && ${APT} $deps\nRUN python -m pip install .`, ['gcc', 'python']],
  ['FROM php:8-fpm\nRUN docker-php-ext-install intl', ['gcc']],
  ['FROM alpine\nRUN apk add --virtual .build go make && make && apk del .build', ['go', 'apk']],
  ['FROM alpine\nRUN apk add cargo\nRUN cargo build', ['rust']],
  [`FROM debian\nRUN ${APT} golang-go gcc\nRUN go build`, ['go', 'gcc']],
  [`FROM python:3-slim\nRUN ${APT} cargo && pip install cryptography`, ['rust', 'gcc', 'apt', 'python']],
  ['FROM python\nRUN python3 configure.py --bootstrap', ['gcc']],
  ['FROM perl\nRUN perl Build.PL', ['gcc']],
  [`FROM debian\nRUN ${APT} gcc\nRUN /opt/tool --all`, ['gcc']],
  ['FROM ruby\nRUN bundle', ['gcc']],
  ['FROM node:24-trixie\nRUN npm ci', ['gcc', 'node']],
  ['FROM example.org/team/builder\nRUN gcc -O2 -o /app main.c', ['gcc']],
  ['FROM node:22-alpine\nRUN yarn --frozen-lockfile', ['node']],
  ['FROM node:22-slim\nRUN corepack enable && pnpm --filter web install', ['node']],
  ['FROM python:3-alpine\nRUN python -m venv /v && /v/bin/pip --no-cache-dir install flask', ['python']],
  ['FROM python:3-slim\nRUN python -m venv /v', ['python']],
  ['FROM python:3-slim\nRUN pipenv install --deploy', ['python']],
  ['FROM python:3-slim\nRUN ["poetry", "install"]', ['python']],
  ['FROM python:3-slim\nRUN python -m compileall /app', ['python']],
  [`FROM debian\nRUN ${APT} python3-pip\nRUN pip3 install flask`, ['python']],
  ['FROM alpine\nRUN apk add --no-cache curl', ['apk']],
  ['FROM rust\nRUN gcc -shared -o a.so a.c', ['gcc']],
  ['FROM python:3-slim\nADD https://astral.sh/uv/0.8.13/install.sh /\nRUN sh /install.sh\nRUN uv sync', ['uv']],
  [`FROM debian\nRUN ${APT} curl\nRUN curl -L $URL | tar -xzC /opt`, ['tar']],
  ['FROM golang\nSHELL ["pwsh", "-Command"]\nRUN ["go", "build"]', ['go', 'gcc']],
])('%j is lent %j', async (dockerfile, lent) => {
  expect((await lend(dockerfile)).heavySteps.at(-1)).toMatchObject({ method: 'lent', lent });
});

test.each([
  ['FROM php:8-alpine\nRUN docker-php-ext-install intl', 'Alpine packages have no cross compiler'],
  ['FROM fedora\nRUN dnf install gcc && make', 'RPM packages have no cross compiler'],
  ['FROM registry.access.redhat.com/ubi9/ubi\nRUN gcc a.c', 'RPM packages have no cross compiler'],
  ['FROM rust:alpine\nENV RUSTC_WRAPPER=sccache\nRUN cargo build', 'sccache must run'],
  ['FROM gcc:14\nRUN make', 'built from source'],
  ['FROM node:22\nRUN make', 'Debian 12 has no cross compiler to match its gcc (use `node:22-trixie`)'],
  ['FROM python:3.12-bookworm\nRUN make', 'use `python:3.12-trixie`'],
  ['FROM debian:12-slim\nRUN gcc a.c', 'use `debian:13-slim`'],
  ['FROM composer\nRUN composer install', 'nothing can be lent to this use of composer'],
  ['FROM debian\nCOPY --from=python / /\nRUN pip install flask', 'its python comes from neither'],
  ['FROM arm64v8/golang\nRUN go build', 'no counterpart for the build platform'],
  ['FROM golang\nSHELL ["pwsh", "-Command"]\nRUN go build', 'no POSIX shell'],
  ['# syntax=docker/dockerfile:1.2\nFROM golang\nRUN go build', 'syntax 1.4 or later (change line 1 to'],
])('%j is emulated: %s', async (dockerfile, reason) => {
  const { heavySteps, instructions } = await lend(dockerfile);
  expect([heavySteps, instructions]).toMatchObject([
    [{ method: 'emulated', reason: expect.stringContaining(reason) }],
    [],
  ]);
});

test.each([
  'FROM golang\nRUN go env -w GOFLAGS=-mod=mod && apt-get clean',
  'FROM nginx\nRUN tar -xf site.tar',
  'FROM --platform=$BUILDPLATFORM golang\nRUN make',
  'FROM python\nRUN python manage.py collectstatic',
  'FROM python\nRUN ./manage.py compilemessages',
  'FROM php\nRUN php artisan config:cache',
  'FROM golang AS unused\nRUN make\nFROM busybox',
])('%j has no heavy step on the target', async (dockerfile) => {
  expect(await lend(dockerfile)).toMatchObject({ heavySteps: [], instructions: [] });
});

test('a compiler that a step has removed again is not lent to later steps', async () => {
  const { heavySteps } = await lend(`FROM python:3.13-alpine
RUN apk add --virtual .deps cargo && pip install x && apk del .deps
RUN find . -name .git | xargs rm -rf
RUN python version.py
RUN ./finish`);
  expect(heavySteps).toMatchObject([{ line: 2, lent: ['rust', 'apk', 'python'] }]);
});

test('a step is lent what it can be, and told of the rest only if its stage has that', async () => {
  const [debian12] = (await lend('FROM node:22\nRUN npm ci')).heavySteps;
  expect(debian12).toMatchObject({ lent: ['node'], reason: expect.stringContaining('`node:22-trixie`') });
  const [alpine] = (await lend('FROM node:22-alpine\nRUN npm install -g serve')).heavySteps;
  expect(alpine).toMatchObject({ lent: ['node'], reason: expect.not.stringContaining('gcc') });
});

test.each([
  ['./setup.sh', { 'setup.sh': 'apt-get -y  install git\npip install .' }, ['apt', 'python']],
  ['make -C web', { 'web/Makefile': 'all:\n\tpip install .\n' }, ['python']],
  ['make', { Makefile: 'include deps.mk\n', 'deps.mk': 'all:\n\t$(PIP) \\\n install .\n' }, ['python']],
  ['ci/all.sh', { 'ci/all.sh': '. "$(dirname "$0")/os.sh"', 'ci/os.sh': '"$APT_GET" install git\r\n' }, ['apt']],
  ['sh a.sh', { 'a.sh': '# pip install is below\nsh b.sh', 'b.sh': 'sh a.sh; apt install git' }, ['apt']],
  ['python get.py', { 'get.py': 'run([sys.executable, "-m", "pip", "install", "flask"])' }, ['python']],
  ['npm run deps', { 'package.json': '{"scripts": {"predeps": "pip install .", "os": "apt update"}}' }, ['python']],
])('the installers behind `%s` are found in the context', async (command, files, lent) => {
  const { heavySteps } = await lend(`FROM python:3-slim\nWORKDIR /src\nCOPY . .\nRUN ${command}`, files);
  expect(heavySteps).toMatchObject([{ lent }]);
});

test('the installers of a script that the Dockerfile writes are found', async () => {
  const { heavySteps } = await lend('FROM python:3-slim\nCOPY <<EOF /bin/deps\npip install .\nEOF\nRUN sh /bin/deps');
  expect(heavySteps).toMatchObject([{ line: 5, lent: ['python'] }]);
});

test.each(['curl -L $URL | bash', 'git clone $URL . && ./setup.sh'])(
  '`%s` is given the installers that other steps are lent, with no promise',
  async (command) => {
    const { heavySteps, instructions } = await lend(`FROM python:3-slim\nRUN ${APT} curl git\nRUN ${command}`);
    expect(heavySteps).toMatchObject([{ line: 2 }]);
    const kits = instructions.at(-1).flags.flatMap((flag) => /source=\/kit,target=.*\/(\w+)$/.exec(flag)?.[1] ?? []);
    expect(kits).toEqual(['apt']);
    expect(await lend(`FROM python:3-slim\nRUN ${command}`)).toMatchObject({ heavySteps: [], instructions: [] });
  },
);

test.each([
  [{ 'rust-toolchain.toml': '[toolchain]\nchannel = "1.85.0"\n' }, '', 'rust:1.85.0-slim'],
  [{ 'rust-toolchain': '1.90\n' }, '', 'rust:1.90'],
  [{ 'rust-toolchain.toml': '[toolchain]\ncomponents = ["clippy"]\n' }, '', 'rust:1.90'],
  [{ 'rust-toolchain.toml': '[toolchain]\nchannel = "nightly"\n' }, '', undefined],
  [{ 'rust-toolchain': 'nightly' }, '+1.88', 'rust:1.88-slim'],
])('with %j, `cargo %s` borrows from %s', async (files, channel, image) => {
  const { instructions } = await lend(
    `FROM rust:1.90\nCOPY . /src\nWORKDIR /src/app\nRUN cargo ${channel} build`,
    files,
  );
  expect(instructions.find(({ rest }) => rest.endsWith('AS lend-rust'))?.rest.split(' ')[0]).toBe(image);
});

test.each([
  ['COPY --from=ghcr.io/astral-sh/uv:0.9 /uv /uvx /bin/\nRUN uv sync', 'ghcr.io/astral-sh/uv:0.9', ['uv']],
  ['RUN --mount=from=ghcr.io/astral-sh/uv,source=/uv,target=/bin/uv uv sync', 'ghcr.io/astral-sh/uv', ['uv']],
  ['RUN pip install -U pip uv==0.8.1\nRUN uv pip install --system .', 'ghcr.io/astral-sh/uv:0.8.1', ['uv']],
  ['RUN pip install uv\nENV UV_COMPILE_BYTECODE=1\nRUN uv sync', 'ghcr.io/astral-sh/uv:latest', ['python', 'uv']],
])('after %j, uv is taken from %s', async (steps, image, lent) => {
  const { heavySteps, instructions } = await lend(`FROM python:3-slim\n${steps}\nFROM scratch\nCOPY --from=0 /a /`);
  expect(heavySteps.at(-1).lent).toEqual(lent);
  const stages = instructions.filter(({ keyword }) => keyword === 'FROM').map(({ rest }) => rest);
  expect(stages).toContain(`${image} AS lend-uv-program`);
  expect(instructions.at(-1).flags).toEqual([`--from=${stages.length - 2}`]);
});

test("where no registry answers, only the stage's own base is lent from", async () => {
  const Dockerfile = 'FROM python:3-slim\nRUN pip install uv && uv sync';
  const { heavySteps } = await lend(Dockerfile, {}, { findTwin: async () => undefined });
  expect(heavySteps).toMatchObject([{ lent: ['python'] }]);
});

test.each([
  ['apk add curl', 4e6, ['apk']],
  ['apk add curl', 80e6, undefined],
  ['apk add curl && pip install flask', 80e6, ['apk', 'python']],
  ['apt-get install curl', 80e6, ['apt']],
  ['apt-get install curl', 3e9, undefined],
])('`%s`, where the twin has %d bytes, is lent %j', async (command, bytes, lent) => {
  const { heavySteps } = await lend(`FROM me/base\nRUN ${command}`, {}, { findTwin: async () => ({ bytes }) });
  expect(heavySteps[0]?.lent).toEqual(lent);
});

test('an image that the build platform lacks costs only the loans from it', async () => {
  const Dockerfile = 'FROM me/golang:alpine AS a\nRUN make\nFROM python:3-slim\nRUN pip install .\nCOPY --from=a /a /';
  const { heavySteps } = await lend(
    Dockerfile,
    {},
    { findTwin: async (image) => (image.startsWith('me/') ? 'absent' : { bytes: 0 }) },
  );
  expect(heavySteps).toMatchObject([
    { method: 'emulated', reason: expect.stringContaining('me/golang:alpine cannot be had') },
    { lent: ['python'] },
  ]);
});

test.each([
  ['-y', 'rust:slim'],
  ['--default-toolchain none && rustup default 1.86.0', 'rust:1.86.0-slim'],
  ['-y --default-toolchain $RUST', 'rust:1.85.1-slim'],
  ['--default-toolchain=nightly', undefined],
])("rustup's installer with %s borrows from %s", async (options, image) => {
  const { instructions } = await lend(
    `FROM alpine\nARG RUST=1.85.1\nRUN curl -sSf https://sh.rustup.rs | sh -s -- ${options}\nRUN cargo build`,
  );
  expect(instructions.find(({ rest }) => rest.endsWith('AS lend-rust'))?.rest.split(' ')[0]).toBe(image);
});

test.each([
  [`RUN curl -fsSL https://deb.nodesource.com/setup_22.x | bash - && ${APT} nodejs`, 'node:22-slim'],
  ['COPY --from=node:24-alpine /usr/local/bin/node /usr/local/bin/', 'node:24-alpine'],
])('after `%s`, Node is borrowed from %s', async (step, image) => {
  const { instructions } = await lend(`FROM ruby:slim\n${step}\nRUN yarn install`);
  expect(instructions.map(({ rest }) => rest)).toContain(`${image} AS lend-node`);
});

test('what a step purges as automatic is not lent to later steps', async () => {
  const { heavySteps } = await lend(`FROM debian
RUN ${APT} gcc && make && apt-mark auto '.*' && apt-get purge -y --auto-remove
RUN /opt/tool --all`);
  expect(heavySteps).toMatchObject([{ line: 2 }]);
});

test("Go's release archive borrows from the image of that version", async () => {
  const { instructions } = await lend(
    'FROM debian\nARG GO=1.23.4 TARGETARCH\nRUN curl -L https://go.dev/dl/go$GO.linux-$TARGETARCH.tar.gz | tar -xzC /usr/local\nRUN make',
  );
  expect(instructions.find(({ rest }) => rest.endsWith('AS lend-go')).rest).toBe('golang:1.23.4-alpine AS lend-go');
});

test('a stage that can move is moved, and the steps of the others are lent', async () => {
  const { heavySteps, instructions, originalLines } = await lend(
    'FROM golang AS a\nRUN CGO_ENABLED=0 go build -o /a\nFROM python\nRUN pip install .\nCOPY --from=a /a /',
  );
  expect(heavySteps).toMatchObject([
    { line: 2, method: 'moved' },
    { line: 4, method: 'lent', step: 'RUN pip install .' },
  ]);
  expect(originalLines[instructions.find(({ rest }) => rest.endsWith('pip install .')).line - 1]).toBe(4);
});

test('a RUN keeps its flags and its command, however it is laid out', async () => {
  const gaps = [' ', ' \\\n  ', '\t\\  \r\n # why\n\n '];
  const flags = [[], ['--network=none'], ['--mount=type=cache,\\\ntarget=/c', '--mount=type=secret,id="a b"']];
  for (const gap of gaps) {
    for (const given of flags) {
      for (const command of ['make', '["make", "all"]', 'sh <<EOF\nmake\nEOF']) {
        const run = ['RUN', ...given, command].join(gap);
        const [written] = parseDockerfile(run).instructions;
        const lent = (await lend(`FROM golang\n${run}\n`)).instructions.at(-1);
        expect(lent.flags.slice(0, given.length)).toEqual(written.flags);
        expect(lent.json?.[0] ?? lent.rest).toMatch(/^(\. \/dev\/\.lent\/enter; |\/dev\/\.lent\/tracer$)/);
        expect([withoutLending(lent.text), lent.heredocs]).toEqual([written.text, written.heredocs]);
      }
    }
  }
});

test.each([
  ['make', '. /dev/.lent/enter; make'],
  ['#!/bin/bash\nmake', '#!/bin/bash\n. /dev/.lent/enter; make'],
])('the heredoc %j reads our script first', async (script, entered) => {
  const { instructions } = await lend(`FROM golang\nRUN <<EOF\n${script}\nEOF\n`);
  expect(instructions.at(-1)).toMatchObject({ rest: '<<EOF', heredocs: [{ content: entered }] });
});

test('stages keep their numbers and names', async () => {
  const { instructions } = await lend(
    '\uFEFFFROM golang:alpine\r\nRUN make\r\nFROM busybox AS lend-go\r\nCOPY --from=0 /a /from=0\r\n',
  );
  expect(instructions.filter(({ keyword }) => /FROM|COPY/.test(keyword)).map(({ text }) => text)).toEqual([
    'FROM --platform=$BUILDPLATFORM golang:alpine AS lend-go-1',
    'FROM golang:alpine AS stage-0',
    'FROM busybox AS lend-go',
    'COPY --from=1 /a /from=0',
  ]);
});

test.each([
  ['FROM busybox\nCOPY --from=build /src/target/release/app /', false],
  ['FROM busybox\nCOPY --from=build /src/target/release/ /', true],
  ['FROM busybox\nCOPY --from=build / /', true],
  ['FROM build', true],
])("before %j, Rust's macros are built outside the layer: %s", async (final, isOutside) => {
  const { instructions } = await lend(`FROM rust AS build\nWORKDIR /src\nRUN cargo build\n${final}`);
  expect(instructions.some(({ flags }) => flags.some((flag) => flag.includes('/macros-')))).toBe(isOutside);
});
