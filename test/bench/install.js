// Whole builds of services that install packages, with --no-cache: for amd64, and for arm64 with --accelerate, in turns.
// BENCH_INSTALLER picks one. With BENCH_EMULATED=1 each is also built once under emulation.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { execa } from 'execa';
import { bin } from '../support/cli.js';
import { servePackages, SERVICES } from '../support/package-source.js';
import requireLab from '../support/require-lab.js';
import { inTurns, median } from './measure.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const PROJECTS = [
  { installer: 'pip', folder: 'python-service', title: 'Python: apt, then pip' },
  { installer: 'uv', folder: 'python-service', title: 'Python: uv, compiling byte code' },
  { installer: 'npm', folder: 'node-service', title: 'Node: `npm ci`' },
  { installer: 'yarn', folder: 'node-service', title: 'Node: Yarn 1' },
  { installer: 'pnpm', folder: 'node-service', title: 'Node: pnpm' },
].filter(({ installer }) => installer === (process.env.BENCH_INSTALLER ?? installer));

requireLab();
const packages = await servePackages();
console.log(
  '| Whole build | For amd64 | For arm64, lent | Ratio | Of that, packing | Cold: amd64 | Cold: arm64 | Of that, pulling and packing | Emulated |',
);
console.log(`|${' --- |'.repeat(9)}`);
for (const project of PROJECTS) console.log(await measure(project));

async function measure(project) {
  const [warm, cold] = [await race(project, false), await race(project, true)];
  const emulated = process.env.BENCH_EMULATED ? await build(project, 'arm64') : undefined;
  const time = (seconds) => (seconds === undefined ? '' : `${seconds.toFixed(1)} s`);
  const cells = [
    project.title,
    ...[warm.native, warm.lent].map(time),
    `${(warm.lent / warm.native).toFixed(2)}×`,
    ...[warm.fetching, cold.native, cold.lent, cold.fetching, emulated?.seconds].map(time),
  ];
  return `| ${cells.join(' | ')} |`;
}

/** A cold build has no image in the builder. A first round that is not timed gives the warm ones theirs. */
async function race(project, isCold) {
  const turns = [['amd64'], ['arm64', '--accelerate']].map((flags) => async () => {
    if (isCold) await execa('docker', ['buildx', 'prune', '--builder', 'multiarch-build', '--all', '--force']);
    return build(project, ...flags);
  });
  const [native, lent] = await inTurns(isCold ? ROUNDS : ROUNDS + 1, turns);
  for (const { report } of lent)
    assert.deepEqual(new Set(report.heavySteps.map(({ method }) => method)), new Set(['lent']));
  const run = ['run', '--rm', '--pull=always', '--platform', 'linux/arm64', lent.at(-1).tag];
  assert.equal((await execa('docker', run)).stdout, 'ok');
  const middle = (builds, field) => median(builds.slice(-ROUNDS).map((each) => each[field]));
  return { native: middle(native, 'seconds'), lent: middle(lent, 'seconds'), fetching: middle(lent, 'fetching') };
}

async function build({ installer, folder }, architecture, ...flags) {
  const cwd = join(SERVICES, folder);
  const tag = `localhost:5000/bench/${installer}:${architecture}`;
  const inputs = ['--file', `${installer}.Dockerfile`, '--build-arg', `PACKAGES=${packages}`];
  const start = performance.now();
  const { stdout } = await execa(
    bin,
    ['build', '--json', '--no-cache', '--platform', architecture, '--push', '--tag', tag, ...inputs, ...flags],
    { cwd },
  );
  const seconds = (performance.now() - start) / 1000;
  const report = JSON.parse(stdout);
  // The kits are packed side by side.
  return { report, tag, seconds, fetching: Math.max(0, ...Object.values(report.fetchSeconds ?? {})) };
}
