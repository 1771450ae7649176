import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { docker, freshRepository, handlers, manifestOf, removeHandlers } from '../../support/lab.js';
import { expectStep, installAction, startJob } from '../../support/runner.js';
import { serveCache } from './cache-service.js';

const files = { Dockerfile: 'FROM busybox\nRUN uname -m >/machine\nCMD ["cat", "/machine"]\n' };

let action;
beforeAll(async () => (action = await installAction()));

test('plan, two parts and merge publish one verified index', async () => {
  const tags = `${freshRepository()}:1.0`;
  const plan = await startJob(action).step({ mode: 'plan', platforms: 'linux/amd64,linux/arm64' });
  const { platforms, matrix } = plan.outputs;

  const artifacts = [];
  for (const { platform } of JSON.parse(matrix).include) {
    const inputs = { mode: 'part', context: '.', platforms: platform, tags, annotations: 'manifest:made=apart' };
    const step = await startJob(action, { files }).step(inputs);
    expectStep(step, 0);
    artifacts.push([`parts/${basename(step.outputs.part)}`, readFileSync(step.outputs.part)]);
  }
  const merge = (downloaded) =>
    startJob(action, { files: Object.fromEntries(downloaded) }).step({
      mode: 'merge',
      parts: 'parts',
      platforms,
      tags,
      annotations: 'index:joined=yes',
    });

  expectStep(await merge(artifacts.slice(1)), 4);
  expect(await manifestOf(tags)).toBeUndefined();

  const merged = await merge(artifacts);
  expectStep(merged, 0);
  const index = await manifestOf(tags);
  expect(merged.outputs).toMatchObject({ digest: index.digest, platforms });
  expect(index.annotations).toEqual({ joined: 'yes' });
  expect(index.manifests.map(({ platform }) => platform.architecture).sort()).toEqual([
    'amd64',
    'arm64',
    'unknown',
    'unknown',
  ]);
  expect(await docker('run', '--rm', '--platform', 'linux/arm64', tags)).toBe('aarch64');
});

test("parts share GitHub's cache without overwriting each other", async () => {
  const { env } = await serveCache();
  const inputs = { context: '.', tags: freshRepository(), 'cache-from': 'type=gha', 'cache-to': 'type=gha,mode=max' };
  const unique = { Dockerfile: `FROM busybox\nRUN echo ${inputs.tags} >/name\n` };
  const summariesOf = async (mode) => {
    const job = startJob(action, { env, files: unique });
    const summaries = [];
    for (const platforms of ['amd64', 'arm64'])
      summaries.push((await job.step({ ...inputs, mode, platforms })).summary);
    await job.finish();
    return summaries;
  };
  expect(await summariesOf('part')).toEqual(Array(2).fill(expect.stringContaining('>0 of 1<')));
  expect(await summariesOf('build')).toEqual(Array(2).fill(expect.stringContaining('>1 of 1<')));
});

test('a plan for all platforms has a job for each that the base offers', async () => {
  const step = await startJob(action, { files }).step({ mode: 'plan', context: '.', platforms: 'all' });
  expectStep(step, 0);
  const { include } = JSON.parse(step.outputs.matrix);
  expect(include).toHaveLength(8);
  expect(include).toContainEqual({ platform: 'linux/arm/v7', runner: 'ubuntu-24.04-arm', slug: 'linux-arm-v7' });
});

test("verify passes anybody's image, and fails it for a platform that it lacks", async () => {
  const job = startJob(action);
  const image = 'localhost:5000/library/busybox:latest';
  const passed = await job.step({ mode: 'verify', image });
  expectStep(passed, 0);
  expect(passed.outputs.digest).toBe((await manifestOf(image)).digest);
  expect(passed.summary).toContain('Verified 8 platforms');

  const failed = await job.step({ mode: 'verify', image, platforms: 'linux/loong64' });
  expectStep(failed, 4);
  expect(failed.summary).toContain('linux/loong64');
});

test('doctor changes nothing until it is told to fix', async () => {
  removeHandlers();
  const job = startJob(action);
  const inputs = { mode: 'doctor', platforms: 'amd64,riscv64' };
  const before = await job.step(inputs);
  expectStep(before, 3);
  expect(before.outputs.platforms).toBe('linux/amd64');
  expect(handlers()).toEqual([]);

  const after = await job.step({ ...inputs, fix: true });
  expectStep(after, 0);
  expect(after.outputs.platforms).toBe('linux/amd64,linux/riscv64');
  expect(await docker('run', '--rm', '--platform', 'linux/riscv64', 'busybox', 'uname', '-m')).toBe('riscv64');
  for (const post of await job.finish()) expectStep(post, 0);
});

test('`start` and `test` each keep a tag from being updated, and `start-env` is not printed', async () => {
  const tags = `${freshRepository()}:1`;
  const Dockerfile = 'FROM busybox\nCMD [ "$TOKEN" = good ] || { echo "bad token $TOKEN"; exit 127; }\n';
  const step = (inputs) =>
    startJob(action, { files: { Dockerfile } }).step({ context: '.', push: true, tags, ...inputs });

  const unstarted = await step({ start: true, 'start-env': 'TOKEN=hush' });
  expectStep(unstarted, 4);
  expect(unstarted.log).toContain('bad token ***');
  expect(unstarted.log + unstarted.summary + JSON.stringify(unstarted.outputs)).not.toContain('hush');

  const untested = await step({
    'start-env': 'TOKEN=good',
    test: 'docker run --rm -q "$MULTIARCH_IMAGE" expr 6 "*" 7000\nfalse',
  });
  expectStep(untested, 4);
  expect(untested.log).toContain('42000');
  expect(await manifestOf(tags)).toBeUndefined();
});
