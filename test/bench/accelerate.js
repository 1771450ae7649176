// Plain buildx against `build --accelerate`, for arm64 with no cache. Its argument is the number of runs.
// Plain buildx takes about ten minutes a run, so it is measured only with BENCH_EMULATED=1.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { stringify } from 'yaml';
import { bin, checkout } from '../support/cli.js';
import requireLab from '../support/require-lab.js';
import { median } from './measure.js';

const RUNS = Number(process.argv[2] ?? 1);
const PAGES = 300;
const PLATFORM = 'linux/arm64';

const PROJECTS = [
  { title: 'Go web service', folder: 'go-service', probe: ['-version'] },
  { title: 'Node static site', folder: 'static-site', probe: ['sh', '-c', 'sha256sum /srv/*'], prepare: fillSite },
];

requireLab();
const scratch = mkdtempSync(join(tmpdir(), 'mab-bench-'));
try {
  console.log(`| Project, for arm64 (median of ${RUNS}) | Plain buildx | \`--accelerate\` | Faster by |`);
  console.log('| --- | --- | --- | --- |');
  for (const project of PROJECTS) console.log(await measure(project));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function measure({ title, folder, probe, prepare }) {
  const context = join(scratch, folder);
  cpSync(join(checkout, 'test/bench/fixtures', folder), context, { recursive: true });
  prepare?.(context);
  const tag = (name) => `localhost:5000/bench/${folder}:${name}`;
  const flags = (name) => ['--no-cache', '--platform', PLATFORM, '--push', '--tag', tag(name), context];

  const builder = await warmUp(context);
  const [plain, accelerated] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    accelerated.push(await seconds(bin, ['build', '--accelerate', ...flags('accelerated')]));
    if (!process.env.BENCH_EMULATED) continue;
    plain.push(await seconds('docker', ['buildx', 'build', '--builder', builder, ...flags('plain')]));
  }
  if (plain.length === 0) return `| ${title} | | ${median(accelerated).toFixed(1)} s | |`;

  const answer = async (name) =>
    (await execa('docker', ['run', '--rm', '--pull=always', '--platform', PLATFORM, tag(name), ...probe])).stdout;
  assert.equal(await answer('accelerated'), await answer('plain'));

  const [slow, fast] = [median(plain), median(accelerated)];
  return `| ${title} | ${slow.toFixed(1)} s | ${fast.toFixed(1)} s | ${(slow / fast).toFixed(1)}× |`;
}

/** Neither side pays for handlers, a builder or pulling the toolchain. */
async function warmUp(context) {
  const input = ['golang', 'node'].map((base) => `FROM ${base} AS use-${base}\nRUN touch /used`).join('\n');
  const dockerfile = `${input}\nFROM busybox\nCOPY --from=use-golang /used /\nCOPY --from=use-node /used /`;
  const { stdout } = await execa(bin, ['build', '--json', '--file', '-', context], { input: dockerfile });
  return JSON.parse(stdout).builder;
}

/** The lab has no network, so the site's packages are this project's own copies. */
function fillSite(context) {
  for (const name of ['typescript', 'yaml']) {
    cpSync(join(checkout, 'node_modules', name), join(context, 'vendor', name), { recursive: true });
  }
  mkdirSync(join(context, 'content'));
  for (let page = 0; page < PAGES; page++) {
    const word = (index) => ((page * 7919 + index * index) % 2003).toString(36);
    const sections = Array.from({ length: 10 }, (_, section) => ({
      heading: `Section ${section}`,
      text: Array.from({ length: 150 }, (_, index) => word(section * 150 + index)).join(' '),
    }));
    writeFileSync(join(context, 'content', `${page}.yaml`), stringify({ title: `Page ${page}`, sections }));
  }
}

async function seconds(program, args) {
  const start = performance.now();
  await execa(program, args);
  return (performance.now() - start) / 1000;
}
