import { plan } from './planning.js';

const NATIVE = 'FROM --platform=$BUILDPLATFORM golang AS build';
const FETCH = 'wget https://example.com/tool-amd64';
const FINAL = 'FROM busybox\nCOPY --from=build /app /app';

/** Rows of title, Dockerfile, the line that gets the warning if any does, and options. */
function warns(code, rows, shared) {
  describe(code, () => {
    const cases = rows.map(([title, dockerfile, line, options]) => [
      line ? 'warns of' : 'accepts',
      title,
      dockerfile,
      line,
      options,
    ]);
    test.each(cases)('%s %s', async (_, __, dockerfile, line, options) => {
      expect((await plan(dockerfile, { ...shared, ...options })).found).toEqual(
        line ? [`warning ${code}:${line}`] : [],
      );
    });
  });
}

warns('target-arg-overridden', [
  ['a default in a stage', `${NATIVE}\nARG TARGETARCH=amd64\nRUN GOARCH=$TARGETARCH go build -o /app\n${FINAL}`, 2],
  ['a global default', 'ARG TARGETARCH=amd64\nFROM busybox\nARG TARGETARCH\nCOPY $TARGETARCH /a', 1],
  [
    'a global default in FROM',
    'ARG TARGETPLATFORM=linux/amd64\nFROM --platform=$TARGETPLATFORM busybox AS a\nFROM scratch\nCOPY --from=a / /',
    1,
  ],
  ['a fallback that a stage cannot see past', 'FROM busybox\nARG TARGETARCH=${TARGETARCH:-amd64}\nRUN make', 2],
  ['an ENV', 'FROM busybox\nENV TARGETARCH amd64\nRUN make', 2],
  ['a build argument', 'FROM busybox\nARG TARGETARCH\nRUN make', 2, { buildArgs: ['TARGETARCH=amd64'] }],
  ['a global fallback', 'ARG TARGETARCH=${TARGETARCH:-amd64}\nFROM busybox\nARG TARGETARCH\nRUN make'],
  ['a default that is right', 'FROM busybox\nARG TARGETOS=linux\nRUN make'],
  ['a translation', 'FROM busybox\nARG TARGETARCH\nENV TARGETARCH=${TARGETARCH/amd64/x86_64}\nRUN make'],
  ['a global default that nothing uses', 'ARG TARGETARCH=amd64\nFROM busybox\nRUN make'],
  ['a stage that is never reached', 'FROM busybox\nARG TARGETARCH=amd64\nRUN make\nFROM busybox'],
]);

warns('target-arg-undeclared', [
  ['a RUN', `ARG TARGETARCH\n${NATIVE}\nRUN GOARCH=$TARGETARCH go build -o /app\n${FINAL}`, 3],
  ['a COPY with a fallback', 'FROM busybox\nCOPY bin/${TARGETARCH:-amd64} /a', 2],
  ['a heredoc', 'FROM busybox\nRUN <<E\n# it\'s fetched\nget "$TARGETARCH"\nE', 2],
  ['a declaration that comes too late', 'FROM busybox\nRUN make TARGETARCH=$TARGETARCH\nARG TARGETARCH', 2],
  ['a declaration in the parent stage', 'FROM busybox AS a\nARG TARGETOS TARGETARCH\nFROM a\nRUN get $TARGETARCH'],
  ["the script's own variable", 'FROM busybox\nRUN TARGETARCH=$(uname -m) && get $TARGETARCH'],
  ['quoted and escaped text', `FROM busybox\nRUN echo '$TARGETARCH' \\$TARGETARCH "\\$TARGETARCH"`],
  ['a template', 'FROM busybox\nCOPY <<"E" /a\n$TARGETARCH\nE'],
  ['another name', 'FROM busybox\nRUN get $TARGETARCH_LIST'],
  ['TARGETOS, when that is the same everywhere', 'FROM busybox\nRUN GOOS=$TARGETOS make'],
]);

warns('final-stage-pinned', [
  ['$BUILDPLATFORM', 'FROM --platform=$BUILDPLATFORM busybox', 1],
  ['an ancestor', 'FROM --platform=linux/amd64 busybox AS a\nFROM a', 1],
  ['a --target', `${NATIVE}\n${FINAL}`, 1, { target: 'build' }],
  ['scratch', 'FROM --platform=$BUILDPLATFORM scratch'],
  ['$TARGETPLATFORM', 'FROM --platform=$TARGETPLATFORM busybox'],
  ['a native build', 'FROM --platform=$BUILDPLATFORM busybox', undefined, { platforms: 'amd64' }],
]);

warns('download-fixed-architecture', [
  ['curl', 'FROM busybox\nRUN curl -L https://example.com/tool-linux-x86_64.tgz | tar xz', 2],
  ['ADD with a variable', 'FROM busybox\nARG ARCH=amd64\nADD https://example.com/$ARCH/tool /bin/', 3],
  ['TARGETARCH', 'FROM busybox\nARG TARGETARCH\nRUN wget https://example.com/$TARGETARCH/tool'],
  ['a choice', 'FROM busybox\nRUN if [ $(uname -m) = x86_64 ]; then wget https://example.com/amd64; fi'],
  ['an unrelated choice', `FROM busybox\nRUN if [ -n "$DEBUG" ]; then set -x; fi; ${FETCH}`, 2],
  ['a download that a setting chooses', `FROM busybox\nRUN [ "$WITH_TOOL" = 1 ] && ${FETCH}`, 2],
  ['a choice of something else', `FROM busybox\nRUN case $(uname -m) in arm*) apk add a;; esac && ${FETCH}`, 2],
  ['a test of the result', `FROM busybox\nRUN ${FETCH} && test -x tool-amd64 && uname -m`, 2],
  ['a test before it', `FROM busybox\nARG TARGETARCH\nRUN [ $TARGETARCH != amd64 ] || ${FETCH}`],
  ['an early exit', `FROM busybox\nRUN if [ "$(arch)" != x86_64 ]; then exit 0; fi\\\n; ${FETCH}`],
  [
    'a name that a choice sets',
    'FROM busybox\nRUN N=x64; case $(cat /a) in aarch64) N=arm64;; esac; wget https://example.com/$N',
  ],
  ['a test for the file itself', `FROM busybox\nRUN if [ ! -f /opt/tool-amd64 ]; then ${FETCH}; fi`, 2],
  ['a download that is itself the test', `FROM busybox\nRUN if ! ${FETCH}; then exit 1; fi`, 2],
  ['a choice of cloud', `FROM busybox\nRUN if [ "$CLOUD_PLATFORM" = gcp ]; then ${FETCH}; fi`, 2],
  ['a choice of edition', `FROM busybox\nRUN case $VARIANT in cpu|full) ${FETCH};; esac`, 2],
  ['a test of the distribution', `FROM busybox\nRUN [ -f /etc/arch-release ] || ${FETCH}`, 2],
  [
    'one beside a download by TARGETARCH',
    `FROM busybox\nARG TARGETARCH\nADD https://a.test/$TARGETARCH /\nRUN ${FETCH}`,
    4,
    { platforms: 'arm64' },
  ],
  ['a choice by a platform', `FROM busybox\nARG P\nRUN if [ "$P" = linux/amd64 ]; then ${FETCH}; fi`],
  ['a choice by a switch', `FROM busybox\nARG IS_ARM64\nRUN [ -n "$IS_ARM64" ] || ${FETCH}`],
  ['a choice by the loader', `FROM busybox\nRUN if [ -e /lib64/ld-linux-x86-64.so.2 ]; then ${FETCH}; fi`],
  ['one for each', 'FROM busybox\nADD https://example.com/amd64 /a\nADD https://example.com/aarch64 /b'],
  ['a tool for the build platform', `${NATIVE}\nRUN wget https://example.com/protoc-x86_64.zip\n${FINAL}`],
  ['a query', 'FROM busybox\nRUN curl -o /t "https://example.com/latest?channel=stable&build=linux%2Farm64"', 2],
  ['a signature in the query', 'FROM busybox\nADD https://example.com/tool?signature=a-x64-b /tool'],
  ["an emulator's guest", 'FROM busybox\nADD https://example.com/v9/qemu-system-riscv64.tgz /opt/'],
  ["an emulator's host", 'FROM busybox\nADD https://example.com/x86_64_qemu-aarch64-static.tgz /opt/', 2],
  ["a cross compiler's target", 'FROM busybox\nADD https://example.com/s390x-linux-musl-cross.tgz /opt/'],
  ['a disk image', 'FROM busybox\nADD https://example.com/guest-amd64.qcow2 /opt/'],
  ['a key', 'FROM busybox\nRUN wget https://example.com/x86_64/repository.pub'],
]);

warns('go-fixed-architecture', [
  ['a literal GOARCH', `FROM golang AS build\nRUN GOARCH=amd64 go build -o /app\n${FINAL}`, 2],
  ['a cross stage with no GOARCH', `${NATIVE}\nRUN go build -o /app\n${FINAL}`, 2],
  ['an exported GOARCH', `${NATIVE}\nARG TARGETARCH\nRUN export GOARCH=$TARGETARCH && go build -o /app\n${FINAL}`],
  ['a computed GOARCH', `${NATIVE}\nRUN GOARCH=$(cat /arch) go build -o /app\n${FINAL}`],
  ['a tool that stays behind', `${NATIVE}\nRUN go build -o /tool && /tool >/app\n${FINAL}`],
  ['WebAssembly', `${NATIVE}\nRUN GOOS=js GOARCH=wasm go build -o /app\n${FINAL}`],
  ['an emulated stage', `FROM golang AS build\nRUN go build -o /app\n${FINAL}`],
]);

const rust = (steps, taken, from = 'FROM rust AS build') =>
  `${from}\nWORKDIR /src\n${steps}\nFROM busybox\nCOPY --from=build ${taken} /app`;
const MUSL = 'x86_64-unknown-linux-musl';

warns('compiler-fixed-architecture', [
  ["cargo's --target", rust(`RUN cargo build --target=${MUSL}`, `/src/target/${MUSL}/debug/app`), 3],
  [
    'a program that is copied first',
    rust(`RUN CARGO_BUILD_TARGET=${MUSL} cargo build -r && cp target/${MUSL}/release/app /out`, '/out'),
    3,
  ],
  ['cargo install', rust(`RUN cargo +nightly install --target ${MUSL} --path .`, '/usr/local/cargo/bin/app'), 3],
  ['a cross stage with no target', rust('RUN cargo build -r', '/src/target/release/app', NATIVE), 3],
  ['a .NET runtime', rust('RUN dotnet publish -r linux-musl-x64 -o /out', '/out', NATIVE), 3],
  ['a target that follows the machine', rust('RUN cargo build --target $(uname -m)-unknown-linux-musl', '/src/target')],
  [
    'a choice',
    rust(`RUN case $(arch) in aarch64) T=other;; *) T=${MUSL};; esac; cargo install --target $T --root /out`, '/out'),
  ],
  [
    'WebAssembly',
    rust('RUN cargo build --target wasm32-unknown-unknown', '/src/target/wasm32-unknown-unknown/debug/a.wasm'),
  ],
  ['a tool that stays behind', rust(`RUN cargo install --target ${MUSL} mdbook && mdbook build`, '/src/book')],
  ['an emulated stage', rust('RUN cargo build -r', '/src/target/release/app')],
]);

warns('cache-mount-shared', [
  ["pip's cache in ~/.cache", 'FROM python\nRUN --mount=type=cache,target=/root/.cache python3 -m pip install .'],
  ["uv's cache by its variable", 'FROM python\nENV UV_CACHE_DIR=/uv\nRUN --mount=type=cache,target=/uv uv sync'],
  [
    "Poetry's cache beside pip's",
    'FROM python\nRUN --mount=type=cache,target=/root/.cache pip install poetry && poetry install',
    2,
  ],
  ["Maven's repository", 'FROM maven\nRUN --mount=type=cache,target=/root/.m2 mvn package'],
  ["apt's cache", 'FROM debian\nRUN --mount=type=cache,target=/var/cache/apt apt-get update', 2],
  ['a cross stage', `${NATIVE}\nARG TARGETARCH\nRUN --mount=type=cache,id=x,dst=target cargo build\n${FINAL}`, 3],
  ['a lock', 'FROM debian\nRUN --mount=type=cache,target=/a,sharing=locked make'],
  ['an id for each', 'FROM debian\nARG TARGETPLATFORM\nRUN --mount=type=cache,target=/a,id=a-$TARGETPLATFORM make'],
  ['a step that runs once', `${NATIVE}\nRUN --mount=type=cache,target=/a make\n${FINAL}`],
  [
    "Go's caches",
    'FROM golang\nRUN --mount=type=cache,target=/root/.cache --mount=type=cache,target=/go/pkg/mod go vet',
  ],
  ['one platform', 'FROM debian\nRUN --mount=type=cache,target=/a make', undefined, { platforms: 'arm64' }],
]);

test.each([
  ['/var/lib/apt/lists', 'Could not get lock'],
  ['/root/.gradle', 'Gradle then times out'],
  ['/src/target', "another's files"],
])('the warning for a shared %s names what happens to that cache', async (folder, symptom) => {
  const { findings } = await plan(`FROM debian\nRUN --mount=type=cache,target=${folder} make`);
  expect(findings[0].message).toContain(symptom);
});

const WITH_NODE = 'RUN --mount=target=/dev/.lent/node';

warns('qemu-known-hang', [
  ['Node on 32-bit ARM', 'FROM node\nRUN npm ci\nRUN npm run build', 2, { platforms: 'amd64 arm/v7 s390x' }],
  ['the .NET SDK', 'FROM sdk\nRUN dotnet restore', 2],
  ['Corepack that is only switched on', 'FROM node\nRUN corepack enable', undefined, { platforms: 'arm/v7' }],
  ['an installer that is lent Node', `FROM node\n${WITH_NODE} npm ci`, undefined, { platforms: 'arm/v7' }],
  ['a script in such a step', `FROM node\n${WITH_NODE} npm ci && npm run build`, 2, { platforms: 'arm/v7' }],
  ['Node on arm64', 'FROM node\nRUN npm ci'],
  [
    'Node on a builder that runs 32-bit ARM',
    'FROM node\nRUN npm ci',
    undefined,
    { platforms: 'arm/v7', builder: 'arm64' },
  ],
  ['a cross stage', `${NATIVE}\nRUN dotnet publish\n${FINAL}`],
]);

test('Go 1.23 is only a notice, since it hangs under one version of QEMU', async () => {
  expect((await plan('FROM golang:1.23-alpine\nRUN go build')).found).toEqual(['notice qemu-known-hang:2']);
});

const AMD64 = Buffer.from('7f454c46020101'.padEnd(32, '0') + '02003e00'.padEnd(96, '0'), 'hex');

warns(
  'host-program',
  [
    ['the entrypoint', 'FROM scratch\nCOPY app /app\nENTRYPOINT ["/app"]', 2],
    ['a command inside a folder', 'FROM busybox\nWORKDIR /srv\nCOPY . .\nRUN chmod +x app\nCMD ./app serve', 3],
    ['a program on PATH', 'FROM busybox\nCOPY app /usr/local/bin/', 2],
    ['a macOS program', 'FROM busybox\nCOPY app /bin/app', 2, { files: { app: Buffer.from('cffaedfe', 'hex') } }],
    [
      'a file that .dockerignore lets back in',
      'FROM busybox\nCOPY . /\nCMD ["/app"]',
      2,
      { files: { app: AMD64, '.dockerignore': '*\r\n!app\r\n' } },
    ],
    [
      'an ignored file',
      'FROM busybox\nCOPY . /\nCMD ["/app"]',
      undefined,
      { files: { app: AMD64, '.dockerignore': '/a*' } },
    ],
    ['data', 'FROM busybox\nCOPY app /lib/firmware/'],
    ['a file that is built again', 'FROM golang\nCOPY . /\nRUN make\nCMD ["/app"]'],
    ['a file that is overwritten', 'FROM busybox\nCOPY . /\nCOPY --from=tools /app /app\nCMD ["/app"]'],
    ['an allowed file', 'FROM busybox\nCOPY app /bin/', undefined, { allowForeign: ['/bin/*'] }],
    [
      'a file for each platform',
      'FROM scratch\nARG TARGETARCH\nCOPY $TARGETARCH/app /\nCMD ["/app"]',
      undefined,
      { files: { 'amd64/app': AMD64 } },
    ],
  ],
  { files: { app: AMD64 } },
);

const MODULE = { 'node_modules/@db/sql/build/Release/sql.node': AMD64 };

warns(
  'host-node-modules',
  [
    ['COPY . .', 'FROM node\nWORKDIR /app\nRUN npm ci\nCOPY . .', 4],
    ['a later npm ci', 'FROM node\nWORKDIR /app\nCOPY . .\nRUN npm ci'],
    [
      'ignored modules',
      'FROM node\nCOPY . .',
      undefined,
      { files: { ...MODULE, 'Dockerfile.dockerignore': '**/node_modules/' } },
    ],
    ['modules with no native code', 'FROM node\nCOPY . .', undefined, { files: { 'node_modules/a/index.js': '' } }],
  ],
  { files: MODULE },
);

test('one finding names all the platforms, and no build argument shows its value', async () => {
  const dockerfile = 'FROM busybox\nARG TARGETARCH TOKEN\nRUN wget https://$TOKEN@example.com/amd64/$TOKEN';
  const { findings } = await plan(dockerfile, {
    platforms: 'amd64 arm64 s390x',
    buildArgs: ['TOKEN=hunter2', 'TARGETARCH=hunter2'],
  });
  expect(findings[1].message).toBe(
    'This step downloads a file for amd64, also in the build for linux/arm64 and linux/s390x.',
  );
  expect(JSON.stringify(findings)).not.toContain('hunter2');
});
