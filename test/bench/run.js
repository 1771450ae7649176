// usage: npm run bench [-- NAME...]
// Runs the benchmarks in the lab, one after the other. Each prints a Markdown table.
import { cpus, release } from 'node:os';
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
  const peers = name === 'promote' ? ['crane'] : [];
  if ((await runInLab(['node', `test/bench/${name}.js`], { withAllImages: name === 'lend', images, peers })) !== 0)
    process.exitCode = 1;
}
