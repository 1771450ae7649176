import { readFileSync, writeFileSync } from 'node:fs';
import { execa } from 'execa';
import { serveCache } from '../../e2e/action/cache-service.js';
import { platformsIn } from '../../support/build.js';
import { cliJson } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { freshRepository, manifestOf } from '../../support/lab.js';
import { blocksOf } from '../../support/pages.js';
import { repositoryWith, tagsOf } from '../../support/project.js';
import { expectStep } from '../../support/runner.js';
import { act, CALLER, publishUs, US } from './act.js';

const BOTH = ['linux/amd64', 'linux/arm64'];
const DOCKERFILE = `FROM busybox
ARG NAME
RUN --mount=type=secret,id=key echo "ran $NAME on $(uname -m) with $(cat /run/secrets/key 2>/dev/null | wc -c) bytes" | tee /ran
CMD ["cat", "/ran"]
`;
const bakeFile = (more = '') => `
  group "default" { targets = ["api", "worker"] }
  target "api" {
    args      = { NAME = "api" }
    platforms = ${JSON.stringify(BOTH)}
    ${more}
  }
  target "worker" {
    args      = { NAME = "worker" }
    platforms = ${JSON.stringify(BOTH)}
  }`;
const pullRequest = (from) => ({
  event: 'pull_request',
  ref: 'refs/pull/7/merge',
  payload: { number: 7, pull_request: { head: { repo: { full_name: from } } } },
});

let us;
beforeAll(async () => (us = await publishUs()));

/** A guide's first workflow, for the lab's registry, with `more` below its last input. */
function callerOf(page, repository, more = '') {
  const { text } = blocksOf(page).find(({ language }) => language === 'yaml');
  const own = text.replace('<OWNER>', 'me').replace('<REF>', 'v1');
  return own.replace('ghcr.io/${{ github.repository }}', repository) + more;
}

const printing = (output) => `
  print:
    needs: image
    runs-on: ubuntu-24.04
    steps:
      - run: echo "${output} is $VALUE"
        env:
          VALUE: \${{ needs.image.outputs.${output} }}
`;
const printed = ({ log }, output) => new RegExp(`\\| ${output} is (.*)`).exec(log)[1];
const stepsRun = ({ log }) => [...new Set(log.match(/(?<=#\d+ \| )ran .*/g))].sort();

describe('a bake of two targets for two platforms', () => {
  async function project(repository, { more, target } = {}) {
    const caller = callerOf('docs/monorepo.md', repository, more);
    return (await repositoryWith({ Dockerfile: DOCKERFILE, 'docker-bake.hcl': bakeFile(target), [CALLER]: caller }))
      .cwd;
  }

  test("is published by the guide's caller, and a pull request then finds all of it in the cache", async () => {
    const [repository, { env }] = [freshRepository(), await serveCache()];
    const cwd = await project(repository, { more: printing('digests') });
    const pushed = await act(us, cwd, { env, ref: 'refs/tags/v1.4.7' });
    expectStep(pushed, 0);
    expect(stepsRun(pushed)).toHaveLength(4);
    const digests = JSON.parse(printed(pushed, 'digests'));
    for (const target of ['api', 'worker']) {
      expect(await tagsOf(`${repository}/${target}`)).toEqual(['1', '1.4', '1.4.7', 'latest']);
      const index = await manifestOf(`${repository}/${target}:1.4.7`);
      expect([index.digest, platformsIn(index).sort()]).toEqual([digests[target], BOTH]);
    }

    const proposed = await act(us, cwd, { env, ...pullRequest('me/app') });
    expectStep(proposed, 0);
    expect(proposed.log.match(/\| Verified 2 targets/g)).toHaveLength(2);
    expect(stepsRun(proposed)).toEqual([]);
  });

  test('is released one target at a time by a Git tag that names it', async () => {
    const repository = freshRepository();
    const run = await act(us, await project(repository, { more: printing('tags') }), { ref: 'refs/tags/api/v2.0.0' });
    expectStep(run, 0);
    expect(printed(run, 'tags')).toBe(`${repository}/api:2.0.0`);
    expect(await tagsOf(`${repository}/api`)).toEqual(['2', '2.0', '2.0.0', 'latest']);
    expect(await tagsOf(`${repository}/worker`)).toEqual([]);
  });

  test('gets no tag if one target fails on one platform', async () => {
    const repository = freshRepository();
    const target = String.raw`dockerfile-inline = "FROM busybox\nRUN test $(uname -m) = x86_64"`;
    const run = await act(us, await project(repository, { target }));
    expectStep(run, 1);
    expect(run.log).toContain('step-failed');
    expect([await tagsOf(`${repository}/api`), await tagsOf(`${repository}/worker`)]).toEqual([[], []]);
  });

  test.each([
    ['its own branch', 'me/app', false, false],
    ['its own branch, when those are trusted,', 'me/app', true, true],
    ['a fork, even when branches are trusted,', 'other/app', true, false],
  ])('in a pull request from %s publishes nothing', async (_, from, trust, getsSecrets) => {
    const repository = freshRepository();
    const more = `      trust-pull-requests: ${trust}
    secrets:
      build-secrets: key=\${{ secrets.KEY }}
      registry-auths: '- registry: localhost:5000'
`;
    const cwd = await project(repository, { more, target: 'output = ["type=registry"]' });
    const run = await act(us, cwd, { ...pullRequest(from), secrets: { KEY: 'open sesame' } });
    expectStep(run, 0);
    expect(run.log.match(/\| Verified 2 targets/g)).toHaveLength(2);
    expect(stepsRun(run)).toContain(`ran api on aarch64 with ${getsSecrets ? 11 : 0} bytes`);
    expect([...new Set(run.logins)].sort()).toEqual(getsSecrets ? ['- registry: localhost:5000', 'ghcr.io'] : []);
    const { repositories } = await (await fetch('http://localhost:5000/v2/_catalog?n=1000')).json();
    expect(repositories.filter((name) => `localhost:5000/${name}`.startsWith(repository))).toEqual([]);
  });
});

test('a Dockerfile is built on mapped runners, signed and published, and its inputs stay text', async () => {
  const [repository, keys] = [freshRepository(), directoryWith()];
  const cosign = (...args) => execa('cosign', args, { cwd: keys, env: { COSIGN_PASSWORD: 'open sesame' } });
  await cosign('generate-key-pair');
  const context = `a $(b) "c'`;
  const more = `      release: ${repository}
      context: ${JSON.stringify(context)}
      build-args: NAME=app
      runners: linux/arm64=my-runner
      test: docker run --rm "$MULTIARCH_IMAGE" >${keys}/tested
      sign: key=env://COSIGN_KEY,tlog-upload=false
    secrets:
      cosign-key: \${{ secrets.KEY }}
      cosign-password: open sesame
${printing('digest')}`;
  const caller = callerOf('docs/native-runners.md', repository, more);
  const { cwd } = await repositoryWith({ [`${context}/Dockerfile`]: DOCKERFILE, [CALLER]: caller });
  const run = await act(us, cwd, { secrets: { KEY: readFileSync(`${keys}/cosign.key`, 'utf8') } });

  expectStep(run, 0);
  expect(run.log).toMatch(/linux\/arm64 +my-runner/);
  expect(readFileSync(`${keys}/tested`, 'utf8')).toContain('ran app on x86_64');
  expect(run.logins).toEqual(['ghcr.io', 'ghcr.io', 'ghcr.io']);
  const index = await manifestOf(`${repository}:main`);
  expect([index.digest, platformsIn(index).sort()]).toEqual([printed(run, 'digest'), BOTH]);
  await cosign('verify', '--key', 'cosign.pub', '--insecure-ignore-tlog', `${repository}:main`);
});

test('an image that cannot start on one platform gets no tag', async () => {
  const repository = freshRepository();
  const Dockerfile = `FROM busybox\nCMD ["sh", "-c", "test $(uname -m) = x86_64 || exec sh -c \\"$CRASH\\""]\n`;
  const more = `      release: ${repository}\n      start-env: CRASH=absent-program\n`;
  const { cwd } = await repositoryWith({ Dockerfile, [CALLER]: callerOf('docs/native-runners.md', repository, more) });
  const run = await act(us, cwd);
  expectStep(run, 1);
  expect(run.log).toMatch(/::error title=start-[^\n]*linux\/arm64/);
  expect(await tagsOf(repository)).toEqual([]);
});

test("a cache mount comes back on the next run's new builder", async () => {
  const [repository, { env }] = [freshRepository(), await serveCache()];
  const Dockerfile = `FROM busybox
COPY version /
RUN --mount=type=cache,target=/kept cat /version >>/kept/seen && echo "ran on $(uname -m) with $(cat /kept/seen)"
`;
  const caller = callerOf('docs/native-runners.md', repository, `      release: ${repository}\n`);
  const { cwd, git } = await repositoryWith({ Dockerfile, version: '1', [CALLER]: caller.replace(',linux/arm64', '') });
  expectStep(await act(us, cwd, { env }), 0);
  writeFileSync(`${cwd}/version`, '2');
  await git('commit', '--all', '--message', 'Second');
  expect(stepsRun(await act(us, cwd, { env }))).toEqual(['ran on x86_64 with 12']);
});

test("a bake of checks alone runs them with the file's own variables, and merges nothing", async () => {
  const file = `
    variable "RELEASE" { default = "own" }
    variable "PUSH" { default = "too" }
    target "default" {
      args   = { NAME = "\${RELEASE}-\${PUSH}" }
      output = ["type=cacheonly"]
    }`;
  const caller = callerOf('docs/monorepo.md', freshRepository()).replace(/^ *release: .*\n/m, '');
  const { cwd } = await repositoryWith({ Dockerfile: DOCKERFILE, 'docker-bake.hcl': file, [CALLER]: caller });
  const run = await act(us, cwd);
  expectStep(run, 0);
  expect(stepsRun(run)).toEqual(['ran own-too on x86_64 with 0 bytes']);
});

test('an input that a bake would ignore is refused before anything is built', async () => {
  const caller = callerOf('docs/monorepo.md', freshRepository(), '      build-args: A=1\n');
  const run = await act(us, (await repositoryWith({ 'docker-bake.hcl': bakeFile(), [CALLER]: caller })).cwd);
  expectStep(run, 1);
  expect(run.log).toContain('The input "build-args" does not apply to a bake or compose file');
});

test.each([
  ['single', 'a Dockerfile', {}, ''],
  ['single', 'a bake file', { 'docker-bake.hcl': bakeFile('tags = ["localhost:1/unused"]') }, '/api'],
  [
    'native',
    'a compose file',
    { 'compose.yaml': 'services:\n  api: { build: ., image: "localhost:1/unused" }\n' },
    '/api',
  ],
])('the %s workflow that init writes beside %s publishes from main', async (workflow, _, files, suffix) => {
  const repository = freshRepository();
  const { cwd, git } = await repositoryWith({ Dockerfile: DOCKERFILE, ...files });
  await cliJson(['init', '--keep-existing', '--workflow', workflow, '--action', US], { cwd });
  const written = readFileSync(`${cwd}/${CALLER}`, 'utf8');
  writeFileSync(`${cwd}/${CALLER}`, written.replace('ghcr.io/${{ github.repository }}', repository));
  await git('add', '.');
  await git('commit', '--message', 'Add a workflow');

  expectStep(await act(us, cwd, pullRequest('other/app')), 0);
  expect(await tagsOf(repository + suffix)).toEqual([]);
  expectStep(await act(us, cwd), 0);
  expect(platformsIn(await manifestOf(`${repository}${suffix}:main`)).sort()).toEqual(BOTH);
});
