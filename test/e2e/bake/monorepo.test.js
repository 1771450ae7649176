import { platformsIn, runImage } from '../../support/build.js';
import { expectExit } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { serveRepository } from '../../support/git-server.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { bakeIn, configOf, repositoryWith, tagsOf } from '../../support/project.js';
import { expectStep, installAction, startJob, TOKEN } from '../../support/runner.js';

const FILES = {
  Dockerfile: 'FROM busybox\n',
  'api.Dockerfile': 'FROM base\n',
  'docker-bake.hcl': `
    group "default" { targets = ["api", "base", "web", "lint"] }
    target "base" { platforms = ["linux/amd64", "linux/s390x"] }
    target "api" {
      dockerfile = "api.Dockerfile"
      contexts   = { base = "target:base" }
      platforms  = ["linux/amd64", "linux/s390x"]
    }
    target "web" {}
    target "lint" { output = ["type=cacheonly"] }`,
};

let action;
beforeAll(async () => (action = await installAction()));

async function plan(inputs, job) {
  const step = await startJob(action, job).step({ mode: 'plan', ...inputs });
  expectStep(step, 0);
  const { include } = JSON.parse(step.outputs.matrix);
  return { ...step, include, jobs: Object.fromEntries(include.map(({ platform, targets }) => [platform, targets])) };
}

test('a Git tag that names a target releases it alone, and its base is only built', async () => {
  const [{ cwd, git }, repository] = [await repositoryWith(FILES), freshRepository()];
  await git('tag', 'api/v2.0.0');
  const result = await bakeIn(cwd, ['--push', '--platform', 'amd64', '--release', `${repository}/{target}-image`]);
  expectExit(result, 0);
  expect(result.codes).toEqual(['release-one-target']);
  expect(Object.keys(result.report.targets)).toEqual(['api', 'base', 'lint']);
  expect(await tagsOf(`${repository}/api-image`)).toEqual(['2', '2.0', '2.0.0', 'latest']);
  expect([await tagsOf(`${repository}/base-image`), await tagsOf(`${repository}/web-image`)]).toEqual([[], []]);
});

describe('`mode: plan`', () => {
  const inputs = { source: '.', files: 'docker-bake.hcl', push: true, release: 'r.example/{target}' };

  test("gives each of the file's platforms the targets that want it", async () => {
    const { jobs, include } = await plan(inputs, { files: FILES });
    expect(jobs).toEqual({ 'linux/amd64': 'api,base,lint,web', 'linux/s390x': 'api,base', 'linux/arm64': 'web' });
    expect(include.at(-1)).toMatchObject({ runner: 'ubuntu-24.04-arm', release: 'web=r.example/web', pushes: true });
  });

  test('leaves out what a Git tag does not release, and takes `platforms` over the file', async () => {
    const job = { files: FILES, env: { GITHUB_REF: 'refs/tags/api-v2.0.0' } };
    expect((await plan({ ...inputs, platforms: 'arm64' }, job)).jobs).toEqual({ 'linux/arm64': 'api,lint' });
  });

  test.each([
    ['my.db/v1.2.3', 'my_db', 'release-one-target'],
    ['chart-v1.2.3', 'my_db,web', 'release-no-target'],
  ])('for the Git tag %s plans %s, and says so', async (tag, targets, code) => {
    const files = { 'compose.yaml': 'services:\n  my.db: { build: . }\n  web: { build: . }\n' };
    const job = { files, env: { GITHUB_REF: `refs/tags/${tag}` } };
    const { jobs, outputs } = await plan({ ...inputs, files: 'compose.yaml', platforms: 'arm64' }, job);
    expect([jobs, JSON.parse(outputs.findings)]).toMatchObject([{ 'linux/arm64': targets }, [{ code }]]);
  });

  test("reads a service's platform from the commit on the Git server", async () => {
    const files = { Dockerfile: '', 'compose.yaml': 'services:\n  a: { build: ., platform: linux/ppc64le }\n' };
    const { url, commit } = await serveRepository('Octo/App', files, TOKEN);
    const { jobs } = await plan({ targets: 'a' }, { env: { GITHUB_SERVER_URL: url, GITHUB_SHA: commit } });
    expect(jobs).toEqual({ 'linux/ppc64le': 'a' });
  });
});

test("the Action gives every target its secrets, and reports each one's digest, time and cache hits", async () => {
  const files = {
    Dockerfile:
      'FROM busybox\nRUN --mount=type=secret,id=key,required test "$(cat /run/secrets/key)" = "open sesame"\n',
    'docker-bake.hcl': 'target "default" { secret = ["id=key,env=UNSET"] }',
  };
  const step = await startJob(action, { files }).step({ mode: 'bake', source: '.', secrets: 'key=open sesame' });
  expectStep(step, 0);
  expect(JSON.parse(step.outputs.digests)).toEqual({ default: expect.stringMatching(/^sha256:/) });
  const summary = step.summary.replace(/(<[^>]+>)+/g, ' ');
  expect(summary).toMatch(/Time Cache hits default linux\/amd64 .* [\d.]+s \d of \d/);
  expect(summary).toMatch(/Times: .*build [\d.]+s/);
});

test("a compose service's `platform` is built, wherever the service gets it from", async () => {
  const repository = freshRepository();
  const result = await bakeIn(
    {
      Dockerfile: 'FROM busybox\n',
      'compose.yaml': `
        include: [more/compose.yaml]
        x-arm: &arm { platform: linux/arm64, build: . }
        services:
          a.1: { <<: *arm, image: '${repository}/a:1' }
          child: { extends: a.1, image: '${repository}/child:1' }
          listed: { platform: linux/amd64, build: { platforms: [linux/amd64, linux/386] }, image: '${repository}/listed:1' }
          variable: { build: ., platform: '\${P:-linux/arm64}', image: '${repository}/variable:1' }`,
      'more/compose.yaml': `services:\n  other: { build: .., platform: linux/s390x, image: '${repository}/other:1' }`,
    },
    ['--push'],
  );
  expectExit(result, 0);
  expect(result.report.findings).toMatchObject([{ code: 'compose-platform-ignored', target: 'variable' }]);
  const built = await Promise.all(
    ['a', 'child', 'listed', 'other'].map(async (name) => platformsIn(await manifestOf(`${repository}/${name}:1`))),
  );
  expect(built.map((platforms) => platforms.sort().join())).toEqual([
    'linux/arm64',
    'linux/arm64',
    'linux/386,linux/amd64',
    'linux/s390x',
  ]);
});

describe('decomposed Unicode', () => {
  const CAFE = 'cafe\u0301';
  const Dockerfile = 'FROM busybox\nARG NAME\nRUN echo $NAME >/name\nCMD ["cat", "/name"]\n';

  test("stays as it is in folders, arguments and labels, and so does a label's key with an equals sign", async () => {
    const image = `${freshRepository()}:1`;
    const labels = { [`a.${CAFE}`]: CAFE, 'b=c': 'd' };
    const services = { app: { image, build: { context: CAFE, args: { NAME: CAFE }, labels } } };
    const top = directoryWith({
      [`${CAFE}/${CAFE}/Dockerfile`]: Dockerfile,
      [`${CAFE}/compose.yaml`]: JSON.stringify({ services }),
    });
    expectExit(await bakeIn(`${top}/${CAFE}`, ['--push']), 0);
    expect((await configOf(image)).Labels).toEqual(labels);
    expect(await runImage(image, 'linux/amd64')).toBe(CAFE);
  });

  test('is found in the context that an HCL file names', async () => {
    const files = { [`${CAFE}/Dockerfile`]: Dockerfile, 'docker-bake.hcl': `target "default" { context = "${CAFE}" }` };
    expectExit(await bakeIn(files, []), 0);
  });
});
