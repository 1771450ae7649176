// A one-line change to a Go service, built on a new builder with the Dockerfile that `init` writes.
// Both sides have a layer cache in a registry. Its argument is the number of runs.
import { appendFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { bin, checkout } from '../support/cli.js';
import requireLab from '../support/require-lab.js';
import { printRatio, race } from './measure.js';

const RUNS = Number(process.argv[2] ?? 3);
const CACHE = `localhost:5000/bench/cache-mounts:cache-${Date.now()}`;

requireLab();
const scratch = mkdtempSync(join(tmpdir(), 'mab-bench-'));
const [cwd, folder] = [join(scratch, 'service'), join(scratch, 'mounts')];
try {
  cpSync(join(checkout, 'test/bench/fixtures/go-service'), cwd, { recursive: true });
  rmSync(join(cwd, 'Dockerfile'));
  await execa(bin, ['init'], { cwd });
  const { builder, cacheMounts } = await build('--cache-mounts', folder);

  async function changeOnNewBuilder() {
    appendFileSync(join(cwd, 'main.go'), `\nfunc init() { println(${Date.now()}) }\n`);
    await execa('docker', ['buildx', 'rm', '--force', builder]);
  }
  const times = await race(RUNS, [() => build('--cache-mounts', folder), () => build()], changeOnNewBuilder);
  const megabytes = Math.round(cacheMounts.reduce((total, { bytes }) => total + bytes, 0) / 1e6);
  console.log(`| One-line change, new builder (median of ${RUNS}) | \`--cache-mounts\` | Without | Ratio |`);
  console.log('| --- | --- | --- | --- |');
  printRatio(`Go service for amd64 and arm64, ${megabytes} MB of mounts`, times);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function build(...flags) {
  const caches = ['--cache-from', CACHE, '--cache-to', `type=registry,ref=${CACHE},mode=max`];
  const args = ['--json', '--platform', 'amd64,arm64', '--push', '--tag', 'localhost:5000/bench/cache-mounts'];
  return JSON.parse((await execa(bin, ['build', ...args, ...caches, ...flags], { cwd })).stdout);
}
