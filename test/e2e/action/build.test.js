import { readdirSync } from 'node:fs';
import { docker, freshRepository, handlers, manifestOf, removeHandlers } from '../../support/lab.js';
import { serveRepository } from '../../support/git-server.js';
import { expectStep, installAction, startJob, TOKEN } from '../../support/runner.js';

const MACHINES = {
  'linux/amd64': 'x86_64',
  'linux/arm/v6': 'armv7l',
  'linux/arm/v7': 'armv7l',
  'linux/arm64': 'aarch64',
  'linux/386': '(i686|x86_64)',
  'linux/ppc64le': 'ppc64le',
  'linux/s390x': 's390x',
};

let action;
beforeAll(async () => (action = await installAction()));

const builders = async () => (await docker('buildx', 'ls', '--format', '{{.Name}}')).split('\n');

test('seven platforms are published from a bare host, with what metadata-action gives, and the post step cleans up', async () => {
  removeHandlers();
  const repository = freshRepository();
  const Dockerfile = 'FROM --platform=$TARGETPLATFORM busybox\nRUN uname -a > /os.txt\nCMD cat /os.txt\n';
  const job = startJob(action, { files: { Dockerfile } });
  const step = await job.step({
    context: '.',
    platforms: Object.keys(MACHINES).join().replace('arm64', 'arm64/v8'),
    push: true,
    tags: `${repository.replace('test', 'Test')}:v1.0-RC\n${repository}:latest`,
    labels: 'org.opencontainers.image.description=One, "two"\norg.opencontainers.image.licenses=',
    annotations: 'manifest:org.opencontainers.image.licenses=\nindex:org.opencontainers.image.title=A, b',
  });

  expectStep(step, 0);
  const index = await manifestOf(`${repository}:v1.0-RC`);
  expect(index.annotations).toEqual({ 'org.opencontainers.image.title': 'A, b' });
  expect(step.outputs).toMatchObject({ digest: index.digest, platforms: Object.keys(MACHINES).join() });
  expect(step.outputs.imageid).toMatch(/^sha256:/);
  expect(JSON.parse(step.outputs.metadata)['containerimage.digest']).toBe(index.digest);
  expect(step.annotations).toContainEqual(expect.objectContaining({ name: 'notice', title: 'repository-lower-cased' }));
  expect(step.annotations).toContainEqual(
    expect.objectContaining({ title: 'build-check', file: 'Dockerfile', line: '3' }),
  );
  expect(step.summary).toMatch(/Verified and published 7 platforms[^]*Cache hits[^]*linux\/s390x.*emulated[^]*Times/);
  for (const [platform, machine] of Object.entries(MACHINES)) {
    expect(await docker('run', '--rm', '--pull=always', '--platform', platform, repository)).toMatch(
      new RegExp(` ${machine} `),
    );
  }
  const labels = JSON.parse(await docker('inspect', '--format', '{{json .Config.Labels}}', repository));
  expect(labels['org.opencontainers.image.description']).toBe('One, "two"');

  expect(await builders()).toContain(step.outputs.builder);
  expectStep((await job.finish())[0], 0);
  expect(await builders()).not.toContain(step.outputs.builder);
  expect(readdirSync(job.temp)).toEqual([]);
});

describe('the Git context', () => {
  let env;
  beforeAll(async () => {
    const files = {
      Dockerfile: 'FROM busybox\nCOPY name /\nCMD ["cat", "/name"]\n',
      name: 'committed',
      'broken/Dockerfile': 'FROM busybox\nNONSENSE\n',
    };
    const { url, commit } = await serveRepository('Octo/App', files, TOKEN);
    env = { GITHUB_SERVER_URL: url, GITHUB_SHA: commit };
  });

  test("is fetched with the job's token, ignores the workspace, and is built for the builder's own platform", async () => {
    removeHandlers();
    const tags = freshRepository();
    const job = startJob(action, { env, files: { Dockerfile: 'FROM no-such-base\n', name: 'edited' } });
    const step = await job.step({ push: true, tags });

    expectStep(step, 0);
    expect(step.outputs.platforms).toBe('linux/amd64');
    expect(handlers()).toEqual([]);
    expect(await docker('run', '--rm', tags)).toBe('committed');
    expect(step.annotations).toEqual([]);
    expect(step.log + step.summary + JSON.stringify(step.outputs)).not.toContain(TOKEN);
    const provenance = await docker('buildx', 'imagetools', 'inspect', tags, '--format', '{{json .Provenance}}');
    expect(provenance).toContain(`${env.GITHUB_SERVER_URL}/Octo/App/actions/runs/7/attempts/2`);
  });

  test('can be a subdirectory, whose failing line is annotated by its path in the repository', async () => {
    const step = await startJob(action, { env }).step({ context: '{{ defaultContext }}:broken' });
    expectStep(step, 1);
    expect(step.annotations).toContainEqual(
      expect.objectContaining({ name: 'error', file: 'broken/Dockerfile', line: '2' }),
    );
  });
});

test('a wrong image moves no tag, and the line that causes it is annotated', async () => {
  const tags = `${freshRepository()}:latest`;
  const job = startJob(action, { files: { 'app/Dockerfile': '# Wrong\nFROM --platform=$BUILDPLATFORM busybox\n' } });
  const step = await job.step({ context: 'app', platforms: 'amd64\narm64', push: true, tags });

  expectStep(step, 4);
  expect(await manifestOf(tags)).toBeUndefined();
  expect(step.outputs.digest).toBeUndefined();
  expect(step.annotations).toContainEqual(expect.objectContaining({ file: 'app/Dockerfile', line: '2' }));
  expect(step.annotations).toContainEqual(
    expect.objectContaining({ name: 'error', title: expect.stringContaining('linux/arm64') }),
  );
  expect(step.summary).toMatch(/Build failed[^]*Verified:<\/b> nothing/);
});

test('an image can be loaded for the steps that follow', async () => {
  const job = startJob(action, { files: { Dockerfile: 'FROM busybox\nARG WORD\nRUN echo "$WORD" >/word\n' } });
  const step = await job.step({ context: '.', load: true, tags: 'loaded:test', 'build-args': 'WORD=["a","b","c"]' });
  expectStep(step, 0);
  expect(await docker('run', '--rm', 'loaded:test', 'cat', '/word')).toBe('["a","b","c"]');
  expect(await docker('run', '--rm', step.outputs.imageid, 'echo', 'found')).toBe('found');
});

test("`call: check` fails on BuildKit's warnings, and shows them", async () => {
  const job = startJob(action, { files: { Dockerfile: 'FROM busybox as Base\n' } });
  const step = await job.step({ context: '.', call: 'check' });
  expectStep(step, 1);
  expect(step.log).toContain('FromAsCasing');
  expect(step.summary).toContain('FromAsCasing');
});
