import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { platformsIn, runImage, withOldBuildx } from '../../support/build.js';
import { cli, cliJson, expectExit } from '../../support/cli.js';
import { startDaemon } from '../../support/daemon.js';
import { startFaultProxy } from '../../support/fault-proxy.js';
import { directoryWith } from '../../support/files.js';
import { docker, freshRepository, manifestOf } from '../../support/lab.js';
import { bakeIn, configOf, finishingCommand, tagsOf } from '../../support/project.js';

const BOTH = ['linux/amd64', 'linux/arm64'];
const definition = (targets) => ({
  Dockerfile: 'FROM busybox\nARG NAME\nLABEL name=$NAME\n',
  'docker-bake.json': JSON.stringify({ group: { default: { targets: Object.keys(targets) } }, target: targets }),
});
const pair = (repository, more = {}) =>
  definition({
    api: { args: { NAME: 'api' }, tags: [`${repository}/api:1`], ...more.api },
    web: { args: { NAME: 'web' }, tags: [`${repository}/web:1`], ...more.web },
  });
const errorsOf = ({ report }) => report.findings.filter(({ severity }) => severity === 'error');

test('a matrix on a `target:` base is built in one call, and the base only once', async () => {
  const REPOSITORY = freshRepository();
  const cwd = directoryWith({
    'base/Dockerfile': `FROM busybox\nRUN uname -m >/machine && cat /proc/sys/kernel/random/uuid >/once # ${REPOSITORY}`,
    'app/Dockerfile': 'FROM base\nARG NAME\nLABEL name=$NAME\n',
    'docker-bake.hcl': `
      variable "REPOSITORY" {}
      function "tag" {
        params = [name]
        result = "\${REPOSITORY}/\${name}:1"
      }
      group "default" { targets = ["app"] }
      target "_common" { platforms = ${JSON.stringify(BOTH)} }
      target "base" {
        inherits = ["_common"]
        context  = "base"
        tags     = [tag("base")]
      }
      target "app" {
        inherits = ["_common"]
        name     = service
        matrix   = { service = ["api", "web"] }
        context  = "app"
        contexts = { base = "target:base" }
        args     = { NAME = service }
        tags     = [tag(service)]
      }`,
  });
  const result = await bakeIn(cwd, ['--push', '--metadata-file', 'metadata.json'], { env: { REPOSITORY } });
  expectExit(result, 0);
  expect(result.report.targets.base).toMatchObject({ digest: null, tags: [] });
  expect(result.report.targets.base.emulatedSteps).toMatchObject([{ platform: 'linux/arm64' }]);
  expect(await tagsOf(`${REPOSITORY}/base`)).toEqual([]);

  const metadata = JSON.parse(readFileSync(`${cwd}/metadata.json`));
  const contents = [];
  for (const name of ['api', 'web']) {
    const tag = `${REPOSITORY}/${name}:1`;
    const { digest, ...index } = await manifestOf(tag);
    expect(platformsIn(index)).toEqual(BOTH);
    expect((await configOf(tag)).Labels).toEqual({ name });
    expect(result.report.targets[name]).toMatchObject({ digest, verified: 'files', tags: [{ tag, moved: true }] });
    expect(metadata[name]).toMatchObject({ 'containerimage.digest': digest, 'image.name': tag });
    contents.push(await runImage(tag, 'linux/arm64', 'cat', '/machine', '/once'));
  }
  expect(contents[0]).toMatch(/^aarch64\n[\da-f-]{36}$/);
  expect(contents[1]).toBe(contents[0]);
});

test('a compose file is found, and a service with no platform gets the builder’s own', async () => {
  const repository = freshRepository();
  const cwd = directoryWith({
    'api/Dockerfile': 'FROM busybox\n',
    '.env': 'VERSION=7\n',
    'compose.yaml': `
      services:
        api:
          image: ${repository}/api:\${VERSION}
          build: { context: api, platforms: [linux/amd64, linux/arm64] }
        job:
          image: ${repository}/job
          build: { dockerfile_inline: "FROM busybox\\nARG A=a\\nENV B=$\${A}b" }
        database:
          image: postgres`,
  });
  const result = await cli(['bake', '--push', '--load'], { cwd });
  expectExit(result, 0);
  expect(result.stdout).toContain('Verified the manifests and files of 2 targets');
  expect(platformsIn(await manifestOf(`${repository}/api:7`))).toEqual(BOTH);
  expect(platformsIn(await manifestOf(`${repository}/job:latest`))).toEqual(['linux/amd64']);
  expect((await configOf(`${repository}/job:latest`)).Env).toContain('B=ab');
  expect(await docker('rmi', `${repository}/api:7`, `${repository}/job`)).toContain('Untagged');
});

test('one wrong target among good ones moves no tag and writes nothing, whatever the outputs say', async () => {
  const repository = freshRepository();
  const cwd = directoryWith({
    ...definition({
      good: { tags: [`${repository}:good`], output: ['type=registry', 'type=docker'] },
      named: {},
      files: { output: ['type=local,dest=out', 'type=oci,dest=image.tar'] },
      wrong: { dockerfile: 'wrong', platforms: BOTH, tags: [`${repository}:wrong`], output: ['type=registry'] },
    }),
    wrong:
      'FROM --platform=$BUILDPLATFORM busybox AS own\nFROM busybox\nCOPY --from=own /bin/busybox /app\nCMD ["/app"]',
  });
  const before = readdirSync(cwd);
  const result = await bakeIn(cwd, ['--set', `named.output=type=image,name=${repository}:named,push=true`]);
  expectExit(result, 4);
  expect(errorsOf(result)).toMatchObject([{ target: 'wrong', platform: 'linux/arm64', location: { file: 'wrong' } }]);
  expect(await tagsOf(repository)).toEqual([]);
  expect(await docker('images', '--quiet', repository)).toBe('');
  expect(readdirSync(cwd)).toEqual(before);
});

test('every target is planned before any is built, and a failed step names its target and line', async () => {
  const files = definition({ a: { dockerfile: 'a' }, b: { dockerfile: 'b' }, c: {} });
  const refused = await bakeIn({ ...files, a: 'FROM debian', b: 'FROM golang' }, ['--platform', 's390x']);
  expectExit(refused, 3);
  expect(errorsOf(refused).map(({ target }) => target)).toEqual(['a', 'b']);
  expect(refused.report.builder).toBeUndefined();

  const failed = await bakeIn({ ...files, a: 'FROM busybox', b: 'FROM busybox\n\nRUN echo oh no; exit 3' }, []);
  expectExit(failed, 1);
  expect(errorsOf(failed)).toMatchObject([
    { code: 'step-failed', target: 'b', platform: 'linux/amd64', output: 'oh no', location: { file: 'b', line: 3 } },
  ]);
});

test('a fault between two tags is told exactly, and one command finishes every target', async () => {
  const proxy = await startFaultProxy('localhost:5000', [{ method: 'PUT', path: /manifests\/stable$/, status: 403 }]);
  const repository = freshRepository(proxy.host);
  const tags = (name) => ({ tags: [`${repository}/${name}:1`, `${repository}/${name}:stable`] });
  const result = await bakeIn(pair(repository, { api: tags('api'), web: tags('web') }), ['--push', '--strict']);
  expectExit(result, 1);
  expect(result.report.tags.map(({ state }) => state)).toEqual(['moved', 'not-moved', 'moved', 'not-moved']);
  expect(errorsOf(result).map(({ code, target }) => [code, target])).toEqual([
    ['tag-failed', 'api'],
    ['tag-failed', 'web'],
    ['publish-incomplete', undefined],
  ]);
  expect(await tagsOf(`${repository}/web`)).toEqual(['1']);

  proxy.rules.length = 0;
  expect(finishingCommand(result.report)).toContain('--strict');
  expectExit(await cli(finishingCommand(result.report)), 0);
  for (const [name, { digest }] of Object.entries(result.report.targets))
    expect((await manifestOf(`${repository}/${name}:stable`)).digest).toBe(digest);
});

test('parts of several targets are merged under the tags of the bake file, or not at all', async () => {
  const repository = freshRepository();
  const cwd = directoryWith(pair(repository));
  for (const platform of ['amd64', 'arm64'])
    expectExit(await bakeIn(cwd, ['--push', '--platform', platform, '--part', `parts/${platform}.json`]), 0);
  const merge = (...args) => cliJson(['merge', '--platform', 'amd64,arm64', ...args], { cwd });

  const { digest } = JSON.parse(readFileSync(`${cwd}/parts/arm64.json`))[0];
  const partial = await merge('parts/amd64.json', `api=${repository}/api@${digest}`);
  expectExit(partial, 4);
  expect(errorsOf(partial)).toMatchObject([{ code: 'part-missing', target: 'web' }]);
  expect(await merge('parts', '-t', `${repository}:1`)).toMatchObject({ exitCode: 2, codes: ['target-unclear'] });
  expect(await tagsOf(`${repository}/api`)).toEqual([]);

  expectExit(await merge('parts'), 0);
  for (const name of ['api', 'web']) expect(platformsIn(await manifestOf(`${repository}/${name}:1`))).toEqual(BOTH);
});

test.each([
  ['new', {}],
  ['old', withOldBuildx()],
])('values are not evaluated a second time by %s buildx', async (_, env) => {
  const tag = `${freshRepository()}:1`;
  const texts = ['${HOME}', '$${a} $$${b} %{ if true }x%{ endif } %%{c}', '${upper("a")} "\\ ${'];
  const files = {
    '${x}/Dockerfile': 'FROM busybox\nARG A\nENV A=$A\n',
    'docker-bake.hcl': `
      variable "TEXT" {}
      target "default" {
        context = "$\${x}"
        labels = { file = "$\${HOME}", "$\${key}" = TEXT }
      }`,
  };
  const args = ['--push', '--set', `*.tags=${tag}`, '--set', `*.args.A=${texts[2]}`];
  expectExit(await bakeIn(files, args, { env: { ...env, TEXT: texts[1] } }), 0);
  const { Labels, Env } = await configOf(tag);
  expect(Labels).toEqual({ file: texts[0], '${key}': texts[1] });
  expect(Env).toContain(`A=${texts[2]}`);
});

test('secrets reach their target and stay hidden, and a check runs beside the images', async () => {
  const cwd = directoryWith({
    ...definition({
      files: { dockerfile: 'files', secret: ['id=word,src=word'], output: ['out'], 'no-cache': true },
      lint: { call: 'check' },
    }),
    files:
      'FROM busybox AS a\nRUN --mount=type=secret,id=word tee /word </run/secrets/word\nFROM scratch\nCOPY --from=a /word /',
    word: 'swordfish',
  });
  const result = await bakeIn(cwd, []);
  expectExit(result, 0);
  expect(readFileSync(`${cwd}/out/word`, 'utf8')).toBe('swordfish');
  expect(result.stderr).toContain('| ***');
  expect(result.stderr).not.toContain('swordfish');
  expect(result.report.printed).toContain('Check complete');
});

test('--print and --dry-run change nothing', async () => {
  const repository = freshRepository();
  const cwd = directoryWith(pair(repository));
  const printed = await cli(['bake', 'web', '--print', '--platform', 'arm64'], { cwd });
  expect(JSON.parse(printed.stdout).target).toEqual({ web: expect.objectContaining({ platforms: ['linux/arm64'] }) });
  const { report } = await bakeIn(cwd, ['--push', '--dry-run']);
  expect(report.commands.filter((words) => words.includes('bake'))).toHaveLength(1);
  expect(report.tags).toMatchObject([{ moved: false }, { moved: false }]);
  expect(await tagsOf(`${repository}/api`)).toEqual([]);
});

test.each([
  ['broken HCL', { 'docker-bake.hcl': 'target "a" {\n  tags = [nope]\n}\n' }, 'bake-invalid', ['docker-bake.hcl', 2]],
  ['broken JSON', { 'docker-bake.json': '{\n"target": {\n"a" {}}}' }, 'bake-invalid', ['docker-bake.json', 3]],
  [
    'broken YAML',
    { 'compose.yaml': 'services:\n  a:\n    build: .\n   image: b\n' },
    'bake-invalid',
    ['compose.yaml', 4],
  ],
  ['no file', {}, 'bake-invalid'],
  ['an empty group', { 'docker-bake.hcl': 'target "a" {}\ngroup "default" { targets = [] }' }, 'bake-invalid'],
  ['one tag for two', pair('a', { web: { tags: ['a/api:1'] } }), 'tag-shared'],
  ['no tag', pair('a', { web: { tags: [] } }), 'tag-missing'],
  ['a privilege', pair('a', { web: { entitlements: ['security.insecure'] } }), 'bake-not-allowed'],
])('%s exits 2', async (_, files, code, [file, line] = []) => {
  const result = await bakeIn(files, ['--push']);
  expect(result).toMatchObject({ exitCode: 2, codes: [code] });
  if (file) expect(result.report.findings[0].location).toEqual({ file, line });
});

test('a bake file reaches outside its folder only when that is allowed', async () => {
  const outside = directoryWith({ Dockerfile: 'FROM scratch\nCOPY Dockerfile /copy' });
  const cwd = directoryWith(definition({ a: { context: outside, output: [`${outside}/out`] } }));
  const refusal = { exitCode: 2, codes: ['bake-not-allowed'] };
  expect(await bakeIn(cwd, ['--allow', `fs.read=${outside}`])).toMatchObject(refusal);
  expect(await bakeIn(cwd, ['--allow', `fs.write=${outside}`])).toMatchObject(refusal);
  expect(existsSync(`${outside}/out`)).toBe(false);
  expectExit(await bakeIn(cwd, ['--allow', `fs.read=${outside}`, '--set', `a.output=${outside}/named`]), 0);
  expect(readdirSync(`${outside}/named`)).toContain('copy');
});

test('on a builder with two nodes, linked targets meet on each node, and no other tag is written', async () => {
  const daemon = await startDaemon(17);
  const env = { DOCKER_CONFIG: directoryWith() };
  try {
    const repository = freshRepository(daemon.registry);
    const files = {
      ...pair(repository, { web: { dockerfile: 'web', contexts: { api: 'target:api' } } }),
      web: 'FROM api\n',
      'b.toml': `[registry."${daemon.registry}"]\nhttp = true`,
    };
    const args = [
      '--push',
      '--platform',
      BOTH.join(),
      '--node',
      `arm64=${daemon.host}`,
      '--buildkitd-config',
      'b.toml',
    ];
    expectExit(await bakeIn(files, args, { env }), 0);
    expect(platformsIn(await manifestOf(`${repository}/web:1`))).toEqual(BOTH);
    expect((await configOf(`${repository}/web:1`)).Labels).toEqual({ name: 'api' });
    expect(await tagsOf(`${repository}/web`)).toEqual(['1']);
  } finally {
    await cli(['clean'], { env });
    await daemon.stop();
  }
});

test("an accelerated target and one on a base from the daemon's store build together", async () => {
  const [repository, base] = [freshRepository(), 'only-here/bake-base'];
  await docker('tag', await docker('pull', '--quiet', '--platform', 'amd64', 'busybox'), base);
  const files = {
    ...pair(repository, { api: { dockerfile: 'api', platforms: ['linux/arm64'] }, web: { dockerfile: 'web' } }),
    api: 'FROM node AS site\nCOPY build.js .\nRUN node build.js\nFROM busybox\nCOPY --from=site /site /site',
    'build.js': "require('fs').writeFileSync('/site', 'hello')",
    web: `FROM ${base}\nLABEL on=local`,
  };
  const result = await bakeIn(files, ['--push', '--accelerate']);
  await docker('rmi', base);
  expectExit(result, 0);
  expect(result.report.findings).toContainEqual(expect.objectContaining({ code: 'accelerated', target: 'api' }));
  expect(result.report.targets.api.emulatedSteps).toEqual([]);
  expect((await configOf(`${repository}/web:1`)).Labels).toEqual({ on: 'local' });
});

test('every flag of `docker buildx bake` is ours too', async () => {
  const flagsIn = (help) => help.match(/(?<=^ +(-\w, +)?)--[a-z-]+/gm);
  const theirs = flagsIn(await docker('buildx', 'bake', '--help')).filter((flag) => flag !== '--debug');
  expect(theirs).toContain('--set');
  expect(flagsIn((await cli(['bake', '--help'])).stdout)).toEqual(expect.arrayContaining(theirs));
});

test('targets with one `cache-to` each find their cache on a builder that lacks it', async () => {
  const repository = freshRepository();
  const cache = { 'cache-from': [`${repository}:cache`], 'cache-to': [`type=registry,ref=${repository}:cache`] };
  const files = {
    ...pair(repository, { api: cache, web: cache }),
    Dockerfile: `FROM busybox\nARG NAME\nRUN echo $NAME ${repository} >/name\n`,
  };
  const cwd = directoryWith(files);
  const first = await cliJson(['bake'], { cwd });
  expectExit(first, 0);
  await docker('buildx', 'prune', '--builder', first.report.builder, '--force', '--filter', 'description~=echo');

  const { report, codes } = await cliJson(['bake'], { cwd });
  const steps = Object.values(report.targets).map(({ platforms }) => platforms[0].steps);
  expect([steps, codes]).toMatchObject([Array(2).fill({ total: 1, cached: 1 }), []]);
  expect(await tagsOf(repository)).toEqual(['cache-api', 'cache-web']);
});
