import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { locateDockerfile } from '../../../src/action/inputs/context.ts';
import { createInputs } from '../../../src/action/inputs/inputs.ts';
import { readBuildRequest } from '../../../src/action/inputs/request.ts';
import { textsToMask } from '../../../src/action/inputs/secrets.ts';
import { readWorkflowRun } from '../../../src/action/workflow-run.ts';
import { buildxOptionArguments } from '../../../src/core/formats/buildx/options.ts';
import { createRuntime } from '../../../src/core/runtime/runtime.ts';
import { directoryWith } from '../../support/files.js';
import { TOKEN, withDefaults } from '../../support/runner.js';

const GIT = 'https://github.com/octo/app.git#abc123';
const RUN = 'builder-id=https://github.com/octo/app/actions/runs/7/attempts/2';

async function stepWith(given, { env, event = {} } = {}) {
  const cwd = directoryWith({ 'event.json': JSON.stringify(event), 'secret.txt': '', 'app/Dockerfile': '' });
  const github = { GITHUB_REPOSITORY: 'octo/app', GITHUB_SHA: 'abc123', GITHUB_RUN_ID: '7', GITHUB_RUN_ATTEMPT: '2' };
  const [values, findings] = [withDefaults(given), []];
  const onEvent = ({ finding }) => findings.push(finding);
  const runtime = createRuntime({
    cwd,
    env: { ...github, GITHUB_EVENT_PATH: join(cwd, 'event.json'), ...env },
    onEvent,
  });
  return {
    inputs: createInputs((name) => values[name]),
    run: await readWorkflowRun(runtime.env),
    runtime,
    scratch: cwd,
    findings,
  };
}

async function read(given, surroundings) {
  const step = await stepWith(given, surroundings);
  const { request, env } = await readBuildRequest(step);
  const valueOf = (secret) => /^id=(.*),env=(.*)$/.exec(secret)?.slice(1) ?? [secret];
  const secrets = Object.fromEntries(request.secrets.map(valueOf).map(([id, variable]) => [id, env[variable]]));
  return { request, secrets, findings: step.findings };
}

describe("the uses that Docker's documentation shows", () => {
  // prettier-ignore
  test.each([
    ['inline cache', { 'cache-from': 'type=registry,ref=me/app:latest', 'cache-to': 'type=inline' },
      '--cache-from type=registry,ref=me/app:latest --cache-to type=inline'],
    ['registry cache', { 'cache-to': 'type=registry,ref=me/app:cache,mode=max' }, '--cache-to type=registry,ref=me/app:cache,mode=max'],
    ["GitHub's cache", { 'cache-from': 'type=gha', 'cache-to': 'type=gha,mode=max' }, '--cache-from type=gha --cache-to type=gha,mode=max'],
    ['local cache', { 'cache-from': 'type=local,src=/tmp/a', 'cache-to': 'type=local,dest=/tmp/b,mode=max' },
      '--cache-from type=local,src=/tmp/a --cache-to type=local,dest=/tmp/b,mode=max'],
    ['named contexts', { 'build-contexts': 'alpine=docker-image://alpine:3\nsrc={{defaultContext}}:src' },
      `--build-context alpine=docker-image://alpine:3 --build-context src=${GIT}:src`],
    ['labels and annotations', { labels: 'a=1,2\nb=', annotations: 'manifest,index:a=1' }, '--annotation manifest,index:a=1 --label a=1,2 --label b='],
    ['an SSH agent', { ssh: 'default' }, '--ssh default'],
    ['a secret file', { 'secret-files': '"MY_SECRET=./secret.txt"' }, '--secret id=MY_SECRET,src=./secret.txt'],
    ['a secret variable', { 'secret-envs': 'run=GITHUB_RUN_ID' }, '--secret id=run,env=GITHUB_RUN_ID'],
    ['build arguments and a target', { 'build-args': 'A=1,2\nB', target: ' test ' }, '--build-arg A=1,2 --build-arg B --target test'],
    ['hosts and entitlements', { 'add-hosts': 'a:127.0.0.2,b:127.0.0.3', allow: 'network.host,security.insecure', network: 'host' },
      '--add-host a:127.0.0.2 --add-host b:127.0.0.3 --allow network.host --allow security.insecure --network host'],
    ['limits', { 'cgroup-parent': 'ci', 'shm-size': '2g', ulimit: 'nofile=1:2\nnproc=3' },
      '--cgroup-parent ci --shm-size 2g --ulimit nofile=1:2 --ulimit nproc=3'],
    ['no cache', { 'no-cache': 'True', pull: 'TRUE', 'no-cache-filters': 'a,b' }, '--no-cache --no-cache-filter a --no-cache-filter b --pull'],
  ])('give the same buildx arguments for %s', async (_, given, expected) => {
    const { request } = await read({ context: '.', ...given }, { env: { BUILDX_NO_DEFAULT_ATTESTATIONS: 'true' } });
    expect(buildxOptionArguments(request).join(' ')).toBe(expected);
  });

  // prettier-ignore
  test.each([
    ['the Git context', { push: true, tags: 'me/app:latest' },
      { context: GIT, push: true, load: false, tags: ['me/app:latest'], platforms: 'native' }],
    ['a path context', { context: '.', file: 'build/Dockerfile' }, { context: '.', file: 'build/Dockerfile', push: false }],
    ['a subdirectory', { context: '{{defaultContext}}:base' }, { context: `${GIT}:base` }],
    ['spaces, triple braces and unknown names', { context: '{{{ defaultContext }}}{{other}}' }, { context: GIT }],
    ['several platforms and registries', { platforms: 'linux/amd64,linux/arm64', tags: 'me/app:1\nghcr.io/me/app:1,me/app:2\n' },
      { platforms: ['linux/amd64', 'linux/arm64'], tags: ['me/app:1', 'ghcr.io/me/app:1', 'me/app:2'] }],
    ['loading', { load: true, builder: 'mine' }, { load: true, builder: 'mine' }],
    ['an archive for another job', { outputs: 'type=docker,dest=/tmp/a.tar' }, { outputs: ['type=docker,dest=/tmp/a.tar'] }],
    ['a push by digest', { outputs: 'type=image,"name=a/b,c/d",push-by-digest=true,push=true' },
      { outputs: ['type=image,"name=a/b,c/d",push-by-digest=true,push=true'] }],
    ['checks', { call: 'check' }, { call: 'check' }],
  ])('ask for the same build for %s', async (_, given, expected) => {
    expect((await read(given)).request).toMatchObject(expected);
  });
});

// prettier-ignore
test.each([
  ['a public repository', {}, {}, [`type=provenance,mode=max,${RUN}`]],
  ['a private repository', {}, { event: { repository: { private: true } } }, [`type=provenance,mode=min,inline-only=true,${RUN}`]],
  ['provenance: true', { provenance: true }, {}, [`type=provenance,disabled=false,${RUN}`]],
  ['provenance: false', { provenance: false }, {}, ['type=provenance,disabled=true']],
  ['a builder id of its own', { provenance: 'mode=min,builder-id=me' }, {}, ['type=provenance,mode=min,builder-id=me']],
  ['provenance among attests', { attests: 'type=provenance,mode=min' }, {}, [`type=provenance,mode=min,${RUN}`]],
  ['an SBOM', { sbom: true, provenance: 'mode=max' }, {}, [`type=provenance,mode=max,${RUN}`, 'type=sbom,disabled=false']],
  ['inputs that override attests', { provenance: false, sbom: 'generator=a', attests: 'type=sbom,generator=b\ntype=provenance\ntype=x,false' }, {},
    ['type=provenance,disabled=true', 'type=sbom,generator=a', 'type=x,disabled=true']],
  ['load', { load: true }, {}, []],
  ['a Docker archive', { outputs: 'dest=a.tar,type=docker' }, {}, []],
  ['BUILDX_NO_DEFAULT_ATTESTATIONS', {}, { env: { BUILDX_NO_DEFAULT_ATTESTATIONS: '1' } }, []],
])("attestations are those of Docker's Action for %s", async (_, given, surroundings, expected) => {
  expect((await read(given, surroundings)).request.attests).toEqual(expected);
});

describe('secrets', () => {
  test('keep their commas, quotes, spaces and lines', async () => {
    const secrets = 'a=x,y=z \n"b=one\n\nthree\n"\n"c={""k"":""v"",""l"":""w""}"\n';
    expect((await read({ context: '.', secrets })).secrets).toEqual({
      a: 'x,y=z ',
      b: 'one\n\nthree\n',
      c: '{"k":"v","l":"w"}',
    });
  });

  test('that fall apart are reported by position alone, and every piece is masked', async () => {
    const given = { context: '.', secrets: 'key=hush1\nhush2\nhush3==\n  "hush4": "a=b"\n=hush5\nhush6=' };
    const { request, findings } = await read(given);
    expect(JSON.stringify([request, findings])).not.toContain('hush');
    expect(findings.map(({ message }) => /^Entry (\d) of "secrets"/.exec(message)[1])).toEqual([...'23456']);
    const pieces = ['hush1', 'hush2', 'hush3==', '"hush4": "a=b"', '=hush5', 'hush6='];
    expect(textsToMask((await stepWith(given)).inputs, {})).toEqual([TOKEN, ...pieces]);
  });

  test('with an open quote are masked, and the error does not show them', async () => {
    const step = await stepWith({ secrets: '"key=hush1\nhush2' });
    expect(textsToMask(step.inputs, {})).toEqual([TOKEN, '"key=hush1', 'hush2']);
    await expect(readBuildRequest(step)).rejects.toThrow(/^The input "secrets" has a quote that is never closed\.$/);
  });

  test('from a missing file are left out with a warning', async () => {
    const { request, findings } = await read({ context: '.', 'secret-files': 'a=missing' });
    expect(request.secrets).toEqual([]);
    expect(findings).toMatchObject([{ code: 'secret-entry-unusable', severity: 'warning' }]);
  });

  test.each([
    ['the default context', {}, { 'GIT_AUTH_TOKEN.github.com': TOKEN }],
    ['a subdirectory of it', { context: '{{defaultContext}}:app' }, { 'GIT_AUTH_TOKEN.github.com': TOKEN }],
    ["the workflow's own token", { secrets: 'GIT_AUTH_TOKEN=mine' }, { GIT_AUTH_TOKEN: 'mine' }],
    ['another repository', { context: 'https://github.com/other/app.git' }, {}],
    ['a local context', { context: '.' }, {}],
    ['an empty token', { 'github-token': '' }, {}],
  ])('hold the right Git token for %s', async (_, given, expected) => {
    expect((await read(given)).secrets).toEqual(expected);
  });
});

test.each([
  ['the merge commit', { GITHUB_REF: 'refs/pull/1/merge' }, 'abc123'],
  ['its head when asked', { GITHUB_REF: 'refs/pull/1/merge', DOCKER_DEFAULT_GIT_CONTEXT_PR_HEAD_REF: 'true' }, 'fork'],
  [
    'never its head under pull_request_target',
    { GITHUB_REF: 'refs/heads/main', DOCKER_DEFAULT_GIT_CONTEXT_PR_HEAD_REF: 'true' },
    'abc123',
  ],
])('a pull request builds %s', async (_, env, commit) => {
  const { request } = await read({}, { env, event: { pull_request: { head: { sha: 'fork' } } } });
  expect(request.context).toBe(`https://github.com/octo/app.git#${commit}`);
});

test("the set-up Actions' options and our own reach the request", async () => {
  const { request } = await read({
    'driver-opts': 'image=mirror/buildkit\n"env.no_proxy=a,b"',
    'buildkitd-config-inline': 'debug = true',
    nodes: 'arm64,arm/v7=ssh://me@arm',
    binfmt: 'reset',
    'allow-foreign': '/opt/{a,b}/**',
    start: true,
    'start-env': 'A=b,c\napi=D=e',
    'start-args': '--name\na "b"',
    test: 'cd test\n./run.sh',
    platforms: 'ALL',
    timeout: '10m',
    accelerate: true,
  });
  expect(request).toMatchObject({
    driverOpts: ['image=mirror/buildkit', '"env.no_proxy=a,b"'],
    nodes: ['arm64,arm/v7=ssh://me@arm'],
    binfmt: 'reset',
    allowForeign: ['/opt/{a,b}/**'],
    start: true,
    startEnv: ['A=b,c', 'api=D=e'],
    startArgs: ['--name', 'a "b"'],
    test: ['cd test\n./run.sh'],
    platforms: 'all',
    timeoutSeconds: 600,
    accelerate: true,
  });
  expect(readFileSync(request.buildkitdConfig, 'utf8')).toBe('debug = true\n');
});

test.each([{ push: 'yes' }, { verify: 'none' }, { timeout: 'soon' }, { labels: '"a=b' }])(
  '%j exits 2 and names the input',
  async (given) => {
    await expect(read(given)).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringContaining(Object.keys(given)[0]),
    });
  },
);

test.each([
  [{}, 'Dockerfile'],
  [{ context: '{{defaultContext}}:app', file: 'ci/Dockerfile' }, 'app/ci/Dockerfile'],
  [{ context: './app' }, 'app/Dockerfile'],
  [{ context: '.', file: './app/Dockerfile' }, 'app/Dockerfile'],
  [{ context: 'https://github.com/other/app.git' }, undefined],
  [{ context: '.', file: '../Dockerfile' }, undefined],
])('annotations for %j go to %s', async (given, expected) => {
  const { inputs, run, runtime } = await stepWith(given);
  expect(locateDockerfile(inputs, run, runtime.cwd, 'Dockerfile')).toBe(expected);
});

test('DOCKER_DEFAULT_PLATFORM counts only where no platform is named', async () => {
  const env = { DOCKER_DEFAULT_PLATFORM: 'linux/arm64' };
  expect((await read({}, { env })).request.platforms).toEqual(['linux/arm64']);
  expect((await read({ platforms: 's390x' }, { env })).request.platforms).toEqual(['s390x']);
});
