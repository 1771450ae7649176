// The pipeline and the reading of requests are real here. Each step is a stand-in that says when it was called.
import { readdirSync } from 'node:fs';
import { jest } from '@jest/globals';
import { withoutAcceleration } from '../../../src/core/steps/plan/choose-acceleration.ts';
import { requirePassed } from '../../../src/core/steps/verify/verify.ts';
import { Failure } from '../../../src/core/runtime/failure.ts';
import { error } from '../../../src/core/runtime/finding.ts';
import { reporting } from '../../../src/core/runtime/report.ts';
import { directoryWith } from '../../support/files.js';

let calls, behaviour;
const step = (name, usual) =>
  async function (...args) {
    calls.push(name);
    return (await behaviour[name]?.(...args)) ?? usual(...args);
  };
const fail = (code, target) => () => Promise.reject(new Failure(1, { code, target, message: code }));
const planOf = (target) => ({
  target,
  source: target.source,
  platforms: [],
  acceleration: target.accelerate || undefined,
});
const check = (image, findings = []) => ({ image, top: { digest: 'sha256:1' }, platforms: [], findings });

const STAND_INS = {
  plan: { planTargets: step('plan', (...args) => args.at(-1).map(planOf)), withoutAcceleration },
  host: { prepareHosts: step('host', () => ({ commands: [] })) },
  builder: {
    chooseBuilder: async () => ({}),
    builderCommands: async () => [],
    acquireBuilder: step('builder', () => ({ name: 'b', [Symbol.asyncDispose]: async () => calls.push('release') })),
  },
  buildx: {
    buildxCommands: () => [],
    runBuildx: step('buildx', (_, __, ___, ____, plans) =>
      plans.map((plan) => ({ steps: {}, emulatedSteps: [], image: { plan, target: plan.target } })),
    ),
  },
  verify: { verifyImages: step('verify', (...args) => args.at(-1).map((image) => check(image))), requirePassed },
  publish: { publishImages: step('publish', () => {}) },
};
for (const [name, standIns] of Object.entries(STAND_INS)) {
  const path = `../../../src/core/steps/${name}/${name}.ts`;
  const real = await import(path);
  jest.unstable_mockModule(path, () => ({ ...real, ...standIns }));
}
const { runPipeline } = await import('../../../src/core/pipeline.ts');
const { emptyTargetResult } = await import('../../../src/core/commands/run/record.ts');

const cwd = directoryWith({ Dockerfile: 'FROM scratch', 'bin/docker': '#!/bin/sh\nexit 1' });

async function run(given = {}, { targets = [{ name: 'api' }, { name: 'web' }], ...settings } = {}) {
  [calls, behaviour] = [[], given];
  const env = { PATH: `${cwd}/bin`, DOCKER_CONFIG: directoryWith(), TMPDIR: directoryWith() };
  const results = { run: { seconds: {} }, targets: targets.map(emptyTargetResult) };
  const request = { builder: 'mine', ...settings, targets };
  const report = await reporting({ cwd, env }, results, (runtime) => runPipeline(runtime, request, results));
  expect(readdirSync(env.TMPDIR)).toEqual([]);
  return { ...report, calls: calls.join(' '), codes: report.findings.map(({ code }) => code) };
}

test('each step runs once for all targets, in order', async () => {
  let published;
  const result = await run({ publish: (_, __, ___, images) => (published = images.map(({ target }) => target.name)) });
  expect(result).toMatchObject({ ok: true, calls: 'plan host builder buildx verify release publish' });
  expect(published).toEqual(['api', 'web']);
  expect(Object.keys(result.run.seconds)).toEqual(['plan', 'host', 'builder', 'build', 'verify', 'publish']);
});

test.each([
  ['plan', 'plan'],
  ['host', 'plan host'],
  ['builder', 'plan host builder'],
  ['buildx', 'plan host builder buildx release'],
  ['verify', 'plan host builder buildx verify release'],
])('no step follows a failure in %s', async (name, expected) => {
  expect(await run({ [name]: fail('broken') })).toMatchObject({ ok: false, codes: ['broken'], calls: expected });
});

test('one wrong target keeps all from being published, and the report says which passed', async () => {
  const wrong = [error({ code: 'foreign', target: 'web', message: 'Wrong.' })];
  const result = await run({
    verify: (...args) => args.at(-1).map((image, index) => check(image, index ? wrong : [])),
  });
  expect(result).toMatchObject({ exitCode: 4, findings: wrong, calls: 'plan host builder buildx verify release' });
  expect(result.targets.map(({ verified }) => verified)).toEqual(['files', undefined]);
});

test('a dry run ends before the builder, and a call before verification', async () => {
  expect(await run({}, { dryRun: true })).toMatchObject({ ok: true, calls: 'plan host' });
  expect(await run({}, { call: 'check' })).toMatchObject({ ok: true, calls: 'plan host builder buildx release' });
});

describe('with acceleration', () => {
  const targets = ['api', 'web'].map((name) => ({ name, accelerate: true }));
  const failWhileAccelerated = (code) => (_, __, ___, ____, plans) => plans[1].acceleration && fail(code, 'web')();

  test('only the target that fails is built again, from its original', async () => {
    let published;
    const publish = (_, __, ___, images) => (published = images.map(({ target }) => target.accelerate));
    const result = await run({ buildx: failWhileAccelerated('build-failed'), publish }, { targets });
    expect(result).toMatchObject({ ok: true, codes: ['acceleration-abandoned'] });
    expect(result.calls).toBe('plan host builder buildx release plan host builder buildx verify release publish');
    expect(published).toEqual([true, false]);
  });

  test('the original gets one turn', async () => {
    const result = await run({ buildx: fail('build-failed', 'web') }, { targets });
    expect(result.codes).toEqual(['acceleration-abandoned', 'build-failed']);
    expect(result.calls.match(/buildx/g)).toHaveLength(2);
  });

  test('a failure that the original would meet too gets no second turn', async () => {
    const result = await run({ buildx: failWhileAccelerated('build-push-denied') }, { targets });
    expect(result).toMatchObject({ codes: ['build-push-denied'], calls: 'plan host builder buildx release' });
  });
});
