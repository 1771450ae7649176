import { appendFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { checkout } from '../../support/cli.js';
import { directoryWith } from '../../support/files.js';
import { expectStep, installAction, startJob } from '../../support/runner.js';

let action;
beforeAll(async () => (action = await installAction()));

test('plan puts each platform on a native runner where GitHub has one', async () => {
  const step = await startJob(action).step({
    mode: 'plan',
    platforms: 'x64, i386\nlinux/arm64/v8 armhf armel arm/v5\ns390x,darwin/arm64',
  });
  expectStep(step, 0);
  expect(JSON.parse(step.outputs.matrix).include).toEqual([
    { platform: 'linux/amd64', runner: 'ubuntu-24.04', slug: 'linux-amd64' },
    { platform: 'linux/386', runner: 'ubuntu-24.04', slug: 'linux-386' },
    { platform: 'linux/arm64', runner: 'ubuntu-24.04-arm', slug: 'linux-arm64' },
    { platform: 'linux/arm/v7', runner: 'ubuntu-24.04-arm', slug: 'linux-arm-v7' },
    { platform: 'linux/arm/v6', runner: 'ubuntu-24.04', slug: 'linux-arm-v6' },
    { platform: 'linux/arm/v5', runner: 'ubuntu-24.04', slug: 'linux-arm-v5' },
    { platform: 'linux/s390x', runner: 'ubuntu-24.04', slug: 'linux-s390x' },
    { platform: 'darwin/arm64', runner: 'ubuntu-24.04', slug: 'darwin-arm64' },
  ]);
});

test('the runners of a plan can be overridden', async () => {
  const runners = 'aarch64,armhf = self-hosted, ARM64\ndefault=large';
  const { outputs } = await startJob(action).step({ mode: 'plan', platforms: 'amd64,arm64,riscv64', runners });
  expect(JSON.parse(outputs.matrix).include.map(({ runner }) => runner)).toEqual([
    'ubuntu-24.04',
    ['self-hosted', 'ARM64'],
    'large',
  ]);
});

test.each([
  [{ mode: 'deploy\n::stop-commands::x' }, 'input-invalid'],
  [{ mode: 'plan', runners: 'large' }, 'input-invalid'],
  [{ mode: 'plan', platforms: 'linux/arm46' }, 'platform-invalid'],
  [{ mode: 'verify' }, 'input-invalid'],
  [{ mode: 'merge', tags: 'a/b' }, 'input-invalid'],
])('%j fails with one annotation, and the post step leaves nothing', async (inputs, code) => {
  const job = startJob(action);
  const step = await job.step(inputs);
  expectStep(step, 2);
  expect(step.commands).toMatchObject([{ name: 'add-mask' }, { name: 'error', title: code }]);
  expect(JSON.parse(step.outputs.findings)).toMatchObject([{ code }]);
  expect(await job.finish()).toMatchObject([{ exitCode: 0, log: '' }]);
  expect(readdirSync(job.temp)).toEqual([]);
});

test('the summary can be turned off, and one that cannot be written is only a warning', async () => {
  const plan = (env) => startJob(action, { env }).step({ mode: 'plan' });
  expect((await plan({})).summary).toContain('Planned 2 jobs');
  expect((await plan({ DOCKER_BUILD_SUMMARY: 'false' })).summary).toBe('');
  expect(await plan({ GITHUB_STEP_SUMMARY: '' })).toMatchObject({
    exitCode: 0,
    annotations: [{ title: 'summary-unwritable' }],
  });
});

test('the notices hold the licence of each package in the bundle', () => {
  const read = (name) => readFileSync(join(action, 'dist/action', name), 'utf8');
  const code = readdirSync(join(action, 'dist/action')).map(read).join('\n');
  const packages = new Set(code.match(/(?<=^\/\/ \S*node_modules\/)(@[^/]+\/)?[^/]+(?!\S*node_modules)(?=\/)/gm));
  const notices = read('THIRD-PARTY-NOTICES.txt');
  expect(packages).toContain('@actions/core');
  expect([...packages].filter((name) => !notices.includes(`\n${name} `))).toEqual([]);
  expect(notices).toContain('Permission is hereby granted');
});

test('the check of the bundle passes a fresh one, and names a file that differs', async () => {
  const copy = directoryWith();
  const check = () => execa(process.execPath, [`${checkout}scripts/check-bundle.js`, copy], { reject: false });
  cpSync(join(action, 'dist/action'), copy, { recursive: true });
  expect(await check()).toMatchObject({ exitCode: 0 });
  appendFileSync(join(copy, 'post.js'), '\n');
  expect(await check()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('in post.js.') });
});
