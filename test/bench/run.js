// usage: npm run bench [-- NAME...]
// Runs the benchmarks in the lab, one after the other. Each prints a Markdown table.
import { cpus, release, tmpdir } from 'node:os';
import { execa } from 'execa';
import { labObstacle, runInLab } from '../../scripts/lab.js';
import { fetchPackages, fetchSources } from './sources.js';

const ALL = [
  'analysis',
  'overhead',
  'doctor',
  'verify',
  'push',
  'latency',
  'promote',
  'accelerate',
  'bake',
  'cache-mounts',
  'lend',
  'install',
];
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;

const obstacle = await labObstacle();
if (obstacle) {
  console.error(`The benchmarks need the lab: ${obstacle}.`);
  process.exit(1);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Linux ${release()}`);
for (const name of names) {
  console.log(`\n## ${name}\n`);
  if (name === 'lend') await fetchSources();
  if (name === 'install') await fetchPackages();
  const images = name === 'install' ? ['node', 'python', 'package-managers', 'uv'] : [];
  const args = name === 'promote' ? [await installCrane()] : [];
  if ((await runInLab(['node', `test/bench/${name}.js`, ...args], { withAllImages: name === 'lend', images })) !== 0)
    process.exitCode = 1;
}

// The lab reaches no package registry, so it is built out here.
async function installCrane() {
  const GOBIN = `${tmpdir()}/multiarch-build-bench-tools`;
  await execa('go', ['install', 'github.com/google/go-containerregistry/cmd/crane@v0.20.6'], {
    env: { GOBIN, CGO_ENABLED: '0' },
  });
  return `${GOBIN}/crane`;
}
