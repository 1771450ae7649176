// `bake --push` against `docker buildx bake --push`, on targets that share a base, and how it grows with their number.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { execa } from 'execa';

import { bin } from '../support/cli.js';
import { docker, freshRepository } from '../support/lab.js';
import requireLab from '../support/require-lab.js';
import { median, peakMegabytes, REPORTING_PEAK } from './measure.js';

const PLATFORMS = ['linux/amd64', 'linux/arm64'];
// Each target compresses some megabytes on the build machine, as a stand-in for a compiler.
const SERVICE = `
FROM --platform=$BUILDPLATFORM busybox AS work
ARG SEED MEGABYTES
RUN head -c \${MEGABYTES}000000 /dev/urandom | bzip2 | tail -c 1000000 >/data
FROM base
COPY --from=work /data /data
`;

requireLab();
const cwd = mkdtempSync(`${tmpdir()}/bench-`);

/** New work, new repositories and no cache of layers, so that no run gains from the one before. */
function define(count, MEGABYTES) {
  const repository = freshRepository();
  const services = Array.from({ length: count }, (_, index) => [
    `service-${index}`,
    {
      'dockerfile-inline': SERVICE.replaceAll('${', () => '$${'),
      contexts: { base: 'target:base' },
      args: { SEED: randomUUID(), MEGABYTES },
      platforms: PLATFORMS,
      tags: [`${repository}/service-${index}:1`],
    },
  ]);
  const base = { 'dockerfile-inline': 'FROM debian\nWORKDIR /app', platforms: PLATFORMS };
  const group = { default: { targets: services.map(([name]) => name) } };
  writeFileSync(
    `${cwd}/docker-bake.json`,
    JSON.stringify({ group, target: { base, ...Object.fromEntries(services) } }),
  );
  rmSync(`${cwd}/cache`, { recursive: true, force: true });
}

const options = { cwd, env: { XDG_CACHE_HOME: `${cwd}/cache` } };
const ours = () => execa(process.execPath, [...REPORTING_PEAK, bin, 'bake', '--push'], options);
const plain = () => execa('docker', ['buildx', 'bake', '--push', '--builder', 'multiarch-build'], options);

async function measure(run, count, megabytes) {
  define(count, megabytes);
  const start = performance.now();
  const result = await run();
  return { seconds: (performance.now() - start) / 1000, peak: peakMegabytes(result) };
}

try {
  // It makes the builder that both use, and pulls the bases.
  await measure(ours, 1, 1);
  const rounds = [];
  for (let round = 0; round < 2; round++) rounds.push([await measure(ours, 10, 25), await measure(plain, 10, 25)]);
  const [us, them] = [0, 1].map((side) => median(rounds.map((pair) => pair[side].seconds)));
  console.log('| Two platforms on a shared Debian base | Ours | `buildx bake` | Ratio |\n|---|---|---|---|');
  console.log(
    `| Ten targets with work to do | ${us.toFixed(1)} s | ${them.toFixed(1)} s | ${(us / them).toFixed(2)}× |`,
  );

  console.log('\n| Targets with little to do | Time | For each | Our peak memory |\n|---|---|---|---|');
  for (const count of [10, 50]) {
    const { seconds, peak } = await measure(ours, count, 0);
    console.log(`| ${count} | ${seconds.toFixed(1)} s | ${(seconds / count).toFixed(2)} s | ${peak} MB |`);
  }
} finally {
  await docker('buildx', 'prune', '--force', '--builder', 'multiarch-build');
  rmSync(cwd, { recursive: true });
}
