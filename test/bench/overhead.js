// Our whole process, verification included, against bare buildx and against the steps by hand.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { execa } from 'execa';
import { bin, checkout } from '../support/cli.js';
import { docker, removeHandlers } from '../support/lab.js';
import requireLab from '../support/require-lab.js';
import { peakMegabytes, printRatio, race, REPORTING_PEAK, SEVEN_PLATFORMS } from './measure.js';

const INSTALLER = 'tonistiigi/binfmt:qemu-v10.2.3-68';
const BUILDKIT = 'moby/buildkit:buildx-stable-1';
const TAG = 'localhost:5000/bench/example:1';
const BUILD = ['build', `${checkout}examples/seven-platforms`, '--platform', SEVEN_PLATFORMS, '-t', TAG, '--push'];

requireLab();
const scratch = mkdtempSync(`${tmpdir()}/bench-`);
writeFileSync(
  `${scratch}/buildkitd.toml`,
  '[registry."docker.io"]\nmirrors = ["localhost:5000"]\n[registry."localhost:5000"]\nhttp = true\n',
);
const node = (...args) => execa(process.execPath, args);
const ours = () => node(bin, ...BUILD);
const bare = () => docker('buildx', ...BUILD, '--builder', 'by-hand');

async function recipe() {
  await docker('run', '--rm', '--privileged', INSTALLER, '--install', 'all');
  const settings = ['--driver-opt', 'network=host', '--buildkitd-config', `${scratch}/buildkitd.toml`];
  await docker('buildx', 'create', '--name', 'by-hand', ...settings, '--bootstrap');
  await bare();
  await docker('buildx', 'imagetools', 'inspect', TAG);
}

/** No handlers, no builder and no cache. */
async function makeBare() {
  await node(bin, 'clean');
  await execa('docker', ['buildx', 'rm', 'by-hand'], { reject: false });
  removeHandlers();
}

/** As a new CI runner is: neither image has been pulled. */
async function makeNew() {
  await makeBare();
  await docker('rmi', '--force', INSTALLER, BUILDKIT, 'tonistiigi/binfmt');
}

async function memoryOf(...args) {
  const child = execa(process.execPath, [...REPORTING_PEAK, bin, ...args], { buffer: { stdout: true, stderr: false } });
  let printed = 0;
  child.stderr.on('data', ({ length }) => (printed += length));
  return { peak: peakMegabytes(await child), printed: Math.round(printed / 1e6) };
}

function noisyBuild(megabytes) {
  writeFileSync(`${scratch}/Dockerfile`, `FROM busybox\nRUN yes ${'x'.repeat(999)} | head -c ${megabytes}000000`);
  const unclipped = ['SIZE', 'SPEED'].flatMap((limit) => ['--driver-opt', `env.BUILDKIT_STEP_LOG_MAX_${limit}=-1`]);
  return memoryOf('build', scratch, '--platform', 'amd64', ...unclipped);
}

try {
  console.log('| Seven-platform example | Ours | Baseline | Ratio |\n|---|---|---|---|');
  printRatio('Bare host with nothing pulled, against the recipe', await race(5, [ours, recipe], makeNew));
  printRatio('Bare host with both images, against the recipe', await race(9, [ours, recipe], makeBare));
  await makeBare();
  await recipe();
  const cold = await memoryOf(...BUILD);
  printRatio('Everything cached, against bare buildx', await race(61, [ours, bare]));

  console.log('\n| Our process | Peak memory |\n|---|---|');
  console.log(`| Seven platforms, nothing cached | ${cold.peak} MB |`);
  console.log(`| Seven platforms, everything cached | ${(await memoryOf(...BUILD)).peak} MB |`);
  for (const megabytes of [5, 50, 500]) {
    const { peak, printed } = await noisyBuild(megabytes);
    console.log(`| A build that prints ${printed} MB of log | ${peak} MB |`);
  }
} finally {
  await makeBare();
  rmSync(scratch, { recursive: true });
}
