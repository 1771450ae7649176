import { applyPatch } from 'diff';
import { readDockerfile } from '../../../src/core/clients/context/dockerfile-source.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { moveStages } from '../../../src/core/acceleration/move/move-stages.ts';
import { directoryWith } from '../../support/files.js';

const withoutScript = (text) => text.replace(/^COPY <<'SCRIPT'[^]*?^SCRIPT\r?\n/gim, '');
const withoutChecks = (text) => text.replace(/^RUN .*outputs\.cjs","check".*\r?\n/gim, '');

async function move(Dockerfile, { files, ...options } = {}) {
  const source = await readDockerfile(createRuntime({ cwd: directoryWith({ Dockerfile, ...files }) }), {});
  const result = await moveStages(source, options);
  expect(applyPatch(Dockerfile, result.hunks())).toBe(Buffer.from(result.bytes).toString());
  return {
    ...result,
    text: withoutChecks(withoutScript(result.text)),
    names: result.moved.map(({ stage, copy }) => copy ?? stage),
  };
}

const SHARED = `FROM node AS base
WORKDIR /app
FROM base AS deps
RUN npm ci
FROM base AS site
COPY --from=deps /app/node_modules node_modules
RUN npm run build
FROM base
COPY --from=site /app/dist dist
`;

describe('a stage that shares its base with the final one', () => {
  test('moves on a copy of the base, with the stage that installs its packages', async () => {
    const { text, names, left, originalLines } = await move(SHARED);
    expect(text).toBe(
      'FROM --platform=$BUILDPLATFORM node AS base-native\nWORKDIR /app\n\n' +
        SHARED.replaceAll('base AS', 'base-native AS'),
    );
    expect([names, left]).toEqual([['deps', 'site'], []]);
    expect(originalLines.filter((line, index) => line !== 7 || originalLines[index - 1] !== 7)).toEqual([
      1, 2, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9,
    ]);
    expect(await move(text)).toMatchObject({ text, moved: [] });
  });

  test('gets a copy of the packages too, if the image has them', async () => {
    const { text, names, left } = await move(`${SHARED}COPY --from=deps /app/node_modules node_modules\n`);
    expect(text).toContain('FROM base-native AS deps-native\nRUN npm ci\n\nFROM base AS deps\n');
    expect(text).toContain('FROM base-native AS site\nCOPY --from=deps-native /app/node_modules');
    expect([names, left]).toMatchObject([['site'], [{ stage: 'deps', cause: 'node-modules' }]]);
  });

  test('leaves the packages to another target, in a file that is saved', async () => {
    const dockerfile = SHARED.replace('FROM base\n', 'FROM deps AS dev\nFROM base\n').replace(
      '/app\n',
      '/app\nCOPY . .\n',
    );
    const files = { 'package.json': '{ "scripts": { "build": "tsc" } }' };
    const { text, names } = await move(dockerfile, { isPermanent: true, files });
    expect([names, text]).toEqual([['site'], expect.stringContaining('FROM base AS deps\n')]);
  });

  test("keeps the stages' numbers, the directives, the byte-order mark and the case", async () => {
    const start = '\uFEFF# syntax=docker/dockerfile:1\r\n';
    const { text, bytes } = await move(
      `${start}# Common\r\nfrom node as base\r\nfrom base\r\nrun npx tsc\r\nfrom base as base-native\r\nrun --mount=from=1,source=/dist,target=/d cp -r /d /e`,
    );
    expect(
      Buffer.from(bytes)
        .toString()
        .startsWith(`${start}from --platform=$BUILDPLATFORM node as base-native-2\r\n\r\n# Common`),
    ).toBe(true);
    expect(text).toContain('from base-native-2\r\nrun npx tsc\r\nfrom base as base-native\r\nrun --mount=from=2,');
  });

  test('is aimed at the target, if it compiles Go', async () => {
    const { text } = await move(
      'FROM golang AS base\nFROM base AS app\nRUN CGO_ENABLED=0 go build -o /app\nFROM base\nCOPY --from=app /app /',
    );
    expect(text).toMatch(/FROM base-native AS app\nARG TARGETOS[^]*GOARCH=\$TARGETARCH[^]*\nFROM base\nCOPY/);
  });

  test.each([
    ['the base runs an unknown program', SHARED.replace('WORKDIR', 'RUN ./setup\nWORKDIR')],
    ['it runs tests', SHARED.replace('run build', 'test')],
    ['the base is replaced', SHARED, { buildContexts: ['base=docker-image://other'] }],
    ['the base must not be cached', SHARED, { noCacheFilters: ['base'] }],
    [
      'platforms need other stages',
      `${SHARED.replace('FROM base\n', 'FROM base AS for-arm64\n')}FROM base AS for-amd64\nFROM for-$TARGETARCH`,
    ],
  ])('stays if %s', async (...[, dockerfile, options]) => {
    expect(await move(dockerfile, options)).toMatchObject({ text: dockerfile, moved: [] });
  });
});

test.each(['/app/node_modules node_modules', '/app .'])(
  'a stage moves with the one from which it takes %s',
  async (paths) => {
    const dockerfile = `FROM node AS deps\nWORKDIR /app\nRUN npm ci\nFROM node AS site\nWORKDIR /app\nCOPY --from=deps ${paths}\nRUN npm run build\n`;
    const final = 'FROM nginx\nCOPY --from=site /app/dist /srv\n';
    expect((await move(dockerfile + final)).text).toBe(
      dockerfile.replaceAll('FROM', 'FROM --platform=$BUILDPLATFORM') + final,
    );
  },
);

describe('a stage that hands on a bundle and packages', () => {
  const both = (steps, taken = '/app/dist /app/node_modules') =>
    `FROM node AS build\nWORKDIR /app\nCOPY . .\n${steps}\nFROM node\nCOPY --from=build ${taken} /srv/\n`;
  const BUILD = 'RUN npm ci && npm run build';
  const scripts = (given) => ({ files: { 'package.json': JSON.stringify({ scripts: given }) } });
  const runsOf = (text) =>
    text.split('\n\n').map((stage) => stage.match(/^(RUN(?! (\[|--mount=(from|source)))|COPY --from=build-).*/gm));

  test('bundles in a copy, and installs on the target', async () => {
    const { text, moved } = await move(both('RUN npm ci\nRUN npm run build\nRUN npm prune --omit=dev'));
    expect(moved).toEqual([{ stage: 'build', line: 1, recipe: 'javascript', copy: 'build-bundle' }]);
    expect(text).toBe(`FROM --platform=$BUILDPLATFORM node AS build-bundle
WORKDIR /app
COPY . .
RUN npm ci
RUN ["node","/.multiarch-build/outputs.cjs","record","/app"]
RUN npm run build
USER 0
RUN --mount=source=.,target=/dev/.sources/0 ["node","/.multiarch-build/outputs.cjs","keep","/app"]

${both(`RUN npm ci
RUN --mount=from=build-bundle,source=/.multiarch-build,target=/dev/.split xargs -0 rm -rf -- </dev/.split/removed
COPY --from=build-bundle /app /app
RUN npm prune --omit=dev`)}`);
    expect(await move(text)).toMatchObject({ text, moved: [] });
  });

  test.each([
    ['a chain', 'RUN --network=host cd web && npm ci && \\\n  npm run build && npm prune', '--network=host cd web && '],
    ['a heredoc', 'RUN <<E\nset -e\nnpm ci\nnpm run build\nnpm prune\nE', 'set -e && '],
  ])('divides %s, and repeats its settings', async (_, steps, start) => {
    const [install, build, prune] = ['ci', 'run build', 'prune'].map((action) => `RUN ${start}npm ${action}`);
    expect(runsOf((await move(both(steps, '/app'))).text)).toEqual([
      [install, build],
      [install, 'COPY --from=build-bundle /app /app', prune],
    ]);
  });

  test.each([
    ['several steps that bundle', both('RUN yarn\nRUN yarn build:client\nENV A=b\nRUN npx tsc && yarn --production')],
    ['Bun', both('RUN bun install\nRUN bun run build')],
    ['a deploy after it', both('RUN pnpm i && pnpm -r build && pnpm deploy -F api /out', '/out')],
    [
      'a stage that prunes after it',
      both(`${BUILD}\nFROM build AS pruned\nRUN npm prune`).replace('=build', '=pruned'),
    ],
  ])('is split with %s', async (_, dockerfile) => {
    const { text, names } = await move(dockerfile);
    expect(names).toEqual(['build-bundle']);
    expect(runsOf(text)[1].join()).not.toMatch(/ build|tsc/);
  });

  test.each([
    ['nothing bundles', both('RUN npm ci && npm run migrate')],
    ['a failure is ignored', both('RUN npm ci && npm run build || true')],
    ['a setting would be worked out twice', both('RUN export NOW=$(date) && npm ci && npm run build')],
    ['the project is only mounted', both('RUN --mount=target=.,rw npm ci && npm run build')],
    ['the project is the root', both(BUILD, '/dist /node_modules').replace('WORKDIR /app\n', '')],
    ['the bundle may go elsewhere', both(BUILD, '/public /app/node_modules')],
    ['packages are traced into it', both(BUILD, '/app/.next/standalone')],
    ['Next.js is set to trace them', both(BUILD, '/app'), { files: { 'next.config.js': "output: 'standalone'" } }],
    ['the script installs', both(BUILD), scripts({ build: 'cd web && npm ci && vite build' })],
    ['the project has native code', both(BUILD, '/app'), { files: { 'binding.gyp': '' } }],
    ['packages are kept under another name', both('RUN npm ci && cp -r node_modules kept && npm run build', '/app')],
    ['the rewrite is saved, and so has no fallback', both(BUILD), { ...scripts({ build: 'tsc' }), isPermanent: true }],
    ['the script copies packages', both(BUILD), scripts({ build: 'cp -a node_modules/ui dist/node_modules/' })],
    ['the bundle is fetched from /tmp', both(`${BUILD} -- --outDir /tmp/site\nRUN cp -r /tmp/site/. public`, '/app')],
    ['it is fetched from a cache', both('RUN --mount=type=cache,target=out npm ci && npm run build && cp -r out dist')],
    [
      'both would install into one cache',
      both(`RUN --mount=type=cache,target=web/node_modules npm ci --prefix web\n${BUILD}`),
    ],
    ['an earlier step is unknown', both(`RUN ./fetch-tools\n${BUILD}`)],
  ])('stays if %s', async (...[, dockerfile, options]) => {
    expect(await move(dockerfile, options)).toMatchObject({ text: dockerfile, moved: [] });
  });

  test('only its bundle counts as coming from the build platform', async () => {
    const { cameFromMovedStage } = await move(both(BUILD, '/app'));
    const paths = ['/srv/dist/addon.node', '/srv/node_modules/a/prebuilds/x64.node'];
    expect(paths.map((path) => cameFromMovedStage({ path }))).toEqual([true, false]);
  });
});
